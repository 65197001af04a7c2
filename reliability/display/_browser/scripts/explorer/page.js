// @ts-check
/* Brings a page's explorers to life: ties each one's controls to what they change. */

import { add, addButton, offerState, wake } from "../dom.js";
import { number } from "../text.js";
import { addChart } from "./chart.js";
import { addControl, settingFrom } from "./controls.js";
import { addDiagram, areBroad } from "./diagram.js";
import { evaluate } from "./model.js";

/** @typedef {import("./model.js").Outputs} Outputs */
/**
 * @typedef {object} Description What `script.py` writes into the page, beside the model.
 * @property {HTMLElement} root
 * @property {[label: string, unit: string][]} readouts
 * @property {Record<string, import("./chart.js").Sweep>} axes For each slider.
 * @property {import("./chart.js").Chart[]} charts
 * @property {import("./diagram.js").Diagram[]} diagrams
 * @property {string | null} firstInUse The slider in use until the reader takes one up.
 * @property {string | null} elementChoice The choice whose options are elements.
 * @property {ReturnType<typeof addChart>[]} [plots] Filled in here, for tests to read.
 */
/** @typedef {Description & import("./model.js").Model} Explorer */

/**
 * @param {number | null} value
 * @param {string} unit
 */
function reading(value, unit) {
  if (value === null) return "no solution";
  if (unit === "%") return `${value > 0 ? "+" : ""}${number(100 * value, 3)}%`;
  return `${number(value, 5)} ${unit}`.trim();
}

/**
 * Add the table of numbers, and the remark on them. Returns the function that fills them in.
 * @param {HTMLElement} parent
 * @param {Description["readouts"]} readouts
 * @returns {(outputs: Outputs, remark: string) => void}
 */
function addReadouts(parent, readouts) {
  const panel = add(parent, "div", { className: "numbers" });
  const table = add(panel, "table", { className: "readouts" });
  const cells = readouts.map(([label]) => {
    const row = add(table, "tr");
    add(row, "th", { textContent: label, scope: "row" });
    return add(row, "td");
  });
  const message = add(panel, "p", { className: "remark", role: "status" });
  return (outputs, remark) => {
    readouts.forEach(([label, unit], i) => {
      cells[i].dataset.value = String(outputs[label]);
      cells[i].textContent = reading(outputs[label], unit);
    });
    if (message.textContent !== remark) message.textContent = remark;
  };
}

/** @param {Explorer} explorer */
function start(explorer) {
  const settings = Object.fromEntries(explorer.inputs);
  const sliders = explorer.controls.filter((control) => "changes" in control);
  const choices = explorer.controls.filter((control) => "options" in control);
  const elementChoice = choices.find(({ name }) => name === explorer.elementChoice);
  let inUse = explorer.firstInUse;

  /**
   * @param {string} name
   * @param {number} setting
   */
  function change(name, setting) {
    settings[name] = setting;
    if (name in explorer.axes) inUse = name;
    update();
  }

  /** @type {import("./diagram.js").Buttons} */
  function buttonOf(element) {
    if (elementChoice?.options.includes(element)) {
      const { name, options } = elementChoice;
      const option = options.indexOf(element);
      return { pressed: settings[name] === option, press: () => change(name, option) };
    }
    const own = sliders.filter(({ changes }) => changes.includes(element)).map(({ name }) => name);
    if (!own.length) return undefined;
    // Where an element has several sliders, each press goes on to the next.
    const position = own.findIndex((name) => name === inUse);
    const next = own[(position + 1) % own.length];
    const press = () => {
      change(next, settings[next]);
      [...handles[next].row.querySelectorAll("input")].at(-1)?.focus({ preventScroll: true });
      handles[next].row.scrollIntoView({ block: "nearest" });
    };
    return { pressed: position >= 0, press };
  }

  /** Everything on show follows from the settings, the controls included. */
  function update() {
    const { outputs, remark } = evaluate(explorer, settings);
    /** @type {Record<string, Outputs[]>} */
    const sweeps = {};
    explorer.charts.forEach((chart, i) => {
      const along = chart.follows && inUse ? inUse : chart.along;
      const axis = explorer.axes[along];
      sweeps[along] ??= axis.values
        .map((x) => evaluate(explorer, { ...settings, [along]: x }).outputs);
      const current = along in handles ? { x: settings[along], outputs } : undefined;
      plots[i].draw(axis, sweeps[along], current);
    });
    for (const draw of drawings) draw(outputs, settings);
    for (const [name, { row, show }] of Object.entries(handles)) {
      show(settings[name]);
      row.classList.toggle("in-use", name === inUse);
    }
    fillReadouts(outputs, remark);
    explorer.root.dispatchEvent(new Event("piece-changed"));
  }

  function reset() {
    for (const control of explorer.controls) {
      settings[control.name] = "options" in control ? 0 : control.value;
    }
    inUse = explorer.firstInUse;
    update();
  }

  /** @returns {Record<string, string>} Each control's setting, and the slider in use. */
  function read() {
    const texts = explorer.controls.map((control) => {
      const setting = settings[control.name];
      return [control.name, "options" in control ? control.options[setting] : String(setting)];
    });
    return { ...Object.fromEntries(texts), "in-use": inUse ?? "" };
  }

  /**
   * Take what `read` gave. If any of it does not fit, nothing changes, and the result is false.
   * @param {Record<string, string>} texts
   */
  function write(texts) {
    const given = explorer.controls.map((c) => [c.name, settingFrom(c, texts[c.name] ?? "")]);
    const slider = texts["in-use"] || null;
    if (given.some(([, setting]) => setting === null)) return false;
    if (slider !== explorer.firstInUse && !sliders.some(({ name }) => name === slider)) {
      return false;
    }
    Object.assign(settings, Object.fromEntries(given));
    inUse = slider;
    update();
    return true;
  }

  const live = wake(explorer.root);
  const board = add(live, "div", { className: "board", hidden: !explorer.diagrams.length });
  board.classList.toggle("broad", areBroad(explorer.diagrams));
  const diagrams = add(board, "div", { className: "diagrams" });
  diagrams.classList.toggle("pair", explorer.diagrams.length === 2);
  const drawings = explorer.diagrams.map((diagram) => addDiagram(diagrams, diagram, buttonOf));
  if (elementChoice || sliders.some(({ changes }) => changes.length)) {
    add(board, "p", { className: "advice", textContent: "Click a shaded element to change it." });
  }

  const bench = add(live, "div", { className: "bench" });
  const panel = add(bench, "div", { className: "controls" });
  const handles = Object.fromEntries(explorer.controls.map((control) => {
    return [control.name, addControl(panel, control, (setting) => change(control.name, setting))];
  }));
  addButton(panel, "Reset to the example", reset);

  const charts = add(bench, "div", { className: "charts" });
  const plots = explorer.plots = explorer.charts.map((chart) => addChart(charts, chart));
  const fillReadouts = addReadouts(live, explorer.readouts);
  reset();
  offerState(explorer.root, { read, write });
  performance.mark("explorer-awake");
}

export function startExplorers() {
  const page = /** @type {{explorers?: Explorer[]}} */ (globalThis);
  document.addEventListener("DOMContentLoaded", () => page.explorers?.forEach(start));
}
