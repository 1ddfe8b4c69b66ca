"""Numbers and findings in words, the same in a terminal, in the lab and in its downloads."""

import math
from collections.abc import Iterator

import ssrel_edu as ss
from ssrel_edu.core.errors import Message
from ssrel_edu.report.results import METHODS, Bound, Estimate, Findings, ModelFit

_MOST_NINES = 12
LEAST_RISK = 1.01e-300  # the quadrature stops at 1e-300
STAR = "* Here this interval is known to fall short of its level."


def plain(said: object) -> str:
    """An error or a warning, without the remedy that only a programmer can follow."""
    text = said.args[0] if isinstance(said, Exception) and len(said.args) == 1 else said
    return text.plain if isinstance(text, Message) else str(text)


def spoken(role: str) -> str:
    return role.replace("_", " ")


def counts_of(sample: ss.Sample) -> str:
    inexact = sample.n_left + sample.n_interval
    within = f" ({inexact:,} known only to an interval)" if inexact else ""
    return f"{sample.n_failures:,} failed{within}, {sample.n_censored:,} censored"


def chance(value: float, decimals: int = 4) -> str:
    """R, with enough digits to show how far it is from 0 or from 1. It is never written as 1."""
    if value > 1 - 10**-_MOST_NINES:
        return f">0.{'9' * _MOST_NINES}"
    if not value >= 1e-4:
        return f"{value:.2e}" if value else "0"
    return f"{value:.{max(decimals, 1 - math.floor(math.log10(min(value, 1 - value))))}f}"


def risk(value: float) -> str:
    """1 - R, to three digits."""
    if value < LEAST_RISK:
        return "<1e-300"
    return chance(value) if value >= 0.1 else f"{value:#.3g}" if value >= 1e-3 else f"{value:.2e}"


def span(interval: ss.Interval | None) -> str:
    if interval is None:
        return "none"
    if chance(interval.low).startswith(">"):
        return chance(interval.low)
    if interval.high == 1:
        return f"{chance(interval.low)} or more"
    return f"{chance(interval.low)} to {chance(interval.high)}"


def risk_span(interval: ss.Interval | None) -> str:
    if interval is None:
        return "none"
    if interval.low < LEAST_RISK:
        return f"{risk(interval.high)} or less"
    return f"{risk(interval.low)} to {risk(interval.high)}"


def p_text(p_value: float) -> str:
    return f"p = {p_value:.2g}" if p_value >= 1e-12 else "p < 1e-12"


def assurance(report: Findings) -> str:
    return f"{report.level} {'confidence' if report.chosen.fit else 'posterior probability'}"


def bound_text(report: Findings, bound: Bound, decimals: int = 4) -> str:
    at_least = chance(bound.value, decimals).removeprefix(">")
    at_most = risk(bound.failure_chance).removeprefix("<")
    return f"with {assurance(report)}, R is at least {at_least} (1 − R at most {at_most})"


def equals(found: Estimate | ModelFit, decimals: int = 4) -> str:
    """What follows "R", as in "= 0.9972 (1 − R = 0.00277)"."""
    text = f"= {chance(found.value, decimals)} (1 − R = {risk(found.failure_chance)})"
    return text.replace("= >", "> ").replace("= <", "< ")


def basis(report: Findings) -> str:
    method = "maximum likelihood" if report.chosen.fit else "posterior mean"
    if not report.chosen.fit and report.settings.loss != ss.Squared():
        method = "Bayes, under the chosen loss"
    return f"Model: {report.model}. Estimate: {method}. Bound: one-sided, {report.bound.method}."


def method_table(report: Findings, decimals: int = 4) -> list[list[str]]:
    """A header, and a row for each method. A star marks an interval that falls short."""
    rows = [["Method", "R", "1 − R", f"{report.level} interval for R", "for 1 − R"]]
    for method, found in report.estimates.items():
        values = [chance(found.value, decimals), risk(found.failure_chance)]
        if method == "nonparametric" and not found.failure_chance:
            values = ["all held", "none seen"]
        name = METHODS[method] + " *" * bool(found.shortfall)
        rows.append([name, *values, span(found.interval), risk_span(found.failure_interval)])
    return rows


def model_table(report: Findings, decimals: int = 4) -> list[list[str]]:
    """A header, and a row for the chosen model and for each of its rivals."""
    ranked = report.chosen.fit is not None
    rows = [["Model, best fit first" if ranked else "Model, with the same prior", "R", "1 − R"]]
    rows[0] += ["AIC above best"] * ranked
    for fit in report.models:
        name = fit.label + " (chosen)" * (fit is report.chosen)
        gap = [f"{report.aic_gap(fit):,.1f}"] if ranked else []
        rows.append([name, chance(fit.value, decimals), risk(fit.failure_chance), *gap])
    return rows


def describe_rivals(report: Findings) -> str:
    each = (f"{fit.label}: R {equals(fit)}" for fit in report.rivals)
    return f"Rival models. {'; '.join(each)}." if report.rivals else ""


def describe_fit(report: Findings) -> Iterator[str]:
    if report.settings.design == "records":
        counts = (f"{spoken(role)} {fit.used.n_failures}" for role, fit in report.samples.items())
        yield f"Upper records used: {', '.join(counts)}."
    if report.chosen.fit is None:
        return
    values = (
        f"{spoken(name)}{' θ' * (name in report.samples)} = {value:.6g}"
        for name, value in report.parameters.items()
    )
    yield f"Parameters: {', '.join(values)}."
    yield f"Log-likelihood: {report.log_likelihood:.4f}."
    scales = [
        f"{spoken(role)} {fit.distribution.quantile(-math.expm1(-1)):.6g}"
        for role, fit in report.samples.items()
        if fit.family == "weibull" and fit.distribution and not report.chosen.candidate.tau
    ]
    if scales:
        yield f"Weibull scales, in the data's unit: {', '.join(scales)}."
    if test := report.shape_test:
        yield f"Test of a common shape: statistic {test.statistic:.3f}, {p_text(test.p_value)}."


def describe_acceleration(report: Findings) -> Iterator[str]:
    if not (found := report.acceleration):
        return
    low, high = found.interval
    yield (
        f"Acceleration factor: {found.factor:.4g}, with the {report.level} confidence interval "
        f"{low:.4g} to {high:.4g}."
    )
    if found.without_step:
        yield (
            "The bound and R are for the test as run, with the step. In normal use, with no step, "
            f"the estimate is R {equals(found.without_step)}."
        )
