"""Circuits whose elements the reader fails and mends."""

from collections.abc import Collection, Hashable, Mapping
from typing import Any

from ...network import ExactSolver, Network
from ...network._model import on_some_path
from ...nonrepairable import all_joined, delta_to_star, pairs_joined, series
from .._browser import piece
from .._circuit import circuit
from .._explorer.javascript import as_json
from .._layout import STAR, TRIANGLE, Parts, Positions
from .._text import Html

# The trials keep a verdict for every state of the network.
_MOST_ELEMENTS = 20


def break_it(
    network: Network,
    positions: Positions,
    *,
    p: float | None = None,
    star: float | None = None,
    examples: Mapping[tuple[Hashable, ...], str] | None = None,
    name: str = "",
) -> Html:
    """A circuit in which a click fails or mends an element, and cuts are pointed out.

    :param positions: each node's (x, y), as for :func:`circuit`.
    :param p: every element's reliability. With it comes a button that runs random trials.
    :param star: the network's reliability by a star, to show beside the trials.
    :param examples: sets of elements that get a button each, with a remark for when they fail.
    :param name: what links to it call it.
    :raises ValueError: past 20 elements, if no path joins the terminals, or for an unknown name.

    >>> pair = Network([("L1", "S", "T"), ("L2", "S", "T")], "S", "T")
    >>> break_it(pair, {"S": (0, 0), "T": (3, 0)}, p=0.9)
    <a table or figure, shown in a notebook>
    """
    if len(network.elements) > _MOST_ELEMENTS:
        raise ValueError(f"break_it takes {_MOST_ELEMENTS} elements, not {len(network.elements)}")
    buses = [element.start for element in network.elements if element.end is None]
    if len(set(buses)) < len(buses):
        raise ValueError("break_it can draw only one failing element at a node")
    examples = examples or {}
    if unknown := [each for failed in examples for each in failed if each not in network.names]:
        raise ValueError(f"examples names {unknown[0]!r}, which is not an element")
    if not on_some_path(network):
        raise ValueError("no path joins the terminals, so there is nothing to break")
    solver = ExactSolver(network)
    cuts = solver.minimal_cuts()

    data: dict[str, Any] = {
        "shape": Parts.of(network, positions).shape(),
        "sources": _texts(network.sources),
        "target": str(network.target),
        "elements": _texts(network.names),
        "minimalCuts": len(cuts),
        "examples": [{"failed": _texts(failed), "remark": say} for failed, say in examples.items()],
        "odds": None,
    }
    shown = next(iter(examples), cuts[0])
    caption = f"Failed here: {', '.join(_texts(shown))}. "
    if examples:
        caption += examples[shown] or f"Is that one of the {len(cuts)} minimal cuts?"
    else:
        caption += f"That is one of {len(cuts)} minimal cuts."
    if p is not None:
        exact = float(solver.reliability(p))
        data["odds"] = {"p": float(p), "exact": exact, "star": star and float(star)}
        caption += f" With every element at {p}, the supply survives with the chance {exact:.5f}."
        caption += "" if star is None else f" The star says {star:.5f}."
    return piece(
        title="Break it",
        module="break-it/break-it.js",
        data=as_json(data),
        still=[circuit(network, positions, failed=shown)],
        caption=f"{caption} On the website, a click fails or mends any element.",
        name=name,
    )


def _texts(names: Collection[Hashable]) -> list[str]:
    return [str(name) for name in names]


def _patterns(pair: float, whole: float) -> list[str]:
    """The chances that no two corners are joined, just one given pair, and all three."""
    return [f"{chance:.6f}" for chance in (1 - 3 * pair + 2 * whole, pair - whole, whole)]


def five_patterns(p: float, *, name: str = "") -> Html:
    """A triangle with sides of reliability ``p`` beside its star, for the reader to break.

    Each says which of its corners are still joined, and how likely that pattern is.
    """
    at: Positions = {"a": (0, 0), "b": (1.1, 2.3), "c": (2.2, 0), "o": (1.1, 1.1)}
    pair, arms = pairs_joined(p, p, p).ab, delta_to_star(p, p, p)
    about = f"The sides have the reliability {p}, and so the arms have {arms.a:.6f}."
    shapes = ("triangle", TRIANGLE, all_joined(p, p, p)), ("star", STAR, series(*arms))
    circuits = [
        {"title": title, "shape": Parts.of(rows, at).shape(), "chances": _patterns(pair, whole)}
        for title, rows, whole in shapes
    ]
    return piece(
        title="Break a triangle and its star",
        module="break-it/patterns.js",
        data=as_json({"about": about, "corners": ["a", "b", "c"], "circuits": circuits}),
        still=[circuit(TRIANGLE, at, failed=["ca"]), circuit(STAR, at, failed=["c"])],
        caption="With one element down, the triangle still joins all three corners, but the star "
        "joins only two. On the website, a click fails or mends any element.",
        name=name,
    )
