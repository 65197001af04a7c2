"""Numbered rows of tidy cells, and how the text of a CSV file gives them."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

# Zero-width characters, marks of writing direction, and the end-of-file mark of DOS.
_DROP_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\x1a"))
_QUOTED_CELL = r'"[^"]*(?:""[^"]*)*"(?!")'  # A quotation mark inside it is doubled.
# What people and programs write, in any case, in a cell that they mean to be empty.
_PLACEHOLDERS = {"", "-", "–", "—", "na", "n/a", "#n/a", "nan", "none", "null"}


class StoredNumber(str):
    """A cell that a workbook holds as a number, so that its point is surely a decimal one."""

    #: The text that its number format adds, such as "min".
    suffix = ""
    #: Whether that format is "0", though the number is not whole.
    hides_a_fraction = False


class UncalculatedZero(StoredNumber):
    """The 0 that a program which cannot calculate stores as the result of every formula."""


class BrokenCell(str):
    """A workbook's cell that has no value. It says why, and is an error only if it is needed."""


class Row(NamedTuple):
    #: What a spreadsheet calls the row: "2", or "Lines!2" if several sheets are read.
    number: str
    #: Up to the last one that is filled.
    cells: list[str]


def tidy(cell: str) -> str:
    """The cell without the differences that cannot be seen."""
    visible = unicodedata.normalize("NFC", cell).translate(_DROP_INVISIBLE)
    return " ".join(visible.split())


def is_blank(cell: str) -> bool:
    return cell.casefold() in _PLACEHOLDERS


def rows_of(text: str, delimiter: str, *, strict: bool) -> Iterator[Row]:
    """The rows that are neither blank nor a comment.

    A broken quotation is an error if ``strict``. Otherwise it is passed over, since it may only
    show that the delimiter is the wrong one.
    """
    # Some programs begin with a line such as "sep=;", to tell Excel the delimiter. Excel hides
    # that line, so it is dropped here too, and rows keep the numbers that the user sees.
    text = re.sub(r"\Asep=.[\r\n]+", "", text)
    # The csv module refuses spaces between a closing quotation mark and the end of its cell.
    at_start_of_cell = rf"(?<![^{delimiter}\r\n])"
    text = re.sub(rf"{at_start_of_cell} *({_QUOTED_CELL}) *", r"\1", text)
    lines = io.StringIO(text, newline="")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
    number = 0
    try:
        for number, cells in enumerate(reader, 1):
            yield from row_of(str(number), [tidy(cell) for cell in cells])
    except csv.Error:
        if strict:
            raise ValueError(
                f"row {number + 1}: a quotation mark is not closed where its cell ends, "
                "or the cell is far too long"
            ) from None


def row_of(number: str, cells: list[str]) -> list[Row]:
    """The row, unless it is empty or a comment."""
    while cells and not cells[-1]:
        cells.pop()
    is_comment = len(cells) == 1 and cells[0].startswith("#")
    return [Row(number, cells)] if cells and not is_comment else []
