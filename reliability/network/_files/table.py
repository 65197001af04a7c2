"""From rows to a table: where its header is, and each column's parsed header and cells."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import NamedTuple

from ..._core.messages import option
from .grammar import Header, Measure, ends_among, parse_header, parse_measure
from .numbers import parse_number
from .renaming import Renaming, given_for, to_rename
from .rows import BrokenCell, Row, UncalculatedZero, is_blank, rows_of
from .words import PLAIN, Claim

#: The header is sought among so many rows, not counting blank ones.
HEADER_WITHIN_ROWS = 100
_UNCALCULATED = (
    "has a formula saved as 0, perhaps uncalculated (recalculate the workbook, and save)"
)
# What a row of units may have below "from" and "to", apart from nothing.
_UNITS_OF_NODES = {"#", "bus", "node", "id", "no", "no.", "name", "text", "unit", "units"}


class Column:
    """A header, and the cells that are filled by the number of their row."""

    def __init__(self, header: str, cells: dict[str, str], *, is_in_file: bool = True) -> None:
        self.cells, self.is_in_file = cells, is_in_file
        #: Each distinct cell, as a number.
        self.numbers = {cell: parse_number(cell) for cell in dict.fromkeys(cells.values())}
        measures = (number.measure for number in self.numbers.values())
        #: The distinct units of its cells, as in "600 min".
        self.cell_units = tuple(dict.fromkeys(each for each in measures if each.written))
        self.header = parse_header(header, self.cell_units)
        #: The texts in its number formats that count as units.
        self.formats: dict[str, Measure] = {}
        #: Each warning about its cells, with the rows that it applies to.
        self.remarks: dict[str, dict[str, None]] = defaultdict(dict)
        #: How its first value was read, for the report.
        self.example = ""

    def __repr__(self) -> str:
        return repr(self.header.text)

    def __getitem__(self, row: str) -> str:
        cell = self.cells.get(row, "")
        if isinstance(cell, BrokenCell):
            raise ValueError(self.at(row, cell))
        if isinstance(cell, UncalculatedZero):
            self.remark(row, f"the column {self} {_UNCALCULATED}")
        return cell

    def remark(self, row: str, warning: str) -> None:
        self.remarks[warning][row] = None

    def at(self, row: str, fault: object) -> str:
        """What is wrong with its cell in the row, and the place."""
        if isinstance(self.cells.get(row), UncalculatedZero):
            fault = f"it {_UNCALCULATED}"
        if self.is_in_file:
            return f"row {row}, column {self}: {fault}"
        return f"{option('each', self.header.text, self.cells[row])}: {fault}"

    @property
    def measures(self) -> list[Measure]:
        """The header's unit and then the cells', as far as they suit the column's role."""
        found = self.header.measure, *self.cell_units, *self.formats.values()
        return [measure for measure in found if measure.suits(self.header.dimension)]

    @property
    def clock(self) -> str:
        """The short name of the unit of time that the column is counted in, or ""."""
        return next((each.unit.clock for each in self.measures if each.unit.clock), "")


class Table(NamedTuple):
    columns: list[Column]
    #: The numbers of the rows below the header.
    rows: list[str]
    #: The rows above it, such as a title.
    above: list[Row]
    #: None for a workbook.
    delimiter: str | None


def table_in_text(text: str, renaming: Renaming) -> Table:
    """The table of a CSV file. Its delimiter is the first one that gives a header."""
    delimiters = [each for each in ",;\t|" if each in text] or [","]
    tries = {each: rows_of(text, each, strict=False) for each in delimiters}
    found = _headers_in(tries, renaming, where=", parted by a comma, semicolon, tab or |")
    delimiter, index = next(iter(found.items()))
    return _table(list(rows_of(text, delimiter, strict=True)), index, renaming, delimiter)


def table_in_sheets(sheets: Mapping[str, list[Row]], renaming: Renaming) -> Table:
    """The table of the one sheet that has a header."""
    found = _headers_in(sheets, renaming, where=f" in the sheet {' or '.join(map(repr, sheets))}")
    if len(found) > 1:
        raise ValueError(
            f"the sheets {', '.join(map(repr, found))} each have a table of elements: "
            f"name one with {option('sheet')}, or several to read them as one network"
        )
    [(name, index)] = found.items()
    return _table(sheets[name], index, renaming, None)


def _headers_in(
    tries: Mapping[str, Iterable[Row]], renaming: Renaming, where: str
) -> dict[str, int]:
    """Which row is the header, in each list that has one. A pair of ends is the last resort."""
    by_names: dict[str, int] = {}
    by_a_pair: dict[str, int] = {}
    likeliest = 0, 0, Row("", [])
    for key, rows in tries.items():
        for index, row in enumerate(islice(rows, HEADER_WITHIN_ROWS)):
            headers = _as_headers(row, renaming)
            roles = {header.role for header in headers if header.claim == Claim.NAME}
            if {"from", "to"} <= roles:
                by_names[key] = index
                break
            if ends_among(headers):
                by_a_pair.setdefault(key, index)
            likeliest = max(likeliest, (len(roles), len(row.cells), row), key=lambda of: of[:2])
    if by_names or by_a_pair:
        return by_names or by_a_pair
    number, cells = likeliest[-1]
    if not cells:
        raise ValueError("the file is empty, or holds no table")
    raise ValueError(
        f"no header has the columns from and to{where}; row {number} has "
        f"{', '.join(repr(cell[:40]) for cell in cells[:20])}: add a header within the first "
        f"{HEADER_WITHIN_ROWS} rows, or name the columns with {to_rename()}"
    )


def _as_headers(row: Row, renaming: Renaming) -> list[Header]:
    return [given_for(header, renaming) or header for header in map(parse_header, row.cells)]


def _table(rows: list[Row], index: int, renaming: Renaming, delimiter: str | None) -> Table:
    header, texts = rows[index], rows[index].cells
    body = [row for row in rows[index + 1 :] if row.cells != texts]  # Joined files repeat it.
    if body and (units := _units_in(body[0], texts, _as_headers(header, renaming))):
        texts = [_with_unit(text, units.get(position, "")) for position, text in enumerate(texts)]
        body = [row for row in body if row.cells != body[0].cells]
    if not body:
        raise ValueError(f"there are no elements below the header in row {header.number}")
    # If every row starts with #, that is how they are numbered. If only some do, it is unclear.
    marked = [row.number for row in body if row.cells[0].startswith("#")]
    if 0 < len(marked) < len(body):
        raise ValueError(f"row {marked[0]} may be an element or a comment: remove it, or its #")

    # No stray comma can shift a workbook's cells, so there one past the header is only a remark.
    widest = max(body, key=lambda row: len(row.cells))
    if delimiter and len(widest.cells) > len(texts):
        raise ValueError(
            f"row {widest.number} has more cells than the header's {len(texts)}: where commas part "
            "the cells, a decimal comma or a name with a comma needs quotation marks"
        )
    texts = texts + [""] * (len(widest.cells) - len(texts))
    cells: list[dict[str, str]] = [{} for _ in texts]
    for row in body:
        for of_column, cell in zip(cells, row.cells, strict=False):
            if cell:
                of_column[row.number] = cell
    columns = list(map(Column, texts, cells))
    return Table(columns, [row.number for row in body], rows[:index], delimiter)


def _units_in(row: Row, texts: list[str], headers: list[Header]) -> dict[int, str]:
    """The units by position, if this is a row of units: it has one, and no node or number."""
    units, ends = {}, ends_among(headers)
    for position, (text, header, cell) in enumerate(zip(texts, headers, row.cells, strict=False)):
        unit = cell[1:-1].strip() if cell.startswith(("(", "[")) else cell
        # A header that is merged over two rows of a workbook comes again in the second.
        if is_blank(unit) or cell == text or header.role == "name":
            continue
        number = parse_number(cell)
        if position not in ends and (number.measure.written or not number.digits):
            units[position] = unit
        elif unit.casefold() not in _UNITS_OF_NODES:
            return {}
    measures = map(parse_measure, units.values())
    return units if any(each.unit != PLAIN and not each.leftover for each in measures) else {}


def _with_unit(text: str, unit: str) -> str:
    own, below = parse_header(text).measure, parse_measure(unit)
    if not unit or (own.written and own.unit == below.unit and not below.leftover):
        return text
    if own.unit.has_dimension and not own.leftover:
        raise ValueError(f"the column {text!r} has another unit, {unit!r}, below its header")
    return f"{text} ({unit})"
