"""The start page's card: how far the student has come in each lesson."""

from collections.abc import Mapping
from html import escape

import ipywidgets as ipw

from ssrel_edu.coursework.sitting import ALL_LESSONS, Sitting
from ssrel_edu.coursework.work import WorkError
from ssrel_edu.widgets.keeper import Keeper, page_store
from ssrel_edu.widgets.parts import make
from ssrel_edu.widgets.sign_in import SignIn
from ssrel_edu.widgets.worksheet import View


class Progress(SignIn):
    """``lessons`` maps each lesson's name to its label. Counting needs no lesson's code."""

    def __init__(self, lessons: Mapping[str, str], sitting: Sitting) -> None:
        self._lessons = lessons
        self.summary = make(ipw.HTML, "ssrel-readout")
        super().__init__(sitting, make(Keeper, "ssrel-load", sitting=sitting))
        self.widget.children = [*self.widget.children, self.summary]

    def refresh(self) -> None:
        super().refresh()
        items = "".join(map(self._item, self._lessons))
        self.summary.value = (
            f'<ul class="ssrel-lessons" aria-label="Your progress" '
            f'data-sitting="{self._sitting.id}">{items}</ul>'
        )

    def _item(self, lesson: str) -> str:
        label, done, total = escape(self._lessons[lesson]), 0, 1
        try:
            work = self._sitting.store.read(lesson, self._sitting.student)
        except WorkError:
            state = "file cannot be read"
        else:
            if work and work.exercises:
                done, total = len(work.answered), work.exercises
            state = f"{done} of {total} answered" if work else "not started"
        bar = f'<progress value="{done}" max="{total}" aria-hidden="true"></progress>'
        return f"<li><b>{label}</b>{bar}{state}</li>"


def progress_card(lessons: Mapping[str, str]) -> View:
    sitting = Sitting(ALL_LESSONS, 0, page_store())
    return View("Your progress", [Progress(lessons, sitting)], sitting)
