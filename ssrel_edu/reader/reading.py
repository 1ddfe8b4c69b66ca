"""Read samples from a CSV, TSV, text or xlsx file, or from pasted numbers."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import IO, Any
from warnings import warn

from ssrel_edu.core.errors import DataError, SettingError, SsrelError, SsrelWarning
from ssrel_edu.core.lifetimes.samples import Sample
from ssrel_edu.reader import limits
from ssrel_edu.reader.cells import is_missing, listing, name_key, quote, stem
from ssrel_edu.reader.censoring import read_failed, read_removed
from ssrel_edu.reader.decoding import decode
from ssrel_edu.reader.delimited import split_text
from ssrel_edu.reader.layout import Selection, select
from ssrel_edu.reader.notation import Notation
from ssrel_edu.reader.options import ReadOptions, Remarks
from ssrel_edu.reader.table import build_columns, named_rows
from ssrel_edu.reader.workbook import is_workbook, read_workbook

Source = str | os.PathLike[str] | bytes | bytearray | memoryview | IO[Any]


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
) -> Reading:
    """Read samples from a table with a column per sample, or with a group and a value column.

    Parameters
    ----------
    source : a path, a file's bytes or an open file, of at most 10 MB.
    names : the columns or groups to read, at most 200,000 values in all. Default: every sample.
    text : pasted text, in place of `source`.
    layout : "wide" or "long".
    group, value : the long layout's columns of labels and of values.
    decimal : "point" or "comma".
    delimiter : "comma", "semicolon", "tab", "pipe" or "space".
    header : the number of the row of names, counted from 1; 0 if there is none.
    sheet : a workbook's sheet.
    encoding : the text's encoding, such as "cp1251".

    The options from `layout` on are needed only where the file leaves doubt.

    Returns
    -------
    A read-only mapping from label to `Sample`, each in the file's row order.

    Raises
    ------
    DataError
        If the file is unreadable, ambiguous or too large. The message names the place and cause.
    """
    if (source is None) == (text is None):
        raise SettingError("Give either a file or text=, and not both.")
    options = ReadOptions(layout, group, value, decimal, delimiter, header, sheet, encoding)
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


def read(
    content: bytes | str, names: Sequence[str], options: ReadOptions, *, lenient: bool = False
) -> Reading:
    """Read quietly. If `lenient`, a bad sample is left out with a warning while two remain."""
    limits.check_bytes(len(content))
    remarks = Remarks()
    if isinstance(content, bytes) and is_workbook(content):
        rows, delimiter = read_workbook(content, options.sheet, names, remarks), None
    else:
        if isinstance(content, bytes):
            content = decode(content, options.encoding, names, remarks)
        rows, delimiter = split_text(content, options.delimiter, remarks)
    if delimiter == "":
        columns = named_rows(rows)
    else:
        columns = build_columns(rows, delimiter or "", options.header, names, remarks)
    selections = select(columns, names, options, remarks)
    _check_selections(selections)
    notation = Notation(columns, delimiter or "", options.decimal, remarks)
    samples, errors = {}, []
    for selection in selections:
        try:
            samples[selection.label] = _sample(selection, notation, remarks)
        except SsrelError as error:
            if not lenient:
                raise
            errors.append(error)
            remarks.warn(f"The sample {quote(selection.label)} was left out. {error}")
    if errors and len(samples) < 2:
        raise errors[0]
    return Reading(samples, tuple(remarks.notes), tuple(remarks.warnings))


def _check_selections(selections: list[Selection]) -> None:
    if not selections:
        raise DataError(
            "No column of the file holds mostly numbers. Give plain numbers, with any unit in the "
            "header, or set the delimiter option."
        )
    seen = set()
    for selection in selections:
        place = (selection.column, *selection.rows[:1])
        if place in seen and selection.rows:
            raise SettingError("The same sample is named twice. Give each role its own sample.")
        seen.add(place)
    count = sum(not is_missing(s.column.cells[row]) for s in selections for row in s.rows)
    limits.check_count(count, limits.MAX_VALUES, "values")


def _sample(selection: Selection, notation: Notation, remarks: Remarks) -> Sample:
    column, label = selection.column, quote(selection.label)
    rows = [row for row in selection.rows if not is_missing(column.cells[row])]
    if not rows:
        raise DataError(f"The sample {label} has no values. Fill it in, or choose another.")
    if missing := len(selection.rows) - len(rows):
        remarks.note(f"Missing values skipped in {label}: {missing:,}.")
    times, plus = notation.read(column, rows)
    failed = read_failed(selection.markers, column, rows, plus)
    return Sample(times, failed=failed, removed=read_removed(selection.markers, rows))
