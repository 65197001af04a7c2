"""Where a network is weak: its minimal cuts and its elements, each with its share of the failure.

Shares are exact, and they overlap, since two cuts can be out at once and a cut has several
elements. With repair they are shares of the outage time, and otherwise of the unreliability.
"""

import decimal
import math
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from ..._core.chance import Chance
from ..._core.numbers import divide
from .._model import Network
from .._values import Checked
from .cuts import minimal_cuts
from .diagram import FAILED, Diagram
from .evaluate import importances, probability
from .solver import outages_set_off
from .sweep import TooLargeError

#: The most cuts, whole or in part, that the search may hold at once.
MOST_CUTS = 200_000
# An importance is a difference, so a share below these is rounding: in doubles, and in decimals.
_LEAST_SHARE, _LEAST_LONG_SHARE, _LONG_DIGITS = 1e-12, 1e-50, 65
# Decimals are slow, and kept for diagrams of up to so many states.
_MOST_STATES_IN_DECIMALS = 50_000


class Cut(NamedTuple):
    elements: list[Hashable]
    #: The share in which all these elements are out.
    share: float


class WeakElement(NamedTuple):
    element: Hashable
    #: The share that would go if this element never failed.
    share: float
    #: With repair, the share of the outages that this element's failure sets off.
    share_of_outages: float | None


class WeakPoints(NamedTuple):
    """A load's minimal cuts and weakest elements, the largest shares first.

    A cut has ``elements`` and a ``share``. An element has its name as ``element``, a ``share``
    and, with repair, a ``share_of_outages``. Shares are NaN for a load that never fails.
    """

    #: The most elements in a cut. It is less than was asked for if there were too many cuts.
    order: int
    minimal_cuts: list[Cut]
    #: All the elements whose failure can matter.
    weakest_elements: list[WeakElement]


def weak_points(network: Network, diagram: Diagram, given: Checked, max_order: int) -> WeakPoints:
    """For a network in which some path joins the terminals."""
    chances, rates, _ = given.in_floats()
    total = probability(diagram, chances, FAILED)

    order, found = _cuts_within_reach(diagram, max_order)
    cuts = []
    for indices in found:
        all_out = math.prod(chances[i].unreliability for i in indices)
        cuts.append(Cut([network.names[i] for i in indices], _share(all_out, total)))

    importance = _resolved_importances(diagram, chances, total)
    of_outages: list[float | None] = [None] * len(chances)
    if rates:
        set_off = outages_set_off(importance, chances, rates)
        frequency = sum(set_off)
        of_outages = [_share(part, frequency) for part in set_off]
    elements = [
        WeakElement(name, _share(importance[i] * chances[i].unreliability, total), of_outages[i])
        for i, name in enumerate(network.names)
        if importance[i] * chances[i].unreliability
    ]
    return WeakPoints(order, sorted(cuts, key=_largest_first), sorted(elements, key=_largest_first))


def _resolved_importances(diagram: Diagram, chances: Sequence[Chance], total: float) -> list[float]:
    """The importances, with 0 for one whose share cannot be told from rounding."""

    def above(least: float, found: Sequence[float]) -> list[float]:
        pairs = zip(map(float, found), chances, strict=True)
        return [each if each * q > least * total else 0.0 for each, (_, q) in pairs]

    found = above(_LEAST_SHARE, importances(diagram, chances))
    if all(found[level.element] or not chances[level.element].unreliability for level in diagram):
        return found
    if sum(level.size for level in diagram) > _MOST_STATES_IN_DECIMALS:
        return found
    with decimal.localcontext(prec=_LONG_DIGITS):
        in_decimals = [_in_decimals(*chance) for chance in chances]
        return above(_LEAST_LONG_SHARE, importances(diagram, in_decimals))


def _in_decimals(p: float, q: float) -> Chance:
    """Of the two, the smaller holds the digits."""
    smaller = +decimal.Decimal(min(p, q))
    return Chance(smaller, 1 - smaller) if p < q else Chance(1 - smaller, smaller)


def _share(part: float, whole: float) -> float:
    return float(divide(part, whole, otherwise=math.nan))


def _largest_first(point: Cut | WeakElement) -> float:
    # Shares that differ by rounding alone keep the order of the elements.
    return -float(f"{point.share:.9e}")


def _cuts_within_reach(diagram: Diagram, max_order: int) -> tuple[int, list[list[int]]]:
    """The highest order whose cuts can be listed, and their elements' indices, shortest first."""
    # By bisection, with the first try at the order asked for, which nearly always succeeds.
    reached, too_high = 0, min(max_order, len(diagram)) + 1
    order, found = too_high - 1, []
    while order > reached:
        try:
            found, reached = minimal_cuts(diagram, order, MOST_CUTS), order
        except TooLargeError:
            too_high = order
        order = (reached + too_high) // 2
    is_complete = reached == len(diagram)
    return max_order if is_complete else reached, found
