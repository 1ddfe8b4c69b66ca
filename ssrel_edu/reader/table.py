"""From rows of cells to named columns: find the header, and set titles and totals aside."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from ssrel_edu.core.errors import DataError
from ssrel_edu.reader import limits
from ssrel_edu.reader.cells import Row, is_number, is_word, name_key, quote
from ssrel_edu.reader.columns import Column
from ssrel_edu.reader.footer import without_statistics
from ssrel_edu.reader.header import find_header, is_units
from ssrel_edu.reader.options import Remarks
from ssrel_edu.reader.words import said_by


def build_columns(
    rows: list[Row], delimiter: str, header: int | None, names: Sequence[str], remarks: Remarks
) -> list[Column]:
    if not rows:
        raise DataError("The file is empty. Give it a row of names, then the values.")
    if not any(row.has_number for row in rows):
        _refuse_without_numbers(rows)
    index = find_header(rows, header, names)
    if header is None and index is None and _runs_across(rows):
        remarks.note("Each row was read as one sample.")
        return named_rows(
            [Row(n, cells if is_word(cells[0]) else [f"row {n}", *cells]) for n, cells in rows]
        )
    if index is None:
        start = next(i for i, row in enumerate(rows) if row.has_number)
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
    body = without_statistics(_without_comments(body, heads, remarks), remarks)
    if heads and _has_row_names(body, len(heads), delimiter, remarks):
        heads = ["", *heads]
    if heads and delimiter in (",", " "):
        _check_widths(body, len(heads), delimiter)
    columns = _columns(heads, body)
    if heads and columns:
        _fill_down(columns[0], body, remarks)
    return columns


def _fill_down(column: Column, body: list[Row], remarks: Remarks) -> None:
    """Merged cells and pandas' printed index give each group's label only in its first row."""
    labels = column.cells
    if not 2 <= len(labels) == len(set(labels.values())) <= len(body) / 3:
        return
    is_headed = body[0].number in labels and body[-1].number not in labels
    is_spread = not any(a.number in labels and b.number in labels for a, b in pairwise(body))
    if is_headed and is_spread and all(is_word(x) and not said_by(x) for x in labels.values()):
        label = ""
        column.cells = {row.number: (label := labels.get(row.number, label)) for row in body}
        remarks.note(f"Each label in {quote(column.name)} was taken to hold until the next.")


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


def named_rows(rows: list[Row]) -> list[Column]:
    """Columns from lists, where the first cell is a name even if it is a number."""
    limits.check_count(len(rows), limits.MAX_SAMPLES, "samples")
    return [
        Column(position, name, {k: cell for k, cell in enumerate(cells, 1) if cell}, across=number)
        for position, (number, (name, *cells)) in enumerate(rows, 1)
    ]


def _without_comments(body: list[Row], heads: list[str], remarks: Remarks) -> list[Row]:
    repeat = heads if any(map(is_word, heads)) else None
    kept = [row for row in body if row.cells != repeat and not row.cells[0].startswith("# ")]
    if len(kept) < len(body):
        remarks.note("Comments and repeats of the header were skipped.")
    return kept


def _has_row_names(body: list[Row], width: int, delimiter: str, remarks: Remarks) -> bool:
    """R's write.table puts a name before each row, and nothing above those names."""
    if not delimiter or not body or any(len(row.cells) != width + 1 for row in body):
        return False
    if delimiter == " " and not all(all(row.cells) for row in body):
        return False
    names = [row.cells[0] for row in body]
    if len(set(names)) < len(names) or not any(row.cells[-1] for row in body):
        return False
    counts = [int(name) for name in names if name.isdecimal() and len(name) < 16]
    is_rising = len(counts) == len(names) and all(a < b for a, b in pairwise(counts))
    ends_in_numbers = any(is_number(row.cells[-1]) for row in body)
    if is_rising and (counts[0] == 1 or (ends_in_numbers and delimiter != ",")):
        return True
    if sorted(counts) == list(range(1, len(names) + 1)) or all(map(is_word, names)):
        return ends_in_numbers or bool(counts)
    if len(counts) == len(names) > 2 and delimiter not in ", ":
        remarks.warn(
            "Each row has one cell more than the header has names, and the last was taken to "
            "have no name. If the first is a row's name, as R writes it, give that column a name."
        )
    return False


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
    repeats = Counter(name_key(column.name) for column in columns.values())
    for column in columns.values():
        column.has_twin = repeats[name_key(column.name)] > 1
    return [columns[position] for position in sorted(columns)]
