"""Where a circuit's nodes, lines and labels go, at given positions or at ones found for it."""

import cmath
import itertools
import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Self

import networkx as nx
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Bbox

from .._core.shapes import Star, Triangle
from ..network import Element, Network
from ..network._model import by_place, nodes_in
from ._drawing import INCHES_PER_UNIT

Positions = Mapping[Hashable, Sequence[float]]
Elements = Network | Iterable[Sequence[Hashable]]

SIDES = Triangle._fields
TRIANGLE = [(side, *side) for side in SIDES]
STAR = [(corner, corner, "o") for corner in Star._fields]

LANE_WIDTH = 0.52  # between parallel elements
LABEL_SIZE, LABEL_OFFSET = 10.5, 8  # of a node's label, in points
_POINT = 1 / 72 / INCHES_PER_UNIT
_MOST_LINES = 40  # that are laid out: more would not be legible across a page
_SEEDS = 12


class Parts(NamedTuple):
    """What a circuit is drawn from."""

    nodes: list[Hashable]
    lines: list[Element]
    #: The element of each node that can fail.
    buses: dict[Hashable, Hashable]
    terminals: Sequence[Hashable]
    #: The positions that were given, if any.
    at: dict[Hashable, complex]

    @classmethod
    def of(cls, elements: Elements, positions: Positions | None) -> Self:
        terminals: Sequence[Hashable] = ()
        if isinstance(elements, Network):
            terminals = (*elements.sources, elements.target)
            elements = elements.elements
        rows = [Element(*row) for row in elements]
        nodes = list(nodes_in(rows))
        if positions is not None and (missing := [n for n in nodes if n not in positions]):
            raise ValueError(f"positions has no node {missing[0]!r}")
        buses = {row.start: row.name for row in rows if row.end is None}
        at = {node: complex(*xy) for node, xy in (positions or {}).items()}
        return cls(nodes, [row for row in rows if row.end is not None], buses, terminals, at)

    def shape(self) -> dict[str, Any]:
        """The ``Shape`` that ``drawing.js`` draws."""
        nodes, at = [], self.at
        for node in self.nodes:
            look = {"shape": "ring" if node in self.terminals else "dot"}
            if node in self.buses:
                look = {"shape": "square", "element": str(self.buses[node])}
            nodes.append({"name": str(node), "x": at[node].real, "y": at[node].imag} | look)
        lines = [{"name": str(name), "from": str(u), "to": str(v)} for name, u, v in self.lines]
        return {"nodes": nodes, "lines": lines}


def _route(start: complex, end: complex, lane: int, lanes: int) -> list[complex]:
    """The corners of a line. Its block sits halfway between the middle two."""
    if start == end:
        corner = (0.4 + 0.7j) + lane * (0.6 + LANE_WIDTH * 1j)
        return [start, start - corner.conjugate(), start + corner, end]
    along = end - start
    aside = 1j * along / abs(along) * (lane - (lanes - 1) / 2) * LANE_WIDTH
    return [start, start + along / 4 + aside, end - along / 4 + aside, end]


def _box(text: str, at: complex, side: complex = 0) -> Bbox:
    """The room that a label takes: centred on a point, or to one side of it."""
    font, rows = FontProperties(size=LABEL_SIZE), text.split("\n")
    widths = [text_to_path.get_text_width_height_descent(row, font, False)[0] for row in rows]
    width = _POINT * (max(*widths, LABEL_SIZE) + LABEL_OFFSET)
    height = _POINT * (1.2 * LABEL_SIZE * len(rows) + LABEL_OFFSET)
    left, bottom = at.real + (side.real - 1) * width / 2, at.imag + (side.imag - 1) * height / 2
    return Bbox.from_bounds(left, bottom, width, height)


class Layout(NamedTuple):
    at: dict[Hashable, complex]
    #: The corners of each line, from its start to its end.
    routes: dict[Element, list[complex]]

    @classmethod
    def given(cls, lines: Iterable[Element], at: dict[Hashable, complex]) -> Self:
        """The nodes at these positions. Lines in parallel get a lane each."""
        routes = {}
        for place, bundle in by_place(lines).items():
            first, second = min(place, key=repr), max(place, key=repr)
            for lane, line in enumerate(bundle):
                route = _route(at[first], at[second], lane, len(bundle))
                routes[line] = route if line.start == first else route[::-1]
        return cls(at, routes)

    def scaled(self, by: float) -> "Layout":
        routes = {line: [by * point for point in route] for line, route in self.routes.items()}
        return Layout({node: by * point for node, point in self.at.items()}, routes)

    def away_from_lines(self, node: Hashable) -> tuple[complex, complex]:
        """The direction for a node's label, and the nearest of the eight sides to that."""
        angles = [cmath.phase(r[1] - r[0]) for line, r in self.routes.items() if line.start == node]
        angles += [cmath.phase(r[2] - r[3]) for line, r in self.routes.items() if line.end == node]
        ordered = sorted(angles) or [-math.pi / 2]
        gaps = zip(ordered, [*ordered[1:], ordered[0] + math.tau], strict=True)
        away = cmath.rect(1, sum(max(gaps, key=lambda gap: round(gap[1] - gap[0], 6))) / 2)
        return away, complex(*((x > 0.4) - (x < -0.4) for x in (away.real, away.imag)))

    def boxes(self, labels: Mapping[Hashable, str]) -> dict[Hashable, Bbox]:
        """The room taken by each line's block, and by each node with its label."""
        boxes: dict[Hashable, Bbox] = {
            line: _box(labels[line], (route[1] + route[2]) / 2)
            for line, route in self.routes.items()
        }
        for node, point in self.at.items():
            away, side = self.away_from_lines(node)
            label = _box(labels[node], point + away * _POINT * LABEL_OFFSET / 2, side)
            boxes[node] = Bbox.union([label, _box("", point)])
        return boxes

    def paths(self) -> dict[Element, Path]:
        return {line: Path([(z.real, z.imag) for z in r]) for line, r in self.routes.items()}

    def crossings(self) -> int:
        return sum(
            {a.start, a.end}.isdisjoint(b[1:]) and one.intersects_path(other, filled=False)
            for (a, one), (b, other) in itertools.combinations(self.paths().items(), 2)
        )

    def hides_nothing(self, labels: Mapping[Hashable, str]) -> bool:
        """Whether the boxes lie apart, and no line passes under a block or a node not its own."""
        boxes = self.boxes(labels)
        return not any(
            a.overlaps(b) for a, b in itertools.combinations(boxes.values(), 2)
        ) and not any(
            path.intersects_bbox(box, filled=False)
            for line, path in self.paths().items()
            for owner, box in boxes.items()
            if owner not in (line, line.start, line.end)
        )


def spring_layouts(parts: Parts, shortest_line: float = 2) -> list[Layout]:
    """Some layouts with the source on the left, those with the fewest crossings first."""
    graph: nx.Graph[Hashable] = nx.Graph([line[1:] for line in parts.lines if line[1] != line[2]])
    graph.add_nodes_from(parts.nodes)
    first, *_, last = parts.terminals or parts.nodes * 2
    layouts = []
    for seed in range(_SEEDS):
        # Few iterations leave a dense mesh irregular, so that no three lines cross at a point.
        found = nx.spring_layout(graph, seed=seed, iterations=(300, 60, 10)[seed % 3])
        at = {node: complex(*xy) for node, xy in found.items()}
        turn = cmath.rect(1, -cmath.phase(at[last] - at[first]))
        stretch = shortest_line / min((abs(at[u] - at[v]) for u, v in graph.edges), default=1)
        layouts.append(Layout.given(parts.lines, {n: stretch * turn * z for n, z in at.items()}))
    return sorted(layouts, key=Layout.crossings)


def found_layout(parts: Parts, labels: Mapping[Hashable, str]) -> Layout:
    """Of those that hide nothing, the layout with the fewest crossings, and then the smallest."""
    if len(parts.lines) > _MOST_LINES or not 0 < len(parts.nodes) <= 2 * _MOST_LINES:
        raise ValueError(f"give positions, or a network of 1 to {_MOST_LINES} lines")
    for _, alike in itertools.groupby(spring_layouts(parts), key=Layout.crossings):
        for step, layout in itertools.product(range(13), alike):
            if (spread := layout.scaled(1.2**step)).hides_nothing(labels):
                return spread
    raise ValueError("give positions: no layout was found that leaves room for every label")
