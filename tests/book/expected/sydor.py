import functools
import math

from scipy.optimize import brentq

from reliability.branching import BranchingSystem
from reliability.papers.sydor import frequency_as_printed
from tests import oracles
from tests.book.expected import from_the_package

RATES = 1e-6, 5e-6, 1e-5
SHAPES = [(a, b, 24 // (a * b)) for a in range(1, 25) for b in range(1, 25) if 24 % (a * b) == 0]


@functools.cache
def weights(shape, t=8760, sigma=20_000):
    return [float(x) for x in oracles.tree_distribution(shape, RATES, sigma, t)]


def best(k, budget):
    shape = min(
        (s for s in SHAPES if s[0] * (1 + s[1]) <= budget), key=lambda s: sum(weights(s)[:k])
    )
    return shape, sum(weights(shape)[:k])


@functools.cache
def running_time(sigma):
    return brentq(lambda t: sum(weights((2, 3, 4), t, sigma)[:18]) - 0.1, 1000, 9000)


@functools.cache
def measures(shape, k, t):
    """Q, 1 − Q, the frequency and the rate."""
    return oracles.tree_measures(shape, RATES, 20_000, k, t)


def frequency(*case):
    return measures(*case)[2]


def in_doubles(shape, k, t, wrong_by):
    """The printed formula's wrong digits are rounding error, and differ between machines."""
    return from_the_package(
        frequency_as_printed(BranchingSystem(shape, RATES, 20_000), k, t),
        claim=lambda value: abs(value / frequency(shape, k, t) - 1) > wrong_by,
    )


OURS, WIDER, WIDEST = ((2, 3, 4), 18, 8760), ((3, 3, 4), 18, 1000), ((4, 4, 4), 32, 8760)
WIDER_IN_DOUBLES = in_doubles(*WIDER, wrong_by=1e-3)
LEVELS = {
    **{f"{n}: λ {{}}": rate for n, rate in zip(("root", "feeders", "panels"), RATES, strict=True)},
    "outputs: σ {}": 20_000,
}

QUOTES = {
    "states": 2.0**33,
    "terms": (20 - 17) + (24 - 17),  # both feeders work, and five or six panels
    "len(paper.shapes(24, 3))": len(SHAPES),
    "chances @ np.arange(25)": 24 * math.exp(-sum(RATES) * 8760 - (8760 / 20_000) ** 2 / 2),
    "tree.failure_probability(18, year)": sum(weights((2, 3, 4))[:18]),
    "running_time(20_000)": running_time(2e4),
    "running_time(40_000)": running_time(4e4),
    "running_time(1e12)": running_time(1e12),
    "blackout[0]": weights((1, 1, 24))[0],
    "blackout[1]": weights((24, 1, 1))[0],
    "half_year[0]": sum(weights((1, 1, 24), 4380)[:18]),
    "half_year[1]": sum(weights((24, 1, 1), 4380)[:18]),
}
PRINTS = {
    **{f"Exactly {x} outputs: {{}}": weights((2, 3, 4))[x] for x in (0, 11, 19, 22, 24)},
    "In doubles: {}": WIDER_IN_DOUBLES,
    "With 50 digits: {}": frequency(*WIDER),
    "As they are: {} h": running_time(2e4),
    "Twice as long: {} h": running_time(4e4),
    "Never ageing: {} h": running_time(1e12),
    **{
        f"{shape}: no output after a year {{}}, Q after half a year {{}}": (
            weights(shape)[0],
            sum(weights(shape, 4380)[:18]),
        )
        for shape in [(1, 1, 24), (24, 1, 1)]
    },
}
TABLES = {
    "collapse": [
        (24, [frequency(*OURS)] * 3),
        (36, [frequency(*WIDER)] * 2, WIDER_IN_DOUBLES),
        (64, [frequency(*WIDEST)] * 2, in_doubles(*WIDEST, wrong_by=1e5)),
    ],
    "best-shapes": [
        (k, best(k, 48), best(k, 12), sum(weights((2, 3, 4))[:k])) for k in (6, 12, 15, 18, 21)
    ],
}
FIGURES = {
    "When does the tree wear out?": {
        **LEVELS,
        "Failure rate λ {} /h": measures(*OURS)[3],
        "Failure frequency f {} /h": frequency(*OURS),
        "Failure probability Q {}": measures(*OURS)[0],
    },
    "Which shape fails least often?": {
        **LEVELS,
        **{
            f"Q of {a}, {b}, {c} {{}}": sum(weights((a, b, c))[:18])
            for a, b, c in [(1, 1, 24), (1, 2, 12), (2, 3, 4), (24, 1, 1)]
        },
    },
}
