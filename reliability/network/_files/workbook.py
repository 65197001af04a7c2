"""From the bytes of an .xlsx workbook to the rows of its sheets, as a CSV file would give them."""

import datetime
import io
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

from .._model import unknown
from .rows import BrokenCell, Row, StoredNumber, UncalculatedZero, row_of, tidy

#: A workbook is a zip archive. This is the most that its parts may hold together, in bytes.
MAX_UNPACKED_BYTES = 50_000_000
#: The most cells in a sheet, with the empty ones before a filled one, which take no bytes.
MAX_CELLS = 5_000_000

_ZIP_SIGNATURE, _OLD_OFFICE_SIGNATURE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_REMEDY = "save it as CSV UTF-8, or as a plain .xlsx workbook with no password"
_UNSAVED = "its formula has no saved result: open the workbook, and save it"
_MERGED_RANGE = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+)(\d+):[A-Z]+(\d+)""")
_FORMULA = re.compile(rb"<(\w+:)?f[\s>]")
# In a number format: text in quotes or after a backslash, and then padding, fill and colours.
_TEXT_IN_FORMAT = re.compile(r'"([^"]*)"|\\(.)|([‰])|[_*].|\[[^]]*]')

_Place = tuple[int, int]  # A row and a column, which both count from 1.


class _RefusalError(ValueError):
    """Our own error, as opposed to the many kinds that a damaged workbook raises in openpyxl."""


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP_SIGNATURE, _OLD_OFFICE_SIGNATURE))


def sheets_of(data: bytes, wanted: Sequence[str]) -> dict[str, list[Row]]:
    """The rows of each wanted sheet by its name, or of all sheets if none is wanted."""
    if data.startswith(_OLD_OFFICE_SIGNATURE):
        raise ValueError(f"the file is an .xls workbook, or has a password: {_REMEDY}")
    try:
        # The library warns of the styles and extensions that it drops, which hold no data.
        with warnings.catch_warnings(action="ignore"):
            return dict(_read_sheets(data, wanted))
    except _RefusalError as refusal:
        raise ValueError(str(refusal)) from None
    except Exception as error:
        raise ValueError(f"the file is damaged, or is no .xlsx workbook: {_REMEDY}") from error


def _read_sheets(data: bytes, wanted: Sequence[str]) -> Iterator[tuple[str, list[Row]]]:
    from openpyxl.reader.excel import ExcelReader  # It is slow to import, and CSV needs none of it.

    parts = zipfile.ZipFile(io.BytesIO(data)).infolist()
    if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
        raise _RefusalError(
            f"the workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES:,} bytes: "
            "save the table's sheet alone"
        )
    # One reading gives the results that were saved with the formulas, the other the formulas.
    results, formulas = (
        ExcelReader(io.BytesIO(data), read_only=True, data_only=data_only, keep_links=False)
        for data_only in (True, False)
    )
    results.read()
    formulas.read()
    settings = results.archive.read(results.parser.workbook_part_name)
    wants_calculating = re.search(rb"""fullCalcOnLoad=["'](1|true)""", settings)
    if b"purl.oclc.org/ooxml/spreadsheetml" in settings:
        raise _RefusalError(f"the workbook is in the strict form of Open XML: {_REMEDY}")

    names = [sheet.title for sheet in results.wb.worksheets]
    part_of_sheet = {sheet.name: link.target for sheet, link in results.parser.find_sheets()}
    for name in [_sheet_called(each, names) for each in wanted] or names:
        xml = results.archive.read(part_of_sheet[name])
        texts = {place: _text(cell) for place, cell in _cells(results.wb[name])}
        # A program that cannot calculate saves no result, or saves 0 and asks for a calculation.
        for place, cell in _cells(formulas.wb[name]) if _FORMULA.search(xml) else ():
            if cell.data_type == "f" and place not in texts:
                texts[place] = BrokenCell(_UNSAVED)
            elif cell.data_type == "f" and wants_calculating and texts[place] in ("0", "0%"):
                texts[place] = UncalculatedZero(texts[place])
        yield name, list(_rows(texts, xml, prefix=f"{name}!" if len(wanted) > 1 else ""))


def _sheet_called(wanted: str, names: list[str]) -> str:
    for name in names:
        if tidy(name).casefold() == tidy(wanted).casefold():
            return name
    raise _RefusalError(unknown(f"there is no sheet {wanted!r}", wanted, names))


def _cells(sheet: Any) -> Iterator[tuple[_Place, Any]]:
    """The cells that hold something, be it a formula's result of ""."""
    sheet.reset_dimensions()  # Some programs state a size that would cut the table short.
    count = 0
    for number, row in enumerate(sheet.iter_rows(), 1):
        count += max(len(row), 1)
        if count > MAX_CELLS:
            raise _RefusalError(
                f"the sheet {sheet.title!r} spans more than the limit of {MAX_CELLS:,} cells"
            )
        for column, cell in enumerate(row, 1):
            if cell.value is not None or cell.data_type == "str":
                yield (number, column), cell


def _rows(texts: dict[_Place, str], xml: bytes, prefix: str) -> Iterator[Row]:
    from openpyxl.utils.cell import column_index_from_string

    rows: dict[int, dict[int, str]] = defaultdict(dict)
    for (number, column), text in texts.items():
        rows[number][column] = text
    # A cell that is merged downwards holds for each of its rows, but is stored only in the first.
    # The library's lean reading omits the merged ranges.
    last_row = max(rows, default=0)
    for letters, top, bottom in _MERGED_RANGE.findall(xml):
        column = column_index_from_string(letters.decode())
        for number in rows.keys() & range(int(top) + 1, min(int(bottom), last_row) + 1):
            rows[number][column] = texts.get((int(top), column), "")
    for number, cells in sorted(rows.items()):
        yield from row_of(f"{prefix}{number}", [cells.get(i + 1, "") for i in range(max(cells))])


def _text(cell: Any) -> str:
    value = "" if cell.value is None else cell.value
    if cell.data_type == "e":
        return BrokenCell(f"the cell holds the error {value}")
    if isinstance(value, str | bool):
        return tidy(re.sub("_x000[9AD]_", " ", str(value)))  # The escapes of tabs and line breaks.
    if isinstance(value, datetime.time):  # A duration that was typed as 10:30.
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):
        return StoredNumber(f"{value.total_seconds()} s")
    if isinstance(value, datetime.date):
        return BrokenCell(
            f"the cell holds a date, {value:%Y-%m-%d}: type it again as text, or, if it is a "
            "duration of a day or more, give it the format [h]:mm"
        )
    return _number(value, cell.number_format.partition(";")[0])


def _number(value: float, number_format: str) -> StoredNumber:
    code = _TEXT_IN_FORMAT.sub("", number_format)
    if "%" in code:  # A cell that shows 99% holds 0.99.
        return StoredNumber(f"{Decimal(str(value)).scaleb(2):f}%")
    number = StoredNumber(str(value).removesuffix(".0"))
    # A comma after the last digit shows thousands, so the text is not the unit of what is stored.
    if not re.search("[0#?],(?![0#?])", code):
        number.suffix = tidy("".join(map("".join, _TEXT_IN_FORMAT.findall(number_format))))
    number.hides_a_fraction = number_format == "0" and value % 1 != 0
    return number
