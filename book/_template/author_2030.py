"""The symbols of the paper and of its chapter.

A model draws the free values, and returns every symbol's value by its LaTeX. It must get them from
something other than the equations under test. The checker reads ordinary LaTeX, with fractions,
roots, exponentials, logarithms, sums and products. If it cannot, it lists what it accepts.
"""

from _models.common import solver
from equations import Draw, Symbols


def two_units(draw: Draw) -> Symbols:
    rates, t = {"1": draw(0.1, 2), "2": draw(0.1, 2)}, draw(0.1, 2)
    # The reliability is the exact solver's, and owes nothing to the equations under test.
    reliability = solver("1:S-x 2:x-T", "S", "T").over_time(rates, t).reliability
    return {
        "n": 2,
        "t": t,
        r"\lambda_#": lambda i: rates[str(i)],  # the # is any subscript, also a running one
        "P(t)": reliability,
        "R": reliability,
    }
