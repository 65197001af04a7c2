"""The answers in the chapters' boxes, by brute force and by formulas written out afresh."""

import functools
import math

import mpmath
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from book._practice.exercises import BOXES
from reliability.papers import belousenko, czursinow_kowalow, kovalev_serdyuk
from tests import oracles
from tests.helpers import close
from tests.oracles import BRIDGE, in_parallel, in_series, star_with_buses

HUBS = [tuple(row) for row in belousenko.NETWORK.elements]
ELEVEN = [tuple(row) for row in kovalev_serdyuk.NETWORK.elements]
MINE = oracles.rows_of("b:m-n c:m-l d:n-l x:n-T y:l-T m:m n:n l:l")
RBTS = oracles.rows_of("L1:1-3 L2:2-4 L3:1-2 L4:3-4 L5:3-5 L6:1-3 L7:2-4 L8:4-5 L9:5-6")
TREE = (2, 3, 4), (1e-6, 5e-6, 1e-5)


def exact_bridge(near, far=None, tie=None):
    p = {"1": near, "4": near, "5": tie or near, "2": far or near, "3": far or near}
    return oracles.reliability(BRIDGE, "A", "B", p)


def star_bridge(near, far=None, tie=None):
    a, c, _ = oracles.star_of(near, tie or near, near)
    return a * (1 - (1 - c * (far or near)) ** 2)


def rate(rows, source, target, rates):
    """As ``oracles.steady_state``, but in floats: its fractions take seconds on eleven lines."""
    p = {name: mu / (lam + mu) for name, (lam, mu) in rates.items()}
    up = {s: weight for s, weight, works in oracles.states(rows, source, target, p) if works}
    flow = sum(weight * rates[n][0] for s, weight in up.items() for n in s if s - {n} not in up)
    return flow / sum(up.values())


def hubs_at(t):
    return {name: math.exp(-lam * t) for name, lam in belousenko.FAILURE_RATES.items()}


def hubs_exactly(t):
    return oracles.reliability(HUBS, "A", "T", hubs_at(t))


def hubs_by(sides_of, arms_of, t):
    p = hubs_at(t)
    first, second = (sides_of(*map(p.get, hub)) for hub in ("154", "238"))
    ab, bc, ca = ((1 - x) * (1 - y) for x, y in zip(first, second, strict=True))
    a, b, c = arms_of(1 - ab, 1 - bc * (1 - p["6"]), 1 - ca)
    return float(a * (1 - (1 - b * p["7"]) * (1 - c * p["9"])))


def cubic_sides(a, b, c):
    k = [1 - x * y - x * z + y * z for x, y, z in ((c, a, b), (a, b, c), (b, c, a))]
    x = brentq(lambda x: math.prod(each * x + 1 for each in k) - 8 * x, 1 / min(k), 8 / min(k) ** 2)
    return [1 - 2 / (each * x + 1) for each in k]


def short_sides(a, b, c):
    product = math.sqrt((1 - a) * (1 - b) * (1 - c))
    return [1 - product / (1 - far) for far in (c, a, b)]


def short_arms(ab, bc, ca):
    return [1 - (1 - x) * (1 - y) for x, y in ((ab, ca), (ab, bc), (bc, ca))]


by_cubic = functools.partial(hubs_by, cubic_sides, oracles.star_of)
by_short_rules = functools.partial(hubs_by, short_sides, short_arms)


def overhaul(reliability):
    return brentq(lambda t: reliability(t) - 0.95, 600, 900, xtol=1e-3)


def mine_by_star(rates):
    i, j, k = star_with_buses(*(rates[name] for name in "bdcmnl"))
    return in_series(i, in_parallel(in_series(j, rates["x"]), in_series(k, rates["y"])))


def rbts(source, target, extra=()):
    faults = dict(zip((row[0] for row in RBTS), [1.5, 5, 4, 1, 1, 1.5, 5, 1, 1], strict=True))
    faults |= {name: 1 if end else 0.01 for name, _, end in extra}
    return rate([*RBTS, *extra], source, target, {x: (lam, 876) for x, lam in faults.items()})


def primer_two():
    down = (0.5 / 876.5) ** 2
    return [down * 365 * 86400, 1 / (down * 2 * 876)]


def bridge_other():
    both_ways = (0.5, 0.99, 0.9), (0.99, 0.5, 0.9)
    return [star_bridge(*each) - exact_bridge(*each) for each in both_ways]


def cubic_mttf():
    exact = oracles.mttf(HUBS, "A", "T", belousenko.FAILURE_RATES)
    return [exact, *(quad(each, 0, 30_000)[0] for each in (by_cubic, by_short_rules))]


def bounds_half():
    arm = 1 - brentq(lambda q: q + (1 - q) * q**2 - 1 / 4, 0, 1)
    return [arm * (1 - (1 - arm / 2) ** 2)]


def repair_bridge():
    line = 1e-4, 0.1
    route = in_series(in_parallel(line, line), line)
    return in_series(in_parallel(line, line), in_parallel(route, route))


def repair_slow():
    def error(factor):
        e = {name: (lam, mu / factor) for name, (lam, mu) in kovalev_serdyuk.RATES.items()}

        def arm(x, y):
            return in_parallel(e[x], e[y])

        e["68"] = in_series(arm("38", "39"), arm("40", "43"))
        e["69"] = in_series(arm("40", "46"), e["48"], arm("45", "13"))
        e["49"], e["70"] = arm("45", "35"), in_series(e["36"], arm("14", "39"))
        e["71"] = in_series(arm("35", "13"), arm("14", "38"))
        routes = in_series(arm("70", "71"), e["68"]), in_series(arm("49", "71"), e["69"])
        by_stars = in_series(arm("49", "70"), in_parallel(*routes), arm("43", "46"))[0]
        return 100 * (by_stars / rate(ELEVEN, "S", "T", e) - 1)

    return [error(10), error(100)]


def repair_invest():
    rates = dict(kovalev_serdyuk.RATES)
    halved = [rates | {x: (rates[x][0] / 2, rates[x][1])} for x in ("43", "46")]
    least = min(rate(ELEVEN, "S", "T", each) for each in halved)
    return [100 * (1 - least / rate(ELEVEN, "S", "T", rates))]


def reduce_first():
    side = cubic_sides(0.9, 0.9, 0.9)[0]
    return [1 - star_bridge(0.9), (1 - side) * (1 - (1 - 0.1 * (1 - side)) ** 2)]


def reduce_guilty():
    outer, inner = (1e-5, 0.1), (1e-3, 0.1)
    # Each side has μ = 0.05, and u = 0.01 at the source's corner or 1 opposite it.
    near, far = in_parallel(*[(5e-4, 0.05)] * 2), in_parallel((0.05, 0.05), (0.05, 0.05), inner)
    route = in_series(in_parallel(near, far), outer)
    estimate = in_series(in_parallel(near, near), in_parallel(route, route))[0]
    rates = {name: outer if name in "1279" else inner for name in "123456789"}
    return [100 * (1 - estimate / rate(HUBS, "A", "T", rates))]


def buses_correct():
    hard = czursinow_kowalow.HARD_CASE
    corrected = mine_by_star(hard)[0] + oracles.by_cuts(["bl", "cn", "dm"], hard) / 2
    return [corrected, oracles.by_cuts(oracles.minimal_cuts(MINE, "m", "T"), hard)]


def buses_bypass():
    rates = dict(czursinow_kowalow.RATES)
    return [rates["m"][0] + in_parallel(mine_by_star(rates | {"m": (0, 1)}), rates["b"])[0]]


def buses_invest():
    rates = dict(czursinow_kowalow.RATES)
    by_line = rate([*MINE, ("z", "m", "T")], "m", "T", rates | {"z": rates["b"]})
    by_bus = rate(MINE, "m", "T", rates | {"m": (2e-7, 0.25)})
    return [100 * (1 - each / rate(MINE, "m", "T", rates)) for each in (by_line, by_bus)]


def tree_interval():
    def enough(t, sigma):
        return float(mpmath.fsum(oracles.tree_distribution(*TREE, sigma, t)[18:])) - 0.9

    return [brentq(enough, 4000, 7000, args=(sigma,), xtol=1e-3) for sigma in (20_000, 40_000)]


def buses(numbers):
    return [(f"bus {n}", n, None) for n in numbers]


EXPECTED = {
    "primer-two": primer_two,
    "primer-spares": lambda: [1 - (1 - 0.9**3) ** 2, 0.99**3],
    "primer-cuts": lambda: (7, 424e-6 * 0.98**7, 424e-6 + 0.14**4 / 24),
    "repair-bracket": lambda: (20.9e-6 / 1.01**7, 20.9e-6 + 0.007 * 0.07**3 / 6),
    "primer-paths": lambda: [(1 - exact_bridge(0.9)) / (0.19 * 0.271) ** 2],
    "bridge-half": lambda: [math.sqrt(5 / 8), star_bridge(0.5), exact_bridge(0.5)],
    "bridge-order": lambda: [100 * (1 - (1 - star_bridge(0.99)) / (1 - exact_bridge(0.99)))],
    "bridge-other": bridge_other,
    "bridge-contract": lambda: [
        brentq(lambda p, r=r: float(r(p)) - 0.98, 0.5, 1) for r in (star_bridge, exact_bridge)
    ],
    "cubic-hand": lambda: [3 / 8, -8 - math.sqrt(64 + 64 / 27), -8 + math.sqrt(64 + 64 / 27), 8],
    "cubic-mttf": cubic_mttf,
    "cubic-interval": lambda: [overhaul(by_short_rules), overhaul(hubs_exactly)],
    "bounds-half": bounds_half,
    "repair-bridge": repair_bridge,
    "repair-equal-arms": lambda: [66],  # the paper makes it of 40 and 43
    "repair-slow": repair_slow,
    "repair-invest": repair_invest,
    "reduce-first": reduce_first,
    "reduce-guilty": reduce_guilty,
    "buses-hand": lambda: [star_with_buses(*[(1e-4, 0.1)] * 3, *[(1e-6, 0.1)] * 3)[0][0]],
    "buses-correct": buses_correct,
    "buses-bypass": buses_bypass,
    "buses-invest": buses_invest,
    "tree-hand": lambda: [25 / 64, 19 / 64],
    "tree-all": lambda: [71e-6, 71e-6 * 20_000**2 / 24],
    "tree-interval": tree_interval,
    "own-five": lambda: [2 * 10 / 8760],
    "own-stations": lambda: [rbts(["1", "2"], "3", buses("12"))],
    "own-buses": lambda: [rbts("1", "5", buses("234"))],
    "own-line": lambda: [min(rbts(["1", "2"], "6", [("L10", bus, "6")]) for bus in "12345")],
}
# These depend on a random sample, or on the order in which the package takes its steps.
TESTED_BELOW = {"cubic-trip", "bounds-interval", "bounds-orders"}


@functools.cache
def boxes(label):
    return BOXES[label]()


def accepts(box, value):
    return abs(value - box.answer) <= box.margin(box.answer)


def test_every_box_has_an_independent_value():
    assert set(BOXES) == {*EXPECTED, *TESTED_BELOW}


@pytest.mark.parametrize("label", EXPECTED)
def test_the_answer(label):
    assert [box.answer for box in boxes(label)] == close(list(EXPECTED[label]()), 1e-5)


@pytest.mark.parametrize("label", BOXES)
def test_a_box_takes_the_digits_that_it_asks_for_and_no_slip(label):
    for box in boxes(label):
        for digits, word in enumerate(["two", "three", "four", "five"], start=2):
            if f"to {word} significant" in box.words:
                assert accepts(box, float(f"{box.answer:.{digits}g}"))
        assert not any(accepts(box, wrong) for wrong in box.slips.values())


def test_the_leading_terms_will_do():
    assert accepts(*boxes("bridge-order"), 100 * 0.01 / 4)


def test_any_sample_of_a_thousand_stars_will_do():
    # One q is below the product of the other two with probability 1/4, and at most one can be.
    scatter = 100 * math.sqrt(3 / 4 * 1 / 4 / 1000)
    assert all(accepts(*boxes("cubic-trip"), 75 + sign * 3 * scatter) for sign in (-1, 1))


def test_the_bounds_are_on_their_sides_of_the_exact_answers():
    (signed,), (least, most) = boxes("bounds-interval"), boxes("bounds-orders")
    assert 0.95 < hubs_exactly(signed.answer) < 0.955
    p = {name: 0.999 if name in "1279" else 0.97 for name in "123456789"}
    assert least.answer < 1 - oracles.reliability(HUBS, "A", "T", p) < most.answer
