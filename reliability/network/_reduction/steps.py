"""The record of a reduction, and how it reads."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from ..._core.chance import Chance
from ..._core.rates import Rates
from .._model import Element

Kind: TypeAlias = Literal[
    "loop", "dead end", "series", "parallel", "triangle to star", "star to triangle"
]
Valued: TypeAlias = Mapping[Element, Chance | Rates]


def describe(element: Element, value: Chance | Rates) -> str:
    """An element with its place and value. Of p and q, the smaller shows more digits."""
    place = f"at {element.start}" if element.end is None else f"{element.start}–{element.end}"
    if isinstance(value, Rates):
        figures = f"λ={value.failure:.6g}, μ={value.repair:.6g}"
    elif value.reliability < value.unreliability:
        figures = f"p={value.reliability:.6g}"
    else:
        figures = f"q={value.unreliability:.6g}"
    return f"{element.name} ({place}, {figures})"


@dataclass(frozen=True)
class Step:
    """One use of one formula. ``str(step)`` tells it in a line.

    New elements are named ``#1``, ``#2``, … and the centres of new stars ``Y1``, ``Y2``, …,
    skipping any name that the network already has.
    """

    #: "loop" (which covers a line between two sources), "dead end" (which covers islands),
    #: "series", "parallel", "triangle to star" or "star to triangle".
    kind: Kind
    #: The paper and its equation, or the bound given. Empty where elements are only dropped.
    equation: str
    #: Whether the network's answer is unchanged. With repair, no formula is exact.
    exact: bool
    #: Each :class:`Element` that went, with its :class:`Chance` or its rates.
    went: Valued
    #: Those that took their place.
    came: Valued

    def __str__(self) -> str:
        went = ", ".join(describe(element, value) for element, value in self.went.items())
        came = ", ".join(describe(element, value) for element, value in self.came.items())
        note = "exact" if self.exact else "approximate"
        if self.equation:
            note = f"{self.equation}; {note}"
        return f"{self.kind} [{note}]: {went} → {came or 'nothing'}"


@dataclass(frozen=True)
class Reduction:
    """What :func:`reduce` made of a network."""

    #: The one equivalent element, in floats: a :class:`Chance`, or with repair and no bound its
    #: :class:`~reliability.repairable.Rates`. ``None`` if the reduction is stuck.
    result: Chance | Rates | None
    #: The steps, in order.
    steps: tuple[Step, ...] = field(repr=False)
    #: Each :class:`Element` left after the last step, with its value.
    remaining: Valued = field(repr=False)
    #: Why it is stuck, in plain words. ``None`` if it is not.
    reason: str | None
