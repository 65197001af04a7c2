"""What a kind of problem is made of."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic, NamedTuple, TypeAlias, TypeVar

from reliability.repairable import Rates

from .circuits import Circuit, Tree
from .working import Working

HOURS_A_YEAR = 8760
#: An answer is right within this share of it, unless its question says otherwise.
TOLERANCE = 0.005


class Unit(NamedTuple):
    #: What stands after the answer's box, and in the key.
    words: str
    short: str
    #: A regular expression for the ways in which a student may write it after a number.
    spellings: str = ""
    #: The unit that is taken for it by mistake, and what that does to the number.
    mistaken_for: tuple[str, float] | None = None


_PER, _HOUR, _YEAR = "(/|per|an?|1/)", "(h|hrs?|hours?)", "(a|y|yrs?|years?)"
NUMBER = Unit("", "")
PROBABILITY = Unit("", "", spellings="%")
PER_CENT = Unit("%", "%", "%|percent")
SECONDS = Unit("seconds", "s", "s|secs?|seconds?")
HOURS = Unit("hours", "h", _HOUR, ("in years", 1 / HOURS_A_YEAR))
YEARS = Unit("years", "yr", _YEAR, ("in hours", HOURS_A_YEAR))
PER_HOUR = Unit("per hour", "1/h", rf"{_PER}{_HOUR}|{_HOUR}\^?-1", ("per year", HOURS_A_YEAR))
PER_YEAR = Unit("per year", "1/yr", rf"{_PER}{_YEAR}|{_YEAR}\^?-1", ("per hour", 1 / HOURS_A_YEAR))


@dataclass(frozen=True)
class Question:
    """One number to find.

    :param symbol: what the working calls it.
    :param slips: what to tell a student, and the wrong number that calls for it.
    """

    words: str
    symbol: str
    answer: float
    unit: Unit = PROBABILITY
    slips: Mapping[str, float] = field(default_factory=dict)
    tolerance: float = TOLERANCE

    def margin(self, value: float) -> float:
        """How far a number may be from this one. A probability near 1 is judged by 1 − p."""
        size = min(value, 1 - value) if self.unit == PROBABILITY else value
        return self.tolerance * abs(size)

    def all_slips(self) -> dict[str, float]:
        """Its own, and those that its unit invites."""
        slips = dict(self.slips)
        if self.unit == PROBABILITY:
            slips["That is one minus the answer, as R is of Q, and p of q."] = 1 - self.answer
        if self.unit.mistaken_for:
            other, factor = self.unit.mistaken_for
            slips[f"That is the answer {other}. A year has 8760 hours."] = self.answer * factor
        return slips


class Column(NamedTuple):
    symbol: str
    heading: str
    #: Its header in a network file.
    header: str = ""


RELIABILITY = Column("p", "Reliability p", "reliability")
UNRELIABILITY = Column("q", "Unreliability q", "unreliability")
FAILURE_RATE = Column("λ", "Failure rate λ (per year)", "failure rate (1/yr)")
REPAIR_TIME = Column("r", "Repair time r (hours)", "repair time (h)")

#: The table of a problem: in each column, each element's value.
Data: TypeAlias = Mapping[Column, Mapping[str, float]]
#: Draws a number of two significant digits, from the first argument to the second.
Pick: TypeAlias = Callable[[float, float], float]


def symbols(data: Data) -> dict[str, float]:
    """The table's values as a working knows them: p_1, p_2 and so on."""
    return {f"{col.symbol}_{name}": x for col, values in data.items() for name, x in values.items()}


def rates_per_year(data: Data) -> dict[str, Rates]:
    hours = data[REPAIR_TIME]
    return {name: Rates(x, HOURS_A_YEAR / hours[name]) for name, x in data[FAILURE_RATE].items()}


class Problem(NamedTuple):
    statement: str
    drawn: Circuit | Tree
    data: Data
    questions: Sequence[Question]
    working: Working

    @property
    def asked(self) -> list[str]:
        return [question.symbol for question in self.questions]

    @property
    def fingerprint(self) -> str:
        """The same for two problems just when their data are."""
        return repr((self.statement, self.drawn, self.data))


Shape = TypeVar("Shape")


@dataclass(frozen=True)
class Kind(Generic[Shape]):
    """A kind of problem.

    :param name: what KINDS, the files and the address on the page call it.
    :param chapters: the pages that link to it from their exercises.
    :param reading: the title and the address of each section that teaches it.
    :param pose: makes a problem of one shape, and takes all its numbers from the ``Pick``.
    """

    name: str
    title: str
    chapters: Sequence[str]
    reading: Mapping[str, str]
    hint: str
    shapes: Sequence[Shape]
    pose: Callable[[Shape, Pick], Problem]
