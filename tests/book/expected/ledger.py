from tests.book.expected import kovalev_serdyuk as paper

COMPUTED_1985 = [
    paper.QUOTES['ledger["λ43"].computed'],
    *(rate for rates in paper.STEPS.values() for rate in rates),
    paper.METHOD[0] * 8760,
    "none",
]

QUOTES = {}
TABLES = [
    [
        ("reproduced", 25),
        ("consistent", 15),
        ("not reproduced", 1),
        ("misprint", 1),
        ("not checkable", 4),
    ],
    [(value, None) for value in COMPUTED_1985],
    [(0.7076545618, None), (0.7093305273, None), (0.7093305273, None)],
]
