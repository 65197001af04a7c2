"""Turn each executed chapter into two plain notebooks: complete, and for students."""

import base64
import copy
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import nbformat
from bs4 import BeautifulSoup
from docutils import nodes
from downloads import how_to_run
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from numbering import RESULT, chapters
from plain_markdown import Resolved, plain_markdown
from sphinx.application import Sphinx

FOLDER = "notebooks"
_MARKER = re.compile(
    r"^```\{(exercise|solution-start|solution-end)\} ?(.*?)\n(.*?)^```$", re.M | re.S
)


def _portable(markup: str) -> str:
    """JupyterLab strips scripts and inline SVG from a notebook that it has not run itself."""

    def image(svg: re.Match[str]) -> str:
        data = base64.b64encode(svg[0].encode()).decode()
        return f'<img style="background-color: white" src="data:image/svg+xml;base64,{data}">'

    page = BeautifulSoup(re.sub(r"<svg.*?</svg>", image, markup, flags=re.S), "html.parser")
    for script in page("script"):
        script.decompose()
    for panels in page.select(".panels"):
        for picture in panels("img"):
            picture["alt"] = str(panels["aria-label"])
    return str(page)


def _code_cell(cell: Any) -> Any:
    hidden = "remove-input" in cell.metadata.get("tags", [])
    outputs: list[Any] = []
    for output in copy.deepcopy(cell.outputs):
        # A slow cell prints in several pieces.
        if outputs and output.output_type == "stream" and outputs[-1].get("name") == output.name:
            outputs[-1].text += output.text
        else:
            outputs.append(output)
    for data in (output.get("data", {}) for output in outputs):
        if "text/html" in data:
            data["text/html"] = _portable(data["text/html"])
    return new_code_cell(
        cell.source.strip(),
        outputs=outputs,
        execution_count=cell.execution_count,
        metadata={"jupyter": {"source_hidden": True}} if hidden else {},
    )


def _cells(executed: Any, page: Resolved) -> Iterator[tuple[str, Any]]:
    """Each cell, and whom it is for: "both", "complete" or "student"."""
    readers = "both"
    for cell in executed.cells:
        if cell.cell_type == "code":
            # Above the cell, a figure's number outlasts running the cell again.
            for output in cell.outputs:
                if RESULT.match(output.get("data", {}).get("text/html", "")):
                    yield readers, new_markdown_cell(f"**{next(page.captions)}**")
            yield readers, _code_cell(cell)
            continue
        parts = iter(_MARKER.split(plain_markdown(cell.source, page)))
        for prose in parts:
            if prose.strip():
                yield readers, new_markdown_cell(prose.strip())
            kind, title, body = next(parts, ""), next(parts, ""), next(parts, "")
            if kind == "exercise":
                label, _, task = body.removeprefix(":label: ").partition("\n")
                heading = f"### {page.references[label]}: {title}"
                yield "both", new_markdown_cell(f"{heading}\n\n{task.strip()}")
                yield "student", new_code_cell()
            elif kind == "solution-start":
                readers = "complete"
                yield readers, new_markdown_cell("**Solution**")
            elif kind == "solution-end":
                readers = "both"


def _references(app: Sphinx) -> dict[str, str]:
    """The text of every label, exercise and citation in the book."""
    texts = {name: text for name, (*_, text) in app.env.domaindata["std"]["labels"].items()}
    for numbered in app.env.toc_fignumbers.values():
        for name, number in numbered.get("exercise", {}).items():
            texts[name] = "Exercise " + ".".join(map(str, number))
    for citation in app.env.domaindata["cite"]["citations"]:
        entry = citation.entry
        authors = [" ".join(person.last_names) for person in entry.persons["author"]]
        who = " and ".join(authors) if len(authors) <= 2 else f"{authors[0]} and others"
        texts[citation.key] = re.sub(
            "[{}]", "", f"{who}, *{entry.fields['title']}* ({entry.fields['year']})"
        )
    return texts


def _equations(app: Sphinx, chapter: str) -> dict[str, str]:
    """Each numbered equation's address: in this notebook, or in another in the same folder."""
    labels = app.env.domaindata["std"]["labels"]
    return {
        name: f"#{name}" if page == chapter else f"{page}.ipynb#{name}"
        for name, (page, *_) in labels.items()
        if name.startswith("eq-")
    }


def _write_notebooks(app: Sphinx, error: Exception | None) -> None:
    if error:
        return
    folder = Path(app.outdir, FOLDER)
    folder.mkdir(exist_ok=True)
    references = _references(app)
    for name in chapters(app):
        executed = nbformat.read(Path(app.outdir).parent / "jupyter_execute" / f"{name}.ipynb", 4)
        tree = app.env.get_doctree(name)
        inline = tree.findall(nodes.inline)
        values = (node.astext() for node in inline if "text_plain" in node["classes"])
        page = Resolved(values, iter(tree["captions"]), references, _equations(app, name))
        cells = list(_cells(executed, page))
        cells.insert(0, ("both", new_markdown_cell(how_to_run())))
        for number, (_, cell) in enumerate(cells):
            cell.id = f"cell-{number}"  # the default is random, and builds should be alike
        for reader, suffix in (("complete", ""), ("student", "-student")):
            notebook = new_notebook(
                cells=[cell for readers, cell in cells if readers in ("both", reader)],
                metadata={"kernelspec": executed.metadata.kernelspec},
            )
            nbformat.write(notebook, folder / f"{name}{suffix}.ipynb")


def _insert_downloads(app: Sphinx, tree: nodes.document) -> None:
    name = app.env.docname
    if name in chapters(app):
        links = (
            f'<p class="downloads">Notebooks: <a download href="{FOLDER}/{name}.ipynb">complete</a>'
            f' · <a download href="{FOLDER}/{name}-student.ipynb">for students</a></p>'
        )
        next(tree.findall(nodes.section)).insert(1, nodes.raw("", links, format="html"))


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("doctree-read", _insert_downloads)
    app.connect("build-finished", _write_notebooks)
    return {"parallel_read_safe": True}
