// @ts-check
/* Paper is white, so a page is printed in the light theme, whichever one is on the screen. */

{
  const { dataset } = document.documentElement;
  /** @type {string | undefined} */
  let onScreen;

  /** @param {boolean} isPrinting */
  const follow = (isPrinting) => {
    if (isPrinting) {
      onScreen ??= dataset.theme;
      dataset.theme = "light";
    } else if (onScreen) {
      dataset.theme = onScreen;
      onScreen = undefined;
    }
  };

  addEventListener("beforeprint", () => follow(true));
  addEventListener("afterprint", () => follow(false));
  // A browser may lay a page out for paper without those events.
  matchMedia("print").addEventListener("change", ({ matches }) => follow(matches));
}
