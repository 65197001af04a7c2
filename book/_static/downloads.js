// @ts-check
/* Downloads that a plain link cannot give: those from a page on disk, and an explorer's data. */

{
  /**
   * @typedef {object} Chart
   * @property {{label: string, log: boolean}} y
   * @property {[string, unknown][]} curves
   */
  /**
   * @typedef {object} Shown What an explorer's chart has on show.
   * @property {{label: string, values: number[]}} sweep
   * @property {{data: (number | null)[][]}} plot
   */
  /** @typedef {{root: HTMLElement, charts: Chart[], plots: {shown: Shown}[]}} Explorer */

  /**
   * @param {string} name
   * @param {string} text
   */
  const saveFile = (name, text) => {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
    link.download = name;
    link.click();
  };

  // On a page opened from disk, browsers ignore a link's "download" and show the file. They will
  // not let the page read it either. So the build also wraps each file in a script, which hands
  // its text to saveFile.
  Object.assign(globalThis, { saveFile });
  document.addEventListener("click", (event) => {
    if (location.protocol !== "file:" || !(event.target instanceof Element)) return;
    const link = event.target.closest('a[href^="notebooks/"], a[href^="downloads/"]');
    if (!link) return;
    event.preventDefault();
    const script = document.createElement("script");
    script.src = `_static/${link.getAttribute("href")}.js`;
    document.head.append(script);
  });

  /** @param {string} text */
  const quoted = (text) => `"${text.replace(/^(?=\s*[=+@-])/, "'").replaceAll('"', '""')}"`;

  /** @param {HTMLElement} root */
  const settingsOf = (root) =>
    [...root.querySelectorAll(".control")].map((row) => {
      const setting = row.querySelector("select")?.value ??
        row.querySelector("[type=range]")?.ariaValueText;
      return `${row.firstElementChild?.textContent}: ${setting}`;
    }).join("; ");

  /**
   * A chart as it is set now. The last column records the settings, in its first row.
   * @param {Explorer} explorer
   * @param {number} index
   */
  const chartAsCsv = ({ root, charts, plots }, index) => {
    const { y, curves } = charts[index];
    const { sweep, plot: { data: [, ...heights] } } = plots[index].shown;
    // A logarithmic chart holds logarithms, and the way back spoils the last digits.
    /** @param {number | null} height */
    const value = (height) =>
      height !== null && y.log ? Number((10 ** height).toPrecision(13)) : height;
    const labels = curves.map(([label]) => curves.length > 1 ? `${y.label}: ${label}` : y.label);
    const rows = sweep.values.map((x, row) => [
      x,
      ...heights.map((curve) => value(curve[row])),
      row ? "" : quoted(settingsOf(root)),
    ]);
    const header = [sweep.label, ...labels, "Settings"].map(quoted);
    return "\ufeff" + [header, ...rows].map((cells) => cells.join(",") + "\r\n").join("");
  };

  /** @param {Explorer} explorer */
  const addLinks = (explorer) => {
    const links = explorer.root.appendChild(document.createElement("div"));
    links.className = "take-away";
    explorer.charts.forEach((chart, index) => {
      const letter = explorer.charts.length > 1 ? String.fromCharCode(97 + index) : "";
      const name = [explorer.root.id, letter].filter(Boolean).join("-") + ".csv";
      const link = links.appendChild(document.createElement("a"));
      link.className = "downloads";
      link.href = "#";
      link.textContent = letter ? `CSV (${letter})` : "CSV";
      link.title = `Download the chart of ${chart.y.label}, as it is set now`;
      link.addEventListener("click", (event) => {
        event.preventDefault();
        saveFile(name, chartAsCsv(explorer, index));
      });
    });
  };

  document.addEventListener("DOMContentLoaded", () => {
    /** @type {{explorers?: Explorer[]}} */ (globalThis).explorers?.forEach(addLinks);
  });
}
