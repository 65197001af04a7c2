"""The PDF. For its contents, a few short pages stand for the book, which is slow to read back."""

import re

import pytest
import yaml
from bs4 import BeautifulSoup
from pypdf import PdfReader

from book._ext import pdf
from tests.book.pages import PAGES, SITE, built

pytestmark = pytest.mark.long
_PARTS = [
    {"caption": "First part", "chapters": [{"file": "ledger"}, {"file": "handout"}]},
    {"caption": "Last part", "chapters": [{"file": "glossary", "sections": [{"file": "errata"}]}]},
]


def test_the_contents_give_each_parts_pages_where_they_begin(browser, tmp_path, monkeypatch):
    (tmp_path / "book").mkdir()
    (tmp_path / "book/_toc.yml").write_text(yaml.dump({"root": "bibliography", "parts": _PARTS}))
    monkeypatch.setattr(pdf, "ROOT", tmp_path)
    site = tmp_path / "site"  # printing writes beside the pages, and another test prints too
    site.mkdir()
    for file in (SITE / "_static", *SITE.glob("*.html")):
        (site / file.name).symlink_to(file)
    (site / "one-document.html").unlink(missing_ok=True)
    pdf.print_book(browser, site, tmp_path / "book.pdf")

    def squeezed(text):
        return re.sub(r"\s", "", text)

    pages = [squeezed(page.extract_text()) for page in PdfReader(tmp_path / "book.pdf").pages]

    def line(name):
        title = squeezed(built(name).article.h1.text.removesuffix("#"))
        (number,) = (number for number, text in enumerate(pages, 1) if text.startswith(title))
        assert pages[number - 1].endswith(str(number))  # its footer
        return f"{title}{number}"

    expected = (
        f"ContentsFirstpart{line('ledger')}{line('handout')}"
        f"Lastpart{line('glossary')}{line('errata')}"
    )
    assert expected in [text.removesuffix(str(number)) for number, text in enumerate(pages, 1)]


@pytest.fixture(scope="module")
def whole_book():
    return pdf.joined_pages(SITE)


def test_the_pdf_has_every_page_and_clips_nothing(browser, whole_book, tmp_path, monkeypatch):
    monkeypatch.setattr(pdf, "joined_pages", {SITE: whole_book}.get)  # joining takes seconds
    pdf.print_book(browser, SITE, tmp_path / "book.pdf")  # it refuses raw TeX and overflow
    printed = (tmp_path / "book.pdf").read_bytes()
    assert all(f"/{name} [".encode() in printed for name in PAGES[1:])


def test_every_link_in_the_pdf_has_one_target_and_none_is_a_download(whole_book):
    document = BeautifulSoup(whole_book, "html.parser")
    ids = [element["id"] for element in document.find_all(id=True)]
    links = {link["href"] for link in document("a", href=re.compile("^(?!http)"))}
    assert "#errata" in links
    assert [link for link in links if ids.count(link.removeprefix("#")) != 1] == []
    assert not document(class_=["downloads", "take-away"])
