"""Derivatives in several dimensions, by central differences.

A point has the axes (batch, coordinate). A function takes several, on an axis between those two.
Coordinates should be of the order of standard errors, which is what `STEP` suits.
"""

from collections.abc import Callable

import numpy as np

from .arrays import Array

STEP = 0.02


def star(x: Array) -> Array:
    """The point x, then a step up each coordinate, then a step down each."""
    unit = np.eye(x.shape[-1])
    return x[..., None, :] + STEP * np.concatenate([0 * unit[:1], unit, -unit])


def slopes(values: Array) -> Array:
    """The gradient, from a function's values at a `star`, which lie on the last axis."""
    up, down = np.split(values[..., 1:], 2, axis=-1)
    return (up - down) / (2 * STEP)


def derivatives(function: Callable[[Array], Array], x: Array) -> tuple[Array, Array, Array]:
    """The value, the gradient and the Hessian at x, from one call of the function."""
    size = x.shape[-1]
    unit, (i, j) = np.eye(size), np.triu_indices(size, 1)
    steps = np.concatenate([unit, unit[i] + unit[j]])
    values = function(x[..., None, :] + STEP * np.concatenate([0 * unit[:1], steps, -steps]))
    up, down = np.split(values[..., 1:] - values[..., :1], 2, axis=-1)
    bends = (up + down) / STEP**2
    hessian = bends[..., :size, None] * unit
    hessian[..., i, j] = hessian[..., j, i] = (
        bends[..., size:] - bends[..., i] - bends[..., j]
    ) / 2
    return values[..., 0], slopes(values)[..., :size], hessian


def eigen(matrix: Array) -> tuple[Array, Array]:
    """`np.linalg.eigh`, with NaN in place of an error for a failed member of a batch."""
    finite = np.isfinite(matrix.sum(axis=(-1, -2)))[..., None]
    values, vectors = np.linalg.eigh(np.where(finite[..., None], matrix, 0))
    return np.where(finite, values, np.nan), vectors


def times(matrix: Array, vector: Array) -> Array:
    """Matrix times vector, over a batch."""
    return np.asarray((matrix @ vector[..., None])[..., 0])
