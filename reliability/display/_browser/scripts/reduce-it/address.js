// @ts-check
/* A network and its steps in the page's address. Whatever is read from there is checked. */

import { distance } from "../geometry.js";
import { checkValues, MOST_LINES, MOST_NODES, Refusal } from "./network.js";

/**
 * Everything that the reader has done.
 * @typedef {object} Work
 * @property {string} mesh The title of the mesh that it began from.
 * @property {import("./network.js").Network} network
 * @property {string[][]} steps Each is its kind, and then the names of its lines.
 */

const ADDRESS_PREFIX = "#network=";
export const MOST_STEPS = 100;
const LONGEST_ADDRESS = 60_000;
const LONGEST_NAME = 24;
const FARTHEST = 1000;

/**
 * The CRC-32 of ASCII text. Without it, one mistyped letter could quietly change a value.
 * @param {string} text
 */
function checkSum(text) {
  let sum = ~0;
  for (const character of text) {
    sum ^= character.charCodeAt(0);
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb88320 : 0);
  }
  return (~sum >>> 0).toString(16).padStart(8, "0");
}

/**
 * The work as JSON in URL-safe base 64, then a full stop and the check sum.
 * @param {Work} work
 */
export function toAddress({ mesh, network, steps }) {
  const { repair, source, target } = network;
  const nodes = network.nodes.map(({ name, x, y }) => [name, x, y]);
  const lines = network.lines.map(({ name, from, to, values }) => [name, from, to, ...values]);
  const json = JSON.stringify({ mesh, repair, source, target, nodes, lines, steps });
  const base64 = btoa(String.fromCharCode(...new TextEncoder().encode(json)));
  const text = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `${ADDRESS_PREFIX}${text}.${checkSum(text)}`;
}

/**
 * Whether an address is a network's, however damaged, and not a heading's.
 * @param {string} address
 */
export function isMeantAsWork(address) {
  return /^#net|=|%3d|.{80}/i.test(address) && !document.getElementById(address.slice(1));
}

/**
 * @param {unknown} condition
 * @returns {asserts condition}
 */
function demand(condition, reason = "It is damaged, or has been cut short.") {
  if (!condition) throw new Refusal(reason);
}

/** @param {string} address */
function decoded(address) {
  const [text, sum] = address.slice(ADDRESS_PREFIX.length).split(".");
  demand(address.startsWith(ADDRESS_PREFIX) && sum === checkSum(text));
  try {
    const base64 = text.replaceAll("-", "+").replaceAll("_", "/");
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    return null; // the caller says that it is damaged
  }
}

/**
 * @param {unknown} rows
 * @returns {unknown[][]}
 */
function asRows(rows) {
  demand(Array.isArray(rows) && rows.every(Array.isArray));
  return rows;
}

/**
 * A name that a CSV file gives back unchanged: it has nothing invisible and no stray spaces.
 * @param {unknown} name
 */
function asName(name) {
  demand(typeof name === "string");
  demand(name.length <= LONGEST_NAME, `A name is longer than ${LONGEST_NAME} characters.`);
  const isPlain = name === name.normalize() && /^\S+( \S+)*$/.test(name) &&
    !/[\p{C}\uFFFD]/u.test(name);
  demand(isPlain, "A name is empty, or has stray spaces or characters that cannot be seen.");
  return name;
}

/** @param {unknown} value */
function asNumber(value) {
  demand(typeof value === "number");
  return value;
}

/**
 * @param {string} address
 * @returns {Work}
 * @throws {Refusal}
 */
export function fromAddress(address) {
  demand(address.length <= LONGEST_ADDRESS, "It is far too long.");
  const given = decoded(address);
  demand(typeof given?.repair === "boolean");
  const [nodeRows, lineRows, steps] = [given.nodes, given.lines, given.steps ?? []].map(asRows);
  demand(lineRows.length <= MOST_LINES, `It has more than ${MOST_LINES} lines.`);
  demand(nodeRows.length <= MOST_NODES, `It has more than ${MOST_NODES} nodes.`);
  demand(steps.length <= MOST_STEPS, `It has more than ${MOST_STEPS} steps.`);

  const nodes = nodeRows.map(([name, x, y]) => (
    { name: asName(name), x: asNumber(x), y: asNumber(y) }
  ));
  const lines = lineRows.map(([name, from, to, ...values]) => (
    { name: asName(name), from: asName(from), to: asName(to), values: values.map(asNumber) }
  ));
  const [source, target] = [given.source, given.target].map(asName);
  const network = { repair: given.repair, source, target, nodes, lines };

  for (const named of [nodes, lines]) {
    const names = named.map(({ name }) => name);
    const twice = names.find((name, i) => names.indexOf(name) !== i);
    demand(twice === undefined, `It uses the name ${twice} twice.`);
  }
  nodes.forEach((node, i) => {
    demand(Math.hypot(node.x, node.y) <= FARTHEST, `Node ${node.name} is too far away to draw.`);
    const isApart = nodes.slice(0, i).every((other) => distance(node, other) > 0.1);
    demand(isApart, `Node ${node.name} lies on top of another.`);
  });
  for (const name of [source, target, ...lines.flatMap(({ from, to }) => [from, to])]) {
    demand(nodes.some((node) => node.name === name), `It has no node ${name}.`);
  }
  demand(source !== target, "Its source and its load are the same node.");
  for (const line of lines) {
    demand(line.from !== line.to, `Line ${line.name} has both ends at one node.`);
    demand(line.values.length === (network.repair ? 2 : 1));
    checkValues(network, line);
  }
  const mesh = typeof given.mesh === "string" ? given.mesh.slice(0, 100) : "";
  return { mesh, network, steps: steps.map((step) => step.map(asName)) };
}
