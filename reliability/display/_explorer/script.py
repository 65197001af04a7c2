"""An explorer as a script for a static page: its model, called with symbols and compiled."""

import dataclasses
import itertools
from functools import partial
from typing import Any

import sympy

from .._charts import pens
from .._drawing import INK
from .controls import Chart, Choice, Slider, caption, scale, sweep
from .diagrams import OneOf, as_one_of, shape, sources
from .javascript import as_function, as_json
from .model import Declaration, element_choice, first_in_use, inputs, remark


def _control(control: Slider | Choice) -> dict[str, Any]:
    if isinstance(control, Choice):
        return {"name": control.name, "label": control.label, "options": list(control.options)}
    return dataclasses.asdict(control)


def _axis(slider: Slider) -> dict[str, Any]:
    return {"label": caption(slider), "log": slider.step is None, "values": sweep(slider)}


def _diagram(diagram: OneOf) -> dict[str, Any]:
    views = [
        {"key": key, "title": view.title, "shape": shape(view), "sources": sources(view)}
        for key, view in diagram.views.items()
    ]
    return {"views": views, "chosenBy": diagram.chosen_by}


def _chart(chart: Chart) -> dict[str, Any]:
    # Ink has no colour of its own here, since it follows the page's theme.
    themed = [(None if colour == INK else colour, dashes) for colour, dashes in pens(chart.curves)]
    return {
        "along": chart.along.name,
        "follows": chart.follows,
        "y": {"label": chart.label, "log": chart.log, "limits": chart.limits},
        "scale": scale(chart),
        "curves": list(zip(chart.curves, themed, strict=True)),
    }


def as_script(explorer: Declaration) -> str:
    """The script that registers an explorer with the book's ``explorer.js``."""
    sliders = [c for c in inputs(explorer).values() if isinstance(c, Slider)]
    choices = [c for c in explorer.controls if isinstance(c, Choice)]
    symbols = {slider.name: sympy.Symbol(f"s{i}") for i, slider in enumerate(sliders)}
    # One function for each combination of choices, the last choice varying fastest.
    functions = []
    for picked in itertools.product(*(choice.options.values() for choice in choices)):
        chosen = {choice.name: value for choice, value in zip(choices, picked, strict=True)}
        model = partial(explorer.model, **symbols, **chosen)
        functions.append(as_function(list(symbols.values()), model, partial(remark, explorer)))
    in_use, choice = first_in_use(explorer), element_choice(explorer)
    description = {
        "controls": [_control(control) for control in explorer.controls],
        "inputs": [[slider.name, slider.value] for slider in sliders],
        "readouts": list(explorer.readouts.items()),
        "axes": {slider.name: _axis(slider) for slider in sliders},
        "charts": [_chart(chart) for chart in explorer.charts],
        "diagrams": [_diagram(as_one_of(diagram)) for diagram in explorer.diagrams],
        "firstInUse": in_use and in_use.name,
        "elementChoice": choice and choice.name,
    }
    return (
        "<script>(window.explorers??=[]).push({root:document.currentScript.parentElement,"
        f"...{as_json(description)},models:[{','.join(functions)}]}})</script>"
    )
