"""Which way to transform when no step removes a line at once.

**Depths.** Draw the network in the plane. Give one terminal, the *root*, depth 0, the faces round
it depth 1, their other nodes depth 2, and so on. So nodes have even depths and faces odd ones.
A line's *level* is the least depth among its two nodes and two faces.

**The rule.** Turn a star into a triangle only if the lowest of its three levels is even, and a
triangular face into a star only if it is odd. That picks the steps that move towards the root:

- A star's centre, at depth d, gives way to a new face. The nearest thing that its arms touch is
  either a face at d − 1, which is odd, or a corner at d − 2, which is even. Only in the second
  case is the new face nearer the root than the centre was: it touches that corner.
- A triangle's face, at depth d, gives way to a new centre. The nearest thing that its sides touch
  is either a corner at d − 1, which is even, or a face at d − 2, which is odd. Only in the second
  case is the new centre nearer the root: it touches that face.

Depths are measured only once. A new line takes the lower level of the two lines that it stems
from, which after one of these steps is what measuring again would give.

**Why it ends.** A step turns the levels x ≤ y ≤ z into x, x, y. That lowers their sum, which
cannot go on for ever, unless all three are equal. In that case the lines of an even level lose a
node, or those of an odd level gain one, and a fixed number of lines can do neither for ever.
That the steps do not run out before a line can be removed is Feo and Provan's theorem (1993,
doi 10.1287/opre.41.3.572).

**Blocks.** The cut vertices part the network into *blocks* in series. Each is drawn by itself,
with the nodes where the paths enter and leave it as its terminals. A block that is not planar
gets one level throughout, which allows one of the two transformations everywhere. That ends
too, but need not get anywhere.
"""

from collections.abc import Sequence, Set
from typing import NamedTuple, TypeAlias

import networkx as nx

from .steps import Kind

#: The numbers of some nodes: a line's two, a bus's one, or a triangle's three.
Ends: TypeAlias = tuple[int, ...]


class Strategy(NamedTuple):
    """One way to set the levels."""

    #: Which of a block's two terminals is the root: 0 for the one with the lower number, and 1
    #: for the other, whichever is nearer the source. With None, nothing is drawn.
    root_index: int | None
    #: The level of lines that are not drawn: 0 lets stars become triangles, and 1 the reverse.
    flat_level: int


#: In the order to try them. Where the theorem holds, the first is enough.
STRATEGIES = (
    Strategy(root_index=0, flat_level=0),
    Strategy(root_index=1, flat_level=1),
    Strategy(root_index=None, flat_level=0),
    Strategy(root_index=None, flat_level=1),
)


class _Face:
    """A face of the drawing. All that matters is which lines border the same one."""


class Guide:
    """The level and the faces of each line, kept up to date from step to step.

    :param lines: each line's ends, under the number that the line is known by.
    :param cut_vertices: the nodes that every path passes.
    """

    def __init__(self, lines: dict[int, Ends], cut_vertices: Set[int], strategy: Strategy) -> None:
        self._level = dict.fromkeys(lines, strategy.flat_level)
        # The two faces beside each line. A bridge, which is a block by itself, has the empty
        # set. A line that is not drawn has no entry.
        self._faces: dict[int, frozenset[_Face]] = {}
        #: The number of lines in the largest block that was found not to be planar.
        self.largest_non_planar = 0
        if strategy.root_index is None:
            return
        graph = nx.from_edgelist((*ends, {"line": line}) for line, ends in lines.items())
        for edges in nx.biconnected_component_edges(graph):
            block = nx.from_edgelist(edges)
            is_planar, drawing = nx.check_planarity(block)
            if is_planar:
                # With no dead ends the blocks form a chain, so each has just two cut vertices.
                terminals = sorted(cut_vertices & set(block))
                line_at = {edge: graph.edges[edge]["line"] for edge in edges}
                self._measure(drawing, terminals[strategy.root_index], line_at)
            else:
                self.largest_non_planar = max(self.largest_non_planar, len(edges))

    def _measure(self, drawing: nx.PlanarEmbedding, root: int, line_at: dict[Ends, int]) -> None:
        """Find the faces and the level of each line of one block."""
        # Walked from u to v, a line has one of its faces on the right; from v to u, the other.
        face_right_of: dict[Ends, _Face] = {}
        touching = nx.Graph()  # joins each face to the nodes on its border
        for edge in drawing.edges:
            if edge not in face_right_of:
                face, border = _Face(), drawing.traverse_face(*edge)
                face_right_of |= dict.fromkeys(nx.utils.pairwise(border, cyclic=True), face)
                touching.add_edges_from((face, node) for node in border)
        depth = nx.single_source_shortest_path_length(touching, root)
        for (u, v), line in line_at.items():
            right, left = face_right_of[u, v], face_right_of[v, u]
            self._faces[line] = frozenset() if right is left else frozenset({right, left})
            self._level[line] = min(depth[u], depth[v], depth[right], depth[left])

    def star_level(self, arms: Sequence[int]) -> int | None:
        """The level at which a star may become a triangle, or None if that leads astray."""
        lowest = min(self._level[arm] for arm in arms)
        nearest_is_a_corner = lowest % 2 == 0
        return lowest if nearest_is_a_corner else None

    def triangle_level(self, sides: Sequence[int]) -> int | None:
        """The level at which a triangle may become a star, or None if that leads astray."""
        if self._are_drawn(sides):
            ab, bc, ca = (self._faces[side] for side in sides)
            if not ab & bc & ca:
                return None  # a star across a triangle that is no face could spoil the drawing
        lowest = min(self._level[side] for side in sides)
        nearest_is_a_face = lowest % 2 == 1
        return lowest if nearest_is_a_face else None

    def is_bridge(self, line: int) -> bool:
        """Whether every path is known to use the line."""
        return self._faces.get(line) == frozenset()

    def follow(self, kind: Kind, went: Sequence[int], came: Sequence[int]) -> None:
        """Give each line that a step made its level and faces, from the two that it stems from."""
        are_drawn, inside = self._are_drawn(went), _Face()
        for line, (first, second) in zip(came, _parents(kind, went), strict=True):
            self._level[line] = min(self._level[first], self._level[second])
            if not are_drawn:
                continue
            if kind == "series":
                # Lines in series run between the same faces.
                self._faces[line] = self._faces[first]
            elif kind == "star to triangle":
                # A side runs between the face that its two arms shared and the new one.
                self._faces[line] = (self._faces[first] & self._faces[second]) | {inside}
            else:
                # The face between two parallel lines, or inside a triangle, is gone. The new
                # line runs between the two outer ones, and is a bridge if those are the same.
                self._faces[line] = self._faces[first] ^ self._faces[second]

    def fits(self, lines: Sequence[int]) -> bool:
        """Whether new lines fit the drawing: each has two faces, is a bridge, or is not drawn.

        The steps that the guide recommends always fit. Two that are made without asking it may
        not: merging lines in parallel that are drawn with something between them, and turning
        into a star a triangle that is no face. Two lines with no face in common are then the
        parents of a new one, which gets all four of their faces.
        """
        return all(len(self._faces.get(line, ())) in (0, 2) for line in lines)

    def _are_drawn(self, lines: Sequence[int]) -> bool:
        return all(line in self._faces for line in lines)


def _parents(kind: Kind, went: Sequence[int]) -> list[tuple[int, int]]:
    """For each line that a step makes, in order, the two old lines that it stems from."""
    if kind == "star to triangle":
        a, b, c = went
        return [(a, b), (b, c), (c, a)]
    if kind == "triangle to star":
        ab, bc, ca = went
        return [(ab, ca), (bc, ab), (ca, bc)]
    # A terminal's one line, merged with its bus, is both parents.
    return [(went[0], went[-1])]
