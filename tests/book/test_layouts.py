"""Circuits laid out with no positions given, as Chromium measures them."""

import itertools

import networkx as nx
import pytest

from reliability.display import circuit
from reliability.network import Network
from tests import oracles

SUBSTATION = [
    *((f"Transformer {i}", "33 kV busbar", "11 kV busbar") for i in range(4)),
    *((name, "11 kV busbar", "11 kV busbar") for name in ("spare bay", "test loop")),
    ("cable", "11 kV busbar", "Hospital, WEST WING"),
]
NETWORKS = {
    "parallel lines, loops and long names": Network(SUBSTATION, "33 kV busbar", SUBSTATION[-1][2]),
    "crossings": Network.from_graph(nx.complete_graph(5), 0, 4),
    "islands": Network(oracles.rows_of("a:S-x b:T-y c:y-z"), "S", "T"),
    "one line": Network(oracles.rows_of("a:S-T"), "S", "T"),
}
BOXES = """(what) => [...document.querySelectorAll(what)].map((each) => {
    const { left, right, top, bottom } = each.getBoundingClientRect();
    return [each.textContent.trim(), left, right, top, bottom];
})"""


@pytest.mark.parametrize("network", NETWORKS.values(), ids=NETWORKS)
def test_every_name_is_shown_apart_from_the_others_and_inside_the_frame(browser, network):
    with browser.new_page() as page:
        page.set_content(circuit(network).svg)
        ((_, left, right, top, bottom),) = page.evaluate(BOXES, "svg")
        labels = [label for label in page.evaluate(BOXES, "text") if label[0]]
    assert sorted(label[0] for label in labels) == sorted(
        map(str, (*network.names, *network.nodes))
    )
    for text, x0, x1, y0, y1 in labels:
        assert left <= x0 < x1 <= right, text
        assert top <= y0 < y1 <= bottom, text
    for (one, x0, x1, y0, y1), (other, u0, u1, v0, v1) in itertools.combinations(labels, 2):
        assert x1 <= u0 or u1 <= x0 or y1 <= v0 or v1 <= y0, (one, other)


def test_a_large_network_needs_positions():
    with pytest.raises(ValueError, match="give positions, or a network of 1 to 40 lines"):
        circuit(Network.from_graph(nx.path_graph(42), 0, 41))
