"""A panel: controls above a picture and a readout."""

import base64
import itertools
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import ipywidgets as ipw
import numpy as np

from ssrel_edu.plots.picture import AxesSpec, Picture
from ssrel_edu.widgets.controls import Action, Control, ControlSet
from ssrel_edu.widgets.guard import guard
from ssrel_edu.widgets.page_link import page_link
from ssrel_edu.widgets.parts import (
    button,
    call,
    card,
    heading,
    make,
    needs_still,
    page_wakes_panels,
    running_loop,
    wanted,
)
from ssrel_edu.widgets.readout import Html, as_html, as_text

_CLICK_PAUSE = 0.01  # seconds in which queued clicks gather into one drawing
_opened = itertools.count()  # the first panel of a page never waits


class Panel:
    """Redraw a picture and a readout whenever a control moves.

    Parameters
    ----------
    draw
        ``draw(axes, ...)`` draws one frame with ordinary Matplotlib calls and returns the
        readout. It is given the controls that it names. If it names ``rng`` (a generator) or
        ``seed``, the panel gains a New sample button, and the draws stay the same until then.
    controls
        Names, each with its `Slider`, `LogSlider`, `Choice`, `Switch` or `State`.
    alt
        What the picture shows, for a reader who cannot see it.
    setup
        ``setup(axes)`` draws, once, what never changes. Limits that it sets stay fixed.
    axes
        The number of plots, or a list of their relative widths. With 0 there is no picture.
    height
        Of the picture, in inches.
    """

    def __init__(
        self,
        draw: Callable[..., Any],
        controls: Mapping[str, Control] | None = None,
        *,
        alt: str = "",
        title: str = "",
        setup: Callable[[Any], object] | None = None,
        actions: Sequence[Action] = (),
        axes: AxesSpec = 1,
        height: float = 2.9,
        seed: int = 1,
        reword: Mapping[str, str | Callable[..., str]] | None = None,
    ) -> None:
        self.title = title
        self.seed = self._first_seed = seed
        self.picture = Picture(alt, setup, axes, height) if axes else None
        self._readout: Html | None = None
        self._draw = draw
        self._reword = reword or {}
        self._name = title or alt or "Panel"
        self._pending = False
        self._controls = ControlSet(controls or {}, self.set)
        self.controls = self._controls.widgets
        self.buttons = {widget.description: widget for widget in self._buttons(actions)}
        self._view = make(ipw.HTML)
        self.widget = card(title, self._children())
        self._open(height if axes else 0)

    @property
    def readout(self) -> Html:
        """What stands under the picture."""
        if self._readout is None:
            self.refresh()
        return self._readout or Html()

    @property
    def values(self) -> dict[str, Any]:
        """The controls' present values."""
        return self._controls.values

    def set(self, **values: Any) -> None:
        """Move controls as a reader would, and redraw once."""
        if self._apply(lambda: values):
            self.refresh()

    def reset(self) -> None:
        """Go back to the first settings and the first sample."""
        self.seed = self._first_seed
        if self.picture:
            self.picture.forget_limits()
        self._click(lambda: self._controls.initial)

    def new_sample(self) -> None:
        self.seed += 1
        self._click(lambda: {})

    def refresh(self) -> None:
        """Draw the present settings now."""
        self._pending = False
        self._render(lambda axes: call(self._draw, self._arguments(), axes))

    def _open(self, inches: float) -> None:
        """Draw now, or leave it to the page: Voilà shows nothing until every cell has run."""
        if page_wakes_panels() and next(_opened):
            self._view.value = page_link().placeholder(lambda: self.readout, 100 * inches + 70)
        else:
            self.refresh()

    def _arguments(self) -> dict[str, Any]:
        return {"seed": self.seed, "rng": np.random.default_rng(self.seed), **self.values}

    def _word(self, raised: Exception) -> str:
        message = as_text(raised)
        for words, own in self._reword.items():
            if words in message:
                return (
                    own if isinstance(own, str) else call(own, {"message": message, **self.values})
                )
        return message

    def _render(self, draw: Callable[[Any], Any], notes: Sequence[Html] = ()) -> bool:
        readout = Html()
        with guard(self._name, self._word) as outcome:
            readout = as_html(self.picture.draw(draw) if self.picture else draw(None))
        outcome.notes[:0] = notes
        self._present(Html(readout + outcome.html), stale=outcome.failed)
        return not outcome.failed

    def _present(self, readout: Html, stale: bool) -> None:
        self._readout = readout
        picture = self.picture.html if self.picture else ""
        if stale:
            picture = f'<div class="ssrel-stale">{picture}</div>'
        self._view.value = f'{picture}<div class="ssrel-readout">{readout}</div>'

    def _apply(self, change: Callable[..., Mapping[str, Any]]) -> bool:
        with guard(self._name, self._word) as outcome:
            self._controls.settle(call(change, self._arguments()))
        if outcome.failed:
            self._present(outcome.html, stale=True)
        return not outcome.failed

    def _click(self, change: Callable[..., Mapping[str, Any]]) -> None:
        """Count every click, but draw only once for a burst of them."""
        if not self._apply(change):
            return
        loop = running_loop()
        if loop is None:
            self.refresh()
        elif not self._pending:
            self._pending = True
            loop.call_later(_CLICK_PAUSE, lambda: self.refresh() if self._pending else None)

    def _is_random(self) -> bool:
        return bool({"rng", "seed"} & set(wanted(self._draw)))

    def _buttons(self, actions: Sequence[Action]) -> list[Any]:
        def press(action: Action) -> Callable[[], None]:
            return lambda: self._click(action.change)

        buttons = [button(action.label, press(action), primary=True) for action in actions]
        if self._is_random():
            buttons.append(button("New sample", self.new_sample))
        if buttons or self.controls:
            buttons.append(button("Reset", self.reset))
        return buttons

    def _children(self) -> list[Any]:
        if not self.buttons:
            return [self._view]
        buttons = make(ipw.HBox, "ssrel-buttons", children=list(self.buttons.values()))
        bar = make(ipw.HBox, "ssrel-controls", children=[*self._controls.visible, buttons])
        return [bar, self._view]

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        bundle = {**self.widget._repr_mimebundle_(), "text/plain": self._name}
        if needs_still():
            still = heading(self.title) + self._view.value
            bundle["text/html"] = f'<div class="ssrel-panel">{still}</div>'
            if self.picture and self.picture.html:
                bundle["image/png"] = base64.b64encode(self.picture.png()).decode()
        return bundle
