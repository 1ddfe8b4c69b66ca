"""A sample: times, each with the number of failures and the number of units that left there."""

from __future__ import annotations

from functools import cached_property
from typing import ClassVar, NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike

from ..errors import DataError
from ..numerics import Answer, Array, plain, quiet
from .columns import check_bounds, check_counts, check_times, check_total, check_values


class Origin(Protocol):
    """All that a sample needs to know about the design that made it."""

    gives_records: ClassVar[bool]


class Rows(NamedTuple):
    """What the likelihood reads: log L = Σ failures · log h(t) - Σ leaving · H(t)."""

    log_times: Array
    failures: Array
    leaving: Array


class Spans(NamedTuple):
    """Rows of any kind. A row's failures came in (lower, time], or at the time if those agree."""

    lower: Array
    times: Array
    failures: Array
    leaving: Array


class Sample:
    """Lifetimes or strengths, some of which may be censored.

    A sample holds whatever was seen. Each model refuses what it cannot take, such as a negative
    value for a Weibull. For left and interval censoring, see `Sample.between`.

    Parameters
    ----------
    times
        Finite numbers.
    failed
        For each time, true if a unit failed then and false if it was censored. Default: all failed.
    removed
        For each time, how many further units were withdrawn then, still working.
    counts
        How many units each row stands for, up to 10⁹ in all. They are weights, so a million
        cost no more than one. A row of no units is left out.

    Attributes
    ----------
    times, failures, leaving
        One entry for each row, in the order given. `leaving` counts failed and withdrawn units.
        For records it is zero on all rows but the last.
    lower
        None, unless some failures are left- or interval-censored. Then each row's failures came
        after `lower` and by `times`; the two are equal where the time is exact.
    design, case
        The design that made the sample, if known, and how a hybrid test ended (1, 2 or 3).

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> ss.Sample([112, 125, 300], failed=[True, True, False], counts=[1, 2, 997])
    Sample(3 failures, 997 censored)
    """

    design: Origin | None = None
    case: Answer = None
    lower: Array | None = None

    def __init__(
        self,
        times: ArrayLike,
        failed: ArrayLike | None = None,
        removed: ArrayLike | None = None,
        *,
        counts: ArrayLike | None = None,
    ) -> None:
        values = check_values(times)
        units = check_counts("counts", counts, values.size, default=1)
        failures = units * check_counts("failed", failed, values.size, default=1, most=1)
        leaving = check_total(units + check_counts("removed", removed, values.size, default=0))
        self.times, self.failures, self.leaving = (
            column[leaving > 0] for column in (values, failures, leaving)
        )

    @classmethod
    def between(cls, lower: ArrayLike, upper: ArrayLike, counts: ArrayLike | None = None) -> Sample:
        """Values known only to lie above `lower` and at or below `upper`, as from inspections.

        Parameters
        ----------
        lower, upper
            Equal for an exact value. A `lower` of -inf or NaN means left-censored, and an `upper`
            of inf or NaN right-censored.
        counts
            How many units each row stands for.

        Examples
        --------
        >>> import ssrel_edu as ss
        >>> ss.Sample.between([None, 100, 250, 300], [100, 200, 250, None], counts=[2, 5, 1, 4])
        Sample(8 failures (2 left-censored, 5 in intervals), 4 censored)
        """
        low, high = check_bounds(lower, upper)
        failed = high < np.inf
        sample = cls(np.where(failed, high, low), failed, counts=counts)
        low = low[check_counts("counts", counts, low.size, default=1) > 0]
        sample.lower = low if np.any(low < sample.times) else None
        return sample

    @classmethod
    def from_design(
        cls,
        design: Origin,
        times: Array,
        failures: Array,
        leaving: Array,
        case: int | Array | None = None,
        lower: Array | None = None,
    ) -> Sample:
        """A design's outcome. In a batch, rows with zero weights pad the shorter replicates."""
        sample = cls.__new__(cls)
        if times.ndim == 1:
            used = (failures != 0) | (leaving != 0)
            times, failures, leaving = check_values(times[used]), failures[used], leaving[used]
            lower = None if lower is None else lower[used]
        sample.times, sample.failures, sample.leaving = times, 1.0 * failures, 1.0 * leaving
        sample.design, sample.case = design, case
        sample.lower = lower if lower is not None and np.any(lower < times) else None
        return sample

    @cached_property
    def spans(self) -> Spans:
        """The rows in time order, with ties merged. A simulated batch is in order already."""
        lower = self.times if self.lower is None else self.lower
        if self.times.ndim > 1:
            return Spans(lower, self.times, self.failures, self.leaving)
        order = np.argsort(self.times) if self.lower is None else np.lexsort((lower, self.times))
        lower, times = lower[order], self.times[order]
        first = np.flatnonzero(np.r_[True, (times[1:] != times[:-1]) | (lower[1:] != lower[:-1])])
        weights = (np.add.reduceat(part[order], first) for part in (self.failures, self.leaving))
        return Spans(lower[first], times[first], *weights)

    @cached_property
    @quiet
    def rows(self) -> Rows:
        """`spans` in log time, for positive times that are exact or right-censored."""
        if self.lower is not None:
            raise DataError(f"This needs exact or right-censored times, not {self!r}.")
        if self.times.ndim == 1:
            check_times(self.times)
        return Rows(np.log(self.spans.times), self.spans.failures, self.spans.leaving)

    @property
    def n_failures(self) -> Answer:
        """The units known to have failed, whether or not the time is known exactly."""
        return _count(self.failures)

    @property
    def n_censored(self) -> Answer:
        """The right-censored units: those last seen working."""
        return _count(np.maximum(self.leaving - self.failures, 0))

    @property
    def n_left(self) -> Answer:
        """The failures known only to have come by some time."""
        return _count(self.spans.failures * (self.spans.lower == -np.inf))

    @property
    def n_interval(self) -> Answer:
        """The failures known only to have come between two times."""
        lower, times, failures, _ = self.spans
        return _count(failures * (lower > -np.inf) * (lower < times))

    @property
    def is_complete(self) -> bool:
        exact = self.lower is None and not self.is_records
        return exact and bool(np.all(self.leaving == self.failures))

    @property
    def is_records(self) -> bool:
        return self.design is not None and self.design.gives_records

    @property
    def fixed_value(self) -> float | None:
        """The value, if the sample is one exact value given once or repeated: a fixed load."""
        fixed = self.times.ndim == 1 and self.is_complete and self.spans.times.size == 1
        return float(self.times[0]) if fixed else None

    def __repr__(self) -> str:
        if self.times.ndim > 1:
            return f"Sample(a batch of {len(self.times)} from {self.design!r})"
        if self.is_records:
            return f"Sample({self.n_failures} upper records)"
        kinds = {"left-censored": self.n_left, "in intervals": self.n_interval}
        inexact = ", ".join(f"{count} {kind}" for kind, count in kinds.items() if count)
        failures = f"{self.n_failures} failures" + (f" ({inexact})" if inexact else "")
        ending = "" if self.case is None else f", case {self.case}"
        return f"Sample({failures}, {self.n_censored} censored{ending})"


def _count(weights: Array) -> Answer:
    return plain(weights.sum(axis=-1).astype(int))
