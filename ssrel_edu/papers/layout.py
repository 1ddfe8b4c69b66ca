"""Verdicts as HTML, in the layout of the paper's tables."""

import math
from collections import defaultdict
from collections.abc import Sequence
from html import escape
from itertools import groupby

from ssrel_edu.papers.paper import Paper, Table
from ssrel_edu.papers.printed import FIELDS, Number
from ssrel_edu.papers.verdicts import ASSUMED, WITHIN, Check

# Okabe and Ito's colours, which colour-blind readers can tell apart. The word is always there too.
COLOURS = {
    "reproduced": "#0072B2",
    "explained": "#009E73",
    "inconsistent": "#D55E00",
    "differs": "#E69F00",
    "unchecked": "#999999",
}

WORDS = {
    "mle": "MLE",
    "lindley": "Lindley",
    "mcmc": "MCMC",
    "bayes": "Bayes",
    "ebayes": "E-Bayes",
    "wald": "Wald",
    "hpd": "HPD",
    "equal_tailed": "equal-tailed",
    "jeffreys": "Jeffreys",
    "linex": "LINEX",
    "melo": "MELO",
    "mse": "MSE",
    "se": "SE",
    "ks": "KS",
    "p_value": "p-value",
    "log_likelihood": "log-likelihood",
}

SHOWN_DIGITS = 5  # of a computed value, unless the printed number has more

# The selectors are this specific so as to outrank Jupyter's own styles for tables.
_CELLS = "div.ssrel-check div.scroll table.numbers"
_STYLE = f"""<style>
div.ssrel-check {{max-width:900px; min-width:0; font-size:13px; line-height:1.35}}
div.ssrel-check div.heading {{margin:14px 0 4px}}
div.ssrel-check div.scroll {{overflow-x:auto}}
{_CELLS} {{border-collapse:collapse; table-layout:auto; width:auto; margin:0; font-size:12px;
  font-variant-numeric:tabular-nums}}
{_CELLS} tbody tr {{background:none}}
{_CELLS} thead {{position:sticky; top:0; background:var(--jp-layout-color1, white)}}
{_CELLS} :is(th, td) {{padding:2px 5px 2px 7px; border:1px solid #8884; text-align:right; max-width:none;
  vertical-align:top; white-space:nowrap; line-height:1.35}}
{_CELLS} thead th {{text-align:center; white-space:normal}}
{_CELLS} thead th[rowspan] {{padding:2px 4px}}
{_CELLS} tbody th {{padding:2px 4px; text-align:left; font-weight:normal}}
div.ssrel-check div.note {{font-size:12px; margin:3px 0 0 1.6em; text-indent:-1.6em}}
{"".join(f"{_CELLS} td.{v} {{background:{c}26; box-shadow:inset 3px 0 {c}}}" for v, c in COLOURS.items())}
</style>"""  # noqa: E501


def render(paper: Paper, parts: Sequence[tuple[Table, Sequence[Check], str]]) -> str:
    """Each table with its tally, then the reasons, each given once."""
    checks = [check for _, part, _ in parts for check in part]
    every_note = dict.fromkeys(note for check in checks for note in check.notes if note != WITHIN)
    # Assumptions touch most cells, so marks for them would only crowd the table.
    assumed = [note for note in every_note if note.startswith(ASSUMED)]
    notes = [note for note in every_note if note not in assumed]
    page = [
        f"<div>{escape(paper.citation)}. <b>Printed</b> values are in bold, with ours by the "
        "correct method and the verdict. An arrow → gives ours with the departure repeated.</div>"
    ]
    for table, part, summary in parts:
        body = _grid(paper, table, part, notes) if table.rows else _listing(paper, part, notes)
        page.append(
            f'<div class="heading"><b>{escape(table.heading)}.</b> {escape(table.title)}.'
            f"{_shared_setting(paper, table, part)}<br>{summary}.{_failures(part)}</div>"
            f'<div class="scroll" tabindex="0"><table class="numbers">{body}</table></div>'
        )
    page += [f'<div class="note">[{i}] {escape(note)}</div>' for i, note in enumerate(notes, 1)]
    page += [f'<div class="note">{escape(note)}</div>' for note in assumed]
    return f'{_STYLE}<div class="ssrel-check tex2jax_ignore mathjax_ignore">{"".join(page)}</div>'


def _word(paper: Paper, text: str) -> str:
    return escape(paper.symbols.get(text) or WORDS.get(text) or text.replace("_", " "))


def _cell_text(paper: Paper, number: Number, column: str) -> str:
    """A column's value for a heading. A bare figure gets the column's name."""
    text = number[column]
    if text and (column not in FIELDS or column == "loss_shape") and text[-1].isdigit():
        return f"{_word(paper, column)}&nbsp;=&nbsp;{escape(text)}"
    return _word(paper, text)


def _other_columns(table: Table, checks: Sequence[Check]) -> dict[str, bool]:
    """The columns that do not label rows, and whether each varies among these numbers."""
    settings = dict.fromkeys(name for check in checks for name, _ in check.number.setting)
    columns = [column for column in (*settings, *FIELDS) if column not in table.rows]
    return {c: len({check.number[c] for check in checks} - {""}) > 1 for c in columns}


def _shared_setting(paper: Paper, table: Table, checks: Sequence[Check]) -> str:
    shared = [
        _cell_text(paper, checks[0].number, column)
        for column, varies in _other_columns(table, checks).items()
        if not varies and column not in FIELDS and all(check.number[column] for check in checks)
    ]
    return f" {', '.join(shared)}." if shared and table.rows else ""


def _failures(checks: Sequence[Check]) -> str:
    worst = max(checks, key=lambda check: check.failed / (check.replicates or 1))
    if not worst.failed:
        return ""
    return f" Up to {worst.failed} of {worst.replicates} replicates failed and are left out."


def _grid(paper: Paper, table: Table, checks: Sequence[Check], notes: list[str]) -> str:
    across = [
        column
        for column, varies in _other_columns(table, checks).items()
        if varies or column in ("method", "statistic")
    ]
    # A number with no prior, say, goes on the first prior's line, where papers print it.
    first = {c: next((k.number[c] for k in checks if k.number[c]), "") for c in table.rows}
    cells: dict[tuple[str, ...], dict[tuple[str, ...], list[Check]]] = defaultdict(dict)
    for check in checks:
        row = tuple(check.number[c] or (first[c] if c == "prior" else "") for c in table.rows)
        column = tuple(_cell_text(paper, check.number, c) for c in across)
        cells[row].setdefault(column, []).append(check)
    columns = _grouped(list(dict.fromkeys(column for row in cells.values() for column in row)))
    levels = [level for level in range(len(across)) if any(column[level] for column in columns)]

    lines = []
    for level in levels:
        spans = groupby(column[: level + 1] for column in columns)
        lines.append("".join(f'<th colspan="{len(list(g))}">{key[-1]}</th>' for key, g in spans))
    corner = "".join(f'<th rowspan="{len(levels)}">{_word(paper, c)}</th>' for c in table.rows)
    body = (
        "<tr>"
        + "".join(f'<th scope="row">{_word(paper, text)}</th>' for text in row)
        + "".join(_cell(found.get(column, []), notes) for column in columns)
        + "</tr>"
        for row, found in cells.items()
    )
    return (
        f"<thead><tr>{corner}{'</tr><tr>'.join(lines)}</tr></thead><tbody>{''.join(body)}</tbody>"
    )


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
        columns = (*FIELDS, *(name for name, _ in check.number.setting))
        name = ", ".join(filter(None, (_cell_text(paper, check.number, c) for c in columns)))
        lines.append(
            f'<tr><th scope="row">{name}</th><td>{_printed(check)}</td><td>{_ours(check)}</td>'
            f"<td {_attributes(check)}>{_verdict(check, notes)}</td></tr>"
        )
    head = "".join(f"<th>{word}</th>" for word in ("number", "printed", "computed", "verdict"))
    return f"<thead><tr>{head}</tr></thead><tbody>{''.join(lines)}</tbody>"


def _cell(checks: list[Check], notes: list[str]) -> str:
    if not checks:
        return "<td></td>"
    entries = (f"{_printed(c)}<br>{_ours(c)}<br>{_verdict(c, notes)}" for c in checks)
    return f"<td {_attributes(checks[0])}>{'<hr>'.join(entries)}</td>"


def _attributes(check: Check) -> str:
    tolerance = "" if check.tolerance is None else f"Tolerance {check.tolerance:.2g}. "
    return f'class="{check.verdict}" title="{escape(tolerance + check.reason)}"'


def _printed(check: Check) -> str:
    return f"<b>{escape(check.number.printed)}{'%' if check.number.unit == 'percent' else ''}</b>"


def _ours(check: Check) -> str:
    text = _like(check.number, check.computed)
    return text if check.repeated is None else f"{text}<br>→ {_like(check.number, check.repeated)}"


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
    return f"{check.verdict}{'<br>(weak)' if check.weak else ''}<sup>{marks}</sup>"
