"""Every load of a network at once, in about the time that a few take one by one.

The network falls into *blocks*: parts that no one node's loss would split. A load is supplied
if the node by which power enters its block is, and if the block joins that node to it. Those two
events are independent, so each block is swept only once, for all its nodes together.
"""

import functools
from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import NamedTuple

import networkx as nx
import numpy as np

from ..._core.rates import Rates
from .._model import Element, Network, Sources, by_place, nodes_of, sources_among
from .._values import Chance, Checked
from .diagram import Array, Diagram, Entrance
from .evaluate import chances_of_nodes, in_passes
from .mttf import mean_lives
from .solver import SteadyState, after_repair_stops, state_of
from .sweep import EveryNodeSweep, TooLargeError

# One more node, which feeds every source.
_ROOT = object()
# As a share of the quickest element's time: short enough to change no digit of a chance.
_MOMENT = 1e-20


class _Block(NamedTuple):
    #: The node by which power enters.
    inlet: Hashable
    #: The other nodes, but for sources.
    nodes: list[Hashable]
    #: Its lines, and the elements that stand for its nodes but for the inlet.
    elements: list[Element]


def _in_series(first: Chance, second: Chance) -> Chance:
    (p, q), (next_p, next_q) = first, second
    return Chance(p * next_p, q + p * next_q)


def _in_parallel(first: Chance, second: Chance) -> Chance:
    (p, q), (next_p, next_q) = first, second
    return Chance(p + q * next_p, q * next_q)


def _blocks_towards(network: Network, loads: Iterable[Hashable]) -> list[_Block]:
    """The blocks between the sources and the loads, each after the one that feeds it."""
    graph = nx.Graph([(_ROOT, source) for source in network.sources])
    graph.add_edges_from(nodes_of(line) for line in network.elements if line.end is not None)
    depth = nx.single_source_shortest_path_length(graph, _ROOT)
    block_of: dict[Hashable, _Block] = {}
    for members in nx.biconnected_components(graph):
        if members <= depth.keys():  # else it is on an island
            inlet = min(members, key=depth.__getitem__)
            nodes = [node for node in members if node != inlet and node not in network.sources]
            block_of |= dict.fromkeys(members - {inlet}, _Block(inlet, nodes, []))
    for element in network.elements:
        if element.start in block_of and element.start != element.end:
            block_of[max(nodes_of(element), key=depth.__getitem__)].elements.append(element)

    needed: dict[Hashable, _Block] = {}
    for node in loads:
        while node in block_of and node not in needed and node not in network.sources:
            needed |= dict.fromkeys(block_of[node].nodes, block_of[node])
            node = block_of[node].inlet
    once_each = {id(block): block for block in needed.values()}
    return sorted(once_each.values(), key=lambda block: depth[block.inlet])


class EveryLoad:
    """The diagrams for several loads. They hold no values, so they are built once."""

    def __init__(self, network: Network, loads: Collection[Hashable], max_states: int) -> None:
        self._network = network
        self._elements_at = by_place(e for e in network.elements if e.start != e.end)
        self._index = {name: i for i, name in enumerate(network.names)}
        self._blocks: list[tuple[_Block, Diagram, Sequence[Entrance]]] = []
        reached = {_ROOT, *network.sources}
        for block in _blocks_towards(network, loads):
            if block.inlet in reached:
                try:
                    self._blocks.append((block, *self._swept(block, max_states)))
                except TooLargeError:
                    continue
                reached.update(block.nodes)
        #: Those that it answers for: not one that is cut off, or in or beyond too wide a block.
        self.loads = [load for load in loads if load in reached]

    def _swept(self, block: _Block, max_states: int) -> tuple[Diagram, Sequence[Entrance]]:
        if block.inlet is not _ROOT and len(block.nodes) == 1:
            return [], []  # a section of a radial network needs no diagram
        sources = Sources([block.inlet], [])
        if block.inlet is _ROOT:
            sources = sources_among(self._network, block.elements)
        sweep = EveryNodeSweep(block.elements, sources)
        return sweep.diagram(self._index, max_states), sweep.entrances

    def answers(self, given: Checked) -> dict[Hashable, tuple[Chance | SteadyState, float | None]]:
        """For each load, what ``exact_answer`` gives for one."""
        if not self.loads:
            return {}
        chances, rates, failure_rates = given.in_floats()
        exact: Iterable[Chance | SteadyState]
        if rates:
            exact = self._steady_states(rates)
        else:
            exact = map(Chance, *(row.tolist() for row in self._chances(chances)))
        lives = [None] * len(self.loads)
        if failure_rates:
            lives = mean_lives(lambda then: self._chances(then).reliability, failure_rates).tolist()
        return dict(zip(self.loads, zip(exact, lives, strict=True), strict=True))

    def _steady_states(self, rates: Sequence[Rates]) -> list[SteadyState]:
        """Let repair stop for an imaginary moment, and each chance carries its own derivative.

        This is the *complex step*. It finds the frequency with no difference of close numbers.
        """
        moment = _MOMENT / (max(map(max, rates)) or 1)
        up, down = self._chances([after_repair_stops(each, 1j * moment) for each in rates])
        # The smaller of the two has the more exact derivative.
        frequency = np.where(down.real < up.real, down.imag, -up.imag).clip(0) / moment
        return list(map(state_of, up.real.tolist(), down.real.tolist(), frequency.tolist()))

    def _chances(self, chances: Sequence[Chance]) -> Chance:
        """The chances that the loads are supplied and that they are not, with a row for each."""
        held = len(self._index) + sum(level.size for _, own, _ in self._blocks for level in own)
        return Chance(*in_passes(self._of_rows, chances, states_held=held))

    def _of_rows(self, rows: Sequence[Chance]) -> Array:
        certain = Chance(np.ones_like(rows[0].reliability), np.zeros_like(rows[0].reliability))

        def rows_at(*place: Hashable) -> list[Chance]:
            return [rows[self._index[e.name]] for e in self._elements_at.get(frozenset(place), [])]

        def works(node: Hashable) -> Chance:
            return functools.reduce(_in_series, rows_at(node), certain)

        supplied = {_ROOT: certain} | {source: works(source) for source in self._network.sources}
        for block, diagram, entrances in self._blocks:
            if diagram:
                within = chances_of_nodes(diagram, entrances, rows)
            else:
                (node,) = block.nodes
                lines = functools.reduce(_in_parallel, rows_at(block.inlet, node))
                within = {node: _in_series(lines, works(node))}
            for node, chance in within.items():
                supplied[node] = _in_series(supplied[block.inlet], chance)
        return np.stack([supplied[load] for load in self.loads], axis=1)
