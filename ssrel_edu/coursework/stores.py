"""Where work is kept: in files beside the notebook, or in the browser."""

import json
import os
import secrets
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote

from ssrel_edu.coursework.work import (
    LARGEST_FILE,
    LONGEST_STUDENT,
    Entry,
    Work,
    WorkError,
    file_name,
    identity,
    plain,
    slug,
)

PREFIX = "ssrel-edu/1/"  # never changes with the file's version: browsers hold work under it
_STUDENT = f"{PREFIX}student"

Changes = Mapping[str, str | None]  # None removes a key


class FolderStore:
    """One file for each lesson and student, the same as the one that is handed in."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._student = folder / ".ssrel-edu-student"

    def remembered(self) -> str:
        with suppress(OSError, ValueError):
            return plain(self._student.read_text(encoding="utf-8")).strip()[:LONGEST_STUDENT]
        return ""

    def remember(self, student: str) -> None:
        self._replace(self._student, student.encode())

    def read(self, lesson: str, student: str) -> Work | None:
        path = self.folder / file_name(lesson, student)
        if not os.path.lexists(path):
            return None
        try:
            work = Work.from_file(path)
            if (work.lesson, identity(work.student)) != (lesson, identity(student)):
                raise WorkError("it holds another lesson or student number")
        except WorkError as error:
            raise WorkError(
                f"{path.name} is in the way, and {error}. It is left as it is; rename it"
            ) from error
        return work

    def write(self, work: Work) -> None:
        content = work.to_bytes()
        if len(content) > LARGEST_FILE:
            raise WorkError("the answers are too long for one file")
        self._replace(self.folder / work.file_name, content)

    def forget(self, student: str) -> None:
        try:
            for path in self.folder.glob(f"answers-*-{slug(student)}.json"):
                with suppress(WorkError):  # what cannot be read may be someone else's
                    work = Work.from_file(path)
                    if path.name == work.file_name and identity(work.student) == identity(student):
                        path.unlink()
            self._student.unlink(missing_ok=True)
        except OSError as error:
            raise WorkError(f"a file cannot be deleted ({error.strerror})") from error

    def _replace(self, path: Path, content: bytes) -> None:
        """All or nothing, so that a full disk or a killed kernel leaves the old file whole."""
        draft = path.with_name(f".{secrets.token_hex(4)}.tmp")
        try:
            draft.write_bytes(content)
            draft.replace(path)
        except OSError as error:
            with suppress(OSError):
                draft.unlink()
            raise WorkError(f"{path.name} cannot be written ({error.strerror})") from error


class BrowserStore:
    """A mirror of the browser's local storage, which hears of each change through ``send``.

    Each entry has a key of its own, so two tabs never write over each other.
    """

    def __init__(self) -> None:
        self.send: Callable[[Changes], None] = lambda changes: None
        self._items: dict[str, str] = {}

    def receive(self, changes: Changes) -> None:
        for key, value in changes.items():
            if value is None:
                self._items.pop(key, None)
            else:
                self._items[key] = value

    def items(self) -> dict[str, str]:
        return dict(self._items)

    def remembered(self) -> str:
        return plain(self._items.get(_STUDENT, ""))[:LONGEST_STUDENT]

    def remember(self, student: str) -> None:
        self._change({_STUDENT: student})

    def read(self, lesson: str, student: str) -> Work | None:
        entries = self._entries(lesson, student)
        count = self._items.get(self.key(lesson, student, "exercises"), "")
        exercises = int(count) if count.isdecimal() and len(count) < 4 else 0
        return Work(lesson, student, exercises).adding(entries.values()) if entries else None

    def write(self, work: Work) -> None:
        held = self._entries(work.lesson, work.student)
        wanted = {self.entry_key(work, entry): entry for entry in work.entries}
        changes: dict[str, str | None] = dict.fromkeys(held.keys() - wanted.keys())
        changes[self.key(work.lesson, work.student, "exercises")] = str(work.exercises)
        for key, entry in wanted.items():
            if held.get(key) != entry:
                changes[key] = json.dumps(entry.to_json(), ensure_ascii=False)
        self._change(changes)

    def forget(self, student: str) -> None:
        own = [key for key in self._items if key.startswith(f"{PREFIX}{slug(student)}/")]
        self._change(dict.fromkeys([*own, _STUDENT]))

    @staticmethod
    def key(lesson: str, student: str, name: str) -> str:
        return f"{PREFIX}{slug(student)}/{quote(lesson, safe='')}/{name}"

    @classmethod
    def entry_key(cls, work: Work, entry: Entry) -> str:
        return cls.key(work.lesson, work.student, f"entry/{entry.id}")

    def _entries(self, lesson: str, student: str) -> dict[str, Entry]:
        """Those that can be read. Any other is left alone."""
        entries, start = {}, self.key(lesson, student, "entry/")
        for key, value in self._items.items():
            if key.startswith(start):
                with suppress(ValueError, RecursionError, WorkError):
                    entries[key] = Entry.from_json(json.loads(value))
        return entries

    def _change(self, changes: Changes) -> None:
        self.receive(changes)
        self.send(changes)


Store = FolderStore | BrowserStore
