"""Find the lessons that have exercises, by the names of their notebooks and packages."""

import importlib
import re
from dataclasses import dataclass
from pathlib import Path

from ssrel_edu.coursework.problem_set import ProblemSet


@dataclass(frozen=True, order=True)
class Lesson:
    number: int
    name: str

    @property
    def notebook(self) -> str:
        return f"{self.number}-{self.name}.ipynb"

    def exercises(self) -> ProblemSet:
        package = self.name.replace("-", "_")
        return importlib.import_module(f"ssrel_edu.lessons.{package}.exercises").EXERCISES


def lessons_in(folder: Path) -> list[Lesson]:
    """Those with a notebook in ``folder``. None is imported."""
    names = (re.fullmatch(r"(\d+)-([a-z\d-]+)\.ipynb", path.name) for path in folder.iterdir())
    lessons = (Lesson(int(name[1]), name[2]) for name in names if name)
    here = Path(__file__).parent
    return sorted(
        x for x in lessons if (here / x.name.replace("-", "_") / "exercises.py").is_file()
    )
