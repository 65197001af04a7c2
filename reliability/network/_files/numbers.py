"""A cell's exact number, with a decimal point or comma and with or without grouped thousands."""

import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from .grammar import Measure, folded, parse_measure
from .words import PLAIN

_CELL = re.compile(
    r"""
    (?P<digits> [-+]?
        (?: [1-9]\d{0,2} (?P<mark>[ '’.,]) \d{3}                              # 1 250
            (?P<more> (?:(?P=mark)\d{3})* (?:(?!(?P=mark))[.,]\d+)? ) (?!e[-+\d])  # 1 250 000,5
          | (?: \d+ (?:[.,]\d*)? | [.,]\d+ ) (?:e[-+]?\d{1,4})?
        )
    )
    # A unit starts with a letter, a sign or a power of ten, and so is not the "-10 h" of a range.
    \ ? (?P<unit> (?: [^\W\d] | [%‰/×] | 1\ ?/ | (?:(?<=\ )|·)10\^ ) .{0,40} )?
    """,
    re.VERBOSE,
)
_TYPESET_POWER = re.compile(r"^(?:([^a-z^]*\d) ?[x×·⋅*] ?)?10\^(?=[-+]?\d)")
_LARGEST_EXPONENT = 299  # A double reaches 308, which leaves room for a change of unit.


class Number(NamedTuple):
    #: Without the marks that surely part thousands. "" if the cell holds no number.
    digits: str = ""
    measure: Measure = Measure()
    #: The mark that surely parts its thousands.
    grouping: str = ""
    #: The mark that may part thousands or decimals, as in 1,234 or 1.234.
    ambiguous: str = ""


def parse_number(cell: str) -> Number:
    """The number in a cell such as "1 250,5", "600 min" or "2,0·10⁻⁵", and its unit."""
    if cell[:1].isalpha():
        return Number()
    text = _TYPESET_POWER.sub(lambda power: f"{power[1] or 1}e", folded(cell))
    if not (parts := _CELL.fullmatch(text)):
        return Number()
    digits, mark, measure = parts["digits"], parts["mark"] or "", parse_measure(parts["unit"] or "")
    if measure.leftover or (measure.unit == PLAIN and measure.written not in ("", "pu")):
        return Number()
    if mark in (".", ",") and not parts["more"]:
        return Number(digits, measure, ambiguous=mark)
    return Number(digits.replace(mark, ""), measure, grouping=mark)


def marks_shown_by(numbers: Iterable[Number], delimiter: str | None) -> tuple[set[str], set[str]]:
    """The marks for decimals and for thousands, as far as numbers like 0,5 or 1,000,000 show."""
    clear = [number for number in numbers if not number.ambiguous]
    decimal = set(".,") & set("".join(number.digits for number in clear))
    grouping = {number.grouping for number in clear} - decimal
    # Files with semicolons come from countries where a point may group thousands, and text
    # in a workbook, which has no delimiter, may come from anywhere.
    if not decimal and delimiter not in (";", None):
        decimal = {"."}
    return (decimal, grouping) if len(decimal) < 2 else (set(), set())


def value_of(number: Number, decimal: set[str], grouping: set[str]) -> Fraction:
    """A number like 1,234 is refused unless its mark is among those that are known."""
    digits, mark = number.digits, number.ambiguous
    if mark and mark not in decimal:
        whole = digits.replace(mark, "")
        if mark in grouping:
            return Fraction(whole)
        raise ValueError(
            f"{digits!r} is ambiguous: write {whole} for thousands, or {digits}0 for decimals"
        )
    value = Decimal(digits.replace(",", "."))
    if value and abs(value.adjusted()) > _LARGEST_EXPONENT:
        raise ValueError(f"{digits!r} is too large or too small to compute with")
    return Fraction(value)
