import numpy as np
import pytest

from reliability.branching import BranchingSystem
from reliability.papers import sydor as paper
from tests import oracles
from tests.advice.search import assert_reached, largest

OUTPUTS = 24
SHAPES = paper.shapes(OUTPUTS, 3)
DIVIDED, CONCENTRATED = (OUTPUTS, 1, 1), (1, 1, OUTPUTS)
NEEDED = np.arange(1, OUTPUTS + 1)[:, None]
ANY_Q = (1e-5, 0.9)


def risks(shape, q):
    """Q for each k and each case, from the q of a feeder, a panel and an output.

    The root is perfect, since it cannot change the order of the shapes. Unlike the package,
    this multiplies the polynomials of all the cases at once.
    """
    counts = np.array([q[2], 1 - q[2]])
    for children, failed in zip(shape[::-1], (q[1], q[0], 0), strict=True):
        fed = np.ones((1, *np.shape(q[0])))
        for _ in range(children):
            product = np.zeros((len(fed) + len(counts) - 1, *fed.shape[1:]))
            for x, chance in enumerate(counts):
                product[x : x + len(fed)] += chance * fed
            fed = product
        counts = (1 - failed) * fed
        counts[0] += failed
    return counts.cumsum(axis=0)[:-1]


def mean_count(q):
    return OUTPUTS * (1 - q).prod(axis=0)


def regret(shape, advised):
    """The most by which a shape's Q can exceed the best other shape's, where it is advised."""

    def ratio(q):
        best_other = np.min([risks(other, q) for other in SHAPES if other != shape], axis=0)
        return np.where(advised(q), risks(shape, q) / best_other, 0).max(axis=0)

    return largest(ratio, [ANY_Q] * 3, draws=900).value


def random_trees(count):
    random = np.random.default_rng(0)
    for _ in range(count):
        branching = random.integers(1, 5, 3).tolist()
        rates = (10 ** random.uniform(-9, -4, 3)).tolist()
        sigma, t = (10 ** random.uniform((3.5, 0), (6, 4.5))).tolist()
        tree = BranchingSystem(branching, rates, sigma)
        yield tree, int(random.integers(1, tree.outputs + 1)), t


def test_the_search_computes_the_same_risks_as_the_package():
    tree, year = paper.EXAMPLE, 8760
    q = -np.expm1([-5e-6 * year, -1e-5 * year, -((year / tree.sigma) ** 2) / 2])
    rootless = BranchingSystem(tree.branching, (0, 5e-6, 1e-5), tree.sigma)
    expected = [rootless.failure_probability(k, year) for k in range(1, OUTPUTS + 1)]
    assert risks(tree.branching, q) == pytest.approx(expected, rel=1e-12)


class TestDivide:
    """If the plant can spare twice the mean loss and two more, the most divided tree is best."""

    STATED = ("which-method", r"twice the mean loss, and two more | None: it is the best shape")
    TIMES_THE_MEAN_LOSS = 2
    AND_MORE = 2

    def regret(self, times, more):
        return regret(
            DIVIDED, lambda q: times * (OUTPUTS - mean_count(q)) + more <= OUTPUTS - NEEDED
        )

    def test_no_shape_beats_it(self):
        assert_reached(self.regret(self.TIMES_THE_MEAN_LOSS, self.AND_MORE), 1)

    def test_a_smaller_margin_is_not_enough(self):
        assert self.regret(self.TIMES_THE_MEAN_LOSS, self.AND_MORE - 1) > 1.05
        assert self.regret(1, 0) > 6


class TestConcentrate:
    """If it needs the mean or more, and branches are good, one branch is within 15% of the best."""

    STATED = ("which-method", r"has a $q$ up to a tenth | Within 15% of the best")
    LARGEST_Q_OF_FEEDER_AND_PANEL = 0.1
    BOUND = 0.15

    def excess(self, largest_q):
        def advised(q):
            return (mean_count(q) <= NEEDED) & (1 - (1 - q[0]) * (1 - q[1]) <= largest_q)

        return regret(CONCENTRATED, advised) - 1

    def test_the_bound(self):
        assert_reached(self.excess(self.LARGEST_Q_OF_FEEDER_AND_PANEL), self.BOUND, share=0.6)

    def test_poorer_branches_break_it(self):
        assert self.excess(2 * self.LARGEST_Q_OF_FEEDER_AND_PANEL) > self.BOUND


class TestVeryGoodBranches:
    """With the explorer's best feeders and panels, the winner of its four changes at k = 20."""

    STATED = ("sydor", "Now the most divided tree does, and the single branch only from k = 20 up")

    def test_each_k(self):
        rivals = [CONCENTRATED, (1, 2, 12), (2, 3, 4), DIVIDED]
        chances = {
            s: oracles.tree_distribution(s, (1e-6, 1e-7, 1e-7), 20_000, 8760) for s in rivals
        }
        winners = [min(rivals, key=lambda s: sum(chances[s][:k])) for k in range(1, 25)]
        assert winners == [DIVIDED] * 19 + [CONCENTRATED] * 5


class TestRoot:
    """No shape does better than its root."""

    STATED = ("sydor", "No shape does better than its root")

    def test_random_trees(self):
        shares = [
            -np.expm1(-tree.failure_rates[0] * t) / tree.failure_probability(k, t)
            for tree, k, t in random_trees(300)
        ]
        assert_reached(max(shares), 1, share=0.999)


class TestStableForm:
    """In doubles it keeps twelve digits, on trees where the printed form keeps none."""

    STATED = ("which-method", r"twelve digits on random trees of up to 64 outputs")
    RELATIVE_ERROR = 1e-12

    @staticmethod
    def precise(tree, k, t):
        return oracles.tree_measures(tree.branching, tree.failure_rates, tree.sigma, k, t)

    def test_random_trees_against_ninety_digits(self):
        for tree, k, t in random_trees(25):
            measures = (
                tree.failure_probability,
                tree.reliability,
                tree.failure_frequency,
                tree.failure_rate,
            )
            for measure, exact in zip(measures, self.precise(tree, k, t), strict=True):
                assert abs(measure(k, t) / exact - 1) < self.RELATIVE_ERROR

    def test_the_printed_form_fails_at_36_outputs(self):
        tree = BranchingSystem((3, 3, 4), paper.EXAMPLE.failure_rates, paper.EXAMPLE.sigma)
        _, _, exact, _ = self.precise(tree, 18, 1000)
        assert abs(tree.failure_frequency(18, 1000) / exact - 1) < self.RELATIVE_ERROR
        assert abs(paper.frequency_as_printed(tree, 18, 1000) / exact - 1) > 0.01
