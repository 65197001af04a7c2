import dataclasses

import mpmath
import numpy as np
import pytest

from reliability.network import ExactSolver
from reliability.papers import belousenko, czursinow_kowalow, sydor
from tests import oracles
from tests.helpers import close


@pytest.mark.parametrize(
    ("t", "expected"),
    [
        (500, (0.9780397865, 0.9768744097, 0.9800105256)),
        (2000, (0.7076545618, 0.7093305273, 0.7603542113)),
        (10_000, (0.008324941645, 0.008366380801, 0.01712549826)),
    ],
)
def test_the_stand_in(t, expected):
    p = belousenko.reliabilities(t)
    methods = [belousenko.hand_reduction(p, short_rules=short) for short in (False, True)]
    assert [ExactSolver(belousenko.NETWORK).reliability(p), *methods] == close(expected, 1e-9)


def test_every_verdict_of_the_1997_paper():
    verdicts = {number.printed: number.check().verdict for number in belousenko.LEDGER}
    assert verdicts == dict.fromkeys(["0.707655", "0.709974", "0.71"], "not checkable")


def test_the_cubics_three_roots():
    cubic = np.poly1d([0.21, 1]) * np.poly1d([0.35, 1]) * np.poly1d([0.53, 1]) - np.poly1d([8, 0])
    assert list(belousenko.cubic_roots(0.9, 0.8, 0.7)) == close(sorted(cubic.roots))


def test_the_mine():
    exact = ExactSolver(czursinow_kowalow.NETWORK).steady_state(czursinow_kowalow.RATES)
    assert list(exact[3:]) == close([4.516572625307917e-6, 0.19551671421940425])
    assert list(czursinow_kowalow.hand_reduction()) == close(
        [4.516280951515636e-6, 0.19518425125244745]
    )


@pytest.mark.parametrize(("branching", "k"), [((5,), 2), ((3, 3, 4), 18), ((2, 1, 2, 3), 5)])
def test_the_printed_formulas_are_right_in_high_precision(branching, k):
    rates = (1e-6, 5e-6, 1e-5, 2e-5)[: len(branching)]
    tree = dataclasses.replace(sydor.EXAMPLE, branching=branching, failure_rates=rates)
    with mpmath.workdps(50):
        t = mpmath.mpf(1000)
        assert sydor.probability_as_printed(tree, k, t) == close(
            oracles.tree_distribution(branching, rates, 20_000, t)[k]
        )
        assert sydor.frequency_as_printed(tree, k, t) == close(
            oracles.tree_measures(branching, rates, 20_000, k, t)[2]
        )


def test_the_printed_frequency_collapses_in_doubles():
    tree = dataclasses.replace(sydor.EXAMPLE, branching=(4, 4, 4))
    assert abs(sydor.frequency_as_printed(tree, 32, 8760)) > 1000 * 6.7e-6


def test_shapes():
    sizes = range(1, 25)
    assert sydor.shapes(24, 3) == [
        (a, b, c) for a in sizes for b in sizes for c in sizes if a * b * c == 24
    ]
