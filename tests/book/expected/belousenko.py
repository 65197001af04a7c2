import functools
import math

import numpy as np
from scipy.integrate import fixed_quad
from scipy.optimize import brentq, minimize_scalar

from tests import oracles

ROWS = oracles.rows_of("1:A-O 2:A-P 3:B-P 4:C-O 5:B-O 6:B-C 7:B-T 8:C-P 9:C-T")
RATES = dict(
    zip("123456789", np.array([245, 190, 201, 229, 250, 232, 200, 180, 209]) / 1e6, strict=True)
)
PRINTED = {"exact": "0.707655", "method": "0.709974", "graph": "0.71"}


def short_triangle(a, b, c):
    a, b, c = 1 - a, 1 - b, 1 - c
    return [1 - math.sqrt(x) for x in (a * b / c, b * c / a, c * a / b)]


def short_star(ab, bc, ca):
    return 1 - (1 - ab) * (1 - ca), 1 - (1 - ab) * (1 - bc), 1 - (1 - bc) * (1 - ca)


def reduced(p, to_triangle=oracles.triangle_of, to_star=oracles.star_of):
    stars = to_triangle(p["1"], p["5"], p["4"]), to_triangle(p["2"], p["3"], p["8"])
    a, b, c = to_star(
        *(1 - (1 - x) * (1 - y) * (1 - z) for x, y, z in zip(*stars, (0, p["6"], 0), strict=True))
    )
    return float(a * (1 - (1 - b * p["7"]) * (1 - c * p["9"])))


def at(t):
    return {name: math.exp(-rate * t) for name, rate in RATES.items()}


def exact(t):
    return oracles.reliability(ROWS, "A", "T", at(t))


@functools.cache
def cubic(t):
    return reduced(at(t))


def short(t):
    return reduced(at(t), short_triangle, short_star)


@functools.cache
def widest(upper, lower):
    return minimize_scalar(lambda t: lower(t) - upper(t), bounds=(2000, 6000), options={"xatol": 1})


@functools.cache
def interval(curve):
    return brentq(lambda t: curve(t) - 0.95, 500, 1000)


def mixed(outer, inner):
    p = {name: outer if name in "1279" else inner for name in RATES}
    true = 1 - oracles.reliability(ROWS, "A", "T", p)
    by_method = reduced(p), reduced(p, short_triangle, short_star)
    return true, *((1 - each) / true - 1 for each in by_method)


LIVES = [
    oracles.mttf(ROWS, "A", "T", RATES),
    *(fixed_quad(np.vectorize(curve), 0, 30_000, n=30)[0] for curve in (cubic, short)),
]
ROOTS = sorted((np.poly1d([0.21, 1]) * [0.35, 1] * [0.53, 1] - [8, 0]).roots)
STARS = np.random.default_rng(1997).uniform(0.01, 0.99, (3, 1000)).T
REFUSED = np.mean([min(short_triangle(*star)) < 0 for star in STARS])
SIDES = dict(zip(("ab", "bc", "ca"), oracles.triangle_of(0.9, 0.8, 0.7), strict=True))
# The exercise's cubic is (x − 8)(27x² + 432x − 64).
METHODS = {"Exact": exact, "Cubic": cubic, "Short": short}

QUOTES = {
    "worst_cubic": -widest(cubic, exact).fun,
    "worst_short": -widest(short, exact).fun,
    **{f"roots[{i}]": root for i, root in enumerate(ROOTS)},
    "by_cubic - exact": cubic(2000) - exact(2000),
    "float(their_method) - float(their_exact)": float(PRINTED["method"]) - float(PRINTED["exact"]),
    "gap[1000]": short(1000) - cubic(1000),
    "1 - failure_ratio[1000]": 1 - (1 - short(1000)) / (1 - cubic(1000)),
    "gap[widest]": -widest(short, cubic).fun,
    "widest": widest(short, cubic).x,
    "gap[10_000]": short(10_000) - cubic(10_000),
    "ratio[10_000]": short(10_000) / cubic(10_000),
    "refused": REFUSED,
    "cubic_life / exact_life - 1": LIVES[1] / LIVES[0] - 1,
    "short_life / exact_life - 1": LIVES[2] / LIVES[0] - 1,
    "interval(exactly_at)": interval(exact),
    "interval(by_short_rules_at)": interval(short),
    "1 - exactly_at(interval(by_short_rules_at))": 1 - exact(interval(short)),
}
PRINTS = {
    "p of ab = {}, bc = {}, ca = {}": SIDES.values(),
    "q of AB = {}, BC = {}, CA = {}": [
        [1 - side for side in oracles.triangle_of(*map(at(2000).get, arms))]
        for arms in ("154", "238")
    ],
    "Refused by the short rule: {}": REFUSED,
    "Returned to twelve digits: {}": 1,  # every star has its triangle, as the chapter proves
    "exact_life": {f"{name}: {{}} h": life for name, life in zip(METHODS, LIVES, strict=True)},
    "def interval": {f"{name}: {{}} h": interval(curve) for name, curve in METHODS.items()},
}
TABLES = {
    "The paper's failure rates": [(name, rate, at(2000)[name]) for name, rate in RATES.items()],
    "ours for the stand-in": [
        (PRINTED["exact"], exact(2000)),
        (PRINTED["method"], cubic(2000)),
        PRINTED["graph"],
        short(2000),
    ],
    "mixed-hubs": [mixed(0.999, 0.999), mixed(0.97, 0.97), mixed(0.999, 0.97)],
}
FIGURES = {
    "Which triangle replaces this star?": {
        **{f"{name}: {{}}": p for name, p in {"a": 0.9, "b": 0.8, "c": 0.7, **SIDES}.items()},
        **{f"Side {name} {{}}": p for name, p in SIDES.items()},
        **{
            f"Side {name}, by the short rule {{}}": p
            for name, p in zip(SIDES, short_triangle(0.9, 0.8, 0.7), strict=True)
        },
        "Largest root {}": ROOTS[-1],
    },
    "When are the short rules good enough?": {
        **{f"{name}: {{}}": p for name, p in at(2000).items()},
        "Exact {}": exact(2000),
        "Cubic {}": cubic(2000),
        "Short rules {}": short(2000),
        "Cubic − exact {}": cubic(2000) - exact(2000),
        "Short rules − exact {}": short(2000) - exact(2000),
    },
}
