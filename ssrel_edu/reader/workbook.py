"""From an xlsx workbook to rows of cells."""

from __future__ import annotations

import io
import math
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from datetime import datetime, timedelta
from typing import TYPE_CHECKING, TypeVar

from ssrel_edu.core.errors import DataError, SsrelError
from ssrel_edu.reader import limits
from ssrel_edu.reader.cells import Row, Stored, clean, listing, name_key, quote
from ssrel_edu.reader.decoding import SAVE_AS
from ssrel_edu.reader.options import Remarks
from ssrel_edu.reader.parts import Tables

if TYPE_CHECKING:
    from openpyxl import Workbook
    from openpyxl.worksheet.worksheet import Worksheet

_Cells = TypeVar("_Cells")
_LAST_ROW = 1_048_576
_STRICT = b"http://purl.oclc.org/ooxml/"
_USUAL = b"http://schemas.openxmlformats.org/"


def is_workbook(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04")


def read_workbook(content: bytes, sheet: str | None, remarks: Remarks) -> Tables:
    """The rows of the named sheet, or else of each visible sheet that holds numbers."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            _check_unpacked_size(archive)
            if sheet is None:
                _check_lengths(archive)
            content = _transitional(archive) or content
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which hold no data
            return _read_sheets(content, sheet, remarks)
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


def _read_sheets(content: bytes, sheet: str | None, remarks: Remarks) -> Tables:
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
    usable = [title for title in chosen if _has_data(sheets[title])] or [chosen[0]]
    if len(usable) == 1 < len(titles):
        remarks.note(f"The sheet {quote(usable[0])} was read.")
    if computed := [title for title in usable if any(map(_has_formula, sheets[title]))]:
        with closing(_open(content, results=True)) as book:
            for title in computed:
                _fill_in_results(sheets[title], book[title])
    return {title: [row for row in sheets[title] if any(row.cells)] for title in usable}


def _has_formula(row: Row) -> bool:
    return any(cell.startswith("=") for cell in row.cells)


def _has_data(rows: list[Row]) -> bool:
    return sum(row.has_number or _has_formula(row) for row in rows[:200]) > 1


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
