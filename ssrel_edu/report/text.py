"""A report as text for a terminal."""

import re
import textwrap
from collections.abc import Sequence

from ssrel_edu.report import wording
from ssrel_edu.report.results import Findings
from ssrel_edu.report.wording import spoken

_WIDTH = 92


def as_text(report: Findings, notes: Sequence[str] = ()) -> str:
    """The data and any doubt about them, then the answer, then the reasons to doubt that."""
    before = [f"Warning: {doubt}" for doubt in report.doubts]
    before += [f"Assumed: {assumption}" for assumption in report.assumptions]
    starred = any(found.shortfall for found in report.estimates.values())
    blocks = [
        _table(_samples(report), left=2),
        _paragraphs(before),
        _answer(report),
        _paragraphs([f"Warning: {text}" for text in (*report.cautions, *report.method_warnings)]),
        _table(wording.model_table(report, 6), left=1),
        _table(wording.method_table(report, 6), left=1),
        _paragraphs([wording.STAR] * starred + [*report.left_out]),
        _paragraphs(list(wording.describe_fit(report))),
        _paragraphs([" ".join(notes)]),
    ]
    return "\n\n".join(block for block in blocks if block)


def _samples(report: Findings) -> list[list[str]]:
    inexact = any(fit.read.lower is not None for fit in report.samples.values())
    rows = [["Sample", "Name", "Failures", *["(inexact)"] * inexact, "Censored", "KS", "p-value"]]
    for role, fit in report.samples.items():
        read = fit.read
        counts = [read.n_failures, *[read.n_left + read.n_interval] * inexact, read.n_censored]
        test = ["-" if x is None else f"{x:.3f}" for x in (fit.ks, fit.p_value)]
        rows.append([spoken(role), _printable(fit.name), *(f"{n:,}" for n in counts), *test])
    for role, value in report.fixed.items():
        rows.append([spoken(role), f"fixed at {value:.10g}", *["-"] * (len(rows[0]) - 2)])
    return rows


def _answer(report: Findings) -> str:
    answer = report.answer
    kind = "confidence" if report.chosen.fit else "credible"
    lines = [
        f"Lower bound: {wording.bound_text(report, report.bound, 6)}",
        f"R = {report.event} {wording.equals(answer, 6)}",
        f"{report.level} {kind} interval: {wording.span(answer.interval)} "
        f"(1 − R: {wording.risk_span(answer.failure_interval)})",
        _paragraphs([wording.basis(report), *wording.describe_acceleration(report)]),
    ]
    return "\n".join(lines)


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
