"""Answers as data: the engineer's table as flat rows and as CSV, and everything as JSON."""

import csv
import io
import json
import math
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, TypeAlias

from .._exact.solver import SteadyState
from .._files.words import HOURS
from .solution import Solution, is_wide, name_of_failure, quantities

Row: TypeAlias = dict[str, Any]

# A spreadsheet takes a cell that begins with one of these for a formula.
_STARTS_OF_A_FORMULA = tuple("=+-@\t\r")
_HOURS_A_YEAR = float(HOURS["yr"])


def _of_chance(p: Any, q: Any, repaired: bool, time_unit: str | None) -> Row:
    """The figures that need the two chances alone, and so can be bounded."""
    if not repaired:
        return {"reliability": p, "unreliability": q}
    return {"outage time (h/yr)": q * _HOURS_A_YEAR} if time_unit else {"unavailability": q}


def figures_of(solution: Solution, time_unit: str | None, with_mttf: bool) -> Row:
    """The load's figures by their headers. What is unknown or undefined is None."""
    p, q, *rates = solution.exact or [math.nan] * len(SteadyState._fields)
    row: Row = {}
    if solution.repaired:
        _, failure, repair = rates
        duration = 1 / repair if repair else math.inf
        row = {"failure rate": failure, "outage duration": duration}
        if time_unit:
            hours = float(HOURS[time_unit])
            row = {"failure rate (1/yr)": failure * _HOURS_A_YEAR / hours}
            row["outage duration (h)"] = duration * hours
    row |= _of_chance(p, q, solution.repaired, time_unit)
    if with_mttf:
        row["mean time to failure" + (f" ({time_unit})" if time_unit else "")] = solution.mttf
    return {header: None if x is None or math.isnan(x) else x for header, x in row.items()}


def intervals_of(solution: Solution, time_unit: str | None) -> Row:
    """Past the budget, the least and the most that some of those figures can be."""
    ends = [_of_chance(*end, solution.repaired, time_unit) for end in solution.bounds or ()]
    return {header: sorted(end[header] for end in ends) for header in ends[0]} if ends else {}


def remark_on(solution: Solution) -> str:
    if solution.bounds:
        return "past the budget, wide" if is_wide(*solution.bounds) else "past the budget"
    return "" if solution.has_path else "no path"


def rows_of(
    loads: Mapping[Hashable, Solution], time_unit: str | None, with_mttf: bool
) -> list[Row]:
    """All rows have the same keys."""
    rows = []
    for load, solution in loads.items():
        row = {"load": load} | figures_of(solution, time_unit, with_mttf)
        for header, (least, most) in intervals_of(solution, time_unit).items():
            row |= {f"least {header}": least, f"most {header}": most}
        rows.append(row)
    blank = dict.fromkeys(header for row in rows for header in row)
    remarks = map(remark_on, loads.values())
    return [blank | row | {"remark": remark} for row, remark in zip(rows, remarks, strict=True)]


def as_csv(rows: Sequence[Row]) -> str:
    file = io.StringIO()
    writer = csv.DictWriter(file, rows[0], lineterminator="\n")
    writer.writeheader()
    for row in rows:
        name = str(row["load"])
        writer.writerow(row | {"load": "'" * name.startswith(_STARTS_OF_A_FORMULA) + name})
    return file.getvalue().removesuffix("\n")


def as_json(
    loads: Mapping[Hashable, Solution], unit: str | None, *, in_full: bool, steps: bool, cuts: bool
) -> str:
    answers = {}
    for load, solution in loads.items():
        answer = answers[load] = quantities(solution)
        if not in_full:
            del answer["reduction"]
        if solution.bounds:
            ends = sorted(end.unreliability for end in solution.bounds)
            answer["bounds"] = {name_of_failure(solution.repaired): ends}
        if cuts:
            answer["cuts"] = solution.weak_points
        if steps:
            answer["steps"] = list(map(str, solution.reduction.steps))
    whole: dict[str, Any] = next(iter(answers.values())) if in_full else {"targets": answers}
    if unit:
        whole["time_unit"] = unit
    return json.dumps(_plain(whole), indent=1, allow_nan=False)


def _plain(value: Any) -> Any:
    """A named tuple becomes an object, and a number that JSON cannot write becomes null."""
    if hasattr(value, "_asdict"):
        value = {key: each for key, each in value._asdict().items() if each is not None}
    if isinstance(value, dict):
        return {key: _plain(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_plain(each) for each in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
