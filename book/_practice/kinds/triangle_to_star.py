"""Open a bridge by the square roots, and solve it exactly by conditioning."""

from collections.abc import Mapping

from reliability.nonrepairable import approximate_delta_to_star, delta_to_star

from .. import by_hand, slips
from ..circuits import BRIDGES, Bridge
from ..problem import RELIABILITY, Kind, Pick, Problem, Question, symbols
from ..working import Working


def working(bridge: Bridge, given: dict[str, float]) -> Working:
    (circuit, corners), tie = bridge, bridge.tie
    work, numbers = Working(given), by_hand.numbers_after(circuit)
    work.say("Find how often the triangle joins each pair of corners, and take the square roots.")
    by_hand.square_roots(work, circuit, corners)
    work.let(f"q_{corners[1]}", f"1 − p_{corners[1]}")
    opened = circuit.with_star(corners, arms=corners)
    work.say(opened)
    work.let("Q_star", f"1 − {by_hand.merge(work, opened, numbers)}")
    work.say(f"Now condition. If line {tie} works, {by_hand.listed(corners[1:])} are one node.")
    work.let("R_up", by_hand.merge(work, circuit.shorted(tie), numbers))
    work.say("If it has failed, it may as well not be there.")
    work.let("R_down", by_hand.merge(work, circuit.without(tie), numbers))
    work.let("Q", f"1 − (p_{tie} × R_up + (1 − p_{tie}) × R_down)", "each case by its chance")
    return work


def pose(bridge: Bridge, pick: Pick) -> Problem:
    circuit, corners = bridge
    sides = circuit.sides(corners)
    # The star errs most, and so is best told from the exact answer, where the rest is good.
    p = {name: pick(0.6, 0.88) if name in sides else pick(0.72, 0.96) for name in circuit.names}
    data = {RELIABILITY: p}
    ab, bc, ca = (p[side] for side in sides)
    arms = dict(zip(corners, delta_to_star(ab, bc, ca), strict=True))
    short_arms = dict(zip(corners, approximate_delta_to_star(ab, bc, ca), strict=True))

    def with_arms(arms: Mapping[str, float]) -> float:
        return circuit.with_star(corners, arms=corners).unreliability({**p, **arms})

    by_star, exact, at = with_arms(arms), circuit.unreliability(p), corners[1]
    short_rule = "That is by the short rule. These sides are too poor for it: use the square roots."
    untransformed = slips.untransformed(bridge, lambda rest: rest.unreliability(p))
    arm_slips = {
        **slips.another_corner(at, {corner: 1 - arm for corner, arm in arms.items()}),
        short_rule: 1 - short_arms[at],
        "That forgets the square root.": 1 - arms[at] ** 2,
    }
    star_slips = {
        "That is the exact Q. The star's is a little different.": exact,
        **untransformed,
        **slips.misplaced("arms at the wrong corners", arms, with_arms),
        short_rule: with_arms(short_arms),
    }
    tie_down, tie_up = untransformed.values()
    exact_slips = {
        "That is the star's Q. Conditioning needs no star.": by_star,
        "That is only the case in which the tie has failed. Weigh both by their chances.": tie_down,
        "That is only the case in which the tie works. Weigh both by their chances.": tie_up,
    }
    questions = [
        Question(f"The unreliability of the arm at {at}", f"q_{at}", 1 - arms[at], slips=arm_slips),
        Question("The chance of failure Q, by the star", "Q_star", by_star, slips=star_slips),
        Question("The exact Q, by conditioning", "Q", exact, slips=exact_slips),
    ]
    statement = (
        f"Nothing is repaired. Turn the triangle {corners} into a star by the square roots, and "
        "find the chance Q that the load T is cut off from the source S. Then find Q exactly, by "
        f"conditioning on the tie, line {bridge.tie}."
    )
    return Problem(statement, circuit, data, questions, working(bridge, symbols(data)))


KIND = Kind(
    name="triangle-to-star",
    title="From triangle to star",
    chapters=["vasiliu", "reduce-it-yourself"],
    reading={
        "the square roots": "vasiliu.html#a-star-for-a-triangle",
        "conditioning": "vasiliu.html#the-exact-answer",
    },
    hint="Two corners are joined by their own side, or else by the other two: P_ab = p_ab + q_ab × "
    "p_bc × p_ca. An arm has the two pairs at its own corner on top: p_a = √(P_ab × P_ca / P_bc). "
    "To condition, solve the circuit once with the tie's ends joined, and once without the tie.",
    shapes=BRIDGES,
    pose=pose,
)
