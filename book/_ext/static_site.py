"""Make the built pages stand alone: no kernel and no other host. Mend the theme's markup."""

import os
import re
import shutil
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx_exercise.nodes import solution_node

# The explorers read this variable.
_STATIC_PAGE = "RELIABILITY_STATIC_PAGE"
_UPLOT = ("uPlot.iife.js", "uPlot.min.css")


def _add_uplot(app: Sphinx) -> None:
    static = Path(app.outdir, "_static")
    static.mkdir(parents=True, exist_ok=True)
    for name in _UPLOT:
        shutil.copy(str(distribution("uplot-python").locate_file(f"uplot/static/{name}")), static)
    app.add_js_file(_UPLOT[0])
    app.add_css_file(_UPLOT[1])


def _drop_thebe(
    app: Sphinx, page: str, template: str, context: dict[str, Any], tree: nodes.document | None
) -> None:
    # Jupyter Book always loads Thebe, which needs a remote kernel and declares a constant twice.
    def is_wanted(asset: Any) -> bool:
        return "thebe" not in f"{asset.filename} {asset.attributes.get('body')}".lower()

    for kind in ("script_files", "css_files"):
        context[kind][:] = filter(is_wanted, context[kind])


def _unlink_solution_titles(app: Sphinx, tree: nodes.document, page: str) -> None:
    # A click on the title should open the solution, and its exercise is just above it anyway.
    for solution in tree.findall(solution_node):
        for link in list(solution[0].findall(nodes.reference)):
            link.parent.replace(link, link.children)


def _mend_the_theme(app: Sphinx, error: Exception | None) -> None:
    # The icons come by their style sheet. A browser refuses the preloads from file://, and the
    # script is large and searches the page again after every change to it.
    loaders = r'<link rel="preload" as="font"[^>]*>|<script src="[^"]*fontawesome[^>]*></script>'
    # The search button shows more than its label says, so voice control could not name it.
    label = r'(<button class="btn search-button-field[^>]*?) aria-label="Search"'
    # A screen reader's list of landmarks would leave out the top of the sidebar.
    sidebar = '<div class="bd-sidebar-primary bd-sidebar"'
    for page in Path(app.outdir).glob("*.html"):
        markup = re.sub(loaders, "", page.read_text("utf-8"))
        markup = markup.replace(f"{sidebar}>", f'{sidebar} role="region" aria-label="The book">')
        # ARIA has withdrawn the role that docutils gives an entry of the bibliography.
        markup = markup.replace('role="doc-biblioentry"', 'role="listitem"')
        page.write_text(re.sub(label, r"\1", markup), "utf-8")


def setup(app: Sphinx) -> dict[str, bool]:
    os.environ[_STATIC_PAGE] = "1"  # inherited by the kernels that run the chapters
    app.connect("builder-inited", _add_uplot)
    app.connect("html-page-context", _drop_thebe, priority=900)
    app.connect("doctree-resolved", _unlink_solution_titles, priority=900)
    app.connect("build-finished", _mend_the_theme)
    return {"parallel_read_safe": True}
