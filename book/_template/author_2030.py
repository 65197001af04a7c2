"""The symbols of the paper and of its chapter."""

from _models.common import solver
from equations import Draw, Symbols


def two_units(draw: Draw) -> Symbols:
    rates, t = {"1": draw(0.1, 2), "2": draw(0.1, 2)}, draw(0.1, 2)
    # The reliability is the exact solver's, and owes nothing to the equations under test.
    reliability = solver("1:S-x 2:x-T", "S", "T").over_time(rates, t).reliability
    return {
        "n": 2,
        "t": t,
        r"\lambda_#": lambda i: rates[str(i)],  # any subscript, also a running one
        "P(t)": reliability,
        "R": reliability,
    }
