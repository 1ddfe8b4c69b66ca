"""The page of exercises: a box for the student number, then each question with its check."""

import inspect
import re
from collections.abc import Callable, Iterable
from html import escape
from textwrap import dedent
from typing import Any

import ipywidgets as ipw

from ssrel_edu.widgets.guard import guard
from ssrel_edu.widgets.parts import button, card, heading, make, needs_still
from ssrel_edu.widgets.problems import Code, MultipleChoice, Problem
from ssrel_edu.widgets.readout import Html, note


class Worksheet:
    def __init__(
        self,
        numbers: Iterable[int],
        problem: Callable[[int], Problem],
        sign_in: Callable[[str], None],
        student: str,
    ) -> None:
        self._sign_in = sign_in
        self.student = make(
            ipw.Text,
            description="Your student number (type it and press Enter for your own data)",
            value=student,
            continuous_update=False,
        )
        self.student.observe(self._change_student, "value")
        self.questions = {number: Question(number, problem) for number in numbers}
        top = make(ipw.HBox, "ssrel-controls ssrel-student", children=[self.student])
        self.widget = card("", [top, *(q.widget for q in self.questions.values())])

    def mimebundle(self) -> dict[str, Any]:
        bundle = {**self.widget._repr_mimebundle_(), "text/plain": "Exercises"}
        if needs_still():
            still = "".join(question.still() for question in self.questions.values())
            bundle["text/html"] = f'<div class="ssrel-panel">{heading("")}{still}</div>'
        return bundle

    def _change_student(self, _: object) -> None:
        self._sign_in(self.student.value)
        for question in self.questions.values():
            question.pose()


class Question:
    def __init__(self, number: int, problem: Callable[[int], Problem]) -> None:
        self._number = number
        self._set_problem = problem
        self._problem = problem(number)
        self._text = make(ipw.HTMLMath, "ssrel-readout")
        self.feedback = make(ipw.HTMLMath, "ssrel-readout")
        self.solution = make(ipw.HTMLMath, "ssrel-readout")
        if isinstance(self._problem, MultipleChoice):
            self.response = make(ipw.RadioButtons, tooltip=f"Answer to exercise {number}")
        else:
            label = f"Answer to exercise {number}"
            self.response = make(ipw.Text, description=label, continuous_update=False)
        self.check_button = button("Check", self.check, primary=True)
        self._write()
        self.response.observe(self._answered, "value")
        bar = make(ipw.HBox, "ssrel-controls", children=[self.response, self.check_button])
        parts = [self._text, bar, self.feedback, self.solution]
        self.widget = make(ipw.VBox, "ssrel-question", children=parts)

    def pose(self) -> None:
        """Set the question again, for the student now on the page."""
        with guard(f"Exercise {self._number}") as outcome:
            self._problem = self._set_problem(self._number)
            self._write()
        self.feedback.value = outcome.html

    def check(self) -> None:
        shown = ""
        with guard(f"Exercise {self._number}") as outcome:
            mark = self._problem.mark(self.response.value)
            shown = note(Html(_markup(mark.message)), "good" if mark else "warning")
        self.feedback.value = shown + outcome.html

    def still(self) -> str:
        options = getattr(self._problem, "options", [])
        listed = "".join(f"<li>{escape(option)}</li>" for option in options)
        body = f"{self._text.value}<ul>{listed}</ul>{self.solution.value}"
        return f'<div class="ssrel-question ssrel-readout">{body}</div>'

    def _answered(self, _: object) -> None:
        # Enter in a box checks it. Arrow keys pass through options, so those wait for Check.
        if isinstance(self.response, ipw.Text) and self.response.value:
            self.check()
        else:
            self.feedback.value = ""

    def _write(self) -> None:
        problem = self._problem
        question, solution = _paragraphs(problem.question), _paragraphs(problem.solution)
        if isinstance(problem, MultipleChoice):
            self.response.options = problem.options
            self.response.value = None
        else:
            self.response.value = ""
        if isinstance(problem, Code):
            name = problem.function.__name__
            question += _paragraphs(
                f"Type the number below. Or, in JupyterLab, write `{name}"
                f"({', '.join(problem.arguments)})` and run `check({self._number}, {name})`."
            )
            solution += _source(problem.function)
        self._text.value = f'<div class="ssrel-title">Exercise {self._number}</div>{question}'
        self.solution.value = f"<details><summary>Solution</summary>{solution}</details>"


def _source(function: Callable[..., Any]) -> str:
    try:
        return f"<pre>{escape(dedent(inspect.getsource(function)))}</pre>"
    except OSError:  # typed at a prompt, so there is no source to show
        return ""


def _markup(text: str) -> str:
    coded = re.sub(r"`([^`]+)`", r"<code>\1</code>", escape(text, quote=False))
    return re.sub(r"(?<![\w*])\*\*(\S[^*<]*)\*\*", r"<b>\1</b>", coded)


def _paragraphs(text: str) -> str:
    return "".join(f"<p>{_markup(part)}</p>" for part in re.split(r"\n\s*\n", text.strip()))
