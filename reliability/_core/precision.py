"""Formulas for reliabilities, applied in mpmath with enough digits to keep a tiny 1 - p."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias

import mpmath
import numpy as np

from .chance import Chance
from .numbers import Result, is_multiprecision, is_symbolic

#: From some reliabilities to others.
Formula: TypeAlias = Callable[..., Iterable[Result]]

BASE_BITS = 160
#: The last bits of a result, which rounding may have spoiled.
NOISE_BITS = 40
# No double can show a smaller number, so a longer mantissa would only cost time.
_MOST_ZEROS = 1100


def _leading_zeros(numbers: Iterable[Result]) -> int:
    """How many zero bits follow the point in the smallest number that is not 0."""
    zeros = [-mpmath.mag(number) for number in numbers if number]
    return min(_MOST_ZEROS, max([0, *zeros]))


def bits_for(small_numbers: Iterable[Result]) -> int:
    """Enough for an error of the second order in the smallest number to stand out."""
    return BASE_BITS + 2 * _leading_zeros(small_numbers)


def long_reliabilities(chances: Sequence[Chance]) -> tuple[list[Result], int]:
    """Chances of mpmath numbers as reliabilities alone, and the bits in which to work on them."""
    bits = max(mpmath.mp.prec, bits_for(min(chance) for chance in chances))
    with mpmath.workprec(bits):
        # Of a Chance's two numbers, the smaller holds the digits.
        return [p if p < q else 1 - q for p, q in chances], bits


def apply_precisely(
    formula: Formula, values: Sequence[Result], bits: int, cancels_near_zero: bool = False
) -> list[Result]:
    """Apply a formula with extra bits for the digits that cancellation will cost.

    A value is held as p, so a tiny q = 1 - p costs digits in every formula. A tiny p costs
    them only in a formula that finds it as a difference, which ``cancels_near_zero`` says.
    """
    at_risk = [1 - p for p in values]
    if cancels_near_zero:
        at_risk += values
    bits += 3 * _leading_zeros(at_risk)  # a result may be a product of three
    noise = mpmath.ldexp(1, NOISE_BITS - bits)

    def without_noise(p: Result) -> Result:
        # What should be 0 or 1 must be so, or later steps would take its noise for a value.
        is_noise = 1 - p < noise or (cancels_near_zero and p < noise)
        return mpmath.nint(p) if is_noise else p

    with mpmath.workprec(bits):
        return [without_noise(p) for p in formula(*values)]


def transform_chances(step: Formula, chances: Sequence[Chance]) -> list[Chance]:
    """Apply a transformation to three checked Chances, and give three in the same kind."""
    sample = chances[0].reliability
    if is_symbolic(sample):
        return [Chance(p, 1 - p) for p in step(*(chance.reliability for chance in chances))]
    if isinstance(sample, np.ndarray):
        table = np.array(chances, dtype=float)  # its axes are the element, p or q, and the cases
        for case in np.ndindex(sample.shape):
            pairs = table[:, :, *case]
            pairs[:] = transform_chances(step, [Chance(*pair) for pair in pairs.tolist()])
        return [Chance(p, q) for p, q in table]

    values, bits = long_reliabilities([Chance(*map(mpmath.mpmathify, each)) for each in chances])
    results = apply_precisely(step, values, bits + NOISE_BITS, cancels_near_zero=True)
    rounded = mpmath.mpf if is_multiprecision(sample) else float
    return [Chance(rounded(p), rounded(1 - p)) for p in results]
