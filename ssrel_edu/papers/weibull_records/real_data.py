"""Table 11 and the text: the jute fibres, their upper records, and the four true values of R."""

import math
from functools import cache, cached_property

import numpy as np

import ssrel_edu as ss
from ssrel_edu.core.bayes.posterior import Posterior
from ssrel_edu.core.classical.separate_shapes import ShapeTest
from ssrel_edu.core.models.model import Model
from ssrel_edu.papers.calculations import fitted_kolmogorov_smirnov, posterior_sd
from ssrel_edu.papers.departures import Assumption, Departure
from ssrel_edu.papers.paper import RealData
from ssrel_edu.papers.printed import Number
from ssrel_edu.papers.tolerance import Value, from_draws, optimised, optimised_log_likelihood
from ssrel_edu.papers.weibull_records.simulated import ONE_TOO_MANY, ROLES
from ssrel_edu.papers.weibull_records.slips import one_too_many

LENGTHS = {"X": "10 mm", "Y": "20 mm", "Z": "5 mm"}
CASES = {"a": (4, 15, 1), "b": (3, 15.6, 0.5), "c": (2, 16, 0.2), "d": (2, 36, 0.1)}
QUANTILES = {"min": 0, "Q1": 0.25, "median": 0.5, "Q3": 0.75, "max": 1}
DRAWS = 8000  # of a chain of 10,000, after the burn-in


class Jute:
    """The three samples, and the model of their upper records."""

    def __init__(self) -> None:
        jute = ss.datasets.jute_fibre()
        self.values = {sample: jute[length] for sample, length in LENGTHS.items()}
        self.model = ss.StressStrength(ss.Weibull(), *map(ss.Records().apply, self.values.values()))
        self.goodness = cache(lambda sample: ss.goodness_of_fit(ss.Weibull(), self.values[sample]))

    @cached_property
    def test(self) -> ShapeTest:
        return ss.common_shape_test(self.model)

    @cached_property
    def posterior(self) -> Posterior:
        return ss.posterior(self.model)

    def true_reliability(self, case: str) -> float:
        parameters = dict(zip(ROLES, CASES[case], strict=True))
        return float(self.model.reliability({**parameters, "shape": 0.1}))


def _maximum_likelihood(model: Model, statistic: str) -> Value:
    fit = ss.mle(model)
    return optimised(fit.value if statistic == "estimate" else fit.standard_error())


def correct(number: Number, jute: Jute) -> Value | float:
    statistic = number.statistic
    match number.method:
        case "ks":
            return fitted_kolmogorov_smirnov(jute.goodness(number["sample"]), statistic)
        case "separate_shapes":
            return optimised_log_likelihood(jute.test.separate_log_likelihood)
        case "likelihood_ratio" if statistic == "p_value":
            return optimised(jute.test.p_value)
        case "likelihood_ratio":
            return optimised_log_likelihood(jute.test.statistic, times=2)
        case "mle":
            return _maximum_likelihood(jute.model, statistic)
        case "mcmc":
            mean, sd = jute.posterior.value, posterior_sd(jute.posterior)
            if statistic == "estimate":
                return from_draws(mean, sd, DRAWS)
            return from_draws(sd / math.sqrt(DRAWS), sd / math.sqrt(2 * DRAWS), DRAWS)
    if statistic == "true":
        return jute.true_reliability(number["case"])
    values = jute.values[number["sample"]]
    return float(
        np.mean(values) if statistic == "mean" else np.quantile(values, QUANTILES[statistic])
    )


def _one_too_many(number: Number, jute: Jute) -> Value | None:
    if number.method != "mle":
        return None
    return _maximum_likelihood(one_too_many(jute.model), number.statistic)


def _cut_short(number: Number, jute: Jute) -> float | None:
    if number.statistic != "true":
        return None
    scale = 10.0**number.decimals
    return math.floor(jute.true_reliability(number["case"]) * scale) / scale


REAL_DATA = RealData(
    Jute,
    correct,
    departures={
        ONE_TOO_MANY: _one_too_many,
        Departure("cut short", "the later digits are dropped, not rounded."): _cut_short,
    },
)

ASSUMPTIONS = (
    Assumption(
        "the data are the upper records of Table 10, read row by row: 3 of X, 6 of Y and 2 of Z.",
        lambda number: not number.simulated and number.method not in ("", "ks"),
    ),
    Assumption(
        "the prior is the non-informative one and the loss is squared; the paper names neither.",
        lambda number: not number.simulated and number.method == "mcmc",
        guess=True,
    ),
    Assumption(
        f"the second “standard error” is the Monte Carlo error of {DRAWS:,} independent draws.",
        lambda number: (number.method, number.statistic) == ("mcmc", "se"),
    ),
)
