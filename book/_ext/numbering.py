"""Number each chapter's figures and tables, and let links and the search reach a place.

Most are the HTML output of a cell, which Sphinx's own numbering cannot see. So the tables that
are written in Markdown are counted here too. A circuit to handle gets a link, but no number.
"""

import re
from collections import Counter

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.domains.std import StandardDomain
from sphinx.environment import BuildEnvironment
from sphinx.util.docutils import SphinxRole

RESULT = re.compile(r'<figure class="result[^"]*"(?: id="([^"]*)")?>')
_CIRCUIT = re.compile(r'<div class="hands-on[^"]*" id="([^"]*)"')


def chapters(app: Sphinx | BuildEnvironment) -> list[str]:
    """The pages of the first part of the table of contents."""
    site_map = app.config.external_site_map
    return [str(name) for name in site_map.root.subtrees[0].items]


def chapter_number(env: BuildEnvironment, page: str) -> int | None:
    return chapters(env).index(page) + 1 if page in chapters(env) else None


def add_label(env: BuildEnvironment, name: str, anchor: str, text: str) -> None:
    """Let ``{ref}`name``` show the text, and lead to the anchor on the page that is being read."""
    labels = env.get_domain("std")
    assert isinstance(labels, StandardDomain)
    labels.anonlabels[name], labels.labels[name] = (
        (env.docname, anchor),
        (env.docname, anchor, text),
    )


def link(label: str, text: str = "") -> nodes.Element:
    """What ``{ref}`` makes. A label that does not exist gives a warning."""
    target = {"refdomain": "std", "reftype": "ref", "reftarget": label, "refwarn": True}
    return addnodes.pending_xref("", nodes.inline(text=text), refexplicit=bool(text), **target)


def search_entry(anchor: str, *queries: str) -> nodes.Element:
    """Make each query lead to the anchor. The search of the text itself passes over numbers."""
    entries = [("single", query, anchor, "main", None) for query in queries]
    return addnodes.index(entries=entries, inline=True)


class Findable(SphinxRole):
    """``{findable}`minimal cut``` shows the words, and a search for them leads here first."""

    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        anchor = nodes.make_id(f"term {self.text}")
        # The papers write a decimal comma.
        queries = dict.fromkeys([self.text, self.text.replace(".", ",")])
        return [search_entry(anchor, *queries), nodes.inline(text=self.text, ids=[anchor])], []


def _number(app: Sphinx, tree: nodes.document) -> None:
    chapter, counts = chapter_number(app.env, app.env.docname), Counter[str]()
    if not chapter:
        return
    tree["captions"] = []  # for the notebooks

    def next_number(kind: str, name: str | None) -> str:
        counts[kind] += 1
        number = f"{kind} {chapter}.{counts[kind]}"
        tree["captions"].append(number)
        if name:
            add_label(app.env, name, name, number)
        return number

    for node in list(tree.findall(lambda node: isinstance(node, nodes.raw | nodes.table))):
        if isinstance(node, nodes.raw) and (result := RESULT.match(markup := node.astext())):
            number = next_number("Table" if "<table" in markup else "Figure", result[1])
            numbered = markup.replace("<figcaption>", f"<figcaption><b>{number}.</b> ", 1)
            node[:] = [nodes.Text(numbered)]
        elif isinstance(node, nodes.raw) and (circuit := _CIRCUIT.match(node.astext())):
            add_label(app.env, circuit[1], circuit[1], "the circuit")
        elif isinstance(node, nodes.table) and isinstance(caption := node[0], nodes.title):
            number = next_number("Table", next(iter(node["names"]), None))
            caption[:0] = [nodes.strong(text=f"{number}."), nodes.Text(" ")]


def _take_over_the_tables(app: Sphinx) -> None:
    app.env.get_domain("std").enumerable_nodes.pop(nodes.table, None)


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_role("findable", Findable())
    app.connect("builder-inited", _take_over_the_tables)
    app.connect("doctree-read", _number, priority=600)  # after Sphinx has noted its own labels
    return {"parallel_read_safe": True}
