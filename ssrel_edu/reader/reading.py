"""Read samples from a CSV, TSV, text or xlsx file, or from pasted numbers."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import PurePath
from typing import IO
from warnings import warn

from ssrel_edu.core.errors import DataError, SettingError, SsrelWarning
from ssrel_edu.core.lifetimes.samples import Sample
from ssrel_edu.reader import limits
from ssrel_edu.reader.cells import listing, name_key, quote, stem
from ssrel_edu.reader.options import ReadOptions
from ssrel_edu.reader.sheet import Sheet

Source = str | os.PathLike[str] | bytes | bytearray | memoryview | IO[bytes] | IO[str]


@dataclass(frozen=True, eq=False, repr=False)
class Reading(Mapping[str, Sample]):
    """The samples of a file by label. A look-up ignores letter case and spaces.

    Attributes
    ----------
    notes : how the file was read.
    warnings : what was assumed, and which option changes it.
    """

    _samples: Mapping[str, Sample]
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    def __getitem__(self, label: str) -> Sample:
        if label in self._samples:
            return self._samples[label]
        for form in (name_key, stem):
            found = [known for known in self._samples if form(known) == name_key(str(label))]
            if len(found) == 1:
                return self._samples[found[0]]
        raise KeyError(f"No sample is called {label!r}. Choose from {listing(list(self))}.")

    def __iter__(self) -> Iterator[str]:
        return iter(self._samples)

    def __len__(self) -> int:
        return len(self._samples)

    def __repr__(self) -> str:
        counts = [
            f"{quote(label)}: {sample.n_failures:,.0f} failed, {sample.n_censored:,.0f} censored"
            for label, sample in self.items()
        ]
        return "\n".join([*counts, *self.notes, *self.warnings])


def read_samples(
    source: Source | None = None,
    names: Sequence[str | float] = (),
    *,
    text: str | None = None,
    layout: str | None = None,
    group: str | None = None,
    value: str | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    header: int | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    failed: str | Sequence[str] = (),
    censored: str | Sequence[str] = (),
    count: str | Sequence[str] = (),
    removed: str | Sequence[str] = (),
    start: str | Sequence[str] = (),
    ignore: str | Sequence[str] = (),
) -> Reading:
    """Read samples from a table with a column per sample, or with a group and a value column.

    Each column's role comes from its contents first and its name second. A column that was not
    used, but could be censoring marks or counts, is named in a warning. The options from `layout`
    on are needed only where the file leaves doubt. A message's ``--failed E`` is ``failed="E"``.

    Parameters
    ----------
    source
        A path, a file's bytes or an open file, of at most 10 MB.
    names
        The columns or groups to read, at most 200,000 values in all. Default: every sample.
    text
        Pasted text, in place of `source`.
    layout
        "wide" or "long".
    group, value
        The long layout's columns of labels and of values.
    decimal
        "point" or "comma".
    delimiter
        "comma", "semicolon", "tab", "pipe" or "space".
    header
        The number of the row of names, counted from 1; 0 if there is none.
    sheet
        A workbook's sheet.
    encoding
        The text's encoding, such as "cp1251".
    failed, censored
        "COLUMN=VALUE": the mark of a failure, or of a censored unit. VALUE is 1 unless given.
        `censored` may also name a column of censored values. These and the options below take
        one column or a list, and "SAMPLE:COLUMN" says whose a column is in the wide layout.
    count, removed
        The number of units that each row stands for, and of further units censored there.
    start
        The starts of intervals, whose ends are the values.
    ignore
        Columns to leave out without a warning.

    Returns
    -------
    Reading
        A read-only mapping from label to `Sample`, each in the file's row order, with `notes`
        and `warnings`.

    Raises
    ------
    DataError
        If the file is unreadable, ambiguous or too large. The message names the place and cause.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> table = "hours,flag,qty\\n310,0,1\\n450,0,2\\n600,1,997"
    >>> ss.read_samples(text=table, censored="flag")["hours"]
    Sample(3 failures, 997 censored)
    """
    if (source is None) == (text is None):
        raise SettingError("Give either a file or text=, and not both.")
    roles = (failed, censored, count, removed, start, ignore)
    options = ReadOptions(layout, group, value, decimal, delimiter, header, sheet, encoding, *roles)
    content = read_content(source) if source is not None else str(text)
    wanted = [names] if isinstance(names, str) else [str(name) for name in names]
    reading = read(content, wanted, options)
    for message in reading.warnings:
        warn(message, SsrelWarning, stacklevel=2)
    return reading


def read_content(source: Source) -> bytes | str:
    """A file's content. No more than one byte past the limit is ever read."""
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source[: limits.MAX_BYTES + 1])
    if not isinstance(source, str | os.PathLike):
        if not hasattr(source, "read"):
            raise SettingError(f"Give a path, bytes or an open file, not {type(source).__name__}.")
        return source.read(limits.MAX_BYTES + 1)
    path = os.fspath(source)
    if "\n" in path or "\0" in path:
        raise SettingError("That is not a file's name. Pass pasted numbers as text=.")
    try:
        with open(path, "rb") as file:
            return file.read(limits.MAX_BYTES + 1)
    except OSError as error:
        raise DataError(f"Cannot open {path!r}: {error.strerror}. Check the path.") from None


def read(content: bytes | str, names: Sequence[str], options: ReadOptions) -> Reading:
    """Read without raising the warnings."""
    return read_sheet(Sheet(content, names, options), names, options)


def read_sheet(
    sheet: Sheet, names: Sequence[str], options: ReadOptions, *, lenient: bool = False
) -> Reading:
    samples = sheet.samples(names, options, lenient=lenient)
    return Reading(samples, tuple(sheet.remarks.notes), tuple(sheet.remarks.warnings))


def join(readings: Sequence[tuple[str, Reading]]) -> Reading:
    """The lone samples of several files, each under its file's name."""
    samples = {}
    for place, (path, reading) in enumerate(readings, 1):
        if len(reading) > 1:
            raise DataError(f"{path} holds several samples. Name one of {listing(list(reading))}.")
        label = PurePath(path).stem
        samples[f"{label} (file {place})" if label in samples else label] = next(
            iter(reading.values())
        )
    return Reading(
        samples,
        tuple(f"{path}: {note}" for path, reading in readings for note in reading.notes),
        tuple(f"{path}: {doubt}" for path, reading in readings for doubt in reading.warnings),
    )
