"""The joint posterior on a grid: the shared parameter, and each θ given it."""

import numpy as np

from ...errors import ImproperPosteriorError
from ...models.base import CHANCES
from ...models.likelihood import Slice
from ...models.model import Model
from ...numerics import Array, Logs, Number, keep_freed_memory, log_mean, log_sum, quiet
from ...numerics.grid import DROP, Grid, between, stretched_nodes
from ..priors import Gamma
from ..results import log_integrand
from .marginal import Marginal, no_expectation, shared_value, weighted_by


class Joint:
    @quiet
    def __init__(self, model: Model, priors: dict[str, Gamma], coarse: bool) -> None:
        keep_freed_memory()
        self.model, self.marginal = model, Marginal(model, priors)
        count, self._own_count = (24, 16) if coarse else (48, 24 if len(model.own) > 2 else 40)
        if not model.batch and not model.has_failures():  # then the priors' long tails matter
            self._own_count *= 2
        for attempt in range(6):
            coordinate, log_lengths = self.marginal.nodes(count)
            self.conditionals = self.marginal.conditionals(coordinate)
            self.own = {n: grid_around_peak(p, self._own_count) for n, p in self.slices.items()}
            integrals = [p(p.peak) + self.own[n].log_total for n, p in self.slices.items()]
            log_masses = log_lengths + self.conditionals.log_prior + sum(integrals)
            # Overflow at a far node means no mass there.
            self.shared = Grid(coordinate, np.where(np.isnan(log_masses), -np.inf, log_masses))
            resolved = ~(self.shared.log_weights.max(axis=-1) > np.log(0.35)) | (not model.shared)
            if resolved.all() and (coarse or attempt >= 2 or self._settled()):
                break
            count *= 2
        error = ImproperPosteriorError(
            f"The posterior of the {model.shared} has a spike too narrow to integrate. The prior "
            "and the data disagree by far: check the prior's scale against the data's unit."
        )
        self.failed = model.require(resolved, error) + 0 * self.shared.log_total

    def _settled(self) -> bool:
        """Whether the even and the odd nodes agree on the shared parameter's mass and mean."""
        if not self.model.shared:
            return True
        log_weights = self.shared.log_weights
        logs = np.stack([log_weights, log_weights + self.conditionals.log_shared])
        return not np.any(np.abs(log_sum(logs[..., ::2]) - log_sum(logs[..., 1::2])) > 0.02)

    @property
    def slices(self) -> dict[str, Slice]:
        return self.conditionals.slices

    @quiet
    def log_expect(self, target: str, power: float, exponent: float) -> Array:
        """log E[T^power · exp(exponent · T)], by quadrature."""
        if target in CHANCES:
            return self._log_expect_chance(target, power, exponent)
        if target == self.model.shared:
            return self._log_mean(
                log_integrand(target, self.conditionals.log_shared, power, exponent)
            )
        # The integrand is a slice too, so it gets a grid of its own.
        part, grid = self.slices[target], self.own[target]
        weighted = weighted_by(part, power, exponent)
        top = weighted(weighted.peak) + grid_around_peak(weighted, self._own_count).log_total
        given_shared = top - part(part.peak) - grid.log_total
        if exponent:  # where exponent · θ is tiny, that difference has lost its digits
            terms = exponent * np.exp(part.peak[..., None] + grid.nodes)
            tiny = np.abs(given_shared) < 1e-4
            given_shared = np.where(tiny, log_mean(terms, grid.log_weights), given_shared)
        return self._log_mean(given_shared)

    def _log_expect_chance(self, target: str, power: float, exponent: float) -> Array:
        """R depends on every θ, so this sums over the product of their grids."""
        grids, axes = self.own, len(self.own)
        if power < 0:
            grids = {
                name: grid_around_peak(self.slices[name], self._own_count, power * order)
                for name, order in self.marginal.orders.items()
            }

        def along(values: Array, axis: int) -> Array:
            return np.expand_dims(values, tuple(i - axes for i in range(axes) if i != axis))

        logs = {
            name: along(self.slices[name].peak[..., None] + grid.nodes, axis)
            for axis, (name, grid) in enumerate(grids.items())
        }
        if self.model.shared:
            logs[self.model.shared] = along(self.conditionals.log_shared[..., None], 0)
        terms = log_integrand(target, self.model.linked(target, logs), power, exponent)
        log_weights = sum(along(grid.log_weights, i) for i, grid in enumerate(grids.values()))
        terms, log_weights = (
            np.reshape(cube, (*np.shape(cube)[:-axes], -1)) for cube in (terms, log_weights)
        )
        mean = self._log_mean(log_mean(terms, log_weights))
        if not exponent:
            return mean
        # A large exponent moves the integrand out to where the nodes are sparse, or end.
        log_weights = log_weights + self.shared.log_weights[..., None]
        log_shares = log_weights + terms - mean[..., None, None]
        far_out = np.where(log_weights < -DROP, np.exp(log_shares), 0)
        inside = ~(np.nansum(far_out, axis=(-2, -1)) > 0.5)
        return mean + self.model.require(inside, no_expectation(target, power, exponent))

    def _log_mean(self, given_shared: Array) -> Array:
        return log_mean(given_shared, self.shared.log_weights) + self.failed

    @quiet
    def at_scores(self, scores: Array) -> Logs:
        """Turn standard normal scores, one row for each parameter, into posterior draws."""
        shape = self.shared.log_masses.shape
        row = np.arange(np.prod(shape[:-1], dtype=int)).reshape(*shape[:-1], 1)
        failed = self.failed[..., None]
        if not self.model.shared:
            return {
                name: part.peak + self._offset(name, score, row) + failed
                for (name, part), score in zip(self.slices.items(), scores, strict=True)
            }
        below, share = self.shared.position(scores[-1], row)
        nearest = below + (share > 0.5)
        logs = {
            name: between(np.broadcast_to(part.peak, shape) + failed, below, share)
            + self._offset(name, score, nearest)
            for (name, part), score in zip(self.slices.items(), scores[:-1], strict=True)
        }
        coordinate = between(np.broadcast_to(self.shared.nodes, shape) + failed, below, share)
        return {**logs, self.model.shared: shared_value(self.model, coordinate)}

    def _offset(self, name: str, score: Array, node: Array) -> Array:
        """How far log θ lies from its peak, at the given nodes of the shared grid."""
        grid = self.own[name]
        rows = np.arange(grid.log_total.size).reshape(grid.log_total.shape)
        row = np.broadcast_to(rows, self.shared.log_masses.shape).ravel()[node]
        return between(grid.nodes, *grid.position(score, row))


def grid_around_peak(part: Slice, count: int, power: Number = 0.0) -> Grid:
    """The offsets of log θ from the peak of a slice, with masses relative to the peak.

    They reach far enough towards θ = 0 to integrate θ^power.
    """
    # A gamma kernel has one form whatever its exposure, so a single row serves them all.
    precision = part.count if part.conjugate else -part.derivatives(part.peak)[1]
    # With less than one failure's worth, the density is a plateau that ends in a cliff, some way
    # to the right of its peak. The nodes must crowd there instead.
    expected = part.count if part.conjugate else np.exp(part.peak + part.log_exposure)
    cliff = np.maximum(-np.log(expected), 0)
    width = 1 / np.sqrt(np.maximum(precision, 1))
    left = cliff + 8 * width + DROP / np.minimum(precision, part.left_tail + power)
    nodes, log_lengths = stretched_nodes(width, left, np.log1p(8 * width + DROP * width**2), count)
    nodes = nodes + cliff[..., None]
    if part.conjugate:
        return Grid(nodes, log_lengths + precision[..., None] * (nodes - np.expm1(nodes)))
    log_density = part.widened()(part.peak[..., None] + nodes) - part(part.peak)[..., None]
    return Grid(nodes, log_lengths + log_density)
