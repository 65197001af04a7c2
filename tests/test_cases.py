"""Networks with answers from elsewhere, in the folders that RELIABILITY_CASES names.

The folders are parted as in PATH. Without the variable, the folder is our own tests/cases.
Each has an expected.json that lists its cases: a `file`, the `args` of `solve`, and any of

    exact                  values of the exact answer
    targets                the same, for each load
    probability            the exact reliability or availability
    unreliability_within   past the budget, an interval that ours must overlap, at under 1% wide
    minimal_cuts           all the minimal cuts
    warns                  words that one warning has
    refused                words of the error, with exit 2; beside `exact`, either outcome is right
    or_warns               words of a warning, with which any answer is right too
"""

import itertools
import json
import os
import warnings
from pathlib import Path

import pytest

from reliability.__main__ import main
from reliability.network import ExactSolver, read_network
from tests.helpers import ROOT, close

CHECKS = {
    "exact",
    "targets",
    "probability",
    "unreliability_within",
    "minimal_cuts",
    "warns",
    "refused",
    "or_warns",
}
REMARKS = {"file", "args", "credit", "today"}


def all_cases():
    named = os.environ.get("RELIABILITY_CASES", "").split(os.pathsep)
    for folder in [Path(name).resolve() for name in named if name] or [ROOT / "tests" / "cases"]:
        for case in json.loads((folder / "expected.json").read_text(encoding="utf-8")):
            yield pytest.param(folder / case["file"], case, id=f"{folder.name}/{case['file']}")


def assert_figures(found, expected):
    for key, value in expected.items():
        assert found[key] == close(value, rel=1e-7 if key == "mttf" else 1e-9), key


def has_words(message, words):
    return all(word in message for word in words)


def a_line_has(messages, words):
    return any(has_words(line, words) for line in messages.splitlines())


def minimal_cuts(path, arguments):
    flags = list(itertools.pairwise(arguments))
    columns, each = (
        dict(value.rsplit("=", 1) for flag, value in flags if flag == wanted)
        for wanted in ("--column", "--each")
    )
    source, target, sheet = map(dict(flags).get, ("--source", "--target", "--sheet"))
    with warnings.catch_warnings(action="ignore"):
        found = read_network(path, source, target, columns=columns, each=each, sheet=sheet)
    return ExactSolver(found.network).minimal_cuts()


@pytest.mark.parametrize(("path", "case"), list(all_cases()))
def test_a_case_gets_what_is_expected_of_it(path, case, capsys):
    assert case.keys() & CHECKS, "the case expects nothing"
    assert case.keys() <= CHECKS | REMARKS, "the case has a key that nothing checks"
    status = main(["solve", str(path), *case["args"], "--json"])
    out, err = capsys.readouterr()

    if status == 0 and "or_warns" in case and a_line_has(err, case["or_warns"]):
        return
    if "refused" in case and (status != 0 or "exact" not in case):
        assert status == 2
        assert has_words(err, case["refused"]), err
        return
    assert status == 0, err
    answer = json.loads(out)
    if "exact" in case:
        assert_figures(answer["exact"], case["exact"])
    for target, expected in case.get("targets", {}).items():
        assert_figures(answer["targets"][target]["exact"], expected)
    if "probability" in case:
        key = "reliability" if "reliability" in answer["exact"] else "availability"
        assert_figures(answer["exact"], {key: case["probability"]})
    if "unreliability_within" in case:
        (low, high), (least, most) = answer["bounds"]["unreliability"], case["unreliability_within"]
        assert max(low, least) <= min(high, most)
        assert high < 1.01 * low
    if "warns" in case:
        assert a_line_has(err, case["warns"]), err
    if "minimal_cuts" in case:
        cuts = minimal_cuts(path, case["args"])
        assert sorted(map(sorted, cuts)) == sorted(map(sorted, case["minimal_cuts"]))
