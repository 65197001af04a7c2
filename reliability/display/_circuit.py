"""Circuits as engineers draw them: blocks on lines between labelled nodes."""

from collections.abc import Collection, Hashable, Mapping
from typing import NamedTuple

from matplotlib.axes import Axes

from ._drawing import INK, ORANGE, PAPER, RED, Drawing, frame_round, plan
from ._layout import LABEL_OFFSET, LABEL_SIZE, Elements, Layout, Parts, Positions, found_layout

_MARGIN = 0.55
_ROW_HEIGHT = 0.35  # of a node's label


class _Pen(NamedTuple):
    colour: str
    width: float
    dashes: str


_PLAIN, _HIGHLIGHTED, _FAILED = _Pen(INK, 1.1, "-"), _Pen(ORANGE, 2.2, "-"), _Pen(RED, 1.5, ":")


def _draw_line(axes: Axes, route: list[complex], label: str, pen: _Pen) -> None:
    xs, ys = [point.real for point in route], [point.imag for point in route]
    axes.plot(xs, ys, color=pen.colour, linewidth=pen.width, linestyle=pen.dashes)
    if len(label) < 2:  # a block should be wider than it is high
        label = f"\N{NO-BREAK SPACE}{label}\N{NO-BREAK SPACE}"
    middle = (route[1] + route[2]) / 2
    block = {"boxstyle": "square,pad=0.3", "fc": PAPER, "ec": pen.colour, "lw": pen.width}
    axes.text(middle.real, middle.imag, label, ha="center", va="center", bbox=block)


def _draw_node(
    axes: Axes, layout: Layout, node: Hashable, label: str, marker: str, fill: str
) -> None:
    at, (away, side) = layout.at[node], layout.away_from_lines(node)
    size = {"s": 9, "X": 12, "o": 5 if fill == INK else 8}[marker]
    edge = fill if marker == "X" else INK
    axes.plot(at.real, at.imag, marker, markersize=size, mfc=fill, mec=edge, mew=1.3, zorder=4)
    axes.annotate(
        label,
        (at.real, at.imag),
        (LABEL_OFFSET * away.real, LABEL_OFFSET * away.imag),
        textcoords="offset points",
        ha={1: "left", 0: "center", -1: "right"}[int(side.real)],
        va={1: "bottom", 0: "center", -1: "top"}[int(side.imag)],
        style="italic",
        size=LABEL_SIZE,
    )


def circuit(
    elements: Elements,
    positions: Positions | None = None,
    *,
    highlight: Collection[Hashable] = (),
    title: str = "",
    failed: Collection[Hashable] = (),
    values: Mapping[Hashable, str] | None = None,
) -> Drawing:
    """Draw a network, or bare rows of elements. Terminals are rings; failing nodes are squares.

    :param positions: each node's (x, y). Nodes about two units apart leave room for a block.
        The frame holds every position given, so drawings that share them line up.
        Without positions, a network of up to 40 lines is laid out with room for every label.
    :param highlight: the names of elements to draw in colour.
    :param failed: the names of elements to draw as broken: dotted, and marked with a cross.
    :param values: by name, a text to show under an element's name.
    """
    parts = Parts.of(elements, positions)
    buses = parts.buses
    pens = dict.fromkeys(highlight, _HIGHLIGHTED) | dict.fromkeys(failed, _FAILED)
    second_lines = {name: f"\n{text}" for name, text in (values or {}).items()}
    labels = {node: f"{node}{second_lines.get(buses.get(node), '')}" for node in parts.nodes}
    for line in parts.lines:
        cross = "✗ " if line.name in failed else ""
        labels[line] = f"{cross}{line.name}{second_lines.get(line.name, '')}"

    if positions is None:
        layout = found_layout(parts, labels)
        points = [complex(*xy) for box in layout.boxes(labels).values() for xy in box.corners()]
        margin = 0.1
    else:
        layout = Layout.given(parts.lines, parts.at)
        points = [*layout.at.values()]
        margin = _MARGIN + _ROW_HEIGHT * max((labels[bus].count("\n") for bus in buses), default=0)
    points += [point for route in layout.routes.values() for point in route]
    low, high = frame_round(points, complex(margin, margin))
    top = high.imag + (0.35 if title else 0)
    with plan((low.real, high.real), (low.imag, top)) as (axes, drawing):
        axes.text((low + high).real / 2, top, title, ha="center", va="top", weight="bold")
        for line, route in layout.routes.items():
            _draw_line(axes, route, labels[line], pens.get(line.name, _PLAIN))
        for node in parts.nodes:
            marker, fill = "o", PAPER if node in parts.terminals else INK
            if node in buses:
                marker = "X" if buses[node] in failed else "s"
                fill = pens.get(buses[node], _PLAIN).colour
            _draw_node(axes, layout, node, labels[node], marker, fill)
    return drawing
