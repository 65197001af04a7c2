"""What each release promised still holds: ``make check-release``."""

import functools
import io
import json
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import griffe
import nbclient
import openpyxl
import pytest
import yaml
from nbformat.v4 import new_code_cell, new_notebook

from tests.helpers import ROOT

FIRST, SECOND = "4e9c2be", "6030509"
_PAPERS = ["vasiliu", "belousenko", "kovalev-serdyuk", "czursinow-kowalow", "sydor"]
CHAPTERS = {FIRST: ["primer", *_PAPERS, "which-method", "own-network"]}
CHAPTERS[SECOND] = [*CHAPTERS[FIRST], "bounds", "reduce-it-yourself"]
# Between them, a release's commands use every flag that it had.
COMMANDS = {
    FIRST: [
        "reproduce --json",
        "solve rates.csv --source S --target T --time 2 --steps",
        "solve rates.csv --source S --target T --time 2 --steps --json",
        "solve repair.csv --source S --target T --max-states 1000 --json",
        "solve odd.csv --source S --target T --column odds=reliability --json",
    ]
}
COMMANDS[SECOND] = [
    *COMMANDS[FIRST],
    "--version",
    "solve repair.csv --source S --target T --cuts 2 --json",
    "solve repair.csv --source S --source A --target B --target T --json",
    "solve repair.csv --source S --json",
    "solve rates.csv --source S --target T --each repair_rate=50 --json",
    "solve rates.xlsx --sheet Lines --source S --target T --time 2 --json",
]
_BRIDGE = ["a,S,A", "b,S,B", "c,A,B", "d,A,T", "e,B,T"]
_COLUMNS = {
    "rates": ("failure_rate", "0.1"),
    "repair": ("failure_rate,repair_rate", "0.1,50"),
    "odd": ("odds", "0.9"),
}
_CELL = re.compile(r"^```\{code-cell\} python\n(?::tags:.*?\n)?(.*?)^```$", re.M | re.S)
# Chapters share a kernel, but only the imports of other packages outlast a chapter.
_START_AFRESH = """
import os, sys
os.chdir({folder!r})
for name in [name for name in sys.modules if name.partition(".")[0] == "reliability"]:
    del sys.modules[name]
%reset -f
"""
each_release = pytest.mark.parametrize("release", CHAPTERS)


@pytest.fixture(scope="session")
def files_of(tmp_path_factory):
    """The folder of a release's files. This needs the repository's history."""

    @functools.cache
    def unpack(release):
        folder = tmp_path_factory.mktemp(release)
        command = ["git", "archive", "--format=zip", release]
        git = subprocess.run(command, cwd=ROOT, capture_output=True)
        if git.returncode:
            pytest.fail(
                f"This checkout lacks a release, commit {release}. Clone the repository with its "
                f"history, or run `git fetch --unshallow`.\ngit said: {git.stderr.decode()}",
                pytrace=False,
            )
        zipfile.ZipFile(io.BytesIO(git.stdout)).extractall(folder)
        return folder

    return unpack


@pytest.fixture(scope="session")
def surface_of(tmp_path_factory):
    """What ``surface.py`` finds in the package of a folder, and what some commands print there."""
    tables = tmp_path_factory.mktemp("tables")
    for name, (headers, values) in _COLUMNS.items():
        rows = [f"name,from,to,{headers}", *(f"{line},{values}" for line in _BRIDGE)]
        (tables / f"{name}.csv").write_text("\n".join(rows), "utf-8")
    workbook = openpyxl.Workbook()
    sheet = workbook.create_sheet("Lines")
    for row in (tables / "rates.csv").read_text("utf-8").splitlines():
        sheet.append(row.split(","))
    workbook.save(tables / "rates.xlsx")

    @functools.cache
    def survey(folder, *commands):
        words = {
            line: [str(tables / w) if Path(w).suffix else w for w in line.split()]
            for line in commands
        }
        script = [sys.executable, Path(__file__).with_name("surface.py")]
        return json.loads(
            subprocess.check_output(script, cwd=folder, input=json.dumps(words), text=True)
        )

    return survey


@pytest.fixture(scope="session")
def run_chapter():
    """Run a chapter's cells in a folder, on the package that is there or else on today's."""
    client = nbclient.NotebookClient(new_notebook(cells=[new_code_cell()]), timeout=300)

    def run(page, folder):
        cells = _CELL.findall(text := page.read_text("utf-8"))
        assert len(cells) == text.count("{code-cell}") > 0
        for source in [_START_AFRESH.format(folder=str(folder)), *cells]:
            client.execute_cell(new_code_cell(source), 0)

    with client.setup_kernel():
        yield run


def broken_signatures(old_folder, new_folder, names):
    old, new = (
        griffe.load("reliability", search_paths=[root], try_relative_path=False).modules_collection
        for root in (old_folder, new_folder)
    )
    # Griffe compares a constant's source text, which may be rewritten; the chapters test its value.
    return {
        re.sub(r"\x1b\[\d+m", "", breakage.explain())  # without its colours
        for module in {name.rpartition(".")[0] for name in names}
        for breakage in griffe.find_breaking_changes(old[module], new[module])
        if breakage.kind != griffe.BreakageKind.ATTRIBUTE_CHANGED_VALUE
    }


def changed_tuples(old, new):
    """Programs unpack a named tuple. One that is not promised by name may be renamed, no more."""
    return [
        f"{name} no longer has just the fields {fields}"
        for name, fields in old.items()
        if fields not in ([new[name]] if name in new else new.values())
    ]


def keys_in(value, path=""):
    if isinstance(value, list):
        return {key for item in value for key in keys_in(item, f"{path}[]")}
    if isinstance(value, dict):
        return {path}.union(*(keys_in(item, f"{path}.{key}") for key, item in value.items()))
    return set() if value is None else {path}


def broken_commands(old, new):
    for line, (status, printed) in old.items():
        assert status == 0, f"The release itself refuses: {line}"
        status_now, printed_now = new[line]
        if status_now != 0:
            yield f"{line}: ends with status {status_now}"
        elif "--json" in line:
            lost = keys_in(json.loads(printed)) - keys_in(json.loads(printed_now))
            yield from (f"{line}: the JSON has lost {key}" for key in sorted(lost))


@pytest.fixture
def broken_promises(files_of, surface_of):
    def compare(release, today, commands):
        old = surface_of(files_of(release), *COMMANDS[release])
        new = surface_of(today, *commands)
        ran = {line: result for line, result in old["commands"].items() if line in commands}
        gone = {*old["names"], *old["flags"]} - {*new["names"], *new["flags"]}
        return [
            *(f"{name} is gone" for name in sorted(gone)),
            *sorted(broken_signatures(files_of(release), today, old["names"])),
            *changed_tuples(old["named tuples"], new["named tuples"]),
            *broken_commands(ran, new["commands"]),
        ]

    return compare


@each_release
def test_names_signatures_named_tuples_and_commands_hold(release, broken_promises):
    broken = broken_promises(release, ROOT, COMMANDS[SECOND])
    assert not broken, "\n".join(broken)


@each_release
def test_these_are_the_releases_chapters_and_flags(release, files_of, surface_of):
    contents = yaml.safe_load((files_of(release) / "book/_toc.yml").read_text("utf-8"))
    assert {each["file"] for each in contents["parts"][0]["chapters"]} == set(CHAPTERS[release])
    used = {
        flag if flag == line else f"{line.split()[0]} {flag}"
        for line in COMMANDS[release]
        for flag in re.findall(r"--[\w-]+", line)
    }
    assert used == set(surface_of(files_of(release), *COMMANDS[release])["flags"])


def copy_with_edits(source, folder, edits):
    """A copy of a folder's package, with each pattern replaced."""
    for file in shutil.copytree(source / "reliability", folder / "reliability").rglob("*.py"):
        text = file.read_text("utf-8")
        for pattern, replacement in edits.items():
            text = re.sub(pattern, replacement, text)
        file.write_text(text, "utf-8")
    return folder


def test_each_kind_of_break_would_be_noticed(files_of, broken_promises, tmp_path):
    breaks = {
        r"\bmax_states\b": ("budget", "(max_states)"),
        r"\bdelta_to_star\b": ("to_star", "nonrepairable.delta_to_star is gone"),
        r"\bminimal_cuts\b": ("cut_sets", "ExactSolver.minimal_cuts"),
        r"def main\(arguments(.*\n)": (r"def main(words\1    arguments = words\n", "(arguments)"),
        r"(?s)(class SteadyState\(NamedTuple.*?)\n\n\n": (
            r"\1\n    more: int = 0\n\n\n",
            "SteadyState no longer",
        ),
        r'"--steps",': ('"--working", dest="steps",', "solve --steps is gone"),
        r'"--sheet",': (
            '"--sheet", type=int,',
            "Lines --source S --target T --time 2 --json: ends",
        ),
        r'"exact":': ('"true":', "the JSON has lost .exact"),
    }
    edits = {pattern: replacement for pattern, (replacement, _) in breaks.items()}
    edits |= {'"--max-states",': '"--max-states", dest="budget",'}
    broken = copy_with_edits(files_of(SECOND), tmp_path, edits)
    report = "\n".join(broken_promises(SECOND, broken, COMMANDS[SECOND][1:]))
    assert [sign for _, sign in breaks.values() if sign not in report] == [], report


def test_a_private_package_promises_nothing(files_of, broken_promises, tmp_path):
    edits = {r"\bSTATIC_PAGE\b": "ON_THE_SITE", r"\b_hands_on\b": "_handled"}
    changed = copy_with_edits(files_of(SECOND), tmp_path, edits)
    (changed / "reliability/display/_hands_on").rename(changed / "reliability/display/_handled")
    assert broken_promises(SECOND, changed, []) == []


@pytest.mark.parametrize(
    ("release", "name"), [(release, name) for release in CHAPTERS for name in CHAPTERS[release]]
)
def test_a_downloaded_chapter_still_runs(release, name, files_of, run_chapter, tmp_path):
    run_chapter(files_of(release) / f"book/{name}.md", tmp_path)


def test_a_chapter_that_no_longer_runs_would_be_noticed(files_of, run_chapter, tmp_path):
    copy_with_edits(files_of(SECOND), tmp_path, {r"\bparallel\b": "renamed"})
    with pytest.raises(nbclient.exceptions.CellExecutionError, match="parallel"):
        run_chapter(files_of(SECOND) / "book/primer.md", tmp_path)
