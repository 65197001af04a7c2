/* Brings the page's explorers to life. Their formulas arrive compiled from the package. */
"use strict";

function startExplorer(explorer) {
  const LOG_STEPS = 100;
  const add = (parent, tag, properties = {}) =>
    parent.appendChild(Object.assign(document.createElement(tag), properties));
  const choices = explorer.controls.filter((control) => control.options);
  const settings = Object.fromEntries(explorer.inputs);

  function evaluate(at) {
    const picked = choices.reduce((index, c) => index * c.options.length + at[c.name], 0);
    const [values, conditions] = explorer.models[picked](...explorer.inputs.map(([n]) => at[n]));
    const broken = conditions.filter(([holds]) => !holds);
    const refusals = broken.filter(([, , fatal]) => fatal);
    for (const [, , , neededBy] of refusals)
      for (const label of neededBy === null ? Object.keys(values) : [neededBy]) values[label] = null;
    return { values, remark: (refusals[0] ?? broken[0])?.[1] ?? "" };
  }

  /* Each of these two builds a control, and returns the function that resets it. */
  function choice(row, control) {
    const select = add(row, "select", { name: control.name });
    for (const text of control.options) add(select, "option", { textContent: text });
    select.addEventListener("change", () => {
      settings[control.name] = select.selectedIndex;
      update();
    });
    return () => (settings[control.name] = select.selectedIndex = 0);
  }

  function slider(row, { name, label, unit, low, high, value, step }) {
    const shown = add(row, "span", { className: "setting", ariaHidden: "true" });
    const scale = step ? { min: low, max: high, step } : { min: 0, max: LOG_STEPS, step: 1 };
    const input = add(row, "input", { type: "range", name, ariaLabel: label, ...scale });
    const set = (number) => {
      settings[name] = shown.dataset.value = number;
      input.ariaValueText = shown.textContent = `${explorerText.short(number)} ${unit}`.trim();
    };
    input.addEventListener("input", () => {
      const position = input.valueAsNumber;
      // Rounded here, so that the value shown is the value used.
      set(step ? position : Number((low * (high / low) ** (position / LOG_STEPS)).toPrecision(3)));
      update();
    });
    return () => {
      input.value = step ? value : (LOG_STEPS * Math.log(value / low)) / Math.log(high / low);
      set(value);
    };
  }

  const live = add(explorer.root, "div", { className: "live" });
  const panel = add(live, "div", { className: "controls" });
  const resets = explorer.controls.map((control) => {
    const row = add(panel, "label");
    add(row, "span", { textContent: control.label });
    return (control.options ? choice : slider)(row, control);
  });
  const button = add(panel, "button", { type: "button", textContent: "Reset to the example" });
  const table = add(live, "table", { className: "readouts" });
  const cells = explorer.readouts.map(([label]) => {
    const row = add(table, "tr");
    add(row, "th", { textContent: label, scope: "row" });
    return add(row, "td");
  });
  const message = add(live, "p", { className: "remark", role: "status" });
  const charts = add(live, "div", { className: "charts", role: "img", ariaLabel: explorer.alt });
  explorer.draws = explorer.charts.map((chart) => explorerChart(add(charts, "div"), chart));

  function reading(value, unit) {
    if (value === null) return "no solution";
    if (unit === "%") return `${value > 0 ? "+" : ""}${explorerText.number(100 * value, 3)}%`;
    return `${explorerText.number(value, 5)} ${unit}`.trim();
  }

  function update() {
    const { values, remark } = evaluate(settings);
    explorer.readouts.forEach(([label, unit], i) => {
      cells[i].dataset.value = values[label];
      cells[i].textContent = reading(values[label], unit);
    });
    if (message.textContent !== remark) message.textContent = remark;
    const sweeps = {};
    explorer.charts.forEach(({ along, xs }, i) => {
      sweeps[along] ??= xs.map((x) => evaluate({ ...settings, [along]: x }).values);
      explorer.draws[i](sweeps[along], settings[along]);
    });
  }

  function reset() {
    resets.forEach((restore) => restore());
    update();
  }

  button.addEventListener("click", reset);
  reset();
  explorer.root.classList.add("awake");
  performance.mark("explorer-awake");
}

document.addEventListener("DOMContentLoaded", () => window.explorers?.forEach(startExplorer));
