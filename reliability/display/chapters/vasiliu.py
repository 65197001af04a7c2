"""Circuits and explorers for Vasiliu, 2019."""

from dataclasses import replace
from typing import Any

from ..._core.numbers import Number
from ...nonrepairable import all_joined, bridge_error, delta_to_centred_star, delta_to_star, series
from ...papers import vasiliu as paper
from .. import Chart, Diagram, Drawing, Explorer, circuit
from .._explorer.model import labelled
from .._layout import STAR, Positions
from ._common import reliability_slider, shapes, solver_for, stage, star, triangle

__all__ = ["BRIDGE_EXPLORER", "CENTRE_EXPLORER", "conditioned", "network", "shapes", "transformed"]

_AT: Positions = {"A": (0, 0), "C": (2.5, 1.3), "D": (2.5, -1.3), "B": (4.4, 0)}


def network() -> Drawing:
    """The bridge."""
    return circuit(paper.NETWORK, _AT)


def transformed() -> Drawing:
    """The bridge with its left triangle replaced by a star."""
    return stage("", "+e14:A-O +e15:C-O +e45:D-O e2:C-B e3:D-B", {**_AT, "O": (1.6, 0)}, "A B")


def conditioned() -> list[Drawing]:
    """The bridge with its middle element working, and failed."""
    merged: Positions = {"A": (0, 0), "CD": (2.2, 0), "B": (4.4, 0)}
    return [
        stage("e5 works", "e4:A-CD e1:A-CD e2:CD-B e3:CD-B", merged, "A B"),
        stage("e5 has failed", "e1:A-C e4:A-D e2:C-B e3:D-B", _AT, "A B"),
    ]


def _bridge(**p: Number) -> dict[str, Any]:
    exact = solver_for(paper.NETWORK)
    error = bridge_error(*(p[str(name)] for name in paper.NETWORK.names))
    return {
        "Exact reliability": exact.reliability(p),
        "By the star": paper.hand_reduction(dict(p.items())),
        "Star − exact": error,
        "Error in Q": -error / exact.unreliability(p),
        **labelled("p of {}", p),
    }


_PLACES = {"e1": "A to C", "e4": "A to D", "e5": "the tie", "e2": "C to B", "e3": "D to B"}
_SLIDERS = {name: reliability_slider(name, f"{name}, {at}", 0.9) for name, at in _PLACES.items()}

#: The five reliabilities against the star's error.
BRIDGE_EXPLORER = Explorer(
    "How far is the star from the truth?",
    [*_SLIDERS.values()],
    _bridge,
    {"Exact reliability": "", "By the star": "", "Star − exact": "", "Error in Q": "%"},
    [Chart(_SLIDERS["e5"], ["Error in Q"], "Star's error in Q (%)", follows=True)],
    [Diagram(paper.NETWORK, _AT)],
)


def _centre(ab: Number, bc: Number, ca: Number) -> dict[str, Any]:
    a, b, c, centre = delta_to_centred_star(ab, bc, ca)
    return {
        "All joined, in the triangle": all_joined(ab, bc, ca),
        "In the plain star": series(*delta_to_star(ab, bc, ca)),
        "In the star with a centre": series(a, b, c) * centre,
        "Centre, pₒ": centre,
        "Exactly one": 1,
        **labelled("p of {}", {"ab": ab, "bc": bc, "ca": ca, "a": a, "b": b, "c": c, "o": centre}),
    }


_AB = reliability_slider("ab", "side ab", 0.3)

#: The fourth parameter that a plain star lacks.
CENTRE_EXPLORER = Explorer(
    "What must the star's centre be worth?",
    [_AB, reliability_slider("bc", "side bc", 0.3), reliability_slider("ca", "side ca", 0.3)],
    _centre,
    {
        "Centre, pₒ": "",
        "All joined, in the triangle": "",
        "In the star with a centre": "",
        "In the plain star": "",
    },
    [Chart(_AB, ["Centre, pₒ", "Exactly one"], "Weight of the centre", follows=True)],
    [
        triangle("The triangle"),
        replace(star("Its star, with a centre"), elements=[*STAR, ("o", "o", None)]),
    ],
)
