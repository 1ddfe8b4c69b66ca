"""A report as JSON and as CSV."""

import csv
import io
import json
import math
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import TypeVar

from ssrel_edu.report.judgement import Judgement
from ssrel_edu.report.results import METHODS, Estimate, Findings, ModelFit
from ssrel_edu.report.settings import FAMILY_NAMES
from ssrel_edu.report.wording import spoken

Cell = TypeVar("Cell")

_COLUMNS = ["section", "name", "value", "low", "high", "1 - R", "1 - R low", "1 - R high"]


def as_json(report: Findings, notes: Sequence[str] = ()) -> str:
    """Strict JSON: a number that floating point cannot hold is null."""
    test, settings, bound = report.shape_test, report.settings, report.bound
    own = report.chosen.candidate
    document = {
        "samples": {
            role: {
                "name": fit.name,
                "failures": fit.read.n_failures,
                "censored": fit.read.n_censored,
                "left_censored": fit.read.n_left,
                "interval_censored": fit.read.n_interval,
                "records": fit.used.n_failures if fit.used.is_records else None,
                "median": fit.median,
                "ks": fit.ks,
                "ks_p_value": fit.p_value,
            }
            for role, fit in report.samples.items()
        },
        "fixed": report.fixed,
        "warnings": [*report.doubts, *report.assumptions, *report.warnings],
        "lower_bound": {
            "value": bound.value,
            "failure_chance": bound.failure_chance,
            "level": settings.level,
            "method": bound.method,
        },
        "estimates": {
            method: _chances(found)
            | {
                "interval": found.interval and list(found.interval),
                "failure_interval": found.failure_interval and list(found.failure_interval),
            }
            | ({"se": found.standard_error} if method in ("mle", "nonparametric") else {})
            for method, found in report.estimates.items()
        },
        "models": [
            {"model": fit.label, "chosen": fit is report.chosen, "aic": fit.aic} | _chances(fit)
            for fit in report.models
        ],
        "event": report.event,
        "family": own.family,
        "stress_family": own.stress_family,
        "separate_shapes": report.separate_shapes,
        "records": settings.design == "records",
        "loads": own.loads,
        "parts": own.parts,
        "needed": own.needed or own.parts,
        "test": settings.test,
        "tau": own.tau,
        "prior": asdict(settings.prior) if isinstance(settings.prior, Judgement) else None,
        "level": settings.level,
        "seed": settings.seed,
        "log_likelihood": report.log_likelihood,
        "parameters": report.parameters,
        "acceleration": _acceleration(report),
        "common_shape_test": test and {"statistic": test.statistic, "p_value": test.p_value},
        "families": [
            {"family": fit.family, "aic": fit.aic} | _chances(fit) for fit in report.ranking
        ],
        "notes": list(notes),
    }
    return json.dumps(_finite(document), indent=2, allow_nan=False)


def _chances(found: Estimate | ModelFit) -> dict[str, object]:
    return {"value": found.value, "failure_chance": found.failure_chance}


def _acceleration(report: Findings) -> dict[str, object] | None:
    if not (found := report.acceleration):
        return None
    without_step = found.without_step and _chances(found.without_step)
    return {"factor": found.factor, "interval": list(found.interval), "without_step": without_step}


def _finite(value: object) -> object:
    if isinstance(value, dict):
        return {key: _finite(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_finite(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def as_csv(report: Findings) -> str:
    """One row for each count, estimate, model, parameter, setting and warning."""
    rows = [_COLUMNS, *_data_rows(report), *_answer_rows(report), *_fit_rows(report)]
    text = io.StringIO()
    # Quoted, so that a spreadsheet set to semicolons cannot split a formula out of a name.
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    for row in rows:
        writer.writerow([inert(_finite(cell)) for cell in row] + [""] * (len(_COLUMNS) - len(row)))
    return text.getvalue()


def _data_rows(report: Findings) -> Iterator[Sequence[object]]:
    for role, fit in report.samples.items():
        facts = {
            "name": fit.name,
            "failures used": fit.used.n_failures,
            "of which known only to an interval": fit.used.n_left + fit.used.n_interval,
            "censored": fit.used.n_censored,
            "KS distance": fit.ks,
            "KS p-value": fit.p_value,
        }
        yield from ([spoken(role), name, value] for name, value in facts.items())
    yield from ([spoken(role), "fixed at", value] for role, value in report.fixed.items())
    yield from (["warning", "", doubt] for doubt in report.doubts)
    yield from (["assumed", "", assumption] for assumption in report.assumptions)


def _answer_rows(report: Findings) -> Iterator[Sequence[object]]:
    bound = report.bound
    yield ["lower bound on R", bound.method, bound.value, "", "", bound.failure_chance]
    for method, found in report.estimates.items():
        holds = [found.value, *(found.interval or ("", ""))]
        fails = [found.failure_chance, *(found.failure_interval or ())]
        yield ["estimate of R", METHODS[method], *holds, *fails]
    for fit in report.models:
        yield ["R under each model", fit.label, fit.value, "", "", fit.failure_chance]
    if factor := report.acceleration:
        yield ["acceleration", "factor", factor.factor, *factor.interval]
        if use := factor.without_step:
            yield ["acceleration", "R with no step", use.value, "", "", use.failure_chance]
    yield from (["warning", "", warning] for warning in report.warnings)


def _fit_rows(report: Findings) -> Iterator[Sequence[object]]:
    settings = report.settings
    if report.chosen.fit:
        yield ["fit", "standard error of the MLE", report.answer.standard_error]
        yield ["fit", "log-likelihood", report.log_likelihood]
        for fit in report.models:
            yield ["AIC", FAMILY_NAMES[fit.family] if fit in report.ranking else fit.label, fit.aic]
    if report.shape_test:
        yield ["fit", "p-value of a common shape", report.shape_test.p_value]
    yield from (["parameter", spoken(name), value] for name, value in report.parameters.items())
    choices = {
        "R": report.event,
        "model": report.model,
        "design": "; ".join(
            dict.fromkeys(str(fit.used.design or "as recorded") for fit in report.samples.values())
        ),
        "level": settings.level,
        "prior": str(settings.prior or "default"),
        "loss": repr(settings.loss),
    }
    yield from (["setting", name, value] for name, value in choices.items())


def inert(cell: Cell) -> Cell | str:
    """A spreadsheet would run text that starts like a formula."""
    is_formula = isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if is_formula else cell
