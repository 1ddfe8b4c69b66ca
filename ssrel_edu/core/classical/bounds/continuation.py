"""Families continued through a shape of zero. They take the shape itself in place of its log.

At a boundary the signed root is not normal, however many failures there are. A bound that holds
in a larger model holds in the smaller one too, so the boundary is simply removed.
"""

import numpy as np

from ...lifetimes.families import Family, Gompertz
from ...numerics import Array, softplus

ZERO = np.array(-np.inf)  # the log of a shape of zero


def continued(family: Family) -> Family:
    return SignedGompertz() if type(family) is Gompertz else Mirrored(family)


class SignedGompertz(Family):
    """Hazard θ exp(shape · t), which falls if the shape is negative. Some units then never fail."""

    def base(self, log_t: Array, shape: Array) -> tuple[Array, Array]:
        x = shape * np.exp(log_t)
        size = np.maximum(np.abs(x), 1e-300)
        return log_t + np.maximum(x, 0) + np.log(-np.expm1(-size) / size), x

    def inverse(self, log_base: Array, shape: Array) -> Array:
        log_x = np.maximum(np.log(np.abs(shape)) + log_base, -40)
        stretch = np.where(shape < 0, -np.log1p(-np.exp(log_x)), softplus(log_x))
        return log_base + np.log(stretch) - log_x


class Mirrored(Family):
    """Any family, in which a negative shape undoes what the positive one does to time.

    For the Gompertz family that is the Lomax distribution, in which every unit fails in the end.
    """

    def __init__(self, family: Family) -> None:
        super().__init__()
        self._family = family

    def base(self, log_t: Array, shape: Array) -> tuple[Array, Array]:
        base, log_size = self._family.base, np.log(np.abs(shape))
        log_base, log_slope = base(log_t, log_size)
        if not np.any(shape < 0):
            return log_base, log_slope
        flat, flat_slope = base(log_t, ZERO)
        undone = self._family.inverse(flat, log_size)
        mirror, mirror_slope = base(undone, ZERO)
        mirror_slope = mirror_slope + flat_slope - base(undone, log_size)[1]
        return np.where(shape < 0, mirror, log_base), np.where(shape < 0, mirror_slope, log_slope)

    def inverse(self, log_base: Array, shape: Array) -> Array:
        inverse, log_size = self._family.inverse, np.log(np.abs(shape))
        mirror = inverse(self._family.base(inverse(log_base, ZERO), log_size)[0], ZERO)
        return np.where(shape < 0, mirror, inverse(log_base, log_size))
