from collections.abc import Mapping
from typing import Any

from equations import Draw, Symbols
from mpmath import mpf

from reliability.network import ExactSolver, cut_set_estimate
from reliability.papers import czursinow_kowalow as paper
from reliability.repairable import Rates, delta_to_star, parallel, series

from .common import as_typed, rare_rates, rates_and_ratios, solver
from .repair import overlap

MINE = ExactSolver(paper.NETWORK)


def mine_symbols(rates: Mapping[Any, Rates]) -> dict[str, Any]:
    i, j, k = paper.arms(rates)
    made = {
        **{"i": i, "j": j, "k": k, "mn": series(i, j), "ml": series(i, k), "nl": series(j, k)},
        r"\text{star}": paper.hand_reduction(rates),
        r"\text{exact}": Rates(*MINE.steady_state(rates)[3:]),
    }
    overlaps = {
        rf"\langle {x}, {y} \rangle": overlap(rates[x], rates[y]) for x in rates for y in rates
    }
    return rates_and_ratios({**rates, **made}) | overlaps


def two_rules(draw: Draw) -> Symbols:
    rates = {name: rare_rates(draw) for name in "12"}
    # Each pair is the exact solver's.
    chain = solver("1:S-x 2:x-T", "S", "T").steady_state(rates)
    bundle = solver("1:S-T 2:S-T", "S", "T").steady_state(rates)
    exact = {r"\text{series}": Rates(*chain[3:]), r"\text{parallel}": Rates(*bundle[3:])}
    return rates_and_ratios(rates | exact) | {r"\langle 1, 2 \rangle": overlap(*rates.values())}


def perfect(draw: Draw) -> Symbols:
    # The arms are the package's, for buses that never fail.
    lines = {name: rare_rates(draw) for name in "bcdxy"}
    return mine_symbols(lines | dict.fromkeys("mnl", Rates(0, 1)))


def rare_failures(draw: Draw) -> Symbols:
    # The arms are the package's, and each pair of corners is two of them in series.
    # The exact λ is the exact solver's.
    return mine_symbols({name: rare_rates(draw) for name in paper.NETWORK.names})


def example(draw: Draw) -> Symbols:
    # The arms are the package's, and the exact λ is the exact solver's.
    return mine_symbols(as_typed(paper.RATES))


def symmetric(draw: Draw) -> Symbols:
    line, bus = Rates(mpf("1e-4"), mpf("0.1")), Rates(mpf("1e-6"), mpf("0.1"))
    return mine_symbols(dict.fromkeys("bcdxy", line) | dict.fromkeys("mnl", bus))


def hard_case(draw: Draw) -> Symbols:
    rates = as_typed(paper.HARD_CASE)
    # The star and the shortfall are the package's. The cuts and the exact λ are the exact solver's.
    return mine_symbols(rates) | {
        r"\lambda_\text{corrected}": paper.hand_reduction(rates).failure + paper.shortfall(rates),
        r"\lambda_\text{cuts}": cut_set_estimate(MINE.minimal_cuts(), rates).failure,
    }


def direct_line(draw: Draw) -> Symbols:
    rates = as_typed(paper.RATES)
    perfect_source = rates | {"m": Rates(0, 1)}
    i, j, k = paper.arms(perfect_source)
    ring = paper.hand_reduction(perfect_source)
    made = {"i": i, "jx": series(j, rates["x"]), "ky": series(k, rates["y"]), r"\text{ring}": ring}
    whole = series(rates["m"], parallel(ring, rates["b"]))
    return rates_and_ratios(rates | made | {"z": rates["b"]}) | {r"\lambda": whole.failure}


def shares(draw: Draw) -> Symbols:
    # Only the line b and the bus l can fail. Their share of each arm is what the pair adds to it.
    line, bus, perfect = rare_rates(draw), rare_rates(draw), Rates(0, 1)
    arms = delta_to_star(line, perfect, perfect, (perfect, perfect, bus))
    added = arms.a.failure, arms.b.failure, arms.c.failure - bus.failure
    return {f"h_{arm}": x / overlap(line, bus) for arm, x in zip("ijk", added, strict=True)}
