"""Time `ssrel-edu mark` on a class, beside `ssrel-edu answers`, which only sets the problems."""

import argparse
import csv
import io
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import shown, table

from ssrel_edu.commands import notebook_folder
from ssrel_edu.coursework.problem_set import ProblemSet, fingerprint
from ssrel_edu.coursework.sitting import Sitting
from ssrel_edu.coursework.stores import FolderStore
from ssrel_edu.coursework.unmarked import Written
from ssrel_edu.lessons.catalogue import lessons_in


def hand_in(exercises: ProblemSet, students: list[str], folder: Path) -> None:
    """Everyone answers everything rightly, to three figures, and writes 200 words."""
    sitting = Sitting(exercises.name, len(exercises.numbers), FolderStore(folder))
    for student in students:
        sitting.sign_in(student, remember=False)
        for number in exercises.numbers:
            problem = exercises.problem(number, student)
            if isinstance(problem, Written):
                sitting.record(number, "written", "word " * 200, fingerprint(problem))
                continue
            answer = problem.answer
            typed = f"{answer:#.3g}" if isinstance(answer, float) else str(answer)
            sitting.record(number, "answer", typed, fingerprint(problem))


def timed(*arguments: str) -> tuple[float, str]:
    """The processor time of a whole command, imports included, and what it printed."""
    before = os.times()
    command = [sys.executable, "-m", "ssrel_edu", *arguments]
    done = subprocess.run(command, check=True, capture_output=True, encoding="utf-8")
    after = os.times()
    return sum(after[2:4]) - sum(before[2:4]), done.stdout


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=500)
    students = [str(20260001 + n) for n in range(parser.parse_args().students)]
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    rows = []
    for lesson in lessons_in(notebook_folder()):
        with tempfile.TemporaryDirectory() as folder:
            hand_in(lesson.exercises(), students, Path(folder))
            marking, printed = timed("mark", folder)
        marks = list(csv.DictReader(io.StringIO(printed)))
        assert len(marks) == len(students) and all(row["total"] == row["out_of"] for row in marks)
        setting, _ = timed("answers", lesson.name, *students)
        rows.append(
            [str(lesson.number), shown(marking), shown(setting), f"{marking / setting:.2f}×"]
        )
    print(table(["Lesson", "`mark`", "`answers`", "Ratio"], rows))


if __name__ == "__main__":
    main()
