import functools
import itertools
import math
import re
from collections import Counter
from decimal import Decimal

import numpy as np
import sympy

from tests import oracles
from tests.book.expected import belousenko
from tests.book.rounding import shows, significant
from tests.oracles import by_cuts, in_parallel, in_series

ROWS = oracles.rows_of(
    "13:a-b 14:b-c 35:S-b 36:S-c 38:b-d 39:c-d 40:d-e 43:d-T 45:S-a 46:e-T 48:a-e"
)
FAILURE = [
    2e-4,
    2.34e-4,
    1.26e-4,
    2.85e-4,
    3.42e-4,
    2.62e-4,
    4.45e-4,
    3.42e-5,
    5.18e-6,
    6.51e-6,
    4.65e-7,
]
REPAIR = [0.0667, 0.0667, 0.135, 0.102, 0.0934, 0.0926, 0.108, 0.147, 0.168, 0.0829, 0.154]
RATES = {row[0]: (lam, mu) for row, lam, mu in zip(ROWS, FAILURE, REPAIR, strict=True)}
RECIPE = (
    "49=45|35 50=45|13 51=35|13 62=14|38 63=14|39 64=38|39 65=40|46 66=40|43 67=43|46 68=64+66 "
    "69=65+48+50 70=36+63 71=51+62 72=49|70 73=49|71 74=70|71 75=74+68 76=73+69 77=75|76 "
    "all=72+77+67"
)
# Each result as the paper prints it: the element, its λ and its μ.
_RESULTS = (
    "49 8.72e-9 0.303; 50 2.17e-8 0.2347; 51 5.64e-7 0.2017; 62 2.07e-6 0.1601; "
    "63 1.58e-6 0.1593; 64 1.93e-6 0.186; 65 6.18e-8 0.191; 66 2.44e-7 0.255; 67 4.2e-9 0.23; "
    "68 2.174e-6 0.192; 69 5.48e-7 0.159; 70 2.865e-4 0.102; 71 2.634e-6 0.1675; "
    "72 3.27e-11 0.405; 73 2.13e-13 0.4706; 74 1.19e-8 0.2695; 75 2.186e-6 0.1923; "
    "76 5.48e-7 0.159; 77 1.376e-11 0.3513; all 4.2463e-9 0.231"
)
PRINTED = {name: digits for name, *digits in map(str.split, _RESULTS.split(";"))}
PRINTED_43, PRINTED_PER_YEAR, PRINTED_DIFFERENCE = "3.42e-6", "37.197e-6", "0.3"
AS_PRINTED = RATES | {"43": (float(PRINTED_43), RATES["43"][1])}
MADE_FROM = dict(step.split("=") for step in RECIPE.split())


def one_step(name, known):
    rule, sign = (in_parallel, "|") if "|" in MADE_FROM[name] else (in_series, "+")
    return rule(*(known[part] for part in MADE_FROM[name].split(sign)))


def reduced(rates):
    known = dict(rates)
    for name in MADE_FROM:
        known[name] = one_step(name, known)
    return known


def exact(rates):
    return oracles.failure_rate(ROWS, "S", "T", rates)


@functools.cache
def error_when_slower(factor):
    slow = {name: (lam, mu / factor) for name, (lam, mu) in RATES.items()}
    return reduced(slow)["all"][0] / exact(slow) - 1


STEPS = {name: rates for name, rates in reduced(RATES).items() if name not in RATES}
METHOD, EXACT = STEPS["all"], oracles.steady_state(ROWS, "S", "T", RATES)[3:]
LITERAL = reduced(AS_PRINTED)
IMPLIED_43 = float(PRINTED["66"][0]) / in_parallel(RATES["40"], (1, RATES["43"][1]))[0]
CUTS = oracles.minimal_cuts(ROWS, "S", "T")
ESTIMATES = [*(by_cuts([c for c in CUTS if len(c) <= n], RATES) for n in (2, 3, 11)), METHOD[0]]


def beside(true, method):
    return true, method, method / true - 1


def two_chains():
    up = (1 / 1.01) ** 20
    return beside(2 * (1 - up) * up * 0.02 / (1 - (1 - up) ** 2), 0.2**2 * 0.2)


def bridge(ab, bc, ca, far):
    """The method's λ for a triangle at the source, and two equal lines to the load."""
    routes = in_series(in_parallel(ab, bc), far), in_series(in_parallel(bc, ca), far)
    return in_parallel(ab, ca)[0] + in_parallel(*routes)[0]


def restless_tie(near, tie, far):
    rates = dict(zip("14523", (near, near, tie, far, far), strict=True))
    return beside(
        oracles.steady_state(oracles.BRIDGE, "A", "B", rates)[3], bridge(near, tie, near, far)
    )


def two_hubs(outer, inner):
    (u_outer, u_inner), mu = (lam / mu for lam, mu in (outer, inner)), outer[1] / 2
    ab = math.sqrt(u_outer) * mu, mu
    bc = u_inner / math.sqrt(u_outer) * (inner[1] - mu), inner[1] - mu
    method = bridge(in_parallel(ab, ab), in_parallel(bc, bc, inner), in_parallel(ab, ab), outer)
    rates = {name: outer if name in "1279" else inner for name in "123456789"}
    return beside(oracles.steady_state(belousenko.ROWS, "A", "T", rates)[3], method)


def within_a_unit(digits):
    unit = 10.0 ** Decimal(digits).as_tuple().exponent
    return float(digits) - unit, float(digits) + unit


def verdict(digits, value, by_its_step):
    """The ledger's rule. `by_its_step` has what the printed inputs give, each off by a unit."""
    low, high = within_a_unit(digits)
    if shows(digits, value):
        return "reproduced"
    return (
        "consistent" if min(by_its_step) <= high and low <= max(by_its_step) else "not reproduced"
    )


def verdicts():
    per_year = [8760 * x for x in within_a_unit(PRINTED["all"][0])]
    yield verdict(PRINTED_PER_YEAR, 8760 * METHOD[0], per_year)
    for name, parts in MADE_FROM.items():
        rounded = [part for part in re.findall(r"\d+", parts) if part in PRINTED]
        ends = (itertools.product(*map(within_a_unit, PRINTED[part])) for part in rounded)
        results = [
            one_step(name, RATES | dict(zip(rounded, corner, strict=True)))
            for corner in itertools.product(*ends)
        ]
        yield from map(verdict, PRINTED[name], STEPS[name], zip(*results, strict=True))


def spurious_terms():
    """In the unavailability u, a parallel step multiplies and a series step adds."""
    u = {name: sympy.Symbol(f"u{name}") for name in RATES}
    of_cuts = sum(math.prod(u[name] for name in cut) for cut in CUTS)
    for name, parts in MADE_FROM.items():
        u[name] = (math.prod if "|" in parts else sum)(map(u.get, re.findall(r"\d+", parts)))
    return len(sympy.Poly(u["all"] - of_cuts).terms())


def savings():
    """Case 2i halves the λ of element i, and case 2i + 1 its repair time."""
    is_case = np.eye(2 * len(RATES))
    better = {
        name: (lam / (1 + is_case[2 * i]), mu * (1 + is_case[2 * i + 1]))
        for i, (name, (lam, mu)) in enumerate(RATES.items())
    }
    options = (f"Halve {what} of {name}" for name in RATES for what in ("λ", "the repair time"))
    return Counter(dict(zip(options, 1 - exact(better) / float(EXACT[0]), strict=True)))


def needed_repair(a, b, c):
    """The μ of sides ab, bc and ca, since an arm's μ is the sum of those of its two sides."""
    return np.linalg.solve([[1, 0, 1], [1, 1, 0], [0, 1, 1]], [a, b, c])


def there_and_back(*arms):
    """Each arm of a star, after the printed formula's absolute values and the way back."""
    (u_a, u_b, u_c), repairs = (lam / mu for lam, mu in arms), [mu for _, mu in arms]
    u = np.sqrt([u_a * u_b / u_c, u_b * u_c / u_a, u_c * u_a / u_b])
    mu = abs(needed_repair(*repairs))
    ab, bc, ca = zip(u * mu, mu, strict=True)
    back = in_parallel(ab, ca), in_parallel(ab, bc), in_parallel(bc, ca)
    return [
        tuple(zip(before, after, strict=True)) for before, after in zip(arms, back, strict=True)
    ]


def blocks(rates):
    """What an explorer writes on the elements of its circuit."""
    return {f"{name}: λ {{}} μ {{}}": pair for name, pair in rates.items()}


def step_label(name):
    return () if name == "all" else name, re.findall(r"\d+", MADE_FROM[name])


VERDICTS = Counter(verdicts())
SAVINGS = savings()
SIDES = dict(zip(("ab", "bc", "ca"), needed_repair(0.1, 0.14, 0.15), strict=True))

QUOTES = {
    "method_error": METHOD[0] / EXACT[0] - 1,
    "rule_errors(100)[0]": 2 / 100,
    "1 / exact.failure_rate / 8760": 1 / EXACT[0] / 8760,
    "1 / exact.repair_rate": 1 / EXACT[1],
    'verdicts.count("reproduced")': VERDICTS["reproduced"],
    'verdicts.count("consistent")': VERDICTS["consistent"],
    'float(ledger["λ62"].printed) / steps["62"].failure - 1': (
        float(PRINTED["62"][0]) / STEPS["62"][0] - 1
    ),
    'ledger["λ43"].printed': PRINTED_43,
    "literal_exact.failure_rate": exact(AS_PRINTED),
    'literal["system"].failure': LITERAL["all"][0],
    'ledger["λ43"].computed': IMPLIED_43,
    'rates["43"].failure': RATES["43"][0],
    "first_cut_share": ESTIMATES[0] / ESTIMATES[2],
    "len(cuts)": len(CUTS),
    'ledger["difference from its reference [6], %"].printed': PRINTED_DIFFERENCE,
    "len(spurious)": spurious_terms(),
    "error_when_slower(10)": error_when_slower(10),
    "error_when_slower(100)": error_when_slower(100),
    'saving("43", failure=0.5)': SAVINGS["Halve λ of 43"],
    'saving("46", repair=2)': SAVINGS["Halve the repair time of 46"],
}
PRINTS = {
    "By stars: λ = {} per hour": METHOD[0],
    "Exact: λ = {} per hour": EXACT[0],
    **{f"{factor} times slower: {{}}": error_when_slower(factor) for factor in (10, 100)},
    **{f"{option} {{}} fewer interruptions": saved for option, saved in SAVINGS.most_common(6)},
}
TABLES = {
    "eleven-rates": [
        (name, lam, mu, significant(mu / lam, 2)) for name, (lam, mu) in RATES.items()
    ],
    "The supply as one equivalent element": [PRINTED["all"], METHOD, EXACT],
    "eleven-results": [
        (step_label(name), *zip(PRINTED[name], rates, strict=True)) for name, rates in STEPS.items()
    ],
    "The run with the table as printed": [
        (step_label(name), PRINTED[name][0], ours, float(PRINTED[name][0]) / ours)
        for name in ("65", "66", "67", "all")
        for ours in [LITERAL[name][0]]
    ],
    "the complete list of cuts": [
        (label, estimate, estimate / EXACT[0] - 1)
        for label, estimate in zip((2, 3, len(CUTS), ()), ESTIMATES, strict=True)
    ],
    "by the printed formula and back": there_and_back((1e-6, 0.1), (1e-6, 0.1), (1e-6, 0.5)),
    "hard-cases": [
        restless_tie((1e-6, 1e-3), (0.1, 10), (1e-6, 0.1)),
        two_hubs((1e-8, 1e-4), (1e-4, 1)),
        two_chains(),
        two_hubs((1e-5, 0.1), (1e-3, 0.1)),
    ],
}
FIGURES = {
    "2 fails: while 1 is down": (),
    "The four smallest of the {} minimal cuts.": len(CUTS),
    "Failed here: 38, 39, 40, 48.": (),
    "Is that one of the {} minimal cuts?": len(CUTS),
    "Which elements does the supply depend on?": {
        **blocks(RATES),
        "Exact λ {} /h": EXACT[0],
        "λ by the stars {} /h": METHOD[0],
        "Error in λ {}": METHOD[0] / EXACT[0] - 1,
        "Exact μ {} /h": EXACT[1],
        "μ by the stars {} /h": METHOD[1],
    },
    "Does this star have a triangle?": {
        **{f"{name}: μ {{}}": mu for name, mu in {"a": 0.1, "b": 0.14, "c": 0.15, **SIDES}.items()},
        **{f"μ of side {name} {{}} /h": mu for name, mu in SIDES.items()},
        **{f"μ of {name}, with the printed bars {{}} /h": abs(mu) for name, mu in SIDES.items()},
    },
}
