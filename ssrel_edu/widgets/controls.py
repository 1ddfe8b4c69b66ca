"""The controls of a panel. Each is a description, from which a panel builds its own widget."""

import math
from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

import ipywidgets as ipw

from ssrel_edu.core.errors import SettingError
from ssrel_edu.widgets.parts import call, make

Bound = float | Callable[..., float]


class Control:
    """What a panel needs from a control. ``earlier`` holds the values of those before it."""

    value: Any

    def build(self, earlier: Mapping[str, Any]) -> Any:
        raise NotImplementedError

    def put(self, widget: Any, value: Any, earlier: Mapping[str, Any]) -> None:
        widget.value = value

    def get(self, widget: Any) -> Any:
        return widget.value

    def initial(self) -> Any:
        return self.value


@dataclass
class Slider(Control):
    """A slider, over whole numbers if ``low``, ``high``, ``value`` and ``step`` all are.

    A bound may be a function of controls listed earlier, such as ``lambda n: n - 1``.
    """

    label: str
    low: Bound
    high: Bound
    value: float
    step: float | None = None

    def build(self, earlier: Mapping[str, Any]) -> Any:
        low, high = self._start(earlier)
        traits: dict[str, Any] = {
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

    def put(self, widget: Any, value: Any, earlier: Mapping[str, Any]) -> None:
        low, high = self._bounds(earlier)
        ends = self._on_track(low), self._on_track(high)
        # Widen, move, then narrow: the browser clips a value that arrives before its bounds.
        widget.min, widget.max = min(widget.min, ends[0]), max(widget.max, ends[1])
        widget.value = min(max(value, low), high)
        widget.min, widget.max = ends
        widget.disabled = low == high

    def _on_track(self, value: float) -> float:
        return value

    def _start(self, earlier: Mapping[str, Any]) -> tuple[float, float]:
        low, high = self._bounds(earlier)
        if not low <= self.value <= high:
            raise SettingError(
                f"The slider {self.label!r} starts at {self.value}, outside {low} to {high}. "
                "Give its label, low end, high end and starting value, in that order."
            )
        return low, high

    def _bounds(self, earlier: Mapping[str, Any]) -> tuple[float, float]:
        low, high = (call(end, earlier) if callable(end) else end for end in (self.low, self.high))
        if low > high:
            # Not an SsrelError: this is the panel's fault, and tests must not excuse it.
            raise ValueError(f"The slider {self.label!r} has no room: {low} is above {high}.")
        return low, high


class LogSlider(Slider):
    """A slider over positive numbers on which equal moves multiply by equal factors."""

    def build(self, earlier: Mapping[str, Any]) -> Any:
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
    """A menu: a list of values, or a mapping from labels to values. It starts on the first."""

    label: str
    options: Sequence[Any] | Mapping[str, Any]
    value: Any = None

    def __post_init__(self) -> None:
        options = self.options
        self._values = (
            dict(options)
            if isinstance(options, Mapping)
            else {str(option): option for option in options}
        )

    def build(self, earlier: Mapping[str, Any]) -> Any:
        start = self._label_of(self.initial())
        return make(ipw.Dropdown, description=self.label, options=list(self._values), value=start)

    def put(self, widget: Any, value: Any, earlier: Mapping[str, Any]) -> None:
        if value is not self.get(widget):
            widget.value = self._label_of(value)

    def get(self, widget: Any) -> Any:
        return self._values[widget.value]

    def initial(self) -> Any:
        return next(iter(self._values.values())) if self.value is None else self.value

    def _label_of(self, value: Any) -> str:
        if isinstance(value, str) and value in self._values:
            return value
        same = [label for label, option in self._values.items() if option is value]
        same = same or [label for label, option in self._values.items() if option == value]
        if not same:
            raise SettingError(f"{value!r} is not an option. Use one of {list(self._values)}.")
        return same[0]


@dataclass
class Switch(Control):
    """A tick box."""

    label: str
    value: bool = False

    def build(self, earlier: Mapping[str, Any]) -> Any:
        return make(ipw.Checkbox, description=self.label, value=self.value, indent=False)


@dataclass
class State(Control):
    """A value with no widget, which an `Action` changes and Reset puts back."""

    value: Any

    def build(self, earlier: Mapping[str, Any]) -> Any:
        return SimpleNamespace(value=self.initial())

    def initial(self) -> Any:
        return deepcopy(self.value)


@dataclass
class Action:
    """A button. ``change`` takes controls by name and returns a mapping of their new values."""

    label: str
    change: Callable[..., Mapping[str, Any]]


class ControlSet:
    """The live widgets of some controls, kept within bounds that depend on one another."""

    def __init__(self, controls: Mapping[str, Control], changed: Callable[[], None]) -> None:
        self._controls = dict(controls)
        self._changed = changed
        self._settling = False
        self.widgets: dict[str, Any] = {}
        for name, control in controls.items():
            self.widgets[name] = control.build(self.values)
        self.visible = [w for w in self.widgets.values() if isinstance(w, ipw.Widget)]
        for widget in self.visible:
            widget.observe(self._moved, "value")

    @property
    def values(self) -> dict[str, Any]:
        return {name: self._controls[name].get(widget) for name, widget in self.widgets.items()}

    @property
    def initial(self) -> dict[str, Any]:
        return {name: control.initial() for name, control in self._controls.items()}

    def settle(self, changes: Mapping[str, Any]) -> None:
        """Apply ``changes``, then bring each control, in order, within its bounds."""
        if unknown := changes.keys() - self.widgets.keys():
            raise KeyError(f"No control is named {sorted(unknown)}; use {list(self.widgets)}.")
        earlier: dict[str, Any] = {}
        self._settling = True
        try:
            for name, value in {**self.values, **changes}.items():
                self._controls[name].put(self.widgets[name], value, earlier)
                earlier[name] = self._controls[name].get(self.widgets[name])
        finally:
            self._settling = False

    def _moved(self, _: object) -> None:
        if not self._settling:
            self._changed()
