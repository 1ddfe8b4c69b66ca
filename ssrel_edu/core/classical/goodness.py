"""How well a family fits one sample."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..checks import whole
from ..errors import DataError
from ..lifetimes.distributions import Distribution
from ..lifetimes.empirical import Sets, product_limit, turnbull
from ..lifetimes.intake import Data, as_sample
from ..lifetimes.samples import Sample, Spans
from ..models.independent import AnyFamily, IndependentSamples
from ..models.independent.slots import to_fit
from ..numerics import Array, Seed, quiet
from ..results import Result
from .bootstrap import refits, share_as_large
from .maximum import Maximum
from .mle import fit_at
from .pair_maximum import PairMaximum


@dataclass(frozen=True, repr=False, eq=False)
class KaplanMeier(Result):
    """The estimated survival just after each distinct time, censoring times included."""

    times: Array
    survival: Array

    def _summary(self) -> dict[str, object]:
        return dict(vars(self))


def kaplan_meier(sample: Data) -> KaplanMeier:
    """The survival curve with no family. For a complete sample, one minus the empirical CDF.

    Parameters
    ----------
    sample
        With left or interval censoring the curve is Turnbull's. It is then known at the ends of
        the intervals only: the data do not say where it falls between two of them.

    Returns
    -------
    KaplanMeier
        It has `times`, and `survival` just after each.

    References
    ----------
    Kaplan & Meier (1958), JASA 53, 457. Turnbull (1976), JRSS B 38, 290.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> ss.kaplan_meier(ss.Sample([1, 2, 3, 4], failed=[1, 0, 1, 1])).survival.tolist()
    [0.75, 0.75, 0.375, 0.0]
    """
    data = as_sample(sample)
    if data.is_records or data.times.ndim > 1:
        raise DataError("A Kaplan-Meier curve needs one sample of units, not records or a batch.")
    if data.lower is not None:
        times, _, failed, _ = turnbull(Sets.of(data.spans))
        return KaplanMeier(times, 1 - failed)
    _, times, failures, leaving = data.spans
    return KaplanMeier(times, product_limit(failures, leaving))


@dataclass(frozen=True, repr=False, eq=False)
class Goodness(Result):
    """Distances and information criteria; smaller is better. None marks what does not apply.

    `ks_p_value` takes the parameters as known, so it is optimistic: it passes poor fits too
    easily. `ks_bootstrap_p_value` allows for their being fitted, and for censoring.
    """

    ks: float | None
    ks_p_value: float | None
    ks_bootstrap_p_value: float | None
    cramer_von_mises: float | None
    log_likelihood: float
    aic: float
    aicc: float | None
    bic: float
    hqic: float | None
    parameters: dict[str, float]  # "theta", "mean" or "mu", and the shape if it was estimated
    standard_errors: dict[str, float | None]
    distribution: Distribution
    warnings: tuple[str, ...]

    def _summary(self) -> dict[str, object]:
        numbers = {name: value for name, value in vars(self).items() if isinstance(value, float)}
        renamed = {"ks_p_value": "ks_p_value (optimistic: fitted parameters)"}
        return {renamed.get(name, name): value for name, value in numbers.items()}


def goodness_of_fit(
    family: AnyFamily, sample: Data, *, bootstrap: int = 0, rng: Seed = None
) -> Goodness:
    """Fit a family to one sample, and measure the fit.

    Parameters
    ----------
    family
        Such as `Weibull()` or `Normal()`.
    sample
        With censoring, the distances are from the `kaplan_meier` curve, where that is known.
    bootstrap, rng
        How many simulated samples to refit for the Kolmogorov-Smirnov test, and their seed.

    Returns
    -------
    Goodness
        It has `ks`, `ks_p_value`, `ks_bootstrap_p_value`, `cramer_von_mises`, `log_likelihood`,
        `aic`, `aicc`, `bic`, `hqic`, `parameters`, `standard_errors` and `distribution`.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> fibres = ss.datasets.jute_fibre()["10 mm"]
    >>> [round(ss.goodness_of_fit(f, fibres).aic, 1) for f in (ss.Weibull(), ss.Normal())]
    [409.3, 415.0]
    """
    model = IndependentSamples({"theta": to_fit("given", family, as_sample(sample))})
    if model.batch:
        raise DataError("Goodness of fit is for one sample, not a batch.")
    data, bootstrap = model.samples["theta"], whole("bootstrap", bootstrap, 0)
    maximum = PairMaximum(model)
    fit = fit_at(maximum)
    n, k, deviance = data.n_failures + data.n_censored, len(fit.parameters), -2 * fit.log_likelihood
    ks = p_value = bootstrap_p_value = cramer_von_mises = None
    if not data.is_records:
        ks = float(_largest_gap(maximum))
        if data.lower is None:
            cramer_von_mises = _squared_gap(data, fit.distributions["theta"])
        if bootstrap:
            simulated = [_largest_gap(f) for f in refits(maximum, bootstrap, rng)]
            bootstrap_p_value = share_as_large(simulated, ks)
    if data.is_complete:
        from scipy.stats import kstwo  # slow to import

        p_value = float(kstwo.sf(ks, n))
    names = {name.removeprefix("theta_"): name for name in model.names}
    return Goodness(
        ks,
        p_value,
        bootstrap_p_value,
        cramer_von_mises,
        fit.log_likelihood,
        aic=deviance + 2 * k,
        aicc=deviance + 2 * k * n / (n - k - 1) if n > k + 1 else None,
        bic=float(deviance + k * np.log(n)),
        hqic=float(deviance + 2 * k * np.log(np.log(n))) if n > 2 else None,
        parameters={short: fit.estimate(target=name) for short, name in names.items()},
        standard_errors={
            short: None if maximum.logs[name] == -np.inf else fit.standard_error(name)
            for short, name in names.items()
        },
        distribution=fit.distributions["theta"],
        warnings=fit.warnings,
    )


@quiet
def _largest_gap(maximum: Maximum | PairMaximum) -> Array:
    """Kolmogorov's distance between the fitted and the empirical distribution function."""
    sample = maximum.model.samples["theta"]
    member = maximum.model.members({n: v[..., None] for n, v in maximum.logs.items()})["theta"]
    if sample.lower is not None:
        gaps = np.empty(maximum.model.batch)
        for i in np.ndindex(gaps.shape):
            times, before, after, _ = turnbull(Sets.of(Spans(*(p[i] for p in sample.spans))))
            fitted = member.mapped(lambda part, i=i: part[i]).cdf(times)  # type: ignore[misc]
            gaps[i] = np.maximum(np.abs(fitted - before), np.abs(fitted - after)).max()
        return gaps
    _, times, failures, leaving = sample.spans
    after = 1 - product_limit(failures, leaving)
    half_step = np.diff(after, axis=-1, prepend=0) / 2
    # Simulated values are never tied: a row of several stands for values on both sides of it.
    reach = half_step / np.maximum(failures, 1) if maximum.model.batch else half_step
    return np.asarray((np.abs(member.cdf(times) - after + half_step) + reach).max(axis=-1))


def _squared_gap(sample: Sample, member: Distribution) -> float:
    """Cramér and von Mises's distance: n times the integral of the squared gap."""
    _, times, failures, leaving = sample.spans
    fitted, after = np.atleast_1d(member.cdf(times)), 1 - product_limit(failures, leaving)
    before, start = np.r_[0, after[:-1]], np.r_[0, fitted[:-1]]
    squared = ((fitted - before) ** 3 - (start - before) ** 3).sum() / 3
    return float(leaving.sum() * (squared + (after[-1] == 1) * (1 - fitted[-1]) ** 3 / 3))
