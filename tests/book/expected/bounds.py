"""The order of the steps is the package's choice, so we take that from it and redo the sums."""

import math

import networkx as nx
import numpy as np
from scipy.optimize import brentq

from reliability.network import Network, reduce
from tests import oracles
from tests.book.expected import belousenko, vasiliu


def by_the_cubic(a, b, c):
    parted = [1 - a * b, 1 - b * c, 1 - c * a]
    k = [sum(parted) - 2 * own for own in parted]
    root = (math.prod(np.poly1d([each, 1]) for each in k) - [8, 0]).roots.real.max()
    return [1 - 2 / (each * root + 1) for each in k]


def by_the_roots(*sides):
    return [float(arm) for arm in oracles.star_of(*sides)]


def answers_of_a_triangle(ab, bc, ca):
    """The sum of its chances of success on the six questions."""
    isolated = (1 - ab) * (1 - bc) + (1 - bc) * (1 - ca) + (1 - ca) * (1 - ab)
    return sum(oracles.pairwise(ab, bc, ca)) + 3 - isolated


def answers_of_a_star(a, b, c):
    return 3 * (a * b + b * c + c * a) - 3 * a * b * c


def replayed(network, p, bound, seed=None):
    """Q, with each step's better or poorer form chosen by its answers and not by κ."""
    known = dict(p) if isinstance(p, dict) else dict.fromkeys(network.names, p)
    pick = max if bound == "upper" else min
    for step in reduce(network, p, seed=seed, bound=bound).steps:
        x, y, *rest = went = [known[element.name] for element in step.went]
        if step.kind == "triangle to star":
            dual = [1 - q for q in by_the_cubic(1 - rest[0], 1 - x, 1 - y)]
            forms = by_the_roots(*went), dual
            came = pick(forms, key=lambda arms: answers_of_a_star(*arms))
        elif step.kind == "star to triangle":
            dual = [1 - q for q in by_the_roots(1 - y, 1 - rest[0], 1 - x)]
            forms = by_the_cubic(*went), dual
            came = pick(forms, key=lambda sides: answers_of_a_triangle(*sides))
        else:
            came = [math.prod(went) if step.kind == "series" else x + y - x * y]
        known.update(zip((element.name for element in step.came), came, strict=True))
    return 1 - came[0]


def grid(n):
    return Network.from_graph(nx.grid_2d_graph(n, n), (0, 0), (n - 1, n - 1))


def bracket(network, p):
    return replayed(network, p, "upper"), replayed(network, p, "lower")


def row(network, p, reliability):
    low, high = bracket(network, p)
    return low, 1 - reliability, high, high / low - 1


BRIDGE = Network(oracles.BRIDGE, "A", "B")
LEAST, MOST = bracket(BRIDGE, 0.9)
WIDE_GRID = bracket(grid(16), 0.9)
HUBS = Network(belousenko.ROWS, "A", "T")
MIXED = {name: 0.999 if name in "1279" else 0.97 for name in HUBS.names}
SIGNED = brentq(lambda t: replayed(HUBS, belousenko.at(t), "lower") - 0.05, 500, 1000)
BEST_LOW = max(replayed(HUBS, MIXED, "upper", seed) for seed in range(10))
BEST_HIGH = min(replayed(HUBS, MIXED, "lower", seed) for seed in range(10))

QUOTES = {
    "math.ceil(1e4 * most) / 1e4": math.ceil(1e4 * WIDE_GRID[1]) / 1e4,
    "1 - signed / true": 1 - SIGNED / belousenko.interval(belousenko.exact),
    "min(highs) / max(lows) - 1": BEST_HIGH / BEST_LOW - 1,
}
PRINTS = {
    "The lower bound is {}": 1 - MOST,
    "The upper bound is {}": 1 - LEAST,
    "grid(16)": {"Least Q: {}, most Q: {}": WIDE_GRID},
    "Guaranteed: {} h, of a possible {} h": (SIGNED, belousenko.interval(belousenko.exact)),
    "lows, highs": {"Least Q: {}, most Q: {}": (BEST_LOW, BEST_HIGH)},
}
TABLES = {
    "brackets": [
        row(BRIDGE, 0.9, vasiliu.EXACT),
        row(HUBS, MIXED, oracles.reliability(belousenko.ROWS, "A", "T", MIXED)),
        *(row(grid(6), p, oracles.grid_reliability(6, p)) for p in (0.9, 0.99, 0.5)),
    ]
}
FIGURES = {
    "Can you push the exact answer out of the bracket?": {
        **vasiliu.BLOCKS,
        "Most Q {}": MOST,
        "Exact Q {}": 1 - vasiliu.EXACT,
        "Least Q {}": LEAST,
        "Q by the papers' star {}": 1 - vasiliu.BY_STAR,
        "Sign test, κ {}": 3 * 0.9 - 0.9**3 - 1,
    }
}
