"""Normal scores and log cumulative hazards: two ways to give a chance that keep both its tails."""

import numpy as np
from scipy.special import log_ndtr, ndtri_exp

from .arrays import Array


def log_cdf(log_cumulative: Array) -> Array:
    """log F = log(1 - exp(-H)) from log H, also where H underflows or F rounds to one."""
    hazard = np.exp(log_cumulative)
    small = np.where(log_cumulative < -40, log_cumulative, np.log(-np.expm1(-hazard)))
    return np.where(hazard < 1, small, np.log1p(-np.exp(-hazard)))


def log_cumulative_of(score: Array) -> Array:
    """log H where F = Φ(score)."""
    found, far = np.log(-log_ndtr(-score)), score < -30
    return np.where(far, log_ndtr(score), found) if np.any(far) else found


def score_of(log_cumulative: Array) -> Array:
    """The inverse of `log_cumulative_of`."""
    upper = ndtri_exp(-np.exp(log_cumulative))
    far = log_cumulative < -400
    return np.where(far, ndtri_exp(log_cumulative), -upper) if np.any(far) else -upper
