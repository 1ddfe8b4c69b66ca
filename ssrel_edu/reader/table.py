"""From rows of cells to named columns: find the header, and set titles and totals aside."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice, pairwise

from ssrel_edu.core.errors import DataError
from ssrel_edu.reader import limits
from ssrel_edu.reader.cells import Row, is_missing, is_number, is_word, quote, stem, whole_number
from ssrel_edu.reader.header import find_header, is_units
from ssrel_edu.reader.options import Remarks

_SUMMARY = re.compile(
    r"(grand|sub)?total|sum|mean|average|avg|median|min(imum)?|max(imum)?|count|sd|std"
    r"|std?\.?dev|standarddeviation|variance"
)


@dataclass(eq=False)
class Column:
    """The filled cells of a column by row number, in the file's order."""

    position: int
    header: str
    cells: dict[int, str] = field(default_factory=dict)
    across: int | None = None  # the row, if the sample was written along one

    @property
    def name(self) -> str:
        return self.header or f"column {self.position}"

    @cached_property
    def first_cells(self) -> list[str]:
        return list(islice((cell for cell in self.cells.values() if not is_missing(cell)), 500))

    @cached_property
    def is_numeric(self) -> bool:
        """Mostly numbers, so that a word in it is a slip and does not make it a column of text."""
        cells = self.first_cells
        return bool(cells) and 2 * sum(map(is_number, cells)) >= len(cells)

    def where(self, row: int) -> str:
        if self.across:
            return f"Row {self.across}, value {row} of {quote(self.name)}"
        named = f" ({quote(self.header)})" if self.header else ""
        return f"Row {row}, column {self.position}{named}"


def build_columns(
    rows: list[Row], delimiter: str, header: int | None, names: Sequence[str], remarks: Remarks
) -> list[Column]:
    if not rows:
        raise DataError("The file is empty. Give it a row of names, then the values.")
    if not any(is_number(cell) for row in rows for cell in row.cells):
        _refuse_without_numbers(rows)
    index = find_header(rows, header, names)
    if header is None and index is None and _runs_across(rows):
        remarks.note("Each row was read as one sample.")
        return _columns_from_rows(rows)
    if index is None:
        start = next(i for i, row in enumerate(rows) if any(map(is_number, row.cells)))
        titles, heads, body = rows[:start], [], rows[start:]
        if header is None:
            remarks.warn(
                f"No row of names was found, so row {body[0].number} was read as values. If it "
                f"holds the names, set the header option to {body[0].number}."
            )
    else:
        titles, heads, body = rows[:index], list(rows[index].cells), rows[index + 1 :]
        limits.check_count(sum(map(bool, heads)), limits.MAX_COLUMNS, "columns")
        heads[0] = heads[0].removeprefix("# ")
        if body and is_units(body[0]):
            remarks.note(f"Row {body.pop(0).number} was read as units.")
    if titles:
        remarks.note(f"The text above row {rows[len(titles)].number} was skipped as a title.")
    body = _without_remarks(body, heads, remarks)
    if heads and _has_row_names(body, len(heads), delimiter):
        heads = ["", *heads]
    if heads and delimiter in (",", " "):
        _check_widths(body, len(heads), delimiter)
    return _columns(heads, body)


def _refuse_without_numbers(rows: list[Row]) -> None:
    if len(rows) == 1:
        raise DataError("The file has only one row, and no numbers. Put the values below it.")
    position, cell = next((k, cell) for k, cell in enumerate(rows[1].cells, 1) if cell)
    raise DataError(
        f"The file has no numbers. Row {rows[1].number}, column {position} holds {quote(cell)}: "
        "give plain numbers, with any unit in the header."
    )


def _runs_across(rows: list[Row]) -> bool:
    """Whether the samples are rows: a lone list, or distinct names each followed by numbers."""
    if len(rows) == 1:
        return True
    firsts = [row.cells[0] for row in rows]
    long_enough = max(len(row.cells) for row in rows) > max(2, len(rows))
    return long_enough and len(set(firsts)) == len(rows) and all(map(is_word, firsts))


def _columns_from_rows(rows: list[Row]) -> list[Column]:
    limits.check_count(len(rows), limits.MAX_SAMPLES, "samples")
    columns = []
    for position, (number, cells) in enumerate(rows, 1):
        name, values = (cells[0], cells[1:]) if is_word(cells[0]) else (f"row {number}", cells)
        filled = {k: cell for k, cell in enumerate(values, 1) if cell}
        columns.append(Column(position, name, filled, across=number))
    return columns


def named_rows(rows: list[Row]) -> list[Column]:
    """Columns from pasted lists, where the first cell is a name even if it is a number."""
    limits.check_count(len(rows), limits.MAX_SAMPLES, "samples")
    return [
        Column(position, cells[0], dict(enumerate(cells[1:], 1)), across=number)
        for position, (number, cells) in enumerate(rows, 1)
    ]


def _without_remarks(body: list[Row], heads: list[str], remarks: Remarks) -> list[Row]:
    """Drop comments, repeats of the header, and the totals and footnotes under the table."""
    repeat = heads if any(map(is_word, heads)) else None
    kept = [row for row in body if row.cells != repeat and not row.cells[0].startswith("# ")]
    if len(kept) < len(body):
        remarks.note("Comments and repeats of the header were skipped.")
    end = len(kept)
    for i in range(len(kept) - 1, max(0, len(kept) - 20), -1):
        filled = [cell for cell in kept[i].cells if cell]
        is_summary = _SUMMARY.fullmatch(stem(filled[0])) and not any(
            filled[0] in row.cells for row in kept[:i]
        )
        if not is_summary and (len(filled) > 1 or not is_word(filled[0])):
            break
        # A lone word is a footnote only below a gap; without one it may be a mistyped value.
        if is_summary or (kept[i].number > kept[i - 1].number + 1 and " " in filled[0]):
            end = i
    if end < len(kept):
        remarks.warn(
            f"Everything from row {kept[end].number} on was skipped as totals or footnotes."
        )
    return kept[:end]


def _has_row_names(body: list[Row], width: int, delimiter: str) -> bool:
    """R's write.table puts a name before each row, and nothing above those names."""
    if not delimiter or not body or any(len(row.cells) != width + 1 for row in body):
        return False
    if delimiter == " " and not all(all(row.cells) for row in body):
        return False
    counts = [whole_number(row.cells[0]) if row.cells[0].isdigit() else None for row in body]
    if not any(is_number(row.cells[-1]) for row in body) and counts[0] != 1:
        return False
    rising = all(a is not None and b is not None and a < b for a, b in pairwise(counts))
    return rising and any(row.cells[-1] for row in body) and (delimiter != "," or counts[0] == 1)


def _check_widths(body: list[Row], width: int, delimiter: str) -> None:
    """A comma or a space inside a number shifts every cell after it, so it must not pass."""
    wide = [row for row in body if any(row.cells[width:])]
    ends_in_text = bool(wide) and any(is_word(c) for r in body for c in r.cells[width - 1 : width])
    for row in wide:
        if any(map(is_number, row.cells[width - ends_in_text :])):
            mark = "comma" if delimiter == "," else "space"
            raise DataError(
                f"Row {row.number}, column {width + 1}: the row has more cells than the header "
                f"has names ({width}). A {mark} inside a number or a name would cause this: put "
                "such cells in quotation marks, or separate the columns with semicolons."
            )


def _columns(heads: list[str], body: list[Row]) -> list[Column]:
    columns = {k: Column(k, " ".join(head.split())) for k, head in enumerate(heads, 1) if head}
    for number, cells in body:
        limits.check_count(len(columns), limits.MAX_COLUMNS, "columns")
        for position, cell in enumerate(cells, 1):
            if cell:
                if position not in columns:
                    columns[position] = Column(position, "")
                columns[position].cells[number] = cell
    limits.check_count(len(columns), limits.MAX_COLUMNS, "columns")
    return [columns[position] for position in sorted(columns)]
