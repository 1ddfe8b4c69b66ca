"""The normal and the lognormal. Each is a family until all its parameters are given."""

from __future__ import annotations

import copy
from typing import ClassVar, Self

import numpy as np
from scipy.special import log_ndtr

from ..checks import finite, positive
from ..errors import SettingError
from ..numerics import Answer, Array, Number, plain
from ..numerics.scores import log_cumulative_of, score_of
from .distributions import Distribution

LOG_ROOT_TWO_PI = np.log(2 * np.pi) / 2


class Gaussian(Distribution):
    """The position (a value, or its log) is normal, with mean `centre` and SD `spread`."""

    names: ClassVar[tuple[str, str]]  # what users call the centre and the spread

    def __init__(self, centre: Number | None, spread: Number | None) -> None:
        first, second = self.names
        if centre is not None and spread is None:
            raise SettingError(
                f"Give the {second} too, for a known distribution; or leave out the {first}, "
                "for a family to fit."
            )
        self.centre: Answer = None if centre is None else finite(f"The {first}", centre, many=True)
        self.spread: Answer = (
            None if spread is None else positive(f"The {second}", spread, many=True)
        )

    @property
    def known(self) -> bool:
        return self.centre is not None

    @property
    def free(self) -> bool:
        """Whether there is a spread to estimate."""
        return self.spread is None

    def member(self, centre: Array, spread: Array) -> Self:
        """One distribution of this family, unchecked, since a failed replicate is NaN."""
        member = copy.copy(self)
        member.centre, member.spread = plain(centre), plain(spread)
        return member

    def parameters(self) -> tuple[Answer, Answer]:
        if not self.known:
            given = ", ".join(f"{name}=..." for name in self.names)
            raise SettingError(
                f"{self!r} is a family, with parameters still to be fitted. "
                f"A known distribution is {type(self).__name__}({given})."
            )
        return self.centre, self.spread

    def score(self, position: Array) -> Array:
        centre, spread = self.parameters()
        return (position - centre) / spread

    def log_density(self, position: Array) -> Array:
        per_position = -(self.score(position) ** 2) / 2 - LOG_ROOT_TWO_PI - np.log(self.spread)
        return per_position - position if self.positive else per_position

    def log_hazard(self, log_t: Array) -> Array:
        return self.log_density(log_t) - log_ndtr(-self.score(log_t))

    def log_cumulative(self, log_t: Array) -> Array:
        return log_cumulative_of(self.score(log_t))

    def log_time(self, log_cumulative: Array) -> Array:
        centre, spread = self.parameters()
        return centre + spread * score_of(log_cumulative)

    def __repr__(self) -> str:
        given = zip(self.names, (self.centre, self.spread), strict=True)
        return (
            f"{type(self).__name__}({', '.join(f'{n}={v!r}' for n, v in given if v is not None)})"
        )


class Normal(Gaussian):
    """The normal distribution, which takes negative values too.

    Parameters
    ----------
    mean, sd
        With both, a known distribution. With neither, a family for an `IndependentPair` or for
        `goodness_of_fit`. With `sd` alone, the family in which only the mean is fitted.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> round(ss.Normal(8000, 800).cdf(6400), 5)
    0.02275
    >>> ss.goodness_of_fit(ss.Normal(), [-3, -1, 1, 3, 5]).parameters["mean"]
    1.0
    """

    names = ("mean", "sd")
    positive = False

    def __init__(self, mean: Number | None = None, sd: Number | None = None) -> None:
        super().__init__(mean, sd)

    @property
    def mean(self) -> Answer:
        return self.parameters()[0]

    @property
    def sd(self) -> Answer:
        return self.parameters()[1]


class Lognormal(Gaussian):
    """The distribution of a value whose natural logarithm is normal.

    Parameters
    ----------
    mu, sigma
        The mean and SD of the logarithm. With both, a known distribution. With neither, a family
        for an `IndependentPair` or for `goodness_of_fit`. With `sigma` alone, only `mu` is fitted.
    mean, sd
        The mean and SD of the value itself: the other way to give a known distribution.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> strength = ss.Lognormal(mean=300, sd=30)
    >>> round(strength.mu, 4), round(strength.sigma, 4), round(strength.quantile(0.5), 1)
    (5.6988, 0.0998, 298.5)
    """

    names = ("mu", "sigma")

    def __init__(
        self,
        *,
        mu: Number | None = None,
        sigma: Number | None = None,
        mean: Number | None = None,
        sd: Number | None = None,
    ) -> None:
        if mean is None and sd is None:
            super().__init__(mu, sigma)
            return
        if mean is None or sd is None or mu is not None or sigma is not None:
            raise SettingError(
                "Give a lognormal either its own mean and sd, or the mu and sigma of its logarithm."
            )
        centre = positive("The mean", mean, many=True)
        variance = np.log1p((positive("The sd", sd, many=True) / centre) ** 2)
        super().__init__(np.log(centre) - variance / 2, np.sqrt(variance))

    @property
    def mu(self) -> Answer:
        return self.parameters()[0]

    @property
    def sigma(self) -> Answer:
        return self.parameters()[1]

    @property
    def mean(self) -> Answer:
        return plain(np.exp(self.mu + self.sigma**2 / 2))

    @property
    def sd(self) -> Answer:
        return plain(self.mean * np.sqrt(np.expm1(self.sigma**2)))
