"""A reduction drawn step by step."""

import itertools
from collections.abc import Collection, Hashable, Sequence

from ..network import Element, Network, Reduction
from ..network._model import by_place, nodes_in
from ._circuit import circuit
from ._drawing import Drawing, frame_round
from ._layout import LANE_WIDTH, Parts, Positions, spring_layouts

Points = dict[Hashable, complex]

_LINE = 2.6  # the length that a line is given: room for a block, and for a star inside three
_LETTER = 0.1  # the width of one in a node's label


def _centre(corners: Sequence[complex], elements: Collection[Element], at: Points) -> complex:
    """The place nearest the corners' mean that keeps clear of the other nodes and blocks."""
    taken = [at[node] for e in elements for node in e[1:] if node in at]
    taken += [(at[e.start] + at[e.end]) / 2 for e in elements if {e.start, e.end} <= at.keys()]
    mean = sum(corners) / 3

    def crowding(point: complex) -> float:
        own = [point, *((point + corner) / 2 for corner in corners)]
        pairs = itertools.chain(itertools.product(own, taken), itertools.combinations(own, 2))
        return sum(max(0, 0.7 - abs(u - v)) for u, v in pairs) + abs(point - mean) / 10

    return min((mean + complex(x, y) / 4 for x in range(-6, 7) for y in range(-6, 7)), key=crowding)


def reduction_steps(
    network: Network, reduction: Reduction, positions: Positions | None = None
) -> list[Drawing]:
    """Draw a network, and then what each step of its reduction leaves, new elements in colour.

    Nodes stay in place and all drawings share one frame. It is meant for small networks.

    :param positions: each node's (x, y), as for :func:`circuit`. By default they are chosen
        for you. The centres of new stars are placed for you too, unless they are given.
    :raises ValueError: if a node has no position, or the reduction is of another network.

    >>> from reliability.network import reduce
    >>> pair = Network([("L1", "S", "T"), ("L2", "S", "T")], "S", "T")
    >>> len(reduction_steps(pair, reduce(pair, 0.9)))
    2
    """
    parts = Parts.of(network, positions)
    at = parts.at or spring_layouts(parts, _LINE)[0].at
    present = dict.fromkeys(network.elements)
    stages: list[tuple[str, list[Element], Collection[Element]]] = [("Start", list(present), ())]
    for number, step in enumerate(reduction.steps, 1):
        if not step.went.keys() <= present.keys():
            raise ValueError("the reduction is not one of this network")
        present = {e: None for e in (*present, *step.came) if e not in step.went}
        if step.kind == "triangle to star" and (centre := next(iter(step.came)).end) not in at:
            at[centre] = _centre([at[arm.start] for arm in step.came], present, at)
        stages.append((f"{number}. {step.kind.capitalize()}", list(present), step.came))

    # Two corners that are no nodes fix the frame, with room for labels and for parallel lines.
    lanes = max(map(len, by_place(network.elements).values()))
    aside = LANE_WIDTH * max(1, lanes - 1) / 2
    room = complex(max(aside, _LETTER * max(len(str(node)) for node in at)), aside)
    at[object()], at[object()] = frame_round(at.values(), room)
    places = {node: (point.real, point.imag) for node, point in at.items()}
    drawings = []
    for title, elements, new in stages:
        # A terminal goes with its last element, as all do if no path joins them.
        nodes = nodes_in(elements)
        sources = [node for node in network.sources if node in nodes]
        has_terminals = sources and network.target in nodes
        shown = Network(elements, sources, network.target) if has_terminals else elements
        drawings.append(circuit(shown, places, highlight={e.name for e in new}, title=title))
    return drawings
