"""A column: its cells, what they look like, and how a name finds it."""

import re
import shlex
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice, pairwise

from ssrel_edu.core.errors import DataError
from ssrel_edu.reader.cells import (
    code_of,
    is_infinite,
    is_missing,
    is_number,
    listing,
    name_key,
    parse_number,
    quote,
    stem,
    whole_number,
)
from ssrel_edu.reader.words import COUNTER, IDENTIFIER, Hint, name_of


@dataclass(eq=False)
class Column:
    """The filled cells of a column by row number, in the file's order."""

    position: int
    header: str
    cells: dict[int, str] = field(default_factory=dict)
    across: int | None = None  # the row, if the sample was written along one
    has_twin: bool = False  # another column has the same name

    @property
    def name(self) -> str:
        return self.header or f"column {self.position}"

    def hints(self, *hints: Hint) -> bool:
        """Whether its name has any of these hints."""
        return not name_of(self.header).hints.isdisjoint(hints)

    @property
    def is_named_as_marks(self) -> bool:
        return self.hints(Hint.FAILED, Hint.STATUS, Hint.CENSORED, Hint.CENS)

    @property
    def address(self) -> str:
        """What an option must say to find this column and no other."""
        is_usable = not self.has_twin and self.name.isprintable() and len(self.name) <= 40
        return self.name if is_usable and self.name[0] != "-" else f"column {self.position}"

    def option(self, flag: str, code: str | None = None, of: "Column | None" = None) -> str:
        """An option about this column, ready to be typed."""
        text = self.address if code is None else f"{self.address}={code[:40]}"
        text = f"{of.address}:{text}" if of else text
        return f"--{flag} {shlex.quote(text) if text.isprintable() else repr(text)}"

    def each_as_failure(self) -> str:
        """The options that would make each of its first marks the mark of a failure."""
        cells = list(self.codes.values())
        if self.codes.keys() == {"0", "1"}:
            return f"{self.option('failed')} if 1 is a failure, or else {self.option('censored')}"
        if len(cells) == 1:
            return " or ".join(self.option(flag, cells[0]) for flag in ("failed", "censored"))
        return " or ".join(self.option("failed", cell) for cell in cells[:4])

    def where(self, row: int) -> str:
        if self.across:
            return f"Row {self.across}, value {row} of {quote(self.name)}"
        named = f" ({quote(self.header)})" if self.header else ""
        return f"Row {row}, column {self.position}{named}"

    def filled(self, rows: Iterable[int]) -> list[int]:
        """Those of the rows in which it has a value."""
        return [row for row in rows if not is_missing(self.cells.get(row, ""))]

    @cached_property
    def first_cells(self) -> list[str]:
        return list(islice((cell for cell in self.cells.values() if not is_missing(cell)), 500))

    @cached_property
    def tally(self) -> Counter[str]:
        return Counter(self.cells.values())

    @cached_property
    def is_numeric(self) -> bool:
        """Mostly numbers, so that a word in it is a slip and does not make it a column of text."""
        cells = [cell for cell in self.first_cells if not is_infinite(cell)]
        return bool(cells) and 2 * sum(map(is_number, cells)) >= len(cells)

    @cached_property
    def codes(self) -> dict[str, str]:
        """Each distinct cell as a mark, with its spelling. Empty for a column of measurements."""
        if self.is_numeric and len(self.tally) > 20:
            return {}
        spelt = {code_of(cell): cell for cell in reversed(self.tally)}
        # A star is Minitab's missing value among numbers, and alone it is a mark.
        absent = {"", "*"} if self.is_numeric else {""}
        return {code: cell for code, cell in reversed(spelt.items()) if code not in absent}

    @cached_property
    def numbers(self) -> list[float]:
        """The first values, roughly read."""
        return [number.either for number in map(parse_number, self.first_cells) if number]

    @cached_property
    def wholes(self) -> list[int]:
        """The first cells as counts, or nothing if any of them could not be one."""
        counts = [whole_number(cell) for cell in self.first_cells]
        return [] if None in counts else [count for count in counts if count is not None]

    @property
    def is_binary(self) -> bool:
        return "0" in self.codes and self.codes.keys() <= {"0", "1"}

    @property
    def looks_counted(self) -> bool:
        """Whole numbers that repeat and reach down to a few, as counts and codes do."""
        counts = self.wholes
        return bool(counts) and min(counts) <= 2 and len(set(counts)) < len(counts)

    @property
    def repeats(self) -> bool:
        return 2 <= self._n_labels < len(self.cells)

    @property
    def looks_grouped(self) -> bool:
        """A few labels, each used several times."""
        return 2 <= self._n_labels <= min(50, len(self.cells) / 2)

    @cached_property
    def _n_labels(self) -> int:
        return len({name_key(cell) for cell in self.tally})

    @cached_property
    def counts_up(self) -> bool:
        """1, 2, 3, ..., perhaps starting again for each group."""
        counts = self.wholes
        steps = [b == a + 1 or b == counts[0] < a for a, b in pairwise(counts)]
        return len(counts) > 2 and counts[0] <= 1 and counts[2] > counts[1] and all(steps)


def is_identifier(column: Column, columns: Sequence[Column]) -> bool:
    """A row number, specimen number or date, such as the index that R and pandas write."""
    name = stem(column.header)
    if IDENTIFIER.fullmatch(name):
        return True
    if not column.header:
        is_index = column.counts_up or (column is columns[0] and bool(column.wholes))
        return is_index and any(other.header for other in columns)
    if name == "n" or (name == "x" and len(columns) > 2):  # R's name for an index that it reads
        return column.counts_up
    is_counter = bool(COUNTER.fullmatch(name) and column.wholes)
    return is_counter and (column.counts_up or not column.repeats)


def matching_columns(columns: Sequence[Column], name: str) -> list[Column]:
    """Match exactly; failing that, case and spaces aside; then the unit aside; then by place."""
    key = name_key(name)
    place = re.fullmatch(r"column(\d+)|.*\(column(\d+)\)", key)
    return (
        [column for column in columns if column.name == name]
        or [column for column in columns if name_key(column.name) == key]
        or [column for column in columns if key and stem(column.name) == key]
        or [column for column in columns if place and str(column.position) in place.groups()]
    )


def find_columns(columns: Sequence[Column], name: str) -> list[Column]:
    if found := matching_columns(columns, name):
        return found
    raise DataError(
        f"No column or group is called {quote(name)}. "
        f"The columns are {listing([column.name for column in columns])}."
    )


def find_column(columns: Sequence[Column], name: str) -> Column:
    first, *others = find_columns(columns, name)
    if others:
        raise DataError(
            f"The name {quote(name)} is ambiguous: it heads both column {first.position} and "
            f"column {others[0].position}. Rename one, or call it 'column {first.position}'."
        )
    return first
