"""Czursinow and Kowalow's own symbols."""

from equations import Draw, Symbols

from reliability.repairable import Rates, delta_to_star, parallel, series

from .common import rates_and_ratios


def triangle_with_buses(draw: Draw) -> Symbols:
    e = {name: Rates(draw(0.001, 0.003), draw(1, 9)) for name in "bcdmnl"}
    # Each pair of corners is reduced by (1) and (2). The arms are the package's: (3) shows that
    # they are the right ones.
    pairs = {
        "12": series(e["m"], e["n"], parallel(e["b"], series(e["c"], e["l"], e["d"]))),
        "13": series(e["m"], e["l"], parallel(e["c"], series(e["b"], e["n"], e["d"]))),
        "23": series(e["n"], e["l"], parallel(e["d"], series(e["b"], e["m"], e["c"]))),
    }
    arms = delta_to_star(e["b"], e["d"], e["c"], buses=[e["m"], e["n"], e["l"]])
    return rates_and_ratios(e | pairs | dict(zip("ijk", arms, strict=True)))


def perfect_buses(draw: Draw) -> Symbols:
    e = {name: Rates(draw(0.001, 0.003), draw(1, 9)) for name in "bcd"}
    # The arms of (6), with buses that never fail.
    arms = delta_to_star(e["b"], e["d"], e["c"], buses=[Rates(0, 1)] * 3)
    return rates_and_ratios(e | dict(zip("ijk", arms, strict=True)))
