r"""The ``checked`` directive: equations that are tested as they are typeset, and numbered.

    ```{checked} bridge.triangle
    :box:
    p_a = \sqrt{P_{ab}\,P_{ca} / P_{bc}} [eq-square-roots: 17–19]
    ```

The argument names a model in ``book/_models``, and ``:box:`` marks a result. ``derivations`` says
how the lines are written.
"""

import inspect
import re
from pathlib import Path
from typing import Any, ClassVar

import catalogue
import equations
from derivations import Line, aligned, check, lines_of, model_named, runs, statements, trials_of
from docutils import nodes
from docutils.parsers.rst import directives
from folds import folded
from numbering import add_label, chapter_number, link, search_entry
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective


def evidence(comparisons: list[equations.Comparison], *models: str) -> nodes.Element:
    """The fold under a checked block. The first model is the one in which it passed."""
    count = len(trials_of(models[0]))
    where = f"at {count} random points. At the last" if count > 1 else "for the example. In order"
    sources = "\n\n".join(inspect.getsource(model_named(name)) for name in models)
    body = [
        nodes.paragraph(
            text=f"The build read these very lines, and tested each relation {where}, it found:"
        ),
        nodes.literal_block(text="\n".join(map(str, comparisons)), language="text"),
        nodes.paragraph(text="The symbols had their values from this code:"),
        nodes.literal_block(text=sources, language="python"),
    ]
    return folded("check", [nodes.Text("checked")], body)


class Typesetting(SphinxDirective):
    """A directive that shows the lines of a derivation."""

    def steps(self, lines: list[Line]) -> nodes.Element:
        steps = nodes.container(classes=["steps"])
        for latex, line in zip(aligned(lines), lines, strict=True):
            formula = nodes.math_block(
                latex, latex, docname=self.env.docname, number=None, nowrap=False
            )
            steps += formula
            if line.reason:
                reason, _ = self.parse_inline(line.reason, lineno=self.lineno)
                steps += nodes.paragraph("", "", *reason, classes=["reason"])
            if line.name:
                steps += self._number(line, formula)
            elif line.repeats:
                steps += nodes.paragraph("", "", link(line.repeats), classes=["number"])
        return steps

    def _number(self, line: Line, formula: nodes.Element) -> nodes.Element:
        """Make the formula a target, and give its number and the paper's, to stand beside it."""
        page, count = self.env.docname, self.env.new_serialno("numbered equation") + 1
        if not (chapter := chapter_number(self.env, page)):
            raise self.error(f"only a chapter numbers its equations: write [see {line.name}]")
        number = f"({chapter}.{count})"
        formula["ids"].append(line.name)
        add_label(self.env, line.name, line.name, number)
        shown = nodes.paragraph("", "", link(line.name), classes=["number"])
        shown += search_entry(line.name, number, f"equation {number}")
        if line.in_the_paper:
            shown += self._in_the_paper(line, formula, number)
        return shown

    def _in_the_paper(self, line: Line, formula: nodes.Element, number: str) -> nodes.Element:
        listed = catalogue.papers(Path(self.env.srcdir))
        paper = next((each for each in listed if each.chapter == self.env.docname), None)
        if not paper:
            raise self.error(f"no page under “{catalogue.PART}” in _toc.yml names this chapter")
        for each in line.in_the_paper:
            formula["ids"].append(f"paper-eq-{each}")
            add_label(self.env, f"{paper.name}-derived-{each}", f"paper-eq-{each}", number)
        shown = nodes.inline("", "paper", classes=["in-the-paper"])
        for first, text in runs(line.in_the_paper):
            shown += [nodes.Text(" "), link(f"{paper.name}-eq-{first}", text)]
        return shown

    def warn(self, what: str, error: Exception) -> None:
        logging.getLogger(__name__).warning(f"{what}: {error}", location=self.get_location())


class Checked(Typesetting):
    required_arguments = 1
    has_content = True
    option_spec: ClassVar[dict[str, Any]] = {"box": directives.flag}

    def run(self) -> list[nodes.Node]:
        model, lines = self.arguments[0], lines_of(self.content)
        block = nodes.container("", self.steps(lines), classes=["checked", *self.options])
        found = []
        for statement in statements(lines):
            try:
                found += check([Line(statement)], model)
            except equations.PROBLEMS as error:
                self.warn(self._name_of(statement, lines), error)
                return [block]
        block += evidence(found, model)
        return [block]

    def _name_of(self, statement: str, lines: list[Line]) -> str:
        labels = self.env.domaindata["std"]["labels"]
        named = (line.name for line in lines if line.name and line.latex in statement)
        return next((f"equation {labels[name][2]}, {name}" for name in named), "a checked line")


def _keep_punctuation_with_its_formula(app: Sphinx, tree: nodes.document) -> None:
    # A browser may break a line at the edge of a formula, and strand the comma after it.
    for formula in list(tree.findall(nodes.math)):
        parent = formula.parent
        index = parent.index(formula)
        following = parent[index + 1] if index + 1 < len(parent) else None
        if isinstance(following, nodes.Text) and (marks := re.match(r"[.,;:?)]+", following)):
            glued = nodes.inline("", "", formula, nodes.Text(marks[0]), classes=["unbroken"])
            parent[index : index + 2] = [glued, nodes.Text(following[marks.end() :])]


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("checked", Checked)
    app.connect("doctree-read", _keep_punctuation_with_its_formula)
    return {"parallel_read_safe": True}
