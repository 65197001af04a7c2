"""Belousenko and others' own symbols."""

from typing import Any

from equations import Draw, Symbols

from reliability import nonrepairable
from reliability.papers import belousenko

from .bridge import joined_in_a_triangle
from .common import RARE, each, p_and_q, solver


def in_series_and_in_parallel(draw: Draw) -> Symbols:
    p = {name: draw(0, 1) for name in "123"}
    return {
        "n": 3,
        "m": 3,
        "p_#": lambda i: p[str(i)],
        "q_#": lambda i: 1 - p[str(i)],
        "R_n": solver("1:S-x 2:x-y 3:y-T", "S", "T").reliability(p),
        "R_m": solver("1:S-T 2:S-T 3:S-T", "S", "T").reliability(p),
    }


def sides_and_arms(ac: Any, ab: Any, bc: Any) -> dict[str, Any]:
    arms = nonrepairable.delta_to_star(ab, bc, ac)
    return p_and_q({1: ac, 2: ab, 3: bc, **dict(zip("ijk", arms, strict=True))})


def triangle_and_star(draw: Draw) -> Symbols:
    ac, ab, bc = draw(0, 1), draw(0, 1), draw(0, 1)
    # The pairs are sums over the triangle's eight states. The arms are the package's: (4) shows
    # that they are the right ones.
    joined = joined_in_a_triangle(ab, bc, ac)
    return {
        **sides_and_arms(ac, ab, bc),
        **each("p", {"AB": joined["ab"], "AC": joined["ca"], "BC": joined["bc"]}),
        **{"a": 1 - joined["ca"], "b": 1 - joined["ab"], "c": 1 - joined["bc"]},
        **{r"\gamma": 1 / (1 - ac), "r": 1 / (1 - ab), "m": 1 / (1 - bc)},
        "t": 1 / ((1 - ac) * (1 - ab) * (1 - bc)),
    }


def cubic(draw: Draw) -> Symbols:
    symbols = triangle_and_star(draw)
    # t comes from the triangle. The coefficients come from the package's three roots.
    t1, t2, t3 = belousenko.cubic_roots(symbols["p_i"], symbols["p_j"], symbols["p_k"])
    mean = (t1 + t2 + t3) / 3
    y1, y2, y3 = t1 - mean, t2 - mean, t3 - mean
    return {
        **symbols,
        **each(r"\alpha", {1: -3 * mean, 2: t1 * t2 + t2 * t3 + t3 * t1, 3: -t1 * t2 * t3}),
        **{"y": y3, "p": y1 * y2 + y2 * y3 + y3 * y1, "q": -y1 * y2 * y3},
    }


def good_sides(draw: Draw) -> Symbols:
    # The arms are those of (3), for sides that hardly ever fail.
    return sides_and_arms(*(1 - RARE * draw(1, 9) for _ in range(3)))


def short_rule_answers(draw: Draw) -> Symbols:
    # Any three probabilities as the sides, and the star of which (14) makes them.
    arms = nonrepairable.approximate_delta_to_star(draw(0, 1), draw(0, 1), draw(0, 1))
    return p_and_q(dict(zip("ijk", arms, strict=True)))
