"""The long layout: which column holds the groups, which the values, and each group's rows."""

import re
from collections.abc import Callable, Sequence
from difflib import SequenceMatcher
from itertools import groupby
from statistics import median

from ssrel_edu.core.errors import DataError
from ssrel_edu.reader import limits
from ssrel_edu.reader.cells import is_missing, listing, name_key, quote, stem
from ssrel_edu.reader.columns import Column, is_identifier
from ssrel_edu.reader.marks import Basis
from ssrel_edu.reader.options import Remarks
from ssrel_edu.reader.roles import Role, Use
from ssrel_edu.reader.words import GROUP, VALUE, is_bookkeeping, words_of


def _narrow(columns: list[Column], *tests: Callable[[Column], object]) -> list[Column]:
    """Apply each test in turn, unless it would leave nothing."""
    for test in tests:
        if len(columns) > 1:
            columns = [column for column in columns if test(column)] or columns
    return columns


def choose_group(
    uses: list[Use], names: Sequence[str], *, required: bool, value: Column | None
) -> Column | None:
    """The column of group labels, or None if the layout is wide."""
    columns = [use.column for use in uses]
    uses = [u for u in uses if u.basis < Basis.OPTION and u.column.cells and not u.column.across]
    free = [use.column for use in uses if not use.describes_values and use.column is not value]
    free = [column for column in free if not column.has_twin]
    # Labels such as F and C, or "suspension" and "brake", only look like marks.
    words = [use for use in uses if use.role is Role.MARKS and not use.column.is_numeric]
    found = _holding(free, names) or _holding([use.column for use in words], names)
    if not found:
        measured = [value] if value else [use.column for use in uses if use.role is Role.VALUES]
        labels = [c for c in free if not is_identifier(c, columns) or stem(c.header) == "subsetid"]
        doubtful = [use.column for use in words if use.basis is Basis.GUESS]
        found = _candidates(labels, measured) or _candidates(
            [c for c in doubtful if _is_named_group(c) or is_bookkeeping(c.header)], measured
        )
        if not found and required:
            found = [column for column in free if column.repeats]
    found = _narrow(found, lambda column: column.looks_grouped, _is_named_group)
    if len(found) > 1 or (required and not found):
        raise DataError(
            f"It is ambiguous which column holds the groups: "
            f"{listing([column.name for column in found or free])}. Set the group option."
        )
    return found[0] if found else None


def _is_named_group(column: Column) -> bool:
    return bool(GROUP.fullmatch(stem(column.header)))


def _holding(columns: list[Column], names: Sequence[str]) -> list[Column]:
    wanted = {name_key(name) for name in names}
    return [
        column
        for column in columns
        # An index or a measurement may equal a label by chance.
        if wanted and not (column.is_numeric and len(column.tally) > 0.75 * len(column.cells))
        if wanted <= {name_key(cell) for cell in column.tally}
    ]


def _candidates(columns: list[Column], measured: list[Column]) -> list[Column]:
    if {"strength", "stress"} <= {stem(c.header) for c in measured if not c.looks_grouped}:
        return []
    found = []
    for column in columns:
        values = [other for other in measured if other is not column]
        if not values or len(column.cells) < 0.8 * max(len(v.first_cells) for v in values):
            continue
        values = _narrow(values, lambda c: not (c.looks_counted and median(c.wholes) <= 3))
        if _is_named_group(column):
            is_group = column.repeats and (not column.is_numeric or column.looks_grouped)
        elif column.is_numeric:
            is_group = len(values) == 1 and _sorts_into_blocks(column, values[0])
        else:
            is_group = len(values) == 1 and column.repeats
        if is_group:
            found.append(column)
    return found


def _sorts_into_blocks(column: Column, values: Column) -> bool:
    """Whether a column of numbers is a few runs of one label, beside values that vary more."""
    runs = [sum(1 for _ in run) for _, run in groupby(column.cells.values())]
    return (
        column.looks_grouped
        and len(runs) == len(column.tally)
        and min(runs) > 1
        and len(values.tally) >= 2 * len(runs)
        and {stem(column.header), stem(values.header)} != {"strength", "stress"}
    )


def choose_value(uses: list[Use], remarks: Remarks) -> Column:
    """The column of values in a long table."""
    columns = [use.column for use in uses]
    free = [use for use in uses if use.column.first_cells and use.basis < Basis.OPTION]
    measured = [use.column for use in free if use.role is Role.VALUES]
    # With no other, N is the cycles, and a column of words is refused for what it holds.
    found = _narrow(
        measured or [use.column for use in free if use.role not in (Role.GROUPS, Role.MARKS)],
        lambda column: not is_identifier(column, columns),
        lambda column: column.is_numeric or VALUE.fullmatch(stem(column.header)),
        lambda column: stem(column.header) == "value",
        lambda column: not column.counts_up,
        lambda column: not is_bookkeeping(column.header),
        lambda column: len(column.tally) > 1,
        lambda column: not column.codes or not column.codes.keys() <= {"0", "1", "2"},
    )
    if not found:
        raise DataError("The file has a column of groups but no column of values. Add one.")
    if any(VALUE.fullmatch(stem(column.header)) for column in found):
        found = [c for c in found if VALUE.fullmatch(stem(c.header)) or not c.looks_counted]
    best = _narrow(found, lambda c: VALUE.fullmatch(stem(c.header)), lambda c: not c.looks_counted)
    numbers = listing([column.name for column in found])
    if len(best) > 1:
        raise DataError(
            f"It is ambiguous which column holds the values: {numbers}. Set the value option. "
            "If two of them bound an interval, name the first with --start."
        )
    if len(found) > 1:
        remarks.warn(
            f"The columns {numbers} all hold numbers, and {quote(best[0].name)} was taken as the "
            "values. Set the value option to change that."
        )
    return best[0]


def rows_by_group(
    group: Column, values: Sequence[Column], names: Sequence[str], remarks: Remarks
) -> dict[str, list[int]]:
    """The rows of the groups with these names or, with no names, of every group with a value."""
    keys = {label: name_key(label) for label in group.tally}
    labels = {key: " ".join(label.split()) for label, key in reversed(keys.items())}
    rows: dict[str, list[int]] = {key: [] for key in keys.values()}
    filled = set()
    for row in sorted({row for column in values for row in column.cells}):
        cell = next((c.cells[row] for c in values if not is_missing(c.cells.get(row, ""))), None)
        if row in group.cells:
            rows[key := keys[group.cells[row]]].append(row)
            filled.update([key] if cell else [])
        elif cell:
            raise DataError(
                f"{group.where(row)}: the value {quote(cell)} has no group. "
                "Write the group's label in every row."
            )
    for name in names:
        if name_key(name) not in rows:
            raise DataError(
                f"No group is called {quote(name)}. The column {quote(group.name)} has "
                f"{listing([labels[key] for key in rows])}."
            )
    chosen = [name_key(name) for name in names] or [key for key in rows if key in filled]
    limits.check_count(len(chosen), limits.MAX_SAMPLES, "groups")
    wanted = set(chosen)
    if respelled := [x for x, key in keys.items() if key in wanted and x != labels[key]]:
        remarks.note(f"Read as other spellings of a group's label: {listing(respelled)}.")
    if unused := [labels[key] for key in rows if key in filled - wanted]:
        remarks.note(f"Groups not used: {listing(unused)}.")
    sizes = {labels[key]: len(rows[key]) for key in rows if key in filled}
    _warn_of_near_labels(group, [labels[key] for key in chosen], sizes, bool(names), remarks)
    return {labels[key]: rows[key] for key in chosen}


def _warn_of_near_labels(
    group: Column, chosen: list[str], sizes: dict[str, int], by_name: bool, remarks: Remarks
) -> None:
    """A slip in a label makes a group of its own, and its sample loses those rows unseen."""
    others = sorted((x for x in sizes if not (by_name and x in chosen)), key=sizes.__getitem__)
    for label in sorted(chosen, key=lambda x: -sizes.get(x, 0))[:10]:
        size = sizes.get(label, 0)
        near = [
            other
            for other in others[:200]
            if other != label and (by_name or (sizes[other], other) < (size, label))
            if _nearly(label, other, is_rare=3 * sizes[other] <= size)
        ]
        if near:
            remarks.warn(
                f"The column {quote(group.name)} also has {listing(near)}, much like "
                f"{quote(label)}. Those rows ({sum(map(sizes.__getitem__, near)):,}) are not in "
                "that sample. If they belong there, correct their labels."
            )


def _nearly(label: str, other: str, *, is_rare: bool) -> bool:
    """Alike but for punctuation, or if rare, for a letter or an added word.

    Lot 1 is not lot 2, nor is type A type B.
    """
    if re.findall(r"\d+|[+-]$", label) != re.findall(r"\d+|[+-]$", other):
        return False
    first, second = words_of(label), words_of(other)
    a, b = "".join(first), "".join(second)
    if a == b or not is_rare or all(len(word) == 1 for word in {*first} ^ {*second}):
        return a == b
    return set(first) < set(second) or SequenceMatcher(None, a, b).ratio() >= 0.75
