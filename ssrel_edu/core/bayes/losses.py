"""Losses. Each turns a few posterior expectations into the estimate that minimises it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..checks import finite
from ..errors import SettingError
from ..numerics import Array, log_mean


class Expectations(NamedTuple):
    """What a loss may ask about its target T."""

    moment: Callable[[float], Array]  # E[T^p]
    log_mgf: Callable[[float], Array]  # log E[exp(c T)]
    mle: Callable[[], Array]


class Loss(ABC):
    @abstractmethod
    def minimiser(self, given: Expectations) -> Array: ...


@dataclass(frozen=True)
class Squared(Loss):
    """The loss (estimate - T)² for a target T. Its estimate is the posterior mean.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> model = ss.StressStrength(ss.Exponential(), [2, 3, 5, 10], [1, 2, 2, 3])
    >>> posterior = ss.posterior(model)  # the strength's θ is Gamma(4, 20)
    >>> round(posterior.estimate(ss.Squared(), target="strength"), 4)  # 4 / 20
    0.2
    """

    def minimiser(self, given: Expectations) -> Array:
        return given.moment(1)


@dataclass(frozen=True)
class Precautionary(Loss):
    """The loss (estimate - T)² / estimate. Its estimate is √E[T²], which is above the mean.

    References
    ----------
    Norstrøm (1996), The use of precautionary loss functions in risk analysis, IEEE Transactions
    on Reliability 45(3).

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> model = ss.StressStrength(ss.Exponential(), [2, 3, 5, 10], [1, 2, 2, 3])
    >>> posterior = ss.posterior(model)  # the strength's θ is Gamma(4, 20)
    >>> round(posterior.estimate(ss.Precautionary(), target="strength"), 4)  # √20 / 20
    0.2236
    """

    def minimiser(self, given: Expectations) -> Array:
        return np.sqrt(given.moment(2))


@dataclass(frozen=True)
class Melo(Loss):
    """The relative loss (estimate - T)² / T², "minimum expected loss": E[1/T] / E[1/T²].

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> model = ss.StressStrength(ss.Exponential(), [2, 3, 5, 10], [1, 2, 2, 3])
    >>> posterior = ss.posterior(model)  # the strength's θ is Gamma(4, 20)
    >>> round(posterior.estimate(ss.Melo(), target="strength"), 4)  # (4 - 2) / 20
    0.1
    """

    def minimiser(self, given: Expectations) -> Array:
        return given.moment(-1) / given.moment(-2)


@dataclass(frozen=True)
class Linex(Loss):
    """The loss exp(c e) - c e - 1 for the error e = estimate - T: -log E[exp(-c T)] / c.

    Parameters
    ----------
    c : float
        Above zero, an estimate that is too high costs more than one too low.

    References
    ----------
    Zellner (1986), doi:10.1080/01621459.1986.10478289.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> model = ss.StressStrength(ss.Exponential(), [2, 3, 5, 10], [1, 2, 2, 3])
    >>> posterior = ss.posterior(model)  # the strength's θ is Gamma(4, 20)
    >>> round(posterior.estimate(ss.Linex(4), target="strength"), 4)  # log(24 / 20)
    0.1823
    """

    c: float

    def __post_init__(self) -> None:
        finite("c", self.c)

    def minimiser(self, given: Expectations) -> Array:
        if self.c == 0:  # the limit is the mean
            return given.moment(1)
        return -given.log_mgf(-self.c) / self.c


@dataclass(frozen=True)
class BalancedSquared(Loss):
    """Squared loss from both the MLE and the target T. It gives ω MLE + (1 - ω) E[T].

    Parameters
    ----------
    omega : float
        The weight, from 0 to 1, on closeness to the MLE. The rest is on closeness to T.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> model = ss.StressStrength(ss.Exponential(), [2, 3, 5, 10], [1, 2, 2, 3])
    >>> posterior = ss.posterior(model, ss.Gamma(4, 0))  # the mean is 0.4, and the MLE 0.2
    >>> round(posterior.estimate(ss.BalancedSquared(0.25), target="strength"), 3)
    0.35
    """

    omega: float

    def __post_init__(self) -> None:
        _check_weight(self.omega)

    def minimiser(self, given: Expectations) -> Array:
        return _balanced(Squared(), self.omega, given)


@dataclass(frozen=True)
class BalancedLinex(Loss):
    """LINEX loss from both the MLE and the target T.

    It gives -log(ω exp(-c MLE) + (1 - ω) E[exp(-c T)]) / c.

    Parameters
    ----------
    omega : float
        The weight, from 0 to 1, on closeness to the MLE. The rest is on closeness to T.
    c : float
        Above zero, an estimate that is too high costs more than one too low.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> model = ss.StressStrength(ss.Exponential(), [2, 3, 5, 10], [1, 2, 2, 3])
    >>> posterior = ss.posterior(model, ss.Gamma(4, 0))  # the mean is 0.4, and the MLE 0.2
    >>> round(posterior.estimate(ss.BalancedLinex(0.25, c=4), target="strength"), 3)
    0.312
    """

    omega: float
    c: float

    def __post_init__(self) -> None:
        _check_weight(self.omega)
        finite("c", self.c)

    def minimiser(self, given: Expectations) -> Array:
        return _balanced(Linex(self.c), self.omega, given)


def _balanced(loss: Loss, omega: float, given: Expectations) -> Array:
    """A balanced loss is the plain one, under a posterior that has the mass omega at the MLE."""
    if omega == 0:
        return loss.minimiser(given)
    mle = given.mle()
    if omega == 1:
        return mle

    def moment(power: float) -> Array:
        return omega * mle**power + (1 - omega) * given.moment(power)

    def log_mgf(c: float) -> Array:
        both = np.stack(np.broadcast_arrays(c * mle, given.log_mgf(c)), axis=-1)
        return log_mean(both, np.log([omega, 1 - omega]))

    return loss.minimiser(given._replace(moment=moment, log_mgf=log_mgf))


def _check_weight(omega: float) -> None:
    if not 0 <= finite("omega", omega) <= 1:
        raise SettingError(f"omega is a weight and must be from 0 to 1; got {omega!r}.")
