"""Chromium's tabs, watched for errors, and used again: a new one costs as much as a short page.

A test must itself take back any listener or init script that it adds to a page.
"""

import functools
import re

_BLANK = "a-blank-page.html"
_NO_ICON = '<link rel="icon" href="data:,">'  # or Chromium asks the server for one, in vain


class Tab:
    """A window with one tab, which shares no storage with any other."""

    def __init__(self, browser, **options):
        self.page = browser.new_page(**options)
        self.runs_scripts = options.get("java_script_enabled", True)
        self.site, self.problems = None, []
        self.page.on("console", lambda m: m.type == "error" and self.problems.append(m.text))
        self.page.on("pageerror", lambda error: self.problems.append(str(error)))
        if self.runs_scripts:  # without them, Chromium reports each as failed
            self.page.on("requestfailed", self._report)

    def _refuse(self, route):
        self.problems.append(f"asked for {route.request.url}")
        route.abort()

    def _report(self, request):
        # A request is given up when it becomes a download, or when its page is left.
        if "ABORTED" not in request.failure:
            self.problems.append(f"failed: {request.url}")

    def _replace_script(self, name, body):
        self.page.route(
            re.compile(re.escape(f"/_static/{name}")),
            lambda route: route.fulfill(body=body, content_type="text/javascript"),
        )

    def open(self, site, path, typeset):
        self.site, self.problems = site, []
        # A pattern is matched by Playwright itself. A function would be called for every file.
        self.page.route(re.compile(f"^(?!{re.escape(site)}/)"), self._refuse)
        if not typeset:
            self._replace_script("mathjax/tex-chtml.js", "")
        elif isinstance(typeset, str):
            only_these = f"if (window.MathJax) MathJax.startup = {{ elements: [{typeset!r}] }}"
            self._replace_script("typeset.js", only_these)
        self.page.goto(f"{site}/{path}")
        if typeset and self.runs_scripts:  # things move until the formulas are typeset
            self.page.evaluate("window.MathJax?.startup.promise.then(() => 0)")

    def leave(self):
        """Undo what a test did, and return the problems of its visit."""
        self.page.title()  # any call lets Playwright deliver what it has heard
        problems = self.problems.copy()
        # A page stores its state as it is left, so the storage is emptied from another.
        self.page.route(
            f"**/{_BLANK}", lambda route: route.fulfill(content_type="text/html", body=_NO_ICON)
        )
        self.page.goto(f"{self.site}/{_BLANK}")
        self.page.evaluate("sessionStorage.clear(), localStorage.clear()")
        self.page.unroute_all()
        self.page.emulate_media(media="null")
        self.page.mouse.move(0, 0)
        return problems


@functools.cache
def spare_tabs(browser, options):
    """The idle tabs that were made with these options."""
    return []
