"""The answer boxes of the chapters' own exercises. The package computes every answer.

To give an exercise boxes, write a function with its data under ``@exercise("its-label")``, and
give its answers independent values in ``tests/practice/test_exercises.py``.
"""

import contextlib
import math
import random
import warnings
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Literal, TypeAlias

from scipy.integrate import quad
from scipy.optimize import brentq

from reliability import nonrepairable, repairable
from reliability.branching import BranchingSystem
from reliability.network import Chance, ExactSolver, Network, cut_set_estimate, reduce
from reliability.nonrepairable import bridge, bridge_error, parallel, series
from reliability.papers import belousenko, czursinow_kowalow, kovalev_serdyuk, vasiliu
from reliability.repairable import RangeWarning, Rates

from . import brackets
from .problem import (
    HOURS,
    HOURS_A_YEAR,
    NUMBER,
    PER_CENT,
    PER_HOUR,
    PER_YEAR,
    PROBABILITY,
    SECONDS,
    TOLERANCE,
    YEARS,
    Question,
    Unit,
)

Boxes: TypeAlias = list[Question]
#: By an exercise's label, what makes its boxes.
BOXES: dict[str, Callable[[], Boxes]] = {}
_IN_WORDS = {2: "two", 3: "three", 4: "four", 5: "five"}


def exercise(label: str) -> Callable[[Callable[[], Boxes]], Callable[[], Boxes]]:
    if label in BOXES:
        raise ValueError(f"the exercise {label!r} has boxes already")
    return lambda boxes: BOXES.setdefault(label, boxes)


def _within(words: str, answer: float, margin: float, unit: Unit = NUMBER) -> Question:
    question = Question(words, "", float(answer), unit, tolerance=1)
    return replace(question, tolerance=margin / question.margin(question.answer))


def box(
    words: str,
    answer: float,
    digits: int,
    unit: Unit = PROBABILITY,
    slips: Mapping[str, float] | None = None,
) -> Question:
    """A box that asks for so many significant digits, and lets rounding move the last of them."""
    last_digit = 10.0 ** (math.floor(math.log10(abs(answer)) + 1e-9) - digits + 1)
    margin = (0.6 if digits == 2 else 1.2) * last_digit
    if digits <= 3 and unit != PROBABILITY:
        margin = max(margin, TOLERANCE * abs(answer))
    asked = f"{words}, to {_IN_WORDS[digits]} significant digits"
    return replace(_within(asked, answer, margin, unit), slips=slips or {})


def _rate(network: Network, rates: Mapping[Hashable, Rates]) -> float:
    return float(ExactSolver(network).steady_state(rates).failure_rate)


def _exact_bridge(p: float) -> float:
    return float(ExactSolver(vasiliu.NETWORK).reliability(p))


def _equal_bridge(p: float) -> float:
    return bridge(p, p, p, p, p)


# The primer


@exercise("primer-two")
def _two_cables() -> Boxes:
    pair = ExactSolver(Network([(1, "S", "T"), (2, "S", "T")], "S", "T"))
    both = pair.steady_state(Rates(0.5, 876))
    years = 1 / both.failure_frequency
    one_crew = {"That ends a spell at the rate μ. Either of two repairs will end it.": 2 * years}
    return [
        box(
            "The time in a year with both down",
            both.unavailability * HOURS_A_YEAR * 3600,
            2,
            SECONDS,
        ),
        box("The mean time from one such spell to the next", years, 2, YEARS, one_crew),
    ]


@exercise("primer-spares")
def _spares() -> Boxes:
    chain, pair = series(0.9, 0.9, 0.9), parallel(0.9, 0.9)
    return [
        box("R with a second chain", parallel(chain, chain), 3),
        box("R with each element doubled", series(pair, pair, pair), 3),
    ]


@exercise("primer-paths")
def _paths() -> Boxes:
    short, long = series(0.9, 0.9), series(0.9, 0.9, 0.9)
    factor = (1 - _exact_bridge(0.9)) / (1 - parallel(short, short, long, long))
    upside_down = {"That is the mistaken Q over the true one.": 1 / factor}
    return [box("The true Q over the mistaken one", factor, 2, NUMBER, upside_down)]


_THREE_FEEDERS = Network(
    [(ends, *ends) for ends in ("Sx", "Sy", "Sz", "xy", "yz", "xT", "zT")], "S", "T"
)


@exercise("primer-cuts")
def _unseen_network() -> Boxes:
    cuts = ExactSolver(_THREE_FEEDERS).minimal_cuts()
    q = brackets.on_q(cuts, dict.fromkeys(_THREE_FEEDERS.names, 0.02), k=3)
    alone = {"That is the sum over the listed cuts alone.": q.listed}
    return [
        _within("The number of minimal cuts", len(cuts), 0.01),
        box("The least that Q can be", q.least, 3, slips=alone),
        box("The most that Q can be", q.most, 3, slips=alone),
    ]


# The bridge


@exercise("bridge-half")
def _coins() -> Boxes:
    arm = nonrepairable.delta_to_star(0.5, 0.5, 0.5).a
    by_star, exact = _equal_bridge(0.5), _exact_bridge(0.5)
    return [
        box("The p of an arm", arm, 3, slips={"That forgets the square root.": arm**2}),
        box("R by the bridge formula", by_star, 4, slips={"That is the exact R.": exact}),
        box("The exact R", exact, 4, slips={"That is by the star.": by_star}),
    ]


@exercise("bridge-order")
def _fading_error() -> Boxes:
    error = 100 * bridge_error(0.99, 0.99, 0.99, 0.99, 0.99) / (1 - _exact_bridge(0.99))
    words = "The star's error as a share of Q, for elements of 0.99. The leading terms will do"
    return [_within(words, error, 0.08 * error, PER_CENT)]


@exercise("bridge-other")
def _other_triangle() -> Boxes:
    from_source = bridge_error(0.5, 0.5, 0.9, 0.99, 0.99)
    from_load = bridge_error(0.99, 0.99, 0.9, 0.5, 0.5)
    return [
        box("The error in R with ACD transformed", from_source, 2, NUMBER),
        box("The error in R with CDB transformed", from_load, 2, NUMBER),
    ]


@exercise("bridge-contract")
def _contract() -> Boxes:
    offered, needed = (
        brentq(lambda p, method=method: method(p) - 0.98, 0.5, 1)
        for method in (_equal_bridge, _exact_bridge)
    )
    return [
        box("The p that the supplier offers", offered, 4),
        box("The p that the contract really needs", needed, 4),
    ]


# From star to triangle


def _hubs(t: float, method: str) -> float:
    """The reliability of the two hubs at a time."""
    p = belousenko.reliabilities(t)
    if method == "exact":
        return float(ExactSolver(belousenko.NETWORK).reliability(p))
    if method == "lower":
        return 1 - _bounding_q(p, "lower")
    return float(belousenko.hand_reduction(p, short_rules=method == "short"))


def _bounding_q(
    p: Mapping[Hashable, float], bound: Literal["lower", "upper"], seed: int | None = None
) -> float:
    result = reduce(belousenko.NETWORK, p, seed=seed, bound=bound).result
    assert isinstance(result, Chance)
    return float(result.unreliability)


def _overhaul(method: str) -> float:
    return float(brentq(lambda t: _hubs(t, method) - 0.95, 100, 2000))


@exercise("cubic-hand")
def _cubic_by_hand() -> Boxes:
    a, b, c = nonrepairable.delta_to_star(0.5, 0.5, 0.5)
    lowest, middle, largest = map(float, belousenko.cubic_roots(a, b, c))
    return [
        box("The Q of a pair of corners", 1 - series(a, b), 3),
        box("The lowest root", lowest, 3, NUMBER),
        box("The middle root", middle, 3, NUMBER),
        box("The largest root", largest, 3, NUMBER),
    ]


@exercise("cubic-trip")
def _round_trip() -> Boxes:
    dice, stars, served = random.Random(1997), 2000, 0
    for _ in range(stars):
        with contextlib.suppress(ValueError):
            nonrepairable.approximate_star_to_delta(dice.random(), dice.random(), dice.random())
            served += 1
    words = "The share that the short rule refuses, with arms drawn evenly from 0 to 1"
    return [_within(words, 100 * (1 - served / stars), 6, PER_CENT)]  # samples of 1000 scatter


@exercise("cubic-mttf")
def _mean_life() -> Boxes:
    exact = ExactSolver(belousenko.NETWORK).mttf(belousenko.FAILURE_RATES)
    cubic, short = (quad(_hubs, 0, 30_000, args=(method,))[0] for method in ("cubic", "short"))
    return [
        box("The exact mean life", exact, 4, HOURS),
        box("By the roots and the cubic", cubic, 4, HOURS),
        box("By the short rules", short, 4, HOURS),
    ]


@exercise("cubic-interval")
def _interval() -> Boxes:
    return [
        box("The interval by the short rules", _overhaul("short"), 3, HOURS),
        box("The exact interval", _overhaul("exact"), 3, HOURS),
    ]


# Bounds


@exercise("bounds-half")
def _coins_again() -> Boxes:
    arm = nonrepairable.delta_to_star(0.5, 0.5, 0.5, "lower").a
    lower = series(arm, parallel(series(arm, 0.5), series(arm, 0.5)))
    slips = {"That is the bound that the bridge formula gives.": _equal_bridge(0.5)}
    return [box("The other bound on R", lower, 4, slips=slips)]


@exercise("bounds-interval")
def _signed_interval() -> Boxes:
    slips = {"That is the exact interval, which no bound can justify.": _overhaul("exact")}
    return [box("The interval that the bound justifies", _overhaul("lower"), 3, HOURS, slips)]


@exercise("bounds-orders")
def _best_of_several() -> Boxes:
    p: dict[Hashable, float] = {x: 0.999 if x in "1279" else 0.97 for x in "123456789"}
    least = max(_bounding_q(p, "upper", seed) for seed in range(10))
    most = min(_bounding_q(p, "lower", seed) for seed in range(10))
    return [
        box("The least Q, with the seeds 0 to 9", least, 3),
        box("The most Q, with the same seeds", most, 3),
    ]


# With repair


@exercise("repair-bridge")
def _repaired_bridge() -> Boxes:
    line = Rates(1e-4, 0.1)
    arm = repairable.delta_to_star(line, line, line).a
    route = repairable.series(arm, line)
    whole = repairable.series(arm, repairable.parallel(route, route))
    chain = repairable.series(line, line)
    no_tie = {"That ignores the tie.": repairable.parallel(chain, chain).failure}
    return [
        box("The bridge's λ", whole.failure, 2, PER_HOUR, no_tie),
        box("The bridge's μ", whole.repair, 2, PER_HOUR),
    ]


@exercise("repair-equal-arms")
def _witnesses() -> Boxes:
    rates = kovalev_serdyuk.RATES
    misprint = Rates(rates["46"].failure / 10, rates["46"].repair)
    right = kovalev_serdyuk.hand_reduction(rates)
    spoiled = kovalev_serdyuk.hand_reduction({**rates, "46": misprint})
    (survivor,) = (arm for arm in ("65", "66", "67") if right[arm] == spoiled[arm])
    return [_within("The number of an arm that would still have agreed", int(survivor), 0.01)]


@exercise("repair-bracket")
def _rate_to_sign() -> Boxes:
    rates = dict.fromkeys(_THREE_FEEDERS.names, Rates(1e-3, 0.1))
    rate = brackets.on_rate(ExactSolver(_THREE_FEEDERS).minimal_cuts(), rates, k=3)
    alone = {"That is the sum over the listed cuts alone.": rate.listed}
    return [
        box("The least that λ can be", rate.least, 3, PER_HOUR, alone),
        box("The most that λ can be", rate.most, 3, PER_HOUR, alone),
    ]


@exercise("repair-slow")
def _slower_crews() -> Boxes:
    def error(factor: int) -> float:
        slow = {x: Rates(lam, mu / factor) for x, (lam, mu) in kovalev_serdyuk.RATES.items()}
        with warnings.catch_warnings(action="ignore", category=RangeWarning):
            estimate = kovalev_serdyuk.hand_reduction(slow)["system"].failure
        return float(100 * (estimate / _rate(kovalev_serdyuk.NETWORK, slow) - 1))

    return [box(f"The error, {n} times slower", error(n), 2, PER_CENT) for n in (10, 100)]


@exercise("repair-invest")
def _best_buy() -> Boxes:
    rates, solver = kovalev_serdyuk.RATES, ExactSolver(kovalev_serdyuk.NETWORK)
    least = min(
        solver.steady_state({**rates, name: better}).failure_rate
        for name, (lam, mu) in rates.items()
        for better in (Rates(lam / 2, mu), Rates(lam, 2 * mu))
    )
    saving = 100 * (1 - least / solver.steady_state(rates).failure_rate)
    return [box("The share of interruptions that the best choice removes", saving, 2, PER_CENT)]


# Reduce it yourself


@exercise("reduce-first")
def _first_step() -> Boxes:
    ad, db, ba = nonrepairable.star_to_delta(0.9, 0.9, 0.9)
    star_first = parallel(ba, series(parallel(ad, 0.9), parallel(db, 0.9)))
    return [
        box("Q with every p at 0.9, beginning with a triangle", 1 - _equal_bridge(0.9), 3),
        box("Q with every p at 0.9, beginning with a star", 1 - star_first, 3),
    ]


@exercise("reduce-guilty")
def _guilty_step() -> Boxes:
    outer, inner = Rates(1e-5, 0.1), Rates(1e-3, 0.1)
    with warnings.catch_warnings(action="ignore", category=RangeWarning):
        ab, bc, ca = repairable.star_to_delta(outer, inner, inner)
        sides = (ab, ab), (bc, bc, inner), (ca, ca)
        a, *arms = repairable.delta_to_star(*(repairable.parallel(*each) for each in sides))
        routes = repairable.parallel(*(repairable.series(arm, outer) for arm in arms))
    exact = _rate(belousenko.NETWORK, {x: outer if x in "1279" else inner for x in "123456789"})
    loss = 100 * (1 - repairable.series(a, routes).failure / exact)
    return [box("The share by which λ is too low, before any change", loss, 2, PER_CENT)]


# Failing buses

_MINE = czursinow_kowalow.RATES


@exercise("buses-hand")
def _symmetric_ring() -> Boxes:
    line, bus = Rates(1e-4, 0.1), Rates(1e-6, 0.1)
    arm = repairable.delta_to_star(line, line, line, [bus, bus, bus]).a
    no_buses = repairable.delta_to_star(line, line, line).a
    slips = {"That leaves out the buses.": no_buses.failure}
    return [box("An arm's λ", arm.failure, 3, PER_HOUR, slips)]


@exercise("buses-correct")
def _half_put_back() -> Boxes:
    hard = czursinow_kowalow.HARD_CASE
    by_star = czursinow_kowalow.hand_reduction(hard).failure
    corrected = by_star + czursinow_kowalow.shortfall(hard)
    by_cuts = cut_set_estimate(ExactSolver(czursinow_kowalow.NETWORK).minimal_cuts(), hard).failure
    slips = {"That is the star's λ alone.": by_star}
    return [
        box("The star's λ with the shortfall added", corrected, 3, PER_HOUR, slips),
        box("λ by the minimal cuts", by_cuts, 3, PER_HOUR),
    ]


@exercise("buses-bypass")
def _direct_line() -> Boxes:
    ring, z = czursinow_kowalow.hand_reduction({**_MINE, "m": Rates(0, 1)}), _MINE["b"]
    proper = repairable.series(_MINE["m"], repairable.parallel(ring, z)).failure
    folded = repairable.parallel(czursinow_kowalow.hand_reduction(), z).failure
    slips = {"That folds the source bus into an arm, and so gives it a spare.": folded}
    return [box("The supply's λ", proper, 4, PER_HOUR, slips)]


@exercise("buses-invest")
def _line_or_bus() -> Boxes:
    mine = czursinow_kowalow.NETWORK
    by_line = _rate(
        Network([*mine.elements, ("z", "m", "T")], "m", "T"), {**_MINE, "z": _MINE["b"]}
    )
    by_bus = _rate(mine, {**_MINE, "m": Rates(_MINE["m"].failure / 10, _MINE["m"].repair)})
    return [
        box(f"The share of interruptions that {it} removes", 100 * saving, 2, PER_CENT)
        for it, rate in [("the line", by_line), ("the better bus", by_bus)]
        for saving in [1 - rate / _rate(mine, _MINE)]
    ]


# Trees

_TREE = BranchingSystem((2, 3, 4), (1e-6, 5e-6, 1e-5), sigma=20_000)


@exercise("tree-hand")
def _four_outputs() -> Boxes:
    # At the time 1, a panel and an output each survive with probability one half.
    coins = BranchingSystem((2, 2), (0, math.log(2)), sigma=1 / math.sqrt(2 * math.log(2)))
    slips = {"That is the chance of more than two.": coins.reliability(3, 1)}
    return [
        box("The chance of no output", coins.failure_probability(1, 1), 3),
        box("The chance of at least two", coins.reliability(2, 1), 3, slips=slips),
    ]


@exercise("tree-all")
def _every_output() -> Boxes:
    new = _TREE.failure_rate(24, 0)
    age = brentq(lambda t: _TREE.failure_rate(24, t) - 2 * new, 0, 10_000)
    return [
        box("The failure rate of the new tree", new, 2, PER_HOUR),
        box("The age at which the outputs take over", age, 3, HOURS),
    ]


@exercise("tree-interval")
def _first_overhaul() -> Boxes:
    def running_time(tree: BranchingSystem) -> float:
        return float(brentq(lambda t: tree.reliability(18, t) - 0.9, 1, 50_000))

    better = replace(_TREE, sigma=2 * _TREE.sigma)
    return [
        box("The running time", running_time(_TREE), 3, HOURS),
        box("With outputs that last twice as long", running_time(better), 3, HOURS),
    ]


# Your own network: each line's two buses, and its faults a year

_TEST_SYSTEM = {"L1": ("13", 1.5), "L2": ("24", 5), "L3": ("12", 4), "L4": ("34", 1)}
_TEST_SYSTEM |= {"L5": ("35", 1), "L6": ("13", 1.5), "L7": ("24", 5), "L8": ("45", 1)}
_TEST_SYSTEM |= {"L9": ("56", 1)}
_TEN_HOURS = HOURS_A_YEAR / 10


def _supply(sources: str, load: str, buses: str = "", new_lines: Sequence[str] = ()) -> float:
    lines = _TEST_SYSTEM | {ends: (ends, 1) for ends in new_lines}
    rows = [(name, *ends) for name, (ends, _) in lines.items()]
    network = Network([*rows, *((bus, bus, None) for bus in buses)], list(sources), load)
    failures = {name: rate for name, (_, rate) in lines.items()} | dict.fromkeys(buses, 0.01)
    return _rate(network, {name: Rates(rate, _TEN_HOURS) for name, rate in failures.items()})


@exercise("own-five")
def _bus_five() -> Boxes:
    line = Rates(1, _TEN_HOURS)
    estimate = repairable.parallel(line, line).failure
    slips = {"That counts one order only. Either line may be the first to fail.": estimate / 2}
    return [box("Your estimate of its failure rate", estimate, 2, PER_YEAR, slips)]


@exercise("own-stations")
def _stations_that_fail() -> Boxes:
    return [box("The exact failure rate of bus 3", _supply("12", "3", buses="12"), 2, PER_YEAR)]


@exercise("own-buses")
def _buses_that_fail() -> Boxes:
    return [box("The exact failure rate of bus 5", _supply("1", "5", buses="234"), 3, PER_YEAR)]


@exercise("own-line")
def _one_more_line() -> Boxes:
    rate = {bus: _supply("12", "6", new_lines=[f"{bus}6"]) for bus in "12345"}
    slips = {"That doubles L9. Another choice does better.": rate["5"]}
    return [box("The lowest failure rate of bus 6", min(rate.values()), 2, PER_YEAR, slips)]
