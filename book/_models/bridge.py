import itertools
import math
from collections.abc import Mapping
from typing import Any

from equations import Draw, Symbols
from mpmath import mpf

from reliability import nonrepairable
from reliability.network import ExactSolver
from reliability.papers import vasiliu

from .common import RARE, each, p_and_q, solver

BRIDGE = ExactSolver(vasiliu.NETWORK)


def joined_in_a_triangle(ab: Any, bc: Any, ca: Any) -> dict[str, Any]:
    """The chance that each pair of corners is joined, and that all are, over the eight states."""
    chances = dict.fromkeys(("ab", "bc", "ca", "abc"), mpf(0))
    for state in itertools.product((False, True), repeat=3):
        weight = math.prod(p if up else 1 - p for p, up in zip((ab, bc, ca), state, strict=True))
        whole = sum(state) >= 2
        for name, direct in zip(chances, (*state, False), strict=True):
            chances[name] += weight * (direct or whole)
    return chances


def reliability_with_star(arms: Any, p: Mapping[str, Any]) -> Any:
    """The bridge with a star for its left triangle, by the exact solver."""
    opened = solver("A:A-O C:C-O D:D-O 2:C-B 3:D-B", "A", "B")
    return opened.reliability(dict(zip("ACD23", (*arms, p["2"], p["3"]), strict=True)))


def bridge_symbols(p: Mapping[str, Any]) -> dict[str, Any]:
    elements = {f"e{i}": p[i] for i in p}
    joined = joined_in_a_triangle(p["1"], p["5"], p["4"])
    arms = nonrepairable.delta_to_star(p["1"], p["5"], p["4"])
    return {
        **p_and_q({**p, **dict(zip("ACD", arms, strict=True))}),
        **each("P", dict(zip(("AC", "CD", "AD", "ACD"), joined.values(), strict=True))),
        "R": BRIDGE.reliability(elements),
        "Q": BRIDGE.unreliability(elements),
        r"R_\text{tie up}": BRIDGE.reliability(elements | {"e5": 1}),
        r"R_\text{tie down}": BRIDGE.reliability(elements | {"e5": 0}),
        r"R_\text{star}": reliability_with_star(arms, p),
        "R_{OCB}": solver("C:O-C 2:C-B", "O", "B").reliability({"C": arms.b, "2": p["2"]}),
        "R_{ODB}": solver("D:O-D 3:D-B", "O", "B").reliability({"D": arms.c, "3": p["3"]}),
        "R_{OB}": reliability_with_star((1, arms.b, arms.c), p),
    }


def triangle(draw: Draw) -> Symbols:
    sides = {side: draw(0, 1) for side in ("ab", "bc", "ca")}
    arms = nonrepairable.delta_to_star(**sides)._asdict()
    # Each P is a sum over the triangle's eight states.
    return {
        **p_and_q(sides | arms),
        **p_and_q(joined_in_a_triangle(**sides), "PQ"),
        r"P_{ab}^\text{star}": solver("a:a-o b:b-o c:c-o", "a", "b").reliability(arms),
    }


def centred(draw: Draw) -> Symbols:
    sides = {side: draw(0, 1) for side in ("ab", "bc", "ca")}
    star = nonrepairable.delta_to_centred_star(**sides)
    # Each P is a sum over the triangle's eight states.
    return each("p", dict(zip("abco", star, strict=True))) | each(
        "P", joined_in_a_triangle(**sides)
    )


def any_bridge(draw: Draw) -> Symbols:
    # The arms are the package's. Every R is the exact solver's, on its own circuit.
    return bridge_symbols({name: draw(0, 1) for name in "12345"})


def nine_tenths(draw: Draw) -> Symbols:
    # The arms are the package's. Every R is the exact solver's, on its own circuit.
    return bridge_symbols(dict.fromkeys("12345", mpf("0.9")))


def coins(draw: Draw) -> Symbols:
    # The arms are the package's. Every R is the exact solver's, on its own circuit.
    return bridge_symbols(dict.fromkeys("12345", mpf("0.5")))


def equal_and_good(draw: Draw) -> Symbols:
    q = RARE * draw(1, 9)
    # The arms are the package's. Every R is the exact solver's, on its own circuit.
    return bridge_symbols(dict.fromkeys("12345", 1 - q)) | {"q": q}


def equal(draw: Draw) -> Symbols:
    q = draw(0, 1)
    # Each P is a sum over the triangle's eight states.
    return bridge_symbols(dict.fromkeys("12345", 1 - q)) | {"q": q}


def cut_off(draw: Draw) -> Symbols:
    ab, bc, ca = draw(0, 1), draw(0, 1), draw(0, 1)
    a, b, c = nonrepairable.delta_to_star(ab, bc, ca)
    # With b and c merged into one node, a is parted from it just when it is cut off from both.
    triangle = solver("ab:a-x ca:a-x", "a", "x")
    star = solver("a:a-o b:o-x c:o-x", "a", "x")
    return {
        **p_and_q({"ab": ab, "bc": bc, "ca": ca, "a": a, "b": b, "c": c}),
        **each("P", joined_in_a_triangle(ab, bc, ca)),
        "I_a": triangle.unreliability({"ab": ab, "ca": ca}),
        r"I_a^\text{star}": star.unreliability({"a": a, "b": b, "c": c}),
    }
