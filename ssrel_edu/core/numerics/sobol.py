"""Quasi-random points, which fill a cube more evenly than random ones."""

from functools import cache

import numpy as np

from .arrays import Array


@cache
def sobol_points(count: int, dimensions: int) -> Array:
    """Sobol' points in the unit cube, shape (dimensions, count); the same at every call."""
    from scipy.stats import qmc  # slow to import, and the MLE does not need it

    points = qmc.Sobol(dimensions, rng=0).random(count).T
    return (np.floor(points * count) + 0.5) / count
