"""All the loads from one sweep, busbars with many branches, and the table as data."""

import csv
import io
import itertools
import math
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from reliability.__main__ import main
from reliability._cli import solve as solve_command
from reliability.network import (
    Chance,
    ExactSolver,
    Network,
    _solve,
    _values,
    load_table,
    read_network,
    solve,
)
from reliability.network._exact.every_load import EveryLoad
from reliability.repairable import Rates
from tests import oracles
from tests.helpers import ROOT, close

NODES = st.sampled_from("abcdef")
POWERS_OF_TEN = st.integers(-9, 3).map(lambda power: Fraction(10) ** power)
FEEDER = """\
name,from,to,failure_rate (1/yr),repair_time (h)
T1,S,M,0.02,400
T2,S,M,0.02,400
bus,M,,0.01,4
cable,M,=1+1,0.5,10
spur,S,far,2,5
"""


@st.composite
def networks(draw):
    """With loops, islands, parallel lines, several sources and nodes that fail."""
    lines = draw(st.lists(st.tuples(NODES, NODES), min_size=2, max_size=6))
    nodes = sorted({node for line in lines for node in line})
    buses = draw(st.lists(st.sampled_from(nodes), max_size=2))
    sources = draw(st.lists(st.sampled_from(nodes), min_size=1, max_size=3, unique=True))
    loads = [node for node in nodes if node not in sources]
    assume(loads)
    rows = [(i, *ends) for i, ends in enumerate([*lines, *((bus, None) for bus in buses)])]
    return rows, sources, loads


def at_once(rows, sources, loads, values, time=None):
    network = Network(rows, sources, loads[0])
    found = EveryLoad(network, loads, 10**6).answers(_values.checked(network, values, time))
    everything = {row[0] for row in rows}
    assert list(found) == [x for x in loads if oracles.connected(rows, sources, x, everything)]
    return found.items()


@settings(max_examples=60)
@given(networks(), st.data())
def test_one_sweep_keeps_the_digits_of_tiny_chances(case, data):
    rows, sources, _ = case
    odds = {name: data.draw(POWERS_OF_TEN) for name, *_ in rows}
    chances = {name: Chance(float(1 / (1 + x)), float(x / (1 + x))) for name, x in odds.items()}
    for load, (exact, _) in at_once(*case, chances):
        true = oracles.reliability(rows, sources, load, {n: 1 / (1 + x) for n, x in odds.items()})
        assert exact == close((true, 1 - true))


@settings(max_examples=60)
@given(networks(), st.data())
def test_one_sweep_carries_the_frequency_along(case, data):
    rows, sources, _ = case
    repairs = {name: Fraction(10) ** data.draw(st.integers(-2, 2)) for name, *_ in rows}
    rates = {name: Rates(mu * data.draw(POWERS_OF_TEN) / 10, mu) for name, mu in repairs.items()}
    for load, (exact, _) in at_once(*case, rates):
        assert exact == close(oracles.steady_state(rows, sources, load, rates), rel=1e-8)


@settings(max_examples=30)
@given(networks(), st.data())
def test_one_sweep_gives_each_mean_life(case, data):
    rows, sources, _ = case
    rates = {name: data.draw(st.sampled_from([0.01, 1.0, 30.0])) for name, *_ in rows}
    for load, (_, life) in at_once(*case, rates, time=1):
        assert life == close(oracles.mttf(rows, sources, load, rates), rel=1e-10)


def test_a_load_that_never_fails_spoils_no_other():
    rows = oracles.rows_of("a:S-A b:A-B")
    found = at_once(rows, ["S"], ["A", "B"], {"a": 0.0, "b": 0.5}, time=1)
    assert [life for _, (_, life) in found] == [math.inf, close(2)]


def test_a_ring_is_swept_once_and_not_once_a_load(monkeypatch):
    monkeypatch.setattr(_solve, "build_diagram", pytest.fail)
    table = load_table(Network.from_graph(nx.cycle_graph(200), 0, 1), 0.999)
    by_two_chains = [(1 - 0.999**i) * (1 - 0.999 ** (200 - i)) for i in range(1, 200)]
    found = {row["load"]: row["unreliability"] for row in table}
    assert [found[i] for i in range(1, 200)] == close(by_two_chains, rel=1e-10)


def test_a_block_past_the_budget_leaves_the_loads_before_it_exact():
    mesh = nx.grid_2d_graph(5, 5)
    mesh.add_edges_from(itertools.pairwise(["S", *"abcde", (0, 0)]))
    network, loads = Network.from_graph(mesh, "S", "a"), [*"abcde", (4, 4)]
    with pytest.warns(UserWarning, match=r"no exact answer for \(4, 4\)"):
        found = _solve.solve_loads(network, _values.checked(network, 0.9), loads, max_states=200)
    assert found["e"].exact.reliability == close(0.9**5)
    lower, upper = found[4, 4].bounds
    assert lower.reliability <= 0.9**6 * oracles.grid_reliability(5, 0.9) <= upper.reliability


@pytest.mark.parametrize(
    ("branch", "p_of_one"),
    [(oracles.rows_of("1:A-C 2:C-D 3:D-B"), 0.1**3), (oracles.BRIDGE, 0.02152)],
)
def test_a_hundred_branches_between_two_busbars_need_few_states(branch, p_of_one):
    rows = [
        ((i, name), *(end if end in "AB" else (i, end) for end in ends))
        for i in range(100)
        for name, *ends in branch
    ]
    solver = ExactSolver(Network(rows, "A", "B"), max_states=10_000)
    assert solver.unreliability(0.1) == close((1 - p_of_one) ** 100, rel=1e-10)


def test_an_unknown_unit_of_time_is_refused_by_name():
    with pytest.raises(ValueError, match=r"time_unit must be one of .*yr, not 'years'"):
        load_table(Network(oracles.BRIDGE, "A", "B"), Rates(2, 876), time_unit="years")


def test_values_are_checked_once_and_a_diagram_is_built_once(monkeypatch):
    calls = []

    def counted(module, name):
        function = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *given: calls.append(name) or function(*given))

    counted(_values, "by_name")
    counted(_solve, "build_diagram")
    solution = solve(Network(oracles.BRIDGE, "A", "B"), Rates(1, 1000), cuts=2)
    assert calls == ["by_name", "build_diagram"]
    assert len(solution.weak_points.minimal_cuts) == 2


@pytest.fixture
def run(tmp_path, capsys):
    def run(*arguments, status=0):
        (tmp_path / "feeder.csv").write_text(FEEDER, "utf-8")
        assert main(["solve", str(tmp_path / "feeder.csv"), "--source", "S", *arguments]) == status
        return capsys.readouterr()

    return run


def true_row(load, without=()):
    rows, rates = [], {}
    for name, start, end, failure, hours in list(csv.reader(FEEDER.splitlines()))[1:]:
        if name not in without:
            rows.append((name, start, end or None))
            rates[name] = Fraction(failure), 8760 / Fraction(hours)
    _, down, _, failure, repair = oracles.steady_state(rows, "S", load, rates)
    return close([failure, 8760 / repair, 8760 * down])


def test_the_csv_is_the_table_with_units_and_a_name_stays_text(run):
    table = pd.read_csv(io.StringIO(run("--csv").out))
    headers = ["load", "failure rate (1/yr)", "outage duration (h)", "outage time (h/yr)", "remark"]
    assert list(table) == headers
    assert list(table["load"]) == ["'=1+1", "far", "M"]
    for load, (_, *figures, _) in zip(["=1+1", "far", "M"], table.values, strict=True):
        assert figures == true_row(load)
    assert run("--csv", "--target", "M").out.splitlines()[1:] == run("--csv").out.splitlines()[3:]


def test_load_table_goes_into_a_data_frame():
    file = read_network(io.StringIO(FEEDER), "S", "M")
    table = pd.DataFrame(load_table(file.network, file.values, time_unit=file.time_unit))
    assert list(table["load"]) == ["M", "=1+1", "far"]
    assert list(table.iloc[1, 1:4]) == true_row("=1+1")
    (row,) = load_table(file.network, 0.5, ["far"], time=2)
    assert list(row.values()) == ["far", close(1 / math.e), close(1 - 1 / math.e), close(2), ""]


def test_past_the_budget_a_row_has_an_interval_in_columns_of_its_own(run):
    table = pd.read_csv(io.StringIO(run("--csv", "--max-states", "10").out), index_col="load")
    far, beyond = table.loc["far"], table.loc["'=1+1"]
    assert list(far[:3]) == true_row("far")
    assert math.isnan(beyond["failure rate (1/yr)"])
    assert beyond["least outage time (h/yr)"] <= 5.04 <= beyond["most outage time (h/yr)"]
    assert beyond["remark"].startswith("past the budget")


def test_without_takes_an_element_out(run):
    _, (_, *figures, _) = csv.reader(
        run("--csv", "--target", "M", "--without", "T1").out.splitlines()
    )
    assert list(map(float, figures)) == true_row("M", without=["T1"])
    assert "Out of service: T1." in run("--without", "T1").out


@pytest.mark.parametrize("out", [["T1", "T2"], ["bus"], ["M"]])
def test_a_load_that_maintenance_cuts_off_keeps_its_row(run, out):
    report, warning = run("--csv", *(word for name in out for word in ("--without", name)))
    assert [row[-1] for row in csv.reader(report.splitlines())][1:] == ["no path", "", "no path"]
    assert "no path joins a source to '=1+1', 'M'" in warning


def test_a_cut_off_load_adds_no_element_to_the_report(run):
    def count(report):
        return int(re.search(r"elements: (\d+)", report)[1])

    report = run("--target", "far", "--without", "spur").out
    assert count(report) == count(run().out) - 1
    assert "(cut off)" not in report


def test_a_dense_mesh_keeps_the_greedy_order():
    # The other order needs over three times this budget.
    ExactSolver(Network.from_graph(nx.complete_graph(11), 0, 10), max_states=500_000)


def test_one_loads_report_leads_with_the_engineers_figures_and_can_skip_the_reduction(run):
    lines = run("--target", "far").out.splitlines()
    assert lines[3].split() == ["far", "2", "5", "9.989"]
    assert "reduction" in " ".join(lines)
    assert "reduction" not in run("--target", "far", "--exact-only").out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--without", "T3"], "no element or node 'T3' to take out; the nearest names are 'T2'"),
        (["--target", "M", "--steps", "--exact-only"], "neither --exact-only nor --csv"),
        (["--csv", "--cuts", "2"], "no place for --cuts"),
    ],
)
def test_a_wrong_question_is_refused(run, arguments, cause):
    assert cause in run(*arguments, status=2).err


@pytest.mark.parametrize(
    ("stop", "status", "words"),
    [(KeyboardInterrupt, 130, "interrupted"), (MemoryError, 1, "memory")],
)
def test_a_run_that_is_stopped_says_so_in_one_line(run, monkeypatch, stop, status, words):
    def stopped(*_):
        raise stop

    monkeypatch.setattr(solve_command, "solve_loads", stopped)
    out, err = run(status=status)
    assert (out, err.count("\n")) == ("", 1)
    assert words in err


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="it needs Linux's always-full device")
def test_a_full_disk_gets_one_line():
    with open("/dev/full", "w") as full:
        command = [sys.executable, "-m", "reliability", "reproduce"]
        result = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True, cwd=ROOT)
    assert result.returncode == 1
    assert result.stderr == "error: the answer could not be written: No space left on device\n"
