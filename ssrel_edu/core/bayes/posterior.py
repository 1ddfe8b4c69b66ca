"""The exact posterior, by quadrature: the yardstick for Lindley's formula and for a chain."""

from __future__ import annotations

import zlib
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import overload

import numpy as np
from scipy.special import expit, ndtri

from ..checks import power_of_two, random_generator, whole
from ..classical.pivots import has_beta_law, log_odds_quantiles
from ..models.base import CHANCES, FAILURE, BaseModel, check_any_model, unlinked
from ..models.independent import IndependentPair
from ..models.model import Model
from ..numerics import Array, Logs, Number, Seed, quiet, sobol_points
from ..results import warn
from .independent.posterior import PairPosterior, pair_posterior
from .independent.priors import PairPrior
from .priors import Prior, by_parameter, is_default
from .quadrature.joint import Joint
from .results import SampledPosterior

POINTS, BATCH_POINTS = 2**15, 2**10


@overload
def posterior(model: Model, prior: Prior = None, *, points: int | None = None) -> Posterior: ...
@overload
def posterior(
    model: IndependentPair, prior: PairPrior = None, *, points: int | None = None
) -> PairPosterior: ...
def posterior(
    model: Model | IndependentPair, prior: PairPrior = None, *, points: int | None = None
) -> Posterior | PairPosterior:
    """The exact posterior, by quadrature. Nothing in it is random.

    Parameters
    ----------
    model : Model
        The data and their family, such as a `StressStrength`.
    prior : Gamma or dict, optional
        One prior for every sample's θ, or a dict by parameter name. The rest get their defaults.
        A proper prior gives a posterior even where there is no MLE, as when nothing has failed.
        In an `IndependentPair` a prior may be any known distribution, and a name may be that of
        a median, such as "strength_median".
    points : int, optional
        Trades accuracy for speed: R is then summarised from this many quasi-random points (a
        power of two) on a coarser grid. A batch takes 1024 unless told otherwise.

    Returns
    -------
    Posterior
        It has `value` (the mean of R), `failure_chance`, `estimate(loss, target=)`, `interval`,
        `failure_interval`, `density`, `sample` and `warnings`.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> jute = ss.datasets.jute_fibre()
    >>> model = ss.StressStrength(ss.Weibull(), jute["10 mm"], jute["20 mm"])
    >>> result = ss.posterior(model)
    >>> round(result.value, 3), [round(end, 2) for end in result.interval(0.95)]
    (0.517, [0.39, 0.64])
    """
    check_any_model(model)
    if points is None and model.batch:
        points = BATCH_POINTS
    count = POINTS if points is None else power_of_two("points", points, 16)
    scores = partial(even_scores, model, count)
    if isinstance(model, IndependentPair):
        return pair_posterior(model, prior, scores, coarse=points is not None)
    joint = Joint(model, by_parameter(model, prior), coarse=points is not None)
    doubts = warn(joint.marginal.doubts())
    return Posterior(model, doubts, joint, scores, points is None, _default_prior=is_default(prior))


def even_scores(model: BaseModel, count: int) -> Array:
    """Normal scores of evenly spread points, with the axes (parameter, batch, point)."""
    cells = (sobol_points(count, len(model.names)) * count).astype(int)
    if model.batch:
        # On one set of points every replicate would err alike, and a study would average none of
        # it away. Flipping bits keeps the points even; the data choose which, so nothing is random.
        times = next(iter(model.samples.values())).times
        generator = np.random.default_rng(zlib.crc32(times.tobytes()))
        cells = cells[:, None] ^ generator.integers(count, size=(len(cells), *model.batch, 1))
    return ndtri((np.arange(count) + 0.5) / count)[cells]


@dataclass(frozen=True, repr=False, eq=False)
class Posterior(SampledPosterior):
    """The exact posterior."""

    model: Model
    _joint: Joint
    _scores: Callable[[], Array]  # normal scores of the points, made only if they are needed
    _by_quadrature: bool
    _linked: dict[str, Array] = field(default_factory=dict, init=False)

    @quiet
    def sample(self, size: int, rng: Seed = None) -> dict[str, Array]:
        """Independent draws of R and of each parameter: all that Monte Carlo integration needs."""
        shape = (len(self.model.names), *self.model.batch, whole("size", size))
        logs = self._joint.at_scores(random_generator(rng).standard_normal(shape))
        return {t: unlinked(t, self.model.linked(t, logs)) for t in ("R", *self.model.names)}

    def _expect(self, target: str, power: float, exponent: float) -> tuple[Array, Number]:
        exists = self._joint.marginal.require_expectation(target, power, exponent)
        if target not in CHANCES or self._by_quadrature or self._too_rare_for_points(target):
            return self._joint.log_expect(target, power, exponent) + exists, 0.0
        return self._log_average(target, power, exponent) + exists, 0.0

    def _too_rare_for_points(self, target: str) -> bool:
        """A small mean chance of failure comes from a tail that the points do not reach."""
        if target != FAILURE or self.model.batch:
            return False
        return bool(np.mean(expit(-self._points("R"))) < 0.01)

    def _quantiles(self, target: str, chances: Array) -> Array:
        model, slices = self.model, self._joint.slices
        if target == "R" and has_beta_law(model, slices):
            if not model.shared:
                return log_odds_quantiles(model, slices, chances) + self._joint.failed[..., None]
            if self._by_quadrature:
                weights = np.exp(self._joint.shared.log_weights)
                return log_odds_quantiles(model, slices, chances, weights)
        return super()._quantiles(target, chances)

    def _points(self, target: str) -> Array:
        if target not in self._linked:
            self._linked[target] = self.model.linked(target, self._logs)
        return self._linked[target]

    @cached_property
    def _logs(self) -> Logs:
        return self._joint.at_scores(self._scores())
