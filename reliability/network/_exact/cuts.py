"""Minimal cuts, read off the decision diagram, and the estimate that rests on them."""

import itertools
import math
from collections.abc import Hashable, Iterable
from typing import TypeAlias

import numpy as np

from ... import repairable
from ..._core.rates import Rates
from .._values import RepairedValues, by_name
from .diagram import FAILED, FIRST_STATE, WORKS, Array, Diagram
from .sweep import TooLargeError

#: Each cut is a set of element indices.
Cuts: TypeAlias = frozenset[frozenset[int]]

_NO_CUTS: Cuts = frozenset()
# Once the network has failed, nothing more needs to. Once it works, nothing can cut it.
_CUTS_OF_OUTCOMES: dict[int, Cuts] = {FAILED: frozenset([frozenset()]), WORKS: _NO_CUTS}


def check_order(name: str, order: int | None) -> None:
    if order is not None and not (isinstance(order, int | np.integer) and order >= 1):
        raise ValueError(f"{name} must be a whole number, at least 1, not {order!r}")


def _fewest_failures_to_reach(diagram: Diagram) -> list[Array]:
    """For each level and state, the fewest failures on any way to it from the top."""
    fewest = [np.zeros(1, dtype=np.int32)]
    for level, following in itertools.pairwise(diagram):
        arriving = np.full(FIRST_STATE + following.size, len(diagram), dtype=np.int32)
        np.minimum.at(arriving, level.on_failure, fewest[-1] + 1)
        np.minimum.at(arriving, level.on_success, fewest[-1])
        fewest.append(arriving[FIRST_STATE:])
    return fewest


def _shortest_cuts(diagram: Diagram) -> tuple[float, float]:
    """The least order of a cut, and how many cuts have it. This lists none, and so is quick."""
    of_outcomes = np.array([[0, math.inf], [1, 0]])
    orders, counts = of_outcomes
    for _, on_failure, on_success in reversed(diagram):
        ways = np.array([orders[on_failure] + 1, orders[on_success]])
        least = ways.min(axis=0)
        count = ((ways == least) * counts[np.array([on_failure, on_success])]).sum(axis=0)
        orders, counts = np.hstack([of_outcomes, [least, count]])
    return orders[FIRST_STATE], counts[FIRST_STATE]


def minimal_cuts(diagram: Diagram, max_order: int, most_held: float = math.inf) -> list[list[int]]:
    """The minimal cuts of up to so many elements, shortest first. With no path, one is empty.

    From the bottom up, each state gets its own cuts: the minimal sets of undecided elements
    whose failure leads from it to FAILED. States on no short enough cut are passed over.

    A state's cuts without its element are those of the successor in which the element works.
    Its cuts with the element are those of the other successor, plus the element, unless the
    element is needless: that is, unless the cut C holds a cut W of the working successor.
    But a failure never helps, so W also cuts the failed successor, where C is minimal. So C can
    hold W only by being W, and a difference of sets finds the needless ones with no search for
    subsets. The limit on the order hides no such W: the working successor is reached with no more
    failures than the state, so it keeps cuts at least as long.

    :raises TooLargeError: if the states of one level have over ``most_held`` cuts between them.
    """
    if not diagram:
        return [[]]
    max_order = min(max_order, len(diagram))
    too_many = TooLargeError(f"there are too many cuts of up to {max_order} elements")
    if most_held < math.inf:
        order, count = _shortest_cuts(diagram)
        if order <= max_order and count > most_held:
            raise too_many
    cuts_below = _CUTS_OF_OUTCOMES
    # The order of the shortest cut: 0 from FAILED, and too long to count from WORKS.
    shortest_of_outcomes = np.array([0, max_order + 1])
    shortest_below = shortest_of_outcomes
    failures_above = _fewest_failures_to_reach(diagram)
    for element, on_failure, on_success in reversed(diagram):
        shortest = np.minimum(shortest_below[on_failure] + 1, shortest_below[on_success])
        longest_allowed = max_order - failures_above.pop()
        cuts_here, held = dict(_CUTS_OF_OUTCOMES), 0
        for state in np.flatnonzero(shortest <= longest_allowed).tolist():
            if_working = cuts_below.get(on_success[state], _NO_CUTS)
            if_failed = cuts_below.get(on_failure[state], _NO_CUTS)
            need_the_element = if_failed - if_working
            cuts = if_working | {cut | {element} for cut in need_the_element}
            longest = int(longest_allowed[state])
            cuts_here[FIRST_STATE + state] = frozenset(cut for cut in cuts if len(cut) <= longest)
            held += len(cuts_here[FIRST_STATE + state])
            if held > most_held:
                raise too_many
        cuts_below = cuts_here
        shortest_below = np.concatenate([shortest_of_outcomes, shortest])
    found = map(sorted, cuts_below.get(FIRST_STATE, _NO_CUTS))
    return sorted(found, key=lambda cut: (len(cut), cut))


def cut_set_estimate(cuts: Iterable[Iterable[Hashable]], rates: RepairedValues) -> Rates:
    """The cut-set method: each cut's elements in parallel, and all cuts in series.

    Like the formulas that it uses, it holds for μ/λ ≥ 100. Given all minimal cuts it
    overstates λ; given only the small ones it may err either way.

    :param cuts: minimal cuts, as from :meth:`ExactSolver.minimal_cuts`.
    :param rates: one value for all elements, or the rates of each by name.

    >>> cut_set_estimate([("L1", "L2")], {"L1": Rates(1, 1000), "L2": Rates(2, 250)})
    Rates(failure=0.01, repair=1250.0)
    """
    groups = [tuple(cut) for cut in cuts]
    if not groups or not all(groups):
        raise ValueError("cuts must hold at least one cut, and no empty one")
    names = [name for cut in groups for name in cut]
    edges = [name for name in names if isinstance(name, tuple) and len(name) in (2, 3)]
    given = by_name(rates, names, edges)
    if missing := [name for name in names if name not in given]:
        raise ValueError(f"rates has no element {missing[0]!r}")
    each_cut = [repairable.parallel(*(given[name] for name in cut)) for cut in groups]
    return repairable.series(*each_cut)
