import xml.etree.ElementTree as ET

import pytest
from bs4 import BeautifulSoup

from reliability.display import (
    bars,
    circuit,
    figure,
    number,
    table,
)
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


@pytest.mark.parametrize(
    ("name", "written"),
    [("a\x00b\x1b[0m\x0b", "a\ufffdb\ufffd[0m\ufffd"), ("fill: #222833",) * 2, ("母線",) * 2],
)
def test_any_name_leaves_a_drawing_well_formed_and_is_not_rewritten(name, written):
    for drawing in circuit([(name, "S", "T")], {"S": (0, 0), "T": (3, 0)}), bars({name: 1}, "x"):
        assert written in list(ET.fromstring(drawing.svg).itertext())


def test_a_circuit_needs_every_nodes_position():
    with pytest.raises(ValueError, match="no node 'T'"):
        circuit([("x", "S", "T")], {"S": (0, 0)})
