"""The modified signed root of the likelihood ratio, r*.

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

LIMIT = 1.0  # on r* - r, where a family is continued past a shape of zero


class Point:
    """The likelihood and R about one point, and r* if it is the likeliest point with its R."""

    def __init__(self, surface: Surface, x: Array) -> None:
        self.surface, self.x = surface, x
        self.height, self.score, hessian = derivatives(surface.log_likelihood, x)
        self.log_odds, gradient, bend = derivatives(surface.log_odds, x)
        self.steepness = np.linalg.norm(gradient, axis=-1)
        self.across = gradient / self.steepness[..., None]  # the direction in which R rises
        self.rise = np.vecdot(self.score, self.across)  # of the log-likelihood, that way
        # Points with the same R lie on a curved surface, and its bend adds to the information.
        self.information = (self.rise / self.steepness)[..., None, None] * bend - hessian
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
        peak, peak_slopes = self.surface.canonical_at_peak
        here, slopes = self.surface.canonical(self.x)
        columns = slopes @ self.along + (peak - here)[..., :, None] * self.across[..., None, :]
        wald = np.linalg.det(columns) / np.linalg.det(peak_slopes)
        q = wald * np.sqrt(self.surface.determinant / self.curvatures.prod(axis=-1))
        ratio = q / self.root
        # At a negative shape φ can fold back on itself, so that q falls through zero.
        limited = np.clip(np.log(np.maximum(ratio, 0)) / self.root, -LIMIT, LIMIT)
        return np.where(self.surface.past_zero(self.x), limited, np.log(ratio) / self.root)

    def climb(self, shift: Array) -> tuple[Array, Array]:
        """Newton's step to the likeliest point with the R that lies `shift` across from here.

        Returns the part of the step that leaves R alone, and its length in standard errors.
        """
        score = self.score - shift[..., None] * times(self.information, self.across)
        scale = np.sqrt(np.abs(self.curvatures))
        step = times(self.axes.mT @ self.along, score) / scale
        length = np.linalg.norm(step, axis=-1)
        return times(self.axes, step / scale) / np.maximum(length, 1)[..., None], length
