"""The columns that say which units failed, and how many were withdrawn."""

import re
from dataclasses import dataclass

from ssrel_edu.core.errors import DataError
from ssrel_edu.reader.cells import is_missing, quote, stem, whole_number
from ssrel_edu.reader.table import Column

_KINDS = {
    **dict.fromkeys(("failed", "event", "status"), "failed"),
    **dict.fromkeys(("censored", "censor", "cens", "suspended"), "censored"),
    **dict.fromkeys(("removed", "removals", "withdrawn"), "removed"),
}
_ONE_IS_CENSORED = re.compile(r"1\s*[=:]\s*(cens|susp)|0\s*[=:]\s*(fail|event|dea)", re.IGNORECASE)
_ONE_IS_FAILED = re.compile(r"0\s*[=:]\s*(cens|susp)|1\s*[=:]\s*(fail|event|dea)", re.IGNORECASE)
_YES = {"true", "t", "yes", "y", "wahr", "vrai"}
_NO = {"false", "no", "n", "falsch", "faux"}
_FAILED = {"failed", "failure", "fail", "event", "dead", "died"}
_CENSORED = {"censored", "c", "suspended", "suspension", "s", "survived", "alive", "runout"}


@dataclass(frozen=True)
class Marker:
    """A column of censoring marks. `owner` is the key of the sample that its name includes."""

    column: Column
    kind: str
    owner: str = ""


def find_marker(column: Column) -> Marker | None:
    """Recognise `failed`, `Status (1 = censored)`, `is_censored` or `strength_failed`."""
    name = re.sub(r"^is_?", "", stem(column.header))
    word = next((word for word in _KINDS if name.endswith(word)), None)
    if word is None or column.across:
        return None
    kind = _KINDS[word]
    if kind != "removed" and _ONE_IS_CENSORED.search(column.header):
        kind = "censored"
    elif kind != "removed" and _ONE_IS_FAILED.search(column.header):
        kind = "failed"
    return Marker(column, kind, name.removesuffix(word).rstrip("_.-:"))


def read_failed(
    markers: list[Marker], values: Column, rows: list[int], plus: list[bool]
) -> list[bool]:
    """Whether each row is a failure. A `+` and every marker column must agree."""
    said: dict[int, bool] = {row: False for row, mark in zip(rows, plus, strict=True) if mark}
    for marker in markers:
        if marker.kind == "removed":
            continue
        column = marker.column
        words = {cell.lower() for cell in column.first_cells}
        for row in rows:
            failed = _says_failed(marker, row, words)
            if said.setdefault(row, failed) != failed:
                raise DataError(
                    f"{column.where(row)}: {quote(column.cells[row])} contradicts the rest of the "
                    f"row, by which {quote(values.cells[row])} is "
                    f"{'censored' if failed else 'a failure'}. Make them agree."
                )
    return [said.get(row, True) for row in rows]


def _says_failed(marker: Marker, row: int, words: set[str]) -> bool:
    cell = marker.column.cells.get(row, "")
    word = cell.lower()
    count = whole_number(re.sub("[.,]0+$", "", cell))
    # F is "failed" beside S or C, and "false" beside T.
    if word in _FAILED or (word == "f" and words & _CENSORED):
        return True
    if word in _CENSORED:
        return False
    if count == 1 or word in _YES:
        return marker.kind == "failed"
    if count == 0 or word in _NO or (word == "f" and "t" in words):
        return marker.kind != "failed"
    other = "censored" if marker.kind == "failed" else "failed"
    found = "the mark is missing" if is_missing(cell) else f"{quote(cell)} is not 0 or 1"
    raise DataError(
        f"{marker.column.where(row)}: {found}. Write 1 for {marker.kind} and 0 for {other}, or "
        "rename the column if it is not about censoring."
    )


def read_removed(markers: list[Marker], rows: list[int]) -> list[int]:
    """The number of units withdrawn at each row. An empty cell means none."""
    columns = [marker.column for marker in markers if marker.kind == "removed"]
    if len(columns) > 1:
        raise DataError(
            f"Columns {columns[0].position} and {columns[1].position} both count removed units. "
            "Keep one."
        )
    return [_removed(columns[0], row) if columns else 0 for row in rows]


def _removed(column: Column, row: int) -> int:
    cell = column.cells.get(row, "")
    count = 0 if is_missing(cell) else whole_number(cell)
    if count is None:
        raise DataError(
            f"{column.where(row)}: {quote(cell)} is not a count of units. "
            "Write a whole number, 0 or more, without separators."
        )
    return count
