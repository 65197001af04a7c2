"""What ``solve`` found, and how it reads as a report."""

import decimal
from dataclasses import dataclass, field
from typing import Any

from ..._core.chance import Chance
from ..._core.messages import some_of
from ..._core.rates import Rates, shares
from .._exact.solver import SteadyState
from .._exact.weak_points import WeakPoints
from .._model import StandIn
from .._reduction.steps import Reduction, describe

MISSING, ALL_DIGITS = "–", 10
NO_GUARANTEE = "The failure rate λ has no such guarantee."
NOT_TRIED = Reduction(None, (), {}, "it was not tried")

# An interval is wide if one end is so many times the other.
_WIDE = 1.05
# The most elements of a stuck reduction that the report lists.
_MOST_SHOWN = 30
# A smaller relative error may be rounding alone.
_NEGLIGIBLE = 1e-9
_INTERVAL_DIGITS = 6


@dataclass(frozen=True)
class Solution:
    """What :func:`solve` found. ``str(solution)`` is the report."""

    #: A :class:`Chance`, or with repair a :class:`SteadyState`. ``None`` past the budget.
    exact: Chance | SteadyState | None
    #: The exact mean time to failure, if a time was given and the budget held.
    mttf: float | None = None
    #: The papers' method on the same network. If it was skipped, it has no result and no steps.
    reduction: Reduction = field(default_factory=lambda: NOT_TRIED)
    #: (reduction − exact) / exact, in unreliability or with repair in λ. ``None`` without both.
    relative_error: float | None = None
    #: Past the budget, the lower and the upper :class:`Chance` of :func:`bounds`. Else ``None``.
    bounds: tuple[Chance, Chance] | None = None
    #: Whether the elements are repaired, so that the bounds are on the availability.
    repaired: bool = False
    #: If cuts were asked for, the budget held and there is a path. Else ``None``.
    weak_points: WeakPoints | None = field(default=None, repr=False)
    #: Whether any path joins the terminals.
    has_path: bool = field(default=True, repr=False)

    def __str__(self) -> str:
        table = [*_table(self), ""] if self.exact or self.reduction.result else []
        return "\n".join([*table, *_verdict(self)]).rstrip()


def is_wide(lower: Chance, upper: Chance) -> bool:
    """Whether it leaves much doubt of the unreliability, or of a small reliability."""
    return any(max(ends) > _WIDE * min(ends) for ends in zip(lower, upper, strict=True))


def outwards(low: float, high: float, digits: int) -> str:
    """The two ends, rounded away from each other so that what is printed is a guarantee too."""
    ends = (
        decimal.Context(digits, rounding).create_decimal_from_float(end)
        for end, rounding in ((low, decimal.ROUND_FLOOR), (high, decimal.ROUND_CEILING))
    )
    return " to ".join(f"{float(end):.{digits}g}" for end in ends)


def name_of_failure(repaired: bool) -> str:
    return "unavailability" if repaired else "unreliability"


def figure(value: float | None, digits: int) -> str:
    return MISSING if value is None else f"{value:.{digits}g}"


def quantities(solution: Solution) -> dict[str, Any]:
    """The two answers, each as the same named quantities. One that is missing is ``None``."""
    mttf = {} if solution.mttf is None else {"mttf": solution.mttf}
    result = solution.reduction.result
    reduced = None if result is None else result._asdict()
    if isinstance(result, Rates):
        up, down = shares(result)
        reduced = SteadyState(up, down, up * result.failure, *result)._asdict()
    return {"exact": solution.exact and solution.exact._asdict() | mttf, "reduction": reduced}


def _table(solution: Solution) -> list[str]:
    answers = [answer or {} for answer in quantities(solution).values()]
    rows = [["", "exact", "reduction"]]
    for quantity in answers[0] or answers[1]:
        label = "mean time to failure" if quantity == "mttf" else quantity.replace("_", " ")
        cells = (figure(answer.get(quantity), ALL_DIGITS) for answer in answers)
        rows.append([label, *(cell.replace("nan", "undefined") for cell in cells)])
    if solution.reduction == NOT_TRIED:
        return [f"{label:<22}{left}" for label, left, _ in rows]
    return [f"{label:<22}{left:<18}{right}" for label, left, right in rows]


def _verdict(solution: Solution) -> list[str]:
    reduction, lines = solution.reduction, []
    if solution.exact is None:
        lines.append("There is no exact answer: the network is past the exact solver's budget.")
    if solution.bounds:
        lines += _guarantee(*solution.bounds, solution.repaired)
    if reduction == NOT_TRIED:
        return lines
    dropped = [element for step in reduction.steps if not step.came for element in step.went]
    if idle := some_of(e.name for e in dropped if not isinstance(e.name, StandIn)):
        lines.append(f"On no path between the terminals, and so without effect: {idle}.")
    approximate = sum(not step.exact for step in reduction.steps)
    count = f"steps: {len(reduction.steps)}, approximate: {approximate}"
    if reduction.result is None:
        lines.append(f"The reduction is stuck ({count}): {reduction.reason}.")
        left = [describe(*each) for each in reduction.remaining.items()]
        shown = some_of(left, _MOST_SHOWN, "\n  ")
        return [*lines, f"What remains:\n  {shown}" if left else "Nothing remains."]
    lines.append(f"The reduction ends in one element ({count}).")
    return lines + _errors(solution)


def _guarantee(lower: Chance, upper: Chance, repaired: bool) -> list[str]:
    ends = outwards(upper.unreliability, lower.unreliability, _INTERVAL_DIGITS)
    lines = [f"The {name_of_failure(repaired)} is guaranteed to lie in the interval {ends}."]
    if upper.reliability < upper.unreliability:  # then the ends above show few digits of it
        ends = outwards(lower.reliability, upper.reliability, _INTERVAL_DIGITS)
        lines.append(f"That puts the {'availability' if repaired else 'reliability'} at {ends}.")
    if is_wide(lower, upper):
        lines.append("That interval is wide. A larger budget may narrow it.")
    if repaired:
        lines.append(NO_GUARANTEE)
    return lines


def _errors(solution: Solution) -> list[str]:
    exact, result, error = solution.exact, solution.reduction.result, solution.relative_error
    if solution.bounds and result:
        lower, upper = solution.bounds
        q = result.unavailability if isinstance(result, Rates) else result.unreliability
        side = "inside" if upper.unreliability <= q <= lower.unreliability else "outside"
        quantity = name_of_failure(solution.repaired)
        return [f"Its {quantity} lies {side} the interval. Its error is otherwise unchecked."]
    if error is None:
        return ["Its error is unchecked."]
    measure = "the failure rate" if isinstance(result, Rates) else "unreliability"
    shown = f"{error:+.3g}" if error else "0"
    lines = [f"Its relative error in {measure} is {shown}."]
    # In a long chain λ is exact while the outages' length is not.
    if isinstance(result, Rates) and isinstance(exact, SteadyState) and exact.unavailability:
        in_unavailability = result.unavailability / exact.unavailability - 1
        if abs(in_unavailability) > max(_NEGLIGIBLE, 2 * abs(error)):
            lines.append(f"In unavailability it is larger: {in_unavailability:+.3g}.")
    return lines
