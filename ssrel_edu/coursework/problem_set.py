"""Deal each student their own problems."""

import hashlib
import re
import warnings
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from ssrel_edu.core.errors import SettingError, SsrelError, SsrelWarning
from ssrel_edu.coursework.problems import MultipleChoice, Numeric
from ssrel_edu.coursework.unmarked import Written
from ssrel_edu.coursework.work import identity

_REDRAWS = 50
# A subscript, as in x_1 or x1, is part of a name.
_NUMERAL = re.compile(r"(?<![A-Za-z_\d])(?<!_\{)\d+(?:\.\d+)?")

Student = int | str
Problem = Numeric | MultipleChoice | Written
Exercise = Callable[[np.random.Generator], Problem]


class ProblemSet:
    """A lesson's exercises, apart from any page."""

    def __init__(self, name: str, exercises: Sequence[Exercise]) -> None:
        self.name = name
        self._exercises = list(exercises)

    @property
    def numbers(self) -> range:
        return range(1, len(self._exercises) + 1)

    def problem(self, number: int, student: Student = 0) -> Problem:
        """Exercise ``number`` (from 1) as set for a student."""
        if number not in self.numbers:
            raise SettingError(f"There is no exercise {number}. Use 1 to {len(self.numbers)}.")
        digest = hashlib.sha256(f"{self.name}/{number}/{identity(student)}".encode()).digest()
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

    def answers(self, students: Iterable[Student]) -> list[dict[str, str | float | None]]:
        """The teacher's key: one row for each student and exercise."""
        key: list[dict[str, str | float | None]] = []
        for student in students:
            for number in self.numbers:
                problem = self.problem(number, student)
                answer = problem.solution if isinstance(problem, Written) else problem.answer
                margin = problem.margin(problem.answer) if isinstance(problem, Numeric) else None
                key.append(
                    {"student": student, "exercise": number, "answer": answer, "tolerance": margin}
                )
        return key


def fingerprint(problem: Problem) -> str:
    """A digest of the numerals that the student was shown.

    It outlasts a change of wording, and unlike a digest of the answer it gives nothing away.
    """
    options = problem.options if isinstance(problem, MultipleChoice) else []
    numerals = sorted(set(map(float, _NUMERAL.findall(" ".join([problem.question, *options])))))
    return hashlib.sha256(repr(numerals).encode()).hexdigest()[:10]
