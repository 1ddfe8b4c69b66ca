"""The lesson's imaginary test of pump seals, and the formulas that the text derives for it."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import xlogy

import ssrel_edu as ss

FAMILY = ss.Gompertz(shape=1)
THETA, ALPHA, FACTOR, TAU, UNITS = 0.5, 1.5, 3.0, 0.5, 40
SEED = 1  # the notebook's own cells draw the same sample
HOURS = "time (1,000 hours)"


def parameters(theta: Any = THETA, alpha: Any = ALPHA, factor: Any = FACTOR) -> dict[str, Any]:
    """The paper's θ, α and λ under the core's names."""
    return {"strength": theta, "stress": alpha, "acceleration": factor}


def plan(n: int = UNITS, tau: float = TAU) -> ss.StepStress:
    return ss.StepStress(FAMILY, ss.Complete(n), ss.Complete(n), tau=tau)


def simulate(seed: int, n: int = UNITS, tau: float = TAU, factor: float = FACTOR) -> ss.StepStress:
    return plan(n, tau).simulate(parameters(factor=factor), rng=seed)


def reliability(theta: Any, alpha: Any, factor: Any, tau: Any) -> Any:
    """The two races. Unlike a model's own R, this takes an array of τ."""
    undecided = np.exp(-(theta + alpha) * np.expm1(tau))
    return (1 - undecided) * alpha / (theta + alpha) + undecided * alpha / (theta * factor + alpha)


class Totals(NamedTuple):
    """All that a strength sample says: the failures and the wear before and after the step."""

    early: int  # r
    late: int  # s
    early_wear: float  # A
    late_wear: float  # B

    @classmethod
    def of(cls, sample: ss.Sample, tau: float) -> "Totals":
        times, after = sample.times, sample.times > tau
        early_wear = np.expm1(np.minimum(times, tau))
        return cls(
            round(sample.failures[~after].sum()),
            round(sample.failures[after].sum()),
            float(sample.leaving @ early_wear),
            float(sample.leaving @ (np.expm1(times) - early_wear)),
        )

    def shortfall(self, theta: ArrayLike, factor: ArrayLike) -> Any:
        """How far the log-likelihood lies below its upper bound."""
        means = np.multiply(theta, self.early_wear), np.multiply(theta, factor) * self.late_wear
        return sum(
            mean - count + xlogy(count, count) - xlogy(count, mean)
            for count, mean in zip((self.early, self.late), means, strict=True)
        )

    def readout(self) -> dict[str, str]:
        return {
            "Before τ": f"r = {self.early} failures in wear A = {self.early_wear:.3g}",
            "After τ": f"s = {self.late} failures in wear B = {self.late_wear:.3g}",
        }
