// @ts-check
/* Keep each explorer, and the reader's network, as it was left for as long as the tab is open. */

{
  /** @typedef {{read: () => unknown, write: (state: unknown) => unknown}} State */

  /** @param {() => void} useStorage */
  const ifPossible = (useStorage) => {
    try {
      useStorage();
    } catch (problem) {
      // The browser allows no storage, or what is there comes from another edition of the page.
      console.warn(problem);
    }
  };

  document.addEventListener("piece-state", (event) => {
    const { read, write } = /** @type {CustomEvent<State>} */ (event).detail;
    const key = `${location.pathname}#${/** @type {Element} */ (event.target).id}`;
    const store = () => ifPossible(() => sessionStorage.setItem(key, JSON.stringify(read())));
    const restore = () =>
      ifPossible(() => {
        const stored = sessionStorage.getItem(key);
        if (stored) write(JSON.parse(stored));
      });

    restore();
    // A page that returns from the browser's cache may have missed a later visit to it.
    addEventListener("pageshow", ({ persisted }) => persisted && restore());
    addEventListener("pagehide", store);
    // A phone may discard a hidden tab without another word.
    document.addEventListener("visibilitychange", () => document.hidden && store());
  });
}
