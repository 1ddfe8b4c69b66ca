"""A released exercise keeps its number and each student's problem.

Each row of released_problems.json was printed by the release that first had its exercise: the
lesson, exercise, student, answer (null if it is written), the numerals in the question, and the
options in their order. Add rows when exercises are released, and never change one.
"""

import hashlib
import json
from pathlib import Path

import pytest

from ssrel_edu.commands import notebook_folder
from ssrel_edu.coursework.problem_set import fingerprint
from ssrel_edu.lessons.catalogue import lessons_in

ROWS = json.loads(Path(__file__).with_name("released_problems.json").read_bytes())
LESSONS = {lesson.name: lesson for lesson in lessons_in(notebook_folder())}


@pytest.mark.parametrize("name", sorted({row[0] for row in ROWS}))
def test_each_student_still_gets_the_same_problem(name):
    exercises = LESSONS[name].exercises()
    for _, number, student, answer, numerals, options in (r for r in ROWS if r[0] == name):
        problem = exercises.problem(number, student)
        where = f"exercise {number}, student {student}, was set with {numerals}: {problem.question}"
        expected = pytest.approx(answer, rel=1e-8) if isinstance(answer, float) else answer
        assert getattr(problem, "answer", None) == expected, where
        assert getattr(problem, "options", []) == options, where
        digest = hashlib.sha256(repr([float(x) for x in numerals]).encode()).hexdigest()
        assert fingerprint(problem) == digest[:10], where


@pytest.mark.parametrize("name", LESSONS)
def test_a_lessons_files_are_named_after_its_notebook(name):
    assert LESSONS[name].exercises().name == name
