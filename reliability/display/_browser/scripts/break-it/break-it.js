// @ts-check
/* Break it: fail and mend elements, and see whether the load is still supplied. */

import { add, addButton, wake } from "../dom.js";
import { addDrawing } from "../drawing.js";
import { reachable } from "../graph.js";
import { listed, onBlock } from "../text.js";
import { addTrials } from "./trials.js";

/**
 * @typedef {object} Breakable
 * @property {import("../drawing.js").Shape} shape
 * @property {string[]} sources
 * @property {string} target
 * @property {string[]} elements
 * @property {number} minimalCuts How many there are.
 * @property {{failed: string[], remark: string}[]} examples Each has a button.
 * @property {import("./trials.js").Odds | null} odds
 */

/**
 * @param {Breakable} piece
 * @param {string[]} failed
 */
function suppliedNodes({ shape, sources }, failed) {
  const working = shape.lines.filter((line) => !failed.includes(line.name));
  const dead = shape.nodes.filter(({ element }) =>
    element !== undefined && failed.includes(element)
  );
  return reachable(working, sources, dead.map((node) => node.name));
}

/**
 * @param {Breakable} piece
 * @param {string[]} failed
 */
function isCut(piece, failed) {
  return !suppliedNodes(piece, failed).has(piece.target);
}

/**
 * @param {Breakable} piece
 * @param {string[]} failed
 * @returns {{kind: "supplied" | "cut" | "minimal", headline: string, reason: string}}
 */
function verdictOn(piece, failed) {
  if (!isCut(piece, failed)) {
    const reason = failed.length
      ? `A path gets round the loss of ${listed(failed)}.`
      : "Click a block to fail it, and again to mend it. Can you cut the supply?";
    return { kind: "supplied", headline: `${piece.target} is supplied.`, reason };
  }
  const headline = `${piece.target} is cut off.`;
  const subject = failed.length === 1 ? `${failed[0]} alone is` : `${listed(failed)} are`;
  const spare = failed.find((name) => isCut(piece, failed.filter((other) => other !== name)));
  if (spare !== undefined) {
    const reason = `${subject} a cut, but not a minimal one: mend ${spare}, and it is still a cut.`;
    return { kind: "cut", headline, reason };
  }
  const mend = failed.length === 1 ? "mend it" : "mend any one";
  const reason = `${subject} a minimal cut: ${mend}, and the supply is back.`;
  return { kind: "minimal", headline, reason };
}

/**
 * @param {HTMLElement} root
 * @param {Breakable} piece
 */
export function start(root, piece) {
  const { elements, odds } = piece;
  const live = wake(root);
  const draw = addDrawing(live);
  const status = add(live, "p", { className: "verdict", role: "status" });
  const buttons = add(live, "div", { className: "buttons" });
  /** @type {string[]} */
  let failed = [];
  const cutsFound = new Set();
  /** @param {string[]} names */
  const inOrder = (names) => elements.filter((name) => names.includes(name));

  /**
   * @param {string[]} [trial] A trial to show. It is only a picture, and no part of the selection.
   */
  function drawWith(trial) {
    const broken = trial ?? failed;
    /**
     * @param {string} name
     * @returns {import("../drawing.js").Look}
     */
    function look(name) {
      const pressed = !trial && failed.includes(name);
      const press = () => fail(pressed ? failed.filter((n) => n !== name) : [...failed, name]);
      return {
        values: odds ? [onBlock("p", odds.p)] : [],
        state: broken.includes(name) ? "failed" : "",
        action: { label: `Fail ${name}`, pressed, press },
      };
    }
    const supplied = suppliedNodes(piece, broken);
    const alt = `The circuit. Supplied: ${listed(supplied) || "nothing"}.`;
    draw({ ...piece.shape, look, supplied, alt, unit: 76 });
  }

  /**
   * @param {string} kind
   * @param {string} headline
   * @param {string[]} sentences
   */
  function say(kind, headline, sentences) {
    status.dataset.kind = kind;
    status.replaceChildren();
    add(status, "strong", { textContent: headline });
    status.append(` ${sentences.join(" ")}`);
  }

  function update() {
    drawWith();
    const { kind, headline, reason } = verdictOn(piece, failed);
    const notes = piece.examples
      .filter((example) => `${inOrder(example.failed)}` === `${failed}`)
      .map(({ remark }) => remark);
    if (kind === "minimal") {
      cutsFound.add(JSON.stringify(failed));
      notes.push(`Minimal cuts found: ${cutsFound.size} of ${piece.minimalCuts}.`);
    }
    say(kind, headline, [reason, ...notes]);
  }

  /** @param {string[]} names */
  function fail(names) {
    stopTrials();
    failed = inOrder(names);
    update();
  }

  /** @param {number} bits */
  const named = (bits) => elements.filter((_, i) => bits & (1 << i));

  /** @param {number | null} trial */
  function showTrial(trial) {
    if (trial === null) return update();
    // A block that is drawn anew while it is being pressed would lose the click.
    if (!live.querySelector(".drawing:active")) drawWith(named(trial));
    if (status.dataset.kind === "trials") return;
    say("trials", "Running trials.", ["In each, a block works with the chance written on it."]);
  }

  const stopTrials = odds
    ? addTrials(
      buttons,
      live,
      odds,
      elements.length,
      (bits) => !isCut(piece, named(bits)),
      showTrial,
    )
    : () => {};
  for (const example of piece.examples) {
    addButton(buttons, `Fail ${listed(example.failed)}`, () => fail(example.failed));
  }
  addButton(buttons, "Mend all", () => fail([]));
  update();
}
