"""Test equations, as they are typeset, against a model that gives their symbols values."""

import itertools
import operator
import random
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import mpmath
import numpy as np
from formulas import Formula, InSum, Running, Symbols, UnreadableError, typed_number

__all__ = ["Draw", "InSum", "Running", "Symbols"]  # what a model needs

Draw = Callable[[float, float], Any]
#: It draws the free values, each between two limits, and works out the others from them.
Model = Callable[[Draw], Symbols]

TRIALS = 12
DIGITS = 120
#: The sides of an equation must share this many digits.
EQUAL_DIGITS = 30
#: The sides of an approximation must share this many, in a model with very rare failures.
LEADING_DIGITS = 8

_ORDERS = {"<": operator.lt, ">": operator.gt, r"\le": operator.le, r"\ge": operator.ge}
_SIGNS = {r"\approx": "≈", r"\le": "≤", r"\ge": "≥"}


class Comparison(NamedTuple):
    """The two sides of one relation, as a trial found them."""

    left: Any
    relation: str
    right: Any

    @property
    def sides(self) -> tuple[str, str]:
        return _in_ten_digits(self.left), _in_ten_digits(self.right)

    def __str__(self) -> str:
        return f" {_SIGNS.get(self.relation, self.relation)} ".join(self.sides)


class FalseEquationError(ValueError):
    """A line can be read, and is false."""

    def __init__(self, statement: str, comparison: Comparison) -> None:
        super().__init__(f"“{statement}” is false: it needs {comparison}")
        self.comparison = comparison


#: What ``check`` may raise.
PROBLEMS = (FalseEquationError, UnreadableError)


def _in_ten_digits(value: Any) -> str:
    """Of an array, the last."""
    return str(mpmath.nstr(mpmath.mpmathify(np.ravel(value)[-1]), 10))


def _share_digits(left: Any, right: Any, digits: int) -> Any:
    size = abs(left) + abs(right) if np.any(right) else 1  # zero has no digits
    return abs(left - right) <= size * mpmath.mpf(10) ** -digits


def _relations(
    formula: Formula, chain: Any, symbols: Symbols, case: Running
) -> Iterator[tuple[Comparison, bool]]:
    trees, relations = chain.children[::2], chain.children[1::2]
    sides = [formula.value(tree, symbols, case) for tree in trees]
    result = typed_number(trees[-1])
    for (left, right), relation in zip(itertools.pairwise(sides), relations, strict=True):
        if relation in _ORDERS:
            holds = _ORDERS[relation](left, right)
        elif relation == "=":
            holds = _share_digits(left, right, EQUAL_DIGITS)
        elif result is not None:
            # A worked example ends in the true value, rounded. On the way, its inputs are rounded.
            unit = mpmath.mpf(10) ** result.as_tuple().exponent
            holds = abs(sides[0] - sides[-1]) <= unit / 2 and abs(right - sides[-1]) <= 1.5 * unit
        else:
            # Reliabilities near one all look alike, so what they lack of one must agree too.
            holds = _share_digits(left, right, LEADING_DIGITS)
            holds &= _share_digits(1 - left, 1 - right, LEADING_DIGITS)
        yield Comparison(left, str(relation), right), bool(np.all(holds))


def trials(model: Model) -> list[Symbols]:
    """The model's symbols at random points, always the same. One is enough if it draws nothing."""
    generator, drawn = random.Random(0), []

    def draw(low: float, high: float) -> Any:
        drawn.append(mpmath.mpf(generator.uniform(low, high)))
        return drawn[-1]

    with mpmath.workdps(DIGITS):
        first = model(draw)
        return [first, *(model(draw) for _ in range(TRIALS - 1) if drawn)]


def check(statement: str, points: list[Symbols]) -> list[Comparison]:
    """Test every relation in a statement at every point, and give those of the last."""
    formula = Formula(statement, list(points[0]))
    with mpmath.workdps(DIGITS):
        for symbols in points:
            try:
                found = [
                    each
                    for case in formula.cases(symbols)
                    for chain in formula.chains
                    for each in _relations(formula, chain, symbols, case)
                ]
            except (ArithmeticError, TypeError) as error:  # such as the root of a negative number
                raise UnreadableError(f"“{statement}” has no value: {error!r}") from None
            if not found:
                raise UnreadableError(f"“{statement}” says nothing: its range is empty")
            for comparison, holds in found:
                if not holds:
                    raise FalseEquationError(statement, comparison)
    return [comparison for comparison, _ in found]
