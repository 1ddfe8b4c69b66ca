"""The reader's one rule: an option decides a column's role; else its contents; else its name.

A name never makes a role that the contents do not fit. `doubts` accounts for what is left over.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import islice, pairwise

from ssrel_edu.core.errors import DataError, SettingError
from ssrel_edu.reader.cells import is_missing, parse_number, quote, stem
from ssrel_edu.reader.columns import Column, find_columns, is_identifier, matching_columns
from ssrel_edu.reader.marks import Basis, Coding, find_coding, given_coding
from ssrel_edu.reader.options import ROLE_OPTIONS, ReadOptions
from ssrel_edu.reader.words import Hint, Outcome, is_bookkeeping, is_quantity, name_of


class Role(StrEnum):
    VALUES = "values"
    GROUPS = "groups"
    MARKS = "marks"
    COUNTS = "counts"
    REMOVED = "counts of censored units"
    CENSORED_VALUES = "censored values"
    STARTS = "starts of intervals"
    OTHER = "not used"


@dataclass(eq=False)
class Use:
    """A column's role. Most roles describe a column of values, which is then the `owner`."""

    column: Column
    role: Role
    basis: Basis = Basis.NAME
    coding: Coding | None = None
    owner: Column | None = None
    doubt: str = ""
    is_anothers: bool = False  # it describes a sample that was not asked for

    @property
    def describes_values(self) -> bool:
        return self.role not in (Role.VALUES, Role.GROUPS, Role.OTHER)


def assign_roles(columns: list[Column], names: Sequence[str], options: ReadOptions) -> list[Use]:
    """A role for each column. The layout then picks the groups and the values to be read."""
    given = _given(columns, options)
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
        elif column in asked or column.across:
            uses.append(Use(column, Role.VALUES))
        else:
            uses.append(tallies.get(column) or _evident(column, columns))
    for before, use in pairwise(uses):
        if before.role is Role.CENSORED_VALUES and use.role is Role.REMOVED:
            use.role = Role.COUNTS  # "right censored", then "number of right censored"
    variety = max((len(use.column.tally) for use in uses if use.role is Role.VALUES), default=0)
    for use in uses:  # with nothing as varied for it to count, N is the cycles to failure
        is_doubtful = use.role is Role.COUNTS and use.basis is not Basis.OPTION
        if is_doubtful and len(use.column.tally) > 2 * variety:
            use.role = Role.VALUES
    _find_intervals(uses, asked, is_long=bool(names) and not asked)
    return uses


def _evident(column: Column, columns: list[Column]) -> Use:
    name, counts = name_of(column.header), column.wholes
    is_censored = name.has(Hint.CENSORED, Hint.CENS)
    is_index = is_identifier(column, columns)
    if name.has(Hint.REMOVED) and column.is_numeric:
        return Use(column, Role.REMOVED)
    if name.has(Hint.COUNT, Hint.FREQUENCY) and counts and not is_index:
        # A frequency of 10 throughout is in hertz, and an N in the thousands counts cycles.
        is_sure = name.has(Hint.COUNT, Hint.FAILED) or is_censored or min(counts) <= 3
        is_constant = len(set(counts)) == 1 < counts[0] and not name.has(Hint.COUNT)
        if is_sure and not is_constant and not is_quantity(column.header):
            return Use(column, Role.REMOVED if is_censored else Role.COUNTS)
    if coding := find_coding(column):
        return Use(column, Role.MARKS, coding.basis, coding)
    is_batch = is_bookkeeping(column.header) and not any(map(str.isdigit, column.header))
    is_label = column.is_binary or (is_batch and column.looks_counted)
    if is_index or is_label or not column.is_numeric or name.has(Hint.ENTRY):
        return Use(column, Role.OTHER)
    if is_censored:
        return Use(column, Role.REMOVED if 0 in counts else Role.CENSORED_VALUES)
    return Use(column, Role.VALUES)


def _tallies(free: list[Column], columns: list[Column]) -> dict[Column, Use]:
    """A life table: beside each time, how many units failed and how many were censored."""
    hinted = [c for c in columns if name_of(c.header).has(Hint.FAILED, Hint.CENSORED)]
    bare = [column for column in hinted if not name_of(column.header).rest]
    failed = [c for c in bare if name_of(c.header).has(Hint.FAILED)]
    times = [c for c in columns if c.is_numeric and c not in bare and not is_identifier(c, columns)]
    if not (times and failed and all(column in free and column.wholes for column in bare)):
        return {}
    # Alone, `failed` with 0, 1 and 2 is a slip or a code, where `failures` is a number.
    is_plural = all(stem(c.header).endswith("s") and "status" not in stem(c.header) for c in failed)
    is_counted = any(max(column.wholes) > 1 for column in bare) and (is_plural or bare != failed)
    if not is_counted or any(min(column.wholes) > 3 for column in failed):
        return {}
    return {c: Use(c, Role.COUNTS if c in failed else Role.REMOVED) for c in bare}


def _find_intervals(uses: list[Use], asked: set[Column], *, is_long: bool) -> None:
    """Two neighbours of which the first never exceeds the second, where names or marks agree."""
    has_words = any(
        use.coding and Outcome.INTERVAL in map(use.coding.outcomes.get, use.column.codes)
        for use in uses
    )
    numeric = [use for use in uses if use.role in (Role.VALUES, Role.STARTS) or _may_start(use)]
    # Beside a strength, `lower` and `upper` are more likely two stresses.
    are_all_bounds = all(name_of(use.column.header).has(Hint.START, Hint.END) for use in numeric)
    is_one = is_long or sum(use.role is Role.MARKS for use in uses) == 1
    for first, second in pairwise(numeric):
        start, end = first.column, second.column
        if first.role is Role.STARTS:
            first.owner = first.owner or end
            continue
        is_named = name_of(start.header).has(Hint.START) and name_of(end.header).has(Hint.END)
        if not (is_named or has_words) or {start, end} <= asked or start.across:
            continue
        bounds = list(_bounds(start, end))
        if any(a is not None and b is not None and a > b for a, b in bounds):
            continue
        ends = {None, 0, *(b for _, b in bounds)}
        is_schedule = 2 * sum(a in ends for a, _ in bounds) > len(bounds)
        is_open = any(a is None or b is None or a == b for a, b in bounds)
        is_adjacent = uses.index(second) == uses.index(first) + 1
        is_alone = is_adjacent and (are_all_bounds or len(numeric) == 2)
        is_said = (has_words and (is_named or is_alone)) or "inspect" in start.header.lower()
        both = f"{quote(start.name)} and {quote(end.name)}"
        if is_said or (is_schedule and is_adjacent) or (is_alone and (is_open or is_one)):
            first.role, first.owner = Role.STARTS, end
            if not (is_said or is_open):
                option = start.option("ignore")
                first.doubt = f"Each unit was taken to fail between {both}. If not, give {option}."
        elif is_alone and not asked:
            first.doubt = f"If each unit failed between {both}, give {start.option('start')}."


def _may_start(use: Use) -> bool:
    """Starts that are all 0, or all missing, do not look like values."""
    column = use.column
    is_free = use.role is Role.OTHER and use.basis is not Basis.OPTION
    is_plain = column.is_numeric or not column.first_cells
    return is_free and is_plain and name_of(column.header).has(Hint.START)


def _bounds(start: Column, end: Column) -> Iterator[tuple[float | None, float | None]]:
    """The first rows' pairs, roughly read. WeibullR writes -1 for no end."""
    for row in islice(start.cells | end.cells, 300):
        numbers = [parse_number(column.cells.get(row, "")) for column in (start, end)]
        low, high = (number and number.either for number in numbers)
        if low is not None or high is not None:
            yield low, None if high == -1 else high


def _given(columns: list[Column], options: ReadOptions) -> dict[Column, Use]:
    uses: dict[Column, Use] = {}
    marks: dict[Column, dict[str, Outcome]] = {}
    for option in ROLE_OPTIONS:
        for text in getattr(options, option):
            owner, found, value = _parse(text, columns, takes_value=_ROLES[option] is Role.MARKS)
            for column in found:
                role = _ROLES[option]
                is_values = column.is_numeric and column.codes.keys().isdisjoint({"0", "1"})
                if option == "censored" and value is None and is_values and "1" not in column.tally:
                    role = Role.CENSORED_VALUES
                use = uses.setdefault(column, Use(column, role, Basis.OPTION, owner=owner))
                if use.role is not role:
                    raise SettingError(f"The column {quote(column.name)} is given two roles.")
                if role is Role.MARKS:
                    mark, named = "1" if value is None else value, marks.setdefault(column, {})
                    if named.setdefault(mark, Outcome(option)) != option:
                        raise SettingError(f"{quote(mark)} cannot mean both failed and censored.")
    for column, named in marks.items():
        if not column.codes and not all(map(is_missing, column.tally)):
            raise DataError(f"The column {quote(column.name)} has too many values to be marks.")
        uses[column].coding = given_coding(column, named)
    return uses


_ROLES = {
    "failed": Role.MARKS,
    "censored": Role.MARKS,
    "count": Role.COUNTS,
    "removed": Role.REMOVED,
    "start": Role.STARTS,
    "ignore": Role.OTHER,
}


def _parse(
    text: str, columns: list[Column], *, takes_value: bool
) -> tuple[Column | None, list[Column], str | None]:
    """Split [SAMPLE:]COLUMN[=VALUE] where the parts name columns, since names hold : and = too."""
    cuts = [k for k, char in enumerate(text) if char == "=" and takes_value]
    for cut in (len(text), *reversed(cuts)):
        name, value = text[:cut], text[cut + 1 :] if cut < len(text) else None
        if found := matching_columns(columns, name):
            return None, found, value
        for colon in (k for k, char in enumerate(name) if char == ":"):
            owners = matching_columns(columns, name[:colon])
            if owners and (found := matching_columns(columns, name[colon + 1 :])):
                return owners[0], found, value
    return None, find_columns(columns, text[: cuts[-1]] if cuts else text), None
