"""From a row's numbers to its element's value: a Chance, Rates, or a failure rate alone.

The arithmetic is in fractions, so that a complement or a change of unit loses no digit. It is done
in hours and kilometres, and only the finished value goes to the file's unit and to doubles.
"""

from fractions import Fraction
from typing import TypeAlias

from ..._core.chance import Chance
from ..._core.rates import Rates
from .columns import Columns
from .grammar import Measure
from .numbers import Number, marks_shown_by, value_of
from .renaming import to_rename
from .rows import StoredNumber, is_blank
from .table import Column
from .words import HOURS, LENGTH, PROBABILITY, TIME, Dimension, Unit

Value: TypeAlias = Chance | Rates | float

_INFINITE = "inf", "infinity", "infinite", "∞"


def perfect_value(columns: Columns) -> Value:
    """The value of an element that never fails. Its repair rate has no effect, but must be >0."""
    if columns.repair:
        return Rates(0.0, 1.0)
    return 0.0 if columns.needs_time else Chance(1.0, 0.0)


class ValueReader:
    """Reads values from the rows of one table. A cell that cannot matter is not read."""

    def __init__(self, columns: Columns, clock: str) -> None:
        self._columns, self._clock = columns, clock
        # With no units, all columns share one, and it may as well be called an hour.
        self._hours_in_clock = HOURS[clock or "h"]
        numbers = (pair for column in columns.numeric for pair in column.numbers.items())
        typed = (number for cell, number in numbers if not isinstance(cell, StoredNumber))
        self._marks_of_file = marks_shown_by(typed, columns.table.delimiter)

    def value(self, row: str) -> Value:
        failure, repair = self._columns.failure, self._columns.repair
        try:
            if failure.header.dimension is not PROBABILITY:
                rate = self._failure_rate(row)
                if repair is None:
                    return float(rate * self._hours_in_clock)
                return self._rates(rate, self._repair_rate(repair, row, can_fail=rate > 0))

            given, _ = self._amount(failure, row)
            down = (
                given if failure.header.role in ("unreliability", "unavailability") else 1 - given
            )
            if repair is None:
                return Chance(float(1 - down), float(down))
            if down == 1:
                cause = "an element that is never in service has no failure rate: leave its row out"
                raise ValueError(failure.at(row, cause))
            repair_rate = self._repair_rate(repair, row, can_fail=down > 0)
            return self._rates(repair_rate * down / (1 - down), repair_rate)  # From U = λ/(λ + μ).
        except OverflowError:
            raise ValueError(f"row {row}: the rate is too large to compute with") from None

    def _rates(self, failure: Fraction, repair: Fraction) -> Rates:
        return Rates(float(failure * self._hours_in_clock), float(repair * self._hours_in_clock))

    def _failure_rate(self, row: str) -> Fraction:
        column, length_column = self._columns.failure, self._columns.length
        if column.header.dimension is TIME and column[row].casefold() in _INFINITE:
            return Fraction(0)
        given, unit = self._amount(column, row)
        if column.header.dimension is TIME:
            if given == 0:
                cause = "it must be above 0; for an element that never fails, write inf"
                raise ValueError(column.at(row, cause))
            return 1 / given
        if length_column and unit.length and given > 0:
            length, _ = self._amount(length_column, row)
            if length == 0:
                length_column.remark(row, f"taken as never failing, with a {length_column} of 0")
            return given * length
        return given

    def _repair_rate(self, column: Column, row: str, *, can_fail: bool) -> Fraction:
        if can_fail or not is_blank(column[row]):
            given, _ = self._amount(column, row)
            if given > 0:
                return 1 / given if column.header.dimension is TIME else given
        if can_fail:
            raise ValueError(column.at(row, "it must be above 0, unless the element never fails"))
        return 1 / self._hours_in_clock  # It has no effect, but the formulas need one above 0.

    def _amount(self, column: Column, row: str) -> tuple[Fraction, Unit]:
        """The cell's value in hours and kilometres, and the unit that it was written in."""
        cell, dimension = column[row], column.header.dimension
        number = column.numbers.get(cell, Number())
        measure = _measure_of(column, row, number.measure)
        unit, (decimal, grouping) = measure.unit, self._marks_of_file
        is_small = dimension is PROBABILITY and unit.size >= Fraction(1, 100)  # Even a percentage.
        if is_small or isinstance(cell, StoredNumber):
            decimal, grouping = set(".," if is_small else "."), set()
        try:
            if not number.digits:
                raise ValueError(f"{cell!r} is not a number" if cell else "the value is missing")
            if measure.written and not measure.suits(dimension):
                raise ValueError(f"{cell!r} is not a number in a unit of {column.header.role}")
            value = value_of(number, decimal, grouping) * unit.size
            if dimension is PROBABILITY and not 0 <= value <= 1:
                raise ValueError(f"{cell!r} is not a probability, from 0 to 1 or from 0% to 100%")
            if value < 0:
                raise ValueError(f"{cell!r} is negative")
            if value and not measure.written and any(m.unit.has_dimension for m in column.measures):
                raise ValueError(f"{cell!r} has no unit, though other cells have: give it one")
        except ValueError as error:
            raise ValueError(column.at(row, error)) from None
        if not column.example:
            shown = f"{cell} {getattr(cell, 'suffix', '')}".strip()
            column.example = f"{shown!r} in row {row} is {self._in_words(value, unit, dimension)}"
        return value, unit

    def _in_words(self, value: Fraction, unit: Unit, dimension: Dimension) -> str:
        if dimension in (PROBABILITY, LENGTH) or value == 0:
            return f"{float(value):.6g}{' km' if dimension is LENGTH else ''}"
        rate = float(self._hours_in_clock * (1 / value if dimension is TIME else value))
        per = f"{rate:.6g}{' per km' if unit.length else ''} per {self._clock or 'unit of time'}"
        hours = f"{float(value):.6g} h, or " if self._clock else ""
        return f"{hours}a rate of {per}" if dimension is TIME else per


def _measure_of(column: Column, row: str, own: Measure) -> Measure:
    """What a cell is counted in: its own unit, that of its number format, or its header's."""
    cell, header, stated = column[row], column.header, column.header.measure
    suffix = getattr(cell, "suffix", "") if cell != "0" else ""
    measure = own if own.written else column.formats.get(suffix, stated)
    doubt, may_be_days = measure.doubt, header.dimension is TIME and stated.unit.clock != "d"
    if suffix and suffix not in column.formats:
        doubt = f"the {suffix!r} of its number format is passed over; a header may give the unit"
    elif suffix and stated.written and measure.unit != stated.unit:
        doubt = f"the {suffix!r} of its number format overrides the header's unit"
    elif own.written and own.scale == 1 != stated.scale and own.unit[1:] == stated.unit[1:]:
        doubt = "a cell's own unit overrides the header's scale"
    elif may_be_days and getattr(cell, "hides_a_fraction", False):  # So pandas saves a duration.
        doubt = "its format hides a fraction, as when a duration is saved in days; if it is, "
        doubt += f"say so with {to_rename(header.text, header.role + ' (d)')}"
    if doubt:
        column.remark(row, f"the column {column} is unclear, as {doubt}")
    return measure
