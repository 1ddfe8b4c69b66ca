"""Families of lifetime distributions.

A family is a base function G(t), which may have a shape. Each sample has its own parameter θ:

    S(t) = exp(-θ G(t))    so θ G is the cumulative hazard, or, in an exponentiated family,
    F(t) = exp(-θ G(t))    so θ is a power of the distribution function.

Everything is in logarithms, so that no unit of time and no shape can overflow.
"""

from __future__ import annotations

import copy
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar, Self

import numpy as np

from ..checks import positive
from ..errors import SettingError
from ..numerics import Answer, Array, Number, plain, quiet, softplus, swap_tails
from .distributions import Distribution


class Family(ABC):
    """Subclass this and write `base` and `inverse`. Passing a shape holds it at that value.

    Parameters
    ----------
    shape
        Holds the shape at this value. By default it is estimated.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> import numpy as np
    >>> class Rayleigh(ss.Family):  # G(t) = t²
    ...     shape_name = None
    ...     def base(self, log_t, log_shape):
    ...         return 2 * log_t, np.log(2) + log_t
    ...     def inverse(self, log_base, log_shape):
    ...         return log_base / 2
    >>> round(ss.mle(ss.StressStrength(Rayleigh(), [1, 3], [1, 2])).value, 4)
    0.6667
    """

    shape_name: ClassVar[str | None] = "shape"  # None where the family has no shape
    shape_is_rate: ClassVar[bool] = False  # its unit is 1/time
    shape_can_vanish: ClassVar[bool] = False  # a shape of zero is a distribution too
    shape_prior: ClassVar[tuple[float, float]] = (1.0, 0.0)  # (a, b) of the default gamma: flat
    exponentiated: ClassVar[bool] = False

    def __init__(self, shape: float | None = None) -> None:
        if shape is not None and self.shape_name is None:
            raise SettingError(f"{type(self).__name__} has no shape: call it without arguments.")
        self.fixed: Answer = None if shape is None else self.check_shape(shape)

    @abstractmethod
    def base(self, log_t: Array, log_shape: Array) -> tuple[Array, Array]:
        """log G(t) and log |G'(t)|, where G' is the derivative in t itself, not in log t.

        The arguments are arrays that broadcast together, so use NumPy's functions and no `if`.
        """

    @abstractmethod
    def inverse(self, log_base: Array, log_shape: Array) -> Array:
        """log t, from log G(t)."""

    @property
    def free(self) -> bool:
        """Whether there is a shape to estimate."""
        return self.shape_name is not None and self.fixed is None

    @property
    @quiet
    def log_fixed(self) -> Array:
        return np.log(np.asarray(1.0 if self.fixed is None else self.fixed))

    def check_shape(self, shape: Number) -> Number:
        return positive(f"The {self.shape_name}", shape, or_zero=self.shape_can_vanish, many=True)

    def held_at(self, estimates: Number | None) -> Self:
        """This family with its shape held, at one value for each replicate of a batch."""
        family = copy.copy(self)
        family.fixed = estimates
        return family

    def at(self, theta: Number) -> Distribution:
        """The distribution with parameter θ. The family's shape must be given."""
        if self.free:
            name = type(self).__name__
            raise SettingError(
                f"Give the {self.shape_name} too: {name}({self.shape_name}=2).at(θ)."
            )
        return Member(self, np.log(positive("θ", theta, many=True)), self.log_fixed)

    def __repr__(self) -> str:
        held = "" if self.fixed is None else f"{self.shape_name}={self.fixed!r}"
        return f"{type(self).__name__}({held})"


@dataclass(frozen=True, repr=False)
class Member(Distribution):
    """One distribution of a family."""

    family: Family
    log_theta: Array
    log_shape: Array

    def log_hazard(self, log_t: Array) -> Array:
        log_base, log_slope = self.family.base(log_t, self.log_shape)
        if not self.family.exponentiated:
            return self.log_theta + log_slope
        log_exponent = self.log_theta + log_base
        return self.log_theta + log_slope - np.exp(log_exponent) + np.exp(swap_tails(log_exponent))

    def log_cumulative(self, log_t: Array) -> Array:
        log_exponent = self.log_theta + self.family.base(log_t, self.log_shape)[0]
        return swap_tails(log_exponent) if self.family.exponentiated else log_exponent

    def log_time(self, log_cumulative: Array) -> Array:
        log_exponent = swap_tails(log_cumulative) if self.family.exponentiated else log_cumulative
        return self.family.inverse(log_exponent - self.log_theta, self.log_shape)

    @quiet
    def __repr__(self) -> str:
        shape = plain(np.exp(self.log_shape)) if self.family.shape_name else None
        return f"{self.family.held_at(shape)!r}.at({plain(np.exp(self.log_theta))!r})"


class Exponential(Family):
    """S(t) = exp(-θ t): θ is the rate.

    Parameters
    ----------
    shape
        Must be left out: this family has none.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> round(ss.Exponential().at(0.5).sf(2), 4)
    0.3679
    """

    shape_name = None

    def base(self, log_t: Array, log_shape: Array) -> tuple[Array, Array]:
        return log_t, np.zeros_like(log_t)

    def inverse(self, log_base: Array, log_shape: Array) -> Array:
        return log_base


class Weibull(Family):
    """S(t) = exp(-θ t^shape): θ is a rate, equal to scale^-shape.

    Parameters
    ----------
    shape
        Holds the shape at this value. By default it is estimated.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> strength = ss.Weibull(shape=8).at(900.0**-8)  # a scale of 900
    >>> round(strength.cdf(900), 4)
    0.6321
    """

    shape_prior = (0.0, 0.0)  # 1/shape

    def base(self, log_t: Array, log_shape: Array) -> tuple[Array, Array]:
        log_base = np.exp(log_shape) * log_t
        return log_base, log_shape + log_base - log_t

    def inverse(self, log_base: Array, log_shape: Array) -> Array:
        return log_base / np.exp(log_shape)


class Gompertz(Family):
    """Hazard θ exp(shape · t): θ is the hazard at time zero. Shape 0 is the exponential.

    Parameters
    ----------
    shape
        Holds the shape, whose unit is 1/time, at this value. By default it is estimated.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> ss.Gompertz(shape=1).at(0.1).hazard([0, 1]).round(4).tolist()
    [0.1, 0.2718]
    """

    shape_is_rate = True
    shape_can_vanish = True

    def base(self, log_t: Array, log_shape: Array) -> tuple[Array, Array]:
        x = np.maximum(np.exp(log_shape + log_t), 1e-300)
        return log_t + x + np.log(-np.expm1(-x) / x), x

    def inverse(self, log_base: Array, log_shape: Array) -> Array:
        log_x = np.maximum(log_shape + log_base, -40)
        return log_base + np.log(softplus(log_x)) - log_x


class ExpExponential(Family):
    """The exponentiated exponential, F(t) = (1 - exp(-rate · t))^θ. Samples share the rate.

    Parameters
    ----------
    rate
        Holds the rate at this value. By default it is estimated.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> longer_of_two = ss.ExpExponential(rate=1).at(2)
    >>> round(longer_of_two.cdf(1), 4)
    0.3996
    """

    shape_name = "rate"
    shape_is_rate = True
    exponentiated = True

    def __init__(self, rate: float | None = None) -> None:
        super().__init__(rate)

    def base(self, log_t: Array, log_shape: Array) -> tuple[Array, Array]:
        log_x = log_shape + log_t
        log_base = swap_tails(log_x)
        return log_base, log_shape - np.exp(log_x) + np.exp(log_base)

    def inverse(self, log_base: Array, log_shape: Array) -> Array:
        return swap_tails(log_base) - log_shape


class ToppLeone(Family):
    """The inverted Topp-Leone, S(t) = ((1 + 2t) / (1 + t)²)^θ. It has no scale: units matter.

    Parameters
    ----------
    shape
        Must be left out: this family has none.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> round(ss.ToppLeone().at(2).sf(1), 4)
    0.5625
    """

    shape_name = None

    def base(self, log_t: Array, log_shape: Array) -> tuple[Array, Array]:
        log_one_plus_2t = softplus(log_t + np.log(2))
        excess = 2 * log_t - log_one_plus_2t  # G = log(1 + t² / (1 + 2t))
        log_base = np.log(softplus(np.maximum(excess, -40))) + np.minimum(excess + 40, 0)
        return log_base, np.log(2) + log_t - softplus(log_t) - log_one_plus_2t

    def inverse(self, log_base: Array, log_shape: Array) -> Array:
        # With q = exp(G) - 1, t = q + sqrt(q exp(G)).
        base = np.exp(log_base)
        log_share = -np.exp(swap_tails(log_base))  # log(q / exp(G))
        return base + log_share / 2 + np.log1p(np.exp(log_share / 2))
