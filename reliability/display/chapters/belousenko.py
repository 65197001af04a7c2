"""Circuits and explorers for Belousenko, Kovalev, Sovpel' and Yarmolenko, 1997."""

import math
from collections.abc import Hashable
from functools import partial
from typing import Any

from ..._core.numbers import Number
from ...nonrepairable import approximate_star_to_delta, cubic_coefficients, star_to_delta
from ...papers import belousenko as paper
from .. import Chart, Diagram, Drawing, Explorer, Slider, circuit
from .._explorer.model import labelled
from .._layout import SIDES, Positions
from ._common import reliability_slider, solver_for, stage, star, triangle, triangle_and_star

__all__ = ["CUBIC_EXPLORER", "CURVE_EXPLORER", "network", "shapes", "stages"]

_AT: Positions = {
    "A": (0, 0),
    "O1": (1.8, 1.5),
    "O2": (1.8, -1.5),
    "B": (5.2, 0.8),
    "C": (5.2, -0.8),
    "T": (7.4, 0),
}


def network() -> Drawing:
    """The stand-in network. Two of its lines cross without touching."""
    return circuit(paper.NETWORK, _AT)


def shapes() -> list[Drawing]:
    """A star and its triangle."""
    return triangle_and_star("a b c", "ab bc ca", "a b c")[::-1]


def stages() -> list[Drawing]:
    """The stand-in after each round of the paper's reduction."""
    at: Positions = {"A": (0, 0), "B": (3.4, 1.7), "C": (3.4, -1.7), "T": (6.2, 0)}
    with_centre, load = {**at, "o": (2.2, 0)}, "7:B-T 9:C-T"
    sides = "+ab₁:A-B +ab₂:A-B +ca₁:A-C +ca₂:A-C +bc₁:B-C +bc₂:B-C"
    wide: Positions = {"A": (0, 0), "B": (4, 2.1), "C": (4, -2.1), "T": (7.4, 0)}
    return [
        stage("both stars become triangles", f"{sides} 6:B-C {load}", wide, "A T"),
        stage("parallel sides merge", f"+ab:A-B +ca:A-C +bc:B-C {load}", at, "A T"),
        stage("the triangle becomes a star", f"+a:A-o +b:B-o +c:C-o {load}", with_centre, "A T"),
    ]


def _cubic(a: Number, b: Number, c: Number, x: Number) -> dict[str, Any]:
    sides = star_to_delta(a, b, c)._asdict()

    def short(side: str) -> Any:
        return getattr(approximate_star_to_delta(a, b, c), side)

    def excess(side: str) -> Any:
        return short(side) - sides[side]

    return {
        **labelled("p of {}", {"a": a, "b": b, "c": c}),
        **labelled("Side {}", sides),
        **labelled("Side {}, by the short rule", {side: partial(short, side) for side in sides}),
        **labelled("Gap in {}", {side: partial(excess, side) for side in sides}),
        "Product of the factors": math.prod(k * x + 1 for k in cubic_coefficients(a, b, c)),
        "8x": 8 * x,
        "Largest root": paper.cubic_roots(a, b, c)[-1],
    }


_ARM = reliability_slider("a", "arm a", 0.9)

#: The three sides as the star changes, by the cubic and by the short rule.
CUBIC_EXPLORER = Explorer(
    "Which triangle replaces this star?",
    [_ARM, reliability_slider("b", "arm b", 0.8), reliability_slider("c", "arm c", 0.7)],
    _cubic,
    {
        **{f"Side {side}{how}": "" for how in ("", ", by the short rule") for side in SIDES},
        "Largest root": "",
    },
    [
        Chart(_ARM, [f"Side {side}" for side in SIDES], "Side, by the cubic", follows=True),
        Chart(
            _ARM,
            [f"Gap in {side}" for side in SIDES],
            "Short rule − cubic",
            follows=True,
        ),
        Chart(
            Slider("x", "x", "", 0.05, 2000, 1),
            ["Product of the factors", "8x"],
            "The cubic's two halves",
            log=True,
            limits=(0.3, 3e4),
        ),
    ],
    [
        star("The star"),
        triangle("Its triangle", {"p": "Side {}"}),
    ],
)

_LINES = {"source": ["1", "2"], "hubs": ["3", "4", "5", "6", "8"], "load": ["7", "9"]}


def _curves(t: Number, **factors: Number) -> dict[str, Any]:
    rates: dict[Hashable, Number] = {
        line: paper.FAILURE_RATES[line] * factors[group]
        for group, lines in _LINES.items()
        for line in lines
    }
    p = paper.reliabilities(t, rates)
    exact, cubic = solver_for(paper.NETWORK).reliability(p), paper.hand_reduction(p)

    def short() -> Any:
        return paper.hand_reduction(p, short_rules=True)

    return {
        "Exact": exact,
        "Cubic": cubic,
        "Short rules": short,
        "Cubic − exact": cubic - exact,
        "Short rules − exact": lambda: short() - exact,
        **labelled("p of {}", p),
    }


def _at_a_hub(*corners: str) -> str:
    return (
        "the short rule has no triangle: at a hub, the line to {2} fails less often than those to "
        "{0} and {1} fail together, which makes side {0}{1} negative"
    ).format(*map(str.upper, corners))


def _factor(group: str, label: str) -> Slider:
    return Slider(group, label, "× the paper's", 0.25, 3, 1, changes=_LINES[group])


_TIME = Slider("t", "Time", "h", 250, 12_000, 2000, step=250)

#: The errors of the paper's Figure 3, as the failure rates change.
CURVE_EXPLORER = Explorer(
    "When are the short rules good enough?",
    [
        _TIME,
        _factor("source", "λ of lines 1 and 2, at the source"),
        _factor("hubs", "λ of lines 3, 4, 5, 6 and 8"),
        _factor("load", "λ of lines 7 and 9, at the load"),
    ],
    _curves,
    dict.fromkeys(["Exact", "Cubic", "Short rules", "Cubic − exact", "Short rules − exact"], ""),
    [
        Chart(_TIME, ["Cubic − exact", "Short rules − exact"], "Error in reliability"),
        Chart(_TIME, ["Cubic − exact"], "The cubic's error, magnified"),
    ],
    [Diagram(paper.NETWORK, _AT, "Each line's reliability at this time")],
    explain=_at_a_hub,
)
