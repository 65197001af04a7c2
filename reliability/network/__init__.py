"""Two-terminal networks of elements that conduct both ways: read, solved and reduced."""

from ._cuts import cut_set_estimate
from ._diagram import MAX_STATES, TooLargeError
from ._exact import ExactSolver, SteadyState
from ._model import Chance, Element, Network
from ._read import NetworkFile, read_network
from ._reduce import reduce
from ._solve import Solution, solve
from ._steps import Reduction, Step
from ._table import MAX_FILE_BYTES

__all__ = [
    "MAX_FILE_BYTES",
    "MAX_STATES",
    "Chance",
    "Element",
    "ExactSolver",
    "Network",
    "NetworkFile",
    "Reduction",
    "Solution",
    "SteadyState",
    "Step",
    "TooLargeError",
    "cut_set_estimate",
    "read_network",
    "reduce",
    "solve",
]
