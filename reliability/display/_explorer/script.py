"""An explorer as a script for a static page: its model, called with symbols and compiled."""

import dataclasses
import itertools
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import sympy

from ..._core.numbers import Conditions, recording_conditions
from .._charts import pens
from .._drawing import INK
from .controls import Chart, Choice, Slider, caption, scale, sweep
from .diagrams import OneOf, as_one_of, shape, sources
from .javascript import as_json, as_statements, beyond_rounding
from .model import Declaration, element_choice, first_in_use, inputs, is_deferred, remark


class _Check(NamedTuple):
    """A condition that the browser decides, and what follows if it is false."""

    condition: Any
    remark: str
    #: Whether there is then no solution, and not just a warning.
    fatal: bool
    #: The output that has no solution. None stands for all of them.
    needed_by: str | None


def _checks(explorer: Declaration, conditions: Conditions, needed_by: str | None) -> list[_Check]:
    checks = []
    for condition, problem in conditions:
        fatal = isinstance(problem, ValueError)
        sentence, output = remark(explorer, problem), needed_by if fatal else None
        checks.append(_Check(beyond_rounding(condition), sentence, fatal, output))
    return checks


def _function(explorer: Declaration, arguments: Mapping[str, Any], symbols: Sequence[Any]) -> str:
    """JavaScript from the sliders' values to the outputs and to the conditions that they need."""
    with recording_conditions() as shared:
        outputs = explorer.model(**arguments)
    values, checks = {}, _checks(explorer, shared, None)
    for label, output in outputs.items():
        with recording_conditions() as own:
            values[label] = sympy.sympify(output() if is_deferred(output) else output)
        checks += _checks(explorer, own, label)
    checks = list(dict.fromkeys(checks))

    body, codes = as_statements([*values.values(), *(check.condition for check in checks)])
    value_codes, condition_codes = codes[: len(values)], codes[len(values) :]
    shown = ",".join(
        f"{as_json(label)}:{code}" for label, code in zip(values, value_codes, strict=True)
    )
    needs = ",".join(
        f"[{code},...{as_json(check[1:])}]"
        for check, code in zip(checks, condition_codes, strict=True)
    )
    return f"({','.join(map(str, symbols))})=>{{{body}return [{{{shown}}},[{needs}]]}}"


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
        functions.append(_function(explorer, symbols | chosen, list(symbols.values())))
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
