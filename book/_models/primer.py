import mpmath
from equations import Draw, Symbols
from mpmath import mpf

from reliability.network import Chance, ExactSolver
from reliability.papers import vasiliu
from reliability.repairable import Rates

from .common import RARE, every, p_and_q, solver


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
