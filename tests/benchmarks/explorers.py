"""Measure the explorers on the built site, and write book/explorer-benchmark.json."""

import json
import os
import statistics
import sys

from playwright.sync_api import sync_playwright

from book._ext.chromium import NO_CHROMIUM, find_chromium
from tests.book.pages import BOOK, SITE

LOADS = 5

# The clock stops after the charts' own deferred drawing and the page's layout.
SLOWEST_UPDATE = """async () => {
  const medians = [];
  for (const input of document.querySelectorAll(".explorer [type=range]")) {
    const times = [];
    for (let i = 0; i <= 20; i++) {
      await new Promise(requestAnimationFrame);
      input.value = input.max * i / 20;
      const start = performance.now();
      input.dispatchEvent(new Event("input"));
      await null;
      document.body.offsetHeight;
      times.push(performance.now() - start);
    }
    medians.push(times.sort((a, b) => a - b)[10]);
  }
  return Math.max(...medians);
}"""
# The page is usable at its first free moment after the explorers are drawn. Typesetting goes on.
WATCH = """{
  const afterAFrame = () => new Promise((done) =>
    requestAnimationFrame(() => setTimeout(() => done(performance.now() / 1000))));
  window.loading = new Promise((done) => addEventListener("DOMContentLoaded", async () => {
    const usable = await afterAFrame();
    const isAwake = !document.querySelector(".explorer:not(.awake)");
    await MathJax.startup.promise;
    done({ usable, isAwake, typeset: await afterAFrame() });
  }));
}"""
COMPILED = "[...document.querySelectorAll('.explorer script')].map((s) => s.text).join('')"


def measure(browser, file):
    loads = []
    for _ in range(LOADS):
        with browser.new_context(viewport={"width": 1280, "height": 900}) as context:
            page = context.new_page()
            page.add_init_script(WATCH)
            page.goto(file.as_uri())
            loads.append(page.evaluate("loading"))
            assert loads[-1]["isAwake"], f"an explorer of {file.name} is dead"
            if len(loads) == LOADS:
                shared = [*SITE.glob("_static/explorer*.js"), SITE / "_static/uPlot.iife.js"]
                own = len(page.evaluate(COMPILED).encode())
                return {
                    "title": page.title().split(" — ")[0],
                    "seconds": round(statistics.median(x["usable"] for x in loads), 2),
                    "typeset_seconds": round(statistics.median(x["typeset"] for x in loads), 2),
                    "update_ms": round(page.evaluate(SLOWEST_UPDATE), 1),
                    "script_bytes": own + sum(script.stat().st_size for script in shared),
                }


if __name__ == "__main__":
    chromium = find_chromium() or sys.exit(NO_CHROMIUM)
    files = [f for f in sorted(SITE.glob("*.html")) if 'class="explorer ' in f.read_text("utf-8")]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        pages = [measure(browser, file) for file in files]
        method = (
            f"Measured by make benchmark in headless Chromium {browser.version.split('.')[0]} on "
            f"{os.cpu_count()} cores, from local disk. Usable means that the explorers are drawn "
            "and the page is free to answer; the formulas are then typeset a few at a time. Both "
            f"times are medians of {LOADS} loads with an empty cache. An update is the median over "
            "the travel of the slowest slider, with drawing and layout. The script is the page's "
            "compiled formulas, our code and uPlot."
        )
    pages.sort(key=lambda page: int(page["title"].partition(".")[0]))
    print(*pages, sep="\n")
    report = json.dumps({"method": method, "pages": pages}, indent=1)
    (BOOK / "explorer-benchmark.json").write_text(report + "\n", "utf-8")
