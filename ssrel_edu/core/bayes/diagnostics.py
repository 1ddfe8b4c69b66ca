"""Whether chains have mixed (Gelman et al., Bayesian Data Analysis, 3rd edition, chapter 11).

Draws have the axes (batch, chain, draw).
"""

import numpy as np

from ..numerics import Array, quiet


def _halves(draws: Array) -> Array:
    """Each chain as two, so that a chain that drifts disagrees with itself."""
    half = draws.shape[-1] // 2
    return np.concatenate([draws[..., :half], draws[..., -half:]], axis=-2)


def _variances(chains: Array) -> tuple[Array, Array]:
    """The variance within chains, and the estimate of the total that adds the one between."""
    length = chains.shape[-1]
    within = chains.var(axis=-1, ddof=1).mean(axis=-1)
    return within, within * (length - 1) / length + chains.mean(axis=-1).var(axis=-1, ddof=1)


@quiet
def split_r_hat(draws: Array) -> Array:
    within, total = _variances(_halves(draws))
    return np.sqrt(total / within)


@quiet
def effective_size(draws: Array) -> Array:
    """The number of independent draws that would give the mean as precisely."""
    chains = _halves(draws)
    count, length = chains.shape[-2:]
    within, total = _variances(chains)
    spectrum = np.fft.rfft(chains - chains.mean(axis=-1, keepdims=True), 2 * length)
    covariance = np.fft.irfft(np.abs(spectrum) ** 2)[..., :length].mean(axis=-2) / length
    correlation = 1 - (within[..., None] - covariance) / total[..., None]
    correlation[..., 0] = 1
    # Geyer's rule: sums of neighbouring lags are positive and falling, until noise takes over.
    pairs = correlation[..., : length - 1 : 2] + correlation[..., 1::2]
    time = 2 * np.minimum.accumulate(np.maximum(pairs, 0), axis=-1).sum(axis=-1) - 1
    return count * length / np.maximum(time, 1 / np.log10(count * length))
