"""The reader's one rule: an option decides a column's role; else its contents; else its name.

A name never makes a role that the contents do not fit. `doubts` accounts for what is left over.
"""

from collections.abc import Sequence
from itertools import pairwise

from ssrel_edu.reader.cells import quote, stem
from ssrel_edu.reader.columns import Column, is_identifier, matching_columns
from ssrel_edu.reader.intervals import find_intervals
from ssrel_edu.reader.marks import Basis, find_coding
from ssrel_edu.reader.options import ReadOptions
from ssrel_edu.reader.roles import Role, Use, given_roles
from ssrel_edu.reader.words import Hint, is_bookkeeping, is_quantity, name_of, words_of


def assign_roles(columns: list[Column], names: Sequence[str], options: ReadOptions) -> list[Use]:
    """A role for each column. The layout then picks the groups and the values to be read."""
    given = given_roles(columns, options)
    asked = {
        column
        for name in (*names, options.value, options.group)
        for column in (matching_columns(columns, name) if name else ())
    }
    tallies = _tallies([column for column in columns if column not in asked], columns)
    uses = []
    for column in columns:
        if column in given:
            uses.append(given[column])
        elif column in asked:
            uses.append(Use(column, Role.VALUES))
        else:
            uses.append(tallies.get(column) or _evident(column, columns))
    for before, use in pairwise(uses):
        if before.role is Role.CENSORED_VALUES and use.role is Role.REMOVED:
            use.role = Role.COUNTS  # "right censored", then "number of right censored"
    _keep_some_values(uses)
    find_intervals(uses, asked, is_long=bool(names) and not asked)
    return uses


def _keep_some_values(uses: list[Use]) -> None:
    """A column cannot describe values that are not there: a lone N is the cycles to failure."""
    for before, use in pairwise(uses):
        is_empty = before.column.hints(Hint.FAILED) and not before.column.first_cells
        if is_empty and use.role is Role.CENSORED_VALUES:
            before.role = Role.VALUES  # no unit failed
    variety = max((len(use.column.tally) for use in uses if use.role is Role.VALUES), default=0)
    has_marks = any(use.role is Role.MARKS for use in uses)
    for use in (use for use in uses if use.basis is not Basis.OPTION):
        is_too_varied = use.role is Role.COUNTS and len(use.column.tally) > 2 * variety
        if is_too_varied or (use.role is Role.CENSORED_VALUES and has_marks and not variety):
            use.role, use.doubt = Role.VALUES, ""


def _as_counts(column: Column, columns: list[Column]) -> Use | None:
    rest, counts = name_of(column.header).rest, column.wholes
    if not (counts and column.hints(Hint.COUNT, Hint.FREQUENCY)) or is_quantity(column.header):
        return None
    others = (words_of(other.name) for other in columns if other is not column)
    if is_quantity(" ".join(rest)) and not any({*rest} <= {*other} for other in others):
        return None  # a number of cycles, and not `n strength` beside `strength`
    role = Role.REMOVED if column.hints(Hint.CENSORED, Hint.CENS) else Role.COUNTS
    # A frequency of 10 throughout is in hertz, and an N in the thousands counts cycles.
    if column.hints(Hint.COUNT, Hint.FAILED, Hint.CENSORED) or min(counts) == 1:
        return Use(column, role)
    if min(counts) <= 3 and len(set(counts)) > 1:
        return Use(column, role)
    if 2 * len(set(counts)) > len(counts) > 2 and column.header != "N":
        doubt = f"If {quote(column.name)} does not count units, give {column.option('ignore')}."
        return Use(column, role, doubt=doubt)
    return None


def _evident(column: Column, columns: list[Column]) -> Use:
    is_index = is_identifier(column, columns)
    if column.hints(Hint.REMOVED) and column.is_numeric:
        return Use(column, Role.REMOVED)
    if column.hints(Hint.ENTRY, Hint.AT_RISK) and column.is_numeric and not column.is_binary:
        return Use(column, Role.OTHER)
    if not is_index and (use := _as_counts(column, columns)):
        return use
    if coding := find_coding(column):
        return Use(column, Role.MARKS, coding.basis, coding)
    is_batch = is_bookkeeping(column.header) and not any(map(str.isdigit, column.header))
    is_label = column.is_binary or (is_batch and column.looks_counted)
    if (is_index or is_label or not column.is_numeric) and not column.across:
        return Use(column, Role.OTHER)
    has_or = "or" in words_of(column.header) or "/" in column.header
    is_either = has_or and column.hints(Hint.FAILED)
    if column.hints(Hint.CENSORED, Hint.CENS) and not is_either:
        return Use(column, Role.REMOVED if 0 in column.wholes else Role.CENSORED_VALUES)
    return Use(column, Role.VALUES)


def _tallies(free: list[Column], columns: list[Column]) -> dict[Column, Use]:
    """A life table: beside each time, how many units failed and how many were censored."""
    hinted = [
        c for c in columns if c.hints(Hint.FAILED, Hint.CENSORED) and "at" not in words_of(c.header)
    ]
    bare = [column for column in hinted if not name_of(column.header).rest]
    failed = [c for c in bare if c.hints(Hint.FAILED)]
    times = [c for c in columns if c.is_numeric and c not in bare and not is_identifier(c, columns)]
    if not (times and failed and all(column in free and column.wholes for column in bare)):
        return {}
    # Alone, `failed` with 0, 1 and 2 is a slip or a code, where `failures` is a number.
    is_plural = all(stem(c.header).endswith("s") and "status" not in stem(c.header) for c in failed)
    is_counted = any(max(column.wholes) > 1 for column in bare) and (is_plural or bare != failed)
    size = max(len(column.cells) for column in times)
    are_times = any(min(c.wholes) > 3 and (c in failed or len(c.cells) == size) for c in bare)
    if not is_counted or are_times:
        return {}
    uses = {c: Use(c, Role.COUNTS if c in failed else Role.REMOVED) for c in bare}
    # lifelines gives their sum as well, and calls it `removed`.
    total = [sum(row) for row in zip(*(column.wholes for column in bare), strict=False)]
    sums = [column for column in free if column not in bare and column.wholes == total]
    return uses | {column: Use(column, Role.OTHER, is_needless=True) for column in sums}
