import numpy as np
import pytest

from reliability.network import ExactSolver, Network
from reliability.papers import czursinow_kowalow as paper
from reliability.repairable import Rates, parallel
from tests.advice.networks import ANY_REPAIR_RATE, named
from tests.advice.search import assert_reached, span

# At the edge of the domain an arm, which holds more than its bus, is just out of range.
pytestmark = pytest.mark.filterwarnings("ignore::reliability.repairable.RangeWarning")

MINE = ExactSolver(paper.NETWORK)
#: The domain of every statement here: the largest λ of all, over the smallest μ of all.
FAILURES_IN_THE_SLOWEST_REPAIR = 0.01


def error(rates):
    return paper.hand_reduction(rates).failure / MINE.steady_state(rates).failure_rate - 1


def span_in_the_domain(measure):
    def of_cases(cases):
        failures, repairs = np.split(cases, 2)
        return measure(named(MINE, map(Rates, failures * repairs.min(axis=0), repairs)))

    ranges = [(1e-10, FAILURES_IN_THE_SLOWEST_REPAIR)] * 8 + [ANY_REPAIR_RATE] * 8
    return span(of_cases, ranges, rounds=20)


class TestHalfSum:
    """On the bridge the method is too low by at most the half-sum, and too high by at most 5%."""

    STATED = (
        "which-method",
        r"From half too low to 5% too high; not low once the shortfall is added",
    )
    LOWEST, HIGHEST = -0.5, 0.05

    def test_the_exact_rate_never_passes_the_method_plus_the_half_sum(self):
        def margin(rates):
            corrected = paper.hand_reduction(rates).failure + paper.shortfall(rates)
            return corrected / MINE.steady_state(rates).failure_rate - 1

        low, _ = span_in_the_domain(margin)
        assert -1e-12 < low < 1e-6

    def test_the_error_without_the_half_sum(self):
        low, high = span_in_the_domain(error)
        assert_reached(low, self.LOWEST, share=0.95)
        assert_reached(high, self.HIGHEST, share=0.6)

    def test_it_says_nothing_beside_a_slow_repair(self):
        rates = dict.fromkeys("mnl", Rates(1e-14, 1)) | {"d": Rates(0.1, 10)}
        rates |= dict.fromkeys("bc", Rates(1e-6, 1e-3)) | dict.fromkeys("xy", Rates(1e-6, 0.1))
        assert paper.shortfall(rates) < 1e-6 * paper.hand_reduction(rates).failure
        assert error(rates) > 10 * self.HIGHEST


class TestDominatingBus:
    """If the source bus gives nine tenths of the result, the method is within 11%."""

    STATED = ("which-method", r"within 11% if the source bus gives nine tenths")
    SHARE_OF_THE_RESULT = 0.9
    BOUND = 0.11

    def dominates(self, rates):
        return rates["m"].failure >= self.SHARE_OF_THE_RESULT * paper.hand_reduction(rates).failure

    def test_the_bound(self):
        found = span_in_the_domain(
            lambda rates: np.where(self.dominates(rates), error(rates), np.nan)
        )
        assert_reached(max(map(abs, found)), self.BOUND)

    def test_a_slowly_repaired_bus_breaks_it(self):
        rates = dict.fromkeys("bcxy", Rates(1e-5, 1)) | dict.fromkeys("nl", Rates(1e-7, 1))
        rates |= {"d": Rates(1e-3, 1), "m": Rates(1e-5, 1e-3)}
        assert self.dominates(rates)
        assert error(rates) == pytest.approx(-0.5005, abs=1e-4)

    def test_a_bus_that_serves_another_line_breaks_it(self):
        bypassed = ExactSolver(Network([*paper.NETWORK.elements, ("z", "m", "T")], "m", "T"))
        line = paper.RATES["b"]
        exact = bypassed.steady_state({**paper.RATES, "z": line}).failure_rate
        assert paper.RATES["m"].failure >= self.SHARE_OF_THE_RESULT * exact
        assert parallel(paper.hand_reduction(), line).failure < exact / 100
