"""The build reuses what it may, and never leaves a page stale.

What each kind of change does to the stamp is tried without Sphinx. What the stamp then does to a
build is tried once, on one tiny book, since each build takes seconds.
"""

import shutil
import zipfile

import pytest
from stamp import CODE, SITE, digests

from book._ext.downloads import PDF_NAME, link_to_the_pdf
from book._ext.package_wheel import WHEEL_NAME
from tests.book.pages import BOOK
from tests.book.tiny_book import TinyBook


@pytest.mark.parametrize(
    ("file", "old", "new", "outdated"),
    [
        ("reliability/probe.py", "20", "30", {CODE, SITE}),
        ("book/data.txt", "3", "7", {CODE, SITE}),
        ("book/_ext/reference.py", "\n", "\n# A change.\n", {CODE, SITE}),
        ("book/_toc.yml", "{file: more}, ", "", {CODE, SITE}),
        ("_config.yml", "300", "301", {CODE, SITE}),
        ("constraints.txt", "numpy==", "numpy==1", {CODE, SITE}),
        ("probe-1.dist-info/METADATA", "Version: 1", "Version: 2", {CODE, SITE}),
        (
            "book/author-2030.md",
            "chapter: two-units",
            "chapter: first",
            {CODE, SITE, "author-2030"},
        ),
        ("book/author-2030.md", "verdict: holds", "verdict: wrong", {SITE, "author-2030"}),
        ("book/first.md", "Add them", "Sum them", {SITE, "first"}),
        ("book/first.md", "unseen = 1", "unseen = 2", {SITE, "first"}),
        ("book/first.md", "{eval}`total", "{eval}`-total", {SITE, "first"}),
        ("book/_static/book.css", "\n", "\n\n", {SITE}),
        ("book/.first.md.swp", "a", "b", set()),
    ],
)
def test_what_a_change_outdates(file, old, new, outdated, tmp_path, monkeypatch):
    tiny, book = TinyBook(tmp_path), tmp_path / "book"
    monkeypatch.syspath_prepend(tmp_path)  # the probe counts as installed
    (book / ".first.md.swp").write_text("a")
    shutil.copy(BOOK / "_template/author-2030.md", book)
    papers = "- {caption: The papers, chapters: [{file: author-2030}]}\n"
    tiny.edit("book/_toc.yml", "- chapters: [{file: notes}", papers + "- chapters: [{file: notes}")
    pages = [page.stem for page in book.glob("*.md")]
    before = digests(book, pages)
    tiny.edit(file, old, new)
    assert {name for name, _ in digests(book, pages).items() - before.items()} == outdated


@pytest.mark.long
def test_a_book_through_each_kind_of_change(tmp_path):
    tiny = TinyBook(tmp_path)
    a_failure_in_another_process_is_explained(tiny)
    tiny.build()
    the_address_turns_on_the_buttons(tiny)
    assert [box.text.strip() for box in tiny.page("first").select(".stream")] == ["one line"]
    with_no_change_the_chapters_and_the_pdf_are_kept(tiny)
    an_edit_runs_its_page_alone_and_renumbers_the_others(tiny)
    a_warning_comes_back_and_a_failure_spares_the_other_pages(tiny)
    a_change_to_the_package_and_the_data_runs_every_page(tiny)
    a_removed_page_leaves_no_trace(tiny)


def a_failure_in_another_process_is_explained(tiny):
    tiny.edit("book/first.md", "import os", "import os; 1 / 0")
    assert "ZeroDivisionError" in tiny.build(passes=False)
    tiny.edit("book/first.md", "; 1 / 0", "")


def the_address_turns_on_the_buttons(tiny):
    page = tiny.page("first")
    assert {link["href"] for link in page.select(".bd-header-article a[href^=http]")} == {
        "https://github.com/owner/project",
        "https://github.com/owner/project/blob/main/book/first.md?plain=1",
        "https://mybinder.org/v2/git/https%3A%2F%2Fgithub.com%2Fowner%2Fproject/main"
        "?urlpath=lab/tree/notebooks/first.ipynb",
    }


def links_to_the_pdf(tiny):
    return [len(tiny.page(name).select('a[href$=".pdf"]')) for name in ("index", "first")]


def with_no_change_the_chapters_and_the_pdf_are_kept(tiny):
    assert links_to_the_pdf(tiny) == [0, 0]
    (tiny.site / PDF_NAME).touch()
    link_to_the_pdf(tiny.site)
    assert links_to_the_pdf(tiny) == [1, 1]
    chapter, written = tiny.site / "first.html", (tiny.site / "first.html").read_bytes()
    chapter.write_bytes(written + b"<!-- untouched -->")
    tiny.build()
    assert chapter.read_bytes() == written + b"<!-- untouched -->"
    assert links_to_the_pdf(tiny) == [1, 1]


def an_edit_runs_its_page_alone_and_renumbers_the_others(tiny):
    second, total = tiny.run_of("second"), tiny.total()
    link = 'article a[href="first.html#last"]'
    number = tiny.page("index").select_one(link).text
    earlier = "```{exercise} Earlier\n:label: earlier\nThink first.\n```\n\n"
    tiny.edit("book/first.md", "```{exercise}", earlier + "```{exercise}")
    tiny.edit("book/first.md", "# First", "# Renamed")
    tiny.edit("book/first.md", "unseen = ", "unseen = 1000 + ")
    tiny.edit("book/first.md", "{eval}`total", "{eval}`total + 10000")
    tiny.build()
    assert tiny.total() == total + 11000
    assert tiny.run_of("second") == second
    caption = tiny.page("first").select_one("#last .caption-number").text.strip()
    assert tiny.page("index").select_one(link).text == caption != number
    assert "Renamed" in tiny.page("second").select_one(".bd-sidebar-primary").text
    notebook = (tiny.site / "notebooks/first.ipynb").read_text("utf-8")
    assert "Think first." in notebook
    assert f"Run {tiny.run_of('first')}." in notebook
    assert links_to_the_pdf(tiny) == [0, 0]
    assert not (tiny.site / PDF_NAME).exists()


def a_warning_comes_back_and_a_failure_spares_the_other_pages(tiny):
    first, second = tiny.run_of("first"), tiny.run_of("second")
    # One warning comes when the page is read, and the other when it is written.
    faults = "{no-such-role}`x` [A dead link](nowhere.md)"
    tiny.edit("book/notes.md", "# Notes", f"# Notes\n\n{faults}")
    tiny.edit("book/second.md", "import os", "import os; 1 / 0")
    assert "ZeroDivisionError" in tiny.build(passes=False)
    tiny.edit("book/second.md", "; 1 / 0", "")
    for _ in range(2):
        printed = tiny.build(passes=False)
        assert "no-such-role" in printed
        assert "nowhere" in printed
    assert tiny.run_of("first") == first
    assert tiny.run_of("second") != second  # its text is as it was, but its last run failed
    tiny.edit("book/notes.md", faults, "")


def a_change_to_the_package_and_the_data_runs_every_page(tiny):
    first, second, total = tiny.run_of("first"), tiny.run_of("second"), tiny.total()
    tiny.edit("reliability/probe.py", "20", "20 + 10")
    tiny.edit("book/data.txt", "3", "7")
    tiny.build()
    assert tiny.run_of("first") != first
    assert tiny.run_of("second") != second
    assert tiny.total() == total + 10 + 4
    with zipfile.ZipFile(tiny.site / WHEEL_NAME) as wheel:
        assert b"20 + 10" in wheel.read("reliability/probe.py")


def a_removed_page_leaves_no_trace(tiny):
    assert (tiny.site / "spare.html").exists()
    (tiny.root / "book/spare.md").unlink()
    tiny.edit("book/_toc.yml", ", {file: spare}", "")
    tiny.edit("book/_toc.yml", "{file: first}, {file: second}", "{file: second}")  # a kernel less
    tiny.edit("book/index.md", "Try {numref}`last`.", "")
    tiny.build()
    assert not list(tiny.site.rglob("spare*"))
    assert "spare" not in (tiny.site / "searchindex.js").read_text("utf-8")
