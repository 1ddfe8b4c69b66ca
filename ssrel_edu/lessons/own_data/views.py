"""A report as the lab shows it. Every name passes through the readout's escaping."""

import base64
from collections.abc import Mapping, Sequence
from html import escape

from matplotlib.axes import Axes

from ssrel_edu.lessons.own_data import figures, sheet
from ssrel_edu.lessons.own_data.sources import Source
from ssrel_edu.plots import show
from ssrel_edu.report import wording
from ssrel_edu.report.formats import as_csv
from ssrel_edu.report.results import Findings
from ssrel_edu.report.settings import FAMILY_NAMES, LIFETIMES
from ssrel_edu.report.wording import chance, risk, spoken
from ssrel_edu.widgets.readout import Html, as_html, inline, note, rows, table

HOW_TO_STATE_A_PRIOR = (
    "In the boxes for the median strength and for SD / mean, give ranges that you were 90% sure "
    "of before this test."
)
_MOST_SAMPLES = 20
_MOST_WARNINGS = 8
_MOST_SCRIPT = 20_000  # characters shown; the download is whole
_ARMS = {"strength": "normal use", "stress": "accelerated"}


def what_was_read(source: Source, roles: Mapping[str, str], two_arms: bool = False) -> Html:
    role_of = {label: _ARMS[role] if two_arms else spoken(role) for role, label in roles.items()}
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
    bound, found = report.bound, report.answer
    at_least, at_most = chance(bound.value).lstrip(">"), risk(bound.failure_chance).lstrip("<")
    return rows(
        {
            f"With {wording.assurance(report)}, R is at least": at_least,
            "and the chance of failure, 1 − R, at most": at_most,
            "Estimate of R": chance(found.value),
            "Estimate of 1 − R": risk(found.failure_chance),
        }
    )


def answer(report: Findings, source: Source) -> Html:
    steps = {
        "2": len(report.cautions) - bool(report.disagreement),
        "3": len(report.method_warnings) - bool(report.prior_warning and not report.chosen.fit),
    }
    further = [
        f"{'the warning' if count == 1 else f'the {count} warnings'} in step {step}"
        for step, count in steps.items()
        if count
    ]
    # The reader's own doubts stand above the counts already.
    before = [note(doubt) for doubt in report.doubts if doubt not in source.warnings]
    before += [note(f"Assumed: {text}", "info") for text in report.assumptions]
    return as_html(
        [
            *before,
            headline(report),
            _small([f"R = {report.event}.", wording.basis(report)]),
            *wording.describe_acceleration(report),
            _rivals(report),
            note(report.disagreement) if report.disagreement else None,
            note(report.prior_warning) if not report.chosen.fit else None,
            note(f"Read {' and '.join(further)}.") if further else None,
        ]
    )


def _rivals(report: Findings) -> Html | None:
    """The chosen family's other form, and the two extremes of the rest. Step 2 has them all."""
    twins = [fit for fit in report.rivals if fit.family == report.chosen.family]
    others = sorted(report.rivals[len(twins) :], key=lambda fit: -fit.failure_chance)
    named = [(fit.label, fit) for fit in twins + others]
    if len(others) > 2:
        named[len(twins) :] = [
            (f"{fit.label} (the {end} of {len(others)} others that fit)", fit)
            for end, fit in (("lowest", others[0]), ("highest", others[-1]))
        ]
    body = [[name, chance(fit.value), risk(fit.failure_chance)] for name, fit in named]
    return table(["Rival model", "R", "1 − R"], body) if body else None


def families(report: Findings) -> Html:
    picture = show(
        lambda axes: figures.draw_fits([axes] if isinstance(axes, Axes) else axes, report),
        alt="Each sample's data, with the curve that each family fits to it.",
        axes=len(report.samples),
        height=2.6,
    )
    checks = [
        [f"{spoken(role)}: {fit.name}", fit.used.n_failures, fit.used.n_censored]
        + [None if x is None else f"{x:.3f}" for x in (fit.ks, fit.p_value)]
        for role, fit in report.samples.items()
    ]
    header, *models = wording.model_table(report)
    counted = "Records" if report.settings.design == "records" else "Failures"
    return as_html(
        [
            headline(report),
            *map(note, report.cautions),
            Html(picture.html),
            table(header, models),
            table(
                ["Each sample fitted alone", counted, "Censored", "KS distance", "p-value"], checks
            ),
            _small([*wording.describe_fit(report), *_unfitted(report)]),
        ]
    )


def _unfitted(report: Findings) -> list[str]:
    tried = LIFETIMES if report.chosen.candidate.is_accelerated else FAMILY_NAMES
    fitted = {fit.family for fit in report.models}
    absent = [FAMILY_NAMES[family] for family in tried if family not in fitted]
    return [f"No fit to these data: {', '.join(absent)}."] if absent and report.chosen.fit else []


def estimates(report: Findings, awaits_ranges: bool = False) -> Html:
    picture = show(
        lambda axes: figures.draw_estimates(axes, report),
        alt="The fitted densities, and each estimate with its interval.",
        axes=[2, 3],
        height=2.7,
    )
    header, *body = wording.method_table(report)
    waiting = f"{HOW_TO_STATE_A_PRIOR} Until then, the vague prior is used."
    starred = any(found.shortfall for found in report.estimates.values())
    return as_html(
        [
            note(waiting, "info") if awaits_ranges else None,
            *map(note, report.method_warnings),
            Html(picture.html),
            table(header, body),
            _small([*[wording.STAR] * starred, *report.left_out]),
        ]
    )


def downloads(report: Findings, source: Source) -> Html:
    python = source.python(report)
    links = (
        # The byte-order mark tells Excel that the file is UTF-8.
        _link("Results (CSV)", "reliability.csv", "text/csv", as_csv(report).encode("utf-8-sig"))
        + _link("Figure (PNG)", "reliability.png", "image/png", sheet.as_png(report))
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
