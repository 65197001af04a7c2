"""Kovalev and Serdyuk's own symbols."""

from typing import Any

from equations import Draw, Symbols

from reliability.repairable import Rates

from .common import RARE, rates_and_ratios, solver

CHAIN, BUNDLE = "1:S-x 2:x-y 3:y-T", "1:S-T 2:S-T 3:S-T"


def three_elements(draw: Draw, lines: str, rarity: Any) -> Symbols:
    rates = {name: Rates(rarity * draw(1, 9), draw(1, 9)) for name in "123"}
    exact = solver(lines, "S", "T").steady_state(rates)
    return {
        "n": 3,
        r"\lambda_#": lambda i: rates[str(i)].failure,
        r"\mu_#": lambda i: rates[str(i)].repair,
        r"\lambda": exact.failure_rate,
        r"\mu": exact.repair_rate,
    }


def rare_in_series(draw: Draw) -> Symbols:
    # The exact two-state model, with failures so rare that only the leading order shows.
    return three_elements(draw, CHAIN, RARE**2)


def rare_in_parallel(draw: Draw) -> Symbols:
    # The exact two-state model, with failures so rare that only the leading order shows.
    return three_elements(draw, BUNDLE, RARE**2)


def ordinary_in_series(draw: Draw) -> Symbols:
    # The same, with each μ/λ above 100 as the paper asks.
    return three_elements(draw, CHAIN, 0.001)


def ordinary_in_parallel(draw: Draw) -> Symbols:
    # The same, with each μ/λ above 100 as the paper asks.
    return three_elements(draw, BUNDLE, 0.001)


def triangle_and_star(draw: Draw) -> Symbols:
    sides = {name: Rates(RARE**2 * draw(1, 9), draw(1, 9)) for name in "123"}
    # The exact two-state model gives each pair of corners, with very rare failures. In series
    # both λ and λ/μ add, so an arm has half of the two pairs at its corner less the third.
    pairs = [solver("1:1-3 2:1-2 3:2-3", *ends).steady_state(sides) for ends in ("23", "13", "12")]
    failures = [pair.failure_rate for pair in pairs]
    ratios = [pair.failure_rate / pair.repair_rate for pair in pairs]
    arms = {}
    for arm, far_failure, far_ratio in zip("ijk", failures, ratios, strict=True):
        failure, ratio = sum(failures) / 2 - far_failure, sum(ratios) / 2 - far_ratio
        arms[arm] = Rates(failure, failure / ratio)
    return rates_and_ratios(sides | arms)


def star_with_one_fast_arm(draw: Draw) -> Symbols:
    # An ordinary star, whose μ_k exceeds μ_i + μ_j. The sides that solve (3) for it include one
    # with negative rates.
    mu = {"1": draw(2, 9), "2": -draw(0.5, 1), "3": draw(2, 9)}
    u = {name: draw(0.001, 0.009) for name in mu}
    for arm, one, other in [("i", "1", "2"), ("j", "2", "3"), ("k", "1", "3")]:
        mu[arm], u[arm] = mu[one] + mu[other], u[one] * u[other]
    return rates_and_ratios({name: Rates(u[name] * mu[name], mu[name]) for name in mu})
