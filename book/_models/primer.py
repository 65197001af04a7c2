import itertools
import math
from collections.abc import Mapping
from typing import Any

import mpmath
from equations import Draw, Symbols
from mpmath import mpf

from reliability.network import Chance, ExactSolver
from reliability.papers import belousenko, vasiliu
from reliability.repairable import Rates

from .common import RARE, every, p_and_q, solver

SEVEN_LINES = solver("1:S-x 2:S-y 3:x-y 4:x-z 5:y-T 6:z-T 7:y-z", "S", "T")
THREE_FEEDERS = solver("1:S-x 2:S-y 3:S-z 4:x-y 5:y-z 6:x-T 7:z-T", "S", "T")


def lifetime(draw: Draw) -> Symbols:
    rate, t = draw(0.1, 2), draw(0.1, 2)
    alone = solver("1:S-T", "S", "T")

    def reliability(t: mpf) -> mpf:
        return Chance.after(rate, t).reliability

    return {
        "t": t,
        r"\lambda": rate,
        "R(t)": reliability(t),
        r"\frac{dR}{dt}": mpmath.diff(reliability, t, h=RARE),
        r"\int_0^\infty R(t)\,dt": alone.mttf(rate),
    }


def two_states(draw: Draw) -> Symbols:
    lam, mu, t = draw(0.1, 2), draw(0.1, 2), draw(0.1, 2)
    # The Markov chain itself, solved by a matrix exponential.
    transitions = mpmath.matrix([[-lam, lam], [mu, -mu]])
    chances = mpmath.expm(transitions * t)
    steady = solver("1:S-T", "S", "T").steady_state(Rates(lam, mu))
    return {
        "t": t,
        r"\lambda": lam,
        r"\mu": mu,
        "A(t)": chances[0, 0],
        r"\frac{dA}{dt}": (chances * transitions)[0, 0],
        "A": steady.availability,
        "U": steady.unavailability,
        "f": steady.failure_frequency,
    }


def cable(draw: Draw) -> Symbols:
    per_year = Rates(failure=mpf("0.5"), repair=mpf(8760) / 10)
    return {
        "R(5)": Chance.after(per_year.failure, 5).reliability,
        "U": per_year.unavailability,
    }


def in_series_and_in_parallel(draw: Draw) -> Symbols:
    p = {name: draw(0, 1) for name in "123"}
    chain = solver("1:S-x 2:x-y 3:y-T", "S", "T")
    bundle = solver("1:S-T 2:S-T 3:S-T", "S", "T")
    return {
        "p_i": every(p.values()),
        "q_i": 1 - every(p.values()),
        r"R_\text{series}": chain.reliability(p),
        r"Q_\text{parallel}": bundle.unreliability(p),
        r"R_\text{parallel}": bundle.reliability(p),
    }


def two_of_each(draw: Draw) -> Symbols:
    p = mpf("0.9")
    return {
        r"R_\text{series}": solver("1:S-x 2:x-T", "S", "T").reliability(p),
        r"R_\text{parallel}": solver("1:S-T 2:S-T", "S", "T").reliability(p),
    }


def good_bridge(draw: Draw) -> Symbols:
    # The tie is left poor, so that the cuts of three count as much as those of two.
    p = {name: 1 - RARE * draw(1, 9) for name in "1234"} | {"5": draw(0, 1)}
    exact = ExactSolver(vasiliu.NETWORK)
    return p_and_q(p) | {"Q": exact.unreliability({f"e{i}": p[i] for i in p})}


def feeder(draw: Draw) -> Symbols:
    per_year = {"1": mpf("0.2"), "2": mpf("0.1"), "3": mpf("0.3")}
    rates = {name: Rates(failure, 876) for name, failure in per_year.items()}
    as_drawn = solver("1:S-A 2:A-T 3:A-B", "S", "T")
    # With one breaker, every section that it protects is in series with the load.
    one_breaker = solver("1:S-A 3:A-B 2:B-T", "S", "T")
    return {
        r"\lambda_\text{model}": as_drawn.steady_state(rates).failure_rate,
        r"\lambda_\text{one breaker}": one_breaker.steady_state(rates).failure_rate,
    }


def over_all_sets(values: Any, size: int) -> Any:
    """Every product of so many of the values, with repeats, over the orders of its factors."""
    products = map(math.prod, itertools.product(values, repeat=size))
    return sum(products) / len(list(itertools.permutations(range(size))))


def bracket_symbols(network: ExactSolver, q: Mapping[Any, Any], k: int) -> Symbols:
    p = {name: 1 - each for name, each in q.items()}
    return {
        **p_and_q({**p, "i": every(p.values())}),
        "k": k,
        "Q": network.unreliability(p),
        r"Q_\text{cuts}": sum(
            math.prod(q[name] for name in cut) for cut in network.minimal_cuts(k)
        ),
        r"Q_\text{rest}": over_all_sets(q.values(), k + 1),
    }


def any_mesh(draw: Draw) -> Symbols:
    # Q and the cuts are the exact solver's, for elements of very unequal quality.
    return bracket_symbols(SEVEN_LINES, {name: 10 ** draw(-4, 0) for name in "1234567"}, k=2)


def seven_lines(draw: Draw) -> Symbols:
    # Q and the cuts are the exact solver's.
    return bracket_symbols(SEVEN_LINES, dict.fromkeys("1234567", mpf("0.01")), k=3)


def three_feeders(draw: Draw) -> Symbols:
    # Q and the cuts are the exact solver's.
    return bracket_symbols(THREE_FEEDERS, dict.fromkeys("1234567", mpf("0.02")), k=3)


def two_cables(draw: Draw) -> Symbols:
    lam, mu = mpf("0.5"), mpf(876)
    pair = solver("1:S-T 2:S-T", "S", "T").steady_state(Rates(lam, mu))
    # With one crew, the Markov chain of none, one and two cables down, run for a year.
    transitions = mpmath.matrix([[-2 * lam, 2 * lam, 0], [mu, -mu - lam, lam], [0, mu, -mu]])
    return {
        r"U_\text{pair}": pair.unavailability,
        "f": pair.failure_frequency,
        r"U_\text{one crew}": mpmath.expm(transitions)[0, 2],
    }


def spares(draw: Draw) -> Symbols:
    two_chains = solver("1:S-a 2:a-b 3:b-T 4:S-c 5:c-d 6:d-T", "S", "T")
    each_doubled = solver("1:S-a 2:a-b 3:b-T 4:S-a 5:a-b 6:b-T", "S", "T")
    return {
        r"R_\text{two chains}": two_chains.reliability(mpf("0.9")),
        r"R_\text{each doubled}": each_doubled.reliability(mpf("0.9")),
    }


def paths_in_parallel(draw: Draw) -> Symbols:
    apart = solver("1:S-a 2:a-T 3:S-b 4:b-T 5:S-c 6:c-d 7:d-T 8:S-e 9:e-f 10:f-T", "S", "T")
    return {
        r"Q_\text{mistaken}": apart.unreliability(mpf("0.9")),
        "Q": ExactSolver(vasiliu.NETWORK).unreliability(mpf("0.9")),
    }


def by_order(network: ExactSolver, q: Mapping[Any, Any]) -> Symbols:
    cuts = network.minimal_cuts()
    return {
        "Q": network.unreliability({name: 1 - each for name, each in q.items()}),
        "Q_#": lambda n: sum(math.prod(q[name] for name in cut) for cut in cuts if len(cut) == n),
    }


def good_outer_lines(draw: Draw) -> Symbols:
    # Q and the cuts are the exact solver's.
    q = {line: mpf("1e-5" if line in "1279" else "0.01") for line in "123456789"}
    return by_order(ExactSolver(belousenko.NETWORK), q)


def many_long_cuts(draw: Draw) -> Symbols:
    # Q and the cuts are the exact solver's.
    lines = ["one:S-x other:S-x"]
    for chain in "abc":
        nodes = ["x", *(f"{chain}{i}" for i in range(19)), "T"]
        lines += [f"{chain}{i}:{nodes[i]}-{nodes[i + 1]}" for i in range(20)]
    network = solver(" ".join(lines), "S", "T")
    return by_order(network, dict.fromkeys(network.network.names, mpf("0.001")))
