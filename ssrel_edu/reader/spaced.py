"""Text without a delimiter: columns set apart by spaces, and pasted lists of numbers."""

import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from ssrel_edu.core.errors import DataError
from ssrel_edu.reader import limits
from ssrel_edu.reader.cells import Row, clean, is_number, name_key
from ssrel_edu.reader.header import is_units
from ssrel_edu.reader.options import Remarks

_WORD = re.compile(r'"[^"]*"|[^ \t]+')
_PHRASE = re.compile(r'"[^"]*"|[^ \t]+(?: [^ \t]+)*')
_NAMED_LIST = re.compile(r"([^:=,;\t]{1,80})(?:[:=]|<-)(.*)")
_LIST_BREAK = re.compile(r",\s+|,$|[;\s]+")

Span = tuple[int, int]


def _lines(text: str) -> Iterator[tuple[int, str]]:
    filled = ((n, line.rstrip()) for n, line in enumerate(io.StringIO(text), 1) if line.strip())
    for count, line in enumerate(filled):
        limits.check_rows(count)
        yield line


def split_lists(text: str) -> list[Row] | None:
    """Read lines such as `strength: 12, 15.5, 9` as rows that start with a name; else None."""
    rows: list[Row] = []
    for number, line in _lines(text):
        named = _NAMED_LIST.fullmatch(line)
        if not named and not rows:
            return None
        items = _list_items(named[2] if named else line)
        # A table under a line such as "Date: 2024" has a header, which is no list of numbers.
        if items and not is_number(items[0]):
            return None
        if named:
            rows.append(Row(number, [clean(named[1]).strip('"')]))
        rows[-1].cells.extend(items)
        limits.check_rows(max(len(rows), len(rows[-1].cells)))
    return rows if rows and all(len(row.cells) > 1 for row in rows) else None


def split_bare_lists(text: str, names: Sequence[str], remarks: Remarks) -> list[Row] | None:
    """Two or three lines of numbers, longer than they are many, are a sample each; else None."""
    lines = list(islice(_lines(text), 4))
    if not 1 < len(lines) < 4 or not all(name_key(name).startswith("row") for name in names):
        return None
    rows = [Row(number, [f"row {number}", *_list_items(line)]) for number, line in lines]
    is_numbers = all(len(row.cells) > 2 and all(map(is_number, row.cells[1:])) for row in rows)
    has_index = lines[0][1][0] in ",;\t"
    if not is_numbers or has_index or max(len(row.cells) for row in rows) <= len(rows) + 1:
        return None
    limits.check_rows(max(len(row.cells) for row in rows))
    remarks.warn(
        "There are no names, and each line was read as one sample. If each column is a sample, "
        "set the header option to 0, or to the row of names."
    )
    return rows


def _list_items(text: str) -> list[str]:
    text = text.strip().removeprefix("c(").strip("[]() ")
    items = [item for item in _LIST_BREAK.split(text, limits.MAX_ROWS) if item]
    if len(items) == 1 and not is_number(items[0]):
        items = [item for item in items[0].split(",", limits.MAX_ROWS) if item]
    return items


def split_spaced(text: str, remarks: Remarks) -> list[Row]:
    """Split at spaces. A row with fewer cells than the others is read by position."""
    lines = list(_lines(text))
    words = _split(lines, _WORD)
    if _name_the_index(words, [line for _, line in lines]):
        return words
    pattern = _PHRASE if _has_wide_gaps([line for _, line in lines[:200]]) else _WORD
    rows = words if pattern is _WORD else _split(lines, pattern)
    numeric = [i for i, row in enumerate(rows) if row.has_number]
    if not numeric:
        return rows
    plain = [i for i in numeric if all(map(is_number, rows[i].cells))]
    if len(plain) > len(numeric) / 2:
        width = max(len(rows[i].cells) for i in plain)
    elif numeric[0] and len(_join_units(rows[numeric[0]].cells)) == len(rows[numeric[0] - 1].cells):
        width = len(rows[numeric[0] - 1].cells)
    else:
        width = Counter(len(rows[i].cells) for i in numeric).most_common(1)[0][0]
    plain = plain or numeric
    for i, row in enumerate(rows):
        if row.cells[0] == "#" and len(row.cells) == width + 1 and i < plain[0]:
            del row.cells[0]  # numpy.savetxt writes its header as a comment
        elif len(row.cells) > width and len(joined := _join_units(row.cells)) == width:
            rows[i] = Row(row.number, joined)
    full = [lines[i][1] for i in numeric if len(rows[i].cells) == width]
    short = [i for i in plain if len(rows[i].cells) < width and i > numeric[0]]
    if short:
        spans = _column_spans(full, pattern, width)
        for i in short:
            rows[i] = _place(lines[i][1], rows[i], pattern, spans, full[0])
        remarks.warn(
            f"Row {rows[short[0]].number} has fewer values than there are columns, and spaces do "
            "not mark an empty cell, so such rows were read by position. Check the counts, or "
            "write NA in the empty cells."
        )
    return rows


def _split(lines: list[tuple[int, str]], pattern: re.Pattern[str]) -> list[Row]:
    rows, cells = [], 0
    for number, line in lines:
        found = islice(pattern.finditer(line), limits.MAX_ROWS + 1)
        rows.append(Row(number, [clean(match[0].strip('"')) for match in found]))
        cells += len(rows[-1].cells)
        limits.check_rows(len(rows[-1].cells))
        limits.check_count(cells, limits.MAX_CELLS, "cells")
    return rows


def _name_the_index(rows: list[Row], lines: list[str]) -> bool:
    """R and pandas print a name before each row. Give those names an empty header, if so."""
    kept = [k for k, line in enumerate(lines) if not line.startswith(("#", "["))]
    first = next((k for k in kept if rows[k].has_number), 0)
    top = first - 1 - (first > 1 and is_units(rows[first - 1]))
    body = [rows[k].cells for k in kept if k >= first]
    if not body or top not in kept or any(len(cells) != len(rows[top].cells) + 1 for cells in body):
        return False
    names = [cells[0].rstrip(":") for cells in body]
    is_counted = all(name == str(k) for k, name in enumerate(names, names[0] != "0"))
    is_set_off = lines[top][0] == " " and len({len(lines[k]) for k in kept if k >= top}) == 1
    if len(set(names)) < len(names) or not (is_counted or is_set_off or lines[first][0] == '"'):
        return False
    for k, line in enumerate(lines):
        if line.startswith(("#", "[")):  # a tibble's or a frame's size
            rows[k].cells[:] = [f"# {line}"]
    rows[top].cells.insert(0, "")
    return True


def _has_wide_gaps(lines: list[str]) -> bool:
    """Whether two spaces part the columns, so that one may stand inside a name or a number."""
    phrases = [_PHRASE.findall(line[:2000]) for line in lines]
    if sum(len(row) > 1 for row in phrases) < 2:
        return False
    counts = Counter(len(row) for row in phrases)
    crowded = any(
        " " in phrase and not is_number(phrase) and sum(map(is_number, phrase.split())) > 1
        for row in phrases[len(phrases) // 4 :]
        for phrase in row
    )
    header = next((row for row in phrases if len(row) > 1), [])
    return not crowded and len(header) == max(counts) and not all(map(is_number, header))


def _join_units(cells: list[str]) -> list[str]:
    """Rejoin names such as "10 mm" that the split cut in two."""
    joined: list[str] = []
    for cell in cells:
        if joined and (cell[:1] in "([" or (is_number(joined[-1]) and not is_number(cell))):
            joined[-1] += f" {cell}"
        else:
            joined.append(cell)
    return joined


def _column_spans(lines: list[str], pattern: re.Pattern[str], width: int) -> list[Span]:
    """The stretch of characters that each column covers; empty if they are not aligned."""
    rows = [[match.span() for match in pattern.finditer(line)] for line in lines]
    columns = zip(*(row for row in rows if len(row) == width), strict=True)
    spans = [(min(a for a, _ in column), max(b for _, b in column)) for column in columns]
    return spans if all(spans[i][1] < spans[i + 1][0] for i in range(len(spans) - 1)) else []


def _place(line: str, row: Row, pattern: re.Pattern[str], spans: list[Span], full: str) -> Row:
    found = [match.span() for match in pattern.finditer(line)]
    if spans and len(spans) <= limits.MAX_COLUMNS:
        # Aligned cells share their left edge or their right edge with their column.
        edges = {a: k for k, (a, _) in enumerate(spans)}, {b: k for k, (_, b) in enumerate(spans)}
        places = [edges[0].get(a, edges[1].get(b)) for a, b in found]
        if None not in places and len(set(places)) == len(places):
            placed = dict(zip(places, row.cells, strict=False))
            return Row(row.number, [placed.get(k, "") for k in range(len(spans))])
    if "  " not in full and not full.startswith(" "):
        cells = [clean(cell) for cell in line.split(" ")]
        if len(cells) <= full.count(" ") + 1:
            return Row(row.number, cells)
    raise DataError(
        f"Row {row.number} has fewer values than there are columns, and its spaces do not show "
        "which column is empty. Write NA in the empty cells, or separate the columns with commas."
    )
