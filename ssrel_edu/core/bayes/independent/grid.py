"""One sample's posterior on a grid: the log of its shape, and its level given that."""

import numpy as np

from ...errors import ImproperPosteriorError
from ...lifetimes.normal import Gaussian
from ...models.independent.margins import held_shape
from ...numerics import CELLS_AT_ONCE, Array, Logs, log_mean, quiet
from ...numerics.grid import between
from ...numerics.zoom import DeepGrid, covering_nodes
from .priors import MarginPrior

FARTHEST_LEVEL = 1e12
FINE, COARSE = (128, 80.0), (40, 30.0)  # the nodes on each axis, and the fall in log density


class MarginPosterior:
    @quiet
    def __init__(self, prior: MarginPrior, coarse: bool) -> None:
        self.prior, self.margin = prior, prior.margin
        count, self._drop = COARSE if coarse else FINE
        if self.margin.family.free:
            log_shape, log_lengths, proper = self._shape_nodes(count)
        else:
            log_shape = held_shape(self.margin.family)[..., None] + np.zeros(
                (*self.margin.batch, 1)
            )
            log_lengths, proper = np.zeros(1), np.asarray(True)
        self.levels = self._levels(log_shape, count)
        self.shapes = DeepGrid(log_shape, log_lengths + self._marginal(log_shape, self.levels))
        # A density that is flat in the level puts its mass as far out as the grid goes.
        far_out = np.abs(self.levels.nodes) > FARTHEST_LEVEL / 100
        astray = np.where(far_out, np.exp(self.log_weights), 0).sum(axis=(-2, -1))
        proper = proper & (astray < 1e-6) & np.isfinite(self.shapes.log_total)
        if not self.margin.batch and not proper:
            raise self._improper()
        self.failed = np.where(proper, 0.0, np.nan)

    def _shape_nodes(self, count: int) -> tuple[Array, Array, Array]:
        """The nodes, their log lengths, and whether the density falls away at both ends."""
        start, low, high, limit = self.margin.search()
        low = low if limit is None else low - 25  # a posterior gets nearer to zero than an MLE
        least, most = self.prior.shape.limits() + np.array([1e-9, -1e-9])  # against rounding

        def density(offsets: Array) -> Array:
            log_shape = start[..., None] + offsets
            return self._marginal(log_shape, self._levels(log_shape, 24))

        ends = np.maximum(low, least) - start, np.minimum(high, most) - start
        offsets, log_lengths = covering_nodes(density, *ends, self._drop, count)
        probes = np.stack([ends[0], ends[1], ends[0] + 2, ends[1] - 2], axis=-1)
        heights = density(np.concatenate([probes, offsets[..., ::4]], axis=-1))
        edge, inner, top = heights[..., :2], heights[..., 2:4], heights.max(axis=-1, keepdims=True)
        falls = (edge == -np.inf) | ((edge < inner - 0.3) & (edge < top - 10))
        by_prior = np.stack([least >= low, most <= high], axis=-1)
        proper = (falls | by_prior).all(axis=-1) & (ends[0] < ends[1])
        if isinstance(self.margin.family, Gaussian) or self.prior.median:
            # With no scatter the likelihood stays up as the spread vanishes, beyond any grid.
            scatter = self.margin.highest_floor > self.margin.lowest_ceiling
            proper = proper & (scatter | self.prior.shape.proper)
        return start[..., None] + offsets, log_lengths, proper

    def _marginal(self, log_shape: Array, levels: DeepGrid) -> Array:
        return np.fmax(self.prior.of_shape(log_shape) + levels.log_total, -np.inf)

    def _levels(self, log_shape: Array, count: int) -> DeepGrid:
        """A grid of levels for each shape, built a few shapes at a time if the sample is large."""
        cells = log_shape.size * max(self.margin.times.shape[-1], count * self.margin.dear_rows)
        pieces = np.array_split(log_shape, min(1 + cells // CELLS_AT_ONCE, log_shape.shape[-1]), -1)
        parts = zip(*(self._some_levels(piece, count) for piece in pieces), strict=True)
        return DeepGrid(*(np.concatenate(part, axis=-2) for part in parts))

    def _some_levels(self, log_shape: Array, count: int) -> tuple[Array, Array]:
        likelihood, shape = self.margin.given(log_shape), log_shape[..., None]

        def density(level: Array) -> Array:
            return likelihood(level) + self.prior.of_level(level, shape)

        limits = self.prior.level_limits(shape).clip(-FARTHEST_LEVEL, FARTHEST_LEVEL)
        inset = 1e-12 * np.minimum(np.diff(limits, axis=-1)[..., 0], 1e3)  # against rounding
        low, high = limits[..., 0] + inset, limits[..., 1] - inset
        nodes, log_lengths = covering_nodes(density, low, high, self._drop, count)
        return nodes, np.fmax(log_lengths + density(nodes), -np.inf)

    @property
    def log_weights(self) -> Array:
        """The posterior mass of each node, with the axes (batch, shape, level)."""
        return np.fmax(self.shapes.log_weights[..., None] + self.levels.log_weights, -np.inf)

    def linked(self, name: str) -> Array:
        """A parameter at each node."""
        log_shape = self.shapes.nodes[..., None]
        if name == self.margin.names[0]:
            return self.margin.location(self.levels.nodes, log_shape)
        return log_shape + 0 * self.levels.nodes

    def log_expect(self, log_terms: Array) -> tuple[Array, Array]:
        """The log of a posterior mean, and whether its integrand dies away inside the grid."""
        weights, flat = self.log_weights, (*self.margin.batch, -1)
        log_terms = np.where(weights > -np.inf, log_terms, 0)
        mean = log_mean(log_terms.reshape(flat), weights.reshape(flat))
        shares = np.exp(weights + log_terms - mean[..., None, None])
        far_out = np.where(weights < -20, shares, 0).sum(axis=(-2, -1))
        at_rim = shares[..., [0, -1], :] * (weights[..., [0, -1], :] < -20)
        return mean + self.failed, (far_out < 0.5) & (at_rim.sum(axis=(-2, -1)) < 1e-4)

    def at_scores(self, scores: Array) -> Logs:
        """Turn standard normal scores, one row for each parameter, into posterior draws."""
        shapes, levels = self.shapes, self.levels
        row = np.arange(self.failed.size).reshape(*self.margin.batch, 1)

        def level_at(node: Array) -> Array:
            return between(levels.nodes, *levels.position(scores[0], node))

        failed = self.failed[..., None]
        if not self.margin.family.free:
            return self.margin.logs(level_at(row) + failed, shapes.nodes)
        below, share = shapes.position(scores[1], row)
        level = (1 - share) * level_at(below) + share * level_at(below + 1)
        return self.margin.logs(level + failed, between(shapes.nodes, below, share) + failed)

    def _improper(self) -> ImproperPosteriorError:
        role, names = self.margin.role, list(self.margin.names)
        if not isinstance(self.margin.family, Gaussian):
            names[0] = f"{role}_median"
        return ImproperPosteriorError(
            f"The posterior of the {role.replace('_', ' ')} sample is improper, or too wide to "
            f"integrate: its data leave too much open. Give "
            f"{' and '.join(names)} a proper prior on the scale of the data, or add data."
        )
