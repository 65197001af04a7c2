// @ts-check
/* The reader's work on a reduction, and all that went before it, for undo. */

import { fromAddress, MOST_STEPS, toAddress } from "./address.js";
import { keyOf, moveKey, movesIn } from "./moves.js";
import { Refusal } from "./network.js";
import { firstStage, takeStep, tryStep } from "./steps.js";

/** @typedef {import("./network.js").Network} Network */
/** @typedef {import("./steps.js").Step} Step */
/** @typedef {import("./steps.js").Rules} Rules */
/** @typedef {{title: string, network: Network, recipes: import("./steps.js").Recipe[]}} Mesh */
/** @typedef {{mesh: string, network: Network, steps: Step[]}} State */
/**
 * Earlier work. What has outlasted a reload has only its address, until it is needed.
 * @typedef {{address: string, isOwn: boolean, state?: State}} Snapshot
 */

const MOST_KEPT = 200;

export class Session {
  /**
   * @param {Mesh[]} meshes
   * @param {{withRepair: Rules, withoutRepair: Rules}} rulebook
   */
  constructor(meshes, rulebook) {
    this.meshes = meshes;
    this.rulebook = rulebook;
    /** @type {State} */
    this.state = { mesh: meshes[0].title, network: meshes[0].network, steps: [] };
    /** @type {Snapshot[]} */
    this.past = [];
    this.untouched = this.state;
  }

  get rules() {
    return this.state.network.repair ? this.rulebook.withRepair : this.rulebook.withoutRepair;
  }

  get mesh() {
    return this.meshes.find(({ title }) => title === this.state.mesh);
  }

  get recipes() {
    return this.mesh?.recipes ?? [];
  }

  /** The network as the steps so far have left it. */
  get stage() {
    return this.state.steps.at(-1) ?? firstStage(this.state.network);
  }

  /** @returns {import("./address.js").Work} */
  get work() {
    const steps = this.state.steps.map(({ move }) => [move.kind, ...move.lines.map((l) => l.name)]);
    return { ...this.state, steps };
  }

  /** @returns {Snapshot} */
  get snapshot() {
    const address = toAddress(this.work);
    const isOwn = !this.mesh || address !== toAddress({ ...this.work, network: this.mesh.network });
    return { address, isOwn, state: this.state };
  }

  /** The latest work on a network that is not one of the book's. */
  get ownWork() {
    return [...this.past, this.snapshot].filter(({ isOwn }) => isOwn).at(-1);
  }

  /**
   * What should outlast a reload: the work, the way back, and the reader's own network however old.
   * @returns {Snapshot[]}
   */
  read() {
    if (this.state === this.untouched && !this.past.length) return [];
    const own = this.ownWork?.address;
    return [...this.past, this.snapshot]
      .filter(({ address }, i, all) => i >= all.length - MOST_KEPT || address === own)
      .map(({ address, isOwn }) => ({ address, isOwn }));
  }

  /** @param {Snapshot[]} snapshots */
  write(snapshots) {
    if (!snapshots.length) return;
    this.past = [...snapshots];
    this.undo();
  }

  /** The first of the paper's steps that can be taken now. */
  get papersMove() {
    const moves = movesIn(this.stage.network);
    const keys = this.recipes.map(({ kind, went }) => moveKey(kind, went));
    return keys.flatMap((key) => moves.filter((move) => keyOf(move) === key)).at(0);
  }

  /**
   * Start from a network, and take as many of these steps as it allows.
   * @param {import("./address.js").Work} work
   * @returns {string} Why the steps stopped short, if they did.
   */
  open(work) {
    this.past.push(this.snapshot);
    return this.replay(work);
  }

  /** @param {import("./address.js").Work} work */
  replay({ mesh, network, steps }) {
    this.state = { mesh, network, steps: [] };
    for (const [kind, ...names] of steps) {
      const move = movesIn(this.stage.network).find((m) => keyOf(m) === moveKey(kind, names));
      const step = move && tryStep(this.stage, move, this.rules, this.recipes);
      if (!step || step instanceof Refusal) {
        const reason = step ? `has no solution. ${step.message}` : "does not fit this network.";
        return `Step ${this.state.steps.length + 1} ${reason}`;
      }
      this.state.steps.push(step);
    }
    return "";
  }

  /**
   * @param {import("./moves.js").Move} move
   * @throws {Refusal}
   */
  take(move) {
    if (this.state.steps.length >= MOST_STEPS) {
      throw new Refusal(`This page keeps up to ${MOST_STEPS} steps. Undo some, or start again.`);
    }
    const step = takeStep(this.stage, move, this.rules, this.recipes);
    this.past.push(this.snapshot);
    this.state = { ...this.state, steps: [...this.state.steps, step] };
  }

  /** Steps that came in an address have no past here, and are taken back one by one. */
  undo() {
    const last = this.past.pop();
    if (!last) this.state = { ...this.state, steps: this.state.steps.slice(0, -1) };
    else if (last.state) this.state = last.state;
    else this.replay(fromAddress(last.address));
  }

  get canUndo() {
    return this.past.length > 0 || this.state.steps.length > 0;
  }
}
