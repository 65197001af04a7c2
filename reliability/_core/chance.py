"""A reliability together with its complement, and the checks on them."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from .labels import keeps_labels
from .numbers import Number, Result, as_nonnegative, as_probabilities, is_unknown, promote, survival
from .rates import Rates, as_rates, shares

#: A number of any kind, or a sequence that stands for an array.
Numbers: TypeAlias = Number | Sequence[float]

# How far from 1 the two numbers of a Chance may add up.
_SUM_TOLERANCE = 1e-9


class Chance(NamedTuple):
    """A reliability and its complement, kept apart so that a tiny one keeps its digits.

    >>> Chance.of_failure(1e-20)
    Chance(reliability=1.0, unreliability=1e-20)
    """

    reliability: Result
    unreliability: Result

    @classmethod
    @keeps_labels
    def of_failure(cls, unreliability: Numbers) -> "Chance":
        """An element that has failed with the given probability."""
        (q,) = as_probabilities({"unreliability": unreliability})
        return cls(1 - q, q)

    @classmethod
    @keeps_labels
    def after(cls, failure_rate: Numbers, time: Numbers) -> "Chance":
        """An element with a constant failure rate and no repair, after the given time."""
        rate, t = as_nonnegative({"failure_rate": failure_rate, "time": time})
        return cls(*survival(rate * t))


def _given_probabilities(label: str, value: Any) -> tuple[Number, Number | None]:
    """A value's reliability, and its unreliability if the value states one."""
    if isinstance(value, Rates):
        return shares(*as_rates({label: value}))
    if isinstance(value, Chance):
        p, q = promote({f"{label} (p)": value.reliability, f"{label} (q)": value.unreliability})
        if not is_unknown(p + q) and np.any(abs(p + q - 1) > _SUM_TOLERANCE):
            raise ValueError(f"the reliability and unreliability of {label} must add up to 1")
        return value
    if isinstance(value, tuple):
        raise ValueError(f"{label} must be a reliability, a Chance or Rates, not {value!r}")
    return value, None


def as_chances(values: Mapping[str, Any]) -> list[Chance]:
    """Each element's Chance, from a reliability, a Chance, or the availability of its Rates."""
    named, states_unreliability = {}, []
    for label, value in values.items():
        p, q = _given_probabilities(label, value)
        named[f"the reliability of {label}"] = p
        if q is not None:
            named[f"the unreliability of {label}"] = q
        states_unreliability.append(q is not None)

    # All are checked in one call, which brings them to one kind and keeps their order.
    checked = iter(as_probabilities(named))
    chances = []
    for stated in states_unreliability:
        reliability = next(checked)
        # A missing complement is taken only now, in the precision of the whole calculation.
        unreliability = next(checked) if stated else 1 - reliability
        chances.append(Chance(reliability, unreliability))
    return chances
