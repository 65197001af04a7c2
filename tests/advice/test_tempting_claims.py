"""Rules that look true and are not. Each test is the counter-example behind a proviso."""

import math
from fractions import Fraction

import networkx as nx
import pytest

from reliability.network import Network, bounds, reduce
from reliability.nonrepairable import delta_to_centred_star
from reliability.papers import belousenko
from reliability.repairable import delta_to_star, star_to_delta
from tests import oracles
from tests.oracles import in_parallel, in_series

pytestmark = pytest.mark.filterwarnings("ignore::reliability.repairable.RangeWarning")


def exact_rate(rows, source, target, rates):
    return float(oracles.steady_state(rows, source, target, rates)[3])


def bridge_q(p1, p2, p3, p4, p5):
    """By the star on the triangle ACD, and exactly."""
    a, c, d = oracles.star_of(p1, p5, p4)
    p = dict(zip("12345", (p1, p2, p3, p4, p5), strict=True))
    by_star = 1 - a * (1 - (1 - c * p2) * (1 - d * p3))
    return float(by_star), 1 - oracles.reliability(oracles.BRIDGE, "A", "B", p)


class TestStoppingAtOneLongerCut:
    STATED = ("which-method", "So bound the omitted cuts *together*")

    def test_thousands_of_negligible_cuts_outweigh_the_list(self):
        q = Fraction(1, 1000)
        exact = 1 - (1 - q**2) * (1 - (1 - (1 - q) ** 20) ** 3)
        assert float(exact / q**2) == pytest.approx(8.78, abs=0.005)
        assert exact < q**2 + (62 * q) ** 3 / 6


class TestFinishingExactly:
    """The limit for star to triangle needs the two rules to finish, and they can move it far."""

    STATED = ("which-method", "Finish by the two rules or by cuts, and never exactly")

    def test_an_equal_bridge(self):
        line = (1e-3, 0.1)
        side = star_to_delta(line, line, line).ab
        true = exact_rate(oracles.BRIDGE, "A", "B", dict.fromkeys("12345", line))
        rows = oracles.rows_of("x:A-B y:A-D z:D-B 4:A-D 3:D-B")
        rates = dict.fromkeys("xyz", side) | dict.fromkeys("43", line)
        by_the_rules = in_parallel(side, in_series(*[in_parallel(side, line)] * 2))[0]
        assert in_parallel(line, line)[0] / line[0] == pytest.approx(0.02)
        assert exact_rate(rows, "A", "B", rates) / true - 1 == pytest.approx(-0.178, abs=1e-3)
        assert by_the_rules / true - 1 == pytest.approx(0.0055, abs=1e-4)


class TestCheckingBeforeMerging:
    STATED = ("which-method", "no $\\lambda$ above the lowest $\\mu$. Check these after merging")

    def test_a_tie_of_nine_sections(self):
        section, near, far = (1e-3, 1), (1e-6, 1e-3), (1e-7, 1)
        tie = in_series(*[section] * 9)
        assert section[0] <= near[1] < tie[0]
        a, c, d = delta_to_star(near, tie, near)
        method = in_series(a, in_parallel(in_series(c, far), in_series(d, far)))[0]
        # Nine sections in series are exactly one element with this λ and availability.
        exact_tie = tie[0], tie[0] / (1.001**9 - 1)
        rates = dict(zip("14523", (near, near, exact_tie, far, far), strict=True))
        total_u = 9e-3 + 2e-3 + 2e-7
        assert method / exact_rate(oracles.BRIDGE, "A", "B", rates) - 1 > 5 * 1.1 * total_u


class TestPlanarWithSeveralSources:
    STATED = ("large-networks", "drawn without crossings once its sources are joined")

    def test_a_grid_with_two_sources(self):
        graph, sources = nx.grid_2d_graph(5, 5), [(0, 0), (2, 2)]
        assert nx.is_planar(graph)
        assert not nx.is_planar(nx.contracted_nodes(graph, *sources))
        assert reduce(Network.from_graph(graph, sources, (4, 4)), 0.9).result is None


class TestOneCrew:
    STATED = ("primer", "Every failed element is under repair at once")

    def test_two_cables_are_down_twice_as_long(self):
        u = Fraction(1, 2 * 876)
        # The chain's flows balance between none, one and two cables down.
        one_crew, two_crews = 2 * u**2 / (1 + 2 * u + 2 * u**2), (u / (1 + u)) ** 2
        assert [round(x * 8760 * 3600, 1) for x in (one_crew, two_crews)] == [
            Fraction("20.5"),
            Fraction("10.3"),
        ]


class TestThePapersRange:
    STATED = ("kovalev-serdyuk", "The first two keep that condition at every step")

    @staticmethod
    def least_ratio(*elements):
        return min(mu / lam for lam, mu in elements)

    def least_in_the_hubs(self, outer, inner):
        ab, bc, _ = star_to_delta(outer, inner, inner)
        return self.least_ratio(ab, bc, outer, inner)

    def test_what_each_hard_network_feeds_to_the_two_rules(self):
        near, tie, far = (1e-6, 1e-3), (0.1, 10), (1e-6, 0.1)
        assert self.least_ratio(near, tie, far, *delta_to_star(near, tie, near)) == pytest.approx(
            100
        )
        assert self.least_in_the_hubs((1e-8, 1e-4), (1e-4, 1)) == pytest.approx(100)
        assert self.least_ratio(in_series(*[(1e-3, 0.1)] * 20)) == pytest.approx(5)
        assert self.least_in_the_hubs((1e-5, 0.1), (1e-3, 0.1)) == pytest.approx(1)


class TestCentredStarWithFailingCorners:
    STATED = ("vasiliu", "in any network, provided that the three corners cannot fail")

    def test_a_bridge_whose_middle_buses_fail(self):
        buses = oracles.rows_of("C:C D:D")
        star = oracles.rows_of("a:A-O c:C-O d:D-O o:O 2:C-B 3:D-B") + buses
        p = dict.fromkeys("12345CD", 0.99)
        p |= dict(zip("acdo", delta_to_centred_star(0.99, 0.99, 0.99), strict=True))
        by_star, exact = (
            1 - oracles.reliability(rows, "A", "B", p) for rows in (star, oracles.BRIDGE + buses)
        )
        assert by_star / exact - 1 == pytest.approx(-0.28, abs=0.005)


class TestErrorInProportion:
    STATED = ("vasiliu", "the share on the chart grows faster still")

    def test_doubling_e2(self):
        (star, exact), (star_after, exact_after) = (
            bridge_q(0.9, p2, 0.9, 0.9, 0.9) for p2 in (0.45, 0.9)
        )
        assert (star_after - exact_after) / (star - exact) == pytest.approx(2)
        assert star / exact - 1 == pytest.approx(-0.00213, abs=1e-5)
        assert star_after / exact_after - 1 == pytest.approx(-0.01371, abs=1e-5)


class TestTheBestTriangle:
    STATED = ("vasiliu", "and yet it errs about two hundred times as much")

    def test_the_triangle_with_the_smaller_largest_q(self):
        q1, q2, q3, q4, q5 = 0.01, 0.02, 2.5e-5, 0.01, 0.001
        assert max(q1, q4, q5) < max(q2, q3, q5)
        acd, cdb = (
            math.dist(*zip(bridge_q(*(1 - q for q in each))))
            for each in [(q1, q2, q3, q4, q5), (q2, q1, q4, q3, q5)]
        )
        assert acd / cdb == pytest.approx(200, rel=0.05)


class TestWorstSide:
    STATED = ("belousenko", "While $s$ is small, the cubic gives about the same")

    @staticmethod
    def cubic_over_s(a, b, c):
        return float(1 - oracles.triangle_of(1 - a, 1 - b, 1 - c)[0]) / math.sqrt(a * b / c)

    @pytest.mark.parametrize("arms", [(0.01, 0.01, 0.01), (3e-3, 3e-3, 1e-3), (0.01, 1e-6, 1e-6)])
    def test_up_to_a_tenth(self, arms):
        assert self.cubic_over_s(*arms) == pytest.approx(1, abs=0.05)

    def test_not_for_the_lopsided_hub(self):
        assert self.cubic_over_s(0.03, 0.03, 0.001) == pytest.approx(0.658 / 0.949, abs=1e-3)


class TestWhoseGap:
    STATED = ("belousenko", "nearly all of it comes from the last step, the square roots")

    def test_the_two_cubics_alone(self):
        p = belousenko.reliabilities(2000)
        rows = oracles.rows_of("a:A-B b:B-C c:C-A d:A-B e:B-C f:C-A 6:B-C 7:B-T 9:C-T")
        sides = [side for hub in ("154", "238") for side in oracles.triangle_of(*map(p.get, hub))]
        cubics = oracles.reliability(rows, "A", "T", p | dict(zip("abcdef", sides, strict=True)))
        exact = oracles.reliability(belousenko.NETWORK.elements, "A", "T", p)
        assert float(cubics) == pytest.approx(0.707643, abs=1e-6)
        assert abs(cubics - exact) < abs(belousenko.hand_reduction(p) - exact) / 100


class TestTheStarsAreNotTheNarrowest:
    STATED = ("bounds", "whose bracket is over a hundred times narrower")

    def test_on_the_wide_grid(self):
        grid = Network.from_graph(nx.grid_2d_graph(16, 16), (0, 0), (15, 15))
        worst, best = bounds(grid, 0.9)
        lower, upper = (reduce(grid, 0.9, bound=each).result for each in ("lower", "upper"))
        assert lower.reliability < worst.reliability < best.reliability < upper.reliability
        assert upper.reliability - lower.reliability > 100 * (best.reliability - worst.reliability)


class TestBackwardsThroughARectifier:
    STATED = ("primer", "the model makes the design look better than it is")

    def test_a_tie_that_conducts_one_way(self):
        p = dict.fromkeys("12345", 0.9)
        both_ways = oracles.reliability(oracles.BRIDGE, "A", "B", p)
        one_way = sum(
            weight
            for up, weight, _ in oracles.states(oracles.BRIDGE, "A", "B", p)
            if any(set(path) <= up for path in ("12", "43", "153"))
        )
        assert one_way < both_ways


class TestConditioningWithFailingBuses:
    STATED = ("which-method", "Conditioning on a tie {ref}`eq-conditioning` | Perfect nodes")

    def test_the_formula_misses_most_of_q(self):
        p = dict.fromkeys("12345CD", 0.99)
        with_buses = oracles.BRIDGE + oracles.rows_of("C:C D:D")
        lines_only, exact = (
            1 - oracles.reliability(rows, "A", "B", p) for rows in (oracles.BRIDGE, with_buses)
        )
        assert lines_only < exact / 3


class TestMergingBeforeTheBracket:
    STATED = ("which-method", "the two rules are not exact, so do not merge first")

    def test_the_lower_end_passes_the_truth(self):
        line = (1e-3, 0.1)
        lam, mu = in_parallel(line, line)
        pair = oracles.rows_of("1:S-T 2:S-T")
        assert lam * mu / (lam + mu) > exact_rate(pair, "S", "T", dict.fromkeys("12", line))


class TestCutsWithABus:
    STATED = ("czursinow-kowalow", "Strike out any, like the bus $m$, that is a cut without it")

    def test_the_mine_without_l(self):
        mine = oracles.rows_of("b:m-n c:m-l d:n-l x:n-T y:l-T m:m n:n l:l")
        cuts = oracles.minimal_cuts(mine, "m", "T")
        left = oracles.minimal_cuts([row for row in mine if "l" not in row], "m", "T")
        assert {cut | {"l"} for cut in left - cuts} == {cut for cut in cuts if "l" in cut}
        assert frozenset("m") in left & cuts


class TestAWayBackThatLooksSafe:
    STATED = ("formula-sheet", "Even then it is far too hopeful unless")

    def test_small_sides_and_half_the_rate(self):
        outer, inner = (1e-12, 1e-4), (1e-6, 1)
        ab, bc, _ = star_to_delta(outer, inner, inner)
        assert all(0 < lam / mu < 0.0101 for lam, mu in (ab, bc))
        side = in_parallel(ab, ab)
        route = in_series(in_parallel(side, in_parallel(bc, bc, inner)), outer)
        method = in_parallel(side, side)[0] + in_parallel(route, route)[0]
        rates = {name: outer if name in "1279" else inner for name in "123456789"}
        exact = exact_rate(belousenko.NETWORK.elements, "A", "T", rates)
        assert method / exact == pytest.approx(0.5, abs=0.01)
