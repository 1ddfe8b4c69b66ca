"""A lesson's exercises on its page, with different numbers for each student."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, lru_cache

from ssrel_edu.core.errors import SettingError
from ssrel_edu.coursework.functions import Code
from ssrel_edu.coursework.problem_set import Exercise, Problem, ProblemSet, Student, fingerprint
from ssrel_edu.coursework.sitting import Sitting
from ssrel_edu.coursework.switches import solutions_withheld
from ssrel_edu.coursework.unmarked import Prediction
from ssrel_edu.coursework.verdicts import Mark, no_attempt, not_yet
from ssrel_edu.coursework.work import Kind
from ssrel_edu.widgets.keeper import page_store
from ssrel_edu.widgets.parts import needs_still
from ssrel_edu.widgets.question import verdict
from ssrel_edu.widgets.worksheet import View, Worksheet

_OTHER_STUDENTS = ("trial a", "trial b", "trial c")


class ExerciseSet(ProblemSet):
    """A lesson's exercises, whose answers are kept and can be handed in.

    As a cell's value the set shows all of its exercises. To spread them through a lesson, show
    ``sign_in``, then ``exercises[3]`` or ``exercises["a prediction"]``, and last ``hand_in``.

    Parameters
    ----------
    name
        The lesson's name, which seeds its problems and names its files of answers.
    exercises
        Functions from a random generator to a problem, numbered from 1. The generator is seeded
        by ``name``, the exercise's number and the student's. Numbers are drawn again if the core
        refuses them or a known mistake would give the right answer.
    predictions
        One-click predictions, by name.

    Examples
    --------
    >>> from ssrel_edu.widgets import ExerciseSet, Numeric
    >>> def survivors(rng):
    ...     n = int(rng.integers(10, 20))
    ...     return Numeric(f"Of {n} units 4 fail. How many run?", answer=n - 4, solution="n - 4")
    >>> exercises = ExerciseSet("counting", [survivors])
    >>> exercises.check(1, exercises.problem(1, student=1001).answer, student=1001)
    Correct.
    """

    def __init__(
        self,
        name: str,
        exercises: Sequence[Exercise],
        *,
        predictions: Mapping[str, Prediction] | None = None,
    ) -> None:
        super().__init__(name, exercises)
        self.predictions = dict(predictions or {})
        if any(str(key).isdigit() for key in self.predictions):
            raise SettingError("Name each prediction with a word: numbers belong to exercises.")

    @property
    def student(self) -> Student:
        """The number of the student on the page, or 0 before one is entered."""
        return self.sitting.student or 0

    @student.setter
    def student(self, student: Student) -> None:
        self.sitting.sign_in(str(student))

    def problem(self, number: int, student: Student | None = None) -> Problem:
        """Exercise ``number`` (from 1) as set for a student, by default the one on the page."""
        return super().problem(number, self.student if student is None else student)

    def check(self, number: int, response: object, student: Student | None = None) -> Mark:
        """Mark a number, an option or, for a code exercise, a function.

        Unless a ``student`` is named, this is an attempt by the one on the page, and is kept.
        """
        problem = self.problem(number, student)
        kind: Kind = "answer"
        typed = str(response)
        if callable(response):
            if not isinstance(problem, Code):
                raise SettingError(f"Exercise {number} asks for an answer, not a function.")
            value = problem.response_of(response)
            if isinstance(value, Mark):
                # On a served page nobody can edit the starter, so there is nothing to say.
                return value if needs_still() else no_attempt("")
            kind, typed = "function", value
        mark = verdict(problem, typed)
        if mark and callable(response) and not self._works_for_others(number, response):
            mark = not_yet(
                "Your function is right for your numbers but not for others. "
                "Compute the result from its arguments."
            )
        if mark.attempt and student is None:
            if kind == "function" and (later := self._typed_since(number, typed)):
                return Mark(mark.correct, f"Unchanged, so your later answer, {later}, stands.")
            self.sitting.record(number, kind, typed, fingerprint(problem))
            if self.sitting.fault:
                return Mark(mark.correct, f"{mark} This is not being kept: {self.sitting.fault}.")
        if callable(response) and solutions_withheld():
            return Mark(False, f"Your function gives {float(typed):.6g}. {mark}")
        return mark

    def __getitem__(self, item: int | str) -> View:
        """One exercise by its number, or one prediction by its name, to show in a cell."""
        sheet = self.worksheet
        if not isinstance(item, str):
            return sheet.view(f"Exercise {item}", sheet.question(item))
        if item not in self.predictions:
            raise SettingError(f"There is no prediction {item!r}. Use {list(self.predictions)}.")
        return sheet.view("A prediction", sheet.prediction(item))

    @property
    def sign_in(self) -> View:
        """The card that takes the student's number, and loads or forgets their work."""
        return self.worksheet.view("Your student number", self.worksheet.sign_in)

    @property
    def hand_in(self) -> View:
        """The card that shows progress and downloads the answers."""
        return self.worksheet.view("Hand in", self.worksheet.hand_in)

    @cached_property
    def sitting(self) -> Sitting:
        return Sitting(self.name, len(self.numbers), page_store())

    @cached_property
    def worksheet(self) -> Worksheet:
        dealt = lru_cache(len(self.numbers))(self.problem)  # cards are refreshed at each keystroke
        return Worksheet(
            self.numbers, lambda number: dealt(number, self.student), self.predictions, self.sitting
        )

    def _typed_since(self, number: int, value: str) -> str:
        """Running all cells again must not let an abandoned function undo a typed answer."""
        history = self.sitting.work.history(number)
        values = [entry.response for entry in history if entry.kind == "function"]
        return (
            history[-1].response if values[-1:] == [value] and history[-1].kind == "answer" else ""
        )

    def _works_for_others(self, number: int, function: Callable[..., float]) -> bool:
        trials = (self.problem(number, other) for other in _OTHER_STUDENTS)
        return all(trial.mark_function(function) for trial in trials if isinstance(trial, Code))

    def _repr_mimebundle_(self, **_: object) -> dict[str, object]:
        return self.worksheet.whole._repr_mimebundle_()

    def _ipython_display_(self) -> None:
        self.worksheet.whole._ipython_display_()
