import itertools
import math
import random
import warnings
from fractions import Fraction

import mpmath
import networkx as nx
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from reliability.network import Chance, Element, ExactSolver, Network, reduce
from reliability.network._reduction import search
from reliability.papers import kovalev_serdyuk
from reliability.repairable import RangeWarning, Rates
from tests import oracles
from tests.helpers import close
from tests.network.strategies import grid, network_of, networks, values_for
from tests.oracles import BRIDGE, rows_of

out_of_range = pytest.mark.filterwarnings("ignore::reliability.repairable.RangeWarning")
fractions = st.integers(0, 8).map(lambda n: Fraction(n, 8))

# A bridge from m to T whose buses fail, with rates per hour.
MINE = rows_of("b:m-n c:m-l d:n-l x:n-T y:l-T m:m n:n l:l")
MINE_RATES = {
    "b": Rates(2e-4, 0.1),
    "c": Rates(3e-4, 0.08),
    "d": Rates(1e-4, 0.125),
    "x": Rates(2.5e-4, 0.1),
    "y": Rates(1.5e-4, 0.05),
    "m": Rates(2e-6, 0.25),
    "n": Rates(3e-6, 0.2),
    "l": Rates(4e-6, 0.25),
}


def random_planar(seed, nodes):
    """A triangulation, stirred by flips so that it is not just nested, less some lines."""
    rng = random.Random(seed)
    graph, faces = nx.cycle_graph(3), [{0, 1, 2}, {0, 1, 2}]
    for new in range(3, nodes):
        face = faces.pop(rng.randrange(len(faces)))
        graph.add_edges_from((new, corner) for corner in face)
        faces += [face - {corner} | {new} for corner in face]
    for _ in range(4 * nodes):
        line = set(rng.choice(list(graph.edges)))
        pair = [face for face in faces if line < face]
        if not graph.has_edge(*(across := pair[0] ^ pair[1])):
            graph.remove_edge(*line)
            graph.add_edge(*across)
            faces = [face for face in faces if face not in pair] + [across | {n} for n in line]
    graph.remove_edges_from(rng.sample(list(graph.edges), rng.randrange(nodes)))
    return network_of(graph, *rng.sample([n for n in graph if graph.degree(n)], 2))


def stages(network, values, reduction):
    """The valued elements before the first step and after each, checking that the record fits."""
    present = {e: values[e.name] for e in network.elements}
    names = set(network.names)
    yield present
    for step in reduction.steps:
        assert step.went.keys() <= present.keys()
        assert names.isdisjoint(e.name for e in step.came)
        names.update(e.name for e in step.came)
        present = {e: v for e, v in present.items() if e not in step.went} | dict(step.came)
        yield present
    assert present.keys() == reduction.remaining.keys()


def brute_force(present, source, target):
    p = {element.name: chance.reliability for element, chance in present.items()}
    return oracles.reliability(list(present), source, target, p)


@pytest.mark.parametrize(
    ("p", "formula_31"),
    [(0.5, 0.5014735288996729), (0.9, 0.9787749965152951), (0.99, 0.9997985252946647)],
)
def test_the_bridge_takes_vasilius_one_transformation(p, formula_31):
    reduction = reduce(Network(BRIDGE, "A", "B"), p)
    assert reduction.result.reliability == close(formula_31)
    assert reduction.reason is None
    assert [s.equation for s in reduction.steps if not s.exact] == ["Vasiliu (17)–(19)"]
    assert list(reduction.remaining.values()) == [reduction.result]


def test_the_1985_example_is_as_close_as_by_hand():
    result = reduce(kovalev_serdyuk.NETWORK, kovalev_serdyuk.RATES).result
    assert result == close((4.245009429751812e-9, 0.2309200159482454), rel=1e-3)


def test_steps_read_as_lines():
    rows = rows_of("a:S-T b:S-T ring:S-S spur:T-X")
    steps = reduce(Network(rows, "S", "T"), {"a": 0.9, "b": 0.25, "ring": 1, "spur": 0}).steps
    assert list(map(str, steps)) == [
        "loop [exact]: ring (S–S, q=0) → nothing",
        "dead end [exact]: spur (T–X, p=0) → nothing",
        "parallel [Vasiliu (2); exact]: a (S–T, q=0.1), b (S–T, p=0.25) → #1 (S–T, q=0.075)",
    ]


@given(st.data(), networks(most=8), st.none() | st.integers(0, 9))
def test_exact_steps_keep_the_answer(data, rows, seed):
    network, p = Network(rows, 0, 1), data.draw(values_for(rows, fractions))
    reduction = reduce(network, p, seed=seed)
    chances = {name: Chance(float(x), float(1 - x)) for name, x in p.items()}
    answers = [brute_force(stage, 0, 1) for stage in stages(network, chances, reduction)]
    for step, (before, after) in zip(reduction.steps, itertools.pairwise(answers), strict=True):
        assert not step.exact or after == close(before)
    assert (reduction.result is None) != (reduction.reason is None)
    assert reduction.result is None or reduction.result.reliability == close(answers[-1])


@pytest.mark.parametrize("seed", range(6))
def test_transformations_keep_each_pair_of_corners_and_wait_for_exact_steps(seed):
    network, rng = random_planar(seed, 16), random.Random(seed)
    chances = {name: Chance.of_failure(rng.uniform(0.01, 0.6)) for name in network.names}
    reduction = reduce(network, chances, seed=seed or None)
    for step, before in zip(reduction.steps, stages(network, chances, reduction), strict=False):
        if not step.exact:
            graph = nx.MultiGraph(e[1:] for e in before)
            assert len(nx.Graph(graph).edges) == len(before)
            assert all(d > 2 for n, d in graph.degree if n not in (network.source, network.target))
            went, came = ({n for e in each for n in e[1:]} for each in (step.went, step.came))
            for pair in itertools.combinations(went & came, 2):
                assert brute_force(step.came, *pair) == close(brute_force(step.went, *pair))


@pytest.mark.parametrize("seed", range(60))
def test_a_random_planar_network_reduces(seed):
    network = random_planar(seed, 8 + seed // 2)
    assert reduce(network, 0.9, seed=seed if seed % 2 else None).result is not None


@pytest.mark.parametrize(
    "graph",
    [
        nx.icosahedral_graph(),
        nx.dodecahedral_graph(),
        # Rings round one terminal and the other inside them all: no face touches both.
        nx.cartesian_product(nx.path_graph(4), nx.cycle_graph(4)),
        # Two blocks that meet in a node.
        nx.compose(nx.octahedral_graph(), nx.relabel_nodes(nx.cubical_graph(), lambda n: n + 5)),
    ],
)
def test_planar_networks_with_no_easy_step_reduce_from_any_terminal(graph):
    source, *others = graph
    for target in others:
        assert reduce(network_of(graph, source, target), 0.9).result is not None


@pytest.mark.parametrize("size", [3, 5, 10])
def test_grids_reduce_closely(size):
    exact = ExactSolver(grid(size)).unreliability(0.99)
    assert reduce(grid(size), 0.99).result.unreliability == close(exact, rel=2e-3)


def test_a_network_that_is_not_planar_may_reduce():
    network = network_of(nx.complete_bipartite_graph(3, 3), 0, 3)
    p = dict.fromkeys(network.names, 0.9)
    exact = oracles.reliability(network.elements, 0, 3, p)
    assert reduce(network, p).result.reliability == close(exact, rel=1e-3)


def test_a_stuck_reduction_keeps_no_step_that_led_nowhere():
    graph = nx.complete_graph(8)
    nx.add_path(graph, [7, 8, 9])
    network = network_of(graph, 0, 9)
    reduction = reduce(network, 0.9)
    assert reduction.result is None
    assert "not planar" in reduction.reason
    assert [step.kind for step in reduction.steps] == ["series"]
    assert len(reduction.remaining) == 29


def test_the_order_of_the_rows_does_not_matter():
    network = random_planar(3, 14)
    shuffled = Network(network.elements[::-1], network.source, network.target)
    for seed in (None, 1):
        assert reduce(shuffled, 0.9, seed=seed) == reduce(network, 0.9, seed=seed)


def test_seeds_give_other_orders():
    assert len({reduce(grid(4), 0.9, seed=seed).result for seed in range(5)}) > 2


def test_new_names_avoid_the_networks_own():
    rows = [
        ("#1", "A", "Y1"),
        ("#2", "A", "#3"),
        ("Y2", "Y1", "#3"),
        (4, "Y1", "B"),
        (5, "#3", "B"),
    ]
    first = reduce(Network(rows, "A", "B"), 0.9).steps[0]
    assert [(arm.name, arm.end) for arm in first.came] == [("#4", "Y3"), ("#5", "Y3"), ("#6", "Y3")]


def test_long_networks_need_no_recursion_and_only_small_steps():
    chain = reduce(network_of(nx.path_graph(20_001), 0, 20_000), 0.999)
    assert chain.result.reliability == close(mpmath.mpf(0.999) ** 20_000, rel=1e-11)
    ladder = reduce(grid(2, 1000), 0.9)
    # Each rung adds its error, so it is the loss per rung that stays close.
    assert math.log(ladder.result.reliability) == close(math.log(7.182400247504303e-6), rel=0.04)
    assert sum(not step.exact for step in ladder.steps) < 1000
    assert max(len(step.went) for step in chain.steps + ladder.steps) == 3


@pytest.mark.parametrize("q", [1e-9, 1e-40, 1e-120])
def test_tiny_probabilities_keep_their_digits(q):
    # In the limit only the two smallest cuts count, or the two shortest paths.
    assert reduce(grid(4), Chance.of_failure(q)).result.unreliability == close(2 * q**2, rel=1e-4)
    assert reduce(Network(BRIDGE, "A", "B"), q).result.reliability == close(2 * q**2, rel=1e-8)
    bundle = Network([(i, "S", "T") for i in range(30)], "S", "T")
    assert reduce(bundle, Chance.of_failure(1e-9)).result.unreliability == close(1e-270)


@pytest.mark.parametrize("seed", range(12))
def test_certain_elements_give_a_certain_answer(seed):
    network, rng = grid(4), random.Random(seed)
    p = {name: rng.randrange(2) for name in network.names}
    working = {name for name in p if p[name]}
    joined = oracles.connected(network.elements, network.source, network.target, working)
    assert reduce(network, p).result == (joined, not joined)


def test_a_perfect_path_among_poor_elements_never_fails():
    network = grid(4)
    edge = {e.name for e in network.elements if all(x == 0 or y == 3 for x, y in e[1:])}
    assert reduce(network, {n: 1 if n in edge else 0.3 for n in network.names}).result == (1, 0)


def test_no_path():
    apart = Network(rows_of("a:S-X b:T-Y"), "S", "T")
    assert reduce(apart, 0.9).result == (0, 1)
    assert "no path" in reduce(apart, Rates(1, 1000)).reason


def test_buses_with_one_line_outside_join_their_arms():
    reduction = reduce(Network(MINE, "m", "T"), MINE_RATES)
    star = reduction.steps[0]
    assert star.equation == "Czursinow–Kowalow (6)"
    assert {e.name for e in star.went if e.end is None} == {"n", "l"}
    assert reduction.result == close((4.516572625307917e-6, 0.19551671421940425), rel=5e-3)


def test_a_terminal_bus_with_a_line_outside_stays_out_of_its_arm():
    # Folded into the arm, bus m would be bypassed by z, and λ would come out 1.37e-8.
    rows, rates = [*MINE, ("z", "m", "T")], MINE_RATES | {"z": Rates(2e-4, 0.1)}
    exact = oracles.steady_state(rows, "m", "T", rates)[3]
    for seed in (None, 0, 1, 2):
        result = reduce(Network(rows, "m", "T"), rates, seed=seed).result
        assert result.failure == close(exact, rel=1e-3)


def test_a_bus_with_two_lines_outside_stops_the_reduction():
    rows = rows_of("1:S-a 2:S-h 3:a-h 4:a-b 5:b-h 6:b-T 7:h-T hub:h")
    reduction = reduce(Network(rows, "S", "T"), Rates(1, 1000))
    assert (reduction.result, reduction.steps) == (None, ())
    assert "(h)" in reduction.reason


def test_without_repair_a_failing_node_only_counts_in_series():
    rows = rows_of("1:S-a 2:a-m 3:S-m 4:m-T 5:m-T S:S a:a m:m T:T again:T")
    p = {row[0]: Fraction(i + 1, 12) for i, row in enumerate(rows)}
    reduction = reduce(Network(rows, "S", "T"), p)
    assert reduction.result.reliability == close(oracles.reliability(rows, "S", "T", p))

    stuck = reduce(Network([*BRIDGE, ("bus", "C", None)], "A", "B"), 0.9)
    assert stuck.result is None
    assert "only with repair" in stuck.reason
    assert stuck.remaining[Element("bus", "C")].reliability == 0.9


def test_a_failing_node_on_every_path_is_in_series_with_the_bridges_beside_it():
    rows = [*BRIDGE, *rows_of("6:B-E 7:B-F 8:E-F 9:E-T 10:F-T bus:B")]
    result = reduce(Network(rows, "A", "T"), 0.9).result
    assert result.reliability == close(0.9 * 0.9787749965152951**2)


def test_a_negative_arm_sends_the_reduction_to_the_other_triangle():
    # At m, the cut of the bus with d outweighs the rest in triangle m-n-l, but not in m-n-k.
    rows = rows_of("b:m-n c:m-l d:n-l x:m-k y:n-k m:m")
    rates = dict.fromkeys("bcxy", Rates(1e-5, 1)) | {"d": Rates(1e-2, 1), "m": Rates(1e-5, 1e-3)}
    for seed in range(6):
        with warnings.catch_warnings(action="ignore", category=RangeWarning):
            reduction = reduce(Network(rows, "l", "k"), rates, seed=seed)
        assert {e.name for e in reduction.steps[0].went} == {"b", "x", "y", "m"}
        assert reduction.result is not None


def test_stars_that_have_no_triangle_are_left_alone():
    # Each node of a cube has one line in each direction, and 5 > 1 + 1.
    network = network_of(nx.hypercube_graph(3), (0, 0, 0), (1, 1, 1))
    rates = {n: Rates(1e-6, 5 if u[0] != v[0] else 1) for n, u, v in network.elements}
    reduction = reduce(network, rates)
    assert (reduction.result, reduction.steps) == (None, ())
    assert "no usable rates" in reduction.reason


@out_of_range
@pytest.mark.parametrize("seed", range(20))
def test_with_repair_a_result_is_close_or_withheld(seed):
    network = random_planar(seed, 12)
    reduction = reduce(network, Rates(1, 1000))
    list(stages(network, dict.fromkeys(network.names), reduction))
    if reduction.result is None:
        assert "no usable rates" in reduction.reason
    else:
        exact = ExactSolver(network).steady_state(Rates(1, 1000)).failure_rate
        assert reduction.result.failure == close(exact, rel=0.05)


@out_of_range
def test_only_a_search_with_no_guarantee_is_given_up(monkeypatch):
    assert reduce(grid(4, 20), Rates(1, 1000)).result is not None
    monkeypatch.setattr(search, "_GUIDE_BUDGET", -(10**9))
    assert "given up" in reduce(grid(4, 20), Rates(1, 1000)).reason
    assert all(reduce(random_planar(seed, 25), 0.9).result for seed in range(10))


def test_a_large_block_that_is_not_planar_is_given_up_at_once(monkeypatch):
    tangled = network_of(nx.complete_graph(8), 0, 1)
    assert "given up" not in reduce(tangled, 0.9).reason
    monkeypatch.setattr(search, "_LARGEST_NON_PLANAR", 20)
    assert "given up" in reduce(tangled, 0.9).reason
    assert reduce(grid(6), 0.9).result


def test_one_warning_names_the_elements_out_of_range():
    rates = dict.fromkeys("12345", Rates(1, 10_000)) | {"1": Rates(1, 10), "3": Rates(1, 20)}
    with pytest.warns(RangeWarning, match="below 100 for (1, 3|3, 1)") as caught:
        reduce(Network(BRIDGE, "A", "B"), rates)
    assert [warning.filename for warning in caught] == [__file__]


def test_an_element_that_is_never_repaired_is_named():
    pair = Network(rows_of("a:S-T b:S-T"), "S", "T")
    assert reduce(pair, {"a": Rates(1, 1000), "b": Rates(1, 0)}).reason.endswith("of b")


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        (1.5, "probability"),
        (Rates(-1, 1), "not negative"),
        ({"1": 0.9}, "has no value"),
        (np.array([0.9, 0.8]), "not arrays"),
        (sympy.Symbol("p"), "symbols"),
    ],
)
def test_impossible_values_are_refused(values, cause):
    with pytest.raises(ValueError, match=cause):
        reduce(Network(BRIDGE, "A", "B"), values)
