"""A report as the lab shows it. Every name passes through the readout's escaping."""

import base64
from collections.abc import Mapping, Sequence
from html import escape

from ssrel_edu.lessons.own_data import figures
from ssrel_edu.lessons.own_data.sources import Source
from ssrel_edu.plots import show
from ssrel_edu.report.cautions import cautions
from ssrel_edu.report.formats import as_csv, describe_fit
from ssrel_edu.report.results import METHODS, Findings, chance, span, spoken
from ssrel_edu.report.settings import FAMILY_NAMES
from ssrel_edu.widgets.readout import Html, as_html, inline, note, rows, table

_MOST_SAMPLES = 20
_MOST_WARNINGS = 8
_MOST_SCRIPT = 20_000  # characters shown; the download is whole
_INTERVALS = {"mle": "confidence", "nonparametric": "confidence", "lindley": ""}


def what_was_read(source: Source, roles: Mapping[str, str]) -> Html:
    role_of = {label: spoken(role) for role, label in roles.items()}
    others = [label for label in source.samples if label not in role_of]
    body = []
    for label in [*role_of, *others][:_MOST_SAMPLES]:
        sample = source.samples[label]
        extremes = [f"{value:.6g}" for value in (sample.times.min(), sample.times.max())]
        body.append([label, role_of.get(label), sample.n_failures, sample.n_censored, *extremes])
    hidden = len(source.samples) - len(body)
    return as_html(
        [
            *map(note, source.warnings[:_MOST_WARNINGS]),
            table(["Sample", "Role", "Failures", "Censored", "Smallest", "Largest"], body),
            _small([f"The file has {hidden:,} more samples."] * (hidden > 0) + [*source.notes]),
        ]
    )


def headline(report: Findings) -> Html:
    mle = report.estimates["mle"]
    return rows(
        {
            f"R = {report.event}": chance(mle.value),
            f"{report.level} confidence interval": span(mle.interval),
            "Chance of failure, 1 − R": chance(1 - mle.value),
            "Model": report.model,
        }
    )


def answer(report: Findings) -> Html:
    count = len(list(cautions(report)))
    warnings = "the warning" if count == 1 else f"the {count} warnings"
    return as_html([headline(report), note(f"Read {warnings} in step 2.") if count else None])


def families(report: Findings) -> Html:
    picture = show(
        lambda axes: figures.draw_fits(axes, report),
        alt="Each sample's data, with the curve that each family fits to it.",
        axes=len(report.samples),
        height=2.6,
    )
    ranking = [
        [
            FAMILY_NAMES[fit.family] + " (chosen)" * (fit.family == report.settings.family),
            f"{fit.log_likelihood:,.2f}",
            f"{fit.aic:,.1f}",
            f"{fit.aic - report.ranking[0].aic:,.1f}",
            chance(fit.value),
        ]
        for fit in report.ranking
    ]
    checks = [
        [f"{spoken(role)}: {fit.name}", fit.used.n_failures, fit.used.n_censored]
        + [None if x is None else f"{x:.3f}" for x in (fit.ks, fit.p_value)]
        for role, fit in report.samples.items()
    ]
    ranked = {fit.family for fit in report.ranking}
    absent = [f"The {n} family has no maximum." for k, n in FAMILY_NAMES.items() if k not in ranked]
    counted = "Records" if report.settings.design == "records" else "Failures"
    return as_html(
        [
            headline(report),
            *map(note, cautions(report)),
            Html(picture.html),
            table(["Family, best first", "log L", "AIC", "Above the best", "R"], ranking),
            table(
                ["Each sample fitted alone", counted, "Censored", "KS distance", "p-value"], checks
            ),
            _small([*describe_fit(report), *absent]),
        ]
    )


def estimates(report: Findings) -> Html:
    shown_above = set(cautions(report))
    picture = show(
        lambda axes: figures.draw_estimates(axes, report),
        alt="The fitted densities, and each estimate of R with its interval.",
        axes=[2, 3],
        height=2.7,
    )
    body = [
        [METHODS[method], chance(e.value), span(e.interval), _INTERVALS.get(method, "credible")]
        for method, e in report.estimates.items()
    ]
    return as_html(
        [
            *(note(warning) for warning in report.warnings if warning not in shown_above),
            Html(picture.html),
            table(["Method", "R", f"{report.level} interval", "Kind"], body),
        ]
    )


def downloads(report: Findings, source: Source) -> Html:
    python = source.python(report)
    links = (
        # The byte-order mark tells Excel that the file is UTF-8.
        _link("Results (CSV)", "reliability.csv", "text/csv", as_csv(report).encode("utf-8-sig"))
        + _link("Figure (PNG)", "reliability.png", "image/png", figures.as_png(report))
        + _link("Script (Python)", "reliability_script.py", "text/x-python", python.encode())
    )
    shown = python if len(python) <= _MOST_SCRIPT else python[:_MOST_SCRIPT] + "\n…"
    return Html(
        f'<div class="ssrel-downloads">{links}</div><pre tabindex="0">{escape(shown)}</pre>'
    )


def _link(text: str, name: str, kind: str, content: bytes) -> str:
    encoded = base64.b64encode(content).decode()
    return f'<a download="{name}" href="data:{kind};base64,{encoded}">{text}</a>'


def _small(sentences: Sequence[str]) -> Html:
    return Html(f'<p class="ssrel-small">{inline(" ".join(sentences))}</p>')
