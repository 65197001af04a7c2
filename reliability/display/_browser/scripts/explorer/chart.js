// @ts-check
/* An explorer's chart, drawn by uPlot, which the book loads as a global. */

import { add, addSvg } from "../dom.js";
import { short } from "../text.js";

/** @typedef {import("./model.js").Outputs} Outputs */
/** @typedef {{label: string, log: boolean}} Axis */
/** @typedef {Axis & {values: number[]}} Sweep */
/** @typedef {[colour: string | null, dashes: number[]]} Pen Without a colour, it is ink. */
/**
 * @typedef {object} Chart
 * @property {string} along The slider that it sweeps.
 * @property {boolean} follows Whether it sweeps the slider in use instead.
 * @property {Axis & {limits: number[] | null}} y
 * @property {number} scale What the outputs are multiplied by.
 * @property {[string, Pen][]} curves
 */
/**
 * @typedef {object} Plot The part of a uPlot that is used here.
 * @property {CanvasRenderingContext2D} ctx
 * @property {(number | null)[][]} data
 * @property {{left: number, top: number, width: number, height: number}} bbox
 * @property {(value: number, scale: string, onCanvas: boolean) => number} valToPos
 * @property {(data: (number | null)[][]) => void} setData
 * @property {(size: {width: number, height: number}) => void} setSize
 * @property {() => void} redraw
 * @property {() => void} destroy
 */
/** @typedef {{uPlot: new (options: object, data: unknown[], parent: Element) => Plot}} Library */

// The style sheet gives a chart its size and its type. Lengths here suit type of this many pixels.
const USUAL_TYPE = 13;
const LINE_WIDTH = 2.2;
const GREY = { stroke: "rgba(128, 128, 128, 0.2)", width: 1 };

/**
 * uPlot's own logarithmic scale fails on very small numbers, so it is given logarithms.
 * @param {Axis} axis
 * @param {number | null} value
 */
function place(axis, value) {
  const placed = value !== null && axis.log ? Math.log10(value) : value;
  return Number.isFinite(placed) ? placed : null;
}

/**
 * @param {number} low
 * @param {number} high
 */
function logarithmicTicks(low, high) {
  const decades = high - low;
  const factors = decades > 1.9 ? [1] : decades > 0.7 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 7];
  const ticks = [];
  for (let decade = Math.floor(low); decade <= high; decade += Math.ceil(decades / 5)) {
    ticks.push(...factors.map((factor) => decade + Math.log10(factor)));
  }
  return ticks.filter((tick) => tick >= low - 1e-9 && tick <= high + 1e-9);
}

/** @param {HTMLElement} host */
function zoomOf(host) {
  return parseFloat(getComputedStyle(host).fontSize) / USUAL_TYPE;
}

/**
 * @param {Axis} axis
 * @param {HTMLElement} host
 * @param {number} size The room for its ticks' labels.
 * @param {number} space The least room between ticks.
 */
function axisOptions({ label, log }, host, size, space) {
  const { fontSize, fontFamily } = getComputedStyle(host);
  const [font, zoom] = [`${Math.round(parseFloat(fontSize))}px ${fontFamily}`, zoomOf(host)];
  /** @param {number} tick */
  const text = (tick) => (log ? short(10 ** tick, 3) : short(tick)).replace(/^1×/, "");
  /** @type {(plot: Plot, ticks: number[]) => string[]} */
  const values = (_, ticks) => ticks.map(text);
  /** @type {(plot: Plot, index: number, low: number, high: number) => number[]} */
  const splits = (_plot, _index, low, high) => logarithmicTicks(low, high);
  const stroke = () => getComputedStyle(host).color;
  const room = { labelSize: 20 * zoom, size: size * zoom, space: space * zoom };
  const look = { font, labelFont: font, stroke, grid: GREY, ticks: GREY };
  return { label, values, ...room, ...look, ...(log && { splits }) };
}

/**
 * The vertical range. Fixed limits give way to the current setting, so that it stays in view.
 * @param {Chart["y"]} axis
 * @param {(number | null)[]} extremes Of the curves.
 * @param {(number | null)[]} marked
 */
function range(axis, extremes, marked) {
  const limits = axis.limits?.map((limit) => place(axis, limit));
  const heights = [...limits ?? extremes, ...marked].filter((height) => height !== null);
  if (!heights.length) return [0, 1];
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  if (low === limits?.[0] && high === limits[1]) return limits;
  const room = axis.log ? 0.16 : Math.max(Math.abs(high) * 1e-3, 1e-12);
  const margin = Math.max((high - low) * 0.05, room - (high - low) / 2);
  return [low - margin, high + margin];
}

/**
 * The line of zero, and a line through the current setting with a dot on each curve.
 * @param {Plot} plot
 * @param {Chart} chart
 * @param {{x: number, ys: (number | null)[]} | undefined} here
 * @param {HTMLElement} host
 */
function drawMarks(plot, chart, here, host) {
  const ink = getComputedStyle(host).color;
  const { ctx, bbox: { left, top, width, height } } = plot;
  ctx.save();
  ctx.setLineDash([]);
  Object.assign(ctx, { strokeStyle: ink, globalAlpha: 0.5, lineWidth: devicePixelRatio });
  /** @param {number} y */
  const isInView = (y) => y >= top && y <= top + height;
  const zero = plot.valToPos(0, "y", true);
  if (!chart.y.log && isInView(zero)) ctx.stroke(new Path2D(`M${left} ${zero}h${width}`));
  if (here) {
    const x = plot.valToPos(here.x, "x", true);
    ctx.stroke(new Path2D(`M${x} ${top}v${height}`));
    here.ys.forEach((value, i) => {
      if (value === null) return;
      const y = plot.valToPos(value, "y", true);
      const [, [colour]] = chart.curves[i];
      Object.assign(ctx, { fillStyle: colour ?? ink, globalAlpha: 1 });
      ctx.beginPath();
      ctx.arc(x, y, 4 * zoomOf(host) * devicePixelRatio, 0, 2 * Math.PI);
      ctx.fill();
    });
  }
  ctx.restore();
}

/**
 * A gap where the reader is looking would seem a fault, so it is explained.
 * @param {Chart} chart
 * @param {Outputs[]} points The current setting, or without one, every point of the curves.
 */
function reasonForGap({ curves, y }, points) {
  const values = points.flatMap((outputs) => curves.map(([label]) => outputs[label]));
  if (values.some((value) => place(y, value) !== null)) return "";
  const isOffTheScale = values.some((value) => value !== null && value <= 0);
  return isOffTheScale ? "Zero or less here: off this scale" : "No solution at these settings";
}

/**
 * uPlot's own legend shows no dashes, and the curves must not differ by colour alone.
 * @param {HTMLElement} host
 * @param {Chart} chart
 */
function addLegend(host, { curves }) {
  const legend = add(host, "div", { className: "legend" });
  for (const [label, [colour, dashes]] of curves) {
    const entry = add(legend, "span");
    const sample = addSvg(entry, "svg", { width: 30, height: 4 });
    addSvg(sample, "path", {
      d: "M0 2h30",
      stroke: colour ?? "currentColor",
      "stroke-width": LINE_WIDTH,
      "stroke-dasharray": dashes.map((length) => LINE_WIDTH * length).join(" "),
    });
    entry.append(label);
  }
}

/**
 * Add an empty chart.
 * @param {HTMLElement} parent
 * @param {Chart} chart
 */
export function addChart(parent, chart) {
  const { uPlot } = /** @type {Library} */ (/** @type {unknown} */ (globalThis));
  const host = add(parent, "div", { className: "chart", role: "img" });
  if (chart.curves.length > 1) addLegend(host, chart);
  const frame = add(host, "div", { className: "frame" });
  const note = add(frame, "p", { className: "note" });
  const ink = () => getComputedStyle(host).color;
  const size = () => ({ width: frame.clientWidth || 300, height: frame.clientHeight || 250 });
  /** @type {{plot?: Plot, sweep?: Sweep, zoom?: number, here?: {x: number, ys: (number | null)[]}}} */
  const shown = {};

  /** @param {Sweep} sweep */
  function newPlot(sweep) {
    const zoom = shown.zoom = zoomOf(host);
    /** @type {(plot: Plot, ...extremes: (number | null)[]) => (number | null)[]} */
    const yRange = (_, low, high) => range(chart.y, [low, high], shown.here?.ys ?? []);
    const series = chart.curves.map(([, [colour, dashes]]) => ({
      width: LINE_WIDTH * zoom,
      points: { show: false },
      pxAlign: 0,
      stroke: colour ?? ink,
      dash: dashes.map((length) => LINE_WIDTH * zoom * length * devicePixelRatio),
    }));
    const options = {
      ...size(),
      padding: [10 * zoom, 22 * zoom, 0, 0],
      cursor: { show: false },
      legend: { show: false },
      scales: { x: { time: false }, y: { range: yRange } },
      axes: [
        axisOptions(sweep, host, 36, Math.max(...sweep.values) > 99 ? 50 : 36),
        axisOptions(chart.y, host, 66, 35),
      ],
      hooks: { draw: [(/** @type {Plot} */ plot) => drawMarks(plot, chart, shown.here, host)] },
      series: [{}, ...series],
    };
    shown.plot?.destroy();
    shown.sweep = sweep;
    return shown.plot = new uPlot(options, [[], ...series.map(() => [])], frame);
  }

  /**
   * @param {Sweep} sweep
   * @param {Outputs[]} points The outputs at each value of the sweep.
   * @param {{x: number, outputs: Outputs}} [current] The setting to mark.
   */
  function draw(sweep, points, current) {
    /** @param {number | null} value */
    const height = (value) => place(chart.y, value === null ? null : value * chart.scale);
    shown.here = current && {
      x: place(sweep, current.x) ?? NaN,
      ys: chart.curves.map(([label]) => height(current.outputs[label])),
    };
    note.textContent = reasonForGap(chart, current ? [current.outputs] : points);
    host.ariaLabel = `Chart of ${chart.y.label} against ${sweep.label}. ${note.textContent}`.trim();
    const plot = shown.plot && shown.sweep === sweep ? shown.plot : newPlot(sweep);
    plot.setData([
      sweep.values.map((x) => place(sweep, x)),
      ...chart.curves.map(([label]) => points.map((outputs) => height(outputs[label]))),
    ]);
  }

  new ResizeObserver(() => {
    const { plot, sweep, zoom } = shown;
    if (!plot || !sweep) return;
    if (zoom === zoomOf(host)) return plot.setSize(size());
    const { data } = plot;
    newPlot(sweep).setData(data);
  }).observe(frame);
  new MutationObserver(() => shown.plot?.redraw())
    .observe(document.documentElement, { attributeFilter: ["data-theme"] });
  return { draw, shown };
}
