"""What every lesson with exercises has in common, read from its notebook without running it."""

import ast
import re
from importlib import import_module
from importlib.util import find_spec

import nbformat
import pytest
from support.notebooks import NOTEBOOKS, TESTS

from ssrel_edu.widgets import Code, Written

LONGEST_METHOD = 22  # lines; about 15 is the aim


def package_of(path):
    return "ssrel_edu.lessons." + path.stem[2:].replace("-", "_")


LESSONS = [
    path
    for path in NOTEBOOKS
    if path.stem[0].isdigit()
    and find_spec(package_of(path))
    and find_spec(package_of(path) + ".exercises")
]


class Lesson:
    def __init__(self, path):
        self.cells = nbformat.read(path, as_version=4).cells
        self.exercises = import_module(package_of(path)).EXERCISES
        self.problems = {n: self.exercises.problem(n, 0) for n in self.exercises.numbers}
        self.checks = (TESTS / "notebooks" / "checks" / f"{path.stem}.py").read_text("utf-8")

    def tagged(self, tag):
        return [i for i, cell in enumerate(self.cells) if tag in cell.metadata.get("tags", [])]

    def place_of(self, card):
        """The one cell that shows a card, such as "[3]" or ".hand_in"."""
        found = [i for i, c in enumerate(self.cells) if c.source.endswith(f"EXERCISES{card}")]
        assert len(found) == 1, f"EXERCISES{card} is shown {len(found)} times"
        return found[0]

    def prose(self, start=0, stop=None):
        return "\n".join(c.source for c in self.cells[start:stop] if c.cell_type == "markdown")


@pytest.fixture(scope="module", params=LESSONS, ids=lambda path: path.stem)
def lesson(request):
    found = Lesson(request.param)
    assert found.tagged("summary"), "no cell is tagged `summary`, so the main path has no end"
    return found


def functions_in(source):
    return [node for node in ast.parse(source).body if isinstance(node, ast.FunctionDef)]


def test_only_optional_parts_and_sources_follow_the_summary(lesson):
    (summary,) = lesson.tagged("summary")
    _, *optional, last = re.findall(r"^## (.*)", lesson.prose(summary), re.MULTILINE)
    assert last == "Sources"
    assert [heading for heading in optional if not heading.startswith("Optional: ")] == []
    assert "## Optional" not in lesson.prose(0, summary)


def test_a_table_of_symbols_comes_before_the_first_section(lesson):
    assert "\n| Symbol |" in lesson.prose().partition("\n## ")[0]


def test_every_exercise_is_on_the_main_path_between_signing_in_and_handing_in(lesson):
    (summary,) = lesson.tagged("summary")
    places = {number: lesson.place_of(f"[{number}]") for number in lesson.problems}
    assert lesson.place_of(".sign_in") < min(places.values())
    assert max(places.values()) < summary < lesson.place_of(".hand_in")
    assert isinstance(lesson.problems[max(places, key=places.get)], Written)


def test_two_or_three_predictions_take_one_click(lesson):
    (summary,) = lesson.tagged("summary")
    assert 2 <= len(lesson.exercises.predictions) <= 3
    assert all(lesson.place_of(f'["{name}"]') < summary for name in lesson.exercises.predictions)


def test_every_other_prediction_is_answered_before_the_next(lesson):
    for after in re.split(r"\*Predict\b", lesson.prose())[1:]:
        assert "<summary>What you should see</summary>" in after, after[:120]


def test_methods_are_short_free_of_the_library_and_held_to_it(lesson):
    sources = [lesson.cells[i].source for i in lesson.tagged("method")]
    built = [function for source in sources for function in functions_in(source)]
    assert built
    for source in sources:
        assert len([line for line in source.splitlines() if line.strip()]) <= LONGEST_METHOD
    for function in built:
        names = {node.id for node in ast.walk(function) if isinstance(node, ast.Name)}
        assert not names & {"ss", "lesson"}, f"{function.name} leans on the library"
        assert re.search(rf"\b{function.name}\(", lesson.checks), f"no check of {function.name}"


def test_each_code_exercise_has_a_starter_cell_and_one_changes_a_method(lesson):
    coded = {n: problem for n, problem in lesson.problems.items() if isinstance(problem, Code)}
    assert any(problem.starter for problem in coded.values())
    for number, problem in coded.items():
        below, name = lesson.place_of(f"[{number}]") + 1, problem.function.__name__
        assert below in lesson.tagged("starter"), f"exercise {number} has no starter cell"
        source = lesson.cells[below].source
        (function,) = (each for each in functions_in(source) if each.name == name)
        assert [argument.arg for argument in function.args.args] == list(problem.arguments)
        assert source.endswith(f"check({number}, {name})")
        assert "np." not in source or "import numpy as np" in source
