import itertools
import math
from collections.abc import Sequence
from typing import Any

import mpmath
from equations import Draw, Symbols
from mpmath import mpf

from reliability import nonrepairable

from .bridge import BRIDGE, reliability_with_star
from .common import each, p_and_q

SIDES = ("ab", "bc", "ca")


def patterns(elements: Sequence[str], p: Sequence[Any]) -> dict[str, Any]:
    """The five patterns and the six questions of a triangle or a star, over its eight states."""
    found = dict.fromkeys(("abc", *SIDES, ""), mpf(0))
    for state in itertools.product((False, True), repeat=3):
        weight = math.prod(x if up else 1 - x for x, up in zip(p, state, strict=True))
        reached = set("".join(itertools.compress(elements, state)))
        found[next((name for name in found if set(name) == reached), "")] += weight
    parted = {pair: 1 - found["abc"] - found[pair] for pair in SIDES}
    isolated = {x: sum(chance for name, chance in found.items() if x not in name) for x in "abc"}
    only = {pair: found[pair] for pair in SIDES}
    return {
        "P_{abc}": found["abc"],
        r"P_\text{none}": found[""],
        **each("X", only),
        **each("Q", parted),
        **each("I", isolated),
    }


def both_shapes(sides: Sequence[Any], arms: Sequence[Any]) -> dict[str, Any]:
    star = {name + r"^\text{star}": chance for name, chance in patterns("abc", arms).items()}
    elements = dict(zip((*SIDES, *"abc"), (*sides, *arms), strict=True))
    return p_and_q(elements) | patterns(SIDES, sides) | star


def any_shapes(draw: Draw) -> Symbols:
    # A triangle and an unrelated star. Each capital is a sum over its shape's eight states.
    return both_shapes([draw(0, 1) for _ in SIDES], [draw(0, 1) for _ in "abc"])


def first_star(draw: Draw) -> Symbols:
    sides = [draw(0, 1) for _ in SIDES]
    arms = nonrepairable.delta_to_star(*sides)
    # The arms and κ are the package's. Each P and X is a sum over each shape's eight states.
    symbols = both_shapes(sides, arms)
    only = [symbols[f"X_{{{pair}}}"] for pair in SIDES]
    sums = {n: sum(map(math.prod, itertools.combinations(only, n))) for n in (1, 2, 3)}
    return {
        **symbols,
        **each("E", sums),
        "V": math.prod(sides),
        "d": symbols["P_{abc}"] - symbols[r"P_{abc}^\text{star}"],
        r"\kappa": nonrepairable.kappa(*sides),
        r"\kappa_\text{star}": nonrepairable.kappa(*(1 - arm for arm in arms)),
    }


def with_its_second_star(ab: Any, bc: Any, ca: Any) -> dict[str, Any]:
    q_c, q_a, q_b = nonrepairable.star_to_delta(1 - bc, 1 - ca, 1 - ab)
    return both_shapes((ab, bc, ca), (1 - q_a, 1 - q_b, 1 - q_c))


def second_star(draw: Draw) -> Symbols:
    # The arms are from the package's cubic, applied to the sides' q.
    return with_its_second_star(draw(0, 1), draw(0, 1), draw(0, 1))


def unequal_triangle(draw: Draw) -> Symbols:
    # The arms are from the package's cubic, applied to the sides' q.
    return with_its_second_star(mpf("0.9"), mpf("0.8"), mpf("0.7"))


def poor_triangle(draw: Draw) -> Symbols:
    # The arms are from the package's cubic, applied to the sides' q.
    return with_its_second_star(mpf("0.1"), mpf("0.2"), mpf("0.3"))


def any_bridge(draw: Draw) -> Symbols:
    p = {name: draw(0, 1) for name in "12345"}
    triangle = patterns(SIDES, (p["1"], p["5"], p["4"]))
    # Q is the exact solver's. The triangle's chances are sums over its eight states.
    return p_and_q(p) | {
        "Q": BRIDGE.unreliability({f"e{i}": p[i] for i in p}),
        "Q_{AC}": triangle["Q_{ab}"],
        "Q_{AD}": triangle["Q_{ca}"],
        "I_A": triangle["I_a"],
    }


def equal_bridge(p: Any) -> dict[str, Any]:
    lower, upper = (nonrepairable.delta_to_star(p, p, p, bound) for bound in ("lower", "upper"))
    return p_and_q({"A": lower.a}) | {
        r"\kappa": nonrepairable.kappa(p, p, p),
        "R": BRIDGE.reliability(p),
        r"R_\text{lower}": reliability_with_star(lower, {"2": p, "3": p}),
        r"R_\text{upper}": reliability_with_star(upper, {"2": p, "3": p}),
    }


def nine_tenths(draw: Draw) -> Symbols:
    # The stars are the package's. Every R is the exact solver's, on its own circuit.
    return equal_bridge(mpf("0.9"))


def coins(draw: Draw) -> Symbols:
    # The stars are the package's. Every R is the exact solver's, on its own circuit.
    return equal_bridge(mpf("0.5"))


def threshold(draw: Draw) -> Symbols:
    # p is where the bridge formula's error changes sign, found by a root finder.
    p = mpmath.findroot(lambda p: nonrepairable.bridge_error(p, p, p, p, p), (0.34, 0.35))
    angle = mpmath.asin(p / 2)
    return {
        "p": p,
        r"\sin\theta": mpmath.sin(angle),
        r"\sin^3\theta": mpmath.sin(angle) ** 3,
        r"\sin 3\theta": mpmath.sin(3 * angle),
        r"\sin(\pi/18)": mpmath.sin(mpmath.pi / 18),
    }
