"""The five verdicts, and the one order in which they are tried."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from ssrel_edu.core.errors import SsrelError
from ssrel_edu.papers.contradictions import Contradiction
from ssrel_edu.papers.printed import Number
from ssrel_edu.papers.tolerance import Value

VERDICTS = ("reproduced", "explained", "inconsistent", "differs", "unchecked")

Repeat = Callable[[Number, Any], Value | float | None]


@dataclass(frozen=True)
class Unchecked:
    """Stands for a value when an input cannot be recovered from the paper; says which."""

    why: str


@dataclass(frozen=True)
class Departure:
    """A named departure from the correct method, and the code that repeats it.

    `repeat(number, work)` returns None for the numbers that the departure does not touch.
    """

    name: str
    description: str
    repeat: Repeat
    parts: tuple["Departure", ...] = ()

    @property
    def notes(self) -> list[str]:
        """One sentence for each departure that is repeated."""
        return [f"Departure “{part.name}”: {part.description}" for part in self.parts or [self]]


def together(*parts: Departure, repeat: Repeat) -> Departure:
    """Several departures at once, for the numbers that need them all."""
    return Departure(" + ".join(part.name for part in parts), "", repeat, parts)


@dataclass(frozen=True)
class Assumption:
    """Our reading of an input that the paper leaves unstated."""

    text: str
    applies: Callable[[Number], bool]


Correct = Callable[[Number, Any], Value | float | Unchecked]


@dataclass(frozen=True)
class Check:
    """A printed number and its verdict. Values are in the unit in which the paper prints."""

    number: Number
    verdict: str
    notes: tuple[str, ...]
    computed: float | None = None  # always by the correct method
    tolerance: float | None = None  # around `repeated` if there is one, else around `computed`
    weak: bool = False
    departure: str | None = None
    repeated: float | None = None
    replicates: int = 0
    failed: int = 0

    @property
    def reason(self) -> str:
        """Why the number has its verdict, with what was assumed and what failed."""
        failures = f"{self.failed} of {self.replicates} replicates failed and are left out."
        return " ".join((*self.notes, failures) if self.failed else self.notes)


WITHIN = "The correct method gives it, within tolerance."
OUTSIDE = "Outside tolerance, and we do not know why."
ILLEGIBLE = "Illegible: the text conversion does not show which cell this number belongs to."
WEAK = "Weak match: the tolerance is too wide to mean much."
NOISY = "The simulation is too noisy to tell: its uncertainty exceeds the value itself."
ASSUMED = "Assumed:"
CLEARED = "The fault seems to lie with another number:"


def judge(
    number: Number,
    work: Any,
    correct: Correct,
    departures: Sequence[Departure] = (),
    contradictions: Sequence[Contradiction] = (),
    assumptions: Sequence[Assumption] = (),
) -> Check:
    """Give the first verdict that applies.

    1. unchecked, if the number is illegible;
    2. inconsistent, if a contradiction blames it, even when it is near our value;
    3. reproduced, then 4. explained; but a doubted number takes the nearest of its matches,
       and a weak match does not clear it; a match that is only noise never counts;
    5. inconsistent, if a contradiction doubts it;
    6. unchecked, if an input cannot be recovered or the only matches are noise;
    7. differs.
    """
    if not number.legible:
        return Check(number, "unchecked", (ILLEGIBLE,))
    try:
        ours = _as_value(correct(number, work))
    except SsrelError as error:
        ours = str(error)
    conflicts = tuple(dict.fromkeys(conflict.message for conflict in contradictions))
    assumed = tuple(f"{ASSUMED} {a.text}" for a in assumptions if a.applies(number))

    def agrees(value: Value) -> bool:
        return value.matches(number) and not (conflicts and value.is_weak(number))

    def verdict(name: str, *notes: str, by: tuple[Departure, Value] | None = None) -> Check:
        basis = by[1] if by else ours if isinstance(ours, Value) else None
        if basis is None:
            return Check(number, name, (*notes, *assumed))
        weak = name in ("reproduced", "explained") and basis.is_weak(number)
        return Check(
            number,
            name,
            (*notes, *([WEAK] if weak else []), *assumed),
            computed=ours.value * number.scale if isinstance(ours, Value) else None,
            tolerance=basis.tolerance(number) * number.scale,
            weak=weak,
            departure=by[0].name if by else None,
            repeated=basis.value * number.scale if by else None,
            replicates=basis.replicates,
            failed=basis.failed,
        )

    if any(number in conflict.blamed for conflict in contradictions):
        return verdict("inconsistent", *conflicts)
    matches: list[tuple[Departure | None, Value]] = []
    noisy: list[Departure | None] = []
    for departure in (None, *departures):
        value = _as_value(departure.repeat(number, work)) if departure else ours
        if not isinstance(value, Value) or not agrees(value):
            continue
        if value.is_noise:
            noisy.append(departure)
        else:
            matches.append((departure, value))
            if not conflicts:
                break
    if matches:
        departure, value = min(matches, key=lambda match: abs(match[1].value - number.value))
        if departure:
            return verdict("explained", *departure.notes, by=(departure, value))
        return verdict("reproduced", WITHIN, *(f"{CLEARED} {text}" for text in conflicts))
    if conflicts:
        return verdict("inconsistent", *conflicts)
    if isinstance(ours, Unchecked):
        return verdict("unchecked", f"An input cannot be recovered: {ours.why}")
    if noisy:
        return verdict("unchecked", NOISY, *(noisy[0].notes if noisy[0] else ()))
    if isinstance(ours, Value):
        return verdict("differs", OUTSIDE)
    return verdict("differs", f"The correct method gives no value: {ours}")


def _as_value(result: Value | float | Unchecked | None) -> Value | Unchecked | str | None:
    """The computed value, or as a string the reason why none exists."""
    if result is None or isinstance(result, Unchecked):
        return result
    value = result if isinstance(result, Value) else Value(float(result))
    if math.isfinite(value.value) and math.isfinite(value.error):
        return value
    if value.failed:
        return f"{value.failed} of {value.replicates} replicates failed."
    return "the result is not finite."
