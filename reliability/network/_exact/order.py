"""The order in which the exact solver meets the elements.

Its work grows exponentially with the frontier: the nodes that have some of their lines
decided and some not. A greedy rule keeps the frontier narrow. It is tried from up to four
starting nodes, and the order that promises the fewest states wins. That rule opens all of a node's
lines at once, which is fatal at a busbar with many. So where it does badly, a second is tried.

Nodes go by numbers here, given in the order of their names, so that the result depends on the
graph and its names and never on the order of the rows.
"""

import heapq
import itertools
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from typing import TypeAlias

import networkx as nx

from .._model import Element, by_place, nodes_in

Line: TypeAlias = tuple[int, int]
Neighbours: TypeAlias = dict[int, list[int]]

# A rough guess at how the states multiply with each node of the frontier.
_STATES_PER_NODE = 3
# A wider frontier is hopeless anyway, and would only make the estimate slow.
_WIDEST_COUNTED = 100
# With no more states than this for each line, an order is not worth improving.
_FEW_STATES = 1000
# The guess flatters the second rule on a dense mesh, so that rule must win by this factor.
_CLEAR_WIN = 10


def _greedy_turns(neighbours: Neighbours, start: int) -> tuple[list[int], dict[int, int]]:
    """The nodes in the order to finish them, and the rank in which each was first met.

    To *finish* a node is to decide all its remaining lines, which *meets* it and its neighbours.
    The next to be finished is the one that widens the frontier least, and of those the one
    that has waited longest.
    """
    # Finishing a node puts its unmet neighbours on the frontier, and takes the node itself off
    # if it was there. So its growth is the number of those neighbours, less 1 once it is met.
    growth = {node: len(near) for node, near in neighbours.items()}
    met_at: dict[int, int] = {}
    # A neighbour of the frontier is a candidate before it is met, but loses any tie with a node
    # that is. So it stands in the queue with a rank past all real ones.
    after_all_met = len(neighbours)
    finished: dict[int, None] = {}  # a set that keeps its order
    queue = [(growth[start], 0, start)]

    def meet(node: int) -> None:
        met_at[node] = len(met_at)
        # The node can now be taken off the frontier, and each neighbour has one fewer to put on.
        for affected in (node, *neighbours[node]):
            growth[affected] -= 1
            heapq.heappush(queue, (growth[affected], met_at.get(affected, after_all_met), affected))

    while queue:
        _, _, best = heapq.heappop(queue)
        if best in finished:  # growth only falls, so a node's newest entry comes first
            continue
        finished[best] = None
        for node in (best, *neighbours[best]):
            if node not in met_at:
                meet(node)
    return list(finished), met_at


def _greedy_lines(neighbours: Neighbours, start: int) -> list[Line]:
    """Every line once, at the turn of whichever of its ends is finished first."""
    turns, met_at = _greedy_turns(neighbours, start)
    lines: list[Line] = []
    finished = set()
    for node in turns:
        finished.add(node)
        unfinished = [other for other in neighbours[node] if other not in finished]
        # Lines within the frontier come first, while it is still narrow.
        unfinished.sort(key=lambda other: met_at[other])
        lines += [(node, other) for other in unfinished]
    return lines


def _lines_back(neighbours: Neighbours, start: int) -> list[Line]:
    """Visit one node at a time, and decide only its lines back to the nodes already visited.

    The next is the node that widens the frontier least, and of those the one seen last. So one
    branch of a busbar is followed to its end before the next is opened.
    """
    unvisited = {node: set(near) for node, near in neighbours.items()}
    visited: dict[int, int] = {}
    # For each node, how many frontier nodes wait for it alone.
    frees = dict.fromkeys(neighbours, 0)
    queue, sightings = [(0, 0, start)], itertools.count(1)
    lines: list[Line] = []

    def growth(node: int) -> int:
        return bool(unvisited[node]) - frees[node]

    while queue:
        _, _, node = heapq.heappop(queue)
        if node in visited:
            continue
        visited[node] = len(visited)
        behind = sorted((n for n in neighbours[node] if n in visited), key=visited.__getitem__)
        lines += [(other, node) for other in behind]
        for other in neighbours[node]:
            unvisited[other].discard(node)
        awaited = [
            n for each in (node, *behind) if len(unvisited[each]) == 1 for n in unvisited[each]
        ]
        for other in awaited:
            frees[other] += 1
        for other in (*sorted(unvisited[node]), *awaited):
            heapq.heappush(queue, (growth(other), -next(sightings), other))
    return lines


def frontiers(steps: Sequence[Collection[Hashable]]) -> Iterator[set[Hashable]]:
    """The frontier after each step, given the nodes that each touches. It is one changing set."""
    last_step = {node: step for step, nodes in enumerate(steps) for node in nodes}
    frontier: set[Hashable] = set()
    for step, nodes in enumerate(steps):
        for node in nodes:
            if last_step[node] > step:
                frontier.add(node)
            else:
                frontier.discard(node)
        yield frontier


def _estimated_states(lines: list[Line], terminals: tuple[int, int]) -> int:
    """A guess at the size of the diagram, good only for comparing orders."""
    # A terminal counts for good once it is met, since its label lives on in the frontier.
    widths = itertools.islice(map(len, frontiers([*lines, terminals])), len(lines))
    times = Counter(widths).items()
    return sum(count * _STATES_PER_NODE ** min(width, _WIDEST_COUNTED) for width, count in times)


def _farthest(graph: nx.Graph, start: int) -> int:
    """The node farthest from the start, and of several the one with the fewest lines."""
    distance = nx.single_source_shortest_path_length(graph, start)
    return int(max(distance, key=lambda node: (distance[node], -graph.degree(node), node)))


def _best_lines(graph: nx.Graph, source: int, target: int) -> list[Line]:
    # A sweep does best along the network's length, whose ends need not be the terminals.
    one_end = _farthest(graph, source)
    other_end = _farthest(graph, one_end)
    starts = dict.fromkeys((source, target, one_end, other_end))  # each only once

    neighbours = {node: sorted(near) for node, near in graph.adjacency()}
    orders = (_greedy_lines(neighbours, start) for start in starts)
    estimates = ((_estimated_states(lines, (source, target)), lines) for lines in orders)
    states, lines = min(estimates, key=lambda estimate: estimate[0])
    if states > _FEW_STATES * len(lines):
        other_lines = _lines_back(neighbours, source)
        if _CLEAR_WIN * _estimated_states(other_lines, (source, target)) < states:
            return other_lines
    return lines


def sweep_order(given: Iterable[Element], source: Hashable, target: Hashable) -> list[Element]:
    """Elements that hang together, each failing node just before its first line."""
    elements = sorted(given, key=lambda element: repr(element.name))
    nodes, elements_at = sorted(nodes_in(elements), key=repr), by_place(elements)
    number = {node: i for i, node in enumerate(nodes)}
    pairs = (sorted(map(number.__getitem__, place)) for place in elements_at if len(place) == 2)

    order = []
    for u, v in _best_lines(nx.from_edgelist(pairs), number[source], number[target]):
        for place in {nodes[u]}, {nodes[v]}, {nodes[u], nodes[v]}:
            order += elements_at.pop(frozenset(place), [])
    return order
