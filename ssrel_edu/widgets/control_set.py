"""The live widgets of a panel's controls."""

from collections.abc import Callable, Mapping

import ipywidgets as ipw

from ssrel_edu.widgets.controls import Control, Values


class ControlSet:
    """The live widgets of some controls, kept within bounds that depend on one another."""

    def __init__(self, controls: Mapping[str, Control], changed: Callable[[], None]) -> None:
        self._controls = dict(controls)
        self._changed = changed
        self._settling = False
        self.widgets: dict[str, ipw.Widget] = {}
        for name, control in controls.items():
            self.widgets[name] = control.build(self.values)
        self.visible = [w for w in self.widgets.values() if isinstance(w, ipw.Widget)]
        for widget in self.visible:
            widget.observe(self._moved, "value")

    @property
    def values(self) -> dict[str, object]:
        return {name: self._controls[name].get(widget) for name, widget in self.widgets.items()}

    @property
    def initial(self) -> dict[str, object]:
        return {name: control.initial() for name, control in self._controls.items()}

    @property
    def settings(self) -> dict[str, str]:
        """Each control's label, with its value in words."""
        return {
            getattr(control, "label", name): control.in_words(self.widgets[name])
            for name, control in self._controls.items()
        }

    def settle(self, changes: Values) -> None:
        """Apply ``changes``, then bring each control, in order, within its bounds."""
        if unknown := changes.keys() - self.widgets.keys():
            raise KeyError(f"No control is named {sorted(unknown)}; use {list(self.widgets)}.")
        earlier: dict[str, object] = {}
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
