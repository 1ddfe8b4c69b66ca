"""What must hold of any lesson's exercises."""

from ssrel_edu.coursework.problem_set import fingerprint
from ssrel_edu.widgets import Code, MultipleChoice, Written

STUDENTS = (0, 1, 7, 20261234, "s4417")


def assert_exercises_work(exercises, students=STUDENTS):
    """Solutions pass, each listed mistake gets its own hint, and a wrong answer fails."""
    for number in exercises.numbers:
        problems = [exercises.problem(number, student) for student in students]
        if isinstance(problems[0], Written):
            continue
        for student, problem in zip(students, problems, strict=True):
            _assert_marks(exercises, number, student, problem)
        if not isinstance(problems[0], MultipleChoice):
            answers = {problem.answer for problem in problems}
            assert len(answers) > 1, f"exercise {number} gives every student the same answer"
            shown = set(map(fingerprint, problems))
            assert len(shown) > 1, f"exercise {number} does not show the student's numbers"


def _assert_marks(exercises, number, student, problem):
    where = f"exercise {number}, student {student}"
    assert problem.solution.strip(), f"{where} has no solution"
    assert problem.mistakes, f"{where} lists no mistake"
    assert exercises.check(number, problem.answer, student), f"{where} rejects its own answer"
    for wrong, hint in problem.mistakes:
        mark = problem.mark(wrong)
        assert not mark and hint in mark.message, f"{where}: {wrong} gets {mark}"
    if isinstance(problem, MultipleChoice):
        assert not problem.mark(None)
        return
    assert problem.mark(f"{problem.answer:.6g}"), f"{where} rejects its answer when typed"
    wrong = 1.25 * problem.answer if problem.answer else 1
    assert not problem.mark(wrong), f"{where} accepts an answer that is 25% out"
    if isinstance(problem, Code):
        assert exercises.check(number, problem.function, student), f"{where}: solution fails"
        assert not exercises.check(number, lambda *_: problem.answer, student), where
        for function, hint in problem.wrong_functions:
            if function is not problem.starter:
                assert hint in problem.mark_function(function).message, where
