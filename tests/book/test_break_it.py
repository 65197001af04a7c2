"""Break it, in Chromium, against brute force."""

import itertools
import math
import re

import pytest
from playwright.sync_api import expect

from reliability.display import break_it, five_patterns
from reliability.network import Network
from reliability.papers import vasiliu
from tests import oracles
from tests.book.hands_on import button, drawn, on_a_circle, random_network, verdict, write_page

# Each click of a Gray code leads to a new set of failed elements, until all have been seen.
_EVERY_STATE = """(names) => Array.from({ length: 2 ** names.length - 1 }, (_, i) => {
  const name = names[Math.log2((i + 1) & -(i + 1))];
  document.querySelector(`[aria-label="Fail ${name}"]`).dispatchEvent(new Event("click"));
  const all = (selector) => [...document.querySelectorAll(selector)];
  return [
    all("[aria-pressed=true]").map((g) => g.getAttribute("aria-label").slice(5)),
    all(".node.supplied").map((g) => g.dataset.name),
    document.querySelector(".verdict").textContent,
  ];
})"""


@pytest.fixture
def show(visit, tmp_path):
    def open_piece(network, width=1280, has_touch=False, **options):
        piece = break_it(network, on_a_circle(network.nodes), **options)
        return visit("page", write_page(tmp_path, piece), width, has_touch=has_touch)

    return open_piece


@pytest.mark.parametrize("seed", range(3))
def test_every_state_of_a_random_network_with_a_failing_node(show, seed):
    rows = [*random_network(seed, lines=6, nodes=5).elements, ("bus", ["n0", "S", "T"][seed], None)]
    network = Network(rows, "S", "T")
    cuts = {frozenset(cut) for cut in oracles.minimal_cuts(rows, "S", "T")}
    states = show(network).evaluate(_EVERY_STATE, network.names)
    assert len({frozenset(failed) for failed, *_ in states}) == 2 ** len(rows) - 1
    for failed, lit, text in states:
        working = set(network.names) - set(failed)
        assert set(lit) == {n for n in network.nodes if oracles.connected(rows, "S", n, working)}
        assert ("T is cut off" in text) == any(cut <= set(failed) for cut in cuts)
        assert ("a minimal cut:" in text) == (frozenset(failed) in cuts)
        if spare := re.search(r"not a minimal one: mend (\w+)", text):
            assert not oracles.connected(rows, "S", "T", working | {spare[1]})
    assert any(f"found: {len(cuts)} of {len(cuts)}." in text for *_, text in states)


def test_touch_keyboard_and_buttons_and_nothing_by_colour_alone(show):
    page = show(vasiliu.NETWORK, 390, has_touch=True, examples={("e3", "e2"): "At the load."})
    button(page, "Fail e1").tap()
    button(page, "Fail e4").press("Enter")
    assert "e1 and e4 are a minimal cut" in verdict(page)
    expect(page.locator(".line.failed .name")).to_have_text(["✗ e1", "✗ e4"])
    page.keyboard.press("Space")  # the drawing is new, and yet the keyboard has kept its place
    assert drawn(page, ".line.failed") == {"e1"}
    button(page, "Fail e3 and e2").tap()
    assert "At the load." in verdict(page)
    assert page.locator(".glow").count() == 3
    button(page, "Mend all").tap()
    assert verdict(page).startswith("B is supplied")


def test_the_trials_settle_on_the_exact_answer_and_not_on_the_stars(show):
    page = show(vasiliu.NETWORK, p=0.9, star=0.978775)
    page.evaluate(
        """() => {
          let state = 2463534242;  // a seeded xorshift, and a clock that runs fast
          Math.random = () => {
            state ^= state << 13, state ^= state >>> 17, state ^= state << 5;
            return (state >>> 0) / 2 ** 32;
          };
          const now = performance.now.bind(performance);
          let ahead = 0;
          performance.now = () => now() + ahead;
          setInterval(() => ahead += 1000, 100);
        }"""
    )
    button(page, "Run random trials").click()
    count = page.locator(".trials p")
    expect(count).to_contain_text("of 10,000,000 trials", timeout=120_000)
    share = int(count.get_attribute("data-survivors")) / 1e7
    deviation = math.sqrt(0.97848 * 0.02152 / 1e7)
    assert abs(share - 0.97848) < 3 * deviation < abs(share - 0.978775)
    expect(page.locator(".trials svg").first).to_contain_text("Star 0.97877Exact 0.97848")
    assert verdict(page).startswith("B is supplied")


def test_the_trials_can_be_stopped(show):
    page = show(vasiliu.NETWORK, p=0.9)
    button(page, "Run random trials").click()
    button(page, "Stop the trials").click()
    expect(page.locator(".trials p")).to_contain_text("grey band")
    expect(button(page, "Run random trials")).to_be_visible()


def test_a_click_during_the_trials_fails_that_block_and_no_other(show):
    page = show(vasiliu.NETWORK, p=0)  # so every trial shows all five failed
    page.evaluate("performance.now = () => window.time ?? 0")
    button(page, "Run random trials").click()
    expect(page.locator(".line.failed")).to_have_count(5)
    button(page, "Fail e5").hover()
    page.mouse.down()
    # The next picture falls due between the press and its release.
    page.evaluate("() => { window.time = 1000; return new Promise(requestAnimationFrame) }")
    page.mouse.up()
    expect(button(page, "Run random trials")).to_be_visible()
    assert drawn(page, ".line.failed") == {"e5"}


def test_each_pattern_has_the_chance_of_the_states_that_show_it(visit, tmp_path):
    page = visit("page", write_page(tmp_path, five_patterns(0.8)))
    arm = math.sqrt(0.8 + 0.2 * 0.64)
    for index, names, p in ((0, ["ab", "bc", "ca"], 0.8), (1, ["a", "b", "c"], arm)):
        summed, shown = {}, {}
        for down in itertools.product([0, 1], repeat=3):
            button(page, "Mend all").dispatch_event("click")
            for name in itertools.compress(names, down):
                page.locator(f'.line[data-name="{name}"]').dispatch_event("click")
            pattern, chance, tally = (
                page.locator(".pattern").nth(index).locator("*").all_inner_texts()
            )
            summed[pattern] = summed.get(pattern, 0) + math.prod(1 - p if d else p for d in down)
            shown[pattern] = float(chance.split()[-1])
        assert shown == pytest.approx(summed, abs=5e-7)
        assert tally.endswith("5 of 5")


def test_names_stay_text(show):
    name = "</script><img src=x>"
    page = show(Network([(name, "<b>S", "T")], "<b>S", "T"), examples={(name,): "<b>One</b>"})
    page.locator(".line").click()
    assert f"{name} alone is a minimal cut" in verdict(page)
    assert page.locator("img, b").count() == 0


@pytest.mark.parametrize(
    ("rows", "options", "reason"),
    [
        ([(i, "S", "T") for i in range(21)], {}, "20 elements"),
        ([(1, "S", "x"), (2, "y", "T")], {}, "no path"),
        ([(1, "S", "T"), (2, "S", None), (3, "S", None)], {}, "one failing element"),
        ([(1, "S", "T")], {"examples": {(2,): ""}}, "not an element"),
        ([(1, "S", "T")], {"p": 1.5}, "between 0 and 1"),
    ],
)
def test_what_cannot_be_shown_is_refused(rows, options, reason):
    network = Network(rows, "S", "T")
    with pytest.raises(ValueError, match=reason):
        break_it(network, on_a_circle(network.nodes), **options)


@pytest.mark.parametrize("name", ["index", "vasiliu", "reduce-it-yourself"])
def test_without_javascript_and_in_print_a_piece_is_a_picture(visit, name):
    printed = visit(name, typeset=False)
    expect(printed.locator(".hands-on .still")).to_be_hidden()
    printed.emulate_media(media="print")
    for page in (visit(name, java_script_enabled=False), printed):
        expect(page.locator(".hands-on .still svg").first).to_be_visible()
        expect(page.locator(".hands-on .live")).to_be_hidden()
