"""Tables and charts as CSV, and figures as SVG."""

import csv
import io
import re
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from bs4 import BeautifulSoup
from hypothesis import given
from hypothesis import strategies as st

from book._ext.result_files import with_links
from book._ext.spreadsheets import table_as_csv
from reliability.display import bars, colour_map, figure, number, percent, plot, table
from reliability.display._drawing import WITH_DATA
from reliability.display.chapters import sydor, vasiliu
from reliability.papers import reproduce
from tests.book.pages import PAGES, SITE, built

_SVG = "{http://www.w3.org/2000/svg}"


def rows_of(text):
    assert text.startswith("\ufeff")
    return list(csv.reader(io.StringIO(text[1:], newline="")))


def written(header, rows):
    markup = table(header, rows, "A caption").markup
    return rows_of(table_as_csv(BeautifulSoup(markup, "html.parser").table))


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["4.25×10⁻⁹", "−1.0×10⁶", "15,800"], {"x": ["4.25e-9", "-1.0e6", "15800"]}),
        (["−0.039%", "+18%", "–"], {"x (%)": ["-0.039", "18", ""]}),
        (["0.5", "2.5%"], {"x": ["0.5", "0.025"]}),
        (["0.159 ≈", "0.30", "lost"], {"x": ["0.159", "0.30", ""], "x: note": ["≈", "", "lost"]}),
        ([r"\(10^{-3}\)", r"\(2.5 \times 10^4\)", r"\(3\)"], {"x": ["1e-3", "2.5e4", "3"]}),
        (["0.15 / 19", "4.3"], {"x: first": ["0.15", "4.3"], "x: second": ["19", ""]}),
        (["33,000 (90 ms)", "8.6×10⁹"], {"x": ["33000", "8.6e9"], "x (ms)": ["90", ""]}),
        (["2, 3, 4", "1,2", 'a "b"', "–"], {"x": ["2, 3, 4", "1,2", 'a "b"', "–"]}),
        ([r"if \(q < 1\)", "a / b"], {"x": ["if $q < 1$", "a / b"]}),
        (["=1+1", "-a", "@b", "3-4", "007"], {"x": ["'=1+1", "'-a", "'@b", "'3-4", "'007"]}),
    ],
)
def test_a_column_of_a_table(cells, expected):
    _, *columns = zip(*written(["Row", "x"], [["a", cell] for cell in cells]), strict=True)
    assert {heading: values for heading, *values in columns} == expected


def test_the_names_of_rows_stay_together_and_a_heading_stays_text():
    assert written(["=A1"], [[13], [14], ["all"]]) == [["'=A1"], ["13"], ["14"], ["all"]]


@given(st.floats(-1e200, 1e200), st.integers(1, 8))
def test_any_number_that_the_book_can_show_is_read_back(value, digits):
    _, row = written(["x", "y"], [[number(value, digits), percent(value, digits, sign=True)]])
    assert list(map(float, row)) == [float(f"{x:.{digits - 1}e}") for x in (value, 100 * value)]


def test_a_chart_gives_what_it_plots_in_full_and_only_to_the_site(tmp_path, monkeypatch):
    hostile = '=</script><svg> & "var(--a, var(--b, #123))"'
    drawings = (
        plot([1, 2], {"a": [1 / 3, np.nan], "b": np.array([1e-300, 2])}, "t (h)", "Q"),
        bars({hostile: 0.1 + 0.2}, "λ (1/h)"),
        colour_map([1, 2, 3], [4, 5], [[14, 24, 34], [15, 25, 35]], [0, 20, 40], ("x", "y", "z")),
    )
    monkeypatch.delenv(WITH_DATA, raising=False)
    in_a_notebook = figure(*drawings, caption=hostile, alt=hostile).markup
    assert "<script" not in in_a_notebook
    monkeypatch.setenv(WITH_DATA, "1")
    page = with_links(figure(*drawings, caption=hostile, alt=hostile).markup, "page", tmp_path)
    assert page.startswith(in_a_notebook)

    links = BeautifulSoup(page, "html.parser")("a")
    picture, *charts = ((tmp_path / link["href"]).read_bytes().decode() for link in links)
    assert list(map(rows_of, charts)) == [
        [["t (h)", "Q: a", "Q: b"], ["1", "0.3333333333333333", "1e-300"], ["2", "", "2.0"]],
        [["Name", "λ (1/h)"], [f"'{hostile}", "0.30000000000000004"]],
        [["x", "y", "z"], *([x, y, x + y] for y in "45" for x in "123")],
    ]
    assert list(ElementTree.fromstring(picture).itertext()).count(hostile) == 3


@pytest.mark.parametrize("name", PAGES)
def test_every_result_offers_its_files(name):
    page = built(name)
    assert not page.select('figure script[type="application/json"]')
    for result in page.select("figure.result, div:has(> table > caption)"):
        offer = result.find_next_sibling()
        assert offer["class"] == ["take-away"]
        first, *charts = (SITE / link["href"] for link in offer("a"))
        caption = result.select_one("figcaption, caption").text
        if numbered := re.match(r"(Figure|Table) (\d+\.\d+)", caption):
            assert first.stem == f"{numbered[1].lower()}-{numbered[2]}"
        if result.table:
            data = pd.read_csv(first)
            assert len(data) == len(result.select("tbody tr"))
            cells = map(str, data.to_numpy().flat)
            assert not [c for c in cells if re.fullmatch(r"[+−]?[\d.]+(%|×10\S+)( .)?", c)]
        else:
            check_the_picture(first.read_text("utf-8"), result)
        for chart in charts:
            data = pd.read_csv(chart).drop(columns="Name", errors="ignore")
            assert data.size
            assert all(map(pd.api.types.is_numeric_dtype, data.dtypes))


def check_the_picture(svg, on_the_page):
    root = ElementTree.fromstring(svg)
    assert "var(" not in svg
    assert len(root.findall(f".//{_SVG}path")) == len(on_the_page("path"))
    ids = [element.attrib["id"] for element in root.iterfind(".//*[@id]")]
    assert len(ids) == len(set(ids))
    assert set(re.findall(r'(?:url\(|href=")#([^)"]+)', svg)) <= set(ids)


def test_the_ledgers_files_hold_its_numbers():
    files = [SITE / link["href"] for link in built("ledger").select(".take-away a")]
    tables = [each.filter(regex=r"^Printed( \(1/h\))?$") for each in map(pd.read_csv, files)]
    printed = pd.concat(column for each in tables for _, column in each.items())
    expected = sorted(float(finding.printed) for finding in reproduce())
    assert sorted(printed) == pytest.approx(expected, rel=1e-14, abs=0)


def saved(page, link):
    with page.expect_download() as download:
        link.click()
    return download.value


@pytest.mark.parametrize("route", ["disk", "server"])
def test_a_click_saves_the_file_and_print_hides_the_link(visit, served, route):
    site = served if route == "server" else None
    page = visit("handout", site, typeset=False)
    links = [page.locator(f'a.downloads[href$=".{kind}"]').first for kind in ("csv", "svg")]
    citing = visit("bibliography", site, typeset=False)
    for link in (*links, citing.get_by_role("link", name="BibTeX")):
        file, download = SITE / link.get_attribute("href"), saved(link.page, link)
        assert download.suggested_filename == file.name
        assert download.path().read_bytes() == file.read_bytes()
        link.page.emulate_media(media="print")
        assert not link.is_visible()
        link.page.emulate_media(media="screen")


@pytest.mark.parametrize(
    ("name", "explorer", "scale"),
    [("vasiliu", vasiliu.BRIDGE_EXPLORER, 100), ("sydor", sydor.SHAPE_EXPLORER, 1)],
)
def test_an_explorer_gives_its_chart_as_it_is_set(visit, name, explorer, scale):
    page, (chart,) = visit(name, typeset=False), explorer.charts
    root = page.locator(".explorer", has_text=explorer.title)
    moved = next(control for control in explorer.controls if control != chart.along)
    for control in (moved, chart.along):  # some charts follow the slider that was used last
        root.locator(f"input[name={control.name}]").press("PageDown")
    setting = root.locator(f".control:has([name={moved.name}]) .setting")
    value = float(setting.get_attribute("data-value"))
    assert value != moved.value

    data = pd.read_csv(saved(page, root.get_by_role("link", name="CSV")).path())
    assert f"{moved.label}: {setting.input_value()}" in data.pop("Settings")[0]
    for x, *ys in list(data.itertuples(index=False))[::5]:
        outputs = explorer.evaluate(**{moved.name: value, chart.along.name: x}).values
        expected = [scale * outputs[label] for label in chart.curves]
        assert ys == pytest.approx(expected, rel=1e-8, abs=0)
