"""A sample: times, each with the number of failures and the number of units that left there."""

from __future__ import annotations

from functools import cached_property
from typing import Any, ClassVar, NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike

from ..errors import DataError
from ..numerics import Array, Number, plain, quiet


class Origin(Protocol):
    """All that a sample needs to know about the design that made it."""

    gives_records: ClassVar[bool]


class Rows(NamedTuple):
    """What the likelihood reads: log L = Σ failures · log h(t) - Σ leaving · H(t)."""

    log_times: Array
    failures: Array
    leaving: Array


class Sample:
    """Lifetimes or strengths, some of which may be right-censored.

    Parameters
    ----------
    times
        Positive numbers.
    failed
        For each time, true if a unit failed then and false if it was censored. Default: all failed.
    removed
        For each time, how many further units were withdrawn then, still working.

    Attributes
    ----------
    times, failures, leaving
        One entry for each row, in the order given. `leaving` counts failed and withdrawn units.
        For records it is zero on all rows but the last.
    design, case
        The design that made the sample, if known, and how a hybrid test ended (1, 2 or 3).
    """

    design: Origin | None = None
    case: Number = None

    def __init__(
        self, times: ArrayLike, failed: ArrayLike | None = None, removed: ArrayLike | None = None
    ) -> None:
        self.times = check_times(times)
        size = self.times.size
        self.failures = np.ones(size) if failed is None else _counts("failed", failed, size, 1)
        self.leaving = 1 + (
            np.zeros(size) if removed is None else _counts("removed", removed, size)
        )

    @classmethod
    def from_design(
        cls, design: Origin, times: Array, failures: Array, leaving: Array, case: Number = None
    ) -> Sample:
        """A design's outcome. In a batch, rows with zero weights pad the shorter replicates."""
        sample = cls.__new__(cls)
        if times.ndim == 1:
            used = (failures != 0) | (leaving != 0)
            times, failures, leaving = check_times(times[used]), failures[used], leaving[used]
        sample.times, sample.failures, sample.leaving = times, 1.0 * failures, 1.0 * leaving
        sample.design, sample.case = design, case
        return sample

    @cached_property
    @quiet
    def rows(self) -> Rows:
        """The rows in time order, with ties merged. A simulated batch is in order already."""
        if self.times.ndim > 1:
            return Rows(np.log(self.times), self.failures, self.leaving)
        times, row = np.unique(self.times, return_inverse=True)
        return Rows(np.log(times), np.bincount(row, self.failures), np.bincount(row, self.leaving))

    @property
    def n_failures(self) -> Number:
        return plain(self.failures.sum(axis=-1).astype(int))

    @property
    def n_censored(self) -> Number:
        return plain(np.maximum(self.leaving - self.failures, 0).sum(axis=-1).astype(int))

    @property
    def is_complete(self) -> bool:
        return not self.is_records and bool(np.all(self.leaving == self.failures))

    @property
    def is_records(self) -> bool:
        return self.design is not None and self.design.gives_records

    def __repr__(self) -> str:
        if self.times.ndim > 1:
            return f"Sample(a batch of {len(self.times)} from {self.design!r})"
        if self.is_records:
            return f"Sample({self.n_failures} upper records)"
        ending = "" if self.case is None else f", case {self.case}"
        return f"Sample({self.n_failures} failures, {self.n_censored} censored{ending})"


def as_sample(data: Any, label: str = "sample") -> Sample:
    """Take a Sample, a list, an array, a Series or a `scipy.stats.CensoredData`, and check it."""
    try:
        sample = data if isinstance(data, Sample) else _convert(data)
    except DataError as error:
        raise DataError(f"The {label} sample: {error}") from None
    if sample.times.ndim > 1:
        return sample
    if sample.n_failures == 0:
        raise DataError(
            f"The {label} sample has no failure: every unit is censored. "
            "Run the test for longer, or check which value marks a failure."
        )
    if sample.n_failures > 1 and sample.rows.log_times.size == 1:
        raise DataError(
            f"Every value in the {label} sample is {sample.times[0]:g}, which no continuous "
            "distribution explains. Record the values with more digits."
        )
    return sample


def check_times(values: Any) -> Array:
    times = _numbers("the times", values)
    if times.size == 0:
        raise DataError("there are no values. Give at least one time.")
    bad = np.flatnonzero(~(np.isfinite(times) & (times > 0)))
    if bad.size:
        raise DataError(
            f"value {bad[0] + 1} is {times[bad[0]]:g}, but times must be finite and above zero "
            f"({bad.size} of {times.size} are not). Correct or remove them."
        )
    return times


def _convert(data: Any) -> Sample:
    if type(data).__name__ != "CensoredData":  # by name, to spare importing scipy.stats
        return Sample(data)
    # SciPy has no public way to read a CensoredData back.
    exact, right = data._uncensored, data._right
    if len(data) != exact.size + right.size:
        raise DataError(
            "only right censoring is supported; remove left- or interval-censored data."
        )
    return Sample(np.r_[exact, right], failed=np.arange(len(data)) < exact.size)


def _numbers(name: str, values: Any) -> Array:
    try:
        if np.asarray(values).dtype.kind in "cmM":
            raise TypeError
        array: Array = np.ma.filled(np.ma.array(values, dtype=float, copy=True), np.nan)
    except (TypeError, ValueError, OverflowError):
        raise DataError(f"{name} must be plain numbers, in a list or an array.") from None
    if array.ndim != 1:
        raise DataError(f"{name} must be one list of numbers, not an array of shape {array.shape}.")
    return array


def _counts(name: str, values: Any, size: int, most: float = np.inf) -> Array:
    counts = _numbers(f"`{name}`", values)
    if counts.size != size:
        raise DataError(f"`{name}` has {counts.size} entries for {size} times. Give one for each.")
    if not np.all(
        np.isfinite(counts) & (counts >= 0) & (counts <= most) & (counts == counts.round())
    ):
        allowed = "0 or 1 (or False or True)" if most == 1 else "a whole number, zero or more"
        raise DataError(f"each entry of `{name}` must be {allowed}.")
    return counts


def product_limit(events: Array, leaving: Array) -> Array:
    """The Kaplan-Meier survival just after each of the rows, which are in time order."""
    at_risk = np.cumsum(leaving[..., ::-1], axis=-1)[..., ::-1]
    return np.cumprod(1 - events / np.maximum(at_risk, 1), axis=-1)
