import copy
import math
from fractions import Fraction

import mpmath
import networkx as nx
import pytest

from reliability.network import Chance, ExactSolver, Network, solve
from reliability.repairable import Rates
from tests import oracles
from tests.helpers import close
from tests.network.strategies import grid, network_of
from tests.oracles import BRIDGE, rows_of

NETWORK = Network(BRIDGE, "A", "B")


@pytest.mark.parametrize(
    "chance",
    [Chance.of_failure(q) for q in (0.5, 0.1, 1e-9, 1e-20, 1e-100, 1e-200)]
    + [Chance(p, 1 - p) for p in (0.2, 1e-9, 1e-30)],
)
def test_the_error_on_a_bridge_is_the_methods_own(chance):
    with mpmath.workdps(900):
        p = mpmath.mpf(chance[0]) if chance[0] < 0.5 else 1 - mpmath.mpf(chance[1])
        arm = oracles.star_of(p, p, p)[0]
        method = arm * (1 - (1 - arm * p) ** 2)
        exact = oracles.reliability(BRIDGE, "A", "B", dict.fromkeys(NETWORK.names, p))
        solution = solve(NETWORK, chance)
        assert solution.relative_error == close((exact - method) / (1 - exact), rel=1e-6)
        assert solution.exact == close((exact, 1 - exact))


@pytest.mark.parametrize("failure", [1e-3, 1e-9, 1e-20])
def test_the_error_with_repair_is_the_methods_own(failure):
    rows, rates = rows_of("a:S-T b:S-T"), {"a": Rates(failure, 1), "b": Rates(2 * failure, 3)}
    exact = oracles.steady_state(rows, "S", "T", rates)
    method = Fraction(failure) * Fraction(2 * failure) * 4 / 3
    solution = solve(Network(rows, "S", "T"), rates)
    assert solution.exact == close(exact)
    assert solution.relative_error == close(method / exact[3] - 1, rel=1e-6)
    assert solution.mttf is None


def test_where_the_method_makes_no_error_none_is_reported():
    chain = Network(rows_of("a:S-X b:X-T"), "S", "T")
    assert solve(chain, 0.3).relative_error == 0
    assert solve(chain, {"a": Rates(0.1, 70), "b": Rates(0.3, 110)}).relative_error == 0
    assert solve(NETWORK, dict.fromkeys("1234", 0.7) | {"5": 0}).relative_error == 0
    for values in (0, 1, Rates(0, 1)):
        assert solve(NETWORK, values).relative_error == 0


def test_a_time_makes_the_values_failure_rates():
    rates = {name: Fraction(int(name), 1000) for name in NETWORK.names}
    p = {name: math.exp(-rate * 100) for name, rate in rates.items()}
    solution = solve(NETWORK, rates, time=100)
    assert solution.exact.reliability == close(oracles.reliability(BRIDGE, "A", "B", p))
    assert solution.mttf == close(oracles.mttf(BRIDGE, "A", "B", rates), rel=1e-9)
    assert "mean time to failure" in str(solution)
    assert solve(NETWORK, rates, time=0).exact == (1, 0)


@pytest.mark.parametrize(
    ("values", "time", "cause"),
    [(Rates(1, 100), 1, "plain failure rates"), (1, -1, "time must be"), (-1, 1, "element '1'")],
)
def test_impossible_times_and_rates_are_refused(values, time, cause):
    with pytest.raises(ValueError, match=cause):
        solve(NETWORK, values, time=time)


def test_past_the_budget_the_reduction_stands_alone():
    with pytest.warns(UserWarning, match="budget of 50 states.*unchecked"):
        solution = solve(grid(4), 1e-3, time=10, max_states=50)
    assert (solution.exact, solution.mttf, solution.relative_error) == (None, None, None)
    exact = ExactSolver(grid(4)).over_time(1e-3, 10)
    assert solution.reduction.result == close(exact, rel=1e-3)
    assert "unchecked" in str(solution)


def test_a_stuck_reduction_leaves_the_exact_answer_and_shows_what_remains():
    solution = solve(Network([*BRIDGE, ("bus", "C", None)], "A", "B"), 0.9)
    assert solution.exact.reliability == close(0.9 * 0.97848 + 0.1 * 0.81)
    assert solution.relative_error is None
    assert all(part in str(solution) for part in ("0.961632", "stuck", "bus (at C, q=0.1)"))


def test_there_may_be_neither_answer():
    with pytest.warns(UserWarning, match="stuck too"):
        report = str(solve(network_of(nx.complete_graph(12), 0, 1), 0.9, max_states=50))
    assert "no exact answer" in report
    assert report.endswith("and 36 more")


def test_no_path_gives_zero_and_one_warning():
    with pytest.warns(UserWarning, match="no path") as caught:
        solution = solve(Network(rows_of("a:S-X b:T-Y"), "S", "T"), 0.9)
    assert (solution.exact, solution.reduction.result, len(caught)) == ((0, 1), (0, 1), 1)


def test_progress_rises_to_the_end():
    shares = []
    solve(grid(4), 0.9, progress=lambda done, total: shares.append(done / total))
    assert shares == sorted(shares)
    assert shares[0] < 0.1 < 1 == shares[-1]


def test_the_report_names_elements_on_no_path():
    network = Network([("a", "S", "T"), ("bus", "T", "T"), ("spur", "S", "x")], "S", "T")
    assert "without effect: bus, spur." in str(solve(network, 0.9))


def test_the_report_shows_an_error_that_the_failure_rate_hides():
    chain = Network([(i, i, i + 1) for i in range(100)], 0, 100)
    with pytest.warns(UserWarning, match="which the reduction made"):
        report = str(solve(chain, Rates(1, 876)))
    error = (100 / 976) / (1 - (876 / 877) ** 100) - 1
    assert report.endswith(f"In unavailability it is larger: {error:+.3g}.")


def test_mixed_kinds_of_value_and_bare_rows_are_refused():
    rows = [(1, "A", "C"), (2, "C", "B")]
    with pytest.raises(ValueError, match="element 2 has no Rates"):
        solve(Network(rows, "A", "B"), {1: Rates(1, 876), 2: 0.02})
    with pytest.raises(ValueError, match="must be a Network, not a list"):
        solve(rows, 0.9)


def test_a_copy_of_a_solution_reads_the_same():
    solution = solve(NETWORK, 0.9, exact_only=True)
    assert str(copy.deepcopy(solution)) == str(solution)
    assert "stuck" not in str(solution)
