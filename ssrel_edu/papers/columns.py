"""The verdict on a column: one statistic of one estimator, down the settings of one table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ssrel_edu.papers.agreement import SHUFFLE_LEVEL, Floats, Reference, shuffled
from ssrel_edu.papers.departures import Departure, Recomputed
from ssrel_edu.papers.printed import Number
from ssrel_edu.papers.tolerance import SHIFTS, Z

COLUMN_VERDICTS = ("reproduced", "explained", "inconsistent", "differs", "no evidence", "unchecked")
MATCHES = ("reproduced", "explained")

LEVEL_AND_TREND = "The column agrees in level and trend; shifted or shuffled, it does not."
LEVEL_ONLY = "The column agrees in level; shifted, it does not. It has no trend to test."
DISAGREES = "As a whole the column does not agree with ours."
LEANS = "Most cells are within tolerance, but together they lean to one side of ours."
SHIFT_AGREES = "The column agrees, but so does the same column shifted by 15%."
SHUFFLE_AGREES = "The column agrees, but no better than the same column shuffled."
NO_TREND = "The column agrees in level, for which we chose the departure, and has no trend to test."
ONLY_A_GUESS = "The column agrees, but the departure fails the controls elsewhere."
NOTHING_TO_COMPARE = "It rests on an input that is not given or not legible."
CONTRADICTED = "Most of the column contradicts the paper's other numbers or a bound."


@dataclass(frozen=True)
class Column:
    """A column's verdict and its controls. The counts are around the best-fitting values."""

    first: Number  # its top cell, which names it
    verdict: str
    reason: str
    departure: Departure | None = None  # a guess, unless the verdict is "explained"
    compared: int = 0
    within: int = 0  # cells within tolerance
    within_shifted: int = 0  # the more, of the shifts up and down
    within_shuffled: float = 0.0  # the mean over the shuffles
    shuffle_p_value: float | None = None  # None if there is no trend
    # Whether a copy would be reproduced or explained: shifted up, shifted down, and shuffled once.
    control_passes: tuple[bool, ...] = (False, False, False)

    @property
    def explanation(self) -> str:
        """The reason for the verdict, with the departure that fits best."""
        if not self.departure:
            return self.reason
        role = "With" if self.verdict == "explained" else "As a guess only, with"
        return f"{role} “{self.departure.name}”: {self.reason[0].lower()}{self.reason[1:]}"


class _Outcome(NamedTuple):
    verdict: str
    reason: str
    departure: Departure | None = None


def column_key(number: Number) -> tuple[str, ...]:
    """What the numbers of one column have in common."""
    return number.table, number.target, number.estimator, number.statistic


def judge_column(first: Number, cells: Sequence[Recomputed], doubted: bool = False) -> Column:
    """Try a column against the correct method and each departure, and then its controls."""
    cells = [cell for cell in cells if cell.candidates]
    numbers = [cell.number for cell in cells]
    candidates = [cell.candidates for cell in cells]
    references = {
        method: Reference.of(numbers, [values[method] for values in candidates])
        for method in (candidates[0] if candidates else ())
        if all(method in values for values in candidates)
    }
    if not references:
        return Column(first, "unchecked", NOTHING_TO_COMPARE)
    printed = np.array([number.value for number in numbers])
    outcome = _outcome(printed, references, doubted)
    orders = shuffled(printed)
    *shifts, shuffle = (
        _outcome(control, references, doubted)
        for control in (*(printed * shift for shift in SHIFTS), orders[0])
    )
    # Without a trend a shuffle changes nothing, and the column claims none.
    controls = (*(shift.verdict in MATCHES for shift in shifts), shuffle.reason == LEVEL_AND_TREND)
    if outcome.departure not in references:
        return Column(first, *outcome, control_passes=controls)
    best = references[outcome.departure]
    return Column(
        first,
        *outcome,
        compared=len(cells),
        within=int(best.within(printed).sum()),
        within_shifted=max(int(best.within(printed * shift).sum()) for shift in SHIFTS),
        within_shuffled=float(best.within(orders).sum(axis=1).mean()),
        shuffle_p_value=best.shuffle_p_value(printed) if best.has_trend else None,
        control_passes=controls,
    )


def _outcome(
    printed: Floats, references: Mapping[Departure | None, Reference], doubted: bool
) -> _Outcome:
    def cost(method: Departure | None) -> float:
        # A departure must beat the correct method by as much as one cell at its tolerance adds,
        # unless the paper's own numbers show that something here is amiss.
        return float(references[method].misfit(printed)) + (Z**2 if method and not doubted else 0)

    agreeing = [method for method, reference in references.items() if reference.agrees(printed)]
    without_match = "differs" if None in references else "unchecked"
    if not agreeing and None in references:
        return _Outcome("differs", LEANS if references[None].mostly_within(printed) else DISAGREES)
    if not agreeing:
        return _Outcome("unchecked", NOTHING_TO_COMPARE)
    best = min(agreeing, key=cost)
    if objection := _objection(printed, references, best):
        return _Outcome("no evidence" if None in agreeing else without_match, objection, best)
    reason = LEVEL_AND_TREND if references[best].has_trend else LEVEL_ONLY
    return _Outcome("explained" if best else "reproduced", reason, best)


def _objection(
    printed: Floats, references: Mapping[Departure | None, Reference], departure: Departure | None
) -> str | None:
    """Why this agreement is no evidence, if it is not."""
    reference = references[departure]
    # A departure is the best of several tries, so its control gets as many.
    rivals = references.values() if departure else [reference]
    if any(rival.shift_agrees(printed) for rival in rivals):
        return SHIFT_AGREES
    if not reference.has_trend:
        return NO_TREND if departure else None
    if reference.shuffle_p_value(printed) > SHUFFLE_LEVEL:
        return SHUFFLE_AGREES
    return ONLY_A_GUESS if departure and departure.guess else None
