"""The papers and their equations, read from the companion pages, and how a verdict is earned.

The one list of papers is the part *The papers* of ``_toc.yml``. Each page there describes its
paper at its top, and has a ``paper-equation`` block for each equation, with the fields of
``Equation``.
"""

import dataclasses
import functools
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import yaml
from derivations import Line, check, lines_of
from equations import Comparison, FalseEquationError

PART = "The papers"
VERDICTS = ("holds", "definition", "approximate", "damaged", "wrong")
_BLOCK = re.compile(r"^```\{paper-equation\} (\d+)\n(.*?)^```$", re.M | re.S)
# The list of papers is asked for at every equation.
_parsed = functools.cache(yaml.safe_load)


class UnearnedVerdictError(ValueError):
    """An entry is incomplete, or its evidence does not give the verdict that it states."""


class Evidence(NamedTuple):
    #: Where the printed form fails, if it should.
    failure: Comparison | None
    #: What the form that should pass was seen to satisfy.
    passes: list[Comparison]


@dataclasses.dataclass(frozen=True)
class Equation:
    number: int
    #: A few words on what it gives.
    title: str
    verdict: str
    #: The model in which the equation is true, once it is corrected.
    model: str
    #: LaTeX, a line for each equation of a system. None if our copy cannot be read.
    printed: str | None = None
    #: Each piece of the printed form that is at fault, and what should stand there.
    mend: Mapping[str, str] = dataclasses.field(default_factory=dict)
    #: Lines that the corrected form adds. If nothing is printed, that is all of it.
    supply: str = ""
    #: The model in which the printed form is false, if that is not ``model``.
    fails_in: str = ""
    #: The public function that computes it.
    function: str | None = None
    note: str = ""

    @classmethod
    def read(cls, number: int, text: str) -> "Equation":
        try:
            return cls(number, **yaml.safe_load(text))
        except (TypeError, yaml.YAMLError) as error:
            fields = ", ".join(field.name for field in dataclasses.fields(cls)[1:])
            raise UnearnedVerdictError(f"{error}. An entry is YAML, with: {fields}") from None

    @property
    def corrected(self) -> str | None:
        """Made from the printed form, so that the two can differ in nothing else."""
        if not self.mend and not self.supply:
            return None
        text = (self.printed or "").strip()
        for fault, cure in self.mend.items():
            if fault not in text:
                raise UnearnedVerdictError(f"the printed form has no “{fault}” to mend")
            text = text.replace(fault, cure)
        return f"{text}\n{self.supply}".strip()

    @property
    def printed_lines(self) -> list[Line]:
        return lines_of((self.printed or "").splitlines())

    @property
    def corrected_lines(self) -> list[Line]:
        return lines_of((self.corrected or "").splitlines())

    def judge(self) -> Evidence:
        """Test the forms, and raise an error unless they bear out the verdict."""
        self._check_the_entry()
        passes = check(self.corrected_lines or self.printed_lines, self.model)
        if not self.printed or self.verdict in ("holds", "definition"):
            return Evidence(None, passes)
        model = self.fails_in or self.model
        try:
            check(self.printed_lines, model)
        except FalseEquationError as error:
            return Evidence(error.comparison, passes)
        raise UnearnedVerdictError(f"it is called {self.verdict}, but it holds in {model}")

    def _check_the_entry(self) -> None:
        if self.verdict not in VERDICTS:
            raise UnearnedVerdictError(f"“{self.verdict}” is none of {', '.join(VERDICTS)}")
        if (self.verdict in ("damaged", "wrong")) != bool(self.corrected):
            raise UnearnedVerdictError("mend and supply go with damaged or wrong, which need one")
        if not self.printed and self.verdict != "damaged":
            raise UnearnedVerdictError("an equation with no printed form can only be damaged")


class Paper(NamedTuple):
    #: The companion page's name, which is also the paper's in the ledger.
    name: str
    #: The page's title: the authors and the year.
    title: str
    #: What a reader calls it in "Belousenko (9)".
    short: str
    #: What it is about, in a few words.
    subject: str
    #: The page that works through it.
    chapter: str
    #: The text of each equation's entry, by its number.
    entries: Mapping[int, str]

    def equations(self) -> list[Equation]:
        return [Equation.read(number, text) for number, text in self.entries.items()]


def _paper(book: Path, name: str) -> Paper:
    text = (book / f"{name}.md").read_text("utf-8")
    head = re.match(r"---\n(.*?)\n---\n\s*# (.*?)\n", text, re.S)
    entries = {int(number): entry for number, entry in _BLOCK.findall(text)}
    try:
        about: dict[str, Any] = _parsed(head[1])["paper"] if head else {}
        return Paper(name, head[2] if head else "", entries=entries, **about)
    except (KeyError, TypeError):
        raise ValueError(
            f"{name}.md is listed under “{PART}”, so it must begin with “paper:” and its short, "
            "subject and chapter, and then its title. See book/_template."
        ) from None


def papers(book: Path) -> list[Paper]:
    parts = _parsed((book / "_toc.yml").read_text("utf-8"))["parts"]
    pages = [page for part in parts if part.get("caption") == PART for page in part["chapters"]]
    return [_paper(book, page["file"]) for page in pages]
