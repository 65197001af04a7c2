import numpy as np

from tests import oracles
from tests.book.expected.kovalev_serdyuk import blocks
from tests.oracles import in_parallel, in_series

ROWS = oracles.rows_of("b:m-n c:m-l d:n-l x:n-T y:l-T m:m n:n l:l")
WITH_Z = [*ROWS, ("z", "m", "T")]
FAILURE = [2e-4, 3e-4, 1e-4, 2.5e-4, 1.5e-4, 2e-6, 3e-6, 4e-6]
REPAIR = [0.1, 0.08, 0.125, 0.1, 0.05, 0.25, 0.2, 0.25]
RATES = {name: (lam, mu) for name, lam, mu in zip("bcdxymnl", FAILURE, REPAIR, strict=True)}
HARD = dict.fromkeys(RATES, (1e-5, 0.1)) | {"b": (5e-4, 0.1), "l": (5e-4, 0.1), "m": (1e-7, 0.1)}
TENTH = {name: (lam / 10, mu) for name, (lam, mu) in RATES.items()}
REBUILT = RATES | {"m": (2e-7, 0.25)}
POOR_BUSES = RATES | {bus: (100 * RATES[bus][0], RATES[bus][1]) for bus in "nl"}
SLOW_BUS = dict.fromkeys("bcxy", (1e-5, 1)) | dict.fromkeys("nl", (1e-7, 1))
SLOW_BUS |= {"d": (1e-3, 1), "m": (1e-5, 1e-3)}


def arms(rates):
    return oracles.star_with_buses(*(rates[name] for name in "bdcmnl"))


def method(rates):
    i, j, k = arms(rates)
    return in_series(i, in_parallel(in_series(j, rates["x"]), in_series(k, rates["y"])))


def exact(rates, rows=ROWS):
    return [float(x) for x in oracles.steady_state(rows, "m", "T", rates)[3:]]


def shortfall(rates):
    return oracles.by_cuts(["bl", "cn", "dm"], rates) / 2


def varied_errors():
    random = np.random.default_rng(1993)
    rates = {n: [x * 2 ** random.uniform(-1, 1, 2000) for x in pair] for n, pair in RATES.items()}
    return abs(method(rates)[0] / oracles.failure_rate(ROWS, "m", "T", rates) - 1)


def readouts(rates):
    """What both explorers show."""
    true, by_star = exact(rates)[0], method(rates)[0]
    return blocks(rates) | {
        "Exact λ {} /h": true,
        "λ by the star {} /h": by_star,
        "Error in λ {}": by_star / true - 1,
    }


EXACT, IDEAL = exact(RATES), exact(RATES | dict.fromkeys("mnl", (0, 1)))
TRUE_Z, FOLDED_Z = (
    exact(RATES | {"z": RATES["b"]}, WITH_Z)[0],
    in_parallel(method(RATES), RATES["b"])[0],
)
SPREAD = varied_errors()
CUTS = oracles.minimal_cuts(ROWS, "m", "T")
HARD_EXACT, POOR_EXACT = exact(HARD)[0], exact(POOR_BUSES)[0]
SAVED = {
    "by_line": 1 - TRUE_Z / EXACT[0],
    "by_bus": 1 - exact(REBUILT)[0] / EXACT[0],
    "by_both": 1 - exact(REBUILT | {"z": RATES["b"]}, WITH_Z)[0] / EXACT[0],
}

QUOTES = {
    "-error(paper.HARD_CASE)": 1 - method(HARD)[0] / HARD_EXACT,
    "exact.failure_rate / ideal.failure_rate - 1": EXACT[0] / IDEAL[0] - 1,
    "1 / exact.failure_rate / 8760": 1 / EXACT[0] / 8760,
    "1 / ideal.failure_rate / 8760": 1 / IDEAL[0] / 8760,
    "np.median(spread)": np.median(SPREAD),
    "spread.max()": SPREAD.max(),
    **{f'paper.HARD_CASE["{name}"].failure': HARD[name][0] for name in "mbc"},
    "folded_z": FOLDED_Z,
    "true_z": TRUE_Z,
    "true_z / folded_z": TRUE_Z / FOLDED_Z,
    "paper.hand_reduction(paper.HARD_CASE).failure": method(HARD)[0],
    **SAVED,
}
PRINTS = {
    "By the star: λ = {} per hour": method(RATES)[0],
    "Exact: λ = {} per hour": EXACT[0],
    "Line: {}, bus: {}, both: {}": SAVED.values(),
}
TABLES = {
    "A line fails once or twice a year": list(RATES.values()),
    "all but coincide": [*arms(RATES), method(RATES), EXACT, IDEAL],
    "The shortfall and its prediction": [
        (exact(case)[0], exact(case)[0] - method(case)[0], shortfall(case))
        for case in (RATES, TENTH, HARD)
    ],
}
FIGURES = {
    "mine-cuts": {
        " and ".join(name for name in RATES if name in cut) + ": {}": oracles.by_cuts([cut], RATES)
        for cut in CUTS
        if len(cut) <= 2
    },
    "How poor may the buses be": {
        **readouts(POOR_BUSES),
        "Predicted by the shortfall {}": -shortfall(POOR_BUSES) / POOR_EXACT,
        "With the shortfall added {}": (
            (method(POOR_BUSES)[0] + shortfall(POOR_BUSES)) / POOR_EXACT - 1
        ),
    },
    "When does the star cease to exist?": {
        **readouts(SLOW_BUS),
        "λ of the arm i {} /h": arms(SLOW_BUS)[0][0],
    },
}
