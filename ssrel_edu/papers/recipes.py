"""Calculations that the checks of several papers share."""

import math
from typing import Any

import numpy as np

import ssrel_edu as ss
from ssrel_edu.papers.tolerance import quantile_spread

LEVEL = 0.95  # of every interval in the five papers


def posterior_spread(belief: Any, target: str = "R") -> float:
    """The posterior standard deviation: the error of one draw as an estimate of the mean."""
    mean, root_mean_square = (
        belief.estimate(loss, target=target) for loss in (ss.Squared(), ss.Precautionary())
    )
    return math.sqrt(root_mean_square**2 - mean**2)


def interval_part(interval: Any, statistic: str) -> float:
    """An interval's "lower" or "upper" end, or its "length"."""
    return float({"lower": interval.low, "upper": interval.high}.get(statistic, interval.length))


def interval_spread(belief: Any, interval: Any, statistic: str, target: str = "R") -> float:
    """The error of that part taken from posterior draws, times the root of their count."""
    lower, upper = (
        quantile_spread((1 - LEVEL) / 2, belief.density(end, target=target)) for end in interval
    )
    return {"lower": lower, "upper": upper}.get(statistic, math.hypot(lower, upper))


def kolmogorov_smirnov(lives: np.ndarray, law: Any, statistic: str) -> float:
    """The "p_value" of the test against a given law, or else its distance."""
    from scipy.stats import kstest

    test = kstest(lives, law.cdf)
    return float(test.pvalue if statistic == "p_value" else test.statistic)


def two_sample_p_value(n: int, gap: int) -> float:
    """P(D ≥ gap / n) for n values against n others, by Gnedenko and Korolyuk's exact law."""
    paths = sum((-1) ** (j + 1) * math.comb(2 * n, n - j * gap) for j in range(1, n // gap + 1))
    return 2 * paths / math.comb(2 * n, n)
