// @ts-check
/* An explorer's sliders and drop-down lists. */

import { add, fill } from "../dom.js";
import { short, typedNumber } from "../text.js";

/** @typedef {{name: string, label: string, options: string[]}} Choice */
/**
 * @typedef {object} Slider
 * @property {string} name
 * @property {string} label
 * @property {string} unit
 * @property {number} low
 * @property {number} high
 * @property {number} value
 * @property {number | null} step Without one, the scale is logarithmic.
 * @property {string[]} changes The elements that it changes.
 */
/** @typedef {Slider | Choice} Control */
/**
 * @typedef {object} Handle
 * @property {HTMLElement} row
 * @property {(setting: number) => void} show Moves the control, and tells nobody.
 */

// In each power of ten, a logarithmic slider stops at these tenths.
const ROUND_TENTHS = [
  10,
  11,
  12,
  13,
  14,
  15,
  16,
  18,
  20,
  22,
  25,
  28,
  30,
  35,
  40,
  45,
  50,
  55,
  60,
  70,
  80,
  90,
];

/**
 * The values at which a slider stops. Any other can be typed.
 * @param {Slider} slider
 */
function stopsOf({ low, high, step, value }) {
  const stops = [low, high, value];
  if (step) {
    for (let i = 1; low + i * step < high; i++) {
      stops.push(Number((low + i * step).toPrecision(12)));
    }
  } else {
    for (let power = Math.floor(Math.log10(low)); 10 ** power < high; power++) {
      stops.push(...ROUND_TENTHS.map((tenths) => Number(`${tenths}e${power - 1}`)));
    }
  }
  return [...new Set(stops)].filter((stop) => stop >= low && stop <= high).sort((a, b) => a - b);
}

/**
 * The setting that a text names, or null if the control has no such setting.
 * @param {Control} control
 * @param {string} text
 */
export function settingFrom(control, text) {
  if ("options" in control) {
    return control.options.includes(text) ? control.options.indexOf(text) : null;
  }
  const value = typedNumber(text);
  const isWholeEnough = Number.isInteger(value) || !Number.isInteger(control.step);
  return value >= control.low && value <= control.high && isWholeEnough ? value : null;
}

/**
 * @param {HTMLElement} row
 * @param {Choice} choice
 * @param {(setting: number) => void} changed
 */
function addChoice(row, { name, label, options }, changed) {
  const onchange = () => changed(select.selectedIndex);
  const select = add(row, "select", { name, ariaLabel: label, onchange });
  for (const textContent of options) add(select, "option", { textContent });
  return (/** @type {number} */ index) => select.selectedIndex = index;
}

/**
 * @param {HTMLElement} row
 * @param {Slider} slider
 * @param {(setting: number) => void} changed
 */
function addSlider(row, slider, changed) {
  const { name, label, unit, low, high, step } = slider;
  const stops = stopsOf(slider);
  const reading = add(row, "span", { className: "reading" });
  const field = add(reading, "input", { className: "setting", ariaLabel: `${label}, to type` });
  reading.append(unit && ` ${unit}`);
  const range = add(row, "input", {
    type: "range",
    name,
    ariaLabel: label,
    max: `${stops.length - 1}`,
  });
  const refusal = add(row, "span", { className: "refusal", role: "status" });
  let shown = NaN;

  /** @param {number} value */
  function show(value) {
    shown = value;
    const gaps = stops.map((stop) => Math.abs(stop - value));
    fill(range, gaps.indexOf(Math.min(...gaps)));
    fill(field, short(value, 15));
    field.size = Math.max(4, field.value.length);
    field.dataset.value = String(value);
    range.ariaValueText = `${field.value} ${unit}`.trim();
    refusal.textContent = "";
  }
  range.oninput = () => changed(stops[range.valueAsNumber]);
  field.onfocus = () => field.select();
  field.onchange = () => {
    const typed = settingFrom(slider, field.value);
    if (typed !== null) return changed(typed);
    show(shown);
    const kind = Number.isInteger(step) ? "whole number" : "number";
    refusal.textContent = `Type a ${kind} from ${short(low)} to ${short(high)}.`;
  };
  return show;
}

/**
 * @param {HTMLElement} parent
 * @param {Control} control
 * @param {(setting: number) => void} changed
 * @returns {Handle}
 */
export function addControl(parent, control, changed) {
  const row = add(parent, "div", { className: "control" });
  add(row, "span", { textContent: control.label });
  const show = "options" in control
    ? addChoice(row, control, changed)
    : addSlider(row, control, changed);
  return { row, show };
}
