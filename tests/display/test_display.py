import xml.etree.ElementTree as ET

import pytest
from bs4 import BeautifulSoup

from reliability.display import (
    Chart,
    Choice,
    Explorer,
    Slider,
    bars,
    circuit,
    figure,
    number,
    table,
)
from reliability.display._explorer import STATIC_PAGE
from reliability.display.chapters.kovalev_serdyuk import STAR_EXPLORER
from reliability.network import Network

HOSTILE = '</script><b>$x^$ & "Łódź"'


@pytest.mark.parametrize(
    ("value", "digits", "text"),
    [
        (0, 3, "0"),
        (0.99996, 3, "1.00"),
        (-0.00099996, 3, "−0.00100"),
        (1e6, 2, "1.0×10⁶"),
        (26891, 2, "27,000"),
    ],
)
def test_numbers(value, digits, text):
    assert number(value, digits) == text


def test_text_stays_text_in_tables_and_drawings():
    network = Network([(HOSTILE, HOSTILE, "T")], HOSTILE, "T")
    drawings = circuit(network, {HOSTILE: (0, 0), "T": (3, 0)}), bars({HOSTILE: 1}, "x")
    for drawing in drawings:
        assert HOSTILE in list(ET.fromstring(drawing.svg).itertext())
    for html in (
        table([HOSTILE], [[HOSTILE]], HOSTILE),
        figure(*drawings, caption=HOSTILE, alt=HOSTILE),
    ):
        page = BeautifulSoup(html.markup, "html.parser")
        assert page.figcaption.text == HOSTILE
        assert not page("b")


def test_text_stays_text_in_an_explorer(monkeypatch):
    monkeypatch.setenv(STATIC_PAGE, "1")
    x = Slider("x", HOSTILE, HOSTILE, 1, 10, 2)
    controls = [x, Choice("c", HOSTILE, {HOSTILE: 1})]
    explorer = Explorer(
        HOSTILE, controls, lambda x, c: {HOSTILE: x * c}, {HOSTILE: ""}, [Chart(x, [HOSTILE], "y")]
    )
    markup = explorer._repr_mimebundle_()["text/html"]
    assert markup.count("</script>") == 1
    assert "<b>" not in markup


def test_widgets_are_independent_explain_refusals_and_reset():
    first, second = STAR_EXPLORER.widget(), STAR_EXPLORER.widget()
    *_, arm_c, reset, results = first.children
    assert "0.045000 /h" in results.value  # (0.1 + 0.14 − 0.15) / 2
    arm_c.value = 0.5
    assert "triangle inequality" in results.value
    assert "no solution" not in second.children[-1].value
    reset.click()
    assert results.value == second.children[-1].value


def test_bad_declarations_are_refused():
    with pytest.raises(ValueError, match="must start between"):
        Slider("x", "x", "", 1, 2, 3)
    with pytest.raises(ValueError, match="low must be positive"):
        Slider("x", "x", "", 0, 2, 1)
    with pytest.raises(ValueError, match="no node 'T'"):
        circuit([("x", "S", "T")], {"S": (0, 0)})
