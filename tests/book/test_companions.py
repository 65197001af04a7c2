"""Every equation of every paper: its verdict is earned, and a reader can find it."""

import dataclasses
import json
import pkgutil
import re
import shutil
from collections import Counter

import catalogue
import derivations
import equations
import pytest
from playwright.sync_api import expect

from reliability.papers import PAPERS
from tests.book.pages import BOOK, CHAPTERS, LISTED, SITE, built, ids_on, source
from tests.book.test_equations import with_one_sign_flipped
from tests.book.tiny_book import TinyBook

each_paper = pytest.mark.parametrize("paper", LISTED, ids=lambda paper: paper.name)


def entry(name, number):
    (paper,) = (paper for paper in LISTED if paper.name == name)
    return paper.equations()[number - 1]


def is_accepted(equation):
    try:
        equation.judge()
    except (*equations.PROBLEMS, catalogue.UnearnedVerdictError):
        return False
    return True


def with_one_slip(equation):
    """The entry with one sign flipped, in each form that it shows."""
    for field in ("printed", "supply"):
        for text in with_one_sign_flipped(getattr(equation, field) or ""):
            yield dataclasses.replace(equation, **{field: text})
    for fault, cure in equation.mend.items():
        for text in with_one_sign_flipped(cure):
            yield dataclasses.replace(equation, mend={**equation.mend, fault: text})


def test_the_first_five_papers_have_as_many_equations_as_they_number():
    assert [len(paper.entries) for paper in LISTED[:5]] == [31, 15, 5, 8, 11]


def test_the_ledger_knows_each_paper_by_the_name_of_its_page():
    assert set(PAPERS) == {paper.name for paper in LISTED}


@each_paper
def test_every_wrong_sign_is_caught(paper):
    for equation in paper.equations():
        assert is_accepted(equation)
        assert list(filter(is_accepted, with_one_slip(equation))) == []


@pytest.mark.parametrize(
    ("name", "number", "change"),
    [
        ("belousenko-1997", 5, {"verdict": "holds", "mend": {}}),
        ("belousenko-1997", 5, {"verdict": "holds"}),
        ("belousenko-1997", 5, {"mend": {"= -r": "= -2r"}}),
        ("belousenko-1997", 9, {"verdict": "damaged", "mend": {"+ 1": "+ 1^2"}}),
        ("belousenko-1997", 9, {"verdict": "approximate"}),
        ("belousenko-1997", 9, {"verdict": "fine"}),
        ("belousenko-1997", 15, {"model": "belousenko_1997.triangle_and_star", "printed": "a < b"}),
        ("vasiliu-2019", 30, {"verdict": "holds", "model": "vasiliu_2019.bridge_itself"}),
        ("kovalev-serdyuk-1985", 5, {"fails_in": ""}),
        ("czursinow-kowalow-1993", 6, {"verdict": "wrong"}),
    ],
)
def test_a_verdict_that_is_not_earned_is_refused(name, number, change):
    assert not is_accepted(dataclasses.replace(entry(name, number), **change))


def test_the_sides_against_which_the_bars_fail_do_solve_the_papers_own_demands():
    demands, way_back = (entry("kovalev-serdyuk-1985", number) for number in (3, 5))
    assert derivations.check(demands.printed_lines, way_back.fails_in)


@each_paper
def test_the_page_shows_each_form_and_leads_to_its_line_and_back(paper):
    page, chapter = built(paper.name), built(paper.chapter)
    assert list(paper.entries) == list(range(1, len(paper.entries) + 1))
    for equation in paper.equations():
        shown = page.select_one(f"section#eq-{equation.number}")
        assert shown.select_one(f".verdict.{equation.verdict}")
        typeset = " ".join(formula.text for formula in shown.select(".steps > .math"))
        assert all(
            line.latex in typeset for line in equation.printed_lines + equation.corrected_lines
        )
        assert bool(shown.select(".fails")) == bool(equation.judge().failure)

        to_the_line = shown.select_one(f'a[href="{paper.chapter}.html#paper-eq-{equation.number}"]')
        (anchor,) = chapter.select(f"#paper-eq-{equation.number}")
        beside = anchor.find_parent(class_="math").find_next_sibling(class_="number")
        assert beside.a.text == to_the_line.text
        assert beside.select(f'a[href^="{paper.name}.html#eq-"]')


def test_the_data_file_has_every_equation():
    rows = json.loads((SITE / "data/equations.json").read_text("utf-8"))
    assert [(row["paper"], row["number"]) for row in rows] == [
        (paper.name, number) for paper in LISTED for number in paper.entries
    ]
    for row in rows:
        assert " ".join(row) == "paper number printed corrected verdict link function"
        assert bool(row["corrected"]) == (row["verdict"] in ("damaged", "wrong"))
        assert row["printed"] or row["verdict"] == "damaged"
        page, anchor = row["link"].split(".html#")
        assert anchor in ids_on(page)
        assert not row["function"] or pkgutil.resolve_name(row["function"])
    assert rows[31 + 4]["printed"].split(r" \\ ")[2] == r"ct = -r + \gamma - 1"
    assert rows[31 + 4]["corrected"].split(r" \\ ")[2] == r"ct = r + \gamma - 1"


def test_the_ledger_counts_and_the_errata_list_what_the_pages_show():
    rows = built("ledger").select("#the-equations tbody tr")
    errata = {link["href"] for link in built("errata").article("a")}
    everything = Counter()
    for paper, row in zip([*LISTED, None], rows, strict=True):
        counts = everything
        if paper:
            verdicts = built(paper.name).select("section.entry .verdict")
            counts = Counter(verdict["class"][1] for verdict in verdicts)
            everything += counts
            for slip in built(paper.name).select("section.entry:has(.damaged, .wrong)"):
                assert f"{paper.name}.html#{slip['id']}" in errata
        shown = [cell.text.strip().replace("–", "0") for cell in row("td")[1:]]
        assert list(map(int, shown)) == [*(counts[v] for v in catalogue.VERDICTS), counts.total()]


def test_each_cross_in_the_ledger_leads_to_its_erratum():
    crosses = built("ledger").select("tr.marked a")
    assert [cross.text for cross in crosses] == ["✗", "✗"]
    for cross in crosses:
        digits = cross.parent.text.split("×")[0]
        assert digits in built("errata").find(id=cross["href"].partition("#")[2]).text


@pytest.mark.parametrize("name", CHAPTERS)
def test_results_are_numbered_in_order(name):
    page = built(name)
    numbers = [link.text for link in page.select('.number > a[href^="#eq-"]')]
    chapter = CHAPTERS.index(name) + 1
    assert numbers == [f"({chapter}.{count})" for count in range(1, len(numbers) + 1)]
    assert all(box.select(".number") for box in page.select(".checked.box"))


def test_no_two_equations_share_a_name():
    names = [name for page in CHAPTERS for name in re.findall(r" \[(eq-[\w-]+)", source(page))]
    assert len(names) == len(set(names))


def test_each_block_of_the_formula_sheet_leads_to_its_derivation():
    blocks = built("formula-sheet").select(".checked")
    assert blocks
    assert all(block.select('.number a[href*=".html#eq-"]') for block in blocks)


@each_paper
@pytest.mark.parametrize("width", [390, 1280])
def test_an_equation_is_two_clicks_from_the_first_screen(visit, paper, width):
    page, last = visit("index", width=width), len(paper.entries)
    assert paper.title in page.locator(".bd-sidebar-primary").text_content()
    named = page.locator("article").get_by_role("link", name=paper.title)
    expect(named).to_be_in_viewport()
    named.click()
    page.locator(".equation-index").get_by_role("link", name=f"({last})").click()
    expect(page.locator(f"#eq-{last} .verdict")).to_be_in_viewport()


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("Belousenko (9)", ["belousenko-1997.html#eq-9"]),
        ("1997 (9)", ["belousenko-1997.html#eq-9"]),
        ("2014 equation 9", ["sydor-2014.html#eq-9"]),
        ("sydor equation 11", ["sydor-2014.html#eq-11"]),
        ("equation (15)", ["belousenko-1997.html#eq-15", "vasiliu-2019.html#eq-15"]),
        ("Fig. 3", ["belousenko-1997.html#fig-3", "vasiliu-2019.html#fig-3"]),
        ("(1.1)", ["primer.html#eq-exponential"]),
        ("minimal cut", ["glossary.html#term-minimal-cut"]),
        ("2.07", ["errata.html#term-2-07"]),
    ],
)
def test_a_search_finds_it_first(visit, served, query, found):
    page = visit("search", served, anchor=f"?q={query}", typeset=False)
    expect(page.locator(".search-summary")).to_contain_text("finished", timeout=30_000)
    links = page.locator("ul.search li > a").all()[: len(found)]
    assert sorted(link.get_attribute("href") for link in links) == found


@pytest.mark.long
def test_the_template_builds_as_the_guide_says_and_a_wrong_sign_is_named(tmp_path):
    book = TinyBook(tmp_path)
    pages = tmp_path / "book"
    for file in (BOOK / "_template").glob("*.*"):
        shutil.copy(file, pages / "_models" if file.suffix == ".py" else pages)
    (pages / "index.md").write_text("# Front\n\n```{papers}\n```\n", "utf-8")
    (pages / "notes.md").write_text(
        "# Notes\n\n```{verdicts}\n```\n\n"
        "```{eval-rst}\n.. py:function:: reliability.nonrepairable.series\n```\n",
        "utf-8",
    )
    (pages / "_toc.yml").write_text(
        "format: jb-book\nroot: index\nparts:\n- chapters: [{file: two-units}]\n"
        "- {caption: The papers, chapters: [{file: author-2030}]}\n- chapters: [{file: notes}]\n",
        "utf-8",
    )
    book.build()
    rows = json.loads((book.site / "data/equations.json").read_text("utf-8"))
    assert [(row["verdict"], row["link"]) for row in rows] == [
        ("holds", "two-units.html#paper-eq-1"),
        ("damaged", "two-units.html#paper-eq-2"),
    ]
    assert "Author, 2030: two units in series" in book.page("index").article.text
    assert book.page("notes").select("tbody td")[6].text.strip() == "2"

    book.edit("book/author-2030.md", r"\exp(-\lambda_i", r"\exp(+\lambda_i")
    book.edit("book/two-units.md", r"\lambda_1 + \lambda_2} [", r"\lambda_1 - \lambda_2} [")
    output = book.build(passes=False)
    assert re.search(r"Author \(1\): “P\(t\) = .*” is false", output)
    assert re.search(r"equation \(1\.2\), eq-running-time: “t = .*” is false", output)
