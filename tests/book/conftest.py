import functools
import http.server
import re
import threading

import pytest
from playwright.sync_api import expect, sync_playwright

from book._ext.chromium import NO_CHROMIUM, find_chromium
from reliability.display import reduce_it_yourself
from reliability.display._explorer import STATIC_PAGE
from tests.book.hands_on import write_page
from tests.book.pages import SITE
from tests.book.tabs import Tab, spare_tabs

# In milliseconds. Only a failure, or a very busy machine, waits this long.
expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser():
    chromium = find_chromium() or pytest.skip(NO_CHROMIUM)
    with sync_playwright() as playwright:
        # Chromium loads two hidden pages for each window's address bar, and that is slow.
        # RenderDocument makes a tab set up its drawing anew for every page.
        # It heeds only the last list of features to turn off, so Playwright's is read and extended.
        plain = playwright.chromium.launch(executable_path=chromium)
        command = plain.new_browser_cdp_session().send("SystemInfo.getInfo")["commandLine"]
        plain.close()
        off = re.search(r"--disable-features=\S+", command)[0]
        flags = [f"{off},WebUIOmniboxPopup,WebUIOmniboxAimPopup,RenderDocument"]
        yield playwright.chromium.launch(executable_path=chromium, args=flags)


@pytest.fixture(scope="session")
def served():
    """The site's address on a web server, below a sub-path."""

    class Quiet(http.server.SimpleHTTPRequestHandler):
        def log_message(self, *_):
            pass

    handler = functools.partial(Quiet, directory=SITE.parent)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{SITE.name}"
        server.shutdown()


@pytest.fixture
def visit(browser):
    """Open a page with everything outside its site blocked. Any error fails the test.

    MathJax takes most of a chapter's time. A test that looks at no formula, and at nothing that
    formulas could move, does without it by ``typeset=False``. A selector typesets only those.
    """
    used = []

    def open_page(name, site=None, width=1280, anchor="", height=900, typeset=True, **options):
        spare, size = spare_tabs(browser, repr(options)), {"width": width, "height": height}
        tab = spare.pop() if spare else Tab(browser, viewport=size, **options)
        used.append((tab, spare))
        tab.page.set_viewport_size(size)
        tab.open(site or SITE.as_uri(), f"{name}.html{anchor}", typeset)
        return tab.page

    yield open_page
    problems = []
    for tab, spare in used:
        problems += tab.leave()
        spare.append(tab)
    assert problems == []


@pytest.fixture(scope="session")
def reducer_site(tmp_path_factory):
    """Reduce it yourself, alone on a page. It needs no build."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(STATIC_PAGE, "1")
        return write_page(tmp_path_factory.mktemp("reducer"), reduce_it_yourself())


@pytest.fixture
def reducer(visit, reducer_site):
    return visit("page", reducer_site)
