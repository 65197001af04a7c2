// @ts-check
/* A network that the reader can change: what it may hold, and the changes themselves. */

import { distance, distanceToSegment, extentOf } from "../geometry.js";
import { touches } from "../graph.js";

/** @typedef {import("../geometry.js").Point} Point */
/** @typedef {Point & {name: string}} Node */
/** @typedef {import("../graph.js").Link & {values: number[]}} Line Its p, or its λ and μ. */
/**
 * A network is never altered in place, so that undo only has to keep the old one.
 * @typedef {{repair: boolean, source: string, target: string, nodes: Node[], lines: Line[]}} Network
 */

export const MOST_LINES = 20;
export const MOST_NODES = MOST_LINES + 1;
// Within these, the product of every line's λ/μ still fits in a double.
const [LOWEST_RATE, HIGHEST_RATE] = [1e-12, 1e3];

/** Something that cannot be done, with the reason in words for the reader. */
export class Refusal extends Error {}

/** @param {Network} network */
export function symbolsOf(network) {
  return network.repair ? ["λ", "μ"] : ["p"];
}

/**
 * @param {Network} network
 * @param {string} name
 */
export function nodeNamed(network, name) {
  return /** @type {Node} */ (network.nodes.find((node) => node.name === name));
}

/**
 * @param {Network} network
 * @param {string} name
 */
export function lineNamed(network, name) {
  return /** @type {Line} */ (network.lines.find((line) => line.name === name));
}

/**
 * The first of spell(1), spell(2), … that is not taken.
 * @param {(count: number) => string} spell
 * @param {string[]} taken
 */
export function freshName(spell, taken) {
  let count = 1;
  while (taken.includes(spell(count))) count++;
  return spell(count);
}

/**
 * @param {Network} network
 * @param {Line} line
 */
export function checkValues(network, { name, values }) {
  symbolsOf(network).forEach((symbol, i) => {
    const value = values[i];
    if (symbol === "p" && !(value >= 0 && value <= 1)) {
      throw new Refusal(`The reliability of line ${name} must be a number from 0 to 1.`);
    }
    if (symbol !== "p" && !(value >= LOWEST_RATE && value <= HIGHEST_RATE)) {
      const range = `from ${LOWEST_RATE} to ${HIGHEST_RATE} per hour`;
      throw new Refusal(`The rate ${symbol} of line ${name} must be a number ${range}.`);
    }
  });
}

/**
 * @param {Network} network
 * @param {string} name
 * @param {number[]} values
 */
export function withValues(network, name, values) {
  const changed = { ...lineNamed(network, name), values };
  checkValues(network, changed);
  return { ...network, lines: network.lines.map((line) => line.name === name ? changed : line) };
}

/**
 * @param {Network} network
 * @param {string} from
 * @param {string} to
 */
export function withLine(network, from, to) {
  if (from === to) throw new Refusal("A line needs two different nodes.");
  if (network.lines.length >= MOST_LINES) {
    throw new Refusal(`This page takes up to ${MOST_LINES} lines. Download the CSV to go further.`);
  }
  const name = freshName((count) => `L${count}`, network.lines.map((line) => line.name));
  const values = network.repair ? [1e-4, 0.1] : [0.9];
  return { ...network, lines: [...network.lines, { name, from, to, values }] };
}

/**
 * @param {Network} network
 * @param {string} name
 */
export function withoutLine(network, name) {
  return { ...network, lines: network.lines.filter((line) => line.name !== name) };
}

/**
 * @param {Network} network
 * @param {Point} point
 */
export function withNode(network, { x, y }) {
  const name = freshName((count) => `N${count}`, network.nodes.map((node) => node.name));
  return { ...network, nodes: [...network.nodes, { name, x, y }] };
}

/**
 * @param {Network} network
 * @param {string} name
 */
export function withoutNode(network, name) {
  if (name === network.source || name === network.target) {
    throw new Refusal(`${name} is a terminal, and has to stay.`);
  }
  const nodes = network.nodes.filter((node) => node.name !== name);
  return { ...network, nodes, lines: network.lines.filter((line) => !touches(line, name)) };
}

/**
 * How far a point is from the nearest node or line. A line needs less room than a node.
 * @param {Network} network
 * @param {Point} point
 */
export function clearance(network, point) {
  const toLines = network.lines.map(({ from, to }) =>
    2 * distanceToSegment(point, nodeNamed(network, from), nodeNamed(network, to))
  );
  return Math.min(...network.nodes.map((node) => distance(node, point)), ...toLines);
}

/**
 * Places with room for a new node, in and just around the network.
 * @param {Network} network
 */
export function freePlaces(network) {
  if (network.nodes.length >= MOST_NODES) {
    throw new Refusal(`This page takes up to ${MOST_NODES} nodes.`);
  }
  const { left, top, width, height } = extentOf(network.nodes);
  /** @param {number} value */
  const rounded = (value) => Math.round(value * 100) / 100;
  const xs = [0, 0.25, 0.5, 0.75, 1].map((share) => left + share * Math.max(width, 4));
  const ys = [top + height + 1.2, ...[1, 0.5, 0].map((share) => top + share * height), top - 1.2];
  /** @type {Point[]} */
  const places = [];
  for (const place of ys.flatMap((y) => xs.map((x) => ({ x: rounded(x), y: rounded(y) })))) {
    const isApart = places.every((other) => distance(other, place) > 0.7);
    if (isApart && clearance(network, place) > 0.7) places.push(place);
  }
  if (!places.length) throw new Refusal("The drawing has no room for another node.");
  return places;
}
