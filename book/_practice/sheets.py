"""Homework for a class, with a worked key: ``make sheets STUDENTS=40 SEED=7``."""

import argparse
import csv
import difflib
import io
import itertools
import re
import sys
import tempfile
from collections.abc import Callable, Iterable, Sequence
from html import escape
from pathlib import Path
from typing import Any, NamedTuple

from reliability.display import number

from . import markup
from .circuits import Circuit
from .kinds import KINDS
from .lots import Audience, KindError, problems
from .problem import (
    FAILURE_RATE,
    HOURS,
    HOURS_A_YEAR,
    PER_YEAR,
    RELIABILITY,
    UNRELIABILITY,
    Kind,
    Problem,
    Question,
    rates_per_year,
)
from .working import DIGITS_GIVEN

FOLDER = Path(__file__).parents[2] / "_build/sheets"
MOST_STUDENTS = 1000
USUAL_KINDS = ("series-parallel", "cuts", "triangle-to-star", "repair-star")
_EXAMPLE = "make sheets STUDENTS=40 SEED=7"
# Excel misreads Greek letters in a CSV file, unless it has a mark that other readers trip on.
_IN_ASCII = str.maketrans({"λ": "lambda", "μ": "mu", "κ": "kappa"})


class Task(NamedTuple):
    kind: Kind[Any]
    problem: Problem


class Sheet(NamedTuple):
    student: int
    tasks: Sequence[Task]


def draw_sheets(students: int, seed: int, kinds: Sequence[Kind[Any]]) -> list[Sheet]:
    """A student's problem depends on neither the size of the class nor the other kinds."""
    streams = [problems(kind, Audience.SHEETS, seed) for kind in kinds]
    return [
        Sheet(student, [Task(kind, next(each)) for kind, each in zip(kinds, streams, strict=True)])
        for student in range(1, students + 1)
    ]


def exact_answers(problem: Problem) -> list[Question]:
    """What the exact solver makes of a problem's network, if it has one."""
    circuit, data = problem.drawn, problem.data
    if not isinstance(circuit, Circuit):
        return []
    if FAILURE_RATE in data:
        exact = circuit.solver.steady_state(rates_per_year(data))
        return [
            Question("exact failure rate", "", exact.failure_rate, PER_YEAR),
            Question("exact mean outage", "", HOURS_A_YEAR / exact.repair_rate, HOURS),
        ]
    p = data.get(RELIABILITY) or {name: 1 - q for name, q in data[UNRELIABILITY].items()}
    exact_q = circuit.unreliability(p)
    return [
        Question("exact reliability", "", 1 - exact_q),
        Question("exact unreliability", "", exact_q),
    ]


def _csv(rows: Iterable[Iterable[object]]) -> str:
    file = io.StringIO()
    csv.writer(file, lineterminator="\n").writerows(rows)
    return file.getvalue()


def _network_file(circuit: Circuit, problem: Problem) -> str:
    header = ["name", "from", "to", *(column.header for column in problem.data)]
    elements = circuit.network.elements
    rows = ([*row, *(x[str(row.name)] for x in problem.data.values())] for row in elements)
    return _csv([header, *rows])


def _key_table(sheets: Sequence[Sheet]) -> str:
    rows: list[list[object]] = [["student", "problem", "quantity", "answer", "unit"]]
    for student, tasks in sheets:
        for kind, problem in tasks:
            named = {f"{letter} {each.symbol}": each for letter, each in markup.lettered(problem)}
            named |= {each.words: each for each in exact_answers(problem)}
            rows += (
                [student, kind.name, name.translate(_IN_ASCII), f"{x.answer:.12g}", x.unit.short]
                for name, x in named.items()
            )
    return _csv(rows)


def _sections(sheet: Sheet, ending: Callable[[Task], str]) -> str:
    """Each bears the sheet's number, in case the printed pages are parted."""
    return "".join(
        f"<section><h2>{place}. {escape(task.kind.title)} <small>sheet {sheet.student}</small></h2>"
        f"{markup.statement(*task)}{ending(task)}</section>"
        for place, task in enumerate(sheet.tasks, start=1)
    )


def _blanks(problem: Problem) -> str:
    return "".join(
        f'<p class="blank"><span>{letter} {markup.text(question.words)}:</span>'
        f'<span class="space"></span>{question.unit.words}</p>'
        for letter, question in markup.lettered(problem)
    )


def _sheet(sheet: Sheet) -> str:
    sections = _sections(sheet, lambda task: _blanks(task.problem))
    return (
        f'<article class="sheet"><h1>Network reliability: sheet {sheet.student}</h1>'
        '<p class="blank">Name: <span class="space" style="width: 80mm"></span></p>'
        f"<p>Show your working on separate paper. {markup.ROUNDING} "
        f"Elements fail independently.</p>{sections}</article>"
    )


def _for_the_marker(problem: Problem) -> str:
    def rough(value: float) -> str:
        return number(value, DIGITS_GIVEN)

    notes = []
    for letter, question in markup.lettered(problem):
        answer, margin = question.answer, question.margin(question.answer)
        least, most = (number(answer + sign * margin, DIGITS_GIVEN + 1) for sign in (-1, 1))
        slips = (f"<li>{rough(x)}: {markup.text(why)}</li>" for why, x in question.slips.items())
        notes.append(
            f'<p>{letter} Accept {least} to {most}.</p><ul class="slips">{"".join(slips)}</ul>'
        )
    if exact := [f"{each.words} {markup.with_unit(each)}" for each in exact_answers(problem)]:
        notes.append(f"<p>For comparison: {'; '.join(exact)}.</p>")
    return "".join(notes)


def _key(sheet: Sheet) -> str:
    sections = _sections(sheet, lambda task: markup.working(*task) + _for_the_marker(task.problem))
    return f'<article class="key"><h1>Key to sheet {sheet.student}</h1>{sections}</article>'


def _document(title: str, articles: Iterable[str]) -> str:
    style = Path(__file__).with_name("sheets.css").read_text("utf-8")
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{title}</title><style>{style}</style></head>"
        f"<body>{''.join(articles)}</body></html>\n"
    )


def class_files(students: int, seed: int, kinds: Sequence[Kind[Any]]) -> dict[str, str]:
    """The text of each file, by its path in the folder."""
    sheets = draw_sheets(students, seed, kinds)
    pages = [_sheet(sheet) for sheet in sheets]
    names = ",".join(kind.name for kind in kinds)
    files = {
        "sheets.html": _document("Homework", pages),
        "key.html": _document("The key", map(_key, sheets)),
        "key.csv": _key_table(sheets),
        "command.txt": f"make sheets STUDENTS={students} SEED={seed} KINDS={names}\n",
    }
    for (student, tasks), page in zip(sheets, pages, strict=True):
        files[f"students/{student}.html"] = _document(f"Homework, sheet {student}", [page])
        for kind, problem in tasks:
            if isinstance(problem.drawn, Circuit):
                files[f"networks/{student}-{kind.name}.csv"] = _network_file(problem.drawn, problem)
    return files


def write(files: dict[str, str], folder: Path) -> Path | None:
    """Fill the folder. If it held anything else, that is moved aside, to the path returned."""
    contents = {folder / name: text.encode() for name, text in files.items()}
    if contents == {file: file.read_bytes() for file in folder.rglob("*") if file.is_file()}:
        return None
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
        new, earlier = Path(scratch, folder.name), None
        for file, content in contents.items():
            draft = new / file.relative_to(folder)
            draft.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(content)
        if folder.exists():
            places = (folder.with_name(f"{folder.name}-earlier-{n}") for n in itertools.count(1))
            earlier = folder.rename(next(place for place in places if not place.exists()))
        new.rename(folder)
    return earlier


def _whole_number(variable: str, given: str, least: int, most: int, wanted: str) -> int:
    if not given.strip():
        raise ValueError(f"{variable} is missing. It is {wanted}, as in: {_EXAMPLE}")
    if not re.fullmatch(r"\s*[0-9]{1,40}\s*", given) or not least <= int(given) <= most:
        raise ValueError(f"{variable} must be {wanted}, not {given!r}.")
    return int(given)


def _kinds(given: str) -> list[Kind[Any]]:
    names = given.lower().replace(",", " ").split() or list(USUAL_KINDS)
    if names == ["all"]:
        return list(KINDS.values())
    for name in names:
        if name not in KINDS:
            near = difflib.get_close_matches(name, KINDS, n=1)
            guess = f" Did you mean {near[0]}?" if near else ""
            raise ValueError(
                f"KINDS has no kind {name!r}.{guess} Give KINDS=all, or some of these, "
                f"with commas between: {', '.join(KINDS)}."
            )
        if names.count(name) > 1:
            raise ValueError(f"KINDS names {name} twice. A sheet has one problem of each kind.")
    return [KINDS[name] for name in names]


def main(arguments: Sequence[str] | None = None, folder: Path = FOLDER) -> None:
    parser = argparse.ArgumentParser(prog="python -m book._practice.sheets", description=__doc__)
    for name in "--students", "--seed", "--kinds":
        parser.add_argument(name, default="")
    given = parser.parse_args(arguments)
    try:
        a_class = f"a whole number from 1 to {MOST_STUDENTS}"
        students = _whole_number("STUDENTS", given.students, 1, MOST_STUDENTS, a_class)
        seed = _whole_number("SEED", given.seed, 0, 10**30 - 1, "a whole number of up to 30 digits")
        kinds = _kinds(given.kinds)
        earlier = write(class_files(students, seed, kinds), folder)
    except (ValueError, KindError, OSError) as error:
        sys.exit(f"No sheets were written. {error}")
    if earlier:
        print(f"The sheets that were there before are now in {earlier}")
    print(f"{folder} has sheets for a class of {students}: {', '.join(k.name for k in kinds)}.")
    print("Print sheets.html. Keep key.html, key.csv and the seed to yourself.")


if __name__ == "__main__":
    main()
