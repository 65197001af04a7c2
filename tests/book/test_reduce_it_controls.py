"""Reduce it yourself, in Chromium: by hand, by link and by file."""

import json
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from reliability.network import Network
from reliability.papers import vasiliu
from tests.book.hands_on import (
    address_of,
    as_work,
    button,
    drawn,
    follow,
    random_network,
    random_values,
    scores,
    verdict,
)
from tests.book.pages import SITE

BRIDGE = as_work(vasiliu.NETWORK, dict.fromkeys(vasiliu.NETWORK.names, 0.8))
OLD_LINKS = json.loads(Path(__file__).with_name("old_links.json").read_text("utf-8"))
BY_THE_STAR = 0.978775  # the bridge of 0.9, as the chapter works it by hand
TO_THE_END = ["to a star", "in series", "in series", "in parallel", "in series"]
_OVERLAPS = """() => {
  const parts = document.querySelectorAll(".drawing .box, .drawing .node text");
  const boxes = [...parts].map((part) => [part.parentNode.textContent, part.getBBox()]);
  const overlap = (a, b) => Math.min(a.x + a.width - b.x, b.x + b.width - a.x) > 3
    && Math.min(a.y + a.height - b.y, b.y + b.height - a.y) > 3;
  return boxes.flatMap(([name, box], i) =>
    boxes.slice(0, i).filter(([, other]) => overlap(box, other)).map(([other]) => [name, other]));
}"""


def set_value(page, line, text):
    page.get_by_label("Line", exact=True).select_option(line)
    page.get_by_label("Reliability").fill(text)
    page.get_by_label("Reliability").press("Enter")


def add_line(page, start, end):
    page.get_by_label("From", exact=True).select_option(start)
    page.get_by_label("To", exact=True).select_option(end)
    button(page, "Add a line").click()


@pytest.fixture
def editor(reducer):
    reducer.get_by_text("Change the starting network").click()
    return reducer


def test_the_bridge_by_touch_on_a_phone_with_its_nodes_staying_put(visit):
    page = visit("reduce-it-yourself", width=390, has_touch=True, is_mobile=True)
    places = set()
    for step in TO_THE_END:
        button(page, step).tap()
        ring = page.locator('.node[data-name="B"] .ring')
        places.add((ring.get_attribute("cx"), ring.get_attribute("cy")))
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert len(places) == 1
    assert scores(page)[3] == pytest.approx(BY_THE_STAR, abs=5e-7)


def test_the_bridge_by_keyboard_alone(reducer):
    for _ in TO_THE_END:
        for _ in range(6):
            reducer.keyboard.press("Tab")
            if reducer.locator(".marker:focus").count():
                break
        reducer.keyboard.press("Enter")
    assert verdict(reducer).startswith("Done")
    assert scores(reducer)[3] == pytest.approx(BY_THE_STAR, abs=5e-7)


@pytest.mark.parametrize("width", [390, 1280])
def test_no_label_lies_on_another_in_the_bridge_or_the_1985_replay(visit, width):
    page = visit("reduce-it-yourself", width=width, typeset=False)
    for step in [*TO_THE_END, None, *["paper’s next step"] * 12]:
        assert page.evaluate(_OVERLAPS) == []
        if step:
            button(page, step).dispatch_event("click")
        else:
            page.get_by_label("Start from").select_option("The 1985 network, with repair")


def test_undo_takes_back_steps_changes_and_a_fresh_start(editor):
    seen = []
    for deed in (
        lambda: button(editor, "to a star").click(),
        lambda: set_value(editor, "e5", "0.5"),
        lambda: add_line(editor, "A", "B"),
        lambda: button(editor, "to a triangle").click(),
        lambda: button(editor, "Start again").click(),
        lambda: editor.get_by_label("Start from").select_option(index=5),
    ):
        seen.append((drawn(editor), scores(editor)))
        deed()
        assert (drawn(editor), scores(editor)) != seen[-1]
    for before in reversed(seen):
        button(editor, "Undo").click()
        assert (drawn(editor), scores(editor)) == before
    expect(button(editor, "Undo")).to_be_disabled()


def test_a_new_value_goes_through_the_steps_already_taken(editor):
    button(editor, "to a star").click()
    set_value(editor, "e5", "0,5")
    p = dict.fromkeys(vasiliu.NETWORK.names, 0.9) | {"e5": 0.5}
    _, exact, _, by_star, _ = scores(editor)
    assert exact == pytest.approx(0.972)  # halfway between 0.99² and 1 − 0.19²
    assert by_star == pytest.approx(vasiliu.hand_reduction(p), rel=1e-9)


def test_nodes_and_lines_come_and_go(editor):
    button(editor, "Add a node").click()
    button(editor, "Put the node").click()
    add_line(editor, "A", "N1")
    assert scores(editor)[0] == pytest.approx(0.02152)
    add_line(editor, "N1", "B")
    assert scores(editor)[0] == pytest.approx(0.02152 * 0.19)
    editor.get_by_label("Node", exact=True).select_option("C")
    button(editor, "Remove the node").click()
    assert scores(editor)[0] == pytest.approx(0.19 * 0.19)
    for line in ("e4", "L1"):
        editor.get_by_label("Line", exact=True).select_option(line)
        button(editor, "Remove the line").click()
    assert scores(editor)[:2] == [1, 0]
    assert verdict(editor).endswith("No path joins A to B. Add a line.")


def test_an_impossible_change_gets_a_message_and_loses_nothing(editor):
    button(editor, "to a star").click()
    before = drawn(editor), scores(editor), editor.url
    for text in ("1.5", "-0.1", "", "often", "NaN", "1e999", "0x1"):
        set_value(editor, "e1", text)
        assert verdict(editor) == "The reliability of line e1 must be a number from 0 to 1."
    add_line(editor, "A", "A")
    assert "two different nodes" in verdict(editor)
    editor.get_by_label("Node", exact=True).select_option("B")
    button(editor, "Remove the node").click()
    assert "B is a terminal" in verdict(editor)
    assert (drawn(editor), scores(editor), editor.url) == before

    full = random_network(0, lines=20)
    follow(editor, address_of(as_work(full, random_values(0, full, repair=True))))
    add_line(editor, "S", "T")
    assert "up to 20 lines" in verdict(editor)
    editor.get_by_label("μ (1/h)").fill("0")
    button(editor, "Set").click()
    assert re.match(r"The rate μ of line \w+ must be", verdict(editor))
    assert drawn(editor) == set(full.names)


def test_a_link_carries_the_network_and_its_steps(visit):
    page = visit(
        "reduce-it-yourself", permissions=["clipboard-read", "clipboard-write"], typeset=False
    )
    page.locator('.line[data-name="e5"]').click()
    set_value(page, "e5", "0.123456789012")
    button(page, "to a star").click()
    button(page, "Copy a link").click()
    expect(page.get_by_text("Copied.")).to_be_visible()
    link = page.evaluate("navigator.clipboard.readText()")
    assert link.startswith(SITE.as_uri())

    other = visit("glossary", typeset=False)
    other.goto(link)
    assert (drawn(other), scores(other)) == (drawn(page), scores(page))
    button(other, "Undo").click()
    assert drawn(other) == set(vasiliu.NETWORK.names)


@pytest.mark.parametrize("name", OLD_LINKS)
def test_a_link_made_by_an_earlier_release_opens_whole(visit, reducer_site, name):
    """Each was copied from release 6030509, with what that release showed."""
    link = OLD_LINKS[name]
    page = visit("page", reducer_site, anchor=link["address"])
    assert drawn(page) == set(link["lines"])
    expect(page.locator(".record details")).to_have_count(link["steps"])
    assert scores(page) == pytest.approx(link["scores"], rel=1e-9)


def test_a_value_that_is_only_typed_goes_into_a_link_or_stops_it(editor):
    editor.get_by_label("Line", exact=True).select_option("e5")
    editor.get_by_label("Reliability").fill("5")
    button(editor, "Copy a link").click()
    expect(editor.get_by_text("Correct the value that you typed")).to_be_visible()
    assert "#" not in editor.url
    editor.get_by_label("Reliability").fill("0.5")
    button(editor, "Copy a link").click()
    editor.reload()
    assert scores(editor)[1] == pytest.approx(0.972)  # halfway between 0.99² and 1 − 0.19²


def test_adding_a_node_can_be_cancelled(editor):
    button(editor, "to a star").click()
    before = drawn(editor), verdict(editor), editor.url
    button(editor, "Add a node").click()
    button(editor, "Cancel").click()
    assert (drawn(editor), verdict(editor), editor.url) == before
    expect(editor.get_by_text("Click a +")).to_have_count(0)


def test_the_page_says_why_it_has_no_step_of_the_papers_to_offer(reducer):
    reducer.get_by_label("Start from").select_option("The 1985 network, with repair")
    papers, reason = (
        button(reducer, "paper’s next step"),
        reducer.get_by_text("No step of the paper"),
    )
    button(reducer, "star at a").click()
    while papers.is_enabled():
        expect(reason).to_have_count(0)
        papers.click()
    expect(reason).to_be_visible()


def _changed(**parts):
    return address_of(BRIDGE | parts)


def _with_line(*line):
    return _changed(lines=[*BRIDGE["lines"], list(line)])


def test_a_bad_address_gets_a_message_and_loses_nothing(reducer):
    good = address_of(BRIDGE)
    # One letter differs, and the rest would still read as a network.
    mistyped = _changed(source="C").split(".")[0] + "." + good.split(".")[1]
    button(reducer, "to a star").click()
    before = drawn(reducer), scores(reducer), reducer.url
    for address, reason in [
        (good[:-30], "damaged"),
        (mistyped, "damaged"),
        ("#network=", "damaged"),
        ("#netw", "damaged"),
        (good.replace("network", "netwrk"), "damaged"),
        (good.replace("network", "nftwork"), "damaged"),
        (good.replace("=", "%3D"), "damaged"),
        ("#network=%E0%A4.!", "damaged"),
        (address_of([1, 2]), "damaged"),
        (_changed(nodes="many"), "damaged"),
        (good + "A" * 500_000, "too long"),
        (_changed(lines=[[f"L{i}", "A", "B", 0.5] for i in range(21)]), "more than 20 lines"),
        (_changed(steps=[["series"]] * 101), "more than 100 steps"),
        (_changed(target="A"), "same node"),
        (_changed(nodes=[[name, 0, 0] for name in "ABCD"]), "on top of another"),
        (_with_line("z", "A", "B", 1.5), "from 0 to 1"),
        (_with_line("z", "A", "B", "0.5"), "damaged"),
        (_with_line("z", "A", "B"), "damaged"),
        (_with_line("z", "A", "Z", 0.5), "no node Z"),
        (_with_line("z", "A", "A", 0.5), "both ends"),
        (_with_line("e1", "A", "B", 0.5), "e1 twice"),
        (_with_line("z" * 25, "A", "B", 0.5), "longer than 24"),
        (_with_line("a\nb", "A", "B", 0.5), "cannot be seen"),
    ]:
        follow(reducer, address)
        assert re.match(f"The link’s network was not opened.*{reason}", verdict(reducer))
        assert (drawn(reducer), scores(reducer), reducer.url) == before

    follow(reducer, _changed(steps=[["series", "e1", "e2"]]))
    assert "Step 1 does not fit" in verdict(reducer)
    button(reducer, "Undo").click()
    assert (drawn(reducer), scores(reducer)) == before[:2]


def test_a_page_that_opens_on_a_bad_address_still_works(visit):
    page = visit("glossary", typeset=False)
    page.goto(f"{SITE.as_uri()}/reduce-it-yourself.html{address_of(BRIDGE)[:-1]}")
    assert "damaged" in verdict(page)
    button(page, "to a star").click()
    assert scores(page)[3] == pytest.approx(BY_THE_STAR, abs=5e-7)


@pytest.mark.parametrize("repair", [False, True])
def test_names_stay_text_in_the_page_and_in_a_file_that_solve_reads(reducer, tmp_path, repair):
    nodes = dict(zip("ACDB", ["-it's $S", "<b>C</b>", "__proto__", "Шина; 2"], strict=True))
    names = ["<img src=x>", "=1+1", "'=1+1", '#a,"b"', "{p a} [x|y] $&"]
    rows = zip(names, vasiliu.NETWORK.elements, strict=True)
    network = Network([(n, nodes[e.start], nodes[e.end]) for n, e in rows], nodes["A"], nodes["B"])
    values = random_values(1, network, repair)
    follow(reducer, address_of(as_work(network, values)))
    assert set(reducer.locator(".drawing .line .name").all_text_contents()) == set(names)
    button(reducer, "to a star").click()
    assert set(names[:3]) <= set(reducer.locator(".equation sub").all_text_contents())
    assert reducer.locator(".live img, .live b").count() == 0

    with reducer.expect_download() as download:
        button(reducer, "Download as CSV").click()
    file = tmp_path / download.value.suggested_filename
    download.value.save_as(file)
    assert not re.search(r'(^|,)"?[=+\-@]', file.read_text("utf-8"), re.M)
    _, *arguments = shlex.split(reducer.locator(".reply code").text_content())
    output = subprocess.check_output([sys.executable, *arguments, "--json"], cwd=tmp_path)
    answer = json.loads(output)["exact"]["failure_rate" if repair else "unreliability"]
    assert answer == pytest.approx(scores(reducer)[0], rel=1e-9)
