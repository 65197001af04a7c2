"""Join the built pages into one document, and print it with Chromium: ``make pdf``."""

import io
import re
import sys
from collections.abc import Iterator, Mapping
from html import escape
from pathlib import Path
from typing import Any

import yaml
from bs4 import BeautifulSoup, Tag
from bs4.filter import SoupStrainer
from chromium import NO_CHROMIUM, find_chromium
from downloads import PDF_NAME, link_to_the_pdf
from playwright.sync_api import Browser, Page, sync_playwright
from pypdf import PdfReader

ROOT = Path(__file__).parents[2]
_FOOTER = '<div style="font-size: 8pt; width: 100%; text-align: center" class="pageNumber"></div>'
_CLIPPED = """[...document.querySelectorAll("table, pre, .panels, div.math, .scrolls")]
  .filter((e) => e.scrollWidth > e.clientWidth + 2
    || e.getBoundingClientRect().right > innerWidth + 2)
  .map((e) => `${e.closest("article").id}: ${e.textContent.trim().slice(0, 40)}`)"""
_FILL_IN = """(pages) => document.querySelectorAll(".page-number")
  .forEach((place) => place.textContent = pages[place.dataset.page])"""


def _article(site: Path, name: str) -> Tag:
    """A page's content, with its explorers still, its solutions open and its links internal."""
    markup = (site / f"{name}.html").read_text("utf-8")
    page = BeautifulSoup(markup, "html.parser", parse_only=SoupStrainer("article"))
    (article,) = page("article", class_="bd-article")
    for unwanted in article.select("script, .downloads, .take-away, .headerlink, .toctree-wrapper"):
        unwanted.decompose()
    for element in article(id=True):
        if not element.find_parent("svg"):
            element["id"] = f"{name}--{element['id']}"
    for link in article("a", href=re.compile("^(?!http)")):
        file, _, anchor = str(link["href"]).partition("#")
        if file and not file.endswith(".html"):
            link.unwrap()  # the site's other files do not travel with the PDF
            continue
        link["href"] = (
            "#" + (file.removesuffix(".html") or name) + (f"--{anchor}" if anchor else "")
        )
    article["id"] = name
    return article


def _pages_of(entries: list[dict[str, Any]]) -> Iterator[str]:
    for entry in entries:
        yield entry["file"]
        yield from _pages_of(entry.get("sections", []))


def _contents(parts: Mapping[str, list[str]], articles: Mapping[str, Tag]) -> str:
    """Each part's pages, with an empty place for each page number."""
    lines = ["<h1>Contents</h1>"]
    for caption, names in parts.items():
        lines.append(f"<h2>{escape(caption)}</h2>")
        lines += [
            f'<a href="#{name}">{escape(articles[name]("h1")[0].text)}<span class="leader"></span>'
            f'<span class="page-number" data-page="{name}"></span></a>'
            for name in names
        ]
    return f'<div class="contents-page">{"".join(lines)}</div>'


def joined_pages(site: Path) -> str:
    toc = yaml.safe_load((ROOT / "book/_toc.yml").read_text("utf-8"))
    parts = {part["caption"]: list(_pages_of(part["chapters"])) for part in toc["parts"]}
    front = _article(site, toc["root"])
    articles = {name: _article(site, name) for names in parts.values() for name in names}
    page = BeautifulSoup((site / "index.html").read_text("utf-8"), "html.parser")
    styles = "".join(map(str, page.select('link[rel="stylesheet"]')))
    return (
        f'<!DOCTYPE html><html lang="en" data-theme="light"><meta charset="utf-8">{styles}'
        f"<title>{escape(front('h1')[0].text)}</title>"
        '<script>MathJax = {options: {processHtmlClass: "math"}}</script>'
        '<script src="_static/mathjax/tex-chtml.js"></script><body class="one-document">'
        f'<div class="bd-content">{front}{_contents(parts, articles)}'
        f"{''.join(map(str, articles.values()))}</div></body></html>"
    )


def _printed(page: Page, *, tagged: bool) -> bytes:
    return page.pdf(
        format="A4",
        scale=0.8,
        margin={"top": "18mm", "bottom": "20mm", "left": "19mm", "right": "19mm"},
        print_background=True,
        display_header_footer=True,
        header_template="<span></span>",
        footer_template=_FOOTER,
        outline=tagged,
        tagged=tagged,
    )


def _page_numbers(pdf: bytes) -> dict[str, int]:
    """The page on which each link's target falls, by the target's id."""
    reader = PdfReader(io.BytesIO(pdf))
    return {
        str(name).removeprefix("/"): index + 1
        for name, target in reader.named_destinations.items()
        if (index := reader.get_destination_page_number(target)) is not None
    }


def print_book(browser: Browser, site: Path, pdf: Path) -> None:
    joined = site / "one-document.html"  # beside the pages, to share their styles and fonts
    joined.write_text(joined_pages(site), "utf-8")
    page = browser.new_page(viewport={"width": 812, "height": 1000})
    try:
        page.emulate_media(media="print")
        page.goto(joined.as_uri(), timeout=120_000)
        page.evaluate("MathJax.startup.promise.then(() => document.fonts.ready).then(() => 0)")
        if page.locator(".math:not(:has(mjx-container)), mjx-merror").count():
            raise ValueError("some mathematics was not typeset")
        if clipped := page.evaluate(_CLIPPED):
            raise ValueError(f"too wide for the page: {clipped}")
        # Chromium cannot print the page of a link's target, so a draft finds it out.
        page.evaluate(_FILL_IN, _page_numbers(_printed(page, tagged=False)))
        pdf.write_bytes(_printed(page, tagged=True))
    finally:
        page.close()
        joined.unlink()


if __name__ == "__main__":
    chromium = find_chromium() or sys.exit(NO_CHROMIUM)
    site = ROOT / "_build/html"
    with sync_playwright() as playwright:
        print_book(playwright.chromium.launch(executable_path=chromium), site, site / PDF_NAME)
    link_to_the_pdf(site)
    print(site / PDF_NAME)
