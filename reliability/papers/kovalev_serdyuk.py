"""Kovalev and Serdyuk, 1985: the 11-element example, its reduction and its printed numbers.

Rates are per hour. Our copy lacks the paper's Figure 2: the network is our reconstruction
from the printed steps, and the names of its nodes are ours.
"""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import cache, partial
from types import MappingProxyType
from typing import NamedTuple

from .. import repairable
from .._core.rates import RatesLike, as_repaired
from ..network import Network
from ..repairable import Rates, Triangle, signed_triangle
from ._ledger import PrintedNumber, Verdict

__all__ = [
    "LEDGER",
    "NETWORK",
    "RATES",
    "RATES_AS_PRINTED",
    "hand_reduction",
    "star_to_delta_as_printed",
]

_PAPER = "kovalev-serdyuk-1985"
_HOURS_PER_YEAR = 8760

# element: its two nodes, then λ and μ as the paper's table gives them
_TABLE = {
    "13": ("a", "b", 2e-4, 0.0667),
    "14": ("b", "c", 2.34e-4, 0.0667),
    "35": ("S", "b", 1.26e-4, 0.135),
    "36": ("S", "c", 2.85e-4, 0.102),
    "38": ("b", "d", 3.42e-4, 0.0934),
    "39": ("c", "d", 2.62e-4, 0.0926),
    "40": ("d", "e", 4.45e-4, 0.108),
    "43": ("d", "T", 3.42e-6, 0.147),
    "45": ("S", "a", 5.18e-6, 0.168),
    "46": ("e", "T", 6.51e-6, 0.0829),
    "48": ("a", "e", 4.65e-7, 0.154),
}

#: The example's network, from the source S to the load T.
NETWORK = Network([(name, start, end) for name, (start, end, _, _) in _TABLE.items()], "S", "T")
#: The elements' rates as the table prints them.
RATES_AS_PRINTED: Mapping[Hashable, Rates] = MappingProxyType(
    {name: Rates(failure, repair) for name, (_, _, failure, repair) in _TABLE.items()}
)
#: The same with λ43 ten times larger, which is the value that the paper computes with.
RATES: Mapping[Hashable, Rates] = MappingProxyType(
    {**RATES_AS_PRINTED, "43": RATES_AS_PRINTED["43"]._replace(failure=3.42e-5)}
)


class _Step(NamedTuple):
    """One step of the paper: the elements that it makes, by which formula, from which, where."""

    made: Sequence[str]
    kind: str
    used: Sequence[str]
    where: str

    def apply(self, *rates: Rates) -> dict[str, Rates]:
        return dict(zip(self.made, repairable.STEPS[self.kind](*rates), strict=True))


STEPS = [
    _Step(["49", "50", "51"], "triangle to star", ["45", "13", "35"], "Fig. 2a, by (4)"),
    _Step(["62", "63", "64"], "triangle to star", ["14", "39", "38"], "Fig. 2a, by (4)"),
    _Step(["65", "66", "67"], "triangle to star", ["40", "43", "46"], "Fig. 2a, by (4)"),
    _Step(["68"], "series", ["64", "66"], "Fig. 2b, by (1)"),
    _Step(["69"], "series", ["65", "48", "50"], "Fig. 2b, by (1)"),
    _Step(["70"], "series", ["36", "63"], "Fig. 2b, by (1)"),
    _Step(["71"], "series", ["51", "62"], "Fig. 2b, by (1)"),
    _Step(["72", "73", "74"], "triangle to star", ["49", "71", "70"], "Fig. 2c, by (4)"),
    _Step(["75"], "series", ["74", "68"], "last steps, by (1)"),
    _Step(["76"], "series", ["73", "69"], "last steps, by (1)"),
    _Step(["77"], "parallel", ["75", "76"], "last steps, by (2)"),
    _Step(["system"], "series", ["72", "77", "67"], "final result, by (1)"),
]

# element: λ and μ, with the digits that the paper prints
_PRINTED = {
    "49": ("8.72e-9", "0.303"),
    "50": ("2.17e-8", "0.2347"),
    "51": ("5.64e-7", "0.2017"),
    "62": ("2.07e-6", "0.1601"),
    "63": ("1.58e-6", "0.1593"),
    "64": ("1.93e-6", "0.186"),
    "65": ("6.18e-8", "0.191"),
    "66": ("2.44e-7", "0.255"),
    "67": ("4.2e-9", "0.23"),
    "68": ("2.174e-6", "0.192"),
    "69": ("5.48e-7", "0.159"),
    "70": ("2.865e-4", "0.102"),
    "71": ("2.634e-6", "0.1675"),
    "72": ("3.27e-11", "0.405"),
    "73": ("2.13e-13", "0.4706"),
    "74": ("1.19e-8", "0.2695"),
    "75": ("2.186e-6", "0.1923"),
    "76": ("5.48e-7", "0.159"),
    "77": ("1.376e-11", "0.3513"),
    "system": ("4.2463e-9", "0.231"),
}

_FROM_62 = "Carries the slip in λ62."
_CUT = "Cut off, not rounded."
_NOTES = {
    "λ62": "A slip of arithmetic: the table's elements 14 and 38 do not give it.",
    "λ68": "The sum of the rounded λ64 and λ66.",
    "μ69": _CUT,
    "λ70": _CUT,
    "λ71": _FROM_62,
    "λ73": _FROM_62,
    "μ73": "One unit above the sum of the printed μ49 and μ71.",
    "λ74": _FROM_62,
    "μ74": "The sum of the rounded μ70 and μ71.",
    "λ75": "The sum of the printed λ74 and λ68.",
    "μ75": "Follows from the rounded rates of 74 and 68.",
    "μ76": "Repeats μ69, which was cut off, not rounded.",
    "λ77": "Follows from the rounded rates of 75 and 76.",
    "μ77": "The sum of the printed μ75 and μ76.",
    "λ of the system": "Printed to five digits, though its main term, λ67, is printed to two.",
}


def hand_reduction(rates: Mapping[Hashable, Rates] = RATES) -> dict[Hashable, Rates]:
    """Take the paper's steps, and give every element's rates. The last is ``"system"``.

    >>> print(f"{hand_reduction()['system'].failure:.4e}")
    4.2467e-09
    """
    known = dict(rates)
    for step in STEPS:
        made = step.apply(*(known[name] for name in step.used))
        known.update(made.items())
    return known


def star_to_delta_as_printed(a: RatesLike, b: RatesLike, c: RatesLike) -> Triangle[Rates]:
    """Equation (5) with its absolute values, which answers even where no triangle exists.

    It is here to be studied. For real work use :func:`reliability.repairable.star_to_delta`.
    """
    sides = signed_triangle(*as_repaired({"a": a, "b": b, "c": c}))
    return Triangle(*(Rates(abs(side.failure), abs(side.repair)) for side in sides))


@cache
def _recomputed(name: str, rate: str) -> float:
    """An element's "failure" or "repair" rate, with nothing rounded on the way."""
    return float(getattr(hand_reduction()[name], rate))


def _by_one_step(step: _Step, name: str, rate: str, *inputs: float) -> float:
    """The same from its own step alone, given λ and μ of each element that the step uses."""
    used = map(Rates, inputs[::2], inputs[1::2])
    return float(getattr(step.apply(*used)[name], rate))


def _implied_failure_rate_of_43() -> float:
    # λ66 is proportional to λ43.
    as_printed = hand_reduction(RATES_AS_PRINTED)
    printed_66, _ = _PRINTED["66"]
    return float(as_printed["43"].failure * float(printed_66) / as_printed["66"].failure)


def _results_of(step: _Step) -> Iterator[PrintedNumber]:
    """The printed λ and μ of each element that a step makes."""
    # An input is an earlier result as printed, or else data from the table.
    inputs: list[str | float] = []
    for name in step.used:
        inputs.extend(_PRINTED[name] if name in _PRINTED else RATES[name])
    for name in step.made:
        for symbol, rate, printed in zip("λμ", ("failure", "repair"), _PRINTED[name], strict=True):
            quantity = f"{symbol} of the system" if name == "system" else symbol + name
            yield PrintedNumber(
                _PAPER,
                quantity,
                step.where,
                printed,
                compute=partial(_recomputed, name, rate),
                step=partial(_by_one_step, step, name, rate),
                inputs=inputs,
                note=_NOTES.get(quantity, ""),
            )


#: Each number that the example prints.
LEDGER = (
    PrintedNumber(
        _PAPER,
        "λ43",
        "table of data",
        "3.42e-6",
        compute=_implied_failure_rate_of_43,
        declared=Verdict.MISPRINT,
        note="The printed λ66 and λ67 each need a value ten times larger, while λ65 clears "
        "the other two sides of their triangle. The computed value is the one that λ66 "
        "implies. The other verdicts use the table's digits with the exponent corrected.",
    ),
    *(number for step in STEPS for number in _results_of(step)),
    PrintedNumber(
        _PAPER,
        "λ of the system, per year",
        "final result",
        "37.197e-6",
        compute=lambda: _recomputed("system", "failure") * _HOURS_PER_YEAR,
        step=lambda per_hour: per_hour * _HOURS_PER_YEAR,
        inputs=[_PRINTED["system"][0]],
        note="The printed λ per hour, times the 8760 hours of a year.",
    ),
    PrintedNumber(
        _PAPER,
        "difference from its reference [6], %",
        "after the final result",
        "0.3",
        compute=None,
        declared=Verdict.NOT_CHECKABLE,
        note="The paper does not print the rival value, and we do not have the book that does.",
    ),
)
