import mpmath
import numpy as np

from tests import oracles


def formula(p1, p4, p5, p2, p3):
    a, c, d = oracles.star_of(p1, p5, p4)
    return float(a * (1 - (1 - c * p2) * (1 - d * p3)))


def exact(*p):
    return oracles.reliability(oracles.BRIDGE, "A", "B", dict(zip("14523", p, strict=True)))


def error(*p):
    p = p * (5 // len(p))
    return formula(*p) - exact(*p)


def all_joined(p):
    return p**3 + 3 * p**2 * (1 - p)


def centred(p):
    """The arm and the centre that give a triangle of equal sides its pairs and its whole."""
    pair = oracles.pairwise(p, p, p)[0]
    arm = all_joined(p) / pair
    return arm, pair / arm**2


def root(function, start):
    return mpmath.findroot(lambda p: function(float(p)), (start, start + 0.01), tol=1e-20)


GRID = np.arange(0.1, 0.95, 0.001)
ERRORS = np.array([error(p) for p in GRID])
PEAK = root(lambda p: error(p + 1e-4) - error(p - 1e-4), 0.64)
NEEDED = root(lambda p: exact(*[p] * 5) - 0.98, 0.9)
OFFERED = root(lambda p: formula(*[p] * 5) - 0.98, 0.9)
ARM = oracles.star_of(0.9, 0.9, 0.9)[0]
BY_STAR, EXACT = formula(*[0.9] * 5), exact(*[0.9] * 5)
BLOCKS = {f"e{i}: {{}}": 0.9 for i in range(1, 6)}
UNEQUAL = 0.999, 0.999, 0.5, 1 - 1e-5, 1 - 1e-5
WEAK_SIDE, STRONG_SIDE = error(0.5, 0.5, 0.9, 0.99, 0.99), error(0.99, 0.99, 0.9, 0.5, 0.5)

QUOTES = {
    "-peak.fun": error(float(PEAK)),
    "peak.x": PEAK,
    "crossing": root(error, 0.34),
    "trough.fun": ERRORS.min(),
    "delta_to_centred_star(0.3, 0.3, 0.3).centre": centred(0.3)[1],
    "worst_share": max(ERRORS / [1 - exact(*[p] * 5) for p in GRID]),
    "unequal_share": error(*UNEQUAL) / (1 - exact(*UNEQUAL)),
    "equal_error(0.99) / solver.unreliability(0.99)": error(0.99) / (1 - exact(*[0.99] * 5)),
    "weak_side / strong_side": WEAK_SIDE / STRONG_SIDE,
    "offered": OFFERED,
    "needed": NEEDED,
}
PRINTS = {
    "By the star: {}": BY_STAR,
    "By conditioning: {}": EXACT,
    "Arms {}, centre {}, R = {}": (centred(0.9), EXACT),
    "Error with ACD transformed: {}": WEAK_SIDE,
    "Error with CDB transformed: {}": STRONG_SIDE,
    "Offered: p = {}, which delivers R = {}": (OFFERED, exact(*[OFFERED] * 5)),
    "Needed: p = {}": NEEDED,
}
TABLES = {
    "The bridge's reliability": [
        (p, formula(*[p] * 5), exact(*[p] * 5), error(p)) for p in (0.3, 0.5, 0.9, 0.99)
    ],
    "The five patterns": [
        (all_joined(0.9), ARM**3),
        *[(0.9 * 0.1**2, ARM**2 * (1 - ARM))] * 3,
        (0.1**3, (1 - ARM) ** 3 + 3 * ARM * (1 - ARM) ** 2),
    ],
}
FIGURES = {
    "How far is the star from the truth?": {
        **BLOCKS,
        "Exact reliability {}": EXACT,
        "By the star {}": BY_STAR,
        "Star − exact {}": BY_STAR - EXACT,
        "Error in Q {}": (1 - BY_STAR) / (1 - EXACT) - 1,
    },
    "What must the star's centre be worth?": {
        **{f"{side}: {{}}": 0.3 for side in ("ab", "bc", "ca")},
        **{f"{arm}: {{}}": centred(0.3)[0] for arm in "abc"},
        "o: {}": centred(0.3)[1],
        "Centre, pₒ {}": centred(0.3)[1],
        "All joined, in the triangle {}": all_joined(0.3),
        "In the star with a centre {}": all_joined(0.3),
        "In the plain star {}": oracles.star_of(0.3, 0.3, 0.3)[0] ** 3,
    },
}
