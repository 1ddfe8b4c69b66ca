"""Every number of a table as HTML, in the paper's layout: printed, ours, tolerance, verdict."""

import math
from collections import defaultdict
from collections.abc import Sequence
from html import escape
from itertools import groupby

from ssrel_edu.papers.paper import Paper, Table
from ssrel_edu.papers.printed import FIELDS, Number
from ssrel_edu.papers.verdicts import Check
from ssrel_edu.papers.wording import field_text, word

SHOWN_DIGITS = 5  # of a computed value, unless the printed number has more
MOST_ROW_LABELS = 5  # with more, the setting gets a line of its own above its rows


def cell_table(paper: Paper, table: Table, checks: Sequence[Check], notes: list[str]) -> str:
    """The cells, in a box that scrolls under its headers. Each cites its place in `notes`."""
    body = _grid(paper, table, checks, notes) if table.rows else _listing(paper, checks, notes)
    return (
        f'<div class="scroll" tabindex="0" role="region" aria-label="{escape(table.heading)}">'
        f'<table class="numbers">{body}</table></div>'
    )


def other_fields(table: Table, checks: Sequence[Check]) -> dict[str, bool]:
    """The fields that do not label rows, and whether each varies among these numbers."""
    settings = dict.fromkeys(name for check in checks for name, _ in check.number.setting)
    fields = [field for field in (*settings, *FIELDS) if field not in table.rows]
    return {f: len({check.number[f] for check in checks} - {""}) > 1 for f in fields}


def _grid(paper: Paper, table: Table, checks: Sequence[Check], notes: list[str]) -> str:
    across = [
        field
        for field, varies in other_fields(table, checks).items()
        if varies or field in ("method", "statistic")
    ]
    # A number with no prior, say, goes on the first prior's line, where papers print it.
    first = {f: next((c.number[f] for c in checks if c.number[f]), "") for f in table.rows}
    cells: dict[tuple[str, ...], dict[tuple[str, ...], list[Check]]] = defaultdict(dict)
    for check in checks:
        row = tuple(check.number[f] or (first[f] if f == "prior" else "") for f in table.rows)
        column = tuple(escape(field_text(paper, check.number, f)) for f in across)
        cells[row].setdefault(column, []).append(check)
    columns = _grouped(list(dict.fromkeys(column for row in cells.values() for column in row)))
    above = len(table.rows) - 1 if len(table.rows) > MOST_ROW_LABELS else 0

    lines = []
    for setting, rows in groupby(cells, key=lambda row: row[:above]):
        if setting:
            text = ", ".join(
                f"{word(paper, f)} = {v}" for f, v in zip(table.rows, setting, strict=False) if v
            )
            span = len(columns) + 1
            lines.append(f'<th class="band" colspan="{span}"><span>{escape(text)}</span></th>')
        for row in rows:
            label = escape(", ".join(word(paper, text) for text in row[above:] if text))
            entries = "".join(_cell(cells[row].get(column, []), notes) for column in columns)
            lines.append(f'<th scope="row">{label}</th>{entries}')
    corner = escape(", ".join(word(paper, field) for field in table.rows[above:]))
    return f"{_head(corner, columns)}<tbody><tr>{'</tr><tr>'.join(lines)}</tr></tbody>"


def _head(corner: str, columns: list[tuple[str, ...]]) -> str:
    lines = []
    for level, words in enumerate(zip(*columns, strict=True)):
        if any(words):
            spans = groupby(column[: level + 1] for column in columns)
            lines.append("".join(f'<th colspan="{len(list(g))}">{k[-1]}</th>' for k, g in spans))
    corner = f'<th class="corner" rowspan="{len(lines)}">{corner}</th>'
    return f"<thead><tr>{corner}{'</tr><tr>'.join(lines)}</tr></thead>"


def _grouped(columns: list[tuple[str, ...]]) -> list[tuple[str, ...]]:
    """Bring together the columns under one heading, otherwise keeping the printed order."""
    seen: dict[tuple[str, ...], int] = {}
    ranks = {
        column: [seen.setdefault(column[: level + 1], len(seen)) for level in range(len(column))]
        for column in columns
    }
    return sorted(columns, key=ranks.__getitem__)


def _listing(paper: Paper, checks: Sequence[Check], notes: list[str]) -> str:
    lines = []
    for check in checks:
        fields = (*FIELDS, *(name for name, _ in check.number.setting))
        name = ", ".join(filter(None, (field_text(paper, check.number, f) for f in fields)))
        lines.append(
            f'<tr><th scope="row">{escape(name)}</th><td>{_printed(check)}</td>'
            f"<td>{_ours(check, ' ')}</td>"
            f"<td {_attributes(check)}>{_verdict(check, notes)}</td></tr>"
        )
    head = "".join(f"<th>{name}</th>" for name in ("number", "printed", "computed", "verdict"))
    return f"<thead><tr>{head}</tr></thead><tbody>{''.join(lines)}</tbody>"


def _cell(checks: list[Check], notes: list[str]) -> str:
    if not checks:
        return "<td></td>"
    entries = (f"{_printed(c)}<br>{_ours(c, '<br>')}<br>{_verdict(c, notes)}" for c in checks)
    return f"<td {_attributes(checks[0])}>{'<hr>'.join(entries)}</td>"


def _attributes(check: Check) -> str:
    return f'class="{check.verdict}" title="{escape(check.reason)}"'


def _printed(check: Check) -> str:
    return f"<b>{escape(check.number.printed)}{'%' if check.number.unit == 'percent' else ''}</b>"


def _ours(check: Check, between: str) -> str:
    """The tolerance follows the value that it surrounds."""
    parts = [_like(check.number, check.computed)]
    if check.repeated is not None:
        parts.append(f"→&nbsp;{_like(check.number, check.repeated)}")
    if check.tolerance is not None:
        parts.append(f'<span class="tolerance">±&nbsp;{float(f"{check.tolerance:.2g}"):g}</span>')
    if check.guess_value is not None:
        parts.append(f"→&nbsp;{_like(check.number, check.guess_value)}?")
    return between.join(parts)


def _like(number: Number, value: float | None) -> str:
    """With the printed number's decimals, unless that leaves under two digits or very many."""
    if value is None:
        return "—"
    if 10.0 ** (1 - number.decimals) <= abs(value) < 1e6 and 0 <= number.decimals <= 8:
        most = max(number.digits, SHOWN_DIGITS) - 1 - math.floor(math.log10(abs(value)))
        return f"{value:.{max(min(number.decimals, most), 0)}f}"
    return f"{value:.3g}"


def _verdict(check: Check, notes: list[str]) -> str:
    marks = ",".join(str(mark) for mark, note in enumerate(notes, 1) if note in check.notes)
    return f"<small>{check.verdict}{' (weak)' if check.weak else ''}<wbr><sup>{marks}</sup></small>"
