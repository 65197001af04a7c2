"""The one path from a network and its values to an answer, for one load or for many."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from .._core.messages import Progress, part_of, some_of, warn
from ._exact.bounds import bounds_past_budget
from ._exact.cuts import check_order
from ._exact.every_load import EveryLoad
from ._exact.solver import exact_answer
from ._exact.sweep import MAX_STATES, TooLargeError, build_diagram, check_budget
from ._exact.weak_points import weak_points
from ._files.words import HOURS
from ._model import Network, as_network, check_targets
from ._reduction.arithmetic import arithmetic_for
from ._reduction.reduce import reduce_precisely
from ._reduction.relative_error import relative_error
from ._report.data import Row, rows_of
from ._report.solution import NOT_TRIED, Solution, is_wide, name_of_failure
from ._values import Checked, Values, checked

# One sweep for all the loads costs about as much as this many sweeps for one load each.
_FEW_LOADS = 4
# A warning names so many loads.
_MOST_NAMED = 10


class BudgetWarning(UserWarning):
    """A load has an interval in place of its exact answer."""


def solve(
    network: Network,
    values: Values,
    *,
    time: float | None = None,
    max_states: int = MAX_STATES,
    progress: Progress | None = None,
    cuts: int | None = None,
    exact_only: bool = False,
) -> Solution:
    """Solve a network exactly and by :func:`reduce`, and measure the one against the other.

    The error is the method's own: where doubles cannot resolve it, the exact answer is
    computed again with more digits. Past the budget there is a warning, and :func:`bounds` gives
    a guaranteed interval in place of the exact answer. With repair it holds the availability, and
    λ has no such guarantee. The reduction is still tried.

    Where the reliability is tiny, so is any error in unreliability: compare the reliabilities.

    :param values: as for :func:`reduce`; or, with a ``time``, each element's failure rate.
    :param time: when to judge elements that are never repaired, in the rates' unit of time.
    :param max_states: the budget of the :class:`ExactSolver`. The bounds get a quarter as much.
    :param progress: called with two counts, whose ratio is the share of the work done.
    :param cuts: also find the :class:`WeakPoints`, with the minimal cuts up to this order.
    :param exact_only: skip the reduction, which is the slower part on a long network.
    :raises ValueError: for an impossible value, an array or a symbol.

    >>> rows = [(1, "A", "C"), (4, "A", "D"), (5, "C", "D"), (2, "C", "B"), (3, "D", "B")]
    >>> print(solve(Network(rows, "A", "B"), 0.9))
                          exact             reduction
    reliability           0.97848           0.9787749965
    unreliability         0.02152           0.02122500348
    <BLANKLINE>
    The reduction ends in one element (steps: 5, approximate: 1).
    Its relative error in unreliability is -0.0137.
    """
    load, given = as_network(network).target, checked(network, values, time)
    return solve_loads(network, given, [load], max_states, progress, cuts, not exact_only)[load]


def load_table(
    network: Network,
    values: Values,
    loads: Iterable[Hashable] | None = None,
    *,
    time: float | None = None,
    time_unit: str | None = None,
) -> list[Row]:
    """The engineer's table: a flat dict for each load, which ``pandas.DataFrame`` takes as it is.

    With repair a row has the failure rate, the mean duration of an outage and the unavailability.
    Otherwise it has the reliability and the unreliability, and with a time the mean time to
    failure. A load with no path, or past the budget, has a ``remark``. The second gets the least
    and the most that its chance of failure can be, and None for the rest.

    :param values: with ``time``, as for :func:`solve`.
    :param loads: the nodes to report on, by default all but the sources.
    :param time_unit: the values' unit of time, as :class:`NetworkFile` has it. With it, the table
        is in failures a year, hours, and hours a year.

    >>> from reliability.repairable import Rates
    >>> feeder = Network([("cable", "S", "T")], "S", "T")
    >>> (row,) = load_table(feeder, Rates(2, 876), time_unit="yr")
    >>> row["load"], round(row["failure rate (1/yr)"], 9), round(row["outage duration (h)"], 9)
    ('T', 2.0, 10.0)
    """
    if isinstance(loads, str):
        raise ValueError(f"loads must be a list of nodes, such as [{loads!r}]")
    if time_unit and time_unit not in HOURS:
        raise ValueError(f"time_unit must be one of {', '.join(HOURS)}, not {time_unit!r}")
    given = checked(network, values, time)
    if loads is None:
        loads = (node for node in network.nodes if node not in network.sources)
    return rows_of(solve_loads(network, given, list(loads)), time_unit, time is not None)


def solve_loads(
    network: Network,
    given: Checked,
    loads: Sequence[Hashable],
    max_states: int = MAX_STATES,
    progress: Progress | None = None,
    cuts: int | None = None,
    with_reduction: bool = False,
) -> dict[Hashable, Solution]:
    """The answer for each load in place of the network's own target. Each has the whole budget."""
    check_targets(network, loads)  # A slip in the last name should not wait for all the others.
    check_budget(max_states)
    check_order("cuts", cuts)
    solutions = {}
    if len(loads) > _FEW_LOADS and not (cuts or with_reduction):
        for load, answer in EveryLoad(network, loads, max_states).answers(given).items():
            solutions[load] = Solution(*answer, repaired=given.repaired)

    rest = [load for load in loads if load not in solutions]
    for i, load in enumerate(rest):
        to_load = Network(network.elements, network.source, load)
        its_part = part_of(progress, i, len(rest))
        solutions[load] = _solve_one(to_load, given, max_states, its_part, cuts, with_reduction)
    solutions = {load: solutions[load] for load in loads}
    _warn_of_gaps(solutions, max_states, cuts)
    return solutions


def _solve_one(
    network: Network,
    given: Checked,
    max_states: int,
    progress: Progress | None,
    cuts: int | None,
    with_reduction: bool,
) -> Solution:
    """The exact answer, or past the budget an interval; and beside it the reduction."""
    solving, diagram = part_of(progress, 0, 1 + with_reduction), None
    with suppress(TooLargeError):
        diagram = build_diagram(network, max_states, part_of(solving, 0, 2))
    if diagram is None:
        interval = bounds_past_budget(network, given, max_states, part_of(solving, 1, 2))
        found = Solution(None, bounds=interval)
    else:
        weak = weak_points(network, diagram, given, cuts) if cuts and diagram else None
        found = Solution(*exact_answer(diagram, given), weak_points=weak, has_path=bool(diagram))
    if solving:
        solving(1, 1)

    reduction, error = NOT_TRIED, None
    if with_reduction:
        arithmetic = arithmetic_for(network, given)
        reduction, result = reduce_precisely(network, arithmetic, None, part_of(progress, 1, 2))
        if found.exact and diagram is not None and result is not None:
            is_exact = all(step.exact for step in reduction.steps)
            error = 0.0 if is_exact else relative_error(result, found.exact, diagram, arithmetic)
    return replace(found, reduction=reduction, relative_error=error, repaired=given.repaired)


def _warn_of_gaps(loads: Mapping[Hashable, Solution], max_states: int, cuts: int | None) -> None:
    """One warning for all the loads that have the same trouble."""

    def named(names: Iterable[Hashable]) -> str:
        return some_of(map(repr, names), _MOST_NAMED)

    if cut_off := named(load for load, found in loads.items() if not found.has_path):
        warn(f"no path joins a source to {cut_off}")
    if past := {load: found.bounds for load, found in loads.items() if found.bounds}:
        first = loads[next(iter(past))]
        kind = "a wide" if any(is_wide(*ends) for ends in past.values()) else "a"
        text = (
            f"the network is too wide for the exact solver's budget of {max_states:,} states, so "
            f"there is no exact answer for {named(past)}, only {kind} guaranteed interval for the "
            f"{name_of_failure(first.repaired)}{' and none for the failure rate' * first.repaired}"
        )
        if first.reduction != NOT_TRIED:
            outcome = "otherwise unchecked" if first.reduction.result else "stuck too"
            text += f"; the reduction is {outcome}"
        warn(text, BudgetWarning)
    orders = {load: found.weak_points.order for load, found in loads.items() if found.weak_points}
    if cuts and (stopped := named(load for load, order in orders.items() if order < cuts)):
        warn(f"the cuts up to order {cuts} are too many, so the list stops sooner for {stopped}")
