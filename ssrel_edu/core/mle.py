"""Maximum likelihood, with its intervals."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import ndtri

from .checks import one_of, random_generator, tail_of, whole
from .common_shape import StressStrength
from .distributions import Distribution
from .errors import NoMaximumError, SettingError
from .maximum import Maximum
from .model import Model, unlinked
from .numerics import CELLS_AT_ONCE, Array, Number, Seed, plain, quiet
from .pivots import log_odds_quantiles, pivot_slices
from .results import Interval, Result, warn


def mle(model: Model) -> "Fit":
    """The maximum likelihood estimate of R and of each parameter."""
    maximum = Maximum(model)
    doubts = maximum.doubts()
    if not model.batch and any(700 < abs(value) < np.inf for value in maximum.logs.values()):
        doubts.append(
            "A parameter is too large or too small for floating point, and shows as inf or 0. "
            "R, its intervals and the fitted distributions are not affected."
        )
    return Fit(model, warn(doubts), maximum)


def natural_error(target: str, linked: Array, variance: Array) -> Array:
    """The standard error of a target, from the variance of its log odds or its log."""
    slope = unlinked(target, linked) * (unlinked(target, -linked) if target == "R" else 1)
    return slope * np.sqrt(variance)


def normal_interval(
    target: str, linked: Array, variance: Array, level: float, method: str
) -> Interval:
    """A Wald interval: as it stands, or on the logit (for a parameter, log) scale."""
    one_of("method", method, ("logit", "wald"))
    scores = ndtri(tail_of(level)) * np.array([1, -1])
    if method == "wald":
        error = natural_error(target, linked, variance)
        return Interval.of((unlinked(target, linked) + z * error for z in scores), level, method)
    return Interval.of(
        (unlinked(target, linked + z * np.sqrt(variance)) for z in scores), level, method
    )


def refits(maximum: Maximum, replicates: int, rng: Seed) -> Iterator[Maximum]:
    """The parametric bootstrap: batches of new data from the fitted model, fitted again."""
    model, generator = maximum.model, random_generator(rng)
    if model.batch:
        raise SettingError("The bootstrap takes one data set, not a batch.")
    units = sum(s.n_failures + s.n_censored for s in model.samples.values())
    at_once = max(1, CELLS_AT_ONCE // 3 // units)
    for done in range(0, replicates, at_once):
        yield Maximum(model.redrawn(maximum.logs, generator, min(at_once, replicates - done)))


def usable(values: list[Array]) -> Array:
    """The bootstrap replicates that could be fitted, with a warning if some could not."""
    joined = np.concatenate(values)
    kept = joined[~np.isnan(joined)]
    if kept.size < joined.size / 2:
        raise NoMaximumError("Most bootstrap samples have no estimate. There are too few failures.")
    if kept.size < joined.size:
        lost = joined.size - kept.size
        warn([f"{lost} of {joined.size} bootstrap samples had no estimate and were left out."])
    return kept


def share_as_large(simulated: list[Array], observed: float) -> float:
    """A bootstrap p-value. The observed statistic counts as one more replicate."""
    values = usable(simulated)
    return float((1 + (values >= observed).sum()) / (1 + values.size))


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
