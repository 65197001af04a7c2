"""The book's sources and built pages."""

import functools
import re

import catalogue
import pytest
import yaml
from bs4 import BeautifulSoup

from tests.helpers import ROOT

BOOK, SITE = ROOT / "book", ROOT / "_build/html"
_CONTENTS = yaml.safe_load((BOOK / "_toc.yml").read_text("utf-8"))
CHAPTERS = [chapter["file"] for chapter in _CONTENTS["parts"][0]["chapters"]]
PAGES = ["index", *(c["file"] for part in _CONTENTS["parts"] for c in part["chapters"])]
LISTED = catalogue.papers(BOOK)
#: The chapters that work through a paper.
PAPERS = [paper.chapter for paper in LISTED]
CELL = re.compile(r"^```\{code-cell\} python\n(:tags:.*?\n)?(.*?)^```$", re.M | re.S)
QUOTE = re.compile(r"\{eval\}`([^`]*)`")


def source(name):
    return (BOOK / f"{name}.md").read_text("utf-8")


@functools.cache
def built(name):
    file = SITE / f"{name}.html"
    if not file.exists():
        pytest.fail("The book is not built. `make test` builds it first.")
    return BeautifulSoup(file.read_text("utf-8"), "html.parser")


@functools.cache
def ids_on(name):
    return {element["id"] for element in built(name).find_all(id=True)}
