from collections import Counter

import numpy as np
import pytest
import sympy

from reliability.network import ExactSolver, Network
from reliability.papers import kovalev_serdyuk as paper
from reliability.repairable import Rates, delta_to_star, parallel, series, star_to_delta
from tests import oracles
from tests.advice.networks import (
    ANY_REPAIR_RATE,
    BRIDGE,
    HUBS,
    TWO_HUBS,
    exact_rate,
    named,
    on_the_hubs,
    random_surroundings,
    rate_by_cuts,
    repaired,
)
from tests.advice.search import assert_reached, largest, span, within

pytestmark = pytest.mark.filterwarnings("ignore::reliability.repairable.RangeWarning")

ELEVEN = ExactSolver(paper.NETWORK)
PAPERS_U = (1e-7, 0.01)


def total_u(rates):
    return sum(each.failure / each.repair for each in rates)


def failures_in_the_slowest_repair(rates):
    failures, repairs = np.swapaxes(rates, 0, 1)
    return failures.max(axis=0) / repairs.min(axis=0)


def overlap_share(arms):
    """The largest ⟨bc⟩/λ_a: how often two arms fail together, against the third alone."""
    a, b, c = arms
    rotations = (a, b, c), (b, c, a), (c, a, b)
    return np.max([parallel(y, z).failure / x.failure for x, y, z in rotations], axis=0)


def has_a_triangle(arms):
    repairs = np.array([arm.repair for arm in arms])
    return repairs.sum(axis=0) > 2.000001 * repairs.max(axis=0)


def bridge_by_a_star(rates):
    e1, e4, e5, e2, e3 = rates
    a, c, d = delta_to_star(e1, e5, e4)
    return series(a, parallel(series(c, e2), series(d, e3))).failure


def eleven_by_stars(rates):
    return paper.hand_reduction(named(ELEVEN, rates))["system"].failure


def hubs_error(rates):
    one, two = (star_to_delta(*(rates[row] for row in arms)) for arms in HUBS)
    merged = parallel(one.ab, two.ab), parallel(one.bc, two.bc, rates[5]), parallel(one.ca, two.ca)
    a, b, c = delta_to_star(*merged)
    method = series(a, parallel(series(b, rates[6]), series(c, rates[8])))
    return method.failure / exact_rate(TWO_HUBS, rates) - 1


def chains(count, length):
    """A solver for equal chains in parallel, and the two rules applied to the same network."""
    rows = []
    for chain in range(count):
        nodes = ["S", *((chain, i) for i in range(1, length)), "T"]
        rows += [((chain, i), nodes[i], nodes[i + 1]) for i in range(length)]

    def by_the_rules(rates):
        return parallel(*(series(*rates[i : i + length]) for i in range(0, len(rows), length)))

    return ExactSolver(Network(rows, "S", "T")), by_the_rules


class TestSeriesAndParallel:
    """While Σu ≤ 0.1, λ is never too low, and λ and μ are each within 1.1 Σu."""

    STATED = ("which-method", r"$\Sigma u$ up to a tenth | High, by at most $1.1\,\Sigma u$")
    LARGEST_TOTAL_U = 0.1
    TIMES_TOTAL_U = 1.1

    def span(self, count, length, part):
        solver, by_the_rules = chains(count, length)

        def share(cases):
            rates = repaired(cases)
            exact = solver.steady_state(named(solver, rates))
            error = by_the_rules(rates)[part] / (exact.failure_rate, exact.repair_rate)[part] - 1
            return np.where(total_u(rates) <= self.LARGEST_TOTAL_U, error / total_u(rates), np.nan)

        size = count * length
        return span(share, [(1e-7, self.LARGEST_TOTAL_U)] * size + [ANY_REPAIR_RATE] * size)

    @pytest.mark.parametrize(("count", "length"), [(2, 1), (4, 1), (2, 3), (3, 2)])
    def test_the_failure_rate(self, count, length):
        low, high = self.span(count, length, part=0)
        assert low > -1e-6
        assert_reached(high, self.TIMES_TOTAL_U)

    def test_the_repair_rate(self):
        spans = [self.span(count, length, part=1) for count, length in [(1, 10), (2, 3)]]
        assert_reached(np.abs(spans).max(), self.TIMES_TOTAL_U, share=0.4)

    def test_a_limit_on_each_element_is_not_enough(self):
        solver, by_the_rules = chains(2, 20)
        rates = [Rates(1e-3, 0.1)] * 40
        error = by_the_rules(rates).failure / exact_rate(solver, rates) - 1
        assert error == pytest.approx(0.308, abs=1e-3)


class TestTriangleToStar:
    """In the paper's range, with no λ above the lowest μ, λ is too high by 0 to 1.1 Σu."""

    STATED = ("which-method", r"each $u$ up to a hundredth, no $\lambda$ above the lowest $\mu$")
    LARGEST_U = 0.01
    FAILURES_IN_THE_SLOWEST_REPAIR = 1
    TIMES_TOTAL_U = 1.1

    def span(self, solver, method, failures=FAILURES_IN_THE_SLOWEST_REPAIR):
        def share(cases):
            rates = repaired(cases)
            error = method(rates) / exact_rate(solver, rates) - 1
            inside = failures_in_the_slowest_repair(rates) <= failures
            return np.where(inside, error / total_u(rates), np.nan)

        size = len(solver.network.names)
        return span(share, [(1e-7, self.LARGEST_U)] * size + [ANY_REPAIR_RATE] * size)

    @pytest.mark.parametrize(
        ("solver", "method"), [(BRIDGE, bridge_by_a_star), (ELEVEN, eleven_by_stars)]
    )
    def test_a_whole_reduction(self, solver, method):
        low, high = self.span(solver, method)
        assert low > -1e-6
        assert_reached(high, self.TIMES_TOTAL_U)

    def test_one_step_in_any_network(self):
        def search(triangle, star, _):
            return self.span(
                triangle, lambda rates: rate_by_cuts(star, [*delta_to_star(*rates[:3]), *rates[3:]])
            )

        spans = [search(*each) for each in random_surroundings()]
        assert np.min(spans) > -1e-6
        assert_reached(np.max(spans), self.TIMES_TOTAL_U)

    def test_twice_as_many_failures_break_the_bound(self):
        _, high = self.span(BRIDGE, bridge_by_a_star, 2 * self.FAILURES_IN_THE_SLOWEST_REPAIR)
        assert high > self.TIMES_TOTAL_U

    def test_a_restless_tie_beside_slow_repairs(self):
        rates = [Rates(1e-6, 1e-3)] * 2 + [Rates(0.1, 10)] + [Rates(1e-6, 0.1)] * 2
        error = bridge_by_a_star(rates) / exact_rate(BRIDGE, rates) - 1
        assert error == pytest.approx(0.5055, abs=1e-4)


class TestStarToTriangle:
    """A step can make λ too low, by at most the largest ⟨bc⟩/λ_a of its star."""

    STATED = ("which-method", r"Low by at most the largest ratio")
    TIMES_OVERLAP_SHARE = 1
    LARGEST_OVERLAP_SHARE = 0.01
    LOWEST_ON_THE_TWO_HUBS = -0.02

    def test_one_step_in_any_network(self):
        def search(triangle, star, others):
            def share(cases):
                rates = repaired(cases)
                method = rate_by_cuts(triangle, [*star_to_delta(*rates[:3]), *rates[3:]])
                return (1 - method / exact_rate(star, rates)) / overlap_share(rates[:3])

            return largest(
                lambda cases: within(has_a_triangle(repaired(cases)[:3]), share, cases),
                [PAPERS_U] * (3 + others) + [ANY_REPAIR_RATE] * (3 + others),
            ).value

        found = max(search(*each) for each in random_surroundings())
        assert_reached(found, self.TIMES_OVERLAP_SHARE)

    def test_both_hubs(self):
        def shortfall(cases):
            rates = repaired(cases)
            inside = True
            for rows in HUBS:
                arms = [rates[row] for row in rows]
                inside &= has_a_triangle(arms) & (overlap_share(arms) <= self.LARGEST_OVERLAP_SHARE)
            return within(inside, lambda cases: -hubs_error(repaired(cases)), cases)

        found = largest(shortfall, [PAPERS_U] * 9 + [(0.01, 1)] * 9, draws=3000, rounds=25)
        assert_reached(-found.value, self.LOWEST_ON_THE_TWO_HUBS)

    def test_equal_repair_rates_are_not_enough(self):
        rates = on_the_hubs(Rates(1e-5, 0.1), Rates(1e-3, 0.1))
        assert hubs_error(rates) == pytest.approx(-0.7043, abs=1e-4)

    def test_equal_unavailabilities_are_not_enough(self):
        rates = on_the_hubs(Rates(1e-8, 1e-4), Rates(1e-4, 1))
        assert hubs_error(rates) == pytest.approx(-0.4998, abs=1e-4)


class TestSpuriousTerms:
    """The example's stars find every cut, and add 15 positive terms, each with a repeated u."""

    STATED = ("kovalev-serdyuk", "each with two or four more factors than a cut")
    CUTS = 16
    WITH_TWO_MORE_FACTORS, WITH_FOUR_MORE = 10, 5

    def test_against_enumerated_cuts(self):
        u = {name: sympy.Symbol(f"u{name}") for name in paper.NETWORK.names}
        cuts = oracles.minimal_cuts(paper.NETWORK.elements, "S", "T")
        system = paper.hand_reduction({name: Rates(u[name], 1) for name in u})["system"]
        true_terms = sum(sympy.prod(u[name] for name in cut) for cut in cuts)
        spurious = sympy.Poly(system.failure / system.repair - true_terms, *u.values())

        more_factors = Counter()
        for powers, coefficient in spurious.terms():
            assert coefficient > 0
            assert max(powers) > 1
            failed = {name for name, power in zip(u, powers, strict=True) if power}
            more_factors[sum(powers) - max(len(cut) for cut in cuts if cut <= failed)] += 1
        assert len(cuts) == self.CUTS
        assert more_factors == {2: self.WITH_TWO_MORE_FACTORS, 4: self.WITH_FOUR_MORE}
