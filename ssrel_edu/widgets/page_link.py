"""The kernel's link to its page: an unseen widget that carries the scripts in ``browser/``."""

from collections.abc import Callable
from functools import cache
from importlib.resources import files

import anywidget
import traitlets

from ssrel_edu.widgets.readout import Html

TOO_LARGE = "application/x-too-large"  # the type of the empty file sent for one over the limit

_SCRIPTS = ("sliders.js", "uploads.js", "waking.js")
_START = """
export default {
  initialize({ model }) {
    const running = new AbortController();
    for (const start of [describeSliders, guardUploads, wakePanels]) start(model, running.signal);
    return () => running.abort();
  },
};
"""


class PageLink(anywidget.AnyWidget):
    """Its scripts start with its model, so it is never displayed and one serves a whole page."""

    _esm = (
        "".join((files(__package__) / "browser" / name).read_text("utf-8") for name in _SCRIPTS)
        + _START
    )
    # The most bytes that a widget of class ssrel-upload or ssrel-paste may send; 0 for no limit.
    upload_limit = traitlets.Int(0).tag(sync=True)
    too_large = traitlets.Unicode(TOO_LARGE).tag(sync=True)

    def __init__(self) -> None:
        super().__init__()
        self._waiting: list[Callable[[], object]] = []
        self.on_msg(self._heard)

    def placeholder(self, wake: Callable[[], object], pixels: float) -> Html:
        """Markup that holds a place, and has ``wake`` called when the page wants it filled."""
        self._waiting.append(wake)
        return Html(
            f'<div class="ssrel-waiting" data-ticket="{len(self._waiting) - 1}" '
            f'style="height:{pixels:.0f}px">Working…</div>'
        )

    def _heard(self, _: object, message: dict[str, int], buffers: object) -> None:
        self._waiting[message["wake"]]()


@cache
def page_link() -> PageLink:
    """This kernel's link, which is opened by the first call."""
    return PageLink()
