"""The wrong turnings that several kinds of problem share, each with what to tell the student."""

import itertools
import math
from collections.abc import Callable, Iterable, Mapping
from typing import TypeVar

from .by_hand import listed
from .circuits import Bridge, Circuit
from .problem import HOURS_A_YEAR

Value = TypeVar("Value")


def untransformed(bridge: Bridge, solve: Callable[[Circuit], float]) -> dict[str, float]:
    """The two ways to get round a tie with series and parallel steps alone."""
    circuit, tie = bridge.circuit, bridge.tie
    return {
        f"That ignores the tie, line {tie}. Power can cross by it.": solve(circuit.without(tie)),
        f"That skips the transformation, as if the tie, line {tie}, never failed.": solve(
            circuit.shorted(tie)
        ),
    }


def misplaced(
    parts: str, right: Mapping[str, Value], solve: Callable[[dict[str, Value]], float]
) -> dict[str, float]:
    """The new elements' values in every wrong order."""
    slips = {}
    for order in list(itertools.permutations(right))[1:]:
        placed = dict(zip(right, order, strict=True))
        where = listed(f"{name} for {place}" for place, name in placed.items() if name != place)
        values = {place: right[name] for place, name in placed.items()}
        slips[f"That has the {parts}: it takes {where}."] = solve(values)
    return slips


def another_corner(asked: str, values: Mapping[str, float]) -> dict[str, float]:
    return {
        f"That is the arm at {corner}. An arm is made for the corner that it reaches.": value
        for corner, value in values.items()
        if corner != asked
    }


def hours_for_years(terms: Iterable[tuple[float, int]]) -> dict[str, float]:
    """From each term of a failure rate, and the number of elements that overlap in it."""
    wrong = math.fsum(rate * HOURS_A_YEAR ** (order - 1) for rate, order in terms)
    return {"That mixes hours with years. Per year, a repair of r hours has μ = 8760/r.": wrong}


def missed_cuts(terms: Mapping[tuple[str, ...], float]) -> dict[str, float]:
    """A sum over cuts, less each of them in turn."""
    total = sum(terms.values())
    return {
        f"That misses one cut, of the lines {listed(cut)}.": total - term
        for cut, term in terms.items()
    }
