"""A repaired element's two rates, and the checks on them."""

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from .labels import keeps_labels
from .messages import warn
from .numbers import Number, Result, as_nonnegative, divide, fails

#: What a formula takes for an element: Rates, or a plain pair in the same order.
RatesLike: TypeAlias = tuple[Number, Number]

#: The least μ/λ for which the papers state their formulas.
LOWEST_RATIO = 100


class RangeWarning(UserWarning):
    """A formula was used on an element with μ/λ below 100."""


class Rates(NamedTuple):
    """An element's failure rate λ and repair rate μ, in one unit of inverse time.

    >>> Rates(failure=1, repair=99).unavailability
    0.01
    """

    # Not generic: a checker would then refuse a list of Rates that mixes floats and arrays,
    # and take Rates of symbols for Rates of floats.
    failure: Result
    repair: Result

    @property
    @keeps_labels
    def availability(self) -> Result:
        """The long-run share of time in service, μ/(λ + μ)."""
        return shares(*as_rates({"the element": self}))[0]

    @property
    @keeps_labels
    def unavailability(self) -> Result:
        """The long-run share of time out of service, λ/(λ + μ)."""
        return shares(*as_rates({"the element": self}))[1]


def shares(rates: Rates) -> tuple[Result, Result]:
    """The shares of time in and out of service. An element that never fails is always in."""
    total = rates.failure + rates.repair
    return divide(rates.repair, total, otherwise=1), divide(rates.failure, total, otherwise=0)


def outage_ratio(rates: Rates) -> Result:
    """The ratio u = λ/μ, which is the unavailability to leading order."""
    return rates.failure / rates.repair


def as_rates(named: Mapping[str, RatesLike]) -> list[Rates]:
    """Check each element's rates, naming any that is wrong, and bring them to one kind."""
    parts = {}
    for name, rates in named.items():
        if not isinstance(rates, tuple | list) or len(rates) != 2:
            raise ValueError(f"{name} must be Rates(failure, repair), not {rates!r}")
        if hasattr(rates, "unreliability"):
            raise ValueError(f"{name} must be Rates(failure, repair): a Chance holds no rates")
        failure, repair = rates
        parts[f"the failure rate of {name}"] = failure
        parts[f"the repair rate of {name}"] = repair
    values = as_nonnegative(parts)
    failures, repairs = values[::2], values[1::2]
    return [Rates(*pair) for pair in zip(failures, repairs, strict=True)]


def out_of_range(rates: Rates) -> bool:
    slack = 1 + 1e-15  # a ratio typed as exactly 100 is in range
    return fails(rates.repair * slack >= LOWEST_RATIO * rates.failure, RangeWarning())


def as_repaired(named: Mapping[str, RatesLike]) -> list[Rates]:
    """As ``as_rates``, for a formula: μ must be positive, and its caller is warned of the range."""
    if not named:
        raise ValueError("rates must hold at least one element")
    checked = dict(zip(named, as_rates(named), strict=True))
    for name, rates in checked.items():
        if fails(rates.repair > 0):
            raise ValueError(f"the repair rate of {name} must be positive, not 0")
    warn_of_range(checked)
    return list(checked.values())


def warn_of_range(named: Mapping[str, Rates]) -> None:
    if outside := [name for name, rates in named.items() if out_of_range(rates)]:
        warn(
            f"μ/λ is below {LOWEST_RATIO} for {', '.join(outside)}: "
            "the formula is outside its stated range",
            RangeWarning,
        )
