"""The book's tables and charts as CSV, in which a number is a number and text stays text."""

import csv
import io
import math
import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from bs4 import Tag

#: A heading, and the cells under it as they will be written.
_Column = tuple[str, list[str]]

_PLAIN_DIGITS = str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789", ",+")
_DECIMAL = r"(?:0|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d*)(?:\.\d+)?"
_NUMBER = re.compile(rf"([+−-]?{_DECIMAL})(?:(?:×10|e)([⁻⁰¹²³⁴-⁹]+|[+-]?\d+))?(%?)(?: ([≈✗✓]))?")
_TEX_POWER = re.compile(rf"\$(?:(-?{_DECIMAL}) *\\times *)?10\^\{{?(-?\d+)\}}?\$")
_MISSING = ("", "–", "none")
# A spreadsheet would run the first kind of text as a formula, and take the second for a date or
# drop its leading zeros.
_MISREAD = re.compile(r"\s*[=+@-].*|\d+(?:[-/:]\d+)+|0\d+", re.S)
# Cells such as "0.15 / 0.17" and "260 (0.065 ms)", and how their two columns' headings end.
_TWO_NUMBERS = {
    r"(.+) / (.+)": (": first", ": second"),
    r"(\S+) \((\S+) ms\)": ("", " (ms)"),
}


class _Number(NamedTuple):
    digits: str
    is_percent: bool
    mark: str


def _as_text(text: str) -> str:
    return "'" + text if _MISREAD.fullmatch(text) else text


def _read(cell: str) -> _Number | None:
    """The number that a cell shows, with the digits that it shows."""
    if power := _TEX_POWER.fullmatch(cell):
        cell = f"{power[1] or 1}e{power[2]}"
    if not (found := _NUMBER.fullmatch(cell.strip("$"))):
        return None
    mantissa, exponent, percent, mark = found.groups("")
    digits = f"{mantissa}e{exponent}" if exponent else mantissa
    return _Number(digits.translate(_PLAIN_DIGITS), bool(percent), mark)


def _one_value_a_cell(heading: str, cells: list[str]) -> list[_Column]:
    """The column, or two in its place if its cells hold two numbers."""
    for form, endings in _TWO_NUMBERS.items():
        pairs = [re.fullmatch(form, cell) for cell in cells]
        if any(pair and _read(pair[1]) and _read(pair[2]) for pair in pairs):
            first = [pair[1] if pair else cell for pair, cell in zip(pairs, cells, strict=True)]
            second = [pair[2] if pair else "" for pair in pairs]
            return [(heading + endings[0], first), (heading + endings[1], second)]
    return [(heading, cells)]


def _numbers_apart(heading: str, cells: list[str], *, names_the_rows: bool) -> Iterator[_Column]:
    """A column of text as it is, or one of numbers with its marks and words moved beside it."""
    numbers = [_read(cell) for cell in cells]
    found = [number for number in numbers if number]
    words = ["" if n or cell in _MISSING else cell for n, cell in zip(numbers, cells, strict=True)]
    word_count = sum(map(bool, words))
    if not found or word_count > (0 if names_the_rows else len(found)):
        yield heading, [_as_text(cell) for cell in cells]
        return
    all_percent = all(number.is_percent for number in found)

    def value(number: _Number) -> str:
        as_fraction = number.is_percent and not all_percent
        return str(Decimal(number.digits).scaleb(-2)) if as_fraction else number.digits

    unit = " (%)" if all_percent and "%" not in heading else ""
    yield heading + unit, [value(number) if number else "" for number in numbers]
    notes = [n.mark if n else _as_text(word) for n, word in zip(numbers, words, strict=True)]
    if any(notes):
        yield f"{heading}: note", notes


def _written(columns: Sequence[_Column]) -> str:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(_as_text(heading) for heading, _ in columns)
    writer.writerows(zip(*(cells for _, cells in columns), strict=True))
    # Without the byte order mark, Excel reads λ and μ in the machine's own code page.
    return "\ufeff" + text.getvalue()


def table_as_csv(table: Tag) -> str:
    """A table with the digits that it shows. Mathematics in its text stays TeX."""

    def text(cell: Tag) -> str:
        return re.sub(r"\\\((.*?)\\\)", r"$\1$", " ".join(cell.text.split()))

    rows = [[text(cell) for cell in row.select("th, td")] for row in table.select("tr")]
    width = max(map(len, rows))
    shown = zip(*(row + [""] * (width - len(row)) for row in rows), strict=True)
    parted = [part for heading, *cells in shown for part in _one_value_a_cell(heading, cells)]
    columns: list[_Column] = []
    for heading, cells in parted:
        columns += _numbers_apart(heading, cells, names_the_rows=not columns)
    return _written(columns)


def chart_as_csv(columns: Sequence[tuple[str, Sequence[str | float | None]]]) -> str:
    """The values that a chart plots, in full. A gap in a curve is an empty cell."""

    def cell(value: str | float | None) -> str:
        if isinstance(value, str):
            return _as_text(value)
        return "" if value is None or math.isnan(value) else repr(value)

    return _written([(heading, [cell(value) for value in values]) for heading, values in columns])
