"""Values and rows as other libraries hand them over, and calls that are easy to get wrong."""

import io
import math

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import sympy

from reliability import repairable
from reliability.network import Chance, ExactSolver, Network, cut_set_estimate, reduce, solve
from reliability.repairable import Rates
from tests import oracles
from tests.helpers import close
from tests.oracles import BRIDGE, rows_of

PAIR = Network(rows_of("a:S-T b:S-T"), "S", "T")
THE_BRIDGE = Network(BRIDGE, "A", "B")


@pytest.mark.parametrize("rates", [1e-310, 1.7e308, {"a": 1e-200, "b": 1e200}])
def test_a_mean_life_past_the_range_of_floats_is_refused(rates):
    with pytest.raises(ValueError, match="too extreme"):
        ExactSolver(PAIR).mttf(rates)


@pytest.mark.parametrize(("a", "b"), [(1e-305, 1e-305), (4e304, 4e304), (1e-305, 0.9)])
def test_a_mean_life_just_within_that_range_is_found(a, b):
    assert ExactSolver(PAIR).mttf({"a": a, "b": b}) == close(1 / a + 1 / b - 1 / (a + b), rel=1e-9)


def test_a_seed_may_be_one_of_numpys_integers():
    assert reduce(THE_BRIDGE, 0.9, seed=np.int64(3)) == reduce(THE_BRIDGE, 0.9, seed=3)


def test_a_symbolic_constant_is_a_number():
    solution, p = solve(THE_BRIDGE, sympy.sqrt(2) / 2), 0.5**0.5
    true = oracles.reliability(BRIDGE, "A", "B", dict.fromkeys(THE_BRIDGE.names, p))
    assert float(solution.exact.reliability) == close(true)
    assert solution.relative_error == close(solve(THE_BRIDGE, p).relative_error, rel=1e-9)


TABLE = "name,from,to,p\nL,S,T,0.9\nbusS,S,,0.99\nbusT,T,,0.99\n"


@pytest.mark.parametrize("options", [{}, {"dtype_backend": "numpy_nullable"}, {"na_filter": False}])
@pytest.mark.parametrize(
    "rows", [lambda t: t, lambda t: t.itertuples(index=False), lambda t: t.to_numpy()]
)
def test_an_empty_cell_is_no_node(options, rows):
    table = pd.read_csv(io.StringIO(TABLE), **options)
    network = Network(rows(table[["name", "from", "to"]]), "S", "T")
    assert network.nodes == ("S", "T")
    assert solve(network, table.set_index("name")["p"]).exact.reliability == close(0.9 * 0.99**2)


def test_numbered_nodes_survive_the_floats_of_a_column_with_a_gap():
    table = pd.read_csv(io.StringIO("name,from,to\n7,1,2\n8,2,3\n9,2,\n"))
    assert ExactSolver(Network(table, 1, 3)).reliability(0.5) == 0.5**3


@pytest.mark.parametrize("empty", [None, math.nan, np.float32("nan"), pd.NA, "", " "])
def test_an_empty_start_is_refused(empty):
    with pytest.raises(ValueError, match="an element must be"):
        Network([("a", "S", "T"), ("b", empty, "T")], "S", "T")


def test_a_graph_made_from_empty_cells_and_a_frame_of_other_columns_are_refused():
    table = pd.read_csv(io.StringIO(TABLE))
    with pytest.raises(ValueError, match="node nan, which stands for an empty cell"):
        Network.from_graph(nx.from_pandas_edgelist(table, "from", "to"), "S", "T")
    with pytest.raises(ValueError, match="three columns"):
        Network(table, "S", "T")


def test_a_series_of_the_names_is_a_mapping_wherever_it_stands():
    solver, q = ExactSolver(PAIR), pd.Series({"b": 0.2, "a": 0.1})
    assert solver.importance(1 - q) == pytest.approx({"a": 0.2, "b": 0.1})
    for values in Chance(1 - q, q), Chance.of_failure(q), Chance.after(-np.log(1 - q), 1):
        assert solver.unreliability(values) == close(0.02)
    assert solver.mttf(q) == close(10 + 5 - 1 / 0.3)
    for rates in Rates(q, 1000), pd.Series({"a": Rates(0.1, 1000), "b": Rates(0.2, 1000)}):
        assert solver.steady_state(rates).unavailability == close(0.1 / 1000.1 * 0.2 / 1000.2)
        assert cut_set_estimate([("a", "b")], rates) == close((2e-8 * 2000, 2000))


def test_a_series_with_the_default_index_or_other_labels_is_a_sweep():
    solver = ExactSolver(Network([(0, "S", "T"), (1, "S", "T")], "S", "T"))
    for index, cause in (None, "default"), (["winter", "summer"], "'winter'"), (["0", "1"], "'0'"):
        with pytest.warns(UserWarning, match=f"taken as a sweep.*{cause}"):
            assert list(solver.reliability(pd.Series([0.5, 0.9], index))) == close([0.75, 0.99])
    for index in None, [2030, 2040, 2050]:  # These labels suggest nothing else.
        assert list(solver.reliability(pd.Series([0, 0.5, 0.9], index))) == close([0, 0.75, 0.99])
    named_by_number = pd.DataFrame({"name": [0, 1], "p": [0.5, 0.9]}).set_index("name")
    assert solver.reliability(named_by_number["p"]) == close(0.95)


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        (pd.Series({"a": 0.9}), "element 'b' has no value"),
        (pd.Series({"a": 0.9, "B": 0.8}), "there is no element 'B'"),
        (pd.Series([0.9, 0.8, 0.7], ["a", "b", "a"]), "'a' 2 times"),
        (pd.Series({"a": 0.9, "b": None}), "reliability of element 'b'"),
        (Rates(pd.Series({"a": 1, "b": 1}), pd.Series({"a": 9})), "element 'b' has no value"),
        (pd.DataFrame({"p": [0.9, 0.8]}, ["a", "b"]), "one column"),
        (pd.DataFrame({"a": [0.9], "b": [0.8]}), "one column"),
    ],
)
def test_labels_that_do_not_fit_are_refused(values, cause):
    with pytest.raises(ValueError, match=cause):
        ExactSolver(PAIR).reliability(values)


@pytest.mark.parametrize("formula", [repairable.series, repairable.parallel])
def test_a_list_of_elements_is_not_one_element(formula):
    pairs = [(1, 1000), (2, 2000)]
    for elements in pairs, tuple(pairs), [*map(list, pairs)], [Rates(1, 1000)] * 3:
        with pytest.raises(ValueError, match="separate arguments"):
            formula(elements)
    assert formula([1, 1000]) == close((1, 1000))
    assert formula(([1, 2], [1000, 2000])).failure == close([1, 2])


@pytest.mark.parametrize(
    "call",
    [
        ExactSolver(PAIR).steady_state,
        lambda chance: ExactSolver(PAIR).steady_state({"a": Rates(1, 9), "b": chance}),
        lambda chance: cut_set_estimate([("a", "b")], chance),
        lambda chance: repairable.delta_to_star(chance, chance, chance),
        repairable.series,
    ],
)
def test_a_chance_is_not_taken_for_rates(call):
    with pytest.raises(ValueError, match="a Chance holds no rates"):
        call(Chance(0.9, 0.1))


def test_one_value_serves_all_cuts():
    # Each cut of two has λ = 2 λ² / μ.
    assert cut_set_estimate([(1, 4), (2, 3)], Rates(1, 1000)) == close((0.004, 2000))


@pytest.mark.parametrize(("kind", "key"), [(nx.Graph, ()), (nx.MultiGraph, (0,))])
def test_an_edge_is_the_same_from_either_end(kind, key):
    solver = ExactSolver(Network.from_graph(kind([(0, 1), (1, 2)]), 0, 2))
    p = {(1, 0, *key): 0.5, (1, 2, *key): 0.25}
    assert solver.reliability(p) == solver.reliability(p | {(0, 1, *key): 0.5}) == 0.125
    with pytest.raises(ValueError, match="a different value in each direction"):
        solver.reliability(p | {(0, 1, *key): 0.6})
    rates = {edge: Rates(x, 1000) for edge, x in p.items()}
    assert cut_set_estimate(solver.minimal_cuts(), rates).failure == close(0.75)


def test_a_node_named_by_a_pair_is_not_turned():
    network = Network.from_graph(nx.grid_2d_graph(2, 2), (0, 0), (1, 1), failing_nodes=[(0, 1)])
    with pytest.raises(ValueError, match=r"there is no element \(1, 0\)"):
        solve(network, dict.fromkeys([*network.names[:-1], (1, 0)], 0.9))
