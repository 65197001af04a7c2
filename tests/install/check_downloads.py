"""A student who has only the site can run its notebooks. This installs from the network."""

import contextlib
import json
import os
import re
import shutil
import subprocess
import sys
import time
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from urllib.error import URLError

import nbformat
from nbformat.v4 import new_code_cell, new_notebook

from reliability.papers.vasiliu import NETWORK
from tests.book.pages import CHAPTERS, SITE, built


def wheel_on_the_site():
    return SITE / built("index").find("a", string="Python package")["href"]


def commands_on_the_guide():
    """Those that install, the one that opens JupyterLab, and the one that solves a network."""
    blocks = built("install").select(".highlight-bash pre")
    return [line for block in blocks for line in block.text.splitlines()]


def set_up(folder):
    """Download and install as the guide says. Returns the settings of the student's terminal."""
    for file in (wheel_on_the_site(), *(SITE / f"notebooks/{name}.ipynb" for name in CHAPTERS)):
        shutil.copy(file, folder)
    # Nothing of this checkout, or of the environment that tests it, is within the student's reach.
    outside = [p for p in os.get_exec_path() if not p.startswith(sys.prefix + os.sep + "bin")]
    environment = os.environ | {"PATH": os.pathsep.join(outside), "PYTHONPATH": ""}
    terminal = {"shell": True, "cwd": folder, "env": environment, "encoding": "utf-8"}
    for command in commands_on_the_guide()[:-2]:
        subprocess.run(command, check=True, **terminal)
    return terminal


def open_the_lab(command, folder, terminal):
    """Start JupyterLab, with settings of its own and no browser."""
    settings = folder / "jupyter"
    settings.mkdir()
    (settings / "jupyter_server_config.py").write_text("c.ServerApp.allow_root = True")  # for CI
    own = {"JUPYTER_CONFIG_DIR": str(settings), "JUPYTER_RUNTIME_DIR": str(settings)}
    terminal = terminal | {"env": terminal["env"] | own | {"BROWSER": "true"}}
    return subprocess.Popen(f"exec {command}", stderr=subprocess.PIPE, **terminal)


def files_listed(address):
    """JupyterLab prints its address a little before it listens there."""
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    for _ in range(240):
        with contextlib.suppress(URLError), direct.open(address, timeout=120) as listing:
            return [file["name"] for file in json.load(listing)["content"]]
        time.sleep(0.5)
    raise TimeoutError("JupyterLab never answered")


def test_the_guides_commands_are_enough_to_run_every_notebook(tmp_path):
    folder, terminal = tmp_path, set_up(tmp_path)
    *setting_up, start_lab, solve = commands_on_the_guide()
    opening = nbformat.read(folder / "primer.ipynb", 4).cells[0].source
    assert "\n".join([*setting_up, start_lab]) in opening

    with open_the_lab(start_lab, folder, terminal) as lab:
        try:
            addresses = (re.search(r"(http://\S+)/lab(\?token=\w+)", line) for line in lab.stderr)
            server, token = next(filter(None, addresses)).groups()
            assert "primer.ipynb" in files_listed(f"{server}/api/contents{token}")
        finally:
            lab.kill()

    rows = ["name,from,to,reliability", *(f"{n},{a},{b},0.9" for n, a, b in NETWORK.elements)]
    (folder / "network.csv").write_text("\n".join(rows))
    assert "0.97848" in subprocess.check_output(solve, **terminal)

    def run_all_cells(name, *options):
        command = " ".join([start_lab.replace(" lab", " execute"), f"{name}.ipynb", *options])
        subprocess.run(command, check=True, **terminal)

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(run_all_cells, CHAPTERS))

    # Colab loads ipywidgets 7 before any other.
    subprocess.run(
        "book-env/bin/pip install --no-deps 'ipywidgets<8' ipython_genutils", check=True, **terminal
    )
    cell = new_code_cell(
        "from reliability.display.chapters import vasiliu\nvasiliu.BRIDGE_EXPLORER"
    )
    nbformat.write(new_notebook(cells=[cell]), folder / "old.ipynb")
    run_all_cells("old", "--inplace")
    (shown,) = nbformat.read(folder / "old.ipynb", 4).cells[0].outputs
    assert all(part in shown.data["text/html"] for part in ("<svg", "0.97848", "%pip install"))
