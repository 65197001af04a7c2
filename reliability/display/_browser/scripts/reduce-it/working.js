// @ts-check
/* A step in words, and its formula with the numbers put in. */

import { add } from "../dom.js";
import { symbolsOf } from "./network.js";
import { listed, probability, short } from "../text.js";

/** @typedef {import("./steps.js").Step} Step */
/** @typedef {{symbol: string, subscript: string, value: number}} Term */

/** @param {{name: string}[]} lines */
export function namesOf(lines) {
  return listed(lines.map(({ name }) => name));
}

/**
 * A move as something to do.
 * @param {import("./moves.js").Move} move
 */
export function asOffer({ kind, lines, nodes }) {
  return {
    "drop": `Drop ${namesOf(lines)}, which no path uses`,
    "series": `Merge ${namesOf(lines)} in series`,
    "parallel": `Merge ${namesOf(lines)} in parallel`,
    "triangle to star": `Turn the triangle ${nodes.join("–")} to a star`,
    "star to triangle": `Turn the star at ${nodes[0]} to a triangle`,
  }[kind];
}

/**
 * A step as something done.
 * @param {Step} step
 */
export function asRecord({ move, came }) {
  const kind = move.kind[0].toUpperCase() + move.kind.slice(1);
  if (!came.length) return `Dropped ${namesOf(move.lines)}, which no path uses`;
  return `${kind}: ${namesOf(move.lines)} become ${namesOf(came)}`;
}

/**
 * What a place such as {λ ab} stands for. The role of a line in a sum or product is its index.
 * @param {Step} step
 * @param {string} place
 * @returns {Term}
 */
function termAt(step, place) {
  const [symbol, role = ""] = place.split(" ");
  const index = symbolsOf(step.network).indexOf(symbol);
  if (index >= 0) {
    const line = step.roles.get(role) ?? step.move.lines[Number(role)];
    return { symbol, subscript: line.name, value: line.values[index] };
  }
  const subscript = [...role].map((corner) => step.corners[corner]).join(",");
  return { symbol, subscript, value: step.quantities[place] };
}

/** @param {Term} term */
function figureOf({ symbol, value }) {
  if (value === Infinity) return "∞";
  return symbol.toLowerCase() === "p" ? probability(value, 5) : short(value, 5);
}

/**
 * @param {Element} parent
 * @param {Step} step
 * @param {string[]} parts Text, with a place in every second part.
 */
function addSymbols(parent, step, parts) {
  parts.forEach((part, i) => {
    if (i % 2 === 0) return parent.append(part);
    const { symbol, subscript } = termAt(step, part);
    add(parent, "i", { textContent: symbol });
    add(parent, "sub", { textContent: subscript });
  });
}

/**
 * @param {Step} step
 * @param {string[]} parts
 */
function withNumbers(step, parts) {
  const texts = parts.map((part, i) => {
    if (i % 2 === 0) return part;
    const figure = figureOf(termAt(step, part));
    const isDivisor = parts[i - 1].endsWith("/ ");
    return isDivisor && figure.includes("×") ? `(${figure})` : figure;
  });
  return texts.join("").replaceAll(" / ", "\u00a0/\u00a0"); // a fraction stays on one line
}

/**
 * @param {Element} parent
 * @param {Step} step
 * @param {string[]} rows In each, [term|sign] is the term for each line, with the sign between.
 */
export function addWorking(parent, step, rows) {
  for (const row of rows) {
    const spelt = row.replace(
      /\[(.*?)\|(.*?)\]/g,
      (_, term, sign) => step.move.lines.map((_, i) => term.replaceAll("each", i)).join(sign),
    );
    const [left, right] = spelt.split(" = ").map((side) => side.split(/[{}]/));
    const result = termAt(step, left[1]);
    const equation = add(parent, "p", { className: "equation" });
    Object.assign(equation.dataset, { symbol: result.symbol, of: result.subscript });
    addSymbols(add(equation, "span"), step, [
      ...left.slice(0, 2),
      ` = ${right[0]}`,
      ...right.slice(1),
    ]);
    equation.append(" ");
    add(equation, "span", { className: "numbers", textContent: `= ${withNumbers(step, right)}` });
    equation.append(" ");
    const answer = add(equation, "strong", { textContent: `= ${figureOf(result)}` });
    answer.dataset.value = String(result.value);
  }
}
