"""Sydor, Teslyuk and Denysyuk, 2014: the formulas as printed, and a simulation to check them.

The paper prints no numbers. The example is ours, in hours. The printed formulas are here to be
studied, and slow; for real work use :class:`reliability.branching.BranchingSystem`.
"""

import itertools
import math
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._core.numbers import Number, Result, exp
from ..branching import BranchingSystem, as_tree_values, check_needed_outputs, hazards_of

__all__ = ["EXAMPLE", "frequency_as_printed", "probability_as_printed", "shapes", "simulate"]

#: A root, 2 feeders, 3 panels on each and 4 ageing outputs on each panel.
EXAMPLE = BranchingSystem((2, 3, 4), (1e-6, 5e-6, 1e-5), sigma=20_000)


class _Count(NamedTuple):
    """How many elements of a level hang from a working path, and how many of those work."""

    supplied: int
    working: int


def _ways(branching: Sequence[int], x: int) -> Iterator[list[_Count]]:
    """Each way to have x outputs, as a count for every level below the root. Limits (4), (5)."""
    *upper_levels, children = branching
    if not upper_levels:
        if x <= children:
            yield [_Count(supplied=children, working=x)]
        return
    fewest_parents, most_parents = math.ceil(x / children), math.prod(upper_levels)
    for parents in range(fewest_parents, most_parents + 1):
        for above in _ways(upper_levels, parents):
            yield [*above, _Count(supplied=children * parents, working=x)]


def _binomial(count: _Count, p: Number) -> Result:
    """The chance of a level's count, if each of its elements works with probability p."""
    supplied, working = count
    return math.comb(supplied, working) * p**working * (1 - p) ** (supplied - working)


def _binomial_in_powers(count: _Count) -> list[tuple[int, int]]:
    """The same with (1 - p) multiplied out: each power of p, and its coefficient."""
    supplied, working = count
    failed = supplied - working
    return [
        (working + j, (-1) ** j * math.comb(supplied, working) * math.comb(failed, j))
        for j in range(failed + 1)
    ]


def probability_as_printed(system: BranchingSystem, x: int, t: Number) -> Result:
    """The probability that exactly x outputs work, for x from 1, by the paper's (3)–(7).

    >>> round(probability_as_printed(EXAMPLE, 24, 8760), 6)
    0.053714
    """
    check_needed_outputs(x, system.outputs)
    hazards, _ = hazards_of(as_tree_values(system.failure_rates, system.sigma, t))
    p_of_root, *p_of_levels = (exp(-hazard) for hazard in hazards)
    chances = (math.prod(map(_binomial, way, p_of_levels)) for way in _ways(system.branching, x))
    return p_of_root * sum(chances)


def frequency_as_printed(system: BranchingSystem, k: int, t: Number) -> Result:
    """The failure frequency by (9)–(11), whose terms cancel: give ``t`` as an mpmath number."""
    check_needed_outputs(k, system.outputs)
    hazards, hazard_rates = hazards_of(as_tree_values(system.failure_rates, system.sigma, t))

    @cache
    def rate_of_decay(powers: tuple[int, ...]) -> Result:
        """Minus the derivative in time of the product of each level's p to its power."""
        return np.dot(powers, hazard_rates) * exp(-np.dot(powers, hazards))

    # The reliability is a sum of such products. The root must work, so its factor is 1·p¹.
    root = [(1, 1)]
    total: Result = 0
    for x in range(k, system.outputs + 1):
        for way in _ways(system.branching, x):
            for term in itertools.product(root, *map(_binomial_in_powers, way)):
                powers, coefficients = zip(*term, strict=True)
                total += math.prod(coefficients) * rate_of_decay(powers)
    return total


def simulate(system: BranchingSystem, runs: int, seed: int) -> NDArray[np.float64]:
    """Draw the time at which each output is lost: one row a run, one column an output."""
    random = np.random.default_rng(seed)
    # Level by level: an element is lost when it fails, or when its parent is lost if sooner.
    lost = np.full((runs, 1), np.inf)
    for rate, children in zip(system.failure_rates, system.branching, strict=True):
        if rate:
            lost = np.minimum(lost, random.exponential(1 / rate, lost.shape))
        lost = lost.repeat(children, axis=1)
    worn_out = random.rayleigh(np.asarray(system.sigma, dtype=float), lost.shape)
    return np.asarray(np.minimum(lost, worn_out))


def shapes(outputs: int, depth: int) -> list[tuple[int, ...]]:
    """Every branching of this depth with this many outputs.

    >>> shapes(4, 2)
    [(1, 4), (2, 2), (4, 1)]
    """
    if outputs < 1 or depth < 1:
        raise ValueError(f"outputs and depth must be at least 1, not {outputs} and {depth}")
    if depth == 1:
        return [(outputs,)]
    divisors = [a for a in range(1, outputs + 1) if outputs % a == 0]
    return [(a, *rest) for a in divisors for rest in shapes(outputs // a, depth - 1)]
