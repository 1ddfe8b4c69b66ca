"""Priors. All of them are gamma densities, or limits of them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Protocol, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ..checks import one_of, positive
from ..errors import SettingError
from ..models.likelihood import Slice
from ..models.model import Model, check_model
from ..numerics import Array, Number


@dataclass(frozen=True)
class Gamma:
    """The gamma prior, proportional to θ^(a-1) exp(-b θ).

    It adds a to the number of failures, and b to the exposure.

    Parameters
    ----------
    a, b : float
        The shape and the rate. Zeros give improper priors.
    relative : bool
        True makes it the prior of θ divided by its own estimate, so that it has no unit.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> model = ss.StressStrength(ss.Exponential(), [2, 3, 5, 10], [1, 2, 2, 3])
    >>> result = ss.posterior(model, ss.Gamma(2, 10))
    >>> round(result.estimate(target="strength"), 3)  # (4 + 2) / (20 + 10)
    0.2
    >>> ss.Gamma.from_moments(mean=0.5, variance=0.125)
    Gamma(a=2.0, b=4.0, relative=False)
    """

    a: Number
    b: Number
    relative: bool = field(default=False, kw_only=True)

    def __post_init__(self) -> None:
        object.__setattr__(
            self, "a", positive("A gamma prior's a", self.a, or_zero=True, many=True)
        )
        object.__setattr__(
            self, "b", positive("A gamma prior's b", self.b, or_zero=True, many=True)
        )

    @staticmethod
    def from_moments(mean: float, variance: float) -> Gamma:
        """The gamma prior with this mean and variance."""
        rate = positive("The mean", mean, many=True) / positive("The variance", variance, many=True)
        return Gamma(mean * rate, rate)

    @staticmethod
    def matching(estimates: ArrayLike) -> Gamma:
        """The gamma prior with the mean and variance of earlier estimates."""
        try:
            values = np.asarray(estimates, dtype=float)
        except (TypeError, ValueError):
            values = np.array([])
        if values.size < 2 or not np.isfinite(values).all():
            raise SettingError("Give two or more finite estimates; leave out those of failed fits.")
        return Gamma.from_moments(float(values.mean()), float(values.var(ddof=1)))

    def log_density(self, log_value: Array) -> Array:
        """The log density of log θ, up to a constant, at several values on a last axis."""
        a, log_b = self._columns
        return a * log_value - np.exp(log_b + log_value)

    def update(self, likelihood: Slice) -> Slice:
        """Prior times likelihood: a adds to the count, and b to the exposure."""
        a, log_b = self._columns
        if not self.relative:
            return likelihood.times_gamma(a, log_b)
        return likelihood.times_gamma(a, log_b - likelihood.peak).plus(-a * likelihood.peak)

    @cached_property
    def _columns(self) -> tuple[Array, Array]:
        return np.asarray(self.a)[..., None], np.log(self.b)[..., None]


class Jeffreys(Gamma):
    """The improper prior 1/θ, which is the default for each sample's θ.

    References
    ----------
    Jeffreys (1946), doi:10.1098/rspa.1946.0056.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> model = ss.StressStrength(ss.Exponential(), [2, 3, 5, 10], [1, 2, 2, 3])
    >>> round(ss.posterior(model, ss.Jeffreys()).estimate(target="strength"), 3)  # 4 / 20
    0.2
    """

    def __init__(self) -> None:
        super().__init__(0.0, 0.0)


class EmpiricalBayes(Gamma):
    """The gamma prior whose mean is θ's MLE, which is the best by marginal likelihood.

    It uses the data twice, so its intervals are too short.

    Parameters
    ----------
    a : float
        The prior's shape: the number of failures that it is worth.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> model = ss.StressStrength(ss.Exponential(), [2, 3, 5, 10], [1, 2, 2, 3])
    >>> result = ss.posterior(model, ss.EmpiricalBayes(1))
    >>> round(result.estimate(target="strength"), 3)  # (4 + 1) / (20 + 5)
    0.2
    """

    def __init__(self, a: float = 1.0) -> None:
        super().__init__(a, a, relative=True)


Prior: TypeAlias = Gamma | Mapping[str, Gamma] | None


class _Relative(Protocol):
    @property
    def relative(self) -> bool: ...


Other = TypeVar("Other", bound=_Relative)  # a kind of prior that only one estimator takes


def is_default(prior: object) -> bool:
    """Whether a prior claims to add nothing, so that its intervals are held to their level."""
    return prior is None or isinstance(prior, Jeffreys)


def by_parameter(
    model: Model, given: object, also: tuple[type[Other], ...] = ()
) -> dict[str, Gamma | Other]:
    """A prior for each parameter. One prior goes on every θ; what is not named gets its default."""
    check_model(model)
    kinds: tuple[type[Gamma | Other], ...] = (*also, Gamma)
    priors: dict[str, Gamma | Other] = dict.fromkeys(model.own, Jeffreys())
    if model.shared:
        priors[model.shared] = Gamma(*model.shared_prior)
    if given is None:
        return priors
    named = given if isinstance(given, Mapping) else dict.fromkeys(model.own, given)
    for name, prior in named.items():
        one_of("The name of a prior's parameter", name, model.names)
        if not isinstance(prior, kinds):
            wanted = " or a ".join(kind.__name__ for kind in kinds)
            raise SettingError(f"The prior of {name} must be a {wanted}; got {prior!r}.")
        if name == model.shared and prior.relative:
            raise SettingError(
                f"The {name} cannot take a prior that is set by the data. "
                "Give it a Gamma(a, b), or a Hyperprior with a bound c."
            )
        priors[name] = prior
    return priors
