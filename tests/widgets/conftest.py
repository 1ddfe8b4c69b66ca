import pytest

from ssrel_edu.widgets import guard


@pytest.fixture(autouse=True)
def unexpected():
    """The guard's record, which a test must empty if it causes a fault on purpose."""
    guard.UNEXPECTED.clear()
    guard.REFUSED.clear()
    yield guard.UNEXPECTED
    assert not guard.UNEXPECTED, "\n".join(guard.UNEXPECTED)
