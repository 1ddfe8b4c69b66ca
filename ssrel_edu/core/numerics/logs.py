"""Arithmetic on logarithms, which neither overflows nor rounds a tail away."""

import numpy as np

from .arrays import Array, Number


def swap_tails(log_x: Array) -> Array:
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
    top = np.maximum(log_terms.max(axis=-1, keepdims=True), -1e300)  # an empty sum gives -inf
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
