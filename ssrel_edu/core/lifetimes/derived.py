"""Distributions made from something else: a number, one of SciPy's, or another of ours."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import betainc, betaincinv, betaln

from ..errors import SettingError
from ..numerics import Array, Number, swap_tails
from ..numerics.scores import log_cdf
from .distributions import Distribution

LOG_MEDIAN = np.log(np.log(2))  # log H at the median


@dataclass(frozen=True)
class Fixed(Distribution):
    """A value with no scatter, such as a proof load."""

    value: float
    positive = False
    smooth = False

    def log_hazard(self, log_t: Array) -> Array:
        return self.log_cumulative(log_t)

    def log_cumulative(self, log_t: Array) -> Array:
        return np.where(log_t < self.value, -np.inf, np.inf)

    def log_time(self, log_cumulative: Array) -> Array:
        return np.full(np.shape(log_cumulative), self.value)


class FromScipy(Distribution):
    """A frozen `scipy.stats` distribution, or one of its newer random variables."""

    positive = False
    smooth = False  # it may be uniform or triangular

    def __init__(self, given: Any) -> None:  # SciPy exports no type for either
        self.given = given
        frozen = hasattr(given, "ppf")
        names = ("sf", "ppf", "isf") if frozen else ("ccdf", "icdf", "iccdf")
        self._sf, self._ppf, self._isf = (getattr(given, name) for name in names)
        try:
            with np.errstate(all="ignore"):
                median = np.asarray(self._ppf(0.5))
                usable = median.ndim == 0 and given.logpdf(median) < np.inf and np.isfinite(median)
        except (TypeError, AttributeError):  # not frozen, or discrete
            usable = False
        if not usable or _is_family(given):
            raise SettingError(
                "A SciPy distribution must be continuous, with one valid value for each parameter, "
                f"as in scipy.stats.gumbel_r(500, 40); got {self!r}."
            )

    @staticmethod
    def takes(given: object) -> bool:
        """By its methods, to spare importing scipy.stats."""
        return hasattr(given, "cdf") and (hasattr(given, "ppf") or hasattr(given, "icdf"))

    def log_density(self, position: Array) -> Array:
        return self.given.logpdf(position)

    def log_hazard(self, log_t: Array) -> Array:
        return self.log_density(log_t) + np.exp(self.log_cumulative(log_t))

    def log_cumulative(self, log_t: Array) -> Array:
        return _from_tails(self.given.cdf(log_t), self._sf(log_t))

    def log_time(self, log_cumulative: Array) -> Array:
        hazard, lower = np.exp(log_cumulative), np.asarray(log_cumulative < LOG_MEDIAN)
        values = np.empty(lower.shape)
        values[lower] = self._ppf(-np.expm1(-hazard[lower]))
        values[~lower] = self._isf(np.exp(-hazard[~lower]))
        return values

    def __repr__(self) -> str:
        if _is_family(self.given):
            return f"scipy.stats.{self.given.name}"
        if not hasattr(self.given, "dist"):
            return f"{self.given!r:.80}"
        named = (f"{name}={value!r}" for name, value in self.given.kwds.items())
        arguments = ", ".join([*map(str, self.given.args), *named])
        return f"scipy.stats.{self.given.dist.name}({arguments})"


class Ranked(Distribution):
    """The value of a given rank, counted from the smallest, among `count` independent ones."""

    def __init__(self, each: Distribution, rank: int, count: int) -> None:
        self.each, self.rank, self.count = each, rank, count
        self.positive, self.smooth = each.positive, each.smooth
        self._from_top = count - rank + 1

    def log_hazard(self, log_t: Array) -> Array:
        each = self.each.log_cumulative(log_t)
        ways = -betaln(self.rank, self._from_top)
        others = (self.rank - 1) * log_cdf(each) - self._from_top * np.exp(each)
        return ways + others + self.each.log_hazard(log_t) + np.exp(self.log_cumulative(log_t))

    def log_cumulative(self, log_t: Array) -> Array:
        each = self.each.log_cumulative(log_t)
        if 1 in (self.rank, self._from_top):
            return self._extreme(each, np.log(self.count))
        below = betainc(self.rank, self._from_top, -np.expm1(-np.exp(each)))
        return _from_tails(below, betainc(self._from_top, self.rank, np.exp(-np.exp(each))))

    def log_time(self, log_cumulative: Array) -> Array:
        if 1 in (self.rank, self._from_top):
            return self.each.log_time(self._extreme(log_cumulative, -np.log(self.count)))
        hazard = np.exp(log_cumulative)
        below = _beta_quantile(self.rank, self._from_top, -np.expm1(-hazard))
        above = _beta_quantile(self._from_top, self.rank, np.exp(-hazard))
        lower = log_cumulative < LOG_MEDIAN
        return self.each.log_time(np.log(np.where(lower, -np.log1p(-below), -np.log(above))))

    def _extreme(self, log_cumulative: Array, log_power: float) -> Array:
        """The smallest of n has the survival function S^n, and the largest has F^n."""
        if self.rank == 1:
            return log_cumulative + log_power
        swapped = swap_tails(swap_tails(log_cumulative) + log_power)
        return np.where(np.isinf(log_cumulative), log_cumulative, swapped)


def ranked(each: Distribution, rank: int, count: int) -> Distribution:
    return each if count == 1 or isinstance(each, Fixed) else Ranked(each, rank, count)


@dataclass(frozen=True)
class Survivor(Distribution):
    """A lifetime given that it has survived until its cumulative hazard reached `survived`."""

    whole: Distribution
    survived: Number
    smooth = False

    def log_hazard(self, log_t: Array) -> Array:
        return np.where(self.log_cumulative(log_t) > -np.inf, self.whole.log_hazard(log_t), -np.inf)

    def log_cumulative(self, log_t: Array) -> Array:
        return np.log(np.maximum(np.exp(self.whole.log_cumulative(log_t)) - self.survived, 0))

    def log_time(self, log_cumulative: Array) -> Array:
        return self.whole.log_time(np.log(self.survived + np.exp(log_cumulative)))


def _is_family(given: object) -> bool:
    """Such as `scipy.stats.norm`, which would pass for its standard member."""
    kind = type(given)
    return kind.__module__.startswith("scipy") and kind.__name__.endswith("_gen")


def _beta_quantile(a: int, b: int, chance: Array) -> Array:
    found = betaincinv(a, b, chance)
    # SciPy gives up on some very small chances, for which the leading term is exact.
    leading = np.exp((np.log(chance * a) + betaln(a, b)) / a)
    return np.where(leading * b < 1e-12, leading, found)


def _from_tails(below: Array, above: Array) -> Array:
    """log H from whichever of F and S is the smaller, and so has its digits."""
    return np.log(np.where(below < 0.5, -np.log1p(-below), -np.log(above)))
