// @ts-check
/* Taking a step: the lines that go and come. The values are the package's formulas' business. */

import { centreOf, distance } from "../geometry.js";
import { farEnd, touches } from "../graph.js";
import { keyOf, moveKey } from "./moves.js";
import { clearance, freshName, lineNamed, nodeNamed, Refusal, symbolsOf } from "./network.js";

/** @typedef {import("./network.js").Network} Network */
/** @typedef {import("./network.js").Line} Line */
/** @typedef {import("./moves.js").Move} Move */
/** @typedef {import("../explorer/model.js").Check} Check */
/** @typedef {Record<string, number>} Quantities By symbol and role, such as "λ ab". */
/**
 * @typedef {object} Rule
 * @property {(...values: number[]) => [Quantities, Check[]]} formula
 *   Compiled from the package. Each condition has its remark, and whether failing it is fatal.
 * @property {string[]} working The same formula, to be shown with the numbers put in.
 */
/** @typedef {Record<string, Rule>} Rules By the kind of step. */
/** @typedef {{kind: string, went: string[], came: string[]}} Recipe One step of a paper. */
/**
 * @typedef {object} Stage A network part of the way through its reduction.
 * @property {Network} network
 * @property {string[]} names Every name used so far, so that none comes to mean two things.
 */
/**
 * @typedef {object} Taken
 * @property {Move} move
 * @property {Line[]} came
 * @property {Map<string, Line>} roles The line that plays each part in the formula.
 * @property {Record<string, string>} corners The nodes that the formula calls a, b and c.
 * @property {Quantities} quantities
 * @property {string} warning
 */
/** @typedef {Stage & Taken} Step */

const SIDES = ["ab", "bc", "ca"];
const ARMS = ["a", "b", "c"];

/** @param {Network} network */
export function firstStage(network) {
  return { network, names: [...network.nodes, ...network.lines].map(({ name }) => name) };
}

/**
 * @param {Rule} rule
 * @param {number[]} values
 * @param {Map<string, Line>} roles
 */
function calculate(rule, values, roles) {
  const [quantities, conditions] = rule.formula(...values);
  const broken = conditions.filter(([holds]) => !holds);
  const fatal = broken.find(([, , isFatal]) => isFatal);
  if (fatal) throw new Refusal(fatal[1].replace(/\{(\w+)\}/g, (_, r) => roles.get(r)?.name ?? r));
  if (!Object.values(quantities).every(Number.isFinite)) {
    throw new Refusal("These values are too extreme for the formula in sixteen digits.");
  }
  // As in the package, undo rounding that took a probability just past its bounds.
  for (const name of Object.keys(quantities).filter((name) => name.startsWith("p "))) {
    quantities[name] = Math.max(0, Math.min(1, quantities[name]));
  }
  return { quantities, warning: broken.at(-1)?.[1] ?? "" };
}

/**
 * The middle of a triangle, or the nearest place to it that the rest of the network leaves free.
 * @param {Network} rest
 * @param {string[]} corners
 */
function placeForCentre(rest, corners) {
  const middle = centreOf(corners.map((name) => nodeNamed(rest, name)));
  const shifts = [0, -0.35, 0.35, -0.7, 0.7];
  const places = shifts.flatMap((x) => shifts.map((y) => ({ x: middle.x + x, y: middle.y + y })));
  const merits = places.map((p) => Math.min(0.9, clearance(rest, p)) - distance(p, middle) / 3);
  return places[merits.indexOf(Math.max(...merits))];
}

/**
 * A compiled formula lacks the package's special cases at 0 and 1, but it tends to them. So it is
 * tried near those ends and far nearer, and a quantity that runs to 0, 1 or ∞ is given as that.
 * @param {Rule} rule
 * @param {number[]} reliabilities
 * @param {Map<string, Line>} roles
 */
function calculateInTheLimit(rule, reliabilities, roles) {
  /** @type {(nearZero: number, nearOne: number) => number[]} */
  const offTheEnds = (nearZero, nearOne) =>
    reliabilities.map((p) => p === 1 ? nearOne : Math.max(p || nearZero, 1e-50));
  const { quantities, warning } = calculate(rule, offTheEnds(1e-50, 1 - 2 ** -53), roles);
  if (reliabilities.every((p) => p > 0 && p < 1)) return { quantities, warning };
  const [farther] = rule.formula(...offTheEnds(1e-40, 1 - 2 ** -43));
  for (const [name, value] of Object.entries(quantities)) {
    const isProbability = /^p /i.test(name);
    if (value < farther[name] / 3) quantities[name] = 0;
    else if (isProbability && 1 - value < (1 - farther[name]) / 3) quantities[name] = 1;
    else if (!isProbability && value > 3 * farther[name]) quantities[name] = Infinity;
  }
  return { quantities, warning: "A line is at exactly 0 or 1, so these are the formula’s limits." };
}

/** @param {number} count */
function centreName(count) {
  return `o${[...String(count)].map((digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]).join("")}`;
}

/**
 * @param {Stage} stage
 * @param {Move} move
 * @param {Rules} rules
 * @param {Recipe[]} recipes A step that a paper also takes gives its lines the paper's names.
 * @returns {Step}
 * @throws {Refusal} If the formula has no solution.
 */
export function takeStep({ network, names: earlierNames }, move, rules, recipes = []) {
  const recipe = recipes.find(({ kind, went }) => moveKey(kind, went) === keyOf(move));
  const went = recipe?.went.map((name) => lineNamed(network, name)) ?? move.lines;
  const rest = { ...network, lines: network.lines.filter((line) => !went.includes(line)) };
  const rule = rules[move.kind];
  const names = [...earlierNames];
  const nodes = [...network.nodes];
  /** @type {Taken} */
  const taken = {
    move: { ...move, lines: went },
    came: [],
    roles: new Map(),
    corners: {},
    quantities: {},
    warning: "",
  };

  /** @param {string} role */
  const valuesOf = (role) => symbolsOf(network).map((s) => taken.quantities[`${s} ${role}`]);

  /**
   * @param {string} role
   * @param {string} from
   * @param {string} to
   */
  function addLine(role, from, to) {
    const wished = recipe?.came[taken.came.length];
    const name = wished && !names.includes(wished) ? wished : freshName((n) => `#${n}`, names);
    const line = { name, from, to, values: valuesOf(role) };
    names.push(name);
    taken.came.push(line);
    taken.roles.set(role, line);
  }

  /**
   * @param {string[]} roles
   * @param {string[]} corners
   */
  function transform(roles, [a, b, c]) {
    roles.forEach((role, i) => taken.roles.set(role, went[i]));
    taken.corners = { a, b, c };
    const values = went.flatMap((line) => line.values);
    const working = network.repair ? calculate : calculateInTheLimit;
    Object.assign(taken, working(rule, values, taken.roles));
  }

  if (move.kind === "series" || move.kind === "parallel") {
    // Both rules give the same for many lines at once as for two at a time.
    let merged = went[0].values;
    for (const line of went.slice(1)) {
      const { quantities, warning } = calculate(rule, [...merged, ...line.values], taken.roles);
      Object.assign(taken, { quantities, warning: taken.warning || warning });
      merged = valuesOf("new");
    }
    addLine("new", move.nodes[0], move.nodes[move.nodes.length - 1]);
  } else if (move.kind === "triangle to star") {
    // Each corner is opposite a side: a faces bc, and so on round.
    const corners = [1, 2, 0].flatMap((i) => move.nodes.filter((node) => !touches(went[i], node)));
    transform(SIDES, corners);
    const centre = freshName(centreName, names);
    names.push(centre);
    nodes.push({ name: centre, ...placeForCentre(rest, corners) });
    ARMS.forEach((role, i) => addLine(role, corners[i], centre));
  } else if (move.kind === "star to triangle") {
    const corners = went.map((line) => farEnd(line, move.nodes[0]));
    transform(ARMS, corners);
    SIDES.forEach((role, i) => addLine(role, corners[i], corners[(i + 1) % 3]));
  }

  const lines = [...rest.lines, ...taken.came];
  const kept = nodes.filter(({ name }) => lines.some((line) => touches(line, name)));
  return { ...taken, names, network: { ...network, nodes: kept, lines } };
}

/**
 * The step, or the reason why there is none.
 * @param {Parameters<typeof takeStep>} how
 */
export function tryStep(...how) {
  try {
    return takeStep(...how);
  } catch (problem) {
    if (problem instanceof Refusal) return problem;
    throw problem;
  }
}
