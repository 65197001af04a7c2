"""Which of a table's columns are used, and whether together they describe a network."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from ..._core.messages import option
from .grammar import ends_among, parse_measure
from .renaming import Renaming, given_for, renamed, to_rename
from .rows import StoredNumber, tidy
from .table import Column, Table
from .words import LABELS, NO_UNIT, PROBABILITY, QUANTITIES, Claim


class Columns(NamedTuple):
    """A table's columns, by purpose."""

    table: Table
    name: Column | None
    start: Column
    end: Column
    failure: Column
    repair: Column | None
    #: Only beside a rate per length.
    length: Column | None
    circuits: Column | None
    statuses: list[Column]

    @property
    def numeric(self) -> list[Column]:
        return [column for column in (self.failure, self.repair, self.length) if column]

    @property
    def used(self) -> list[Column]:
        every = self.name, self.start, self.end, *self.numeric, *self.statuses, self.circuits
        return [column for column in every if column]

    @property
    def needs_time(self) -> bool:
        return self.failure.header.dimension is not PROBABILITY and self.repair is None

    @property
    def clock(self) -> str:
        """The unit of time of all rates that are read, or "" if there is none."""
        if self.repair:
            return self.failure.clock or self.repair.clock
        return self.failure.clock if self.needs_time else ""


def columns_of(
    table: Table, renaming: Renaming, each: Mapping[str, object], at_a_time: bool
) -> Columns:
    """The one column for each purpose, among the table's and those that ``each`` adds.

    :param at_a_time: whether the question is about elements that are never repaired.
    """
    for column in table.columns:
        if ours := given_for(column.header, renaming):
            column.header = renamed(column.header, ours)
    ends = ends_among([column.header for column in table.columns])
    rivals = defaultdict(list)
    for position, column in enumerate(table.columns):
        if ends.get(position, column.header.role) != column.header.role:  # It is one of a pair.
            column.header = column.header._replace(role=ends[position], claim=Claim.USER)
        rivals[column.header.purpose].append(column)
    for header, value in each.items():
        cells: dict[str, str] = dict.fromkeys(table.rows, StoredNumber(tidy(str(value))))
        _add_for_each_row(rivals, Column(header, cells, is_in_file=False))

    name, start, end, failure = (_strongest(rivals[purpose]) for purpose in (*LABELS, "failure"))
    unknown = rivals[""]
    if start is None or end is None:
        raise ValueError(f"there is no column from, or none to: name it with {to_rename()}")
    is_third_end = start.header.name == "bus1" and start.header.claim == Claim.NAME
    if is_third_end and any(column.header.name == "bus0" for column in unknown):
        raise ValueError(
            "with the columns bus0, bus1 and bus2 an element may have three ends: write it as "
            f"three lines to a node of its own, and name the two ends with {to_rename()}"
        )
    if failure is None:
        raise _no_values(unknown)
    repair = _repair_beside(failure, _strongest(rivals["repair"]), at_a_time)
    length = _length_for(failure, rivals["length"])
    circuits = _strongest(rivals["circuits"])
    return Columns(table, name, start, end, failure, repair, length, circuits, rivals["status"])


def _add_for_each_row(rivals: dict[str, list[Column]], column: Column) -> None:
    roles = [role for role, row in QUANTITIES.items() if row.purpose not in (*LABELS, "none")]
    if not column.header.claim or column.header.role not in roles:
        raise ValueError(f"{option('each')} cannot give {column}: choose from {', '.join(roles)}")
    for other in rivals[column.header.purpose]:
        if other.header.claim > Claim.LAST_RESORT:
            cure = f", which the file has: {to_leave_out(other)}" if other.is_in_file else ""
            raise ValueError(f"{option('each')} cannot give {column} beside {other}{cure}")
    column.header = column.header._replace(claim=Claim.USER)
    rivals[column.header.purpose].append(column)


def to_leave_out(column: Column) -> str:
    return f"leave it out with {to_rename(column.header.text, 'unused')}"


def _strongest(rivals: list[Column]) -> Column | None:
    """The column with the strongest claim to a purpose. Its unit must suit it."""
    if not rivals:
        return None
    claim = max(column.header.claim for column in rivals)
    rivals = [column for column in rivals if column.header.claim == claim]
    role = rivals[0].header.role
    if role in LABELS:
        # Beside a column "from", a column "source" says where the data came from.
        rivals = [column for column in rivals if column.header.text.casefold() == role] or rivals
    # Any column of names will do, and so will any fallback, since the others get a warning.
    if len(rivals) > 1 and role != "name" and claim > Claim.FALLBACK:
        raise _not_both(rivals[0], rivals[1])
    column = min(rivals, key=lambda rival: list(QUANTITIES).index(rival.header.role))
    if column.header.dimension is not NO_UNIT:
        _check_unit(column)
        _heed_formats(column)
    return column


def _check_unit(column: Column) -> None:
    header = column.header
    if header.measure.written and not header.measure.suits(header.dimension):
        raise ValueError(
            f"column {column}: {header.measure.written!r} is not a unit of {header.role}; "
            f"use {header.dimension.examples}"
        )


def _heed_formats(column: Column) -> None:
    """A unit in a number format is the cell's own, unless the column would then be unclear."""
    stated, dimension = column.header.measure, column.header.dimension
    suffixes = {getattr(cell, "suffix", "") for cell in column.cells.values() if cell != "0"}
    is_patchy = "" in suffixes and dimension is not PROBABILITY
    for suffix in sorted(suffixes - {""}):
        shown = parse_measure(suffix)
        drops_nothing = stated.scale in (1, shown.scale) and stated.unit.length == shown.unit.length
        if shown.suits(dimension) and (drops_nothing if stated.written else not is_patchy):
            column.formats[suffix] = shown


def _not_both(one: Column, other: Column) -> ValueError:
    return ValueError(
        f"the columns {one} and {other} cannot both be used: remove one, or {to_leave_out(other)}"
    )


def _no_values(unknown: list[Column]) -> ValueError:
    for column in unknown:
        if column.header.role and QUANTITIES[column.header.role].purpose == "failure":
            _check_unit(column)
    named = ", ".join(repr(column) for column in unknown if column.header.text)
    return ValueError(
        "there is no column availability, MTBF, reliability, unreliability or failure_rate"
        + (f" among {named}: name it with {to_rename()}, or" if named else ":")
        + f" give all rows one value with {option('each', 'COLUMN', 'VALUE')}"
    )


def _repair_beside(failure: Column, repair: Column | None, at_a_time: bool) -> Column | None:
    """The column of repair, if it goes with that of failure. If not, a mere fallback gives way."""
    if repair is None:
        return None
    gives_way = repair.header.claim <= Claim.FALLBACK
    is_a_share = failure.header.dimension is PROBABILITY and not failure.clock
    if not is_a_share and bool(failure.clock) != bool(repair.clock):
        failure.formats, repair.formats = {}, {}  # Without those, perhaps neither has a unit.
    if failure.header.role in ("reliability", "unreliability"):
        objection = _not_both(failure, repair)
    elif not is_a_share and bool(failure.clock) != bool(repair.clock):
        objection = ValueError(
            f"only one of the columns {failure} and {repair} has a unit, which is ambiguous: give "
            "a unit to both, as in 'failure_rate (1/yr)' and 'repair_time (h)', or to neither"
        )
    else:
        return None if at_a_time and gives_way else repair
    if gives_way:
        return None
    raise objection


def _length_for(failure: Column, lengths: list[Column]) -> Column | None:
    if not any(measure.unit.length for measure in failure.measures):
        if not all(column.is_in_file for column in lengths):
            raise ValueError(f"{option('each')} gives a length, but {failure} is not per length")
        return None
    length = _strongest(sorted(lengths, key=lambda column: not column.measures))
    if length is None or not length.measures:
        lack = f"the column {length} needs a unit" if length else "there is no column length"
        raise ValueError(
            f"the column {failure} has rates per length, but {lack}: give one in a header, or "
            f"with {to_rename(length.header.text if length else 'THEIRS', 'length (km)')}"
        )
    return length
