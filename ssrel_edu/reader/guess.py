"""What each column is for, by its name and its content. Where that leaves doubt, refuse."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import groupby, pairwise

from ssrel_edu.core.errors import DataError
from ssrel_edu.reader.cells import listing, name_key, quote, stem, whole_number
from ssrel_edu.reader.options import Remarks
from ssrel_edu.reader.table import Column

_IDENTIFIER = re.compile(
    r"#|no|nr|id|index|row|obs|unnamed:\d+(\.\d+)?|\.\.\.\d+|date|year|timestamp"
    r"|(row|unit|test|run|sample|specimen|serial|part|item|batch|lot)[_.-]?(id|no|nr|number|#)"
    r"|.*[_.-]id"
)
_COUNTER = re.compile(r"specimen|sample|unit|test|run|trial|rep(licate)?|item|batch|lot|number")
_GROUP = re.compile(
    r"group|sample|label|role|series|variable|treatment|arm|type|kind|condition|category|level"
    r"|gauge.*|gage.*|gruppe|groupe|grupo"
)
_VALUE = re.compile(
    r"value|measurement|result|time|life(time)?|hours|days|cycles|strength|stress|load|force"
)


def matching_columns(columns: list[Column], name: str) -> list[Column]:
    """Match exactly; failing that, case and spaces aside; failing that, the unit aside too."""
    key = name_key(name)
    return (
        [column for column in columns if column.name == name]
        or [column for column in columns if name_key(column.name) == key]
        or [column for column in columns if key and stem(column.name) == key]
        or [c for c in columns if name_key(f"{c.name} (column {c.position})") == key]
    )


def find_column(columns: list[Column], name: str) -> Column:
    found = matching_columns(columns, name)
    if not found:
        raise DataError(
            f"No column or group is called {quote(name)}. "
            f"The columns are {listing([column.name for column in columns])}."
        )
    if len(found) > 1:
        raise DataError(
            f"The name {quote(name)} is ambiguous: it heads both column {found[0].position} and "
            f"column {found[1].position}. Rename one of them."
        )
    return found[0]


def is_identifier(column: Column, columns: list[Column]) -> bool:
    """A row number, specimen number or date, such as the index that R and pandas write."""
    name = stem(column.header)
    if _IDENTIFIER.fullmatch(name):
        return True
    if not column.header:
        is_index = column is columns[0] and any(other.header for other in columns)
        return is_index and _is_whole(column)
    # R calls the index X when it reads its own file back.
    if name == "x" and len(columns) > 2:
        return _counts_up(column)
    if not _COUNTER.fullmatch(name) or not _is_whole(column):
        return False
    return _counts_up(column) or not _repeats(column)


def _is_whole(column: Column) -> bool:
    return all(whole_number(cell) is not None for cell in column.first_cells)


def _counts_up(column: Column) -> bool:
    """1, 2, 3, ..., perhaps starting again for each group."""
    counts = [whole_number(cell) or 0 for cell in column.first_cells]
    steps = [b == a + 1 or b == counts[0] < a for a, b in pairwise(counts)]
    return _is_whole(column) and len(counts) > 2 and counts[0] <= 1 and all(steps)


def _repeats(column: Column) -> bool:
    return 2 <= len({name_key(cell) for cell in set(column.cells.values())}) < len(column.cells)


def looks_grouped(column: Column) -> bool:
    """A few labels, each used several times."""
    labels = {name_key(cell) for cell in set(column.cells.values())}
    return 2 <= len(labels) <= min(50, len(column.cells) / 2)


def _sorts_into_blocks(column: Column, values: Column) -> bool:
    """Whether a column of numbers is a few runs of one label, beside values that vary more."""
    runs = [sum(1 for _ in run) for _, run in groupby(column.cells.values())]
    return (
        looks_grouped(column)
        and len(runs) == len(set(column.cells.values()))
        and min(runs) > 1
        and len(set(values.cells.values())) >= 2 * len(runs)
        and {stem(column.header), stem(values.header)} != {"strength", "stress"}
    )


def _is_named_group(column: Column) -> bool:
    return bool(_GROUP.fullmatch(stem(column.header)))


def _narrow(columns: list[Column], *tests: Callable[[Column], object]) -> list[Column]:
    """Apply each test in turn, unless it would leave nothing."""
    for test in tests:
        if len(columns) > 1:
            columns = [column for column in columns if test(column)] or columns
    return columns


def choose_group(
    columns: list[Column], names: Sequence[str], value: str | None, *, required: bool
) -> Column | None:
    """The column of group labels, or None if the layout is wide."""
    taken = matching_columns(columns, value) if value else []
    free = [c for c in columns if c not in taken and not c.across and c.cells]
    found = _holding_names(free, names) if names else []
    if not found:
        measured = [c for c in columns if c.is_numeric and not is_identifier(c, columns)]
        found = _group_candidates([c for c in free if not is_identifier(c, columns)], measured)
        if not found and required:
            found = [column for column in free if _repeats(column)]
    found = _narrow(found, looks_grouped, _is_named_group)
    if len(found) > 1 or (required and not found):
        raise DataError(
            f"It is ambiguous which column holds the groups: "
            f"{listing([column.name for column in found or free])}. Set the group option."
        )
    return found[0] if found else None


def _holding_names(columns: list[Column], names: Sequence[str]) -> list[Column]:
    wanted = {name_key(name) for name in names}
    found = []
    for column in columns:
        counts = Counter(column.cells.values())
        if column.is_numeric and len(counts) > 0.75 * len(column.cells):
            continue  # an index or a measurement may equal a label by chance
        if wanted <= {name_key(cell) for cell in counts}:
            found.append(column)
    return found


def _group_candidates(columns: list[Column], measured: list[Column]) -> list[Column]:
    if {"strength", "stress"} <= {stem(c.header) for c in measured if not looks_grouped(c)}:
        return []
    found = []
    for column in columns:
        values = [other for other in measured if other is not column]
        if not values or len(column.cells) < 0.8 * max(len(v.first_cells) for v in values):
            continue
        if _is_named_group(column):
            is_group = _repeats(column) and (not column.is_numeric or looks_grouped(column))
        elif column.is_numeric:
            is_group = len(values) == 1 and _sorts_into_blocks(column, values[0])
        else:
            is_group = len(values) == 1 and _repeats(column)
        if is_group:
            found.append(column)
    return found


def choose_value(columns: list[Column], remarks: Remarks) -> Column:
    """The column of values in a long table, among those that hold no groups or marks."""
    filled = [column for column in columns if column.first_cells]
    found = _narrow(
        filled,
        lambda column: not is_identifier(column, columns),
        lambda column: column.is_numeric or _VALUE.fullmatch(stem(column.header)),
        lambda column: stem(column.header) == "value",
        lambda column: column.is_numeric,
        lambda column: not _counts_up(column),
        lambda column: not set(column.cells.values()) <= {"0", "1"},
        lambda column: len(set(column.cells.values())) > 1,
    )
    if not found:
        raise DataError("The file has a column of groups but no column of values. Add one.")
    named = _narrow(found, lambda column: _VALUE.fullmatch(stem(column.header)))
    if len(named) > 1:
        raise DataError(
            f"It is ambiguous which column holds the values: "
            f"{listing([column.name for column in found])}. Set the value option."
        )
    if len(found) > 1:
        remarks.warn(
            f"The columns {listing([column.name for column in found])} all hold numbers, and "
            f"{quote(named[0].name)} was taken as the values. Set the value option to change that."
        )
    return named[0]
