"""The lesson's imaginary test of pump seals."""

import ssrel_edu as ss

FAMILY = ss.Gompertz(shape=1)
THETA, ALPHA, FACTOR, TAU, UNITS = 0.5, 1.5, 3.0, 0.5, 40
SEED = 1  # the notebook's own cells draw the same sample
HOURS = "time (1,000 hours)"
ONE_SIDED = {
    "No strength failed": "Every seal failed on the same side of the step, so these data do not "
    "give λ. Press New sample, or test more seals."
}


def parameters(
    theta: float = THETA, alpha: float = ALPHA, factor: float = FACTOR
) -> dict[str, float]:
    """The paper's θ, α and λ under the core's names."""
    return {"strength": theta, "stress": alpha, "acceleration": factor}


def plan(n: int = UNITS, tau: float = TAU) -> ss.StepStress:
    return ss.StepStress(FAMILY, ss.Complete(n), ss.Complete(n), tau=tau)


def simulate(seed: int, n: int = UNITS, tau: float = TAU, factor: float = FACTOR) -> ss.StepStress:
    return plan(n, tau).simulate(parameters(factor=factor), rng=seed)
