"""The formulas as a reduction applies them: in mpmath, with as many digits as each step needs.

All that differs between a reduction without repair, one with it, and one that gives a bound is in
the classes here.
"""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping, Sequence
from functools import partial
from typing import Any, ClassVar, TypeAlias

import mpmath

from ... import nonrepairable, repairable
from ..._core.numbers import Result, is_symbolic
from ..._core.precision import BASE_BITS, apply_precisely, bits_for, long_reliabilities
from ...nonrepairable import Bound
from ...repairable import Rates
from .._model import Network
from .._values import Chance, Checked
from .steps import Kind

#: An element's value inside a reduction: an mpmath reliability, or Rates of two mpmath numbers.
#: Only the Arithmetic that made it knows which.
Precise: TypeAlias = Any

_GUARD_DIGITS = 5


def _in_mpmath(number: Result) -> Result:
    if is_symbolic(number):  # mpmath cannot read a constant such as sympy's sqrt(2)
        number = number.evalf(mpmath.mp.dps + _GUARD_DIGITS)
    return mpmath.mpmathify(number)


class Arithmetic(ABC):
    """The checked values of one network, and the formulas that suit them.

    A formula that has no usable solution raises a ``NoSolutionError``.
    """

    #: Each element's value, by name and in the network's order.
    values: dict[Hashable, Precise]
    #: The precision in which to work with them.
    bits: int

    #: The kinds of step that leave the network's answer unchanged.
    exact_kinds: ClassVar[tuple[Kind, ...]]
    #: The paper and equation behind each kind of step.
    equations: Mapping[Kind, str]
    #: The equation by which a star's arms take in failing corners, or None if there is none.
    equation_with_buses: ClassVar[str | None]
    #: What can be done with a node that can fail, as the end of a sentence about it.
    bus_rule: ClassVar[str]
    #: The value of a network in which no path joins the terminals, or None if it has none.
    value_without_path: ClassVar[Precise | None]

    @abstractmethod
    def rounded(self, value: Precise) -> Chance | Rates:
        """The value in floats, as the caller sees it."""

    @abstractmethod
    def series(self, values: Sequence[Precise]) -> Precise: ...

    @abstractmethod
    def parallel(self, values: Sequence[Precise]) -> Precise: ...

    @abstractmethod
    def triangle_to_star(
        self, sides: Sequence[Precise], buses: Sequence[Precise | None]
    ) -> Sequence[Precise]:
        """The arms a, b, c from the sides ab, bc, ca, and from each corner's bus or None."""

    @abstractmethod
    def star_to_triangle(self, arms: Sequence[Precise]) -> Sequence[Precise]:
        """The sides ab, bc, ca from the arms a, b, c."""


class WithoutRepair(Arithmetic):
    """A value is a reliability."""

    exact_kinds = ("series", "parallel")
    equations: Mapping[Kind, str] = {
        "series": "Vasiliu (1)",
        "parallel": "Vasiliu (2)",
        "triangle to star": "Vasiliu (17)–(19)",
        "star to triangle": "Belousenko (4)–(12)",
    }
    equation_with_buses = None
    bus_rule = "can be transformed only with repair"
    value_without_path = mpmath.mpf(0)

    def __init__(self, network: Network, given: Sequence[Chance]) -> None:
        with mpmath.workprec(BASE_BITS):
            chances = [Chance(_in_mpmath(p), _in_mpmath(q)) for p, q in given]
            reliabilities, self.bits = long_reliabilities(chances)
        self.values = dict(zip(network.names, reliabilities, strict=True))

    def rounded(self, value: Precise) -> Chance:
        return Chance(float(value), float(1 - value))

    def series(self, values: Sequence[Precise]) -> Precise:
        (merged,) = apply_precisely(lambda *p: [nonrepairable.series(*p)], values, self.bits)
        return merged

    def parallel(self, values: Sequence[Precise]) -> Precise:
        (merged,) = apply_precisely(lambda *p: [nonrepairable.parallel(*p)], values, self.bits)
        return merged

    def triangle_to_star(
        self, sides: Sequence[Precise], buses: Sequence[Precise | None]
    ) -> Sequence[Precise]:
        # With no equation for buses, no move offers a triangle that has one.
        return apply_precisely(nonrepairable.delta_to_star, sides, self.bits)

    def star_to_triangle(self, arms: Sequence[Precise]) -> Sequence[Precise]:
        return apply_precisely(nonrepairable.star_to_delta, arms, self.bits, cancels_near_zero=True)


class Bounding(WithoutRepair):
    """Every transformation errs to one side. Rates stand for their availability."""

    bus_rule = "allows no bound on a transformation that touches it"

    def __init__(self, network: Network, given: Sequence[Chance], bound: Bound) -> None:
        super().__init__(network, given)
        self._bound = bound
        label = f"{bound} bound on reliability"
        self.equations = {**self.equations, "triangle to star": label, "star to triangle": label}

    def triangle_to_star(
        self, sides: Sequence[Precise], buses: Sequence[Precise | None]
    ) -> Sequence[Precise]:
        step = partial(nonrepairable.delta_to_star, bound=self._bound)
        return apply_precisely(step, sides, self.bits, cancels_near_zero=True)

    def star_to_triangle(self, arms: Sequence[Precise]) -> Sequence[Precise]:
        step = partial(nonrepairable.star_to_delta, bound=self._bound)
        return apply_precisely(step, arms, self.bits, cancels_near_zero=True)


class WithRepair(Arithmetic):
    """A value is Rates. The formulas keep the leading order in λ/μ, so none is exact."""

    exact_kinds = ()
    equations: Mapping[Kind, str] = {
        "series": "Kovalev–Serdyuk (1)",
        "parallel": "Kovalev–Serdyuk (2)",
        "triangle to star": "Kovalev–Serdyuk (4)",
        "star to triangle": "Kovalev–Serdyuk (5)",
    }
    equation_with_buses = "Czursinow–Kowalow (6)"
    bus_rule = "joins an arm only if just one of its lines lies outside the triangle"
    value_without_path = None

    def __init__(self, network: Network, given: Sequence[Rates]) -> None:
        with mpmath.workprec(BASE_BITS):
            rates = [Rates(_in_mpmath(each.failure), _in_mpmath(each.repair)) for each in given]
            self.bits = bits_for(each.failure / each.repair for each in rates if each.repair)
        self.values = dict(zip(network.names, rates, strict=True))

    def rounded(self, value: Precise) -> Rates:
        return Rates(float(value.failure), float(value.repair))

    def series(self, values: Sequence[Precise]) -> Precise:
        return repairable.series(*values)

    def parallel(self, values: Sequence[Precise]) -> Precise:
        return repairable.parallel(*values)

    def triangle_to_star(
        self, sides: Sequence[Precise], buses: Sequence[Precise | None]
    ) -> Sequence[Precise]:
        ab, bc, ca = sides
        return repairable.delta_to_star(ab, bc, ca, buses)

    def star_to_triangle(self, arms: Sequence[Precise]) -> Sequence[Precise]:
        sides = repairable.star_to_delta(*arms)
        repairable.require_usable(sides)
        return sides


def arithmetic_for(network: Network, given: Checked, bound: Bound | None = None) -> Arithmetic:
    if bound is not None:
        return Bounding(network, given.chances, bound)
    return (
        WithRepair(network, given.rates) if given.rates else WithoutRepair(network, given.chances)
    )
