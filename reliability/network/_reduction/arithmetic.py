"""The formulas as a reduction applies them: in mpmath, with as many digits as each step needs.

All that differs between a reduction without repair, one with it, and one that gives a bound is in
its ``Arithmetic``.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple, TypeAlias

import mpmath

from ... import nonrepairable, repairable
from ..._core.chance import Chance
from ..._core.numbers import Result, is_symbolic
from ..._core.precision import BASE_BITS, Formula, apply_precisely, bits_for, long_reliabilities
from ..._core.rates import Rates
from ...nonrepairable import Bound
from .._model import Network
from .._values import Checked
from .steps import Kind

#: An element's value inside a reduction: an mpmath reliability, or Rates of two mpmath numbers.
Precise: TypeAlias = Any

_GUARD_DIGITS = 5
_WITH_REPAIR: dict[Kind, str] = {
    "series": "Kovalev–Serdyuk (1)",
    "parallel": "Kovalev–Serdyuk (2)",
    "triangle to star": "Kovalev–Serdyuk (4)",
    "star to triangle": "Kovalev–Serdyuk (5)",
}


def _in_mpmath(number: Result) -> Result:
    if is_symbolic(number):  # mpmath cannot read a constant such as sympy's sqrt(2)
        number = number.evalf(mpmath.mp.dps + _GUARD_DIGITS)
    return mpmath.mpmathify(number)


def rounded(value: Precise) -> Chance | Rates:
    """The value in floats, as the caller sees it."""
    if isinstance(value, Rates):
        return Rates(float(value.failure), float(value.repair))
    return Chance(float(value), float(1 - value))


class Rule(NamedTuple):
    """How one kind of step finds the values of its new elements."""

    #: From the values that go to those that come. Sides are in the order ab, bc, ca, and arms in
    #: the order a, b, c. With no usable solution it raises a ``NoSolutionError``.
    formula: Callable[..., Sequence[Precise]]
    #: The paper and equation behind it.
    equation: str
    #: Whether it leaves the network's answer unchanged.
    exact: bool = False


class Arithmetic(NamedTuple):
    """The checked values of one network, and the formulas that suit them."""

    #: Each element's value, by name and in the network's order.
    values: dict[Hashable, Precise]
    #: The precision in which to work with them.
    bits: int
    rules: Mapping[Kind, Rule]
    #: What can be done with a node that can fail, as the end of a sentence about it.
    bus_rule: str
    #: The equation by which a star's arms take in failing corners, if there is one. The triangle's
    #: formula then takes ``buses`` too: each corner's bus, or None.
    equation_with_buses: str | None = None
    #: The value of a network in which no path joins the terminals, if it has one.
    value_without_path: Precise | None = None


def arithmetic_for(network: Network, given: Checked, bound: Bound | None = None) -> Arithmetic:
    with mpmath.workprec(BASE_BITS):
        if given.rates and not bound:
            return _with_repair(network, given.rates)
        return _without_repair(network, given.chances, bound)


def _without_repair(network: Network, given: Sequence[Chance], bound: Bound | None) -> Arithmetic:
    """A value is a reliability. With a bound, every transformation errs to that side."""
    reliabilities, bits = long_reliabilities([Chance(*map(_in_mpmath, each)) for each in given])

    def precise(formula: Formula, cancels_near_zero: bool = False) -> Callable[..., list[Precise]]:
        return lambda *p: apply_precisely(formula, p, bits, cancels_near_zero)

    series = precise(lambda *p: [nonrepairable.series(*p)])
    parallel = precise(lambda *p: [nonrepairable.parallel(*p)])
    star = precise(partial(nonrepairable.delta_to_star, bound=bound), cancels_near_zero=bool(bound))
    triangle = precise(partial(nonrepairable.star_to_delta, bound=bound), cancels_near_zero=True)
    if bound:
        star_equation = triangle_equation = f"{bound} bound on reliability"
        bus_rule = "allows no bound on a transformation that touches it"
    else:
        star_equation, triangle_equation = "Vasiliu (17)–(19)", "Belousenko (4)–(12)"
        bus_rule = "can be transformed only with repair"
    rules: dict[Kind, Rule] = {
        "series": Rule(series, "Vasiliu (1)", exact=True),
        "parallel": Rule(parallel, "Vasiliu (2)", exact=True),
        "triangle to star": Rule(star, star_equation),
        "star to triangle": Rule(triangle, triangle_equation),
    }
    values = dict(zip(network.names, reliabilities, strict=True))
    return Arithmetic(values, bits, rules, bus_rule, value_without_path=mpmath.mpf(0))


def _with_repair(network: Network, given: Sequence[Rates]) -> Arithmetic:
    """A value is Rates. The formulas keep the leading order in λ/μ, so none is exact."""
    rates = [Rates(*map(_in_mpmath, each)) for each in given]
    return Arithmetic(
        values=dict(zip(network.names, rates, strict=True)),
        bits=bits_for(each.failure / each.repair for each in rates if each.repair),
        rules={kind: Rule(repairable.STEPS[kind], cited) for kind, cited in _WITH_REPAIR.items()},
        bus_rule="joins an arm only if just one of its lines lies outside the triangle",
        equation_with_buses="Czursinow–Kowalow (6)",
    )
