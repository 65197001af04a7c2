"""Open a bridge by the cubic."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from reliability.nonrepairable import approximate_star_to_delta, star_to_delta
from reliability.papers.belousenko import cubic_roots

from .. import by_hand, slips
from ..circuits import BYPASSED_BRIDGE, FED_BRIDGE, PLAIN_BRIDGE, Bridge, Circuit, turns
from ..problem import NUMBER, RELIABILITY, Kind, Pick, Problem, Question, symbols
from ..working import Working


class Star(NamedTuple):
    """The tie is the arm to the first corner."""

    circuit: Circuit
    centre: str
    corners: str


SHAPES = (
    Star(PLAIN_BRIDGE, "A", "BST"),
    Star(FED_BRIDGE, "C", "BAT"),
    Star(BYPASSED_BRIDGE, "B", "AST"),
)


def working(star: Star, given: dict[str, float], root: float) -> Working:
    circuit, centre, corners = star
    arm = {corner: circuit.between(centre, corner) for corner in corners}
    work = Working(given)
    work.say("Find how often the star parts each pair of corners, and from that the three k.")
    for a, b, _ in turns(corners):
        work.let(f"Q_{a}{b}", f"1 − p_{arm[a]} × p_{arm[b]}")
    for a, b, c in turns(corners):
        work.let(f"k_{a}", f"Q_{a}{b} + Q_{c}{a} − Q_{b}{c}")
    work.say("Try values of x in the cubic, until two that are a tenth apart straddle the root.")
    below = math.floor(10 * root) / 10
    low, high = f"{below:.1f}", f"{below + 0.1:.1f}"
    for x in low, high:
        work.let(f"g({x})", " × ".join(f"(k_{a} × {x} + 1)" for a in corners) + f" − 8 × {x}")
    work.let("x", f"{low} − 0.1 × g({low}) / (g({high}) − g({low}))", "on a straight line between")
    for a, b, c in turns(corners):
        work.let(f"q_{b}{c}", f"2 / (k_{a} × x + 1)", f"the side opposite {a}")
        work.let(f"p_{b}{c}", f"1 − q_{b}{c}")
    opened = circuit.with_triangle(centre, corners)
    work.say(opened)
    work.let("Q", f"1 − {by_hand.merge(work, opened, by_hand.numbers_after(circuit))}")
    return work


def pose(star: Star, pick: Pick) -> Problem:
    circuit, centre, corners = star
    names = [circuit.between(centre, corner) for corner in corners]
    # No arm's q is below the product of the other two, so the short rule has an answer too.
    p = {name: pick(0.7, 0.9) if name in names else pick(0.7, 0.96) for name in circuit.names}
    data = {RELIABILITY: p}
    a, b, c = (p[name] for name in names)
    opened = circuit.with_triangle(centre, corners)
    sides = dict(zip(opened.new, star_to_delta(a, b, c), strict=True))
    short_sides = dict(zip(opened.new, approximate_star_to_delta(a, b, c), strict=True))

    def with_sides(sides: Mapping[str, float]) -> float:
        return opened.unreliability({**p, **sides})

    _, smaller_root, root = map(float, cubic_roots(a, b, c))
    far = corners[1:]
    short_rule = "That is by the short rule. These arms are too poor for it: use the cubic."
    root_slips = {"That root gives no probabilities. Only the largest serves.": smaller_root}
    side_slips = {
        f"That is the side {name}. Each corner's k gives the side opposite.": 1 - side
        for name, side in sides.items()
        if name != far
    } | {short_rule: 1 - short_sides[far]}
    bridge = Bridge(circuit, corners[1] + corners[0] + centre)
    whole_slips = {
        "That is the exact Q. The triangle's is a little different.": circuit.unreliability(p),
        **slips.untransformed(bridge, lambda rest: rest.unreliability(p)),
        **slips.misplaced("sides in the wrong places", sides, with_sides),
        short_rule: with_sides(short_sides),
    }
    questions = [
        Question("The root x of the cubic", "x", root, NUMBER, root_slips),
        Question(f"The q of the new side {far}", f"q_{far}", 1 - sides[far], slips=side_slips),
        Question("The chance of failure Q", "Q", with_sides(sides), slips=whole_slips),
    ]
    statement = (
        f"Nothing is repaired. The lines {by_hand.listed(sorted(names))} make a star with its "
        f"centre at {centre}. Turn it into a triangle by the cubic, and so find the chance Q that "
        "the load T is cut off from the source S."
    )
    return Problem(statement, circuit, data, questions, working(star, symbols(data), root))


KIND = Kind(
    name="star-to-triangle",
    title="From star to triangle",
    chapters=["belousenko", "reduce-it-yourself"],
    reading={"the cubic": "belousenko.html#the-cubic"},
    hint="Find Q_ab = 1 − p_a × p_b for each pair of corners, and k_a = Q_ab + Q_ca − Q_bc for "
    "each corner. The largest root of (k_a x + 1)(k_b x + 1)(k_c x + 1) − 8x is somewhat below "
    "1 / √(q_a × q_b × q_c), so start there and close in, to four digits at least. Then q_bc = "
    "2 / (k_a x + 1).",
    shapes=SHAPES,
    pose=pose,
)
