// @ts-check
/* The form that changes the starting network: a value, a line or a node. */

import { add, addButton, fill } from "../dom.js";
import { lineNamed, symbolsOf, withLine, withoutLine, withoutNode, withValues } from "./network.js";
import { typedNumber } from "../text.js";

/** @typedef {import("./network.js").Network} Network */
/**
 * @typedef {object} Edits Each returns what to tell the reader beside the form.
 * @property {(edit: (network: Network) => Network, done: string) => string} change
 * @property {() => string} offerPlaces
 */

/** @type {Record<string, string>} */
const FIELD_LABELS = { p: "Reliability", λ: "λ (1/h)", μ: "μ (1/h)" };

/**
 * @param {Element} row
 * @param {string} text
 * @returns {HTMLSelectElement}
 */
function addSelect(row, text) {
  return add(add(row, "label", { textContent: text }), "select", { ariaLabel: text });
}

/**
 * @param {HTMLSelectElement} select
 * @param {{name: string}[]} items
 * @param {string} otherwise What to select if the present choice is gone.
 */
function fillSelect(select, items, otherwise) {
  const names = items.map(({ name }) => name);
  const chosen = names.includes(select.value) ? select.value : otherwise;
  select.replaceChildren(...names.map((name) => new Option(name, name, false, name === chosen)));
}

/**
 * @param {Element} parent
 * @param {Edits} edits
 */
export function addEditor(parent, { change, offerPlaces }) {
  const box = add(parent, "details", { className: "editor" });
  add(box, "summary", { textContent: "Change the starting network" });
  /** @type {Network} */
  let network;
  /** @param {string} text */
  const tell = (text) => void (reply.textContent = text);

  const valueRow = add(box, "div", { className: "buttons" });
  const line = addSelect(valueRow, "Line");
  const fields = add(valueRow, "span", { className: "buttons" });
  const setButton = addButton(valueRow, "Set", setValues);
  const removeButton = addButton(valueRow, "Remove the line", () => {
    tell(change((old) => withoutLine(old, line.value), `Removed line ${line.value}.`));
  });
  line.onchange = showValues;
  // This is no HTML form, because a notebook would not let one be submitted.
  fields.onkeydown = (event) => void (event.key === "Enter" && setValues());

  const typedValues = () => [...fields.querySelectorAll("input")].map((i) => typedNumber(i.value));
  const isAllSet = () =>
    setButton.disabled || `${typedValues()}` === `${lineNamed(network, line.value).values}`;

  function setValues() {
    if (setButton.disabled) return;
    tell(
      change((old) => withValues(old, line.value, typedValues()), `Changed line ${line.value}.`),
    );
  }

  const lineRow = add(box, "div", { className: "buttons" });
  const [from, to] = [addSelect(lineRow, "From"), addSelect(lineRow, "To")];
  addButton(lineRow, "Add a line", () => {
    const done = `Added a line from ${from.value} to ${to.value}.`;
    tell(change((old) => withLine(old, from.value, to.value), done));
  });

  const nodeRow = add(box, "div", { className: "buttons" });
  const node = addSelect(nodeRow, "Node");
  addButton(nodeRow, "Remove the node", () => {
    tell(change((old) => withoutNode(old, node.value), `Removed node ${node.value}.`));
  });
  addButton(nodeRow, "Add a node", () => tell(offerPlaces()));
  const reply = add(box, "p", { className: "reply" });

  function showValues() {
    const values = lineNamed(network, line.value)?.values ?? [];
    setButton.disabled = removeButton.disabled = !values.length;
    fields.querySelectorAll("input").forEach((input, i) => fill(input, values[i] ?? ""));
  }

  /** @param {Network} shown */
  function show(shown) {
    if (shown === network) return;
    if (shown.repair !== network?.repair) {
      fields.replaceChildren();
      for (const symbol of symbolsOf(shown)) {
        const label = add(fields, "label", { textContent: FIELD_LABELS[symbol] });
        add(label, "input", { type: "text", spellcheck: false });
      }
    }
    const hasGainedLine = shown.lines.length === network?.lines.length + 1;
    network = shown;
    fillSelect(line, shown.lines, shown.lines[0]?.name);
    if (hasGainedLine) line.selectedIndex = shown.lines.length - 1;
    fillSelect(from, shown.nodes, shown.source);
    fillSelect(to, shown.nodes, shown.target);
    fillSelect(node, shown.nodes, shown.nodes[1].name);
    showValues();
    tell("");
  }

  return {
    show,
    tell,
    /** Set any value that has only been typed. The result is false if that was refused. */
    finish() {
      if (!isAllSet()) setValues();
      return isAllSet();
    },
    /** @param {string} name */
    chooseLine(name) {
      box.open = true;
      line.value = name;
      showValues();
    },
    /** @param {string} name */
    chooseNode(name) {
      from.value = node.value = name;
    },
  };
}
