"""The formulas that the text derives: the two races, the totals, and the three gammas."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike
from scipy.special import expit, logit, ndtri, xlogy

import ssrel_edu as ss
from ssrel_edu.core.numerics import Array, Number

Pair = tuple[Number, Number] | Array  # a hyperparameter of θ, and that of α


class Rates(NamedTuple):
    """The three failure rates on the wear clock: θ, θλ and α."""

    early: Number
    late: Number
    job: Number

    def reliability(self, tau: ArrayLike) -> Array:
        """The two races. Unlike a model's own R, this takes an array of τ."""
        undecided = np.exp(-(self.early + self.job) * np.expm1(tau))
        second = self.job / (self.late + self.job)
        return np.asarray((1 - undecided) * self.at_normal_pressure() + undecided * second)

    def at_normal_pressure(self) -> Array:
        """The first race alone: R for a seal that never meets the step."""
        return np.asarray(self.job / (self.early + self.job))


def reliability(theta: Number, alpha: Number, factor: Number, tau: ArrayLike) -> Array:
    return Rates(theta, theta * factor, alpha).reliability(tau)


class Totals(NamedTuple):
    """All that a sample, or each of a batch, says: failures and wear before and after the step."""

    early: Number  # r
    late: Number  # s
    early_wear: Number  # A
    late_wear: Number  # B

    @classmethod
    def of(cls, sample: ss.Sample, tau: float) -> "Totals":
        times, after = sample.times, sample.times > tau
        early_wear = np.expm1(np.minimum(times, tau))
        return cls(
            np.sum(sample.failures * ~after, axis=-1),
            np.sum(sample.failures * after, axis=-1),
            np.sum(sample.leaving * early_wear, axis=-1),
            np.sum(sample.leaving * (np.expm1(times) - early_wear), axis=-1),
        )

    def shortfall(self, theta: ArrayLike, factor: ArrayLike) -> Array:
        """How far the log-likelihood lies below its upper bound."""

        def of_one_rate(count: Number, mean: Array) -> Array:
            return np.asarray(mean - count + xlogy(count, count) - xlogy(count, mean))

        early = of_one_rate(self.early, np.multiply(theta, self.early_wear))
        return early + of_one_rate(self.late, np.multiply(theta, factor) * self.late_wear)

    def readout(self) -> dict[str, str]:
        return {
            "Before τ": f"r = {self.early:.0f}, A = {self.early_wear:.3g}",
            "After τ": f"s = {self.late:.0f}, B = {self.late_wear:.3g}",
        }


def counts_and_wear(model: ss.StepStress) -> tuple[Rates, Rates]:
    """(r, s, m) and (A, B, C): what the data say of each of the three rates."""
    r, s, before, after = Totals.of(model.samples["strength"], model.tau)
    m, _, of_jobs, _ = Totals.of(model.samples["stress"], np.inf)
    return Rates(r, s, m), Rates(before, after, of_jobs)


def fitted_rates(model: ss.StepStress) -> Rates:
    """The MLEs, which are NaN unless seals failed on both sides of the step."""
    counts, wear = counts_and_wear(model)
    exists = np.minimum(counts.early, counts.late) > 0
    return Rates(*(n / np.where(exists, w, np.nan) for n, w in zip(counts, wear, strict=True)))


def normal_pressure_mle(model: ss.StepStress) -> tuple[float, ss.Interval]:
    """α/(θ + α) with its 95% logit interval, as the variance of ln(α/θ) is 1/m + 1/r."""
    counts, _ = counts_and_wear(model)
    value = float(fitted_rates(model).at_normal_pressure())
    reach = ndtri(0.975) * np.sqrt(1 / counts.early + 1 / counts.job)
    low, high = expit(logit(value) + reach * np.array([-1, 1]))
    return value, ss.Interval(low, high, 0.95, "logit")


def posterior_rates(model: ss.StepStress, a: Pair, b: Pair, rng: Generator, size: int) -> Rates:
    """Independent draws, along the last axis, with the prior 1/λ.

    They need no failure before the step. With none after it the late rate is NaN.
    """
    counts, wear = (Rates(*np.array(each)[..., None]) for each in counts_and_wear(model))
    shape = (*model.batch, size)
    late_wear = np.where(counts.late > 0, wear.late, np.nan)
    return Rates(
        rng.standard_gamma(counts.early + a[0], shape) / (wear.early + b[0]),
        rng.standard_gamma(counts.late, shape) / late_wear,
        rng.standard_gamma(counts.job + a[1], shape) / (wear.job + b[1]),
    )


def gibbs(
    model: ss.StepStress, a: float, b: float, start: Array, sweeps: int, rng: Generator
) -> Rates:
    """The paper's Algorithm 1, with the axes (sweep, chain). `start` holds each chain's θ."""
    (r, s, m), (before, after, of_jobs) = counts_and_wear(model)
    shape = (sweeps, len(start))
    # Only the gammas' rates change from sweep to sweep, so they can all be drawn beforehand.
    factor, theta = rng.standard_gamma(s, shape) / after, rng.standard_gamma(r + s + a, shape)
    for sweep in range(sweeps):
        factor[sweep] /= theta[sweep - 1] if sweep else start
        theta[sweep] /= before + b + factor[sweep] * after
    return Rates(theta, theta * factor, rng.standard_gamma(m + a, shape) / (of_jobs + b))


def equal_tailed(draws: Array) -> ss.Interval:
    """The 95% interval along the last axis. Weibull's positions make it hold 95% on average."""
    low, high = np.quantile(draws, [0.025, 0.975], axis=-1, method="weibull")
    return ss.Interval(low, high, 0.95, "equal-tailed")


def written(value: float, interval: ss.Interval | None = None, digits: int = 3) -> str:
    """An estimate, with its interval in brackets."""
    ends = f" ({interval.low:.{digits}f} to {interval.high:.{digits}f})" if interval else ""
    return f"{value:.{digits}f}{ends}"
