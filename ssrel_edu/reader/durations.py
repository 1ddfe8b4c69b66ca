"""Elapsed times such as 612:30:00, which are read as hours."""

import re
from collections.abc import Sequence

from ssrel_edu.reader.cells import Row, Stored, is_missing, is_number, name_key, stem
from ssrel_edu.reader.options import Remarks

_DURATION = re.compile(r"(?:(\d{1,9}) days?,? )?(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?(\+?)")


def read_durations(rows: list[Row], names: Sequence[str], remarks: Remarks) -> None:
    """Put hours in place of durations. A time of day beside other numbers stays as it is."""
    found: dict[int, list[tuple[Row, re.Match[str]]]] = {}
    for row in rows:
        for position, cell in enumerate(row.cells):
            if ":" in cell and (match := _DURATION.fullmatch(cell)):
                found.setdefault(position, []).append((row, match))
    wanted = {name_key(name) for name in names}
    durations: list[tuple[Row, int, re.Match[str]]] = []
    clocks = durations.copy()
    for position, matches in found.items():
        first = matches[0][0]
        column = [(row.number, row.at(position)) for row in rows]
        heads = [cell for number, cell in column if number < first.number]
        filled = sum(not is_missing(cell) for _, cell in column[len(heads) :])
        is_long = any(match[1] or int(match[2]) > 23 for _, match in matches)
        is_asked = any(wanted & {name_key(head), stem(head)} for head in heads[:100] if head)
        if 2 * len(matches) > max(filled, 2):
            kind = durations if is_long or is_asked else clocks
            kind += [(row, position, match) for row, match in matches]
    if clocks and not durations:  # with no other numbers, they cannot be mere times of day
        others = (cell for cell in clocks[-1][0].cells if cell not in ("0", "1"))
        durations = [] if any(map(is_number, others)) else clocks
    for row, position, match in durations:
        days, hours, minutes, seconds = (float(part or 0) for part in match.groups()[:4])
        total = 24 * days + hours + minutes / 60 + seconds / 3600
        row.cells[position] = f"{total:.10f}+" if match[5] else Stored(repr(total))
    if durations:
        remarks.note("Durations were read as hours:minutes:seconds, and turned into hours.")
