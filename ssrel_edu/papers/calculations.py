"""Calculations that the checks of several papers share."""

import math

import numpy as np

import ssrel_edu as ss
from ssrel_edu.core.bayes.results import SampledPosterior
from ssrel_edu.core.classical.goodness import Goodness
from ssrel_edu.core.lifetimes.distributions import Distribution
from ssrel_edu.papers.tolerance import Value, optimised, quantile_sd

LEVEL = 0.95  # of every interval in the five papers


def posterior_sd(posterior: SampledPosterior, target: str = "R") -> float:
    """The posterior standard deviation: the error of one draw as an estimate of the mean."""
    mean, root_mean_square = (
        posterior.estimate(loss, target=target) for loss in (ss.Squared(), ss.Precautionary())
    )
    return math.sqrt(root_mean_square**2 - mean**2)


def interval_part(interval: ss.Interval, statistic: str) -> float:
    """An interval's "lower" or "upper" end, or its "length"."""
    return float(
        {"lower": interval.low, "upper": interval.high, "length": interval.length}[statistic]
    )


def interval_sd(
    posterior: SampledPosterior, interval: ss.Interval, statistic: str, target: str = "R"
) -> float:
    """The error of that part taken from posterior draws, times the root of their count."""
    lower, upper = (
        quantile_sd((1 - LEVEL) / 2, posterior.density(end, target=target)) for end in interval
    )
    return {"lower": lower, "upper": upper}.get(statistic, math.hypot(lower, upper))


def kolmogorov_smirnov(lives: np.ndarray, distribution: Distribution, statistic: str) -> float:
    """The "p_value" of the test against a given distribution, or else its distance."""
    from scipy.stats import kstest

    test = kstest(lives, distribution.cdf)
    return float(test.pvalue if statistic == "p_value" else test.statistic)


def fitted_kolmogorov_smirnov(goodness: Goodness, statistic: str) -> Value:
    """The same against a fitted distribution. A censored sample has no p-value."""
    result = goodness.ks_p_value if statistic == "p_value" else goodness.ks
    return optimised(math.nan if result is None else result)


def two_sample_p_value(n: int, gap: int) -> float:
    """P(D ≥ gap / n) for n values against n others, by Gnedenko and Korolyuk's exact law."""
    paths = sum((-1) ** (j + 1) * math.comb(2 * n, n - j * gap) for j in range(1, n // gap + 1))
    return 2 * paths / math.comb(2 * n, n)
