import gc
import os

import pytest
from hypothesis import settings

# Every core has a worker already, so numpy's threads would only spin. Subprocesses inherit this.
os.environ.setdefault("OMP_NUM_THREADS", "1")
# By default Python looks for garbage so often that it slows the tests that parse pages.
gc.set_threshold(100_000)
# These hold no test. Looking there for doctests would work out every expectation in every worker.
collect_ignore = ["benchmarks", "book/expected"]

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """A long test that began last would leave the other cores idle."""
    items.sort(key=lambda item: not item.get_closest_marker("long"))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report = yield
    if report.skipped and os.environ.get("RELIABILITY_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"No test may be skipped in CI: {report.longrepr[-1]}"
    return report
