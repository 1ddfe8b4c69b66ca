"""Print the answers to a lesson's exercises for a list of student numbers, as CSV."""

import argparse
import csv
import importlib
import sys
from typing import Any

from ssrel_edu.core.errors import SettingError
from ssrel_edu.papers import KEYS
from ssrel_edu.report.formats import inert


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("lesson", metavar="LESSON", help=f"1 to 5, or {', '.join(KEYS)}")
    parser.add_argument("students", metavar="NUMBER", nargs="+", help="student numbers")


def run(args: argparse.Namespace) -> int:
    package = _lesson(args.lesson).replace("-", "_")
    exercises = importlib.import_module(f"ssrel_edu.lessons.{package}.exercises").EXERCISES
    key = exercises.answers(args.students)
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(key[0])
    writer.writerows(map(_cell, row.values()) for row in key)
    return 0


def _lesson(name: str) -> str:
    wanted = name.lower().replace("_", "-").removesuffix(".ipynb")
    for number, lesson in enumerate(KEYS, 1):
        if wanted in (str(number), lesson, f"{number}-{lesson}"):
            return lesson
    raise SettingError(f"No lesson {name!r} has exercises. Use 1 to 5, or {', '.join(KEYS)}.")


def _cell(value: Any) -> Any:
    return f"{value:.6g}" if isinstance(value, float) else inert(value)
