"""The page of practice and the chapters' answer boxes, as a student uses them."""

import itertools
import re
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from book._practice import markup, sheets
from book._practice.exercises import BOXES
from book._practice.kinds import KINDS
from book._practice.lots import Audience, problems
from book._practice.problem import NUMBER, PER_CENT, PER_YEAR, YEARS, Question
from tests.book.pages import BOOK, CHAPTERS, built
from tests.practice import independent

RIGHT, ROUGH, UNREAD = "^Right", "Give more digits", "^Type one number"
_CHECK = """(form, attempts) => attempts.map((typed) => {
  form.querySelector("input").value = typed;
  form.requestSubmit();
  return form.querySelector(".verdict").textContent;
})"""


def answer(form, typed):
    form.get_by_role("textbox").fill(typed)
    form.get_by_role("textbox").press("Enter")
    return form.get_by_role("status")


def test_numbers_are_read_as_people_write_them(visit, tmp_path):
    small = [
        "0.0021",
        ".0021",
        "0,0021",
        "2.1e-3",
        "2,1E-03",
        "2.1×10^-3",
        "2.1x10^(-3)",
        "2.1*10**-3",
        "2.1·10⁻³",
        "2.1×10-3",
        "2.1×10^−3",
        "2.1X10^{-3}",
        "21/10000",
        "+0.0021",
        "０.００２１",
    ]
    small += ["2.1 × 10 ^ -3", "2.1 10^-3", " λ = 0.0021 ", "0.002 1", "≈ 2.1e-3"]
    with_units = ["0.0021 per year", "2.1e-3/yr", "2.1e-3 1/yr", "0.0021 yr⁻¹", "0.0021 a year"]
    nonsense = ["", "abc", "e", "1e999", "1/0", "0.0021 0.0022", "1.2.3", "<b>1</b>", "9" * 500]
    cases = {
        ("rate", 0.0021, PER_YEAR): {
            RIGHT: small + with_units,
            UNREAD: [*nonsense, "0.21%", "0.0021 per hour"],
            "answer per hour": ["2.397e-7", "2.4e-7"],
            "power of ten": ["2.1e-4", "2.1e3"],
            "sign is wrong": ["-0.0021"],
            "Try again": ["0.00212", "0.00208", "0", "0.002", "10^-3"],
        },
        ("R", 0.878): {
            RIGHT: ["0,878", "87.8%", "87,8 %", "R = 0.8784", "8.78e-1"],
            ROUGH: ["0.88", "88%"],
            "one minus the answer": ["0.122", "12.2%", "0.12"],
            "add the sign": ["87.8"],
            "between 0 and 1": ["3"],
        },
        ("R near one", 0.97848): {RIGHT: ["0.9785"], ROUGH: ["0,978"], "^Not": ["0.9788", "1"]},
        ("years", 1754, YEARS): {RIGHT: ["1,754", "1 754 years", "1754.", "1.754,0", "1,754.0"]},
        ("share", 1.396, PER_CENT): {RIGHT: ["1.4", "1,4 %", "+1.4 per cent"], "ten": ["0.014"]},
        ("root", -16.15, NUMBER): {RIGHT: ["−16.15", "-16,1"], "sign": ["16.15"]},
    }
    forms = (markup.answer_form(Question(words, "", *rest)) for words, *rest in cases)
    script = (BOOK / "_static/practice.js").read_text("utf-8")
    (tmp_path / "page.html").write_text(
        f'<meta charset="utf-8"><script>{script}</script>{"".join(forms)}', "utf-8"
    )
    page = visit("page", tmp_path.as_uri())
    surprises = []
    for form, verdicts in zip(page.locator("form").all(), cases.values(), strict=True):
        for verdict, attempts in verdicts.items():
            said = zip(attempts, form.evaluate(_CHECK, attempts), strict=True)
            surprises += [(typed, words) for typed, words in said if not re.search(verdict, words)]
    assert surprises == []


def test_brute_force_is_marked_right_and_each_slip_is_named(visit):
    page = visit("practice")
    for name, kind in KINDS.items():
        box = page.locator(f"#{name}")
        for place, problem in enumerate(itertools.islice(problems(kind, Audience.SITE, 0), 2)):
            if place:
                box.get_by_role("button", name="New numbers").click()
                expect(box.locator(".another")).to_contain_text("Problem 2 of")
            shown = {float(cell) for cell in box.locator("td").all_inner_texts()}
            assert shown == {x for values in problem.data.values() for x in values.values()}
            values = getattr(independent, name.replace("-", "_"))(problem)
            forms = box.locator("form").all()
            for form, question, value in zip(forms, problem.questions, values, strict=True):
                slips = question.all_slips()
                attempts = [f"{float(value):.4g}", *map(repr, map(float, slips.values()))]
                right, *wrong = form.evaluate(_CHECK, attempts)
                assert right == "Right."
                for said, number in zip(wrong, slips.values(), strict=True):
                    assert slips[said.removeprefix("Not right. ")] == pytest.approx(number)


@pytest.mark.parametrize("route", ["disk", "server"])
def test_by_keyboard_on_a_phone_and_after_a_reload(visit, served, route):
    page = visit("practice", served if route == "server" else None, width=390)
    box, asked = page.locator("#series-parallel"), []
    page.on("request", note := lambda request: asked.append(request.url))
    first = box.locator("table").inner_text()
    box.get_by_role("textbox", name="(a) The reliability R").focus()
    page.evaluate("document.activeElement.scrollIntoView({block: 'end', behavior: 'instant'})")
    page.keyboard.type("0.001\n")
    expect(box.locator("form").get_by_role("status")).to_contain_text("Not right. Try the hint")
    expect(box.locator("form").get_by_role("status")).to_be_in_viewport(ratio=0.9)
    page.keyboard.type("2")
    expect(box.locator("form").get_by_role("status")).to_be_empty()
    for key in ["Tab", "Tab", "Enter", "Tab", "Enter"]:
        page.keyboard.press(key)
    expect(box.locator(".hint p")).to_be_visible()
    expect(box.locator(".answers")).to_be_visible()
    assert asked == []

    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(box.get_by_role("group", name="Series and parallel")).to_be_focused()
    expect(box.get_by_role("img", name="joins")).to_be_in_viewport()
    expect(box.get_by_role("textbox")).to_have_value("")
    expect(box.locator(".answers")).to_be_hidden()
    assert [url.rpartition("/")[2] for url in asked] == ["series-parallel.js"]
    page.remove_listener("request", note)
    second = box.locator("table").inner_text()
    assert second != first
    page.reload()
    expect(box.locator(".another")).to_contain_text("Problem 2 of")
    assert box.locator("table").inner_text() == second
    page.evaluate("document.querySelectorAll('details').forEach((fold) => fold.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_without_javascript_a_problem_and_its_working_are_there(visit):
    box = visit("practice", java_script_enabled=False).locator("#triangle-to-star")
    expect(box.get_by_role("img", name="joins")).to_be_visible()
    expect(box.get_by_text("(b) The chance of failure")).to_be_visible()
    expect(box.locator("input:visible, button:visible, .answers:visible")).to_have_count(0)
    box.get_by_text("Working", exact=True).click()
    expect(box.locator(".answers")).to_be_visible()


def test_a_chapters_box_marks_and_is_not_printed(visit):
    page = visit("primer", typeset=False)
    form = page.locator("#primer-spares .answer-box form").first
    expect(answer(form, "92.7 %")).to_have_text("Right.")
    expect(answer(form, "0.073")).to_contain_text("one minus the answer")
    page.emulate_media(media="print")
    expect(form).to_be_hidden()


def test_every_box_is_on_its_exercise_and_every_chapter_links_to_its_kinds():
    labels = set()
    for name in CHAPTERS:
        labels |= {each["id"] for each in built(name).select(".exercise:has(.answer-box)")}
        links = [link["href"] for link in built(name).select("#exercises > .practice-links a")]
        assert links == [f"practice.html#{k.name}" for k in KINDS.values() if name in k.chapters]
        assert links
    assert labels == set(BOXES)


def test_the_page_is_light_and_its_ids_are_its_own():
    assert len(built("practice").select(".practice svg")) <= 2 * len(KINDS)
    ids = [each["id"] for each in built("practice").article.select("[id]")]
    assert len(ids) == len(set(ids))


def test_a_label_that_no_exercise_has_fails_the_build(tmp_path):
    extensions = "extensions = ['myst_parser', 'sphinx_exercise', 'practice']"
    files = {
        "conf.py": f"import sys\nsys.path.append({str(BOOK / '_ext')!r})\n{extensions}",
        "index.md": "# Front\n\n```{exercise}\n:label: primer-two\nTwo.\n```",
        "practice.md": "---\norphan: true\n---\n# Practice",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text, "utf-8")
    command = [sys.executable, "-m", "sphinx", "-qW", "--keep-going", "-b", "dummy", ".", "out"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert run.returncode == 1
    assert "no exercise has the label 'primer-spares'" in run.stderr
    assert "'primer-two'" not in run.stderr


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_each_student_gets_two_printed_pages(visit, tmp_path, paper):
    sheets.main(["--students=3", "--seed=7"], tmp_path / "sheets")
    pdf = visit("sheets", (tmp_path / "sheets").as_uri()).pdf(format=paper)
    assert re.findall(rb"/Type /Pages\s+/Count (\d+)", pdf) == [b"6"]
