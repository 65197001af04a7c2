"""The engineer's table: one flat row for each load."""

import csv
import io
import math
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, TypeAlias

from .._exact.solver import SteadyState
from .._files.words import HOURS
from .solution import Solution, is_wide

Row: TypeAlias = dict[str, Any]

# A spreadsheet takes a cell that begins with one of these for a formula.
_STARTS_OF_A_FORMULA = tuple("=+-@\t\r")


def figures_of(solution: Solution, time_unit: str | None, with_mttf: bool) -> Row:
    """The load's figures by their headers. Past the budget they are NaN."""
    exact = solution.exact
    if not solution.repaired:
        p, q, *_ = exact or (math.nan, math.nan)
        mttf = {"mean time to failure" + (f" ({time_unit})" if time_unit else ""): solution.mttf}
        return {"reliability": p, "unreliability": q} | (mttf if with_mttf else {})
    state = exact if isinstance(exact, SteadyState) else SteadyState(*[math.nan] * 5)
    rate, duration = state.failure_rate, 1 / state.repair_rate if state.repair_rate else math.inf
    if not time_unit:
        down = state.unavailability
        return {"failure rate": rate, "outage duration": duration, "unavailability": down}
    hours, year = float(HOURS[time_unit]), float(HOURS["yr"])
    return {
        "failure rate (1/yr)": rate * year / hours,
        "outage duration (h)": duration * hours,
        "outage time (h/yr)": state.unavailability * year,
    }


def intervals_of(solution: Solution, time_unit: str | None) -> dict[str, tuple[float, float]]:
    """Past the budget, the least and the most that some of those figures can be."""
    if not solution.bounds:
        return {}
    (least_p, most_q), (most_p, least_q) = solution.bounds
    if not solution.repaired:
        return {"reliability": (least_p, most_p), "unreliability": (least_q, most_q)}
    if not time_unit:
        return {"unavailability": (least_q, most_q)}
    return {"outage time (h/yr)": (least_q * float(HOURS["yr"]), most_q * float(HOURS["yr"]))}


def remark_on(solution: Solution) -> str:
    if solution.bounds:
        return "past the budget, wide" if is_wide(*solution.bounds) else "past the budget"
    return "" if solution.has_path else "no path"


def rows_of(
    loads: Mapping[Hashable, Solution], time_unit: str | None, with_mttf: bool
) -> list[Row]:
    """All rows have the same keys. What is unknown or undefined is None."""
    rows = []
    for load, solution in loads.items():
        row = figures_of(solution, time_unit, with_mttf)
        for header, (least, most) in intervals_of(solution, time_unit).items():
            row |= {f"least {header}": least, f"most {header}": most}
        known = {key: None if x is None or math.isnan(x) else x for key, x in row.items()}
        rows.append({"load": load, **known})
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
