// @ts-check
/* Under each result of a search, the passage that best matches. See search_excerpts.py. */

{
  /** @typedef {[sections: string[], pieces: string[]]} Passage Every second piece is TeX. */
  const site = /** @type {{
    passages?: Record<string, Passage[]>,
    Stemmer?: new () => {stemWord: (word: string) => string},
    MathJax?: {typesetPromise?: (elements: Element[]) => Promise<void>},
  }} */
    (globalThis);
  const [BEFORE, LENGTH] = [80, 260];

  /** A pattern for each word of the query, which finds its other forms too. */
  const wanted = () => {
    const query = new URLSearchParams(location.search).get("q") ?? "";
    const words = query.toLowerCase().match(/[\p{L}\p{N}_]+(\.\d+)?/gu) ?? [];
    return words.map((word) => {
      const stem = site.Stemmer ? new site.Stemmer().stemWord(word) : word;
      const start = word.startsWith(stem) ? stem : stem.slice(0, -1); // "supply" becomes "suppli"
      return `${start.replace(".", "\\.")}\\p{L}*`;
    });
  };

  /** @param {string} pattern */
  const atAWord = (pattern) => new RegExp(`(?<![\\p{L}\\p{N}])(${pattern})`, "iu");

  /**
   * The first passage that has the whole phrase, or else the most of its words.
   * @param {Passage[]} passages
   * @param {string[]} words
   */
  const bestOf = (passages, words) => {
    const patterns = [...words, words.join("\\P{L}+")].map(atAWord);
    const merits = passages.map(([, pieces]) => {
      const prose = pieces.filter((_, i) => i % 2 === 0).join(" ");
      const isASentence = prose.length > 60;
      return 2 * patterns.filter((pattern) => pattern.test(prose)).length + Number(isASentence);
    });
    return passages[merits.indexOf(Math.max(...merits))];
  };

  /**
   * @param {string[]} pieces
   * @param {string[]} words
   */
  const excerptOf = (pieces, words) => {
    // A formula counts as one word, so that it is never cut.
    const formulas = pieces.filter((_, i) => i % 2);
    const text = pieces.map((piece, i) => i % 2 ? "\ufffc" : piece).join("");
    const anyWord = atAWord(words.join("|"));
    const phraseAt = text.search(atAWord(words.join("\\P{L}+")));
    const hit = phraseAt < 0 ? text.search(anyWord) : phraseAt;
    const start = hit > BEFORE ? text.lastIndexOf(" ", hit - BEFORE) + 1 : 0;
    const end = (text + " ").indexOf(" ", Math.min(text.length, start + LENGTH));
    let formula = text.slice(0, start).split("\ufffc").length - 1;

    const excerpt = Object.assign(document.createElement("p"), { className: "context" });
    /** @type {(tag: string, properties: object) => void} */
    const add = (tag, properties) =>
      excerpt.append(Object.assign(document.createElement(tag), properties));
    const shown = `${start ? "… " : ""}${text.slice(start, end)}${end < text.length ? " …" : ""}`;
    shown.split("\ufffc").forEach((prose, i) => {
      if (i) add("span", { className: "math", textContent: formulas[formula++] });
      prose.split(anyWord).forEach((part, j) =>
        add(j % 2 ? "mark" : "span", { textContent: part })
      );
    });
    return excerpt;
  };

  /** @param {Node} result */
  const addExcerpt = (result) => {
    const link = result instanceof HTMLLIElement && result.querySelector("a");
    if (!link) return;
    const [page, section] = (link.getAttribute("href") ?? "").split("#");
    const onThePage = site.passages?.[page] ?? [];
    const inTheSection = onThePage.filter(([ids]) => ids.includes(section));
    const passages = inTheSection.length ? inTheSection : onThePage;
    const words = wanted();
    if (!passages.length || !words.length) return;
    const excerpt = result.appendChild(excerptOf(bestOf(passages, words)[1], words));
    site.MathJax?.typesetPromise?.([excerpt]); // if it has not loaded yet, it will find this itself
  };

  addEventListener("DOMContentLoaded", () => {
    const results = document.getElementById("search-results");
    if (!results) return;
    results.querySelectorAll("li").forEach(addExcerpt);
    new MutationObserver((changes) => changes.forEach((c) => c.addedNodes.forEach(addExcerpt)))
      .observe(results, { childList: true, subtree: true });
  });
}
