"""Gather the files that a class handed in: one for each student and lesson."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ssrel_edu.coursework.work import Work, WorkError, identity


@dataclass
class Submission:
    path: Path
    work: Work
    notes: list[str] = field(default_factory=list)


@dataclass
class Pile:
    """The files to mark, those that cannot be marked, and those that need not be."""

    submissions: list[Submission] = field(default_factory=list)
    refused: list[tuple[Path, str]] = field(default_factory=list)
    passed_over: list[tuple[Path, str]] = field(default_factory=list)


def collect(paths: Iterable[Path]) -> Pile:
    pile = Pile()
    rivals: dict[tuple[str, str], list[Submission]] = {}
    for path in dict.fromkeys(_files(paths, pile)):
        try:
            if path.exists() and not path.is_file():  # reading a pipe would wait for ever
                raise WorkError("it is not an ordinary file")
            work = Work.from_file(path)
        except (WorkError, OSError) as error:
            pile.refused.append((path, str(error)))
            continue
        # Files with no student number may come from different people, so each stands alone.
        who = identity(work.student) or f" {path}"
        rivals.setdefault((work.lesson, who), []).append(Submission(path, work))
    pile.submissions = [_latest(files, pile) for _, files in sorted(rivals.items())]
    return pile


def _files(paths: Iterable[Path], pile: Pile) -> Iterator[Path]:
    def refuse(error: OSError) -> None:
        pile.refused.append((Path(error.filename), f"it cannot be opened ({error.strerror})"))

    for path in paths:
        if not os.path.isdir(path):
            yield path
            continue
        for folder, inner, names in os.walk(path, onerror=refuse):
            inner[:] = sorted(filter(_is_visible, inner))
            for file in (Path(folder, name) for name in sorted(filter(_is_visible, names))):
                if ".json" in file.name.lower():  # a mail program may have added .txt
                    yield file
                else:
                    pile.passed_over.append((file, "it is not a .json file"))


def _is_visible(name: str) -> bool:
    return not name.startswith(".") and name != "__MACOSX"


def _latest(files: list[Submission], pile: Pile) -> Submission:
    """The one last worked on. They are never merged: one may be another student's."""
    latest = max(
        files, key=lambda file: ([e.time for e in file.work.entries[-1:]], len(file.work.entries))
    )
    for other in files:
        if other is latest:
            continue
        if latest.work.adding(other.work.entries) == latest.work:
            pile.passed_over.append((other.path, f"it is a duplicate of work in {latest.path}"))
        else:
            cause = f"it is a duplicate with other answers, and {latest.path} was worked on later"
            pile.refused.append((other.path, cause))
            latest.notes.append(f"{other.path} has this student number too, with other answers.")
    return latest
