"""Table 1 and the text: the head and neck cancer data, and the true R of the two cases."""

import math
from functools import cache, partial

import numpy as np

import ssrel_edu as ss
from ssrel_edu.core.bayes.results import BayesResult, SampledPosterior
from ssrel_edu.core.lifetimes.distributions import Distribution
from ssrel_edu.papers.calculations import (
    LEVEL,
    interval_part,
    interval_sd,
    kolmogorov_smirnov,
    posterior_sd,
)
from ssrel_edu.papers.departures import Assumption, Departure, Unchecked
from ssrel_edu.papers.gompertz_step_stress import simulated
from ssrel_edu.papers.gompertz_step_stress.simulated import B_DENSITIES, FAMILY, LOSSES
from ssrel_edu.papers.paper import RealData
from ssrel_edu.papers.printed import Number, read_numbers
from ssrel_edu.papers.tolerance import (
    Value,
    from_draws,
    from_printed,
    optimised,
    optimised_log_likelihood,
)

DAYS, TAU = 20000, 0.01  # the paper's unit of time, and its step in that unit
DRAWS = 5000
PRIOR = ss.Gamma(0.0001, 0.0001)
HYPERPRIORS = {name: ss.Hyperprior(0.1, a=(0.2, 0.3), b=b) for name, b in B_DENSITIES.items()}
ROLES = {"theta": "strength", "alpha": "stress", "lambda": "acceleration"}

# Table 1 states no τ. This round value, just before the first death, gives its log-likelihood.
EARLY_TAU = 0.0003
PRINTED_THETA, PRINTED_LAMBDA = "0.151", "592.171"


class Cancer:
    """The fit to the data, and the Bayes analyses under each of the paper's priors."""

    def __init__(self) -> None:
        x, y = (days / DAYS for days in ss.datasets.head_neck_cancer().values())
        self.lives = {"X": x, "Y": y}
        self.model = ss.StepStress(FAMILY, x, y, tau=TAU)
        self.fit = ss.mle(self.model)
        self.posterior = cache(self._posterior)
        self.printed_means = {
            (number.method, number.prior): number.printed
            for number in read_numbers(__package__)
            if number.loss == "squared" and not number.simulated
        }

    def _posterior(self, prior: str) -> SampledPosterior:
        if prior in HYPERPRIORS:
            return ss.e_bayes(self.model, HYPERPRIORS[prior])
        return ss.posterior(self.model, PRIOR)

    def lindley(self, prior: str) -> BayesResult:
        if prior in HYPERPRIORS:
            return ss.e_bayes(self.model, HYPERPRIORS[prior], method="lindley")
        return ss.lindley(self.model, PRIOR)


def _fit_statistic(number: Number, lives: np.ndarray, distribution: Distribution) -> float:
    from scipy.stats import cramervonmises

    if number.statistic == "log_likelihood":
        return float(np.log(distribution.pdf(lives)).sum())
    if number.method == "cvm":
        return float(cramervonmises(lives, distribution.cdf).statistic)
    return kolmogorov_smirnov(lives, distribution, number.statistic)


def _table_1(number: Number, cancer: Cancer) -> Value:
    if number.target:
        return optimised(cancer.fit.parameters[ROLES[number.target]])
    distribution = cancer.fit.distributions["strength" if number["sample"] == "X" else "stress"]
    value = _fit_statistic(number, cancer.lives[number["sample"]], distribution)
    return (optimised_log_likelihood if number.statistic == "log_likelihood" else optimised)(value)


def _interval(number: Number, cancer: Cancer) -> Value:
    if not number.prior:
        return optimised(interval_part(cancer.fit.interval(LEVEL, method="wald"), number.statistic))
    posterior = cancer.posterior(number.prior)
    interval = posterior.interval(LEVEL, method="equal-tailed")
    sd = interval_sd(posterior, interval, number.statistic)
    return from_draws(interval_part(interval, number.statistic), sd, DRAWS)


def correct(number: Number, cancer: Cancer) -> Value | float | Unchecked:
    if number.table == "1":
        return _table_1(number, cancer)
    if number.statistic == "true":
        plan = ss.StepStress(FAMILY, ss.Complete(2), ss.Complete(2), tau=simulated.TAU)
        return float(plan.reliability(simulated.CASES[number["case"]]))
    if number.statistic == "coverage":
        return Unchecked("a coverage needs the true R, which real data do not have.")
    if number.method in ("wald", "equal_tailed"):
        return _interval(number, cancer)
    if number.method == "mle":
        return optimised(cancer.fit.estimate())
    loss = LOSSES[number.loss]
    if number.method.endswith("lindley"):
        return optimised(cancer.lindley(number.prior).estimate(loss))
    posterior = cancer.posterior(number.prior)
    return from_draws(posterior.estimate(loss), posterior_sd(posterior), DRAWS)


def _root_of_mean(number: Number, cancer: Cancer) -> Value | None:
    if number.loss != "precautionary" or not number.method.endswith("mcmc"):
        return None
    posterior = cancer.posterior(number.prior)
    root = math.sqrt(posterior.value)
    return from_draws(root, posterior_sd(posterior) / (2 * root), DRAWS)


def _root_of_printed_mean(number: Number, cancer: Cancer) -> Value | None:
    if number.loss != "precautionary" or not number.method.endswith("lindley"):
        return None
    return from_printed(math.sqrt, cancer.printed_means[number.method, number.prior])


def _early_step(number: Number, cancer: Cancer) -> Value | None:
    if number["sample"] != "X" or number.target == "lambda":
        return None
    lives = cancer.lives["X"]
    model = ss.StepStress(FAMILY, lives, cancer.lives["Y"], tau=EARLY_TAU)

    def distribution(theta: float, factor: float) -> Distribution:
        parameters = {"strength": theta, "stress": 1.0, "acceleration": factor}
        return model.distributions(parameters)["strength"]

    def best_theta(factor: float) -> float:  # Eq. 3.8
        return float(len(lives) / np.sum(distribution(1.0, factor).cumulative_hazard(lives)))

    if number.target == "theta":
        return from_printed(best_theta, PRINTED_LAMBDA)
    statistic = partial(_fit_statistic, number, lives)
    return from_printed(
        lambda *printed: statistic(distribution(*printed)), PRINTED_THETA, PRINTED_LAMBDA
    )


ROOT_OF_MEAN = Departure(
    "root of the mean",
    "it is √E[R], as written after Algorithms 1 and 2; precautionary loss calls for √E[R²].",
)
PRINTED_MEAN = Departure(
    "printed mean",
    "it starts from the printed estimate under squared loss, which we cannot get from the data.",
)
EARLY_STEP = Departure(
    "step before the first death",
    f"it takes the printed λ and τ = {EARLY_TAU}, a value that we inferred from the printed "
    "log-likelihood. Nobody has died by then, so the likelihood has no maximum.",
)

REAL_DATA = RealData(
    Cancer,
    correct,
    departures={
        ROOT_OF_MEAN: _root_of_mean,
        ROOT_OF_MEAN + PRINTED_MEAN: _root_of_printed_mean,
        EARLY_STEP: _early_step,
    },
)

ASSUMPTIONS = (
    Assumption(
        f"τ = {TAU}, the only value that the paper gives for these data.",
        lambda number: number["sample"] == "X",
    ),
    Assumption(
        "λ may take any positive value, as in Algorithms 1 and 2; Eq. 4.1 holds it above 1.",
        lambda number: bool(number.prior),
    ),
    Assumption(
        f"the {DRAWS:,} Gibbs draws are as good as independent ones.",
        lambda number: not number.simulated and number.method.endswith(("mcmc", "equal_tailed")),
    ),
)
