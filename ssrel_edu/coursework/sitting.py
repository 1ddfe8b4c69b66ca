"""A student at work on one lesson: who they are, what they have done, and whether it is kept."""

import secrets
from collections.abc import Callable, Iterable
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from functools import cache
from importlib.metadata import version

from ssrel_edu.core.errors import SettingError
from ssrel_edu.coursework.stores import Store
from ssrel_edu.coursework.work import (
    LONGEST_STUDENT,
    LONGEST_TEXT,
    Entry,
    Kind,
    Work,
    WorkError,
    identity,
    plain,
)

ALL_LESSONS = ""  # the start page's sitting, which has no exercises of its own


@cache
def versions() -> dict[str, str]:
    return {name: version(name) for name in ("ssrel-edu", "numpy")}


class Sitting:
    """The store is read again before each change, since another tab may have added to it.

    What the store refuses is held here, where it can be downloaded, and is offered again with the
    next change. ``fault`` says why it was refused. Each of ``watchers`` hears of every change.
    """

    def __init__(self, lesson: str, exercises: int, store: Store) -> None:
        self.store = store
        self.work = Work(lesson, store.remembered(), exercises, made_with=versions())
        self.fault = ""
        self.watchers: list[Callable[[], None]] = []
        self._unsaved: dict[str, tuple[Entry, ...]] = {}
        self.id = secrets.token_hex(4)
        self.refresh()

    @property
    def student(self) -> str:
        return self.work.student

    def refresh(self) -> None:
        self._merge(self.student)

    def sign_in(self, student: str, remember: bool = True) -> None:
        student = " ".join(plain(student).split())
        if len(student) > LONGEST_STUDENT:
            raise SettingError(f"A student number has at most {LONGEST_STUDENT} characters.")
        self._merge(student, remember=remember)

    def entry(self, item: int | str, kind: Kind, response: str, problem: str = "") -> Entry:
        """What recording this would add. A text has one entry for the whole sitting."""
        now = datetime.now(UTC)
        now -= timedelta(microseconds=now.microsecond % 1000)
        # The last answer must come last, even after work on a machine whose clock is ahead.
        time = max([now, *(e.time + timedelta(milliseconds=1) for e in self.work.history(item))])
        id = f"{self.id}-{item}" if kind == "written" else secrets.token_hex(4)
        return Entry(time, id, str(item), kind, problem, plain(response)[:LONGEST_TEXT])

    def record(self, item: int | str, kind: Kind, response: str, problem: str = "") -> None:
        """Keep a response, unless it only repeats the last one."""
        self._read(self.student)
        entry = self.entry(item, kind, response, problem)
        last = [(e.problem, e.response) for e in self.work.history(item)[-1:]]
        self._merge(self.student, [] if last == [(problem, entry.response)] else [entry])

    def load(self, content: bytes) -> Work:
        """Add a downloaded file to the work that is here, and sign in as its student."""
        loaded = Work.from_bytes(content)
        if loaded.lesson == self.work.lesson:
            self._merge(loaded.student, loaded.entries, remember=True)
        elif self.work.lesson == ALL_LESSONS:
            other = Sitting(loaded.lesson, loaded.exercises, self.store)
            other.load(content)
            if other.fault:
                raise WorkError(other.fault)
            self.sign_in(loaded.student)
        else:
            raise WorkError(f"it belongs to another lesson, {loaded.lesson}")
        return loaded

    def forget(self) -> None:
        """Remove this student's number, and their work on every lesson."""
        self.store.forget(self.student)
        self._unsaved.pop(identity(self.student), None)
        self._merge("")

    def _read(self, student: str) -> bool:
        self.fault, stored = "", None
        try:
            stored = self.store.read(self.work.lesson, student)
        except WorkError as error:
            self.fault = str(error)
        entries = [*(stored.entries if stored else ()), *self._unsaved.get(identity(student), ())]
        self.work = replace(self.work, student=student, entries=()).adding(entries)
        return not self.fault

    def _merge(self, student: str, new: Iterable[Entry] = (), remember: bool = False) -> None:
        who, new = identity(student), tuple(new)
        readable = self._read(student)
        self.work = self.work.adding(new)
        try:
            if new or who in self._unsaved:
                self._unsaved[who] = self.work.entries
                if readable:
                    self.store.write(self.work)
                    del self._unsaved[who]
            if remember:
                self.store.remember(student)
        except WorkError as error:
            self.fault = str(error)
        for watcher in self.watchers:
            watcher()
