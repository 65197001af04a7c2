"""Sydor and others' own symbols."""

import functools
import math
from typing import Any

import mpmath
from equations import Draw, InSum, Running, Symbols

from reliability.branching import BranchingSystem

from .common import RARE, choose, each, p_and_q
from .trees import survivals


class Tree:
    """A tree of four levels. Its chances come from the package's generating function."""

    def __init__(self, draw: Draw) -> None:
        self.a = {1: 3, 2: 2, 3: 3, 4: 2}
        #: How many elements of each level work, where no sum says otherwise.
        self.x = {1: 2, 2: 3, 3: 8, 4: 13}
        self.rates = [draw(0.1, 1) for _ in self.a]
        self.sigma, self.t = draw(1, 2), draw(0.1, 1)
        self.system = BranchingSystem(list(self.a.values()), self.rates, self.sigma)
        self.outputs_below = functools.cache(self._outputs_below)
        self.survivals = functools.cache(functools.partial(survivals, self.rates, self.sigma))

    def _outputs_below(self, level: int, supplied: int, t: Any) -> Any:
        branching = [supplied, *(self.a[below] for below in self.a if below > level)]
        return BranchingSystem(branching, [0, *self.rates[level:]], self.sigma).distribution(t)

    def counts(self, sums: Running) -> dict[int, int]:
        return {0: 1} | {level: sums.get(("x_#", level), x) for level, x in self.x.items()}

    def fewest(self, level: int, sums: Running) -> int:
        """The fewest elements of the level that have enough outputs below them."""
        each_has = math.prod(self.a[below] for below in self.a if below > level)
        enough = range(self.a[level] * self.system.outputs)
        return next(count for count in enough if count * each_has >= self.counts(sums)[4])

    def chance(self, level: int, sums: Running, t: Any = None) -> Any:
        """That just x_n outputs work, given how many elements work on the level above."""
        x = self.counts(sums)
        return self.outputs_below(level, self.a[level] * x[level - 1], t or self.t)[x[4]]

    def decay(self, level: int, sums: Running) -> Any:
        """How fast that chance falls, with the states of all the levels above as given."""
        x = self.counts(sums)

        def with_the_levels_above(t: Any) -> Any:
            p = self.survivals(t)
            above = (
                p[r] ** x[r] * (1 - p[r]) ** (self.a[r] * x[r - 1] - x[r]) for r in range(1, level)
            )
            return p[0] * math.prod(above) * self.chance(level, sums, t)

        return -mpmath.diff(with_the_levels_above, self.t, h=RARE) / self.survivals(self.t)[0]


def three_levels(draw: Draw) -> Symbols:
    rates, sigma, t, z = [draw(0.1, 1) for _ in range(3)], draw(1, 2), draw(0.1, 1), draw(0, 2)
    # The package multiplies polynomials, and opens no power.
    chances = BranchingSystem((2, 3, 2), rates, sigma).distribution(t)
    return {
        **p_and_q(dict(enumerate(survivals(rates, sigma, t)))),
        **each("a", {1: 2, 2: 3, 3: 2}),
        "C_#^#": choose,
        "z": z,
        "S_3(z)": sum(chance * z**x for x, chance in enumerate(chances)),
    }


def four_levels(draw: Draw) -> Symbols:
    tree, k = Tree(draw), 13
    # Each P and S is a coefficient of the package's generating function, and each U and a is
    # a numerical derivative. The paper defines no plain σ, so it gets a value of its own.
    return {
        **{"n": 4, "k": k, "t": tree.t, "a_#": tree.a, "x_#": tree.x, "C_#^#": choose},
        **{r"\lambda_#": dict(enumerate(tree.rates)), r"\sigma_n": tree.sigma},
        r"\sigma": draw(1, 2),
        "N_n": tree.system.outputs,
        "y_#": InSum(tree.fewest),
        **dict.fromkeys(("S_{#R}", "S_{#,R}"), InSum(tree.chance)),
        **dict.fromkeys(("U_{#R}", "U_{#,R}"), InSum(tree.decay)),
        "P_{nR}(#,t)": dict(enumerate(tree.system.distribution(tree.t))),
        "Q_{nR}(k,t)": tree.system.failure_probability(k, tree.t),
        "a_{nR}(k,t)": mpmath.diff(lambda t: tree.system.failure_probability(k, t), tree.t, h=RARE),
    }
