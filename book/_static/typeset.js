// @ts-check
/* Typeset a page a few formulas at a time, so that it answers the reader in between. */

/**
 * @typedef {object} MathJax Its settings, until it has loaded and added its functions.
 * @property {object} startup
 * @property {(elements?: Element[]) => Promise<void>} typesetPromise
 */

{
  const FORMULAS_AT_A_TIME = 25;
  const page = /** @type {{MathJax?: MathJax}} */ (globalThis);

  // The time limit is for a hidden tab, which draws no frames.
  const afterNextFrame = () =>
    new Promise((resume) => {
      requestAnimationFrame(() => setTimeout(resume));
      setTimeout(resume, 100);
    });

  const pageReady = async () => {
    // A link into the page needs everything above its target at its final height.
    const formulas = [...document.querySelectorAll(".math")];
    while (formulas.length && !location.hash) {
      await afterNextFrame();
      await page.MathJax?.typesetPromise(formulas.splice(0, FORMULAS_AT_A_TIME));
    }
    await page.MathJax?.typesetPromise(); // all that is left, such as a cell's output
    document.dispatchEvent(new Event("typeset")); // the page has moved: see landing.js
  };

  if (page.MathJax) page.MathJax.startup = { pageReady };
}
