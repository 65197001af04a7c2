from tests.book.expected import Labelled, belousenko
from tests.book.expected import kovalev_serdyuk as paper

# The places in the paper, and the notes, speak of figures, equations and elements by number.
WORDS = ["Quantity, and where", "Verdict"]
# No comparison gives these two verdicts.
MISPRINTS = [paper.PRINTED_43]
NOT_CHECKABLE = [paper.PRINTED_DIFFERENCE, *belousenko.PRINTED.values()]
COUNTS = {
    **{name: paper.VERDICTS[name] for name in ("reproduced", "consistent", "not reproduced")},
    "misprint": len(MISPRINTS),
    "not checkable": len(NOT_CHECKABLE),
}

TABLES = {
    "Both papers together": list(COUNTS.values()),
    "Rates are per hour": Labelled(
        WORDS,
        [
            (paper.PRINTED_43, paper.IMPLIED_43),
            *(
                pair
                for name, rates in paper.STEPS.items()
                for pair in zip(paper.PRINTED[name], rates, strict=True)
            ),
            (paper.PRINTED_PER_YEAR, paper.METHOD[0] * 8760),
            paper.PRINTED_DIFFERENCE,
        ],
    ),
    "The reliability after 2000 hours": Labelled(
        WORDS,
        [
            (belousenko.PRINTED["exact"], belousenko.exact(2000)),
            (belousenko.PRINTED["method"], belousenko.cubic(2000)),
            (belousenko.PRINTED["graph"], belousenko.cubic(2000)),
        ],
    ),
}
