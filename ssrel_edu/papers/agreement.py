"""Does a column of printed values agree with ours, and would a control have agreed as well?"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from ssrel_edu.papers.printed import Number
from ssrel_edu.papers.tolerance import SHIFTS, Value, Z

Floats = NDArray[np.float64]

# A column may hold a misprint, or scatter more than its stated replicates allow, and still agree.
LEAST_SHARE_WITHIN = 2 / 3
# Our values have a trend if their standard deviation is this many times their standard error.
TREND = 2.0
SHUFFLES = 999
SHUFFLE_LEVEL = 0.05
FEWEST_TO_SHUFFLE = 4  # three values have six orders, so none of them is rare


@dataclass(frozen=True, eq=False)
class Reference:
    """Our values for one column, against which printed values and their controls are tried."""

    values: Floats
    errors: Floats
    tolerances: Floats

    @classmethod
    def of(cls, numbers: Sequence[Number], values: Sequence[Value]) -> "Reference":
        rows = [
            (value.value, value.standard_error(number), value.tolerance(number))
            for number, value in zip(numbers, values, strict=True)
        ]
        return cls(*np.array(rows).T)

    def within(self, printed: Floats) -> NDArray[np.bool_]:
        """Which cells lie within tolerance."""
        return np.abs(printed - self.values) <= self.tolerances * (1 + 1e-9)

    def scores(self, printed: Floats) -> Floats:
        """Each gap in standard errors, cut off at ±Z so that one misprint cannot decide."""
        return np.clip((printed - self.values) / self.errors, -Z, Z)

    def misfit(self, printed: Floats) -> Floats:
        """The sum of the squared scores, along the last axis."""
        return np.asarray(np.square(self.scores(printed)).sum(axis=-1))

    def mostly_within(self, printed: Floats) -> bool:
        """Whether enough of the cells lie within tolerance."""
        return bool(self.within(printed).mean() >= LEAST_SHARE_WITHIN)

    def agrees(self, printed: Floats) -> bool:
        """Most cells are within tolerance, and together they lean to neither side."""
        lean = self.scores(printed).sum() / np.sqrt(printed.size)
        return self.mostly_within(printed) and bool(abs(lean) <= Z)

    def shift_agrees(self, printed: Floats) -> bool:
        """The control for the level: the same column, moved up or down."""
        return any(self.agrees(printed * shift) for shift in SHIFTS)

    @property
    def has_trend(self) -> bool:
        """Whether our values differ from row to row by enough for their order to be tested."""
        if self.values.size < FEWEST_TO_SHUFFLE:
            return False
        return bool(self.values.var(ddof=1) > TREND**2 * np.mean(self.errors**2))

    def shuffle_p_value(self, printed: Floats) -> float:
        """The control for the trend: the share of orders that fit as well as the printed one."""
        as_good = self.misfit(shuffled(printed)) <= self.misfit(printed) * (1 + 1e-9)
        return float((1 + as_good.sum()) / (1 + SHUFFLES))


def shuffled(printed: Floats) -> Floats:
    """The column in `SHUFFLES` random orders, one to a row. They are the same in every check."""
    return printed[_orders(printed.size)]


@cache
def _orders(size: int) -> NDArray[np.intp]:
    return np.random.default_rng(size).random((SHUFFLES, size)).argsort(axis=1)
