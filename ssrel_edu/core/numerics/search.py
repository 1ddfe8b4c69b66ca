"""Maxima in one dimension, for a whole batch of problems at once."""

from collections.abc import Callable

import numpy as np

from .arrays import Array, Number


def newton_maximum(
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
    """`newton_maximum` with central differences. `function` takes several points on a last axis."""
    step = 1e-4
    offsets = np.array([-step, 0, step])

    def derivatives(x: Array) -> tuple[Array, Array]:
        values = function(x[..., None] + offsets)
        before, here, after = values[..., 0], values[..., 1], values[..., 2]
        return (after - before) / (2 * step), (after - 2 * here + before) / step**2

    return newton_maximum(derivatives, start, low, high)
