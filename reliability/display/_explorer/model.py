"""An explorer's declaration, and its model called with numbers."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from types import FunctionType
from typing import Any, NamedTuple

from ..._core.numbers import NoSolutionError, Number
from ...repairable import RangeWarning, Rates
from .controls import Chart, Choice, Slider
from .diagrams import OneOf, View, all_sources

_OUT_OF_RANGE = "Some μ/λ is below 100 here, which is outside the method's stated range."


@dataclass(frozen=True, repr=False)
class Declaration:
    """The fields of an ``Explorer``, for the modules that turn it into something to look at."""

    title: str
    controls: Sequence[Slider | Choice]
    model: Callable[..., Mapping[str, Any]]
    readouts: Mapping[str, str]
    charts: Sequence[Chart]
    diagrams: Sequence[View | OneOf] = ()
    wording: Mapping[str, str] = field(default_factory=dict)
    explain: Callable[..., str] | None = None

    def __post_init__(self) -> None:
        drawn = _drawn_elements(self)
        for slider in sliders(self):
            if missing := [name for name in slider.changes if name not in drawn]:
                raise ValueError(f"slider {slider.name} changes {missing[0]}, which no diagram has")


class Outcome(NamedTuple):
    """Each output, or None where it has no solution; and what the reader should be told."""

    values: dict[str, Number | None]
    remarks: list[str]


def inputs(explorer: Declaration) -> dict[str, Slider | Choice]:
    """The model's arguments by name: the controls, and the sliders that only a chart varies."""
    swept = [chart.along for chart in explorer.charts]
    return {control.name: control for control in (*explorer.controls, *swept)}


def sliders(explorer: Declaration) -> list[Slider]:
    return [control for control in explorer.controls if isinstance(control, Slider)]


def first_in_use(explorer: Declaration) -> Slider | None:
    """The slider that counts as in use until the reader takes one up: that of the first chart."""
    return next((c.along for c in explorer.charts if c.along in explorer.controls), None)


def _drawn_elements(explorer: Declaration) -> set[str]:
    return {element for sources in all_sources(explorer.diagrams) for element in sources}


def element_choice(explorer: Declaration) -> Choice | None:
    """The choice, if there is one, whose options are elements of the diagrams."""
    drawn = _drawn_elements(explorer)
    choices = (control for control in explorer.controls if isinstance(control, Choice))
    return next((choice for choice in choices if drawn.issuperset(choice.options)), None)


def _shown_outputs(explorer: Declaration) -> list[str]:
    labels = [*explorer.readouts, *(label for chart in explorer.charts for label in chart.curves)]
    for sources in all_sources(explorer.diagrams):
        labels += [label for by_symbol in sources.values() for label in by_symbol.values()]
    return labels


def is_deferred(output: Any) -> bool:
    return isinstance(output, FunctionType | partial)  # a sympy symbol can be callable too


def as_sentence(problem: Exception, explain: Callable[..., str] | None) -> str:
    if isinstance(problem, RangeWarning):
        return _OUT_OF_RANGE
    corners = problem.corners if isinstance(problem, NoSolutionError) else ()
    reason = explain(*corners) if explain and corners else str(problem)
    return f"{reason[:1].upper()}{reason[1:]}."


def labelled(label: str, values: Mapping[Any, Any]) -> dict[str, Any]:
    """A model's outputs: each element's value, with the element's name put into the label."""
    return {label.format(name): value for name, value in values.items()}


def labelled_rates(rates: Mapping[Any, Rates], label: str = "of {}") -> dict[str, Any]:
    failures = labelled(f"λ {label}", {name: each.failure for name, each in rates.items()})
    return failures | labelled(f"μ {label}", {name: each.repair for name, each in rates.items()})


def require_outputs(explorer: Declaration, outputs: Mapping[str, Any]) -> None:
    if missing := [label for label in _shown_outputs(explorer) if label not in outputs]:
        raise ValueError(f"the explorer shows {missing[0]!r}, which its model does not return")


def remark(explorer: Declaration, problem: Exception) -> str:
    sentence = as_sentence(problem, explorer.explain)
    for phrase, own_phrase in explorer.wording.items():
        sentence = sentence.replace(phrase, own_phrase)
    return sentence


def evaluate(explorer: Declaration, settings: Mapping[str, Any]) -> Outcome:
    """The outputs at these settings, with one remark at most: a refusal, or else a warning."""
    start = {name: control.value for name, control in inputs(explorer).items()}
    values: dict[str, Number | None] = {}
    refusals: list[Exception] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", RangeWarning)
        try:
            outputs = explorer.model(**{**start, **settings})
        except ValueError as refusal:
            return Outcome(dict.fromkeys(_shown_outputs(explorer)), [remark(explorer, refusal)])
        for label, output in outputs.items():
            try:
                values[label] = output() if is_deferred(output) else output
            except ValueError as refusal:
                values[label] = None
                refusals.append(refusal)
    out_of_range = [w.message for w in caught if isinstance(w.message, RangeWarning)]
    problems = [*refusals, *out_of_range]
    return Outcome(values, [remark(explorer, problems[0])] if problems else [])
