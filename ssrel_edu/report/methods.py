"""Each estimator as the report runs it: where it applies, with what effort, and what it finds."""

import math
import warnings
from collections.abc import Mapping
from typing import TypeAlias

import ssrel_edu as ss
from ssrel_edu.core.bayes.losses import Loss
from ssrel_edu.core.bayes.results import BayesResult, SampledPosterior
from ssrel_edu.core.classical.fit import Fit
from ssrel_edu.core.classical.nonparametric import Nonparametric
from ssrel_edu.core.lifetimes.distributions import Distribution
from ssrel_edu.report.candidates import AnyModel
from ssrel_edu.report.judgement import Judgement
from ssrel_edu.report.results import Bound, Estimate
from ssrel_edu.report.settings import chain_options
from ssrel_edu.report.wording import plain

Prior: TypeAlias = ss.Gamma | Mapping[str, Distribution] | None

# With censoring this family has no conjugate form, and these methods revisit every censored time.
_MOST_CENSORED_TIMES = {"e_bayes": 2_000, "mcmc": 10_000}
# A pair's posterior reads some rows at every node of its grid.
_MANY_ROWS, _MOST_ROWS = 200, 5_000
_FEW_POINTS = 2048


def prior_for(prior: ss.Gamma | Judgement | None, family: str) -> Prior:
    return prior.priors(family) if isinstance(prior, Judgement) else prior


def posterior_options(model: AnyModel) -> dict[str, int]:
    """Fewer points where each is dear. They move an interval's ends, and hardly the mean."""
    if not isinstance(model, ss.IndependentPair):
        return {}
    is_dear = len(model.roles) > 2 or max(model.loads, model.parts) > 1
    return {"points": _FEW_POINTS} if is_dear or _dear_rows(model) > _MANY_ROWS else {}


def _dear_rows(model: ss.IndependentPair) -> int:
    return sum(margin.dear_rows for margin in model.margins.values())


def posterior_of(model: AnyModel, prior: Prior) -> SampledPosterior:
    if not isinstance(model, ss.IndependentPair):
        return ss.posterior(model, prior if isinstance(prior, ss.Gamma) else None)
    has_thetas = all(isinstance(family, ss.Family) for family in model.families.values())
    if isinstance(prior, ss.Gamma) and (prior.relative or not has_thetas):
        raise ss.SettingError(
            "This prior on θ does not suit this model. Use the default prior, or state what you "
            "know of the strength."
        )
    if prior is None and _dear_rows(model) > _MOST_ROWS:
        raise ss.SettingError("With so much data it would be slow, and nearly equal to the MLE.")
    return ss.posterior(model, prior, **posterior_options(model))


def run(method: str, model: AnyModel, prior: Prior, seed: int) -> BayesResult | Nonparametric:
    """Raises an `SsrelError` that says why, if the method does not apply."""
    if method == "nonparametric":
        return _nonparametric(model)
    if method == "posterior":
        return posterior_of(model, prior)
    if isinstance(model, ss.IndependentPair) or isinstance(prior, Mapping):
        raise ss.SettingError("These need two or three samples of one family, with a common shape.")
    censored = sum(int((s.rows.leaving != s.rows.failures).sum()) for s in model.samples.values())
    if model.family.exponentiated and censored > _MOST_CENSORED_TIMES.get(method, math.inf):
        raise ss.SettingError(
            f"With this family and {censored:,} censoring times, that would be too slow. With so "
            "much data, the exact posterior gives nearly the same answer."
        )
    if method == "mcmc":
        return ss.mcmc(model, prior, **chain_options(model.samples, seed))  # type: ignore[arg-type]
    return ss.lindley(model, prior) if method == "lindley" else ss.e_bayes(model)


def _nonparametric(model: AnyModel) -> Nonparametric:
    if isinstance(model, ss.IndependentPair) and max(model.loads, model.parts) > 1:
        raise ss.SettingError("The nonparametric estimate is for one load on one part.")
    try:
        return ss.nonparametric(model)
    except ss.DataError:
        samples = model.samples.values()
        if all(sample.is_complete for sample in samples):
            raise
        kind = "records" if any(sample.is_records for sample in samples) else "censored"
        raise ss.DataError(
            f"The nonparametric estimate needs complete samples, and these are {kind}."
        ) from None


def estimate_of(result: Fit | BayesResult | Nonparametric, level: float, loss: Loss) -> Estimate:
    """The result's numbers, with whatever it warned of while it computed them."""
    interval = failure_interval = error = None
    with warnings.catch_warnings(record=True, action="always", category=ss.SsrelWarning) as caught:
        if isinstance(result, BayesResult):
            value = float(result.estimate(loss))
            # Any other loss is defined on R, so it has no estimate of 1 - R but this.
            failure = float(result.failure_chance) if loss == ss.Squared() else max(1 - value, 0)
            if not (0 <= value <= 1 + 1e-12 and failure >= 0):
                raise ss.DataError(
                    f"It gives {value:.4g} for R and {failure:.4g} for 1 − R, which are no "
                    "probabilities: the data are too few."
                )
        else:
            value, failure = float(result.value), float(result.failure_chance)
            error = float(result.standard_error())
        if isinstance(result, Fit | SampledPosterior | Nonparametric):
            interval, failure_interval = result.interval(level), result.failure_interval(level)
    said = [plain(each.message) for each in caught if each.category is ss.SsrelWarning]
    if interval and not all(map(math.isfinite, interval)):
        interval = failure_interval = None
        said.append("No interval could be computed from these data.")
    known = error if error is not None and math.isfinite(error) else None
    shortfall = " ".join(map(plain, interval.warnings)) if interval else ""
    others = tuple(text for text in dict.fromkeys(said) if text != shortfall)
    return Estimate(min(value, 1.0), failure, interval, failure_interval, known, others, shortfall)


def credible_bound(posterior: SampledPosterior, level: float) -> Bound:
    """The value that R exceeds with this posterior probability."""
    between, end = two_sided(level)
    value = list(posterior.interval(between))[end]
    failure_chance = list(posterior.failure_interval(between))[1 - end]
    return Bound(value, failure_chance, "posterior quantile")


def two_sided(level: float) -> tuple[float, int]:
    """The level of the equal-tailed interval that ends at a one-sided bound, and which end."""
    return max(round(abs(2 * level - 1), 15), 1e-9), int(level < 0.5)
