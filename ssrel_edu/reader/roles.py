"""The roles that a column can have, and those that the user's options give."""

from dataclasses import dataclass
from enum import StrEnum

from ssrel_edu.core.errors import DataError, SettingError
from ssrel_edu.reader.cells import code_of, is_missing, parse_number, quote
from ssrel_edu.reader.columns import Column, find_columns, matching_columns
from ssrel_edu.reader.marks import Basis, Coding, given_coding
from ssrel_edu.reader.options import ROLE_OPTIONS, ReadOptions
from ssrel_edu.reader.words import Outcome


class Role(StrEnum):
    VALUES = "values"
    GROUPS = "groups"
    MARKS = "marks"
    COUNTS = "counts"
    REMOVED = "counts of censored units"
    CENSORED_VALUES = "censored values"
    STARTS = "starts of intervals"
    OTHER = "not used"


_ROLES = {
    "failed": Role.MARKS,
    "censored": Role.MARKS,
    "count": Role.COUNTS,
    "removed": Role.REMOVED,
    "start": Role.STARTS,
    "ignore": Role.OTHER,
}


@dataclass(eq=False)
class Use:
    """A column's role. Most roles describe a column of values, which is then the `owner`."""

    column: Column
    role: Role
    basis: Basis = Basis.NAME
    coding: Coding | None = None
    owner: Column | None = None
    doubt: str = ""
    stops: tuple[str, ...] = ()  # among values, those at which the test was stopped
    is_needless: bool = False  # it only repeats others, or describes a sample not asked for

    @property
    def describes_values(self) -> bool:
        return self.role not in (Role.VALUES, Role.GROUPS, Role.OTHER)


def given_roles(columns: list[Column], options: ReadOptions) -> dict[Column, Use]:
    uses: dict[Column, Use] = {}
    marks: dict[Column, dict[str, Outcome]] = {}
    for option in ROLE_OPTIONS:
        for text in getattr(options, option):
            owner, found, value = _parse(text, columns, takes_value=_ROLES[option] is Role.MARKS)
            for column in found:
                role = _ROLES[option]
                if option == "censored" and value and _is_a_value(value, column):
                    use = uses.setdefault(column, Use(column, Role.VALUES))
                    use.stops += (code_of(value),)
                    continue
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


def _is_a_value(text: str, column: Column) -> bool:
    """Whether it is one of a column's measured values, and not a code such as 2 or 99."""
    number, codes = parse_number(text), {code_of(cell) for cell in column.tally}
    is_measured = column.is_numeric and len(codes) > 2 and not column.looks_counted
    is_large = number is not None and (number.either > 99 or not column.wholes)
    return is_measured and is_large and code_of(text) in codes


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
