"""A panel: controls above a picture and a readout."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Mapping, Sequence

import ipywidgets as ipw
import numpy as np

from ssrel_edu.plots.picture import AxesSpec, Draw, Picture
from ssrel_edu.plots.png import as_base64
from ssrel_edu.widgets.control_set import ControlSet
from ssrel_edu.widgets.controls import Action, Control, Values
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

Rewording = Mapping[str, str | Callable[..., str]]

_CLICK_PAUSE = 0.01  # seconds in which queued clicks gather into one drawing
_opened = itertools.count()  # the first panel of a page never waits


class Panel:
    """Redraw a picture and a readout whenever a control moves. Leave it as a cell's last value.

    Parameters
    ----------
    draw : callable
        ``draw(axes, ...)`` draws one frame with ordinary Matplotlib calls and returns the
        readout. It is given the controls that it names. If it names ``rng`` (a generator) or
        ``seed``, the panel gains a New sample button, and the draws stay the same until then.
    controls : mapping, optional
        Names, each with its `Slider`, `LogSlider`, `Choice`, `Switch` or `State`.
    alt, title : str
        What the picture shows, for a reader who cannot see it; and the panel's heading.
    setup : callable, optional
        ``setup(axes)`` draws, once, what never changes. Limits that it sets stay fixed.
    actions : sequence of Action
        Its buttons, besides New sample and Reset.
    axes : int or sequence
        The number of plots, or a list of their relative widths. With 0 there is no picture.
    height : float
        Of the picture, in inches.
    seed : int
        Of the first sample.
    reword : mapping, optional
        Words to look for in the library's errors and warnings, each with what to say instead:
        text, or a function of the controls that it names and of ``message``. Empty text drops a
        warning that the page has already given.

    Examples
    --------
    >>> from ssrel_edu.widgets import Panel, Slider
    >>> def draw(ax, rate):
    ...     ax.bar(["holds", "fails"], [rate / (1 + rate), 1 / (1 + rate)])
    ...     return f"R = {rate / (1 + rate):.2f}"
    >>> panel = Panel(draw, {"rate": Slider("Stress rate", 1, 9, 1)}, alt="Two bars.")
    >>> panel.set(rate=3)
    >>> print(panel.readout)
    <p>R = 0.75</p>
    """

    def __init__(
        self,
        draw: Draw,
        controls: Mapping[str, Control] | None = None,
        *,
        alt: str = "",
        title: str = "",
        setup: Draw | None = None,
        actions: Sequence[Action] = (),
        axes: AxesSpec = 1,
        height: float = 2.9,
        seed: int = 1,
        reword: Rewording | None = None,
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
    def values(self) -> dict[str, object]:
        """The controls' present values."""
        return self._controls.values

    def set(self, **values: object) -> None:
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

    def _arguments(self) -> dict[str, object]:
        return {"seed": self.seed, "rng": np.random.default_rng(self.seed), **self.values}

    def _word(self, raised: Exception) -> str:
        message = as_text(raised)
        for words, own in self._reword.items():
            if words in message:
                return (
                    own if isinstance(own, str) else call(own, {"message": message, **self.values})
                )
        return message

    def _render(self, draw: Draw, notes: Sequence[Html] = ()) -> bool:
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

    def _apply(self, change: Callable[..., Values]) -> bool:
        with guard(self._name, self._word) as outcome:
            self._controls.settle(call(change, self._arguments()))
        if outcome.failed:
            self._present(outcome.html, stale=True)
        return not outcome.failed

    def _click(self, change: Callable[..., Values]) -> None:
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

    def _buttons(self, actions: Sequence[Action]) -> list[ipw.Widget]:
        def press(action: Action) -> Callable[[], None]:
            return lambda: self._click(action.change)

        buttons = [button(action.label, press(action), primary=True) for action in actions]
        if self._is_random():
            buttons.append(button("New sample", self.new_sample))
        if buttons or self.controls:
            buttons.append(button("Reset", self.reset))
        return buttons

    def _children(self) -> list[ipw.Widget]:
        if not self.buttons:
            return [self._view]
        buttons = make(ipw.HBox, "ssrel-buttons", children=list(self.buttons.values()))
        bar = make(ipw.HBox, "ssrel-controls", children=[*self._controls.visible, buttons])
        return [bar, self._view]

    def _repr_mimebundle_(self, **_: object) -> dict[str, object]:
        bundle = {**self.widget._repr_mimebundle_(), "text/plain": self._name}
        if needs_still():
            still = heading(self.title) + self._view.value
            bundle["text/html"] = f'<div class="ssrel-panel">{still}</div>'
            if self.picture and self.picture.html:
                bundle["image/png"] = as_base64(self.picture.png())
        return bundle
