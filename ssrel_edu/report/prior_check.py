"""When a prior is needed, and when it is the prior, not the data, that gives the answer."""

from collections.abc import Callable

import numpy as np
from scipy.special import ndtri

import ssrel_edu as ss
from ssrel_edu.core.bayes.results import SampledPosterior
from ssrel_edu.report.candidates import Candidate, Data, samples_in
from ssrel_edu.report.judgement import Judgement
from ssrel_edu.report.methods import posterior_of, prior_for
from ssrel_edu.report.results import Findings
from ssrel_edu.report.settings import ROLES, Settings
from ssrel_edu.report.wording import chance, plain, risk

# A prior matters if it moves an end of the 95% interval by this many posterior SDs, in log odds.
LARGE_SHIFT = 0.5


class NeedsPriorError(ss.DataError):
    """There is no MLE. The command and the lab each add how to state a prior."""


def require_a_prior(candidate: Candidate, data: Data, settings: Settings) -> None:
    """For strengths that have no MLE, the prior must speak of each of their parameters."""
    prior, strength = settings.prior, samples_in(data)["strength"]
    if isinstance(prior, Judgement) and (prior.cv or candidate.family == "exponential"):
        return
    lack = "has no failure" if not strength.n_failures else "does not show how strengths scatter"
    raise NeedsPriorError(
        f"The strength sample {lack}, so the likelihood has no finite maximum. "
        f"{_success_run(candidate, data, settings.level)}A proper prior on the strength's median "
        "and its coefficient of variation (SD / mean) still gives a posterior."
    )


def _success_run(candidate: Candidate, data: Data, level: float) -> str:
    """The binomial bound, if every unit has survived the fixed load."""
    strength, load = samples_in(data)["strength"], data["stress"]
    is_simple = len(data) == 2 and candidate.parts == 1 and not strength.n_failures
    if not (is_simple and isinstance(load, float) and strength.times.min() >= load):
        return ""
    log_bound = np.log1p(-level) / strength.n_censored
    return (
        f"All {strength.n_censored:,} units survived the load, which alone shows with "
        f"{100 * level:.10g}% confidence that R is at least {chance(np.exp(log_bound))} (1 − R at "
        f"most {risk(-np.expm1(log_bound))}). "
    )


def moved(report: Findings, by_default: Callable[[], SampledPosterior]) -> str:
    """A warning if the user's prior matters, or else nothing."""
    if report.posterior is None or report.settings.prior in (None, ss.Jeffreys()):
        return ""
    if report.chosen.fit is None:
        return _rests_on_the_prior(report, report.posterior)
    try:
        default = by_default()
    except ss.SsrelError:
        return "The data alone give no posterior, so the Bayes estimates rest on the prior."
    before, after = _log_odds_of_ends(default), _log_odds_of_ends(report.posterior)
    sd = np.ptp(before) / (2 * ndtri(0.975))
    if not np.abs(after - before).max() > LARGE_SHIFT * sd:
        return ""
    advice = "Keep it only if you can defend it."
    if isinstance(report.settings.prior, ss.Gamma) and not report.settings.prior.relative:
        advice = "A prior on θ depends on the data's unit, so round numbers are seldom vague."
    return (
        "The prior, not the data, moves the Bayes estimates: the posterior mean of R is "
        f"{_summary(report.posterior)} with it, and {_summary(default)} with the default prior. "
        f"{advice} The MLE and the lower bound use no prior."
    )


def _summary(posterior: SampledPosterior) -> str:
    high = posterior.failure_interval(0.9).high
    return (
        f"{chance(posterior.value)} (1 − R = {risk(posterior.failure_chance)}, and 95% sure to be "
        f"below {risk(high)})"
    )


def _log_odds_of_ends(posterior: SampledPosterior) -> np.ndarray:
    holds, fails = list(posterior.interval()), list(posterior.failure_interval())[::-1]
    return np.log(np.maximum(holds, 1e-300)) - np.log(np.maximum(fails, 1e-300))


def _rests_on_the_prior(report: Findings, posterior: SampledPosterior) -> str:
    said = "There is no MLE, so the answer rests on the prior: try other ranges before quoting it."
    if not isinstance(prior := report.settings.prior, Judgement):
        return " ".join(map(plain, posterior.warnings)) or said
    # A unit that survived a negligible load says nothing, so this posterior is the prior.
    untested = ss.Sample([prior.median[0] * 1e-9], failed=[False])
    given: Data = {role: fit.used for role, fit in report.samples.items()} | report.fixed
    data = {role: given[role] for role in ROLES if role in given} | {"strength": untested}
    try:
        model = report.chosen.candidate.model(data)
        alone = posterior_of(model, prior_for(prior, report.chosen.family)).failure_chance
    except ss.SsrelError:
        return said
    return (
        f"{said} Without the strength sample, the prior gives 1 − R = {risk(alone)}; that sample "
        f"takes it to {risk(posterior.failure_chance)}."
    )
