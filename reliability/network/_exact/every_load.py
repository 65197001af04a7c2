"""Every load of a network at once, in about the time that a few take one by one.

A load is supplied if the node by which power enters its block is, and if the block joins that node
to it. Those two events are independent, so each block is swept once, for all its nodes together.
"""

import functools
from collections.abc import Collection, Hashable, Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ..._core.chance import Chance
from ..._core.rates import Rates
from .._model import Block, Network, Sources, blocks_towards, by_place, nodes_in, sources_among
from .._values import Checked
from .diagram import Array, Diagram, Entrance
from .evaluate import chances_of_nodes, in_passes
from .mttf import mean_lives
from .solver import SteadyState, after_repair_stops, state_of
from .sweep import EveryNodeSweep, TooLargeError

# As a share of the quickest element's time: short enough to change no digit of a chance.
_MOMENT = 1e-20


class _Swept(NamedTuple):
    #: None for a block that several sources feed. Its diagram then covers their failures too.
    inlet: Hashable | None
    nodes: list[Hashable]
    diagram: Diagram
    entrances: Sequence[Entrance]


def _in_series(first: Chance, second: Chance) -> Chance:
    (p, q), (next_p, next_q) = first, second
    return Chance(p * next_p, q + p * next_q)


def _in_parallel(first: Chance, second: Chance) -> Chance:
    (p, q), (next_p, next_q) = first, second
    return Chance(p + q * next_p, q * next_q)


class EveryLoad:
    """The diagrams for several loads. They hold no values, so they are built once."""

    def __init__(self, network: Network, loads: Collection[Hashable], max_states: int) -> None:
        self._network = network
        self._elements_at = by_place(e for e in network.elements if e.start != e.end)
        self._index = {name: i for i, name in enumerate(network.names)}
        self._blocks: list[_Swept] = []
        reached = set(network.sources)
        for block in blocks_towards(network, loads):
            if block.inlet in reached:
                with suppress(TooLargeError):
                    self._blocks.append(self._swept(block, max_states))
                    reached.update(block.nodes)
        #: Those that it answers for: not one that is cut off, or in or beyond too wide a block.
        self.loads = [load for load in loads if load in reached]

    def _swept(self, block: Block, max_states: int) -> _Swept:
        inlets = set(nodes_in(block.lines)).difference(block.nodes)
        inlet = inlets.pop() if len(inlets) == 1 else None
        if inlet is not None and len(block.nodes) == 1:
            return _Swept(inlet, block.nodes, [], [])  # a radial section needs no diagram
        nodes = nodes_in(block.lines) - {inlet}
        buses = [bus for node in nodes for bus in self._elements_at.get(frozenset([node]), [])]
        elements = block.lines + buses
        sources = sources_among(self._network, elements) if inlet is None else Sources([inlet], [])
        sweep = EveryNodeSweep(elements, sources)
        return _Swept(inlet, block.nodes, sweep.diagram(self._index, max_states), sweep.entrances)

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
        held = len(self._index) + sum(each.size for block in self._blocks for each in block.diagram)
        return Chance(*in_passes(self._of_rows, chances, states_held=held))

    def _of_rows(self, rows: Sequence[Chance]) -> Array:
        certain = Chance(np.ones_like(rows[0].reliability), np.zeros_like(rows[0].reliability))

        def rows_at(*place: Hashable) -> list[Chance]:
            return [rows[self._index[e.name]] for e in self._elements_at.get(frozenset(place), [])]

        def works(node: Hashable) -> Chance:
            return functools.reduce(_in_series, rows_at(node), certain)

        supplied = {node: works(node) for node in (None, *self._network.sources)}
        for inlet, nodes, diagram, entrances in self._blocks:
            if diagram:
                within = chances_of_nodes(diagram, entrances, rows)
            else:
                (node,) = nodes
                lines = functools.reduce(_in_parallel, rows_at(inlet, node))
                within = {node: _in_series(lines, works(node))}
            for node, chance in within.items():
                supplied[node] = _in_series(supplied[inlet], chance)
        return np.stack([supplied[load] for load in self.loads], axis=1)
