"""The lab's controls, which of them apply, and the settings that they stand for."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import cast

import ipywidgets as ipw

import ssrel_edu as ss
from ssrel_edu.core.bayes.losses import Loss
from ssrel_edu.report.candidates import Data, samples_in
from ssrel_edu.report.judgement import Judgement
from ssrel_edu.report.settings import FAMILY_NAMES, TESTS, Settings, shape_name
from ssrel_edu.widgets.controls import Choice, Control, Slider, Switch, Values
from ssrel_edu.widgets.parts import call, make, wanted

# The controls of each card; the rest are with the estimators.
QUESTION = ("stress_value", "question", "loads", "parts", "needed", "tau")
MODEL = ("family", "stress_family", "shape", "design", "share", "separate_shapes")
RANGES = ("median_low", "median_high", "cv_low", "cv_high")
DEFAULT_PRIOR, JUDGED = "Jeffreys, 1/θ", "What I know of the strength"

_QUESTIONS = {
    "One load on one part": "ordinary",
    "Repeated loads": "loads",
    "Several parts, one load": "parts",
    "Step-stress test": "step-stress",
    "Two-arm accelerated test": "two-arm",
}
_ASKS_FOR = {
    "ordinary": (),
    "loads": ("loads",),
    "parts": ("parts", "needed"),
    "step-stress": ("tau", "shape"),
    "two-arm": ("shape",),
}
_DESIGNS = {
    "As recorded": "recorded",
    "Upper records, in row order": "records",
    "What if: stop at a count (Type-II)": "type-2",
    "What if: stop at a time (Type-I)": "type-1",
}


def _judgement(
    median_low: float | None, median_high: float | None, cv_low: float | None, cv_high: float | None
) -> Judgement | None:
    """None until the median's range is given, and any range that is begun is finished."""
    if median_low is None or median_high is None or (cv_low is None) != (cv_high is None):
        return None
    cv = None if cv_low is None or cv_high is None else (cv_low, cv_high)
    return Judgement((median_low, median_high), cv)


_PRIORS: dict[str, Callable[..., ss.Gamma | Judgement | None]] = {
    DEFAULT_PRIOR: lambda: None,
    JUDGED: _judgement,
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


@dataclass
class Blank(Control):
    """A number that has no sensible default, so that its box starts empty."""

    label: str
    hint: str = ""
    value: str = ""

    def build(self, earlier: Values) -> ipw.Widget:
        return make(ipw.Text, description=self.label, placeholder=self.hint)

    def put(self, widget: ipw.Widget, value: object, earlier: Values) -> None:
        widget.value = str(value)

    def number(self, text: object) -> float | None:
        if not str(text).strip():
            return None
        try:
            if math.isfinite(number := float(str(text))):
                return number
        except ValueError:
            pass
        raise ss.SettingError(f"“{self.label}” needs a number, such as 1250 or 0.5.")


_FAMILIES = {name[0].upper() + name[1:]: key for key, name in FAMILY_NAMES.items()}
CONTROLS: dict[str, Control] = {
    "stress_value": Blank("Fixed stress", "in the data's unit"),
    "question": Choice("Case", _QUESTIONS),
    "loads": NumberBox("Number of loads", 10),
    "parts": NumberBox("Number of parts", 4),
    "needed": NumberBox("Parts that must hold", 3),
    "tau": Blank("Stress raised at time", "in the data's unit"),
    "family": Choice("Family", _FAMILIES),
    "stress_family": Choice("Family of the stress", {"The same": "", **_FAMILIES}),
    "shape": Blank("Known shape or rate", "estimate it"),
    "design": Choice("Design", _DESIGNS),
    "share": Slider("Stop when this % has failed", 20, 95, 80, 5),
    "separate_shapes": Switch("Separate shapes"),
    "prior": Choice("Prior", {"Vague" if k == DEFAULT_PRIOR else k: k for k in _PRIORS}),
    "a": NumberBox("Prior shape a", 1.0),
    "b": NumberBox("Prior rate b", 1.0),
    "median_low": Blank("Median strength, from", "in the data's unit"),
    "median_high": Blank("Median strength, to", "in the data's unit"),
    "cv_low": Blank("SD / mean, from", "such as 0.05"),
    "cv_high": Blank("SD / mean, to", "such as 0.2"),
    "loss": Choice("Loss", list(_LOSSES)),
    "c": Slider("LINEX c", -20.0, 20.0, 5.0, 0.5),
    "omega": Slider("Weight ω on the MLE", 0.0, 1.0, 0.3, 0.05),
    "level": Choice("Confidence level", {"90%": 0.9, "95%": 0.95, "99%": 0.99}, 0.95),
}
# What was typed for one data set means nothing for the next.
CLEARED = {name: "" for name, control in CONTROLS.items() if isinstance(control, Blank)}


def number(values: Values, name: str) -> float | None:
    control = CONTROLS[name]
    assert isinstance(control, Blank)
    return control.number(values[name])


def test_of(values: Values) -> str:
    return str(values["question"]) if values["question"] in TESTS else "ordinary"


def settings_of(values: Values, unused: set[str]) -> Settings:
    """A control that is `unused` is hidden, so its value must not count."""
    used = {name: value for name, value in values.items() if name not in {*unused, "stress_value"}}
    used |= {name: number(values, name) for name in used.keys() & CLEARED}
    prior = call(_PRIORS[str(values["prior"])], dict.fromkeys(RANGES) | used)
    loss = call(_LOSSES[str(values["loss"])], values)
    counts = {name: _whole(used[name]) for name in used.keys() & {"loads", "parts", "needed"}}
    given = {name: used[name] for name in used.keys() & {*MODEL, "tau", "level"}} | counts
    given |= {"design": values["design"], "share": cast(int, values["share"]) / 100}
    given["stress_family"] = given.get("stress_family") or None
    return Settings(test=test_of(values), prior=prior, loss=loss, **given)  # type: ignore[arg-type]


def _whole(value: object) -> object:
    return int(value) if isinstance(value, float) and value.is_integer() else value


def idle(values: Values, data: Data) -> set[str]:
    """The controls that would change nothing, at these values and with these data."""
    question, family = str(values["question"]), str(values["family"])
    needed = {*wanted(_PRIORS[str(values["prior"])]), *wanted(_LOSSES[str(values["loss"])])}
    optional = {"a", "b", "c", "omega", "loads", "parts", "needed", "tau", "shape", *RANGES}
    names = optional - needed - {*_ASKS_FOR[question]}
    samples = samples_in(data).values()
    if not str(values["design"]).startswith("type"):
        names.add("share")
    if values["design"] == "recorded" and not all(sample.is_complete for sample in samples):
        names.add("design")
    if len(samples) < 2 or test_of(values) != "ordinary":
        names.add("stress_family")
    if not shape_name(family):
        names.add("shape")
    if family == "exponential":
        names |= {"cv_low", "cv_high"}
    is_plain = len(samples) == len(data) and all(sample.lower is None for sample in samples)
    one_family = values["stress_family"] in ("", family)
    if not (shape_name(family) and is_plain and one_family and question == "ordinary"):
        names.add("separate_shapes")
    return names


def show(widget: ipw.Widget, visible: bool) -> None:
    """By a class, since all widgets share one layout."""
    (widget.remove_class if visible else widget.add_class)("ssrel-hidden")
