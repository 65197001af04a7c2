"""A network and its values from a CSV file or a workbook."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from ..._core.messages import option
from .._model import Element, Network, StandIn, in_service, unknown
from .columns import Columns, columns_of
from .doubts import warn_of_network, warn_of_table
from .elements import circuits_in_service, elements_of, rows_of_elements
from .renaming import Renaming, refers_to, renaming_of
from .rows import tidy
from .table import Column, Table, table_in_sheets, table_in_text
from .text import File, bytes_of, text_of
from .values import Value, ValueReader, perfect_value
from .workbook import is_workbook, sheets_of


class NetworkFile(NamedTuple):
    """What :func:`read_network` found in a file."""

    network: Network
    #: By name, each element's :class:`Chance`, its ``Rates``, or its failure rate alone.
    values: dict[Hashable, Any]
    #: Whether the values are failure rates alone, so that a reliability needs a time.
    needs_time: bool
    #: The unit of time of all rates, such as ``"yr"`` or ``"h"``, if the file gives one.
    time_unit: str | None


def read_network(
    path: File,
    source: str | list[str],
    target: str,
    *,
    columns: Mapping[str, str] | None = None,
    each: Mapping[str, str | float] | None = None,
    sheet: str | Sequence[str] | None = None,
    without: Sequence[str] = (),
) -> NetworkFile:
    r"""Read a CSV file or an .xlsx workbook of at most :data:`MAX_FILE_BYTES`, as it was published.

    It has the columns ``from``, ``to`` and one that says how elements fail: :doc:`network-file`
    has the rules. A row with an empty ``to`` is a node that can fail, and one with no name is
    called after its nodes: ``A-B``, ``A-B (2)``. Whatever is left out or assumed gives a warning.

    :param path: a path, or a file that is open for text or bytes.
    :param source: a node, or a list of nodes of which any one will do.
    :param columns: from the file's headers to ours, as in ``{"Duration": "repair_time (h)"}``.
        A column that is called ``"unused"`` here is left out.
    :param each: columns that the file lacks, with one value for all rows: ``{"reliability": 0.9}``.
    :param sheet: the name of a workbook's sheet, if several have a table of elements; or a list
        of sheets, which are read as one network.
    :param without: elements to take out of service, as for maintenance. A node, or the element
        that stands for one, takes its lines with it.
    :raises ValueError: with the row, column and cause, for what is wrong or ambiguous.

    >>> import io
    >>> file = io.StringIO("From Bus;To Bus;Lambda (1/yr);MTTR (h)\nA;B;1,5;10\n")
    >>> feeder = read_network(file, "A", "B")
    >>> feeder.values, feeder.time_unit
    ({'A-B': Rates(failure=1.5, repair=876.0)}, 'yr')
    """
    sheets = [sheet] if isinstance(sheet, str) else sheet or []
    file, _, _ = read_for_loads(path, source, [target], columns or {}, each or {}, sheets, without)
    return file


def read_for_loads(
    path: File,
    source: str | list[str],
    targets: Sequence[str],
    renamed: Mapping[str, str],
    each: Mapping[str, str | float],
    sheets: Sequence[str],
    without: Iterable[str],
    at_a_time: bool = False,
) -> tuple[NetworkFile, list[str], list[Column]]:
    """The file as read for the first target, all the targets, and the columns that were used.

    With no targets given, every node but the sources is one, even if its lines are out of service.
    """
    sources = [tidy(str(node)) for node in (source if isinstance(source, list) else [source])]
    targets = list(dict.fromkeys(tidy(str(node)) for node in targets))
    terminals = [*sources, *targets]
    renaming = renaming_of(renamed)

    found = _tables_in(bytes_of(path), sheets, renaming, terminals)
    tables = [columns_of(table, renaming, each, at_a_time) for table in found]
    first = _first_of_one_kind(tables)
    rows = rows_of_elements(tables)
    counts = circuits_in_service(rows, tables)
    value_of_row: dict[str, Value] = {}
    for columns in tables:
        reader = ValueReader(columns, first.clock)
        value_of_row |= {row: reader.value(row) for row in columns.table.rows if row in counts}
    elements = elements_of(counts, rows, terminals, for_every_load=not targets)
    values = {element: value_of_row[elements[element]] for element in in_service(elements, without)}
    for columns in tables:
        warn_of_table(columns)

    named_nodes = dict.fromkeys(node for *ends, _ in rows.values() for node in ends if node)
    targets = targets or [node for node in named_nodes if node not in sources]
    if not targets:
        raise ValueError("the file has no node but the sources")
    # A terminal whose lines are all out of service is cut off, which is an answer and no error.
    # A network knows a node only by its elements, so the terminal gets a loop, of no effect.
    nodes_left = {node for element in values for node in (element.start, element.end)}
    for node in (*sources, *targets):
        if node in named_nodes and node not in nodes_left:
            values[Element(StandIn(f"{node} (cut off)"), node, node)] = perfect_value(first)

    network = Network(values, sources if isinstance(source, list) else sources[0], targets[0])
    warn_of_network(network, values)
    by_name = {element.name: value for element, value in values.items()}
    file = NetworkFile(network, by_name, first.needs_time, first.clock or None)
    return file, targets, [column for columns in tables for column in columns.used]


def _tables_in(
    data: bytes, sheets: Sequence[str], renaming: Renaming, terminals: Collection[str]
) -> list[Table]:
    if is_workbook(data):
        rows = sheets_of(data, sheets)
        choices = [{name: rows[name]} for name in rows] if sheets else [rows]
        tables = [table_in_sheets(choice, renaming) for choice in choices]
    elif sheets:
        raise ValueError(f"{option('sheet')} is only for an .xlsx workbook, and this file is text")
    else:
        # A header that reads as "λ" shows that the code page is Greek, where others would give "ë".
        expected_cells = {*terminals, *(theirs.text for theirs in renaming), "λ"}
        tables = [table_in_text(text_of(data, expected_cells), renaming)]

    headers = [column.header for table in tables for column in table.columns]
    for theirs, ours in renaming.items():
        if not any(refers_to(theirs, header) for header in headers):
            complaint = f"there is no column {theirs.text!r} to be {ours.text}"
            raise unknown(complaint, theirs.text, (header.text for header in headers))
    return tables


def _first_of_one_kind(tables: list[Columns]) -> Columns:
    """The first table, whose unit of time serves them all."""
    kinds = {(its.needs_time, bool(its.repair), bool(its.clock)): its.numeric for its in tables}
    if len(kinds) > 1:
        one, other, *_ = kinds.values()
        raise ValueError(
            f"one sheet has the columns {one} and another {other}: all need repair, or all rates "
            "alone, or all probabilities, and all or none need a unit of time"
        )
    return tables[0]
