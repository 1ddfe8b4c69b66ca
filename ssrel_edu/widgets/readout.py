"""The text under a picture. Everything is escaped unless it is wrapped in `Html`."""

import math
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from importlib.resources import files
from numbers import Integral, Real

import numpy as np

from ssrel_edu.core.errors import Message
from ssrel_edu.core.results import shown_chance

STYLE = f"<style>{files(__package__).joinpath('panel.css').read_text(encoding='utf-8')}</style>"


class Html(str):
    """Markup that is trusted as it stands. Never wrap a user's text in it.

    A readout escapes every other string. As a cell's last value, it is shown in a panel's style.

    Examples
    --------
    >>> from ssrel_edu.widgets import Html, rows
    >>> "<b>wide</b>" in rows({"Interval": Html("<b>wide</b>")})
    True
    >>> "<b>wide</b>" in rows({"Interval": "<b>wide</b>"})
    False
    """

    def _repr_html_(self) -> str:
        return f'{STYLE}<div class="ssrel-readout">{self}</div>'


def as_text(value: object) -> str:
    """Write a number to four decimals (or four figures), and an interval as "low to high".

    A chance just below 1 gets the digits that it needs not to read as 1.
    """
    if isinstance(value, Exception) and len(value.args) == 1:
        value = value.args[0]
    if isinstance(value, Message):
        return value.plain
    if hasattr(value, "low") and hasattr(value, "high"):
        return f"{as_text(value.low)} to {as_text(value.high)}"
    if isinstance(value, np.ndarray | np.generic) and not value.ndim:
        value = value.item()
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Integral):
        return f"{int(value):,}"
    if value is None or (isinstance(value, Real) and math.isnan(value)):
        return "–"
    if isinstance(value, Real):
        number = float(value)
        if 0.99995 <= number < 1:
            return shown_chance(number)
        return f"{number:.4f}" if 0.01 <= abs(number) < 10 else f"{number:.4g}"
    return str(value)


def inline(value: object) -> Html:
    """One value as markup."""
    return value if isinstance(value, Html) else Html(escape(as_text(value)))


def as_html(readout: object) -> Html:
    """Text becomes a paragraph, a mapping becomes `rows`, and a list shows each of its items."""
    if readout is None:
        return Html()
    if isinstance(readout, Html):
        return readout
    if isinstance(readout, Mapping):
        return rows(readout)
    if type(readout) is list or type(readout) is tuple:
        return Html("".join(map(as_html, readout)))
    return Html(f"<p>{inline(readout)}</p>")


def rows(values: Mapping[str, object]) -> Html:
    """Named values, side by side where there is room.

    Parameters
    ----------
    values : mapping
        Names, each with a number, an `Interval`, text or `Html`. Numbers are rounded.

    Returns
    -------
    Html
        For a readout, or as a cell's last value.

    Examples
    --------
    >>> from ssrel_edu.widgets import rows
    >>> print(rows({"R": 2 / 3}))
    <dl class="ssrel-rows"><div><dt>R</dt><dd>0.6667</dd></div></dl>
    """
    items = (f"<div><dt>{inline(k)}</dt><dd>{inline(v)}</dd></div>" for k, v in values.items())
    return Html(f'<dl class="ssrel-rows">{"".join(items)}</dl>')


def table(header: Sequence[object], body: Iterable[Sequence[object]]) -> Html:
    """A table whose first column names its rows.

    Parameters
    ----------
    header : sequence
        The title of each column.
    body : iterable of sequences
        The rows, whose cells are written as in `rows`.

    Returns
    -------
    Html
        For a readout, or as a cell's last value.

    Examples
    --------
    >>> from ssrel_edu.widgets import table
    >>> "<td>0.6667</td>" in table(["Method", "R"], [["MLE", 2 / 3], ["Lindley", 0.65]])
    True
    """
    head = "".join(f'<th scope="col">{inline(cell)}</th>' for cell in header)
    lines = "".join(
        f'<tr><th scope="row">{inline(name)}</th>'
        + "".join(f"<td>{inline(cell)}</td>" for cell in cells)
        + "</tr>"
        for name, *cells in body
    )
    return Html(
        '<div class="ssrel-table" tabindex="0">'
        f"<table><thead><tr>{head}</tr></thead><tbody>{lines}</tbody></table></div>"
    )


def note(text: str, kind: str = "warning") -> Html:
    """A message that stands out, and that a screen reader announces.

    Parameters
    ----------
    text : str
        The message, which is escaped unless it is `Html`.
    kind : {"warning", "info", "good", "error"}
        Sets its colour.

    Returns
    -------
    Html
        For a readout, or as a cell's last value.

    Examples
    --------
    >>> from ssrel_edu.widgets import note
    >>> print(note("n < 5", "info"))
    <p class="ssrel-note ssrel-info" role="status">n &lt; 5</p>
    """
    role = "alert" if kind == "error" else "status"
    return Html(f'<p class="ssrel-note ssrel-{escape(kind)}" role="{role}">{inline(text)}</p>')
