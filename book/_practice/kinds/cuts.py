"""Find the minimal cuts of a mesh, and bracket its Q from those of up to three lines."""

import math

from reliability.nonrepairable import series

from .. import by_hand, slips
from ..circuits import MESHES, Circuit
from ..problem import UNRELIABILITY, Kind, Pick, Problem, Question, symbols
from ..working import Working


def working(circuit: Circuit, given: dict[str, float], has_longer_cuts: bool) -> Working:
    work = Working(given)
    by_hand.source_sides(work, circuit)
    for order in 2, 3:
        terms = (by_hand.joined("×", "q", cut) for cut in circuit.cuts if len(cut) == order)
        work.let(f"S_{order}", " + ".join(terms))
    work.let("S", "S_2 + S_3")
    work.let("Πp", " × ".join(f"(1 − q_{name})" for name in circuit.names), "over all the lines")
    work.let("Q_least", "S × Πp")
    if has_longer_cuts:
        work.let("Σq", by_hand.joined("+", "q", circuit.names), "over all the lines")
        work.let("Q_most", "S + (Σq)^4 / 24", "the last term covers the longer cuts, and 4! is 24")
    else:
        work.let("Q_most", "S", "no cut is longer, so the last term is dropped")
    return work


def pose(circuit: Circuit, pick: Pick) -> Problem:
    q = {name: pick(0.01, 0.04) for name in circuit.names}
    data = {UNRELIABILITY: q}
    terms = {cut: math.prod(q[name] for name in cut) for cut in circuit.cuts}
    twos, threes = ({cut: x for cut, x in terms.items() if len(cut) == n} for n in (2, 3))
    of_two, of_three = sum(twos.values()), sum(threes.values())
    short = of_two + of_three
    all_work = series(*(1 - each for each in q.values()))
    rest = sum(q.values()) ** 4 / 24

    has_longer_cuts = len(circuit.cuts[-1]) > 3
    if has_longer_cuts:
        most = short + rest
        slip = {"That is S alone. There are longer cuts, and the last term covers them.": short}
    else:
        most = short
        slip = {"That is a true limit, but no cut is longer, so drop the last term.": short + rest}
    lower_slips = {
        "That is S alone. Multiply it by the p of every line.": short,
        "That leaves the cuts of three out of S.": of_two * all_work,
    }
    questions = [
        Question("S_2, for the cuts of two", "S_2", of_two, slips=slips.missed_cuts(twos)),
        Question("S_3, for the cuts of three", "S_3", of_three, slips=slips.missed_cuts(threes)),
        Question("The least that Q can be", "Q_least", short * all_work, slips=lower_slips),
        Question("The most that Q can be", "Q_most", most, slips=slip),
    ]
    statement = (
        "Nothing is repaired. List the minimal cuts between S and T. Add up the products of q over "
        "the cuts of two lines, to get S_2, and over those of three, to get S_3. Then bracket Q "
        "from the cuts of up to three lines. Drop the bracket's last term if no cut is longer."
    )
    work = working(circuit, symbols(data), has_longer_cuts)
    return Problem(statement, circuit, data, questions, work)


KIND = Kind(
    name="cuts",
    title="Minimal cuts, and a bracket on Q",
    chapters=["primer", "which-method", "own-network"],
    reading={"minimal cuts": "primer.html#a-bridge-is-neither"},
    hint="Split the nodes into a connected source side and a connected load side, in every way. "
    "The lines that cross a split are a minimal cut. With S = S_2 + S_3, Q lies between S × Πp and "
    "S + (Σq)^4 / 24, where the product and the sum are over all the lines.",
    shapes=MESHES,
    pose=pose,
)
