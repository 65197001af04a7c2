"""The report on a file, for a terminal: one load in full, or a table of several."""

import math
from collections.abc import Hashable, Mapping, Sequence

from ..._core.messages import printable, some_of
from .._files.read import NetworkFile
from .._files.table import Column
from .._model import StandIn
from .data import figures_of, intervals_of, remark_on
from .solution import ALL_DIGITS, MISSING, NO_GUARANTEE, Solution, figure, outwards

_DIGITS = 4
# The text lists so many of each. The JSON lists all.
_MOST_CUTS, _MOST_ELEMENTS = 20, 10


def as_text(
    file: NetworkFile,
    loads: Mapping[Hashable, Solution],
    used: Sequence[Column],
    *,
    in_full: bool,
    time: float | None,
    without: Sequence[str],
    steps: bool,
    cuts: bool,
) -> str:
    """The question, the answers, and how each column that was used has been read."""
    first = next(iter(loads.values()))
    sources = " or ".join(map(str, file.network.sources))
    count = sum(not isinstance(name, StandIn) for name in file.network.names)
    target = file.network.target if in_full else "each load"
    question = [f"From {sources} to {target} (elements: {count})."]
    if without:
        question.append(f"Out of service: {', '.join(without)}.")
    unit = file.time_unit or "the file's own unit of time"
    if file.needs_time:
        question.append(f"No repair, at time {time:.10g}. Times are in {unit}.")
    repair = f"With repair. Time is in {unit}, and rates are per that unit."
    of_repair = [repair] if first.repaired else []

    if in_full:
        paragraphs = [question, _table(file, loads) if first.repaired else [], of_repair]
        if steps:
            paragraphs.append([f"{i}. {step}" for i, step in enumerate(first.reduction.steps, 1)])
        paragraphs.append([str(first)])
    else:  # With a unit of time, the table states its own.
        paragraphs = [question if file.time_unit else question + of_repair, _table(file, loads)]
        if any(solution.bounds for solution in loads.values()):
            ranges = "Past the budget, each range is a guaranteed interval."
            paragraphs.append([ranges, NO_GUARANTEE] if first.repaired else [ranges])
    if cuts:
        for load, solution in loads.items():
            paragraphs.append(([] if in_full else [f"Load {load}"]) + _weak_points(solution))
    read = [[repr(column), column.header.role, column.example] for column in used]
    paragraphs.append(_columns([["column", "read as", "first value"], *read]))
    return "\n\n".join("\n".join(lines) for lines in paragraphs if lines)


def _table(file: NetworkFile, loads: Mapping[Hashable, Solution]) -> list[str]:
    rows = []
    for load, solution in loads.items():
        cells = {}
        for header, value in figures_of(solution, file.time_unit, file.needs_time).items():
            cells[header] = figure(value, ALL_DIGITS if "reliability" in header else _DIGITS)
        for header, (low, high) in intervals_of(solution, file.time_unit).items():
            cells[header] = outwards(low, high, ALL_DIGITS if header == "reliability" else _DIGITS)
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
        _largest(of_cuts, _MOST_CUTS, f"There is no minimal cut up to order {order}."),
        "",
        _largest(of_elements, _MOST_ELEMENTS, "No one element's failure changes the answer."),
    ]


def _largest(table: Sequence[Sequence[str]], most: int, if_empty: str) -> str:
    shown = some_of(_columns(table), 1 + most, "\n") if table[1:] else if_empty
    return shown + ", which the JSON lists" * (len(table) > 1 + most)


def _percent(share: float | None) -> str:
    return MISSING if share is None or math.isnan(share) else f"{figure(100 * share, _DIGITS)}%"


def _columns(rows: Sequence[Sequence[str]]) -> list[str]:
    """The lines of a table whose first row is its header."""
    rows = [list(map(printable, row)) for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["   ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
