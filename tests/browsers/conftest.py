import pytest

from tests.book.conftest import browser, served, visit  # noqa: F401
from tests.browsers import drivers


# Each browser's tests go to one worker, so that it starts once.
@pytest.fixture(
    scope="session",
    params=[
        pytest.param(start, id=start.__name__, marks=pytest.mark.xdist_group(start.__name__))
        for start in (drivers.firefox, drivers.webkit, drivers.chromium)
    ],
)
def reader(request, tmp_path_factory):
    with request.param(tmp_path_factory.mktemp("downloads")) as started:
        yield started
