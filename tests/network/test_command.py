import json
import sys
import threading
import tomllib

import pytest

from reliability.__main__ import main
from reliability._cli import solve as solve_command
from reliability._cli import terminal
from reliability.network import read_network
from tests.helpers import ROOT, close

PAIR = "name,from,to,reliability\na,S,T,0.9\nb,S,T,0.8\n"
AGEING = "from,to,failure_rate (1/h)\nS,T,0.5\n"
REPAIRED = "from,to,failure_rate (1/yr),repair_time (h)\nS,T,2,10\n"


@pytest.fixture
def run(tmp_path, capsys):
    def run(text, *arguments):
        path = tmp_path / "network.csv"
        if text is not None:
            path.write_text(text, encoding="utf-8")
        try:
            status = main(["solve", str(path), "--source", "S", "--target", "T", *arguments])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


def strict(text):
    return json.loads(text, parse_constant=pytest.fail)


def test_json_without_repair(run):
    status, out, err = run(PAIR, "--json")
    both = pytest.approx({"reliability": 0.98, "unreliability": 0.02})
    assert (status, strict(out), err) == (0, {"exact": both, "reduction": both}, "")


def test_json_with_repair(run):
    both = {
        "availability": 876 / 878,
        "unavailability": 2 / 878,
        "failure_frequency": 2 * 876 / 878,
        "failure_rate": 2,
        "repair_rate": 876,
    }
    answer = strict(run(REPAIRED, "--json")[1])
    both = pytest.approx(both)
    assert answer == {"exact": both, "reduction": both, "time_unit": "yr"}


def test_what_is_infinite_or_undefined_is_null(run):
    assert strict(run(AGEING, "--time", "1", "--json")[1])["exact"]["mttf"] == close(2)
    never = AGEING.replace("0.5", "0")
    assert strict(run(never, "--time", "1", "--json")[1])["exact"]["mttf"] is None
    assert strict(run(REPAIRED.replace(",2,", ",0,"), "--json")[1])["exact"]["repair_rate"] is None


def test_past_the_budget_there_is_a_plain_warning(run):
    status, out, err = run(PAIR, "--json", "--max-states", "1")
    assert (status, strict(out)["exact"]) == (0, None)
    assert strict(out)["reduction"]["reliability"] == close(0.98)
    assert err.startswith("warning: ")
    assert err.endswith("unchecked\n")
    assert err.count("\n") == 1


def test_a_stuck_reduction_is_null_and_says_why(run):
    bridge = "from,to,reliability\nS,C,.9\nS,D,.9\nC,D,.9\nC,T,.9\nD,T,.9\nC,,.9\n"
    status, out, err = run(bridge, "--json")
    assert (status, strict(out)["reduction"]) == (0, None)
    assert "stuck" in err


def test_the_report_states_its_unit_and_shows_steps_on_request(run):
    assert "Time is in yr" in run(REPAIRED)[1]
    assert "Times are in h" in run(AGEING, "--time", "3")[1]
    assert "parallel" not in run(PAIR)[1]
    assert "1. parallel [Vasiliu (2); exact]" in run(PAIR, "--steps")[1]
    assert len(strict(run(PAIR, "--steps", "--json")[1])["steps"]) == 1


def test_columns_can_be_named(run):
    text = PAIR.replace("reliability", "n=3")
    out = run(text, "--column", "n=3=unreliability", "--json")[1]
    assert strict(out)["exact"]["unreliability"] == close(0.72)


def test_after_a_command_python_is_advised_in_its_own_terms(run, tmp_path):
    assert "--column THEIRS=OURS" in run("from,to,odds\nS,T,0.9\n")[2]
    with pytest.raises(ValueError, match=r"name it with columns={'THEIRS': 'OURS'}"):
        read_network(tmp_path / "network.csv", "S", "T")


@pytest.mark.parametrize(
    ("text", "arguments", "cause"),
    [
        (None, [], "network.csv"),
        (PAIR.replace("0.8", "1.5"), [], "row 3"),
        (PAIR, ["--target", "U"], "nearest"),
        (PAIR, ["--time", "1"], "--time is only for"),
        (AGEING, [], "give --time"),
        (AGEING, ["--time", "nan"], "time must be"),
        (AGEING, ["--time", "soon"], "--time"),
        (PAIR, ["--column", "name"], "THEIRS=OURS"),
        (PAIR, ["--column", "name=from", "--column", "name=to"], "two meanings"),
        (PAIR, ["--each", "0.9"], "COLUMN=VALUE"),
        ("from,to\nS,T\n", [], "--each COLUMN=VALUE"),
        (AGEING, ["--each", "μ (1/h)=fast"], "--each 'μ (1/h)=fast': 'fast' is not a number"),
        (PAIR, ["--each", "unreliability=0.1"], "leave it out with --column reliability=unused"),
        (PAIR, ["--sheet", "Lines"], "--sheet is only for"),
        (PAIR, ["--max-states", "0"], "at least 1"),
    ],
)
def test_bad_input_gets_one_plain_message(run, text, arguments, cause):
    status, out, err = run(text, *arguments)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert err.startswith("error: ")
    assert cause in err


def test_a_terminal_shows_progress_only_on_a_long_run(run, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr(terminal, "QUIET_SECONDS", 3600)
    assert run(PAIR)[2] == ""

    shown, solve = threading.Event(), solve_command.solve_loads

    def until_shown(*arguments, **options):
        assert shown.wait(60)
        return solve(*arguments, **options)

    monkeypatch.setattr(sys.stderr, "flush", shown.set)
    monkeypatch.setattr(terminal, "QUIET_SECONDS", 0)
    monkeypatch.setattr(solve_command, "solve_loads", until_shown)
    err = run(PAIR)[2]
    assert err.startswith("\rsolving: ")
    assert err.endswith(" \r")


def test_each_gives_every_row_a_column(run):
    out = run("from,to\nS,T\nS,T\n", "--each", "reliability=0.9", "--json")[1]
    assert strict(out)["exact"]["unreliability"] == close(0.01)


def test_the_version_is_the_projects(capsys):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"{project['name']} {project['version']}\n"
