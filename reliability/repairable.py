r"""Elements that are repaired, in the steady state.

Every argument and result is a pair :class:`Rates` of a failure rate :math:`\lambda` and a repair
rate :math:`\mu`, all in one unit of inverse time. Elements fail and are repaired independently.
The formulas keep the leading order in :math:`u = \lambda/\mu`. Their sources ask for
:math:`\mu/\lambda \ge 100`, and outside that range they give a :class:`RangeWarning`.
A negative rate, NaN or :math:`\mu = 0` raises a ``ValueError``.
"""

import math
from collections.abc import Callable, Sequence

from ._core.labels import keeps_labels
from ._core.numbers import NoSolutionError, divide, fails, require, resolution, sqrt
from ._core.rates import RangeWarning, Rates, RatesLike, as_repaired, outage_ratio, warn_of_range
from ._core.shapes import Star, Triangle, rotations

__all__ = [
    "RangeWarning",
    "Rates",
    "Star",
    "Triangle",
    "delta_to_star",
    "parallel",
    "series",
    "star_to_delta",
]


def _parallel(*rates: Rates) -> Rates:
    """The arithmetic alone, for rates that have been checked and warned of."""
    repair = sum(each.repair for each in rates)
    u = math.prod(outage_ratio(each) for each in rates)
    return Rates(u * repair, repair)


def _holds_elements(argument: object) -> bool:
    """Whether it is a collection of pairs, which would pass for one pair of arrays."""
    if isinstance(argument, Rates) or not isinstance(argument, list | tuple):
        return False
    # A tuple of two lists is such a pair of arrays.
    pair_types = (list, tuple) if isinstance(argument, list) else tuple
    return any(isinstance(each, pair_types) for each in argument)


def _numbered(rates: Sequence[RatesLike]) -> dict[str, RatesLike]:
    if len(rates) == 1 and _holds_elements(rates[0]):
        raise ValueError("rates must be separate arguments, not one list: write series(*elements)")
    return {f"rates[{i}]": each for i, each in enumerate(rates)}


@keeps_labels
def series(*rates: RatesLike) -> Rates:
    r"""All elements are needed: :math:`\lambda = \sum \lambda_i`, :math:`u = \sum u_i`.

    λ is exact, and μ is a little high. Kovalev–Serdyuk (1), Czursinow–Kowalow (1).

    >>> series(Rates(1, 1000), Rates(2, 250))
    Rates(failure=3, repair=333.3333333333333)
    """
    checked = as_repaired(_numbered(rates))
    failure = sum(each.failure for each in checked)
    u = sum(outage_ratio(each) for each in checked)
    # If nothing ever fails, any μ will do: take the limit for equal λ.
    harmonic_mean = len(checked) / sum(1 / each.repair for each in checked)
    return Rates(failure, divide(failure, u, otherwise=harmonic_mean))


@keeps_labels
def parallel(*rates: RatesLike) -> Rates:
    r"""One element is enough: :math:`\mu = \sum \mu_i`, :math:`u = \prod u_i`.

    μ is exact, and λ is a little high. Kovalev–Serdyuk (2), Czursinow–Kowalow (2).

    >>> parallel(Rates(1, 1000), Rates(2, 250))
    Rates(failure=0.01, repair=1250)
    """
    return _parallel(*as_repaired(_numbered(rates)))


@keeps_labels
def delta_to_star(
    ab: RatesLike, bc: RatesLike, ca: RatesLike, buses: Sequence[RatesLike | None] | None = None
) -> Star[Rates]:
    r"""The star with the triangle's λ and μ between each pair of corners.

    With perfect buses an arm is its two sides in parallel, :math:`ab \parallel ca`:
    Kovalev–Serdyuk (4), Czursinow–Kowalow (7).

    ``buses`` gives the rates of the corners a, b and c, with ``None`` for a perfect one. The
    arms then take the buses in, so every path through a failing corner must use its arm.
    For λ and for :math:`u` alike, by Czursinow–Kowalow (6), the arm at a is

    .. math:: a + (ab \parallel ca) + \tfrac12 (ab \parallel c) + \tfrac12 (ca \parallel b)
              - \tfrac12 (bc \parallel a).

    A ``ValueError`` is raised if that is negative.

    >>> delta_to_star(Rates(1, 1000), Rates(1, 500), Rates(2, 250)).a
    Rates(failure=0.01, repair=1250)
    """
    if buses is None:
        buses = (None, None, None)
    if len(buses) != 3:
        raise ValueError(f"buses must hold the rates at a, b and c, not {len(buses)} values")
    named = {"ab": ab, "bc": bc, "ca": ca}
    named |= {f"bus {at}": bus for at, bus in zip("abc", buses, strict=True) if bus is not None}
    given = dict(zip(named, as_repaired(named), strict=True))

    sides = rotations(given["ab"], given["bc"], given["ca"])
    bus_rates = rotations(given.get("bus a"), given.get("bus b"), given.get("bus c"))
    names = rotations("a", "b", "c")
    return Star(*map(_arm_at_first_corner, sides, bus_rates, names))


def _arm_at_first_corner(
    sides: Sequence[Rates], buses: Sequence[Rates | None], names: Sequence[str]
) -> Rates:
    """The arm at a. The other two follow by turning the triangle, and the names with it."""
    ab, bc, ca = sides
    a, b, c = buses
    both_sides = _parallel(ab, ca)
    if a is None and b is None and c is None:
        return both_sides

    # Each term of the formula, with its weight counted in halves so that exact input stays exact.
    terms = [(2, both_sides)]
    if c is not None:
        terms.append((1, _parallel(ab, c)))
    if b is not None:
        terms.append((1, _parallel(ca, b)))
    if a is not None:
        terms.append((-1, _parallel(bc, a)))
        terms.append((2, a))
    failure = sum(halves * term.failure for halves, term in terms) / 2
    u = sum(halves * outage_ratio(term) for halves, term in terms) / 2

    reason = (
        "no star exists: the arm at {0} would have a negative rate, because side {1}{2} fails "
        "too often during one repair of bus {0}"
    )
    require((failure >= 0) & (u >= 0), reason, names)
    return Rates(failure, divide(failure, u, otherwise=both_sides.repair))


@keeps_labels
def star_to_delta(a: RatesLike, b: RatesLike, c: RatesLike) -> Triangle[Rates]:
    r"""The triangle whose star, with perfect buses, is the given one.

    :math:`\mu_{ab} = (\mu_a + \mu_b - \mu_c)/2` and :math:`u_{ab} = \sqrt{u_a u_b / u_c}`.
    Kovalev–Serdyuk (5), Czursinow–Kowalow (8). There is no such triangle, and a ``ValueError``
    is raised, if one μ reaches the sum of the other two or if just one arm never fails.

    >>> star_to_delta(Rates(1, 10000), Rates(1, 10000), Rates(1, 10000)).ab
    Rates(failure=50.0, repair=5000.0)
    """
    arms = dict(zip("abc", as_repaired({"a": a, "b": b, "c": c}), strict=True))
    for corners in rotations("a", "b", "c"):
        start, end, far = (arms[corner] for corner in corners)
        # A sum that passes only by rounding, as 0.1 + 0.2 > 0.3 does, is refused too.
        margin = 1 + 4 * resolution(far.repair)
        reason = (
            "no triangle exists: the repair rates break the triangle inequality, since that of "
            "arm {2} is not below the sum of those of arms {0} and {1}"
        )
        require(start.repair + end.repair > far.repair * margin, reason, corners)
        reason = "no triangle exists: arm {2} never fails while arms {0} and {1} do"
        require((far.failure != 0) | (start.failure * end.failure == 0), reason, corners)
    sides = signed_triangle(*arms.values())
    warn_of_range({f"the new side {name}": side for name, side in sides._asdict().items()})
    return sides


def signed_triangle(a: Rates, b: Rates, c: Rates) -> Triangle[Rates]:
    """The sides that solve the equations of a repaired star, even if their rates are negative."""
    sides = []
    for start, end, far in rotations(a, b, c):
        repair = (start.repair + end.repair - far.repair) / 2
        u_start, u_end, u_far = outage_ratio(start), outage_ratio(end), outage_ratio(far)
        # Two arms that never fail leave a choice, and the symmetric triangle is taken.
        u = sqrt(divide(u_start * u_end, u_far, otherwise=u_start + u_end))
        sides.append(Rates(u * repair, repair))
    return Triangle(*sides)


class PoorSideError(NoSolutionError):
    """The triangle exists, but a reduction should not go on from it."""


def _usable_triangle(*arms: Rates) -> Triangle[Rates]:
    """The star's triangle, unless a side has μ/λ near 1, as unequal arms can make it.

    Formulas of the leading order say nothing there, and can put a network's λ out threefold.
    """
    sides = star_to_delta(*arms)
    refusal = PoorSideError("a new side has μ/λ below 2, so the package would avoid this step")
    if any(fails(side.repair >= 2 * side.failure, refusal) for side in sides):
        raise refusal
    return sides


#: Each step of a reduction, from the elements that go to those that come.
STEPS: dict[str, Callable[..., Sequence[Rates]]] = {
    "series": lambda *rates: [series(*rates)],
    "parallel": lambda *rates: [parallel(*rates)],
    "triangle to star": delta_to_star,
    "star to triangle": _usable_triangle,
}
