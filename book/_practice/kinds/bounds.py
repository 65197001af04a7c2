"""Bracket a bridge between its two stars."""

from collections.abc import Sequence

from reliability.nonrepairable import approximate_delta_to_star, delta_to_star, kappa

from .. import by_hand, slips
from ..circuits import BRIDGES, Bridge, turns
from ..problem import NUMBER, RELIABILITY, Kind, Pick, Problem, Question, symbols
from ..working import Working

# The exact Q lies close to both ends, and must not pass for either.
TOLERANCE = 0.002


def working(bridge: Bridge, given: dict[str, float]) -> Working:
    circuit, corners = bridge
    sides, opened = circuit.sides(corners), circuit.with_star(corners, arms=corners)
    work, numbers = Working(given), by_hand.numbers_after(circuit)
    work.let("κ", f"{by_hand.joined('+', 'p', sides)} − {by_hand.joined('×', 'p', sides)} − 1")
    work.say("It is positive, so the square roots give a star that is too good, and the least Q.")
    by_hand.square_roots(work, circuit, corners)
    work.say(opened)
    work.let("Q_least", f"1 − {by_hand.merge(work, opened, numbers)}")

    work.say("The second star must isolate each corner as often as the triangle does.")
    for a, b, c in turns(corners):
        at_corner = circuit.between(a, b), circuit.between(c, a)
        work.let(f"I_{a}", " × ".join(f"(1 − p_{side})" for side in at_corner))
    for a in corners:
        work.let(f"q_{a}", f"I_{a}", "a first try")
    for time in "once", "a second time", "a third time":
        work.say(f"Improve each arm {time}, with the newest values on the right.")
        for a, b, c in turns(corners):
            work.let(f"q_{a}", f"I_{a} − (1 − q_{a}) × q_{b} × q_{c}")
    work.say("These arms take the place of the first star's.")
    for a in corners:
        work.let(f"p_{a}", f"1 − q_{a}")
    work.let("Q_most", f"1 − {by_hand.merge(work, opened, numbers)}")
    return work


def pose(bridge: Bridge, pick: Pick) -> Problem:
    circuit, corners = bridge
    names = circuit.sides(corners)
    # With sides as good as these, κ is positive and three rounds of improving are enough.
    p = {name: pick(0.72, 0.88) if name in names else pick(0.72, 0.92) for name in circuit.names}
    data = {RELIABILITY: p}
    ab, bc, ca = (p[name] for name in names)
    first, second = delta_to_star(ab, bc, ca, "upper"), delta_to_star(ab, bc, ca, "lower")
    short = approximate_delta_to_star(ab, bc, ca)

    def with_arms(arms: Sequence[float]) -> float:
        opened = circuit.with_star(corners, arms=corners)
        return opened.unreliability(p | dict(zip(corners, arms, strict=True)))

    least, most, at = with_arms(first), with_arms(second), corners[1]
    first_try = "That is only the first try, the short rule. Improve it."
    of_q = {"For a triangle, κ is of the sides' p, not their q.": kappa(1 - ab, 1 - bc, 1 - ca)}
    arm_slips = {
        "That is the first star's arm, by the square roots.": 1 - first.b,
        first_try: 1 - short.b,
        **slips.another_corner(at, {x: 1 - arm for x, arm in zip(corners, second, strict=True)}),
    }
    no_bound = {
        "That is the exact Q, which lies inside the bracket.": circuit.unreliability(p),
        **slips.untransformed(bridge, lambda rest: rest.unreliability(p)),
    }
    other_end = "That is the other end. With κ positive, the square roots give the least Q."
    least_slips = {other_end: most, **no_bound}
    most_slips = {other_end: least, first_try: with_arms(short), **no_bound}
    questions = [
        Question("The triangle's κ", "κ", kappa(ab, bc, ca), NUMBER, of_q),
        Question(
            f"The q of the second star's arm at {at}", f"q_{at}", 1 - second.b, slips=arm_slips
        ),
        Question("The least Q", "Q_least", least, slips=least_slips, tolerance=TOLERANCE),
        Question("The most Q", "Q_most", most, slips=most_slips, tolerance=TOLERANCE),
    ]
    statement = (
        f"Nothing is repaired. Make the sign test on the triangle {corners}. Find its first star "
        "and its second, and with them bracket the chance Q that the load T is cut off from the "
        "source S."
    )
    return Problem(statement, circuit, data, questions, working(bridge, symbols(data)))


KIND = Kind(
    name="bounds",
    title="Between two stars",
    chapters=["bounds"],
    reading={
        "the two stars": "bounds.html#two-stars-and-one-sign",
        "the bridge, bracketed": "bounds.html#the-bridge-bracketed-with-a-pencil",
    },
    hint="κ is the sum of the sides' p, less their product, less one. If it is positive, the "
    "square roots make the network too good. The second star has q_a = q_ab × q_ca − p_a × q_b × "
    "q_c at each corner. Try the first term alone, put the results in on the right, and repeat "
    "three times.",
    shapes=BRIDGES,
    pose=pose,
)
