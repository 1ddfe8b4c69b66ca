"""The reliability index of two normals, and its posterior for many tests at once."""

from functools import lru_cache

import numpy as np
from scipy.special import chdtri, ndtr, ndtri

from ssrel_edu.core.numerics import Array, Number, sobol_points

_POINTS = 1024


def reliability_index(mean_x: Number, sd_x: Number, mean_y: Number, sd_y: Number) -> Array:
    return np.asarray((mean_x - mean_y) / np.hypot(sd_x, sd_y))


@lru_cache(maxsize=128)
def _errors(specimens: int) -> tuple[Array, Array, Array]:
    """Each true variance over its sample's, and the error of the mean margin in its own SDs.

    Quasi-random points stand in for the page's random draws, so that a thousand are enough.
    """
    first, second, third = sobol_points(_POINTS, 3)
    freedom = specimens - 1
    return freedom / chdtri(freedom, first), freedom / chdtri(freedom, second), ndtri(third)


def posterior_bound(
    margin: Number, sd_x: Number, sd_y: Number, specimens: int, level: float = 0.95
) -> Array:
    """The upper bound on the chance of failure, from two samples of one size.

    `margin` is the difference of their means, and their SDs divide by `specimens` - 1.
    """
    ratio_x, ratio_y, error = _errors(specimens)
    variance = np.multiply.outer(sd_x**2, ratio_x) + np.multiply.outer(sd_y**2, ratio_y)
    indices = np.expand_dims(margin, -1) / np.sqrt(variance) + error / np.sqrt(specimens)
    rank = round((1 - level) * _POINTS)
    return np.asarray(ndtr(-np.sort(indices)[..., rank]))


def estimate_and_bound(x: Array, y: Array) -> tuple[Array, Array]:
    """The MLE of the chance of failure and its 95% bound, for each test along the last axis."""
    mean_x, mean_y = x.mean(-1), y.mean(-1)
    estimate = ndtr(-reliability_index(mean_x, x.std(-1), mean_y, y.std(-1)))
    spreads = x.std(-1, ddof=1), y.std(-1, ddof=1)
    return estimate, posterior_bound(mean_x - mean_y, *spreads, x.shape[-1])
