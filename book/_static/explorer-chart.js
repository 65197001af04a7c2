/* An explorer's chart, drawn by uPlot, and the way its numbers are written. */
"use strict";

const explorerText = {
  typeset(digits) {
    const [mantissa, exponent] = digits.split("e");
    const raised = [...String(Number(exponent))].map((c) => "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"["-0123456789".indexOf(c)]);
    return mantissa.replace("-", "−") + (exponent ? `×10${raised.join("")}` : "");
  },
  /* So many significant digits, as the book's prose has them. */
  number(value, digits) {
    if (value === 0) return "0";
    const scientific = value.toExponential(digits - 1);
    const exponent = Number(scientific.split("e")[1]);
    const fixed = () => Number(scientific).toFixed(Math.max(0, digits - 1 - exponent));
    return this.typeset(exponent >= -3 && exponent < 6 ? fixed() : scientific);
  },
  /* No more digits than the value has. */
  short(value, digits = 6) {
    const rounded = Number(value.toPrecision(digits));
    const plain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
    return this.typeset(plain ? String(rounded) : rounded.toExponential());
  },
};

/* Returns a function that draws the curves' values, and marks one x. */
function explorerChart(parent, chart) {
  // uPlot's own logarithmic scale fails on very small numbers, so it is given logarithms.
  const place = (axis, value) => {
    const placed = value !== null && axis.log ? Math.log10(value) : value;
    return Number.isFinite(placed) ? placed : null;
  };
  const ink = () => getComputedStyle(parent).color;
  const grey = { stroke: "rgba(128, 128, 128, 0.2)", width: 1 };
  const font = `13px ${getComputedStyle(parent).fontFamily}`;
  const axis = ({ label, log }, size, space) => ({
    label, size, space, font, labelFont: font, labelSize: 20, stroke: ink, grid: grey, ticks: grey,
    values: (_, ticks) => ticks.map((tick) =>
      explorerText.short(log ? 10 ** tick : tick, log ? 3 : 6).replace(/^1×/, "")),
    ...(log && {
      splits: (_, index, low, high) => {
        const stride = Math.ceil((high - low) / 5);
        const factors = high - low > 2.1 ? [1] : high - low > 0.7 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 7];
        const ticks = [];
        for (let decade = Math.floor(low); decade <= high; decade += stride)
          ticks.push(...factors.map((factor) => decade + Math.log10(factor)));
        return ticks.filter((tick) => tick >= low - 1e-9 && tick <= high + 1e-9);
      },
    }),
  });
  const range = (_, low, high) => {
    if (chart.y.limits) return chart.y.limits.map((limit) => place(chart.y, limit));
    if (low === null) return [0, 1];
    const room = chart.y.log ? 0.16 : Math.max(Math.abs(high) * 1e-3, 1e-12);
    const margin = Math.max((high - low) * 0.05, room - (high - low) / 2);
    return [low - margin, high + margin];
  };

  let marked = null;
  const rule = ({ ctx, bbox }, x0, y0, x1, y1) => {
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    Object.assign(ctx, { strokeStyle: ink(), globalAlpha: 0.5, lineWidth: devicePixelRatio });
    ctx.setLineDash([]);
    ctx.stroke(new Path2D(`M${x0} ${y0}L${x1} ${y1}`));
    ctx.restore();
  };
  const drawRules = (u) => {
    const [x, y] = [u.valToPos(marked, "x", true), u.valToPos(0, "y", true)];
    if (chart.marked) rule(u, x, 0, x, u.ctx.canvas.height);
    if (!chart.y.log) rule(u, 0, y, u.ctx.canvas.width, y);
  };

  const xs = chart.xs.map((x) => place(chart.x, x));
  const size = () => ({ width: parent.clientWidth || 300, height: 250 });
  const plot = new uPlot({
    ...size(),
    padding: [10, 22, 0, 0],
    cursor: { show: false },
    legend: { show: chart.curves.length > 1, live: false },
    scales: { x: { time: false }, y: { range } },
    axes: [axis(chart.x, 36, chart.xs.at(-1) > 1000 ? 50 : 36), axis(chart.y, 74, 35)],
    hooks: { draw: [drawRules] },
    series: [{}, ...chart.curves.map(([label, [colour, dashes]]) => ({
      label, width: 2.2, points: { show: false }, pxAlign: 0,
      stroke: colour ?? ink,
      dash: dashes.map((length) => 2.2 * length * devicePixelRatio),
    }))],
  }, [xs, ...chart.curves.map(() => xs.map(() => null))], parent);

  parent.querySelectorAll(".u-marker").forEach((marker, i) => {
    const [colour, dashes] = chart.curves[i][1];
    const style = !dashes.length ? "solid" : dashes[0] > 1 ? "dashed" : "dotted";
    marker.style.cssText = `border-top: 3px ${style} ${colour ?? "currentColor"}`;
  });
  new ResizeObserver(() => plot.setSize(size())).observe(parent);
  new MutationObserver(() => plot.redraw()).observe(document.documentElement, {
    attributeFilter: ["data-theme"],
  });

  const draw = (points, x) => {
    marked = place(chart.x, x);
    const scaled = (value) => place(chart.y, value === null ? null : value * chart.scale);
    plot.setData([xs, ...chart.curves.map(([label]) => points.map((p) => scaled(p[label])))]);
  };
  return Object.assign(draw, { plot });
}
