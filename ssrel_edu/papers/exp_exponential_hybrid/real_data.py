"""Tables 6-8 and the text: the transformer insulation data."""

import math
from collections.abc import Callable
from functools import cache, cached_property, partial

import numpy as np
from scipy.special import chdtrc

import ssrel_edu as ss
from ssrel_edu.core.bayes.posterior import Posterior
from ssrel_edu.core.bayes.results import SampledPosterior
from ssrel_edu.core.classical.goodness import Goodness
from ssrel_edu.core.classical.mle import Fit
from ssrel_edu.core.classical.separate_shapes import ShapeTest
from ssrel_edu.core.lifetimes.intake import Data
from ssrel_edu.papers.calculations import (
    LEVEL,
    fitted_kolmogorov_smirnov,
    interval_part,
    interval_sd,
    posterior_sd,
)
from ssrel_edu.papers.departures import Assumption, Departure
from ssrel_edu.papers.exp_exponential_hybrid.notation import (
    PARAMETERS,
    TARGETS,
    model_of,
    printed_beside,
    reliability,
)
from ssrel_edu.papers.paper import RealData
from ssrel_edu.papers.printed import Number
from ssrel_edu.papers.tolerance import (
    Value,
    from_draws,
    from_printed,
    optimised,
    optimised_log_likelihood,
)

VOLTAGES = {"X": "42.4 kV", "Y": "46.7 kV", "Z": "35.4 kV"}
FAILURES = {"X": 8, "Y": 7, "Z": 7}  # in the censored samples of Table 8
DRAWS = 10_000


class Analysis:
    """The fits that the paper makes to one version of the data."""

    def __init__(self, drop_last_y: bool, censored: bool, z_leaves: float | None) -> None:
        data = ss.datasets.transformer_insulation()
        lives = {letter: np.sort(data[voltage]) for letter, voltage in VOLTAGES.items()}
        if drop_last_y:
            lives["Y"] = lives["Y"][:-1]
        samples: dict[str, Data] = dict(lives)
        if censored:
            samples = {s: ss.TypeII(v.size, FAILURES[s]).apply(v) for s, v in lives.items()}
        if z_leaves:
            seen = lives["Z"][: FAILURES["Z"]]
            samples["Z"] = ss.Sample([*seen, z_leaves], failed=[True] * seen.size + [False])
        self.model = model_of(*samples.values())
        self.alone = cache(lambda letter: ss.goodness_of_fit(ss.ExpExponential(), samples[letter]))

    @cached_property
    def fit(self) -> Fit:
        return ss.mle(self.model)

    @cached_property
    def test(self) -> ShapeTest:
        return ss.common_shape_test(self.model)

    @cached_property
    def posterior(self) -> Posterior:
        prior = {
            name: ss.Gamma.from_moments(estimate, self.fit.standard_error(name) ** 2)
            for name, estimate in self.fit.parameters.items()
        }
        return ss.posterior(self.model, prior, points=4096)

    def read(self, number: Number) -> Value:
        if number["sample"]:
            return _one_sample(number, self.alone(number["sample"]))
        if number.method == "likelihood_ratio" or number.statistic == "log_likelihood":
            return _likelihood_ratio(number, self.test)
        if number.method == "mle":
            return _maximum_likelihood(number, self.fit)
        return _bayes(number, self.posterior)


# Its arguments are those of `Analysis`; it makes each analysis once.
Analyses = Callable[[bool, bool, float | None], Analysis]


def _one_sample(number: Number, goodness: Goodness) -> Value:
    name = "rate" if number.target == "lambda" else "theta"
    if number.statistic in ("aic", "aicc", "bic", "hqic"):
        return optimised_log_likelihood(getattr(goodness, number.statistic), times=2)
    if number.statistic in ("ks", "p_value"):
        return fitted_kolmogorov_smirnov(goodness, number.statistic)
    values = goodness.parameters if number.statistic == "estimate" else goodness.standard_errors
    return optimised(values[name] or math.nan)  # None: the fit has no standard errors


def _likelihood_ratio(number: Number, test: ShapeTest) -> Value:
    if number.statistic == "log_likelihood":
        return optimised_log_likelihood(getattr(test, f"{number['scales']}_log_likelihood"))
    if number.statistic == "statistic":
        return optimised_log_likelihood(test.statistic, times=2)
    return Value(float(getattr(test, number.statistic)))


def _maximum_likelihood(number: Number, fit: Fit) -> Value:
    target = TARGETS[number.target]
    estimate, error = fit.estimate(target=target), fit.standard_error(target)
    if number.statistic in ("estimate", "se"):
        return optimised(estimate if number.statistic == "estimate" else error)
    low, high = fit.interval(LEVEL, method="wald", target=target)
    # Each end is a sum of the estimate and a margin, so it inherits the allowance of both.
    allowance = optimised(estimate).allowance + optimised(high - estimate).allowance
    return Value(float(low if number.statistic == "lower" else high), allowance=allowance)


def _bayes(number: Number, posterior: SampledPosterior) -> Value:
    target = TARGETS[number.target]
    mean, deviation = posterior.estimate(target=target), posterior_sd(posterior, target)
    if number.statistic == "estimate":
        return from_draws(mean, deviation, DRAWS)
    if number.statistic == "se":
        return from_draws(deviation, deviation / math.sqrt(2), DRAWS)
    interval = posterior.interval(LEVEL, method="hpd", target=target)
    sd = interval_sd(posterior, interval, number.statistic, target)
    return from_draws(interval_part(interval, number.statistic), sd, DRAWS)


def _analyses() -> Analyses:
    return cache(Analysis)


def correct(number: Number, analyses: Analyses) -> Value:
    return analyses(False, number.table == "8", None).read(number)


def _without_last_y(number: Number, analyses: Analyses, z_at_limit: bool = False) -> Value | None:
    # The Bayes columns are left alone: with their prior unknown, a match would be luck.
    if number["sample"] in ("X", "Z") or number.method == "mcmc":
        return None
    if z_at_limit != (number.table == "8"):
        return None
    z_leaves = float(number["limits"].split("/")[-1]) if z_at_limit else None
    return analyses(True, z_at_limit, z_leaves).read(number)


def _reversed_sign(number: Number, analyses: Analyses) -> Value | None:
    if number.method != "likelihood_ratio":
        return None
    test = analyses(True, False, None).test
    if number.statistic == "p_value":
        return Value(float(chdtrc(test.degrees_of_freedom, max(-test.statistic, 0))))
    return optimised_log_likelihood(-test.statistic, times=2)


def _plugged_in(number: Number, _: Analyses) -> Value | None:
    if (number.target, number.method) != ("R", "mcmc"):
        return None
    return from_printed(
        lambda *means: reliability(dict(zip(PARAMETERS, means, strict=True))),
        *(printed_beside(number, target=name) for name in PARAMETERS),
    )


NINE = Departure("48.1 dropped", "the last of the ten values listed for Y is left out.")
SIGN = Departure("sign reversed", "the statistic is 2(L₀ − L₁), not −2(L₀ − L₁).")
Z_AT_LIMIT = Departure(
    "Z censored at T₃",
    "the last unit of Z is counted as working at T₃, though it failed at 537.9, before the "
    "longer limit.",
    guess=True,
)
PLUGGED_IN = Departure(
    "R of the means",
    "it is the formula for R at the printed posterior means, not the posterior mean of R.",
    bypasses_guesses=True,
)

REAL_DATA = RealData(
    _analyses,
    correct,
    departures={
        NINE: _without_last_y,
        NINE + SIGN: _reversed_sign,
        NINE + Z_AT_LIMIT: partial(_without_last_y, z_at_limit=True),
        PLUGGED_IN: _plugged_in,
    },
)

ASSUMPTIONS = (
    Assumption(
        "each test ended at its last listed failure, where the survivors left. The printed "
        "removals cannot be used: those of Y and Z have more entries than there are failures.",
        lambda number: number.table == "8",
        guess=True,
    ),
    Assumption(
        "each gamma prior has the mean and variance of its MLE, and the interval is HPD. The "
        f"paper prints no prior for these data. Its {DRAWS:,} draws are taken as independent.",
        lambda number: not number.simulated and number.method == "mcmc",
        guess=True,
    ),
)
