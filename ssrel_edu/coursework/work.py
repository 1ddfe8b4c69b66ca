"""One student's work on one lesson, and its JSON file. docs/coursework.md gives the format."""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, replace
from datetime import UTC, datetime
from pathlib import Path
from typing import Literal, Self, get_args
from urllib.parse import quote

from ssrel_edu.core.errors import SsrelError

FORMAT = "ssrel-edu answers"
VERSION = 1
LARGEST_FILE = 1_000_000  # bytes
LONGEST_TEXT = 10_000
LONGEST_STUDENT = 64
TOO_LARGE = f"it is over {LARGEST_FILE / 1e6:g} MB, which no file of answers is"
_ATTEMPTS_KEPT = 50
_DRAFTS_KEPT = 3

Kind = Literal["answer", "function", "written", "prediction"]


class WorkError(SsrelError):
    """Work that cannot be read or kept. The message is a clause, to follow the file's name."""


def identity(student: int | str) -> str:
    """Ignore what a class list may lose or change: spaces, letter case and leading zeros."""
    return "".join(str(student).split()).casefold().lstrip("0")


def slug(student: str) -> str:
    """A student's identity, fit for the name of a file."""
    return quote(identity(student) or "0", safe="")


def plain(text: str) -> str:
    """Text that any file can hold: one kind of line end, no control codes, no half characters."""
    lines = text.encode(errors="replace").decode().replace("\r\n", "\n")
    return "".join(
        c if c in "\n\t" or not (c < " " or "\x7f" <= c <= "\x9f") else " " for c in lines
    )


@dataclass(frozen=True, order=True)
class Entry:
    """An attempt, a prediction, or the text written in one sitting. It holds no verdict."""

    time: datetime
    id: str
    item: str
    kind: Kind
    problem: str
    response: str

    def to_json(self) -> dict[str, str]:
        return asdict(self) | {"time": self.time.isoformat(timespec="milliseconds")}

    @classmethod
    def from_json(cls, found: object) -> Self:
        kind = _text(found, "kind")
        known = [each for each in get_args(Kind) if each == kind]
        try:
            time = datetime.fromisoformat(_text(found, "time"))
        except ValueError:
            time = datetime.min
        if not known or time.tzinfo is None or not 1970 <= time.year < 9999:
            raise WorkError("it is damaged (an entry has no proper time or kind)")
        id, item, problem = (_text(found, key) for key in ("id", "item", "problem"))
        response = _text(found, "response", LONGEST_TEXT)
        return cls(time.astimezone(UTC), id, item, known[0], problem, response)


@dataclass(frozen=True)
class Work:
    """``exercises`` is how many the lesson had, and ``entries`` are in order of time."""

    lesson: str
    student: str
    exercises: int
    entries: tuple[Entry, ...] = ()
    made_with: Mapping[str, str] = field(default_factory=dict)

    @property
    def file_name(self) -> str:
        return file_name(self.lesson, self.student)

    @property
    def answered(self) -> set[int]:
        last = {e.item: e for e in self.entries if e.kind != "prediction"}
        return {n for n in range(1, self.exercises + 1) if _says_something(last.get(str(n)))}

    def history(self, item: int | str) -> list[Entry]:
        return [entry for entry in self.entries if entry.item == str(item)]

    def adding(self, entries: Iterable[Entry]) -> Self:
        """The union, in which the later of two entries with one id stands."""
        items = defaultdict(list)
        for entry in sorted({e.id: e for e in sorted([*self.entries, *entries])}.values()):
            items[entry.item].append(entry)
        kept = []
        for first, *rest in items.values():
            if first.kind == "written":
                kept += [first, *rest][-_DRAFTS_KEPT:]
            else:
                kept += [first, *rest[1 - _ATTEMPTS_KEPT :]]
        return replace(self, entries=tuple(sorted(kept)))

    def to_bytes(self) -> bytes:
        document = {
            "format": FORMAT,
            "version": VERSION,
            "lesson": self.lesson,
            "student": self.student,
            "exercises": self.exercises,
            "made_with": dict(self.made_with),
            "entries": [entry.to_json() for entry in self.entries],
        }
        return f"{json.dumps(document, ensure_ascii=False, indent=1)}\n".encode()

    @classmethod
    def from_bytes(cls, content: bytes) -> Self:
        document = _document(content)
        exercises, entries, made_with = map(document.get, ("exercises", "entries", "made_with"))
        if type(exercises) is not int or not 0 <= exercises < 1000 or not isinstance(entries, list):
            raise WorkError('it is damaged ("exercises" or "entries" is missing or wrong)')
        versions = made_with if isinstance(made_with, dict) else {}
        return cls(
            _text(document, "lesson"),
            _text(document, "student", LONGEST_STUDENT),
            exercises,
            made_with={
                name: _text(versions, name) for name in ("ssrel-edu", "numpy") if name in versions
            },
        ).adding(map(Entry.from_json, entries))

    @classmethod
    def from_file(cls, path: Path) -> Self:
        try:
            with path.open("rb") as file:
                return cls.from_bytes(file.read(LARGEST_FILE + 1))
        except OSError as error:
            raise WorkError(f"it cannot be opened ({error.strerror})") from error


def file_name(lesson: str, student: str) -> str:
    return f"answers-{quote(lesson, safe='')}-{slug(student)}.json"


def _says_something(entry: Entry | None) -> bool:
    return entry is not None and bool(entry.response.strip())


def _document(content: bytes) -> dict[str, object]:
    if len(content) > LARGEST_FILE:
        raise WorkError(TOO_LARGE)
    try:
        document = json.loads(content)
    except (ValueError, RecursionError) as error:
        if not content.strip():
            raise WorkError("it is empty") from error
        if FORMAT.encode() in content:
            raise WorkError("it is damaged or cut short") from error
        document = None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise WorkError('it is not a file from "Download my answers"')
    version = document.get("version")
    if type(version) is not int or version < 1:
        raise WorkError("it is damaged (it has no version)")
    if version > VERSION:
        raise WorkError("it was made by a newer ssrel-edu, so upgrade this one")
    return document


def _text(found: object, key: str, longest: int = 200) -> str:
    value = found.get(key) if isinstance(found, dict) else None
    if not isinstance(value, str) or len(value) > longest:
        raise WorkError(f'it is damaged ("{key}" is missing, too long or not text)')
    return plain(value)
