"""Circuits and explorers for Vasiliu, 2019."""

from typing import Any

from ..._core.numbers import Number
from ...nonrepairable import all_joined, bridge_error, delta_to_centred_star, delta_to_star, series
from ...papers import vasiliu as paper
from .. import Chart, Diagram, Drawing, Explorer, circuit
from .._layout import Positions
from ._common import (
    BRIDGE,
    BRIDGE_SLIDERS,
    CORNERS,
    STAR,
    TIE,
    TRIANGLE,
    labelled,
    reliability_slider,
    shapes,
    solver_for,
    stage,
)

__all__ = ["BRIDGE_EXPLORER", "CENTRE_EXPLORER", "conditioned", "network", "shapes", "transformed"]


def network() -> Drawing:
    """The bridge."""
    return circuit(paper.NETWORK, BRIDGE)


def transformed() -> Drawing:
    """The bridge with its left triangle replaced by a star."""
    rows = "e14:A-O e15:C-O e45:D-O e2:C-B e3:D-B"
    return stage("", rows, {**BRIDGE, "O": (1.6, 0)}, "A B", "e14 e15 e45")


def conditioned() -> list[Drawing]:
    """The bridge with its middle element working, and failed."""
    merged: Positions = {"A": (0, 0), "CD": (2.2, 0), "B": (4.4, 0)}
    return [
        stage("e5 works", "e4:A-CD e1:A-CD e2:CD-B e3:CD-B", merged, "A B"),
        stage("e5 has failed", "e1:A-C e4:A-D e2:C-B e3:D-B", BRIDGE, "A B"),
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


#: The five reliabilities against the star's error.
BRIDGE_EXPLORER = Explorer(
    "How far is the star from the truth?",
    BRIDGE_SLIDERS,
    _bridge,
    {"Exact reliability": "", "By the star": "", "Star − exact": "", "Error in Q": "%"},
    [Chart(TIE, ["Error in Q"], "Star's error in Q (%)", follows=True)],
    [Diagram(paper.NETWORK, BRIDGE)],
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
    dict.fromkeys(
        [
            "Centre, pₒ",
            "All joined, in the triangle",
            "In the star with a centre",
            "In the plain star",
        ],
        "",
    ),
    [Chart(_AB, ["Centre, pₒ", "Exactly one"], "Weight of the centre", follows=True)],
    [
        Diagram(TRIANGLE, CORNERS, "The triangle"),
        Diagram([*STAR, ("o", "o", None)], CORNERS, "Its star, with a centre"),
    ],
)
