"""Find the minimal cuts of a mesh, and bracket its Q from those of up to three lines."""

import math

from .. import brackets, by_hand, slips
from ..circuits import MESHES, Circuit
from ..problem import UNRELIABILITY, Kind, Pick, Problem, Question, symbols
from ..working import Working


def working(circuit: Circuit, given: dict[str, float], has_longer_cuts: bool) -> Working:
    work = Working(given)
    by_hand.source_sides(work, circuit)
    for order, symbol in (2, "Q_two"), (3, "Q_three"):
        terms = (by_hand.joined("×", "q", cut) for cut in circuit.cuts if len(cut) == order)
        work.let(symbol, " + ".join(terms))
    work.let("Q_cuts", "Q_two + Q_three")
    work.let("Πp", " × ".join(f"(1 − q_{name})" for name in circuit.names), "over all the lines")
    work.let("Q_least", "Q_cuts × Πp")
    if has_longer_cuts:
        work.let("Σq", by_hand.joined("+", "q", circuit.names), "over all the lines")
        work.let("Q_rest", "(Σq)^4 / 24", "for the longer cuts, with k = 3")
        work.let("Q_most", "Q_cuts + Q_rest")
    else:
        work.let("Q_most", "Q_cuts", "no cut is longer, so Q_rest is dropped")
    return work


def pose(circuit: Circuit, pick: Pick) -> Problem:
    q = {name: pick(0.01, 0.04) for name in circuit.names}
    data = {UNRELIABILITY: q}
    terms = {cut: math.prod(q[name] for name in cut) for cut in circuit.cuts}
    twos, threes = ({cut: x for cut, x in terms.items() if len(cut) == n} for n in (2, 3))
    of_two, of_three = sum(twos.values()), sum(threes.values())
    short, all_work, rest = brackets.on_q(circuit.cuts, q, k=3)

    has_longer_cuts = len(circuit.cuts[-1]) > 3
    if has_longer_cuts:
        most = short + rest
        slip = {"That is the listed cuts alone. Add the term that covers the longer ones.": short}
    else:
        most = short
        slip = {"That is a true limit, but no cut is longer, so drop their term.": short + rest}
    lower_slips = {
        "That is the sum over the cuts. Multiply it by the p of every line.": short,
        "That leaves the cuts of three out of the sum.": of_two * all_work,
    }
    questions = [
        Question("The sum for the cuts of two", "Q_two", of_two, slips=slips.missed_cuts(twos)),
        Question(
            "The sum for the cuts of three", "Q_three", of_three, slips=slips.missed_cuts(threes)
        ),
        Question("The least that Q can be", "Q_least", short * all_work, slips=lower_slips),
        Question("The most that Q can be", "Q_most", most, slips=slip),
    ]
    statement = (
        "Nothing is repaired. List the minimal cuts between S and T. Add up the products of q over "
        "the cuts of two lines, and then over those of three. From these short cuts, bracket the "
        "chance of failure Q. Drop Q_rest if no cut is longer."
    )
    work = working(circuit, symbols(data), has_longer_cuts)
    return Problem(statement, circuit, data, questions, work)


KIND = Kind(
    name="cuts",
    title="Minimal cuts, and a bracket on Q",
    chapters=["primer", "which-method", "own-network"],
    reading={
        "finding the cuts": "primer.html#finding-the-minimal-cuts",
        "the bracket": "primer.html#a-bracket-from-the-short-cuts",
    },
    hint="Split the nodes into a connected source side and a connected load side, in every way. "
    "The lines that cross a split are a minimal cut. Your two sums add up to Q_cuts. Then Q lies "
    "between Q_cuts × Πp and Q_cuts + Q_rest, with Q_rest = (Σq)^4 / 24. The product and the sum "
    "are over all the lines.",
    shapes=MESHES,
    pose=pose,
)
