"""A reduction's relative error, with rounding kept out of it.

The reduction runs in mpmath, but the exact answer comes in doubles. Where the two are too
close for doubles to tell apart, the exact answer is computed again with many digits. That is
done in ``decimal``, which passes millions of states many times faster than mpmath.
"""

import decimal
import math
import sys
from collections.abc import Iterable
from decimal import Decimal
from functools import partial

import mpmath

from ..._core.chance import Chance
from ..._core.numbers import Result
from ..._core.precision import NOISE_BITS
from ..._core.rates import Rates
from .._exact.diagram import FAILED, WORKS, Diagram
from .._exact.evaluate import probability
from .._exact.solver import SteadyState, after_repair_stops
from .arithmetic import Arithmetic, Precise

# Each element can cost the solver's doubles one rounding. Six digits must be left after that.
_RESOLVED = 1e6 * sys.float_info.epsilon


def _as_decimal(number: Result) -> Decimal:
    return Decimal(mpmath.nstr(number, mpmath.mp.dps))


def _long_probability(outcome: int, diagram: Diagram, values: Iterable[Precise]) -> Decimal:
    chances = [Chance(_as_decimal(p), _as_decimal(1 - p)) for p in values]
    return Decimal(probability(diagram, chances, outcome))


def _long_failure_rate(diagram: Diagram, values: Iterable[Precise]) -> Decimal:
    """λ = f/A. A difference finds f in two passes, where the importances would hold every state."""
    rates = [Rates(*map(_as_decimal, each)) for each in values]
    # So short that the difference is the derivative in all the digits that are wanted.
    moment = Decimal(10) ** -mpmath.mp.dps / max(map(sum, rates))
    now, later = (
        probability(diagram, [after_repair_stops(each, t) for each in rates], FAILED)
        for t in (Decimal(0), moment)
    )
    return Decimal((later - now) / moment / (1 - now))


def relative_error(
    result: Precise, exact: Chance | SteadyState, diagram: Diagram, arithmetic: Arithmetic
) -> float:
    """Of the reduction's unrounded result: in λ with repair, and otherwise in unreliability."""

    with mpmath.workprec(arithmetic.bits):
        of_complement = isinstance(exact, Chance) and exact.reliability < exact.unreliability
        if isinstance(exact, SteadyState):
            ours, true, again = result.failure, exact.failure_rate, partial(_long_failure_rate)
        elif of_complement:
            # Two unreliabilities near 1 differ by what the reliabilities do, with the opposite
            # sign, and the reliabilities keep their digits.
            ours, true, again = result, exact.reliability, partial(_long_probability, WORKS)
        else:
            ours, true, again = 1 - result, exact.unreliability, partial(_long_probability, FAILED)

        doubles_resolve = true and abs(ours - true) > _RESOLVED * len(arithmetic.values) * true
        if not doubles_resolve:
            # Twice mpmath's digits, so that a difference of close numbers still has them all.
            with decimal.localcontext(decimal.Context(2 * mpmath.mp.dps, Emin=decimal.MIN_EMIN)):
                true = mpmath.mpf(str(again(diagram, arithmetic.values.values())))
        if abs(ours - true) <= mpmath.ldexp(true, NOISE_BITS - arithmetic.bits):
            return 0.0  # they differ only by mpmath's own rounding
        relative_to = true - 1 if of_complement else true
        return float((ours - true) / relative_to) if relative_to else math.inf
