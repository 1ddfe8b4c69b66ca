"""How each kind of exercise is answered: by a number or an option, or in words."""

from html import escape

import ipywidgets as ipw

from ssrel_edu.coursework.functions import Code
from ssrel_edu.coursework.marking import attempts_at
from ssrel_edu.coursework.problem_set import fingerprint
from ssrel_edu.coursework.problems import MultipleChoice, Numeric
from ssrel_edu.coursework.switches import solutions_withheld
from ssrel_edu.coursework.work import LONGEST_TEXT, Entry
from ssrel_edu.widgets.guard import guard
from ssrel_edu.widgets.markup import (
    fold,
    markup,
    paragraphs,
    set_class,
)
from ssrel_edu.widgets.parts import button, make, needs_still
from ssrel_edu.widgets.question import Question, verdict
from ssrel_edu.widgets.readout import Html, note


class MarkedQuestion(Question):
    def check(self) -> None:
        advice = ""
        with guard(f"Exercise {self.number}") as outcome:
            response = self.response.value
            mark = self.problem.mark(response)
            if mark.attempt:
                self._sitting.record(self.number, "answer", response, fingerprint(self.problem))
                return
            self.refresh()
            advice = "" if response else note(mark.message)
        self.feedback.value = advice + outcome.html or self.feedback.value

    def _controls(self) -> ipw.Widget:
        if isinstance(self.problem, MultipleChoice):
            self.response = make(ipw.RadioButtons, tooltip=f"Answer to exercise {self.number}")
        else:
            self.response = make(ipw.Text, continuous_update=False)
        label = "Record" if solutions_withheld() else "Check"
        self.check_button = button(label, self.check, primary=True)
        return make(ipw.HBox, "ssrel-bar", children=[self.response, self.check_button])

    def _question(self) -> str:
        if not isinstance(self.problem, Code) or not needs_still():
            return super()._question()
        name = self.problem.function.__name__
        return super()._question() + paragraphs(
            f"Write `{name}({', '.join(self.problem.arguments)})` in a cell and run "
            f"`check({self.number}, {name})`, or type the number."
        )

    def _last(self, history: list[Entry]) -> Entry | None:
        return next(reversed(attempts_at(self.problem, history)), None)

    def _fill(self, last: Entry | None) -> None:
        if isinstance(self.problem, Numeric):
            self.response.description = f"Answer {self.number}, {self.problem.precision}"
            self.response.value = last.response if last else ""
        elif isinstance(self.problem, MultipleChoice):
            self.response.options = self.problem.options
            self.response.value = last.response if last else None

    def _feedback(self, last: Entry | None, history: list[Entry]) -> str:
        mark = verdict(self.problem, last.response) if last else None
        set_class(self.widget, "ssrel-right", bool(mark))
        shown = self.response.value
        advice = ""
        if shown and not (unread := self.problem.mark(shown)).attempt:
            advice = note(unread.message)
        if last is None or mark is None:
            changed = "Your earlier answer was to another version of this exercise. Answer again."
            return advice or (note(changed) if history else "")
        if shown != last.response:
            return advice + note(f"Your recorded answer is still: {last.response}", "info")
        kind = "good" if mark else "info" if mark.coarse or solutions_withheld() else "warning"
        tries = len(attempts_at(self.problem, history))
        asides = [f"Attempt {tries}."] if tries > 1 else []
        if not self._student:
            asides.append("This is practice until you enter your student number.")
        aside = f' <span class="ssrel-aside">{" ".join(asides)}</span>' if asides else ""
        return note(Html(markup(mark.message) + aside), kind)

    def _edited(self) -> None:
        # Enter in a box checks it. Arrow keys pass through options, so those wait for the button.
        if isinstance(self.response, ipw.Text) and self.response.value:
            self.check()
        else:
            self.refresh()


class WrittenQuestion(Question):
    css = "ssrel-written"

    def _controls(self) -> ipw.Widget:
        label = f"Answer {self.number}, in your own words. It goes into the file that you hand in."
        self.response = make(ipw.Textarea, description=label, rows=4)
        return self.response

    def _last(self, history: list[Entry]) -> Entry | None:
        return history[-1] if history else None

    def _fill(self, last: Entry | None) -> None:
        text = last.response if last else ""
        if self._sitting.entry(self.number, "written", self.response.value).response != text:
            self.response.value = text

    def _feedback(self, last: Entry | None, history: list[Entry]) -> str:
        if last is None:
            return ""
        notes = ""
        if len(self.response.value) > LONGEST_TEXT:
            notes += note(f"Only the first {LONGEST_TEXT:,} characters are kept. Shorten this.")
        if last.problem != fingerprint(self.problem):
            notes += note("You wrote this about other numbers. Check it against those above.")
        earlier = [e.response for e in history if e.response.strip() not in last.response]
        # MathJax leaves <pre> alone, so a student's dollar signs stay text.
        drafts = "".join(f'<pre class="ssrel-draft">{escape(text)}</pre>' for text in earlier)
        return notes + fold("Your earlier drafts", drafts)

    def _edited(self) -> None:
        with guard(f"Exercise {self.number}") as outcome:
            text = self.response.value
            self._sitting.record(self.number, "written", text, fingerprint(self.problem))
        self.feedback.value += outcome.html
