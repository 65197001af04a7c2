"""Put the problems of ``book/_practice`` on their page, and boxes and links in the chapters.

The page holds one problem of each kind. The others are in a script for each kind, which is loaded
when the reader first asks for new numbers: a page opened from disk may load no other sort of file.
"""

import itertools
import json
import re
import shutil
import sys
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective

sys.path.insert(0, str(Path(__file__).parents[1]))

from _practice import markup
from _practice.exercises import BOXES
from _practice.kinds import KINDS
from _practice.lots import Audience, problems
from _practice.problem import Kind

PAGE = "practice"
PROBLEMS_OF_A_KIND = 18
_LOG = logging.getLogger(__name__)


def _html(text: str) -> nodes.raw:
    return nodes.raw("", text, format="html")


def _links(addresses: dict[str, str]) -> str:
    return " · ".join(f'<a href="{escape(to)}">{escape(x)}</a>' for x, to in addresses.items())


def _address(kind: Kind[Any]) -> str:
    return f"{PAGE}.html#{kind.name}"


def _script(name: str, drawn: Sequence[str]) -> str:
    """Each problem as the numbers of its pieces, so that a drawing is sent only once."""
    pieces: dict[str, int] = {}
    split = (re.split(r"(<figure.*?</figure>)", each, flags=re.S) for each in drawn)
    recipes = [[pieces.setdefault(piece, len(pieces)) for piece in each] for each in split]
    arguments = json.dumps([name, list(pieces), recipes], ensure_ascii=False)
    return f"receiveProblems(...{arguments});\n"


def _scripts_folder(env: BuildEnvironment) -> Path:
    # Beside the parsed page, so that the two are kept and discarded together.
    return Path(env.doctreedir, "problems")


class Practice(SphinxDirective):
    """A section for every kind of problem."""

    def section(self, kind: Kind[Any]) -> nodes.section:
        fair = itertools.islice(problems(kind, Audience.SITE, seed=0), PROBLEMS_OF_A_KIND)
        drawn = [markup.on_the_page(kind, problem) for problem in fair]
        script = _scripts_folder(self.env) / f"{kind.name}.js"
        script.write_text(_script(kind.name, drawn), "utf-8")
        title = escape(kind.title)
        body = (
            f'<div class="practice tex2jax_ignore" data-kind="{kind.name}">'
            f'<p class="reading">Read first: {_links(dict(kind.reading))}</p>'
            f'<div class="problem" role="group" aria-label="{title}" tabindex="-1">{drawn[0]}</div>'
            f'<p class="another"><button type="button" aria-label="New numbers: {title}">'
            'New numbers</button> <span role="status"></span></p></div>'
        )
        return nodes.section("", nodes.title(text=kind.title), _html(body), ids=[kind.name])

    def run(self) -> list[nodes.Node]:
        _scripts_folder(self.env).mkdir(exist_ok=True)
        return [self.section(kind) for kind in KINDS.values()]


class Rounding(SphinxDirective):
    """The digits to keep, as the draws assume them."""

    def run(self) -> list[nodes.Node]:
        return [nodes.paragraph("", "", nodes.strong(text=markup.ROUNDING))]


class Kinds(SphinxDirective):
    """The names that KINDS takes, each with a link to its problems."""

    def run(self) -> list[nodes.Node]:
        items = (
            f"<li><code>{name}</code>: {_links({kind.title: _address(kind)})}</li>"
            for name, kind in KINDS.items()
        )
        return [_html(f"<ul>{''.join(items)}</ul>")]


def _add_to_a_chapter(app: Sphinx, tree: nodes.document) -> None:
    page = app.env.docname
    if PAGE not in app.env.found_docs:
        return
    for node in list(tree.findall(nodes.Element)):
        if node.get("type") == "exercise" and node["label"] in BOXES:
            forms = "".join(map(markup.answer_form, BOXES[node["label"]]()))
            node += _html(f'<div class="answer-box tex2jax_ignore">{forms}</div>')
    taught = {k.title: _address(k) for k in KINDS.values() if page in k.chapters}
    if not taught:
        return
    links = f'<p class="practice-links">Practise with fresh numbers: {_links(taught)}</p>'
    for section in tree.findall(nodes.section):
        if section[0].astext() == "Exercises":
            section.insert(1, _html(links))
            return
    _LOG.warning('no heading "Exercises", for the links to practice', location=page)


def _check_names(app: Sphinx, env: BuildEnvironment) -> None:
    if PAGE not in env.found_docs:
        return
    for label in sorted(BOXES.keys() - getattr(env, "sphinx_exercise_registry", {}).keys()):
        _LOG.warning("book/_practice/exercises.py: no exercise has the label %r", label)
    for kind in KINDS.values():
        for page in sorted({*kind.chapters} - env.found_docs):
            _LOG.warning("the kind of problem %r names no page of the book: %r", kind.name, page)


def _copy_scripts(app: Sphinx, error: Exception | None) -> None:
    if not error and (folder := _scripts_folder(app.env)).exists():
        shutil.copytree(folder, Path(app.outdir, "_static/problems"), dirs_exist_ok=True)


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("practice", Practice)
    app.add_directive("practice-rounding", Rounding)
    app.add_directive("practice-kinds", Kinds)
    app.connect("doctree-read", _add_to_a_chapter)
    app.connect("env-updated", _check_names)
    app.connect("build-finished", _copy_scripts)
    return {"parallel_read_safe": True}
