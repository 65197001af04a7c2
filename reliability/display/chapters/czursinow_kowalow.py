"""Circuits and explorers for Czursinow and Kowalow, 1993."""

from collections.abc import Hashable
from typing import Any

from ..._core.numbers import Number
from ...papers import czursinow_kowalow as paper
from ...repairable import Rates
from .. import Chart, Diagram, Drawing, Explorer, Slider, circuit
from .._explorer.model import labelled_rates
from .._layout import Positions
from ._common import RATES_ON_BLOCKS, solver_for, stage, triangle_and_star

__all__ = ["ARM_EXPLORER", "BUS_EXPLORER", "bypassed", "network", "shapes", "transformed"]

_AT: Positions = {"m": (0, 0), "n": (2.5, 1.3), "l": (2.5, -1.3), "T": (4.4, 0)}


def network() -> Drawing:
    """Our mine supply."""
    return circuit(paper.NETWORK, _AT)


def shapes() -> list[Drawing]:
    """The paper's triangle with its buses, and the star that takes them in."""
    return triangle_and_star("m n l", "b d c", "i j k", buses=True)


def transformed() -> Drawing:
    """The mine supply after the transformation."""
    return stage("", "+i:m-o +j:n-o +k:l-o x:n-T y:l-T", {**_AT, "o": (1.6, 0)}, "m T")


def bypassed() -> list[Drawing]:
    """The supply with a direct line z, before and after a transformation that is not allowed."""
    at: Positions = {"m": (0, 1.4), "n": (2.2, 0.3), "l": (2.2, -2.6), "T": (4.4, 1.4)}
    before, after, rest = "b:m-n c:m-l d:n-l m:m n:n l:l", "i:m-o j:n-o k:l-o", "x:n-T y:l-T +z:m-T"
    return [
        stage("bus m feeds line z", f"{before} {rest}", at, "m T"),
        stage("z now bypasses the bus", f"{after} {rest}", {**at, "o": (1, -0.6)}, "m T"),
    ]


def _compared(rates: dict[Hashable, Rates]) -> dict[str, Any]:
    exact = solver_for(paper.NETWORK).steady_state(rates).failure_rate
    shortfall = paper.shortfall(rates)

    def by_star() -> Any:
        return paper.hand_reduction(rates).failure

    return {
        "Exact λ": exact,
        "λ by the star": by_star,
        "Error in λ": lambda: by_star() / exact - 1,
        "Predicted by the shortfall": -shortfall / exact,
        "With the shortfall added": lambda: (by_star() + shortfall) / exact - 1,
        "λ of the arm i": lambda: paper.arms(rates).a.failure,
        **labelled_rates(rates),
    }


# Farther apart than in the figures, since each element carries two values.
_SPREAD: Positions = {"m": (0, 0), "n": (3.2, 1.4), "l": (3.2, -1.4), "T": (6.4, 0)}
_MINE = Diagram(paper.NETWORK, _SPREAD, values=RATES_ON_BLOCKS)


def _no_star(corner: str, *_: str) -> str:
    """The package calls the corners a, b and c."""
    names = {"a": ("i", "the tie d", "m"), "b": ("j", "line c", "n"), "c": ("k", "line b", "l")}
    arm, line, bus = names[corner]
    return (
        f"no star exists: the arm {arm} would have a negative rate, because {line} fails too often "
        f"during one repair of bus {bus}"
    )


def _buses(source: Number, far: Number, lines: Number) -> dict[str, Any]:
    factors = {"m": source, "n": far, "l": far}
    return _compared(
        {
            name: Rates(rates.failure * factors.get(str(name), lines), rates.repair)
            for name, rates in paper.RATES.items()
        }
    )


_TIMES = "× the example's"
_FAR = Slider("far", "λ of buses n and l", _TIMES, 0.1, 300, 100, changes=["n", "l"])

#: The quality of the buses against the star's shortfall.
BUS_EXPLORER = Explorer(
    "How poor may the buses be before the star falls short?",
    [
        Slider("source", "λ of the source bus m", _TIMES, 0.001, 100, 1, changes=["m"]),
        _FAR,
        Slider("lines", "λ of all five lines", _TIMES, 0.03, 2, 1, changes=list("bcdxy")),
    ],
    _buses,
    {
        **dict.fromkeys(["Exact λ", "λ by the star"], "/h"),
        **dict.fromkeys(
            ["Error in λ", "Predicted by the shortfall", "With the shortfall added"], "%"
        ),
    },
    [Chart(_FAR, ["Error in λ", "With the shortfall added"], "Star's error (%)", follows=True)],
    [_MINE],
    explain=_no_star,
)


def _arm(tie: Number, bus: Number, repair: Number) -> dict[str, Any]:
    rates: dict[Hashable, Rates] = dict.fromkeys("bcxy", Rates(1e-5, 1))
    rates |= dict.fromkeys("nl", Rates(1e-7, 1))
    return _compared(rates | {"d": Rates(tie, 1), "m": Rates(bus, repair)})


_TIE = Slider("tie", "λ of the tie d", "/h", 1e-5, 1e-2, 1e-3, changes=["d"])

#: How a poor tie and a slowly repaired bus drive an arm below zero.
ARM_EXPLORER = Explorer(
    "When does the star cease to exist?",
    [
        _TIE,
        Slider("bus", "λ of bus m", "/h", 1e-7, 1e-5, 1e-5, changes=["m"]),
        Slider("repair", "μ of bus m", "/h", 1e-3, 1, 1e-3, changes=["m"]),
    ],
    _arm,
    {"λ of the arm i": "/h", "Exact λ": "/h", "λ by the star": "/h", "Error in λ": "%"},
    [Chart(_TIE, ["Error in λ"], "Star's error in λ (%)", limits=(-105, 5), follows=True)],
    [_MINE],
    explain=_no_star,
)
