"""Small pieces that panels and exercises are assembled from."""

import asyncio
import inspect
import os
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import TypeVar

import ipywidgets as ipw

from ssrel_edu.core.errors import SettingError
from ssrel_edu.widgets.page_link import page_link
from ssrel_edu.widgets.readout import STYLE, inline

T = TypeVar("T")


@cache
def _shared(kind: type[ipw.Widget]) -> ipw.Widget:
    return kind()


def _require_ipywidgets_8() -> None:
    """Colab comes with 7, and a kernel keeps the version that it has imported."""
    if int(ipw.__version__.partition(".")[0]) < 8:
        raise SettingError(
            f"The panels need ipywidgets 8.1 or later, and this kernel has {ipw.__version__}. "
            'Run %pip install --upgrade "ipywidgets>=8.1" in a cell, then restart the kernel.'
        )


def make(kind: type[ipw.Widget], css: str = "", /, **traits: object) -> ipw.Widget:
    """Build a widget on a shared layout and style: a page opens faster with fewer models."""
    _require_ipywidgets_8()
    if hasattr(kind, "style"):
        traits["style"] = _shared(kind.style.klass)
    return kind(layout=_shared(ipw.Layout), _dom_classes=css.split(), **traits)


def button(label: str, press: Callable[[], object], primary: bool = False) -> ipw.Button:
    widget = make(ipw.Button, description=label, button_style="primary" if primary else "")
    widget.on_click(lambda _: press())
    return widget


def heading(title: str) -> str:
    """The style sheet, which every card carries so that any cell can be run alone, and a title."""
    return STYLE + (f'<div class="ssrel-title">{inline(title)}</div>' if title else "")


def card(title: str, children: Sequence[ipw.Widget]) -> ipw.VBox:
    page_link()  # its scripts serve every card
    return make(ipw.VBox, "ssrel-panel", children=[make(ipw.HTML, value=heading(title)), *children])


def wanted(function: Callable[..., object]) -> list[str]:
    """The names of a function's parameters."""
    return list(inspect.signature(function).parameters)


def call(function: Callable[..., T], values: Mapping[str, object], *first: object) -> T:
    """Call ``function`` with ``first``, then with those of ``values`` that it names."""
    parameters = list(inspect.signature(function).parameters.values())[len(first) :]
    if any(parameter.kind is parameter.VAR_KEYWORD for parameter in parameters):
        return function(*first, **values)
    return function(*first, **{p.name: values[p.name] for p in parameters if p.name in values})


def running_loop() -> asyncio.AbstractEventLoop | None:
    """The kernel's event loop, or None in a plain script."""
    try:
        return asyncio.get_running_loop()
    except RuntimeError:
        return None


def page_wakes_panels() -> bool:
    """Whether this is our Voilà page, on which a panel may wait until the reader nears it."""
    return not needs_still() and "SSREL_EDU_TEMPLATE" in os.environ


def needs_still() -> bool:
    """Voilà always has a kernel, so there a still copy of a widget would only slow the page."""
    return not os.environ.get("SERVER_SOFTWARE", "").startswith("voila")
