"""Two columns that bound an interval, as inspections give them."""

from collections.abc import Iterator
from itertools import islice, pairwise

from ssrel_edu.reader.cells import parse_number, quote
from ssrel_edu.reader.columns import Column
from ssrel_edu.reader.marks import Basis
from ssrel_edu.reader.roles import Role, Use
from ssrel_edu.reader.words import Hint, Outcome


def find_intervals(uses: list[Use], asked: set[Column], *, is_long: bool) -> None:
    """Two neighbours of which the first never exceeds the second, where names or marks agree."""
    has_words = any(
        use.coding and Outcome.INTERVAL in map(use.coding.outcomes.get, use.column.codes)
        for use in uses
    )
    numeric = [use for use in uses if use.role in (Role.VALUES, Role.STARTS) or _may_start(use)]
    if len(numeric) == 2:
        numeric.sort(key=lambda u: u.role is not Role.STARTS and not u.column.hints(Hint.START))
    # Beside a strength, `lower` and `upper` are more likely two stresses.
    are_all_bounds = all(use.column.hints(Hint.START, Hint.END) for use in numeric)
    is_one = is_long or sum(use.role is Role.MARKS for use in uses) == 1
    for first, second in pairwise(numeric):
        start, end = first.column, second.column
        if first.role is Role.STARTS:
            first.owner = first.owner or end
            continue
        is_named = start.hints(Hint.START) and end.hints(Hint.END)
        if not (is_named or has_words) or {start, end} <= asked or start.across:
            continue
        bounds = list(_bounds(start, end))
        if any(a is not None and b is not None and a > b for a, b in bounds):
            continue
        ends = {None, 0, *(b for _, b in bounds)}
        is_schedule = 2 * sum(a in ends for a, _ in bounds) > len(bounds)
        is_open = any(a is None or b is None or a == b for a, b in bounds)
        is_adjacent = abs(uses.index(second) - uses.index(first)) == 1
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
    return is_free and is_plain and column.hints(Hint.START)


def _bounds(start: Column, end: Column) -> Iterator[tuple[float | None, float | None]]:
    """The first rows' pairs, roughly read. WeibullR writes -1 for no end."""
    for row in islice(start.cells | end.cells, 300):
        numbers = [parse_number(column.cells.get(row, "")) for column in (start, end)]
        low, high = (number and number.either for number in numbers)
        if low is not None or high is not None:
            yield low, None if high == -1 else high
