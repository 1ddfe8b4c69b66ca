"""Which cells make up each sample: a column each (wide) or a group of rows each (long)."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from ssrel_edu.core.errors import DataError
from ssrel_edu.reader import limits
from ssrel_edu.reader.cells import is_missing, listing, name_key, quote, stem
from ssrel_edu.reader.censoring import Marker, find_marker, read_failed, read_removed
from ssrel_edu.reader.guess import (
    choose_group,
    choose_value,
    find_column,
    is_identifier,
    looks_grouped,
    matching_columns,
)
from ssrel_edu.reader.options import ReadOptions, Remarks
from ssrel_edu.reader.table import Column

_COUNT = re.compile(r"count|freq(uency)?|quantity|qty|n|units")


@dataclass(frozen=True)
class Selection:
    """The cells of one sample, not yet read as numbers."""

    label: str
    column: Column
    rows: list[int]
    markers: list[Marker]


def select(
    columns: list[Column], names: Sequence[str], options: ReadOptions, remarks: Remarks
) -> list[Selection]:
    """The samples with these names, in that order; with no names, all that the file holds."""
    markers = _markers(columns, names, options)
    marked = {marker.column for marker in markers}
    others = [column for column in columns if column not in marked]
    is_long = options.layout == "long" or bool(options.group or options.value)
    are_columns = bool(names) and all(matching_columns(others, name) for name in names)
    group = None
    if options.group:
        group = find_column(columns, options.group)
    elif is_long or not (options.layout == "wide" or are_columns):
        group = choose_group(others, names, options.value, required=is_long)
    if group is None:
        return _wide(others, markers, names, remarks)
    rest = [column for column in others if column is not group]
    value = find_column(rest, options.value) if options.value else choose_value(rest, remarks)
    _warn_of_unused([column for column in rest if column is not value], remarks)
    own = [m for m in markers if m.column is not group and m.owner in ("", stem(value.name))]
    return _long(group, value, own, names, remarks)


def _markers(columns: list[Column], names: Sequence[str], options: ReadOptions) -> list[Marker]:
    asked = {name_key(name) for name in (*names, options.value or "", options.group or "")}
    owners = {"", *(stem(column.name) for column in columns)}
    found = (find_marker(c) for c in columns if c.first_cells and name_key(c.name) not in asked)
    return [marker for marker in found if marker and marker.owner in owners]


def _wide(
    columns: list[Column], markers: list[Marker], names: Sequence[str], remarks: Remarks
) -> list[Selection]:
    measured = [c for c in columns if c.is_numeric and not is_identifier(c, columns)]
    chosen = [find_column(columns, name) for name in names] or measured
    if not any(column.across for column in columns):
        remarks.note("Wide layout: a column per sample.")
    if unused := [column.name for column in columns if column not in chosen and column.cells]:
        remarks.note(f"Columns not used: {listing(unused)}.")
    few = [column for column in chosen if looks_grouped(column)]
    if not names and len(chosen) == 2 and len(few) == 1 and len(set(few[0].cells.values())) < 5:
        remarks.warn(
            f"The column {quote(few[0].name)} was read as a sample, but it has few distinct "
            "values. If they are group labels, set the layout option to long."
        )
    owned = _share_markers(markers, measured, remarks)
    repeats = Counter(column.name for column in chosen)
    return [
        Selection(
            column.name + (f" (column {column.position})" if repeats[column.name] > 1 else ""),
            column,
            list(column.cells),
            owned.get(column, []),
        )
        for column in chosen
    ]


def _share_markers(
    markers: list[Marker], measured: list[Column], remarks: Remarks
) -> dict[Column, list[Marker]]:
    """A marker belongs to the sample in its name or, if each has one, to the one on its left."""
    owned: dict[Column, list[Marker]] = {}
    bare = [marker for marker in markers if not marker.owner]
    for marker in markers:
        before = [column for column in measured if column.position < marker.column.position]
        if marker.owner:
            owners = [column for column in measured if stem(column.name) == marker.owner]
        elif len(measured) == 1:
            owners = measured
        elif len({m.column.position - 1 for m in bare} & {c.position for c in measured}) > 1:
            owners = before[-1:]
        else:
            _refuse_if_it_censors(marker, remarks)
            owners = []
        for column in owners:
            owned.setdefault(column, []).append(marker)
    return owned


def _refuse_if_it_censors(marker: Marker, remarks: Remarks) -> None:
    column, rows = marker.column, list(marker.column.cells)
    try:
        failed = read_failed([marker], column, rows, [False] * len(rows))
        removed = read_removed([marker], rows)
    except DataError:
        remarks.warn(f"The column {quote(column.name)} was not read as censoring marks.")
        return
    for row, is_failure, count in zip(rows, failed, removed, strict=True):
        if count or not is_failure:
            raise DataError(
                f"{column.where(row)}: this marks censoring, but the file has a column per sample "
                "and does not say which one is meant. Write censored values as 120+, or name "
                f"the column after its sample, as in 'strength {column.name}'."
            )


def _long(
    group: Column, value: Column, markers: list[Marker], names: Sequence[str], remarks: Remarks
) -> list[Selection]:
    keys = {label: name_key(label) for label in dict.fromkeys(group.cells.values())}
    labels = {key: label for label, key in reversed(keys.items())}
    rows: dict[str, list[int]] = {key: [] for key in keys.values()}
    for row, cell in value.cells.items():
        if row in group.cells:
            rows[keys[group.cells[row]]].append(row)
        elif not is_missing(cell):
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
    filled = [key for key in rows if not all(is_missing(value.cells[row]) for row in rows[key])]
    chosen = [name_key(name) for name in names] or filled
    limits.check_count(len(chosen), limits.MAX_SAMPLES, "groups")
    marks = "".join(f", {m.kind} units in {quote(m.column.name)}" for m in markers)
    remarks.note(
        f"Long layout: groups in {quote(group.name)}, values in {quote(value.name)}{marks}."
    )
    wanted = set(chosen)
    if respelled := [
        label for label, key in keys.items() if key in wanted and label != labels[key]
    ]:
        remarks.note(f"Read as other spellings of a group's label: {listing(respelled)}.")
    if unused := [labels[key] for key in filled if key not in wanted]:
        remarks.note(f"Groups not used: {listing(unused)}.")
    return [Selection(" ".join(labels[key].split()), value, rows[key], markers) for key in chosen]


def _warn_of_unused(columns: list[Column], remarks: Remarks) -> None:
    """Leaving out a column of censoring marks or of counts would change R without a sign."""
    for column in columns:
        if {cell.lower() for cell in column.first_cells} in ({"0", "1"}, {"true", "false"}):
            remarks.warn(
                f"The column {quote(column.name)} was not used. If it marks censoring, rename it "
                "'failed' (1 = failed) or 'censored' (1 = censored)."
            )
        elif _COUNT.fullmatch(stem(column.header)) and column.is_numeric:
            remarks.warn(f"The column {quote(column.name)} was not used: each row is one unit.")
