"""The closed forms that the lesson derives and draws. All of them take γ as known."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike
from scipy.special import betaln, expit, gammaln, logit, xlogy

import ssrel_edu as ss
from ssrel_edu.core.errors import SettingError
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.shared import Walk

ROLES = ("strength", "stress")


class SufficientStatistics(NamedTuple):
    """All that a sample says about its β."""

    failures: float
    exposure: float


def sufficient_statistics(model: ss.StressStrength) -> list[SufficientStatistics]:
    """The failures r and the exposure b′ of the strength sample, then of the stress sample."""
    if model.names != ROLES or model.family.exponentiated:
        raise SettingError(
            "This panel needs one strength, one stress and a known γ. "
            "Use ss.Gompertz(shape=1), say, or fit.hold_shape()."
        )
    clock = model.family.at(1.0).cumulative_hazard
    samples = (model.samples[role] for role in ROLES)
    return [
        SufficientStatistics(float(s.n_failures), float(s.leaving @ clock(s.times)))
        for s in samples
    ]


def gamma_density(x: Array, shape: float, rate: float) -> Array:
    return np.exp(shape * np.log(rate) + xlogy(shape - 1, x) - rate * x - gammaln(shape))


def reliability_density(
    r: ArrayLike, strength: tuple[float, float], stress: tuple[float, float]
) -> Array:
    """The density of β₂ / (β₁ + β₂) for independent gamma β, each given as (shape, rate)."""
    (a1, b1), (a2, b2), r = strength, stress, np.asarray(r)
    first, second = b1 * (1 - r), b2 * r
    log_share = a1 * np.log(first / (first + second)) + a2 * np.log(second / (first + second))
    return np.exp(log_share - betaln(a1, a2)) / (r * (1 - r))


def log_odds_posterior(away: Array, r: int | Array) -> Array:
    """Jeffreys' posterior of u − û with r failures a side, scaled to a peak of one."""
    return np.cosh(away / 2) ** (-2.0 * r)


def posterior_means(estimate: float, r: int | Array) -> tuple[Array, Array]:
    """Lindley's and the exact posterior mean of R, from its MLE and r failures a side."""
    away = np.linspace(-20, 20, 401)
    heights = log_odds_posterior(away, np.asarray(r)[..., None])
    exact = heights @ expit(logit(estimate) + away) / heights.sum(axis=-1)
    return estimate + estimate * (1 - estimate) * (1 - 2 * estimate) / np.asarray(r), exact


def metropolis(
    density: Callable[[ArrayLike], Array], start: float, width: float, steps: int, rng: Generator
) -> Walk:
    """A random walk on R itself, as in the paper; `ss.mcmc` walks on the parameters."""
    # Two streams, so that a longer walk begins with the shorter one.
    moves, coins = rng.spawn(2)
    positions, proposals, chances = [start], [], []
    height = float(density(start))
    for move, coin in zip(moves.normal(0, width, steps), coins.random(steps), strict=True):
        proposal = positions[-1] + move
        proposed_height = float(density(proposal)) if 0 < proposal < 1 else 0.0
        chance = 1.0 if proposed_height > height else proposed_height / (height or math.inf)
        accepted = coin < chance
        height = proposed_height if accepted else height
        positions.append(proposal if accepted else positions[-1])
        proposals.append(proposal)
        chances.append(chance)
    return Walk(*map(np.array, (positions, proposals, chances)))


def plan(n: int, r: int, gamma: float | None = None) -> ss.StressStrength:
    """Two tests of n units that each stop at the r-th failure; γ is estimated unless given."""
    return ss.StressStrength(ss.Gompertz(shape=gamma), ss.TypeII(n, r), ss.TypeII(n, r))


def type2_model(x: ArrayLike, y: ArrayLike, n: int) -> ss.StressStrength:
    """Two tests of n units, each stopped at the last of its failure times; γ is estimated."""
    samples = []
    for times in map(np.sort, (x, y)):
        if times.size > n:
            raise ss.DataError(f"A test of {n} units cannot have {times.size} failures.")
        samples.append(ss.Sample(times, removed=[0] * (times.size - 1) + [n - times.size]))
    return ss.StressStrength(ss.Gompertz(), *samples)
