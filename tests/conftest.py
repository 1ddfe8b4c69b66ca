import os

import pytest
from support import browser as web

from ssrel_edu.server import THREAD_LIMITS

# The tests run side by side, in processes that inherit these.
os.environ.update(dict.fromkeys(THREAD_LIMITS, "1"))


def _forbid_skip_in_ci(report):
    in_ci = os.environ.get("CI", "").lower() not in ("", "0", "false")
    if in_ci and report.skipped and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"In CI a skip is a failure. {report.longrepr[-1]}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _forbid_skip_in_ci((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _forbid_skip_in_ci((yield))


def pytest_collection_modifyitems(items):
    """Start the slow folders first, so that no worker is left with a long file at the end."""
    items.sort(key=lambda item: item.path.parent.name not in ("browser", "notebooks", "papers"))


# Not for the whole session: Playwright's event loop would stay running under the other tests.
@pytest.fixture(scope="module")
def browser():
    with web.chromium() as found:
        if found is None:
            pytest.skip(web.NO_CHROMIUM)
        yield found


@pytest.fixture(scope="module")
def server():
    """`ssrel-edu serve`, with the lessons."""
    with web.serving() as started:
        yield started


@pytest.fixture
def page(browser):
    """A new visitor's page. Asking for anything outside this machine fails the test."""
    with web.offline_page(browser) as opened:
        yield opened
    assert opened.outside == []
