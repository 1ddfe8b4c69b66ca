"""A table for each sample, under its name: on sheets, side by side, or one below another."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from ssrel_edu.reader import limits
from ssrel_edu.reader.cells import Row, is_word, name_key, stem
from ssrel_edu.reader.words import Hint, name_of

Tables = Mapping[str, list[Row]]


def split_parts(rows: list[Row]) -> Tables:
    """The titled tables of one page, if it has several with the same header."""
    return _side_by_side(rows) or _stacked(rows)


def _side_by_side(rows: list[Row]) -> Tables:
    for index, (titles, heads) in enumerate(pairwise(rows[:10])):
        starts = [k for k, cell in enumerate(titles.cells[: limits.MAX_COLUMNS]) if cell]
        spans = list(pairwise([*starts, len(heads.cells)]))
        headers = {tuple(filter(None, heads.cells[a:b])) for a, b in spans}
        is_alike = len(headers) == 1 and len(min(headers)) > 1 and not heads.has_number
        if is_alike and len({titles.cells[k] for k in starts}) == len(starts) > 1:
            limits.check_count(len(rows) * len(heads.cells), limits.MAX_CELLS, "cells")
            # Empty cells in front keep each column's number, for messages.
            return {
                titles.cells[a]: [
                    Row(n, [""] * a + cells[a:b])
                    for n, cells in rows[index + 1 :]
                    if any(cells[a:b])
                ]
                for a, b in spans
            }
    return {}


def _stacked(rows: list[Row]) -> Tables:
    starts = [
        k
        for k, (title, heads) in enumerate(pairwise(rows))
        if title.cells[0] and not any(title.cells[1:]) and is_word(title.first)
        if is_word(heads.first) and not heads.has_number
    ]
    heads = {k: {name_key(cell) for cell in rows[k + 1].cells if cell} for k in starts}
    starts = [k for k in starts if heads[k] == heads[starts[-1]]]
    tables = {rows[a].first: rows[a + 1 : b] for a, b in pairwise([*starts, len(rows)])}
    if not len(tables) == len(starts) > 1:
        return {}
    # Settings may stand above the first title, but not another table's values.
    return tables if all(is_word(row.first) for row in rows[: starts[0]]) else {}


def choose_parts(tables: Tables, names: Sequence[str]) -> Tables:
    """The tables with these titles or, with no names, all; none unless each may be a sample."""
    if names:
        chosen = {}
        for name in names:
            titled = [title for title in tables if name_key(name) in (name_key(title), stem(title))]
            headed = [title for title in tables if _has_header(tables[title], name)]
            if len(titled) == 1:
                chosen[titled[0]] = tables[titled[0]]
            elif len(headed) == 1:
                chosen[name] = tables[headed[0]]
        is_spread = (
            len({id(rows) for rows in chosen.values()}) > 1 or chosen.keys() <= tables.keys()
        )
        return chosen if len(chosen) == len(names) and is_spread else {}
    limits.check_count(len(tables), limits.MAX_SAMPLES, "samples")
    # Failures in one table and suspensions in another are one sample, not two.
    is_split = any(Hint.CENSORED in name_of(title).hints for title in tables)
    return {} if is_split or len(tables) < 2 else tables


def _has_header(rows: list[Row], name: str) -> bool:
    heads = (cell for row in rows[:20] if not row.has_number for cell in row.cells)
    return any(name_key(name) in (name_key(head), stem(head)) for head in heads)


def holding(tables: Tables, names: Sequence[str]) -> list[str]:
    """The titles of the tables in which each of the names is a cell."""
    wanted = {name_key(name) for name in names}
    return [
        title
        for title, rows in tables.items()
        if not wanted or wanted <= {name_key(c) for c in {c for row in rows for c in row.cells}}
    ]
