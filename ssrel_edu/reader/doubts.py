"""Account for every column: say how it was read, and name each that might have changed R."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from statistics import median

import numpy as np

from ssrel_edu.core.errors import DataError
from ssrel_edu.core.lifetimes.samples import Sample
from ssrel_edu.reader.assembly import outcome_of
from ssrel_edu.reader.cells import code_of, listing, parse_number, quote
from ssrel_edu.reader.columns import Column, is_identifier
from ssrel_edu.reader.layout import Selection
from ssrel_edu.reader.marks import Basis, find_coding
from ssrel_edu.reader.options import Remarks
from ssrel_edu.reader.roles import Role, Use
from ssrel_edu.reader.words import (
    GROUP,
    Hint,
    Outcome,
    is_bookkeeping,
    is_quantity,
    is_remarks,
    name_of,
    said_by,
)

_MOST_NAMED = 6


def account_for(
    uses: list[Use], samples: Sequence[tuple[Selection, Sample]], by_name: bool, remarks: Remarks
) -> None:
    _check_codings(uses, samples, remarks)
    for use in uses:
        if use.describes_values:
            coding = f": {use.coding.describe(use.column)}" if use.coding else ""
            remarks.note(f"The column {quote(use.column.name)} holds {use.role}{coding}.")
        if use.doubt and use.role is not Role.OTHER:
            remarks.warn(use.doubt)
    if unused := [use.column.name for use in uses if use.role is Role.OTHER and use.column.cells]:
        remarks.note(f"Columns not used: {listing(unused)}.")
    selections = [selection for selection, _ in samples]
    rows = {row for selection in selections for row in selection.rows}
    columns = [use.column for use in uses]
    has_marks = all(any(use.basis > Basis.GUESS for use in s.marks) for s in selections)
    has_counts = all(selection.find(Role.COUNTS) for selection in selections)
    marks, counts = {}, {}
    for use in uses:
        column = use.column
        if _is_settled(use, selections, by_name):
            continue
        if advice := _as_times(use, rows):
            remarks.warn(f"The column {quote(column.name)} was not used. {advice}")
            continue
        if _agrees(use, selections):
            continue
        if (use.coding or not has_marks) and (advice := _as_marks(column, rows, columns)):
            marks[column] = advice
        if not has_counts and _could_count(column, rows, selections, columns):
            counts[column] = column.option("count")
    _ask(marks, "marks", "marks censoring", remarks)
    _ask(counts, "counts, so each row is one unit", "counts units", remarks)


def _is_settled(use: Use, selections: list[Selection], by_name: bool) -> bool:
    """A column taken unasked as a sample or as groups may yet be something else."""
    if use.is_anothers or (use.basis is Basis.OPTION and use.role is Role.OTHER):
        return True
    if use.role is Role.VALUES:
        column = use.column
        others = any(s.column is not column and not s.column.looks_counted for s in selections)
        may_count = column.looks_counted or column.hints(Hint.FREQUENCY)
        return by_name or bool(column.across) or not (may_count and others)
    if use.role is Role.GROUPS:
        return by_name or not use.column.is_binary or bool(GROUP.fullmatch(use.column.name.lower()))
    return use.role is not Role.OTHER


def _ask(advice: Mapping[Column, str], kind: str, purpose: str, remarks: Remarks) -> None:
    """One warning for all such columns, so that a wide table does not bury the others."""
    names = listing([column.name for column in advice])
    options = "; ".join(list(advice.values())[:_MOST_NAMED])
    if len(advice) == 1:
        remarks.warn(f"The column {names} was not used as {kind}. If it {purpose}, give {options}.")
    elif advice:
        remarks.warn(f"The columns {names} were not used as {kind}. If one {purpose}: {options}.")


def _as_times(use: Use, rows: set[int]) -> str:
    """Advice on a column of numbers whose name says that it bears on the values."""
    column = use.column
    filled = {cell for row, cell in column.cells.items() if row in rows} - {"0"}
    if not (column.is_numeric and filled) or column.is_binary or use.coding:
        return ""
    if column.hints(Hint.ENTRY):
        return "If it gives ages at entry, R is biased, as late entry cannot be analysed."
    if column.hints(Hint.REMOVED) or (column.hints(Hint.CENSORED) and 0 in column.wholes):
        return f"If it counts censored units, give {column.option('removed')}."
    if column.hints(Hint.CENSORED, Hint.CENS) and not use.owner:
        return f"If it holds censored values, give {column.option('censored')}."
    if column.hints(Hint.START) and not name_of(column.header).rest and not use.owner:
        return f"If it holds the starts of intervals, give {column.option('start')}."
    return ""


def _agrees(use: Use, selections: list[Selection]) -> bool:
    """Whether unused marks tell nothing new: they repeat those used, or censor no unit."""
    outcomes, cells = use.coding.outcomes if use.coding else {}, use.column.cells
    return bool(outcomes) and all(
        outcomes.get(code_of(cells[row])) == (outcome_of(s, row) or Outcome.FAILED)
        for s in selections
        for row in s.rows
        if row in cells and parse_number(s.column.cells.get(row, ""))
    )


def _as_marks(column: Column, rows: set[int], columns: list[Column]) -> str:
    """The options that would use the column as marks, if it could be marks."""
    header = column.header
    seen = {code_of(cell) for cell in {cell for row, cell in column.cells.items() if row in rows}}
    codes = {code: cell for code, cell in column.codes.items() if code in seen}
    has_gaps = bool(seen - codes.keys()) or not rows <= column.cells.keys()
    said = {cell: found for cell in list(codes.values())[:100] if (found := said_by(cell))}
    failures = [cell for cell, found in said.items() if found.plain and found.outcome == "failed"]
    is_named = column.is_named_as_marks
    if not codes or (len(codes) + has_gaps < 2 and not (is_named or codes.keys() & {"s", "c"})):
        return ""
    if failures:
        return column.option("failed", failures[0])
    if len(codes) > 2 and not column.is_numeric:
        return column.option("censored", "") if is_named and has_gaps else ""
    is_ordinary = is_bookkeeping(header) or is_identifier(column, columns)
    is_measured = is_quantity(header) and column.is_numeric and not column.is_binary
    is_remark = is_remarks(header) and has_gaps and max(map(len, codes)) > 1
    # Codes are small. Three of them include a 0, as R's and SurPyval's do.
    is_coded = not column.is_numeric or (
        codes.keys() <= {"-1", "0", "1", "2", "3", "9", "99"} and (len(codes) < 3 or "0" in codes)
    )
    if is_ordinary or is_measured or is_remark or not is_coded or len(rows) <= len(codes):
        return ""
    return column.each_as_failure()


def _could_count(
    column: Column, rows: set[int], selections: list[Selection], columns: list[Column]
) -> bool:
    counts, header = column.wholes, column.header
    if not counts or max(counts) < 2 or rows.isdisjoint(column.cells) or find_coding(column):
        return False
    if is_bookkeeping(header) or is_quantity(header) or is_identifier(column, columns):
        return False
    if column.hints(Hint.COUNT, Hint.FREQUENCY):
        return True
    if len(counts) > 4 and (column.counts_up or all(b == a + 1 for a, b in pairwise(counts))):
        return False
    if column.looks_counted or len({s.column for s in selections}) < len(selections):
        return True
    covered = [s.column for s in selections if s.column.cells.keys() <= column.cells.keys()]
    return bool(covered) and not _is_another_sample(column, selections, columns)


def _is_another_sample(column: Column, selections: list[Selection], columns: list[Column]) -> bool:
    """Whole numbers of a sample's size, unless they tally its values or each sample has such."""
    samples = [s.column for s in sorted(selections, key=lambda s: s.column.position)]
    between = [c for c in columns if samples[0].position < c.position < samples[-1].position]
    if column.position > samples[0].position and any(
        c.wholes and c not in samples for c in between
    ):
        return False
    counts, wholes = column.wholes, [sample.wholes for sample in samples if sample.wholes]
    if any(len(v) > 3 and v == sorted(set(v)) for v in wholes) and counts != sorted(counts):
        return False
    return any(median(v) / 5 < median(counts) < 5 * median(v) for v in wholes)


def _check_codings(
    uses: list[Use], samples: Sequence[tuple[Selection, Sample]], remarks: Remarks
) -> None:
    """Name the other reading of marks that could be read both ways, or that the data belie."""
    doubted: dict[str, list[Use]] = {}
    for use in uses:
        if use.role is not Role.MARKS or not use.coding or use.basis is Basis.OPTION:
            continue
        column, coding = use.column, use.coding
        own = [sample for selection, sample in samples if use in selection.details]
        censored = [sample for sample in own if sample.n_censored]
        cause = ""
        if censored and all(map(_looks_reversed, censored)) and "1" in coding.outcomes:
            cause = "every failure would then fall at its sample's last time"
        elif coding.doubt and len(own) > 1 and not any(sample.n_failures for sample in own):
            cause = "no unit would have failed"
        if cause and coding.doubt:
            raise DataError(
                f"The column {quote(column.name)} cannot mean {coding.describe(column)}: {cause}. "
                f"Give {coding.reversal(column)} to read it the other way round."
            )
        if cause or coding.doubt:
            reading = f"{coding.describe(column)}: {coding.doubt or 'yet ' + cause}"
            doubted.setdefault(reading, []).append(use)
    for reading, alike in doubted.items():
        names = listing([use.column.name for use in alike])
        options = " ".join(use.coding.reversal(use.column) for use in alike if use.coding)
        remarks.warn(
            f"The marks in {names} were read as {reading}. Check the counts, and if they are "
            f"wrong, give {options}."
        )


def _looks_reversed(sample: Sample) -> bool:
    failed = sample.times[sample.failures > 0]
    is_spread = np.unique(sample.times).size > 2
    return is_spread and sample.n_failures > 1 and bool(np.all(failed == sample.times.max()))
