"""Ways to name the values of a model."""

import functools
import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from equations import Draw
from mpmath import mpf

from reliability.network import ExactSolver, Network
from reliability.repairable import Rates

#: A factor that makes failures so rare that only the leading order of a formula shows.
RARE = mpf(10) ** -20


def sub(letter: str, name: object) -> str:
    """The letter with its subscript, as a page types it: ``p_a``, but ``p_{ab}``."""
    is_one_piece = len(str(name)) == 1 or str(name).startswith(r"\text")
    return f"{letter}_{name}" if is_one_piece else f"{letter}_{{{name}}}"


def each(letter: str, values: Mapping[Any, Any]) -> dict[str, Any]:
    return {sub(letter, name): value for name, value in values.items()}


def p_and_q(p: Mapping[Any, Any], letters: str = "pq") -> dict[str, Any]:
    """Each element's reliability and unreliability."""
    return each(letters[0], p) | each(letters[1], {name: 1 - x for name, x in p.items()})


def rates_and_ratios(elements: Mapping[Any, Rates]) -> dict[str, Any]:
    """Each element's λ, μ and u."""
    symbols = {}
    for name, (failure, repair) in elements.items():
        symbols[sub(r"\lambda", name)], symbols[sub(r"\mu", name)] = failure, repair
        symbols[sub("u", name)] = failure / repair
    return symbols


def rare_rates(draw: Draw) -> Rates:
    return Rates(RARE * draw(1, 9), draw(1, 9))


def as_typed(rates: Mapping[Any, Rates]) -> dict[Any, Rates]:
    """The decimals of an example themselves, and not the doubles nearest to them."""
    return {name: Rates(*(mpf(str(x)) for x in pair)) for name, pair in rates.items()}


@functools.cache
def solver(lines: str, source: str, target: str) -> ExactSolver:
    """The exact solver for lines written as ``name:start-end``."""
    rows = [line.replace(":", "-").split("-") for line in lines.split()]
    return ExactSolver(Network(rows, source, target))


def every(values: Any) -> Any:
    """An array, for a symbol whose index runs."""
    return np.array(list(values), dtype=object)


def choose(many: int, some: int) -> int:
    """The binomial coefficient. It refuses to be zero, so that a sum which runs too far is seen."""
    if not 0 <= some <= many:
        raise ValueError(f"cannot choose {some} of {many}")
    return math.comb(many, some)
