"""The text of an exercise as HTML, and the card that holds it."""

import inspect
import re
from collections.abc import Callable, Sequence
from functools import cache
from html import escape
from importlib.resources import files
from textwrap import dedent

import ipywidgets as ipw

from ssrel_edu.widgets.page_link import page_link
from ssrel_edu.widgets.parts import heading, make
from ssrel_edu.widgets.readout import Html

_BLANK_LINE = r"\n\s*\n"
_CSS = files(__package__).joinpath("coursework.css").read_text(encoding="utf-8")
_STYLES = f"{heading('')}<style>{_CSS}</style>"


@cache
def _styles() -> ipw.HTML:
    """Every card shows this one widget, so any cell can be run alone and it is sent only once."""
    return make(ipw.HTML, "ssrel-styles", value=_STYLES)


def coursework_card(css: str, children: Sequence[ipw.Widget]) -> ipw.VBox:
    page_link()
    return make(ipw.VBox, f"ssrel-panel ssrel-work {css}", children=[_styles(), *children])


def still_card(body: str) -> str:
    return f'<div class="ssrel-panel ssrel-work ssrel-readout">{_STYLES}{body}</div>'


def set_class(widget: ipw.DOMWidget, name: str, wanted: bool) -> None:
    (widget.add_class if wanted else widget.remove_class)(name)


def markup(text: str) -> Html:
    coded = re.sub(r"`([^`]+)`", r"<code>\1</code>", escape(text, quote=False))
    return Html(re.sub(r"(?<![\w*])\*\*(\S[^*<]*)\*\*", r"<b>\1</b>", coded))


def paragraphs(text: str, lead: str = "") -> str:
    """``lead`` is markup that runs in at the start of the first paragraph."""
    return f"<p>{lead}{'</p><p>'.join(map(markup, re.split(_BLANK_LINE, text.strip())))}</p>"


def fold(summary: str, body: str) -> str:
    return f"<details><summary>{summary}</summary>{body}</details>" if body else ""


def source(function: Callable[..., float]) -> str:
    try:
        return f'<pre tabindex="0">{escape(dedent(inspect.getsource(function)))}</pre>'
    except (OSError, TypeError):  # typed at a prompt or built in, so there is no source to show
        return ""
