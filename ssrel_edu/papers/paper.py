"""What a paper declares, and loading it by its key."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from importlib import import_module
from typing import Generic, Protocol

from ssrel_edu.core.errors import SettingError
from ssrel_edu.papers.contradictions import Contradiction, ContradictionTest
from ssrel_edu.papers.departures import (
    Assumption,
    Correct,
    Departure,
    Recomputed,
    Repeat,
    Results,
    recompute,
)
from ssrel_edu.papers.printed import Number, read_numbers
from ssrel_edu.papers.simulation import Simulation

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


class Recomputes(Protocol):
    """A `RealData`, whatever kind of results it has."""

    def recompute(
        self, numbers: Sequence[Number], assumptions: Sequence[Assumption]
    ) -> list[Recomputed]: ...


@dataclass(frozen=True)
class RealData(Generic[Results]):
    """How the numbers that need no simulation study are recomputed.

    `analyse()` is called once in each check, and its results given to `correct` and the departures.
    """

    analyse: Callable[[], Results]
    correct: Correct[Results]
    departures: Mapping[Departure, Repeat[Results]] = field(default_factory=dict)

    def recompute(
        self, numbers: Sequence[Number], assumptions: Sequence[Assumption]
    ) -> list[Recomputed]:
        """Our values for these numbers."""
        if not numbers:
            return []
        results = self.analyse()
        return [recompute(n, results, self.correct, self.departures, assumptions) for n in numbers]


@dataclass(frozen=True, repr=False, eq=False)
class Paper:
    """A paper's printed numbers and how to recompute them."""

    key: str
    citation: str
    doi: str
    tables: tuple[Table, ...]
    real_data: Recomputes
    simulation: Simulation
    tests: tuple[ContradictionTest, ...] = ()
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
    def contradictions(self) -> tuple[Contradiction, ...]:
        """What the tests of the paper against itself find among its legible numbers."""
        legible = [number for number in self.numbers if number.legible]
        return tuple(found for test in self.tests for found in test(legible))


def load(key: str) -> Paper:
    """A paper's printed numbers, without checking them.

    Parameters
    ----------
    key : str
        One of `KEYS`.

    Returns
    -------
    Paper
        With its `citation`, `doi`, `tables` and `numbers`.

    Examples
    --------
    >>> from ssrel_edu import papers
    >>> paper = papers.load("gompertz-type2")
    >>> paper.doi, len(paper.numbers), paper.numbers[0].printed
    ('10.1155/2022/2129677', 735, '0.011339')
    """
    if key not in KEYS:
        raise SettingError(f"There is no paper {key!r}. Choose one of: {', '.join(KEYS)}.")
    paper: Paper = import_module(_package(key)).PAPER
    return paper


def _package(key: str) -> str:
    return f"ssrel_edu.papers.{key.replace('-', '_')}"
