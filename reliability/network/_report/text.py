"""The report on a file, for a terminal: one load in full, or a table of several."""

import math
from collections.abc import Hashable, Mapping, Sequence

from ..._core.messages import printable
from .._files.read import NetworkFile
from .._files.table import Column
from .._model import StandIn
from .rows import figures_of, intervals_of, remark_on
from .solution import MISSING, NO_GUARANTEE, Solution, outwards

_DIGITS, _PROBABILITY_DIGITS = 4, 10
# The text lists so many of each. The JSON lists all.
_MOST_CUTS, _MOST_ELEMENTS = 20, 10


def one_as_text(
    file: NetworkFile, solution: Solution, *, time: float | None, steps: bool, cuts: bool
) -> list[str]:
    lines = [_route(file, str(file.network.target))]
    if solution.repaired:
        lines += ["", *_table(file, {file.network.target: solution}), ""]
    lines += _conditions(file, solution, time)
    if steps:
        lines.append("")
        lines += [f"{number}. {step}" for number, step in enumerate(solution.reduction.steps, 1)]
    lines += ["", str(solution)]
    return [*lines, "", *_weak_points(solution)] if cuts else lines


def several_as_text(
    file: NetworkFile, loads: Mapping[Hashable, Solution], *, time: float | None, cuts: bool
) -> list[str]:
    first = next(iter(loads.values()))
    lines = [_route(file, "each load")]
    if not (first.repaired and file.time_unit):  # That table states its own units.
        lines += _conditions(file, first, time)
    lines += ["", *_table(file, loads)]
    if any(solution.bounds for solution in loads.values()):
        lines += ["", "Past the budget, each range is a guaranteed interval."]
        if first.repaired:
            lines.append(NO_GUARANTEE)
    if cuts:
        for load, solution in loads.items():
            lines += ["", f"Load {load}", *_weak_points(solution)]
    return lines


def how_it_was_read(used: Sequence[Column]) -> list[str]:
    """A line for each column: what it was taken for, and what became of its first value."""
    rows = [[repr(column), column.header.role, column.example] for column in used]
    return _columns([["column", "read as", "first value"], *rows])


def _route(file: NetworkFile, target: str) -> str:
    sources = " or ".join(map(str, file.network.sources))
    count = sum(not isinstance(name, StandIn) for name in file.network.names)
    return f"From {sources} to {target} (elements: {count})."


def _conditions(file: NetworkFile, solution: Solution, time: float | None) -> list[str]:
    unit = file.time_unit or "the file's own unit of time"
    if file.needs_time:
        return [f"No repair, at time {time:.10g}. Times are in {unit}."]
    if solution.repaired:
        return [f"With repair. Time is in {unit}, and rates are per that unit."]
    return []


def _table(file: NetworkFile, loads: Mapping[Hashable, Solution]) -> list[str]:
    rows = []
    for load, solution in loads.items():
        figures = figures_of(solution, file.time_unit, file.needs_time)
        cells = {
            header: _figure(value, _PROBABILITY_DIGITS if "reliability" in header else _DIGITS)
            for header, value in figures.items()
        }
        for header, ends in intervals_of(solution, file.time_unit).items():
            cells[header] = outwards(
                *ends, _PROBABILITY_DIGITS if header == "reliability" else _DIGITS
            )
        rows.append([str(load), *cells.values(), remark_on(solution)])
    return _columns([["load", *cells, ""], *rows])


def _weak_points(solution: Solution) -> list[str]:
    if solution.weak_points is None:
        cause = "there is no exact answer" if solution.has_path else "no path joins the terminals"
        return [f"No cuts are listed, since {cause}."]
    order, cuts, elements = solution.weak_points
    share = "share of outage time" if solution.repaired else "share of unreliability"
    of_cuts = [[share, f"minimal cut, up to order {order}"]]
    of_cuts += [[_percent(cut.share), ", ".join(map(str, cut.elements))] for cut in cuts]
    of_elements = [[share, "share of outages", "weakest element"]]
    of_elements += [
        [_percent(e.share), _percent(e.share_of_outages), str(e.element)] for e in elements
    ]
    if not solution.repaired:
        of_elements = [[first, last] for first, _, last in of_elements]
    return [
        *_largest(of_cuts, _MOST_CUTS, f"There is no minimal cut up to order {order}."),
        "",
        *_largest(of_elements, _MOST_ELEMENTS, "No one element's failure changes the answer."),
    ]


def _largest(table: Sequence[Sequence[str]], most: int, if_empty: str) -> list[str]:
    if len(table) == 1:
        return [if_empty]
    rest = len(table) - 1 - most
    return _columns(table[: most + 1]) + [f"and {rest} more, which the JSON lists"] * (rest > 0)


def _figure(value: float | None, digits: int = _DIGITS) -> str:
    return MISSING if value is None or math.isnan(value) else f"{value:.{digits}g}"


def _percent(share: float | None) -> str:
    return MISSING if share is None or math.isnan(share) else f"{_figure(100 * share)}%"


def _columns(rows: Sequence[Sequence[str]]) -> list[str]:
    """The lines of a table whose first row is its header."""
    rows = [list(map(printable, row)) for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["   ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
