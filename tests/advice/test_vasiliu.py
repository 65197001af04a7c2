from fractions import Fraction

import numpy as np
import pytest

from reliability.nonrepairable import (
    approximate_delta_to_star,
    bridge,
    bridge_error,
    delta_to_star,
    parallel,
    series,
)
from tests import oracles
from tests.advice.networks import (
    ANY_Q,
    ANY_Q_OF_A_STEP,
    BRIDGE,
    exact_q,
    random_surroundings,
    step_error,
)
from tests.advice.search import assert_reached, largest, smallest, span


def span_of_a_step(rule, sides=ANY_Q_OF_A_STEP, unit=lambda worst_side: 1):
    """The extreme errors of triangle to star in the random networks, in the given unit."""

    def search(triangle, star, others):
        def error(q):
            return step_error(rule, triangle, star, q) / unit(q[:3].max(axis=0))

        return span(error, [sides] * 3 + [ANY_Q] * others)

    spans = [search(*each) for each in random_surroundings()]
    return np.min(spans), np.max(spans)


def formula_error(q):
    return (1 - bridge(*(1 - np.array(q)))) / exact_q(BRIDGE, q) - 1


class TestSquareRoots:
    """One step in any network errs in Q by at most half the triangle's largest q, and 1/8."""

    STATED = (
        "vasiliu",
        "at most half the largest $q$ in the triangle, and never by more than one eighth",
    )
    SHARE_OF_LARGEST_Q = 1 / 2
    CEILING = 1 / 8
    HOPEFUL_UP_TO_Q = 1 / 2

    def test_against_the_largest_q(self):
        found = span_of_a_step(delta_to_star, unit=lambda q: q)
        assert_reached(max(map(abs, found)), self.SHARE_OF_LARGEST_Q)

    def test_the_ceiling_and_that_poor_sides_err_either_way(self):
        low, high = span_of_a_step(delta_to_star)
        assert_reached(-low, self.CEILING)
        assert 0.005 < high < self.CEILING

    def test_good_sides_are_always_flattered(self):
        _, high = span_of_a_step(delta_to_star, sides=(1e-4, self.HOPEFUL_UP_TO_Q))
        assert high < 1e-7


class TestShortRuleToStar:
    """One step in any network never makes Q too low, and too high by at most q/(2 − q)."""

    STATED = ("which-method", r"High, by at most $q/(2 - q)$ of the worst side")

    @staticmethod
    def bound(largest_q):
        return largest_q / (2 - largest_q)

    def test_in_any_network(self):
        low, high = span_of_a_step(approximate_delta_to_star, unit=self.bound)
        assert low > -1e-3  # rounding, in the unit of a bound that may be tiny
        assert high == pytest.approx(1, abs=1e-3)


class TestBridgeFormula:
    """It errs in Q by at most half the tie's q and at most 1/8, and in R by at most 0.01."""

    STATED = ("vasiliu", "With equal elements the star understates the chance of failure by")
    SHARE_OF_THE_TIES_Q = 1 / 2
    CEILING = 1 / 8
    IN_RELIABILITY = 0.01
    WITH_EQUAL_ELEMENTS = 0.016
    RANGES = (ANY_Q_OF_A_STEP,) * 3 + (ANY_Q,) * 2

    def test_against_the_tie(self):
        found = largest(lambda q: abs(formula_error(q)) / q[2], self.RANGES)
        assert found.value == pytest.approx(self.SHARE_OF_THE_TIES_Q, abs=1e-3)

    def test_the_ceiling(self):
        found = largest(lambda q: abs(formula_error(q)), self.RANGES)
        assert_reached(found.value, self.CEILING, share=0.99)

    def test_in_reliability(self):
        found = span(lambda q: formula_error(q) * exact_q(BRIDGE, q), self.RANGES)
        assert_reached(max(map(abs, found)), self.IN_RELIABILITY)

    def test_equal_elements(self):
        found = largest(lambda q: abs(formula_error([*q] * 5)), [ANY_Q_OF_A_STEP])
        assert_reached(found.value, self.WITH_EQUAL_ELEMENTS)

    def test_a_poor_tie_between_good_lines_is_far_worse(self):
        assert formula_error([1e-3, 1e-3, 0.5, 1e-5, 1e-5]) == pytest.approx(-0.1235, abs=1e-4)


class TestWhichTriangle:
    """Transform the triangle whose two outer lines are both better than the other two."""

    STATED = ("vasiliu", r"are better than both of the others, and no $q$ is above one half")
    LARGEST_Q = 1 / 2

    def advantage(self, largest_q):
        def error_of_the_other_over_its_own(q):
            left, right = (abs(bridge_error(*(1 - each))) for each in (q, q[[3, 4, 2, 0, 1]]))
            return np.where(q[:2].max(axis=0) <= q[3:].min(axis=0), right / left, np.nan)

        return smallest(error_of_the_other_over_its_own, [(1e-5, largest_q)] * 5).value

    def test_it_is_never_the_worse_choice(self):
        assert 1 - 1e-6 < self.advantage(self.LARGEST_Q) < 1.1

    def test_with_poorer_elements_it_can_be(self):
        assert self.advantage(0.9) < 0.5


class TestConditioning:
    """Conditioning on the tie is exact."""

    STATED = ("vasiliu", "condition on the tie: it is exact")

    def test_in_fractions_against_enumeration(self):
        for odds in np.random.default_rng(0).integers(-9, 10, (30, 5)).tolist():
            p1, p4, p5, p2, p3 = p = [1 / (1 + Fraction(10) ** each) for each in odds]
            tie_works = series(parallel(p1, p4), parallel(p2, p3))
            tie_failed = parallel(series(p1, p2), series(p4, p3))
            exact = oracles.reliability(
                oracles.BRIDGE, "A", "B", dict(zip("14523", p, strict=True))
            )
            assert p5 * tie_works + (1 - p5) * tie_failed == exact
