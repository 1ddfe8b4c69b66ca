"""R from known parameters, as log(R / (1 - R)), which keeps both tails accurate."""

import numpy as np

from ..lifetimes.distributions import Distribution
from ..numerics import CELLS_AT_ONCE, Array, Number, softplus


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


def reliability_integral(
    strength: Distribution,
    stress: Distribution,
    upper: Distribution | None = None,
    survived: Number = 0.0,
) -> Array:
    """R and 1 - R for any distributions, given a strength whose H is above `survived`.

    The integral is over w = H(strength), which is standard exponential whatever the shape or
    the unit. The rule is the double-exponential one, refined until it settles.
    """

    def integrand(t: Array) -> Array:
        log_w = t - np.exp(-t)
        weight = np.exp(log_w - np.exp(log_w)) * (1 + np.exp(-t))
        log_time = strength.log_time(np.log(survived + np.exp(log_w)))
        hazard = np.exp(stress.log_cumulative(log_time))
        inside, outside = -np.expm1(-hazard), np.exp(-hazard)
        if upper is not None:
            hazard = np.exp(upper.log_cumulative(log_time))
            inside, outside = inside * np.exp(-hazard), outside - inside * np.expm1(-hazard)
        return weight * np.stack([inside, outside])

    low, high, intervals = -3.6, 4.0, 12
    total = integrand(np.array(high))
    batch_axes, width = (1,) * (total.ndim - 1), max(1, CELLS_AT_ONCE // 10 // total[0].size)
    nodes = np.linspace(low, high, intervals + 1)[:-1]
    previous = np.inf
    while intervals < 50_000:
        for first in range(0, nodes.size, width):
            total = total + integrand(nodes[first : first + width].reshape(-1, *batch_axes)).sum(1)
        pair = total / total.sum(axis=0)
        # Each halving about squares the error, so a change of 1e-4 leaves far less.
        if not np.any(np.abs(pair - previous) > 1e-4 * pair + 1e-7):
            break
        nodes = low + (high - low) * (np.arange(intervals) + 0.5) / intervals
        previous, intervals = pair, 2 * intervals
    return pair


def log_odds_of(pair: Array) -> Array:
    inside, outside = np.log(np.maximum(pair, 1e-300))
    return inside - outside
