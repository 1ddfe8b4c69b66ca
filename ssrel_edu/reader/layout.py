"""Which cells make up each sample: a column each (wide) or a group of rows each (long)."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ssrel_edu.core.errors import SettingError
from ssrel_edu.reader.cells import listing, parse_number, quote
from ssrel_edu.reader.columns import Column, find_column, matching_columns
from ssrel_edu.reader.groups import choose_group, choose_value, rows_by_group
from ssrel_edu.reader.marks import Basis
from ssrel_edu.reader.options import ReadOptions, Remarks
from ssrel_edu.reader.owners import best_of, describes, owners_of
from ssrel_edu.reader.roles import Role, Use
from ssrel_edu.reader.words import is_quantity, name_of, words_of


@dataclass(frozen=True)
class Selection:
    """One sample's rows, its column of values, and the columns that describe them."""

    label: str
    column: Column
    rows: list[int]
    details: list[Use]
    stops: Collection[str] = ()  # the values at which the test was stopped

    @cached_property
    def marks(self) -> list[Use]:
        return [use for use in self.details if use.role is Role.MARKS]

    @cached_property
    def last_rows(self) -> list[int]:
        """The rows with the largest value."""
        numbers = ((row, parse_number(self.column.cells.get(row, ""))) for row in self.rows)
        values = {row: number.either for row, number in numbers if number}
        largest = max(values.values(), default=0)
        return [row for row, value in values.items() if value == largest]

    def find(self, role: Role, of: Column | None = None) -> Use | None:
        """The column in this role that describes the values or, if given, the column `of`."""
        owners = (of,) if of else (None, self.column)
        return next((u for u in self.details if u.role is role and u.owner in owners), None)


def select(
    uses: list[Use], names: Sequence[str], options: ReadOptions, remarks: Remarks
) -> list[Selection]:
    """The samples with these names, in that order; with no names, all that the file holds.

    Afterwards each of `uses` has the role that it was read in, or else `Role.OTHER`.
    """
    columns = [use.column for use in uses]
    value = find_column(columns, options.value) if options.value else None
    are_columns = bool(names) and all(matching_columns(columns, name) for name in names)
    group = find_column(columns, options.group) if options.group else None
    required = options.layout == "long" or bool(value and names and not are_columns)
    if group is None and (required or not (options.layout == "wide" or are_columns)):
        group = choose_group(uses, names, required=required, value=value)
    if group is None:
        selections = _wide(uses, [value] if value else _named(uses, names), remarks)
    else:
        selections = _long(uses, group, value, names, remarks)
    if len({(s.column, *s.rows[:1]) for s in selections}) < max(len(selections), len(names)):
        raise SettingError("The same sample is named twice. Give each role its own sample.")
    stops = {use.column: use.stops for use in uses}
    selections = [replace(each, stops=stops[each.column]) for each in selections]
    for use in uses:
        if any(use.column is selection.column for selection in selections):
            use.role = Role.VALUES
        elif use.column is not group and not any(use in s.details for s in selections):
            if use.stops or (use.basis is Basis.OPTION and use.describes_values):
                example = f"'SAMPLE:{use.column.address}'"
                remarks.warn(f"An option describes no sample that was read. Write it as {example}.")
            use.role = Role.OTHER
    return selections


def _long(
    uses: list[Use], group: Column, value: Column | None, names: Sequence[str], remarks: Remarks
) -> list[Selection]:
    next(use for use in uses if use.column is group).role = Role.GROUPS
    value = _end_of(value, uses) if value else choose_value(uses, remarks)
    candidates = [use for use in uses if use.describes_values and use.column is not value]
    details = best_of([use for use in candidates if describes(use, value)], value)
    for use in [use for use in details if use.role is Role.CENSORED_VALUES]:
        # A unit with both a failure time and a censoring time was not censored then.
        if use.basis < Basis.OPTION and use.column.filled(value.filled(value.cells)):
            details.remove(use)
    for use in details:
        use.owner = value
    rows = rows_by_group(group, _with_values(value, details), names, remarks)
    remarks.note(f"Long layout: groups in {quote(group.name)}, values in {quote(value.name)}.")
    return [Selection(label, value, rows[label], details) for label in rows]


def _named(uses: list[Use], names: Sequence[str]) -> list[Column]:
    """A sample may also go by what its columns' names share, as `hinge` for `hinge failures`."""
    columns = [use.column for use in uses]
    measured = [use.column for use in uses if use.role is Role.VALUES]
    found = []
    for name in names:
        short = [c for c in measured if [*name_of(c.header).rest] == words_of(name) != []]
        is_short = len(short) == 1 and not matching_columns(columns, name)
        found.append(short[0] if is_short else find_column(columns, name))
    return found


def _wide(uses: list[Use], named: list[Column], remarks: Remarks) -> list[Selection]:
    measured = [use.column for use in uses if use.role is Role.VALUES]
    chosen = [_end_of(column, uses) for column in named] or measured
    if not any(column.across for column in chosen):
        remarks.note("Wide layout: a column per sample.")
    few = [c for c in chosen if c.looks_grouped and len(c.tally) < 5]
    if not named and len(chosen) == 2 and len(few) == 1:
        remarks.warn(
            f"The column {quote(few[0].name)} was read as a sample, but it has few distinct "
            "values. If they are group labels, set the layout option to long."
        )
    details: dict[Column, list[Use]] = {column: [] for column in chosen}
    elsewhere = []
    unmarked = [c for c in measured if c.codes.keys() != {"1", "2"}]
    tallies = [] if named else _may_be_counts(measured) or _may_be_counts(unmarked)
    owning = [c for c in measured if c not in tallies and (c in chosen or not c.looks_counted)]
    if tallies:
        remarks.warn(
            f"The columns {listing([c.name for c in tallies])} were read as samples. If each is "
            f"the counts of the one before, give {' '.join(c.option('count') for c in tallies)}."
        )
    for use in uses:
        if chosen and use.describes_values and use.column not in chosen:
            owners = owners_of(use, uses, owning, chosen)
            for owner in owners:
                details.get(owner, []).append(use)
            if owners and details.keys().isdisjoint(owners):
                elsewhere.append((use, owners[0]))
    for use, owner in elsewhere:
        is_named = use.owner or {*words_of(owner.name)} <= {*words_of(use.column.name)}
        has_own = all(any(u.role is use.role for u in own) for own in details.values())
        use.is_needless = bool(is_named or has_own)
    repeats = Counter(column.name for column in chosen)
    selections = []
    for column in chosen:
        own = best_of(details[column], column)
        rows = sorted({row for each in _with_values(column, own) for row in each.cells})
        place = f" (column {column.position})" * (repeats[column.name] > 1)
        selections.append(Selection(column.name + place, column, rows, own))
    return selections


def _may_be_counts(measured: list[Column]) -> list[Column]:
    """Every second column, if each has whole numbers in just the rows of the one before."""
    pairs = list(zip(measured[::2], measured[1::2], strict=False))
    if len(pairs) < 2 or len(measured) % 2 or any(is_quantity(b.header) for _, b in pairs):
        return []
    is_paired = all(b.wholes and a.cells.keys() == b.cells.keys() for a, b in pairs)
    is_marked = len({len(a.cells) for a, _ in pairs}) > 1 or any(
        b.looks_counted or not a.wholes or a.name in b.name for a, b in pairs
    )
    return measured[1::2] if is_paired and is_marked else []


def _end_of(column: Column, uses: list[Use]) -> Column:
    """Either bound of an interval names its sample."""
    ends = (use.owner for use in uses if use.column is column and use.role is Role.STARTS)
    return next(ends, None) or column


def _with_values(value: Column, details: list[Use]) -> list[Column]:
    return [value, *(u.column for u in details if u.role in (Role.STARTS, Role.CENSORED_VALUES))]
