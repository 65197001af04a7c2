// @ts-check
/* A wide figure shrinks to fit a phone. Its labels shrink less, so that they can still be read. */

{
  // Below this share of its drawn size, a label is under 11 px.
  const LEAST_SCALE = 0.87;
  // Labels that grew by more would run into each other.
  const MOST_GROWTH = 1.35;

  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      for (const svg of target.querySelectorAll("svg")) {
        const scale = svg.getBoundingClientRect().width / svg.width.baseVal.value;
        const growth = Math.min(MOST_GROWTH, LEAST_SCALE / scale);
        svg.classList.toggle("shrunk", growth > 1);
        svg.style.setProperty("--label-growth", String(growth));
      }
    }
  });
  addEventListener("DOMContentLoaded", () => {
    document.querySelectorAll("figure .panels").forEach((panels) => observer.observe(panels));
  });
}
