"""`ssrel-edu answers`: the key to a lesson's exercises for some student numbers, as CSV."""

import argparse

from ssrel_edu.commands import notebook_folder
from ssrel_edu.commands.spreadsheet import add_output, write_csv
from ssrel_edu.core.errors import SettingError
from ssrel_edu.lessons.catalogue import Lesson, lessons_in


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("lesson", metavar="LESSON", help=f"a number or a name: {_choices()}")
    parser.add_argument("students", metavar="NUMBER", nargs="+", help="student numbers")
    add_output(parser)


def run(args: argparse.Namespace) -> int:
    key = _lesson(args.lesson).exercises().answers(args.students)
    write_csv([list(key[0]), *(list(row.values()) for row in key)], args.output)
    return 0


def _lesson(name: str) -> Lesson:
    wanted = name.lower().replace("_", "-").removesuffix(".ipynb")
    for lesson in lessons_in(notebook_folder()):
        if wanted in (str(lesson.number), lesson.name, f"{lesson.number}-{lesson.name}"):
            return lesson
    raise SettingError(f"No lesson {name!r} has exercises. Use a number or a name: {_choices()}.")


def _choices() -> str:
    return ", ".join(f"{lesson.number} {lesson.name}" for lesson in lessons_in(notebook_folder()))
