// @ts-check
/* Bring a link's target into view: out of any fold, and again when the formulas have moved it. */

{
  /** @type {Element | null} Until the reader goes somewhere else. */
  let destination = null;

  const scrollThere = () => destination?.scrollIntoView({ behavior: "instant" });

  /** @param {string} hash An explorer's link has its settings after its id. */
  const targetOf = (hash) => {
    const [id] = hash.slice(1).split("&");
    try {
      return document.getElementById(decodeURIComponent(id));
    } catch {
      return null;
    }
  };

  /** @param {Element | null} target */
  const unfoldRound = (target) => {
    for (let box = target; box; box = box.parentElement) {
      if (box instanceof HTMLDetailsElement) box.open = true;
      if (box.matches(".toggle-hidden")) box.querySelector("button")?.click();
    }
  };

  /** @param {Element | null} target */
  const landOn = (target) => {
    if (!target) return;
    unfoldRound(target);
    destination = target;
    scrollThere();
  };

  addEventListener("hashchange", () => landOn(targetOf(location.hash)));
  // A script that knows better has the last word, whichever of the two heard the address first.
  document.addEventListener("land-here", ({ target }) => {
    setTimeout(() => landOn(/** @type {Element} */ (target)));
  });
  addEventListener("DOMContentLoaded", () => {
    const [visit] = /** @type {PerformanceNavigationTiming[]} */ (
      performance.getEntriesByType("navigation")
    );
    // After Back or a reload, the browser returns the reader to where they were.
    const isReturn = visit?.type === "reload" || visit?.type === "back_forward";
    (isReturn ? unfoldRound : landOn)(targetOf(location.hash));
  });
  // A link to the address that the page has already fires no event of its own.
  document.addEventListener("click", ({ target }) => {
    const link = target instanceof Element && target.closest("a");
    if (link && link.hash && link.href === location.href) landOn(targetOf(link.hash));
  });
  document.addEventListener("typeset", scrollThere);
  for (const event of ["wheel", "pointerdown", "keydown"]) {
    addEventListener(event, () => destination = null, { passive: true });
  }
}
