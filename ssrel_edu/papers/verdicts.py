"""The five verdicts on a single number, and the one order in which they are tried."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from ssrel_edu.papers.columns import MATCHES, Column
from ssrel_edu.papers.departures import Departure, NoValue, Recomputed, Unchecked
from ssrel_edu.papers.printed import Number
from ssrel_edu.papers.tolerance import Value

VERDICTS = ("reproduced", "explained", "inconsistent", "differs", "unchecked")

WITHIN = "The correct method gives it, within tolerance."
OUTSIDE = "Outside tolerance, and we do not know why."
ILLEGIBLE = "Illegible: the text conversion does not show which cell this number belongs to."
GUESSED = "It rests on an input that the paper does not give, so neither match nor miss counts."
NO_EVIDENCE = "Within tolerance, but that is no evidence: its column does not bear the match out."
NOISY = "The simulation is too noisy to tell: its uncertainty exceeds the value itself."
WEAK = "Weak match, and no evidence by itself: this number moved by 15% would match too."
PROVISIONAL = "Provisional: one setting has no column to test. The check of its table decides."
ASSUMED = "Assumed:"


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
    guess: str | None = None  # a departure that gives the number, without enough evidence for it
    guess_value: float | None = None
    finding: str | None = None  # shared by the numbers of one contradiction
    column: Column | None = None

    @property
    def reason(self) -> str:
        """Why the number has its verdict, with what was assumed and what failed."""
        failures = f"{self.failed} of {self.replicates} replicates failed and are left out."
        return " ".join((*self.notes, failures) if self.failed else self.notes)


def columns_of(checks: Iterable[Check]) -> list[Column]:
    """The columns in which these numbers were judged, in printed order."""
    return list(dict.fromkeys(check.column for check in checks if check.column))


def judge(cell: Recomputed, column: Column | None = None, doubted: bool = False) -> Check:
    """Compare a number with our values. `findings` then weighs the paper's contradictions.

    In a `column`, only the method that gives the whole column can give the number. Otherwise a
    `doubted` number needs a match that is not weak.
    """
    number = cell.number
    if not number.legible:
        return Check(number, "unchecked", (ILLEGIBLE,), column=column)
    matches = {m: value for m, value in cell.candidates.items() if value.matches(number)}
    if column:
        passed = [column.departure] if column.verdict in MATCHES else []
        sound = {m: value for m, value in matches.items() if m in passed}
    else:
        sound = {
            m: value
            for m, value in matches.items()
            if not (value.is_noise or (m and m.guess) or (doubted and value.is_weak(number)))
        }
    check = _match(cell, sound, column, doubted) if sound else _no_match(cell, column)
    assumed = (f"{ASSUMED} {assumption.text}" for assumption in cell.assumptions)
    return replace(check, notes=(*check.notes, *assumed), column=column)


def _match(
    cell: Recomputed, matches: dict[Departure | None, Value], column: Column | None, doubted: bool
) -> Check:
    number = cell.number
    gaps = {method: abs(value.value - number.value) for method, value in matches.items()}
    # Among simulated values the nearest is so by luck. Among exact ones it is the likeliest,
    # but a departure cannot improve on every printed digit.
    in_order = (number.simulated and not doubted) or gaps.get(None, 1e300) <= number.rounding
    method = next(iter(matches)) if in_order else min(gaps, key=gaps.__getitem__)
    weak = not column and matches[method].is_weak(number)
    notes = [*method.notes] if method else [WITHIN]
    if column:
        notes.append(column.reason)
    else:
        notes += [WEAK] * weak + [PROVISIONAL] * number.simulated
    check = _check(cell, "explained" if method else "reproduced", notes, matches[method])
    if method:
        check = replace(check, departure=method.name, repeated=matches[method].value * number.scale)
    return replace(check, weak=weak)


def _no_match(cell: Recomputed, column: Column | None) -> Check:
    number, ours = cell.number, cell.ours
    if isinstance(ours, Unchecked):
        verdict, notes = "unchecked", [f"An input cannot be recovered: {ours.why}"]
    elif cell.guessed:
        verdict, notes = "unchecked", [GUESSED]
    elif isinstance(ours, NoValue):
        verdict, notes = "differs", [f"The correct method gives no value: {ours.why}"]
    elif not ours.matches(number):
        verdict, notes = "differs", [OUTSIDE]
    else:
        verdict, notes = "unchecked", [NO_EVIDENCE if column else NOISY if ours.is_noise else WEAK]
    check = _check(cell, verdict, notes, ours if isinstance(ours, Value) else None)
    for departure, value in cell.repeated.items():
        offered = departure == column.departure if column else departure.guess or cell.guessed
        if offered and value.matches(number) and not value.is_noise:
            notes += [f"As a guess only, “{departure.name}” gives it.", *departure.notes]
            guess = value.value * number.scale
            return replace(check, notes=tuple(notes), guess=departure.name, guess_value=guess)
    return check


def _check(cell: Recomputed, verdict: str, notes: list[str], basis: Value | None) -> Check:
    number = cell.number
    if basis is None:
        return Check(number, verdict, tuple(notes))
    return Check(
        number,
        verdict,
        tuple(notes),
        computed=cell.ours.value * number.scale if isinstance(cell.ours, Value) else None,
        tolerance=basis.tolerance(number) * number.scale,
        replicates=basis.replicates,
        failed=basis.failed,
    )
