"""The page on the network file: its examples run, and its tables say what the reader does."""

import doctest
import re
import shlex

import pytest

from reliability.__main__ import main
from reliability.network import MAX_FILE_BYTES
from reliability.network._files import elements, table, workbook
from reliability.network._files.grammar import parse_header, parse_measure
from reliability.network._files.words import QUANTITIES
from tests.helpers import ROOT

PAGE = (ROOT / "book" / "network-file.md").read_text(encoding="utf-8")


def table_under(heading):
    """The cells of each row of the section's table, below its header."""
    section = PAGE.partition(f"\n## {heading}\n")[2].partition("\n## ")[0]
    return [line.split("|")[1:-1] for line in section.splitlines() if line.startswith("|")][2:]


def quoted(cell):
    return re.findall("`(.*?)`", cell)


def powers_of(unit):
    measure = parse_measure(unit)
    assert not measure.leftover
    assert not measure.doubt
    return measure.unit.time, measure.unit.length


@pytest.fixture
def _beside_the_files(tmp_path, monkeypatch):
    for name, content in re.findall(r":caption: (\S+)\n(.*?)```", PAGE, re.S):
        (tmp_path / name).write_text(content, encoding="utf-8")
    monkeypatch.chdir(tmp_path)


@pytest.mark.usefixtures("_beside_the_files")
def test_each_command_prints_what_is_shown(capsys):
    examples = re.findall(
        r"```bash\npython -m reliability (.*?)```.*?```text\n(.*?)```", PAGE, re.S
    )
    assert len(examples) == PAGE.count("```bash") > 0
    for command, shown in examples:
        assert main(shlex.split(command.replace("\\\n", ""))) == 0
        out, err = capsys.readouterr()
        warnings, _, report = shown.replace("\n    ", " ").partition("…\n")
        assert err == warnings
        assert report in out


@pytest.mark.usefixtures("_beside_the_files")
@pytest.mark.filterwarnings("ignore:left out", "ignore:taken as several")
def test_the_python_example_prints_what_is_shown():
    [text] = re.findall(r"```python\n(.*?)```", PAGE, re.S)
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, "", "", 0))
    assert result.attempted
    assert not result.failed


def test_the_table_of_columns_has_every_role_and_true_headers():
    rows = {role: quoted(row[2]) for row in table_under("Columns") for role in quoted(row[0])}
    assert [*rows, "unused"] == list(QUANTITIES)
    for role, headers in rows.items():
        for header in role, *headers:
            assert parse_header(header).role == role, header
            assert parse_header(header).claim, header


def test_the_table_of_units_gives_each_its_dimension():
    powers_of_time_and_length = {
        kind.strip(): {powers_of(unit) for unit in quoted(units)}
        for kind, units in table_under("Units")
    }
    assert powers_of_time_and_length == {
        "time": {(1, 0)},
        "length": {(0, 1)},
        "rate": {(-1, 0)},
        "rate per length": {(-1, -1)},
        "probability": {(0, 0)},
    }


def test_the_stated_limits_are_the_readers():
    limits = {what.strip(): limit.strip() for what, limit, _ in table_under("Limits")}
    assert limits["The file"].startswith(f"{MAX_FILE_BYTES / 1e6:g} MB")
    assert f"first {table.HEADER_WITHIN_ROWS} rows" in limits["The file"]
    assert limits["A workbook"].startswith(f"{workbook.MAX_UNPACKED_BYTES / 1e6:g} MB")
    assert f"{workbook.MAX_CELLS / 1e6:g} million cells" in limits["A workbook"]
    assert limits["Circuits in a row"] == str(elements.MOST_CIRCUITS_IN_A_ROW)
    assert limits["Circuits that counts add"] == f"{elements.MOST_ADDED_CIRCUITS:,}"
