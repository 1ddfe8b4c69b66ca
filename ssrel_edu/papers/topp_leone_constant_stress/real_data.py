"""Tables A9 and A10 and the text: two COVID-19 series, neither from an accelerated test."""

import math
from collections.abc import Mapping

import numpy as np
from scipy.special import kolmogorov

import ssrel_edu as ss
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.papers.calculations import fitted_kolmogorov_smirnov, two_sample_p_value
from ssrel_edu.papers.departures import Assumption, Departure, Unchecked
from ssrel_edu.papers.paper import RealData
from ssrel_edu.papers.printed import Number
from ssrel_edu.papers.tolerance import Value

SERIES = {"I": "China survival time", "II": "Italy mortality rate"}


def correct(number: Number, covid: Mapping[str, Array]) -> Value | Unchecked:
    if number.method != "ks":
        return Unchecked("the paper does not say which values formed which arm.")
    fit = ss.goodness_of_fit(ss.ToppLeone(), covid[SERIES[number["application"]]])
    return fitted_kolmogorov_smirnov(fit, number.statistic)


def two_sample_p_values(n: int, ties: bool) -> list[float]:
    """Every p-value that a KS test of n values against n others can give: at D = 1/n, 2/n, ...

    Statistical packages use the exact law of D, and its large-sample limit if there are ties.
    """
    gaps = range(1, n + 1)
    if ties:
        return [float(kolmogorov(gap / math.sqrt(2 * n))) for gap in gaps]
    return [two_sample_p_value(n, gap) for gap in gaps]


def _two_sample(number: Number, covid: Mapping[str, Array]) -> float | None:
    if number.method != "ks":
        return None
    values = covid[SERIES[number["application"]]]
    possible = two_sample_p_values(values.size, ties=np.unique(values).size < values.size)
    # They lie about 0.1 apart, so an unrelated number would match one to four decimals by a
    # chance of about one in a thousand.
    return min(possible, key=lambda p_value: abs(p_value - number.value))


TWO_SAMPLE = Departure(
    "two-sample p-value",
    "it is one of the few p-values that a test of the n values against n others can give, not "
    "that of a test against the model. D is not printed, so we take the nearest.",
)

REAL_DATA = RealData(ss.datasets.covid, correct, departures={TWO_SAMPLE: _two_sample})

ASSUMPTIONS = (
    Assumption(
        "the test compares the whole series with the distribution at its MLE.",
        lambda number: number.method == "ks",
    ),
)
