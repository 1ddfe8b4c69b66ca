"""From a sample's cells to a `Sample`: each row gives two bounds and a number of units."""

import math

import numpy as np

from ssrel_edu.core.errors import DataError
from ssrel_edu.core.lifetimes.samples import Sample
from ssrel_edu.reader import limits
from ssrel_edu.reader.cells import code_of, is_infinite, quote
from ssrel_edu.reader.columns import Column
from ssrel_edu.reader.layout import Selection
from ssrel_edu.reader.notation import Notation
from ssrel_edu.reader.options import Remarks
from ssrel_edu.reader.roles import Role
from ssrel_edu.reader.words import Outcome, words_of

Bounds = tuple[float, float]  # equal for an exact value; infinite on a censored side


def build_sample(selection: Selection, notation: Notation, remarks: Remarks) -> Sample:
    column, label = selection.column, quote(selection.label)
    starts, censored = selection.find(Role.STARTS), selection.find(Role.CENSORED_VALUES)
    if starts:
        bounds = _intervals(selection, starts.column, notation)
    else:
        bounds = _points(selection, notation)
    counts = _counts(selection, Role.COUNTS, list(bounds), notation)
    removed = _counts(selection, Role.REMOVED, list(bounds), notation)
    rows = list(zip(bounds.values(), counts, removed, strict=True))
    if censored:
        times = notation.read(censored.column, censored.column.filled(selection.rows))
        counts = _counts(selection, Role.COUNTS, list(times), notation, of=censored.column)
        rows += [((t, math.inf), n, 0) for (t, _), n in zip(times.values(), counts, strict=True)]
    elif missing := sum(row in column.cells and row not in bounds for row in selection.rows):
        remarks.note(f"Missing values skipped in {label}: {missing:,}.")
    units = sum(count + removed for _, count, removed in rows)
    if not units:
        raise DataError(f"The sample {label} has no values. Fill it in, or choose another.")
    limits.check_count(units, limits.MAX_UNITS, "units in one sample")
    sample = _sample(rows)
    odd = [row for row, (low, high) in bounds.items() if (high if high < math.inf else low) <= 0]
    if odd and sample.times.min() <= 0 and 3 * len(odd) <= 2 * len(bounds):
        remarks.warn(
            f"{column.where(odd[0])}: the value is not positive, though others are. If it stands "
            "for a missing or a censored value, correct it."
        )
    return sample


def _sample(rows: list[tuple[Bounds, int, int]]) -> Sample:
    lower, upper, counts, removed = np.array([(*bounds, *rest) for bounds, *rest in rows]).T
    if np.all((lower == upper) | (upper == math.inf)):
        return Sample(lower, lower == upper, removed, counts=counts)
    # Units withdrawn in an interval were last seen at its end.
    last_seen, never = np.where(upper < math.inf, upper, lower), np.full(upper.size, math.inf)
    return Sample.between(np.r_[lower, last_seen], np.r_[upper, never], np.r_[counts, removed])


def outcome_of(selection: Selection, row: int, signed: Outcome | None = None) -> Outcome | None:
    """What a row says happened. A sign such as + and every column of marks must agree."""
    said, value = signed, selection.column
    for use in selection.marks:
        assert use.coding
        outcome = use.coding.read(use.column, row)
        if said is None or (said, outcome) == (Outcome.LEFT, Outcome.FAILED):
            said = said or outcome
        elif outcome is not said:
            raise DataError(
                f"{use.column.where(row)}: {quote(use.column.cells.get(row, ''))} contradicts the "
                f"rest of the row, by which {quote(value.cells.get(row, ''))} is {said}. Make them "
                f"agree, or give {use.column.option('ignore')}."
            )
    return said


def _points(selection: Selection, notation: Notation) -> dict[int, Bounds]:
    column, marks, bounds = selection.column, selection.marks, {}
    for row, (value, signed) in notation.read(column, column.filled(selection.rows)).items():
        if selection.stops and code_of(column.cells[row]) in selection.stops:
            signed = Outcome.CENSORED
        outcome = outcome_of(selection, row, signed)
        if outcome is Outcome.INTERVAL:
            raise DataError(
                f"{marks[0].column.where(row)}: an interval needs a start as well as an end. "
                "Name the column of starts with --start."
            )
        low = -math.inf if outcome is Outcome.LEFT else value
        bounds[row] = low, math.inf if outcome is Outcome.CENSORED else value
    return bounds


def _intervals(selection: Selection, start: Column, notation: Notation) -> dict[int, Bounds]:
    """An empty or infinite bound is open, and so are a start of 0 and WeibullR's end of -1."""
    end, bounds = selection.column, {}
    lows, highs = (
        notation.read(c, [r for r in c.filled(selection.rows) if not is_infinite(c.cells[r])])
        for c in (start, end)
    )
    is_signed = any(low < 0 for low, _ in lows.values())
    for row in selection.rows:
        low, high = lows.get(row, (-math.inf, None))[0], highs.get(row, (math.inf, None))[0]
        if not is_signed:
            low, high = low or -math.inf, math.inf if high == -1 else high
        if (low, high) == (-math.inf, math.inf):
            continue
        outcome = outcome_of(selection, row, highs.get(row, (0, None))[1])
        if low > high:
            raise DataError(f"{end.where(row)}: the interval ends before it starts. Correct it.")
        if outcome is Outcome.CENSORED:
            low, high = _last_seen(selection, start, row, low, high), math.inf
        elif outcome is Outcome.LEFT:
            low, high = -math.inf, high if high < math.inf else low
        elif outcome is Outcome.FAILED and (row not in lows or high == math.inf):
            low = high = high if high < math.inf else low  # a failure with one time is exact
        bounds[row] = low, high
    return bounds


def _last_seen(selection: Selection, start: Column, row: int, low: float, high: float) -> float:
    """When a censored unit was known to work, if its row has one time or says which."""
    if high in (low, math.inf):
        return low
    if not start.filled([row]) or "last" in words_of(start.header):
        return high  # Weibull++ gives the last inspection, and then the time of suspension
    marks = [use.column for use in selection.marks]
    if any("right" in words_of(c.cells.get(row, "")) for c in marks):
        return low if low > -math.inf else high
    between = f" If it failed between them, give {marks[0].option('ignore')}." if marks else ""
    raise DataError(
        f"{start.where(row)}: a censored unit has both a start and an end.{between} If every "
        f"unit was watched from 0, give {start.option('ignore')}. Late entry cannot be analysed."
    )


def _counts(
    selection: Selection, role: Role, rows: list[int], notation: Notation, of: Column | None = None
) -> list[int]:
    """Without such a column, each row is one unit and none is withdrawn."""
    use = selection.find(role, of)
    if use is None:
        return [int(role is Role.COUNTS)] * len(rows)
    column = use.column
    counts = notation.read_counts(column, column.filled(rows))
    # In a life table, an empty cell beside a number of censored units means no failure.
    if role is Role.COUNTS and not selection.find(Role.REMOVED) and len(counts) < len(rows):
        row = next(row for row in rows if row not in counts)
        raise DataError(
            f"{column.where(row)}: the count is missing. Fill it in or, if the column does not "
            f"count units, give {column.option('ignore')}."
        )
    return [counts.get(row, 0) for row in rows]
