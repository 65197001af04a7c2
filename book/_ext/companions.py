"""Show the catalogue: each equation on its paper's page, the lists elsewhere, and the data file.

``{paper-equation}`` is an entry, and the role ``{paper-figure}`` marks one of a paper's figures.
``{papers}`` lists the papers. ``{equation-index}`` has a link for each equation of this page's
paper, and ``{verdicts}`` counts them all. ``{equations-judged} damaged sydor-2014`` lists some.
"""

import itertools
import json
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

import equations
from catalogue import PART, VERDICTS, Equation, Evidence, Paper, UnearnedVerdictError, papers
from checked import Typesetting, evidence
from derivations import Line, statements
from docutils import nodes
from numbering import add_label, link, search_entry
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.errors import SphinxError
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util.docutils import SphinxDirective, SphinxRole

_MEANINGS = {
    "holds": "Holds.",
    "definition": "A definition.",
    "approximate": "Approximate.",
    "damaged": "Damaged in our copy.",
    "wrong": "Wrong as it stands.",
}


def _paper_of(env: BuildEnvironment, page: str) -> Paper:
    for paper in papers(Path(env.srcdir)):
        if paper.name == page:
            return paper
    raise SphinxError(f"{page}.md must be listed under “{PART}” in _toc.yml")


def _words(*parts: str | nodes.Node, kind: str = "") -> nodes.paragraph:
    children = (nodes.Text(part) if isinstance(part, str) else part for part in parts)
    return nodes.paragraph("", "", *children, classes=kind.split())


class PaperEquation(Typesetting):
    required_arguments = 1
    has_content = True

    def run(self) -> list[nodes.Node]:
        paper, number = _paper_of(self.env, self.env.docname), int(self.arguments[0])
        name, anchor = f"{paper.short} ({number})", f"eq-{number}"
        add_label(self.env, f"{paper.name}-{anchor}", anchor, f"({number})")
        try:
            equation = Equation.read(number, "\n".join(self.content))
            found = equation.judge()
        except (*equations.PROBLEMS, UnearnedVerdictError) as error:
            self.warn(name, error)
            return []
        title, _ = self.parse_inline(f"({number}) {equation.title}", lineno=self.lineno)
        entry = nodes.section("", nodes.title("", "", *title), ids=[anchor], classes=["entry"])
        year = paper.name.rpartition("-")[2]
        asked_as = (
            f"{who}{word} {what}".strip()
            for who in (paper.short, year, f"{paper.short} {year}", "")
            for word in ("", " equation", " eq.")
            for what in (f"({number})", number)
            if who or word == " equation"
        )
        entry += search_entry(anchor, *asked_as)
        entry += [*self._verdict(equation), self._pointers(paper, equation)]
        entry += self._forms(equation, found)
        return [entry]

    def _forms(self, equation: Equation, found: Evidence) -> nodes.Element:
        forms = nodes.container(classes=["checked"])
        if equation.printed:
            forms += self._system(equation.printed_lines)
        if found.failure:
            how = "Taken as exact" if equation.verdict == "approximate" else "As printed"
            left, right = found.failure.sides
            failure = f"{how}, it fails: at a random point its sides are {left} and {right}."
            forms += _words(failure, kind="fails")
        if equation.corrected:
            label = "Corrected, where it differs:" if equation.printed else "Restored by us:"
            forms += [_words(label, kind="form"), *self._system(_changed_lines(equation))]
        forms += evidence(found.passes, *filter(None, (equation.model, equation.fails_in)))
        return forms

    def _system(self, lines: list[Line]) -> list[nodes.Element]:
        """Here a line's reason, such as "where", stands before it."""
        starts = [at for at, line in enumerate(lines) if line.reason or at == 0]
        shown = []
        for start, end in itertools.pairwise([*starts, len(lines)]):
            if lines[start].reason:
                shown.append(_words(lines[start].reason, kind="form"))
            shown.append(self.steps([Line(line.latex) for line in lines[start:end]]))
        return shown

    def _verdict(self, equation: Equation) -> list[nodes.Node]:
        verdict = nodes.strong(
            text=_MEANINGS[equation.verdict], classes=["verdict", equation.verdict]
        )
        note, problems = self.parse_inline(equation.note.strip(), lineno=self.lineno)
        return [_words(verdict, " ", *note), *problems]

    def _pointers(self, paper: Paper, equation: Equation) -> nodes.Element:
        derived = link(f"{paper.name}-derived-{equation.number}")
        pointers = _words("In the book: ", derived, kind="pointers")
        if function := equation.function:
            code = nodes.literal(text=function.removeprefix("reliability."))
            target = {"refdomain": "py", "reftype": "obj", "reftarget": function, "refwarn": True}
            pointers += [nodes.Text(" · Computed by "), addnodes.pending_xref("", code, **target)]
        return pointers


def _changed_lines(equation: Equation) -> list[Line]:
    """The statements of the corrected form that are not in the printed one, line by line."""
    printed, changed = statements(equation.printed_lines), []
    corrected = iter(statements(equation.corrected_lines))
    is_new = False
    for line in equation.corrected_lines:
        if not line.carries_on:
            is_new = next(corrected) not in printed
        if is_new:
            changed.append(line)
    return changed


class PaperFigure(SphinxRole):
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        paper, anchor = _paper_of(self.env, self.env.docname), f"fig-{self.text}"
        add_label(self.env, f"{paper.name}-{anchor}", anchor, f"Fig. {self.text}")
        asked_as = (
            f"{who}{word} {self.text}"
            for who in ("", f"{paper.short} ")
            for word in ("Fig.", "Fig", "Figure")
        )
        shown = nodes.inline(text=f"Fig. {self.text}", ids=[anchor])
        return [search_entry(anchor, *asked_as), shown], []


def _table(header: Sequence[str], rows: Iterable[Sequence[str | nodes.Node]]) -> nodes.table:
    def row(cells: Sequence[str | nodes.Node]) -> nodes.row:
        return nodes.row("", *(nodes.entry("", _words(cell)) for cell in cells))

    group = nodes.tgroup("", *(nodes.colspec(colwidth=1) for _ in header), cols=len(header))
    group += [nodes.thead("", row(header)), nodes.tbody("", *map(row, rows))]
    return nodes.table("", group, classes=["colwidths-auto"])


def _page(name: str, text: str = "") -> nodes.Element:
    target = {"refdomain": "std", "reftype": "doc", "reftarget": name, "refwarn": True}
    return addnodes.pending_xref("", nodes.inline(text=text), refexplicit=bool(text), **target)


def _list_of_papers(listed: list[Paper]) -> nodes.Element:
    items = (
        _words(
            nodes.strong("", "", _page(paper.name, paper.title)),
            f": {paper.subject} (",
            _page(paper.chapter, "chapter"),
            ")",
        )
        for paper in listed
    )
    return nodes.bullet_list("", *(nodes.list_item("", item) for item in items), classes=["papers"])


def _count_of_verdicts(listed: list[Paper]) -> nodes.Element:
    counts = [Counter(each.verdict for each in paper.equations()) for paper in listed]
    names: list[str | nodes.Node] = [*(_page(paper.name, paper.title) for paper in listed), "All"]
    rows = [
        [name, *(str(count[verdict] or "–") for verdict in VERDICTS), str(count.total())]
        for name, count in zip(names, [*counts, sum(counts, Counter())], strict=True)
    ]
    return _table(["Paper", *map(str.capitalize, VERDICTS), "All"], rows)


def _index(listed: list[Paper]) -> nodes.Element:
    (paper,) = listed
    index = nodes.container(classes=["equation-index"])
    for verdict in VERDICTS:
        numbers = [each.number for each in paper.equations() if each.verdict == verdict]
        if numbers:
            row = _words(nodes.strong(text=verdict.capitalize(), classes=["verdict", verdict]))
            for number in numbers:
                row += [nodes.Text(" "), link(f"{paper.name}-eq-{number}")]
            index += row
    return index


def _judged(listed: list[Paper], verdict: str) -> nodes.Element:
    (paper,) = listed
    row = _words(f"Equations that are {verdict}:")
    for equation in paper.equations():
        if equation.verdict == verdict:
            row += [nodes.Text(" "), link(f"{paper.name}-eq-{equation.number}")]
    return row


_LISTS: dict[str, Callable[..., nodes.Element]] = {
    "papers": _list_of_papers,
    "verdicts": _count_of_verdicts,
    "equation-index": _index,
    "equations-judged": _judged,
}


class _Listing(nodes.Element):  # type: ignore[misc]
    """Stands for a list until the page is written, since the list depends on other pages."""


class Listing(SphinxDirective):
    optional_arguments = 2

    def run(self) -> list[nodes.Node]:
        only = self.env.docname if self.name == "equation-index" else "".join(self.arguments[1:])
        return [_Listing(kind=self.name, only=only, arguments=self.arguments[:1])]


class _FillListings(SphinxPostTransform):
    default_priority = 5  # before the links in them are resolved

    def run(self, **kwargs: Any) -> None:
        for place in list(self.document.findall(_Listing)):
            only = place["only"]
            listed = [_paper_of(self.env, only)] if only else papers(Path(self.env.srcdir))
            place.replace_self(_LISTS[place["kind"]](listed, *place["arguments"]))


def _one_formula(lines: list[Line]) -> str | None:
    return r" \\ ".join(statements(lines)) or None


def _write_data(app: Sphinx, error: Exception | None) -> None:
    if error or app.statuscode:
        return
    entries = [
        {
            "paper": paper.name,
            "number": equation.number,
            "printed": _one_formula(equation.printed_lines),
            "corrected": _one_formula(equation.corrected_lines),
            "verdict": equation.verdict,
            "link": f"{paper.chapter}.html#paper-eq-{equation.number}",
            "function": equation.function,
        }
        for paper in papers(Path(app.srcdir))
        for equation in paper.equations()
    ]
    file = Path(app.outdir, "data/equations.json")
    file.parent.mkdir(exist_ok=True)
    file.write_text(json.dumps(entries, indent=1), "utf-8")


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("paper-equation", PaperEquation)
    app.add_role("paper-figure", PaperFigure())
    for name in _LISTS:
        app.add_directive(name, Listing)
    app.add_post_transform(_FillListings)
    app.connect("build-finished", _write_data)
    return {"parallel_read_safe": True}
