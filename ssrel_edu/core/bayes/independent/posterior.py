"""The posterior of an independent pair. The samples share nothing, so it is a product."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...checks import random_generator, whole
from ...classical.pair_maximum import require_a_sample
from ...errors import NoExpectationError
from ...models.base import CHANCES, FAILURE, is_signed, unlinked
from ...models.independent import IndependentPair
from ...numerics import Array, Logs, Number, Seed, log_mean, log_sum, quiet
from ...results import warn
from ..quadrature.marginal import no_expectation
from ..results import SampledPosterior, log_integrand
from .grid import MarginPosterior
from .priors import margin_priors

FARTHEST_CENTRE = 8.0  # in normal scores; beyond it, the grids end too soon for three digits


def pair_posterior(
    model: IndependentPair, prior: object, scores: Callable[[], Array], coarse: bool
) -> PairPosterior:
    require_a_sample(model)
    each = [MarginPosterior(part, coarse) for part in margin_priors(model, prior).values()]
    doubts = warn([] if model.batch else model.doubts() + _resting_on_the_prior(model))
    return PairPosterior(model, doubts, each, scores, _default_prior=prior is None)


def _resting_on_the_prior(model: IndependentPair) -> list[str]:
    return [
        f"The {role.replace('_', ' ')} sample has {margin.lack}. So this answer rests on the "
        "prior. Try others."
        for role, margin in model.margins.items()
        if margin.lack
    ]


@dataclass(frozen=True, repr=False, eq=False)
class PairPosterior(SampledPosterior):
    """The posterior of an independent pair."""

    model: IndependentPair
    _each: list[MarginPosterior]
    _even_scores: Callable[[], Array]  # with the axes (parameter, batch, point)

    @quiet
    def sample(self, size: int, rng: Seed = None) -> dict[str, Array]:
        """Independent draws of R and of each parameter."""
        shape = (len(self.model.names), *self.model.batch, whole("size", size))
        logs = self._at_scores(random_generator(rng).standard_normal(shape))
        return {t: unlinked(t, self.model.linked(t, logs)) for t in ("R", *self.model.names)}

    def _at_scores(self, scores: Array) -> Logs:
        ends = np.cumsum([len(part.margin.names) for part in self._each])
        parts = zip(self._each, np.split(scores, ends[:-1]), strict=True)
        return {name: v for part, own in parts for name, v in part.at_scores(own).items()}

    @cached_property
    def _scores(self) -> Array:
        return self._even_scores()

    @cached_property
    @quiet
    def _linked(self) -> Logs:
        logs = self._at_scores(self._scores)
        # Quantiles interpolate, so the log odds of a certainty must be finite.
        return {"R": self.model.log_odds(logs).clip(-1e300, 1e300), **logs}

    def _points(self, target: str) -> Array:
        return self._linked[target]

    def _expect(self, target: str, power: float, exponent: float) -> tuple[Array, Number]:
        if target not in CHANCES:
            return self._expect_parameter(target, power, exponent)
        if power == 1:
            return self._log_means[target], 0.0
        if power >= 0 and abs(exponent) <= 5:
            return self._log_average(target, power, exponent), 0.0
        mean, reached = self._far_mean(target, power, exponent)
        return mean + self.model.require(reached, no_expectation(target, power, exponent)), 0.0

    @cached_property
    def _log_means(self) -> dict[str, Array]:
        """The smaller of E[R] and E[1 - R] is integrated, and gives the other."""
        sign = np.where(np.median(self._points("R"), axis=-1) > 0, -1, 1)
        small, reached = self._far_mean("R", 1, 0, sign[..., None])
        if not self.model.batch and not reached:
            warn([
                f"The mean chance of about {np.exp(small):.0e} comes from so far out in the "
                "posterior's tail that it may be too small. Its interval is not affected."
            ])  # fmt: skip
        large = np.log1p(-np.exp(small))
        return {"R": np.where(sign > 0, small, large), FAILURE: np.where(sign > 0, large, small)}

    def _far_mean(
        self, target: str, power: float, exponent: float, sign: Number = 1
    ) -> tuple[Array, Array]:
        """A log mean that a tail may rule, and whether the grids reach that tail.

        This is importance sampling: the points are moved to the centre of the integrand, found
        from a few of them, and are weighted for the move.
        """

        def log_terms(scores: Array, centre: Array, spread: float) -> tuple[Array, Array]:
            moved = centre + spread * scores
            log_odds = sign * self.model.log_odds(self._at_scores(moved))
            log_weights = ((scores**2 - moved**2) / 2 + np.log(spread)).sum(axis=0)
            return moved, log_weights + log_integrand(target, log_odds, power, exponent)

        few, centre = self._scores[..., : 64 if self.model.batch else 256], np.zeros(())
        for _ in range(16):
            moved, terms = log_terms(few, centre, 1.0)
            shares = np.nan_to_num(np.exp(terms - log_sum(terms)[..., None]))
            last, centre = centre, (moved * shares).sum(axis=-1, keepdims=True)
            if np.quantile(np.abs(centre - last).max(axis=0), 0.9) < 0.4:
                break
        terms = log_terms(self._scores, centre, 1.1)[1]
        reached = np.abs(centre).max(axis=(0, -1)) < FARTHEST_CENTRE
        mean = log_mean(terms, -np.log(terms.shape[-1]))
        if power < 0:  # an integrand with no bound may rise again, far from that centre
            moved, terms = log_terms(self._scores[..., :1024], np.zeros(()), 4.0)
            far_out = np.where(np.abs(moved).max(axis=0) > FARTHEST_CENTRE, terms, -np.inf)
            reached = reached & ~(log_mean(far_out, -np.log(terms.shape[-1])) > mean - 7)
        return mean, reached

    def _expect_parameter(self, name: str, power: float, exponent: float) -> tuple[Array, Number]:
        part = next(part for part in self._each if name in part.margin.names)
        linked, signed = part.linked(name), is_signed(name) and not exponent
        if signed and power != 1:
            raise NoExpectationError(
                f"{name} may be zero or negative, so a relative loss has no meaning for it. "
                "Use Squared() or Linex(c)."
            )
        terms = np.log(np.abs(linked)) if signed else log_integrand(name, linked, power, exponent)
        size, exists = part.log_expect(terms)
        size = size + self.model.require(exists, no_expectation(name, power, exponent))
        if not signed:
            return size, 0.0
        mean = np.nansum(np.exp(part.log_weights) * linked, axis=(-2, -1))
        return size, mean / np.exp(size) - 1
