from typing import Any

import mpmath
from equations import Draw, Symbols
from mpmath import mpf

from reliability import nonrepairable
from reliability.network import ExactSolver
from reliability.nonrepairable import parallel
from reliability.papers import belousenko

from .bridge import joined_in_a_triangle
from .common import RARE, each, p_and_q


def star_and_triangle(a: Any, b: Any, c: Any) -> dict[str, Any]:
    """The symbols of a star and of the package's triangle for it."""
    sides = nonrepairable.star_to_delta(a, b, c)
    k = nonrepairable.cubic_coefficients(a, b, c)

    def g(x: Any) -> Any:
        return mpmath.fprod(value * x + 1 for value in k) - 8 * x

    root = belousenko.cubic_roots(a, b, c)[-1]
    return {
        **p_and_q({"a": a, "b": b, "c": c, **sides._asdict()}),
        **p_and_q(joined_in_a_triangle(*sides), "PQ"),
        **each("k", k._asdict()),
        "x": root,
        **{f"g({name})": g(x) for name, x in {"x": root, "1/k_a": 1 / k.a, 9: 9, 10: 10}.items()},
    }


def any_triangle(draw: Draw) -> Symbols:
    sides = {side: draw(0, 1) for side in ("ab", "bc", "ca")}
    # Each P is a sum over the triangle's eight states.
    return (
        p_and_q(sides)
        | each("P", joined_in_a_triangle(**sides))
        | {"r": parallel(sides["ab"], sides["ca"])}
    )


def any_star(draw: Draw) -> Symbols:
    # The sides and x are the package's. Each Q is a sum over that triangle's eight states.
    return star_and_triangle(draw(0, 1), draw(0, 1), draw(0, 1))


def example_star(draw: Draw) -> Symbols:
    # The sides and x are the package's. Each Q is a sum over that triangle's eight states.
    return star_and_triangle(mpf("0.9"), mpf("0.8"), mpf("0.7"))


def multiplied_out(draw: Draw) -> Symbols:
    arms = draw(0, 1), draw(0, 1), draw(0, 1)
    x1, x2, x3 = belousenko.cubic_roots(*arms)
    # A cubic's coefficients, from its roots.
    alphas = {1: -(x1 + x2 + x3), 2: x1 * x2 + x2 * x3 + x3 * x1, 3: -x1 * x2 * x3}
    y1, y2, y3 = (x - (x1 + x2 + x3) / 3 for x in (x1, x2, x3))
    betas = {1: y1 * y2 + y2 * y3 + y3 * y1, 2: -y1 * y2 * y3}
    return star_and_triangle(*arms) | each(r"\alpha", alphas) | each(r"\beta", betas) | {"y": y3}


def good_triangle(draw: Draw) -> Symbols:
    sides = {side: 1 - RARE * draw(1, 9) for side in ("ab", "bc", "ca")}
    arms = nonrepairable.delta_to_star(**sides)._asdict()  # by the square roots
    return p_and_q(sides | arms) | p_and_q(joined_in_a_triangle(**sides), "PQ")


def coins(draw: Draw) -> Symbols:
    half = mpf("0.5")
    symbols = star_and_triangle(*nonrepairable.delta_to_star(half, half, half))
    x = draw(-20, 20)
    k = [symbols[name] for name in ("k_a", "k_b", "k_c")]
    return symbols | {"x": x, "g(x)": mpmath.fprod(value * x + 1 for value in k) - 8 * x}


def roots_for_coins(draw: Draw) -> Symbols:
    half = mpf("0.5")
    roots = belousenko.cubic_roots(*nonrepairable.delta_to_star(half, half, half))
    return each("x", dict(enumerate(roots, start=1)))


def stand_in(draw: Draw) -> Symbols:
    rates = {name: mpf(str(rate)) for name, rate in belousenko.FAILURE_RATES.items()}
    p = belousenko.reliabilities(2000, rates)
    one = nonrepairable.star_to_delta(p["1"], p["5"], p["4"])
    two = nonrepairable.star_to_delta(p["2"], p["3"], p["8"])
    merged = {
        "AB": parallel(one.ab, two.ab),
        "BC": parallel(one.bc, two.bc, p["6"]),
        "CA": parallel(one.ca, two.ca),
    }
    arms = dict(zip("ABC", nonrepairable.delta_to_star(*merged.values()), strict=True))
    return p_and_q(p | merged | arms) | {
        r"R_\text{cubic}": belousenko.hand_reduction(p),
        "R": ExactSolver(belousenko.NETWORK).reliability(p),
    }


def worst_side(draw: Draw) -> Symbols:
    q = {"a": draw(0.02, 0.09), "b": draw(0.02, 0.09), "c": draw(0.01, 0.02)}
    sides = nonrepairable.approximate_star_to_delta(*(1 - x for x in q.values()))
    return each("q", q) | {"s": 1 - min(sides)}


def lopsided_hub(draw: Draw) -> Symbols:
    sides = nonrepairable.approximate_star_to_delta(mpf("0.97"), mpf("0.97"), mpf("0.999"))
    return star_and_triangle(mpf("0.97"), mpf("0.97"), mpf("0.999")) | {"s": 1 - min(sides)}


def short_star(draw: Draw) -> Symbols:
    sides = {side: draw(0, 1) for side in ("ab", "bc", "ca")}
    arms = nonrepairable.approximate_delta_to_star(**sides)
    return {
        **p_and_q(sides | arms._asdict()),
        **p_and_q(joined_in_a_triangle(**sides), "PQ"),
        r"Q_{ab}^\text{star}": 1 - nonrepairable.series(arms.a, arms.b),
    }
