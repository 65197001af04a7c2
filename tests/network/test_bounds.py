"""The guaranteed interval past the budget: from ``bounds``, ``solve`` and the command line."""

import itertools
import json
import random
import re
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from reliability.__main__ import main
from reliability.network import Chance, ExactSolver, Network, TooLargeError, bounds, solve
from reliability.network._exact import sweep
from reliability.network._report.solution import outwards
from reliability.repairable import Rates
from tests import oracles
from tests.helpers import close
from tests.network.strategies import grid, network_of, networks, values_for

TINY = Fraction(1, 10**9)
value = st.sampled_from([0, TINY, 1 - TINY, 1, *(Fraction(n, 10) for n in (1, 5, 8, 9))])


def assert_nested_round(reliability, intervals):
    """Each interval holds the next, and the last holds the true answer. No margin is allowed."""
    true = Chance(reliability, 1 - reliability)
    for (lower, upper), (next_lower, next_upper) in itertools.pairwise([*intervals, (true, true)]):
        assert lower.reliability <= next_lower.reliability
        assert next_upper.reliability <= upper.reliability
        assert upper.unreliability <= next_upper.unreliability
        assert next_lower.unreliability <= lower.unreliability


def width(lower, upper):
    return lower.unreliability / upper.unreliability - 1


def tangle(seed, nodes=14, lines=28):
    """A network that is seldom planar, with failing nodes, two sources and unequal elements."""
    draw = random.Random(seed)
    graph = nx.compose(nx.gnm_random_graph(nodes, lines, seed), nx.cycle_graph(nodes))
    buses = draw.sample(range(nodes), nodes // 3)
    network = Network.from_graph(graph, [0, 1], nodes // 2, failing_nodes=buses)
    q = [0, 1e-9, 1e-3, 0.05, 0.3, 0.9]
    return network, {name: 1 - Fraction(draw.choice(q)) for name in network.names}


@settings(max_examples=100)
@given(st.data(), networks(), st.booleans())
def test_every_budget_holds_the_enumerated_answer_and_a_larger_never_widens(data, rows, two):
    sources = [0, 2] if two and any(2 in row[1:] for row in rows) else [0]
    p = data.draw(values_for(rows, value))
    true = oracles.reliability(rows, sources, 1, p)
    intervals = [bounds(Network(rows, sources, 1), p, n) for n in (1, 10, 14, 25, 50, 10_000)]
    assert_nested_round(true, intervals)
    for end in intervals[-1]:
        assert end == close([true, 1 - true], 1e-11)


def test_so_it_is_where_only_a_part_is_kept():
    partial_answers = 0
    for seed in range(8):
        network, p = tangle(seed, nodes=11, lines=18)
        intervals = [bounds(network, p, n) for n in (20, 60, 200, 600, 2000)]
        assert_nested_round(ExactSolver(network).reliability(p), intervals)
        partial_answers += sum(0 < up[1] < 0.999 * low[1] < 0.999 for low, up in intervals)
    assert partial_answers > 5


def test_a_perfect_line_does_not_merge_a_sound_node_into_a_failing_one():
    rows = oracles.rows_of("a:S-v b:v-T c:v-u d:u-T u:u")
    p = {"a": Fraction(99, 100), "b": Fraction(99, 100), "c": 1}
    p |= dict.fromkeys("du", Fraction(9, 10))
    intervals = [bounds(Network(rows, "S", "T"), p, budget) for budget in range(1, 60)]
    assert_nested_round(oracles.reliability(rows, "S", "T", p), intervals)


def test_the_good_route_is_kept_before_the_short_one():
    rows = oracles.rows_of("x:S-X y:X-T a:S-M b:M-N c:N-T")
    p = {"x": 0.5, "y": 0.5} | dict.fromkeys("abc", 0.9999)
    lower, _ = bounds(Network(rows, "S", "T"), p, max_states=10)
    assert lower.reliability == close(0.9999**3)


def test_the_middle_of_a_bridge_is_found():
    """No shortest path takes the long middle, and the mesh beside it is too wide to keep."""
    graph = nx.complete_graph(30)
    nx.add_path(graph, [0, "c", "T", "d", 1])
    nx.add_path(graph, ["c", "x", "y", "z", "d"])
    assert width(*bounds(network_of(graph, 2, "T"), 0.999, max_states=100_000)) < 1e-3


def test_a_mesh_gets_a_narrow_interval_from_a_small_budget():
    lower, upper = bounds(grid(10), 0.99, max_states=50_000)
    assert upper.unreliability < 2.04031e-4  # the exact value is 2.04030e-4
    assert lower.unreliability > 2.04030e-4
    assert width(lower, upper) < 1e-3


def test_rates_stand_for_their_availability():
    for end in bounds(Network(oracles.BRIDGE, "A", "B"), Rates(1, 9)):
        assert end == close([0.97848, 0.02152])


def test_the_order_of_the_rows_does_not_matter():
    network, p = tangle(0)
    backwards = Network(network.elements[::-1], [1, 0], network.target)
    assert bounds(network, p, 500) == bounds(backwards, p, 500)


@pytest.mark.parametrize(
    ("values", "budget", "cause"),
    [
        (np.array([0.5, 0.6]), 10, "not arrays or symbols"),
        (sympy.Symbol("p"), 10, "not arrays or symbols"),
        (1.5, 10, "probability"),
        (0.5, 0, "max_states must be at least 1"),
    ],
)
def test_bad_input_is_refused(values, budget, cause):
    with pytest.raises(ValueError, match=cause):
        bounds(grid(3), values, budget)


def test_a_hopeless_network_is_refused_before_any_work():
    with pytest.raises(TooLargeError):
        ExactSolver(grid(30), progress=pytest.fail)


@pytest.mark.parametrize("seed", range(6))
def test_the_early_refusal_never_overcounts_the_states(seed):
    network = tangle(seed, nodes=20, lines=34)[0] if seed % 2 else grid(7 + seed // 2)
    useful = sweep.on_some_path(network)
    unswept = sweep._Sweep(useful, sweep.sources_among(network, useful), network.target)
    *fewest, _ = unswept._fewest_states()
    levels = sweep.build_diagram(network, sweep.MAX_STATES, None)
    assert max(fewest) > 1
    assert all(least <= level.size for least, level in zip(fewest, levels[1:], strict=True))


@given(st.floats(0, 1, allow_subnormal=False), st.integers(1, 10))
def test_printed_ends_are_rounded_outwards(x, digits):
    low, high = map(Fraction, outwards(x, x, digits).split(" to "))
    assert low <= x <= high
    assert high - low <= Fraction(x) * Fraction(10) ** (1 - digits)


def printed_interval(text):
    return [float(end) for end in re.search(r"([\d.e-]+) to ([\d.e-]*\d)", text).groups()]


def test_solve_gives_the_interval_only_past_its_budget():
    true = 1 - oracles.grid_reliability(7, 0.99)
    assert solve(grid(3), 0.99).bounds is None
    with pytest.warns(UserWarning, match="only a guaranteed interval for the unreliability;"):
        solution = solve(grid(7), 0.99, max_states=8000)
    low, high = printed_interval(str(solution))
    lower, upper = solution.bounds
    assert low <= upper.unreliability < true < lower.unreliability <= high
    assert "wide" not in str(solution)
    assert "λ" not in str(solution)


@pytest.mark.parametrize("p", [0.1, 0.7])
def test_a_wide_interval_is_called_wide(p):
    with pytest.warns(UserWarning, match="only a wide guaranteed interval"):
        assert "That interval is wide" in str(solve(grid(6), p, max_states=1000))


@pytest.mark.parametrize("others", [[], ["--target", "1"]], ids=["one load", "two loads"])
def test_the_command_bounds_the_unavailability_and_not_the_failure_rate(tmp_path, capsys, others):
    lines = nx.convert_node_labels_to_integers(nx.grid_2d_graph(7, 7)).edges
    path = tmp_path / "mesh.csv"
    header = "from,to,failure_rate (1/yr),repair_time (h)\n"
    path.write_text(header + "".join(f"{u},{v},1,10\n" for u, v in lines), encoding="utf-8")
    command = ["solve", str(path), "--source", "0", "--target", "48", "--max-states", "8000"]
    true = 1 - oracles.grid_reliability(7, 876 / 877)

    assert main([*command, *others, "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    load = answer["targets"]["48"] if others else answer
    low, high = load["bounds"]["unavailability"]
    assert load["exact"] is None
    assert low < true < high < 1.05 * low

    assert main([*command, *others]) == 0
    report = capsys.readouterr().out
    assert "The failure rate λ has no such guarantee." in report
    least, most = printed_interval(re.search(r"(?m)^48 .*", report)[0])
    assert least <= 8760 * low < 8760 * high <= most < 1.05 * least
