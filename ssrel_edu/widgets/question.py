"""The card of one exercise. It shows the sitting's work, and adds to it."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from html import escape

import ipywidgets as ipw

from ssrel_edu.coursework.functions import Code
from ssrel_edu.coursework.problem_set import Problem
from ssrel_edu.coursework.problems import MultipleChoice, Numeric
from ssrel_edu.coursework.sitting import Sitting
from ssrel_edu.coursework.switches import solutions_withheld
from ssrel_edu.coursework.verdicts import Mark
from ssrel_edu.coursework.work import Entry, identity
from ssrel_edu.widgets.guard import guard
from ssrel_edu.widgets.keeper import Keeper
from ssrel_edu.widgets.markup import (
    coursework_card,
    fold,
    markup,
    paragraphs,
    set_class,
    source,
    still_card,
)
from ssrel_edu.widgets.parts import make
from ssrel_edu.widgets.readout import Html, note


def verdict(problem: Problem, response: str) -> Mark:
    """The mark, or a bare receipt where verdicts are withheld."""
    mark = problem.mark(response)
    if not (mark.attempt and solutions_withheld()):
        return mark
    if isinstance(problem, Numeric) and problem.looks_coarse(response):
        return Mark(False, f"Recorded. If you have rounded it, give it {problem.precision}.")
    return Mark(False, "Recorded. Your last answer is the one that counts.")


def not_kept(keeper: Keeper) -> Html:
    advice = "Download your answers, at the end of the lesson, before you leave this page."
    return note(f"Your work is not being kept: {keeper.fault}. {advice}", "error")


class Question(ABC):
    """What the cards of all exercises share: the problem follows the student number."""

    css = ""
    response: ipw.ValueWidget

    def __init__(
        self, number: int, deal: Callable[[int], Problem], sitting: Sitting, keeper: Keeper
    ) -> None:
        self.number = number
        self.problem = deal(number)
        self._deal, self._sitting, self._keeper = deal, sitting, keeper
        self._student = identity(sitting.student)
        self._shown: object = None
        self._filling = False
        self.text = make(ipw.HTMLMath, "ssrel-readout")
        self.feedback = make(ipw.HTMLMath, "ssrel-readout")
        self.solution = make(ipw.HTMLMath, "ssrel-readout")
        parts = [self.text, self._controls(), self.feedback, self.solution]
        self.widget = coursework_card(f"ssrel-question ssrel-exercise {self.css}", parts)
        self.response.observe(lambda _: self._filling or self._edited(), "value")
        self.refresh()
        sitting.watchers.append(self.refresh)

    def refresh(self) -> None:
        feedback = ""
        with guard(f"Exercise {self.number}") as outcome:
            if self._student != identity(self._sitting.student):
                self.problem = self._deal(self.number)
                self._student = identity(self._sitting.student)
            history = self._sitting.work.history(self.number)
            last = self._last(history)
            self.text.value = self._question()
            if self._shown != (self._student, last):  # otherwise leave what is being typed
                self._shown, self._filling = (self._student, last), True
                try:
                    self._fill(last)
                finally:
                    self._filling = False
            answered = last is not None and bool(last.response.strip())
            set_class(self.widget, "ssrel-answered", answered)
            self.solution.value = self._solution() if answered else ""
            feedback = self._feedback(last, history)
            if answered and self._keeper.fault:
                feedback += not_kept(self._keeper)
        self.feedback.value = feedback + outcome.html

    def still(self) -> str:
        options = self.problem.options if isinstance(self.problem, MultipleChoice) else []
        listed = "".join(f"<li>{escape(option)}</li>" for option in options)
        whose = f"student {self._sitting.student}" if self._student else "practice"
        caption = f'<p class="ssrel-aside">These numbers are for {escape(whose)}.</p>'
        return still_card(self.text.value + (listed and f"<ul>{listed}</ul>") + caption)

    def _question(self) -> str:
        title = f" {markup(self.problem.title)}." if self.problem.title else ""
        lead = (
            f'<span class="ssrel-title" id="exercise-{self.number}" data-exercise="{self.number}" '
            f'data-sitting="{self._sitting.id}">'
            f"Exercise {self.number}.{title}</span> "
        )
        return paragraphs(self.problem.question, lead)

    def _solution(self) -> str:
        if solutions_withheld() or not self.problem.solution:
            return ""
        code = source(self.problem.function) if isinstance(self.problem, Code) else ""
        return fold("Solution", paragraphs(self.problem.solution) + code)

    @abstractmethod
    def _controls(self) -> ipw.Widget:
        """Make ``response``, and return it with whatever stands beside it."""

    @abstractmethod
    def _last(self, history: list[Entry]) -> Entry | None:
        """The entry that stands as the answer."""

    @abstractmethod
    def _fill(self, last: Entry | None) -> None:
        """Put that entry into ``response``."""

    @abstractmethod
    def _feedback(self, last: Entry | None, history: list[Entry]) -> str:
        """What to say about it."""

    @abstractmethod
    def _edited(self) -> None:
        """The student has changed ``response``."""
