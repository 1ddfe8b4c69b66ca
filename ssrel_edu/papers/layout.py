"""A report as HTML: a verdict for each column first, then the controls and the cells on request."""

from collections import Counter
from collections.abc import Sequence
from html import escape
from importlib.resources import files

from ssrel_edu.papers.cells import cell_table, other_fields
from ssrel_edu.papers.columns import Column
from ssrel_edu.papers.paper import Paper, Table
from ssrel_edu.papers.printed import FIELDS
from ssrel_edu.papers.verdicts import ASSUMED, PROVISIONAL, WITHIN, Check, columns_of
from ssrel_edu.papers.wording import COLOURS, column_summary, estimator_names, field_text, word

_KEY = (
    "<div><b>Printed</b> values are in bold, with ours by the correct method, ± the tolerance, and "
    "the verdict. An arrow → gives ours with a departure repeated, and ? marks a guess.</div>"
)


def render(paper: Paper, parts: Sequence[tuple[Table, Sequence[Check], str]]) -> str:
    """Each table with its tally. Those not judged by column show their cells at once."""
    at_once = [check for _, part, _ in parts if not columns_of(part) for check in part]
    notes = _notes(at_once)
    page = [f"<div>{escape(paper.citation)}.</div>", _KEY if at_once else ""]
    if any(PROVISIONAL in check.notes for check in at_once):
        page.append(f"<div><i>{PROVISIONAL}</i></div>")
    for table, checks, summary in parts:
        heading = f"<b>{escape(table.heading)}.</b> {escape(table.title)}."
        heading += _shared_setting(paper, table, checks)
        if columns := columns_of(checks):
            page += [
                f'<div class="heading">{heading}<br>{column_summary(columns)}.</div>',
                _overview(paper, columns),
                _causes(checks, columns),
                _folded("Each column against its controls", _controls(paper, columns)),
                _folded(f"All {summary}", _with_notes(paper, table, checks)),
            ]
        else:
            page.append(f'<div class="heading">{heading}<br>{summary}.{_failures(checks)}</div>')
            page.append(cell_table(paper, table, checks, notes))
    page.append(_footnotes(at_once))
    return f'{_style()}<div class="ssrel-check tex2jax_ignore mathjax_ignore">{"".join(page)}</div>'


def _style() -> str:
    rules = files(__package__).joinpath("layout.css").read_text(encoding="utf-8")
    for verdict, colour in COLOURS.items():
        rules += f"div.ssrel-check .{verdict.replace(' ', '-')} {{--verdict: {colour}}}"
    return f"<style>{rules}</style>"


def _folded(summary: str, body: str) -> str:
    return f"<details><summary>{summary}</summary>{body}</details>"


def _overview(paper: Paper, columns: Sequence[Column]) -> str:
    """Estimators down the side; across the top the targets if there are several, or statistics."""
    names = estimator_names(paper, (column.first for column in columns))
    by_target = len({column.first.target for column in columns}) > 1
    grid: dict[str, dict[str, Column]] = {}
    for column in columns:
        first = column.first
        row = names[first.estimator] + (f", {word(paper, first.statistic)}" if by_target else "")
        grid.setdefault(row, {})[first.target if by_target else first.statistic] = column
    across = list(dict.fromkeys(key for row in grid.values() for key in row))
    head = "".join(f"<th>{escape(word(paper, key))}</th>" for key in across)
    body = "".join(
        f'<tr><th scope="row">{escape(name)}</th>'
        + "".join(_column_cell(row[key]) if key in row else "<td></td>" for key in across)
        + "</tr>"
        for name, row in grid.items()
    )
    return _table(f"<td></td>{head}", body, "Verdicts on the columns")


def _column_cell(column: Column) -> str:
    guess = " ?" if column.departure and column.verdict != "explained" else ""
    name = column.verdict.replace(" ", "-")
    title = escape(column.explanation)
    return f'<td class="column {name}" title="{title}">{column.verdict}{guess}</td>'


def _table(head: str, body: str, label: str) -> str:
    return (
        f'<div class="scroll" tabindex="0" role="region" aria-label="{label}">'
        f'<table class="numbers"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>'
    )


def _causes(checks: Sequence[Check], columns: Sequence[Column]) -> str:
    """A line for each verdict that needs one."""
    explaining, guesses = (
        dict.fromkeys(
            f"“{part.name}”"
            for column in columns
            if column.departure and (column.verdict == "explained") == explains
            for part in column.departure.parts or [column.departure]
        )
        for explains in (True, False)
    )
    contradictions = Counter(c.notes[0] for c in checks if c.verdict == "inconsistent")
    verdicts = {column.verdict for column in columns}
    lines = {
        "Explained": explaining and f"by {', '.join(explaining)}.",
        "Inconsistent": " ".join(f"{text[:-1]} ({n})." for text, n in contradictions.items()),
        "No evidence": "no evidence" in verdicts and "it agrees, but a control agrees as well.",
        "Unchecked": "unchecked" in verdicts and "an input is not given or not legible.",
        "?": guesses and f"marks a fit that does not beat its controls: {', '.join(guesses)}.",
    }
    return "".join(
        f'<div class="note"><b>{name}</b>{" " if name == "?" else ": "}{escape(text)}</div>'
        for name, text in lines.items()
        if isinstance(text, str) and text
    )


def _controls(paper: Paper, columns: Sequence[Column]) -> str:
    names = estimator_names(paper, (column.first for column in columns))
    lines = []
    for column in columns:
        first, p_value = column.first, column.shuffle_p_value
        name = (
            f"{word(paper, first.target)}, {names[first.estimator]}, {word(paper, first.statistic)}"
        )
        counts = [
            f"{column.within} of {column.compared}",
            str(column.within_shifted),
            f"{column.within_shuffled:.1f}",
            "no trend" if p_value is None else f"{p_value:.3f}",
        ]
        lines.append(
            f'<tr><th scope="row">{escape(name)}</th>{_column_cell(column)}'
            + "".join(f"<td>{count if column.compared else '—'}</td>" for count in counts)
            + f'<td class="prose">{escape(column.explanation)}</td></tr>'
        )
    head = (
        "column",
        "verdict",
        "within tolerance",
        "if shifted",
        "if shuffled",
        "shuffle p",
        "why",
    )
    return _table("".join(f"<th>{name}</th>" for name in head), "".join(lines), "Controls")


def _with_notes(paper: Paper, table: Table, checks: Sequence[Check]) -> str:
    cells = cell_table(paper, table, checks, _notes(checks))
    return f"{_KEY}{_failures(checks)}{cells}{_footnotes(checks)}"


def _notes(checks: Sequence[Check]) -> list[str]:
    """The reasons that get a mark. Assumptions touch most cells, so marks would only crowd them."""
    notes = dict.fromkeys(note for check in checks for note in check.notes)
    return [n for n in notes if n not in (WITHIN, PROVISIONAL) and not n.startswith(ASSUMED)]


def _footnotes(checks: Sequence[Check]) -> str:
    marked = (f"[{mark}] {note}" for mark, note in enumerate(_notes(checks), 1))
    assumed = dict.fromkeys(n for check in checks for n in check.notes if n.startswith(ASSUMED))
    return "".join(f'<div class="note">{escape(note)}</div>' for note in (*marked, *assumed))


def _shared_setting(paper: Paper, table: Table, checks: Sequence[Check]) -> str:
    shared = [
        field_text(paper, checks[0].number, field)
        for field, varies in other_fields(table, checks).items()
        if not varies and field not in FIELDS and all(check.number[field] for check in checks)
    ]
    return f" {escape(', '.join(shared))}." if shared and table.rows else ""


def _failures(checks: Sequence[Check]) -> str:
    worst = max(checks, key=lambda check: check.failed / (check.replicates or 1))
    if not worst.failed:
        return ""
    return f" Up to {worst.failed} of {worst.replicates} replicates failed and are left out."
