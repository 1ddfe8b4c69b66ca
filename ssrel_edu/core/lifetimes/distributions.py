"""Distributions with known parameters, and the two ways to accelerate a lifetime."""

from __future__ import annotations

import copy
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from ..checks import random_generator, whole
from ..errors import SettingError
from ..numerics import Answer, Array, Seed, plain, quiet


class Distribution(ABC):
    """Three functions of log time define a distribution; the rest follows from them.

    One that takes negative values sets `positive = False`. Its three functions then take and give
    the value itself in place of its log. Either is called a position.
    """

    positive: bool = True
    smooth: bool = True  # its distribution function has no jump or corner

    @abstractmethod
    def log_hazard(self, log_t: Array) -> Array: ...

    @abstractmethod
    def log_cumulative(self, log_t: Array) -> Array:
        """log H(t), where H = -log S is the cumulative hazard."""

    @abstractmethod
    def log_time(self, log_cumulative: Array) -> Array:
        """The inverse of `log_cumulative`."""

    def log_density(self, position: Array) -> Array:
        """log f(t)."""
        return self.log_hazard(position) - np.exp(self.log_cumulative(position))

    def position(self, t: ArrayLike) -> Array:
        values = np.asarray(t, dtype=float)
        return np.log(np.maximum(values, 0)) if self.positive else values

    def log_cumulative_at(self, position: Array) -> Array:
        """`log_cumulative`, also at the two ends, where a family's formula may give NaN."""
        found, ends = self.log_cumulative(position), np.isinf(position)
        return np.where(ends, position, found) if ends.any() else found

    @quiet
    def hazard(self, t: ArrayLike) -> Answer:
        """The density divided by the survival function."""
        times = np.asarray(t, dtype=float)
        if not self.positive:
            return plain(np.exp(self.log_hazard(times)))
        # At zero the hazard is its limit from the right.
        log_t = np.where(times == 0, -1e5, np.log(times))
        return plain(np.where(times < 0, 0.0, np.exp(self.log_hazard(log_t))))

    @quiet
    def cumulative_hazard(self, t: ArrayLike) -> Answer:
        """Minus the log of the survival function."""
        return plain(np.exp(self.log_cumulative_at(self.position(t))))

    def sf(self, t: ArrayLike) -> Answer:
        """The survival function P(T > t)."""
        return plain(np.exp(-self.cumulative_hazard(t)))

    def cdf(self, t: ArrayLike) -> Answer:
        """The distribution function P(T ≤ t)."""
        return plain(-np.expm1(-self.cumulative_hazard(t)))

    @quiet
    def pdf(self, t: ArrayLike) -> Answer:
        """The density."""
        survival = self.sf(t)
        return plain(np.where(survival == 0, 0.0, self.hazard(t) * survival))

    @quiet
    def quantile(self, p: ArrayLike) -> Answer:
        """The value below which a share p lies."""
        chance = np.asarray(p, dtype=float)
        if not np.all((chance >= 0) & (chance <= 1)):
            raise SettingError("A quantile needs probabilities from 0 to 1.")
        times = self.time_at(-np.log1p(-chance))
        if self.positive:
            times = np.where(chance == 0, 0.0, np.where(chance == 1, np.inf, times))
        return plain(times)

    @quiet
    def time_at(self, cumulative_hazard: Array) -> Array:
        position = self.log_time(np.log(cumulative_hazard))
        return np.exp(position) if self.positive else position

    def sample(self, size: int | tuple[int, ...], rng: Seed = None) -> Array:
        """Random values. H(T) is standard exponential, so draw that and invert."""
        shape = [whole("size", n, 0) for n in (size if isinstance(size, tuple | list) else [size])]
        return self.time_at(random_generator(rng).standard_exponential(shape))

    @property
    def batch(self) -> tuple[int, ...]:
        """The shape of the parameters: arrays of them make many distributions at once."""
        parts = [p for p in vars(self).values() if isinstance(p, Distribution | np.ndarray)]
        return np.broadcast_shapes(
            *(p.batch if isinstance(p, Distribution) else p.shape for p in parts)
        )

    def mapped(self, change: Callable[[Array], Array]) -> Self:
        """A copy with each array of parameters changed, as to pick some of a batch."""
        other = copy.copy(self)
        for name, part in vars(self).items():
            if isinstance(part, Distribution):
                vars(other)[name] = part.mapped(change)
            elif isinstance(part, np.ndarray) and part.ndim:
                vars(other)[name] = change(part)
        return other


@dataclass(frozen=True)
class Tampered(Distribution):
    """Step stress: the hazard is multiplied by a factor after time tau."""

    before: Distribution
    tau: float
    log_factor: Array
    smooth = False

    def log_hazard(self, log_t: Array) -> Array:
        return self.before.log_hazard(log_t) + (log_t > np.log(self.tau)) * self.log_factor

    def log_cumulative(self, log_t: Array) -> Array:
        return self._stretch(self.before.log_cumulative(log_t), self.log_factor)

    def log_time(self, log_cumulative: Array) -> Array:
        return self.before.log_time(self._stretch(log_cumulative, -self.log_factor))

    def _stretch(self, log_cumulative: Array, log_factor: Array) -> Array:
        """Multiply the part of a cumulative hazard that lies beyond H(tau)."""
        at_tau = self.before.log_cumulative(np.log(self.tau))
        beyond = log_cumulative + np.log(-np.expm1(np.minimum(at_tau - log_cumulative, 0)))
        return np.logaddexp(np.minimum(log_cumulative, at_tau), beyond + log_factor)


@dataclass(frozen=True)
class Accelerated(Distribution):
    """Constant stress: every lifetime is divided by a factor."""

    in_use: Distribution
    log_factor: Array

    def log_hazard(self, log_t: Array) -> Array:
        return self.in_use.log_hazard(log_t + self.log_factor) + self.log_factor

    def log_cumulative(self, log_t: Array) -> Array:
        return self.in_use.log_cumulative(log_t + self.log_factor)

    def log_time(self, log_cumulative: Array) -> Array:
        return self.in_use.log_time(log_cumulative) - self.log_factor
