"""Give the search each page's prose, for the excerpts under its results.

Sphinx's own excerpts fetch each page, which a browser refuses from disk, and they take in the
list of contents and raw TeX.
"""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from bs4 import BeautifulSoup, Tag
from docutils import nodes
from sphinx.application import Sphinx

_SCRIPT = "passages.js"
_ARTICLE = re.compile(r"<article\b.*</article>", re.S)
_NEVER_PROSE = re.compile(r"<(svg|script|style|pre)\b.*?</\1>", re.S)
_LEFT_OUT = {"div.math", "details.check"}
_CLASSES_LEFT_OUT = {
    "downloads",
    "explorer",
    "hands-on",
    "headerlink",
    "toctree-wrapper",
    "admonition-title",
    "equation-index",
    "number",
}
_FORMULA = re.compile(r"(\\\(.*?\\\))")


def _is_left_out(tag: Tag) -> bool:
    """A CSS selector would say the same, but adds seconds to every build."""
    classes = tag.get_attribute_list("class")
    return tag.name == "form" or any(
        name in _CLASSES_LEFT_OUT or f"{tag.name}.{name}" in _LEFT_OUT for name in classes
    )


def passages(markup: str) -> Iterator[tuple[list[str], list[str]]]:
    """Each passage: the ids of the sections round it, and its prose and formulas by turns."""
    found = _ARTICLE.search(markup)
    article = BeautifulSoup(_NEVER_PROSE.sub("", found[0] if found else ""), "html.parser")
    for unwanted in article(_is_left_out):
        unwanted.extract()
    for passage in article(["p", "summary", "figcaption", "tr"]):
        if passage.find_parent("tr"):
            continue
        cells = passage(["td", "th"]) or [passage]
        text = " · ".join(filter(None, (" ".join(cell.text.split()) for cell in cells)))
        if text:
            sections = passage.find_parents("section", id=True)
            yield [str(section["id"]) for section in sections], _FORMULA.split(text)


def _add_scripts(
    app: Sphinx, page: str, template: str, context: dict[str, Any], tree: nodes.document | None
) -> None:
    if page == "search":
        app.add_js_file(_SCRIPT)
        app.add_js_file(app.config.mathjax_path, loading_method="defer")


def _write_passages(app: Sphinx, error: Exception | None) -> None:
    script = Path(app.outdir, "_static", _SCRIPT)
    if error or script.exists():  # ``stamp`` empties the site after any change
        return
    pages = (f"{name}.html" for name in sorted(app.env.found_docs))
    texts = {page: list(passages(Path(app.outdir, page).read_text("utf-8"))) for page in pages}
    script.write_text(f"var passages = {json.dumps(texts, separators=(',', ':'))};", "utf-8")


def setup(app: Sphinx) -> dict[str, bool]:
    app.config.html_show_search_summary = False
    app.connect("html-page-context", _add_scripts)
    app.connect("build-finished", _write_passages)
    return {"parallel_read_safe": True}
