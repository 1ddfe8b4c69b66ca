"""The log-likelihood, R and φ as functions of one vector: standard errors from the maximum."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from ...lifetimes.distributions import Distribution
from ...models.base import BaseModel
from ...numerics import CELLS_AT_ONCE, Array, Logs
from ...numerics.differences import derivatives, eigen, slopes, star, times
from .coordinates import Coordinates
from .observations import observations_of


class Surface:
    """Points have the axes (batch, point, coordinate), and values the axes (batch, point)."""

    def __init__(self, model: BaseModel, estimates: Logs) -> None:
        self._coordinates = Coordinates(model, estimates)
        self._centre = self._coordinates.start
        self._basis = 0.1 * np.eye(self._centre.shape[-1])
        self.origin = np.zeros_like(self._centre)
        fitted = self._members(self.origin[..., None, :])
        self._samples = {
            role: observations_of(sample, fitted[role]) for role, sample in model.samples.items()
        }
        self._standardise()
        self.estimate = self.log_odds(self.origin[..., None, :])[..., 0]
        near = self._members(star(self.origin))
        self._canonical = {role: data.canonical(near[role]) for role, data in self._samples.items()}

    def _standardise(self) -> None:
        """Newton's method, which also rescales the axes until the information is the identity.

        It has far to go only if the fit stopped at a boundary, which `Coordinates` removes.
        """
        for _ in range(40):
            height, score, hessian = derivatives(self.log_likelihood, self.origin)
            curvatures, axes = eigen(-hessian)
            rescale = axes / np.sqrt(np.maximum(np.abs(curvatures), 1e-4))[..., None, :]
            step = times(rescale.mT, score)
            length = np.linalg.norm(step, axis=-1, keepdims=True)
            unsettled = ((length > 1e-3) | (np.abs(curvatures - 1) > 0.1)).any(axis=-1)
            if not unsettled.any():
                break
            self._basis = self._basis @ rescale
            self._centre = self._centre + times(self._basis, step / np.clip(length, 1, 3))
        self.height = np.where(unsettled, np.nan, height + length[..., 0] ** 2 / 2)
        self.determinant = curvatures.prod(axis=-1)  # of the information at the maximum

    def log_odds(self, points: Array) -> Array:
        log_odds = self._coordinates.log_odds(self._unscaled(points))
        return np.moveaxis(log_odds[:, 0], 0, -1)

    def log_likelihood(self, points: Array) -> Array:
        return self._total(points, lambda role, member: self._samples[role].log_likelihood(member))

    def past_zero(self, x: Array) -> Array:
        return self._coordinates.past_zero(self._unscaled(x[..., None, :]))[0, 0]

    def canonical(self, x: Array) -> tuple[Array, Array]:
        """φ at x, and its Jacobian."""
        values = self._total(star(x), lambda role, member: self._canonical[role](member))
        return values[..., 0], slopes(values)

    @cached_property
    def canonical_at_peak(self) -> tuple[Array, Array]:
        return self.canonical(self.origin)

    def _total(self, points: Array, term: Callable[[str, Distribution], Array]) -> Array:
        """A sum over the samples, taken a few points at a time if the batch is large."""
        width = max(1, CELLS_AT_ONCE // 10 // max(d.times.size for d in self._samples.values()))
        pieces = []
        for first in range(0, points.shape[-2], width):
            members = self._members(points[..., first : first + width, :])
            pieces.append(sum(term(role, members[role]) for role in self._samples))
        return np.moveaxis(np.concatenate(pieces), 0, -1)

    def _members(self, points: Array) -> dict[str, Distribution]:
        return self._coordinates.members(self._unscaled(points))

    def _unscaled(self, points: Array) -> Array:
        """The axes become (coordinate, point, row, batch), as `Observations` needs."""
        x = self._centre[..., None, :] + points @ self._basis.mT
        return np.moveaxis(x, (-1, -2), (0, 1))[:, :, None]
