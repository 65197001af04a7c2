"""The line shown is the line checked, and the check would notice a wrong one."""

import re

import derivations
import equations
import pytest

from tests.book.pages import CHAPTERS, PAGES, built, source

BLOCK = re.compile(r"^```\{checked\} (\S+)\n(?::box:\n)?(.*?)^```$", re.M | re.S)
WITH_EQUATIONS = [name for name in PAGES if BLOCK.search(source(name))]
_FLIPPED = {"+": "-", "-": "+", "<": ">", ">": "<", r"\le": r"\ge", r"\ge": r"\le"}
_SIGN = re.compile(r"[-+<>]|\\[lg]e\b")


def blocks(name):
    for model, content in BLOCK.findall(source(name)):
        yield model, derivations.lines_of(content.splitlines())


def with_one_sign_flipped(statement):
    for sign in _SIGN.finditer(statement):
        yield statement[: sign.start()] + _FLIPPED[sign[0]] + statement[sign.end() :]


def passes(statement, points):
    try:
        equations.check(statement, points)
    except equations.PROBLEMS:
        return False
    return True


@pytest.mark.parametrize("name", WITH_EQUATIONS)
def test_every_wrong_sign_is_caught(name):
    for model, lines in blocks(name):
        points = derivations.trials_of(model)
        for statement in derivations.statements(lines):
            assert passes(statement, points)
            assert [each for each in with_one_sign_flipped(statement) if passes(each, points)] == []


@pytest.mark.parametrize("name", WITH_EQUATIONS)
def test_the_page_shows_the_lines_that_were_checked(name):
    for (_, lines), block in zip(blocks(name), built(name).select(".checked"), strict=True):
        assert block.select("details.check")
        for line, shown in zip(lines, block.select(".steps > .math"), strict=True):
            assert shown.text.strip().removesuffix(r"\]").endswith(line.latex)


@pytest.mark.parametrize("name", [*CHAPTERS, "formula-sheet"])
def test_no_displayed_equation_escapes_the_check(name):
    page = built(name)
    assert len(page.select("div.math")) == len(page.select(".checked div.math"))
