"""pandas' labels: Series are aligned by them, results keep them, and headers are honoured."""

import io
import math

import numpy as np
import pandas as pd
import pytest

from reliability import nonrepairable, repairable
from reliability.branching import BranchingSystem
from reliability.network import Chance, ExactSolver, Network, cut_set_estimate
from reliability.repairable import Rates
from tests.helpers import close
from tests.oracles import rows_of

CHAIN = ExactSolver(Network(rows_of("a:S-M b:M-T"), "S", "T"))
TREE = (2,), (1e-3,)
# Each takes two values from 0 to 1, and is not symmetric in its cases.
CALLS = {
    "series": nonrepairable.series,
    "keywords": lambda x, y: nonrepairable.all_joined(ca=y, ab=x, bc=0.5),
    "star": lambda x, y: nonrepairable.delta_to_star(x, y, 0.9).b,
    "chances": lambda x, y: nonrepairable.star_to_delta(*map(Chance.of_failure, (x, y, 0.1))).ab[1],
    "after": lambda x, y: Chance.after(x, y).unreliability,
    "unavailability": lambda x, y: Rates(x, y).unavailability,
    "parallel": lambda x, y: repairable.parallel(Rates(x, 1000), (y, 500)).failure,
    "buses": lambda x, y: repairable.delta_to_star(*[(x, 900)] * 3, [(y, 900)] * 3).a.failure,
    "tree": lambda x, y: BranchingSystem(*TREE, sigma=x).reliability(1, y),
    "reliability": lambda x, y: CHAIN.reliability({"a": x, "b": Rates(y, 1)}),
    "unreliability": lambda x, y: CHAIN.unreliability({"a": x, "b": y}),
    "importance": lambda x, y: CHAIN.importance({"a": x, "b": y})["a"],
    "over time": lambda x, y: CHAIN.over_time({"a": x, "b": 1}, y).reliability,
    "mttf": lambda x, y: CHAIN.mttf({"a": x, "b": y}),
    "steady state": lambda x, y: CHAIN.steady_state({"a": Rates(x, 9), "b": Rates(y, 7)})[2],
    "cuts": lambda x, y: cut_set_estimate(["ab"], {"a": Rates(x, 900), "b": Rates(y, 700)})[0],
}


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_series_are_aligned_and_the_result_keeps_their_labels(call):
    x, y = pd.Series({"dry": 0.9, "wet": 0.6}), pd.Series({"wet": 0.2, "dry": 0.7})
    assert call(x, y).to_dict() == pytest.approx({"dry": call(0.9, 0.7), "wet": call(0.6, 0.2)})


def test_values_made_from_series_are_still_by_name():
    rates, times = pd.Series({"a": 1, "b": 2}), pd.Series({"b": 0.1, "a": 0.5})
    assert CHAIN.reliability(Chance.after(rates, times)) == close(math.exp(-0.7))
    assert CHAIN.reliability(Rates(rates, times).availability) == close(0.5 / 1.5 * 0.1 / 2.1)


def test_a_default_index_gives_an_array_but_is_aligned_with_a_sorted_one():
    p = pd.Series([0.9, 0.5, 0.7])
    assert isinstance(nonrepairable.series(p, p), np.ndarray)
    assert nonrepairable.series(p, p.sort_values()).to_dict() == (p * p).to_dict()


def test_labels_that_differ_are_said_or_refused():
    x = pd.Series({"a": 0.5, "b": 1.0})
    with pytest.warns(UserWarning, match="paired by position") as caught:
        assert list(nonrepairable.series(x, pd.Series({"c": 0.5, "d": 0.1}))) == [0.25, 0.1]
    assert caught[0].filename == __file__
    with pytest.raises(ValueError, match="only one has the label 'b'"):
        nonrepairable.series(x, pd.Series({"a": 0.5, "c": 0.1}))
    with pytest.raises(ValueError, match="repeated"):
        nonrepairable.series(x, pd.Series([1, 1, 1], ["b", "a", "a"]))


@pytest.mark.parametrize(
    ("columns", "names"),
    [
        ("from to circuit", ("1-2", "2-3", "3-4")),
        ("to from", ("1-2", "2-3", "3-4")),
        ("bus0 bus1 name", ("x", "y", "z")),
        ("left right name", ("x", "y", "z")),
        ("cable from to", ("x", "y", "z")),
        ("cable left right", ("x", "y", "z")),
    ],
)
def test_a_frames_headers_are_honoured(columns, names):
    cells = dict.fromkeys(["from", "bus0", "left"], (1, 2, 3)) | {"circuit": (1, 1, 1)}
    cells |= dict.fromkeys(["to", "bus1", "right"], (2, 3, 4))
    cells |= dict.fromkeys(["name", "cable"], ("x", "y", "z"))
    network = Network(pd.DataFrame(cells)[columns.split()], 1, 4)
    assert network.names == names
    assert ExactSolver(network).reliability(0.9) == close(0.729)


@pytest.mark.parametrize("failing_node", ["", "bus,S,\n"])
def test_a_number_and_its_text_are_not_two_nodes_in_silence(failing_node):
    frame = pd.read_csv(io.StringIO(f"name,from,to\nL1,S,1\nL2,1,2\nL3,S,2\n{failing_node}"))
    with pytest.warns(UserWarning, match=r"'1' and 1(\.0)? are different nodes.*dtype=str"):
        Network(frame, "S", 2)


def test_the_manuals_way_to_read_a_frame_keeps_every_name():
    text = "name,from,to\nL1,S,NA\nL2,NA,1\nL3,S,1\nbus,1,\n"
    frame = pd.read_csv(io.StringIO(text), dtype=str, keep_default_na=False)
    assert ExactSolver(Network(frame, "S", "1")).reliability(0.9) == close(0.981 * 0.9)
