"""Tables 2-4: three sets of parameters, each with four sizes under two removal schemes."""

import math
from collections.abc import Mapping
from functools import partial
from statistics import NormalDist

import numpy as np

import ssrel_edu as ss
from ssrel_edu.core.bayes.priors import Prior
from ssrel_edu.core.models.model import Model
from ssrel_edu.core.numerics import Array, maximise, quiet
from ssrel_edu.papers.calculations import LEVEL
from ssrel_edu.papers.departures import Assumption, Departure
from ssrel_edu.papers.exp_exponential_hybrid.notation import (
    PARAMETERS,
    TARGETS,
    model_of,
    printed_beside,
    true_value,
)
from ssrel_edu.papers.printed import Number
from ssrel_edu.papers.simulation import (
    Estimates,
    SettingResults,
    Simulation,
    Study,
    StudyInputs,
)
from ssrel_edu.papers.tolerance import Value, from_draws, from_printed, quantile_sd

REPLICATES = 500  # the text says 5,000; see ASSUMPTIONS
PILOT = 1000  # simulated MLEs from which each prior is elicited
POINTS = 1024  # on fewer, the HPD intervals come out too short
LOSSES = {"squared": ss.Squared(), "linex -0.5": ss.Linex(-0.5), "linex 1.5": ss.Linex(1.5)}


def removals(scheme: int, sample: int, n: int, m: int) -> list[int]:
    """Scheme 1 removes all at the first failure; scheme 2 at the first, middle and last."""
    counts = [0] * m
    if scheme == 1:
        counts[0] = n - m
        return counts
    counts[0] = 2 if sample == 1 else 1
    counts[-1] = min(1, n - m - counts[0])
    counts[1 + (m - (2 if sample == 2 else 3)) // 2] = n - m - sum(counts)
    return counts


def plan_and_truth(setting: Mapping[str, float]) -> tuple[Model, dict[str, float]]:
    designs = []
    for i in (1, 2, 3):
        n, m, k = (int(setting[f"{letter}{i}"]) for letter in "nmk")
        designs.append(ss.Hybrid(removals(int(setting["scheme"]), i, n, m), k, setting[f"T{i}"]))
    return model_of(*designs), {role: setting[name] for name, role in PARAMETERS.items()}


def _build_classical(setting: Mapping[str, float], _: np.random.Generator) -> StudyInputs:
    plan, truth = plan_and_truth(setting)
    return plan, truth, partial(_classical, truth=truth)


def _classical(model: Model, truth: Mapping[str, float]) -> Estimates:
    fit = ss.mle(model)
    results: Estimates = {("held", t): v for t, v in _fit_around_alpha3(model, truth).items()}
    for target in TARGETS.values():
        results["mle", target] = fit.estimate(target=target)
        results["wald", target] = fit.interval(LEVEL, method="wald", target=target)
    return results


@quiet
def _fit_around_alpha3(model: Model, truth: Mapping[str, float]) -> dict[str, Array]:
    """The MLEs of the other parameters and of R when α₃ stays at its true value."""

    def profile(log_rate: Array) -> tuple[Array, dict[str, Array]]:
        slices = model.slices(log_rate)
        logs = {role: part.peak for role, part in slices.items()}
        logs["upper_stress"] = np.full(log_rate.shape, math.log(truth["upper_stress"]))
        return np.sum([part(logs[role]) for role, part in slices.items()], axis=0), logs

    start = np.full(model.batch, math.log(truth["rate"]))
    log_rate, _ = maximise(lambda at: profile(at)[0], start, start - 5, start + 5)
    logs = {role: value[..., 0] for role, value in profile(log_rate[..., None])[1].items()}
    estimates = {name: np.exp(value) for name, value in {**logs, "rate": log_rate}.items()}
    return {**estimates, "R": model.reliability(estimates)}


def elicited_prior(plan: Model, truth: Mapping[str, float], rng: np.random.Generator) -> Prior:
    """Gamma priors with the mean and variance of MLEs simulated from the truth."""
    pilot = ss.mle(plan.simulate(truth, rng, PILOT)).parameters
    return {name: ss.Gamma.matching(mles[np.isfinite(mles)]) for name, mles in pilot.items()}


def _build_bayes(setting: Mapping[str, float], rng: np.random.Generator) -> StudyInputs:
    plan, truth = plan_and_truth(setting)
    return plan, truth, partial(_bayes, prior=elicited_prior(plan, truth, rng))


def _bayes(model: Model, prior: Prior) -> Estimates:
    posterior = ss.posterior(model, prior, points=POINTS)
    results: Estimates = {}
    for target in TARGETS.values():
        results["hpd", target] = posterior.interval(LEVEL, method="hpd", target=target)
        for name, loss in LOSSES.items():
            results[f"mcmc informative {name}", target] = posterior.estimate(loss, target=target)
    return results


def correct(number: Number, results: SettingResults) -> Value:
    """An HPD interval does not depend on the loss, so one serves all three columns."""
    label = "hpd" if number.method == "hpd" else None
    return results.read(number, label, target=TARGETS[number.target])


def _alpha3_at_truth(number: Number, results: SettingResults) -> Value | None:
    if number.method != "mle" or number.target == "alpha3":
        return None
    return results.read(number, "held", target=TARGETS[number.target])


def _sd_of_estimates(number: Number, _: SettingResults) -> Value | None:
    """The width of the middle 95% of the estimates, from their printed mean and MSE."""
    if number.statistic != "length":
        return None
    normal = NormalDist()
    score = normal.inv_cdf((1 + LEVEL) / 2)
    method = "mle" if number.method == "wald" else "mcmc"
    truth = true_value(number)

    def width(mean: float, mse: float) -> Value:
        deviation = math.sqrt(max(mse - (mean - truth) ** 2, 0) * REPLICATES / (REPLICATES - 1))
        if number.method == "wald":
            return Value(2 * score * deviation)
        # The HPD columns would take the two ends from the sorted estimates, with their error.
        sd = math.sqrt(2) * quantile_sd((1 - LEVEL) / 2, normal.pdf(score)) * deviation
        return from_draws(2 * score * deviation, sd, REPLICATES)

    row = (printed_beside(number, method=method, statistic=s) for s in ("mean", "mse"))
    return from_printed(width, *row)


ALPHA3_AT_TRUTH = Departure(
    "α₃ left at the truth",
    "α₃ stays at its true value while the rest is fitted. The printed estimates of α₃ hardly "
    "leave it.",
    guess=True,
)
SD_OF_ESTIMATES = Departure(
    "spread of the estimates",
    "it is 3.92 standard deviations of the estimates across replicates, as the printed mean and "
    "MSE give them, and not the mean length of each replicate's own interval. An HPD length is "
    "allowed the error of ends taken from sorted estimates, about 15%.",
    bypasses_guesses=True,
)

SIMULATION = Simulation(
    columns=(*PARAMETERS, "scheme", *(f"{letter}{i}" for letter in "Tnmk" for i in "123")),
    replicates=REPLICATES,
    studies=(
        Study(_build_classical, quick=1000, chunk=500, full=5000),
        Study(_build_bayes, quick=150, chunk=30, full=2000),
    ),
    correct=correct,
    departures={ALPHA3_AT_TRUTH: _alpha3_at_truth, SD_OF_ESTIMATES: _sd_of_estimates},
)

ASSUMPTIONS = (
    Assumption(
        f"the paper ran {REPLICATES} replicates. Its text says 5,000, but every coverage is a "
        "multiple of 1/500, and most Wald lengths carry the factor √(500/499).",
        lambda number: number.simulated,
    ),
    Assumption(
        "where scheme 2 as printed asks for −1 removals, the last removal is left out; where it "
        "has one entry too few, a zero is added.",
        lambda number: number["scheme"] == "2",
    ),
    Assumption(
        f"each gamma prior has the mean and variance of {PILOT:,} simulated MLEs, with ζ as its "
        "rate, and the exact posterior stands in for the chain. The paper prints no prior.",
        lambda number: number.simulated and number.method in ("mcmc", "hpd"),
        guess=True,
    ),
)
