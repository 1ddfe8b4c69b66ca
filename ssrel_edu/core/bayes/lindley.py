"""Lindley's approximation to a posterior expectation, with an error of order 1/n².

    E[g] ≈ g + Σ σ_k (g_kk / 2 + g_k (ρ_k + Σ_i σ_i l_iik / 2))

Here l is the log-likelihood, ρ the log prior and σ the inverse information, all at the MLE.
Subscripts are derivatives along parameter k or i. The formula gives the same number in any
coordinates, so it is used in those of `Maximum`, where σ is diagonal: each k is one `Axis`.
`Lindley._shift_and_variance` holds it: σ_k is `axis.variance`, and the inner sum `axis.skew`.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..classical.maximum import Axis, Maximum
from ..errors import NoExpectationError
from ..models.base import CHANCES, unlinked
from ..models.model import Model
from ..numerics import Array, Number, quiet
from ..results import warn
from .priors import Gamma, Prior, by_parameter
from .quadrature.marginal import Marginal
from .results import BayesResult, log_integrand


def lindley(model: Model, prior: Prior = None) -> Lindley:
    """Bayes estimates by Lindley's expansion about the MLE, with an error of order 1/n².

    Parameters
    ----------
    model : Model
        The data and their family, such as a `StressStrength`.
    prior : Gamma or dict, optional
        One prior for every sample's θ, or a dict by parameter name. The rest get their defaults.

    Returns
    -------
    Lindley
        It has `value` (the mean of R), `failure_chance`, `estimate(loss, target=)` and
        `warnings`, but no interval.

    References
    ----------
    Lindley (1980), Approximate Bayesian methods, doi:10.1007/BF02888353.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> jute = ss.datasets.jute_fibre()
    >>> model = ss.StressStrength(ss.Weibull(), jute["10 mm"], jute["20 mm"])
    >>> round(ss.lindley(model).value, 3)
    0.517
    """
    return expansion(model, by_parameter(model, prior))


@quiet
def expansion(model: Model, priors: dict[str, Gamma]) -> Lindley:
    maximum = Maximum(model)
    result = Lindley(model, (), maximum, priors)
    if model.batch:
        return result
    result._marginal.require_expectation("R", 1, 0)  # refuses an improper posterior
    doubts = maximum.doubts()
    if model.shared and (limit := model.search().limit) is not None:
        room = -np.expm1(limit - maximum.logs[model.shared])
        if 0 < room < np.sqrt(maximum.axes[-1].variance):
            doubts.append(
                f"The {model.shared} is within one standard error of its lower limit, which "
                "Lindley's expansion cannot see. Prefer the exact posterior."
            )
    log_size, correction = result._expect("R", 1, 0)
    doubts += _out_of_range("R", np.mean(np.exp(log_size) * (1 + correction)))
    object.__setattr__(result, "warnings", warn(doubts))
    return result


def _out_of_range(target: str, estimate: float | np.floating) -> list[str]:
    if 0 <= estimate <= (1 if target in CHANCES else np.inf):
        return []
    return [
        f"Lindley's approximation gives {estimate:.4g} for {target}, which is outside "
        f"{'(0, 1)' if target in CHANCES else 'its range'}. The sample is too small, or the prior "
        "too strong, for the expansion. Use the exact posterior."
    ]


@dataclass(frozen=True, repr=False, eq=False)
class Lindley(BayesResult):
    """Lindley's approximation."""

    model: Model
    _maximum: Maximum
    _priors: dict[str, Gamma]

    @cached_property
    def _marginal(self) -> Marginal:
        return Marginal(self.model, self._priors)

    def _expect(self, target: str, power: float, exponent: float) -> tuple[Array, Number]:
        """E[g] for g = T^power · exp(exponent · T), as log g at the MLE and a relative correction.

        Every loss needs only such means. The plain posterior mean has power 1 and exponent 0.
        """
        exists: Number = 0.0
        if target not in CHANCES or power < 0:
            exists = self._marginal.require_expectation(target, power, exponent)
        x = self.model.linked(target, self._maximum.logs)
        shift, variance = self._shift_and_variance(target)
        # E[g(x)] ≈ g + g' shift + g'' variance / 2. `first` and `second` are derivatives of log g.
        value = unlinked(target, x)
        rest = unlinked(target, -x)
        slope, bend = (rest, -value * rest) if target in CHANCES else (1.0, 0.0)  # of log T
        first = (power + exponent * value) * slope
        second = power * bend + exponent * value * (slope**2 + bend)
        correction = first * shift + (second + first**2) * variance / 2
        if exponent and not self.model.batch and np.mean(correction) > 1:
            doubt = (
                "LINEX's c is too large for Lindley's expansion here: the correction is bigger "
                "than the term that it corrects. Use the exact posterior."
            )
            warn([doubt])
        return log_integrand(target, x, power, exponent) + exists, correction

    def _shift_and_variance(self, target: str) -> tuple[Array, Array]:
        """Lindley's formula for x, the target's log odds or log: E[x] less its MLE, and Var x."""
        shift = variance = np.zeros(())
        for axis, slope, bend in self._maximum.expand(target):  # g_k and g_kk, with x as g
            term = axis.variance * (bend / 2 + slope * (self._prior_slope(axis) + axis.skew))
            shift = shift + np.where(axis.variance == 0, 0, term)  # a held parameter adds nothing
            variance = variance + axis.variance * slope**2
        return shift, variance

    def _prior_slope(self, axis: Axis) -> Array:
        """ρ_k: the derivative of the log prior along this axis."""
        total = np.zeros(())
        for name, prior in self._priors.items():
            log_value = axis.logs[name] - (axis.ridge[name] if prior.relative else 0)
            total = total + axis.derivative(prior.log_density(log_value), 1)
        return total

    @property
    def _likelihood_peak(self) -> Maximum:
        return self._maximum

    def _finish(self, target: str, estimate: Array) -> Array:
        error = NoExpectationError(
            "Lindley's expansion gives a negative value for an expectation that must be positive, "
            "so it has no estimate under this loss. Use the exact posterior."
        )
        self.model.require(np.isfinite(estimate), error)
        if not self.model.batch:
            warn(
                new for new in _out_of_range(target, np.mean(estimate)) if new not in self.warnings
            )
        return estimate
