"""What the paper's own equations require of its tables, whatever the priors and the data."""

import math
from collections.abc import Iterator
from functools import partial

from ssrel_edu.papers.contradictions import Contradiction, Numbers, mse_below_squared_bias, partners
from ssrel_edu.papers.printed import Number
from ssrel_edu.papers.tolerance import Z
from ssrel_edu.papers.topp_leone_constant_stress.simulated import REPLICATES

SQUARED_LOSS_TABLES = {"A2": "A1", "A4": "A3", "A6": "A5", "A8": "A7", "A10": "A9"}


def _slack(numbers: Numbers) -> dict[Number, float]:
    """How far each estimate may be off by the paper's own account: rounding, and Z errors."""
    slack = {}
    for mean, risk in partners(numbers, lambda n: n.statistic == "mean", statistic="mse"):
        slack[mean] = mean.rounding + Z * math.sqrt((risk.value + risk.rounding) / REPLICATES)
    for estimate, error in partners(numbers, lambda n: n.statistic == "estimate", statistic="se"):
        slack[estimate] = estimate.rounding + Z * (error.value + error.rounding)
    return slack


def uniform_is_not_midway(numbers: Numbers) -> Iterator[Contradiction]:
    """Eq. 30 is the average of Eqs. 29 and 31, and an E-Bayes estimate is linear in them."""
    message = (
        "By Eqs. 29-32 the second E-Bayes estimate is the average of the first and the third, "
        "and the printed three are not so."
    )
    slack = _slack(numbers)
    estimates = list(slack)
    firsts = dict(partners(estimates, lambda n: n.prior == "h2", prior="h1"))
    for second, third in partners(estimates, firsts.__contains__, prior="h3"):
        first = firsts[second]
        gap = abs(second.value - (first.value + third.value) / 2)
        if gap > slack[second] + (slack[first] + slack[third]) / 2:
            yield Contradiction(message, doubted=(second, first, third))


def linex_below_squared(numbers: Numbers) -> Iterator[Contradiction]:
    """By Jensen's inequality v < 0 can only raise an estimate, balanced or not."""
    message = (
        "With v = −2 the LINEX estimate cannot be below the squared-loss one in the table before."
    )
    slack = _slack(numbers)
    for table, before in SQUARED_LOSS_TABLES.items():
        pair = [number for number in slack if number.table in (table, before)]
        changes = {"table": before, "loss": "balanced_squared", "loss_shape": "", "v": ""}
        for linex, squared in partners(pair, lambda n: n.loss == "balanced_linex", **changes):
            if squared.value - linex.value > slack[linex] + slack[squared]:
                yield Contradiction(message, doubted=(linex, squared))


def linex_without_expectation(numbers: Numbers) -> Iterator[Contradiction]:
    """The likelihood falls more slowly in β than any exponential, so only the prior can tame it."""
    message = (
        "With v = −2 this estimate does not exist: it needs E[exp(2β)], which is infinite for "
        "every prior rate b below 2, and the hyperprior includes those."
    )
    for number in numbers:
        kind = (number.method, number.target, number.loss)
        if kind == ("ebayes", "beta", "balanced_linex") and float(number.loss_shape) < 0:
            yield Contradiction(message, blamed=(number,))


TESTS = (
    linex_without_expectation,
    partial(mse_below_squared_bias, truth=lambda number: float(number[number.target] or "nan")),
    uniform_is_not_midway,
    linex_below_squared,
)
