"""The lab's four cards, which all show one analysis."""

from collections.abc import Callable

import ipywidgets as ipw
from traitlets import Bunch

from ssrel_edu.core.errors import SettingError
from ssrel_edu.lessons.own_data import choices, sources, views
from ssrel_edu.lessons.own_data.intake import Intake
from ssrel_edu.report.analysis import Analysis
from ssrel_edu.report.results import Findings
from ssrel_edu.widgets.control_set import ControlSet
from ssrel_edu.widgets.guard import guard
from ssrel_edu.widgets.parts import button, card, make, running_loop
from ssrel_edu.widgets.readout import Html, note

_ROLE_LABELS = {"strength": "Strength", "stress": "Stress", "upper_stress": "Upper stress"}
_PAUSE = 0.05  # seconds in which quick changes gather into one drawing


class Lab:
    """Show `data`, `fit`, `estimates` and `downloads`, each as a cell's last value.

    `report` is the analysis on the page, or None while the choices allow none.
    """

    def __init__(self) -> None:
        self.report: Findings | None = None
        self.intake = Intake(self._use)
        self.roles = {role: make(ipw.Dropdown, description=n) for role, n in _ROLE_LABELS.items()}
        self._controls = ControlSet(choices.controls(), self.refresh)
        self.controls = self._controls.widgets
        names = ("reversed", "read", "answer", "fit", "estimates", "downloads")
        self.views = {name: make(ipw.HTML, "ssrel-lab") for name in names}
        self._analysis: Analysis | None = None
        self._shown: tuple[str, ...] = ()
        self._quiet = self._pending = False
        for widget in self.controls.values():
            if hasattr(widget, "continuous_update"):
                widget.continuous_update = False
        for menu in self.roles.values():
            menu.observe(self._assigned, "value")

        model = [self.controls[name] for name in choices.MODEL]
        bayes = [widget for widget in self.controls.values() if widget not in model]
        reset = make(ipw.HBox, "ssrel-buttons", children=[button("Reset", self.reset)])
        roles = _bar(*self.roles.values())
        self.swap_button = button("Swap", self.swap, primary=True)
        self._reversed = make(
            ipw.HBox, "ssrel-reversed", children=[self.views["reversed"], self.swap_button]
        )
        read = [self.intake.columns.widget, roles, self.views["read"], self.views["answer"]]
        self.data = card("", [*self.intake.children, self._reversed, *read])
        self.fit = card("", [_bar(*model), self.views["fit"]])
        self.estimates = card("", [_bar(*bayes, reset), self.views["estimates"]])
        self.downloads = card("", [self.views["downloads"]])
        self._use(sources.example(self.intake.menu.value))
        self.draw()

    def set(self, **values: object) -> None:
        """Move the controls of family, design, prior and loss, as a reader would."""
        self._controls.settle(values)
        self.refresh()

    def reset(self) -> None:
        """Go back to the first settings. The data and their roles stay."""
        self.set(**self._controls.initial)

    def swap(self) -> None:
        """Exchange the strength and the stress."""
        self.roles["strength"].value = self.roles["stress"].value

    def refresh(self) -> None:
        """Analyse the present choices. The numbers show at once, and the pictures follow."""
        values = self._controls.values
        for name, widget in self.controls.items():
            choices.show(widget, name not in choices.idle(values))
        roles = {role: menu.value for role, menu in self.roles.items() if menu.value is not None}
        self.report = None
        self._put("read", views.what_was_read(self.source, roles))
        self._put("downloads", note("Preparing the files…", "info"))
        for name in ("answer", "fit", "estimates"):
            self.views[name].add_class("ssrel-stale")
        with guard("Lab") as outcome:
            if len(set(roles.values())) < len(roles):
                raise SettingError("One sample has two roles. Give each role its own sample.")
            if self._analysis is None:
                named = {role: (name, self.source.samples[name]) for role, name in roles.items()}
                self._analysis = Analysis(named, self.source.warnings)
            self.report = self._analysis.report(choices.settings_of(values))
        reason = sources.why_reversed(self.report) if self.report else ""
        self._put("reversed", note(reason) if reason else Html())
        choices.show(self._reversed, bool(reason))
        if self.report is None:
            for name in ("answer", "fit", "estimates", "downloads"):
                self._put(name, outcome.html)
            return
        self._put("answer", Html(views.answer(self.report) + outcome.html))
        if (loop := running_loop()) is None:
            self.draw()
        elif not self._pending:
            self._pending = True
            loop.call_later(_PAUSE, lambda: self.draw() if self._pending else None)

    def draw(self) -> None:
        """Bring the pictures, tables and files up to date now."""
        self._pending = False
        if report := self.report:
            self._render("fit", lambda: views.families(report))
            self._render("estimates", lambda: views.estimates(report))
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
        roles = source.roles
        # When a column's role changes, a swap still holds.
        if self.intake.columns.chosen and self._shown == (source.title, *source.samples):
            roles = {role: menu.value for role, menu in self.roles.items()}
        self._shown = (source.title, *source.samples)
        self.source, self._analysis, self._quiet = source, None, True
        options = [(label, label) for label in source.samples]
        for role, menu in self.roles.items():
            menu.options = [("none", None), *options] if role == "upper_stress" else options
            menu.index = [value for _, value in menu.options].index(roles.get(role))
        choices.show(self.roles["upper_stress"], len(options) > 2)
        self._quiet = False
        self.set(design="recorded")  # a design chosen for other data may not suit these

    def _assigned(self, change: Bunch) -> None:
        """Taking another role's sample swaps the two, where that leaves both roles filled."""
        if self._quiet:
            return
        self._analysis, self._quiet = None, True
        for role, menu in self.roles.items():
            clash = menu is not change.owner and menu.value == change.new
            if clash and (change.old is not None or role == "upper_stress"):
                menu.value = change.old
        self._quiet = False
        self.refresh()


def _bar(*children: ipw.Widget) -> ipw.Widget:
    return make(ipw.HBox, "ssrel-controls", children=children)
