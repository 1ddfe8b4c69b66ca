"""E-Bayes: the Bayes estimate, averaged over a distribution of the prior's a and b.

Unlike a hierarchical prior, the data do not reweight a and b.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy.special import betainc, betaincinv

from ..checks import one_of, positive, power_of_two, random_generator
from ..errors import Message, SettingError, SsrelError
from ..models.model import Model
from ..numerics import Array, Number, Seed, sobol_points
from ..results import warn
from .lindley import expansion
from .posterior import BATCH_POINTS, POINTS, Posterior, even_scores
from .priors import Gamma, by_parameter
from .quadrature.joint import Joint
from .quadrature.marginal import Marginal
from .results import BayesResult, SampledPosterior

B_SHAPES = {"uniform": (1, 1), "decreasing": (1, 2), "increasing": (2, 1)}  # b / c is a beta too


@dataclass(frozen=True)
class Hyperprior:
    """A distribution for the a and b of a gamma prior, for `e_bayes`.

    Parameters
    ----------
    c : float, optional
        b lies in (0, c). By default c is 1 / θ's estimate, the exposure of one failure, so that
        the result does not depend on the unit.
    a : (float, float)
        (W, V) of the beta distribution of a on (0, 1); by default uniform.
    b : {"uniform", "decreasing", "increasing"}
        The density of b, which is a straight line.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> model = ss.StressStrength(ss.Exponential(), [2, 3, 5, 10], [1, 2, 2, 3])
    >>> result = ss.e_bayes(model, ss.Hyperprior(c=2))
    >>> round(result.estimate(target="strength"), 3)  # the mean of (4 + a) / (20 + b)
    0.214
    """

    c: float | None = None
    a: tuple[float, float] = (1.0, 1.0)
    b: str = "uniform"

    def __post_init__(self) -> None:
        if self.c is not None:
            positive("c", self.c)
        if np.shape(positive("a", self.a, many=True)) != (2,):
            raise SettingError(f"a must be the pair (W, V) of a beta distribution; got {self.a!r}.")
        one_of("b", self.b, B_SHAPES)

    @property
    def relative(self) -> bool:
        return self.c is None

    def _largest(self) -> Gamma:
        return Gamma(1.0, self.c or 1.0, relative=self.relative)

    def _priors(self, chances: Array, cell: float) -> Gamma:
        a, b = _beta(*self.a, chances[0], cell), _beta(*B_SHAPES[self.b], chances[1], cell)
        return Gamma(a, b * (self.c or 1.0), relative=self.relative)


def _beta(w: float, v: float, chances: Array, cell: float) -> Array:
    """Beta quantiles; given a cell's width, its mean, which keeps the overall mean exact."""
    if not cell:
        return betaincinv(w, v, chances)
    low, high = (betaincinv(w, v, np.clip(chances + side * cell, 0, 1)) for side in (-0.5, 0.5))
    mean = w / (w + v) * (betainc(w + 1, v, high) - betainc(w + 1, v, low)) / cell
    return np.clip(mean, low, high)


def e_bayes(
    model: Model,
    hyperprior: Hyperprior | Mapping[str, Hyperprior | Gamma] | None = None,
    *,
    method: str = "quadrature",
    points: int | None = None,
    rng: Seed = None,
) -> EBayes:
    """The E-Bayes estimate: the Bayes estimate, averaged over the prior's a and b.

    Parameters
    ----------
    model : Model
        The data and their family, such as a `StressStrength`.
    hyperprior : Hyperprior or dict, optional
        One for every sample's θ, or a dict by parameter name, which may hold plain priors too.
        Each parameter has its own a and b, independent of the others.
    method : {"quadrature", "lindley", "sampling"}
        Average exact posteriors over evenly spread a and b; average Lindley's approximations; or
        draw a, b and the parameters at random.
    points : int, optional
        The number of posterior points in all, a power of two. Fewer are faster and rougher.
    rng : int or numpy.random.Generator, optional
        A seed, so that the result can be repeated.

    Returns
    -------
    EBayes
        Like the result of `posterior`, without `sample`. With "lindley" it has no intervals.

    References
    ----------
    Han (2009), E-Bayesian estimation and hierarchical Bayesian estimation of failure rate,
    Applied Mathematical Modelling 33(4).

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> jute = ss.datasets.jute_fibre()
    >>> model = ss.StressStrength(ss.Weibull(), jute["10 mm"], jute["20 mm"])
    >>> round(ss.e_bayes(model).value, 2)
    0.52
    """
    one_of("method", method, ("quadrature", "lindley", "sampling"))
    given = by_parameter(model, Hyperprior() if hyperprior is None else hyperprior, (Hyperprior,))
    varied = {name: prior for name, prior in given.items() if isinstance(prior, Hyperprior)}
    if not varied:
        raise SettingError(
            Message("E-Bayes needs a Hyperprior on some parameter.", in_code="Or use posterior().")
        )
    default = BATCH_POINTS if model.batch else POINTS
    total = default if points is None else power_of_two("points", points, 64)
    count = 2 ** ((total.bit_length() - 2) // 2)  # priors; each gets total / count points
    ones = (1,) * len(model.batch)
    generator = random_generator(rng)
    if method == "sampling":
        chances, cell = generator.random((2 * len(varied), count, *model.batch)), 0.0
        scores = generator.standard_normal((len(given), count, *model.batch, total // count))
    else:
        chances, cell = sobol_points(count, 2 * len(varied)).reshape(-1, count, *ones), 1 / count
        scores = np.moveaxis(
            even_scores(model, total).reshape(len(given), *model.batch, count, -1), -2, 1
        )
    pairs = dict(zip(varied, np.split(chances, len(varied)), strict=True))  # for each a and b
    priors = {
        name: prior._priors(pairs[name], cell) if isinstance(prior, Hyperprior) else prior
        for name, prior in given.items()
    }
    if method == "lindley":
        expanded = expansion(model, priors)
        return EBayes(model, expanded.warnings, method, expanded, given)
    joint = Joint(model, priors, coarse=True)
    each = Posterior(model, (), joint, partial(np.asarray, scores), False)
    return EBayes(model, warn(joint.marginal.doubts()), method, each, given)


@dataclass(frozen=True, repr=False, eq=False)
class EBayes(SampledPosterior):
    """E-Bayes estimates. The credible interval is that of the average of the posteriors."""

    model: Model
    method: str
    _each: BayesResult  # its first axis runs over the priors
    _given: dict[str, Hyperprior | Gamma]

    def _expect(self, target: str, power: float, exponent: float) -> tuple[Array, Number]:
        expectation = self._each._expect(target, power, exponent)
        if not self.model.batch and self._unbounded(target, power, exponent):
            doubt = (
                f"The E-Bayes average for {target} may be infinite: its Bayes estimate has no "
                "limit as the prior's b goes to zero. This figure leaves out the smallest "
                "values of b."
            )
            warn([doubt])
        return expectation

    def _unbounded(self, target: str, power: float, exponent: float) -> bool:
        """Whether the expectation stops existing where the target's own b reaches zero.

        MELO's negative powers may do so as a goes to zero, but their ratio stays below the mean.
        """
        own = self._given.get(target)
        if not isinstance(own, Hyperprior) or max(power, exponent) <= 0:
            return False
        if own.b == "increasing" and not exponent:  # it grows as 1/b at most, which that cancels
            return False
        priors = {n: p if isinstance(p, Gamma) else p._largest() for n, p in self._given.items()}
        try:
            marginal = Marginal(self.model, priors | {target: replace(priors[target], b=0.0)})
            marginal.require_expectation(target, power, exponent)
        except SsrelError:
            return True
        return bool(target == self.model.shared and marginal.rises_far_out(power))

    def _finish(self, target: str, estimate: Array) -> Array:
        estimate = self._each._finish(target, estimate)
        return estimate.mean(axis=tuple(range(estimate.ndim - len(self.model.batch))))

    def _points(self, target: str) -> Array:
        if not isinstance(self._each, Posterior):
            raise SettingError(
                Message("Lindley's formula gives no interval.", in_code="Use method='quadrature'.")
            )
        return np.moveaxis(self._each._points(target), 0, -2).reshape(*self.model.batch, -1)

    def _summary(self) -> dict[str, object]:
        summary = {"R": self.value} if self.method == "lindley" else super()._summary()
        return {**summary, "method": self.method}
