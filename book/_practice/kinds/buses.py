"""Fold a triangle's failing buses into its star, and find what the star leaves out."""

from collections.abc import Mapping
from dataclasses import replace

from reliability.papers.czursinow_kowalow import shortfall
from reliability.repairable import Rates, delta_to_star, parallel, series

from .. import by_hand, slips
from ..circuits import FED_BRIDGE, PLAIN_BRIDGE, Bridge, turns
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

# In each, no path passes through a bus without using a side of the triangle.
SHAPES = tuple(
    Bridge(replace(circuit, buses=tuple(corners)), corners)
    for circuit, corners in [(PLAIN_BRIDGE, "SAB"), (PLAIN_BRIDGE, "TAB"), (FED_BRIDGE, "ABC")]
)
ARMS = "ijk"
# The negative half is a small part of an arm, and its sign must count.
ARM_TOLERANCE = 0.001


def working(bridge: Bridge, given: dict[str, float]) -> Working:
    circuit, corners = bridge
    work = Working(given)
    by_hand.repair_rates(work, [*circuit.names, *corners])
    work.say("Find the overlap of each bus with the line opposite.")
    across = {a: by_hand.overlap(work, circuit.between(b, c), a) for a, b, c in turns(corners)}
    for arm, (a, b, c) in zip(ARMS, turns(corners), strict=True):
        ab, bc, ca = circuit.sides((a, b, c))
        work.say(f"The arm {arm}, at {a}, has its bus, its two lines and the three halves.")
        lines = by_hand.overlap(work, ab, ca)
        work.let(f"λ_{arm}", f"λ_{a} + {lines} + ({across[c]} + {across[b]} − {across[a]}) / 2")
        halves = f"(u_{ab} × u_{c} + u_{ca} × u_{b} − u_{bc} × u_{a}) / 2"
        work.let(f"u_{arm}", f"u_{a} + u_{ab} × u_{ca} + {halves}")
    opened = circuit.with_star(corners, ARMS)
    work.say(opened)
    whole = by_hand.merge_repaired(work, opened, by_hand.numbers_after(circuit))
    work.let("λ_star", f"λ_{whole}", "per year")
    work.let("shortfall", f"({' + '.join(across.values())}) / 2", "per year")
    return work


def pose(bridge: Bridge, pick: Pick) -> Problem:
    circuit, corners = bridge
    first, far = corners[0], corners[1:]
    # The halves count where the first bus is good, and the other two are poor.
    failure = {name: pick(2.4, 4) if name == bridge.tie else pick(0.4, 2) for name in circuit.names}
    failure |= {first: pick(0.002, 0.01)} | {bus: pick(0.1, 0.6) for bus in far}
    hours = {name: pick(12, 20) if name in (first, bridge.tie) else pick(4, 16) for name in failure}
    data = {FAILURE_RATE: failure, REPAIR_TIME: hours}
    rates = rates_per_year(data)
    ab, bc, ca = (rates[side] for side in circuit.sides(corners))
    a, b, c = (rates[bus] for bus in corners)
    arms = dict(zip(ARMS, delta_to_star(ab, bc, ca, [a, b, c]), strict=True))
    no_buses = dict(zip(ARMS, delta_to_star(ab, bc, ca), strict=True))
    no_halves = {arm: series(no_buses[arm], bus) for arm, bus in zip(ARMS, (a, b, c), strict=True)}
    missing = shortfall({"b": ab, "d": bc, "c": ca, "m": a, "n": b, "l": c})

    def with_arms(arms: Mapping[str, Rates]) -> float:
        return float(circuit.with_star(corners, ARMS).by_the_two_rules({**rates, **arms}).failure)

    arm, negative = arms["i"].failure, parallel(bc, a).failure
    buses_left_out, halves_left_out = "That leaves out the buses.", "That leaves out the halves."
    arm_slips = {
        buses_left_out: no_buses["i"].failure,
        halves_left_out: no_halves["i"].failure,
        "That adds all three halves. The one with the arm's own bus is negative.": arm + negative,
        **slips.another_corner(
            first, {x: arms[y].failure for x, y in zip(corners, ARMS, strict=True)}
        ),
        **slips.hours_for_years([(a.failure, 1), (arm - a.failure, 2)]),
    }
    whole_slips = {
        buses_left_out: with_arms(no_buses),
        halves_left_out: with_arms(no_halves),
        "That is by the minimal cuts, with no transformation. The star's λ is lower.": (
            circuit.by_the_two_rules(rates).failure
        ),
        f"That ignores the tie, line {bridge.tie}.": (
            circuit.without(bridge.tie).by_the_two_rules(rates).failure
        ),
        **slips.misplaced("arms at the wrong corners", arms, with_arms),
    }
    shortfall_slips = {
        "That is twice too much. The star loses only half of each overlap.": 2 * missing,
        "That subtracts one half, as an arm does. In the shortfall all three add.": (
            missing - negative
        ),
        **slips.hours_for_years([(missing, 2)]),
    }
    questions = [
        Question(f"The λ of the arm at {first}", "λ_i", arm, PER_YEAR, arm_slips, ARM_TOLERANCE),
        Question("The supply's λ, by the star", "λ_star", with_arms(arms), PER_YEAR, whole_slips),
        Question("The shortfall", "shortfall", missing, PER_YEAR, shortfall_slips),
    ]
    statement = (
        f"The buses {by_hand.listed(corners)} can fail as well as the lines, and each element has "
        "its own repair crew. Turn their triangle into the star with buses, and finish by the two "
        "rules. How often is the load T cut off from the source S? By how much does the star fall "
        "short, to leading order?"
    )
    return Problem(statement, circuit, data, questions, working(bridge, symbols(data)))


KIND = Kind(
    name="buses",
    title="Buses that fail",
    chapters=["czursinow-kowalow"],
    reading={
        "the star with buses": "czursinow-kowalow.html#a-star-that-takes-in-the-buses",
        "the shortfall": "czursinow-kowalow.html#the-half-that-goes-missing",
    },
    hint="Pair each side of the triangle with the bus opposite, and find those three overlaps. An "
    "arm's λ is that of its bus, plus the overlap of its two lines, plus half of each of the "
    "three, but the half with its own bus is negative. Its u has products of u in place of "
    "overlaps. The shortfall is the three halves, all added.",
    shapes=SHAPES,
    pose=pose,
)
