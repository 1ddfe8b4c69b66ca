"""Mark a student's work afresh. Only the responses in it are used, and nothing in it is run."""

from dataclasses import dataclass, field

from ssrel_edu.coursework.problem_set import Problem, ProblemSet, fingerprint
from ssrel_edu.coursework.problems import MultipleChoice
from ssrel_edu.coursework.unmarked import Written
from ssrel_edu.coursework.work import Entry, Work, identity


def attempts_at(problem: Problem, history: list[Entry]) -> list[Entry]:
    """The entries that answer this very problem, and not one with other numbers or options."""
    numbers = fingerprint(problem)
    return [
        entry
        for entry in history
        if entry.problem == numbers
        and (not isinstance(problem, MultipleChoice) or entry.response in problem.options)
    ]


@dataclass
class Marks:
    """``scores`` has 1, 0, or None for an exercise that the student had no chance to answer."""

    scores: dict[int, int | None] = field(default_factory=dict)
    written: dict[int, str] = field(default_factory=dict)
    right_first_time: int = 0
    attempts: int = 0
    other_numbers: list[int] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def total(self) -> int | None:
        return None if self.other_numbers else sum(filter(None, self.scores.values()))


class Marker:
    def __init__(self, exercises: ProblemSet) -> None:
        self._exercises = exercises
        self._written = {
            n for n in exercises.numbers if isinstance(exercises.problem(n, 0), Written)
        }

    def mark(self, work: Work) -> Marks:
        """One point for each exercise whose last answer is right."""
        marks = Marks()
        if not identity(work.student):
            marks.notes.append("No student number was entered.")
        for number in self._exercises.numbers:
            history = work.history(number)
            if number in self._written:
                marks.written[number] = history[-1].response if history else ""
            else:
                marks.scores[number] = 0 if number <= work.exercises else None
            if history:
                self._mark_one(
                    marks, number, self._exercises.problem(number, work.student), history
                )
            elif number > work.exercises:
                marks.notes.append(f"Exercise {number} was not in this student's version.")
        if marks.other_numbers:
            made_with = ", ".join(f"{name} {version}" for name, version in work.made_with.items())
            marks.notes.append(
                f"Not marked, as the student had other numbers or options: exercise "
                f"{', '.join(map(str, marks.other_numbers))}. Mark it with their versions "
                f"({made_with or 'unknown'})."
            )
        if work.exercises > len(self._exercises.numbers):
            marks.notes.append("The student's version has more exercises. Upgrade to mark them.")
        return marks

    @staticmethod
    def _mark_one(marks: Marks, number: int, problem: Problem, history: list[Entry]) -> None:
        attempts = attempts_at(problem, history)
        if isinstance(problem, Written):
            if history[-1] not in attempts:
                marks.notes.append(f"Exercise {number} was written about other numbers.")
        elif not attempts:
            marks.scores[number] = None
            marks.other_numbers.append(number)
        else:
            verdicts = [problem.mark(entry.response) for entry in attempts]
            marks.scores[number] = int(verdicts[-1].correct)
            marks.attempts += len(attempts)
            marks.right_first_time += next((v.correct for v in verdicts if not v.coarse), False)
            if verdicts[-1].coarse:
                marks.notes.append(f"Exercise {number} is right, but to too few figures.")
