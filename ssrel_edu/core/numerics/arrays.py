"""Types and limits of arrays. Leading array axes are always a batch of independent problems."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Number: TypeAlias = Any  # a float, or an array of them over a batch
Logs: TypeAlias = dict[str, Array]  # the logarithm of each parameter, by name
Seed: TypeAlias = int | np.random.Generator | np.random.SeedSequence | None

CELLS_AT_ONCE = 500_000  # larger temporary arrays are built in pieces, to bound memory

# glibc hands freed memory back to the system unless it has once freed a larger block. Fetching it
# again for each piece made a large fit five times slower, so free one now. It is never touched.
np.empty(5 * CELLS_AT_ONCE)

# Far tails overflow and failed replicates are NaN by design; the callers check their results.
quiet = np.errstate(all="ignore")


def plain(value: Any) -> Number:
    """A Python number for a single fit, an array for a batch."""
    array = np.asarray(value)
    return array.item() if array.ndim == 0 else array
