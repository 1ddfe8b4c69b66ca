"""Tables 1-9: four values of R and seven counts of records, by the model and as the paper ran."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

import ssrel_edu as ss
from ssrel_edu.core.bayes.priors import Prior
from ssrel_edu.core.models.model import Model
from ssrel_edu.papers.departures import Assumption, Departure
from ssrel_edu.papers.printed import Number
from ssrel_edu.papers.simulation import (
    Estimates,
    SettingResults,
    Simulation,
    Study,
    StudyInputs,
)
from ssrel_edu.papers.tolerance import Value
from ssrel_edu.papers.weibull_records.slips import AllRecordsOfSequence, one_too_many

ROLES = ("strength", "stress", "upper_stress")
PILOT = 2000  # simulated MLEs from which the informative prior is elicited
POINTS = 512  # MELO needs this many with five records, as it rests on the lower tail of R
LOSSES = {
    "squared": ss.Squared(),
    "melo": ss.Melo(),
    **{f"linex {c:g}": ss.Linex(c) for c in (-0.5, 0.5, -1, 1, -2, 2)},
}
AS_RUN = "as run: "  # starts the labels of the results that repeat both slips

Estimators = Callable[[Model], Estimates]


def elicit(pilot: Model) -> dict[str, ss.Gamma]:
    """Eq. 15: gamma priors with the mean and variance of the MLEs from a batch of data."""
    estimates = ss.mle(pilot).parameters
    return {name: ss.Gamma.matching(x[np.isfinite(x)]) for name, x in estimates.items()}


def _maximum_likelihood(model: Model) -> Estimates:
    return {"mle": ss.mle(model).value}


def _bayes(model: Model, priors: Mapping[str, Prior]) -> Estimates:
    results: Estimates = {}
    for name, prior in priors.items():
        posterior = ss.posterior(model, prior, points=POINTS)
        results |= {f"mcmc {name} {key}": posterior.estimate(loss) for key, loss in LOSSES.items()}
    return results


def _as_run(model: Model, estimators: Estimators) -> Estimates:
    return {f"{AS_RUN}{label}": result for label, result in estimators(one_too_many(model)).items()}


def build(
    setting: Mapping[str, float], rng: np.random.Generator, bayes: bool, as_run: bool
) -> StudyInputs:
    design = AllRecordsOfSequence if as_run else ss.Records
    plan = ss.StressStrength(ss.Weibull(), *(design(int(setting[size])) for size in "nmk"))
    truth = {role: setting[f"lambda{i}"] for i, role in enumerate(ROLES, 1)}
    truth["shape"] = setting["alpha"]
    estimators: Estimators = _maximum_likelihood
    if bayes:
        priors: dict[str, Prior] = {"noninformative": None}
        if not as_run:
            priors["informative"] = elicit(plan.simulate(truth, rng, PILOT))
        estimators = partial(_bayes, priors=priors)
    return plan, truth, partial(_as_run, estimators=estimators) if as_run else estimators


def _repeat(number: Number, results: SettingResults, statistic: str) -> Value | None:
    # The informative columns are left alone: with their prior unknown, a match would be luck.
    if number.statistic != statistic or number.prior == "informative":
        return None
    if statistic == "mse":
        return results.read(number, AS_RUN + number.estimator)
    bias = results.read(number, AS_RUN + number.estimator, statistic="bias")
    return replace(bias, value=abs(bias.value))


EXACT_COUNT = Departure(
    "exact count",
    "a sequence of 10,000 or 100,000 values is kept only if it holds exactly the wanted number "
    "of records, which the likelihood does not allow for. The paper gives the lengths; the rule "
    "is our guess, kept because it fits.",
)
ONE_TOO_MANY = Departure(
    "one record too many",
    "the likelihood counts n + 1 records in each sample of n.",
)
ABSOLUTE_BIAS = Departure(
    "absolute bias",
    "“Abias” is the size of the mean error, not the mean size of the error that the text defines.",
)

SIMULATION = Simulation(
    columns=("alpha", "lambda1", "lambda2", "lambda3", "n", "m", "k"),
    replicates=10_000,
    studies=tuple(
        Study(partial(build, bayes=bayes, as_run=as_run), quick, chunk)
        for bayes, quick, chunk in ((False, 1000, 1000), (True, 600, 200))
        for as_run in (False, True)
    ),
    departures={
        EXACT_COUNT + ONE_TOO_MANY: partial(_repeat, statistic="mse"),
        EXACT_COUNT + ONE_TOO_MANY + ABSOLUTE_BIAS: partial(_repeat, statistic="abs_bias"),
    },
)

ASSUMPTIONS = (
    Assumption(
        "n, m and k are the numbers of records, as in Section 5; Section 3 has one more of each.",
        lambda number: number.simulated,
    ),
    Assumption(
        "the paper's chains had mixed, so that the exact posterior stands in for them.",
        lambda number: number.simulated and number.method == "mcmc",
    ),
    Assumption(
        f"the hyperparameters, which are not printed, come by Eq. 15 from {PILOT:,} MLEs simulated "
        "at the true parameters.",
        lambda number: number.prior == "informative",
        guess=True,
    ),
)
