"""From text to rows of cells: find the delimiter and split at it."""

import csv
import io
import re
from collections.abc import Sequence
from itertools import islice

from ssrel_edu.core.errors import DataError
from ssrel_edu.reader import limits
from ssrel_edu.reader.cells import Row, clean, is_number
from ssrel_edu.reader.options import DELIMITERS, ReadOptions, Remarks
from ssrel_edu.reader.printed import without_frames
from ssrel_edu.reader.spaced import split_bare_lists, split_lists, split_spaced

_SEP_LINE = re.compile(r'[ \n]*"?sep ?=(.)"?[^\w\n]*(?:\n|$)', re.IGNORECASE)
_PROBE_LINES = 200
_PROBE_WIDTH = 2_000


def split_text(
    text: str, options: ReadOptions, names: Sequence[str], remarks: Remarks
) -> tuple[list[Row], str]:
    """Give the rows that hold anything, and the delimiter ("" for lists of numbers)."""
    text = re.sub("\r\n|[\r\x85\u2028\u2029]", "\n", text.lstrip("\ufeff").rstrip("\x1a"))
    text = without_frames(text.rstrip("\0").replace("\0", "\ufffd"))
    mark = DELIMITERS[options.delimiter] if options.delimiter else None
    if declared := _SEP_LINE.match(text):
        mark = mark or declared[1]
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    if mark is None and (lists := split_lists(text)):
        return lists, ""
    may_be_lists = mark is None and options.header is None and options.layout is None
    if may_be_lists and (lists := split_bare_lists(text, names, remarks)):
        return lists, ""
    mark = mark or _find_delimiter(text)
    if mark == " ":
        return [row for row in split_spaced(text, remarks) if any(row.cells)], mark
    limits.check_count(text.count(mark), limits.MAX_CELLS, "cells")
    rows = _split_quoted(text, mark, remarks)
    # R's write.table quotes the row numbers, though no other number, and gives them no name.
    is_numbered = re.match(rf'".*\n"\d+"{re.escape(mark)}(.*{re.escape(mark)})?\d', text)
    if is_numbered and all(len(row.cells) == len(rows[0].cells) + 1 for row in rows[1:]):
        rows[0].cells.insert(0, "")
    return rows, mark


def _find_delimiter(text: str) -> str:
    """The right delimiter leaves the fewest digits stranded in cells that are not numbers."""
    filled = (line[:_PROBE_WIDTH].rstrip("\n") for line in io.StringIO(text) if line.strip())
    lines = list(islice(filled, _PROBE_LINES))
    bare = [re.sub(r'"[^"]*"', "0", line) for line in lines]

    def splits_numbers(mark: str) -> bool:
        split = [line.split(mark) for line in bare if mark in line]
        return any(is_number(clean(cell)) for cells in split for cell in cells) and (
            len(split) > 1 or len(bare) == 1
        )

    found = [mark for mark in "\t;|," if splits_numbers(mark)]
    found = found or [m for m in "\t;|," if len(bare) > 1 and all(m in line for line in bare)]
    best = min(found, key=lambda mark: _stranded(lines, mark), default=" ")
    if best != ",":
        return best
    # Commas that only ever stand between digits may be decimal commas in a spaced table.
    loose = [line for line in bare if re.search(r"(?<!\d),|,(?!\d)", line)]
    tight = [
        line for line, plain in zip(lines, bare, strict=True) if "," in plain and plain not in loose
    ]
    if len(loose) < 2 and _stranded(tight, " ") < _stranded(tight, ","):
        return " "
    named = not any(is_number(cell) for cell in re.split("[ ,]", bare[0]))
    return " " if named and not loose and all(line.count(",") < 2 for line in bare) else ","


def _stranded(lines: list[str], mark: str) -> int:
    rows = (next(csv.reader([line], delimiter=mark, skipinitialspace=True)) for line in lines)
    words = (cell for row in rows for cell in row if not is_number(clean(cell)))
    return sum(char.isdigit() for word in words for char in word)


def _split_quoted(text: str, mark: str, remarks: Remarks) -> list[Row]:
    # The sentinel line is swallowed only if a quotation mark is never closed.
    reader = csv.reader(io.StringIO(text + "\n\0"), delimiter=mark, skipinitialspace=True)
    rows: list[Row] = []
    number = 1
    try:
        for cells in reader:
            if any(cells):
                if reader.line_num > number:
                    _check_line_breaks(cells, mark, number, remarks)
                cells = [clean(cell) for cell in cells]
                if any(cells):
                    rows.append(Row(number, cells))
                    limits.check_rows(len(rows))
            number = reader.line_num + 1
    except csv.Error:
        raise DataError(
            f"Row {number} has a cell too long for a table. Look there for a quotation mark "
            "that is never closed."
        ) from None
    return rows[:-1]


def _check_line_breaks(cells: list[str], mark: str, number: int, remarks: Remarks) -> None:
    """A stray quotation mark hides the rows after it inside one cell."""
    if cells[-1].endswith("\0"):
        raise DataError(
            f"Row {number}, column {len(cells)}: a quotation mark is never closed. "
            "Close it or remove it."
        )
    hidden = (line for cell in cells for line in cell.split("\n")[1:] if mark in line)
    if len(remarks.warnings) < 5 and any(
        is_number(clean(part)) for line in hidden for part in line.split(mark)
    ):
        remarks.warn(
            f"A quoted cell in row {number} runs over lines that look like data. They were read "
            "as part of that cell. If they are data, remove the quotation marks."
        )
