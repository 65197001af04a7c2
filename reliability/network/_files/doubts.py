"""Warnings about a file that is valid, but may not be what its writer meant."""

import difflib
import re
import unicodedata
from collections import Counter
from collections.abc import Hashable, Mapping

from ..._core.messages import some_of, warn
from .._model import Element, Network
from .columns import Columns, to_leave_out
from .renaming import to_rename
from .table import Column
from .words import CLAIMS, PROBABILITY, TIME, Claim

_TIES_CLOSED = (
    "every tie is taken as closed; where one is open, a load is cut off until it is switched, "
    "so the true rate of interruptions is higher, and nearer that without the tie"
)
_NO_SWITCHING = "every fault is taken as isolated at once, with no interruption for switching"
_NO_PROTECTION = f"protection is not modelled, so {_NO_SWITCHING}"
_ALL_IN_SERVICE = "it takes no row out of service, unless it is renamed in_service"

# Columns that would change the answer if the model had a place for them: a pattern to find in
# the header's name, and what is assumed instead. The first pattern that is found counts.
_TELLING_HEADERS = {
    r"normal(ly)?(open|closed|state|status)|^(is)?(open|closed|tie)$|open(tie|point)|^nop$"
    r"|^tie(line|switch)|(switch|breaker)(state|status|position|open|closed)": _TIES_CLOSED,
    r"(?<!re)(?<!dif)fuse|breaker|disconnector|protect|relay": _NO_PROTECTION,
    r"^(bus[23]|mvbus|tertiary(bus)?)$": "every element is taken to have two ends",
    r"switch|isolat|sectionali|reclos|transfertime": _NO_SWITCHING,
    r"weibull|shape(param|factor|$)|^(beta|β|eta|η)$|wearout": (
        "elements are taken not to age: failure rates are constant, as with a Weibull shape of 1"
    ),
    r"common(cause|mode)|^ccf": "elements are taken to fail independently",
    r"maint|(scheduled|planned)out": "outages for maintenance are not counted",
    r"replac|spare|standby": "there are taken to be no spares",
    r"direct(ed|ion)|oneway": "every element is taken to conduct both ways",
    r"parallel|circuits|doublecircuit|redundan|^(count|quantity|qty|multiplicity)$"
    r"|^(n|num|noof|numberof)(lines|cables|units)$": (
        "it multiplies no row, unless it is renamed num_parallel"
    ),
    r"(^|rate|time|length)units?$": "a unit counts only in a header, or in the cell of its value",
    r"(in|outof)service|status|^(st|service|onoff|connected|available)$": _ALL_IN_SERVICE,
}
# The same for what a cell says, below any header, such as "type" or "remarks".
_TELLING_CELLS = {
    r"normally.?open|open.(tie|point)|^(open|tie|tie.(line|switch)|n/o|n\.o\.|nop)$": _TIES_CLOSED,
    r"(out.?of|not.?in).?service|decommissioned|de.?energi[sz]ed|^(out|oos|retired)$": (
        _ALL_IN_SERVICE
    ),
}
_LIKE_FAILURE = r"(fail|fault|out).*(rate|freq|prob)|lambda|λ|mt[bt]f|availability|reliability"
_LIKE_REPAIR = r"repair|mttr|^mdt$|downtime|outagetime|restor|duration|^r$"
_NAMES_OF_REPAIR = [n for (n, role), c in CLAIMS.items() if "repair" in role and c == Claim.NAME]

# Cyrillic letters that print like Latin ones, and one that Unicode gives no accent to strip.
_TO_LATIN = str.maketrans("авекмнорстухіł", "abekmhopctyxil")
_EASILY_MISSED = re.compile(
    r"""
    " | (?<!\d)\  | \ (?!\d)         # a space, but not that of F1 11
    | </?[a-z]+> | \x1b\[[\d;]*m     # markup that came along with pasted text
    | [\u0300-\u036f]                # an accent, once it is parted from its letter
    | ^0+(?=\d)                      # the zeros of 007
    | (?<=\d)[.,]0+$                 # the decimals of 7.0
    | [.,;:!?`*](?!\d)               # stray punctuation, but not the point of 1.2
    | (?<=[^\W\d])[-–.](?=\w)        # the hyphen of Bus-1, but not that of 1-2 or DC-
    """,
    re.VERBOSE,
)


def warn_of_table(columns: Columns) -> None:
    """Of its cells, of each unused column that matters, and in one list of the harmless ones."""
    table, used, harmless = columns.table, columns.used, []
    for column, after in zip(table.columns, [*table.columns[1:], None], strict=True):
        # An unquoted 0,9 is two cells. That goes unnoticed if the 9 falls into an unused column.
        if table.delimiter == "," and column in columns.numeric and after and after not in used:
            for row in table.rows:
                if re.fullmatch(r"0,\d+", pair := f"{column[row]},{after[row]}"):
                    doubt = f"{pair!r} is read as 0 and another cell; if it is one number, quote it"
                    warn(column.at(row, doubt))
                    break
        is_a_margin = not (column.header.text or column.cells)
        if column in used or column.header.role == "unused" or is_a_margin:
            continue
        if assumption := _assumed_in_place_of(column, columns) or _assumed_despite(column):
            warn(f"the column {column} is not used: {assumption}")
        else:
            harmless.append(repr(column) if column.header.text else "one without a header")
    if harmless:
        warn(f"unused columns: {', '.join(harmless)}")

    positions = {position for position, column in enumerate(table.columns) if column in used}
    for number, cells in table.above:
        if positions <= {position for position, cell in enumerate(cells) if cell}:
            warn(f"row {number} is above the header, and is left out")
    for column in used:
        for remark, rows in column.remarks.items():
            warn(f"{remark}: {'row' if len(rows) == 1 else 'rows'} {some_of(rows, 20)}")
    dimensions = [column.header.dimension for column in columns.numeric]
    if dimensions[1:2] == [TIME] and PROBABILITY not in dimensions and not columns.clock:
        warn(
            "with no units, failures and repair times are taken to share one unit of time: if they "
            "are per year and in hours, as is usual, put (1/yr) and (h) in the header"
        )


def _assumed_in_place_of(column: Column, columns: Columns) -> str | None:
    header, failure = column.header, columns.failure
    # To pass over a column of repair would answer another question: that without repair.
    is_misspelt = difflib.get_close_matches(header.name, _NAMES_OF_REPAIR, cutoff=0.8)
    if columns.needs_time and (is_misspelt or re.search("repair|mttr", header.name)):
        raise ValueError(
            f"the column {column} looks like repair_rate or repair_time: correct it, "
            f"or {to_leave_out(column)}"
        )
    for pattern, assumption in _TELLING_HEADERS.items():
        if re.search(pattern, header.name):
            return assumption
    if header.name == "s" and header.measure.suits(TIME):  # The textbook's switching time.
        return _NO_SWITCHING
    if header.purpose == "failure" or re.search(_LIKE_FAILURE, header.name):
        return f"failures are taken from {failure} alone"
    is_a_length = header.purpose == "length" or "length" in header.name
    if is_a_length and failure.header.dimension is not PROBABILITY:
        if columns.length:
            return f"lengths are taken from {columns.length}"
        return (
            f"{failure} is taken as per element, and is not multiplied by the length; "
            "a rate per length needs a unit that says so, as in 'failure_rate (1/km/yr)'"
        )
    if columns.needs_time and re.search(_LIKE_REPAIR, header.name):
        return (
            "elements are taken as never repaired; if it holds repair times, give failures a unit "
            f"too, and name it with {to_rename(header.text, 'repair_time (h)')}"
        )
    return None


def _assumed_despite(column: Column) -> str | None:
    """What is assumed in spite of the column's first telling cell, if it has one."""
    for row, cell in column.cells.items():
        for pattern, assumption in _TELLING_CELLS.items():
            if re.search(pattern, cell, re.IGNORECASE):
                return f"row {row} says {cell[:40]!r}, but {assumption}"
    return None


def warn_of_network(network: Network, values: Mapping[Element, object]) -> None:
    """A slip in a node's name, or a line listed once for each direction, makes another network."""
    ways = {(str(a), str(b), value) for (_, a, b), value in values.items() if b is not None}
    if twice := {f"{a!r} to {b!r}" for a, b, value in ways if a < b and (b, a, value) in ways}:
        warn(
            "listed both ways with the same values, and so taken as two lines in parallel, though "
            f"one row conducts both ways: {some_of(sorted(twice))}"
        )
    lines = [element for element in network.elements if element.end is not None]
    lines_at = Counter(node for line in lines for node in (line.start, line.end))
    first_with_look: dict[str, Hashable] = {}
    first_with_letters: dict[Hashable, Hashable] = {}
    for node in network.nodes:
        plain = unicodedata.normalize("NFKD", str(node).casefold().replace("_", " "))
        look = _EASILY_MISSED.sub("", plain.translate(_TO_LATIN))
        twin = first_with_look.setdefault(look, node)
        # Swapped letters are a likely slip if they leave a dead end. Swapped digits are not:
        # bus12 and bus21 are both common, so the numbers in the two names must be the same.
        letters_and_numbers = tuple(sorted(look)), tuple(re.findall(r"\d+", look))
        anagram = first_with_letters.setdefault(letters_and_numbers, node)
        if twin == node and len(look) > 3 and 1 in (lines_at[node], lines_at[anagram]):
            twin = anagram
        if twin != node:
            warn(f"{twin!r} and {node!r} look alike, but are read as different nodes")
        elif not lines_at[node]:
            warn(f"the failing node {node!r} is on no line")
