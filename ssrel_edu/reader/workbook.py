"""From an xlsx workbook to rows of cells."""

from __future__ import annotations

import io
import math
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from datetime import datetime, timedelta
from typing import TYPE_CHECKING, TypeVar

from ssrel_edu.core.errors import DataError, SsrelError
from ssrel_edu.reader import limits
from ssrel_edu.reader.cells import Row, Stored, clean, is_number, listing, name_key, quote
from ssrel_edu.reader.decoding import SAVE_AS
from ssrel_edu.reader.options import Remarks

if TYPE_CHECKING:
    from openpyxl import Workbook
    from openpyxl.worksheet.worksheet import Worksheet

_Cells = TypeVar("_Cells")
_LAST_ROW = 1_048_576
_STRICT = b"http://purl.oclc.org/ooxml/"
_USUAL = b"http://schemas.openxmlformats.org/"


def is_workbook(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04")


def read_workbook(
    content: bytes, sheet: str | None, names: Sequence[str], remarks: Remarks
) -> list[Row]:
    """The rows of the named sheet, or else of the sheet that holds the data."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            _check_unpacked_size(archive)
            if sheet is None:
                _check_lengths(archive)
            content = _transitional(archive) or content
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which hold no data
            return _choose_sheet(content, sheet, names, remarks)
    except SsrelError:
        raise
    except Exception as error:  # zipfile, the XML parser and openpyxl share no base class
        raise DataError(f"The file is damaged or is not an xlsx workbook. {SAVE_AS}") from error


def _check_unpacked_size(archive: zipfile.ZipFile) -> None:
    # zipfile never unpacks more than a member declares, so the declared sizes are a true bound.
    size = sum(member.file_size for member in archive.infolist())
    if size > limits.MAX_UNPACKED_BYTES:
        raise DataError(
            f"The workbook is too large: it unpacks to {size / limits.MEGABYTE:,.0f} MB, and the "
            f"limit is {limits.MAX_UNPACKED_BYTES // limits.MEGABYTE} MB. {limits.ADVICE}"
        )


def _check_lengths(archive: zipfile.ZipFile) -> None:
    """Count the rows that end in a value. Parsing a long sheet only to refuse it would be slow."""
    for name in archive.namelist():
        if name.startswith("xl/worksheets/"):
            limits.check_rows(archive.read(name).count(b"</v></c></row>"))


def _transitional(archive: zipfile.ZipFile) -> bytes | None:
    """A Strict Open XML workbook in the usual namespaces, the only ones that openpyxl knows."""
    if _STRICT not in archive.read("_rels/.rels"):
        return None
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w") as copy:
        for name in archive.namelist():
            part = archive.read(name).replace(b' conformance="strict"', b"")
            copy.writestr(name, re.sub(_STRICT + rb"(\w+)/", _USUAL + rb"\1/2006/", part))
    return saved.getvalue()


def _open(content: bytes, *, results: bool) -> Workbook:
    import openpyxl

    return openpyxl.load_workbook(
        io.BytesIO(content), read_only=True, data_only=results, keep_links=False
    )


def _choose_sheet(
    content: bytes, sheet: str | None, names: Sequence[str], remarks: Remarks
) -> list[Row]:
    with closing(_open(content, results=False)) as book:
        titles = [page.title for page in book.worksheets]
        if sheet is not None:
            chosen = [title for title in titles if name_key(title) == name_key(sheet)]
            if not chosen:
                raise DataError(f"No sheet is called {quote(sheet)}. Found: {listing(titles)}.")
        else:
            chosen = [page.title for page in book.worksheets if page.sheet_state == "visible"]
        sheets, cells = {}, 0
        for title in chosen:
            sheets[title], cells = _rows(book[title], cells)
        usable = _holding(sheets, names) or chosen
        title, rows = usable[0], sheets[usable[0]]
    if len(usable) > 1:
        remarks.warn(
            f"The sheets {listing(usable)} could each hold the data; {quote(title)} was read. "
            "Set the sheet option to read another."
        )
    elif len(titles) > 1:
        remarks.note(f"The sheet {quote(title)} was read.")
    if any(cell.startswith("=") for row in rows for cell in row.cells):
        with closing(_open(content, results=True)) as book:
            _fill_in_results(rows, book[title])
    return [row for row in rows if any(row.cells)]


def _holding(sheets: dict[str, list[Row]], names: Sequence[str]) -> list[str]:
    """The sheets with the names asked for or, failing that, with several rows of numbers."""
    if len(sheets) == 1:
        return list(sheets)
    wanted = {name_key(name) for name in names}
    numeric = [
        title
        for title, rows in sheets.items()
        if sum(any(is_number(c) or c[:1] == "=" for c in row.cells) for row in rows[:200]) > 1
    ]
    named = [
        title
        for title in numeric
        if wanted <= {name_key(c) for c in {c for row in sheets[title] for c in row.cells}}
    ]
    return named or numeric


def _numbered(
    page: Worksheet, rows: Callable[[], Iterable[_Cells]]
) -> Iterator[tuple[int, _Cells]]:
    # Some programs declare a wrong size, which would cut rows off.
    page.reset_dimensions()  # type: ignore[attr-defined]  # the stubs omit read-only sheets
    for number, cells in enumerate(rows(), 1):
        limits.check_count(number, _LAST_ROW, "rows")
        yield number, cells


def _rows(page: Worksheet, cells: int) -> tuple[list[Row], int]:
    rows = []
    for number, values in _numbered(page, lambda: page.values):
        cells += len(values)
        limits.check_count(cells, limits.MAX_CELLS, "cells")
        row = [_text(value) for value in values]
        if any(row):
            rows.append(Row(number, row))
            limits.check_rows(len(rows))
    return rows, cells


def _fill_in_results(rows: list[Row], page: Worksheet) -> None:
    """Replace each formula by its saved result. One with none stays, to be refused as a word."""
    by_number = {row.number: row.cells for row in rows}
    for number, results in _numbered(page, page.iter_rows):
        cells = by_number.get(number, [])
        for position, (cell, result) in enumerate(zip(cells, results, strict=False)):
            if cell.startswith("=") and (result.value is not None or result.data_type == "str"):
                cells[position] = _text(result.value)


def _text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value):
        return Stored(repr(value))
    if isinstance(value, datetime) and value.year == 1900 and value.month < 3:
        value -= datetime(1899, 12, 31)  # over 24 hours, in a format that hides the days
    if isinstance(value, timedelta):
        return str(value) if value.days else f"0 days {value}"  # unlike a time of day
    if type(value).__name__.endswith("Formula"):  # an array formula comes as an object
        return "=..."
    return clean(str(value))
