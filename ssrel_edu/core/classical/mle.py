"""Maximum likelihood, with its intervals."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..checks import one_of, tail_of, whole
from ..errors import SettingError
from ..lifetimes.distributions import Distribution
from ..models.model import Model, unlinked
from ..models.stress_strength import StressStrength
from ..numerics import Array, Number, Seed, plain, quiet
from ..results import Interval, Result, warn
from .bootstrap import refits, usable
from .maximum import Maximum
from .pivots import log_odds_quantiles, pivot_slices
from .wald import natural_error, normal_interval


def mle(model: Model) -> "Fit":
    """The maximum likelihood estimate of R and of each parameter."""
    return fit_at(Maximum(model))


def fit_at(maximum: Maximum) -> "Fit":
    model, doubts = maximum.model, maximum.doubts()
    if not model.batch and any(700 < abs(value) < np.inf for value in maximum.logs.values()):
        doubts.append(
            "A parameter is too large or too small for floating point, and shows as inf or 0. "
            "R, its intervals and the fitted distributions are not affected."
        )
    return Fit(model, warn(doubts), maximum)


@dataclass(frozen=True, repr=False, eq=False)
class Fit(Result):
    """A maximum likelihood fit. A `target` is "R" or the name of a parameter."""

    model: Model
    warnings: tuple[str, ...]
    _maximum: Maximum

    @property
    def value(self) -> Number:
        """The estimate of R."""
        return self.estimate()

    @quiet
    def estimate(self, *, target: str = "R") -> Number:
        return plain(unlinked(target, self._linked(target)))

    @property
    def parameters(self) -> dict[str, Number]:
        return {name: self.estimate(target=name) for name in self.model.names}

    @property
    def log_likelihood(self) -> Number:
        return plain(self._maximum.log_likelihood)

    @property
    def distributions(self) -> dict[str, Distribution]:
        """The fitted distribution of each sample."""
        return self.model.members(self._maximum.logs)

    @quiet
    def standard_error(self, target: str = "R") -> Number:
        """By the delta method, with the full observed information."""
        return plain(natural_error(target, self._linked(target), self._maximum.variance(target)))

    @property
    @quiet
    def covariance(self) -> Array:
        """The inverse of the observed information, in the order of `model.names`."""
        columns = []
        for axis in self._maximum.axes:
            slopes = [
                axis.derivative(axis.logs[name], 1) * value * np.sqrt(axis.variance)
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

    @quiet
    def interval(
        self,
        level: float = 0.95,
        method: str = "logit",
        *,
        target: str = "R",
        replicates: int = 2000,
        rng: Seed = None,
    ) -> Interval:
        """A confidence interval.

        "logit" is Wald on the log-odds scale (for a parameter, the log scale), so it stays in
        range; "wald" may not. "exact" inverts an F pivot, and "exact-spacings" does so without
        each sample's first spacing. "bootstrap" takes percentiles of `replicates` refits.
        """
        one_of("method", method, ("logit", "wald", "exact", "exact-spacings", "bootstrap"))
        linked, tails = self._linked(target), np.array([tail_of(level), 1 - tail_of(level)])
        if method in ("logit", "wald"):
            return normal_interval(target, linked, self._maximum.variance(target), level, method)
        if method == "bootstrap":
            fits = refits(self._maximum, whole("replicates", replicates, 20), rng)
            values = usable([unlinked(target, f.model.linked(target, f.logs)) for f in fits])
            return Interval.of(np.quantile(values, tails), level, method)
        if target != "R" or not isinstance(self.model, StressStrength):
            raise SettingError("An exact interval is for R in a StressStrength model. Use 'logit'.")
        held = self.hold_shape()
        ends = log_odds_quantiles(held, pivot_slices(held, method == "exact-spacings"), tails)
        if self.model.shared and not self.model.batch:
            warn(
                [
                    f"This interval is exact only if the {self.model.shared} is known. It was "
                    "estimated, so the interval covers less often than its level says."
                ]
            )
        return Interval.of(unlinked("R", np.moveaxis(ends, -1, 0)), level, method)

    def _linked(self, target: str) -> Array:
        return self.model.linked(target, self._maximum.logs)

    def _summary(self) -> dict[str, Any]:
        return {
            "R": self.value,
            "standard_error": self.standard_error(),
            **self.parameters,
            "log_likelihood": self.log_likelihood,
        }
