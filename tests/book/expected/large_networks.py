"""The order of the steps is the package's choice, so we take that from it and redo the sums."""

import functools
import json
import math

import mpmath
import networkx as nx

from reliability.network import Network, bounds, reduce
from tests import oracles
from tests.book.expected import from_the_package
from tests.book.expected.own_network import STEP_COUNTS
from tests.book.pages import BOOK


def square(n):
    return Network.from_graph(nx.grid_2d_graph(n, n), (0, 0), (n - 1, n - 1))


@functools.cache
def grid_steps(n, p, seed=None):
    return reduce(square(n), p, seed=seed).steps


def transformations(n):
    return sum("star" in step.kind for step in grid_steps(n, 0.9))


def interval(budget):
    """Which elements are kept within a budget is the search's own choice."""
    worst, best = bounds(square(10), 0.9, max_states=budget)
    return from_the_package(
        (best.unreliability, worst.unreliability), claim=lambda ends: ends[0] < TEN < ends[1]
    )


def replayed_unreliability(n, p, seed=None):
    known = {}
    with mpmath.workdps(60):
        for step in grid_steps(n, p, seed):
            went = [known.get(element.name, mpmath.mpf(p)) for element in step.went]
            came = {
                "series": lambda *x: [math.prod(x)],
                "parallel": lambda x, y: [x + y - x * y],
                "triangle to star": oracles.star_of,
                "star to triangle": oracles.triangle_of,
            }[step.kind](*went)
            known.update(zip((element.name for element in step.came), came, strict=True))
        return float(1 - came[0])


def complete_unreliability(n, q):
    """Sum over the size of the source's component, by Gilbert's recursion."""
    connected = {}
    for m in range(1, n + 1):
        connected[m] = 1 - sum(
            math.comb(m - 1, j - 1) * connected[j] * q ** (j * (m - j)) for j in range(1, m)
        )
    return sum(math.comb(n - 2, j - 1) * connected[j] * q ** (j * (n - j)) for j in range(1, n))


SIX, SIX_AT_09 = (1 - oracles.grid_reliability(6, p) for p in (0.99, 0.9))
SIX_REDUCED = replayed_unreliability(6, 0.9)
# Too wide for the oracle. The benchmark records an answer only if two other packages agree with it.
_MEASURED = json.loads((BOOK / "benchmark.json").read_text("utf-8"))["rows"]
TEN = 1 - next(row["answer"] for row in _MEASURED if row["network"] == "grid 10 × 10")
SEEDS = sorted(
    range(30), key=lambda seed: next(iter(grid_steps(6, 0.99, seed)[-1].came.values()))[1]
)
BY_ORDER = [replayed_unreliability(6, 0.99, SEEDS[end]) / SIX - 1 for end in (0, -1)]

QUOTES = {
    "transformations": transformations(10),
    "-largest.relative_error": 1 - replayed_unreliability(10, 0.9) / TEN,
    # At 0.99 a grid fails at its corners, and 6 × 6 has the unreliability of 10 × 10 to six digits.
    "-by_size[0.99][-1].relative_error": 1 - replayed_unreliability(10, 0.99) / SIX,
    "error(None)": replayed_unreliability(6, 0.99) / SIX - 1,
    "by_order[-1]": BY_ORDER[-1],
    "stuck.exact.unreliability": complete_unreliability(6, 0.1),
}
PRINTS = {
    "solve(grid(6), 0.9)": {
        "reliability {} {}": (1 - SIX_AT_09, 1 - SIX_REDUCED),
        "unreliability {} {}": (SIX_AT_09, SIX_REDUCED),
        STEP_COUNTS: (len(grid_steps(6, 0.9)), transformations(6)),
        "Its relative error in unreliability is {}.": SIX_REDUCED / SIX_AT_09 - 1,
    },
    "From {} to {}": tuple(BY_ORDER),
    **{f"{budget} states: {{}} to {{}}": interval(budget) for budget in (1000, 10_000, 100_000)},
    "Exactly: {}": TEN,
}
FIGURES = {"p = 0.9": (), "p = 0.99": ()}
