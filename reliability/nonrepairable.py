"""Elements that are never repaired.

Every argument and result is a reliability :math:`p`: the probability, from 0 to 1, that an
element still works. Its complement is :math:`q = 1 - p`. Elements fail independently.
The two transformations also take a :class:`~reliability.network.Chance`, which keeps the digits
of a tiny :math:`q`. Anything else as an argument raises a ``ValueError``.
"""

# Each formula serves floats, arrays, mpmath numbers and symbols alike: N is that kind. So a
# special case is a `where` or a `divide`, never an `if`. Arithmetic on N is untyped.
# mypy: warn-return-any=False

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, Generic, Literal, NamedTuple, TypeAlias, overload

import numpy as np

from ._core.chance import Chance, as_chances
from ._core.labels import keeps_labels
from ._core.numbers import (
    N,
    Number,
    Result,
    Value_co,
    acos,
    as_probabilities,
    choose,
    clip,
    cos,
    divide,
    require,
    resolution,
    sqrt,
    where,
)
from ._core.precision import transform_chances
from ._core.shapes import Star, Triangle, rotations

__all__ = [
    "CentredStar",
    "Star",
    "Triangle",
    "all_joined",
    "approximate_delta_to_star",
    "approximate_star_to_delta",
    "bridge",
    "bridge_error",
    "cubic_coefficients",
    "delta_to_centred_star",
    "delta_to_star",
    "kappa",
    "pairs_joined",
    "parallel",
    "series",
    "star_to_delta",
]

Bound: TypeAlias = Literal["lower", "upper"]

# An arm near 1 gives its q only to within so many roundings of 1.
_ROUNDINGS = 2
# A bound's second form works on 1 - p, which in doubles has lost the digits of a smaller p.
_TINY = 1e-6


class CentredStar(NamedTuple, Generic[Value_co]):
    """A star's three arms, and the weight of a centre that can fail."""

    a: Value_co
    b: Value_co
    c: Value_co
    centre: Value_co


def _numbered(p: tuple[Number, ...]) -> list[Result]:
    if not p:
        raise ValueError("p must hold at least one element")
    if len(p) == 1 and isinstance(p[0], list | tuple):
        raise ValueError("p must be separate arguments, not one list: write series(*elements)")
    return as_probabilities({f"p[{i}]": value for i, value in enumerate(p)})


@keeps_labels
def series(*p: N | float) -> N:
    r"""All elements are needed: :math:`\prod p_i`. Exact. Vasiliu (1), Belousenko (1).

    >>> series(0.5, 0.25)
    0.125
    """
    every: Result = math.prod(_numbered(p))
    return every


@keeps_labels
def parallel(*p: N | float) -> N:
    r"""One element is enough: :math:`1 - \prod q_i`. Exact. Vasiliu (2), Belousenko (2).

    >>> parallel(0.5, 0.75)
    0.875
    """
    either: Result = 0
    for value in _numbered(p):
        either = either + (1 - either) * value  # 1 - prod(q) would lose a tiny p
    return either


@keeps_labels
def pairs_joined(ab: N | float, bc: N | float, ca: N | float) -> Triangle[N]:
    r"""The probability that a triangle joins each pair of its corners.

    :math:`P_{ab} = 1 - q_{ab}(1 - p_{bc}\,p_{ca})`, and so on round. Exact. Vasiliu (13)–(15).

    >>> pairs_joined(0.5, 0.5, 0.5).ab
    0.625
    """
    sides = as_probabilities({"ab": ab, "bc": bc, "ca": ca})
    return Triangle(*(parallel(direct, series(x, y)) for direct, x, y in rotations(*sides)))


@keeps_labels
def all_joined(ab: N | float, bc: N | float, ca: N | float) -> N:
    r"""The probability :math:`P_{abc}` that a triangle joins all three corners. Exact.

    That takes at least two working sides.

    >>> all_joined(0.5, 0.5, 0.5)
    0.5
    """
    ab, bc, ca = as_probabilities({"ab": ab, "bc": bc, "ca": ca})
    # If ab works, either other side will do. If it has failed, both are needed.
    return ab * parallel(bc, ca) + (1 - ab) * series(bc, ca)


def _split_products(ab: Number, bc: Number, ca: Number) -> list[Result]:
    """Solve a·b = ab, b·c = bc, c·a = ca; where that leaves a choice, share equally."""
    # The two products that hold a factor, over the one that does not, give its square.
    squares = [divide(x * y, far, otherwise=x + y) for x, far, y in rotations(ab, bc, ca)]
    return [sqrt(square) for square in squares]


def _star_matching_pairs(ab: Number, bc: Number, ca: Number) -> list[Result]:
    return [clip(arm, 0, 1) for arm in _split_products(*pairs_joined(ab, bc, ca))]


@overload
def delta_to_star(
    ab: N | float, bc: N | float, ca: N | float, bound: Bound | None = None
) -> Star[N]: ...
@overload
def delta_to_star(
    ab: Chance, bc: Chance, ca: Chance, bound: Bound | None = None
) -> Star[Chance]: ...
@keeps_labels
def delta_to_star(ab: Any, bc: Any, ca: Any, bound: Bound | None = None) -> Star:
    r"""The star that joins each pair of corners as often as the triangle does.

    :math:`p_a = \sqrt{P_{ab} P_{ca} / P_{bc}}`, with :math:`P` from :func:`pairs_joined`.
    It exists for every triangle. Inside a network the step is an approximation.
    Vasiliu (17)–(19), Belousenko (3).

    :param bound: ``"lower"`` gives a star that raises no network's reliability, and ``"upper"``
        one that lowers none, provided that the corners cannot fail. One of the two is the star
        above, and :func:`kappa` of the sides says which. The other joins each corner to at least
        one of the others as often as the triangle does: it is :func:`star_to_delta` applied to
        the :math:`q`. In floats a bound holds up to rounding. Not in the papers.

    >>> round(delta_to_star(0.9, 0.9, 0.9).a, 6)
    0.990454
    >>> [round(delta_to_star(0.9, 0.8, 0.7, bound).a, 6) for bound in ("lower", "upper")]
    [0.971058, 0.972459]
    >>> side = Chance.of_failure(1e-9)
    >>> print(f"{delta_to_star(side, side, side, 'lower').a.unreliability:.6g}")
    1e-18
    """
    return Star(*_transform(_star, {"ab": ab, "bc": bc, "ca": ca}, bound))


@keeps_labels
def delta_to_centred_star(ab: N | float, bc: N | float, ca: N | float) -> CentredStar[N]:
    r"""The star with a failing centre, which replaces a triangle exactly in any network.

    :math:`p_a = P_{abc} / P_{bc}` and :math:`p_o = P_{ab} P_{bc} P_{ca} / P_{abc}^2`.
    The centre can exceed 1: it is a weight, and not always a probability. Not in the papers.

    >>> delta_to_centred_star(0.5, 0.5, 0.5)
    CentredStar(a=0.8, b=0.8, c=0.8, centre=0.9765625)
    """
    pairs, whole = pairs_joined(ab, bc, ca), all_joined(ab, bc, ca)
    opposite_pairs = (pairs.bc, pairs.ca, pairs.ab)
    arms = []
    for opposite, plain_arm in zip(opposite_pairs, delta_to_star(ab, bc, ca), strict=True):
        arm = clip(divide(whole, opposite, otherwise=0), 0, 1)
        # A triangle that never joins all three has one side at most, and its plain star is exact.
        arms.append(where(whole == 0, plain_arm, arm))
    a, b, c = arms
    centre = divide(math.prod(pairs), whole**2, otherwise=1)
    return CentredStar(a, b, c, centre)


@keeps_labels
def cubic_coefficients(a: N | float, b: N | float, c: N | float) -> Star[N]:
    r"""The three :math:`k` of the cubic :math:`(k_a x + 1)(k_b x + 1)(k_c x + 1) = 8x`.

    :math:`k_a = q_a (p_b + p_c) + q_b q_c`, and so on round: Belousenko's
    :math:`a + b - c` and its like in (8), written without a subtraction.

    >>> cubic_coefficients(0.5, 0.5, 0.5).a
    0.75
    """
    arms = as_probabilities({"a": a, "b": b, "c": c})
    return Star(*((1 - p) * (x + y) + (1 - x) * (1 - y) for p, x, y in rotations(*arms)))


def largest_root(ka: Number, kb: Number, kc: Number) -> Result:
    """The largest x with (ka·x + 1)(kb·x + 1)(kc·x + 1) = 8x. No k may be zero."""
    # Divided by its leading coefficient, the cubic is x³ + 3·shift·x² + slope·x + 1/lead.
    lead = ka * kb * kc
    shift = (ka * kb + kb * kc + kc * ka) / (3 * lead)
    slope = (ka + kb + kc - 8) / lead
    # With x = 2·radius·cos(angle) − shift, it becomes radius³·cos(3·angle) = height.
    radius = sqrt(shift**2 - slope / 3)
    height = (shift * slope - 1 / lead) / 2 - shift**3
    angle = acos(clip(height / radius**3, -1, 1)) / 3
    # Nothing cancels: the largest root is never close to the middle one, nor far smaller
    # than the negative one.
    return 2 * radius * cos(angle) - shift


def _triangle_matching_pairs(a: Number, b: Number, c: Number) -> list[Result]:
    k = cubic_coefficients(a, b, c)

    # Two perfect arms make a k zero and leave no cubic. There a harmless one is solved
    # instead, and its root is not used.
    two_perfect = math.prod(k) == 0
    root = largest_root(*(where(two_perfect, 1, each) for each in k))

    def q_of_side(start: Number, end: Number, k_opposite: Number) -> Result:
        symmetric = sqrt((1 - start) + (1 - end))
        return where(two_perfect, symmetric, 2 / (k_opposite * root + 1))

    q = Triangle(q_of_side(a, b, k.c), q_of_side(b, c, k.a), q_of_side(c, a, k.b))

    # A side is 1 - q, but that would lose a tiny side's digits. Its corners are joined either
    # by the side, or without it by the way round, and the side is taken from that sum.
    sides = []
    for joined, (q_own, q_next, q_last) in zip((a * b, b * c, c * a), rotations(*q), strict=True):
        only_the_way_round = q_own * (1 - q_next) * (1 - q_last)
        sides.append(where(joined == 0, 0, clip(joined - only_the_way_round, 0, 1)))
    return sides


@overload
def star_to_delta(
    a: N | float, b: N | float, c: N | float, bound: Bound | None = None
) -> Triangle[N]: ...
@overload
def star_to_delta(
    a: Chance, b: Chance, c: Chance, bound: Bound | None = None
) -> Triangle[Chance]: ...
@keeps_labels
def star_to_delta(a: Any, b: Any, c: Any, bound: Bound | None = None) -> Triangle:
    r"""The triangle that joins each pair of corners as often as the star does.

    :math:`q_{bc} = 2 / (k_a x + 1)`, where :math:`x` is the largest root of the cubic of
    :func:`cubic_coefficients`. It exists for every star; with two perfect arms it is not
    unique, and the symmetric one is given. In doubles the absolute error is below
    :math:`10^{-14}`. Inside a network the step is an approximation. Belousenko (4)–(12).

    :param bound: as for :func:`delta_to_star`; neither the corners nor the centre may fail. Here
        the test is :func:`kappa` of the arms' :math:`q`, and the second triangle is
        :func:`delta_to_star` applied to the :math:`q`.

    >>> [round(side, 6) for side in star_to_delta(0.9, 0.8, 0.7)]
    [0.662381, 0.322254, 0.529588]
    >>> [round(side, 6) for side in star_to_delta(0.9, 0.8, 0.7, bound="upper")]
    [0.668549, 0.324184, 0.535376]
    """
    return Triangle(*_transform(_triangle, {"a": a, "b": b, "c": c}, bound))


@keeps_labels
def kappa(x: N | float, y: N | float, z: N | float) -> N:
    r"""The sign test of a transformation: :math:`\kappa = x + y + z - xyz - 1`.

    Give it the :math:`p` of a triangle's sides, or the :math:`q` of a star's arms. Above 0 the
    papers' step is an upper bound on the reliability of any network, below 0 a lower bound, and
    at 0 it is exact. Equal values give 0 at :math:`2 \sin(\pi / 18)`. Not in the papers.

    >>> kappa(0.5, 0.5, 0.5)
    0.375
    """
    x, y, z = as_probabilities({"x": x, "y": y, "z": z})
    return x + y + z - x * y * z - 1


# In the dual network p and q change places, and so do triangle and star: each side crosses the
# arm of the opposite corner. Matching the pairs there gives each step its second form here.


def _star(ab: Number, bc: Number, ca: Number, bound: Bound | None) -> Sequence[Result]:
    def by_the_dual() -> list[Result]:
        q_c, q_a, q_b = _triangle_matching_pairs(1 - bc, 1 - ca, 1 - ab)
        return [1 - q_a, 1 - q_b, 1 - q_c]

    by_pairs = partial(_star_matching_pairs, ab, bc, ca)
    return _pick(bound, (ab, bc, ca), by_pairs, by_the_dual)


def _triangle(a: Number, b: Number, c: Number, bound: Bound | None) -> Sequence[Result]:
    def by_the_dual() -> list[Result]:
        q_bc, q_ca, q_ab = _star_matching_pairs(1 - c, 1 - a, 1 - b)
        return [1 - q_ab, 1 - q_bc, 1 - q_ca]

    by_pairs = partial(_triangle_matching_pairs, a, b, c)
    return _pick(bound, (1 - a, 1 - b, 1 - c), by_pairs, by_the_dual)


def _pick(
    bound: Bound | None,
    tested: Sequence[Number],
    by_pairs: Callable[[], list[Result]],
    by_the_dual: Callable[[], list[Result]],
) -> Sequence[Result]:
    """The form of a step that gives the bound. The two forms err to opposite sides."""
    if bound is None:
        return by_pairs()
    pairs_overstate = kappa(*tested) > 0
    if bound == "upper":
        return choose(pairs_overstate, by_pairs, by_the_dual)
    return choose(pairs_overstate, by_the_dual, by_pairs)


def check_bound(bound: object) -> None:
    if bound is not None and not (isinstance(bound, str) and bound in ("lower", "upper")):
        raise ValueError(f"bound must be 'lower', 'upper' or None, not {bound!r}")


def _transform(
    step: Callable[..., Sequence[Result]], named: Mapping[str, Any], bound: Bound | None
) -> Sequence[Result]:
    """Check a transformation's arguments, and apply it to reliabilities or to Chances."""
    check_bound(bound)
    step = partial(step, bound=bound)
    are_chances = [isinstance(value, Chance) for value in named.values()]
    if all(are_chances):
        return transform_chances(step, as_chances(named))
    if any(are_chances):
        raise ValueError(f"of {', '.join(named)}, either all or none must be a Chance")
    values = as_probabilities(named)
    if bound and any(isinstance(p, float | np.ndarray) and np.any(p < _TINY) for p in values):
        return [p for p, _ in transform_chances(step, as_chances(named))]
    return step(*values)


@keeps_labels
def approximate_delta_to_star(ab: N | float, bc: N | float, ca: N | float) -> Star[N]:
    r"""The short rule for reliable sides: :math:`q_a \approx q_{ab}\,q_{ca}`. Belousenko (13).

    >>> approximate_delta_to_star(0.9, 0.9, 0.9).a
    0.99
    """
    sides = as_probabilities({"ab": ab, "bc": bc, "ca": ca})
    return Star(*(parallel(x, y) for x, _, y in rotations(*sides)))


@keeps_labels
def approximate_star_to_delta(a: N | float, b: N | float, c: N | float) -> Triangle[N]:
    r"""The short rule reversed: :math:`q_{ab} \approx \sqrt{q_a q_b / q_c}`. Belousenko (14).

    It needs :math:`q_a q_b \le q_c` at each corner, the paper's (15), and raises a
    ``ValueError`` otherwise. :func:`star_to_delta` has no such condition.

    >>> round(approximate_star_to_delta(0.99, 0.99, 0.99).ab, 12)
    0.9
    """
    arms = as_probabilities({"a": a, "b": b, "c": c})
    q = {corner: 1 - arm for corner, arm in zip("abc", arms, strict=True)}
    reason = (
        "the short rule has no triangle: arm {2} fails less often than arms {0} and {1} fail "
        "together, against the paper's condition (15), which makes side {0}{1} negative"
    )
    for start, end, far in rotations("a", "b", "c"):
        least = q[start] * q[end]
        require(least <= q[far] + _ROUNDINGS * resolution(least), reason, (start, end, far))
        q[far] = where(q[far] < least, least, q[far])  # short by rounding alone: the side is 0
    # The two sides at a corner multiply to that corner's q: ab·bc at b, bc·ca at c, ca·ab at a.
    q_of_sides = _split_products(q["b"], q["c"], q["a"])
    return Triangle(*(clip(1 - q_of_side, 0, 1) for q_of_side in q_of_sides))


def _bridge_elements(*p: Number) -> list[Result]:
    return as_probabilities(dict(zip(("ac", "ad", "cd", "cb", "db"), p, strict=True)))


@keeps_labels
def bridge(ac: N | float, ad: N | float, cd: N | float, cb: N | float, db: N | float) -> N:
    r"""A bridge from A to B with middle element C–D, by turning triangle ACD into a star.

    :math:`R \approx p_A\,[1 - (1 - p_C\,p_{cb})(1 - p_D\,p_{db})]`, with the arms from
    :func:`delta_to_star`. It is too high if :func:`kappa` of the triangle is positive, and too low
    if that is negative. Vasiliu (30), (31).

    >>> round(bridge(0.9, 0.9, 0.9, 0.9, 0.9), 6)
    0.978775
    """
    ac, ad, cd, cb, db = _bridge_elements(ac, ad, cd, cb, db)
    at_a, at_c, at_d = delta_to_star(ac, cd, ad)
    return series(at_a, parallel(series(at_c, cb), series(at_d, db)))


@keeps_labels
def bridge_error(ac: N | float, ad: N | float, cd: N | float, cb: N | float, db: N | float) -> N:
    r""":func:`bridge` minus the exact reliability, accurate however reliable the elements are.

    :math:`p_{cb}\,p_{db}\,(P_{ACD} - p_A p_C p_D)`: how much more often the triangle joins all
    three corners than its star does. Not in the papers.

    >>> round(bridge_error(0.9, 0.9, 0.9, 0.9, 0.9), 6)
    0.000295
    """
    ac, ad, cd, cb, db = _bridge_elements(ac, ad, cd, cb, db)
    by_triangle = all_joined(ac, cd, ad)
    by_star = math.prod(delta_to_star(ac, cd, ad))

    # Those two agree to third order in q, so subtracting them would leave only rounding error.
    # Instead T - S = (T² - S²) / (T + S). Here S² is the product of the three chances that a
    # pair is joined, and each of those is T plus the chance that the pair's side works alone.
    # Multiplied out, with T + none + sum(alone) = 1, the large terms cancel on paper.
    alone = [p * (1 - x) * (1 - y) for p, x, y in rotations(ac, cd, ad)]
    none = (1 - ac) * (1 - cd) * (1 - ad)
    alone_in_pairs = sum(x * y for x, y, _ in rotations(*alone))
    difference_of_squares = by_triangle * (by_triangle * none - alone_in_pairs) - math.prod(alone)
    return cb * db * divide(difference_of_squares, by_triangle + by_star, otherwise=0)
