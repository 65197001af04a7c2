"""Open a bridge of repaired lines with a star."""

from collections.abc import Mapping

from reliability.repairable import Rates, delta_to_star, parallel

from .. import by_hand, slips
from ..circuits import BRIDGES, Bridge, turns
from ..problem import (
    FAILURE_RATE,
    PER_YEAR,
    REPAIR_TIME,
    Kind,
    Pick,
    Problem,
    Question,
    rates_per_year,
    symbols,
)
from ..working import Working


def working(bridge: Bridge, given: dict[str, float]) -> Working:
    circuit, corners = bridge
    work = Working(given)
    by_hand.repair_rates(work, circuit.names)
    work.say("An arm is the two sides that meet at its corner, in parallel.")
    for a, b, c in turns(corners):
        sides = sorted([circuit.between(a, b), circuit.between(c, a)])
        by_hand.two_rules(work, "parallel", a, sides, f"the arm at {a}")
    opened = circuit.with_star(corners, arms=corners)
    work.say(opened)
    whole = by_hand.merge_repaired(work, opened, by_hand.numbers_after(circuit))
    work.let("λ", f"λ_{whole}", "per year")
    return work


def pose(bridge: Bridge, pick: Pick) -> Problem:
    circuit, corners = bridge
    # Among equal lines the tie hardly counts. It does if one of its cuts has all the poor ones.
    poor = next(cut for cut in circuit.cuts if bridge.tie in cut)
    data = {
        FAILURE_RATE: {x: pick(2, 4) if x in poor else pick(0.1, 0.6) for x in circuit.names},
        REPAIR_TIME: {x: pick(12, 20) if x in poor else pick(4, 12) for x in circuit.names},
    }
    rates = rates_per_year(data)
    ab, bc, ca = (rates[side] for side in circuit.sides(corners))
    arms = dict(zip(corners, delta_to_star(ab, bc, ca), strict=True))
    opened = circuit.with_star(corners, arms=corners)

    def with_arms(arms: Mapping[str, Rates]) -> float:
        return float(opened.by_the_two_rules({**rates, **arms}).failure)

    at = corners[1]
    arm_slips = {
        **slips.another_corner(at, {corner: arm.failure for corner, arm in arms.items()}),
        **slips.hours_for_years([(arms[at].failure, 2)]),
        "That has the two sides in series. An arm is its two sides in parallel.": (
            ab.failure + bc.failure
        ),
    }
    repair_slips = slips.another_corner(at, {corner: arm.repair for corner, arm in arms.items()})
    # An arm is two lines, and so counts twice in the order of a term.
    terms = [
        (parallel(*map((rates | arms).__getitem__, cut)).failure, len(cut) + len({*cut} & {*arms}))
        for cut in opened.cuts
    ]
    whole_slips = {
        **slips.untransformed(bridge, lambda rest: rest.by_the_two_rules(rates).failure),
        **slips.misplaced("arms at the wrong corners", arms, with_arms),
        **slips.hours_for_years(terms),
    }
    questions = [
        Question(f"The λ of the arm at {at}", f"λ_{at}", arms[at].failure, PER_YEAR, arm_slips),
        Question("The μ of that arm", f"μ_{at}", arms[at].repair, PER_YEAR, repair_slips),
        Question("The supply's failure rate λ", "λ", with_arms(arms), PER_YEAR, whole_slips),
    ]
    statement = (
        f"Each line has its own repair crew. Turn the triangle {corners} into a star, and finish "
        "by the two rules. How often is the load T cut off from the source S?"
    )
    return Problem(statement, circuit, data, questions, working(bridge, symbols(data)))


KIND = Kind(
    name="repair-star",
    title="A star, with repair",
    chapters=["kovalev-serdyuk", "reduce-it-yourself"],
    reading={
        "from triangle to star": "kovalev-serdyuk.html#from-triangle-to-star",
        "the two rules": "kovalev-serdyuk.html#in-series-and-in-parallel",
    },
    hint="First find each line's μ = 8760/r and u = λ/μ. An arm is the two sides at its corner, in "
    "parallel: their μ add, their u multiply, and λ = u × μ. Keep the small arms when you merge "
    "them in series, for here they count.",
    shapes=BRIDGES,
    pose=pose,
)
