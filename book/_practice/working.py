"""A solution as a student writes it down, which the machine can also follow.

An answer comes from the package. Its working is text, and is evaluated as it is shown, so the two
check each other, and the cost of rounding each line can be measured.
"""

import math
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from typing import NamedTuple, TypeAlias

from .circuits import Circuit

#: The significant digits that a student is told to keep in each line, and to give in an answer.
DIGITS_KEPT, DIGITS_GIVEN = 6, 4

#: Such as t, p_1, λ_star, P(0) and ⟨1,2⟩.
SYMBOL = re.compile(r"⟨[^⟩]*⟩|\b(?!exp\b)[^\W\d]\w*(?:\([\d.]+\))?")
_AS_PYTHON = str.maketrans({"×": "*", "−": "-", "^": "**", "√": "sqrt"})


class Line(NamedTuple):
    symbol: str
    formula: str
    reason: str


class WorkedLine(NamedTuple):
    line: Line
    inputs: Mapping[str, float]
    value: float


#: Between the lines stand sentences, and drawings of the circuit as it now is.
Aside: TypeAlias = str | Circuit


def rounded(value: float, digits: int = DIGITS_KEPT) -> float:
    return float(f"{value:.{digits}g}")


def _evaluate(formula: str, inputs: Mapping[str, float]) -> float:
    arithmetic = SYMBOL.sub(lambda symbol: f"({inputs[symbol[0]]!r})", formula)
    return float(eval(arithmetic.translate(_AS_PYTHON), {"sqrt": math.sqrt, "exp": math.exp}))


class Working:
    """Lines such as ``let("p_6", "1 − (1 − p_1) × (1 − p_2)")``, from these given values.

    A formula may use ``+ − × / ^ √( ) exp( )``. A symbol that is set again has its new value
    from then on.
    """

    def __init__(self, given: Mapping[str, float]) -> None:
        self.given = dict(given)
        self.entries: list[Line | Aside] = []

    def say(self, aside: Aside) -> None:
        self.entries.append(aside)

    def let(self, symbol: str, formula: str, reason: str = "") -> None:
        self.entries.append(Line(symbol, formula, reason))

    def _leading_to(self, wanted: Collection[str]) -> list[Line | Aside]:
        needed, kept = set(wanted), []
        for entry in reversed(self.entries):
            if isinstance(entry, Line):
                if entry.symbol not in needed:
                    continue
                needed = needed - {entry.symbol} | set(SYMBOL.findall(entry.formula))
            kept.append(entry)
        return kept[::-1]

    def follow(
        self, wanted: Collection[str], keep: Callable[[float], float] = rounded
    ) -> Iterator[WorkedLine | Aside]:
        """Work the lines that the wanted symbols need, and carry on what ``keep`` makes of each."""
        known = dict(self.given)
        for entry in self._leading_to(wanted):
            if not isinstance(entry, Line):
                yield entry
                continue
            inputs = {symbol: known[symbol] for symbol in SYMBOL.findall(entry.formula)}
            known[entry.symbol] = keep(_evaluate(entry.formula, inputs))
            yield WorkedLine(entry, inputs, known[entry.symbol])

    def results(self, wanted: Collection[str], keep: Callable[[float], float]) -> dict[str, float]:
        worked = self.follow(wanted, keep)
        return {each.line.symbol: each.value for each in worked if isinstance(each, WorkedLine)}
