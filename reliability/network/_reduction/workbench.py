"""A network while it is being reduced: the steps that can change it, and their record.

Nodes and parts go by numbers here, given in the order of their names, so that nothing
depends on the order of the rows.
"""

import itertools
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

import networkx as nx

from ..._core.chance import Chance
from ..._core.rates import Rates
from .._model import Element, Network, Sources, nodes_of
from .arithmetic import Arithmetic, Precise, rounded
from .planar_guide import Ends, Guide
from .steps import Kind, Step, Valued


class Part(NamedTuple):
    """A line with two ends, or a bus with one."""

    ends: Ends
    value: Precise
    #: The same two things as the caller sees them: by name, and in floats.
    element: Element
    rounded: Chance | Rates

    @property
    def is_line(self) -> bool:
        return len(self.ends) == 2


class Workbench:
    """The parts, and where they are. It starts with none in place.

    Lines in parallel are merged as soon as they meet, so two nodes share one line at most.
    Steps are on trial until :meth:`keep` makes them final or :meth:`take_back` undoes them.
    """

    def __init__(self, network: Network, arithmetic: Arithmetic, sources: Sources) -> None:
        self.arithmetic = arithmetic
        #: Each node's name, by its number.
        self.nodes = sorted(network.nodes, key=repr)
        number = {node: i for i, node in enumerate(self.nodes)}
        #: The names of the sources that lie on some path.
        self.sources = {*sources.joined, *sources.failing}
        self._failing_sources = [number[node] for node in sources.failing]
        # The joined sources share a number. If all sources can fail, that node is a new one.
        if sources.joined:
            self._source = number[sources.joined[0]]
            number |= dict.fromkeys(sources.joined, self._source)
        else:
            self._source = len(self.nodes)
            self.nodes.append(None)
        self.terminals = {self._source, number[network.target]}
        #: The nodes that every path passes. One that fails is in series with all the rest.
        self.cut_vertices = set(self.terminals)
        #: Every part that there has been, by its number.
        self.parts: list[Part] = []
        for element in sorted(network.elements, key=lambda element: repr(element.name)):
            ends = tuple(number[node] for node in nodes_of(element))
            value = arithmetic.values[element.name]
            self.parts.append(Part(ends, value, element, rounded(value)))
        #: The numbers of the parts that are feeds.
        self.feeds: set[int] = set()
        #: ``lines[u][v]`` and ``lines[v][u]`` are the line in place between two nodes.
        self.lines: dict[int, dict[int, int]] = defaultdict(dict)
        #: The bus in place at each node that has one.
        self.buses: dict[int, int] = {}
        #: How many parts are in place.
        self.size = 0
        self.steps: list[Step] = []
        #: Set by the search when it needs one. It is dropped when a step does not fit it.
        self.guide: Guide | None = None
        #: The parts that came or went since the search last looked.
        self.changed: list[int] = []

        self._taken_names = {str(name) for name in (*network.names, *network.nodes)}
        # The last number given to a new element (#1, #2, …) and to a new centre (Y1, Y2, …).
        self._counters = {"#": 0, "Y": 0}
        self._counters_when_kept = dict(self._counters)
        # For each step on trial, the parts that went and those that came.
        self._on_trial: list[tuple[Sequence[int], Sequence[int]]] = []

    # What is on the bench

    def valued(self, parts: Iterable[int]) -> Valued:
        """The parts as the caller sees them."""
        shown = (self.parts[part] for part in parts if part not in self.feeds)
        return {part.element: part.rounded for part in shown}

    def present_lines(self) -> dict[int, Ends]:
        """The ends of each line in place."""
        return {line: (u, v) for u, near in self.lines.items() for v, line in near.items() if u < v}

    def graph(self) -> nx.Graph:
        """The lines in place, as a networkx graph."""
        return nx.from_edgelist(self.present_lines().values())

    def ways_out(self, node: int) -> int:
        """A node's lines, and one more for a terminal, where the paths leave the network."""
        return len(self.lines[node]) + (node in self.terminals)

    def has_blocking_bus(self, node: int) -> bool:
        """Whether the node's failure can spare some paths and cut others.

        Such a bus stands in the way of a transformation. One at a cut vertex does not, since
        it cuts every path whatever becomes of the lines round it.
        """
        return node in self.buses and node not in self.cut_vertices

    def sides(self, corners: Ends) -> list[int]:
        """The lines ab, bc and ca of the triangle with the corners a, b and c."""
        return [self.lines[u][v] for u, v in itertools.pairwise((*corners, corners[0]))]

    # The steps. Each finds its values first, so a NoSolutionError leaves all as it was.

    def series(self, node: int) -> None:
        """Merge a node's two lines and its bus, or a terminal's one line and its bus."""
        neighbours, went = tuple(self.lines[node]), list(self.lines[node].values())
        if node in self.buses:
            went.insert(1, self.buses[node])  # in the order that a path meets them
        ends = (*neighbours, node) if node in self.terminals else neighbours
        if len(set(went) - self.feeds) == 1:
            self._shorten_feed(went, ends)
        else:
            self._replace("series", went, [ends], self._new_values("series", went))

    def _shorten_feed(self, lines: Sequence[int], ends: Ends) -> None:
        """Move an arm from a source to the joined sources, once it has taken in that source's bus.

        Only a feed, which is perfect, lay between the two. So no step is recorded.
        """
        (arm,) = set(lines) - self.feeds
        self.parts.append(self.parts[arm]._replace(ends=ends))
        moved = len(self.parts) - 1
        self._tell_guide("series", lines, [moved])
        for line in lines:
            self._lift(line)
        self.place(moved)

    def star_to_triangle(self, centre: int) -> None:
        a, b, c = self.lines[centre]
        arms = list(self.lines[centre].values())
        values = self._new_values("star to triangle", arms)
        self._replace("star to triangle", arms, [(a, b), (b, c), (c, a)], values)

    def triangle_to_star(self, corners: Ends) -> None:
        """Replace a triangle by a star, whose arms take in the corners' blocking buses."""
        sides = self.sides(corners)
        buses = {corner: self.buses[corner] for corner in corners if self.has_blocking_bus(corner)}
        bus_values = [self.parts[buses[c]].value if c in buses else None for c in corners]
        with_buses = {"buses": bus_values} if buses else {}
        values = self._new_values("triangle to star", sides, **with_buses)

        centre = len(self.nodes)
        self.nodes.append(self._new_name("Y"))
        places = [(corner, centre) for corner in corners]
        arms = self._replace("triangle to star", [*sides, *buses.values()], places, values)
        if self._every_path_uses_an_arm(corners, arms):
            self.cut_vertices.add(centre)

    def _every_path_uses_an_arm(self, corners: Ends, arms: Sequence[int]) -> bool:
        # Every path goes in and out of a cut vertex. With only two ways, its arm is one.
        if any(corner in self.cut_vertices and self.ways_out(corner) == 2 for corner in corners):
            return True
        return self.guide is not None and any(self.guide.is_bridge(arm) for arm in arms)

    def find_cut_vertices(self) -> None:
        """Note the nodes whose loss would split the network. It has no dead end to split off."""
        self.cut_vertices.update(nx.articulation_points(self.graph()))

    def keep(self) -> None:
        """Make the steps so far final."""
        self._on_trial = []
        self._counters_when_kept = dict(self._counters)

    def take_back(self) -> None:
        """Undo the steps on trial, each of which must have swapped three lines for three.

        This lifts what a step made and puts back what it took. It cannot part lines that merged
        when they were placed, nor undo a cut vertex. So the caller must call :meth:`keep` after any
        step that leaves fewer parts or more cut vertices. The guide is not wound back, and must
        be replaced before the next move.
        """
        for went, came in reversed(self._on_trial):
            for part in came:
                self._lift(part)
            for part in went:
                self.place(part)
            self.steps.pop()
        self._counters = self._counters_when_kept
        self.keep()

    # Moving parts on and off the bench

    def lay_out(self, parts: Iterable[int]) -> None:
        """Put the parts in their places, and give each source that can fail its feed."""
        for part in parts:
            self.place(part)
        for node in self._failing_sources:
            # A feed's value and element are never read, so those of the source's bus will do.
            self.parts.append(self.parts[self.buses[node]]._replace(ends=(self._source, node)))
            self.feeds.add(len(self.parts) - 1)
            self.place(len(self.parts) - 1)
        self.find_cut_vertices()

    def place(self, part: int) -> None:
        """Put a part in its place, merged with any part that is there already."""
        ends = self.parts[part].ends
        if self.parts[part].is_line:
            u, v = ends
            if v in self.lines[u]:
                part = self._merge("parallel", self.lines[u][v], part)
            self.lines[u][v] = self.lines[v][u] = part
        else:
            (node,) = ends
            if node in self.buses:
                part = self._merge("series", self.buses[node], part)
            self.buses[node] = part
        self.size += 1
        self.changed.append(part)

    def _merge(self, kind: Kind, resident: int, newcomer: int) -> int:
        """Lift the part that holds a place, and give the one part that stands for both."""
        self._lift(resident)
        went = [resident, newcomer]
        values = self._new_values(kind, went)
        (merged,) = self._record(kind, went, [self.parts[newcomer].ends], values)
        return merged

    def _lift(self, part: int) -> None:
        if self.parts[part].is_line:
            u, v = self.parts[part].ends
            del self.lines[u][v], self.lines[v][u]
        else:
            (node,) = self.parts[part].ends
            del self.buses[node]
        self.size -= 1
        self.changed.append(part)

    def _replace(
        self, kind: Kind, went: Sequence[int], places: Sequence[Ends], values: Sequence[Precise]
    ) -> Sequence[int]:
        """Exchange parts for new ones with these places and values, and give their numbers."""
        came = self._record(kind, went, places, values)
        for part in went:
            self._lift(part)
        for part in came:
            self.place(part)
        self._on_trial.append((went, came))
        return came

    def _record(
        self, kind: Kind, went: Sequence[int], places: Sequence[Ends], values: Sequence[Precise]
    ) -> Sequence[int]:
        """Make a step's new parts without placing them, write it down, and tell the guide."""
        came = range(len(self.parts), len(self.parts) + len(places))
        for ends, value in zip(places, values, strict=True):
            element = Element(self._new_name("#"), *(self._name_of(node, went) for node in ends))
            self.parts.append(Part(ends, value, element, rounded(value)))

        lines = [part for part in went if self.parts[part].is_line]
        _, equation, exact = self.arithmetic.rules[kind]
        took_in_buses = kind == "triangle to star" and len(lines) < len(went)
        if took_in_buses and self.arithmetic.equation_with_buses:
            equation = self.arithmetic.equation_with_buses
        self.steps.append(Step(kind, equation, exact, self.valued(went), self.valued(came)))

        self._tell_guide(kind, lines, came)
        return came

    def _tell_guide(self, kind: Kind, went: Sequence[int], came: Sequence[int]) -> None:
        if self.guide:
            self.guide.follow(kind, went, came)
            if not self.guide.fits(came):
                self.guide = None

    def _name_of(self, node: int, went: Sequence[int]) -> Hashable:
        """A new part's end by name. At the joined sources, it is one that the old parts had."""
        if node != self._source:
            return self.nodes[node]
        return next(
            end for old in self.valued(went) for end in nodes_of(old) if end in self.sources
        )

    def _new_values(self, kind: Kind, went: Iterable[int], **more: Precise) -> Sequence[Precise]:
        values = [self.parts[part].value for part in went if part not in self.feeds]
        return self.arithmetic.rules[kind].formula(*values, **more)

    def _new_name(self, prefix: str) -> Hashable:
        while True:
            self._counters[prefix] += 1
            name = f"{prefix}{self._counters[prefix]}"
            if name not in self._taken_names:
                return name
