"""Turn cells into numbers, settling from the evidence what 1,234 or 1.234 means."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from ssrel_edu.core.errors import DataError
from ssrel_edu.reader.cells import Number, Stored, parse_number, quote, whole_number
from ssrel_edu.reader.columns import Column
from ssrel_edu.reader.options import Remarks
from ssrel_edu.reader.words import Outcome

_DATE = re.compile(r"\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}\b|\d{1,2}[-. ][A-Za-z]{3}\b")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_SIGNS = {">": Outcome.CENSORED, "<": Outcome.LEFT}


def _shows(number: Number | None) -> str | None:
    """The decimal mark, if the number is valid in one notation only."""
    if number is None or (number.point is None) == (number.comma is None):
        return None
    return "point" if number.comma is None else "comma"


@dataclass
class Notation:
    """Reads the numbers of one file."""

    columns: list[Column]
    delimiter: str
    decimal: str | None
    remarks: Remarks

    def read(self, column: Column, rows: Iterable[int]) -> dict[int, tuple[float, Outcome | None]]:
        """The value in each of these rows, and the censoring that its sign shows."""
        numbers = {row: self._parse(column, row) for row in rows}
        mark = self.decimal or self._mark(column, numbers)
        values = {}
        for row, number in numbers.items():
            value = number.point if mark == "point" else number.comma
            if value is None:
                raise DataError(
                    f"{column.where(row)}: {quote(column.cells[row])} is not a number with a "
                    f"decimal {mark}. Correct it, or change the decimal option."
                )
            if not math.isfinite(value):
                raise DataError(
                    f"{column.where(row)}: {quote(column.cells[row])} is not a finite number. "
                    "Correct it or clear the cell."
                )
            values[row] = value, _SIGNS.get(number.sign)
        if mark == "comma":
            self.remarks.note("Numbers were read with a decimal comma.")
        return values

    def read_counts(self, column: Column, rows: list[int]) -> dict[int, int]:
        """Among counts, 2,000 is in thousands, unless every count is written as 2.000 is."""
        is_padded = all(re.fullmatch(r"\d+[.,]000", cell) for cell in column.tally)
        counts = {}
        for row in rows:
            cell = column.cells[row]
            is_grouped = not isinstance(cell, Stored) and _THOUSANDS.fullmatch(cell)
            if is_grouped and is_padded:
                cell = f"{self.read(column, [row])[row][0]:f}"
            elif is_grouped:
                cell = re.sub("[.,]", "", cell)
            if (count := whole_number(cell)) is None:
                raise DataError(
                    f"{column.where(row)}: {quote(cell)} is not a count of units. Write a whole "
                    f"number, 0 or more, or give {column.option('ignore')}."
                )
            counts[row] = count
        return counts

    def _parse(self, column: Column, row: int) -> Number:
        cell = column.cells[row]
        if number := parse_number(cell):
            return number
        if cell.startswith("="):
            cause = "is a formula with no saved result. Open and save the workbook, or paste values"
        elif _DATE.match(cell):
            cause = "is a date, not a number. A spreadsheet may have converted it: retype it"
        else:
            cause = "is not a number. Correct it, or write NA if the value is missing"
        raise DataError(f"{column.where(row)}: {quote(cell)} {cause}.")

    def _mark(self, column: Column, numbers: dict[int, Number]) -> str:
        """Ask the sample, then the rest of the file, then the file's delimiter."""
        shown: dict[str, int] = {}
        for row, number in numbers.items():
            if mark := _shows(number):
                shown.setdefault(mark, row)
        if len(shown) == 2:
            (first, early), (second, late) = shown.items()
            raise DataError(
                f"{column.where(late)}: {quote(column.cells[late])} has a decimal {second}, but "
                f"{quote(column.cells[early])} above it has a decimal {first}. Use one throughout."
            )
        if shown:
            return next(iter(shown))
        doubtful = next((row for row, n in numbers.items() if n.point != n.comma), None)
        if doubtful is None:
            return "point"
        if len(self._marks_in_file) == 1:
            return next(iter(self._marks_in_file))
        return self._mark_by_custom(column, doubtful, numbers.values())

    @cached_property
    def _marks_in_file(self) -> set[str]:
        cells = {cell for col in self.columns if col.is_numeric for cell in col.cells.values()}
        return {mark for cell in cells if (mark := _shows(parse_number(cell)))}

    def _mark_by_custom(self, column: Column, row: int, numbers: Iterable[Number]) -> str:
        """Semicolons go with decimal commas, and other delimiters with decimal points."""
        cell = column.cells[row]
        written = "comma" if "," in cell else "point"
        customary = "comma" if self.delimiter == ";" else "point"
        if self.delimiter == "," and written == "point":
            return "point"
        # Beside 850, "1,234" looks like thousands. Among its own kind it looks like a fraction.
        like_thousands = any(n.point == n.comma and (n.point or 0) >= 100 for n in numbers)
        as_fraction, as_thousands = cell.replace(",", "."), re.sub("[.,]", "", cell)
        if like_thousands == (written != customary) and (
            self.delimiter in (",", ";") or not like_thousands
        ):
            self.remarks.warn(
                f"{column.where(row)}: {quote(cell)} was read as "
                f"{as_thousands if like_thousands else as_fraction}, as is usual in such a file. "
                "If that is wrong, set the decimal option."
            )
            return customary
        raise DataError(
            f"{column.where(row)}: {quote(cell)} is ambiguous. It could be {as_fraction} or "
            f"{as_thousands}, and nothing else in the file settles it. Set the decimal option to "
            "point or comma."
        )
