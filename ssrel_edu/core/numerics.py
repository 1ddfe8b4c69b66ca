"""Small numerical tools. Leading array axes are always a batch of independent problems."""

from collections.abc import Callable
from functools import cache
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


def flip(log_x: Array) -> Array:
    """log(-log(1 - exp(-x))) from log x: turns -log S into -log F, and is its own inverse."""
    x = np.exp(np.maximum(log_x, -690.0))
    capped = np.minimum(x, 690.0)
    return np.log(np.log1p(1 / np.expm1(capped)) + np.maximum(-690 - log_x, 0)) - (x - capped)


def softplus(x: Array) -> Array:
    """log(1 + exp(x)), several times faster than `np.logaddexp`."""
    return np.maximum(x, 0) + np.log1p(np.exp(-np.abs(x)))


def log_sum(log_terms: Array, weights: Number = 1.0) -> Array:
    """log of the sum of weights * exp(log_terms) along the last axis. Zero weights are padding."""
    log_terms = np.where(weights != 0, log_terms, -np.inf)
    top = log_terms.max(axis=-1, keepdims=True)
    return np.log((weights * np.exp(log_terms - top)).sum(axis=-1)) + top[..., 0]


def log_mean(logs: Array, log_weights: Number) -> Array:
    """log of the weighted mean of exp(logs) along the last axis. The weights sum to one."""
    mean = log_sum(logs + log_weights, log_weights > -np.inf)
    near_one = np.abs(mean) < 1e-4
    if not near_one.any():
        return mean
    # LINEX divides by c, so it needs the digits that adding to one would round away.
    excess = np.nansum(np.exp(log_weights) * np.expm1(logs), axis=-1)
    return np.where(near_one & np.isfinite(excess), np.log1p(excess), mean)


def climb(
    derivatives: Callable[[Array], tuple[Array, Array]], start: Array, low: Number, high: Number
) -> tuple[Array, Array]:
    """Maximise on [low, high] by Newton's method, bisecting when a step leaves the bracket.

    `derivatives(x)` gives the slope and the curvature. Returns x and the curvature there.
    """
    x, done = start, np.False_
    left, right = np.array(-np.inf), np.array(np.inf)
    for _ in range(200):
        slope, curvature = derivatives(x)
        left, right = np.where(slope > 0, x, left), np.where(slope < 0, x, right)
        step = np.where(curvature < 0, -slope / curvature, 2 * np.sign(slope))
        new = np.minimum(np.maximum(x + np.minimum(np.maximum(step, -2), 2), low), high)
        strays = (np.abs(new - x) > 1e-9) & ((new <= left) | (new >= right))
        new = np.where(done, x, np.where(strays, (left + right) / 2, new))
        x, done = new, ~(np.abs(new - x) > 1e-6)
        if done.all():
            break
    return np.where(done, x, np.nan), curvature


def maximise(
    function: Callable[[Array], Array], start: Array, low: Number, high: Number
) -> tuple[Array, Array]:
    """`climb` with central differences. `function` takes several points on a last axis."""
    step = 1e-4
    offsets = np.array([-step, 0, step])

    def derivatives(x: Array) -> tuple[Array, Array]:
        values = function(x[..., None] + offsets)
        before, here, after = values[..., 0], values[..., 1], values[..., 2]
        return (after - before) / (2 * step), (after - 2 * here + before) / step**2

    return climb(derivatives, start, low, high)


@cache
def even_points(count: int, dimensions: int) -> Array:
    """Sobol' points in the unit cube, shape (dimensions, count); the same at every call."""
    from scipy.stats import qmc  # slow to import, and the MLE does not need it

    points = qmc.Sobol(dimensions, rng=0).random(count).T
    return (np.floor(points * count) + 0.5) / count
