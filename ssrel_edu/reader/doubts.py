"""Account for every column: say how it was read, and name each that might have changed R."""

from collections.abc import Mapping, Sequence

import numpy as np

from ssrel_edu.core.errors import DataError
from ssrel_edu.core.lifetimes.samples import Sample
from ssrel_edu.reader.assembly import outcome_of
from ssrel_edu.reader.cells import code_of, listing, parse_number, quote
from ssrel_edu.reader.columns import Column
from ssrel_edu.reader.layout import Selection
from ssrel_edu.reader.marks import Basis
from ssrel_edu.reader.options import Remarks
from ssrel_edu.reader.roles import Role, Use
from ssrel_edu.reader.suspects import as_marks, as_times, could_count, tallies
from ssrel_edu.reader.words import GROUP, Hint, Outcome

_MOST_NAMED = 6
_ENDS = (Role.REMOVED, Role.CENSORED_VALUES, Role.STARTS)  # these also say who did not fail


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
    has_ends = has_marks or any(u.role in _ENDS for s in selections for u in s.details)
    marks, counts = {}, {}
    for use in uses:
        column = use.column
        if _is_settled(use, selections, by_name):
            continue
        if advice := as_times(use, rows, selections):
            remarks.warn(f"The column {quote(column.name)} was not used. {advice}")
            continue
        if _agrees(use, selections):
            continue
        if (use.coding or not has_marks) and (
            advice := as_marks(column, rows, selections, columns)
        ):
            marks[column] = advice
        if not (has_counts and has_ends) and could_count(column, rows, selections, columns):
            counts[column] = column.option("removed" if has_counts else "count")
    _ask(marks, "marks", "marks censoring", remarks)
    if has_counts:
        _ask(counts, "counts", "counts censored units", remarks)
    else:
        _ask(counts, "counts, so each row is one unit", "counts units", remarks)
    if not marks:
        for selection, sample in samples:
            _check_ties(selection, sample, remarks)


def _check_ties(selection: Selection, sample: Sample, remarks: Remarks) -> None:
    """Unmarked run-outs show as a round largest value that repeats, where others hardly do."""
    if selection.details or not sample.is_complete:
        return
    values, repeats = np.unique(sample.times, return_counts=True)
    largest = values[-1]
    is_round = float(f"{largest:.2g}") == largest
    is_fine = 2 * sum(float(f"{value:.2g}") != value for value in values[-20:]) > len(values[-20:])
    if is_round and is_fine and repeats[-1] > repeats[:-1].max(initial=1):
        column = selection.column
        option = column.option("censored", column.cells[selection.last_rows[0]])
        remarks.warn(
            f"In {quote(selection.label)}, {repeats[-1]:,} units have the largest value, "
            f"{largest:,.15g}, and were read as failures. If the test was stopped there, give "
            f"{option}, or write + after each."
        )


def _is_settled(use: Use, selections: list[Selection], by_name: bool) -> bool:
    """A column taken unasked as a sample or as groups may yet be something else."""
    if use.is_needless or (use.basis is Basis.OPTION and use.role is Role.OTHER):
        return True
    if use.role is Role.VALUES:
        column = use.column
        others = any(s.column is not column and not s.column.looks_counted for s in selections)
        may_count = column.looks_counted or column.hints(Hint.FREQUENCY)
        may_count = may_count or (len(selections) == 2 and tallies(column, selections[0].column))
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


def _agrees(use: Use, selections: list[Selection]) -> bool:
    """Whether unused marks tell nothing new: they repeat those used, or censor no unit."""
    outcomes, cells = use.coding.outcomes if use.coding else {}, use.column.cells
    return bool(outcomes) and all(
        outcomes.get(code_of(cells[row])) == (outcome_of(s, row) or Outcome.FAILED)
        for s in selections
        for row in s.rows
        if row in cells and parse_number(s.column.cells.get(row, ""))
    )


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
