"""What a teacher's command decides for the pages that it starts."""

import os

# In the environment, so that the kernels which a server starts inherit them.
_WITHHELD = "SSREL_EDU_NO_SOLUTIONS"
_SHARED = "SSREL_EDU_SHARED"


def withhold_solutions() -> None:
    """Record answers without a verdict, hint or solution, here and in kernels started from here.

    ``ssrel-edu serve`` and ``ssrel-edu copy`` use this for ``--no-solutions``. It hides nothing
    from someone who can run Python, since the solutions are in the package.

    Examples
    --------
    Call it in a notebook's first cell, before any exercise is shown:

    >>> withhold_solutions()  # doctest: +SKIP
    """
    os.environ[_WITHHELD] = "1"


def solutions_withheld() -> bool:
    return os.environ.get(_WITHHELD) == "1"


def keep_work_in_browsers() -> None:
    """Kernels started from here serve visitors, whose answers must never reach this disk."""
    os.environ[_SHARED] = "1"


def work_stays_in_browsers() -> bool:
    return os.environ.get(_SHARED) == "1"
