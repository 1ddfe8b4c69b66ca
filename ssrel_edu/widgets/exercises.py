"""A lesson's exercises, with different numbers for each student."""

import hashlib
import warnings
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from ssrel_edu.core.errors import SettingError, SsrelError, SsrelWarning
from ssrel_edu.widgets.problems import Code, Mark, MultipleChoice, Problem
from ssrel_edu.widgets.worksheet import Worksheet

_REDRAWS = 50
_OTHER_STUDENTS = ("trial a", "trial b", "trial c")

Student = int | str


class ExerciseSet:
    """Exercises, each a function from a random generator to a problem.

    The generator is seeded by ``name``, the exercise's number and the student's. Numbers are
    drawn again if the core refuses them or a known mistake would give the right answer.
    """

    def __init__(
        self, name: str, exercises: Sequence[Callable[[np.random.Generator], Problem]]
    ) -> None:
        self.name = name
        self.student: Student = 0
        self._exercises = list(exercises)
        self._worksheet: Worksheet | None = None

    @property
    def numbers(self) -> range:
        return range(1, len(self._exercises) + 1)

    def problem(self, number: int, student: Student | None = None) -> Problem:
        """Exercise ``number`` (from 1) as set for a student, by default the one on the page."""
        if number not in self.numbers:
            raise SettingError(f"There is no exercise {number}. Use 1 to {len(self.numbers)}.")
        who = _identity(self.student if student is None else student)
        digest = hashlib.sha256(f"{self.name}/{number}/{who}".encode()).digest()
        rng = np.random.default_rng(int.from_bytes(digest))
        cause = "a listed mistake is too close to the answer or to another mistake"
        for _ in range(_REDRAWS):
            try:
                with warnings.catch_warnings():
                    warnings.simplefilter("ignore", SsrelWarning)
                    problem = self._exercises[number - 1](rng)
            except SsrelError as error:
                cause = str(error)
                continue
            if problem.is_clear():
                if isinstance(problem, MultipleChoice):
                    rng.shuffle(problem.options)
                return problem
        raise RuntimeError(f"Exercise {number} of {self.name} cannot be set: {cause}")

    def check(self, number: int, response: Any, student: Student | None = None) -> Mark:
        """Mark a number, an option or, for a code exercise, a function."""
        problem = self.problem(number, student)
        if not callable(response):
            return problem.mark(response)
        if not isinstance(problem, Code):
            raise SettingError(f"Exercise {number} asks for an answer, not a function.")
        mark = problem.mark_function(response)
        if not mark:
            return mark
        for other in _OTHER_STUDENTS:
            trial = self.problem(number, other)
            if isinstance(trial, Code) and not trial.mark_function(response):
                return Mark(
                    False,
                    "Not yet. Your function is right for your numbers but not for others. "
                    "Compute the result from its arguments.",
                )
        return mark

    def answers(self, students: Iterable[Student]) -> list[dict[str, Any]]:
        """The teacher's key: one row for each student and exercise."""
        key = []
        for student in students:
            for number in self.numbers:
                problem = self.problem(number, student)
                margin = (
                    None if isinstance(problem, MultipleChoice) else problem.margin(problem.answer)
                )
                key.append(
                    {
                        "student": student,
                        "exercise": number,
                        "answer": problem.answer,
                        "tolerance": margin,
                    }
                )
        return key

    @property
    def worksheet(self) -> Worksheet:
        """The widgets, built when first shown."""
        if self._worksheet is None:
            self._worksheet = Worksheet(
                self.numbers, self.problem, self._sign_in, str(self.student)
            )
        return self._worksheet

    def _sign_in(self, student: str) -> None:
        self.student = student

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        return self.worksheet.mimebundle()


def _identity(student: Student) -> str:
    """Ignore what a class list may lose or change: spaces, letter case and leading zeros."""
    return "".join(str(student).split()).casefold().lstrip("0")
