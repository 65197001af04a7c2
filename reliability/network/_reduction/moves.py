"""Which steps the workbench allows, and which of them to prefer.

There is no move for lines in parallel, since the workbench merges those by itself.
"""

import itertools
from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

from .planar_guide import Ends
from .steps import Kind
from .workbench import Workbench


class Move(NamedTuple):
    """A step that may be possible."""

    kind: Kind
    #: The node between lines in series, the centre of a star, or the corners of a triangle.
    nodes: Ends


class Effect(IntEnum):
    """What a move achieves, best first."""

    #: It merges parts in series.
    MERGES = 0
    #: It is a transformation right after which parts merge.
    PREPARES_MERGE = 1
    #: It is a transformation that only the guide recommends.
    FOLLOWS_GUIDE = 2


class Rank(NamedTuple):
    """How soon to make a move. Ranks are compared field by field, and the least goes first.

    So False goes before True, and a number is negated where the greatest should go first.
    """

    effect: Effect
    #: For PREPARES_MERGE: every triangle goes before any star, as in the papers.
    is_star: bool = False
    #: For PREPARES_MERGE: then the move that prepares the most merges goes first.
    minus_merges: int = 0
    #: For FOLLOWS_GUIDE: the move at the deepest level goes first, be it a star or a triangle.
    minus_level: int = 0


def moves_near(bench: Workbench, ends: Ends) -> Iterator[Move]:
    """The moves that may have opened or improved because a part with these ends came or went.

    Not all are admissible: :func:`rank_of` decides that.
    """
    lines = bench.lines
    for node in ends:
        # With more lines a node is no star, and no triangle would leave it in series.
        if len(lines[node]) <= 3:
            yield Move("series", (node,))
            yield Move("star to triangle", (node,))
            for pair in itertools.combinations(lines[node], 2):
                yield _triangle(node, *pair)
    if len(ends) == 2 and ends[1] in lines[ends[0]]:
        # A line closes a triangle with each common neighbour of its ends. It also gives a
        # star at that neighbour a line to merge with.
        fewer, more = sorted((lines[node] for node in ends), key=len)
        for neighbour in fewer:
            if neighbour in more:
                yield Move("star to triangle", (neighbour,))
                yield _triangle(neighbour, *ends)


def _triangle(*corners: int) -> Move:
    return Move("triangle to star", tuple(sorted(corners)))


def rank_of(bench: Workbench, move: Move) -> Rank | None:
    """The move's rank on the bench as it is now, or None if it is not admissible."""
    if move.kind == "series":
        return _rank_of_series(bench, *move.nodes)
    if move.kind == "star to triangle":
        return _rank_of_star(bench, *move.nodes)
    return _rank_of_triangle(bench, move.nodes)


def _rank_of_series(bench: Workbench, node: int) -> Rank | None:
    # A terminal with one line has two ways out too, but nothing to merge unless it has a bus.
    parts = len(bench.lines[node]) + (node in bench.buses)
    return Rank(Effect.MERGES) if bench.ways_out(node) == 2 and parts > 1 else None


def _rank_of_star(bench: Workbench, centre: int) -> Rank | None:
    arm_to = bench.lines[centre]
    if len(arm_to) != 3 or centre in bench.cut_vertices:
        return None
    # The centre's bus would have nowhere to go. And a triangle would send paths through a
    # corner that the star's paths never touch, so a corner's bus would count for too much.
    if any(bench.has_blocking_bus(node) for node in (centre, *arm_to)):
        return None
    # A new side merges in parallel with any line that joins its corners already.
    merges = sum(v in bench.lines[u] for u, v in itertools.combinations(arm_to, 2))
    if merges:
        return Rank(Effect.PREPARES_MERGE, is_star=True, minus_merges=-merges)
    return _guided(bench.guide.star_level(list(arm_to.values()))) if bench.guide else None


def _rank_of_triangle(bench: Workbench, corners: Ends) -> Rank | None:
    if any(v not in bench.lines[u] for u, v in itertools.combinations(corners, 2)):
        return None
    if not bench.feeds.isdisjoint(bench.sides(corners)):
        return None  # a feed has no value to put into a formula
    # A corner with one way out beside its two sides will have its arm in series with that way.
    left_in_series = [corner for corner in corners if bench.ways_out(corner) == 3]
    # Every path through such a corner will use its arm, so only there can an arm take in a bus.
    has_formula = bench.arithmetic.equation_with_buses is not None
    for corner in corners:
        if bench.has_blocking_bus(corner) and not (has_formula and corner in left_in_series):
            return None
    if left_in_series:
        return Rank(Effect.PREPARES_MERGE, minus_merges=-len(left_in_series))
    return _guided(bench.guide.triangle_level(bench.sides(corners))) if bench.guide else None


def _guided(level: int | None) -> Rank | None:
    # The deepest first: on grids that takes the fewest steps, and errs least by far.
    return None if level is None else Rank(Effect.FOLLOWS_GUIDE, minus_level=-level)
