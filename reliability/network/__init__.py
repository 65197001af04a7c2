"""Two-terminal networks of elements that conduct both ways, and their exact solution."""

from ._cuts import cut_set_estimate
from ._diagram import MAX_STATES, TooLargeError
from ._exact import ExactSolver, SteadyState
from ._model import Chance, Element, Network

__all__ = [
    "MAX_STATES",
    "Chance",
    "Element",
    "ExactSolver",
    "Network",
    "SteadyState",
    "TooLargeError",
    "cut_set_estimate",
]
