"""The brackets on Q and on λ that a network's short cuts give."""

import math
from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from reliability.nonrepairable import series
from reliability.repairable import Rates, parallel

Name = TypeVar("Name", bound=Hashable)


class Bracket(NamedTuple):
    #: The sum over the cuts of up to k elements.
    listed: float
    #: The chance that every element works.
    all_work: float
    #: What covers the longer cuts, if there are any.
    rest: float

    @property
    def least(self) -> float:
        return self.listed * self.all_work

    @property
    def most(self) -> float:
        return self.listed + self.rest


def on_q(cuts: Sequence[Sequence[Name]], q: Mapping[Name, float], k: int) -> Bracket:
    return Bracket(
        sum(math.prod(q[name] for name in cut) for cut in cuts if len(cut) <= k),
        series(*(1 - each for each in q.values())),
        sum(q.values()) ** (k + 1) / math.factorial(k + 1),
    )


def on_rate(cuts: Sequence[Sequence[Name]], rates: Mapping[Name, Rates], k: int) -> Bracket:
    total_u = sum(each.failure / each.repair for each in rates.values())
    return Bracket(
        sum(parallel(*(rates[name] for name in cut)).failure for cut in cuts if len(cut) <= k),
        series(*(each.availability for each in rates.values())),
        sum(each.failure for each in rates.values()) * total_u**k / math.factorial(k),
    )
