"""The cards that open and close a lesson: the student's number, and handing in."""

from collections.abc import Callable
from html import escape
from urllib.parse import quote

import ipywidgets as ipw

from ssrel_edu.core.errors import SettingError
from ssrel_edu.coursework.marking import attempts_at
from ssrel_edu.coursework.problem_set import Problem
from ssrel_edu.coursework.sitting import Sitting
from ssrel_edu.coursework.stores import FolderStore
from ssrel_edu.coursework.switches import solutions_withheld
from ssrel_edu.coursework.unmarked import Written
from ssrel_edu.coursework.work import WorkError, identity
from ssrel_edu.widgets.guard import guard
from ssrel_edu.widgets.keeper import Keeper, on_binder
from ssrel_edu.widgets.markup import coursework_card, set_class, still_card
from ssrel_edu.widgets.parts import button, make
from ssrel_edu.widgets.question import not_kept
from ssrel_edu.widgets.readout import note


def where_kept(sitting: Sitting, keeper: Keeper, before: str = "") -> str:
    if keeper.fault:
        return not_kept(keeper)
    place = "in this browser, not on the server"
    if isinstance(sitting.store, FolderStore):
        name = f"<code>{escape(sitting.work.file_name)}</code>"
        place = f"beside this notebook, in {name if sitting.work.lesson else 'a file per lesson'}"
    binder = " Binder may keep nothing, so download them before you stop." if on_binder() else ""
    return f'<p class="ssrel-aside">{before}Your answers are kept {place}.{binder}</p>'


class SignIn:
    def __init__(self, sitting: Sitting, keeper: Keeper) -> None:
        self._sitting, self._keeper = sitting, keeper
        self.student = make(
            ipw.Text,
            description="Your student number",
            placeholder="then press Enter",
            continuous_update=False,
        )
        self.status = make(ipw.HTML, "ssrel-readout")
        self.message = make(ipw.HTML, "ssrel-readout")
        self.forget_button = button("Forget my answers", self._ask)
        self.confirm_button = button("Yes, forget them", self._forget)
        choices = [self.confirm_button, button("No, keep them", lambda: self._say(""))]
        bar = make(ipw.HBox, "ssrel-bar", children=[self.student, keeper, self.forget_button])
        confirm = make(ipw.HBox, "ssrel-bar ssrel-confirm", children=choices)
        self.widget = coursework_card("ssrel-sign-in", [bar, self.status, self.message, confirm])
        self._shown: str | None = None
        self.refresh()
        self.student.observe(self._sign_in, "value")
        keeper.on_file = self.load
        sitting.watchers.append(self.refresh)

    def refresh(self) -> None:
        if self._shown != self._sitting.student:
            self._say("")
            self._shown = self.student.value = self._sitting.student
        why = "" if self._sitting.student else "Enter it first: it deals you your own exercises. "
        self.status.value = where_kept(self._sitting, self._keeper, why)

    def load(self, name: str, content: bytes) -> None:
        try:
            work = self._sitting.load(content)
        except WorkError as error:
            self._say(note(f"{name} was not loaded: {error}. Nothing here has changed.", "error"))
        else:
            done = f"{len(work.answered)} of {work.exercises} exercises answered"
            self._say(note(f"Loaded {name}, with {done}.", "good"))

    def still(self) -> str:
        return still_card("<p>Run this notebook to enter your student number or see your work.</p>")

    def _say(self, message: str, asking: bool = False) -> None:
        self.message.value = message
        set_class(self.widget, "ssrel-asking", asking)

    def _sign_in(self, _: object) -> None:
        if self.student.value == self._sitting.student:
            return
        had_work = not identity(self._sitting.student) and self._sitting.work.answered
        with guard("The student number") as outcome:
            self._sitting.sign_in(self.student.value)
        aside = "You now have your own numbers. To see your practice answers, empty this box."
        self._say(outcome.html or (note(aside, "info") if had_work else ""))

    def _ask(self) -> None:
        question = "Remove your number and your answers to every lesson? Download them first."
        self._say(note(question), asking=True)

    def _forget(self) -> None:
        with guard("Forgetting") as outcome:
            try:
                self._sitting.forget()
            except WorkError as error:
                raise SettingError(f"Not everything was forgotten: {error}.") from error
        self._say(outcome.html or note("Your number and answers are forgotten.", "good"))


class HandIn:
    def __init__(
        self, numbers: range, deal: Callable[[int], Problem], sitting: Sitting, keeper: Keeper
    ) -> None:
        self._numbers, self._deal, self._sitting, self._keeper = numbers, deal, sitting, keeper
        self.summary = make(ipw.HTML, "ssrel-readout")
        self.widget = coursework_card("ssrel-hand-in", [self.summary])
        self.refresh()
        sitting.watchers.append(self.refresh)

    def refresh(self) -> None:
        with guard("Handing in") as outcome:
            self.summary.value = self._summary()
        if outcome.failed:
            self.summary.value = self._download() + outcome.html

    def still(self) -> str:
        return still_card("<p>Run this notebook to see your progress and download your work.</p>")

    def _summary(self) -> str:
        student = self._sitting.student
        states = {number: self._state(number) for number in self._numbers}
        done = sum(state != "to do" for state in states.values())
        chips = "".join(
            f'<li data-state="{state}"><b>{number}</b> {state}</li>'
            for number, state in states.items()
        )
        who, warning = f"Student {escape(student)} has", ""
        if not identity(student):
            who = "You have"
            warning = note(
                "These are practice numbers. To hand in, enter your student number first."
            )
        return (
            f'<p><span class="ssrel-title">Hand in.</span> {who} answered {done} of {len(states)} '
            f'exercises.</p><div class="ssrel-closing"><ul class="ssrel-chips">{chips}</ul>'
            f"{self._download()}</div>{warning}{where_kept(self._sitting, self._keeper)}"
            '<p class="ssrel-aside">Nothing is sent from this page. Give the downloaded file to '
            "your teacher, or load it on another machine to go on there.</p>"
        )

    def _state(self, number: int) -> str:
        if number not in self._sitting.work.answered:
            return "to do"
        problem = self._deal(number)
        if isinstance(problem, Written):
            return "written"
        if not (attempts := attempts_at(problem, self._sitting.work.history(number))):
            return "to do"
        if solutions_withheld():
            return "answered"
        return "right" if problem.mark(attempts[-1].response) else "not right yet"

    def _download(self) -> str:
        work = self._sitting.work
        return (
            f'<a class="ssrel-download" download="{escape(work.file_name)}" '
            f'data-sitting="{self._sitting.id}" '
            f'href="data:application/json,{quote(work.to_bytes())}">Download my answers</a>'
        )
