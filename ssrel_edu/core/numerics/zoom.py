"""A grid over a density with one peak, found without derivatives, so it may end at a cliff."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.special import exprel, ndtr, ndtri

from .arrays import Array
from .grid import Grid, stretched_nodes

PROBES = np.linspace(0, 1, 17)
LAST_SCORE = 13.0


class Bulk(NamedTuple):
    low: Array
    peak: Array
    high: Array


def zoom(log_density: Callable[[Array], Array], low: Array, high: Array, drop: float) -> Bulk:
    """Where the log density is within `drop` of its top. It takes points on a last axis."""
    for _ in range(18):
        points = low[..., None] + (high - low)[..., None] * PROBES
        values = np.fmax(log_density(points), -np.inf)  # overflow far out means no mass there
        inside = values >= values.max(axis=-1, keepdims=True) - drop
        first, last = inside.argmax(axis=-1), PROBES.size - 1 - inside[..., ::-1].argmax(axis=-1)
        index = np.stack([first - 1, values.argmax(axis=-1), last + 1], -1).clip(0, PROBES.size - 1)
        low, peak, high = np.moveaxis(np.take_along_axis(points, index, -1), -1, 0)
        if np.all(last - first >= 6):
            break
    return Bulk(low, peak, high)


def covering_nodes(
    log_density: Callable[[Array], Array], low: Array, high: Array, drop: float, count: int
) -> tuple[Array, Array]:
    """Nodes that are close at the peak and reach into the tails, and the log length of each."""

    def squeezed(points: Array) -> Array:  # the limits may be 10¹² widths away
        return log_density(np.sinh(points))

    tails = zoom(squeezed, np.arcsinh(low), np.arcsinh(high), drop)
    near, peak, far = np.sinh(zoom(squeezed, tails.low, tails.high, 3.0))
    # A vague prior leaves a long slope that ends in a cliff. The nodes must then crowd there.
    cliff = np.where(peak - near < far - peak, near, far)
    to_cliff = np.abs(cliff - peak)
    lopsided = (to_cliff > 0) & (to_cliff < (far - near) / 8)
    peak = np.where(lopsided, (peak + 2 * cliff) / 3, peak)
    width = np.where(lopsided, to_cliff / 12, (far - near) / 6)
    left, right = peak - np.sinh(tails.low), np.sinh(tails.high) - peak
    offsets, log_lengths = stretched_nodes(width, left, right, count)
    log_lengths[..., [0, -1]] -= np.log(2)  # the trapezoid rule, for a density that ends abruptly
    return peak[..., None] + offsets, log_lengths


class DeepGrid(Grid):
    """A grid that can be inverted far out in either tail, and up to an abrupt end."""

    @cached_property
    def _logs(self) -> Array:
        """The log masses, with the halves at the two ends made whole."""
        logs = np.fmax(self.log_weights, -200)
        logs[..., [0, -1]] += np.log(2)
        return logs

    @cached_property
    def scores(self) -> Array:
        rise = np.diff(self._logs, axis=-1)
        bend = np.clip(np.gradient(rise, axis=-1), -3, 3)
        steps = np.exp(self._logs[..., :-1] - bend / 12) * exprel(rise)
        steps = steps / steps.sum(axis=-1, keepdims=True)
        # Each tail is summed from its own end.
        below = np.insert(np.cumsum(steps, axis=-1), 0, 0, axis=-1)
        above = np.insert(np.cumsum(steps[..., ::-1], axis=-1), 0, 0, axis=-1)[..., ::-1]
        scores = np.where(below < 0.5, ndtri(below), -ndtri(above))
        return scores.clip(-LAST_SCORE, LAST_SCORE)

    @cached_property
    def _rises(self) -> Array:
        """Of the log density, from each node to the next."""
        lengths = np.gradient(self.nodes, axis=-1, edge_order=2)
        rises = np.diff(self._logs - np.log(lengths), axis=-1, append=0)
        return np.nan_to_num(rises).clip(-30, 30) + 1e-12

    def position(self, score: Array, row: Array) -> tuple[Array, Array]:
        count, shift = self.scores.shape[-1], 3 * LAST_SCORE
        table = self.scores.reshape(-1, count)
        shifted = (table + shift * np.arange(len(table))[:, None]).ravel()
        score = score.clip(0.1 - LAST_SCORE, LAST_SCORE - 0.1)
        below = np.searchsorted(shifted, score + shift * row) - 1
        side = np.where(score > 0, -1, 1)
        start, end = (ndtr(side * table.ravel()[node]) for node in (below, below + 1))
        mass, rise = (ndtr(side * score) - start) / (end - start), self._rises.ravel()[below]
        # Between two nodes the density is taken as exponential.
        return below, np.log1p(mass * np.expm1(rise)) / rise
