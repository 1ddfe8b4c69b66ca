"""The lab's four cards, which all show one analysis."""

from collections.abc import Callable, Mapping

import ipywidgets as ipw
from traitlets import Bunch

from ssrel_edu.core.errors import SettingError
from ssrel_edu.core.lifetimes.samples import Sample
from ssrel_edu.lessons.own_data import choices, sources, views
from ssrel_edu.lessons.own_data.intake import Intake
from ssrel_edu.report.analysis import Analysis
from ssrel_edu.report.candidates import Data
from ssrel_edu.report.prior_check import NeedsPriorError
from ssrel_edu.report.results import Findings
from ssrel_edu.widgets.control_set import ControlSet
from ssrel_edu.widgets.guard import guard
from ssrel_edu.widgets.parts import button, card, make, running_loop
from ssrel_edu.widgets.readout import Html, note

_ROLE_LABELS = {"strength": "Strength", "stress": "Stress", "upper_stress": "Upper stress"}
_ARM_LABELS = _ROLE_LABELS | {"strength": "Lives in normal use", "stress": "Accelerated lives"}
_FIXED = object()  # in the menu of stresses, it stands for the number in a box
_PAUSE = 0.05  # seconds in which quick changes gather into one drawing


class Lab:
    """Show `data`, `fit`, `estimates` and `downloads`, each as a cell's last value.

    `report` is the analysis on the page, or None while the choices allow none.
    """

    def __init__(self) -> None:
        self.report: Findings | None = None
        self.intake = Intake(self._use)
        self.roles = {role: make(ipw.Dropdown, description=n) for role, n in _ROLE_LABELS.items()}
        self._controls = ControlSet(choices.CONTROLS, self.refresh)
        self.controls = self._controls.widgets
        names = ("reversed", "read", "answer", "fit", "estimates", "downloads")
        self.views = {name: make(ipw.HTML, "ssrel-lab") for name in names}
        self._analysis: Analysis | None = None
        self._named: object = None
        self._shown: tuple[str, ...] = ()
        self._quiet = self._pending = False
        for widget in self.controls.values():
            if hasattr(widget, "continuous_update"):
                widget.continuous_update = False
        for menu in self.roles.values():
            menu.observe(self._assigned, "value")

        bayes = [name for name in self.controls if name not in choices.QUESTION + choices.MODEL]
        question, model, ranges, estimators = (
            [self.controls[name] for name in names]
            for names in (choices.QUESTION, choices.MODEL, choices.RANGES, bayes)
        )
        reset = make(ipw.HBox, "ssrel-buttons", children=[button("Reset", self.reset)])
        roles = _bar(*self.roles.values(), *question)
        self._ranges = _bar(*ranges)  # shown beside the answer too, when that depends on them
        self.swap_button = button("Swap", self.swap, primary=True)
        self._reversed = make(
            ipw.HBox, "ssrel-reversed", children=[self.views["reversed"], self.swap_button]
        )
        read = [self.intake.columns.widget, roles, self.views["read"]]
        read += [self._ranges, self.views["answer"]]
        self.data = card("", [*self.intake.children, self._reversed, *read])
        self.fit = card("", [_bar(*model), self.views["fit"]])
        self.estimates = card("", [_bar(*estimators, reset), self.views["estimates"]])
        self.downloads = card("", [self.views["downloads"]])
        self._use(sources.example(self.intake.menu.value))
        self.draw()

    def set(self, **values: object) -> None:
        """Move the controls of the case, model, prior and loss, as a reader would."""
        self._controls.settle(values)
        self.refresh()

    def reset(self) -> None:
        """Go back to the first settings. The data and their roles stay."""
        kept = {"stress_value": self.controls["stress_value"].value}
        self.set(**self._controls.initial | self.source.choices | kept)

    def swap(self) -> None:
        """Exchange the strength and the stress."""
        if self.roles["stress"].value is not _FIXED:
            self.roles["strength"].value = self.roles["stress"].value

    def refresh(self) -> None:
        """Analyse the present choices. The numbers show at once, and the pictures follow."""
        self.report, needs_prior = None, False
        data: Data = {}
        picked = self._picked()
        roles = {role: name for role, name in picked.items() if isinstance(name, str)}
        self._put("read", views.what_was_read(self.source, roles, self._is_two_arm))
        self._put("downloads", note("Preparing the files…", "info"))
        for name in ("answer", "fit", "estimates"):
            self.views[name].add_class("ssrel-stale")
        with guard("Lab") as outcome:
            values, analysis = self._controls.values, self._analysis_of(picked)
            data = analysis.taken(choices.test_of(values))
            try:
                self.report = analysis.report(
                    choices.settings_of(values, choices.idle(values, data))
                )
            except NeedsPriorError as error:
                needs_prior = True
                self._controls.settle({"prior": choices.JUDGED})
                raise NeedsPriorError(f"{error} {views.HOW_TO_STATE_A_PRIOR}") from None
        self._show_what_applies(picked, data, needs_prior)
        reason = sources.why_reversed(self.report) if self.report else ""
        self._put("reversed", note(reason) if reason else Html())
        choices.show(self._reversed, bool(reason))
        if self.report is None:
            for name in ("answer", "fit", "estimates", "downloads"):
                self._put(name, outcome.html)
            return
        self._put("answer", Html(views.answer(self.report, self.source) + outcome.html))
        if (loop := running_loop()) is None:
            self.draw()
        elif not self._pending:
            self._pending = True
            loop.call_later(_PAUSE, lambda: self.draw() if self._pending else None)

    @property
    def _awaits_ranges(self) -> bool:
        is_stated = bool(self.report and self.report.settings.prior)
        return self._controls.values["prior"] == choices.JUDGED and not is_stated

    @property
    def _is_two_arm(self) -> bool:
        return self._controls.values["question"] == "two-arm"

    def _picked(self) -> dict[str, object]:
        """Each role's sample, by its label. Only the ordinary case has an upper stress."""
        picked = {role: menu.value for role, menu in self.roles.items() if menu.value is not None}
        if self._controls.values["question"] != "ordinary":
            picked.pop("upper_stress", None)
        return picked

    def _analysis_of(self, picked: dict[str, object]) -> Analysis:
        if len(set(picked.values())) < len(picked):
            raise SettingError("One sample has two roles. Give each role its own sample.")
        named: dict[str, tuple[str, Sample] | float] = {}
        for role, name in picked.items():
            if isinstance(name, str):
                named[role] = name, self.source.samples[name]
            elif (value := choices.number(self._controls.values, "stress_value")) is not None:
                named[role] = value
            else:
                raise SettingError("Give the fixed stress.")
        if self._analysis is None or named != self._named:
            self._analysis, self._named = Analysis(named, self.source.warnings), named
        return self._analysis

    def _show_what_applies(self, picked: dict[str, object], data: Data, needs_prior: bool) -> None:
        values = self._controls.values
        hidden = choices.idle(values, data)
        if picked["stress"] is not _FIXED:
            hidden.add("stress_value")
        for name, widget in self.controls.items():
            choices.show(widget, name not in hidden)
        for role, label in (_ARM_LABELS if self._is_two_arm else _ROLE_LABELS).items():
            self.roles[role].description = label
        has_third = len(self.source.samples) > 2 and values["question"] == "ordinary"
        choices.show(self.roles["upper_stress"], has_third)
        if needs_prior or self.report:  # a slip in a range must not hide its box
            has_mle = bool(self.report and self.report.chosen.fit)
            choices.show(self._ranges, not has_mle and values["prior"] == choices.JUDGED)

    def draw(self) -> None:
        """Bring the pictures, tables and files up to date now."""
        self._pending = False
        if report := self.report:
            self._render("fit", lambda: views.families(report))
            self._render("estimates", lambda: views.estimates(report, self._awaits_ranges))
            self._render("downloads", lambda: views.downloads(report, self.source))

    def _render(self, name: str, view: Callable[[], Html]) -> None:
        content = Html()
        with guard(f"Lab, {name}") as outcome:
            content = view()
        self._put(name, Html(content + outcome.html))

    def _put(self, name: str, content: Html) -> None:
        with self.views[name].hold_sync():
            self.views[name].value = f'<div class="ssrel-readout">{content}</div>'
            self.views[name].remove_class("ssrel-stale")

    def _use(self, source: sources.Source) -> None:
        roles: Mapping[str, object] = source.roles
        changes: dict[str, object] = {"design": "recorded"}  # another may not suit these data
        # When a column's role changes, a swap still holds, and so does what was typed.
        if self.intake.columns.chosen and self._shown == (source.title, *source.samples):
            roles = {role: menu.value for role, menu in self.roles.items()}
        else:
            changes |= {**choices.CLEARED, **source.choices}
            choices.show(self._ranges, False)
            if self._controls.values["prior"] == choices.JUDGED:
                changes["prior"] = choices.DEFAULT_PRIOR
        self._shown = (source.title, *source.samples)
        self.source, self._analysis, self._quiet = source, None, True
        samples = [(label, label) for label in source.samples]
        options = {
            "strength": samples,
            "stress": [*samples, ("a fixed value", _FIXED)],
            "upper_stress": [("none", None), *samples],
        }
        for role, menu in self.roles.items():
            menu.options = options[role]
            menu.index = [value for _, value in menu.options].index(roles.get(role))
        self._quiet = False
        self.set(**changes)

    def _assigned(self, change: Bunch) -> None:
        """Taking another role's sample swaps the two, where that leaves both roles filled."""
        if self._quiet:
            return
        self._quiet = True
        for menu in self.roles.values():
            clash = menu is not change.owner and menu.value == change.new
            if clash and change.old in [value for _, value in menu.options]:
                menu.value = change.old
        self._quiet = False
        self.refresh()


def _bar(*children: ipw.Widget) -> ipw.Widget:
    return make(ipw.HBox, "ssrel-controls", children=children)
