"""The answer of ``solve``, as text or as JSON: a report on one load, or a table of several."""

import json
import math
from collections.abc import Hashable, Mapping
from typing import Any

from ..network import Chance, NetworkFile, Solution, SteadyState
from ..network._files.table import Column
from ..network._files.words import HOURS
from ..network._interval import is_wide, name_of_failure, outwards
from ..network._loads import Load
from ..network._solution import exact_figures, figures
from ..repairable import Rates
from . import cuts
from .tables import MISSING, columns, figure

_PROBABILITY_DIGITS = 10
_INTERVAL_DIGITS = 4


def one_as_json(solution: Solution, *, steps: bool, cuts_of: Load | None) -> str:
    answer: dict[str, object] = dict(figures(solution))
    if solution.bounds:
        answer["bounds"] = _bounds_for_json(*solution.bounds, solution.repaired)
    if steps:
        answer["steps"] = [str(step) for step in solution.reduction.steps]
    if cuts_of:
        answer["cuts"] = cuts.for_json(cuts_of)
    return _dumped(answer)


def several_as_json(file: NetworkFile, loads: Mapping[Hashable, Load], *, with_cuts: bool) -> str:
    targets: dict[Hashable, dict[str, object]] = {}
    for target, load in loads.items():
        targets[target] = {"exact": exact_figures(load.exact, load.mttf)}
        if load.bounds:
            targets[target]["bounds"] = _bounds_for_json(*load.bounds, _has_repair(file))
        if with_cuts:
            targets[target]["cuts"] = cuts.for_json(load)
    return _dumped({"targets": targets})


def _bounds_for_json(lower: Chance, upper: Chance, repaired: bool) -> dict[str, list[float]]:
    return {name_of_failure(repaired): [upper.unreliability, lower.unreliability]}


def _dumped(answer: Mapping[str, object]) -> str:
    return json.dumps(_finite_or_null(answer), indent=1, allow_nan=False)


def _finite_or_null(value: Any) -> Any:
    """JSON has no way to write an infinite or undefined number."""
    if isinstance(value, dict):
        return {key: _finite_or_null(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_finite_or_null(each) for each in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def one_as_text(file: NetworkFile, solution: Solution, *, steps: bool, cuts_of: Load | None) -> str:
    lines = []
    if steps:
        lines += [f"{number}. {step}" for number, step in enumerate(solution.reduction.steps, 1)]
        lines.append("")
    lines.append(str(solution))
    if solution.repaired and file.time_unit:
        load = Load(solution.exact, bounds=solution.bounds)
        lines += ["", *_table(file, {file.network.target: load})]
    if cuts_of:
        lines += ["", *cuts.as_lines(cuts_of)]
    return "\n".join(lines)


def several_as_text(file: NetworkFile, loads: Mapping[Hashable, Load], *, with_cuts: bool) -> str:
    lines = _table(file, loads)
    if any(load.bounds for load in loads.values()):
        lines += ["", "Past the budget, each range is a guaranteed interval."]
        if _has_repair(file):
            lines.append("The failure rate λ has no such guarantee.")
    if with_cuts:
        for target, load in loads.items():
            lines += ["", f"Load {target}", *cuts.as_lines(load)]
    return "\n".join(lines)


def heading(file: NetworkFile, used: list[Column], time: float | None, *, is_one: bool) -> str:
    """What was asked, and how each column was read."""
    sources = " or ".join(map(str, file.network.sources))
    target = file.network.target if is_one else "each load"
    lines = [f"From {sources} to {target} (elements: {len(file.network.elements)})."]
    unit = file.time_unit or "the file's own unit of time"
    if file.needs_time:
        lines.append(f"No repair, at time {time:.10g}. Times are in {unit}.")
    elif _has_repair(file) and (is_one or not file.time_unit):  # The table states its own units.
        lines.append(f"With repair. Time is in {unit}, and rates are per that unit.")
    rows = [[repr(column), column.header.role, column.example] for column in used]
    return "\n".join([*lines, "", *columns([["column", "read as", "first value"], *rows])])


def _has_repair(file: NetworkFile) -> bool:
    return any(isinstance(value, Rates) for value in file.values.values())


def _table(file: NetworkFile, loads: Mapping[Hashable, Load]) -> list[str]:
    if not _has_repair(file):
        header = ["reliability", "unreliability"]
        if file.needs_time:
            header.append("mean time to failure")
    elif file.time_unit:
        header = ["failure rate (1/yr)", "outage duration (h)", "outage time (h/yr)"]
    else:
        header = ["failure rate", "outage duration", "unavailability"]
    rows = [["load", *header, ""]]
    for target, load in loads.items():
        cells = _ranges(*load.bounds, file) if load.bounds else _cells(load, file.time_unit)
        rows.append([str(target), *cells, _remark(load)])
    return columns(rows)


def _cells(load: Load, time_unit: str | None) -> list[str]:
    if load.exact is None:
        return []
    if not isinstance(load.exact, SteadyState):
        chance = [figure(each, _PROBABILITY_DIGITS) for each in load.exact]
        return chance if load.mttf is None else [*chance, figure(load.mttf)]
    rate, unavailability = load.exact.failure_rate, load.exact.unavailability
    duration = 1 / load.exact.repair_rate if load.exact.repair_rate else math.inf
    if not time_unit:
        return [figure(rate), figure(duration), figure(unavailability)]
    hours, year = float(HOURS[time_unit]), float(HOURS["yr"])
    return [figure(rate * year / hours), figure(duration * hours), figure(unavailability * year)]


def _ranges(lower: Chance, upper: Chance, file: NetworkFile) -> list[str]:
    """The cells of a load past the budget. Only its probabilities have bounds."""
    scale = float(HOURS["yr"]) if _has_repair(file) and file.time_unit else 1
    down = outwards(upper.unreliability * scale, lower.unreliability * scale, _INTERVAL_DIGITS)
    if _has_repair(file):
        return [MISSING, MISSING, down]
    up = outwards(lower.reliability, upper.reliability, _PROBABILITY_DIGITS)
    return [up, down, MISSING] if file.needs_time else [up, down]


def _remark(load: Load) -> str:
    if load.bounds:
        return "past the budget, wide" if is_wide(*load.bounds) else "past the budget"
    return "no path" if load.is_cut_off else ""
