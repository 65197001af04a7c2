"""Every explorer in Chromium, against its Python function in high precision."""

import importlib
import json
import math
import re

import mpmath
import pytest
from playwright.sync_api import expect

from reliability.display import Choice
from reliability.display._explorer.controls import scale
from reliability.display._explorer.diagrams import as_one_of, sources
from reliability.display._explorer.model import inputs, sliders
from tests.book.pages import PAGES, built, source
from tests.book.rounding import read_number, shows

EXPLORERS = [
    (
        name,
        position,
        getattr(
            importlib.import_module(f"reliability.display.chapters.{name.replace('-', '_')}"), found
        ),
    )
    for name in PAGES
    for position, found in enumerate(re.findall(r"^shown\.(\w+_EXPLORER)$", source(name), re.M))
]
_STATE = """(root) => ({
  settings: Object.fromEntries([...root.querySelectorAll(".control")].map((row) => {
    const control = row.querySelector("[name]");
    const setting = row.querySelector(".setting");
    return [control.name, setting ? Number(setting.dataset.value) : control.selectedIndex];
  })),
  readouts: [...root.querySelectorAll(".live .readouts td")]
    .map((td) => [td.dataset.value, td.textContent]),
  remark: root.querySelector(".live .remark").textContent,
  inUse: root.querySelector(".in-use [name]")?.name,
  charts: explorers.find((e) => e.root === root).plots.map(({shown}) => shown.plot.data),
  diagrams: [...root.querySelectorAll(".drawing")].map((drawing) => Object.fromEntries(
    [...drawing.querySelectorAll("[data-name]:has(.value)")].map((element) => [
      element.dataset.name,
      [...element.querySelectorAll(".value")].map((text) => text.textContent),
    ]))),
  marks: explorers.find((e) => e.root === root).plots.map(({shown: {plot, here}}, i) => ({
    heights: (here?.ys ?? plot.data.slice(1).flat()).filter((y) => y !== null),
    range: [plot.scales.y.min, plot.scales.y.max],
    note: root.querySelectorAll(".chart .note")[i].textContent,
  })),
  marked: [...root.querySelectorAll(".drawing [aria-pressed=true]")].map((e) => e.dataset.name),
})"""

# JSON would write NaN as null, which here means "no solution". As a word it fails every check.
_AS_TEXT = """(state) => JSON.stringify(state, (_, x) =>
  typeof x === "number" && !Number.isFinite(x) ? String(x) : x ?? null)"""
_SHARE_OF_A_CHART_IN_SIGHT = """(handle) => {
  handle.scrollIntoView({ block: "center", behavior: "instant" });
  const frame = handle.closest(".explorer").querySelector(".frame");
  const { top, bottom } = frame.getBoundingClientRect();
  return (Math.min(bottom, innerHeight) - Math.max(top, 48)) / (bottom - top);
}"""
_KNOWN = {}


def state_of(root):
    """In one trip and as text, which is four times as quick as ``root.evaluate``."""
    (text,) = root.evaluate_all(f"(all) => all.map({_STATE}).map({_AS_TEXT})")
    return json.loads(text)


def precisely(explorer, settings):
    """In 50 digits, so that rounding in the browser cannot pass for a method's error."""
    key = (id(explorer), *settings.items())  # the charts ask for the same points again and again
    if key in _KNOWN:
        return _KNOWN[key]
    arguments = {}
    for name, value in settings.items():
        control = inputs(explorer)[name]
        if isinstance(control, Choice):
            arguments[name] = list(control.options.values())[value]
        else:
            arguments[name] = value if name == "k" else mpmath.mpf(value)
    with mpmath.workdps(50):
        _KNOWN[key] = explorer.evaluate(**arguments)
    return _KNOWN[key]


def is_written_on_a_block(text, value):
    if value is None:
        return text.startswith("no ")
    digits, rest = text.split()[-1], text.startswith("1 − ")
    expected = float(1 - value if rest else value)
    # Zeros at the end are left off, so the digits that remain do not say how close it must be.
    return float(read_number(digits)) == pytest.approx(expected, 0.05 if rest else 0.005, 1e-15)


def check(explorer, root):
    state = state_of(root)
    settings = state["settings"]
    values, remarks = precisely(explorer, settings)
    assert state["remark"] == " ".join(remarks), settings
    for label, (raw, text) in zip(explorer.readouts, state["readouts"], strict=True):
        if values[label] is None:
            assert (text, bool(state["remark"])) == ("no solution", True)
        else:
            # An error is a ratio less one, so it carries the rounding of a number near one.
            rounding = 1e-14 if explorer.readouts[label] == "%" else 0
            expected = pytest.approx(float(values[label]), rel=1e-9, abs=rounding)
            assert float(raw) == expected, (label, settings)
            digits = 3 if explorer.readouts[label] == "%" else 5
            assert shows(text.split()[0], float(raw), digits), (label, text)
    for diagram, written in zip(explorer.diagrams, state["diagrams"], strict=True):
        labels = sources(next(iter(as_one_of(diagram).views.values())))
        assert written.keys() == labels.keys()
        for element, texts in written.items():
            for text, label in zip(texts, labels[element].values(), strict=True):
                assert is_written_on_a_block(text, values[label]), (label, text, settings)
    for chart, (xs, *curves) in zip(explorer.charts, state["charts"], strict=True):
        along = inputs(explorer)[state["inUse"]] if chart.follows else chart.along
        for i in (0, len(xs) // 3, -1):
            x = 10 ** xs[i] if along.step is None else xs[i]
            values = precisely(explorer, settings | {along.name: x}).values
            for label, curve in zip(chart.curves, curves, strict=True):
                if values[label] is None or (chart.log and values[label] <= 0):
                    assert curve[i] is None
                else:
                    drawn = (10 ** curve[i] if chart.log else curve[i]) / scale(chart)
                    assert drawn == pytest.approx(
                        float(values[label]), rel=1e-7, abs=0 if chart.log else 1e-13
                    )
    for chart, mark in zip(explorer.charts, state["marks"], strict=True):
        low, high = mark["range"]
        in_view = [low <= height <= high for height in mark["heights"]]
        assert any(in_view) != bool(mark["note"]), ("an empty frame", chart.label, settings)
        assert all(in_view) or chart.along not in explorer.controls, ("no marker", settings)
    return state


def reset_button(root):
    return root.get_by_role("button", name="Reset")


def element(root, name):
    return root.locator(f'.drawing [role=button][data-name="{name}"]')


def test_every_explorer_on_the_site_is_tested():
    assert len(EXPLORERS) == sum(len(built(name).select(".explorer")) for name in PAGES) >= 10


def each_control_by_keyboard(page, position, explorer):
    root = page.locator(".explorer").nth(position)
    others = [e for i, e in enumerate(page.locator(".explorer").all()) if i != position]
    untouched = [state_of(other) for other in others]
    start = check(explorer, root)
    for control in explorer.controls:
        handle = root.locator(f'[name="{control.name}"]')
        expect(handle).to_have_accessible_name(re.compile(re.escape(control.label)))
        handle.focus()
        if isinstance(control, Choice):
            for index in range(1, len(control.options)):
                page.keyboard.press("ArrowDown")
                assert check(explorer, root)["settings"][control.name] == index
        else:
            assert start["settings"][control.name] == control.value
            expect(handle).to_have_attribute(
                "aria-valuetext", re.compile(re.escape(control.unit) + "$")
            )
            for key, end in (("Home", control.low), ("End", control.high)):
                page.keyboard.press(key)
                assert check(explorer, root)["settings"][control.name] == end
            at_the_end = state_of(root)
            page.keyboard.press("PageDown")
            state = check(explorer, root)
            assert control.low < state["settings"][control.name] < control.high
            assert state["readouts"] != at_the_end["readouts"], control.name
            assert state["inUse"] == control.name
            if "element" not in state["settings"]:
                assert sorted(state["marked"]) == sorted(control.changes)
        assert [state_of(other) for other in others] == untouched
        reset_button(root).press("Enter")
        assert state_of(root) == start


def every_corner_of_the_sliders(page, position, explorer):
    root = page.locator(".explorer").nth(position)
    handles = root.locator("[type=range]").element_handles()
    for handle in handles:
        handle.press("Home")
    for step in range(1, 2 ** len(handles) + 1):  # a Gray code: one slider moves at a time
        check(explorer, root)
        bit = min(int(math.log2(step & -step)), len(handles) - 1)
        handles[bit].press("End" if (step ^ step >> 1) >> bit & 1 else "Home")


def by_typing(page, position, explorer):
    root = page.locator(".explorer").nth(position)
    for slider in sliders(explorer):
        row = root.locator(f'.control:has([name="{slider.name}"])')
        field, handle = row.get_by_role("textbox"), row.get_by_role("slider")
        there, back = ("ArrowRight", "ArrowLeft")[:: 1 if slider.value < slider.high else -1]
        handle.press(there)
        page.keyboard.press(back)
        assert state_of(root)["settings"][slider.name] == slider.value

        value = slider.low + 0.3719 * (slider.high - slider.low)  # at no stop of the slider
        value = round(value) if isinstance(slider.step, int) else float(f"{value:.5g}")
        for typed in (str(value).replace(".", ","), str(2 * slider.high), "often"):
            field.fill(typed)
            page.keyboard.press("Enter")
            assert state_of(root)["settings"][slider.name] == value
        expect(row.get_by_role("status")).to_contain_text("Type a")
        assert float(read_number(field.input_value())) == value
    check(explorer, root)
    reset_button(root).click()


def with_a_chart_in_sight(page, position, explorer):
    """With any slider in the middle of a low screen, the first chart is on it too."""
    root = page.locator(".explorer").nth(position)
    for handle in root.locator("[type=range]").all():
        assert handle.evaluate(_SHARE_OF_A_CHART_IN_SIGHT) > 0.95


def by_touch(page, position, explorer):
    root = page.locator(".explorer").nth(position)
    start = state_of(root)
    root.locator("[type=range]").first.tap(position={"x": 45, "y": 15})
    assert check(explorer, root)["settings"] != start["settings"]
    last = root.locator(".drawing [role=button]").last
    last.locator(".box, .square").tap()
    assert last.get_attribute("data-name") in check(explorer, root)["marked"]
    reset_button(root).tap()
    assert state_of(root) == start
    assert root.evaluate("(root) => root.scrollWidth <= root.clientWidth")


def a_click_takes_up_a_slider(page, position, explorer):
    root = page.locator(".explorer").nth(position)
    start = check(explorer, root)
    for slider in reversed([each for each in sliders(explorer) if each.changes]):
        # Two sliders that share an element take turns.
        rivals = [each.name for each in sliders(explorer) if each.changes == slider.changes]
        for _ in rivals:
            element(root, slider.changes[-1]).locator(".box, .square").click()
            if state_of(root)["inUse"] == slider.name:
                break
        state = check(explorer, root)
        assert (state["inUse"], state["settings"]) == (slider.name, start["settings"])
        assert sorted(state["marked"]) == sorted(slider.changes)
        expect(root.locator(f'[name="{slider.name}"]')).to_be_focused()


@pytest.mark.parametrize("name", dict.fromkeys(name for name, _, _ in EXPLORERS))
@pytest.mark.parametrize(
    ("device", "uses"),
    [
        # The corners come last, because they leave the sliders moved.
        (
            {"height": 720, "typeset": False},
            [
                with_a_chart_in_sight,
                each_control_by_keyboard,
                a_click_takes_up_a_slider,
                by_typing,
                every_corner_of_the_sliders,
            ],
        ),
        (
            {"width": 390, "height": 664, "has_touch": True, "is_mobile": True},
            [with_a_chart_in_sight, by_touch],
        ),
    ],
    ids=["desk", "phone"],
)
def test_a_chapters_explorers(visit, subtests, name, device, uses):
    """One visit serves them all, since a chapter takes seconds to load."""
    page = visit(name, **device)
    for position, explorer in [(i, each) for chapter, i, each in EXPLORERS if chapter == name]:
        for use in uses:
            with subtests.test(use.__name__, explorer=position):
                use(page, position, explorer)


@pytest.mark.parametrize(
    ("name", "named"),
    [
        ("belousenko", {"load": [3], "source": [0.25], "hubs": [3], "t": [2000], "b": [0.5]}),
        ("kovalev-serdyuk", {"failure": [0.1, 10], "repair": [10]}),
        ("czursinow-kowalow", {"bus": [1e-7], "repair": [0.1]}),
        ("sydor", {"t": [8760 / 2]}),
    ],
)
def test_a_slider_stops_at_the_values_that_the_prompts_name(visit, name, named):
    page = visit(name, typeset=False)
    for slider, values in named.items():
        stops = page.locator(f"[name={slider}]").first.evaluate(
            """(handle) => Array.from({ length: Math.min(+handle.max + 1, 80) }, (_, stop) => {
              handle.value = stop;
              handle.dispatchEvent(new Event("input"));
              return Number(handle.parentElement.querySelector(".setting").dataset.value);
            })"""
        )
        assert set(values) <= set(stops), slider


def test_a_chart_with_nothing_to_mark_says_why(visit):
    root = visit("belousenko", typeset=False).locator(".explorer:has([name=c])")
    for field, typed in zip(
        root.locator(".setting").all(), ["0.99", "0.5", "5×10^-1"], strict=True
    ):
        field.fill(typed)
        field.press("Enter")
    assert state_of(root)["settings"] == {"a": 0.99, "b": 0.5, "c": 0.5}
    expect(root.locator(".chart .note")).to_have_text(["", "No solution at these settings", ""])
    expect(root.locator(".chart .note").nth(1)).to_be_visible()


def test_an_element_is_chosen_on_the_circuit_or_in_the_list(visit):
    root = visit("kovalev-serdyuk", typeset=False).locator(".explorer:has([name=element])")
    assert state_of(root)["marked"] == ["43"]
    element(root, "40").press("Enter")
    expect(root.locator("[name=element]")).to_have_value("40")
    expect(element(root, "40")).to_be_focused()
    root.locator("[name=failure]").press("End")
    expect(element(root, "40")).to_contain_text("λ 0.0445")  # a hundred times the table's
    root.locator("[name=element]").select_option("13")
    assert state_of(root)["marked"] == ["13"]
    expect(element(root, "40")).to_contain_text("λ 4.45×10⁻⁴")


def test_the_tree_that_is_drawn_is_the_chosen_one_or_the_best(visit):
    page = visit("sydor", typeset=False)
    ageing, shapes = (page.locator(f".explorer:has([name={n}])") for n in ("shape", "panels"))
    expect(ageing.locator(".drawing .square")).to_have_count(1 + 2 + 6)
    ageing.locator("[name=shape]").select_option("6, 2, 2")
    expect(ageing.locator(".drawing .square")).to_have_count(1 + 6 + 12)
    expect(shapes.locator(".heading")).to_contain_text("1, 1, 24")
    expect(shapes.locator(".drawing .square")).to_have_count(1 + 1 + 1)
    shapes.locator("[name=k]").press("ArrowLeft")
    expect(shapes.locator(".heading")).to_contain_text("24, 1, 1")
    expect(shapes.locator(".drawing .square")).to_have_count(1 + 24 + 24)
    expect(shapes.locator(".drawing .leaf")).to_have_count(24)


def test_a_side_that_would_be_negative_is_crossed_out(visit):
    root = visit("kovalev-serdyuk", typeset=False).locator(".explorer:has([name=mu_c])")
    root.locator("[name=mu_c]").press("End")
    expect(root.locator(".line.failed")).to_have_text("✗ abμ −0.13")  # (0.1 + 0.14 − 0.5) / 2


@pytest.mark.parametrize(
    ("name", "control", "reason"),
    [
        ("kovalev-serdyuk", "mu_c", "triangle inequality"),
        ("czursinow-kowalow", "tie", "the tie d fails too often during one repair of bus m"),
        ("belousenko", "a", "which makes side bc negative"),
    ],
)
def test_no_solution_is_explained_in_words(visit, name, control, reason):
    page = visit(name, typeset=False)
    page.locator(f'[name="{control}"]').press("End")
    live = page.locator(f'.live:has([name="{control}"])')
    expect(live.locator(".remark")).to_contain_text(reason)
    expect(live).not_to_contain_text("NaN")
