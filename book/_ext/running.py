"""Run the pages on every core, and keep the timing of their kernels out of what they show."""

import atexit
import gc
import os

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.errors import SphinxParallelError
from sphinx.util import logging

# These keep nothing while a page is read, but do not tell Sphinx so.
_UNDECLARED = ("sphinx-mathjax-offline", "sphinx_jupyterbook_latex", "sphinx_multitoc_numbering")


def _use_every_core(app: Sphinx) -> None:
    """What ``sphinx-build --jobs`` does. Jupyter Book has no such flag."""
    # Sphinx deals each job an equal number of pages, however slow. With two a core, few cores idle.
    app.parallel = min(2 * (os.cpu_count() or 1), 8)
    for name in app.extensions.keys() & _UNDECLARED:
        app.extensions[name].parallel_read_safe = True


def _show_the_cause(app: Sphinx, error: Exception | None) -> None:
    if isinstance(error, SphinxParallelError):  # its message names the page, but not the cell
        logging.getLogger(__name__).info(error.traceback)


def _is_printed(node: nodes.Node | None) -> bool:
    return isinstance(node, nodes.literal_block) and "stream" in node["classes"]


def _join_printed_text(app: Sphinx, tree: nodes.document) -> None:
    """A slow cell prints in several pieces, which the page would show in as many boxes."""
    # The setting nb_merge_streams breaks a line that came in two pieces, and doubles it in the
    # executed notebook.
    for piece in list(tree.findall(_is_printed)):
        if _is_printed(before := piece.previous_sibling()):
            before.rawsource = before.astext() + piece.astext()
            before[:] = [nodes.Text(before.rawsource)]
            piece.parent.remove(piece)


def setup(app: Sphinx) -> dict[str, bool]:
    os.environ.setdefault("OMP_NUM_THREADS", "1")  # or each kernel's numpy spins on every core
    gc.set_threshold(100_000)  # by default, a quarter of Sphinx's time goes on looking for garbage
    atexit.register(gc.freeze)  # and over a second more as Python ends
    app.connect("builder-inited", _use_every_core)
    app.connect("doctree-read", _join_printed_text)
    app.connect("build-finished", _show_the_cause)
    return {"parallel_read_safe": True}
