"""The lab's menus of family, design, prior and loss, and the settings that they stand for."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import ipywidgets as ipw

import ssrel_edu as ss
from ssrel_edu.core.bayes.losses import Loss
from ssrel_edu.report.settings import FAMILIES, FAMILY_NAMES, Settings
from ssrel_edu.widgets.controls import Choice, Control, Slider, Switch, Values
from ssrel_edu.widgets.parts import call, make, wanted

_DESIGNS = {
    "As recorded": "recorded",
    "Upper records, in row order": "records",
    "What if: stop at a count (Type-II)": "type-2",
    "What if: stop at a time (Type-I)": "type-1",
}
_PRIORS: dict[str, Callable[..., ss.Gamma | None]] = {
    "Jeffreys, 1/θ": lambda: None,
    "Empirical Bayes": lambda a: ss.EmpiricalBayes(a),
    "Gamma(a, b)": lambda a, b: ss.Gamma(a, b),
}
_LOSSES: dict[str, Callable[..., Loss]] = {
    "Squared": lambda: ss.Squared(),
    "LINEX": lambda c: ss.Linex(c),
    "Precautionary": lambda: ss.Precautionary(),
    "Minimum expected (MELO)": lambda: ss.Melo(),
    "Balanced squared": lambda omega: ss.BalancedSquared(omega),
    "Balanced LINEX": lambda omega, c: ss.BalancedLinex(omega, c),
}


@dataclass
class NumberBox(Control):
    """For a number whose size depends on the data's unit, so that no slider could span it."""

    label: str
    value: float

    def build(self, earlier: Values) -> ipw.Widget:
        return make(ipw.FloatText, description=self.label, value=self.value)


def controls() -> dict[str, Control]:
    families = {name[0].upper() + name[1:]: key for key, name in FAMILY_NAMES.items()}
    return {
        "family": Choice("Family", families),
        "design": Choice("Design", _DESIGNS),
        "share": Slider("Stop when this % has failed", 20, 95, 80, 5),
        "separate_shapes": Switch("Separate shapes"),
        "prior": Choice("Prior on each θ", list(_PRIORS)),
        "a": NumberBox("Prior shape a", 1.0),
        "b": NumberBox("Prior rate b", 1.0),
        "loss": Choice("Loss", list(_LOSSES)),
        "c": Slider("LINEX c", -20.0, 20.0, 5.0, 0.5),
        "omega": Slider("Weight ω on the MLE", 0.0, 1.0, 0.3, 0.05),
        "level": Choice("Interval level", {"90%": 0.9, "95%": 0.95, "99%": 0.99}, 0.95),
    }


MODEL = ("family", "design", "share", "separate_shapes")


def settings_of(values: Mapping[str, Any]) -> Settings:
    return Settings(
        family=values["family"],
        design=values["design"],
        share=values["share"] / 100,
        separate_shapes=values["separate_shapes"] and _has_shape(values),
        level=values["level"],
        prior=call(_PRIORS[values["prior"]], values),
        loss=call(_LOSSES[values["loss"]], values),
    )


def idle(values: Mapping[str, Any]) -> set[str]:
    """The controls that would change nothing at these values."""
    needed = {*wanted(_PRIORS[values["prior"]]), *wanted(_LOSSES[values["loss"]])}
    names = {"a", "b", "c", "omega"} - needed
    if not values["design"].startswith("type"):
        names.add("share")
    if not _has_shape(values):
        names.add("separate_shapes")
    elif values["separate_shapes"]:
        names |= {"prior", "a", "b", "loss", "c", "omega"}
    return names


def _has_shape(values: Mapping[str, Any]) -> bool:
    return FAMILIES[values["family"]].shape_name is not None


def show(widget: ipw.Widget, visible: bool) -> None:
    """By a class, since all widgets share one layout."""
    (widget.remove_class if visible else widget.add_class)("ssrel-hidden")
