"""Two-terminal networks of elements that conduct both ways, and their exact solution."""

from ._cuts import cut_set_estimate
from ._diagram import MAX_STATES, TooLargeError
from ._exact import ExactSolver, SteadyState
from ._model import Chance, Element, Network
from ._reduce import reduce
from ._solve import Solution, solve
from ._steps import Reduction, Step

__all__ = [
    "MAX_STATES",
    "Chance",
    "Element",
    "ExactSolver",
    "Network",
    "Reduction",
    "Solution",
    "SteadyState",
    "Step",
    "TooLargeError",
    "cut_set_estimate",
    "reduce",
    "solve",
]
