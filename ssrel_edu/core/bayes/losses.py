"""Losses. Each turns a few posterior expectations into the estimate that minimises it."""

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
    """(estimate - T)²: the posterior mean."""

    def minimiser(self, given: Expectations) -> Array:
        return given.moment(1)


@dataclass(frozen=True)
class Precautionary(Loss):
    """(estimate - T)² / estimate, which punishes an estimate near zero."""

    def minimiser(self, given: Expectations) -> Array:
        return np.sqrt(given.moment(2))


@dataclass(frozen=True)
class Melo(Loss):
    """(estimate - T)² / T²: minimum expected loss, for a relative error."""

    def minimiser(self, given: Expectations) -> Array:
        return given.moment(-1) / given.moment(-2)


@dataclass(frozen=True)
class Linex(Loss):
    """exp(c e) - c e - 1 for the error e = estimate - T. With c > 0, too high costs more."""

    c: float

    def __post_init__(self) -> None:
        finite("c", self.c)

    def minimiser(self, given: Expectations) -> Array:
        if self.c == 0:  # the limit is the mean
            return given.moment(1)
        return -given.log_mgf(-self.c) / self.c


@dataclass(frozen=True)
class BalancedSquared(Loss):
    """Squared loss, with the weight omega on closeness to the MLE and the rest on T."""

    omega: float

    def __post_init__(self) -> None:
        _check_weight(self.omega)

    def minimiser(self, given: Expectations) -> Array:
        return _balanced(Squared(), self.omega, given)


@dataclass(frozen=True)
class BalancedLinex(Loss):
    """LINEX loss, with the weight omega on closeness to the MLE and the rest on T."""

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
