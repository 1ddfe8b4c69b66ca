import numpy as np
import pytest
from support.exercises import assert_exercises_work

import ssrel_edu as ss
from ssrel_edu.widgets import Code, ExerciseSet, MultipleChoice, Numeric


def ratio(rng):
    a, b = rng.integers(1, 4, 2)  # often equal, when the mistake would give the answer
    return Numeric(
        f"Rates {a} and {b}: is Y <X?",
        answer=b / (a + b),
        mistakes=[(a / (a + b), "Swapped.")],
        solution=f"Divide {b} by {a + b}.",
    )


def pick(rng):
    mistakes = [("Up", "Not up."), ("Down", "Not down.")]
    return MultipleChoice("Which way?", answer="Level", mistakes=mistakes, solution="It cancels.")


def rate(times):
    return len(times) / sum(times)


def code(rng):
    times = rng.exponential(3, 5)
    return Code(
        f"Find the rate from {times}.",
        function=rate,
        arguments={"times": times},
        mistakes=[(np.mean, "That is the mean.")],
        solution="Failures over time.",
    )


@pytest.fixture
def exercises():
    return ExerciseSet("test", [ratio, pick, code])


def test_solutions_pass_and_mistakes_get_their_hints(exercises):
    assert_exercises_work(exercises, range(30))


@pytest.mark.parametrize(
    "flawed",
    [
        lambda rng: Numeric("?", answer=1.0, solution="s", mistakes=[(2, "h")]),
        lambda rng: Numeric(
            "?", answer=rng.random(), solution="s", mistakes=[(9, "h")], tolerance=1
        ),
        lambda rng: Numeric("?", answer=rng.random(), solution="s"),
        lambda rng: Numeric("?", answer=rng.random(), solution="s", mistakes=[(9, "h")]),
    ],
    ids=["same for all", "too lenient", "no mistakes", "data not shown"],
)
def test_the_helper_rejects_a_flawed_exercise(flawed):
    with pytest.raises(AssertionError):
        assert_exercises_work(ExerciseSet("test", [flawed]))


def test_a_student_number_fixes_the_problem_however_it_is_typed(exercises):
    def answer(student):
        return exercises.problem(3, student).answer

    assert answer(42) == answer(" 0042 ") != answer(43)
    assert answer("S42") == answer("s42") != answer(42)
    assert len({tuple(exercises.problem(2, student).options) for student in range(20)}) > 3


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda times: 1 / np.mean(times), "Correct"),
        (lambda times: np.mean(times), "That is the mean"),
        (lambda times: times.fill(0), "returns nothing"),
        (lambda times: times, "one finite number"),
        (lambda: 1, "TypeError"),
    ],
)
def test_code_is_marked_with_a_fitting_message(exercises, function, words):
    assert words in exercises.check(3, function).message


def test_asking_for_what_is_not_there_is_refused(exercises):
    with pytest.raises(ss.SettingError, match="1 to 3"):
        exercises.check(0, 1)
    with pytest.raises(ss.SettingError, match="not a function"):
        exercises.check(1, rate)


def test_the_page_follows_the_student_number(exercises):
    sheet = exercises.worksheet
    question = sheet.question(3)
    question.response.value = str(exercises.problem(3, 0).answer)
    assert "Correct" in question.feedback.value
    sheet.sign_in.student.value = "77"
    assert question.feedback.value == question.response.value == question.solution.value == ""
    question.response.value = str(exercises.problem(3, 77).mistakes[0][0])
    assert "That is the mean" in question.feedback.value
    assert "def rate(times)" in question.solution.value
    sheet.question(2).response.value = "Up"
    sheet.question(2).check_button.click()
    assert "Not up" in sheet.question(2).feedback.value
    assert "Y &lt;X" in exercises._repr_mimebundle_()["text/html"]
