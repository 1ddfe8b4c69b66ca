"""What the user may tell the reader, and what the reader tells the user."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ssrel_edu.core.errors import SettingError

DELIMITERS = {"tab": "\t", "semicolon": ";", "pipe": "|", "comma": ",", "space": " "}
DECIMALS = {"point": ".", "comma": ","}
LAYOUTS = ("wide", "long")
ROLE_OPTIONS = ("failed", "censored", "count", "removed", "start", "ignore")


@dataclass(frozen=True)
class ReadOptions:
    """Settings that settle an ambiguous file. None leaves the matter to the file's evidence."""

    layout: str | None = None
    group: str | None = None
    value: str | None = None
    decimal: str | None = None
    delimiter: str | None = None
    header: int | None = None
    sheet: str | None = None
    encoding: str | None = None
    failed: Sequence[str] = ()
    censored: Sequence[str] = ()
    count: Sequence[str] = ()
    removed: Sequence[str] = ()
    start: Sequence[str] = ()
    ignore: Sequence[str] = ()

    def __post_init__(self) -> None:
        for option in ROLE_OPTIONS:
            texts = getattr(self, option) or ()
            texts = [texts] if isinstance(texts, str) else texts
            if not isinstance(texts, list | tuple) or not all(isinstance(t, str) for t in texts):
                raise SettingError(f"{option} must be a column's name, or a list of names.")
            object.__setattr__(self, option, tuple(texts))
        for option, marks in (("decimal", DECIMALS), ("delimiter", DELIMITERS)):
            given = getattr(self, option)
            chosen = {mark: name for name, mark in marks.items()}.get(given, given)
            if chosen is not None and chosen not in marks:
                raise SettingError(f"{option} must be one of {', '.join(marks)}; got {given!r}.")
            object.__setattr__(self, option, chosen)
        if self.layout not in (None, *LAYOUTS):
            raise SettingError(f"layout must be wide or long; got {self.layout!r}.")
        if self.layout == "wide" and (self.group or self.value):
            raise SettingError("The group and value options belong to the long layout, not wide.")
        if self.header is not None and not (isinstance(self.header, int) and self.header >= 0):
            raise SettingError("header must be the number of the row of names, or 0 for none.")

    @property
    def given(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if value not in (None, ())}


@dataclass
class Remarks:
    """Notes say how the file was read. Warnings mark a reading that the user should confirm."""

    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def note(self, message: str) -> None:
        if message not in self.notes:
            self.notes.append(message)

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)

    def adopt(self, other: "Remarks", prefix: str) -> None:
        self.notes += [prefix + note for note in other.notes if not note.startswith("Wide layout")]
        self.warnings += [prefix + warning for warning in other.warnings]
