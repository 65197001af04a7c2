import re
import subprocess
import sys
import tomllib

import yaml
from bs4 import BeautifulSoup

from tests.book.pages import BOOK, PAGES, built
from tests.helpers import ROOT


def test_while_the_address_is_unset_no_button_leads_to_it():
    config = yaml.safe_load((ROOT / "_config.yml").read_text("utf-8"))
    buttons = [b for name in PAGES for b in built(name).select(".bd-header-article a[href^=http]")]
    assert bool(buttons) == bool(config["repository"]["url"])


def test_setting_the_address_turns_on_the_buttons(tmp_path):
    config = yaml.safe_load((ROOT / "_config.yml").read_text("utf-8"))
    config["repository"]["url"] = "https://github.com/owner/project"
    config["bibtex_bibfiles"] = [str(BOOK / "references.bib")]
    local = config["sphinx"]["local_extensions"]
    local.update(dict.fromkeys(local, str(BOOK / "_ext")))
    files = {
        "_config.yml": yaml.dump(config),
        "_toc.yml": "format: jb-book\nroot: index\nchapters:\n- file: first",
        "index.md": "# Front",
        "first.md": "---\njupytext: {text_representation: {format_name: myst}}\n"
        "kernelspec: {name: python3, display_name: Python 3}\n---\n# First",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text, "utf-8")
    build = "from jupyter_book.cli.main import main; main()"
    subprocess.run([sys.executable, "-c", build, "build", tmp_path, "-W"], check=True)
    page = BeautifulSoup((tmp_path / "_build/html/first.html").read_text("utf-8"), "html.parser")
    assert {link["href"] for link in page.select(".bd-header-article a[href^=http]")} == {
        "https://github.com/owner/project",
        "https://github.com/owner/project/blob/main/book/first.md?plain=1",
        "https://mybinder.org/v2/git/https%3A%2F%2Fgithub.com%2Fowner%2Fproject/main"
        "?urlpath=lab/tree/notebooks/first.ipynb",
    }


def test_the_workflow_calls_only_make_targets_that_exist():
    workflow = yaml.safe_load((ROOT / ".github/workflows/pages.yml").read_text("utf-8"))
    commands = "\n".join(step.get("run", "") for step in workflow["jobs"]["build"]["steps"])
    targets = re.findall(r"^([\w-]+):", (ROOT / "Makefile").read_text("utf-8"), re.M)
    assert {"test"} <= set(re.findall(r"make (\S+)", commands)) <= set(targets)


def test_the_citation_file_has_this_version_and_the_five_papers():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text("utf-8"))
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert citation["version"] == project["version"]
    bibliography = re.sub("[{}]", "", (BOOK / "references.bib").read_text("utf-8"))
    assert [paper["title"] in bibliography for paper in citation["references"]] == [True] * 5
