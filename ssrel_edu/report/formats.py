"""A report as text for a terminal, as JSON and as CSV."""

import csv
import io
import json
import math
import re
import textwrap
from collections.abc import Iterator, Sequence
from typing import TypeVar

from ssrel_edu.report.results import METHODS, Findings, chance, p_text, span, spoken
from ssrel_edu.report.settings import FAMILY_NAMES

_WIDTH = 92

Cell = TypeVar("Cell")


def as_text(report: Findings, notes: Sequence[str] = ()) -> str:
    mle = report.estimates["mle"]
    samples: list[list[str]] = [["Sample", "Name", "Failures", "Censored", "KS", "p-value"]]
    for role, fit in report.samples.items():
        counts = [f"{fit.read.n_failures:,}", f"{fit.read.n_censored:,}"]
        test = ["-" if x is None else f"{x:.3f}" for x in (fit.ks, fit.p_value)]
        samples.append([spoken(role), _printable(fit.name), *counts, *test])
    estimates = [["Method", "R", f"{report.level} interval"]] + [
        [METHODS[method], chance(found.value, 6), span(found.interval)]
        for method, found in report.estimates.items()
    ]
    blocks = [
        _table(samples, left=2),
        _paragraphs([f"Warning: {doubt}" for doubt in report.doubts]),
        f"R = {report.event} = {chance(mle.value, 6)}\n"
        f"{report.level} confidence interval: {span(mle.interval)} "
        f"(maximum likelihood; {report.model})",
        _paragraphs([f"Warning: {warning}" for warning in report.warnings]),
        _table(estimates, left=1),
        _paragraphs([*describe_fit(report), _describe_ranking(report)]),
        _paragraphs([" ".join(notes)]),
    ]
    return "\n\n".join(block for block in blocks if block)


def describe_fit(report: Findings) -> Iterator[str]:
    if report.settings.design == "records":
        counts = (f"{spoken(role)} {fit.used.n_failures}" for role, fit in report.samples.items())
        yield f"Upper records used: {', '.join(counts)}."
    values = (
        f"{spoken(name)}{' θ' * (name in report.samples)} = {value:.6g}"
        for name, value in report.parameters.items()
    )
    yield f"Parameters: {', '.join(values)}."
    yield f"Log-likelihood: {report.log_likelihood:.4f}."
    if report.settings.family == "weibull":
        scales = (
            f"{spoken(role)} {fit.distribution.quantile(-math.expm1(-1)):.6g}"
            for role, fit in report.samples.items()
        )
        yield f"Weibull scales, in the data's unit: {', '.join(scales)}."
    if test := report.shape_test:
        yield f"Test of a common shape: statistic {test.statistic:.3f}, {p_text(test.p_value)}."


def _describe_ranking(report: Findings) -> str:
    gaps = (
        f"{FAMILY_NAMES[fit.family]} +{fit.aic - report.ranking[0].aic:,.1f}"
        for fit in report.ranking
    )
    return f"Families by AIC, best first: {', '.join(gaps)}."


def _printable(name: str) -> str:
    """A terminal would obey the control characters in a name."""
    return "".join(char if char.isprintable() else "?" for char in name[:40])


def _paragraphs(texts: Sequence[str]) -> str:
    wrap = textwrap.TextWrapper(_WIDTH, subsequent_indent="  ", break_on_hyphens=False)
    # An option stays on one line, to be copied.
    glued = (re.sub(r"--[a-z]+ ('[^']*')?", lambda m: m[0].replace(" ", "\0"), t) for t in texts)
    return "\n".join(wrap.fill(text) for text in glued).replace("\0", " ")


def _table(rows: list[list[str]], left: int) -> str:
    """Aligned columns: the first `left` to the left, the rest to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "   ".join(
            cell.ljust(width) if k < left else cell.rjust(width)
            for k, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        for row in rows
    )


def as_json(report: Findings, notes: Sequence[str] = ()) -> str:
    """Strict JSON: a number that floating point cannot hold is null."""
    test, settings = report.shape_test, report.settings
    document = {
        "samples": {
            role: {
                "name": fit.name,
                "failures": fit.read.n_failures,
                "censored": fit.read.n_censored,
                "records": fit.used.n_failures if fit.used.is_records else None,
                "median": fit.median,
                "ks": fit.ks,
                "ks_p_value": fit.p_value,
            }
            for role, fit in report.samples.items()
        },
        "warnings": [*report.doubts, *report.warnings],
        "family": settings.family,
        "separate_shapes": settings.separate_shapes,
        "records": settings.design == "records",
        "level": settings.level,
        "seed": settings.seed,
        "log_likelihood": report.log_likelihood,
        "parameters": report.parameters,
        "estimates": {
            method: {"value": found.value, "interval": found.interval and list(found.interval)}
            | ({"se": found.standard_error} if method in ("mle", "nonparametric") else {})
            for method, found in report.estimates.items()
        },
        "common_shape_test": test and {"statistic": test.statistic, "p_value": test.p_value},
        "families": [
            {"family": fit.family, "aic": fit.aic, "value": fit.value} for fit in report.ranking
        ],
        "notes": list(notes),
    }
    return json.dumps(_finite(document), indent=2, allow_nan=False)


def _finite(value: object) -> object:
    if isinstance(value, dict):
        return {key: _finite(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_finite(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def as_csv(report: Findings) -> str:
    """One row for each estimate, parameter, count, setting and warning."""
    settings = report.settings
    rows: list[list[object]] = [["section", "name", "value", "low", "high"]]
    for role, fit in report.samples.items():
        facts = {
            "name": fit.name,
            "failures used": fit.used.n_failures,
            "censored": fit.used.n_censored,
            "KS distance": fit.ks,
            "KS p-value": fit.p_value,
        }
        rows += [[spoken(role), name, value] for name, value in facts.items()]
    rows += [["warning", "", doubt] for doubt in report.doubts]
    for method, found in report.estimates.items():
        rows.append(["estimate of R", METHODS[method], found.value, *(found.interval or ())])
    rows.append(["fit", "standard error of the MLE", report.estimates["mle"].standard_error])
    rows.append(["fit", "log-likelihood", report.log_likelihood])
    if report.shape_test:
        rows.append(["fit", "p-value of a common shape", report.shape_test.p_value])
    rows += [["parameter", spoken(name), value] for name, value in report.parameters.items()]
    rows += [["AIC", FAMILY_NAMES[fit.family], fit.aic] for fit in report.ranking]
    choices = {
        "R": report.event,
        "model": report.model,
        "design": "; ".join(
            dict.fromkeys(str(fit.used.design or "as recorded") for fit in report.samples.values())
        ),
        "level": settings.level,
        "prior": str(settings.prior or "Jeffreys"),
        "loss": repr(settings.loss),
    }
    rows += [["setting", name, value] for name, value in choices.items()]
    rows += [["warning", "", warning] for warning in report.warnings]
    text = io.StringIO()
    # Quoted, so that a spreadsheet set to semicolons cannot split a formula out of a name.
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    for row in rows:
        writer.writerow([inert(_finite(cell)) for cell in row] + [""] * (5 - len(row)))
    return text.getvalue()


def inert(cell: Cell) -> Cell | str:
    """A spreadsheet would run text that starts like a formula."""
    is_formula = isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if is_formula else cell
