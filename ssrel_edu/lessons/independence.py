"""Metropolis-Hastings chains that are long enough to mix, yet can follow a slider.

A random walk needs the likelihood afresh at every step. An independence sampler's proposals do not
depend on where it stands, so their likelihoods are computed once and serve every prior (Tierney
1994, doi:10.1214/aos/1176325750).
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

import ssrel_edu as ss
from ssrel_edu.core.bayes.diagnostics import split_r_hat
from ssrel_edu.core.bayes.mcmc import unmixed
from ssrel_edu.core.bayes.results import SampledPosterior
from ssrel_edu.core.models.model import Model
from ssrel_edu.core.numerics import Array, Logs, Number
from ssrel_edu.core.results import warn

_CHAINS, _WARMUP = 4, 200
_FREEDOM = 8  # of the t proposal, whose tails must be heavier than the posterior's


@dataclass(frozen=True, repr=False, eq=False)
class IndependenceChains(SampledPosterior):
    """Estimates and intervals. `logs` has the axes (chain, draw) for each parameter."""

    logs: Logs

    @property
    def worst_r_hat(self) -> float:
        return float(split_r_hat(np.stack(list(self.logs.values()))).max())

    def _points(self, target: str) -> Array:
        return self.model.linked(target, self.logs).ravel()

    def _expect(self, target: str, power: float, exponent: float) -> tuple[Array, Number]:
        return self._log_average(target, power, exponent), 0.0


class IndependenceSampler:
    """Proposes log parameters from a t distribution that spans the posteriors under `priors`."""

    def __init__(
        self, model: Model, priors: Iterable[Mapping[str, ss.Gamma]], steps: int = 4000
    ) -> None:
        rng, size = np.random.default_rng(1), (_CHAINS, steps)
        pilots = [ss.posterior(model, prior, points=16).sample(500, rng) for prior in priors]
        spread = np.log([np.concatenate([p[name] for p in pilots]) for name in model.names])
        scores = rng.standard_normal((*size, len(spread)))
        scores /= np.sqrt(rng.chisquare(_FREEDOM, (*size, 1)) / _FREEDOM)
        points = spread.mean(axis=1) + scores @ np.linalg.cholesky(np.cov(spread)).T
        log_proposal = -(_FREEDOM + len(spread)) / 2 * np.log1p((scores**2).sum(-1) / _FREEDOM)
        self.model = model
        self._logs = dict(zip(model.names, np.moveaxis(points, -1, 0), strict=True))
        values = {name: np.exp(logs) for name, logs in self._logs.items()}
        self._log_ratio = model.log_likelihood(values) - log_proposal
        self._log_uniforms = (-rng.standard_exponential(size)).tolist()

    def run(self, prior: Mapping[str, ss.Gamma]) -> IndependenceChains:
        """Chains under this prior, with the core's warning if they have not mixed."""
        log_prior = sum(prior[name].log_density(logs) for name, logs in self._logs.items())
        log_weights = (self._log_ratio + log_prior).tolist()
        visited = np.array(list(map(_walk, log_weights, self._log_uniforms)))[:, _WARMUP:]
        logs = {name: np.take_along_axis(each, visited, 1) for name, each in self._logs.items()}
        return IndependenceChains(self.model, warn(unmixed(logs)), logs)


def _walk(log_weights: list[float], log_uniforms: list[float]) -> list[int]:
    """The proposal at which one chain stands after each step. A weight is posterior/proposal."""
    now, visited = 0, []
    for proposal, (log_weight, log_uniform) in enumerate(
        zip(log_weights, log_uniforms, strict=True)
    ):
        if log_uniform < log_weight - log_weights[now]:
            now = proposal
        visited.append(now)
    return visited
