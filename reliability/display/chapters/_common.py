"""What several chapters draw or show."""

import functools
import re

from ...network import ExactSolver, Network
from .. import Diagram, Drawing, Slider, circuit
from .._layout import STAR, TRIANGLE, Positions

# The corners of an explorer's triangle or star, and the star's centre.
_AT: Positions = {"a": (0, 0), "b": (2.8, 1.5), "c": (2.8, -1.5), "o": (1.9, 0)}
#: Each takes a diagram's title and values.
triangle, star = functools.partial(Diagram, TRIANGLE, _AT), functools.partial(Diagram, STAR, _AT)
#: A diagram's values, for elements that are repaired.
RATES_ON_BLOCKS = {"λ": "λ of {}", "μ": "μ of {}"}


def stage(title: str, rows: str, positions: Positions, ends: str = "") -> Drawing:
    """Draw rows written as ``name:start-end`` or ``name:bus``. A + before one marks it as new."""
    elements = [(*row.lstrip("+").replace(":", "-").split("-"), None)[:3] for row in rows.split()]
    drawn = Network(elements, *ends.split()) if ends else elements
    return circuit(drawn, positions, highlight=re.findall(r"\+(.*?):", rows), title=title)


def triangle_and_star(corners: str, sides: str, arms: str, buses: bool = False) -> list[Drawing]:
    """The two shapes. The sides run from the first corner round, and the arms likewise."""
    (a, b, c), (ab, bc, ca) = corners.split(), sides.split()
    at: Positions = {a: (0, 0), b: (2.6, 1.4), c: (2.6, -1.4), "o": (1.7, 0)}
    of_triangle = f"{ab}:{a}-{b} {bc}:{b}-{c} {ca}:{c}-{a}"
    if buses:
        of_triangle += f" {a}:{a} {b}:{b} {c}:{c}"
    of_star = " ".join(f"{arm}:{end}-o" for arm, end in zip(arms.split(), (a, b, c), strict=True))
    return [stage("triangle", of_triangle, at), stage("star", of_star, at)]


def shapes() -> list[Drawing]:
    """A triangle and its star."""
    return triangle_and_star("a b c", "ab bc ca", "a b c")


@functools.cache
def solver_for(network: Network) -> ExactSolver:
    """Built once, since an explorer's model is called for every point of its charts."""
    return ExactSolver(network)


def reliability_slider(name: str, what: str, value: float) -> Slider:
    return Slider(name, f"Reliability of {what}", "", 0.01, 0.99, value, step=0.01, changes=[name])
