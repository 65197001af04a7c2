from tests.book.expected import Declared

MEASURED = Declared("a benchmark's measurements, and its account of how it took them")

TABLES = FIGURES = dict.fromkeys(
    [
        "The exact solver beside two other packages",
        "The interval on generated meshes",
        "The command line on ordinary networks",
        "The terms and the time",
        "The pages with explorers",
        "The circuits that a reader handles",
    ],
    MEASURED,
)
