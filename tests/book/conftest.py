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

# In milliseconds. Only a failure, or a very busy machine, waits this long.
expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser():
    chromium = find_chromium() or pytest.skip(NO_CHROMIUM)
    with sync_playwright() as playwright:
        # Chromium loads two hidden pages for each window's address bar, and that is slow.
        # It heeds only the last list of features to turn off, so Playwright's is read and extended.
        plain = playwright.chromium.launch(executable_path=chromium)
        command = plain.new_browser_cdp_session().send("SystemInfo.getInfo")["commandLine"]
        plain.close()
        off = re.search(r"--disable-features=\S+", command)[0]
        flags = [f"{off},WebUIOmniboxPopup,WebUIOmniboxAimPopup"]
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
    """Open a page with everything outside its site blocked. Any error fails the test."""
    contexts, problems = [], []

    def open_page(name, site=None, width=1280, anchor="", height=900, **options):
        site = site or SITE.as_uri()

        def refuse(route):
            problems.append(f"asked for {route.request.url}")
            route.abort()

        def report(request):
            # A request is given up when it becomes a download, or when its page is left.
            if "ABORTED" not in request.failure:
                problems.append(f"failed: {request.url}")

        contexts.append(browser.new_context(viewport={"width": width, "height": height}, **options))
        page = contexts[-1].new_page()
        page.route(lambda url: not url.startswith(f"{site}/"), refuse)
        page.on("console", lambda m: m.type == "error" and problems.append(m.text))
        page.on("pageerror", lambda error: problems.append(str(error)))
        if options.get("java_script_enabled", True):  # without it, Chromium fails every script
            page.on("requestfailed", report)
        page.goto(f"{site}/{name}.html{anchor}")
        if options.get("java_script_enabled", True):  # things move until the formulas are typeset
            page.evaluate("window.MathJax?.startup.promise.then(() => 0)")
        return page

    yield open_page
    for context in contexts:
        context.close()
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
