"""Which row holds the names of the columns."""

import re
from collections.abc import Sequence
from statistics import median_high

from ssrel_edu.core.errors import DataError
from ssrel_edu.reader import limits
from ssrel_edu.reader.cells import Row, is_number, is_word, name_key, stem
from ssrel_edu.reader.words import UNIT

_SEARCHED_ROWS = 100
_UNIT = re.compile(rf"\(.*\)|\[.*\]|<[a-z]+>|[fiu](8|16|32|64)|str|bool|{UNIT.pattern}")


def find_header(rows: list[Row], given: int | None, names: Sequence[str]) -> int | None:
    """The index in `rows` of the header, or None if the table has none."""
    if given == 0:
        return None
    if given is not None:
        for index, row in enumerate(rows):
            if row.number == given:
                return index
        raise DataError(f"Row {given} is empty, so it cannot be the header.")
    top = [Row(n, cells[: limits.MAX_COLUMNS]) for n, cells in rows[:_SEARCHED_ROWS]]
    by_look = _header_by_look(top)
    by_name = _header_by_names(top, names)
    if by_name is None or by_look is None or by_name <= by_look:
        return by_look if by_name is None else by_name
    return by_look if _holds_a_label(top[by_name], top[by_name + 1 :], names) else by_name


def _holds_a_label(row: Row, below: list[Row], names: Sequence[str]) -> bool:
    """In a long table, the row `10,20` has both names by chance. Its label comes again below."""
    wanted = {name_key(name) for name in names}
    places = [k for k, cell in enumerate(row.cells) if name_key(cell) in wanted]
    return row.has_number and any(
        2 * sum(name_key(other.at(k)) in wanted for other in below) > len(below)
        or (below and below[0].at(k) == row.cells[k])
        for k in places
    )


def is_units(row: Row) -> bool:
    return all(_UNIT.fullmatch(cell) or cell == "-" for cell in row.cells if cell) and any(
        map(is_word, row.cells)
    )


def _header_by_names(rows: list[Row], names: Sequence[str]) -> int | None:
    """The last row with every name asked for, above the values. A title may have them too."""
    wanted = {name_key(name) for name in names}
    found = None
    for index, row in enumerate(rows if len(wanted) > 1 else []):
        keys = {name_key(cell.removeprefix("# ")) for cell in row.cells}
        if wanted <= keys | {stem(cell) for cell in row.cells}:
            found = index
        if row.has_number and (found is not None or not is_word(row.first)):
            break
    return found


def _header_by_look(rows: list[Row]) -> int | None:
    """The row of words just above the values, with nothing but titles and settings above it."""
    width = median_high([row.n_filled for row in rows if row.has_number] or [1])
    found = None
    for index, row in enumerate(rows[:-1]):
        if row.has_number:
            if found is None and _heads_numbers(row, rows[index + 1 : index + 6]):
                return index
            if not is_word(row.first) or (index and row.first == rows[index - 1].first):
                break  # the values have begun
        elif sum(map(is_word, row.cells)) >= (min(width, 2) if row.cells[0] else 1):
            if found == index - 1 and is_units(row):
                continue
            if found == index - 1 and _shares_a_label(row, rows[index + 1 :]):
                break  # a first row whose value is missing or mistyped
            if row.n_filled < 2 and found is not None and rows[found].n_filled > 1:
                continue
            after_gap = index > 0 and row.number > rows[index - 1].number + 1
            if (
                found is None
                or after_gap
                or not any(other.has_number for other in rows[found:index])
                or row.n_filled > rows[found].n_filled
            ):
                found = index
    return found


def _shares_a_label(row: Row, below: list[Row]) -> bool:
    pairs = (zip(row.cells, other.cells, strict=False) for other in below if other.has_number)
    return any(cell == other and is_word(cell) for pair in pairs for cell, other in pair)


def _heads_numbers(row: Row, below: list[Row]) -> bool:
    """A header such as `specimen,10,20` or `,10,20`: a word or a gap stands over numbers."""
    if not row.cells[0] and [other.cells[0] for other in below[:2]] in (["0", "1"], ["1", "2"]):
        return True
    if not all(other.has_number for other in below) or row.n_filled < below[0].n_filled:
        return False
    return any(
        is_word(cell) and all(is_number(other.at(k)) for other in below[:2])
        for k, cell in enumerate(row.cells)
    )
