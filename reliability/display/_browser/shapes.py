"""A network with its positions, as the ``Shape`` that ``drawing.js`` draws."""

from collections.abc import Hashable
from typing import Any

from .._layout import Elements, Parts, Positions


def shape_of(elements: Elements, positions: Positions) -> dict[str, Any]:
    """Takes what :func:`circuit` takes. Terminals are rings, and failing nodes are squares."""
    nodes, lines, buses, terminals = Parts.of(elements, positions)

    def place(node: Hashable) -> dict[str, Any]:
        x, y = positions[node]
        point = {"name": str(node), "x": float(x), "y": float(y)}
        if node in buses:
            return point | {"shape": "square", "element": str(buses[node])}
        return point | {"shape": "ring" if node in terminals else "dot"}

    return {
        "nodes": [place(node) for node in nodes],
        "lines": [{"name": str(name), "from": str(u), "to": str(v)} for name, u, v in lines],
    }
