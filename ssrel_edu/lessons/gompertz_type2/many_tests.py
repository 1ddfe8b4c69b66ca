"""The F and logit intervals of thousands of simulated tests, quickly enough to follow a slider.

They are those of `ss.mle`, which differences the likelihood of any family. Here the profile
likelihood's derivatives are in closed form, and that is several times quicker.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import expit, fdtri, ndtri

import ssrel_edu as ss
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.core.numerics.search import newton_maximum

# Of γ times the longest life. Below the first the library takes γ as zero; past the second e^γt
# is about to overflow.
_LEAST, _MOST = 1e-3, 600


class Exposure(NamedTuple):
    """b′, and the first two derivatives of its log in γ. The axes are (sample, test)."""

    total: Array
    slope: Array
    bend: Array


class Type2Tests:
    """A simulated batch of two Gompertz samples that each stop at their r-th failure."""

    def __init__(self, tests: ss.StressStrength) -> None:
        samples = tests.samples.values()
        self._times = np.stack([sample.times for sample in samples])  # (sample, test, failure)
        self._r = self._times.shape[-1]
        leaving = np.stack([np.broadcast_to(s.leaving, s.times.shape) for s in samples])
        self._weights = [leaving * self._times**power for power in range(3)]
        self._sums = [weights.sum(axis=-1) for weights in self._weights]

    def exposure(self, gamma: Array) -> Exposure:
        grown = np.expm1(gamma[:, None] * self._times)
        plain, once, twice = (np.einsum("stf,stf->st", w, grown) for w in self._weights)
        total = plain / gamma
        first = (once + self._sums[1] - total) / gamma
        second = (twice + self._sums[2] - 2 * first) / gamma
        return Exposure(total, first / total, second / total - (first / total) ** 2)

    def estimate_gamma(self) -> Array:
        """The peak of the profile, γ Σt − r Σ log b′; zero where that is on the boundary."""
        longest, failed = self._times.max(axis=(0, 2)), self._times.sum(axis=(0, 2))

        def derivatives(z: Array) -> tuple[Array, Array]:  # z = log(1 + γ · longest)
            _, slope, bend = self.exposure(np.expm1(z) / longest)
            stretch = np.exp(z) / longest
            first = stretch * (failed - self._r * slope.sum(axis=0))
            return first, first - stretch**2 * self._r * bend.sum(axis=0)

        low, high = np.log1p([_LEAST, _MOST])
        z, _ = newton_maximum(derivatives, np.ones_like(longest), low, high)
        return np.where(z <= low, 0.0, np.expm1(z) / longest)

    def intervals(self, true_gamma: float, level: float) -> list[ss.Interval]:
        """The F interval at the true γ, the logit interval, and the F interval at γ's estimate."""
        tails, r = np.array([[1 - level], [1 + level]]) / 2, self._r
        gamma = self.estimate_gamma()
        inside = gamma > 0
        total, slope, bend = self.exposure(np.where(inside, gamma, true_gamma))
        fitted = np.log(np.divide(*np.where(inside, total, self._sums[1])))  # of β₂ / β₁
        known = np.log(np.divide(*self.exposure(np.full_like(gamma, true_gamma)).total))
        # The delta method: 2/r for the two β, and what an error in γ adds.
        variance = (2 + inside * (slope[0] - slope[1]) ** 2 / bend.sum(axis=0)) / r
        pivot = np.log(fdtri(2 * r, 2 * r, tails))
        return [
            ss.Interval.of(expit(known + pivot), level, "exact"),
            ss.Interval.of(expit(fitted + ndtri(tails) * np.sqrt(variance)), level, "logit"),
            ss.Interval.of(expit(fitted + pivot), level, "exact"),
        ]
