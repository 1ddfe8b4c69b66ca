"""The simulated test that runs through the lesson: the paper's largest setting."""

from functools import lru_cache
from typing import Any

import numpy as np

import ssrel_edu as ss

FAMILY = ss.ToppLeone()
LAMBDA, BETA, UNITS, FAILURES = 0.5, 1.5, 100, 10
TRUTH = {"use": LAMBDA, "acceleration": BETA}
WEAK = ss.Gamma(0.5, 0.25)
TARGETS = {"β": "acceleration", "λ": "use", "R": "R"}
SEED = 1


def plan(n: int = UNITS, tau: float = 0.5, r: int = FAILURES) -> ss.ConstantStress:
    """A test of n units, the share tau accelerated, that stops each arm at its r-th failure."""
    accelerated = round(n * tau)
    return ss.ConstantStress(FAMILY, ss.TypeII(n - accelerated, r), ss.TypeII(accelerated, r))


def laws(lam: float, beta: float) -> dict[str, Any]:
    return plan().distributions({"use": lam, "acceleration": beta})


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
