"""One sample with a family of its own: its parameters, and their likelihood.

    log L = Σ log f(exact) + Σ log S(right-censored) + Σ log (F(upper) - F(lower))

Searches and grids use two coordinates that have no unit and are nearly independent: the log of
the shape (for a normal, of the SD), and a level, which says how far through the distribution the
sample's typical failure lies. Given the shape, log L is concave in the level.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from ...lifetimes.distributions import Distribution
from ...lifetimes.families import Family, Member
from ...lifetimes.normal import Gaussian
from ...lifetimes.samples import Sample
from ...numerics import Array, Logs, maximise, quiet
from ...numerics.scores import log_cdf
from ..model import Search

AnyFamily: TypeAlias = Family | Gaussian
Curve: TypeAlias = Callable[[Array], Array]  # log L of levels, with the axes (batch, shape, level)


def parameter_names(role: str, family: AnyFamily) -> tuple[str, ...]:
    """The name of the location (θ or a mean), and of the shape if that is free."""
    if isinstance(family, Gaussian):
        return tuple(f"{role}_{name}" for name in family.names)[: 1 + family.free]
    return (role, f"{role}_{family.shape_name}")[: 1 + family.free]


def held_shape(family: AnyFamily) -> Array:
    return np.log(family.spread) if isinstance(family, Gaussian) else family.log_fixed


def member_of(family: AnyFamily, location: Array, log_shape: Array | None = None) -> Distribution:
    """The location is log θ or a mean."""
    log_shape = held_shape(family) if log_shape is None else log_shape
    if isinstance(family, Gaussian):
        return family.member(location, np.exp(log_shape))
    return Member(family, location, log_shape)


class Margin(ABC):
    """The data have the axes (batch, row), and are positions: logs, if the family is positive."""

    @quiet
    def __init__(self, role: str, family: AnyFamily, sample: Sample) -> None:
        self.role, self.family, self.sample = role, family, sample
        self.names, self.batch = parameter_names(role, family), sample.times.shape[:-1]
        lower, times, self.failures, self.leaving = sample.spans
        self.exact = self.failures * (lower == times)
        self.inexact = self.failures - self.exact
        if not isinstance(family, Gaussian) or family.positive:
            lower, times = np.log(np.maximum(lower, 0)), np.log(np.maximum(times, 0))
        weights = np.where(self.failures.any(axis=-1, keepdims=True), self.failures, self.leaving)
        middles = np.where(lower > -np.inf, (lower + times) / 2, times)
        self.typical = np.where(weights > 0, weights * middles, 0).sum(-1) / weights.sum(-1)
        # Rows that only pad a batch are moved to where they cannot overflow.
        used = (self.failures > 0) | (self.leaving > 0)
        self.lower, self.times = (
            np.where(used, p, self.typical[..., None]) for p in (lower, times)
        )
        reached = np.where(self.leaving > self.failures, self.times, self.lower)
        self.highest_floor = np.where(used, reached, -np.inf).max(axis=-1)
        self.lowest_ceiling = np.where(self.failures > 0, self.times, np.inf).min(axis=-1)

    @abstractmethod
    def search(self) -> Search:
        """Where to look for the log of the shape."""

    @abstractmethod
    def location(self, level: Array, log_shape: Array) -> Array:
        """log θ or the mean. Both arguments have the axes (batch, shape, level)."""

    @abstractmethod
    def level(self, location: Array, log_shape: Array) -> Array:
        """The inverse of `location`."""

    @abstractmethod
    def _exact_or_right(self, log_shape: Array) -> Curve: ...

    @property
    def lack(self) -> str | None:
        """What a single sample lacks, if it bounds the values on one side only."""
        if self.lowest_ceiling == np.inf:
            return "no failure: every unit is censored"
        if self.highest_floor == -np.inf:
            return "no unit that was seen working: every value is left-censored"
        return None

    @property
    def dear_rows(self) -> int:
        """How many rows must be read again at every level."""
        return int(in_use(self.inexact).sum())

    def given(self, log_shape: Array) -> Curve:
        """The log-likelihood as a function of the level, at several shapes on the last axis."""
        rest, rows = self._exact_or_right(log_shape), in_use(self.inexact)
        if not rows.any():
            return rest
        shape = log_shape[..., None]
        lower, upper, count = (
            part[..., None, None, rows] for part in (self.lower, self.times, self.inexact)
        )

        def curve(level: Array) -> Array:
            member = member_of(
                self.family, self.location(level, shape)[..., None], shape[..., None]
            )
            return rest(level) + total(count, log_chance_between(member, lower, upper))

        return curve

    def best_level(self, log_shape: Array) -> Array:
        return maximise(self.given(log_shape), 0 * np.exp(log_shape), -np.inf, np.inf)[0]

    def logs(self, level: Array, log_shape: Array) -> Logs:
        """The parameters, from coordinates with the axes (batch, point)."""
        location = self.location(level[..., None], log_shape[..., None])[..., 0]
        return dict(zip(self.names, (location, log_shape), strict=False))

    def log_likelihood(self, logs: Logs) -> Array:
        shape = logs[self.names[1]] if self.family.free else held_shape(self.family)
        level = self.level(logs[self.names[0]][..., None, None], shape[..., None, None])
        return self.given(shape[..., None])(level)[..., 0, 0]


def log_chance_between(member: Distribution, lower: Array, upper: Array) -> Array:
    """log (F(upper) - F(lower)) = log S(lower) + log (1 - exp(-ΔH)), exact in either tail."""
    start, end = member.log_cumulative_at(lower), member.log_cumulative_at(upper)
    return log_cdf(end + np.log(-np.expm1(start - end))) - np.exp(start)


def in_use(weights: Array) -> Array:
    return np.asarray(weights.reshape(-1, weights.shape[-1]).any(axis=0))


def total(weights: Array, terms: Array) -> Array:
    return np.where(weights != 0, weights * terms, 0).sum(axis=-1)
