"""Belousenko, Kovalev, Sovpel' and Yarmolenko, 1997: the nine-element example.

Our copy lacks the paper's Figure 2, so the network here is a stand-in of ours. It fits the
steps that the text describes, and carries the paper's failure rates, read as per hour.
"""

import math
from collections.abc import Hashable, Mapping
from functools import partial
from types import MappingProxyType

from .. import nonrepairable
from .._core.numbers import Number, Result, require, sqrt
from ..network import Chance, ExactSolver, Network
from ..nonrepairable import largest_root, parallel, series
from ._ledger import PrintedNumber, Verdict

__all__ = [
    "FAILURE_RATES",
    "LEDGER",
    "NETWORK",
    "cubic_roots",
    "hand_reduction",
    "reliabilities",
]

# element: its two nodes, then λ
_TABLE = {
    "1": ("A", "O1", 2.45e-4),
    "2": ("A", "O2", 1.9e-4),
    "3": ("B", "O2", 2.01e-4),
    "4": ("C", "O1", 2.29e-4),
    "5": ("B", "O1", 2.5e-4),
    "6": ("B", "C", 2.32e-4),
    "7": ("B", "T", 2e-4),
    "8": ("C", "O2", 1.8e-4),
    "9": ("C", "T", 2.09e-4),
}

#: The stand-in, from A to T. Its numbering was picked to match the paper's exact value,
#: so that match is no evidence for it.
NETWORK = Network([(name, start, end) for name, (start, end, _) in _TABLE.items()], "A", "T")
#: The paper's failure rates.
FAILURE_RATES: Mapping[Hashable, float] = MappingProxyType(
    {name: rate for name, (_, _, rate) in _TABLE.items()}
)


def reliabilities(
    t: Number, failure_rates: Mapping[Hashable, Number] = FAILURE_RATES
) -> dict[Hashable, Result]:
    """The reliability of each element after ``t`` hours."""
    return {name: Chance.after(rate, t).reliability for name, rate in failure_rates.items()}


def hand_reduction(p: Mapping[Hashable, Number], *, short_rules: bool = False) -> Result:
    """The paper's steps on the stand-in: by the cubic and (3), or else by (14) and (13).

    >>> round(hand_reduction(reliabilities(2000)), 6)
    0.709331
    """
    to_delta = (
        nonrepairable.approximate_star_to_delta if short_rules else nonrepairable.star_to_delta
    )
    to_star = (
        nonrepairable.approximate_delta_to_star if short_rules else nonrepairable.delta_to_star
    )
    # The stars at O1 and O2 become two triangles on A, B and C, which lie in parallel.
    first = to_delta(p["1"], p["5"], p["4"])
    second = to_delta(p["2"], p["3"], p["8"])
    ab = parallel(first.ab, second.ab)
    bc = parallel(first.bc, second.bc, p["6"])
    ca = parallel(first.ca, second.ca)
    a, b, c = to_star(ab, bc, ca)
    return series(a, parallel(series(b, p["7"]), series(c, p["9"])))


def cubic_roots(a: Number, b: Number, c: Number) -> tuple[Result, Result, Result]:
    """The three roots of the paper's (10) for a star's arms, in rising order.

    >>> [round(root, 3) for root in cubic_roots(0.5, 0.5, 0.5)]
    [-6.244, 0.184, 2.059]
    """
    k = nonrepairable.cubic_coefficients(a, b, c)
    require(math.prod(k) != 0, "with two perfect arms the equation is no cubic")
    largest = largest_root(*k)
    # The other two, from their sum and product.
    total = -sum(1 / each for each in k) - largest
    product = -1 / (math.prod(k) * largest)
    negative = (total - sqrt(total**2 - 4 * product)) / 2
    return negative, product / negative, largest


def _exact() -> float:
    return float(ExactSolver(NETWORK).over_time(FAILURE_RATES, 2000).reliability)


def _method() -> float:
    return float(hand_reduction(reliabilities(2000)))


_WHY = "Our copy lacks Figure 2, the network itself. The computed value is our stand-in's"
_entry = partial(PrintedNumber, "belousenko-1997", declared=Verdict.NOT_CHECKABLE)

#: The three results that the paper prints.
LEDGER = (
    _entry(
        "R(2000 h), exact",
        "last paragraph",
        "0.707655",
        _exact,
        note=f"{_WHY}, whose numbering was picked to give this match: it is no evidence.",
    ),
    _entry("R(2000 h), by the method", "last paragraph", "0.709974", _method, note=f"{_WHY}."),
    _entry("R(2000 h), read from Fig. 3", "last paragraph", "0.71", _method, note=f"{_WHY}."),
)
