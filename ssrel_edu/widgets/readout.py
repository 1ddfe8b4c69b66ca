"""The text under a picture. Everything is escaped unless it is wrapped in `Html`."""

import math
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from importlib.resources import files
from numbers import Integral, Real
from typing import Any

from ssrel_edu.core.errors import Message

STYLE = f"<style>{files(__package__).joinpath('panel.css').read_text(encoding='utf-8')}</style>"


class Html(str):
    """Markup that is trusted as it stands. Never wrap a user's text in it."""

    def _repr_html_(self) -> str:
        return f'{STYLE}<div class="ssrel-readout">{self}</div>'


def as_text(value: Any) -> str:
    """Write a number to four decimals (or four figures), and an interval as "low to high"."""
    if isinstance(value, Exception) and len(value.args) == 1:
        value = value.args[0]
    if isinstance(value, Message):
        return value.plain
    if hasattr(value, "low") and hasattr(value, "high"):
        return f"{as_text(value.low)} to {as_text(value.high)}"
    if getattr(value, "shape", None) == ():
        value = value.item()
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Integral):
        return f"{int(value):,}"
    if value is None or (isinstance(value, Real) and math.isnan(value)):
        return "–"
    if isinstance(value, Real):
        number = float(value)
        return f"{number:.4f}" if 0.01 <= abs(number) < 10 else f"{number:.4g}"
    return str(value)


def inline(value: Any) -> Html:
    """One value as markup."""
    return value if isinstance(value, Html) else Html(escape(as_text(value)))


def as_html(readout: Any) -> Html:
    """Text becomes a paragraph, a mapping becomes `rows`, and a list shows each of its items."""
    if readout is None:
        return Html()
    if isinstance(readout, Html):
        return readout
    if isinstance(readout, Mapping):
        return rows(readout)
    if type(readout) in (list, tuple):
        return Html("".join(map(as_html, readout)))
    return Html(f"<p>{inline(readout)}</p>")


def rows(values: Mapping[str, Any]) -> Html:
    """Named values, side by side where there is room."""
    items = (f"<div><dt>{inline(k)}</dt><dd>{inline(v)}</dd></div>" for k, v in values.items())
    return Html(f'<dl class="ssrel-rows">{"".join(items)}</dl>')


def table(header: Sequence[Any], body: Iterable[Sequence[Any]]) -> Html:
    """A table whose first column names its rows."""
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
    """A message that stands out; ``kind`` is "info", "good", "warning" or "error"."""
    role = "alert" if kind == "error" else "status"
    return Html(f'<p class="ssrel-note ssrel-{escape(kind)}" role="{role}">{inline(text)}</p>')
