"""The notebooks that the build makes, run as a reader would run them."""

import copy
import re
import secrets
import shutil
import socket
import subprocess
import sys
import time
import urllib.request

import nbclient
import nbformat
import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from book._ext.downloads import how_to_run
from tests.book.pages import CHAPTERS, PAPERS, SITE, built, source


def notebook(name):
    return nbformat.read(SITE / "notebooks" / f"{name}.ipynb", 4)


def prose(cells):
    return "\n\n".join(cell.source for cell in cells if cell.cell_type == "markdown")


def code(each):
    return [(c.source, c.outputs) for c in each.cells if c.cell_type == "code" and c.source]


def results(cells):
    """What the outputs say, without their drawings. A slow cell prints in several pieces."""
    said = []
    for output in (output for cell in cells for output in cell.get("outputs", [])):
        data = output.get("data", {"text/plain": output.get("text")})
        page = BeautifulSoup(data.get("text/html", ""), "html.parser")
        for drawing in page("svg"):
            drawing.decompose()
        said.append(page.text or data["text/plain"])
    return "".join(said)


@pytest.mark.parametrize("name", CHAPTERS)
def test_both_notebooks_are_offered_and_read_properly(name):
    page = built(name)
    links = [link["href"] for link in page.select(".downloads a")]
    assert links == [f"notebooks/{name}.ipynb", f"notebooks/{name}-student.ipynb"]
    complete, student = notebook(name), notebook(f"{name}-student")
    for each in (complete, student):
        nbformat.validate(each)
        assert each.cells[0].source == how_to_run()
        assert not re.search(r"\{[\w:-]+\}`|```\{|:::|^:\w+:|\.md\b|\[eq-", prose(each.cells), re.M)
        assert "data:image/svg+xml" in str(each.cells)
        assert "<script" not in str(each.cells)
    assert all(span.text in prose(complete.cells) for span in page.select("span.text_plain"))
    if name in PAPERS:
        assert re.search(r"\*\*The paper\*\* is .{60,}(19|20)\d\d", prose(student.cells))

    tasks = [i for i, cell in enumerate(student.cells) if cell.source.startswith("### Exercise")]
    assert (
        len(tasks) == len(page.select(".exercise")) == prose(complete.cells).count("**Solution**")
    )
    if tasks:
        assert tasks == list(range(tasks[0], len(student.cells), 2))
        assert all(student.cells[i + 1].source == "" for i in tasks)


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_notebook_has_the_pages_equation_numbers_and_its_links_lead_to_them(name):
    text = prose(notebook(name).cells)
    for number in built(name).select('.number > a[href^="#eq-"]'):
        assert f'<span id="{number["href"][1:]}">**{number.text}**</span>' in text
    links = re.findall(r"\[([^\]]*)\]\((?:([\w-]+)\.ipynb)?#([^)]*)\)", text)
    assert len(links) == len(re.findall(r"\{ref\}`eq-|\[see eq-", source(name)))
    for number, other, anchor in links:
        assert f'<span id="{anchor}">**{number}**' in prose(notebook(other or name).cells)


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_notebook_runs_in_an_empty_folder_and_gives_the_builds_numbers(name, tmp_path):
    complete, student = notebook(name), notebook(f"{name}-student")
    # A student's notebook that is the start of the complete one has been run along with it.
    is_its_start = code(student) == code(complete)[: len(code(student))]
    for each in [complete] if is_its_start else [complete, student]:
        again = nbclient.execute(copy.deepcopy(each), cwd=tmp_path, timeout=300)
        assert results(again.cells) == results(each.cells)
        assert not list(tmp_path.iterdir())


@pytest.fixture
def lab(tmp_path, monkeypatch):
    """A JupyterLab of our own, with the address of the bridge's notebook in it."""
    shutil.copy(SITE / "notebooks/vasiliu-student.ipynb", tmp_path)
    for variable in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR"):
        monkeypatch.setenv(variable, str(tmp_path / ".jupyter"))
    with socket.create_server(("127.0.0.1", 0)) as free:
        port, token = free.getsockname()[1], secrets.token_hex()
    options = [
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        f"--port={port}",
        f"--IdentityProvider.token={token}",
        "--LabApp.expose_app_in_browser=True",
        "--LabApp.extension_manager=readonly",
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    address = f"http://127.0.0.1:{port}"
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with subprocess.Popen([sys.executable, "-m", "jupyterlab", *options], cwd=tmp_path) as server:
        try:
            for _ in range(300):
                try:
                    direct.open(f"{address}/api").close()
                    break
                except OSError:
                    time.sleep(0.2)
            yield address, f"{address}/lab/tree/vasiliu-student.ipynb?token={token}"
        finally:
            server.terminate()


@pytest.mark.long
def test_a_slider_moves_in_jupyterlab(browser, lab):
    address, url = lab
    with browser.new_context(viewport={"width": 1280, "height": 20_000}) as context:
        context.set_default_timeout(120_000)
        page = context.new_page()
        page.route(lambda asked: not asked.startswith(f"{address}/"), lambda route: route.abort())
        page.goto(url)
        picture = page.locator(".jp-OutputArea img").first  # there before anything is run
        expect(picture).to_be_visible(timeout=120_000)
        assert picture.evaluate("(image) => image.naturalWidth") > 0
        page.wait_for_function(
            "jupyterapp.shell.currentWidget?.sessionContext?.kernelDisplayStatus === 'idle'"
        )
        page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
        explorer = page.locator(".widget-vbox").first
        expect(explorer).to_contain_text("0.97848", timeout=120_000)
        explorer.locator(".noUi-handle").nth(2).press("Home")
        # With the tie at 0.01: 0.01 × 0.99² + 0.99 × (1 − 0.19²)
        expect(explorer).to_contain_text("0.96406", timeout=60_000)

        # An equation's number is a link. JupyterLab renames the anchors in a notebook's prose.
        assert page.locator('.jp-MarkdownOutput a[href$="#eq-bridge-error"]').count()
        expect(page.locator('[data-jupyter-id="eq-bridge-error"]')).to_be_visible()

        # The circuits that a reader handles run the site's own scripts, and keep their keys.
        page.get_by_role("button", name="Fail a of the star").press("Enter")
        expect(page.get_by_text("The star joins b and c only.")).to_be_visible()
