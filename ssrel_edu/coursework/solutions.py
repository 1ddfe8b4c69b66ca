"""Whether a page shows solutions and verdicts."""

import os

# In the environment, so that the kernels which a server starts inherit it.
_WITHHELD = "SSREL_EDU_NO_SOLUTIONS"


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
