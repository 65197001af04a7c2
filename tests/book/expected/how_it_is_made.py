from tests.book.expected import Declared

MEASURED = Declared("a benchmark's measurements, and its account of how it took them")

TABLES = dict.fromkeys(
    [
        "The exact solver beside two other packages",
        "The interval on generated meshes",
        "The command line on ordinary networks",
        "The terms and the time",
        "Measured by make benchmark",
    ],
    MEASURED,
)
FIGURES = dict.fromkeys(
    [
        "These figures are from make benchmark",
        "The command line on ordinary networks",
        "How this was measured",
        "Measured by make benchmark",
    ],
    MEASURED,
)
