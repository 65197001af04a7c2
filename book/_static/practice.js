// @ts-check
/* Mark a typed answer, and fetch new problems. Every number comes from the build. */

/**
 * @typedef {{value: number, margin: number, advice: string}} Slip
 * @typedef {object} Marking
 * @property {number} answer
 * @property {number} margin How far from the answer is still right.
 * @property {boolean} isProbability
 * @property {string} unit
 * @property {string} spellings A regular expression for what may follow the number.
 * @property {Slip[]} slips
 *
 * @typedef {object} Reading
 * @property {number} value
 * @property {number} rounding The most that rounding to the digits typed can have changed it.
 */

{
  const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
  const DIGITS = String.raw`(?:\d+(?:[., ]\d+)*[.,]?|[.,]\d+)`;
  const EXPONENT = String.raw`[({]?([+-]?\d+)[)}]?`;
  const POWER = String.raw`(?: ?(?:e ?|[x×*·⋅] ?10 ?(?:\^|(?=-))|10 ?\^) ?${EXPONENT})`;
  const NUMBER = new RegExp(
    String.raw`^([+-]?) ?(${DIGITS}?)${POWER}?(?: ?/ ?(\d+(?![./\d])))?$`,
  );

  /**
   * The text in one spelling, less any "Q =" before the number.
   * @param {string} typed
   */
  const tidied = (typed) =>
    typed
      .replace(/[⁰¹²³⁴-⁹⁻⁺]+/g, (run) => {
        return "^" + [...run].map((sign) => "0123456789-+"[RAISED.indexOf(sign)]).join("");
      })
      .normalize("NFKC")
      .toLowerCase()
      .replace(/^.*[=≈~]/, "")
      .replace(/[−–—‐]/g, "-")
      .replace(/\*\*/g, "^")
      .replace(/\s+/g, " ")
      .trim();

  /**
   * Each decimal that the digits could mean: 1,753 has a decimal comma, or parts the thousands.
   * @param {string} digits
   */
  const decimals = (digits) => {
    const unspaced = digits.replace(/(\d{3}) | (?=\d{3})/g, "$1"); // between groups of three
    const found = /^\d*[.,]?\d*$/.test(unspaced) ? [unspaced.replace(",", ".")] : [];
    if (/^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(unspaced)) found.push(unspaced.replace(/,/g, ""));
    if (/^[1-9]\d{0,2}(\.\d{3})+,\d+$/.test(unspaced)) {
      found.push(unspaced.replace(/\./g, "").replace(",", "."));
    }
    return found;
  };

  /**
   * Each way to read a bare number. There is none if it is no number.
   * @param {string} text
   * @param {number} scale
   * @returns {Reading[]}
   */
  const readings = (text, scale) => {
    const [, sign, digits, exponent, divisor] = NUMBER.exec(text.replace(/^10 ?\^/, "1e")) ?? [];
    if (!digits) return [];
    const size = scale * 10 ** Number(exponent ?? 0) / Number(divisor ?? 1);
    return decimals(digits).map((decimal) => {
      // A fraction is exact, and a single digit says too little to be called a rounding.
      const isRounded = !divisor && decimal.replace(/^[0.]*|\./g, "").length > 1;
      const places = decimal.split(".")[1]?.length ?? 0;
      const rounding = isRounded ? 0.5 * 10 ** -places * size : 0;
      return { value: Number(sign + decimal) * size, rounding };
    }).filter(({ value }) => Number.isFinite(value));
  };

  /**
   * The readings of a number that may have the question's unit after it.
   * @param {string} text
   * @param {Marking} marking
   */
  const readingsWithUnit = (text, { spellings, isProbability }) => {
    const isUnit = new RegExp(`^(?:${spellings})?$`);
    // Shortest first, or the 1 of "5 1/h" would be taken for a digit.
    for (let end = 1; end <= text.length; end++) {
      const unit = text.slice(end).replace(/ /g, "");
      if (!isUnit.test(unit) || /^\d/.test(text.slice(end))) continue;
      const found = readings(text.slice(0, end).trim(), isProbability && unit ? 0.01 : 1);
      if (found.length) return found;
    }
    return [];
  };

  /**
   * @param {Reading[]} read
   * @param {Marking} marking
   */
  const whatWentWrong = (read, { answer, margin, slips, isProbability }) => {
    const near = slips.flatMap((slip) =>
      read.map(({ value, rounding }) => {
        const miss = Math.abs(value - slip.value);
        return { advice: slip.advice, miss, fits: miss <= Math.max(slip.margin, rounding) };
      })
    ).filter(({ fits }) => fits);
    if (near.length) return near.sort((a, b) => a.miss - b.miss)[0].advice;
    for (const { value } of read) {
      if (Math.abs(value + answer) <= margin) return "The sign is wrong.";
      const power = Math.round(Math.log10(value / answer));
      if (power && Math.abs(value / 10 ** power - answer) <= margin) {
        return isProbability && power === 2
          ? "If you mean a percentage, add the sign %."
          : "The digits are right, but the power of ten is not.";
      }
    }
    if (isProbability && read.every(({ value }) => value < 0 || value > 1)) {
      return "A probability lies between 0 and 1.";
    }
    return "";
  };

  /**
   * @param {string} typed
   * @param {Marking} marking
   * @param {string} lastResort What to say of a wrong number that no slip explains.
   * @returns {["right" | "wrong" | "unmarked", string]}
   */
  const mark = (typed, marking, lastResort) => {
    const read = typed.length > 100 ? [] : readingsWithUnit(tidied(typed), marking);
    if (!read.length) {
      const unit = marking.unit ? ` The unit is “${marking.unit}”, and you may leave it out.` : "";
      return ["unmarked", `Type one number, such as 0.978, 2.1e-3 or 2.1×10^-3.${unit}`];
    }
    const miss = (/** @type {Reading} */ { value }) => Math.abs(value - marking.answer);
    if (read.some((each) => miss(each) <= marking.margin)) return ["right", "Right."];
    if (read.some((each) => miss(each) <= each.rounding * (1 + 1e-9))) {
      return ["unmarked", "That agrees as far as it goes. Give more digits."];
    }
    return ["wrong", `Not right. ${whatWentWrong(read, marking) || lastResort}`];
  };

  /**
   * @param {Element} form
   * @param {string} outcome
   * @param {string} words
   */
  const showVerdict = (form, outcome, words) => {
    const verdict = /** @type {HTMLElement} */ (form.querySelector(".verdict"));
    verdict.dataset.outcome = outcome;
    verdict.textContent = words;
  };

  document.addEventListener("submit", (event) => {
    const form = event.target;
    if (!(form instanceof HTMLFormElement) || !form.dataset.marking) return;
    event.preventDefault();
    const typed = form.querySelector("input")?.value ?? "";
    const lastResort = form.closest(".practice")
      ? "Try the hint, or compare your lines with the working."
      : "Try again, or open the solution.";
    showVerdict(form, ...mark(typed, JSON.parse(form.dataset.marking), lastResort));
    // On a phone the verdict takes a line of its own, which may lie below the fold.
    form.querySelector(".verdict")?.scrollIntoView({ block: "nearest" });
  });

  // A verdict is on the number that was checked, and goes when that changes.
  document.addEventListener("input", ({ target }) => {
    const form = target instanceof Element && target.closest("form[data-marking]");
    if (form) showVerdict(form, "", "");
  });

  /** @type {Map<string, string[]>} */
  const received = new Map();

  /**
   * The script of each kind calls this. See practice.py.
   * @param {string} kind
   * @param {string[]} pieces
   * @param {number[][]} recipes
   */
  const receiveProblems = (kind, pieces, recipes) => {
    received.set(kind, recipes.map((recipe) => recipe.map((piece) => pieces[piece]).join("")));
  };
  Object.assign(globalThis, { receiveProblems });

  /** @param {string} kind */
  const problemsOf = async (kind) => {
    if (!received.has(kind)) {
      await new Promise((done) => {
        const script = document.createElement("script");
        script.src = `_static/problems/${kind}.js`;
        script.onload = script.onerror = done;
        document.head.append(script);
      });
    }
    return received.get(kind);
  };

  /**
   * Keep a reader's place, since a phone may reload the page while they work on paper.
   * @param {string} kind
   * @param {number} [place] The new place, if it has changed.
   */
  const keptPlace = (kind, place) => {
    try {
      if (place !== undefined) localStorage.setItem(`practice ${kind}`, String(place));
      return Math.max(0, parseInt(localStorage.getItem(`practice ${kind}`) ?? "") || 0);
    } catch {
      return 0; // the browser allows no storage
    }
  };

  /** @param {HTMLElement} box */
  const wake = (box) => {
    const kind = box.dataset.kind ?? "";
    const problem = /** @type {HTMLElement} */ (box.querySelector(".problem"));
    const status = /** @type {HTMLElement} */ (box.querySelector(".another [role=status]"));
    let place = 0;

    /** @param {number} wanted */
    const show = async (wanted) => {
      const problems = await problemsOf(kind);
      if (!problems) {
        status.textContent = "The other problems did not load. Check your connection.";
        return false;
      }
      place = wanted % problems.length;
      keptPlace(kind, place);
      problem.innerHTML = problems[place];
      const again = wanted && !place ? " You have seen them all, so they begin again." : "";
      status.textContent = `Problem ${place + 1} of ${problems.length}.${again}`;
      return true;
    };

    box.querySelector(".another button")?.addEventListener("click", async () => {
      if (!await show(place + 1)) return;
      problem.focus({ preventScroll: true });
      box.scrollIntoView({ block: "start", behavior: "instant" });
    });
    if (keptPlace(kind)) show(keptPlace(kind));
  };

  document.documentElement.classList.add("marks-answers");
  document.addEventListener("DOMContentLoaded", () => {
    for (const box of document.querySelectorAll(".practice")) {
      if (box instanceof HTMLElement) wake(box);
    }
  });
}
