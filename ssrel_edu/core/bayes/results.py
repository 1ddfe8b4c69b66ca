"""What the Bayes methods share: estimates under a loss, and intervals and densities from draws."""

from __future__ import annotations

import warnings
from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit, logit

from ..checks import one_of, tail_of
from ..classical.maximum import Maximum
from ..classical.pair_maximum import PairMaximum, maximum_of
from ..classical.shortfall import FEW_FAILURES, NEAR_ONE, near_one, too_few_failures, with_warning
from ..errors import Message, SettingError, SsrelWarning
from ..models.base import CHANCES, FAILURE, is_signed, unlinked
from ..models.independent import IndependentPair
from ..models.model import Model
from ..numerics import Answer, Array, Number, log_mean, plain, quiet, softplus
from ..results import Interval, Result, warn
from .losses import Expectations, Loss, Squared


@dataclass(frozen=True, repr=False, eq=False)
class BayesResult(Result):
    """A posterior, or an approximation to one. A `target` is "R" or the name of a parameter."""

    model: Model | IndependentPair
    warnings: tuple[str, ...]

    @abstractmethod
    def _expect(self, target: str, power: float, exponent: float) -> tuple[Array, Number]:
        """E[T^power · exp(exponent · T)], as (x, y) for exp(x) · (1 + y), which cannot overflow.

        y is Lindley's correction, and zero for the other methods.
        """

    @property
    def value(self) -> Answer:
        """The estimate of R under squared loss."""
        return self.estimate()

    @property
    def failure_chance(self) -> Answer:
        """The posterior mean of 1 - R, which keeps its digits when R is close to 1."""
        return self._estimate(Squared(), FAILURE)

    def estimate(self, loss: Loss | None = None, *, target: str = "R") -> Answer:
        """The estimate that minimises the posterior expected loss.

        Parameters
        ----------
        loss : Loss, optional
            Such as `Linex(1.5)`. The default, `Squared()`, gives the mean.
        target : str
            "R", or the name of a parameter.
        """
        one_of("target", target, ("R", *self.model.names))
        if not isinstance(loss, Loss | None):
            raise SettingError(
                f"Give a loss such as Squared() or Linex(1.5), and name a parameter with "
                f"target=; got {loss!r}."
            )
        return self._estimate(loss or Squared(), target)

    @quiet
    def _estimate(self, loss: Loss, target: str) -> Answer:
        def moment(power: float) -> Array:
            log_size, correction = self._expect(target, power, 0)
            return np.exp(log_size) * (1 + correction)

        def log_mgf(exponent: float) -> Array:
            log_size, correction = self._expect(target, 0, exponent)
            return log_size + np.log1p(correction)

        def mle() -> Array:
            return unlinked(target, self.model.linked(target, self._likelihood_peak.logs))

        estimate = loss.minimiser(Expectations(moment, log_mgf, mle))
        return plain(self._finish(target, estimate))

    def _finish(self, target: str, estimate: Array) -> Array:
        return estimate

    @cached_property
    def _likelihood_peak(self) -> Maximum | PairMaximum:
        return maximum_of(self.model)

    def _summary(self) -> dict[str, object]:
        return {"R": self.value}


def log_integrand(target: str, linked: Array, power: float, exponent: float) -> Array:
    """log(T^power · exp(exponent · T)), from T's log odds or log."""
    if exponent:
        return exponent * unlinked(target, linked)
    return power * (-softplus(-linked) if target in CHANCES else linked)


@dataclass(frozen=True, repr=False, eq=False)
class SampledPosterior(BayesResult):
    """A posterior held as equally likely points, so that it has intervals and a density."""

    _default_prior: bool = field(default=False, kw_only=True)
    _sorted: dict[str, Array] = field(default_factory=dict, init=False)

    @abstractmethod
    def _points(self, target: str) -> Array:
        """The linked target at each point, on the last axis."""

    def interval(
        self, level: float = 0.95, method: str = "equal-tailed", *, target: str = "R"
    ) -> Interval:
        """A credible interval.

        Parameters
        ----------
        level : float
            The posterior probability inside it.
        method : {"equal-tailed", "hpd"}
            The same probability in each tail, or the shortest interval.
        target : str
            "R", or the name of a parameter.
        """
        one_of("target", target, ("R", *self.model.names))
        return self._interval(level, method, target)

    def failure_interval(self, level: float = 0.95, method: str = "equal-tailed") -> Interval:
        """The same interval for 1 - R, which keeps its digits when R is close to 1."""
        return self._interval(level, method, FAILURE)

    @quiet
    def _interval(self, level: float, method: str, target: str) -> Interval:
        one_of("method", method, ("equal-tailed", "hpd"))

        def quantile(chances: Array) -> Array:
            if target == FAILURE:
                return expit(-self._quantiles("R", 1 - chances))
            return unlinked(target, self._quantiles(target, chances))

        below = np.full((*self.model.batch, 1), tail_of(level))
        if method == "hpd":
            below = _shortest(quantile, below, level)
        ends = np.moveaxis(quantile(below + np.array([0, level])), -1, 0)
        interval = Interval.of(ends, level, method, target in CHANCES)
        if target not in CHANCES or self.model.batch or not self._default_prior:
            return interval
        # The default prior claims to add nothing, so its interval is held to its level.
        middle = logit(ends).mean() * (-1 if target == FAILURE else 1)
        doubts = {FEW_FAILURES: too_few_failures("posterior", self.model, middle)}
        if isinstance(self.model, Model) and self.model.above_one:
            doubts[NEAR_ONE] = near_one(self.interval(target="acceleration"))
        return with_warning(interval, doubts)

    @quiet
    def density(self, x: ArrayLike, *, target: str = "R") -> Answer:
        """The density at x, for plots: a kernel estimate on the log-odds or log scale."""
        if self.model.batch:
            raise SettingError("A density is for one data set, not a batch.")
        at = np.asarray(x, dtype=float)
        linked, slope = (logit(at), at * (1 - at)) if target == "R" else (np.log(at), at)
        if is_signed(target):
            linked, slope = at, np.ones_like(at)
        points = self._ordered(target)
        low, lower, upper, high = points[
            (np.array([1e-4, 0.25, 0.75, 1 - 1e-4]) * points.size).astype(int)
        ]
        bandwidth = max(self._smoothing * (upper - lower), (high - low) / 5000, 1e-9)
        edges = np.arange(low - 5 * bandwidth, high + 5 * bandwidth, bandwidth / 4)
        kernel = np.exp(-(np.arange(-16, 17) ** 2) / 32)
        counts = np.convolve(np.diff(np.searchsorted(points, edges)), kernel / kernel.sum(), "same")
        heights = counts / (points.size * bandwidth / 4)
        density = np.interp(linked, (edges[1:] + edges[:-1]) / 2, heights, left=0, right=0)
        return plain(np.where(slope > 0, density / slope, 0.0))

    def _log_average(self, target: str, power: float, exponent: float) -> Array:
        """log E[T^power · exp(exponent · T)] over the points, with a warning if a few rule it."""
        points = -self._points("R") if target == FAILURE else self._points(target)
        terms = log_integrand(target, points, power, exponent)
        count = terms.shape[-1]
        average = log_mean(terms, -np.log(count))
        if self.model.batch or (target == "R" and power > 0):  # these terms are all below one
            return average
        share = np.mean(np.exp(terms.max(axis=-1) - average)) / count
        if share > max(0.1, 10 / count):
            doubt = Message(
                f"This estimate of {target} depends on the far tail: a single draw carries "
                f"{share:.0%} of the average.",
                in_code="posterior() without `points` integrates that tail.",
            )
            warn([doubt])
        return average

    @property
    def _smoothing(self) -> float:
        """The kernel's width, in interquartile ranges."""
        return 0.1

    def _ordered(self, target: str) -> Array:
        if target not in self._sorted:
            self._sorted[target] = np.sort(self._points(target), axis=-1)
        return self._sorted[target]

    def _quantiles(self, target: str, chances: Array) -> Array:
        points = self._ordered(target)
        count = points.shape[-1]
        index = np.clip(chances * count - 0.5, 0, count - 1)
        below = index.astype(int)
        low, high = (
            np.take_along_axis(points, i, -1) for i in (below, np.minimum(below + 1, count - 1))
        )
        return low + (index - below) * (high - low)

    def _summary(self) -> dict[str, object]:
        with warnings.catch_warnings(action="ignore", category=SsrelWarning):  # it is only shown
            low, high = self.interval()
        return {"R": self.value, "2.5%": low, "97.5%": high}


def _shortest(quantile: Callable[[Array], Array], below: Array, level: float) -> Array:
    """The mass below the shortest interval (Chen and Shao's idea), by zooming in on it."""
    reach = below
    for _ in range(5):
        candidates = np.clip(below + reach * np.linspace(-1, 1, 9), 0, 1 - level)
        lengths = quantile(np.minimum(candidates + level, 1)) - quantile(candidates)
        below = np.take_along_axis(candidates, lengths.argmin(axis=-1, keepdims=True), -1)
        reach = reach / 4
    return below
