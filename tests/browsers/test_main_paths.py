"""What most readers do, in Firefox, WebKit and Chromium: ``make test-browsers``."""

import itertools
import json
import time
from pathlib import Path

import pytest

from reliability.display.chapters.kovalev_serdyuk import ELEMENT_EXPLORER
from tests.book.pages import SITE
from tests.book.test_keeping import PREPARED
from tests.browsers.drivers import PATIENCE

# The drivers' own faults: Selenium's for WebKit, and Marionette's while it waits for Firefox.
pytestmark = pytest.mark.filterwarnings(
    "ignore:setting remote_server_addr:DeprecationWarning", "ignore:unclosed:ResourceWarning"
)

ENTER, ESCAPE, HOME = "\ue007", "\ue00c", "\ue011"
DISK = SITE.as_uri()
_FIRST_READOUT = "Number(document.querySelector('.live .readouts td').dataset.value)"
_SCORES = "[...document.querySelectorAll('.scores [data-value]')].map((e) => +e.dataset.value)"
_VISITS = itertools.count()
_NOTEBOOK = SITE / "notebooks/reduce-it-yourself.ipynb"


def text(selector):
    return f"document.querySelector({selector!r}).textContent"


def in_sight(element):
    """Whether the element is what a reader sees at its top left corner."""
    return f"""((element) => {{
      const {{ left, top }} = element.getBoundingClientRect();
      return top >= 0 && element.contains(document.elementFromPoint(left + 5, top + 5));
    }})({element})"""


def settle(reader):
    """Wait until the formulas are typeset, and so nothing more will move."""
    reader.wait_for("document.readyState === 'complete'")
    reader.run("Promise.resolve(window.MathJax?.startup.promise).then(() => window.settled = true)")
    reader.wait_for("window.settled")


def open_page(reader, name, site=DISK, anchor=""):
    """A new visit, with nothing kept from an earlier test."""
    reader.go(f"{site}/{name}.html?visit={next(_VISITS)}{anchor}")
    settle(reader)
    reader.run("window.errors = []; addEventListener('error', (e) => errors.push(e.message))")


@pytest.fixture(autouse=True)
def without_errors(reader):
    yield
    errors = reader.value("window.errors ?? []")
    reader.run("sessionStorage.clear(); Storage.prototype.setItem = () => {}")
    assert errors == []


def press_a_step(reader, words):
    reader.find(f".marker[aria-label*='{words}'] text").click()


def test_formulas_a_slider_a_typed_value_a_solution_and_a_projector(reader, served):
    open_page(reader, "vasiliu", served)
    assert reader.value("document.querySelectorAll('article mjx-container').length") > 50
    untypeset = "article .math:not(:has(mjx-container)), mjx-merror"
    assert reader.value(f"document.querySelector('{untypeset}')") is None

    def bridge(tie):
        return pytest.approx(tie * 0.99**2 + (1 - tie) * (1 - 0.19**2))

    assert reader.value(_FIRST_READOUT) == bridge(0.9)
    reader.find("[name=e5]").send_keys(HOME)
    assert reader.value(_FIRST_READOUT) == bridge(0.01)
    field = reader.find(".control:has([name=e5]) .setting")
    reader.run("document.querySelector('.control:has([name=e5]) .setting').value = ''")
    field.send_keys(f"0.375{ENTER}")
    assert reader.value(_FIRST_READOUT) == bridge(0.375)

    reader.find(".solution > .admonition-title").click()
    assert not reader.value("document.querySelector('.solution').matches('.toggle-hidden')")

    top = "Math.round(document.querySelector('.explorer').getBoundingClientRect().top)"
    # An iPhone has no full screen, and WebKit's driver hangs on leaving one on a bare X display.
    reader.run("if (navigator.vendor.includes('Apple')) delete Element.prototype.requestFullscreen")
    present = reader.find(".explorer .present")
    place = reader.value(top)
    present.click()
    for part in (".drawing > svg", ".control", ".uplot", ".live .readouts", ".prompter"):
        box = f"document.querySelector('.presenting {part}').getBoundingClientRect()"
        reader.wait_for(f"{box}.height > 20 && {box}.bottom <= innerHeight")
    reader.find(".presenting [name=e5]").send_keys(ESCAPE)
    reader.wait_for(f"!document.querySelector('.presenting') && Math.abs({top} - {place}) < 2")
    assert reader.value(_FIRST_READOUT) == bridge(0.375)


def test_a_line_fails(reader):
    open_page(reader, "index")
    for line in ("e1", "e4"):
        reader.find(f".hands-on .line[data-name={line}] .name").click()
    assert "e1 and e4 are a minimal cut" in reader.value(text(".hands-on .verdict"))


def test_the_bridge_reduces_and_the_work_outlasts_a_reload(reader):
    open_page(reader, "reduce-it-yourself")
    for step in ("to a star", "in series", "in series", "in parallel", "in series"):
        press_a_step(reader, step)
    assert reader.value(text(".hands-on .verdict")).startswith("Done")
    assert reader.value(_SCORES)[3] == pytest.approx(0.978775, abs=5e-7)
    reader.run("location.hash = 'exercises'")
    reader.driver.refresh()
    reader.wait_for(f"{text('.hands-on .verdict')}.startsWith('Done')")


def test_a_link_of_an_earlier_release_opens_and_a_damaged_one_says_so(reader):
    links = json.loads((Path(__file__).parents[1] / "book/old_links.json").read_text("utf-8"))
    link = links["a reader's own network"]
    open_page(reader, "reduce-it-yourself", anchor=link["address"])
    assert reader.value(_SCORES) == pytest.approx(link["scores"], rel=1e-9)
    reader.run("location.hash = location.hash.replace('network', 'netwrk')")
    reader.wait_for(f"{text('.hands-on .verdict')}.includes('damaged')")


@pytest.mark.parametrize("route", ["disk", "server"])
def test_a_prepared_explorer_agrees_with_its_controls_after_back(reader, served, route):
    """A page from a server can come back from the browser's cache, and one from disk may not."""
    open_page(reader, "kovalev-serdyuk", served if route == "server" else DISK, PREPARED)
    reader.wait_for(in_sight("document.querySelector('.explorer .title')"))
    controls = "[...document.querySelector('.controls').querySelectorAll('input, select')]"
    assert reader.value(f"{controls}.slice(0, 3).map((c) => c.value)") == [
        "40",
        "as printed",
        "12.5",
    ]
    reader.find(".explorer .line[data-name='13'] .name").click()
    reader.find("[name=repair]").send_keys(HOME)
    before = reader.value(f"{controls}.map((control) => control.value)")

    reader.find(".site-downloads [href='install.html']").click()
    reader.wait_for("document.title.includes('Installing') && document.readyState === 'complete'")
    reader.back()
    reader.wait_for("document.querySelector('.explorer.awake')")
    settle(reader)
    assert reader.value(f"{controls}.map((control) => control.value)") == before
    table = ELEMENT_EXPLORER.controls[1].options["as printed"]
    exact = ELEMENT_EXPLORER.evaluate(element="13", table=table, failure=12.5, repair=0.1)
    assert reader.value(_FIRST_READOUT) == pytest.approx(exact.values["Exact λ"], rel=1e-9, abs=0)


def test_a_link_opens_the_fold_or_the_solution_that_hides_its_equation(reader):
    open_page(reader, "belousenko", anchor="#paper-eq-11")
    reader.wait_for(in_sight("document.getElementById('paper-eq-11').closest('.math')"))
    hidden = "document.querySelector('.solution .math')"
    reader.run(f"location.hash = {hidden}.id ||= 'in-a-solution'")
    reader.wait_for(f"!{hidden}.closest('.toggle-hidden')")
    reader.wait_for(in_sight(hidden))


def test_a_practice_answer_is_marked(reader):
    open_page(reader, "practice")
    reader.find(".practice .another button").click()
    reader.wait_for(f"{text('.practice .another')}.includes('Problem')")
    answer = reader.value(
        "JSON.parse(document.querySelector('.practice form').dataset.marking).answer"
    )
    for typed, verdict in ((answer / 3, "Not right."), (answer, "Right.")):
        field = reader.find(".practice form input")
        field.clear()
        field.send_keys(f"{typed:.6g}{ENTER}")
        reader.wait_for(f"{text('.practice form .verdict')}.startsWith('{verdict}')")


@pytest.mark.parametrize("route", ["disk", "server"])
def test_a_download_arrives(reader, served, route):
    open_page(reader, "reduce-it-yourself", served if route == "server" else DISK)
    for clicked, name, is_whole in (
        ("//button[.='Download as CSV']", "network.csv", lambda got: got.endswith(b",0.9\r\n")),
        ("//a[.='complete']", _NOTEBOOK.name, lambda got: got == _NOTEBOOK.read_bytes()),
    ):
        file = reader.downloads / name
        reader.find(clicked).click()
        deadline = time.monotonic() + PATIENCE
        while not (file.exists() and is_whole(file.read_bytes())):
            assert time.monotonic() < deadline, f"{name} did not arrive"
            time.sleep(0.05)
        file.unlink()
