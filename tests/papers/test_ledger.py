import dataclasses
import json
import os
import subprocess
import sys

import pytest

from reliability.__main__ import main
from reliability.papers import PAPERS, PrintedNumber, Verdict, kovalev_serdyuk, reproduce

ELEMENTS = [49, 50, 51, *range(62, 78)]
CONSISTENT = "λ68 μ69 λ70 λ71 λ73 μ73 λ74 μ74 λ75 μ75 μ76 λ77 μ77"
VERDICTS_1985 = {
    **{f"{symbol}{n}": "reproduced" for n in ELEMENTS for symbol in "λμ"},
    **dict.fromkeys(CONSISTENT.split(), "consistent"),
    "λ62": "not reproduced",
    "λ of the system": "consistent",
    "λ of the system, per year": "consistent",
    "μ of the system": "reproduced",
    "λ43": "misprint",
    "difference from its reference [6], %": "not checkable",
}


def test_every_verdict_of_the_1985_paper():
    findings = [number.check() for number in kovalev_serdyuk.LEDGER]
    assert len(findings) == 41 + 2
    assert {f.quantity: f.verdict for f in findings} == VERDICTS_1985


def test_a_finding_carries_its_entry_and_the_computed_value():
    finding = PrintedNumber("author-2030", "R", "Table 1", "0.98", lambda: 0.9801).check()
    assert (finding.paper, finding.quantity, finding.where) == ("author-2030", "R", "Table 1")
    assert (finding.printed, finding.computed) == ("0.98", 0.9801)


def test_a_note_stands_beside_exactly_the_numbers_that_need_one():
    for finding in reproduce():
        assert bool(finding.note) == (finding.verdict != "reproduced"), finding
        assert finding.note != "No cause is recorded."


@pytest.mark.parametrize(
    ("printed", "inputs", "verdict"),
    [
        ("2.47", ["1.23"], "reproduced"),
        ("2.46", ["1.23"], "consistent"),
        ("2.485", ["1.23"], "not reproduced"),  # 2 × 1.24, and one unit, reach 2.481
        ("2.479", ["1.23"], "consistent"),
        ("2.479", [1.234], "not reproduced"),  # given data has no slack
        ("2.470", [1.234], "not reproduced"),  # a printed zero is a digit
    ],
)
def test_how_a_verdict_is_earned(printed, inputs, verdict):
    number = PrintedNumber("p", "x", "here", printed, lambda: 2.468, lambda x: 2 * x, inputs)
    assert number.check().verdict == verdict


@pytest.mark.parametrize(
    ("computed", "verdict"),
    [
        (2.4649, "not reproduced"),
        (2.4651, "reproduced"),
        (2.4749, "reproduced"),
        (2.4751, "not reproduced"),
    ],
)
def test_reproduced_means_that_it_rounds_to_the_printed_digits(computed, verdict):
    assert (f"{computed:.2f}" == "2.47") == (verdict == "reproduced")
    assert PrintedNumber("p", "x", "here", "2.47", lambda: computed).check().verdict == verdict


@pytest.mark.parametrize("computed", [2.5, 3.5])
def test_a_tie_may_be_rounded_either_way(computed):
    assert PrintedNumber("p", "x", "here", "3", lambda: computed).check().verdict == "reproduced"


@pytest.mark.parametrize(
    ("printed", "verdict"),
    [
        ("218", "not reproduced"),
        ("219", "consistent"),
        ("261", "consistent"),
        ("262", "not reproduced"),
    ],
)
def test_consistent_means_one_unit_on_the_input_and_one_on_the_result(printed, verdict):
    # A printed 12 stands for 11 to 13, and twenty times that is 220 to 260.
    number = PrintedNumber("p", "x", "here", printed, lambda: 240, lambda x: 20 * x, ["12"])
    assert number.check().verdict == verdict


def test_a_miss_with_no_step_and_no_note_says_so():
    finding = PrintedNumber("p", "x", "here", "1", lambda: 2).check()
    assert (finding.verdict, finding.note) == ("not reproduced", "No cause is recorded.")


def test_what_a_paper_prints_cannot_be_changed():
    with pytest.raises(dataclasses.FrozenInstanceError):
        PrintedNumber("p", "x", "here", "1", lambda: 2).printed = "2"


def test_a_number_with_nothing_to_judge_it_by_is_refused():
    with pytest.raises(ValueError, match="x needs a computation or a declared verdict"):
        PrintedNumber("p", "x", "here", "1", None).check()


def test_a_declared_verdict_needs_evidence_and_cannot_claim_success():
    with pytest.raises(ValueError, match="without evidence"):
        PrintedNumber("p", "x", "here", "1", None, declared=Verdict.MISPRINT).check()
    with pytest.raises(ValueError, match="never declared"):
        PrintedNumber("p", "x", "here", "1", None, declared=Verdict.REPRODUCED).check()


def run(*arguments, **environment):
    command = [sys.executable, "-m", "reliability", "reproduce", *arguments]
    env = os.environ | environment
    return subprocess.run(
        command, capture_output=True, encoding="utf-8", check=True, env=env
    ).stdout


def test_the_command_line():
    rows = {row["quantity"]: row for row in json.loads(run("--json"))}
    assert rows["λ67"] == {
        "paper": "kovalev-serdyuk-1985",
        "quantity": "λ67",
        "where": "Fig. 2a, by (4)",
        "printed": "4.2e-9",
        "computed": pytest.approx(3.42e-5 * 6.51e-6 * (1 / 0.147 + 1 / 0.0829), abs=1e-22),
        "verdict": "reproduced",
        "note": "",
    }
    assert "25 reproduced, 15 consistent, 1 not reproduced, 1 misprint" in run()
    assert "2.07e-6" in run(PYTHONIOENCODING="ascii")


def test_every_printed_number_is_listed_under_its_own_paper():
    assert all(number.paper == name for name in PAPERS for number in PAPERS[name])


@pytest.mark.parametrize(
    ("start", "paper", "count"),
    [
        ("b", "belousenko-1997", 3),
        ("Kovalev", "kovalev-serdyuk-1985", 43),
        ("kovalev-serdyuk-1985", "kovalev-serdyuk-1985", 43),
    ],
)
def test_the_start_of_a_name_picks_a_paper(capsys, start, paper, count):
    assert main(["reproduce", "--paper", start, "--json"]) == 0
    assert [row["paper"] for row in json.loads(capsys.readouterr().out)] == [paper] * count
    main(["reproduce", "--paper", start])
    text = capsys.readouterr().out
    assert [name for name in PAPERS if name in text] == [paper]


@pytest.mark.parametrize("paper", ["vasiliu-2019", "czursinow-kowalow-1993", "sydor-2014"])
def test_a_paper_without_numbers_points_to_its_equations(capsys, paper):
    pointer = f"{paper} prints no numbers. The book judges its equations in {paper}.html.\n"
    assert main(["reproduce", "--paper", paper[:3]]) == 0
    assert capsys.readouterr() == (pointer, "")
    assert main(["reproduce", "--paper", paper[:3], "--json"]) == 0
    assert capsys.readouterr() == ("[]\n", pointer)
    main(["reproduce"])
    assert pointer in capsys.readouterr().out


@pytest.mark.parametrize(("start", "cause"), [("serdyuk", "no paper's"), ("", "more than one")])
def test_an_unknown_or_ambiguous_paper_is_refused_with_the_names(capsys, start, cause):
    with pytest.raises(SystemExit, match="2"):
        main(["reproduce", "--paper", start])
    out, message = capsys.readouterr()
    assert (out, message.count("\n")) == ("", 1)
    assert all(part in message for part in (cause, *PAPERS))
