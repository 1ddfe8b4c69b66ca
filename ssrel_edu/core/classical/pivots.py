"""The F distribution behind exact intervals for two samples."""

import numpy as np
from scipy.special import betainc, betaincinv, betaln, expit, logit

from ..errors import Message, SettingError
from ..lifetimes.resampling import design_of
from ..models.likelihood import Slice
from ..models.model import Model
from ..models.stress_strength import StressStrength
from ..numerics import Array, log_sum, newton_maximum, softplus


def has_beta_law(model: Model, slices: dict[str, Slice]) -> bool:
    """Whether the odds of R are a ratio of two gamma variables."""
    two_samples = isinstance(model, StressStrength) and len(model.own) == 2
    return two_samples and all(part.conjugate for part in slices.values())


def log_odds_quantiles(
    model: Model, slices: dict[str, Slice], chances: Array, weights: Array | None = None
) -> Array:
    """Quantiles of R's log odds when each θ · exposure is Gamma(count, 1).

    With `weights`, of the mixture of those laws over the slices' values of the shape.
    """
    top, bottom = slices["stress"], slices["strength"]
    if model.family.exponentiated:
        top, bottom = bottom, top
    shifts = bottom.log_exposure - top.log_exposure
    ratio = logit(betaincinv(top.count, bottom.count, chances))
    if weights is None:
        return ratio + shifts
    a, b = top.count[..., None], bottom.count[..., None]
    # The search takes short steps, and the log odds of far-apart samples spread over hundreds.
    mean = shifts @ weights
    unit = np.maximum(np.sqrt((shifts - mean) ** 2 @ weights), 1)

    def shortfall(units: Array) -> tuple[Array, Array]:
        x = unit * units[..., None] - shifts[..., None, :]
        density = np.exp(-a * softplus(-x) - b * softplus(x) - betaln(a, b))
        return chances - betainc(a, b, expit(x)) @ weights, -unit * density @ weights

    found = unit * newton_maximum(shortfall, (ratio + mean) / unit, -np.inf, np.inf)[0]
    return np.where(np.isinf(ratio), ratio, found)


def pivot_slices(model: Model, drop_first: bool) -> dict[str, Slice]:
    """The count and exposure of each sample, optionally without the time to its first failure."""
    slices = model.slices(np.zeros(1))
    fixed_counts = all(design_of(s).stops_at_a_failure for s in model.samples.values())
    if not (has_beta_law(model, slices) and fixed_counts):
        raise SettingError(
            Message(
                "An exact interval needs one strength and one stress, each complete, Type-II, "
                "progressive or records (complete, for an exponentiated family).",
                in_code="Use method='logit' or 'bootstrap'.",
            )
        )
    if not drop_first:
        return slices
    if any(np.any(part.count < 2) for part in slices.values()):
        raise SettingError(
            Message(
                "Leaving out the first spacing needs two failures in each sample.",
                in_code="Use 'exact' in place of 'exact-spacings'.",
            )
        )
    for role, part in slices.items():
        log_times, _, leaving = model.samples[role].rows
        log_base = model.family.base(log_times, model.family.log_fixed[..., None])[0]
        beyond_first = log_base + np.log(-np.expm1(log_base.min(-1, keepdims=True) - log_base))
        slices[role] = Slice(
            part.count - 1, log_sum(beyond_first, leaving)[..., None], part.constant
        )
    return slices
