"""An explorer at one setting, as HTML that needs no script."""

import math
from collections.abc import Mapping
from html import escape
from typing import Any

from ..._core.numbers import Number
from .._charts import plot
from .._drawing import panels
from .._text import number, percent, printed, shortest
from .controls import Chart, Choice, Slider, caption, scale, sweep
from .diagrams import OneOf, View, drawing, sources
from .model import Declaration, element_choice, evaluate, first_in_use, inputs, require_outputs

_Values = Mapping[str, Number | None]


def _reading(value: Number | None, unit: str) -> str:
    if value is None:
        return "no solution"
    if unit == "%":
        return percent(value, 3, sign=True)
    return f"{number(value, 5)} {unit}".strip()


def on_block(symbol: str, value: Number | None) -> str:
    """A value as an element has it written on it. ``text.js`` writes it likewise."""
    if value is None:
        return f"no {symbol}"
    if symbol != "p":
        return f"{symbol} {shortest(value, 3)}"
    q = 1 - float(value)
    if 0 < q < 1e-6:
        return f"1 − {shortest(q, 2)}"
    nines = max(0, math.floor(-math.log10(abs(q)))) if q else 0
    return shortest(value, 3 + nines)


def _picked(choice: Choice, settings: Mapping[str, Any]) -> str:
    """The label of a choice's current option."""
    setting = settings.get(choice.name, choice.value)
    return next(label for label, option in choice.options.items() if option == setting)


def _current_view(
    explorer: Declaration, diagram: View | OneOf, settings: Mapping[str, Any], values: _Values
) -> View:
    if not isinstance(diagram, OneOf):
        return diagram
    if isinstance(choice := inputs(explorer).get(diagram.chosen_by), Choice):
        return diagram.views[_picked(choice, settings)]
    solved = {label: value for label in diagram.views if (value := values[label]) is not None}
    return diagram.views[min(diagram.views, key=lambda label: solved.get(label, math.inf))]


def _diagrams(
    explorer: Declaration, settings: Mapping[str, Any], values: _Values, in_use: Slider | None
) -> str:
    marked = list(in_use.changes) if in_use else []
    if choice := element_choice(explorer):
        marked.append(_picked(choice, settings))
    drawings, descriptions = [], []
    for diagram in explorer.diagrams:
        view = _current_view(explorer, diagram, settings, values)
        texts, broken, elements = {}, [], []
        for element, labels in sources(view).items():
            own = {symbol: values[label] for symbol, label in labels.items()}
            rows = [on_block(symbol, value) for symbol, value in own.items()]
            texts[element] = "\n".join(rows)
            elements.append(", ".join([element, *rows]) + " (marked)" * (element in marked))
            if any(value is None or value < 0 for value in own.values()):
                broken.append(element)
        drawings.append(drawing(view, texts, marked, broken))
        descriptions.append(f"{view.title or 'The circuit'}: {'; '.join(elements)}.")
    return panels(tuple(drawings), " ".join(descriptions)) if drawings else ""


def _limits(chart: Chart, values: _Values) -> tuple[float, float] | None:
    """A chart's fixed limits, unless the current setting would lie outside them."""
    low, high = chart.limits or (math.inf, -math.inf)
    here = [y * scale(chart) for label in chart.curves if (y := values[label]) is not None]
    return chart.limits if all(low <= y <= high for y in here) else None


def _charts(
    explorer: Declaration, settings: Mapping[str, Any], values: _Values, in_use: Slider | None
) -> str:
    """The charts that have something to show. Those along one slider share its sweep."""
    swept = [in_use if chart.follows and in_use else chart.along for chart in explorer.charts]
    outputs_along = {
        along: [evaluate(explorer, {**settings, along.name: x}).values for x in sweep(along)]
        for along in set(swept)
    }
    drawings, descriptions = [], []
    for chart, along in zip(explorer.charts, swept, strict=True):
        curves = {}
        for label in chart.curves:
            ys = [outputs[label] for outputs in outputs_along[along]]
            curves[label] = [math.nan if y is None else y * scale(chart) for y in ys]
        if all(sum(map(math.isfinite, curve)) < 2 for curve in curves.values()):
            continue  # one point draws no line
        log = ("x" if along.step is None else "") + ("y" if chart.log else "")
        mark = settings.get(along.name, along.value) if along in explorer.controls else None
        axes = caption(along), chart.label
        limits = _limits(chart, values)
        drawings.append(plot(sweep(along), curves, *axes, log=log, mark=mark, ylim=limits))
        descriptions.append(f"Chart of {chart.label} against {caption(along)}.")
    return panels(tuple(drawings), " ".join(descriptions)) if drawings else ""


def results(explorer: Declaration, settings: Mapping[str, Any], in_use: Slider | None) -> str:
    """The diagrams, charts and numbers at these settings, with one slider in use."""
    values, remarks = evaluate(explorer, settings)
    require_outputs(explorer, values)
    rows = "".join(
        f'<tr><th style="text-align: left; padding-right: 1em">{escape(label)}</th>'
        f"<td>{escape(_reading(values[label], unit))}</td></tr>"
        for label, unit in explorer.readouts.items()
    )
    return (
        _diagrams(explorer, settings, values, in_use)
        + _charts(explorer, settings, values, in_use)
        + f'<p class="remark">{escape(" ".join(remarks))}</p>'
        + f'<table class="readouts">{rows}</table>'
    )


def _starting_value(control: Slider | Choice) -> str:
    if isinstance(control, Choice):
        return next(iter(control.options))
    return f"{printed(f'{control.value:g}')} {control.unit}".strip()


def as_still(explorer: Declaration) -> str:
    """The explorer at its starting values, for print and for readers without JavaScript."""
    settings = "; ".join(f"{c.label}: {_starting_value(c)}" for c in explorer.controls)
    return (
        f'<div class="still"><p class="settings">{escape(settings)}.</p>'
        f"{results(explorer, {}, first_in_use(explorer))}</div>"
    )
