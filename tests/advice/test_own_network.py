import networkx as nx
import numpy as np
import pytest

from reliability.network import ExactSolver, Network, reduce, solve
from reliability.repairable import Rates
from tests import oracles
from tests.advice.search import assert_reached


def errors(network, p, seeds=(None,)):
    exact = ExactSolver(network).unreliability(p)
    return np.array([reduce(network, p, seed=s).result.unreliability / exact - 1 for s in seeds])


def grid(side):
    return Network.from_graph(nx.grid_2d_graph(side, side), (0, 0), (side - 1, side - 1))


class TestShares:
    """An element's shares of the outage time and of the outages differ by its repair rate alone."""

    STATED = ("own-network", "With equal repair times the two kinds of share rank the lines alike")

    def test_however_unequal_the_failure_rates(self):
        solver, random = ExactSolver(grid(3)), np.random.default_rng(0)
        names = solver.network.names
        for failures in 10 ** random.uniform(-4, 4, (20, len(names))):
            rates = {name: Rates(x, 876) for name, x in zip(names, failures.tolist(), strict=True)}
            elements = solve(
                solver.network, rates, cuts=1, exact_only=True
            ).weak_points.weakest_elements
            ratios = [each.share / each.share_of_outages for each in elements]
            assert ratios == pytest.approx([ratios[0]] * len(names))

    def test_a_slow_repair_breaks_it(self):
        solver = ExactSolver(Network(oracles.rows_of("a:S-X b:X-Y transformer:Y-T"), "S", "T"))
        rates = {"a": Rates(0.5, 876), "b": Rates(0.3, 876), "transformer": Rates(0.02, 12)}
        elements = solve(
            solver.network, rates, cuts=1, exact_only=True
        ).weak_points.weakest_elements
        fewest_outages = min(elements, key=lambda each: each.share_of_outages)
        assert elements[0].element == fewest_outages.element == "transformer"


class TestTwoDesigns:
    """Which design suits which customer rests on the repair times, and not on the circuit alone."""

    STATED = ("own-network", "a cold store that can ride out a day wants the spare")
    LINES = "L1:S-3 L6:S-3 L2:S-4 L7:S-4 L4:3-4 L5:3-5 L8:4-5 T1:5-W"
    FAILURES = (1.5, 1.5, 5, 5, 1, 1, 1, 0.02, 0.02)

    def outages(self, feed, hours, longer_than):
        """How many such outages the works has in a year, summed over its cuts."""
        rows = oracles.rows_of(f"{self.LINES} T2:{feed}-W")
        failure = {row[0]: rate for row, rate in zip(rows, self.FAILURES, strict=True)}
        total = 0
        for cut in oracles.minimal_cuts(rows, "S", "W"):
            repair = sum(1 / hours.get(name, 10) for name in cut)
            down = np.prod([failure[name] * hours.get(name, 10) / 8760 for name in cut])
            total += 8760 * down * repair * np.exp(-longer_than * repair)
        return total

    @pytest.mark.parametrize(
        ("to_mend_a_line", "rides_out", "better"),
        [(10, 0, "feed"), (10, 12, "feed"), (10, 24, "spare"), (500, 0, "feed"), (500, 24, "feed")],
    )
    def test_the_better_design(self, to_mend_a_line, rides_out, better):
        lines = dict.fromkeys(["L5", "L8"], to_mend_a_line)
        designs = {
            "spare": self.outages(5, lines | {"T1": 50, "T2": 50}, rides_out),
            "feed": self.outages(4, lines | {"T1": 500, "T2": 500}, rides_out),
        }
        assert min(designs, key=designs.get) == better


class TestSeeds:
    """Orders that disagree show an error. Orders that agree do not show that there is none."""

    STATED = ("large-networks", "they can also agree and all be wrong")
    SEEDS = (None, *range(10))

    @pytest.mark.filterwarnings("ignore::reliability.repairable.RangeWarning")
    def test_with_repair_they_can_all_give_one_wrong_answer(self):
        graph = nx.cycle_graph(40)
        network, line = Network.from_graph(graph, 0, 20), Rates(1e-3, 0.1)
        exact = ExactSolver(network).steady_state(line).failure_rate
        for seed in self.SEEDS:
            error = reduce(network, line, seed=seed).result.failure / exact - 1
            assert error == pytest.approx(0.308, abs=1e-3)

    def test_without_repair_they_can_all_be_too_hopeful(self):
        lines = ["Sa", "Sb", "Sd", "ab", "ac", "ad", "bc", "bd", "cd", "cT", "dT"]
        network = Network([(line, *line) for line in lines], "S", "T")
        assert errors(network, 0.85, self.SEEDS).max() < -0.02


class TestSize:
    """Corner to corner on a grid of equal, good elements, the default order is within 4%."""

    STATED = ("large-networks", "no $q$ above a tenth, these grids stay within 4%")
    LARGEST_SIDE = 10
    LARGEST_Q = 0.1
    BOUND = 0.04

    def test_the_bound(self):
        cases = [(side, q) for side in (3, 5) for q in (1e-4, 0.01, self.LARGEST_Q)]
        cases.append((self.LARGEST_SIDE, self.LARGEST_Q))
        assert_reached(max(abs(errors(grid(n), 1 - q)[0]) for n, q in cases), self.BOUND)

    def test_poorer_elements_break_it(self):
        assert errors(grid(6), 1 - 2 * self.LARGEST_Q)[0] < -self.BOUND

    def test_unequal_elements_break_it(self):
        network, random = grid(4), np.random.default_rng(0)
        draws = random.choice([1 - self.LARGEST_Q, 0.99, 0.999], (40, len(network.names)))
        found = [errors(network, dict(zip(network.names, p, strict=True))) for p in draws.tolist()]
        assert np.abs(found).max() > self.BOUND

    def test_errors_compound_in_parallel_and_not_in_series(self):
        def bridges(ends):
            rows = []
            for i, (start, end) in enumerate(ends):
                at = {"A": start, "B": end, "C": ("C", i), "D": ("D", i)}
                rows += [((name, i), at[u], at[v]) for name, u, v in oracles.BRIDGE]
            return Network(rows, 0, ends[-1][1])

        (one,) = errors(bridges([(0, 1)]), 0.9)
        assert errors(bridges([(0, 1)] * 5), 0.9)[0] == pytest.approx((1 + one) ** 5 - 1)
        assert one < errors(bridges([(i, i + 1) for i in range(5)]), 0.9)[0] < 0
