"""A copy of the project with a few tiny pages, for tests of the build itself."""

import multiprocessing
import os
import shutil
import sys
from pathlib import Path

import yaml
from bs4 import BeautifulSoup

from tests.helpers import ROOT

ADDRESS = "https://github.com/owner/project"
_NOTEBOOK = """---
jupytext: {text_representation: {format_name: myst}}
kernelspec: {name: python3, display_name: Python 3}
---
"""
_STAMP = """
```{code-cell} python
import os
from pathlib import Path

run = int.from_bytes(os.urandom(8))
```

Run {eval}`run`.
"""
_FIRST = """
```{code-cell} python
:tags: [remove-cell]
unseen = 100
```

```{code-cell} python
from reliability.probe import VALUE

total = unseen + VALUE + int(Path("data.txt").read_text())
```

The total is {eval}`total`.

```{code-cell} python
print("one", end=" ", flush=True)
print("line")
```

```{exercise} Last
:label: last
Add them.
```
"""
_FILES = {
    "reliability/probe.py": "VALUE = 20\n",
    "book/data.txt": "3",
    "probe-1.dist-info/METADATA": "Name: probe\nVersion: 1\n",
    "book/_toc.yml": "format: jb-book\nroot: index\nparts:\n"
    "- chapters: [{file: first}, {file: second}]\n"
    "- chapters: [{file: notes}, {file: more}, {file: spare}]\n",
    "book/index.md": "# Front\n\nTry {numref}`last`.\n",
    "book/first.md": f"{_NOTEBOOK}# First\n{_STAMP}{_FIRST}",
    "book/second.md": f"{_NOTEBOOK}# Second\n{_STAMP}",
    "book/notes.md": "# Notes\n",
    "book/more.md": "# More\n",  # Sphinx reads fewer than six pages in one process
    "book/spare.md": "# Spare\n",
}

# Half of a tiny build would go on importing these. So each build is forked from a process that has
# them, and nothing of ours. Windows cannot fork.
_LIBRARIES = [
    "bs4",
    "ipywidgets",
    "jupyter_book.cli.main",
    "jupyter_book.sphinx",
    "jupytext",
    "lark",
    "matplotlib.figure",
    "myst_nb.sphinx_ext",
    "networkx",
    "openpyxl",
    "pydata_sphinx_theme",
    "scipy.integrate",
    "sphinx.builders.html",
    "sphinx.builders.latex",
    "sphinx.builders.linkcheck",
    "sphinx.domains.c",
    "sphinx.domains.cpp",
    "sphinxcontrib.bibtex",
    "sympy",
    __name__,
]
_PROCESSES = multiprocessing.get_context("spawn" if os.name == "nt" else "forkserver")
_PROCESSES.set_forkserver_preload(_LIBRARIES)


def _build(root, log):
    """Become the command that `make book` runs, typed in this folder."""
    from jupyter_book.cli.main import main

    os.chdir(root)
    os.environ["PYTHONPATH"] = str(root)  # for the kernels
    sys.path[:] = [str(root), *(p for p in sys.path if Path(p) not in (ROOT, ROOT / "book/_ext"))]
    with log.open("w") as file:
        for stream in (sys.stdout, sys.stderr):
            os.dup2(file.fileno(), stream.fileno())
            stream.reconfigure(encoding="utf-8")
    main(["build", "book", "-W", "-n", "--keep-going"])


class TinyBook:
    def __init__(self, root):
        self.root, self.site = root, root / "_build/html"
        for folder in ("book", "reliability"):
            shutil.copytree(ROOT / folder, root / folder, ignore=shutil.ignore_patterns("*.md"))
        for name in ("LICENSE", "constraints.txt", "pyproject.toml"):
            shutil.copy(ROOT / name, root)
        config = yaml.safe_load((ROOT / "_config.yml").read_text("utf-8"))
        config["repository"]["url"] = ADDRESS
        for name, text in {**_FILES, "_config.yml": yaml.dump(config)}.items():
            (root / name).parent.mkdir(exist_ok=True)
            (root / name).write_text(text, "utf-8")

    def edit(self, name, old, new):
        """Replace text and keep the file's date, as an edit during a build would seem to."""
        file = self.root / name
        text, before = file.read_text("utf-8"), file.stat()
        assert old in text
        file.write_text(text.replace(old, new, 1), "utf-8")
        os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))

    def build(self, passes=True):
        """Build as `make book` does, and return what that printed."""
        log = self.root / "build.log"
        process = _PROCESSES.Process(target=_build, args=(self.root, log))
        process.start()
        process.join()
        printed = log.read_text("utf-8")
        assert (process.exitcode == 0) == passes, printed
        return printed

    def page(self, name):
        return BeautifulSoup((self.site / f"{name}.html").read_text("utf-8"), "html.parser")

    def run_of(self, name):
        """A random number, new whenever the page's code runs."""
        return self.page(name).select("span.text_plain")[0].text

    def total(self):
        return int(self.page("first").select("span.text_plain")[1].text)
