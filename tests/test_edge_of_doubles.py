"""Where doubles run out, the answer is right or refused, and an interval still holds the truth."""

import math
from fractions import Fraction

import mpmath
import networkx as nx
import numpy as np
import pytest

from reliability.branching import BranchingSystem
from reliability.network import Chance, Network, bounds, solve
from reliability.nonrepairable import delta_to_star, star_to_delta
from tests import oracles
from tests.helpers import close


def test_a_trees_failure_rate_long_after_its_life():
    one_output = BranchingSystem((1,), (0,), 1.0)  # its rate is t/σ²
    assert one_output.failure_rate(1, 1e4) == close(1e4, rel=1e-7)
    with pytest.raises(ValueError, match="use mpmath"):
        one_output.failure_rate(1, 1e9)
    assert one_output.failure_rate(1, mpmath.mpf(1e9)) == close(1e9)


def test_outputs_that_all_but_never_age():
    assert BranchingSystem((2,), (1e-6,), 1e160).failure_rate(1, 1000) == close(1e-6)


@pytest.mark.parametrize("in_parallel", [True, False])
def test_an_interval_holds_a_chance_too_small_for_a_double(in_parallel):
    rows = [(i, 0, 110) if in_parallel else (i, i, i + 1) for i in range(110)]
    lower, upper = bounds(Network(rows, 0, 110), 0.999 if in_parallel else 0.001)
    least, most = (upper[1], lower[1]) if in_parallel else (lower[0], upper[0])
    assert least <= Fraction(1, 1000) ** 110 <= most < 1e-300


@pytest.mark.parametrize("p", [1e-17, np.array([1e-17])])
def test_the_upper_bounds_for_elements_that_all_but_never_work(p):
    # A corner is joined to another with 2p in the triangle, and with 2p² in the star.
    assert delta_to_star(p, p, p, "upper").a == close(math.sqrt(1e-17), rel=1e-8)
    assert star_to_delta(p, p, p, "upper").ab == close(1e-34, rel=1e-8)


@pytest.mark.parametrize("seed", range(5))
def test_a_share_is_listed_just_when_it_is_above_zero(seed):
    network = Network.from_graph(nx.grid_2d_graph(2, 4), (0, 0), (1, 3))
    rows, random = network.elements, np.random.default_rng(seed)
    q = dict(zip(network.names, random.choice([0, 1e-12, 1e-6, 0.3], len(rows)), strict=True))
    q |= dict.fromkeys(network.names[:2], 0.3)  # the source's lines, so that the network can fail
    chances = {name: Chance.of_failure(float(each)) for name, each in q.items()}

    def down(perfect=None):
        p = {name: 1 if name == perfect else 1 - Fraction(each) for name, each in q.items()}
        return 1 - oracles.reliability(rows, (0, 0), (1, 3), p)

    as_it_is = down()
    shares = {name: share for name in q if (share := 1 - down(name) / as_it_is)}
    listed = solve(network, chances, cuts=1, exact_only=True).weak_points.weakest_elements
    assert {each.element: each.share for each in listed} == {
        name: close(share, rel=1e-3) for name, share in shares.items()
    }
