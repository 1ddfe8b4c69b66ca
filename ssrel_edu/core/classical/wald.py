"""Standard errors and intervals from the normal approximation to an estimate."""

import numpy as np
from scipy.special import ndtri

from ..checks import one_of, tail_of
from ..models.base import CHANCES, is_signed, unlinked
from ..numerics import Array
from ..results import Interval


def natural_error(target: str, linked: Array, variance: Array) -> Array:
    """The standard error of a target, from the variance of its log odds or its log."""
    if is_signed(target):
        return np.sqrt(variance)
    slope = unlinked(target, linked) * (unlinked(target, -linked) if target == "R" else 1)
    return slope * np.sqrt(variance)


def normal_interval(
    target: str,
    linked: Array,
    variance: Array,
    level: float,
    method: str,
    limits: tuple[float, float] = (-np.inf, np.inf),
) -> Interval:
    """A Wald interval: as it stands, or on the logit (for a parameter, log) scale.

    On that scale it is cut to the `limits` that the model sets.
    """
    one_of("method", method, ("logit", "wald"))
    scores = ndtri(tail_of(level)) * np.array([1, -1])
    if method == "wald":
        error = natural_error(target, linked, variance)
        ends = [unlinked(target, linked) + z * error for z in scores]
    else:
        ends = [unlinked(target, np.clip(linked + z * np.sqrt(variance), *limits)) for z in scores]
    return Interval.of(ends, level, method, target in CHANCES)
