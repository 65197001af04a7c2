"""The one place where the elements' values come in.

A caller gives one value for all elements, or a mapping from each name to its own. A pandas
Series with the names as its labels is such a mapping. ``in_order`` lists the values as the network
has its elements. For one case, ``checked`` then checks them, once for all that follows.
"""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from .._core.chance import Chance, as_chances
from .._core.labels import aligned, is_frame, is_series, labels_of
from .._core.messages import warn
from .._core.numbers import Number, Result, as_nonnegative, is_unknown, survival
from .._core.rates import Rates, as_rates, shares
from ._model import Network, as_network, unknown

# The keys are Any because a Mapping[str, ...] is no Mapping[Hashable, ...] to a type checker.
# A list stands for an array only inside a mapping: alone, it could be meant as one value each.
#: Reliabilities, Chances or Rates.
Values: TypeAlias = Number | Chance | Rates | Mapping[Any, Number | list[Any] | Chance | Rates]
#: The Rates of elements that are repaired.
RepairedValues: TypeAlias = Rates | Mapping[Any, Rates]
#: The plain failure rates of elements that are not.
FailureRates: TypeAlias = Number | Mapping[Any, Number | list[Any]]


def _as_mapping(values: Any, names: Collection[Hashable]) -> Mapping[Any, Any] | None:
    """The values by name, or None if they are one value for all, be it an array."""
    if isinstance(values, Mapping):
        return values
    labels = labels_of(values)
    if not any(label in names for label in labels):
        if is_series(values):
            _warn_of_a_sweep(values, names)
        return None
    if is_frame(values):
        raise ValueError(
            "give one column of the DataFrame as the values, or two as in "
            "Rates(table['failure'], table['repair'])"
        )
    label, count = Counter(labels).most_common(1)[0]
    if count > 1:
        raise ValueError(f"the values' index has {label!r} {count} times")
    return dict(values.items())


def _warn_of_a_sweep(series: Any, names: Collection[Hashable]) -> None:
    """A Series that is not indexed by the names is a sweep. Say so if it looks as if it were."""
    labels, spelt = labels_of(series), set(map(str, names))
    if any(isinstance(label, str) or str(label) in spelt for label in labels):
        cause = f"its labels, such as {labels[0]!r}, name no element"
    elif not labels and set(map(str, series.index)) == spelt:
        cause = "its index is pandas' default one"
    else:
        return
    warn(
        f"the Series is taken as a sweep, each value for all elements in turn, since {cause}; "
        "give series.to_dict() for one value an element, or series.to_numpy() for a sweep"
    )


def by_name(
    values: Any, names: Collection[Hashable], edges: Iterable[tuple[Hashable, ...]]
) -> dict[Hashable, Any]:
    """The values by name, in whichever form they came. Names may be missing or unknown.

    :param edges: the names that are a graph's ``(u, v)`` or ``(u, v, key)``, and so may be turned.
    """
    if isinstance(values, list):
        raise ValueError("give the values as a mapping from element names, not as a list")
    name_of: dict[Hashable, Hashable] = {(v, u, *key): (u, v, *key) for u, v, *key in edges}
    name_of |= {name: name for name in names}

    def spread(value: Any) -> dict[Hashable, Any]:
        mapping = _as_mapping(value, name_of)
        if mapping is None:
            return dict.fromkeys(names, value)
        found: dict[Hashable, Any] = {}
        for key, each in mapping.items():
            name = name_of.get(key, key)
            if name in found and not np.array_equal(found[name], each):
                raise ValueError(f"the edge {name!r} has a different value in each direction")
            found[name] = each
        return found

    if not isinstance(values, Rates | Chance):
        return spread(values)
    # Either half of a pair may be a column of a table.
    first, second = map(spread, values)
    return {name: type(values)(first[name], second[name]) for name in first if name in second}


def in_order(network: Network, values: Any, time: Any = None) -> tuple[dict[str, Any], Any, Any]:
    """Each element's value under the name that errors give it, the time, and a sweep's labels."""
    edges = [
        name
        for name, start, end in as_network(network).elements
        if isinstance(name, tuple) and name[:2] == (start, end)
    ]
    (given, time), labels = aligned((by_name(values, network.names, edges), time))
    known = set(network.names)
    for name in given:
        if name not in known:
            raise unknown(f"there is no element {name!r}", name, known)
    for name in network.names:
        if name not in given:
            raise ValueError(f"element {name!r} has no value")
    return {f"element {name!r}": given[name] for name in network.names}, time, labels


def as_failure_rates(given: Mapping[str, Any], **time: Any) -> list[Result]:
    """Each element's plain failure rate, followed by the time if one is given.

    The time comes along so that it becomes the same kind of number as the rates. Errors call
    it by its keyword.
    """
    if any(isinstance(value, tuple) for value in given.values()):
        raise ValueError("the values must be plain failure rates: there is no repair here")
    rates = {f"the failure rate of {label}": rate for label, rate in given.items()}
    return as_nonnegative(rates | time)


class Checked(NamedTuple):
    """One case's values, in the network's order and in the kind of number that they came in."""

    chances: list[Chance]
    #: If the elements are repaired.
    rates: list[Rates] | None = None
    #: If they are not, and a time was given.
    failure_rates: list[Result] | None = None

    @property
    def repaired(self) -> bool:
        return self.rates is not None

    def in_floats(self) -> "Checked":
        return Checked(
            [Chance(float(p), float(q)) for p, q in self.chances],
            self.rates and [Rates(float(failure), float(repair)) for failure, repair in self.rates],
            self.failure_rates and [float(rate) for rate in self.failure_rates],
        )


def checked(
    network: Network, values: Values, time: float | None = None, *, chances_only: bool = False
) -> Checked:
    """Check one number for each value, once, for all that follows.

    :param chances_only: let Rates stand for their availability, among other values or alone.
    """
    given, time, _ = in_order(network, values, time)
    plain = [label for label, value in given.items() if not isinstance(value, Rates)]
    if time is not None:
        *rates, then = as_failure_rates(given, time=time)
        found = Checked([Chance(*survival(rate * then)) for rate in rates], failure_rates=rates)
    elif chances_only or len(plain) == len(given):
        found = Checked(as_chances(given))
    elif plain:
        raise ValueError(f"{plain[0]} has no Rates, though others do: give all or none")
    else:
        rates = as_rates(given)
        found = Checked([Chance(*shares(each)) for each in rates], rates)
    numbers = (number for pair in found.rates or found.chances for number in pair)
    if any(isinstance(number, np.ndarray) or is_unknown(number) for number in numbers):
        raise ValueError("give one number for each value, not arrays or symbols")
    return found
