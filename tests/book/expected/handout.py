from tests.book.expected import kovalev_serdyuk as paper

ARMS = "49", "50", "51", "62", "63", "64", "65", "66", "67"

TABLES = {
    "The paper's data": list(paper.AS_PRINTED.items()),
    "The paper's results": [*((arm, paper.PRINTED[arm]) for arm in ARMS), paper.PRINTED["all"]],
}
