"""The prior of one sample's parameters, as a density of its level and its log shape."""

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

import numpy as np

from ...checks import one_of
from ...errors import SettingError
from ...lifetimes.derived import LOG_MEDIAN, FromScipy
from ...lifetimes.distributions import Distribution
from ...lifetimes.families import Family, Weibull
from ...models.base import is_signed
from ...models.independent import IndependentPair, Margin
from ...models.independent.slots import is_family
from ...numerics import Array
from ...numerics.scores import log_cumulative_of
from ..priors import Gamma, Jeffreys

PairPrior: TypeAlias = Gamma | Mapping[str, object] | None  # SciPy's distributions have no type


class Stated(NamedTuple):
    """The prior of one parameter, on its linked scale: a log, or a mean as it is."""

    prior: Gamma | Distribution
    signed: bool

    @property
    def proper(self) -> bool:
        return not isinstance(self.prior, Gamma) or bool(self.prior.a > 0 and self.prior.b > 0)

    def log_density(self, linked: Array) -> Array:
        if isinstance(self.prior, Gamma):
            return self.prior.log_density(linked)
        if self.signed:
            return self.prior.log_density(self.prior.position(linked))
        return linked + self.prior.log_density(linked if self.prior.positive else np.exp(linked))

    def limits(self) -> Array:
        """Beyond these it has no mass. They matter for a prior that ends, such as a uniform one."""
        if isinstance(self.prior, Gamma) or (self.prior.smooth and not self.prior.positive):
            return np.array([-np.inf, np.inf])
        ends = self.prior.time_at(np.exp(log_cumulative_of(np.array([-35.0, 35.0]))))
        ends = ends if self.signed else np.log(np.maximum(ends, 0))
        return np.where(np.isnan(ends), [-np.inf, np.inf], ends)


class MarginPrior:
    """What is not stated is flat in the location (log θ or a mean), times the family's default."""

    def __init__(self, margin: Margin, stated: Mapping[str, Stated]) -> None:
        self.margin, family = margin, margin.family
        self.location = stated.get(margin.names[0])
        self.median = stated.get(f"{margin.role}_median")
        if self.location and self.median:
            raise SettingError(f"Give a prior for {margin.role} or for its median, not for both.")
        default = Gamma(*family.shape_prior) if isinstance(family, Family) else Jeffreys()
        given = stated.get(margin.names[1]) if family.free else None
        self.shape = given or Stated(default, signed=False)
        self._flat_in_scale = isinstance(family, Weibull) and not (
            given or self.location or self.median
        )

    def of_shape(self, log_shape: Array) -> Array:
        if not self.margin.family.free:
            return np.zeros(log_shape.shape)
        # log θ = -shape · log scale, so flat in the log of the scale is 1 / shape in log θ.
        return self.shape.log_density(log_shape) - self._flat_in_scale * log_shape

    def of_level(self, level: Array, log_shape: Array) -> Array:
        family, location = self.margin.family, self.margin.location(level, log_shape)
        if not isinstance(family, Family):  # the mean moves by one SD for each unit of level
            return log_shape + (self.location.log_density(location) if self.location else 0 * level)
        if not self.median:
            return self.location.log_density(location) if self.location else 0 * level
        # At the median θ G(t) = log 2, so its log moves by G / (t G') for each unit of log θ.
        log_median = family.inverse(LOG_MEDIAN - location, log_shape)
        log_base, log_slope = family.base(log_median, log_shape)
        return self.median.log_density(log_median) + log_base - log_slope - log_median

    def level_limits(self, log_shape: Array) -> Array:
        """The least and the greatest level at each shape, on a last axis."""
        family, stated = self.margin.family, self.median or self.location
        ends = stated.limits() if stated else np.array([-np.inf, np.inf])
        if self.median and isinstance(family, Family):
            ends = LOG_MEDIAN - family.base(ends.clip(-700, 700), log_shape)[0]
            ends = np.where(np.isnan(ends), -np.inf, ends)
        return np.sort(self.margin.level(ends, log_shape), axis=-1)


def margin_priors(model: IndependentPair, given: object) -> dict[str, MarginPrior]:
    """One `Gamma` goes on every θ; a dict names parameters, or a lifetime's median."""
    lifetimes = [role for role, family in model.families.items() if isinstance(family, Family)]
    if given is not None and not isinstance(given, Mapping):
        if len(lifetimes) < len(model.families) or not isinstance(given, Gamma):
            raise SettingError(
                f"Give the prior as a dict, by the names {', '.join(model.names)}; "
                f"got {given!r:.80}."
            )
        given = dict.fromkeys(lifetimes, given)
    names, stated = (*model.names, *(f"{role}_median" for role in lifetimes)), {}
    for name, prior in (given or {}).items():
        one_of("The name of a prior's parameter", name, names)
        stated[name] = Stated(_checked(name, prior), is_signed(name))
    return {role: MarginPrior(margin, stated) for role, margin in model.margins.items()}


def _checked(name: str, prior: object) -> Gamma | Distribution:
    if isinstance(prior, Gamma) and not is_signed(name):
        if prior.relative or np.ndim(prior.a) or np.ndim(prior.b):
            raise SettingError(
                f"In an IndependentPair the prior of {name} must have one fixed a and b, not "
                "several, nor values set by the data. Give it a Gamma(a, b)."
            )
        return prior
    if isinstance(prior, Distribution) and not is_family(prior) and not prior.batch:
        law = prior
    elif FromScipy.takes(prior) and not isinstance(prior, Distribution):
        law = FromScipy(prior)
    else:
        gamma = "" if is_signed(name) else "a Gamma or "
        raise SettingError(
            f"The prior of {name} must be {gamma}a known distribution, such as "
            f"Lognormal(mean=900, sd=200) or one of SciPy's; got {prior!r:.80}."
        )
    if not is_signed(name) and not law.sf(0.0) > 0:
        raise SettingError(f"{name} is above zero, where its prior has no mass; got {prior!r}.")
    return law
