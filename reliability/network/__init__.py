"""Two-terminal networks of elements that conduct both ways: read, solved and reduced."""

# From a file to a report: _files reads a table into a _model and its values, which _values checks
# once. _solve takes the loads to _exact for the true answer, a few one by one and many together,
# and a single load also to _reduction, for the papers'. _report makes text, JSON or rows of it.

from .._core.chance import Chance
from ._exact.bounds import bounds
from ._exact.cuts import cut_set_estimate
from ._exact.solver import ExactSolver, SteadyState
from ._exact.sweep import MAX_STATES, TooLargeError
from ._exact.weak_points import WeakPoints
from ._files.read import NetworkFile, read_network
from ._files.text import MAX_FILE_BYTES
from ._model import Element, Network
from ._reduction.reduce import reduce
from ._reduction.steps import Reduction, Step
from ._report.solution import Solution
from ._solve import load_table, solve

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
    "WeakPoints",
    "bounds",
    "cut_set_estimate",
    "load_table",
    "read_network",
    "reduce",
    "solve",
]
