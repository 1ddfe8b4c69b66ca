"""Types and limits of arrays. Leading array axes are always a batch of independent problems."""

from functools import cache
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[Any]
Number: TypeAlias = float | Array
# What a result gives: a float for one data set, an array for a batch. The caller knows which and a
# type checker cannot, so a union would only make every caller convert.
Answer: TypeAlias = Any
Logs: TypeAlias = dict[str, Array]  # the logarithm of each parameter, by name
Seed: TypeAlias = int | np.random.Generator | np.random.SeedSequence | None

CELLS_AT_ONCE = 500_000  # larger temporary arrays are built in pieces, to bound memory

# Far tails overflow and failed replicates are NaN by design; the callers check their results.
quiet = np.errstate(all="ignore")


def plain(value: ArrayLike) -> Answer:
    """A Python number for a single fit, an array for a batch."""
    array = np.asarray(value)
    return array.item() if array.ndim == 0 else array


@cache
def keep_freed_memory() -> None:
    """Under glibc, this halves the time of a large fit and takes a quarter off a posterior.

    glibc hands freed memory back to the system, and must fetch it again for the next temporary
    array, unless it has once freed a larger block. So free one. It is never touched.
    """
    np.empty(5 * CELLS_AT_ONCE)
