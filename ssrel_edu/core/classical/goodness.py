"""How well a family fits one sample."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..checks import whole
from ..errors import DataError
from ..lifetimes.distributions import Distribution
from ..lifetimes.empirical import Sets, product_limit, turnbull
from ..lifetimes.families import Family
from ..lifetimes.intake import as_lifetimes, as_sample
from ..models.common_shape import CommonShape
from ..numerics import Array, Seed, quiet
from ..results import Result
from .bootstrap import refits, share_as_large
from .maximum import Maximum
from .mle import Fit, fit_at


@dataclass(frozen=True, repr=False, eq=False)
class KaplanMeier(Result):
    """The estimated survival just after each distinct time, censoring times included."""

    times: Array
    survival: Array

    def _summary(self) -> dict[str, Any]:
        return dict(vars(self))


def kaplan_meier(sample: Any) -> KaplanMeier:
    """The product-limit curve. For a complete sample it is one minus the empirical CDF."""
    data = as_sample(sample, "given")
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
    parameters: dict[str, float]  # "theta", and the shape if it was estimated
    standard_errors: dict[str, float | None]
    distribution: Distribution
    warnings: tuple[str, ...]

    def _summary(self) -> dict[str, Any]:
        numbers = {name: value for name, value in vars(self).items() if isinstance(value, float)}
        renamed = {"ks_p_value": "ks_p_value (optimistic: fitted parameters)"}
        return {renamed.get(name, name): value for name, value in numbers.items()}


def goodness_of_fit(
    family: Family, sample: Any, *, bootstrap: int = 0, rng: Seed = None
) -> Goodness:
    """Fit a family to one sample and measure the fit, with `bootstrap` refits for the KS test.

    With censoring the distances are from the Kaplan-Meier curve, up to the last time seen.
    """
    data = as_lifetimes(sample)
    if data.times.ndim > 1:
        raise DataError("Goodness of fit is for one sample, not a batch.")
    bootstrap = whole("bootstrap", bootstrap, 0)
    maximum = Maximum(CommonShape(family, {"theta": data}))
    fit = fit_at(maximum)
    n, k, deviance = data.n_failures + data.n_censored, len(fit.parameters), -2 * fit.log_likelihood
    ks = p_value = bootstrap_p_value = cramer_von_mises = None
    if not data.is_records:
        ks, cramer_von_mises = map(float, _distances(maximum))
        if bootstrap:
            simulated = [_distances(f)[0] for f in refits(maximum, bootstrap, rng)]
            bootstrap_p_value = share_as_large(simulated, ks)
    if data.is_complete:
        from scipy.stats import kstwo  # slow to import

        p_value = float(kstwo.sf(ks, n))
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
        parameters=fit.parameters,
        standard_errors=_standard_errors(fit, maximum),
        distribution=fit.distributions["theta"],
        warnings=fit.warnings,
    )


def _standard_errors(fit: Fit, maximum: Maximum) -> dict[str, float | None]:
    held = fit.model.shared if maximum.on_boundary else None
    return {name: None if name == held else fit.standard_error(name) for name in fit.model.names}


@quiet
def _distances(maximum: Maximum) -> tuple[Array, Array]:
    """The largest gap between fitted and empirical CDF, and n times its integrated square."""
    log_times, failures, leaving = maximum.model.samples["theta"].rows
    member = maximum.model.members({n: v[..., None] for n, v in maximum.logs.items()})["theta"]
    fitted = -np.expm1(-np.exp(member.log_cumulative(log_times)))
    after = 1 - product_limit(failures, leaving)
    before, start = (np.insert(part[..., :-1], 0, 0, axis=-1) for part in (after, fitted))
    largest = np.maximum(np.abs(fitted - before), np.abs(fitted - after)).max(axis=-1)
    squared = ((fitted - before) ** 3 - (start - before) ** 3).sum(axis=-1) / 3
    last_step = np.where(after[..., -1] == 1, (1 - fitted[..., -1]) ** 3 / 3, 0)
    return largest, leaving.sum(axis=-1) * (squared + last_step)
