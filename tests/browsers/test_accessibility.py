"""Every page, in both themes, by axe-core."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.book.pages import PAGES

_UNFOLD = """() => {
  document.querySelectorAll("article details").forEach((fold) => fold.open = true);
  document.querySelectorAll(".toggle-hidden button").forEach((button) => button.click());
}"""
_NO_FADING = "* { transition: none !important }"
# The glyphs of formulas and the strokes of figures would take most of the time. The first are
# MathJax's, and the second are one image, with its own alt text.
_LIGHTEN = """() => {
  document.querySelectorAll("mjx-container").forEach((formula) => formula.replaceChildren("x"));
  document.querySelectorAll("[role=img] svg").forEach((drawing) => drawing.replaceChildren());
}"""
_RULES_OF_COLOUR = ["color-contrast", "link-in-text-block"]
# A page on disk may not fetch its own style sheets.
_SETTINGS = {"preload": False, "resultTypes": ["violations"]}


def violations(page, context=None):
    """Each theme's. A theme changes only colours, so the other rules run once."""
    page.add_style_tag(content=_NO_FADING)
    page.evaluate(_LIGHTEN)
    found = []
    for theme, options in (("light", {}), ("dark", {"runOnly": _RULES_OF_COLOUR})):
        page.evaluate("(theme) => document.documentElement.dataset.theme = theme", theme)
        results = Axe().run(page, context, options | _SETTINGS)
        found += [
            (theme, rule["id"], node["html"][:150], node["failureSummary"])
            for rule in results.response["violations"]
            for node in rule["nodes"]
        ]
    return found


@pytest.mark.parametrize("name", [*PAGES, "genindex", "search"])
def test_a_page_with_all_unfolded(visit, name):
    page = visit(name, anchor="?q=minimal+cut" * (name == "search"))
    if name == "search":
        page.get_by_text("Search finished").wait_for()
    page.evaluate(_UNFOLD)
    assert violations(page) == []


@pytest.mark.parametrize("name", ["sydor", "reduce-it-yourself"])
def test_a_piece_on_a_projector(visit, name):
    page = visit(name, height=720)
    page.get_by_role("button", name="Present").first.click()
    assert violations(page, "dialog") == []
