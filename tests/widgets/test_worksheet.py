"""The cards, worked from Python: what counts as an attempt, and what is shown for it."""

from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from support.coursework import lesson, mean_life, rate

import ssrel_edu as ss
from ssrel_edu.coursework.stores import FolderStore
from ssrel_edu.widgets import ExerciseSet, Prediction, keeper


@pytest.fixture
def exercises():
    return lesson()


def unwritten(times):
    raise NotImplementedError


@pytest.mark.parametrize(
    "starter",
    [
        lambda times: ...,
        lambda times: None,
        lambda times: len(times) / ...,
        lambda times: np.sum(times) / np.log(...),
        lambda times: float(np.mean(times)),
        unwritten,
        mean_life,
    ],
)
def test_an_untouched_starter_is_no_attempt(exercises, starter):
    assert not exercises.check(3, starter) and exercises.sitting.work.entries == ()
    assert exercises.worksheet.question(3).solution.value == ""


def test_a_checked_function_leaves_its_value_and_opens_the_solution(exercises):
    question = exercises.worksheet.question(3)
    assert exercises.check(3, rate, student=5) and exercises.sitting.work.entries == ()
    for _ in range(2):
        assert exercises.check(3, rate)
    (entry,) = exercises.sitting.work.entries
    assert float(entry.response) == pytest.approx(1 / np.mean(question.problem.arguments["times"]))
    assert "Correct" in question.feedback.value and "def rate" in question.solution.value
    assert "def rate" not in question.still()


def test_rerunning_an_abandoned_function_leaves_a_typed_answer(exercises):
    question = exercises.worksheet.question(3)
    exercises.check(3, max)
    question.response.value = f"{question.problem.answer:.4f}"
    assert "stands" in exercises.check(3, max).message and "Correct" in question.feedback.value
    exercises.check(3, min)
    assert "Not yet" in question.feedback.value


def test_what_cannot_be_read_leaves_the_recorded_answer(exercises):
    question = exercises.worksheet.question(1)
    question.check_button.click()
    assert "Type one number" in question.feedback.value and not question.solution.value
    question.response.value = "0.001"
    question.response.value = "<b>no idea"
    exercises.check(2, "Up")
    assert (
        "Type one number" in question.feedback.value and "still: 0.001" in question.feedback.value
    )


def test_withheld_verdicts_say_the_same_of_right_and_wrong(monkeypatch):
    monkeypatch.setenv("SSREL_EDU_NO_SOLUTIONS", "1")

    def seen(number, response):
        exercises = lesson()
        sheet, mark = exercises.worksheet, exercises.check(number, response)
        card = sheet.question(number)
        chips = sheet.hand_in.summary.value.partition("<a ")[0]
        return mark, card.feedback.value, card.solution.value, card.widget._dom_classes, chips

    right = lesson().problem(1).answer
    assert seen(1, f"{right:.4f}") == seen(1, f"{1 - right:.4f}")
    assert seen(1, f"{right:.1f}") == seen(1, "7") != seen(1, "7.00")
    assert seen(2, "Level") == seen(2, "Up")
    assert seen(3, rate)[1:] == seen(3, max)[1:] and "Recorded" in seen(3, rate)[0].message


def test_an_answer_to_other_numbers_is_not_shown_as_wrong(exercises):
    exercises.sitting.record(1, "answer", "0.5", problem="other")
    question = exercises.worksheet.question(1)
    assert question.response.value == "" and "another version" in question.feedback.value
    assert "answered 0 of 4" in exercises.worksheet.hand_in.summary.value


def test_a_loaded_text_keeps_the_one_that_it_displaces(exercises):
    question, elsewhere = exercises.worksheet.question(4), lesson()
    question.response.value = "<i>mine"
    for draft in ("th", "the", "thei", "their", "theirs"):
        elsewhere.worksheet.question(4).response.value = draft
    exercises.worksheet.sign_in.load("a.json", elsewhere.sitting.work.to_bytes())
    assert question.response.value == "theirs" and "&lt;i&gt;mine" in question.feedback.value


def test_a_long_text_is_left_in_its_box_with_a_warning(exercises):
    question = exercises.worksheet.question(4)
    question.response.value = "x" * 10_001
    assert len(question.response.value) == 10_001 and "10,000" in question.feedback.value


def test_a_prediction_is_answered_and_kept_but_not_counted(exercises):
    card = exercises.worksheet.prediction("guess")
    card.response.value = "Narrower"
    assert "<b>No.</b> Count." in card.feedback.value and not exercises.sitting.work.answered
    exercises.student = 5
    assert card.response.value is None
    exercises.student = 0
    assert card.response.value == "Narrower"


def test_a_lessons_slips_are_refused(exercises):
    with pytest.raises(ss.SettingError, match="guess"):
        exercises["gues"]
    with pytest.raises(ss.SettingError, match="not one of"):
        Prediction("?", {"Up": "."}, answer="up")
    with pytest.raises(ss.SettingError, match="with a word"):
        ExerciseSet("x", [], predictions={"1": Prediction("?", {"Up": "."})})


VOILA, HUB = {"SERVER_SOFTWARE": "voila/0.5"}, {"JUPYTERHUB_USER": "a"}


@pytest.mark.parametrize(
    ("environment", "in_files"),
    [
        ({}, True),
        (VOILA, False),
        (VOILA | HUB, True),
        (VOILA | HUB | {"BINDER_REPO_URL": "x"}, False),
        (HUB | {"SSREL_EDU_SHARED": "1"}, False),
    ],
)
def test_files_are_used_only_where_the_kernel_is_the_students(monkeypatch, environment, in_files):
    monkeypatch.setattr("os.environ", environment)
    shell = SimpleNamespace(kernel=None, starting_dir=str(Path.cwd()))
    monkeypatch.setattr(keeper, "get_ipython", lambda: shell)
    assert isinstance(keeper.page_store(), FolderStore) == in_files
