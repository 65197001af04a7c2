"""Trees whose outputs age, after Sydor, Teslyuk and Denysyuk.

A count's distribution is an array of the chances of 0, 1, 2..., the coefficients of its generating
function. Adding independent counts multiplies those functions, which convolves the arrays. Every
sum here has only positive terms, so tiny results keep their relative accuracy.
"""

import math
import numbers
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ._core.labels import aligned, with_labels
from ._core.numbers import (
    Array,
    Number,
    Result,
    as_nonnegative,
    clip,
    fails,
    is_multiprecision,
    is_symbolic,
    is_unknown,
    plain,
    survival,
)

__all__ = ["MAX_OUTPUTS", "BranchingSystem"]

#: The most outputs that a system may have. The work grows with the square of their number.
MAX_OUTPUTS = 100_000

# Below this a reliability is close to underflow, and a ratio with it is taken in logarithms.
_NEAR_UNDERFLOW = 1e-250
# Below this, the difference of two such logarithms keeps fewer than six digits.
_LEAST_LOGARITHM = -1e9

_Times: TypeAlias = Number | Sequence[float] | Sequence[Sequence[float]]


def as_tree_values(failure_rates: Sequence[Number], sigma: Number, t: Result) -> list[Result]:
    """Check a system's values and a time, and give them in one kind: each rate, then σ, then t."""
    named = {f"failure_rates[{level}]": rate for level, rate in enumerate(failure_rates)}
    return as_nonnegative({**named, "sigma": sigma, "t": t})


def hazards_of(values: Sequence[Result]) -> tuple[list[Result], list[Result]]:
    """Each level's cumulative hazard, and its derivative in time, from ``as_tree_values``."""
    *rates, sigma, t = values
    age = t / sigma  # a square of σ alone may overflow
    return [*(rate * t for rate in rates), age * age / 2], [*rates, age / sigma]


def check_needed_outputs(k: Number, outputs: int) -> None:
    if is_unknown(k):
        return
    if not isinstance(k, numbers.Integral) or not 1 <= int(k) <= outputs:
        raise ValueError(f"k must be a whole number from 1 to {outputs}, not {k!r}")


@dataclass(frozen=True)
class BranchingSystem:
    r"""A symmetric tree without repair, which must keep at least :math:`k` outputs supplied.

    An output counts while it and every element above it work. Elements of level :math:`l`
    survive with probability :math:`e^{-\lambda_l t}`; the outputs age, and survive with
    :math:`e^{-t^2/2\sigma^2}`. Time is in the unit of ``sigma``, and rates in its inverse.
    ``t`` may be an array; ``k`` is a whole number from 1 to :attr:`outputs`.

    :param branching: how many elements hang from each element, level by level from the root.
    :param failure_rates: λ of the root and of each level above the outputs.
    :param sigma: the scale of the outputs' Rayleigh lifetime.

    >>> tree = BranchingSystem((2, 3, 4), (1e-6, 5e-6, 1e-5), sigma=20_000)
    >>> round(tree.failure_probability(18, 8760), 6), round(tree.reliability(18, 8760), 6)
    (0.251674, 0.748326)
    >>> print(f"{tree.failure_frequency(18, 8760):.4e} {tree.failure_rate(18, 8760):.4e}")
    6.3469e-05 8.4815e-05
    """

    branching: Sequence[int]
    failure_rates: Sequence[Number]
    sigma: Number

    def __post_init__(self) -> None:
        # Keep tuples of plain numbers, whatever was given. A frozen class must go through object.
        for name in ("branching", "failure_rates"):
            try:
                object.__setattr__(self, name, tuple(map(plain, getattr(self, name))))
            except TypeError:
                raise ValueError(f"{name} must be a sequence, one value a level") from None
        whole = all(isinstance(a, numbers.Integral) and a >= 1 for a in self.branching)
        if not self.branching or not whole:
            raise ValueError(f"branching must be whole numbers from 1 up, not {self.branching}")
        if len(self.failure_rates) != len(self.branching):
            raise ValueError(
                f"failure_rates must hold {len(self.branching)} rates, for the root and each "
                f"level above the outputs, not {len(self.failure_rates)}"
            )
        if self.outputs > MAX_OUTPUTS:
            raise ValueError(f"branching gives {self.outputs} outputs; the limit is {MAX_OUTPUTS}")
        *_, sigma, _ = as_tree_values(self.failure_rates, self.sigma, t=0)
        if fails(sigma > 0):
            raise ValueError("sigma must be positive, not 0")

    @cached_property
    def outputs(self) -> int:
        r"""The number of outputs, :math:`N = \prod a_l`. Sydor (2)."""
        return math.prod(self.branching)

    def distribution(self, t: _Times) -> Result:
        """The probabilities that 0, 1, ..., N outputs work, along the last axis. Sydor (3)–(7).

        >>> BranchingSystem((2,), (1e-6,), sigma=20_000).distribution(0)
        array([0., 0., 1.])
        """
        return self._over_time(t, lambda now: now.distribution, self.outputs + 1)

    def reliability(self, k: Number, t: _Times) -> Result:
        """The probability :math:`1 - Q(k,t)` that at least k outputs work, accurate when tiny."""
        return self._for_k(k, t, lambda now: clip(now.reliability(k), 0, 1))

    def failure_probability(self, k: Number, t: _Times) -> Result:
        """The probability :math:`Q(k,t)` that fewer than k outputs work. Sydor (8)."""
        return self._for_k(k, t, lambda now: clip(now.failure_probability(k), 0, 1))

    def failure_frequency(self, k: Number, t: _Times) -> Result:
        """The density :math:`f = dQ/dt` of the system's lifetime. Equal to Sydor (9)–(11)."""
        return self._for_k(k, t, lambda now: now.failure_frequency(k))

    def failure_rate(self, k: Number, t: _Times) -> Result:
        """The rate :math:`f / (1 - Q)` at which systems that still work fail."""
        return self._for_k(k, t, lambda now: now.failure_rate(k))

    def _for_k(self, k: Number, t: _Times, measure: Callable[["_Instant"], Result]) -> Result:
        check_needed_outputs(k, self.outputs)
        return self._over_time(t, measure)

    def _over_time(self, t: _Times, measure: Callable[["_Instant"], Result], *shape: int) -> Result:
        """Take a measure, whose answer has this shape, at each point of the broadcast values."""
        given, labels = aligned((self.failure_rates, self.sigma, t))
        values = as_tree_values(*given)
        if not isinstance(values[0], np.ndarray):
            return measure(_Instant(self.branching, values, _DIRECT))
        points = zip(*(each.ravel().tolist() for each in values), strict=True)
        answers = [measure(_Instant(self.branching, point, _DIRECT)) for point in points]
        return with_labels(np.reshape(answers, values[0].shape + shape), labels)


class _Scale(NamedTuple):
    """How chances are held, and so how they are added and multiplied."""

    encode: Callable[[Any], Any]
    survival: Callable[[Any], tuple[Any, Any]]
    add: np.ufunc
    multiply: np.ufunc
    convolve: Callable[[Array, Array], Array]

    def sum_of_copies(self, count: Array, copies: int) -> Array:
        """The distribution of the sum of independent copies of a count, by repeated doubling."""
        if copies == 0:
            return np.array([self.encode(1)], dtype=count.dtype)
        if copies == 1:
            return count
        half = self.sum_of_copies(count, copies // 2)
        doubled = self.convolve(half, half)
        return self.convolve(doubled, count) if copies % 2 else doubled

    def at_least(self, count: Array) -> Array:
        """The chances that a count reaches 1, 2, 3... They are summed from the top down."""
        return np.flip(self.add.accumulate(np.flip(count[1:])))


def _log_survival(hazard: Number) -> tuple[Result, Result]:
    _, failed = survival(hazard)
    return -hazard, np.log(failed)


def _log_convolve(x: Array, y: Array) -> Array:
    short, long = sorted((x, y), key=len)
    result = np.full(len(x) + len(y) - 1, -np.inf)
    for start, value in enumerate(short):
        window = result[start : start + len(long)]
        np.logaddexp(window, long + value, out=window)
    return result


# Chances as themselves, and as their logarithms for those too small for a double.
_DIRECT = _Scale(lambda value: value, survival, np.add, np.multiply, np.convolve)
_LOGARITHMIC = _Scale(np.log, _log_survival, np.logaddexp, np.add, _log_convolve)


class _Level(NamedTuple):
    """What holds at one time for each element of a level. An array is a count's distribution."""

    #: How many elements the level has.
    size: int
    #: The chance that the element still works.
    survives: Result
    #: The rate at which it then fails.
    hazard_rate: Result
    #: The outputs that it feeds while it works.
    fed: Array
    #: The outputs that the other children of its parent deliver.
    from_siblings: Array


class _Instant:
    """A system at one time. Its answers are on its scale: chances, or their logarithms."""

    def __init__(self, branching: Sequence[int], values: Sequence[Result], scale: _Scale):
        self.branching, self.values, self.scale = branching, values, scale
        # From the root, which is an only child, down to the outputs.
        children_per_parent = [1, *branching]
        hazards, hazard_rates = hazards_of(values)

        # Work upwards, from an output: while it works it feeds exactly one, itself.
        kind = object if is_symbolic(values[0]) or is_multiprecision(values[0]) else float
        fed = np.array([scale.encode(0), scale.encode(1)], dtype=kind)
        self.levels: list[_Level] = []
        for depth in reversed(range(len(hazards))):
            # An element delivers what it feeds if it works, and nothing if it has failed.
            p, q = scale.survival(hazards[depth])
            delivered = scale.multiply(fed, p)
            delivered[0] = scale.add(delivered[0], q)

            from_siblings = scale.sum_of_copies(delivered, children_per_parent[depth] - 1)
            size = math.prod(branching[:depth])
            self.levels.insert(0, _Level(size, p, hazard_rates[depth], fed, from_siblings))
            # Its parent feeds what all the children deliver.
            fed = scale.convolve(from_siblings, delivered)
        self.distribution = delivered

    def reliability(self, k: Number) -> Result:
        return _entry_for(k, self.scale.at_least(self.distribution))

    def failure_probability(self, k: Number) -> Result:
        return _entry_for(k, self.scale.add.accumulate(self.distribution[:-1]))

    def failure_frequency(self, k: Number) -> Result:
        """The sum, over the elements, of each one's rate times the chance that it is critical.

        It is critical if it and all above it work, and the outputs that do not hang from it
        are fewer than k, but reach k with those that do.
        """
        scale, root = self.scale, self.levels[0]
        terms = []
        # Going down from the root: the outputs that hang elsewhere than from this element,
        # and the chance that it and all above it work.
        elsewhere = root.from_siblings
        path_works = np.array([scale.encode(1)], dtype=self.distribution.dtype)
        for level in self.levels:
            path_works = scale.multiply(path_works, level.survives)
            if level is not root:
                elsewhere = scale.convolve(elsewhere, level.from_siblings)
            # For each k, the sum over x < k of P(x elsewhere) · P(it feeds at least k - x).
            decisive = scale.convolve(elsewhere, scale.at_least(level.fed))
            critical = scale.multiply(decisive, path_works)
            terms.append(scale.multiply(critical, scale.encode(level.size * level.hazard_rate)))
        return _entry_for(k, scale.add.reduce(terms))

    def failure_rate(self, k: Number) -> Result:
        """The frequency over the reliability, for an instant on the direct scale."""
        reliability = self.reliability(k)
        if not isinstance(reliability, float) or reliability > _NEAR_UNDERFLOW:
            return self.failure_frequency(k) / reliability
        # Both terms are about to underflow, though their ratio is an ordinary number.
        *_, t = self.values
        with np.errstate(divide="ignore"):
            logs = _Instant(self.branching, [float(each) for each in self.values], _LOGARITHMIC)
            if not logs.reliability(k) > _LEAST_LOGARITHM:
                raise ValueError(f"at t = {t:g} the failure rate is lost in floats: use mpmath")
            return math.exp(logs.failure_frequency(k) - logs.reliability(k))


def _entry_for(k: Any, values: Array) -> Result:
    """Pick from the values for k = 1, 2, 3... A symbol k gets a formula that picks."""
    if not is_unknown(k):
        return plain(values[int(k) - 1])
    import sympy

    cases = [(value, sympy.Eq(k, i)) for i, value in enumerate(values[:-1], start=1)]
    return sympy.Piecewise(*cases, (values[-1], True), evaluate=False)
