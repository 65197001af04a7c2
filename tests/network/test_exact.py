import math
import random
from fractions import Fraction

import mpmath
import networkx as nx
import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from reliability.network import Chance, ExactSolver, Network, TooLargeError, cut_set_estimate
from reliability.network._exact.sweep import distinct_states
from reliability.repairable import Rates
from tests import oracles
from tests.helpers import close
from tests.network.strategies import networks, solver, values_for

BRIDGE = solver(oracles.BRIDGE, "A", "B")
probability = st.fractions(0, 1, max_denominator=10)
rate = st.sampled_from([1e-9, 1e-4, 0.3, 1.0, 70.0])


def rows_from(graph):
    return [(i, *ends) for i, ends in enumerate(graph.edges)]


@settings(max_examples=200)
@given(networks(), st.data())
def test_reliability_is_that_of_brute_force(rows, data):
    p = data.draw(values_for(rows, probability))
    expected, exact = oracles.reliability(rows, 0, 1, p), solver(rows)
    assert (exact.reliability(p), exact.unreliability(p)) == (expected, 1 - expected)
    floats = {name: float(value) for name, value in p.items()}
    assert [exact.reliability(floats), exact.unreliability(floats)] == close(
        [expected, 1 - expected]
    )


@given(networks(8), st.data())
def test_steady_state_is_that_of_the_markov_chain(rows, data):
    rates = data.draw(values_for(rows, st.builds(Rates, rate | st.just(0.0), st.floats(0.05, 5))))
    assert list(solver(rows).steady_state(rates)) == close(
        oracles.steady_state(rows, 0, 1, rates), 1e-10
    )


@given(networks(7), st.data())
def test_importance_is_the_gain_from_failed_to_perfect(rows, data):
    p = data.draw(values_for(rows, probability))
    assert solver(rows).importance(p) == {
        name: oracles.reliability(rows, 0, 1, p | {name: 1})
        - oracles.reliability(rows, 0, 1, p | {name: 0})
        for name in p
    }


@given(networks(), st.data())
def test_mttf_is_that_of_the_markov_chain(rows, data):
    rates = data.draw(values_for(rows, rate))
    fractions = {name: Fraction(value) for name, value in rates.items()}
    expected, exact = oracles.mttf(rows, 0, 1, fractions), solver(rows)
    assert exact.mttf(rates) == close(expected, 1e-11)
    assert exact.mttf(fractions) == expected


@settings(max_examples=120)
@given(networks(), st.none() | st.integers(1, 3))
def test_minimal_cuts_are_those_of_brute_force(rows, order):
    expected = {cut for cut in oracles.minimal_cuts(rows, 0, 1) if len(cut) <= (order or math.inf)}
    assert sorted(map(sorted, solver(rows).minimal_cuts(order))) == sorted(map(sorted, expected))


def test_tiny_results_keep_their_digits():
    assert BRIDGE.unreliability(Chance.of_failure(1e-9)) == close(2.000000002e-18)
    assert BRIDGE.reliability(1e-9) == close(2.000000002e-18)
    assert BRIDGE.importance(Chance.of_failure(1e-9))["5"] == close(2e-18 * (1 - 1e-9) ** 2)
    ladder = solver(rows_from(nx.grid_2d_graph(2, 1000)), (0, 0), (1, 999))
    assert ladder.reliability(0.9) == close(7.182400247504303e-6)


def test_over_time():
    times = np.array([[0, 1e-5], [2000, 1e6]])
    p, q = BRIDGE.over_time(1e-4, times)
    for result, x in ((p, np.exp(-1e-4 * times)), (q, -np.expm1(-1e-4 * times))):
        np.testing.assert_allclose(result, 2 * x**2 + 2 * x**3 - 5 * x**4 + 2 * x**5, rtol=1e-12)
    assert BRIDGE.over_time(1e-4, []).reliability.shape == (0,)
    assert BRIDGE.over_time(1e-4, 0) == (1, 0)


def test_arrays_of_rates():
    state = BRIDGE.steady_state(Rates([1e-3, 1e-4], 0.1))
    expected = oracles.steady_state(oracles.BRIDGE, "A", "B", dict.fromkeys("12345", (1e-4, 0.1)))
    assert [x[1] for x in state] == close(expected)
    assert list(BRIDGE.mttf(np.array([1, 2]))) == close([49 / 60, 49 / 120])


def test_symbols_and_mpmath():
    p, lam = sympy.symbols("p lambda", positive=True)
    assert sympy.expand(BRIDGE.reliability(p)) == 2 * p**2 + 2 * p**3 - 5 * p**4 + 2 * p**5
    assert BRIDGE.mttf(lam) == 49 / (60 * lam)
    assert sympy.cancel(BRIDGE.steady_state(Rates(lam, lam)).failure_rate) == 13 * lam / 8
    with mpmath.workdps(50):
        assert abs(BRIDGE.reliability(mpmath.mpf("0.9")) - mpmath.mpf("0.97848")) < 1e-48


def test_a_path_that_never_fails_has_an_infinite_mttf():
    assert BRIDGE.mttf({"1": 0, "2": 0, "3": 1, "4": 1, "5": 1}) == math.inf
    assert BRIDGE.mttf({"1": 0, "2": 1, "3": 1, "4": 0, "5": 0}) == close(1.5)


def test_no_path_gives_zero_and_a_warning():
    with pytest.warns(UserWarning, match="no path joins 's' to 't'"):
        exact = ExactSolver(Network(oracles.rows_of("x:s-a y:b-t"), "s", "t"))
    assert (exact.reliability(0.9), exact.unreliability(0.9), exact.mttf(1)) == (0, 1, 0)


@pytest.mark.parametrize(
    ("graph", "ends", "expected"),
    [
        (nx.grid_2d_graph(8, 8), ((0, 0), (7, 7)), 0.9756612644820716),
        (nx.grid_2d_graph(11, 11), ((0, 0), (10, 10)), 0.9756616294071943),
        (nx.complete_graph(12), (0, 11), 0.99999999998),
    ],
)
def test_large_networks_agree_with_other_solvers_in_any_row_order(graph, ends, expected):
    rows = rows_from(graph)
    first = solver(rows, *ends)
    random.Random(1).shuffle(rows)
    second = solver(rows, *ends)
    assert first.reliability(0.9) == second.reliability(0.9) == close(expected)
    assert [level.size for level in first._diagram] == [level.size for level in second._diagram]


def test_a_frontier_too_wide_for_one_packed_key():
    states = np.random.default_rng(1).integers(0, 3, (40, 50), dtype=np.uint8).repeat(2, axis=1)
    states[-1, 0] += 1
    distinct, number = distinct_states(states)
    assert distinct.shape[1] == 51
    assert (distinct[:, number] == states).all()


def test_the_budget_is_enforced():
    grid = Network(rows_from(nx.grid_2d_graph(8, 8)), (0, 0), (7, 7))
    with pytest.raises(TooLargeError, match="budget of 1,000 states"):
        ExactSolver(grid, max_states=1000)


def test_cut_set_estimate():
    rates = dict.fromkeys("12345", Rates(1e-4, 0.1))
    estimate = cut_set_estimate(BRIDGE.minimal_cuts(), rates)
    failure = 2 * 1e-6 * 0.2 + 2 * 1e-9 * 0.3
    assert list(estimate) == close([failure, failure / (2e-6 + 2e-9)])


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Network(oracles.BRIDGE, "a", "B"), "source 'a' is not a node.*are 'A'"),
        (lambda: Network(oracles.BRIDGE, "A", "A"), "same node"),
        (lambda: Network(oracles.BRIDGE * 2, "A", "B"), "name '1' is given to 2"),
        (lambda: Network([("A", "B")], "A", "B"), r"must be \(name, start, end\)"),
        (lambda: BRIDGE.reliability(1.5), "reliability of element '1' must be a probability"),
        (lambda: BRIDGE.reliability({"1": 0.5}), "element '4' has no value"),
        (lambda: BRIDGE.reliability({"6": 0.5}), "no element '6'"),
        (lambda: BRIDGE.reliability([0.5] * 5), "mapping"),
        (lambda: BRIDGE.reliability(Chance(0.5, 0.6)), "add up to 1"),
        (lambda: BRIDGE.steady_state(Rates(-1, 1)), "failure rate of element '1'"),
        (lambda: BRIDGE.over_time(1, -1), "t must be"),
        (lambda: BRIDGE.mttf(Rates(1, 1)), "no repair"),
        (lambda: BRIDGE.minimal_cuts(0), "max_order"),
        (lambda: cut_set_estimate([], {}), "at least one cut"),
    ],
)
def test_impossible_input_is_refused_by_name(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
