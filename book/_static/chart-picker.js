// @ts-check
/* Where there is room for one chart only, on a phone or a projector, buttons choose which. */

addEventListener("DOMContentLoaded", () => {
  for (const holder of document.querySelectorAll(".explorer .charts")) {
    const charts = [...holder.children];
    if (charts.length < 2) continue;
    const picker = holder.appendChild(document.createElement("div"));
    picker.className = "picker";
    const buttons = charts.map((_, i) => {
      const button = picker.appendChild(document.createElement("button"));
      const properties = { type: "button", textContent: `Chart ${i + 1}`, onclick: () => pick(i) };
      return Object.assign(button, properties);
    });
    /** @param {number} picked */
    const pick = (picked) =>
      charts.forEach((chart, i) => {
        chart.classList.toggle("unpicked", i !== picked);
        buttons[i].ariaPressed = String(i === picked);
      });
    pick(0);
  }
});
