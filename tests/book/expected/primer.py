import math

DOWN = 10 / (2 * 8760 + 10)
MISTAKEN = 0.19**2 * 0.271**2

QUOTES = {
    "five_years.reliability": math.exp(-2.5),
    "cable.unavailability * year": DOWN * 8760,
    "both_down * year * 3600": DOWN**2 * 8760 * 3600,
    "1 / spells_a_year": 5 / DOWN**2 / 8760,
    "second_chain": 1 - 0.271**2,
    "each_doubled": 0.99**3,
    "mistaken": MISTAKEN,
    "true": 0.02152,
    "true / mistaken": 0.02152 / MISTAKEN,
}
TABLES = []
