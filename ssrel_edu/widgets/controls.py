"""The controls of a panel. Each is a description, from which a panel builds its own widget."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass
from types import SimpleNamespace
from typing import cast

import ipywidgets as ipw

from ssrel_edu.core.errors import SettingError
from ssrel_edu.widgets.parts import call, make

Bound = float | Callable[..., float]
Values = Mapping[str, object]


class Control:
    """What a panel needs from a control. ``earlier`` holds the values of those before it."""

    value: object

    def build(self, earlier: Values) -> ipw.Widget:
        raise NotImplementedError

    def put(self, widget: ipw.Widget, value: object, earlier: Values) -> None:
        widget.value = value

    def get(self, widget: ipw.Widget) -> object:
        return widget.value

    def initial(self) -> object:
        return self.value

    def in_words(self, widget: ipw.Widget) -> str:
        return str(widget.value)


@dataclass
class Slider(Control):
    """A slider, over whole numbers if ``low``, ``high``, ``value`` and ``step`` all are.

    Parameters
    ----------
    label : str
        Its name on the page and for a screen reader.
    low, high : float or callable
        Its ends. Each may be a function of controls listed earlier, such as ``lambda n: n - 1``.
    value : float
        Where it starts.
    step : float, optional
        By default 1, or a power of ten that gives at least 40 steps.

    Examples
    --------
    >>> from ssrel_edu.widgets import Panel, Slider
    >>> controls = {"n": Slider("Units", 2, 40, 20), "r": Slider("Failures", 1, lambda n: n, 12)}
    >>> panel = Panel(lambda _, n, r: n - r, controls, axes=0)
    >>> panel.set(n=5)
    >>> panel.values
    {'n': 5, 'r': 5}
    """

    label: str
    low: Bound
    high: Bound
    value: float
    step: float | None = None

    def build(self, earlier: Values) -> ipw.Widget:
        low, high = self._start(earlier)
        traits: dict[str, object] = {
            "description": self.label,
            "min": low,
            "max": high,
            "value": self.value,
        }
        if all(isinstance(number, int) for number in (low, high, self.value, self.step or 1)):
            return make(ipw.IntSlider, step=self.step or 1, **traits)
        step = self.step or 10.0 ** math.floor(math.log10((high - low) / 40))
        decimals = len(f"{step:.10f}".rstrip("0").partition(".")[2])
        return make(ipw.FloatSlider, step=step, readout_format=f".{decimals}f", **traits)

    def put(self, widget: ipw.Widget, value: object, earlier: Values) -> None:
        low, high = self._bounds(earlier)
        ends = self._on_track(low), self._on_track(high)
        # Widen, move, then narrow: the browser clips a value that arrives before its bounds.
        widget.min, widget.max = min(widget.min, ends[0]), max(widget.max, ends[1])
        widget.value = min(max(cast(float, value), low), high)
        widget.min, widget.max = ends
        widget.disabled = low == high

    def in_words(self, widget: ipw.Widget) -> str:
        return f"{widget.value:{widget.readout_format}}"

    def _on_track(self, value: float) -> float:
        return value

    def _start(self, earlier: Values) -> tuple[float, float]:
        low, high = self._bounds(earlier)
        if not low <= self.value <= high:
            raise SettingError(
                f"The slider {self.label!r} starts at {self.value}, outside {low} to {high}. "
                "Give its label, low end, high end and starting value, in that order."
            )
        return low, high

    def _bounds(self, earlier: Values) -> tuple[float, float]:
        low, high = (call(end, earlier) if callable(end) else end for end in (self.low, self.high))
        if low > high:
            # Not an SsrelError: this is the panel's fault, and tests must not excuse it.
            raise ValueError(f"The slider {self.label!r} has no room: {low} is above {high}.")
        return low, high


class LogSlider(Slider):
    """A slider over positive numbers on which equal moves multiply by equal factors.

    Parameters
    ----------
    label, low, high, value
        As for `Slider`, with ``low`` above zero.
    step : float, optional
        In powers of ten. By default there are about 100 steps.

    Examples
    --------
    >>> from ssrel_edu.widgets import LogSlider, Panel
    >>> panel = Panel(lambda _, b: 1 / b, {"b": LogSlider("Prior rate", 0.01, 100, 2)}, axes=0)
    >>> print(panel.readout)
    <p>0.5000</p>
    """

    def build(self, earlier: Values) -> ipw.Widget:
        low, high = self._start(earlier)
        if low <= 0:
            raise SettingError(f"The log slider {self.label!r} needs a low end above zero.")
        step = self.step or math.log10(high / low) / 100
        if self.value > low:  # the browser snaps to low + k · step, so put the start on that grid
            distance = math.log10(self.value / low)
            step = distance / max(1, round(distance / step))
        return make(
            ipw.FloatLogSlider,
            "ssrel-log",
            description=self.label,
            min=self._on_track(low),
            max=self._on_track(high),
            value=self.value,
            step=step,
            readout_format=".3g",
        )

    def _on_track(self, value: float) -> float:
        return math.log10(value)


@dataclass
class Choice(Control):
    """A menu.

    Parameters
    ----------
    label : str
        Its name on the page.
    options : sequence or mapping
        The values, or a mapping from labels to any objects.
    value : optional
        The option, or its label, on which it starts. By default the first.

    Examples
    --------
    >>> from ssrel_edu.widgets import Choice, Panel
    >>> level = Choice("Level", {"90%": 0.9, "95%": 0.95}, "95%")
    >>> Panel(lambda _, level: level, {"level": level}, axes=0).values
    {'level': 0.95}
    """

    label: str
    options: Sequence[object] | Mapping[str, object]
    value: object = None

    def __post_init__(self) -> None:
        options = self.options
        self._values = (
            dict(options)
            if isinstance(options, Mapping)
            else {str(option): option for option in options}
        )

    def build(self, earlier: Values) -> ipw.Widget:
        start = self._label_of(self.initial())
        return make(ipw.Dropdown, description=self.label, options=list(self._values), value=start)

    def put(self, widget: ipw.Widget, value: object, earlier: Values) -> None:
        if value is not self.get(widget):
            widget.value = self._label_of(value)

    def get(self, widget: ipw.Widget) -> object:
        return self._values[widget.value]

    def initial(self) -> object:
        return next(iter(self._values.values())) if self.value is None else self.value

    def _label_of(self, value: object) -> str:
        if isinstance(value, str) and value in self._values:
            return value
        same = [label for label, option in self._values.items() if option is value]
        same = same or [label for label, option in self._values.items() if option == value]
        if not same:
            raise SettingError(f"{value!r} is not an option. Use one of {list(self._values)}.")
        return same[0]


@dataclass
class Switch(Control):
    """A tick box.

    Parameters
    ----------
    label : str
        Its name on the page.
    value : bool
        Whether it starts ticked.

    Examples
    --------
    >>> from ssrel_edu.widgets import Panel, Switch
    >>> Panel(lambda _, known: known, {"known": Switch("Shape known")}, axes=0).values
    {'known': False}
    """

    label: str
    value: bool = False

    def build(self, earlier: Values) -> ipw.Widget:
        return make(ipw.Checkbox, description=self.label, value=self.value, indent=False)

    def in_words(self, widget: ipw.Widget) -> str:
        return "on" if widget.value else "off"


@dataclass
class State(Control):
    """A value with no widget, which an `Action` changes and Reset puts back.

    Parameters
    ----------
    value : object
        The first value, of which each panel takes a copy.

    Examples
    --------
    >>> from ssrel_edu.widgets import Panel, State
    >>> panel = Panel(lambda _, steps: steps, {"steps": State(0)}, axes=0)
    >>> panel.set(steps=100)
    >>> panel.reset()
    >>> panel.values
    {'steps': 0}
    """

    value: object

    def build(self, earlier: Values) -> ipw.Widget:
        return SimpleNamespace(value=self.initial())

    def initial(self) -> object:
        return deepcopy(self.value)


@dataclass
class Action:
    """A button that changes a panel's controls.

    Parameters
    ----------
    label : str
        Its text, and its key in the panel's ``buttons``.
    change : callable
        Is given the controls that it names, and returns a mapping of new values.

    Examples
    --------
    >>> from ssrel_edu.widgets import Action, Panel, State
    >>> more = Action("100 steps", lambda steps: {"steps": steps + 100})
    >>> panel = Panel(lambda _, steps: steps, {"steps": State(0)}, actions=[more], axes=0)
    >>> panel.buttons["100 steps"].click()
    >>> panel.values
    {'steps': 100}
    """

    label: str
    change: Callable[..., Values]
