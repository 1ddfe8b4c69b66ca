"""Whose marks or counts a column holds: an option says, or else its name, or else its place."""

from collections import Counter

from ssrel_edu.core.errors import DataError
from ssrel_edu.reader.cells import quote
from ssrel_edu.reader.columns import Column
from ssrel_edu.reader.marks import Basis
from ssrel_edu.reader.roles import Role, Use
from ssrel_edu.reader.words import Outcome, name_of, words_of

_TIME = {"time", "times", "hours", "cycles", "days", "life", "value", "values"}


def _whose(use: Use) -> set[str]:
    """The words in a column's name that are left to say which sample it describes."""
    rest = set(name_of(use.column.header).rest)
    return rest - _TIME if use.role is Role.CENSORED_VALUES else rest


def _stands_alone(use: Use) -> bool:
    """Whether the role holds with no sample in the name. That of `marital status` does not."""
    is_from_name = use.coding is None or use.coding.is_from_name
    return use.basis is Basis.OPTION or not is_from_name or _is_numbered(use)


def _is_numbered(use: Use) -> bool:
    return all(map(str.isdigit, _whose(use)))


def describes(use: Use, value: Column) -> bool:
    """In the long layout, whether a column is about the column of values."""
    if use.owner:
        return use.owner is value or (use.role is Role.STARTS and use.basis is Basis.OPTION)
    return _stands_alone(use) or _whose(use) <= set(words_of(value.name))


def owners_of(
    use: Use, uses: list[Use], measured: list[Column], chosen: list[Column]
) -> list[Column]:
    """In the wide layout, the columns of values that a column is about."""
    if use.owner:
        return [use.owner]
    before = uses[max(uses.index(use) - 1, 0)]
    if use.role is Role.COUNTS and before.role is Role.CENSORED_VALUES:
        use.owner = before.column
        return owners_of(before, uses, measured, chosen)
    whose, own = _whose(use), set(words_of(use.column.name))
    words = {column: set(words_of(column.name.split("(")[0])) for column in measured}
    for fits in (whose.__eq__, own.__gt__, whose.__le__):
        named = [column for column in measured if whose and words[column] and fits(words[column])]
        if len(named) == 1 and (named[0] in chosen or not _is_numbered(use)):
            return named
    if not _stands_alone(use):
        return []
    if owners := _by_place(use, uses, measured, chosen):
        return owners
    _refuse_if_it_censors(use, chosen[0])
    return []


def _by_place(
    use: Use, uses: list[Use], measured: list[Column], chosen: list[Column]
) -> list[Column]:
    # With one such column for each sample, in whatever arrangement, they go in order.
    peers = [other for other in uses if other.role is use.role]
    if len(peers) == len(measured) or len(measured) == 1:
        return [measured[min(peers.index(use), len(measured) - 1)]]
    left = [column for column in measured if column.position < use.column.position]
    # After the last sample it may be any sample's, unless each is followed by columns of its own.
    inner = [u for u in uses if left and left[0].position < u.column.position < left[-1].position]
    follows_suit = any(
        other.role is use.role
        or other.column.name[:3] == use.column.name[:3]
        or (use.basis is Basis.OPTION and other.column.codes)
        for other in inner
        if other.column not in chosen
    )
    if left and (len(left) < len(measured) or follows_suit):
        # Between `time` and `status` may stand an `age` that was not asked for.
        return [column for column in left if column in chosen and len(chosen) == 1] or left[-1:]
    is_shared = use.role is Role.COUNTS and use.basis is Basis.OPTION
    return chosen if len(chosen) == 1 or is_shared else []


def _refuse_if_it_censors(use: Use, example: Column) -> None:
    column, coding = use.column, use.coding
    if coding and use.basis > Basis.GUESS and column.codes.keys() <= coding.outcomes.keys():
        cells = [c for code, c in column.codes.items() if coding.outcomes[code] != Outcome.FAILED]
        option = column.option("censored", next(iter(cells), None), of=example)
    elif use.role in (Role.REMOVED, Role.CENSORED_VALUES):
        cells = [cell for cell in column.first_cells if cell != "0"]
        option = column.option("removed" if use.role is Role.REMOVED else "censored", of=example)
    else:
        return
    if row := next((row for row, cell in column.cells.items() if cell in cells), None):
        raise DataError(
            f"{column.where(row)}: this marks censoring, but the file has a column per sample and "
            f"does not say which one is meant. Say so, as in {option}, or give "
            f"{column.option('ignore')}."
        )


def best_of(details: list[Use], value: Column) -> list[Use]:
    """Of several columns in one role, those with the best basis. Only marks may come twice."""
    best = {use.role: use.basis for use in sorted(details, key=lambda use: use.basis)}
    kept = [use for use in details if use.basis == best[use.role] or use.owner not in (None, value)]
    if Role.MARKS in best:  # then a censoring time is only the test's planned end
        kept = [u for u in kept if u.role is not Role.CENSORED_VALUES or u.basis is Basis.OPTION]
    places = Counter((use.role, use.owner or value) for use in kept if use.role is not Role.MARKS)
    for (role, _), count in places.items():
        if count > 1:
            first, second, *_ = (use.column for use in kept if use.role is role)
            raise DataError(
                f"The columns {quote(first.name)} and {quote(second.name)} both hold {role} for "
                f"{quote(value.name)}. Leave one out, as with {second.option('ignore')}."
            )
    return kept
