"""The page, its .bib file and CITATION.cff say the same."""

import re
import tomllib

import pybtex.database
import pytest
import yaml

from reliability.papers import PAPERS
from tests.book.pages import SITE, built
from tests.helpers import ROOT

CITATION = yaml.safe_load((ROOT / "CITATION.cff").read_text("utf-8"))
BOOK = CITATION["preferred-citation"]


@pytest.fixture(scope="module")
def section():
    return built("bibliography").select_one("section#how-to-cite")


@pytest.fixture(scope="module")
def entries(section):
    file = SITE / section.find("a", string="BibTeX")["href"]
    return list(pybtex.database.parse_string(file.read_text("utf-8"), "bibtex").entries.values())


def unbraced(text):
    return re.sub("[{}]", "", str(text))


def test_the_citation_file_has_this_version_and_both_licences():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert (CITATION["license"], BOOK["license"]) == ("MIT", "CC-BY-4.0")
    assert CITATION["version"] == project["version"]


def test_the_book_is_cited_as_the_citation_file_has_it(section, entries):
    (author,), title, year = BOOK["authors"], BOOK["title"], str(BOOK["year"])
    version, fields = CITATION["version"], entries[0].fields
    assert section.blockquote.text.strip().startswith(
        f"{author['name']}. {title}. Version {version}, {year}."
    )
    assert [unbraced(person) for person in entries[0].persons["author"]] == [author["name"]]
    assert (fields["title"], fields["year"]) == (title, year)
    assert fields["note"].endswith(f"version {version}")
    address = yaml.safe_load((ROOT / "_config.yml").read_text("utf-8"))["repository"]["url"]
    assert fields.get("url", "") == address


def test_each_paper_is_cited_as_the_citation_file_has_it(section, entries):
    shown = section.select(".citation")
    assert len(shown) == len(PAPERS)
    for name, paper, entry in zip(PAPERS, CITATION["references"], entries[1:], strict=True):
        authors = [f"{each['family-names']}, {each['given-names']}" for each in paper["authors"]]
        assert [str(person) for person in entry.persons["author"]] == authors
        assert re.fullmatch(f"{authors[0].partition(',')[0].lower()}.*-{paper['year']}", name)
        expected = {key: paper.get(key) for key in ("title", "journal", "volume", "year", "doi")}
        expected["number"] = paper.get("issue")
        expected["pages"] = paper.get("start") and f"{paper['start']}--{paper['end']}"
        for key, value in expected.items():
            assert unbraced(entry.fields.get(key)) == str(value), (name, key)
        assert sum(paper["title"] in each.text for each in shown) == 1


def test_the_page_lists_every_reference_once_and_keeps_its_anchors():
    page = built("bibliography")
    references = pybtex.database.parse_file(ROOT / "book/references.bib")
    assert len(page.select(".citation")) == len(references.entries)
    assert all(page.find(id=name) for name in ("bibliography", "further-reading", "references"))
