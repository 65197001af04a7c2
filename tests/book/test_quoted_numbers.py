"""Each number that a page computes, against its own independent value in expected/."""

import importlib
import pkgutil
import re

import pytest

from tests.book import expected
from tests.book.pages import PAGES, built, source
from tests.book.pairing import KINDS, declaration, faults_of, label_columns, pair
from tests.book.results import results_on

MODULES = {module.name for module in pkgutil.iter_modules(expected.__path__)}
# The value lies exactly halfway, so both are right: 2e-4 × 3e-4 × (1/0.1 + 1/0.08) = 1.35e-6.
HALFWAY = [{"b and c: 1.3×10⁻⁶", "b and c: 1.4×10⁻⁶"}]
RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
# Written apart from the reader's pattern, so that a number which that one misses is changed too.
_NUMBER = re.compile(
    rf"(?<![\w#.])(?!1/[a-z])(?P<sign>[-−+]?)(?P<digits>\d(?:[\d.]|,(?=\d))*(?<=\d))"
    rf"(?P<power>e[-+]?\d+|×10⁻?[{RAISED}]+)?"
)


def module_of(name):
    return re.sub(r"\W", "_", name)


@pytest.fixture(scope="module", params=[name for name in PAGES if "{code-cell}" in source(name)])
def page(request):
    """A page's name, its results and their expectations."""
    name, found = request.param, {}
    if module_of(name) in MODULES:
        found = vars(importlib.import_module(f"{expected.__name__}.{module_of(name)}"))
    return name, results_on(built(name), source(name)), {k: found.get(k, {}) for k in KINDS}


def test_every_computed_number_is_the_expected_one(page):
    name, results, expectations = page
    if faults := faults_of(results, expectations):
        heading = f"book/{name}.md, against tests/book/expected/{module_of(name)}.py:"
        pytest.fail("\n- ".join([heading, *faults]), pytrace=False)


def _neighbours(text, figures="0123456789"):
    """The text with its last digit one higher, and one lower."""
    return [text[:-1] + figures[(figures.index(text[-1]) + step) % 10] for step in (1, -1)]


def changes_of(text):
    """The text with one number changed: in its last digit, its sign or its exponent."""
    for number in _NUMBER.finditer(text):
        sign, digits, power = number.groups("")
        changed = [sign + other + power for other in _neighbours(digits)]
        changed.append(("" if sign in ("-", "−") else "−") + digits + power)
        if power:
            others = _neighbours(power, RAISED) if power[-1] in RAISED else _neighbours(power)
            changed += [sign + digits + other for other in others]
        elif digits.strip("0."):
            changed += [sign + digits + other for other in ("e1", "e-1")]
        yield from (text[: number.start()] + new + text[number.end() :] for new in changed)


def spoiled(result, labels):
    """Each text before and after a change, and the result that has the change."""
    for i, row in enumerate(result.rows):
        for j in set(range(len(row))) - labels:
            for text in changes_of(row[j]):
                rows = *result.rows[:i], (*row[:j], text, *row[j + 1 :]), *result.rows[i + 1 :]
                yield {row[j], text}, result._replace(rows=rows)


def test_a_change_to_any_number_is_caught(page):
    _, results, expectations = page
    for result in results:
        # A result with a fault of its own fails the test above.
        if not declaration(result, expectations) and not pair(result, expectations).faults:
            changes = list(spoiled(result, label_columns(result, expectations)))
            assert changes, result
            passed = [texts for texts, new in changes if not pair(new, expectations).faults]
            unseen = [texts for texts in passed if texts not in HALFWAY]
            assert not unseen, "both texts pass: if the value is exactly between, add to HALFWAY"


def test_every_module_of_expectations_has_its_page():
    assert {module_of(name) for name in PAGES if "{code-cell}" in source(name)} >= MODULES
