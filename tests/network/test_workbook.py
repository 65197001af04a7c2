import datetime
import io
import json
import re
import zipfile

import openpyxl
import pytest

from reliability.__main__ import main
from tests.network.reading import read, said

HEADER = ["From", "To", "Failure rate (1/yr)", "Repair time (h)"]
LINE = ["S", "T", 0.5, 10]
SHEET = "xl/worksheets/sheet1.xml"


def workbook(edit=None, **sheets):
    """The bytes of a workbook with these rows in each sheet. ``edit`` is given the last sheet."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if edit:
        edit(sheet)
    book.save(file := io.BytesIO())
    return file.getvalue()


def patched(data, pattern, replacement, part=SHEET):
    """The workbook with a change to one part's XML that openpyxl would not write."""
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(file, "w", 8) as new:
        xml, count = re.subn(pattern, replacement, old.read(part).decode())
        assert count == 1
        for name in old.namelist():
            new.writestr(name, xml if name == part else old.read(name))
    return file.getvalue()


def values(data, *terminals, **options):
    return read(data, *terminals, **options)[0].values


def test_the_one_sheet_with_a_table_is_read():
    lines = [["Feeder 7"], [], [None, *HEADER], [None, 1, 2.0, 1.234, "10"], [None, 2, 1.101, 1, 6]]
    found, doubts = read(workbook(Buses=[["Bus", "MW"], [1, 5]], Lines=lines), 1, "1.101")
    assert found.values == {"1-2": (1.234, 876), "2-1.101": (1, 1460)}
    assert {type(node) for node in found.network.nodes} == {str}
    assert doubts == []


def test_one_of_several_tables_is_chosen_by_name(tmp_path, capsys):
    data = workbook(Now=[HEADER, LINE], Plan=[HEADER, ["S", "T", 0.25, 10]])
    with pytest.raises(ValueError, match=r"'Now', 'Plan' each have a table.*'sheet'"):
        read(data)
    with pytest.raises(ValueError, match="no sheet 'Pln'; the nearest names are 'Plan'"):
        read(data, sheet="Pln")
    (path := tmp_path / "grid.xlsx").write_bytes(data)
    assert main(["solve", str(path), "--source", "S", "--target", "T", "--sheet", "plan"]) == 0
    assert re.search(r"failure rate +0.25 ", capsys.readouterr().out)


@pytest.mark.parametrize(
    ("header", "stored", "shown"),
    [
        ("availability", 0.995, "0.0%"),
        ("availability (%)", 0.995, "0.0%"),
        ("availability (%)", 99.5, '0.0"%"'),
    ],
)
def test_a_percentage_is_read_as_it_is_shown(header, stored, shown):
    def edit(sheet):
        sheet["C2"].number_format = shown

    data = workbook(edit, Lines=[["from", "to", header], ["S", "T", stored]])
    assert values(data) == {"S-T": (0.995, 0.005)}


@pytest.mark.parametrize(
    ("duration", "mu"), [(datetime.time(7, 30), 1168), (datetime.timedelta(hours=30), 292)]
)
def test_a_duration_is_read_as_one(duration, mu):
    assert values(workbook(Lines=[HEADER, ["S", "T", 1, duration]])) == {"S-T": (1, mu)}


def test_booleans_and_remarks_beside_the_table():
    rows = [[*HEADER, "in_service"], [*LINE, True, None, "new"], [*LINE, False]]
    assert values(workbook(Lines=rows)) == {"S-T": (0.5, 876)}


def test_a_hidden_row_counts():
    book = openpyxl.Workbook()
    for row in ["from", "to", "reliability"], ["S", "T", 0.5], ["S", "T", 0.5]:
        book.active.append(row)
    book.active.row_dimensions[3].hidden = True
    book.save(file := io.BytesIO())
    assert len(read(file.getvalue())[0].values) == 2


def test_a_merged_cell_holds_for_each_of_its_rows():
    def edit(sheet):
        for cells in "A1:A2", "B1:B2", "B3:B4":
            sheet.merge_cells(cells)

    rows = [["from", "to", "lambda"], [None, None, "1/yr"], ["S", "T", 1], ["M", None, 2]]
    assert values(workbook(edit, Lines=rows)) == {"S-T": 1, "M-T": 2}


def test_a_formula_gives_its_saved_result():
    data = workbook(Lines=[HEADER, ["S", "T", "=1/4", 10], ["T", '=""', 1, 10]])
    data = patched(data, r"<f>1/4</f><v ?/>|<f>1/4</f><v></v>", "<f>1/4</f><v>0.25</v>")
    data = patched(data, '<c r="B3"', '<c r="B3" t="str"')
    assert values(data) == {"S-T": (0.25, 876), "T": (1, 876)}


def test_a_wrongly_stated_size_loses_no_row():
    data = patched(workbook(Lines=[HEADER, LINE, LINE]), 'ref="A1:D3"', 'ref="A1:D2"')
    assert len(values(data)) == 2


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("=A2", "its formula has no saved result"),
        ("#REF!", "the cell holds the error #REF!"),
        (datetime.date(2024, 1, 2), "the cell holds a date"),
    ],
)
def test_a_cell_with_no_value_is_refused_only_where_it_is_needed(cell, cause):
    with pytest.raises(ValueError, match=f"row 3, column 'To': {cause}"):
        read(workbook(Lines=[HEADER, LINE, ["S", cell, 1, 1]]))
    assert len(values(workbook(Lines=[[*HEADER, "note"], [*LINE, cell]]))) == 1


def test_what_is_no_usable_workbook_is_refused():
    data = workbook(Lines=[HEADER, LINE])
    for content, cause in [
        (data[:-100], "damaged"),
        (patched(data, "</sheetData>", ""), "damaged"),
        (workbook(Buses=[["Bus", "MW"]]), "no header has the columns from and to in the sheet"),
        (workbook(Lines=[HEADER, ["S", "T", "1,234", 1]]), "'1,234' is ambiguous"),
        (patched(data, "</sheetData>", " " * 50_000_000 + "</sheetData>"), "50,000,000 bytes"),
    ]:
        with pytest.raises(ValueError, match=cause):
            read(content)
    with pytest.raises(ValueError, match="'sheet' is only for"):
        read("from,to,reliability\nS,T,1", sheet="Lines")


def test_a_small_workbook_that_spans_too_many_cells_is_refused():
    def edit(sheet):
        for row in range(1, 400):
            sheet.cell(row, 16_000, "far")

    with pytest.raises(ValueError, match="limit of 5,000,000 cells"):
        read(workbook(edit, Lines=[HEADER, LINE]))


def formatted(header, row, **formats):
    """The value of the one line in a workbook whose cells have these formats, and the warnings."""

    def edit(sheet):
        for cell, number_format in formats.items():
            sheet[cell].number_format = number_format

    found, doubts = read(workbook(edit, Lines=[["from", "to", *header], ["S", "T", *row]]))
    return found.values["S-T"], doubts


@pytest.mark.parametrize(
    ("header", "row", "formats", "value", "doubt"),
    [
        (["unavailability"], [0.5], {"C2": '0.0"%"'}, (0.995, 0.005), None),
        (["unavailability"], [5], {"C2": r"0\ \‰"}, (0.995, 0.005), None),
        (["λ", "MTTR"], [1, 10], {"C2": '0"/yr"', "D2": '[Red]0" h";"-"'}, (1, 876), None),
        (HEADER[2:], [1, 10], {"D2": "0.00_%"}, (1, 876), None),
        (HEADER[2:], [1, 10], {"D2": '0" h"'}, (1, 876), None),
        (HEADER[2:], [1, 8760], {"D2": '0.0," kh"'}, (1, 1), None),
        (HEADER[2:], [1, 600], {"D2": '0" min"'}, (1, 876), "overrides the header's unit"),
        (HEADER[2:], [1, 10], {"D2": '0" approx"'}, (1, 876), "'approx'"),
        (["λ", "MTTR"], [1, 10], {"D2": '0" h"'}, (1, 0.1), "'h' of its number format"),
        (["λ (1/km/yr)", "km"], [1, 7], {"C2": '0"/yr"'}, 7, "is passed over"),
        (HEADER[2:], [1, 0.5], {"D2": "0"}, (1, 17520), "'repair_time (d)'}"),
        (["λ (1/yr)", "MTTR (d)"], [1, 0.5], {"D2": "0"}, (1, 730), None),
    ],
)
def test_a_number_format_is_heeded_or_said(header, row, formats, value, doubt):
    found, doubts = formatted(header, row, **formats)
    assert found == value
    assert said(doubts, doubt, "row 2") if doubt else not doubts


def test_a_duration_whose_format_hides_its_days_is_refused_with_the_cure():
    with pytest.raises(ValueError, match=re.escape("[h]:mm")):
        formatted(HEADER[2:], [1, 1.5], D2="h:mm")


def test_a_formula_saved_as_zero_is_doubted_if_the_workbook_awaits_calculation():
    def with_a_zero(row):
        data = workbook(Lines=[HEADER, row])
        return patched(data, r"</f><v ?/>|</f><v></v>", "</f><v>0</v>")

    data = with_a_zero(["S", "T", "=1/4", 10])
    assert said(read(data)[1], "formula", "recalculate", "row 2")
    assert read(patched(data, 'fullCalcOnLoad="1"', "", "xl/workbook.xml"))[1] == []
    with pytest.raises(ValueError, match="formula saved as 0"):
        read(with_a_zero(["S", "T", 1, "=5*2"]))


def test_an_escaped_line_break_is_a_space():
    assert values(workbook(Lines=[["from", "to", "λ_x000D_\n(1/yr)"], ["S", "T", 1]])) == {"S-T": 1}


def test_a_strict_workbook_is_refused_by_name():
    usual = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    strict = "http://purl.oclc.org/ooxml/spreadsheetml/main"
    with pytest.raises(ValueError, match=r"strict.*save it as"):
        read(patched(workbook(Lines=[HEADER, LINE]), usual, strict, "xl/workbook.xml"))


LINES = [HEADER, ["S", "M", 0.5, 10]]


def test_several_sheets_are_one_network_in_the_first_ones_unit(tmp_path, capsys):
    data = workbook(
        Lines=LINES, Units=[["hv_bus", "lv_bus", "MTBF (h)", "MDT (d)"], ["M", "T", 876, 5]]
    )
    assert values(data, sheet=["Lines", "Units"]) == {"S-M": (0.5, 876), "M-T": (10, 73)}
    (path := tmp_path / "grid.xlsx").write_bytes(data)
    sheets = ["--sheet", "units", "--sheet", "Lines", "--sheet", "Units"]
    assert main(["solve", str(path), "--source", "S", "--target", "T", *sheets, "--json"]) == 0
    exact = json.loads(capsys.readouterr().out)["exact"]
    assert exact["availability"] == pytest.approx(876 / 876.5 * 73 / 83)
    assert exact["failure_rate"] == pytest.approx(10.5 / 8760)


def test_a_node_out_of_service_takes_the_lines_of_other_sheets_with_it():
    buses = [[*HEADER, "in use"], ["M", None, 1, 1, "no"]]
    found, doubts = read(workbook(A=[*LINES, LINE], B=buses), sheet=["A", "B"])
    assert list(found.values) == ["S-T"]
    assert said(doubts, "rows A!2, B!2")


@pytest.mark.parametrize(
    ("other", "cause"),
    [
        ([["from", "to", "reliability"], ["M", "T", 0.9]], "all need repair"),
        ([["from", "to", "λ", "μ"], ["M", "T", 1, 9]], "all or none need a unit"),
        ([HEADER, ["M", "T", -1, 1]], "row B!2, column"),
        ([["id", *HEADER], ["x", *LINE]], "'x' already names row A!2"),
        ([["Bus", "MW"]], "from and to in the sheet 'B'"),
    ],
)
def test_sheets_that_do_not_go_together_are_refused(other, cause):
    with pytest.raises(ValueError, match=cause):
        read(workbook(A=[["id", *HEADER], ["x", *LINE]], B=other), sheet=["A", "B"])
