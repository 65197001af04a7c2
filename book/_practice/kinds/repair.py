"""Series and parallel with repair, by the two rules."""

import math

from reliability.repairable import parallel

from .. import by_hand, slips
from ..circuits import Circuit
from ..problem import (
    FAILURE_RATE,
    HOURS,
    HOURS_A_YEAR,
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

SHAPES = (
    Circuit.of("S-A A-T S-T", S=(0, 0), A=(2.2, 1.3), T=(4.4, 0)),
    Circuit.of("S-A S-A A-T A-T", S=(0, 0), A=(2.5, 0), T=(5, 0)),
    Circuit.of("S-A A-B S-B B-T B-T", S=(0, 0), A=(1.6, 1.4), B=(3.2, 0), T=(5.5, 0)),
)


def pose(circuit: Circuit, pick: Pick) -> Problem:
    failure = {name: pick(0.3, 4) for name in circuit.names}
    data = {FAILURE_RATE: failure, REPAIR_TIME: {name: pick(4, 20) for name in failure}}
    rates = rates_per_year(data)

    work = Working(symbols(data))
    by_hand.repair_rates(work, failure)
    work.say("Merge by the two rules, and give each new element the next number.")
    name = by_hand.merge_repaired(work, circuit, by_hand.numbers_after(circuit))
    work.let("λ", f"λ_{name}", "per year")
    work.let("r", f"8760 / μ_{name}", "in hours")

    whole = circuit.by_the_two_rules(rates)
    terms = [(parallel(*(rates[name] for name in cut)).failure, len(cut)) for cut in circuit.cuts]
    multiplied = sum(math.prod(failure[name] for name in cut) for cut in circuit.cuts)
    u = whole.failure / whole.repair
    rate_slips = {
        **slips.hours_for_years(terms),
        "That multiplies the λ in parallel. It is the u that multiply.": multiplied,
        "That is u, the share of time without supply. Multiply it by μ.": u,
    }
    time_slips = {
        "That is the time without supply in a whole year, and not in one outage.": u * HOURS_A_YEAR,
        "That is the repair rate μ per hour. An outage lasts 1/μ.": whole.repair / HOURS_A_YEAR,
    }
    questions = [
        Question("The supply's failure rate λ", "λ", whole.failure, PER_YEAR, rate_slips),
        Question(
            "The mean length of an outage", "r", HOURS_A_YEAR / whole.repair, HOURS, time_slips
        ),
    ]
    statement = (
        "Each line has its own repair crew. By the two rules, how often is the load T cut off from "
        "the source S, and for how long each time?"
    )
    return Problem(statement, circuit, data, questions, work)


KIND = Kind(
    name="repair",
    title="Series and parallel, with repair",
    chapters=["kovalev-serdyuk"],
    reading={"the two rules": "kovalev-serdyuk.html#in-series-and-in-parallel"},
    hint="A repair of r hours is a rate of μ = 8760/r per year, and u = λ/μ. In series the λ add, "
    "and so do the u. In parallel the μ add and the u multiply. An outage lasts 1/μ.",
    shapes=SHAPES,
    pose=pose,
)
