"""The cards of one lesson's coursework, each built when it is first shown."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Protocol

import ipywidgets as ipw
from IPython.display import DisplayHandle

from ssrel_edu.coursework.problem_set import Problem, fingerprint
from ssrel_edu.coursework.sitting import Sitting
from ssrel_edu.coursework.stores import BrowserStore
from ssrel_edu.coursework.unmarked import Prediction, Written
from ssrel_edu.widgets.answer_boxes import MarkedQuestion, WrittenQuestion
from ssrel_edu.widgets.keeper import Keeper
from ssrel_edu.widgets.parts import make, needs_still
from ssrel_edu.widgets.prediction import PredictionCard
from ssrel_edu.widgets.question import Question
from ssrel_edu.widgets.sign_in import HandIn, SignIn


class Card(Protocol):
    widget: ipw.VBox

    def still(self) -> str: ...


class View:
    """Cards as a cell's value, with a still copy for where there is no kernel."""

    def __init__(self, name: str, cards: Sequence[Card], sitting: Sitting) -> None:
        self._name, self._cards, self._sitting = name, cards, sitting
        boxes = [card.widget for card in cards]
        self.widget = boxes[0] if len(boxes) == 1 else make(ipw.VBox, "ssrel-cards", children=boxes)
        self._output: DisplayHandle | None = None
        self._still = ""

    def _repr_mimebundle_(self, **_: object) -> dict[str, object]:
        bundle = {**self.widget._repr_mimebundle_(), "text/plain": self._name}
        if needs_still():
            bundle["text/html"] = self._still = "".join(card.still() for card in self._cards)
        return bundle

    def _ipython_display_(self) -> None:
        if self._output is None:
            self._output = DisplayHandle()
            if needs_still():
                self._sitting.watchers.append(self._update_still)
        self._output.display(self._repr_mimebundle_(), raw=True)

    def _update_still(self) -> None:
        """A saved notebook should hold this student's questions, not those it opened with."""
        if self._output and self._still != "".join(card.still() for card in self._cards):
            self._output.update(self._repr_mimebundle_(), raw=True)


class Worksheet:
    def __init__(
        self,
        numbers: range,
        deal: Callable[[int], Problem],
        predictions: Mapping[str, Prediction],
        sitting: Sitting,
    ) -> None:
        self._numbers, self._deal, self._predictions = numbers, deal, predictions
        self._sitting = sitting
        self.keeper = make(Keeper, "ssrel-load", sitting=sitting)
        self._questions: dict[int, Question] = {}
        self._guesses: dict[str, PredictionCard] = {}
        sitting.watchers.append(self._tell_browser)

    @cached_property
    def sign_in(self) -> SignIn:
        return SignIn(self._sitting, self.keeper)

    @cached_property
    def hand_in(self) -> HandIn:
        return HandIn(self._numbers, self._deal, self._sitting, self.keeper)

    @cached_property
    def whole(self) -> View:
        questions = map(self.question, self._numbers)
        return self.view("Exercises", self.sign_in, *questions, self.hand_in)

    def question(self, number: int) -> Question:
        if number not in self._questions:
            kind = WrittenQuestion if isinstance(self._deal(number), Written) else MarkedQuestion
            self._questions[number] = kind(number, self._deal, self._sitting, self.keeper)
            self._tell_browser()
        return self._questions[number]

    def prediction(self, key: str) -> PredictionCard:
        if key not in self._guesses:
            self._guesses[key] = PredictionCard(key, self._predictions[key], self._sitting)
        return self._guesses[key]

    def view(self, name: str, *cards: Card) -> View:
        return View(name, cards, self._sitting)

    def _tell_browser(self) -> None:
        drafts = {}
        for number, question in self._questions.items():
            if isinstance(question, WrittenQuestion):
                entry = self._sitting.entry(number, "written", "", fingerprint(self._deal(number)))
                key = BrowserStore.entry_key(self._sitting.work, entry)
                drafts[str(number)] = {"key": key, "entry": entry.to_json()}
        with self.keeper.hold_sync():
            self.keeper.drafts = drafts
            self.keeper.revision += 1
