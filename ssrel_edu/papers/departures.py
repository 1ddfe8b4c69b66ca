"""Departures and assumptions, and a printed number recomputed with and without them."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from ssrel_edu.core.errors import SsrelError
from ssrel_edu.papers.printed import Number
from ssrel_edu.papers.tolerance import Value


@dataclass(frozen=True)
class Unchecked:
    """Stands for a value when an input cannot be recovered from the paper; says which."""

    why: str


@dataclass(frozen=True)
class NoValue:
    """Stands for a value that does not exist by the correct method; says why."""

    why: str


@dataclass(frozen=True)
class Departure:
    """A named departure from the correct method. `first + second` is both at once."""

    name: str
    description: str
    guess: bool = False  # its values are shown, but it explains nothing
    bypasses_guesses: bool = False  # it does not use the inputs that we had to guess
    parts: tuple["Departure", ...] = ()

    def __add__(self, other: "Departure") -> "Departure":
        return Departure(
            f"{self.name} + {other.name}",
            "",
            self.guess or other.guess,
            self.bypasses_guesses or other.bypasses_guesses,
            (*(self.parts or [self]), other),
        )

    @property
    def notes(self) -> list[str]:
        """One sentence for each departure that is repeated."""
        return [f"Departure “{part.name}”: {part.description}" for part in self.parts or [self]]


@dataclass(frozen=True)
class Assumption:
    """Our reading of the paper. A `guess` supplies an input that the paper does not give."""

    text: str
    applies: Callable[[Number], bool]
    guess: bool = False


Results = TypeVar("Results")
Correct = Callable[[Number, Results], Value | float | Unchecked]
# The code that repeats a departure. It gives None for the numbers that the departure leaves alone.
Repeat = Callable[[Number, Results], Value | float | None]


@dataclass(frozen=True)
class Recomputed:
    """A printed number, our value by the correct method, and ours under each departure."""

    number: Number
    ours: Value | Unchecked | NoValue
    repeated: Mapping[Departure, Value] = field(default_factory=dict)
    assumptions: tuple[Assumption, ...] = ()

    @property
    def guessed(self) -> bool:
        """Whether our value rests on an input that the paper does not give."""
        return any(assumption.guess for assumption in self.assumptions)

    @property
    def candidates(self) -> dict[Departure | None, Value]:
        """The values that rest on no guessed input. None stands for the correct method."""
        values: dict[Departure | None, Value] = {}
        if isinstance(self.ours, Value) and not self.guessed:
            values[None] = self.ours
        usable = (d for d in self.repeated if d.bypasses_guesses or not self.guessed)
        return values | {departure: self.repeated[departure] for departure in usable}


def recompute(
    number: Number,
    results: Results,
    correct: Correct[Results],
    departures: Mapping[Departure, Repeat[Results]],
    assumptions: Sequence[Assumption] = (),
) -> Recomputed:
    """Read one number off our `results`, by the correct method and by each departure."""
    if not number.legible:
        return Recomputed(number, Unchecked("it is illegible."))
    ours: Value | Unchecked | NoValue
    try:
        result = correct(number, results)
        ours = result if isinstance(result, Unchecked) else _finite(result)
    except SsrelError as error:
        ours = NoValue(str(error))
    repeated = {}
    for departure, repeat in departures.items():
        value = repeat(number, results)
        if value is not None and isinstance(finite := _finite(value), Value):
            repeated[departure] = finite
    return Recomputed(number, ours, repeated, tuple(a for a in assumptions if a.applies(number)))


def _finite(result: Value | float) -> Value | NoValue:
    value = result if isinstance(result, Value) else Value(float(result))
    if math.isfinite(value.value) and math.isfinite(value.error):
        return value
    if value.failed:
        return NoValue(f"{value.failed} of {value.replicates} replicates failed.")
    return NoValue("the result is not finite.")
