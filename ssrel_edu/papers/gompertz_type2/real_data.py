"""Tables 8 and 9 and the text: the steel data, with the two longest lives of each 20 censored."""

from functools import cache, partial

import numpy as np

import ssrel_edu as ss
from ssrel_edu.core.models.model import Model
from ssrel_edu.papers.calculations import (
    LEVEL,
    interval_part,
    interval_sd,
    kolmogorov_smirnov,
    posterior_sd,
    two_sample_p_value,
)
from ssrel_edu.papers.departures import Assumption, Departure
from ssrel_edu.papers.gompertz_type2.simulated import PRIORS, SWAPPED, UNIT_PRIOR
from ssrel_edu.papers.gompertz_type2.unsorted import fit_as_listed
from ssrel_edu.papers.paper import RealData
from ssrel_edu.papers.printed import Number
from ssrel_edu.papers.tolerance import Value, from_draws, from_printed, optimised

UNITS, FAILURES = 20, 18
DRAWS = 1000
ROLES = {"X": "strength", "Y": "stress"}
PRINTED_R, PRINTED_GAMMA = "0.4169946", "0.0027"
PRINTED_BETA = {"X": "0.0013", "Y": "0.00093"}
PRINTED_DISTANCE = {"X": 0.2, "Y": 0.35}


class Analysis:
    """The paper's estimates and intervals for a model whose shape is known."""

    def __init__(self, model: Model) -> None:
        self.fit = ss.mle(model)
        self.lindley = cache(lambda prior: ss.lindley(model, PRIORS[prior]))
        self.posterior = cache(lambda prior: ss.posterior(model, PRIORS[prior]))
        self.interval = cache(self._interval)

    def _interval(self, method: str, prior: str) -> ss.Interval:
        if not prior:
            return self.fit.interval(
                LEVEL, method="exact-spacings" if method == "exact" else method
            )
        return self.posterior(prior).interval(LEVEL, method=method.replace("_", "-"))

    def read(self, method: str, prior: str, statistic: str) -> Value:
        if method == "mle":
            return Value(float(self.fit.value))
        if method == "lindley":
            return Value(float(self.lindley(prior).estimate(ss.Squared())))
        if method in ("mc", "mcmc"):
            return from_draws(
                self.posterior(prior).value, posterior_sd(self.posterior(prior)), DRAWS
            )
        interval = self.interval(method, prior)
        value = interval_part(interval, statistic)
        if method != "hpd":
            return Value(value)
        return from_draws(value, interval_sd(self.posterior(prior), interval, statistic), DRAWS)


class Steel:
    """The fit to the data, and the analyses that start from it or from the printed estimates."""

    def __init__(self) -> None:
        steel = ss.datasets.steel_fatigue()
        self.lives = {"X": np.sort(steel["level 35.5"]), "Y": np.sort(steel["level 35"])}
        x, y = (ss.TypeII(UNITS, FAILURES).apply(lives) for lives in self.lives.values())
        self.fit = ss.mle(ss.StressStrength(ss.Gompertz(), strength=x, stress=y))
        self.held = Analysis(self.fit.hold_shape())
        self.unsorted = fit_as_listed(steel["level 35.5"], steel["level 35"], FAILURES)
        self.starting_from = cache(_starting_from)


def _starting_from(reliability: float, beta1: float, beta2: float) -> Analysis:
    """With γ held, the data enter only through r and the two β, so any such sample will do."""
    total = beta1 + beta2
    mean_one = np.linspace(0.5, 1.5, FAILURES)
    x, y = (mean_one / (total * share) for share in (1 - reliability, reliability))
    return Analysis(ss.StressStrength(ss.Exponential(), strength=x, stress=y))


def _kolmogorov_smirnov(lives: np.ndarray, statistic: str, beta: float, gamma: float) -> float:
    return kolmogorov_smirnov(lives, ss.Gompertz(shape=gamma).at(beta), statistic)


def correct(number: Number, steel: Steel) -> Value:
    sample = number["sample"]
    if number.method == "ks":
        test = partial(_kolmogorov_smirnov, steel.lives[sample], number.statistic)
        return from_printed(test, PRINTED_BETA[sample], PRINTED_GAMMA)
    if number.target != "R":
        return optimised(steel.fit.parameters[ROLES.get(sample, "shape")])
    value = steel.held.read(number.method, number.prior, number.statistic)
    return Value(value.value, value.error, optimised(value.value).allowance)


def _unsorted(number: Number, steel: Steel) -> Value | None:
    fit = steel.unsorted
    if number.method == "exact":
        return optimised(interval_part(ss.Interval(*fit.exact, LEVEL, "exact"), number.statistic))
    if number.method != "mle":
        return _from_printed_mle(number, steel)
    beta = fit.beta1 if number["sample"] == "X" else fit.beta2
    return optimised({"R": fit.reliability, "gamma": fit.gamma, "beta": beta}[number.target])


def _from_printed_mle(
    number: Number, steel: Steel, unit: bool = False, swap: bool = False
) -> Value | None:
    """The printed MLE is the unsorted one to 2e-7. Starting from it needs no allowance."""
    if number.target != "R" or number.method in ("mle", "exact"):
        return None
    if unit and number.prior != "conjugate":
        return None
    if swap and (number.method, number.statistic) != ("hpd", "length"):
        return None
    method, prior = "equal_tailed" if swap else number.method, "unit" if unit else number.prior
    return from_printed(
        lambda *printed: steel.starting_from(*printed).read(method, prior, number.statistic),
        PRINTED_R,
        *PRINTED_BETA.values(),
    )


def _two_sample_p_value(number: Number, _: Steel) -> float | None:
    if number.statistic != "p_value":
        return None
    return two_sample_p_value(UNITS, round(UNITS * PRINTED_DISTANCE[number["sample"]]))


UNSORTED = Departure(
    "data not sorted",
    "Table 7 is read row by row, its 18th value stands for the 18th failure, and the likelihood "
    "sums over all 20 values.",
)
TWO_SAMPLE = Departure(
    "two-sample p-value",
    "it is the p-value of the printed D for 20 values against 20, not against a model.",
)

REAL_DATA = RealData(
    Steel,
    correct,
    departures={
        UNSORTED: _unsorted,
        UNSORTED + UNIT_PRIOR: partial(_from_printed_mle, unit=True),
        UNSORTED + SWAPPED: partial(_from_printed_mle, swap=True),
        UNSORTED + UNIT_PRIOR + SWAPPED: partial(_from_printed_mle, unit=True, swap=True),
        TWO_SAMPLE: _two_sample_p_value,
    },
)

ASSUMPTIONS = (
    Assumption(
        "“r₁ = r₂ = 2” counts the censored units, so 18 of each 20 are observed.",
        lambda number: not number.simulated and number.method != "ks",
    ),
    Assumption(
        f"the paper took {DRAWS:,} independent posterior draws; it does not say how many.",
        lambda number: not number.simulated and number.method in ("mc", "mcmc", "hpd"),
        guess=True,
    ),
    Assumption(
        "the test compares all 20 values with the Gompertz law at the printed β and γ.",
        lambda number: number.method == "ks",
    ),
)
