"""Series and parallel, without repair. This is the shortest kind, and the one to copy."""

import networkx as nx

from reliability.nonrepairable import parallel, series

from .. import by_hand
from ..circuits import Circuit
from ..problem import RELIABILITY, Kind, Pick, Problem, Question, symbols
from ..working import Working

SHAPES = (
    Circuit.of("S-A A-B B-T A-T", S=(0, 0), A=(1.8, 0), B=(3.6, 1.3), T=(5.4, 0)),
    Circuit.of("S-A S-A A-T S-B B-T", S=(0, 0), A=(2.6, 1.2), B=(2.6, -1.2), T=(5.2, 0)),
    Circuit.of("S-A A-B S-B B-C B-C C-T", S=(0, 0), A=(1.3, 1.5), B=(2.6, 0), C=(4.6, 0), T=(6, 0)),
)


def paths_in_parallel(circuit: Circuit, p: dict[str, float]) -> float:
    graph = nx.MultiGraph([(start, end, name, {}) for name, start, end in circuit.lines])
    paths = nx.all_simple_edge_paths(graph, "S", "T")
    return parallel(*(series(*(p[name] for _, _, name in path)) for path in paths))


def pose(circuit: Circuit, pick: Pick) -> Problem:
    p = {name: pick(0.6, 0.9) for name in circuit.names}
    data = {RELIABILITY: p}

    work = Working(symbols(data))
    work.say("Merge the elements step by step, and give each new one the next number.")
    work.let("R", by_hand.merge(work, circuit, by_hand.numbers_after(circuit)))

    # To swap the two rules is to work with q for p, and to take Q for R.
    swapped = circuit.unreliability({name: 1 - p[name] for name in p})
    slips = {
        "That swaps the two rules. In series the p multiply, and in parallel the q.": swapped,
        "That puts whole paths in parallel. They share elements, so they do not fail "
        "independently.": paths_in_parallel(circuit, p),
    }
    question = Question("The reliability R", "R", 1 - circuit.unreliability(p), slips=slips)
    statement = "Nothing is repaired. How likely is it that the source S still supplies the load T?"
    return Problem(statement, circuit, data, [question], work)


KIND = Kind(
    name="series-parallel",
    title="Series and parallel",
    chapters=["primer"],
    reading={"series and parallel": "primer.html#series-and-parallel"},
    hint="Look for two elements with the same two ends, or for an inner node with just two "
    "elements. Replace the pair by one element, draw what is left, and look again.",
    shapes=SHAPES,
    pose=pose,
)
