"""What a paper declares, and loading it by its key."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from importlib import import_module
from typing import Any

from ssrel_edu.core.errors import SettingError
from ssrel_edu.papers.contradictions import Contradiction, Test
from ssrel_edu.papers.printed import Number, read_numbers
from ssrel_edu.papers.simulation import Simulation
from ssrel_edu.papers.verdicts import Assumption, Correct, Departure

# In the order of the lessons, which `ssrel-edu answers` numbers from this.
KEYS = (
    "gompertz-type2",
    "weibull-records",
    "exp-exponential-hybrid",
    "gompertz-step-stress",
    "topp-leone-constant-stress",
)


@dataclass(frozen=True)
class Table:
    """A table and its layout: the file's columns that label its rows; the others label columns.

    With no `rows` it is a list, one number to a line, which suits the numbers of the text.
    """

    name: str
    title: str
    rows: tuple[str, ...] = ()

    @property
    def heading(self) -> str:
        """The name as a reader would cite it."""
        return "In the text" if self.name == "text" else f"Table {self.name}"


@dataclass(frozen=True)
class RealData:
    """How the numbers that need no simulation study are recomputed.

    `work()` is called once in each check, and its result given to `correct` and the departures.
    """

    work: Callable[[], Any]
    correct: Correct
    departures: tuple[Departure, ...] = ()


@dataclass(frozen=True, repr=False, eq=False)
class Paper:
    """A paper's printed numbers and how to recompute them."""

    key: str
    citation: str
    doi: str
    tables: tuple[Table, ...]
    real_data: RealData
    simulation: Simulation
    tests: tuple[Test, ...] = ()
    assumptions: tuple[Assumption, ...] = ()
    symbols: Mapping[str, str] = field(default_factory=dict)  # the files' words, as displayed

    def __repr__(self) -> str:
        return f"<Paper {self.key}: {self.citation}>"

    def choose_tables(self, names: str | int | Iterable[str | int]) -> list[Table]:
        """The table with this name, or those with these names."""
        wanted = [str(names)] if isinstance(names, str | int) else [str(name) for name in names]
        known = {table.name: table for table in self.tables}
        if not wanted or not set(wanted) <= set(known):
            raise SettingError(
                f"Cannot check tables {wanted} of {self.key}. Choose from: {', '.join(known)}."
            )
        return [known[name] for name in wanted]

    @cached_property
    def numbers(self) -> tuple[Number, ...]:
        """Every printed number, table by table."""
        order = {table.name: position for position, table in enumerate(self.tables)}
        return tuple(sorted(read_numbers(_package(self.key)), key=lambda n: order[n.table]))

    @cached_property
    def contradictions(self) -> Mapping[Number, list[Contradiction]]:
        """The contradictions in which each legible number is blamed or doubted."""
        legible = [number for number in self.numbers if number.legible]
        involving = defaultdict(list)
        for test in self.tests:
            for found in test(legible):
                for number in (*found.blamed, *found.doubted):
                    involving[number].append(found)
        return dict(involving)


def load(key: str) -> Paper:
    """The paper with this key, one of `KEYS`."""
    if key not in KEYS:
        raise SettingError(f"There is no paper {key!r}. Choose one of: {', '.join(KEYS)}.")
    paper: Paper = import_module(_package(key)).PAPER
    return paper


def _package(key: str) -> str:
    return f"ssrel_edu.papers.{key.replace('-', '_')}"
