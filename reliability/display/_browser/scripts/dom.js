// @ts-check
/* Building HTML and SVG. Text only ever goes in as text, never as markup. */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Element} parent
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function add(parent, tag, properties = {}) {
  const element = document.createElement(tag);
  // After Back or a reload, a browser would set a control as it was, and tell no script.
  if (tag === "input" || tag === "select") element.setAttribute("autocomplete", "off");
  Object.assign(element, properties);
  return parent.appendChild(element);
}

/**
 * Back in a cached page, Safari resets such an input, so its default is kept up to date too.
 * @param {HTMLInputElement} input
 * @param {string | number} value
 */
export function fill(input, value) {
  input.value = input.defaultValue = String(value);
}

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
export function addSvg(parent, tag, attributes = {}, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  if (text) element.textContent = text;
  return parent.appendChild(element);
}

/**
 * @param {Element} parent
 * @param {string} text
 * @param {() => void} press
 */
export function addButton(parent, text, press) {
  return add(parent, "button", { type: "button", textContent: text, onclick: () => press() });
}

/**
 * Swap a piece's still picture for an empty box, which the script then fills.
 * @param {HTMLElement} root
 */
export function wake(root) {
  root.classList.add("awake");
  return add(root, "div", { className: "live" });
}

/**
 * Let the page round a piece keep its state: see the book's keeping.js.
 * @template State
 * @param {HTMLElement} root
 * @param {{read: () => State, write: (state: State) => unknown}} detail
 */
export function offerState(root, detail) {
  root.dispatchEvent(new CustomEvent("piece-state", { bubbles: true, detail }));
}

/**
 * Follow an element's width without forcing a layout at every redraw.
 * @param {HTMLElement} element
 * @param {() => void} changed
 * @returns {() => number}
 */
export function watchWidth(element, changed) {
  let width = 0;
  new ResizeObserver(() => {
    if (!element.clientWidth || element.clientWidth === width) return;
    width = element.clientWidth;
    requestAnimationFrame(changed); // a redraw in here would resize what is being observed
  }).observe(element);
  return () => width ||= element.clientWidth || 320;
}
