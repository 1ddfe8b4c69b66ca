import warnings

import pytest

import ssrel_edu as ss


@pytest.fixture(autouse=True)
def only_deliberate_warnings():
    """No overflow may leak out of the core; its own warnings are tested where they are expected."""
    with warnings.catch_warnings():
        warnings.filterwarnings("error", category=RuntimeWarning, module="ssrel_edu")
        warnings.simplefilter("ignore", ss.SsrelWarning)
        yield
