"""Maximum likelihood."""

from dataclasses import dataclass

import numpy as np

from ..errors import Message, SettingError
from ..models.base import is_signed
from ..models.independent import IndependentPair
from ..models.model import Model
from ..models.stress_strength import StressStrength
from ..numerics import Array, quiet
from ..results import warn
from .fit_base import LikelihoodFit
from .maximum import Maximum
from .pair_maximum import PairMaximum, maximum_of
from .pivots import log_odds_quantiles, pivot_slices


def mle(model: Model | IndependentPair) -> "Fit":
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


def fit_at(maximum: Maximum | PairMaximum) -> "Fit":
    model, doubts = maximum.model, maximum.doubts()
    logs = [value for name, value in maximum.logs.items() if not is_signed(name)]
    if not model.batch and any(700 < abs(value) < np.inf for value in logs):
        doubts.append(
            "A parameter is too large or too small for floating point, and shows as inf or 0. "
            "R, its intervals and the fitted distributions are not affected."
        )
    return Fit(model, warn(doubts), maximum)


@dataclass(frozen=True, repr=False, eq=False)
class Fit(LikelihoodFit):
    """The maximum likelihood fit of a model."""

    _methods = ("logit", "wald", "exact", "exact-spacings", "bootstrap")

    @property
    @quiet
    def covariance(self) -> Array:
        """The inverse of the observed information, in the order of `model.names`."""
        columns = []
        for axis in self._maximum.unrestricted.axes:
            slopes = [
                axis.derivative(axis.logs[name], 1)
                * (1 if is_signed(name) else value)
                * np.sqrt(axis.variance)
                for name, value in self.parameters.items()
            ]
            columns.append(np.stack(slopes, axis=-1))
        root = np.stack(columns, axis=-1)
        return root @ root.swapaxes(-1, -2)

    def hold_shape(self) -> Model:
        """The model that treats the estimated shape as known. Its intervals are too short."""
        model = self.model
        if not isinstance(model, StressStrength):
            raise SettingError("Only a StressStrength model has a shape to hold.")
        if model.shared is None:
            return model
        family = model.family.held_at(self.estimate(target=model.shared))
        return StressStrength(family, **model.samples)

    def _exact_ends(self, method: str, target: str, tails: Array) -> Array:
        if target != "R" or not isinstance(self.model, StressStrength):
            raise SettingError(
                Message(
                    "An exact interval is for R in a StressStrength model.", in_code="Use 'logit'."
                )
            )
        held = self.hold_shape()
        ends = log_odds_quantiles(held, pivot_slices(held, method == "exact-spacings"), tails)
        if self.model.shared and not self.model.batch:
            warn(
                [
                    f"This interval is exact only if the {self.model.shared} is known. It was "
                    "estimated, so the interval covers less often than its level says."
                ]
            )
        return ends
