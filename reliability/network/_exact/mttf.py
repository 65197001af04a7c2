"""The mean time to failure without repair: the integral of the reliability over all time."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from ..._core.chance import Chance
from ..._core.numbers import Result, survival
from .diagram import WORKS, Array, Diagram
from .evaluate import probability, probability_of_rows

# The polynomial of n elements can have 2**n terms.
_MOST_ELEMENTS_BY_TERMS = 20
# The range of the numerical integral. It starts at x = -4, which is below 1e-25 of the mean time
# to the first failure of any element, and ends past 60 mean lives of the longest-lived one.
_FIRST_X, _MEAN_LIVES = -4, 60
# When two estimates agree this well, the finer one is good to about twelve digits.
_AGREEMENT = 1e-9
# The steeper R falls, the more halvings of the step it takes. Ten thousand lines, in a hundred
# parallel groups, take five. The cap is a safeguard, so that the loop is sure to end.
_MOST_HALVINGS = 12
# Past these rates, the times in the integral would overflow.
_LOWEST_RATE, _HIGHEST_RATE, _WIDEST_RATIO = 1e-305, 1e305, 1e305


def mean_time_to_failure(diagram: Diagram, rates: Sequence[Result]) -> Result:
    """For checked failure rates of one kind, by the method that suits that kind."""

    def in_floats(*case: float) -> float:
        return float(mean_lives(lambda chances: probability(diagram, chances, WORKS), case))

    if isinstance(rates[0], np.ndarray):
        return np.vectorize(in_floats, otypes=[float])(*rates)
    if all(isinstance(rate, float | int) for rate in rates):
        return in_floats(*rates)
    return _term_by_term(diagram, rates)


def mean_lives(reliability: Callable[[list[Chance]], Result], rates: Sequence[float]) -> Array:
    """The integral of each reliability that the function gives, for one load or for many.

    It is the trapezoid rule in x, where t = exp(x - exp(-x)) / Σλ.

    R(t) is a sum of exponentials, so on a logarithmic scale of time the rule doubles its digits
    whenever the step is halved. The term exp(-x) shortens the tail towards t = 0. scipy's
    general rules need several times as many points, and each point is a pass over the diagram.
    """
    in_the_end = [Chance(0.0, 1.0) if rate else Chance(1.0, 0.0) for rate in rates]
    never_fails = np.asarray(reliability(in_the_end)) > 0
    if never_fails.all() or not np.any(reliability([Chance(1.0, 0.0)] * len(rates))):
        return np.where(never_fails, math.inf, 0)
    total_rate, lowest_rate = sum(rates), min(rate for rate in rates if rate)
    if lowest_rate < _LOWEST_RATE or total_rate > min(_HIGHEST_RATE, _WIDEST_RATIO * lowest_rate):
        raise ValueError(
            f"failure rates from {lowest_rate:g} to {max(rates):g} are too extreme "
            "for a mean time to failure in floats"
        )
    last_x = math.log(_MEAN_LIVES * total_rate / lowest_rate) + 1

    def rectangles(first_x: float, step: float) -> Array:
        x = np.arange(first_x, last_x, step)
        t = np.exp(x - np.exp(-x)) / total_rate
        then = reliability([Chance(*survival(rate * t)) for rate in rates])
        # dt = t (1 + exp(-x)) dx. The ends need no half weight, since this vanishes at both.
        return np.asarray(step * np.sum(then * t * (1 + np.exp(-x)), axis=-1))

    step = 0.5
    coarse = rectangles(_FIRST_X, step)
    for _ in range(_MOST_HALVINGS):
        midpoints = rectangles(_FIRST_X + step / 2, step)
        fine = (coarse + midpoints) / 2
        if np.all(never_fails | (abs(fine - coarse) <= _AGREEMENT * fine)):
            return np.where(never_fails, math.inf, fine)
        coarse, step = fine, step / 2
    raise ValueError("the integral for the mean time to failure does not settle for these rates")


def _term_by_term(diagram: Diagram, rates: Sequence[Result]) -> Result:
    """Expand R as a polynomial in the p_i = exp(-λ_i t). A product of some gives 1 / Σλ_i."""
    if len(diagram) > _MOST_ELEMENTS_BY_TERMS:
        raise ValueError(f"for over {_MOST_ELEMENTS_BY_TERMS} elements, give the rates as floats")
    from sympy import ZZ, ring

    as_polynomial, *variables = ring([f"p{i}" for i in range(len(rates))], ZZ)
    # Rows of one case. Unlike np.array, fromiter never unpacks a polynomial.
    rows = [Chance(np.fromiter([p], object), np.fromiter([1 - p], object)) for p in variables]
    (reliability,) = probability_of_rows(diagram, rows, WORKS)
    total = 0
    for powers, coefficient in as_polynomial(reliability).terms():
        decay = sum(rate for rate, power in zip(rates, powers, strict=True) if power)
        if decay == 0:
            return math.inf
        total += int(coefficient) / decay
    return total
