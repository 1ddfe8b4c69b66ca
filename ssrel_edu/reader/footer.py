"""Statistics and footnotes in a table, known by their numbers as well as by their labels."""

import math
import re
from functools import cache
from statistics import median

from ssrel_edu.reader.cells import Row, is_number, is_word, listing, parse_number, quote, stem
from ssrel_edu.reader.options import Remarks

_SEARCHED_ROWS = 25
_SUMMARY = re.compile(
    r"(grand|sub)?total|sum|mean|average|avg|median|min(imum)?|max(imum)?|count|sd|std"
    r"|std?\.?dev|standarddeviation|variance"
)


def without_statistics(body: list[Row], remarks: Remarks) -> list[Row]:
    inner = _among_specimens(body)
    first = max(1, len(body) - _SEARCHED_ROWS)
    end = next((k for k in range(first, len(body)) if _starts_footer(body, k)), len(body))
    if end < len(body):
        remarks.warn(
            f"Everything from row {body[end].number} on was skipped as statistics or footnotes."
        )
    if skipped := {row.number: inner[row.number] for row in body[:end] if row.number in inner}:
        labels = listing(list(dict.fromkeys(skipped.values())))
        remarks.warn(f"From row {min(skipped)} on, {labels} were skipped as statistics.")
    body = [row for row in body[:end] if row.number not in skipped]
    if len(body) > 3 and _is_unnumbered(last := body[-1], body[:-1]):
        remarks.warn(
            f"Row {last.number} was read as a specimen, though its label {quote(last.cells[0])} is "
            "unlike those above. If it is a statistic, delete it and any others like it."
        )
    return body


def _among_specimens(body: list[Row]) -> dict[int, str]:
    """The rows, above the table or after each group, with a label such as Mean for a number."""
    found: dict[int, str] = {}
    for place in range(3):
        cells = [row.cells[place] for row in body if place < len(row.cells)]
        labels = {c for c in set(cells) if c[:1].isalpha() and _SUMMARY.fullmatch(stem(c))}
        others = [cell for cell in cells if cell not in labels] if labels else []
        is_numbering = all(map(str.isdecimal, others)) or _are_numbered(others)
        if len(others) > 2 and is_numbering:
            found |= {
                row.number: row.at(place)
                for row in body
                if row.at(place) in labels and any(map(is_number, row.cells[place:]))
            }
    return found


def _are_numbered(labels: list[str]) -> bool:
    """Whether most are a specimen's own label, as 7 or T-07 is, and not a group's."""
    return 2 * len({label for label in labels if re.search(r"\d", label)}) > len(labels)


def _starts_footer(body: list[Row], start: int) -> bool:
    above, below = body[:start], body[start:]
    has_gap = below[0].number > above[-1].number + 1
    first = below[0].first
    numeric = [row for row in below if row.has_number]
    if not numeric:  # a lone word is a footnote only below a gap; else it may be a mistyped value
        return has_gap and " " in first and all(row.n_filled == 1 for row in below)
    if all(_label(row, above) for row in numeric):
        if _SUMMARY.fullmatch(stem(first)) and not any(first in row.cells for row in above):
            return True
        if len({_label(row, above) for row in numeric}) == len(numeric):
            # One word where specimens have numbers may be a spare specimen. Several are not.
            words = {re.sub(r"[\W\d]", "", row.cells[0]) for row in numeric}
            is_worded = len(words) == len(numeric) and min(map(len, words)) > 2
            is_apart = len(above) > 2 and (has_gap or len(numeric) > 1)
            if is_worded and is_apart and _are_numbered([row.cells[0] for row in above[-50:]]):
                return True
            return math.prod(_chances(above, below, is_labelled=True)) < 0.05
    # With no label to go by, the very first row must fit, and chance must be ruled out.
    if len(below) > 8 or start > 2_000:
        return False
    chances = _chances(above, below, is_labelled=False)
    return chances[0] <= 0.1 and math.prod(chances) < (1e-2 if has_gap else 1e-5)


def _label(row: Row, above: list[Row]) -> str:
    """A cell that breaks its column's pattern, as Mean does under 1, 2, 3 or T1, T2, T3."""
    if _SUMMARY.fullmatch(stem(row.first)):
        return row.first
    for position, cell in enumerate(row.cells):
        if is_word(cell):
            others = [other.at(position) for other in above[-50:]]
            shapes = {re.sub(r"\d+", "0", other) for other in set(others)}
            has_pattern = 2 * len(shapes) <= len(others)
            return cell if has_pattern and re.sub(r"\d+", "0", cell) not in shapes else ""
    return ""


def _is_unnumbered(row: Row, above: list[Row]) -> bool:
    """Whether a row of numbers starts with a word, where most others have a number or nothing."""
    labels = [other.cells[0] for other in above[-50:]]
    is_odd = is_word(row.cells[0]) and not re.search(r"\d", row.cells[0])
    has_pattern = _are_numbered(labels) or 2 * labels.count("") > len(labels)
    return is_odd and has_pattern and row.has_number


def _chances(above: list[Row], below: list[Row], *, is_labelled: bool) -> list[float]:
    """For each row, roughly how likely a specimen is to lie as near a statistic of those above."""

    @cache
    def statistics(position: int) -> list[float]:
        numbers = (parse_number(row.at(position)) for row in above)
        values = [number.either for number in numbers if number]
        if len(values) < 3 or max(map(abs, values)) > 1e150:
            return []
        size, total = len(values), math.fsum(values)
        squares = math.fsum((value - total / size) ** 2 for value in values)
        sd = math.sqrt(squares / (size - 1))
        moments = [sd, math.sqrt(squares / size), sd**2, total / size, total]
        return [*moments, min(values), max(values), median(values)] if sd else []

    fits = []
    for row in below:
        chance, fitting = 1.0, set(range(8))
        for position, cell in enumerate(row.cells):
            if fitting and (number := parse_number(cell)) and (known := statistics(position)):
                decimals = re.search(r"[.,](\d+)", cell)
                slack = 0.51 * 10.0 ** -len(decimals[1] if decimals else "") + known[0] / 1e4
                fitting &= {k for k in fitting if abs(known[k] - number.either) <= slack}
                chance *= min(1, slack / known[0])
        fits.append((chance, fitting))
    # Run-outs equal the largest value, and rounded values tie. So it takes both extremes, or a
    # label, for a row that equals a value above to count.
    has_extremes = all(any(fitting == {k} for _, fitting in fits) for k in (5, 6))
    telling = set(range(8 if has_extremes or (is_labelled and len(below) > 1) else 5))
    return [chance if fitting & telling else 1.0 for chance, fitting in fits]
