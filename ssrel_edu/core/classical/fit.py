"""The result of maximum likelihood: estimates, intervals and the lower bound."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import expit

from ..checks import one_of, random_generator, tail_of, whole
from ..errors import Message, NoMaximumError, SettingError
from ..lifetimes.distributions import Distribution
from ..models.base import CHANCES, BaseModel, is_signed, unlinked
from ..models.model import Model
from ..models.stress_strength import StressStrength
from ..numerics import Answer, Array, Seed, plain, quiet
from ..results import Interval, Result, warn
from .bootstrap import refits, usable
from .bounds import ConfidenceBound, confidence_bound
from .maximum import Maximum
from .pair_maximum import PairMaximum
from .pivots import log_odds_quantiles, pivot_slices
from .shortfall import FEW_FAILURES, LOPSIDED, lopsided, too_few_failures, with_warning
from .wald import natural_error, normal_interval


@dataclass(frozen=True, repr=False, eq=False)
class Fit(Result):
    """A maximum likelihood fit. A `target` is "R" or the name of a parameter."""

    model: BaseModel
    warnings: tuple[str, ...]
    _maximum: Maximum | PairMaximum

    @property
    def value(self) -> Answer:
        """The estimate of R."""
        return self.estimate()

    @property
    @quiet
    def failure_chance(self) -> Answer:
        """The estimate of 1 - R, which keeps its digits where R rounds to 1."""
        return plain(expit(-self._linked("R")))

    @quiet
    def estimate(self, *, target: str = "R") -> Answer:
        """The estimate of R, or of the parameter named by `target`."""
        return plain(unlinked(target, self._linked(target)))

    @property
    def parameters(self) -> dict[str, Answer]:
        """The estimate of each parameter, by name."""
        return {name: self.estimate(target=name) for name in self.model.names}

    @property
    def log_likelihood(self) -> Answer:
        """log L at its maximum, without combinatorial constants."""
        return plain(self._maximum.log_likelihood)

    @property
    def distributions(self) -> dict[str, Distribution]:
        """The fitted distribution of each sample."""
        return self.model.members(self._maximum.logs)

    @quiet
    def standard_error(self, target: str = "R") -> Answer:
        """By the delta method, with the full observed information."""
        return plain(natural_error(target, self._linked(target), self._maximum.variance(target)))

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

    def interval(
        self,
        level: float = 0.95,
        method: str = "logit",
        *,
        target: str = "R",
        replicates: int = 2000,
        rng: Seed = None,
    ) -> Interval:
        """A two-sided confidence interval.

        Parameters
        ----------
        level
            The share of samples in which it should hold the true value.
        method
            "logit" is Wald's on the log-odds scale (for a parameter, the log scale), so it stays
            in range; "wald" may not. "bootstrap" takes percentiles of refits. For R in a
            `StressStrength` model, "exact" inverts an F pivot, and "exact-spacings" does so
            without each sample's first spacing.
        target
            "R", or the name of a parameter.
        replicates, rng
            The number of bootstrap refits, and their seed.

        Returns
        -------
        Interval
            It unpacks as `low, high`. Where it is known to overstate R too often, as with few
            failures, it warns; `lower_bound` does not fall short there.

        Examples
        --------
        >>> import ssrel_edu as ss
        >>> jute = ss.datasets.jute_fibre()
        >>> model = ss.StressStrength(ss.Weibull(), jute["10 mm"], jute["20 mm"])
        >>> [round(end, 2) for end in ss.mle(model).interval(0.9)]
        [0.41, 0.62]
        """
        return self._interval(level, method, target, replicates, rng, sign=1)

    def failure_interval(
        self,
        level: float = 0.95,
        method: str = "logit",
        *,
        replicates: int = 2000,
        rng: Seed = None,
    ) -> Interval:
        """The `interval` of 1 - R, which keeps its digits where R rounds to 1."""
        return self._interval(level, method, "R", replicates, rng, sign=-1)

    def lower_bound(self, level: float = 0.95, rng: Seed = None) -> Answer:
        """A one-sided lower confidence bound on R, which keeps its level with few failures.

        It is the R at which the modified signed root of the likelihood ratio, r*, equals the
        normal score of `level`. A complete normal or lognormal sample against a fixed value gets
        the exact bound, from the noncentral t.

        Parameters
        ----------
        level
            The share of samples in which the bound should lie below the true R. The lower end of
            a two-sided 95% interval corresponds to 0.975.
        rng
            Has no effect: nothing is simulated, so the same data always give the same bound.

        Returns
        -------
        float
            Or an array, for a batch. `confidence_bound` gives the bound on 1 - R too.

        References
        ----------
        Fraser, Reid & Wu (1999), doi:10.1093/biomet/86.2.249.

        Examples
        --------
        >>> import ssrel_edu as ss
        >>> jute = ss.datasets.jute_fibre()
        >>> fit = ss.mle(ss.StressStrength(ss.Weibull(), jute["10 mm"], jute["20 mm"]))
        >>> round(fit.lower_bound(0.95), 3)
        0.411
        """
        random_generator(rng)  # checks it
        return self.confidence_bound(level).value

    def confidence_bound(self, level: float = 0.95) -> ConfidenceBound:
        """`lower_bound`, with the matching upper bound on the chance of failure.

        Returns
        -------
        ConfidenceBound
            It has `value`, `failure_chance`, `level`, `method` and `warnings`.
            `failure_chance` keeps its digits where `value` rounds to 1.

        Examples
        --------
        >>> import ssrel_edu as ss
        >>> strength, stress = [91, 94, 97, 99, 102, 104], [41, 43, 44, 46, 47]
        >>> fit = ss.mle(ss.StressStrength(ss.Weibull(), strength, stress))
        >>> f"{fit.failure_chance:.0e}, and at most {fit.confidence_bound().failure_chance:.0e}"
        '3e-09, and at most 3e-05'
        """
        return confidence_bound(self._maximum, level)

    @quiet
    def _interval(
        self, level: float, method: str, target: str, replicates: int, rng: Seed, sign: int
    ) -> Interval:
        """The log odds of failure are minus those of R, so a `sign` of -1 turns R into 1 - R."""
        one_of("method", method, ("logit", "wald", "exact", "exact-spacings", "bootstrap"))
        interval = self._ends(level, method, target, replicates, rng, sign)
        if target != "R" or self.model.batch or method.startswith("exact"):
            return interval
        log_odds, kind = self._linked("R"), "logit" if method == "wald" else method
        doubts = {FEW_FAILURES: too_few_failures(kind, self.model, log_odds)}
        if method == "wald":
            doubts[LOPSIDED] = lopsided(log_odds, self._maximum.variance("R"))
        return with_warning(interval, doubts)

    def _ends(
        self, level: float, method: str, target: str, replicates: int, rng: Seed, sign: int
    ) -> Interval:
        linked, tails = self._linked(target), np.array([tail_of(level), 1 - tail_of(level)])
        if method in ("logit", "wald"):
            variance = self._maximum.variance(target)
            floor = self.model.floor(target)
            limits = (floor, np.inf) if sign > 0 else (-np.inf, -floor)
            return normal_interval(target, sign * linked, variance, level, method, limits)
        if method == "bootstrap":
            fits = refits(self._maximum, whole("replicates", replicates, 20), rng)
            values = usable([unlinked(target, sign * f.model.linked(target, f.logs)) for f in fits])
            return Interval.of(np.quantile(values, tails), level, method, target in CHANCES)
        ends = sign * np.moveaxis(self._exact_ends(method, target, tails), -1, 0)[::sign]
        return Interval.of(expit(ends), level, method)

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

    def _linked(self, target: str) -> Array:
        return self.model.linked(target, self._maximum.logs)

    def _summary(self) -> dict[str, object]:
        try:
            error = self.standard_error()
        except NoMaximumError:  # a flat likelihood has none, and a repr must not raise
            error = np.nan
        return {
            "R": self.value,
            "standard_error": error,
            **self.parameters,
            "log_likelihood": self.log_likelihood,
        }
