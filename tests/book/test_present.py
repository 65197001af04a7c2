"""Every explorer and hands-on circuit on a projector."""

import itertools
import re

import pytest
from playwright.sync_api import expect

from tests.book.hands_on import button, drawn
from tests.book.pages import PAGES, built, source

PIECES = ".explorer, .hands-on"
_FORMULAS_ON_SCREEN = f":is({PIECES}, .predict) .math"
_A_PIECE = re.compile(
    r"^(shown\.\w+_EXPLORER|break_it\(|five_patterns\(|reduce_it_yourself\()", re.M
)
SCREENS = [{"width": 1280, "height": 720}, {"width": 1024, "height": 768}]
#: In pixels, as a share of the screen's width: 16 and 13 on the wider of those.
LEAST_TYPE, LEAST_TYPE_IN_A_DRAWING = 1 / 80, 1 / 98

_FAULTS = """async (screen, [leastType, leastInADrawing]) => {
  for (let frames = 0; frames < 3; frames++) await new Promise(requestAnimationFrame);
  const faults = [];
  const visible = (selector) =>
    [...screen.querySelectorAll(selector)].filter((each) => each.checkVisibility());
  if (screen.scrollHeight > innerHeight || screen.scrollWidth > innerWidth) faults.push("scrolls");

  const parts = visible(`.banner, .prompter, .drawing > svg, .control, .controls > button, .chart,
    .picker, .numbers:not(span), .live > :is(p, .buttons, .scores, .record, .editor), .pattern,
    .trials > *`).map((part) => [part.getAttribute("class"), part.getBoundingClientRect()]);
  parts.forEach(([name, a], i) => {
    if (a.top < 0 || a.left < 0 || a.bottom > innerHeight || a.right > innerWidth) {
      faults.push(`${name} is off the screen`);
    }
    for (const [other, b] of parts.slice(0, i)) {
      const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
      const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
      if (across > 2 && down > 2) faults.push(`${name} lies on ${other}`);
    }
  });
  for (const frame of visible(".frame")) {
    if (frame.clientHeight < innerHeight / 4) faults.push(`a chart of ${frame.clientHeight} px`);
  }
  for (const text of visible("p, th, td, summary, button, select, .control, .chart, svg text")) {
    const scale = text.getScreenCTM?.().a;
    const size = parseFloat(getComputedStyle(text).fontSize) * (scale ?? 1);
    if (size < innerWidth * (scale ? leastInADrawing : leastType)) {
      faults.push(`${text.tagName} of ${size.toFixed(1)} px`);
    }
  }
  return [...new Set(faults)];
}"""


def present(piece):
    piece.get_by_role("button", name="Present").click()
    return piece.page.locator(".presenting .screen")


def leave(page):
    page.keyboard.press("Escape")
    expect(page.locator(".presenting")).to_have_count(0)


def faults(screen):
    return screen.evaluate(_FAULTS, [LEAST_TYPE, LEAST_TYPE_IN_A_DRAWING])


def at_its_fullest(screen):
    """Bring on the remark, the trials' chart or a step's working."""
    for handle in screen.locator("[type=range]").all()[:1]:
        handle.press("End")
    for name in ("Run random trials", "Stop the trials", "to a triangle"):
        if screen.get_by_role("button", name=name).count():
            button(screen, name).click()


@pytest.mark.parametrize("name", [name for name in PAGES if _A_PIECE.search(source(name))])
def test_every_piece_fits_a_projector_with_each_answer_shown(visit, subtests, name):
    page = visit(name, typeset=_FORMULAS_ON_SCREEN)
    assert page.locator(PIECES).count() > 0
    assert page.locator(f"{_FORMULAS_ON_SCREEN}:not(:has(mjx-container))").count() == 0
    for size in SCREENS:
        page.set_viewport_size(size)
        for position, piece in enumerate(page.locator(PIECES).all()):
            screen = present(piece)
            with subtests.test(piece=position, **size):
                needed = [".drawing > svg"]
                if screen.locator(".explorer").count():
                    needed += [".control", ".chart canvas", ".live .readouts"]
                for part in needed:
                    expect(screen.locator(part).first).to_be_in_viewport(ratio=0.99)
                at_its_fullest(screen)
                assert faults(screen) == []
                for turn in screen.locator(".turning span").all_inner_texts():
                    for _ in range(int(turn.split()[-1])):
                        page.keyboard.press("PageDown")
                        assert faults(screen) == [], screen.locator(".prompter").inner_text()
                        page.keyboard.press("PageDown")
            leave(page)


def test_prompts_come_one_at_a_time_and_escape_returns_to_the_same_place(visit):
    page = visit("sydor", height=720)
    root = page.locator(".explorer:has([name=shape])")
    explorer = built("sydor").find(id=root.get_attribute("id"))
    following = explorer.find_all_next(class_=["predict", "explorer"])
    own = itertools.takewhile(lambda each: each.name == "details", following)
    prompts = [each.summary.text for each in own]
    button(root, "Present").scroll_into_view_if_needed()
    place = root.bounding_box()

    screen = present(root)
    page.wait_for_function("document.fullscreenElement")
    assert len(prompts) > 1
    for prompt in prompts:
        answer = screen.locator("details > p").first
        expect(screen.locator("summary")).to_have_text([prompt])
        expect(answer).to_be_hidden()
        button(screen, "Show answer").click()
        expect(answer).to_be_visible()
        button(screen, "Next prompt").dispatch_event("click")
    button(screen, "Chart 2").click()
    expect(screen.locator(".chart:visible")).to_have_accessible_name(
        "Chart of Failure probability Q against Time (h)."
    )
    screen.locator("[name=k]").press("ArrowLeft")
    readouts = screen.locator(".live .readouts").text_content()

    leave(page)
    expect(button(root, "Present")).to_be_focused()
    assert root.bounding_box()["y"] == pytest.approx(place["y"], abs=1)
    expect(root.locator(".control:has([name=k]) .setting")).to_have_value("17")
    assert root.locator(".live .readouts").text_content() == readouts
    assert page.evaluate("document.fullscreenElement") is None
    assert page.locator("details.predict[open]").count() == 0


def test_it_works_without_a_full_screen_and_when_the_browser_ends_one(visit):
    page = visit("reduce-it-yourself", height=720)
    button(present(page.locator(".hands-on")), "to a star").click()
    lines = drawn(page)
    page.wait_for_function("document.fullscreenElement")
    page.evaluate("document.exitFullscreen()")  # as Escape does in a real window
    expect(page.locator(".presenting")).to_have_count(0)
    assert drawn(page) == lines

    page.evaluate("delete Element.prototype.requestFullscreen")  # as on an iPhone
    screen = present(page.locator(".hands-on"))
    assert screen.bounding_box() == {"x": 0, "y": 0, "width": 1280, "height": 720}
    button(screen, "Exit").click()
    expect(page.locator(".presenting")).to_have_count(0)
