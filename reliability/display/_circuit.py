"""Circuits as engineers draw them: blocks on lines between labelled nodes."""

import cmath
import math
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence

from matplotlib.axes import Axes

from ..network import Element, Network
from ._drawing import INK, ORANGE, PAPER, Drawing, canvas

_INCHES_PER_UNIT = 0.62
_MARGIN = 0.55
_LANE = 0.52  # between parallel elements


def _widest_gap(angles: list[float]) -> float:
    """The direction from a node that is farthest from its lines."""
    ordered = sorted(angles) or [-math.pi / 2]
    gaps = zip(ordered, [*ordered[1:], ordered[0] + math.tau], strict=True)
    start, end = max(gaps, key=lambda gap: round(gap[1] - gap[0], 6))
    return (start + end) / 2


def _route(start: complex, end: complex, lane: float) -> list[complex]:
    """The corners of a line. Its block sits halfway between the middle two."""
    if start == end:
        return [start, start - 0.4 + 0.7j, start + 0.4 + 0.7j, end]
    along = end - start
    aside = 1j * along / abs(along) * lane * _LANE
    return [start, start + along / 4 + aside, end - along / 4 + aside, end]


def _draw_node(axes: Axes, at: complex, label: str, angle: float, marker: str, fill: str) -> None:
    size = {"s": 9, "o": 5 if fill == INK else 8}[marker]
    axes.plot(at.real, at.imag, marker, markersize=size, mfc=fill, mec=INK, mew=1.3, zorder=4)
    dx, dy = math.cos(angle), math.sin(angle)
    axes.annotate(
        label,
        (at.real, at.imag),
        (8 * dx, 8 * dy),
        textcoords="offset points",
        ha="left" if dx > 0.4 else "right" if dx < -0.4 else "center",
        va="bottom" if dy > 0.4 else "top" if dy < -0.4 else "center",
        style="italic",
        size=10.5,
    )


def circuit(
    elements: Network | Iterable[Sequence[Hashable]],
    positions: Mapping[Hashable, Sequence[float]],
    *,
    highlight: Collection[Hashable] = (),
    title: str = "",
) -> Drawing:
    """Draw a network, or bare rows of elements. Terminals are rings; failing nodes are squares.

    :param positions: each node's (x, y). Nodes about two units apart leave room for a block.
        The frame holds every position given, so drawings that share them line up.
    :param highlight: the names of elements to draw in colour.
    """
    terminals: Collection[Hashable] = ()
    if isinstance(elements, Network):
        terminals = elements.source, elements.target
        elements = elements.elements
    rows = [Element(*row) for row in elements]
    at = {node: complex(*xy) for node, xy in positions.items()}
    angles: dict[Hashable, list[float]] = {n: [] for e in rows for n in e[1:] if n is not None}
    if missing := [node for node in angles if node not in at]:
        raise ValueError(f"positions has no node {missing[0]!r}")
    bundles = defaultdict(list)
    for row in rows:
        if row.end is not None:
            bundles[tuple(sorted(row[1:], key=repr))].append(row.name)
    routes = {
        name: (ends, _route(at[ends[0]], at[ends[1]], i - (len(names) - 1) / 2))
        for ends, names in bundles.items()
        for i, name in enumerate(names)
    }

    points = [*at.values(), *(point for _, route in routes.values() for point in route)]
    xs, ys = [point.real for point in points], [point.imag for point in points]
    left, right = min(xs) - _MARGIN, max(xs) + _MARGIN
    bottom, top = min(ys) - _MARGIN, max(ys) + _MARGIN + (0.35 if title else 0)
    with canvas((right - left) * _INCHES_PER_UNIT, (top - bottom) * _INCHES_PER_UNIT) as drawn:
        axes, drawing = drawn
        axes.get_figure(root=True).set_layout_engine("none")  # type: ignore[union-attr]
        axes.set(position=(0, 0, 1, 1), xlim=(left, right), ylim=(bottom, top))
        axes.set_axis_off()
        axes.text((left + right) / 2, top, title, ha="center", va="top", weight="bold")
        for name, ((start, end), route) in routes.items():
            colour, width = (ORANGE, 2.2) if name in highlight else (INK, 1.1)
            axes.plot([p.real for p in route], [p.imag for p in route], c=colour, lw=width)
            middle = (route[1] + route[2]) / 2
            block = {"boxstyle": "square,pad=0.3", "fc": PAPER, "ec": colour, "lw": width}
            label = (
                f"\N{NO-BREAK SPACE}{name}\N{NO-BREAK SPACE}" if len(str(name)) < 2 else str(name)
            )
            axes.text(middle.real, middle.imag, label, ha="center", va="center", bbox=block)
            angles[start].append(cmath.phase(route[1] - route[0]))
            angles[end].append(cmath.phase(route[2] - route[3]))
        buses = {row.start: row.name for row in rows if row.end is None}
        for node, directions in angles.items():
            fill = PAPER if node in terminals else INK
            if node in buses:
                fill = ORANGE if buses[node] in highlight else INK
            marker = "s" if node in buses else "o"
            _draw_node(axes, at[node], str(node), _widest_gap(directions), marker, fill)
    return drawing
