"""R from known parameters, as log(R / (1 - R)), which keeps both tails accurate."""

import numpy as np
from scipy.special import log_ndtr

from ..lifetimes.derived import Fixed
from ..lifetimes.distributions import Distribution
from ..lifetimes.normal import Gaussian
from ..numerics import Array, softplus
from ..numerics.scores import log_cdf
from .interference import SMALLEST, reliability_integral


def common_shape_log_odds(
    exponentiated: bool, strength: Array, stress: Array, upper: Array | None = None
) -> Array:
    """From each sample's log θ. The shape cancels, since G(t) orders all the samples alike."""
    if upper is None:
        return strength - stress if exponentiated else stress - strength
    if exponentiated:  # G falls with t, so the two stresses trade places
        stress, upper = upper, stress
    # With y and z relative to the strength's θ, R = y / ((1 + z)(1 + y + z)),
    # so the odds against are z + (1 + z)² / y.
    log_y, log_z = stress - strength, upper - strength
    return -log_z - softplus(2 * softplus(log_z) - log_y - log_z)


def independent_log_odds(*laws: Distribution) -> Array:
    """For any strength, stress and upper stress: a closed form if there is one, else quadrature."""
    strength, stress, *upper = laws
    if not upper:
        if isinstance(strength, Gaussian) and isinstance(stress, Gaussian):
            if strength.positive == stress.positive:
                index = (strength.centre - stress.centre) / np.hypot(strength.spread, stress.spread)
                return log_ndtr(index) - log_ndtr(-index)
        elif isinstance(stress, Fixed):
            return -_log_odds_below(strength, stress.value)
        elif isinstance(strength, Fixed):
            return _log_odds_below(stress, strength.value)
    return log_odds_of(reliability_integral(*laws))


def _log_odds_below(law: Distribution, value: float) -> Array:
    log_cumulative = np.broadcast_to(law.log_cumulative_at(law.position(value)), law.batch)
    return log_cdf(log_cumulative) + np.exp(log_cumulative)


def log_odds_of(chances: Array) -> Array:
    inside, outside = np.log(np.maximum(chances, SMALLEST))
    return inside - outside
