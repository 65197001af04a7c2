"""The circuits and trees that an explorer shows, each as a still and as a shape for a browser."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ...network import Network
from .._circuit import circuit
from .._drawing import Drawing
from .._layout import Parts, Positions
from .._tree import branches, tree

#: For each element, the symbol of each value on it, and the output that holds the value.
Sources = dict[str, dict[str, str]]

_TREE_WIDTH, _LEVEL_HEIGHT = 6, 0.75
_SPREAD = 1.5, 1.25


@dataclass(frozen=True)
class Diagram:
    """A circuit in an explorer, with the model's current values on its elements.

    An element whose value is negative, or has no solution, is drawn as broken.

    :param elements: a network or its rows, as for :func:`circuit`, and likewise ``positions``.
    :param values: each value's symbol, and the label of the output that holds it, with ``{}`` in
        place of the element's name. A reliability, ``p``, is shown without its symbol.
    """

    elements: Network | Sequence[Sequence[Hashable]]
    positions: Positions
    title: str = ""
    values: Mapping[str, str] = field(default_factory=lambda: {"p": "p of {}"})


@dataclass(frozen=True)
class TreeDiagram:
    """A tree whose levels stand for elements.

    :param levels: each level's name, and the symbol of its value. The output that holds the value
        is labelled like ``"λ of feeders"``.
    """

    branching: Sequence[int]
    levels: Mapping[str, str]
    title: str = ""


View = Diagram | TreeDiagram


@dataclass(frozen=True)
class OneOf:
    """Several diagrams, of which one is shown at a time.

    :param views: by the options of the choice named ``chosen_by``. If there is no such choice,
        they are by the labels of outputs, and that of the lowest output is shown.
    """

    views: Mapping[str, View]
    chosen_by: str = ""


def as_one_of(diagram: View | OneOf) -> OneOf:
    return diagram if isinstance(diagram, OneOf) else OneOf({"": diagram})


def _names(view: Diagram) -> list[Hashable]:
    rows = view.elements.elements if isinstance(view.elements, Network) else view.elements
    return [row[0] for row in rows]


def sources(view: View) -> Sources:
    if isinstance(view, TreeDiagram):
        return {level: {symbol: f"{symbol} of {level}"} for level, symbol in view.levels.items()}
    return {
        str(name): {symbol: label.format(name) for symbol, label in view.values.items()}
        for name in _names(view)
    }


def all_sources(diagrams: Iterable[View | OneOf]) -> list[Sources]:
    return [sources(view) for each in diagrams for view in as_one_of(each).views.values()]


def drawing(
    view: View, texts: Mapping[str, str], marked: Collection[str], broken: Collection[str]
) -> Drawing:
    """The still, with these texts under the elements' names."""
    if isinstance(view, TreeDiagram):
        levels = list(view.levels)
        return tree(view.branching, levels, highlight=marked, title=view.title, values=texts)
    names = _names(view)
    # A browser moves big blocks out of each other's way. A still must spread its nodes instead.
    across, up = _SPREAD if len(view.values) > 1 else (1, 1)
    return circuit(
        view.elements,
        {node: (across * x, up * y) for node, (x, y) in view.positions.items()},
        title=view.title,
        highlight=[name for name in names if str(name) in marked],
        failed=[name for name in names if str(name) in broken],
        values={name: texts[str(name)] for name in names if texts[str(name)]},
    )


def shape(view: View) -> dict[str, Any]:
    """The ``Shape`` that ``drawing.js`` draws."""
    if isinstance(view, Diagram):
        return Parts.of(view.elements, view.positions).shape()
    levels = list(view.levels)

    def place(name: str, level: int, x: float, kind: str) -> dict[str, Any]:
        at = {"x": round(_TREE_WIDTH * x, 3), "y": -_LEVEL_HEIGHT * level}
        labels = {"name": name, "element": levels[level], "unlabelled": kind != "tag"}
        return {**at, **labels, "shape": kind}

    nodes = [place(name, level, 0, "tag") for level, name in enumerate(levels)]
    wires = []
    for level, x, parent_x in branches(view.branching):
        name = f"{level} at {x:.3f}"
        nodes.append(place(name, level, x, "leaf" if level == len(view.branching) else "square"))
        if level:
            wires.append([f"{level - 1} at {parent_x:.3f}", name])
    return {"nodes": nodes, "lines": [], "wires": wires}
