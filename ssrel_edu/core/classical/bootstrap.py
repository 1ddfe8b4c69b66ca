"""The parametric bootstrap."""

from collections.abc import Iterator

import numpy as np

from ..checks import random_generator
from ..errors import NoMaximumError, SettingError
from ..lifetimes.resampling import simulated_rows
from ..numerics import CELLS_AT_ONCE, Array, Seed
from ..results import warn
from .maximum import Maximum
from .pair_maximum import PairMaximum, maximum_of


def refits(
    maximum: Maximum | PairMaximum, replicates: int, rng: Seed
) -> Iterator[Maximum | PairMaximum]:
    """The parametric bootstrap: batches of new data from the fitted model, fitted again."""
    model, generator = maximum.model, random_generator(rng)
    if model.batch:
        raise SettingError("The bootstrap takes one data set, not a batch.")
    rows = sum(simulated_rows(sample) for sample in model.samples.values())
    at_once = max(1, CELLS_AT_ONCE // 3 // rows)
    for done in range(0, replicates, at_once):
        yield maximum_of(model.redrawn(maximum.logs, generator, min(at_once, replicates - done)))


def usable(values: list[Array]) -> Array:
    """The bootstrap replicates that could be fitted, with a warning if some could not."""
    joined = np.concatenate(values)
    kept = joined[~np.isnan(joined)]
    if kept.size < joined.size / 2:
        raise NoMaximumError("Most bootstrap samples have no estimate. There are too few failures.")
    if kept.size < joined.size:
        lost = joined.size - kept.size
        warn([f"{lost} of {joined.size} bootstrap samples had no estimate and were left out."])
    return kept


def share_as_large(simulated: list[Array], observed: float) -> float:
    """A bootstrap p-value. The observed statistic counts as one more replicate."""
    values = usable(simulated)
    return float((1 + (values >= observed).sum()) / (1 + values.size))
