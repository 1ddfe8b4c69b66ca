"""`ssrel-edu mark`: the files that students handed in, as a CSV for a gradebook."""

import argparse
import runpy
import sys
from collections.abc import Iterator
from pathlib import Path

from ssrel_edu.commands import notebook_folder
from ssrel_edu.commands.spreadsheet import Cell, add_output, write_csv
from ssrel_edu.core.errors import SettingError
from ssrel_edu.coursework.collecting import Submission, collect
from ssrel_edu.coursework.marking import Marker, Marks
from ssrel_edu.coursework.problem_set import ProblemSet
from ssrel_edu.coursework.work import plain
from ssrel_edu.lessons.catalogue import lessons_in

SOME_NOT_MARKED = 1


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths", metavar="PATH", type=Path, nargs="+", help="files of answers, or folders of them"
    )
    add_output(parser)
    parser.add_argument(
        "--exercises",
        type=Path,
        action="append",
        default=[],
        metavar="FILE.py",
        help="also mark a lesson of your own, whose EXERCISES this file defines; may be repeated",
    )


def run(args: argparse.Namespace) -> int:
    pile = collect(file for path in args.paths for file in _expand(path.expanduser()))
    lessons = _lessons({each.work.lesson for each in pile.submissions}, args.exercises)
    markers = {name: Marker(exercises) for name, exercises in lessons.items()}
    marked = []
    for submission in pile.submissions:
        name = submission.work.lesson
        if name not in lessons:
            pile.refused.append((submission.path, f"this ssrel-edu has no lesson {name!r}"))
            continue
        try:
            marks = markers[name].mark(submission.work)
        except Exception as error:  # an exercise that fails for one student must not stop the rest
            pile.refused.append((submission.path, f"its problems cannot be set ({error})"))
            continue
        marked.append((submission, marks))
        if marks.total is None:
            pile.refused.append((submission.path, "it was made for other numbers; see its row"))

    for verb, files in (("Passed over", pile.passed_over), ("Not marked", pile.refused)):
        for path, cause in files:
            print(" ".join(plain(f"{verb}: {path}: {cause}.").split("\n")), file=sys.stderr)
    if not marked:
        raise SettingError("No file of answers could be marked. Students get theirs from Download.")
    order = list(lessons)
    marked.sort(key=lambda each: order.index(each[0].work.lesson))
    write_csv(_rows(marked), args.output)
    return SOME_NOT_MARKED if pile.refused else 0


def _lessons(wanted: set[str], own: list[Path]) -> dict[str, ProblemSet]:
    """In the course's order. A name in a student's file only chooses among these."""
    ours = lessons_in(notebook_folder())
    lessons = {lesson.name: lesson.exercises() for lesson in ours if lesson.name in wanted}
    for file in own:
        exercises = runpy.run_path(str(file)).get("EXERCISES")
        if not isinstance(exercises, ProblemSet):
            raise SettingError(f"{file} must define EXERCISES, an ExerciseSet.")
        lessons[exercises.name] = exercises
    return lessons


def _expand(path: Path) -> list[Path]:
    """Windows' shells leave *.json to the program."""
    return ([] if "*" not in path.name else sorted(path.parent.glob(path.name))) or [path]


def _rows(marked: list[tuple[Submission, Marks]]) -> Iterator[list[Cell]]:
    scored = sorted({number for _, marks in marked for number in marks.scores})
    written = sorted({number for _, marks in marked for number in marks.written})
    yield [
        *("student", "lesson"),
        *(f"exercise_{number}" for number in scored),
        *("total", "out_of", "right_first_time", "attempts"),
        *(f"written_{number}" for number in written),
        *("notes", "file"),
    ]
    for submission, marks in marked:
        yield [
            *(submission.work.student or "0", submission.work.lesson),
            *map(marks.scores.get, scored),
            *(marks.total, len(marks.scores), marks.right_first_time, marks.attempts),
            *map(marks.written.get, written),
            plain(" ".join([*marks.notes, *submission.notes])),
            plain(str(submission.path)),
        ]
