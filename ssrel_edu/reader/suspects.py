"""What a column that was left over could be, and the option that would then use it."""

from collections import Counter
from itertools import pairwise
from statistics import median

from ssrel_edu.reader.cells import code_of, quote
from ssrel_edu.reader.columns import Column, is_identifier
from ssrel_edu.reader.layout import Selection
from ssrel_edu.reader.marks import find_coding, is_flags
from ssrel_edu.reader.roles import Role, Use
from ssrel_edu.reader.words import (
    Hint,
    is_bookkeeping,
    is_outcome,
    is_quantity,
    is_remarks,
    name_of,
    said_by,
    words_of,
)

_SMALL_CODES = {"-1", "0", "1", "2", "3", "9", "99"}


def as_times(use: Use, rows: set[int], selections: list[Selection]) -> str:
    """Advice on a column of numbers that bears on the values."""
    column = use.column
    samples = list(dict.fromkeys(selection.column for selection in selections))
    if not column.is_numeric or column.is_binary or use.coding:
        return ""
    censored_values = f"If it holds censored values, give {column.option('censored')}."
    if not use.owner and column not in samples and _is_the_rest(column, samples):
        return censored_values
    if all(cell == "0" for row, cell in column.cells.items() if row in rows):
        return ""
    if column.hints(Hint.ENTRY):
        return "If it gives ages at entry, R is biased, as late entry cannot be analysed."
    if column.hints(Hint.AT_RISK) and not all(s.marks or s.find(Role.REMOVED) for s in selections):
        return (
            "If it counts units at risk, the censored ones are missing: add a column that counts "
            "them, and name it with --removed."
        )
    if column.hints(Hint.REMOVED) or (column.hints(Hint.CENSORED) and 0 in column.wholes):
        return f"If it counts censored units, give {column.option('removed')}."
    if column.hints(Hint.CENSORED, Hint.CENS) and not use.owner:
        return censored_values
    if column.hints(Hint.START) and not name_of(column.header).rest and not use.owner:
        return f"If it holds the starts of intervals, give {column.option('start')}."
    if column not in samples and all(_is_histogram(column, sample) for sample in samples):
        return (
            f"If it holds the values, and {quote(samples[0].name)} counts them, read each sample "
            f"by itself, as with {column.option('value')} {samples[0].option('count')}."
        )
    return ""


def _is_the_rest(column: Column, samples: list[Column]) -> bool:
    """Values in just the rows that have none, or named after a sample and of another length."""
    own, size = set(words_of(column.name)), len(column.filled(column.cells))
    for sample in samples:
        name = set(words_of(sample.name))
        if name and name < own and not all(map(str.isdigit, own - name)):
            return size != len(sample.filled(sample.cells))
    is_apart = len(samples) == 1 and not column.filled(samples[0].filled(column.cells))
    return is_apart and bool(column.header) and not column.across


def _is_histogram(classes: Column, counts: Column) -> bool:
    """Classes at even steps, beside whole numbers that rise from a few and fall again."""
    steps = {round(b - a, 9) for a, b in pairwise(classes.numbers)}
    heights = counts.wholes
    if len(steps) > 1 or len(heights) < 5 or classes.counts_up or not _rises(classes):
        return False
    peak = heights.index(max(heights))
    up, down = heights[: peak + 1], heights[peak:]
    is_humped = up == sorted(up) and down == sorted(down, reverse=True) and len(down) > 1 < len(up)
    return is_humped and 4 * min(heights) < max(heights)


def as_marks(
    column: Column, rows: set[int], selections: list[Selection], columns: list[Column]
) -> str:
    """The options that would use the column as marks, if it could be marks."""
    header, is_named = column.header, column.is_named_as_marks
    seen = Counter(code_of(cell) for row, cell in column.cells.items() if row in rows)
    codes = {code: cell for code, cell in column.codes.items() if code in seen}
    has_gaps = bool(seen.keys() - codes.keys()) or not rows <= column.cells.keys()
    said = {cell: found for cell in list(codes.values())[:100] if (found := said_by(cell))}
    failures = [cell for cell, found in said.items() if found.plain and found.outcome == "failed"]
    if not codes or (len(codes) + has_gaps < 2 and not (is_named or codes.keys() & {"s", "c"})):
        return ""
    if failures:
        return column.option("failed", failures[0])
    if is_bookkeeping(header) or (is_identifier(column, columns) and not is_flags(set(codes))):
        return ""
    if (is_quantity(header) and column.is_numeric and not column.is_binary) or len(rows) <= len(
        codes
    ):
        return ""
    if len(codes) > 2 and not (codes.keys() <= _SMALL_CODES and "0" in codes):
        return _as_modes(column, seen, has_gaps, selections)
    # A remark that stands alone and repeats, or is an abbreviation, is a mark.
    is_mark = len(codes) == 1 and any(seen[c] > 1 or cell.isupper() for c, cell in codes.items())
    if is_remarks(header) and has_gaps and max(map(len, codes)) > 1 and not is_mark:
        return _as_modes(column, seen, has_gaps, selections)
    is_coded = not column.is_numeric or codes.keys() <= _SMALL_CODES
    return column.each_as_failure() if is_coded else ""


def _as_modes(
    column: Column, seen: Counter[str], has_gaps: bool, selections: list[Selection]
) -> str:
    """Of several modes, codes or remarks, one may mean none. The largest values would have it."""
    last = {code_of(column.cells.get(row, "")) for s in selections for row in s.last_rows}
    code = min(last) if len(last) == 1 else None
    if column.is_numeric:
        return column.option("censored", "0") if code == "0" and seen[code] > 1 else ""
    is_named = column.is_named_as_marks or is_outcome(column.header)
    is_mostly_filled = 2 * (seen.total() - seen[""]) > len({r for s in selections for r in s.rows})
    if has_gaps and (is_named or (code == "" and is_mostly_filled)):
        return column.option("censored", "")
    if has_gaps and "" not in last and not is_mostly_filled and seen.total() - seen[""] > 1:
        return column.option("failed", "")
    if code in column.codes and seen[code] > 1:
        return column.option("censored", column.codes[code])
    cells = list(column.codes.values()) if is_outcome(column.header) and len(seen) < 6 else []
    return " or ".join(column.option("censored", cell) for cell in cells)


def could_count(
    column: Column, rows: set[int], selections: list[Selection], columns: list[Column]
) -> bool:
    counts, header = column.wholes, column.header
    if not counts or max(counts) < 2 or rows.isdisjoint(column.cells) or find_coding(column):
        return False
    if is_bookkeeping(header) or is_quantity(header) or is_identifier(column, columns):
        return False
    if column.hints(Hint.AT_RISK):
        return False
    if column.hints(Hint.COUNT, Hint.FREQUENCY):
        return True
    is_numbering = sorted(counts) == list(range(min(counts), min(counts) + len(counts)))
    if len(counts) > 4 and (column.counts_up or is_numbering):
        return False
    if column.looks_counted or len({s.column for s in selections}) < len(selections):
        return True
    samples = sorted((s.column for s in selections if s.column is not column), key=columns.index)
    covered = any(sample.cells.keys() <= column.cells.keys() for sample in samples)
    return covered and not _is_another_sample(column, samples, columns)


def _is_another_sample(column: Column, samples: list[Column], columns: list[Column]) -> bool:
    """Whole numbers of a sample's size, unless they tally its values or each sample has such."""
    others = [
        c for c in columns if c.wholes and c not in samples and c.position > samples[0].position
    ]
    is_between = any(other.position < samples[-1].position for other in others)
    lengths = {len(sample.cells) for sample in samples}
    is_paired = len(lengths) > 1 and lengths <= {len(other.cells) for other in others}
    if (column in others and (is_between or is_paired)) or any(tallies(column, s) for s in samples):
        return False
    sizes = [median(sample.wholes) for sample in samples if sample.wholes]
    return any(size / 5 < median(column.wholes) < 5 * size for size in sizes)


def tallies(column: Column, values: Column) -> bool:
    """Whether whole numbers in no order stand beside distinct values in order."""
    is_beside = bool(column.wholes) and column.cells.keys() == values.cells.keys()
    return is_beside and _rises(values) and column.wholes != sorted(column.wholes)


def _rises(column: Column) -> bool:
    return len(column.numbers) > 3 and all(a < b for a, b in pairwise(column.numbers))
