"""How to cite the book: in words by the directive ``cite-the-book``, and as a BibTeX file.

The title, authors, year and address are those of _config.yml, and the version is the package's.
The papers are the entries of references.bib that have the keyword ``reworked``.
"""

import re
import tomllib
from pathlib import Path
from typing import Any, NamedTuple

from docutils import nodes
from result_files import FOLDER
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util.docutils import SphinxDirective

_PYPROJECT = Path(__file__).parents[2] / "pyproject.toml"
_VERSION = tomllib.loads(_PYPROJECT.read_text("utf-8"))["project"]["version"]
_BIB = f"{FOLDER}/delta-star-reliability.bib"
_KEYWORD = "  keywords = {reworked},\n"


class _Book(NamedTuple):
    author: str
    title: str
    year: str
    #: Empty until the book is published.
    url: str


def _book(config: Config) -> _Book:
    author = config.author[0].upper() + config.author[1:]
    url = config.html_theme_options.get("repository_url", "")
    return _Book(author, config.html_title, config.copyright, url)


class _CiteTheBook(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        book = _book(self.config)
        citation = nodes.paragraph(text=f"{book.author}. ")
        citation += nodes.emphasis(text=book.title)
        citation += nodes.Text(f". Version {_VERSION}, {book.year}. {book.url}".strip())
        link = (
            f'<p class="downloads"><a download href="{_BIB}">BibTeX</a> '
            "for the book and its papers</p>"
        )
        return [nodes.block_quote("", citation), nodes.raw("", link, format="html")]


def _bibtex(book: _Book, references: str) -> str:
    fields = {
        "author": f"{{{book.author}}}",  # braced, since it is no person's name
        "title": book.title,
        "year": book.year,
        "note": f"Executable book, version {_VERSION}",
        "url": book.url,
    }
    lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items() if value)
    entries = re.findall(r"^@.*?^\}\n", references, re.M | re.S)
    papers = [entry.replace(_KEYWORD, "") for entry in entries if _KEYWORD in entry]
    return "\n".join([f"@misc{{deltastar{book.year},\n{lines}}}\n", *papers])


def _write_bibtex(
    app: Sphinx, page: str, template: str, context: dict[str, Any], tree: nodes.document | None
) -> None:
    if _BIB in context.get("body", ""):
        references = Path(app.srcdir, "references.bib").read_text("utf-8")
        Path(app.outdir, FOLDER).mkdir(exist_ok=True)
        Path(app.outdir, _BIB).write_text(_bibtex(_book(app.config), references), "utf-8")


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("cite-the-book", _CiteTheBook)
    app.connect("html-page-context", _write_bibtex)
    return {"parallel_read_safe": True}
