"""`make sheets`, as a lecturer uses it."""

import csv
import json
import os
import subprocess
import sys

import pytest
from bs4 import BeautifulSoup

from book._practice import sheets
from book._practice.kinds import KINDS
from reliability.__main__ import main as command
from tests import oracles
from tests.helpers import ROOT, close


def make(folder, students="3", seed="7", kinds="series-parallel,repair"):
    sheets.main([f"--students={students}", f"--seed={seed}", f"--kinds={kinds}"], folder)
    return contents(folder)


def contents(folder):
    files = (file for file in folder.rglob("*") if file.is_file())
    return {file.relative_to(folder).as_posix(): file.read_text("utf-8") for file in files}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class") / "sheets"
    make(folder, kinds="all")
    return folder


@pytest.fixture(scope="module")
def key(folder):
    header, *rows = csv.reader((folder / "key.csv").read_text("ascii").splitlines())
    assert header == ["student", "problem", "quantity", "answer", "unit"]
    key = {}
    for student, problem, quantity, answer, _ in rows:
        key.setdefault(f"{student}-{problem}", {})[quantity] = float(answer)
    return key


def test_every_network_file_solves_to_the_keys_exact_answer(folder, key, capsys):
    files = {file.stem: file for file in (folder / "networks").iterdir()}
    assert set(files) == {f"{n}-{kind}" for n in "123" for kind in KINDS if kind != "trees"}
    for name, file in files.items():
        assert command(["solve", str(file), "--source=S", "--target=T", "--json"]) == 0
        printed = capsys.readouterr()
        exact, answers = json.loads(printed.out)["exact"], key[name]
        if "exact failure rate" in answers:
            found = exact["failure_rate"], 8760 / exact["repair_rate"]
            assert found == close(
                [answers["exact failure rate"], answers["exact mean outage"]], 1e-9
            )
        else:
            found = exact["reliability"], exact["unreliability"]
            assert found == close(
                [answers["exact reliability"], answers["exact unreliability"]], 1e-9
            )


def test_the_key_answers_what_the_printed_sheet_shows(folder, key):
    page = BeautifulSoup((folder / "sheets.html").read_text("utf-8"), "html.parser")
    for student, sheet in enumerate(page.select("article"), start=1):
        rows, p = [], {}
        for row in sheet.section.select("tbody tr"):
            name, ends = row.th.text.split(", ")
            rows.append((name, *ends.split("–")))
            p[name] = float(row.td.text)
        answer = key[f"{student}-series-parallel"]["(a) R"]
        assert answer == close(oracles.reliability(rows, "S", "T", p), 1e-9)
    assert student == 3


def test_a_sheet_has_circuits_and_gives_nothing_away(folder, key):
    page = BeautifulSoup((folder / "students/2.html").read_text("utf-8"), "html.parser")
    assert len(page.select("section figure svg")) == len(KINDS)
    assert not page.select(".line, .answers, .slips, [data-marking], script")
    assert "seed" not in page.body.text.lower()
    worked = BeautifulSoup((folder / "key.html").read_text("utf-8"), "html.parser")
    assert all(len(section.select(".line")) >= 3 for section in worked.select("section"))
    answer = key["2-series-parallel"]["(a) R"]
    assert f"{answer:.4f}" in worked.select("article")[1].select_one(".answers").text


def test_a_seed_gives_the_same_files_in_another_process(tmp_path):
    code = (
        "import sys, pathlib, book._practice.sheets as s;"
        "s.main(['--students=1', '--seed=7', '--kinds=cuts,buses'], pathlib.Path(sys.argv[1]))"
    )
    env = os.environ | {"PYTHONHASHSEED": "1"}
    subprocess.run([sys.executable, "-c", code, tmp_path / "there"], cwd=ROOT, env=env, check=True)
    assert contents(tmp_path / "there") == make(tmp_path / "here", "1", kinds="cuts,buses")


def test_no_two_students_share_their_data_and_late_ones_change_nothing(tmp_path):
    def networks(name, **arguments):
        files = make(tmp_path / name, **arguments)
        return {path: text for path, text in files.items() if path.startswith("networks")}

    large, small = networks("a", students="40"), networks("b", kinds="repair")
    assert len(set(large.values())) == 80
    assert small.items() <= large.items()
    assert not set(networks("c", seed="8").values()) & set(large.values())


def test_an_earlier_class_is_kept_aside(tmp_path, capsys):
    folder = tmp_path / "sheets"
    first = make(folder)
    assert make(folder) == first
    assert list(tmp_path.iterdir()) == [folder]
    second = make(folder, students="1")
    assert "students/2.html" not in second
    assert "sheets-earlier-1" in capsys.readouterr().out
    make(folder, seed="8")
    assert [contents(tmp_path / f"sheets-earlier-{n}") for n in (1, 2)] == [first, second]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"students": ""}, "STUDENTS is missing"),
        *(({"students": x}, "from 1 to 1000, not") for x in ("0", "-3", "2.5", "forty", "1001")),
        ({"seed": ""}, "SEED is missing"),
        ({"seed": "autumn"}, "SEED must be a whole number"),
        ({"seed": "9" * 5000}, "SEED must be a whole number"),
        ({"kinds": "cuts,tree"}, "no kind 'tree'. Did you mean trees"),
        ({"kinds": "cuts cuts"}, "names cuts twice"),
    ],
)
def test_a_bad_argument_gets_a_plain_message_and_nothing_is_lost(tmp_path, arguments, message):
    (tmp_path / "key.csv").write_text("last year's")
    with pytest.raises(SystemExit, match=f"No sheets were written.*{message}"):
        make(tmp_path, **arguments)
    assert contents(tmp_path) == {"key.csv": "last year's"}


def test_the_manual_names_the_usual_kinds_and_every_file(folder):
    manual = (ROOT / "book/homework.md").read_text("utf-8")
    assert f"`{','.join(sheets.USUAL_KINDS)}`" in manual
    assert all(f"`{entry.name}" in manual for entry in folder.iterdir())
