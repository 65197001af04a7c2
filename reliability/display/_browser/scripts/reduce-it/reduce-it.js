// @ts-check
/* Reduce it yourself: the page's controls, and what each of them does. */

import { fromAddress, isMeantAsWork, toAddress } from "./address.js";
import { downloadCsv, solveCommand } from "./csv.js";
import { add, addButton, offerState, wake } from "../dom.js";
import { addDrawing } from "../drawing.js";
import { addEditor } from "./editor.js";
import { centreOf } from "../geometry.js";
import { wayForward } from "./hint.js";
import { hasPath, isReduced, keyOf, movesIn, removesLines } from "./moves.js";
import { freePlaces, lineNamed, nodeNamed, Refusal, symbolsOf, withNode } from "./network.js";
import { addScores, errorAfter } from "./scores.js";
import { Session } from "./session.js";
import { tryStep } from "./steps.js";
import { listed, onBlock, short } from "../text.js";
import { addWorking, asOffer, asRecord, namesOf } from "./working.js";

/** @typedef {import("./network.js").Network} Network */
/** @typedef {import("./moves.js").Move} Move */
/** @typedef {import("../drawing.js").Marker} Marker */
/** @typedef {import("../geometry.js").Point} Point */
/**
 * What the page shows until the reader's next action.
 * @typedef {object} Notice
 * @property {string} [text]
 * @property {boolean} [isProblem]
 * @property {string[]} [marked] The lines to mark, if not those that the last step made.
 * @property {Move} [hinted]
 * @property {Point[]} [places] Where a new node may go.
 */

const MARKER_TEXTS = {
  "drop": "drop",
  "series": "series",
  "parallel": "parallel",
  "triangle to star": "to star",
  "star to triangle": "to triangle",
};

/**
 * Where a move's marker belongs. Some have no such point, and go among their lines.
 * @param {Network} network
 * @param {Move} move
 */
function markerPoint(network, { kind, nodes }) {
  if (kind === "drop" || kind === "parallel") return undefined;
  const own = kind === "series" ? [nodes[Math.floor(nodes.length / 2)]] : nodes;
  return centreOf(own.map((name) => nodeNamed(network, name)));
}

/**
 * What to tell a reader who has asked for nothing in particular.
 * @param {Session} session
 * @param {Move[]} moves
 */
function guidance({ stage: { network }, state: { network: start, steps } }, moves) {
  if (!hasPath(network)) return `No path joins ${network.source} to ${network.target}. Add a line.`;
  if (isReduced(network)) {
    const { value, text } = errorAfter(start, steps);
    const side = value < 0 ? "too hopeful" : "on the safe side";
    const judgement = text.endsWith("%") ? ` Your answer is ${side}.` : "";
    return `Done: one line is left, and it stands for the whole network.${judgement}`;
  }
  if (!moves.length) return "No step fits this network. Some networks cannot be reduced this way.";
  const last = steps.at(-1);
  if (!last) return "Get down to one line. Click a blue button on the drawing to take that step.";
  const next = moves.some(removesLines)
    ? "Next, take a solid blue step, which leaves fewer lines."
    : "Next, transform something.";
  return `${asRecord(last)}. ${last.warning} ${next}`;
}

/** @param {Move[] | null} way */
function hintText(way) {
  if (!way) return "No short run of steps removes a line from here. Undo, and try another way.";
  const offer = asOffer(way[0]);
  if (way.length === 1) return `${offer}. That leaves fewer lines.`;
  const when = way.length === 2 ? "Then" : `After ${way.length - 1} such transformations,`;
  return `${offer}. ${when} some lines will be in ${way[way.length - 1].kind}.`;
}

/**
 * @param {HTMLElement} root
 * @param {object} piece
 * @param {import("./session.js").Mesh[]} piece.meshes
 * @param {Session["rulebook"]} piece.rulebook
 * @param {boolean} piece.ownsAddress False in a notebook, whose address is Jupyter's.
 */
export function start(root, { meshes, rulebook, ownsAddress }) {
  const session = new Session(meshes, rulebook);
  const live = wake(root);
  const buttons = add(live, "div", { className: "buttons" });
  const chooser = add(add(buttons, "label", { textContent: "Start from" }), "select", {
    ariaLabel: "Start from",
    onchange: () => act(() => void session.open(startingWork(chooser.selectedIndex))),
  });
  for (const { title } of meshes) add(chooser, "option", { textContent: title });
  const ownOption = add(chooser, "option", { textContent: "Your own network" });
  const showScores = addScores(live);
  const status = add(live, "p", { className: "verdict", role: "status" });
  const draw = addDrawing(live);

  const undoButton = addButton(buttons, "Undo", () => act(() => session.undo()));
  const hintButton = addButton(buttons, "Hint", hint);
  const restartButton = addButton(buttons, "Start again", () => {
    act(() => void session.open({ ...session.work, steps: [] }));
  });
  const papersButton = addButton(buttons, "Take the paper’s next step", () => {
    const move = session.papersMove;
    if (move) take(move);
  });
  const papersNote = add(buttons, "span");
  const record = add(live, "div", { className: "record" });
  const list = add(live, "details", { className: "offers" });
  add(list, "summary", { textContent: "The possible steps, as a list" });
  const offers = add(list, "div", { className: "buttons", tabIndex: -1 });
  const editor = addEditor(live, { change, offerPlaces });
  const sharing = add(live, "div", { className: "buttons sharing" });
  if (ownsAddress) addButton(sharing, "Copy a link", copyLink);
  addButton(sharing, "Download as CSV", download);
  const receipt = add(live, "p", { className: "reply", role: "status" });

  /** @param {number} option */
  function startingWork(option) {
    if (option === ownOption.index) return fromAddress(session.ownWork?.address ?? "");
    const { title, network } = meshes[option];
    return { mesh: title, network, steps: [] };
  }

  /**
   * Do something, and show the outcome. If it is refused, the work stays as it was.
   * @param {() => Notice | void} deed
   * @param {string[]} [culprits] The lines to mark if it is refused.
   */
  function act(deed, culprits) {
    const before = session.state;
    /** @type {Notice} */
    let notice;
    try {
      notice = deed() ?? {};
    } catch (problem) {
      if (!(problem instanceof Refusal)) throw problem;
      notice = { text: problem.message, isProblem: true, marked: culprits };
    }
    show(notice);
    if (ownsAddress && session.state !== before) {
      history.replaceState(null, "", toAddress(session.work));
    }
    return notice.text ?? "";
  }

  /** @param {Move} move */
  function take(move) {
    const refusal = act(() => session.take(move), move.lines.map((line) => line.name));
    if (refusal) status.scrollIntoView({ block: "nearest" });
  }

  function hint() {
    const way = wayForward(session.stage, session.rules);
    const marked = way?.[0].lines.map((line) => line.name);
    show({ text: `Hint: ${hintText(way)}`, hinted: way?.[0], marked });
  }

  /** @type {import("./editor.js").Edits["change"]} */
  function change(edit, done) {
    return act(() => {
      const { work } = session;
      const network = edit(work.network);
      // New values go through the same steps again. A new shape needs new steps.
      const isSameShape = network.nodes === work.network.nodes &&
        network.lines.length === work.network.lines.length;
      const problem = session.open({ ...work, network, steps: isSameShape ? work.steps : [] });
      const hasLostSteps = session.state.steps.length < work.steps.length;
      const comfort = hasLostSteps ? "Undo brings your steps back." : "";
      const gap = hasPath(network) ? "" : guidance(session, []);
      const text = [done, problem, comfort, gap].filter(Boolean).join(" ");
      return { text, isProblem: Boolean(problem || gap) };
    });
  }

  function offerPlaces() {
    return act(() => {
      const places = freePlaces(session.state.network);
      root.querySelector(".drawing")?.scrollIntoView({ block: "center" });
      return { text: "Click a + on the drawing to put the new node there.", places };
    });
  }

  /** @param {Point} place */
  function addNode(place) {
    change((network) => withNode(network, place), "Added a node. Now add lines to it, below.");
    const { nodes } = session.state.network;
    editor.chooseNode(nodes[nodes.length - 1].name);
  }

  /** @param {string} name */
  function inspect(name) {
    const { network } = session.stage;
    const { from, to, values } = lineNamed(network, name);
    const figures = symbolsOf(network).map((symbol, i) => `${symbol} = ${short(values[i], 12)}`);
    const isOriginal = session.state.network.lines.some((line) => line.name === name);
    if (isOriginal) editor.chooseLine(name);
    const advice = `${isOriginal ? "You can change it below. " : ""}The blue buttons take steps.`;
    show({
      text: `${name} joins ${from} to ${to}, with ${listed(figures)}. ${advice}`,
      marked: [name],
    });
  }

  /** What is taken away must be what the reader sees, typed values included. */
  function isReadyToShare() {
    if (editor.finish()) return true;
    receipt.textContent = "Correct the value that you typed first.";
    return false;
  }

  async function copyLink() {
    if (!isReadyToShare()) return;
    history.replaceState(null, "", toAddress(session.work));
    try {
      await navigator.clipboard.writeText(location.href);
      receipt.textContent = "Copied. The link holds this network and your steps so far.";
    } catch {
      receipt.textContent = "The browser would not copy it. The link is in its address bar.";
    }
  }

  function download() {
    if (!isReadyToShare()) return;
    const { network } = session.state;
    if (!hasPath(network)) {
      receipt.textContent = "Join the terminals first: there is nothing to solve yet.";
      return;
    }
    downloadCsv(network);
    receipt.textContent = "That is the network before any step. To solve it: ";
    add(receipt, "code", { textContent: solveCommand(network) });
  }

  /**
   * @param {Move[]} moves
   * @param {Notice} notice
   * @returns {Marker[]}
   */
  function markersFor(moves, { places, hinted }) {
    if (places) {
      return places.map((at, i) => {
        const label = `Put the node at ${at.x} across and ${at.y} up`;
        const action = { label, press: () => addNode(at) };
        return { key: `place ${i}`, text: "+", lines: [], at, state: "", action };
      });
    }
    return moves.map((move) => {
      const key = keyOf(move);
      // Only a star can lack a counterpart, so only those are worked out ahead.
      const isRefused = move.kind === "star to triangle" &&
        tryStep(session.stage, move, session.rules) instanceof Refusal;
      const isHinted = hinted !== undefined && keyOf(hinted) === key;
      const isQuiet = !removesLines(move) && moves.some(removesLines);
      const sign = isRefused ? "✗ " : isHinted ? "▸ " : "";
      const label = asOffer(move) + (isRefused ? " (no solution)" : "");
      return {
        key,
        text: sign + MARKER_TEXTS[move.kind],
        lines: move.lines.map((line) => line.name),
        at: markerPoint(session.stage.network, move),
        state: isRefused ? "refused" : isHinted ? "hinted" : isQuiet ? "quiet" : "",
        action: { label, press: () => take(move) },
      };
    });
  }

  /**
   * @param {Marker[]} markers
   * @param {Notice} notice
   */
  function showCircuit(markers, { marked, places }) {
    const start = session.state.network;
    const network = places ? start : session.stage.network;
    const terminals = [network.source, network.target];
    marked ??= session.state.steps.at(-1)?.came.map((line) => line.name) ?? [];
    draw({
      nodes: network.nodes.map((n) => ({
        ...n,
        shape: terminals.includes(n.name) ? "ring" : "dot",
      })),
      lines: network.lines,
      look: (name) => ({
        values: symbolsOf(network).map((s, i) => onBlock(s, lineNamed(network, name).values[i])),
        state: marked.includes(name) ? "marked" : "",
        action: places ? undefined : { label: name, pointerOnly: true, press: () => inspect(name) },
      }),
      markers,
      frame: [...start.nodes, ...places ?? []],
      alt: `The circuit from ${network.source} to ${network.target}: ${namesOf(network.lines)}.`,
      unit: 104,
      mayAbridge: true,
    });
  }

  /** @type {import("./steps.js").Step[]} */
  let recorded = [];

  /** The latest step is on top, with its working open. */
  function showRecord() {
    const { network, steps } = session.state;
    if (steps === recorded) return;
    let same = 0;
    while (same < steps.length && steps[same] === recorded[same]) same++;
    while (record.children.length > same) record.firstElementChild?.remove();
    for (const [i, step] of [...steps.entries()].slice(same)) {
      const entry = add(record, "details");
      record.prepend(entry);
      const summary = add(entry, "summary", { textContent: `${i + 1}. ${asRecord(step)}. ` });
      const { text } = errorAfter(network, steps.slice(0, i + 1));
      add(summary, "span", { textContent: `Error so far: ${text}` });
      addWorking(entry, step, session.rules[step.move.kind]?.working ?? []);
      if (step.warning) add(entry, "p", { textContent: step.warning });
    }
    record.querySelectorAll("details").forEach((entry, i) => entry.open = i === 0);
    recorded = steps;
  }

  /** @param {Notice} notice */
  function show(notice) {
    const { network, steps } = session.state;
    const moves = movesIn(session.stage.network);
    const markers = markersFor(moves, notice);
    const { mesh, snapshot } = session;
    chooser.selectedIndex = mesh && !snapshot.isOwn ? meshes.indexOf(mesh) : ownOption.index;
    ownOption.disabled = !session.ownWork;
    showScores(network, steps);
    showCircuit(markers, notice);
    showRecord();
    editor.show(network);

    status.textContent = notice.text ?? guidance(session, moves);
    if (notice.places) addButton(status, "Cancel", () => editor.tell(act(() => {})));
    const isDone = !notice.text && isReduced(session.stage.network);
    status.dataset.kind = notice.isProblem ? "problem" : isDone ? "done" : "";
    const hadFocus = offers.contains(document.activeElement);
    offers.replaceChildren();
    for (const { action } of markers) addButton(offers, action.label, action.press);
    if (hadFocus) offers.focus({ preventScroll: true });
    undoButton.disabled = !session.canUndo;
    hintButton.disabled = !moves.length;
    restartButton.disabled = !steps.length;
    papersButton.hidden = !session.recipes.length;
    papersButton.disabled = !session.papersMove;
    const hasLeftThePaper = session.recipes.length && !session.papersMove && moves.length;
    papersNote.textContent = hasLeftThePaper
      ? "No step of the paper fits this circuit. Undo to rejoin it."
      : "";
    receipt.textContent = "";
  }

  function followAddress() {
    if (location.hash === toAddress(session.work) || !isMeantAsWork(location.hash)) return;
    act(() => {
      try {
        const problem = session.open(fromAddress(location.hash));
        return problem ? { text: `The link’s network is open. ${problem}`, isProblem: true } : {};
      } catch (problem) {
        if (!(problem instanceof Refusal)) throw problem;
        // Were the bad address to stay, reloading the page would lose the reader's work.
        if (session.canUndo) history.replaceState(null, "", toAddress(session.work));
        throw new Refusal(`The link’s network was not opened. ${problem.message}`);
      }
    });
    root.scrollIntoView();
  }

  show({});
  if (!ownsAddress) return;
  offerState(root, {
    read: () => session.read(),
    write(snapshots) {
      session.write(snapshots);
      show({});
    },
  });
  const isFirstVisit = session.state === session.untouched;
  followAddress();
  if (isFirstVisit) session.past.length = 0; // nobody has seen the mesh that a link replaced
  undoButton.disabled = !session.canUndo;
  addEventListener("hashchange", followAddress);
  addEventListener("pageshow", ({ persisted }) => persisted && followAddress());
}
