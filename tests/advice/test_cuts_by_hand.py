"""The primer's way to find the minimal cuts, and the two brackets, in exact arithmetic."""

import itertools
import math
import re
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from reliability.papers import kovalev_serdyuk
from tests import oracles
from tests.book.pages import source

SEVEN_LINES = oracles.rows_of("1:S-x 2:S-y 3:x-y 4:x-z 5:y-T 6:z-T 7:y-z")
THREE_FEEDERS = oracles.rows_of("1:S-x 2:S-y 3:S-z 4:x-y 5:y-z 6:x-T 7:z-T")
POWERS_OF_TEN = st.integers(-6, 2).map(lambda power: Fraction(10) ** power)
QUICK = settings(max_examples=60)


@st.composite
def networks(draw, most_buses=2):
    pairs = list(itertools.combinations("SxyzT", 2))
    lines = draw(st.lists(st.sampled_from(pairs), min_size=4, max_size=7))
    graph = nx.MultiGraph(lines)
    assume({"S", "T"} <= set(graph) and nx.is_connected(graph))
    buses = draw(st.sets(st.sampled_from(sorted(graph)), max_size=most_buses))
    return [(i, *ends) for i, ends in enumerate(lines)] + [
        (bus, bus, None) for bus in sorted(buses)
    ]


def cuts_by_splits(rows):
    """The primer's three steps. Each source side, with its cut or None if it is struck out."""
    graph = nx.MultiGraph([row[1:] for row in rows])
    inner = sorted(set(graph) - {"S", "T"})
    for size in range(len(inner) + 1):
        for side in ({"S", *chosen} for chosen in itertools.combinations(inner, size)):
            whole = all(nx.is_connected(graph.subgraph(each)) for each in (side, set(graph) - side))
            crossing = frozenset(name for name, a, b in rows if (a in side) != (b in side))
            yield frozenset(side), crossing if whole else None


def bracket_on_q(cuts, q, k):
    listed = sum(math.prod(q[name] for name in cut) for cut in cuts if len(cut) <= k)
    rest = sum(q.values()) ** (k + 1) / math.factorial(k + 1) * any(len(cut) > k for cut in cuts)
    return listed * math.prod(1 - each for each in q.values()), listed + rest


def bracket_on_rate(cuts, rates, k):
    u = [lam / mu for lam, mu in rates.values()]
    listed = oracles.by_cuts([cut for cut in cuts if len(cut) <= k], rates)
    rest = sum(lam for lam, _ in rates.values()) * sum(u) ** k / math.factorial(k)
    return listed / math.prod(1 + x for x in u), listed + rest * any(len(cut) > k for cut in cuts)


class TestSplits:
    STATED = ("primer", "These are the minimal cuts, each just once")

    @QUICK
    @given(networks(most_buses=0))
    def test_they_give_every_minimal_cut_once(self, rows):
        found = [cut for _, cut in cuts_by_splits(rows) if cut]
        assert len(found) == len(set(found))
        assert set(found) == oracles.minimal_cuts(rows, "S", "T")

    @pytest.mark.parametrize(
        ("caption", "rows"),
        [("The eight ways to split", SEVEN_LINES), ("The seven minimal cuts", THREE_FEEDERS)],
    )
    def test_the_tables_on_the_page(self, caption, rows):
        table = source("primer").split(f":::{{table}} {caption}")[1].split(":::")[0]
        shown = {
            frozenset(side.split(", ")): None if "struck" in cut else frozenset(cut.split(", "))
            for side, cut in re.findall(r"^\| (S(?:, \w)*) \|(?:.*\|)? (.*) \|$", table, re.M)
        }
        assert shown.items() <= dict(cuts_by_splits(rows)).items()
        assert set(shown.values()) - {None} == oracles.minimal_cuts(rows, "S", "T")


class TestBracketOnQ:
    STATED = ("primer", "the true $Q$ is certain to lie between two limits")

    @QUICK
    @given(networks(), st.integers(1, 3), st.data())
    def test_it_holds_for_any_elements_and_failing_buses(self, rows, k, data):
        q = {name: (odds := data.draw(POWERS_OF_TEN)) / (1 + odds) for name, *_ in rows}
        least, most = bracket_on_q(oracles.minimal_cuts(rows, "S", "T"), q, k)
        exact = 1 - oracles.reliability(rows, "S", "T", {name: 1 - q[name] for name in q})
        assert least <= exact <= most


class TestBracketOnTheRate:
    STATED = ("kovalev-serdyuk", "Then, whatever the rates,")

    @QUICK
    @given(networks(), st.integers(1, 3), st.data())
    def test_it_holds_for_any_rates_and_failing_buses(self, rows, k, data):
        rates = {name: (data.draw(POWERS_OF_TEN), data.draw(POWERS_OF_TEN)) for name, *_ in rows}
        least, most = bracket_on_rate(oracles.minimal_cuts(rows, "S", "T"), rates, k)
        assert least <= oracles.steady_state(rows, "S", "T", rates)[3] <= most


class TestBracketOnTheElevenLines:
    STATED = ("kovalev-serdyuk", "it is over two thirds as large as the answer")

    def test_the_last_term_with_the_cuts_of_up_to_three(self):
        rows, rates = kovalev_serdyuk.NETWORK.elements, kovalev_serdyuk.RATES
        cuts = oracles.minimal_cuts(rows, "S", "T")
        listed = oracles.by_cuts([cut for cut in cuts if len(cut) <= 3], rates)
        assert 2 / 3 < bracket_on_rate(cuts, rates, 3)[1] / listed - 1 < 1
