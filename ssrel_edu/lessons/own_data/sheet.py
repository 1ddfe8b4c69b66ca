"""One picture that stands alone: the counts, the answer, its rivals, the fit and the warnings."""

import io
import textwrap
from collections.abc import Iterable

from matplotlib.figure import Figure

from ssrel_edu import plots
from ssrel_edu.lessons.own_data import figures
from ssrel_edu.report import wording
from ssrel_edu.report.results import Findings

_WIDTH, _LINE, _ROW = 9.0, 0.16, 2.6  # inches: the sheet, a line of text and a row of plots
_CHARACTERS, _MOST_DOUBTS = 136, 4  # in a line; on the sheet


def as_png(report: Findings) -> bytes:
    counts = "; ".join(
        f"{wording.spoken(role)}: {wording.counts_of(fit.used)}"
        for role, fit in report.samples.items()
    )
    # A doubt may quote a user's text, in a script that the font lacks.
    shown = [doubt for doubt in report.doubts[:_MOST_DOUBTS] if figures.can_draw(doubt)]
    more = ["The CSV has further doubts about the data."] * (len(shown) < len(report.doubts))
    doubts = [f"Warning: {doubt}" for doubt in shown + more]
    before = _wrapped([counts, *doubts, *(f"Assumed: {text}" for text in report.assumptions)])
    answer = [
        f"Lower bound: {wording.bound_text(report, report.bound)}",
        f"R = {report.event} {wording.equals(report.answer)}",
    ]
    about = [wording.basis(report), *wording.describe_acceleration(report)]
    after = _wrapped([*about, wording.describe_rivals(report)])
    foot = _wrapped(f"Warning: {text}" for text in (*report.cautions, *report.method_warnings))
    height = _LINE * (len(before) + len(after) + len(foot) + 8) + 2 * _ROW
    with plots.style():
        figure = Figure(figsize=(_WIDTH, height), dpi=150)
        top = _write(figure, 0.15, before) + 0.08
        top = _write(figure, top, answer, size=11, weight="bold") + 0.05
        top = _write(figure, top, after) + 0.15
        upper = figure.subplots(1, 2, gridspec_kw=_row(top, height) | {"wspace": 0.4})
        place = _row(top + _ROW, height) | {"wspace": 0.3}
        lower = figure.subplots(1, len(report.samples), squeeze=False, gridspec_kw=place)[0]
        _write(figure, top + 2 * _ROW + 0.1, foot)
        figures.draw_estimates(list(upper), report)
        figures.draw_fits(list(lower), report, rivals=False)
        for ax in (upper[0], *lower):
            if ax.get_legend_handles_labels()[0]:
                ax.legend(loc="best", fontsize=8)
        saved = io.BytesIO()
        figure.savefig(saved, format="png", pil_kwargs={"compress_level": 3})
    return saved.getvalue()


def _wrapped(paragraphs: Iterable[str]) -> list[str]:
    wrap = textwrap.TextWrapper(_CHARACTERS, subsequent_indent="    ", break_on_hyphens=False).wrap
    return [line for paragraph in paragraphs for line in wrap(paragraph)]


def _write(
    figure: Figure, top: float, lines: list[str], size: float = 8, weight: str = "normal"
) -> float:
    """From `top`, in inches down the sheet. Returns where the text ends."""
    y = 1 - top / figure.get_figheight()
    text = "\n".join(lines).replace("$", r"\$")
    figure.text(0.03, y, text, va="top", size=size, weight=weight, linespacing=1.35)
    return top + len(lines) * _LINE * size / 8


def _row(top: float, height: float) -> dict[str, float]:
    upper, lower = (1 - (top + inches) / height for inches in (0.25, _ROW - 0.5))
    return {"left": 0.08, "right": 0.97, "top": upper, "bottom": lower}
