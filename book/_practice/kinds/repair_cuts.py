"""Bracket the failure rate of a repaired mesh, from its cuts of two lines."""

from reliability.repairable import parallel

from .. import brackets, by_hand, slips
from ..circuits import MESHES, Circuit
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


def working(circuit: Circuit, given: dict[str, float]) -> Working:
    work, names = Working(given), circuit.names
    by_hand.source_sides(work, circuit)
    by_hand.repair_rates(work, names)
    work.say("Each cut of two lines adds their overlap.")
    overlaps = [by_hand.overlap(work, *cut) for cut in circuit.cuts if len(cut) == 2]
    work.let("λ_cuts", " + ".join(overlaps))
    divisor = " × ".join(f"(1 + u_{name})" for name in names)
    work.let("ΠA", f"1 / ({divisor})", "since each line has A = 1/(1 + u)")
    work.let("λ_least", "λ_cuts × ΠA")
    work.let("Σλ", by_hand.joined("+", "λ", names))
    work.let("Σu", by_hand.joined("+", "u", names))
    work.let("λ_rest", "(Σλ) × (Σu)^2 / 2", "for the longer cuts, with k = 2")
    work.let("λ_most", "λ_cuts + λ_rest")
    return work


def pose(circuit: Circuit, pick: Pick) -> Problem:
    failure = {name: pick(0.5, 4) for name in circuit.names}
    data = {FAILURE_RATE: failure, REPAIR_TIME: {name: pick(6, 20) for name in failure}}
    rates = rates_per_year(data)
    pairs: list[tuple[str, ...]] = [cut for cut in circuit.cuts if len(cut) == 2]
    terms = {cut: parallel(*(rates[name] for name in cut)).failure for cut in pairs}
    short, all_up, rest = brackets.on_rate(pairs, rates, k=2)

    sum_slips = slips.missed_cuts(terms) | slips.hours_for_years([(short, 2)])
    least_slips = {"That is the sum over the cuts. Multiply it by every availability.": short}
    most_slips = {
        "That is the listed cuts alone. Add the term that covers the longer ones.": short,
        "That forgets to divide the last term by k!, which is 2.": short + 2 * rest,
    }
    questions = [
        Question("The sum for the cuts of two", "λ_cuts", short, PER_YEAR, sum_slips),
        Question("The least that λ can be", "λ_least", short * all_up, PER_YEAR, least_slips),
        Question("The most that λ can be", "λ_most", short + rest, PER_YEAR, most_slips),
    ]
    statement = (
        "Each line has its own repair crew. Find every minimal cut of two lines between S and T, "
        "and add up their failure rates. From these cuts alone, bracket the supply's failure "
        "rate λ."
    )
    return Problem(statement, circuit, data, questions, working(circuit, symbols(data)))


KIND = Kind(
    name="repair-cuts",
    title="A bracket on the failure rate",
    chapters=["kovalev-serdyuk", "which-method", "own-network"],
    reading={
        "finding the cuts": "primer.html#finding-the-minimal-cuts",
        "the bracket": "kovalev-serdyuk.html#a-bracket-on-the-failure-rate",
    },
    hint="A cut of two fails at the rate u_1 × u_2 × (μ_1 + μ_2), with μ = 8760/r. These add up to "
    "λ_cuts. The supply's λ lies between λ_cuts × ΠA and λ_cuts + (Σλ)(Σu)^2 / 2, where the "
    "product of the availabilities and the two sums are over all the lines.",
    shapes=MESHES,
    pose=pose,
)
