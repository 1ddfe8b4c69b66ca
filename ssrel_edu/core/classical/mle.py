"""Maximum likelihood."""

from __future__ import annotations

import numpy as np

from ..models.base import is_signed
from ..models.independent import IndependentPair
from ..models.model import Model
from ..results import warn
from .fit import Fit
from .maximum import Maximum
from .pair_maximum import PairMaximum, maximum_of


def mle(model: Model | IndependentPair) -> Fit:
    """The maximum likelihood estimate of R and of each parameter.

    Parameters
    ----------
    model
        A model that holds data, or a simulated batch of data sets.

    Returns
    -------
    Fit
        It has `value` (R), `failure_chance`, `parameters`, `distributions`, `standard_error()`,
        `interval()` and `lower_bound()`. For a batch each number is an array, with NaN for a
        data set that cannot be fitted.

    Raises
    ------
    NoMaximumError
        If the likelihood has no finite maximum.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> jute = ss.datasets.jute_fibre()
    >>> fit = ss.mle(ss.StressStrength(ss.Weibull(), jute["10 mm"], jute["20 mm"]))
    >>> round(fit.value, 4), round(fit.standard_error(), 4)
    (0.5169, 0.0645)
    """
    return fit_at(maximum_of(model))


def fit_at(maximum: Maximum | PairMaximum) -> Fit:
    model, doubts = maximum.model, maximum.doubts()
    logs = [value for name, value in maximum.logs.items() if not is_signed(name)]
    if not model.batch and any(700 < abs(value) < np.inf for value in logs):
        doubts.append(
            "A parameter is too large or too small for floating point, and shows as inf or 0. "
            "R, its intervals and the fitted distributions are not affected."
        )
    return Fit(model, warn(doubts), maximum)
