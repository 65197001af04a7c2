"""Put the package's script for explorers on every page, and give each explorer an address."""

import re
from html import unescape
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from reliability.display._browser import joined_script, style_sheet

_EXPLORER = re.compile(r'(<div class="explorer [^>]*)(><p class="title"><strong>([^<]*))')


def _add_files(app: Sphinx) -> None:
    static = Path(app.outdir, "_static")
    static.mkdir(parents=True, exist_ok=True)
    script = f"{joined_script('explorer/page.js')}.startExplorers();\n"
    (static / "explorer.js").write_text(script, "utf-8")
    (static / "circuits.css").write_text(style_sheet("circuits.css"), "utf-8")
    app.add_js_file("explorer.js")
    app.add_css_file("circuits.css")


def _name_explorers(
    app: Sphinx, page: str, template: str, context: dict[str, Any], tree: nodes.document | None
) -> None:
    def named(explorer: re.Match[str]) -> str:
        words = re.findall(r"\w+", unescape(explorer[3]).lower())
        return f'{explorer[1]} id="{"-".join(["explorer", *words])}"{explorer[2]}'

    if "body" in context:
        context["body"] = _EXPLORER.sub(named, context["body"])


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("builder-inited", _add_files)
    app.connect("html-page-context", _name_explorers)
    return {"parallel_read_safe": True}
