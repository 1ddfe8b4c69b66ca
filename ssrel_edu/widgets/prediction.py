"""The card of a prediction: one click chooses, and the reason appears."""

from html import escape

import ipywidgets as ipw

from ssrel_edu.coursework.sitting import Sitting
from ssrel_edu.coursework.unmarked import Prediction
from ssrel_edu.widgets.guard import guard
from ssrel_edu.widgets.markup import coursework_card, markup, paragraphs, set_class, still_card
from ssrel_edu.widgets.parts import make
from ssrel_edu.widgets.readout import Html, note


class PredictionCard:
    def __init__(self, key: str, prediction: Prediction, sitting: Sitting) -> None:
        self._key, self._prediction, self._sitting = key, prediction, sitting
        self._question = paragraphs(
            prediction.question, '<span class="ssrel-title">Predict.</span> '
        )
        self.response = make(ipw.ToggleButtons, options=list(prediction.options), value=None)
        self.feedback = make(ipw.HTMLMath, "ssrel-readout")
        text = make(ipw.HTMLMath, "ssrel-readout", value=self._question)
        self.widget = coursework_card("ssrel-prediction", [text, self.response, self.feedback])
        self.refresh()
        self.response.observe(self._chosen, "value")
        sitting.watchers.append(self.refresh)

    def refresh(self) -> None:
        choice, answer = self._recorded(), self._prediction.answer
        self.response.value = choice
        set_class(self.widget, "ssrel-answered", choice is not None)
        if choice is None:
            self.feedback.value = ""
            return
        lead = "" if answer is None else "<b>Yes.</b> " if choice == answer else "<b>No.</b> "
        reason = Html(lead + markup(self._prediction.options[choice]))
        self.feedback.value = note(reason, "good" if choice == answer else "info")

    def still(self) -> str:
        options = "".join(f"<li>{escape(option)}</li>" for option in self._prediction.options)
        return still_card(f"{self._question}<ul>{options}</ul>")

    def _recorded(self) -> str | None:
        choices = [entry.response for entry in self._sitting.work.history(self._key)]
        return choices[-1] if choices and choices[-1] in self._prediction.options else None

    def _chosen(self, _: object) -> None:
        with guard("A prediction") as outcome:
            if self.response.value not in (None, self._recorded()):
                self._sitting.record(self._key, "prediction", self.response.value)
        self.feedback.value += outcome.html
