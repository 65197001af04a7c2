"""A reduction's relative error, with rounding kept out of it.

The reduction runs in mpmath, but the exact answer comes in doubles. Where the two are too
close for doubles to tell apart, the exact answer is computed again with many digits. That is
done in ``decimal``, which passes millions of states many times faster than mpmath.
"""

import decimal
import math
import sys
from collections.abc import Callable
from decimal import Decimal
from functools import partial

import mpmath

from ..._core.numbers import Result
from ..._core.precision import NOISE_BITS
from ..._core.rates import Rates
from .._exact.diagram import FAILED, WORKS, Diagram
from .._exact.evaluate import probability
from .._exact.solver import SteadyState, after_repair_stops
from .._values import Chance
from .arithmetic import Arithmetic, Precise

# Each element can cost the solver's doubles one rounding. Six digits must be left after that.
_RESOLVED = 1e6 * sys.float_info.epsilon


def _as_decimal(number: Result) -> Decimal:
    return Decimal(mpmath.nstr(number, mpmath.mp.dps))


def _long_probability(diagram: Diagram, arithmetic: Arithmetic, outcome: int) -> Decimal:
    """The exact probability of an outcome without repair."""
    chances = [Chance(_as_decimal(p), _as_decimal(1 - p)) for p in arithmetic.values.values()]
    return Decimal(probability(diagram, chances, outcome))


def _long_failure_rate(diagram: Diagram, arithmetic: Arithmetic) -> Decimal:
    """The exact λ = f/A with repair.

    A difference finds f in two passes, where the importances would hold every state at once.
    """
    rates = [Rates(*map(_as_decimal, each)) for each in arithmetic.values.values()]

    def unavailability_after(moment: Decimal) -> Decimal:
        chances = [after_repair_stops(each, moment) for each in rates]
        return Decimal(probability(diagram, chances, FAILED))

    # So short that the difference is the derivative in all the digits that are wanted.
    fastest = max(failure + repair for failure, repair in rates)
    moment: Decimal = Decimal(10) ** -mpmath.mp.dps / fastest
    now, later = unavailability_after(Decimal(0)), unavailability_after(moment)
    frequency = (later - now) / moment
    return frequency / (1 - now)


def relative_error(
    result: Precise, exact: Chance | SteadyState, diagram: Diagram, arithmetic: Arithmetic
) -> float:
    """Of the reduction's unrounded result: in λ with repair, and otherwise in unreliability."""

    def error(
        ours: Result, true: Result, in_decimals: Callable[..., Decimal], of_complement: bool = False
    ) -> float:
        doubles_resolve = true and abs(ours - true) > _RESOLVED * len(arithmetic.values) * true
        if not doubles_resolve:
            # Twice mpmath's digits, so that a difference of close numbers still has them all.
            with decimal.localcontext(decimal.Context(2 * mpmath.mp.dps, Emin=decimal.MIN_EMIN)):
                true = mpmath.mpf(str(in_decimals(diagram, arithmetic)))
        if abs(ours - true) <= mpmath.ldexp(true, NOISE_BITS - arithmetic.bits):
            return 0.0  # they differ only by mpmath's own rounding
        relative_to = true - 1 if of_complement else true
        return float((ours - true) / relative_to) if relative_to else math.inf

    with mpmath.workprec(arithmetic.bits):
        if isinstance(exact, SteadyState):
            return error(result.failure, exact.failure_rate, _long_failure_rate)
        p, q = exact
        if p < q:
            # Two unreliabilities near 1 differ by what the reliabilities do, with the opposite
            # sign, and the reliabilities keep their digits.
            return error(result, p, partial(_long_probability, outcome=WORKS), of_complement=True)
        return error(1 - result, q, partial(_long_probability, outcome=FAILED))
