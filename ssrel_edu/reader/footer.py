"""Statistics and footnotes under a table, known by their numbers as well as by their labels."""

import math
import re
from collections.abc import Iterator
from functools import cache

from ssrel_edu.reader.cells import Row, is_word, parse_number, quote, stem
from ssrel_edu.reader.options import Remarks

_SEARCHED_ROWS = 25
_SUMMARY = re.compile(
    r"(grand|sub)?total|sum|mean|average|avg|median|min(imum)?|max(imum)?|count|sd|std"
    r"|std?\.?dev|standarddeviation|variance"
)


def without_footer(body: list[Row], remarks: Remarks) -> list[Row]:
    first = max(1, len(body) - _SEARCHED_ROWS)
    end = next((k for k in range(first, len(body)) if _starts_footer(body, k)), len(body))
    if end < len(body):
        remarks.warn(
            f"Everything from row {body[end].number} on was skipped as statistics or footnotes."
        )
    if end > 3 and _is_unnumbered(last := body[end - 1], body[: end - 1]):
        remarks.warn(
            f"Row {last.number} was read as a specimen, though its label {quote(last.cells[0])} is "
            "unlike those above. If it is a statistic, delete it and any others like it."
        )
    return body[:end]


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
            return math.prod(_chances(above, below)) < 0.05
    # With no label to go by, the very first row must fit, and chance must be ruled out.
    chances = _chances(above, below)
    if len(below) > 8 or start > 2_000 or (chance := next(chances)) > 0.1:
        return False
    return chance * math.prod(chances) < (1e-2 if has_gap else 1e-5)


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
    numbered = {label for label in labels if re.search(r"\d", label)}
    is_odd = is_word(row.cells[0]) and not re.search(r"\d", row.cells[0])
    has_pattern = 2 * max(len(numbered), labels.count("")) > len(labels)
    return is_odd and has_pattern and row.has_number


def _chances(above: list[Row], below: list[Row]) -> Iterator[float]:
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
        return [sd, math.sqrt(squares / size), sd**2, total / size, total] if sd else []

    for row in below:
        chance, fitting = 1.0, set(range(5))
        for position, cell in enumerate(row.cells):
            if fitting and (number := parse_number(cell)) and (known := statistics(position)):
                decimals = re.search(r"[.,](\d+)", cell)
                slack = 0.51 * 10.0 ** -len(decimals[1] if decimals else "") + known[0] / 1e4
                fitting &= {k for k in fitting if abs(known[k] - number.either) <= slack}
                chance *= min(1, slack / known[0])
        yield chance if fitting else 1.0
