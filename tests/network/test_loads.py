"""The command line's several sources, several loads and cuts, against enumeration."""

import json
import math
from fractions import Fraction

import pytest

from reliability.__main__ import main
from reliability.network import Network
from reliability.network._exact import weak_points
from reliability.network._solve import solve_loads
from reliability.network._values import checked
from reliability.repairable import Rates
from tests import oracles
from tests.helpers import close
from tests.oracles import rows_of

ROWS = rows_of("a:G-B10 b:G-B2 c:B10-B2 d:H-B2 e:B2-C f:B10-C spur:C-D G:G")
NAMES = [name for name, *_ in ROWS]
SOURCES = ["--source", "G", "--source", "H"]
RATES = {name: Rates(Fraction(i), Fraction(8760, 90 * i + 7)) for i, name in enumerate(NAMES, 1)}
P = {name: Fraction(100 - 3 * i, 100) for i, name in enumerate(NAMES, 1)}


def table(header, cells):
    lines = [f"{name},{start},{end or ''},{cells(name)}" for name, start, end in ROWS]
    return "\n".join([f"name,from,to,{header}", *lines, ""])


REPAIRED = table(
    "failure_rate (1/yr),repair_time (h)", lambda n: f"{RATES[n].failure},{8760 / RATES[n].repair}"
)
UNREPAIRED = table("reliability", lambda name: float(P[name]))


@pytest.fixture
def run(tmp_path, capsys):
    def run(text, *arguments, status=0):
        path = tmp_path / "network.csv"
        path.write_text(text, encoding="utf-8")
        assert main(["solve", str(path), *arguments]) == status
        out, err = capsys.readouterr()
        return json.loads(out, parse_constant=pytest.fail) if "--json" in arguments else out, err

    return run


def row_of(report, first_cell):
    return next(row[1:] for row in map(str.split, report.splitlines()) if row[:1] == [first_cell])


def test_with_no_target_every_other_node_is_a_load(run):
    answer, err = run(REPAIRED, *SOURCES, "--json")
    assert (list(answer), list(answer["targets"]), err) == (
        ["targets", "time_unit"],
        ["B2", "B10", "C", "D"],
        "",
    )
    for load, found in answer["targets"].items():
        true = oracles.steady_state(ROWS, ["G", "H"], load, RATES)
        assert list(found["exact"].values()) == close(true)


def test_loads_keep_the_order_given_and_one_keeps_its_report(run):
    answer, _ = run(UNREPAIRED, *SOURCES, "--target", "D", "--target", "C", "--json")
    assert list(answer["targets"]) == ["D", "C"]
    one, _ = run(UNREPAIRED, *SOURCES, "--target", "C", "--json")
    assert list(one) == ["exact", "reduction"]
    assert one["exact"] == answer["targets"]["C"]["exact"]
    assert one["exact"]["reliability"] == close(oracles.reliability(ROWS, ["G", "H"], "C", P))
    assert run(UNREPAIRED, *SOURCES, "--target", "C")[0].startswith("From G or H to C ")


@pytest.mark.parametrize(
    ("columns", "cells", "arguments", "expected"),
    [
        ("failure_rate (1/yr),repair_time (h)", "2,10", [], [2, 10, 8760 * 2 / 878]),
        ("failure_rate (1/h),repair_time (d)", "0.001,2", [], [8.76, 48, 8760 * 48 / 1048]),
        ("failure_rate,repair_rate", "2,500", [], [2, 1 / 500, 2 / 502]),
        ("unreliability", "1e-12", [], [1, 1e-12]),
        ("failure_rate", "0.5", ["--time", "2"], [math.exp(-1), 1 - math.exp(-1), 2]),
    ],
)
def test_the_table_has_the_columns_that_the_units_allow(run, columns, cells, arguments, expected):
    report, _ = run(f"from,to,{columns}\nS,T,{cells}\n", "--source", "S", *arguments)
    assert list(map(float, row_of(report, "T"))) == close(expected, rel=5e-4)
    assert ("(h/yr)" in report) == ("(" in columns)


def test_the_report_on_one_load_has_its_row_too(run):
    every, one = run(REPAIRED, *SOURCES)[0], run(REPAIRED, *SOURCES, "--target", "C")[0]
    assert row_of(one, "C") == row_of(every, "C")


def test_a_load_that_is_cut_off_or_past_the_budget_loses_no_other(run):
    text = REPAIRED + "near,H,N,1,10\nisland,X,Y,1,10\n"
    arguments = [*SOURCES, "--max-states", "10", "--cuts", "2"]
    answer, err = run(text, *arguments, "--json")
    loads = answer["targets"]
    assert loads["N"]["exact"]["failure_rate"] == close(1)
    assert (loads["C"]["exact"], loads["C"]["cuts"]) == (None, None)
    assert loads["C"]["bounds"] == {"unavailability": [0, 1]}
    assert "bounds" not in loads["N"]
    assert (loads["X"]["exact"]["availability"], loads["X"]["cuts"]) == (0, None)
    cut_off, past_the_budget = err.splitlines()
    assert "only a wide guaranteed interval" in past_the_budget
    assert cut_off == "warning: no path joins a source to 'X', 'Y'"
    assert "--max-states" in past_the_budget
    assert "'C'" in past_the_budget
    report, _ = run(text, *arguments)
    assert " ".join(row_of(report, "C")) == "– – 0 to 8760 past the budget, wide"
    assert row_of(report, "X") == ["–", "inf", "8760", "no", "path"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--target", "C", "--target", "B3"], "the target 'B3' is not a node"),
        (["--target", "C", "--target", "H"], "same node, 'H'"),
        (["--source", "K"], "the source 'K' is not a node"),
        (["--steps"], "give one --target"),
        (["--cuts", "0"], "at least 1"),
        (["--max-states", "0"], "at least 1"),
    ],
)
def test_a_wrong_question_is_refused(run, arguments, cause):
    out, err = run(REPAIRED, *SOURCES, *arguments, status=2)
    assert not out
    assert cause in err


@pytest.mark.parametrize(
    ("text", "p"),
    [(UNREPAIRED, P), (REPAIRED, {n: mu / (lam + mu) for n, (lam, mu) in RATES.items()})],
)
def test_shares_are_those_of_enumeration(run, text, p):
    def down(**fixed):
        return 1 - oracles.reliability(ROWS, ["G", "H"], "C", p | fixed)

    found = run(text, *SOURCES, "--target", "C", "--cuts", "3", "--json")[0]["cuts"]
    assert found == run(text, *SOURCES, "--cuts", "3", "--json")[0]["targets"]["C"]["cuts"]
    cuts = [cut for cut in oracles.minimal_cuts(ROWS, ["G", "H"], "C") if len(cut) <= 3]
    assert {frozenset(cut["elements"]): cut["share"] for cut in found["minimal_cuts"]} == {
        cut: close(math.prod(1 - p[name] for name in cut) / down()) for cut in cuts
    }
    assert {each["element"]: each["share"] for each in found["weakest_elements"]} == {
        name: close(1 - down(**{name: 1}) / down()) for name in NAMES if name != "spur"
    }
    for listed in found["minimal_cuts"], found["weakest_elements"]:
        shares = [each["share"] for each in listed]
        assert shares == close(sorted(shares, reverse=True))


def test_the_element_that_fails_most_often_need_not_cost_most_time(run):
    text = "name,from,to,failure_rate (1/yr),repair_time (h)\nline,S,M,3,1\ncable,M,T,1,12\n"
    arguments = ["--source", "S", "--target", "T", "--cuts", "1"]
    elements = run(text, *arguments, "--json")[0]["cuts"]["weakest_elements"]
    assert [(each["element"], each["share_of_outages"]) for each in elements] == [
        ("cable", close(1 / 4)),
        ("line", close(3 / 4)),
    ]
    of_time = 12 / (3 + 12 + 3 * 12 / 8760)
    heading = ["share", "of", "outage", "time", "share", "of", "outages", "weakest", "element"]
    lines = [line.split() for line in run(text, *arguments)[0].splitlines()]
    assert lines.index([f"{of_time:.2%}", "25%", "cable"]) == lines.index(heading) + 1


@pytest.mark.parametrize(
    ("rows", "arguments", "words"),
    [
        ("S,T,.9\nS,T,.9", [], "There is no minimal cut up to order 1."),
        ("S,T,1", [], "No one element's failure changes the answer."),
        ("S,A,.9\nB,T,.9", [], "No cuts are listed, since no path joins"),
        ("S,T,.9\nS,T,.9", ["--max-states", "1"], "since there is no exact answer"),
        ("S,0,.9\n24,T,.9" + "".join(f"\n{i},{i + 1},.9" for i in range(24)), [], "and 6 more"),
    ],
)
def test_the_report_says_what_it_does_not_list(run, rows, arguments, words):
    text, terminals = f"from,to,reliability\n{rows}\n", ["--source", "S", "--target", "T"]
    assert words in run(text, *terminals, "--cuts", "1", *arguments)[0]
    assert "cuts" in run(text, *terminals, "--cuts", "1", *arguments, "--json")[0]


def test_too_many_cuts_stop_at_the_highest_order_that_fits(run, monkeypatch):
    arguments = [*SOURCES, "--target", "D", "--cuts", "99", "--json"]
    every = oracles.minimal_cuts(ROWS, ["G", "H"], "D")
    answer, err = run(UNREPAIRED, *arguments)
    assert (answer["cuts"]["order"], len(answer["cuts"]["minimal_cuts"])) == (99, len(every))
    assert "too many" not in err

    monkeypatch.setattr(weak_points, "MOST_CUTS", 5)
    answer, err = run(UNREPAIRED, *arguments)
    found = {frozenset(cut["elements"]) for cut in answer["cuts"]["minimal_cuts"]}
    assert set() < found == {cut for cut in every if len(cut) <= answer["cuts"]["order"]} < every
    assert "too many" in err


def test_progress_runs_once_through_all_the_loads():
    shares = []

    def note(done, total):
        shares.append(done / total)

    network = Network(ROWS, "G", "C")
    solve_loads(network, checked(network, 0.9), ["C", "D"], progress=note)
    assert shares == sorted(shares)
    assert {0.5, 1} <= set(shares)


@pytest.mark.parametrize("targets", [[], ["--target", "T"]])
def test_the_report_says_how_each_column_was_read(run, targets):
    text = "from,to,λ (%/km/yr),Length (m),MTTR (min),note\nS,T,5,2000,600,new\n"
    report, _ = run(text, "--source", "S", *targets)
    lines = [" ".join(line.split()) for line in report.splitlines() if line.startswith("'")]
    assert lines == [
        "'from' from 'S' in row 2",
        "'to' to 'T' in row 2",
        "'λ (%/km/yr)' failure_rate '5' in row 2 is 0.05 per km per yr",
        "'MTTR (min)' repair_time '600' in row 2 is 10 h, or a rate of 876 per yr",
        "'Length (m)' length '2000' in row 2 is 2 km",
    ]


def test_a_time_sets_aside_a_column_that_only_might_be_of_repair(run):
    answer, err = run("from,to,MTBF (h),MDT (h)\nS,T,4,1", "--source", "S", "--time", "2", "--json")
    assert answer["targets"]["T"]["exact"]["reliability"] == close(math.exp(-0.5))
    assert "never repaired" in err


def test_a_leaf_called_null_is_a_load_but_several_are_empty_cells(run):
    text = "from,to,reliability\nS,A,0.5\nA,null,0.5\n"
    report, err = run(text, "--source", "S")
    assert (row_of(report, "A"), row_of(report, "null")) == (["0.5", "0.5"], ["0.25", "0.75"])
    assert "'null' is taken as a load" in err
    assert "'null' is no node" in run(text + "S,null,0.5", "--source", "S", status=2)[1]


@pytest.mark.parametrize("options", [[], ["--target", "T", "--steps"], ["--json"]])
def test_a_name_cannot_command_the_terminal(options, tmp_path, capsys):
    name = "A\x1b[2J\x07\x9b\u202e"
    (path := tmp_path / "names.csv").write_text(
        f"from,to,reliability\nS,{name},0.5\n{name},T,0.5\n", encoding="utf-8"
    )
    assert main(["solve", str(path), "--source", "S", "--cuts", "1", *options]) == 0
    printed = "".join(capsys.readouterr())
    assert "1b[2J" in printed
    assert printed.replace("\n", "").isprintable()
