"""The modified signed root r*, and the value of R at which it reaches a given normal score.

To test a value of R, find the likeliest parameters that have it. If their log-likelihood is
lower than the maximum by D, the signed root is r = ±√(2D). With many failures r is standard
normal. With few it is off centre, mostly because the other parameters were fitted too, and

    r* = r + log(q / r) / r

puts it back. q is Wald's statistic in the canonical parameter φ (see `observations`), times a
ratio of determinants that accounts for the other parameters.

Fraser, Reid & Wu (1999), doi:10.1093/biomet/86.2.249.
"""

from functools import cached_property

import numpy as np

from ...numerics import Array
from ...numerics.differences import derivatives, eigen, times
from .surface import Surface

SMALLEST_ROOT = 0.1  # log(q / r) / r is 0 / 0 at the maximum, so it is read no closer than this
TOLERANCE = 1e-3  # in standard errors; the last step is still taken, which leaves far less


class Point:
    """The likelihood and R about one point, and r* if it is the likeliest point with its R."""

    def __init__(self, surface: Surface, x: Array) -> None:
        self.surface, self.x = surface, x
        self.height, self.score, hessian = derivatives(surface.log_likelihood, x)
        self.log_odds, gradient, bend = derivatives(surface.log_odds, x)
        self.steepness = np.linalg.norm(gradient, axis=-1)
        self.across = gradient / self.steepness[..., None]  # the direction in which R rises
        self.pull = np.vecdot(self.score, self.across)
        # Points with the same R lie on a curved surface, and its bend adds to the information.
        self.information = (self.pull / self.steepness)[..., None, None] * bend - hessian
        normal = self.across[..., :, None] * self.across[..., None, :]
        self.along = np.eye(x.shape[-1]) - normal  # projects onto that surface
        self.curvatures, self.axes = eigen(self.along @ self.information @ self.along + normal)

    @cached_property
    def root(self) -> Array:
        """r, which is positive where R is below its estimate."""
        drop = np.maximum(self.surface.height - self.height, 0)
        return np.asarray(np.sign(self.surface.estimate - self.log_odds) * np.sqrt(2 * drop))

    @property
    def correction(self) -> Array:
        """r* - r."""
        (peak, peak_slopes), (here, slopes) = self.surface.canonical_at_peak, self._canonical()
        columns = slopes @ self.along + (peak - here)[..., :, None] * self.across[..., None, :]
        wald = np.linalg.det(columns) / np.linalg.det(peak_slopes)
        q = wald * np.sqrt(self.surface.determinant / self.curvatures.prod(axis=-1))
        return np.asarray(np.log(q / self.root) / self.root)

    def _canonical(self) -> tuple[Array, Array]:
        return self.surface.canonical(self.x)

    def climb(self, shift: Array) -> tuple[Array, Array]:
        """Newton's step to the likeliest point with the R that lies `shift` across from here.

        Returns the part of the step that leaves R alone, and its length in standard errors.
        """
        score = self.score - shift[..., None] * times(self.information, self.across)
        scale = np.sqrt(np.abs(self.curvatures))
        step = times(self.axes.mT @ self.along, score) / scale
        length = np.linalg.norm(step, axis=-1)
        return times(self.axes, step / scale) / np.maximum(length, 1)[..., None], length


def log_odds_at(surface: Surface, score: float) -> Array:
    """The log odds of R at which r* equals `score`, or NaN if the search does not settle.

    It walks down from the maximum along the likeliest points, until r = score - (r* - r).
    """
    point = Point(surface, surface.origin)
    batch = point.height.shape
    found, correction, before = np.full(batch, np.nan), np.zeros(batch), np.zeros(batch)
    done, damping = np.isnan(point.height), np.ones(batch)
    for _ in range(60):
        root, error = point.root, point.climb(np.zeros(batch))[1]
        on_track, clear = error < 0.3, np.abs(root) > SMALLEST_ROOT / 2
        if np.any(clear):
            new = point.correction
            correction = np.where(on_track & clear & np.isfinite(new), new, correction)
        wanted = score - correction
        aim = np.where(np.abs(wanted) > SMALLEST_ROOT, wanted, np.copysign(SMALLEST_ROOT, score))
        gap = np.where(on_track, root - aim, 0)
        damping = np.where(gap * before < -0.5 * before**2, damping / 2, damping)  # overshot
        pace = np.where(clear & (root * point.pull > 0), root / point.pull, 1)  # distance per r

        settled = ~done & (error < TOLERANCE) & (damping * np.abs(gap) < TOLERANCE)
        last_step = pace * (damping * gap + aim - wanted)
        found = np.where(settled, point.log_odds + point.steepness * last_step, found)
        done = done | settled | np.isnan(error)
        if done.all():
            break

        reach = np.maximum(np.linalg.norm(point.x, axis=-1), 1)
        shift = np.clip(pace * np.clip(damping * gap, -1, 1), -reach, reach)
        step = shift[..., None] * point.across + point.climb(shift)[0]
        step = step / np.maximum(np.linalg.norm(step, axis=-1) / (1.5 * reach), 1)[..., None]
        point = Point(surface, np.where(done[..., None], point.x, point.x + step))
        before = np.where(on_track, gap, before)
    return found
