"""Write each table and chart as CSV and each figure as SVG, and link to them from the page.

This works on a page's finished HTML, so nothing of it reaches the notebooks or the search index.
"""

import json
import os
import re
from collections import Counter
from html import escape
from pathlib import Path
from string import ascii_lowercase
from typing import Any, NamedTuple

from bs4 import BeautifulSoup, Tag
from docutils import nodes
from sphinx.application import Sphinx
from spreadsheets import chart_as_csv, table_as_csv
from standalone_svg import standalone_svg

from reliability.display._drawing import WITH_DATA

FOLDER = "downloads"
_RESULT = re.compile(
    r'<figure class="result.*?</figure>|<table\b[^>]*>\s*<caption>.*?</table>(?:\s*</div>)?', re.S
)
_CHART_DATA = re.compile(r'<script type="application/json">(.*?)</script>', re.S)
_NUMBERED = re.compile(r"(?:Figure|Table) (\d+\.\d+)\.")


class _File(NamedTuple):
    #: What follows the result's own name in the file's name.
    ending: str
    link_text: str
    content: str


def _figure_files(markup: str, caption: str, panels: Tag) -> list[_File]:
    # From the markup itself: an HTML parser puts SVG's names in lower case.
    drawings = re.findall(r"<svg.*?</svg>", markup, re.S)
    files = [_File(".svg", "SVG", standalone_svg(drawings, caption, str(panels["aria-label"])))]
    charts = [chart_as_csv(json.loads(data)) for data in _CHART_DATA.findall(markup)]
    if len(charts) == 1:
        return [*files, _File(".csv", "CSV", charts[0])]
    lettered = zip(ascii_lowercase, charts, strict=False)
    return files + [_File(f"{letter}.csv", f"CSV ({letter})", chart) for letter, chart in lettered]


def with_links(body: str, page: str, site: Path) -> str:
    """The page with links under each result, whose files are written into the site."""
    counts = Counter[str]()

    def offer(found: re.Match[str]) -> str:
        markup = found[0]
        result = BeautifulSoup(re.sub(r"<svg.*?</svg>", "", markup, flags=re.S), "html.parser")
        caption = result.select("figcaption, caption")[0].text.strip()
        if result.table:
            kind, files = "table", [_File(".csv", "CSV", table_as_csv(result.table))]
        else:
            kind, files = "figure", _figure_files(markup, caption, result.select(".panels")[0])
        counts[kind] += 1
        number = _NUMBERED.match(caption)
        stem = f"{kind}-{number[1]}" if number else f"{page}-{kind}-{counts[kind]}"

        links = ""
        (site / FOLDER).mkdir(exist_ok=True)
        for file in files:
            (site / FOLDER / f"{stem}{file.ending}").write_bytes(file.content.encode())
            name = escape(stem + file.ending)
            links += (
                f'<a class="downloads" download href="{FOLDER}/{name}" title="Download {name}" '
                f'aria-label="{file.link_text}: {name}">{file.link_text}</a>'
            )
        return f'{_CHART_DATA.sub("", markup)}<div class="take-away">{links}</div>'

    return _RESULT.sub(offer, body)


def _add_links(
    app: Sphinx, page: str, template: str, context: dict[str, Any], tree: nodes.document | None
) -> None:
    if "body" in context:
        context["body"] = with_links(context["body"], page, Path(app.outdir))


def setup(app: Sphinx) -> dict[str, bool]:
    os.environ[WITH_DATA] = "1"  # inherited by the kernels that run the chapters
    app.connect("html-page-context", _add_links)
    return {"parallel_read_safe": True}
