"""Every page, as a reader gets it."""

import io
import re

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.book.pages import CHAPTERS, PAGES, PAPERS, SITE, built

_UNFOLD = """document.querySelectorAll(".toggle-hidden")
  .forEach((solution) => solution.classList.remove("toggle-hidden"))"""
_BEGIN_OUT_OF_SIGHT = """[...document.querySelectorAll("div.math mjx-math")]
  .filter((equation) => equation.getBoundingClientRect().left < 0).length"""
_SMALLEST_LABEL = """Math.min(...[...document.querySelectorAll("figure .panels text")]
  .filter((text) => text.checkVisibility({ visibilityProperty: true }))
  .map((text) => {
    const { a, b } = text.getScreenCTM();
    return Math.hypot(a, b) * parseFloat(getComputedStyle(text).fontSize);
  }))"""
_AS_BYTES = """(element, property) => {
  const canvas = new OffscreenCanvas(1, 1).getContext("2d");
  canvas.fillStyle = getComputedStyle(element)[property];
  canvas.fillRect(0, 0, 1, 1);
  return [...canvas.getImageData(0, 0, 1, 1).data];
}"""


@pytest.mark.parametrize("name", PAGES)
@pytest.mark.parametrize("route", ["disk", "server"])
def test_a_page_is_whole_on_a_phone(visit, served, name, route):
    page = visit(name, served if route == "server" else None, width=390)
    page.evaluate("window.MathJax?.startup.promise.then(() => document.fonts.ready).then(() => 0)")
    page.evaluate(_UNFOLD)
    assert page.locator("article .math:not(:has(mjx-container)), mjx-merror").count() == 0
    assert page.evaluate(_BEGIN_OUT_OF_SIGHT) == 0
    assert page.locator(".explorer:not(.awake)").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_a_link_into_a_chapter_lands_on_its_target_with_all_typeset(visit):
    page = visit("bounds", anchor="#where-the-guarantee-holds")
    expect(page.locator("#where-the-guarantee-holds > h2")).to_be_in_viewport()
    assert page.locator("article .math:not(:has(mjx-container))").count() == 0


def test_a_table_fades_at_its_edge_only_while_more_is_out_of_sight(visit):
    page = visit("glossary", width=390)
    box = page.locator(".pst-scrollable-table-container").last
    expect(box).not_to_have_css("mask-image", "none")
    box.evaluate("(box) => box.scrollTo(box.scrollWidth, 0)")
    expect(box).to_have_css("mask-image", "none")
    box.evaluate("(box) => box.scrollTo(0, 0)")
    page.set_viewport_size({"width": 1280, "height": 900})
    expect(box).to_have_css("mask-image", "none")


def test_a_solution_opens_wherever_its_title_is_clicked(visit):
    page = visit("bounds")
    solution = page.locator(".solution").nth(1)
    title = solution.locator(".admonition-title")
    for clicks, share in enumerate([0.02, 0.1, 0.2, 0.3, 0.5, 0.9, 0.97], 1):
        title.scroll_into_view_if_needed()
        box = title.bounding_box()
        page.mouse.click(box["x"] + share * box["width"], box["y"] + box["height"] / 2)
        expect(page.locator(".solution:not(.toggle-hidden)")).to_have_count(clicks % 2)
        assert "#" not in page.url
    expect(solution).not_to_contain_class("toggle-hidden")


def test_a_wide_table_keeps_the_names_of_its_rows_in_sight(visit):
    page = visit("which-method", width=390)
    box = page.locator("figure:has-text('Table 9.1') .scrolls")
    assert box.evaluate("(box) => { box.scrollTo(box.scrollWidth, 0); return box.scrollLeft }") > 0
    box.scroll_into_view_if_needed()
    for cell in ("td:first-child", "td:last-child"):
        expect(box.locator(cell).first).to_be_in_viewport(ratio=0.9)


def test_a_figures_labels_can_be_read_on_a_phone(visit):
    page = visit("kovalev-serdyuk", width=390, typeset=False)
    assert page.evaluate(_SMALLEST_LABEL) >= 10.5


def test_what_can_be_clicked_stands_out_in_the_dark(visit):
    page = visit("vasiliu", color_scheme="dark", typeset=False)
    fill = page.locator(".explorer [role=button] > .box").first.evaluate(_AS_BYTES, "fill")
    paper = page.locator("body").evaluate(_AS_BYTES, "backgroundColor")
    assert max(abs(a - b) for a, b in zip(fill, paper, strict=True)) > 80


@pytest.mark.parametrize("name", ["formula-sheet", "handout", "primer"])
def test_a_page_prints_the_same_from_either_theme(visit, name):
    page, colours = visit(name), {}
    for theme in ("light", "dark"):
        page.evaluate("(theme) => document.documentElement.dataset.theme = theme", theme)
        pages = PdfReader(io.BytesIO(page.pdf(print_background=True, page_ranges="1-2"))).pages
        drawing = b"\n".join(each.get_contents().get_data() for each in pages)
        colours[theme] = set(re.findall(rb"([\d.]+ [\d.]+ [\d.]+) (?:rg|RG)", drawing))
        expect(page.locator("html")).to_have_attribute("data-theme", theme)
    assert colours["dark"] == colours["light"] >= {b"0 0 0", b"1 1 1"}


@pytest.mark.parametrize("route", ["disk", "server"])
def test_the_search_shows_prose_with_its_formulas_typeset(visit, served, route):
    page = visit("search", served if route == "server" else None, anchor="?q=minimal+cuts")
    expect(page.locator(".search-summary")).to_contain_text("Search finished", timeout=30_000)
    excerpts = page.locator("ul.search .context")
    assert excerpts.count() == page.locator("ul.search li").count() > 5
    expect(excerpts.locator(".math:not(:has(mjx-container))")).to_have_count(0, timeout=30_000)
    assert excerpts.locator("mjx-container").count() > 0
    texts = excerpts.all_inner_texts()
    assert not [text for text in texts if re.search(r"\\|Contents|Notebooks:", text)]
    assert sum("minimal cut" in text.lower() for text in texts) > len(texts) / 2

    form = page.locator(".bd-search-container form")
    icon, field = form.locator("i").bounding_box(), form.locator("input")
    padding = field.evaluate("(field) => parseFloat(getComputedStyle(field).paddingLeft)")
    assert icon["x"] + icon["width"] < field.bounding_box()["x"] + padding


def test_the_menu_opens_on_a_phone_and_a_solution_unfolds(visit):
    page = visit("primer", width=390)
    solution = page.locator(".solution").first
    expect(solution).to_have_class("solution dropdown admonition toggle toggle-hidden")
    solution.locator(".admonition-title").click()
    expect(solution).not_to_contain_class("toggle-hidden")
    page.locator(".primary-toggle").last.click()
    expect(page.locator(".bd-sidebar-primary [href='vasiliu.html']")).to_be_in_viewport()


@pytest.mark.parametrize("name", PAPERS)
def test_without_javascript_and_in_print_an_explorer_is_a_figure(visit, name):
    printed = visit(name, typeset=False)
    printed.emulate_media(media="print")
    for page in (visit(name, java_script_enabled=False), printed):
        for explorer in page.locator(".explorer").all():
            diagrams, charts = explorer.locator(".still .panels").all()
            expect(diagrams.locator("svg").first).to_be_visible()
            expect(charts.locator("svg").first).to_be_visible()
            expect(explorer.locator(".still .readouts")).to_be_visible()
            expect(explorer.locator(".live")).to_be_hidden()


def test_drawings_take_the_ink_of_the_theme(visit):
    inks = set()
    for scheme in ("light", "dark"):
        page = visit("vasiliu", color_scheme=scheme, typeset=False)
        ink = page.evaluate("getComputedStyle(document.body).color")
        expect(page.locator(".panels text").first).to_have_css("fill", ink)
        exactly_one = "explorers[1].plots[0].shown.plot.series[2]"
        assert page.evaluate(f"{exactly_one}.stroke()") == ink
        inks.add(ink)
    assert len(inks) == 2


@pytest.mark.parametrize("route", ["disk", "server"])
def test_a_click_saves_a_notebook_or_the_package(visit, served, route):
    page = visit("primer", served if route == "server" else None, typeset=False)
    for text in ("complete", "for students", "Python package"):
        link = page.get_by_role("link", name=text, exact=True)
        file = SITE / link.get_attribute("href")
        with page.expect_download() as download:
            link.click()
        assert download.value.suggested_filename == file.name
        assert download.value.path().read_bytes() == file.read_bytes()


@pytest.mark.parametrize("name", CHAPTERS)
def test_the_guide_to_installing_is_linked_beside_the_notebooks_and_the_package(name):
    for beside in ("p.downloads + a", ".site-downloads a"):
        assert built(name).select(f"{beside}[href='install.html']")


def test_the_search_button_is_named_by_what_it_shows(visit):
    button = visit("glossary", typeset=False).locator(".bd-sidebar-primary .search-button-field")
    expect(button).to_have_accessible_name(re.compile(r"Search (Ctrl|⌘) ?\+ ?K"))


@pytest.mark.parametrize("paper", ["A4", "Letter"])
@pytest.mark.parametrize("name", ["formula-sheet", "handout"])
def test_a_sheet_for_the_class_prints_on_two_pages(visit, name, paper):
    page = visit(name)
    page.evaluate("MathJax.startup.promise.then(() => document.fonts.ready).then(() => 0)")
    margins = dict.fromkeys(("top", "bottom", "left", "right"), "1cm")  # a browser's default
    assert (
        re.search(rb"/Type /Pages\s+/Count (\d+)", page.pdf(format=paper, margin=margins))[1]
        == b"2"
    )
