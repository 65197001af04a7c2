"""The formulas of five papers on network reliability, and an exact solver to judge them.

Each formula takes floats, numpy arrays, mpmath numbers or sympy expressions. The
subpackages ``network``, ``papers`` and ``display`` are imported on request.
"""

from . import branching, nonrepairable, repairable

__all__ = ["branching", "nonrepairable", "repairable"]
