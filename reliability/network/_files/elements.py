"""Which rows stand for elements, for how many, and under what names."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import TypeAlias

from ..._core.messages import some_of, warn
from .._model import Element, named_apart
from .columns import Columns, to_leave_out
from .rows import is_blank
from .table import Column

#: A larger number is no count of circuits, but a label or a year.
MOST_CIRCUITS_IN_A_ROW = 100
#: The most elements that counts of circuits may add to a file's rows.
MOST_ADDED_CIRCUITS = 100_000

#: By its number, each row's two nodes and the columns of its table.
Rows: TypeAlias = dict[str, tuple[str, str, Columns]]


def _words(text: str) -> set[str]:
    return set(text.split())


# These answer the header's question, as a spreadsheet writes them in several languages.
_YES = _words("1 true t yes y tak prawda да истина ja wahr oui vrai verdadero")
_NO = _words("0 false f no n nie fałsz нет ложь nein falsch non faux falso")
# These say the same below any header. "Open" is in neither, since it may be a tie.
_IN_SERVICE = _words(
    "in inservice on online active enabled closed energized energised operating operational "
    "inoperation existing ok"
)
_OUT_OF_SERVICE = _words(
    "out outofservice notinservice oos off offline inactive disabled deenergized deenergised "
    "disconnected retired decommissioned"
)
_TOTAL = re.compile(r"\b((sub)?totals?|sum|summe|suma|razem|итого|всего)\b", re.IGNORECASE)


def rows_of_elements(tables: Sequence[Columns]) -> Rows:
    """All rows but totals, subheadings and notes, which have no node that is on a line."""
    rows = {
        row: (str(columns.start[row]), str(columns.end[row]), columns)
        for columns in tables
        for row in columns.table.rows
    }
    nodes = {node for start, end, _ in rows.values() if start and end for node in (start, end)}
    asides = {}
    for row, (start, end, columns) in rows.items():
        if start not in nodes and end not in nodes:
            cells = [column.cells[row] for column in columns.table.columns if row in column.cells]
            is_a_note = row not in columns.failure.cells or (len(cells) == 1 and not start)
            if is_a_note or any(map(_TOTAL.search, cells)):
                asides[row] = f"row {row} ({cells[0][:40]!r})"
    if asides:
        warn(f"left out as a total, a heading or a note: {some_of(asides.values(), 20)}")
    return {row: entry for row, entry in rows.items() if row not in asides}


def circuits_in_service(rows: Rows, tables: Sequence[Columns]) -> dict[str, int]:
    """The number of circuits of each row that has one in service. All but 1 get a remark."""
    counts = dict.fromkeys(rows, 1)
    for columns in tables:
        for column in columns.statuses:
            counts |= dict.fromkeys(_out_of_service(rows, counts, column, columns), 0)
    for columns in tables:
        if columns.circuits:
            its_rows = [row for row in columns.table.rows if counts.get(row)]
            counts |= _counts(its_rows, columns.circuits, columns.end)
    if sum(counts.values()) > len(rows) + MOST_ADDED_CIRCUITS:
        raise ValueError(f"the counts add more than the limit of {MOST_ADDED_CIRCUITS:,} circuits")
    return {row: count for row, count in counts.items() if count}


def _word(cell: str) -> str:
    """The cell in lower case, without spaces or hyphens between letters, and with 1.0 as 1."""
    return "" if is_blank(cell) else re.sub(r"(?<=[^\W\d])[ _-]+|[.,]0+$", "", cell.casefold())


def _out_of_service(
    rows: Rows, counts: dict[str, int], column: Column, columns: Columns
) -> Iterator[str]:
    words = {row: _word(column[row]) for row in columns.table.rows if counts.get(row)}
    means_in, means_out = _vocabulary(column.header.role, set(words.values()))
    # A node that is out of service takes its lines with it. Without its row it would be perfect.
    out = {row for row, word in words.items() if word in means_out}
    dead = {columns.start[row] for row in out if not columns.end[row]} - {""}
    cause = "out of service, or at a node that is" if dead else "out of service"
    for row, (start, end, _) in rows.items():
        if row in out or (counts[row] and (start in dead or end in dead)):
            column.remark(row, f"left out as {cause}, by the column {column}")
            yield row
        elif row in words and words[row] not in means_in:
            column.remark(row, f"taken as in service and closed, as the column {column} is unclear")


def _vocabulary(role: str, words: set[str]) -> tuple[set[str], set[str]]:
    """The words that mean in service, and those that mean out, in a column that has these."""
    if role == "out_of_service":
        return _IN_SERVICE | _NO | {""}, _OUT_OF_SERVICE | _YES
    if role == "status":
        # So vague a header may have codes of its own: 0 among 1 and 2, N for new, NO beside NC.
        has_other_words = words - _YES - _NO - _IN_SERVICE - _OUT_OF_SERVICE - {""}
        if has_other_words or not words & (_YES | _IN_SERVICE):
            return _IN_SERVICE | {"true"}, _OUT_OF_SERVICE | {"false"}
    return _IN_SERVICE | _YES, _OUT_OF_SERVICE | _NO


def _counts(rows: list[str], column: Column, end: Column) -> dict[str, int]:
    # Below "parallel", a 0 may say that a line has no twin, and a 1 that it has.
    fewest = 1 if column.header.role == "parallel" else 0
    allowed = {str(count): count for count in range(fewest, MOST_CIRCUITS_IN_A_ROW + 1)} | {"": 1}
    if odd := [row for row in rows if _word(column[row]) not in allowed]:
        warn(
            f"the column {column} is not used: {column[odd[0]]!r} in row {odd[0]} is no count from "
            f"{fewest} to {MOST_CIRCUITS_IN_A_ROW}, so each row is taken as one circuit"
        )
        return {}
    counts = {row: allowed[_word(column[row])] for row in rows}
    several = "taken as several circuits in parallel that fail independently"
    for row, count in counts.items():
        if count != 1 and not end[row]:  # Two rows for one node would be in series.
            column.remark(row, f"a node is taken once, despite the column {column}")
            counts[row] = 1
        elif count != 1:
            done = several if count else "left out as having no circuit"
            column.remark(row, f"{done}, by the column {column}")
    return counts


def elements_of(
    counts: dict[str, int], rows: Rows, terminals: Collection[str], *, for_every_load: bool
) -> dict[Element, str]:
    """Each circuit's element, and its row. Several give "L1", "L1 (2)" and so on."""
    # A node called "NA" or the like may be an empty cell, unless something shows that it is not.
    sure_nodes = {*terminals, *(start for start, _, _ in rows.values())}
    times_an_end = Counter(end for _, end, _ in rows.values())
    row_named: dict[str, str] = {}
    elements = []
    for row, count in counts.items():
        start, end, columns = rows[row]
        if not start:
            raise ValueError(columns.start.at(row, "the node is missing"))
        if end and is_blank(end) and end not in sure_nodes:
            cure = "for a failing node, leave it empty; for a node so called, put it under from"
            if not for_every_load or times_an_end[end] > 1:
                raise ValueError(columns.end.at(row, f"{end!r} is no node; {cure}"))
            warn(columns.end.at(row, f"{end!r} is taken as a load; {cure}"))
        name = str(columns.name[row]) if columns.name else ""
        if columns.name and name and row_named.setdefault(name, row) != row:
            cause = f"{name!r} already names row {row_named[name]}; change one, or, to call all "
            cause += f"rows after their nodes, {to_leave_out(columns.name)}"
            raise ValueError(columns.name.at(row, cause))
        for column in () if columns.start.example else columns.used:
            column.example = column.example or f"{column.cells.get(row, '')!r} in row {row}"
        elements += [Element(name, start, end or None)] * count
    their_rows = (row for row, count in counts.items() for _ in range(count))
    return dict(zip(named_apart(elements), their_rows, strict=True))
