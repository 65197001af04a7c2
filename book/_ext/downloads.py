"""What a reader takes away from the site: the package, the PDF, notebooks and results."""

import json
import re
import shutil
from pathlib import Path
from typing import Any

from docutils import nodes
from package_wheel import WHEEL_NAME, write_wheel
from result_files import FOLDER
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util.docutils import SphinxDirective

PDF_NAME = "delta-star-reliability.pdf"
_PLACE_FOR_THE_PDF = "<!-- the PDF, once there is one -->"
_GUIDE = "install"
#: What a reader types, for the guide and for the top of each notebook.
_COMMANDS = {
    "install": "python3 -m venv book-env\n"
    f"book-env/bin/pip install {WHEEL_NAME} jupyterlab pandas scipy",
    "open": "book-env/bin/jupyter lab",
    "solve": "book-env/bin/python -m reliability solve network.csv --source A --target B",
}
_NOTEBOOK_LINKS = re.compile(r'<p class="downloads">.*?</p>')


class Commands(SphinxDirective):
    """One step's commands, for each kind of computer."""

    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        commands = _COMMANDS[self.arguments[0]]
        on_windows = commands.replace("python3", "py").replace("/bin/", "\\Scripts\\")
        return [
            nodes.paragraph(text="On Linux or macOS:"),
            nodes.literal_block(commands, commands, language="bash"),
            nodes.paragraph(text="On Windows:"),
            nodes.literal_block(on_windows, on_windows, language="text"),
        ]


def how_to_run() -> str:
    """The Markdown with which each notebook opens."""
    return f"""\
**To run this notebook** you need Python 3.11 or newer, and the book's package: download it by the
link *Python package* at the top of the book's sidebar. Put it in one folder with this notebook, and
type there:

```bash
{_COMMANDS["install"]}
{_COMMANDS["open"]}
```

On Windows, write `py` for `python3`, and `book-env\\Scripts\\` for `book-env/bin/`.
Next time, the last line is enough.

Do not type `pip install reliability`: that fetches an unrelated package of the same name."""


def link_to_the_pdf(site: Path) -> None:
    """The PDF is printed from the finished pages, so its link is added to them afterwards."""
    if (site / PDF_NAME).exists():
        for page in site.glob("*.html"):
            link = f'<a href="{PDF_NAME}">PDF</a> ·'
            page.write_text(page.read_text("utf-8").replace(_PLACE_FOR_THE_PDF, link), "utf-8")


def _add_templates(app: Sphinx, config: Config) -> None:
    config.templates_path = [*config.templates_path, str(Path(__file__).parent / "templates")]


def _add_links(
    app: Sphinx, page: str, template: str, context: dict[str, Any], tree: nodes.document | None
) -> None:
    *top, contents = context["sidebars"]
    context["sidebars"] = [*top, "downloads.html", contents]
    context.update(wheel=WHEEL_NAME, place_for_the_pdf=_PLACE_FOR_THE_PDF)
    if "body" in context and _GUIDE in app.env.found_docs:
        link = f'<a class="downloads" href="{_GUIDE}.html">how to open them</a>'
        context["body"] = _NOTEBOOK_LINKS.sub(rf"\g<0>{link}", context["body"])


def _write_files(app: Sphinx, error: Exception | None) -> None:
    if error:
        return
    site = Path(app.outdir)
    wheel = Path(app.doctreedir, WHEEL_NAME)  # ``stamp`` removes it when the package changes
    if not wheel.exists():
        write_wheel(wheel.parent)
    shutil.copy(wheel, site)
    link_to_the_pdf(site)
    # A page that was opened from disk may load a script, but no other file: see downloads.js.
    for file in [*site.glob("notebooks/*.ipynb"), *site.glob(f"{FOLDER}/*")]:
        script = site / "_static" / f"{file.relative_to(site)}.js"
        script.parent.mkdir(exist_ok=True)
        name, text = json.dumps(file.name), json.dumps(file.read_bytes().decode())
        script.write_text(f"saveFile({name}, {text});", "utf-8")


def setup(app: Sphinx) -> dict[str, bool]:
    app.setup_extension("citing")
    app.setup_extension("result_files")
    app.add_directive("commands", Commands)
    app.connect("config-inited", _add_templates)
    app.connect("html-page-context", _add_links)
    app.connect("build-finished", _write_files, priority=600)  # after the notebooks are written
    return {"parallel_read_safe": True}
