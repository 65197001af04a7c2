"""Draw a kind's numbers until the problem is a fair test of its method."""

import functools
import itertools
import math
import random
from collections.abc import Iterator
from enum import Enum
from typing import Any

from .problem import Kind, Problem
from .working import DIGITS_GIVEN, DIGITS_KEPT, rounded

_MOST_DRAWS = 2000


class Audience(Enum):
    """The second digit of every number is even on the site and odd on a sheet, so none is both."""

    SITE = 0
    SHEETS = 1


class KindError(Exception):
    """A kind of problem is at fault, and its author must mend it."""


@functools.cache
def _choices(low: float, high: float, audience: Audience) -> tuple[list[float], list[float]]:
    """The numbers in a range, and running weights that spread them evenly on a log scale."""
    numbers, weights = [], []
    if low > 0 and high > 0:
        for exponent in range(math.floor(math.log10(low)) - 1, math.ceil(math.log10(high))):
            for digits in range(10 + audience.value, 100, 2):
                if low <= (number := float(f"{digits}e{exponent}")) <= high:
                    numbers.append(number)
                    weights.append(1 / digits)
    if not numbers:
        raise KindError(f"pick({low}, {high}) needs a wider range, of positive numbers")
    return numbers, list(itertools.accumulate(weights))


def catches_every_slip(problem: Problem) -> bool:
    """Whether every slip is marked wrong, even if rounding carries it a margin nearer."""
    return all(
        abs(wrong - question.answer) > 2 * question.margin(question.answer)
        for question in problem.questions
        for wrong in question.all_slips().values()
    )


def _check_working(kind: Kind[Any], problem: Problem) -> None:
    # Not to the last digit: a root may be found by trying and improving.
    found = problem.working.results(problem.asked, keep=float)
    for question in problem.questions:
        symbol, answer = question.symbol, question.answer
        if symbol not in found:
            raise KindError(f"{kind.name}: the working never finds {symbol}")
        if not abs(found[symbol] - answer) <= question.margin(answer) / 4:
            raise KindError(
                f"{kind.name}: the working gives {symbol} = {found[symbol]:.6g}, "
                f"but the answer is {answer:.6g}"
            )


def forgives_rounding(problem: Problem) -> bool:
    """Whether a student is still right who keeps a digit fewer than we ask for."""
    found = problem.working.results(problem.asked, lambda x: rounded(x, DIGITS_KEPT - 1))
    return all(
        abs(rounded(found[question.symbol], DIGITS_GIVEN) - question.answer)
        < question.margin(question.answer) * 0.6
        for question in problem.questions
    )


def problems(kind: Kind[Any], audience: Audience, seed: int) -> Iterator[Problem]:
    """Fair problems, no two with the same data. The shapes come in turn."""
    dice = random.Random(f"{seed} {kind.name}")

    def pick(low: float, high: float) -> float:
        numbers, running_weights = _choices(low, high, audience)
        return dice.choices(numbers, cum_weights=running_weights)[0]

    # The page opens on the first shape. On sheets, no student should get the hardest of each kind.
    first = int(dice.random() * len(kind.shapes)) if audience is Audience.SHEETS else 0
    seen = set()
    for shape in itertools.islice(itertools.cycle(kind.shapes), first, None):
        for _ in range(_MOST_DRAWS):
            problem = kind.pose(shape, pick)
            if problem.fingerprint in seen or not catches_every_slip(problem):
                continue
            _check_working(kind, problem)
            if forgives_rounding(problem):
                break
        else:
            raise KindError(
                f"{kind.name}: none of {_MOST_DRAWS} draws was new and fair. Widen its ranges, "
                "or look for a slip that always gives the right answer"
            )
        seen.add(problem.fingerprint)
        yield problem
