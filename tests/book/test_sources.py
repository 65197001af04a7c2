"""The shape of the pages, and the code on them."""

import re
import subprocess
import sys
from urllib.parse import unquote

import pytest

from tests.book.pages import BOOK, CELL, CHAPTERS, PAGES, PAPERS, SITE, built, ids_on, source
from tests.helpers import ROOT


@pytest.mark.parametrize("name", PAPERS)
def test_a_papers_chapter_has_explorers_and_folded_solutions(name):
    page = built(name)
    assert len(page.select(".explorer")) >= 2
    solutions = page.select(".solution.dropdown")
    assert len(solutions) == len(page.select(".exercise")) >= 4


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_chapter_has_goals_and_its_solutions_show_results(name):
    page = built(name)
    assert page.select(".goals li")
    assert page.select(".solution")
    assert all(each.select(".cell_output, .checked") for each in page.select(".solution"))


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_chapter_marks_a_short_route_and_ends_with_a_summary(name):
    assert "Short route." in built(name).select_one(".goals").text
    assert re.findall(r"^## (.*)", source(name), re.M)[-2:] == ["Summary", "Exercises"]


@pytest.mark.parametrize("name", CHAPTERS)
def test_each_exercise_is_marked_and_one_for_a_pencil_is_solved_without_code(name):
    page = built(name)
    for exercise, solution in zip(page.select(".exercise"), page.select(".solution"), strict=True):
        mark = re.fullmatch(r"(Drill|Standard|Challenge), by (pencil|computer)\.", exercise.em.text)
        assert mark, exercise["id"]
        assert bool(solution.select(".cell_input")) == (mark[2] == "computer"), exercise["id"]


def test_each_class_fills_its_time():
    plans = source("lecturers").split("### Class")[1:]
    assert [sum(map(int, re.findall(r"^\| (\d+) \|", plan, re.M))) for plan in plans] == [80] * 4


def test_the_file_to_download_is_the_one_in_the_chapter():
    assert f'csv = """\\\n{(BOOK / "rbts.csv").read_text("utf-8")}"""' in source("own-network")


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_cell_in_view_shows_a_result_and_fits_the_page(name):
    for cell in built(name).select(".cell:has(.cell_input)"):
        code = cell.select_one(".cell_input").text
        assert cell.select(".cell_output"), code
        assert "assert " not in code
        assert [line for line in code.splitlines() if len(line) > 78] == []


@pytest.mark.parametrize("name", CHAPTERS)
def test_figures_and_tables_are_numbered_in_order(name):
    captions = built(name).select("figure.result > figcaption, article table > caption")
    numbers = [re.match(r"\s*(Figure|Table) (\d+)\.(\d+)\.", each.text) for each in captions]
    assert all(numbers)
    assert {number[2] for number in numbers} == {str(CHAPTERS.index(name) + 1)}
    for kind in "Figure", "Table":
        counts = [int(number[3]) for number in numbers if number[1] == kind]
        assert counts == list(range(1, len(counts) + 1))


def test_the_handout_gives_nothing_away():
    assert not re.search(r"misprint|exponent|correct|✗", built("handout").article.text)


@pytest.mark.parametrize("name", PAGES)
def test_figures_are_described_and_nothing_raw_is_on_show(name):
    page = built(name)
    assert all(figure("figcaption")[0].text for figure in page.select("figure.result"))
    assert all(panels["aria-label"] for panels in page.select(".panels"))
    assert not page.select(".output.stderr, .system-message, .problematic")
    for output in page.select(".output.text_plain, .output.stream"):
        assert not re.search(r"np\.float|mpf\(|^<|\bnan\b", output.text)


@pytest.mark.parametrize("name", PAGES)
def test_every_link_inside_the_book_leads_somewhere(name):
    for link in built(name)("a", href=re.compile("^(?!http)")):
        file, _, anchor = unquote(link["href"]).partition("#")
        assert (SITE / file).exists(), link
        if anchor:
            assert anchor in ids_on(file.removesuffix(".html") or name), link


@pytest.mark.parametrize("name", CHAPTERS)
def test_the_cells_pass_ruff(name):
    code = "\n".join(cell for _, cell in CELL.findall(source(name)))
    # Imports and names may be repeated, or be used only by the prose.
    rules = ["--select=B,E9,F,UP,W", "--ignore=B018,B905,F401,F811", "--target-version=py311"]
    command = [sys.executable, "-m", "ruff", "check", "--isolated", *rules, "-"]
    result = subprocess.run(command, input=code, capture_output=True, encoding="utf-8")
    assert result.returncode == 0, result.stdout


def test_the_examples_for_a_sixth_paper_run():
    examples = re.findall(r"```python\n(.*?)```", source("carrying-on"), re.S)
    assert len(examples) == 2
    for example in examples:
        exec(example, {})


def test_the_readme_repeats_the_books_figures_and_its_example_runs(capsys):
    readme = (ROOT / "README.md").read_text("utf-8")
    on_the_front_page = [span.text for span in built("index").select("span.text_plain")]
    assert re.findall(r"[\d.]+%(?!\w)", readme) == on_the_front_page[:2]
    exec(re.search(r"```python\n(.*?)```", readme, re.S)[1], {})
    assert "0.97848" in capsys.readouterr().out
