// @ts-check
/* Present: an explorer or a hands-on circuit fills the screen, with its prompts one at a time.

   The piece itself is moved into a dialog and back, so there is no second copy of its state. */

{
  const PIECES = ".explorer, .hands-on";

  /**
   * @template {keyof HTMLElementTagNameMap} Tag
   * @param {Tag} tag
   * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
   * @param {Node[]} children
   */
  const make = (tag, properties, ...children) => {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  };

  /**
   * @param {string} textContent
   * @param {() => void} onclick
   */
  const makeButton = (textContent, onclick) =>
    make("button", { type: "button", textContent, onclick });

  /**
   * The predictions that follow a piece in its section, as far as the next piece.
   * @param {Element} piece
   */
  const promptsOf = (piece) => {
    const all = [...piece.closest("section")?.querySelectorAll(`${PIECES}, details.predict`) ?? []];
    const later = all.slice(all.indexOf(piece) + 1);
    const nextPiece = later.findIndex((each) => each.matches(PIECES));
    return nextPiece < 0 ? later : later.slice(0, nextPiece);
  };

  /**
   * The strip that shows one prompt, and the buttons that turn it. A clicker's two keys do so too.
   * @param {Element[]} prompts
   * @param {AbortSignal} signal Of the end of the presentation.
   */
  const makePrompter = (prompts, signal) => {
    let position = 0;
    let shown = make("details", {});
    const count = make("span", { role: "status" });
    const answer = makeButton("", () => shown.open = !shown.open);
    const back = makeButton("‹", () => show(position - 1));
    const onward = makeButton("›", () => show(position + 1));
    [back.ariaLabel, onward.ariaLabel] = ["Previous prompt", "Next prompt"];
    const buttons = make("div", { className: "turning" }, answer, back, count, onward);
    const strip = make("div", { className: "prompter" }, shown);

    /** @param {number} wanted */
    function show(wanted, open = false) {
      if (!prompts[wanted]) return;
      position = wanted;
      const copy = /** @type {HTMLDetailsElement} */ (prompts[position].cloneNode(true));
      copy.querySelectorAll("[id]").forEach((part) => part.removeAttribute("id"));
      const label = () => answer.textContent = copy.open ? "Hide answer" : "Show answer";
      Object.assign(copy, { open, ontoggle: label });
      label();
      shown.replaceWith(copy);
      shown = copy;
      count.textContent = `${position + 1} of ${prompts.length}`;
      // A button that was really disabled would drop the keyboard's focus.
      back.ariaDisabled = String(position === 0);
      onward.ariaDisabled = String(position === prompts.length - 1);
    }

    /** @param {KeyboardEvent} event */
    function turn(event) {
      if (event.key !== "PageDown" && event.key !== "PageUp") return;
      event.preventDefault();
      if (event.key === "PageUp") shown.open ? shown.open = false : show(position - 1);
      else shown.open ? show(position + 1) : shown.open = true;
    }

    show(0);
    document.addEventListener("keydown", turn, { signal });
    document.addEventListener("typeset", () => show(position, shown.open), { signal });
    return { strip, buttons };
  };

  /**
   * Keep a piece at this height in the window while the window regains its size, and the drawings
   * theirs. The reader's own scrolling ends that at once.
   * @param {Element} piece
   * @param {number} top
   */
  const holdAt = (piece, top) => {
    let framesLeft = 60;
    for (const event of ["wheel", "pointerdown", "keydown", "hashchange"]) {
      addEventListener(event, () => framesLeft = 0, { once: true, passive: true });
    }
    const hold = () => {
      if (framesLeft-- <= 0) return;
      const drift = piece.getBoundingClientRect().top - top;
      if (Math.abs(drift) >= 1) scrollBy({ top: drift, behavior: "instant" });
      requestAnimationFrame(hold);
    };
    hold();
  };

  /**
   * @param {HTMLElement} piece
   * @param {HTMLElement} opener
   */
  const present = (piece, opener) => {
    const presenting = new AbortController();
    const { signal } = presenting;
    const prompts = promptsOf(piece);
    const title = piece.querySelector(".title")?.textContent ?? "Reduce it yourself";
    const banner = make("div", { className: "banner" }, make("h2", { textContent: title }));
    const screen = make("div", { className: "screen" }, banner);
    const dialog = make("dialog", { className: "presenting", ariaLabel: title }, screen);

    // A stand-in of the same size keeps the page behind as it is.
    const standIn = make("div", {}, dialog);
    const { top, height } = piece.getBoundingClientRect();
    Object.assign(standIn.style, { height: `${height}px`, margin: getComputedStyle(piece).margin });
    piece.replaceWith(standIn);
    screen.append(piece);
    // The banner has room for this button, which would cost the controls a row.
    const reset = piece.querySelector(".controls > button");
    if (reset instanceof HTMLElement) banner.append(makeButton("Reset", () => reset.click()));
    if (prompts.length) {
      const { strip, buttons } = makePrompter(prompts, signal);
      screen.append(strip);
      banner.append(buttons);
    }
    const exit = banner.appendChild(makeButton("Exit", () => dialog.close()));
    Object.assign(exit, { autofocus: true, title: "Or press Escape" });
    dialog.showModal();

    // Where the browser refuses, as an iPhone does, the dialog still fills the window.
    screen.requestFullscreen?.().catch(() => {});
    // On a full screen, Escape goes to the browser and not to the dialog.
    screen.onfullscreenchange = () => document.fullscreenElement || dialog.close();
    // Otherwise Sphinx takes that key for itself, unless a button or a field has the focus.
    addEventListener("keydown", ({ key }) => key === "Escape" && dialog.close(), { signal });
    let hasFollowedALink = false;
    dialog.onclick = ({ target }) => {
      hasFollowedALink = target instanceof Element && Boolean(target.closest(".prompter a"));
      if (hasFollowedALink) dialog.close();
    };

    dialog.onclose = () => {
      presenting.abort();
      standIn.replaceWith(piece); // which ends a full screen too
      if (hasFollowedALink) return;
      opener.focus({ preventScroll: true });
      holdAt(piece, top);
    };
  };

  addEventListener("DOMContentLoaded", () => {
    for (const piece of document.querySelectorAll(PIECES)) {
      if (!(piece instanceof HTMLElement)) continue;
      const button = makeButton("Present", () => present(piece, button));
      Object.assign(button, { className: "present", title: "Fill the screen, for a projector" });
      piece.prepend(button);
    }
  });
}
