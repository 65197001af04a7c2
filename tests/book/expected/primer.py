from tests import oracles
from tests.book.expected import vasiliu

DOWN = 10 / (2 * 8760 + 10)
BREAK_IT = {
    "That is one of {} minimal cuts.": len(oracles.minimal_cuts(oracles.BRIDGE, "A", "B")),
    "With every element at 0.9, the supply survives with the chance {}.": vasiliu.EXACT,
    "The star says {}.": vasiliu.BY_STAR,
}

PRINTS = {
    "Down for {} hours a year": DOWN * 8760,
    "With every element at 0.9, R = {}": vasiliu.EXACT,
}
FIGURES = {**BREAK_IT, "feeder": {"Sx: 0.2": (), "xT: 0.1": (), "xy: 0.3": ()}}
