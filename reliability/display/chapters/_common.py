"""What several chapters draw or show."""

import functools
from collections.abc import Hashable, Mapping
from typing import Any

from ...network import ExactSolver, Network
from ...repairable import Rates
from .. import Drawing, Slider, circuit
from .._layout import Positions

#: The corners of an explorer's triangle or star, and the star's centre.
CORNERS: Positions = {"a": (0, 0), "b": (2.8, 1.5), "c": (2.8, -1.5), "o": (1.9, 0)}
TRIANGLE = [("ab", "a", "b"), ("bc", "b", "c"), ("ca", "c", "a")]
STAR = [("a", "a", "o"), ("b", "b", "o"), ("c", "c", "o")]
SIDES = [name for name, _, _ in TRIANGLE]
#: The nodes of the bridge.
BRIDGE: Positions = {"A": (0, 0), "C": (2.5, 1.3), "D": (2.5, -1.3), "B": (4.4, 0)}
#: A diagram's values, for elements that are repaired.
RATES_ON_BLOCKS = {"λ": "λ of {}", "μ": "μ of {}"}


def stage(title: str, rows: str, positions: Positions, ends: str = "", new: str = "") -> Drawing:
    """Draw rows written as ``name:start-end`` or ``name:bus``, with terminals and new elements."""
    elements = [(*row.replace(":", "-").split("-"), None)[:3] for row in rows.split()]
    drawn = Network(elements, *ends.split()) if ends else elements
    return circuit(drawn, positions, highlight=new.split(), title=title)


def triangle_and_star(corners: str, sides: str, arms: str, buses: bool = False) -> list[Drawing]:
    """The two shapes. The sides run from the first corner round, and the arms likewise."""
    (a, b, c), (ab, bc, ca) = corners.split(), sides.split()
    at: Positions = {a: (0, 0), b: (2.6, 1.4), c: (2.6, -1.4), "o": (1.7, 0)}
    triangle = f"{ab}:{a}-{b} {bc}:{b}-{c} {ca}:{c}-{a}"
    if buses:
        triangle += f" {a}:{a} {b}:{b} {c}:{c}"
    star = " ".join(f"{arm}:{end}-o" for arm, end in zip(arms.split(), (a, b, c), strict=True))
    return [stage("triangle", triangle, at), stage("star", star, at)]


def shapes() -> list[Drawing]:
    """A triangle and its star."""
    return triangle_and_star("a b c", "ab bc ca", "a b c")


@functools.cache
def solver_for(network: Network) -> ExactSolver:
    """Built once, since an explorer's model is called for every point of its charts."""
    return ExactSolver(network)


def reliability_slider(name: str, what: str, value: float) -> Slider:
    return Slider(name, f"Reliability of {what}", "", 0.01, 0.99, value, step=0.01, changes=[name])


TIE = reliability_slider("e5", "e5, the tie", 0.9)
BRIDGE_SLIDERS = (
    reliability_slider("e1", "e1, A to C", 0.9),
    reliability_slider("e4", "e4, A to D", 0.9),
    TIE,
    reliability_slider("e2", "e2, C to B", 0.9),
    reliability_slider("e3", "e3, D to B", 0.9),
)


def labelled(label: str, values: Mapping[Any, Any]) -> dict[str, Any]:
    """Outputs for a diagram: each element's value, with the element's name put into the label."""
    return {label.format(name): value for name, value in values.items()}


def labelled_rates(rates: Mapping[Hashable, Rates]) -> dict[str, Any]:
    """The outputs that ``RATES_ON_BLOCKS`` asks for."""
    failures = labelled("λ of {}", {name: each.failure for name, each in rates.items()})
    return failures | labelled("μ of {}", {name: each.repair for name, each in rates.items()})
