"""Vasiliu's own symbols."""

from equations import Draw, Symbols

from reliability import nonrepairable

from .bridge import BRIDGE, joined_in_a_triangle, reliability_with_star
from .common import each, solver


def in_series(draw: Draw) -> Symbols:
    p = {i: draw(0, 1) for i in (1, 2, 3)}
    chain = solver("1:S-x 2:x-y 3:y-T", "S", "T")
    return {"n": 3, "R_#(t)": p, "R(t)": chain.reliability({str(i): p[i] for i in p})}


def in_parallel(draw: Draw) -> Symbols:
    p = {i: draw(0, 1) for i in (1, 2, 3)}
    bundle = solver("1:S-T 2:S-T 3:S-T", "S", "T")
    return {"n": 3, "R_#(t)": p, "R(t)": bundle.reliability({str(i): p[i] for i in p})}


def triangle_and_star(draw: Draw) -> Symbols:
    ab, ac, bc = draw(0, 1), draw(0, 1), draw(0, 1)
    # The triangle's chances are sums over its eight states, and the star's are the exact
    # solver's. The arms are the package's: (12) shows that they are the right ones.
    joined = joined_in_a_triangle(ab, bc, ac)
    arms = dict(zip(("12", "13", "23"), nonrepairable.delta_to_star(ab, bc, ac), strict=True))
    star = "12:A-O 13:B-O 23:C-O"
    return {
        **each("R", {1: ab, 2: ac, 3: bc, **arms}),
        **each("a", {1: joined["ab"], 2: joined["ca"], 3: joined["bc"]}),
        r"R_{AB}^{\Delta}": joined["ab"],
        r"R_{AC}^{\Delta}": joined["ca"],
        r"R_{BC}^{\Delta}": joined["bc"],
        r"R_{AB}^{\angle}": solver(star, "A", "B").reliability(arms),
        r"R_{AC}^{\angle}": solver(star, "A", "C").reliability(arms),
        r"R_{BC}^{\star}": solver(star, "B", "C").reliability(arms),
    }


def bridge_with_star(draw: Draw) -> Symbols:
    p = {name: draw(0, 1) for name in "12345"}
    # Each a is a sum over the states of the triangle ACD, and the arms are the package's.
    # The other R are the exact solver's, on the circuit that has the star.
    joined = joined_in_a_triangle(p["1"], p["5"], p["4"])
    a, c, d = nonrepairable.delta_to_star(p["1"], p["5"], p["4"])
    upper, lower = {"15": c, "2": p["2"]}, {"45": d, "3": p["3"]}
    return {
        **each("R", {**p, "14": a, "15": c, "45": d}),
        **each("a", {1: joined["ab"], 4: joined["ca"], 5: joined["bc"]}),
        "R_{OCB}": solver("15:O-C 2:C-B", "O", "B").reliability(upper),
        "R_{ODB}": solver("45:O-D 3:D-B", "O", "B").reliability(lower),
        "R_{OB}": solver("15:O-C 2:C-B 45:O-D 3:D-B", "O", "B").reliability(upper | lower),
        "R_{AB}": reliability_with_star((a, c, d), p),
    }


def bridge_itself(draw: Draw) -> Symbols:
    symbols = bridge_with_star(draw)
    elements = {f"e{i}": symbols[f"R_{i}"] for i in "12345"}
    return {**symbols, "R_{AB}": BRIDGE.reliability(elements)}
