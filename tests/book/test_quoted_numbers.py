"""The results on the built pages, against the independent values in expected/."""

import importlib
import re

import pytest

from tests.book.pages import PAGES, QUOTE, built, source
from tests.book.rounding import shows

_FORMATTED = re.compile(r"(?:number|percent|printed)\((.*?)(?:, \d)?(?:, sign=True)?\)")
# Its tables show measurements, which have no second source.
COMPUTED = [name for name in PAGES if "{code-cell}" in source(name) and name != "how-it-is-made"]


def expected(name):
    return importlib.import_module(f"tests.book.expected.{name.replace('-', '_')}")


@pytest.mark.parametrize("name", COMPUTED)
def test_every_quoted_result(name):
    quoted = [
        ((m := _FORMATTED.fullmatch(code)) and m[1]) or code for code in QUOTE.findall(source(name))
    ]
    shown = [span.text for span in built(name).select("span.output.text_plain")]
    values = expected(name).QUOTES
    assert set(quoted) == set(values), "each quoted expression needs an independent value"
    pairs = zip(quoted, shown, strict=True)
    assert [
        (code, text, values[code]) for code, text in pairs if not shows(text, values[code])
    ] == []


@pytest.mark.parametrize("name", COMPUTED)
def test_every_table_of_results(name):
    """TABLES has each table's last columns, in the page's order. None passes over a cell."""
    tables = built(name).select("figure.result table")
    for table, rows in zip(tables, expected(name).TABLES, strict=True):
        for row, values in zip(table.select("tbody tr"), rows, strict=True):
            cells = [cell.text for cell in row("td")][-len(values) :]
            for text, value in zip(cells, values, strict=True):
                assert value is None or shows(text, value), (row.text, text, value)


@pytest.mark.parametrize("name", [name for name in COMPUTED if "print(" in source(name)])
def test_what_the_cells_print(name):
    text = " ".join(output.text for output in built(name).select(".output.stream"))
    # Fewer than three digits would match too easily.
    numbers = re.findall(r"-?(?:\d+\.\d+(?:e-\d+)?|\d{3,})%?", text)
    for value in getattr(expected(name), "PRINTS", []):
        assert any(shows(number, float(value)) for number in numbers), value


@pytest.mark.parametrize(
    ("text", "value", "matches"),
    [
        ("4.25×10⁻⁹", 4.246e-9, True),
        ("4.25×10⁻⁹", 4.244e-9, False),
        ("−0.039%", -0.000391, True),
        ("+0.039%", -0.000391, False),
        ("27,000", 26891.0, True),
        ("20%", 0.23, False),
        ("1000", 1400.0, False),
    ],
)
def test_the_comparison_itself(text, value, matches):
    assert shows(text, value) == matches
