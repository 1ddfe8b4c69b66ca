"""A density tabulated in one dimension, for integrating and for inverting."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import exprel, ndtri

from .arrays import Array
from .logs import log_sum

DROP = 32.0  # a grid ends where the log density has fallen by this much
LAST_SCORE = 9.0  # beyond any normal score that is ever looked up


def stretched_nodes(width: Array, left: Array, right: Array, count: int) -> tuple[Array, Array]:
    """Offsets from -left to right, and the log of the length that each stands for.

    They are even in t, where offset = 2 · width · sinh(t): close at the peak, wide in the tails.
    The trapezoid rule on such nodes converges exponentially.
    """
    scale = 2 * width[..., None]
    first, last = -np.arcsinh(left[..., None] / scale), np.arcsinh(right[..., None] / scale)
    t = first + (last - first) * np.linspace(0, 1, count)
    return scale * np.sinh(t), np.log(scale * np.cosh(t) * (last - first) / (count - 1))


@dataclass(frozen=True)
class Grid:
    """Nodes on the last axis, each with the log of its unnormalised mass."""

    nodes: Array
    log_masses: Array

    @cached_property
    def log_total(self) -> Array:
        return log_sum(self.log_masses)

    @cached_property
    def log_weights(self) -> Array:
        return self.log_masses - self.log_total[..., None]

    @cached_property
    def scores(self) -> Array:
        """The normal score of the distribution function at each node: nearly a straight line."""
        logs = np.fmax(self.log_weights, -200)
        rise = np.diff(logs, axis=-1)
        # Between two nodes the log density is taken as a parabola: a line, and a small bend.
        bend = np.clip(np.gradient(rise, axis=-1), -3, 3)
        below = np.cumsum(np.exp(logs[..., :-1] - bend / 12) * exprel(rise), axis=-1)
        below = np.insert(below / below[..., -1:], 0, 0, axis=-1)
        scores = ndtri(np.clip(below, 1e-15, 1 - 1e-15))
        scores[..., 0], scores[..., -1] = -LAST_SCORE, LAST_SCORE
        return scores

    def position(self, score: Array, row: Array) -> tuple[Array, Array]:
        """For each normal score, in its row: the node below, and the way to the next."""
        count = self.scores.shape[-1]
        # Shifting each row clear of the last makes one rising table for a single np.interp.
        shift = 3 * LAST_SCORE
        table = self.scores.reshape(-1, count)
        table = (table + shift * np.arange(len(table))[:, None]).ravel()
        index = np.interp(score + shift * row, table, np.arange(table.size, dtype=float))
        below = index.astype(np.intp)
        share = index - below
        return below, share - self._bows.ravel()[below] * share * (1 - share)

    @cached_property
    def _bows(self) -> Array:
        """How far the nodes depart from a line in the score, between each one and the next."""
        across, rise = np.diff(self.scores, axis=-1), np.diff(self.nodes, axis=-1)
        middles = self.scores[..., :-1] + across / 2
        curvature = np.gradient(rise / across, axis=-1) / np.gradient(middles, axis=-1)
        bows = np.clip(np.nan_to_num(curvature * across**2 / rise / 2), -1, 1)
        return np.insert(bows, bows.shape[-1], 0, axis=-1)


def between(values: Array, below: Array, share: Array) -> Array:
    """Interpolate a table at a position from `Grid.position`."""
    flat = values.ravel()
    low = flat[below]
    return low + share * (flat[below + 1] - low)
