from tests import oracles
from tests.book.expected import vasiliu

DOWN = 10 / (2 * 8760 + 10)
SECONDS_DOWN, YEARS_APART = DOWN**2 * 8760 * 3600, 5 / DOWN**2 / 8760
MISTAKEN, TRUE = (1 - 0.9**2) ** 2 * (1 - 0.9**3) ** 2, 1 - vasiliu.EXACT
EACH_DOUBLED = (1 - 0.1**2) ** 3
BREAK_IT = {
    "That is one of {} minimal cuts.": len(oracles.minimal_cuts(oracles.BRIDGE, "A", "B")),
    "With every element at 0.9, the supply survives with the chance {}.": vasiliu.EXACT,
    "The star says {}.": vasiliu.BY_STAR,
}

QUOTES = {
    "both_down * 8760 * 3600": SECONDS_DOWN,
    "1 / spells_a_year": YEARS_APART,
    "each_doubled": EACH_DOUBLED,
    "true / mistaken": TRUE / MISTAKEN,
}
PRINTS = {
    "Down for {} hours a year": DOWN * 8760,
    "With every element at 0.9, R = {}": vasiliu.EXACT,
    "Down for {} seconds a year": SECONDS_DOWN,
    "One spell in {} years": YEARS_APART,
    "A second chain: {}": 1 - (1 - 0.9**3) ** 2,
    "Each doubled: {}": EACH_DOUBLED,
    "Q by the mistake: {}": MISTAKEN,
    "True Q: {}": TRUE,
}
FIGURES = {**BREAK_IT, "feeder": {"SA: 0.2": (), "AT: 0.1": (), "AB: 0.3": ()}}
