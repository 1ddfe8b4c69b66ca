"""The simulated test that runs through the lesson: the paper's largest setting."""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

import ssrel_edu as ss
from ssrel_edu.core.lifetimes.distributions import Distribution

FAMILY = ss.ToppLeone()
LAMBDA, BETA, UNITS, FAILURES = 0.5, 1.5, 100, 10
FACTOR = "acceleration"  # the core's name for β; λ is "use"
TRUTH = {"use": LAMBDA, FACTOR: BETA}
WEAK = ss.Gamma(0.5, 0.25)
SEED = 1


def plan(n: int = UNITS, tau: float = 0.5, r: int = FAILURES) -> ss.ConstantStress:
    """A test of n units, the share tau accelerated, that stops each arm at its r-th failure."""
    accelerated = round(n * tau)
    return ss.ConstantStress(FAMILY, ss.TypeII(n - accelerated, r), ss.TypeII(accelerated, r))


def distributions(lam: float, beta: float) -> dict[str, Distribution]:
    return plan().distributions({"use": lam, FACTOR: beta})


@lru_cache(maxsize=16)
def observed(
    seed: int, r: int = FAILURES, tau: float = 0.5, beta: float = BETA
) -> ss.ConstantStress:
    """The seed fixes each unit's life in use, whichever arm it joins and whenever that stops."""
    lives = FAMILY.at(LAMBDA).sample(UNITS, rng=seed)
    use, chosen = np.split(lives, [UNITS - round(UNITS * tau)])
    return ss.ConstantStress(
        FAMILY, ss.TypeII(use.size, r).apply(use), ss.TypeII(chosen.size, r).apply(chosen / beta)
    )


def stopped_arm(failures: ArrayLike, units: int) -> ss.Sample:
    """An arm of this many units, stopped at the last of these failure times."""
    times = np.sort(failures)
    if times.size > units:
        raise ss.DataError(f"An arm of {units} units cannot have {times.size} failures.")
    return ss.Sample(times, removed=[0] * (times.size - 1) + [units - times.size])
