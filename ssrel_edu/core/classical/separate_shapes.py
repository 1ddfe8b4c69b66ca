"""A shape for each sample: the test of a common one, and R without it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.special import chdtrc, expit

from ..checks import whole
from ..errors import NoMaximumError, SettingError
from ..lifetimes.distributions import Distribution
from ..models.common_shape import CommonShape
from ..models.interference import reliability_integral
from ..models.model import Model
from ..models.reliability import log_odds_of
from ..models.stress_strength import StressStrength
from ..numerics import Array, Logs, Number, Seed, plain, quiet
from ..results import Interval, Result, warn
from .bootstrap import refits, share_as_large
from .maximum import Maximum
from .wald import natural_error, normal_interval


def separate_shapes(model: Model) -> "SeparateFit":
    """The MLE of R when each sample has its own shape."""
    maxima = _each_alone(model)
    doubts = [f"The {role} sample: {d}" for role, peak in maxima.items() for d in peak.doubts()]
    return SeparateFit(warn(doubts), maxima)


def common_shape_test(model: Model, *, bootstrap: int = 0, rng: Seed = None) -> "ShapeTest":
    """The likelihood-ratio test that the samples share their shape.

    `p_value` is from the chi-squared limit, which rejects too often when failures are few.
    `bootstrap` refits to data simulated with a common shape give a p-value that allows for that.
    """
    maxima, common = _each_alone(model), Maximum(model)
    separate = sum(maximum.log_likelihood for maximum in maxima.values())
    statistic, freedom = np.maximum(2 * (separate - common.log_likelihood), 0), len(maxima) - 1
    simulated_p = None
    if whole("bootstrap", bootstrap, 0):
        simulated = [common_shape_test(f.model).statistic for f in refits(common, bootstrap, rng)]
        simulated_p = share_as_large(simulated, float(statistic))
    return ShapeTest(
        plain(statistic),
        freedom,
        plain(chdtrc(freedom, statistic)),
        simulated_p,
        plain(common.log_likelihood),
        plain(separate),
    )


def _each_alone(model: Model) -> dict[str, Maximum]:
    if not isinstance(model, StressStrength) or model.shared is None:
        raise SettingError("Separate shapes need a StressStrength model with a shape to estimate.")
    maxima = {}
    for role, sample in model.samples.items():
        try:
            maxima[role] = Maximum(CommonShape(model.family, {role: sample}))
        except NoMaximumError as error:
            raise NoMaximumError(f"The {role} sample alone: {error}") from None
    return maxima


@dataclass(frozen=True, repr=False, eq=False)
class ShapeTest(Result):
    statistic: Number
    degrees_of_freedom: int
    p_value: Number
    bootstrap_p_value: float | None
    common_log_likelihood: Number
    separate_log_likelihood: Number

    def _summary(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if value is not None}


@dataclass(frozen=True, repr=False, eq=False)
class SeparateFit(Result):
    """Each sample fitted alone. Parameters are named as in "strength" and "strength_shape"."""

    warnings: tuple[str, ...]
    _maxima: dict[str, Maximum]

    @property
    def value(self) -> Number:
        return plain(expit(self._log_odds))

    @property
    @quiet
    def parameters(self) -> dict[str, Number]:
        return {
            role if name == role else f"{role}_{name}": plain(np.exp(value))
            for role, maximum in self._maxima.items()
            for name, value in maximum.logs.items()
        }

    @property
    def log_likelihood(self) -> Number:
        return plain(sum(maximum.log_likelihood for maximum in self._maxima.values()))

    @property
    def distributions(self) -> dict[str, Distribution]:
        return self._members({role: maximum.logs for role, maximum in self._maxima.items()})

    def standard_error(self) -> Number:
        return plain(natural_error("R", self._log_odds, self._variance))

    def interval(self, level: float = 0.95, method: str = "logit") -> Interval:
        """A "logit" or "wald" confidence interval for R."""
        return normal_interval("R", self._log_odds, self._variance, level, method)

    def _members(self, logs: dict[str, Logs]) -> dict[str, Distribution]:
        return {role: peak.model.members(logs[role])[role] for role, peak in self._maxima.items()}

    @cached_property
    @quiet
    def _log_odds(self) -> Array:
        return log_odds_of(reliability_integral(*self.distributions.values()))

    @cached_property
    @quiet
    def _variance(self) -> Array:
        centre = {
            role: {name: value[..., None] for name, value in maximum.logs.items()}
            for role, maximum in self._maxima.items()
        }
        total = np.zeros(())
        for role, maximum in self._maxima.items():
            for axis in maximum.axes:
                line = log_odds_of(
                    reliability_integral(*self._members({**centre, role: axis.logs}).values())
                )
                total = total + axis.variance * axis.derivative(line, 1) ** 2
        return total

    def _summary(self) -> dict[str, Any]:
        return {"R": self.value, "standard_error": self.standard_error(), **self.parameters}
