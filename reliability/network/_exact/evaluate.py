"""Probabilities and importances, read off a diagram for given chances of the elements.

A *case* is one set of chances. Arrays hold many cases, and any other kind of number one. The
inner functions treat all alike: each reliability and unreliability is a row with an entry for
each case, of floats or else of Python objects such as fractions and symbols.
"""

import itertools
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import partial

import numpy as np

from ..._core.chance import Chance
from ..._core.numbers import Result, clip, is_symbolic, plain
from .diagram import FAILED, FIRST_STATE, WORKS, Array, Diagram, Entrance

# The most numbers that one pass over the diagram holds; further cases wait for the next pass.
_PASS_SIZE = 1 << 20


def probability(diagram: Diagram, chances: Sequence[Chance], outcome: int) -> Result:
    """The probability of FAILED or of WORKS, in the chances' own kind of number.

    It is a sum of positive terms, so a tiny one keeps its digits.
    """
    widest = max((level.size for level in diagram), default=1)
    measure = partial(probability_of_rows, diagram, outcome=outcome)
    result = in_passes(measure, chances, states_held=widest)
    if result.dtype == float:  # below the normal doubles, rounding has taken over
        result[result < np.finfo(float).tiny] = 0
    return clip(plain(result), 0, 1)


def both_outcomes(diagram: Diagram, chances: Sequence[Chance]) -> Chance:
    return Chance(probability(diagram, chances, WORKS), probability(diagram, chances, FAILED))


def importances(diagram: Diagram, chances: Sequence[Chance]) -> list[Result]:
    """For each element, the probability that it alone decides the outcome."""
    all_states = sum(level.size for level in diagram) or 1
    measure = partial(_importances_of_rows, diagram, symbolic=is_symbolic(chances[0].reliability))
    return [plain(each) for each in in_passes(measure, chances, states_held=all_states)]


def in_passes(
    measure: Callable[[list[Chance]], Array], chances: Sequence[Chance], states_held: int
) -> Array:
    """Apply a measure to the chances as rows, and give its cases the shape of the input.

    :param states_held: how many numbers the measure holds at once for each case.
    """
    sample = chances[0].reliability
    in_floats = any(isinstance(p, float | complex | np.ndarray) for p, _ in chances)
    # The axes are the element, p or q, and the case.
    double = complex if np.iscomplexobj(sample) else float
    table = np.array(chances, dtype=double if in_floats else object).reshape(len(chances), 2, -1)
    case_count, cases_per_pass = table.shape[2], max(1, _PASS_SIZE // states_held)
    passes = []
    for first in range(0, max(case_count, 1), cases_per_pass):  # an empty array gets a pass too
        batch = table[:, :, first : first + cases_per_pass]
        passes.append(measure([Chance(p, q) for p, q in batch]))
    result = np.concatenate(passes, axis=-1)
    return result.reshape(result.shape[:-1] + np.shape(sample))


def _zeros(count: int, rows: Sequence[Chance]) -> Array:
    """So many rows of zeros, with the cases and the kind of number of the chances."""
    sample = rows[0].reliability
    return np.zeros((count, len(sample)), dtype=sample.dtype)


def _upwards(diagram: Diagram, rows: Sequence[Chance], outcome: int) -> Iterator[Array]:
    """The probability of ending in the outcome, from each place that a decision can lead to.

    Each array lists the two outcomes and then one level's states. The first is for what lies
    below the last level, which is the outcomes alone. The last is for the top level.
    """
    outcomes = _zeros(FIRST_STATE, rows)
    outcomes[outcome] = 1
    below = outcomes
    yield below
    for element, on_failure, on_success in reversed(diagram):
        p, q = rows[element]
        if_failed, if_working = below.take(on_failure, axis=0), below.take(on_success, axis=0)
        if below.dtype == object:
            # Where the element cannot matter, its p + q stays out of the algebra.
            is_irrelevant = (on_failure == on_success)[:, np.newaxis]
            here = np.where(is_irrelevant, if_failed, if_failed * q + if_working * p)
        else:
            # The same sum in place, since a level can have millions of states.
            if_failed *= q
            if_working *= p
            here = np.add(if_failed, if_working, out=if_failed)
        below = np.concatenate([outcomes, here])
        yield below


def probability_of_rows(diagram: Diagram, rows: Sequence[Chance], outcome: int) -> Array:
    """The outcome's probability in each case, for chances that are rows already."""
    for level in _upwards(diagram, rows, outcome):
        top = level  # only the last is wanted, and a list would hold them all
    start = FIRST_STATE if diagram else FAILED
    return np.asarray(top[start])


def _gains(diagram: Diagram, rows: Sequence[Chance], symbolic: bool) -> list[Array]:
    """For each level and state, how much likelier success is if the element works than if not."""
    gains = []
    to_work, to_fail = _upwards(diagram, rows, WORKS), _upwards(diagram, rows, FAILED)
    # Each level meets the probabilities of the level below it, so the top's are left over.
    for level, works, fails in zip(reversed(diagram), to_work, to_fail, strict=False):
        gain = fails[level.on_failure] - fails[level.on_success]
        if not symbolic:
            # Of two equal differences, that of the smaller terms loses fewer digits.
            same_gain = works[level.on_success] - works[level.on_failure]
            gain = np.where(fails[level.on_failure] < works[level.on_success], gain, same_gain)
            gain = np.maximum(gain, 0)
        gains.append(gain)
    return gains[::-1]


def _downwards(diagram: Diagram, rows: Sequence[Chance]) -> Iterator[Array]:
    """For each level from the top, the probability of reaching each outcome and each state."""
    reached = _zeros(FIRST_STATE + diagram[0].size, rows)
    reached[FIRST_STATE] = 1
    yield reached
    for (element, on_failure, on_success), following in itertools.pairwise(diagram):
        p, q = rows[element]
        here = reached[FIRST_STATE:]
        reached = np.concatenate([reached[:FIRST_STATE], _zeros(following.size, rows)])
        np.add.at(reached, on_failure, here * q)
        np.add.at(reached, on_success, here * p)
        yield reached


def _importances_of_rows(diagram: Diagram, rows: Sequence[Chance], symbolic: bool) -> Array:
    """An element's importance is its gain in each state, times the chance to reach that state."""
    result = _zeros(len(rows), rows)  # an element on no path has no level, and stays at 0
    gains = _gains(diagram, rows, symbolic)
    for level, gain, reached in zip(diagram, gains, _downwards(diagram, rows), strict=False):
        result[level.element] = (reached[FIRST_STATE:] * gain).sum(axis=0)
    return result


def chances_of_nodes(
    diagram: Diagram, entrances: Sequence[Entrance], rows: Sequence[Chance]
) -> dict[Hashable, Chance]:
    """Each node's chance to be joined to the source, and not to be.

    Each is a sum over the states in which the node enters: the chance to get there, times that of
    the outcome from there with this node as the target. Nothing is subtracted.
    """
    entering: dict[int, list[Entrance]] = defaultdict(list)
    for entrance in entrances:
        entering[entrance.depth].append(entrance)
    arrivals = {
        entrance.node: (reached[FAILED].copy(), reached[FIRST_STATE + entrance.unchosen])
        for depth, reached in enumerate(_downwards(diagram, rows))
        for entrance in entering[depth]
    }
    found = {}
    outcomes = zip(_upwards(diagram, rows, WORKS), _upwards(diagram, rows, FAILED), strict=True)
    for height, onwards in enumerate(outcomes):
        for node, _, _, chosen in entering[len(diagram) - height]:
            source_lost, arrival = arrivals[node]
            p, q = ((arrival * each[FIRST_STATE + chosen]).sum(axis=0) for each in onwards)
            found[node] = Chance(p, source_lost + q)
    return found
