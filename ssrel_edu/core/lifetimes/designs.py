"""Test designs. Each can simulate a test, and can run itself on a list of real lifetimes."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

from ..checks import instance, positive, random_generator, whole
from ..errors import DataError, SettingError
from ..numerics import Array, Seed
from .columns import check_values
from .distributions import Distribution
from .samples import Sample

MANY_UNITS = 10_000  # beyond this, nothing is simulated for each unit that need not be


class Design(ABC):
    gives_records: ClassVar[bool] = False
    stops_at_a_failure: bool = True  # so the number of failures is not random

    @abstractmethod
    def simulate(
        self, distribution: Distribution, rng: Seed = None, size: int | None = None
    ) -> Sample:
        """One simulated test, or a batch of `size`. One seed moves smoothly with the parameters."""


def _check_distribution(distribution: Distribution) -> None:
    instance(distribution, Distribution, "Give a distribution, such as Weibull(shape=2).at(0.5)")


def exponentials(rng: Seed, size: int | None, count: int) -> Array:
    shape = (count,) if size is None else (whole("size", size), count)
    return random_generator(rng).standard_exponential(shape)


class LifeTest(Design):
    """Units run side by side. Every such design here is a special case of the hybrid one."""

    @abstractmethod
    def rule(self) -> tuple[Array, int, float]:
        """The removals at each planned failure, the fewest failures, and the time limit."""

    @property
    def units(self) -> int:
        removals = self.rule()[0]
        return removals.size + int(removals.sum())

    def simulate(
        self, distribution: Distribution, rng: Seed = None, size: int | None = None
    ) -> Sample:
        _check_distribution(distribution)
        removals, _, limit = self.rule()
        # A draw for each unit lets one seed serve every number of failures.
        draws = self.units if self.units <= MANY_UNITS else removals.size
        spacings = exponentials(rng, size, draws)[..., : removals.size]

        def cumulative_hazards(removed: Array) -> Array:
            # With j units running, H grows by Exp(1) / j until the next failure.
            gone_before = np.cumsum(removed + 1, axis=-1) - (removed + 1)
            return np.cumsum(spacings / (self.units - gone_before), axis=-1)

        in_time = cumulative_hazards(removals) <= distribution.cumulative_hazard(limit)
        return self._observe(distribution.time_at(cumulative_hazards(removals * in_time)))

    def apply(self, values: ArrayLike, rng: Seed = None) -> Sample:
        """What this test would have seen of complete lifetimes; `rng` picks the withdrawn units."""
        removals, _, limit = self.rule()
        times = np.sort(check_values(values))
        if times.size != self.units:
            raise SettingError(
                f"{self!r} accounts for {self.units} units, but there are {times.size} values. "
                "Failures and removals must add up to the sample size."
            )
        generator = random_generator(rng)
        for i in np.flatnonzero(removals):
            if times[i] <= limit:
                withdrawn = generator.choice(times.size - i - 1, removals[i], replace=False)
                times = np.delete(times, i + 1 + withdrawn)
        return self._observe(times[: removals.size])

    def _observe(self, times: Array) -> Sample:
        """Stop the test by its rule, given when the planned failures would come."""
        removals, fewest, limit = self.rule()
        order = np.arange(removals.size)
        in_time = times <= limit
        overtime = in_time.sum(axis=-1, keepdims=True) < fewest
        failures = in_time | (order < fewest)
        leaving = failures + removals * in_time
        running = self.units - leaving.sum(axis=-1, keepdims=True)
        leaving = leaving + running * (overtime & (order == fewest - 1))
        case = np.where(overtime, 1, np.where(running > 0, 2, 3))[..., 0]
        if np.isfinite(limit):  # one more row, for the units still running at the limit
            end = np.where(failures, times, 0).max(axis=-1, keepdims=True)
            end = np.where((running > 0) & ~overtime, limit, end)
            times = np.concatenate([np.where(failures, times, end), end], axis=-1)
            failures = np.concatenate([failures, np.zeros_like(overtime)], axis=-1)
            leaving = np.concatenate([leaving, running * ~overtime], axis=-1)
        ending = (case if case.ndim else int(case)) if isinstance(self, Hybrid) else None
        return Sample.from_design(self, times, failures, leaving, ending)


@dataclass(frozen=True)
class Complete(LifeTest):
    """All n units run until they fail.

    Parameters
    ----------
    n
        The number of units.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> ss.Complete(5).simulate(ss.Exponential().at(1), rng=1)
    Sample(5 failures, 0 censored)
    """

    n: int

    def __post_init__(self) -> None:
        whole("n", self.n)

    def rule(self) -> tuple[Array, int, float]:
        return np.zeros(int(self.n), int), 0, np.inf


@dataclass(frozen=True)
class TypeI(LifeTest):
    """n units run until a set time.

    Parameters
    ----------
    n
        The number of units.
    time
        When the test stops. The units still working are censored then.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> ss.TypeI(n=5, time=10).apply([3, 8, 12, 15, 9])
    Sample(3 failures, 2 censored)
    """

    n: int
    time: float
    stops_at_a_failure = False

    def __post_init__(self) -> None:
        whole("n", self.n)
        positive("time", self.time)

    def rule(self) -> tuple[Array, int, float]:
        return np.zeros(int(self.n), int), 0, self.time


@dataclass(frozen=True)
class TypeII(LifeTest):
    """n units run until r of them have failed.

    Parameters
    ----------
    n
        The number of units.
    r
        The failure at which the test stops.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> ss.TypeII(n=5, r=2).apply([3, 8, 12, 15, 9]).times.tolist()
    [3.0, 8.0]
    """

    n: int
    r: int

    def __post_init__(self) -> None:
        whole("r, the number of failures,", self.r, 1, whole("n", self.n))

    def rule(self) -> tuple[Array, int, float]:
        return np.append(np.zeros(int(self.r) - 1, int), int(self.n - self.r)), 0, np.inf


@dataclass(frozen=True)
class Progressive(LifeTest):
    """Progressive Type-II: `removals[i]` working units are withdrawn at failure i.

    Parameters
    ----------
    removals
        One count for each planned failure. With the failures they add up to the units on test.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> ss.Progressive([2, 0, 1]).simulate(ss.Exponential().at(1), rng=1)
    Sample(3 failures, 3 censored)
    """

    removals: Sequence[int]

    def __post_init__(self) -> None:
        if np.array(self.removals, dtype=object).ndim != 1 or len(self.removals) == 0:
            raise SettingError("removals must be a list with one count for each planned failure.")
        counts = tuple(whole("Each removal", count, 0) for count in self.removals)
        object.__setattr__(self, "removals", counts)

    def rule(self) -> tuple[Array, int, float]:
        return np.array(self.removals), 0, np.inf


@dataclass(frozen=True)
class Hybrid(Progressive):
    """Generalized progressive hybrid censoring: m = len(removals) failures, by `time` if possible.

    The sample's `case` says how it ended. 1: fewer than k had failed by `time`, so it ran on,
    with no more removals, to failure k. 2: it stopped at `time`. 3: failure m came first.

    Parameters
    ----------
    removals
        As in `Progressive`.
    k
        The fewest failures that the test must see.
    time
        When it stops, if it has seen them.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> ss.Hybrid([0, 0, 0, 1], k=2, time=10).apply([3, 8, 12, 15, 9], rng=1)
    Sample(3 failures, 2 censored, case 2)
    """

    k: int
    time: float
    stops_at_a_failure = False

    def __post_init__(self) -> None:
        super().__post_init__()
        whole("k, the fewest failures,", self.k, 1, len(self.removals))
        positive("time", self.time)

    def rule(self) -> tuple[Array, int, float]:
        return np.array(self.removals), int(self.k), self.time


@dataclass(frozen=True)
class Records(Design):
    """Upper records: only values above all earlier ones are kept; the first `count` of them.

    Parameters
    ----------
    count
        How many records to keep; by default all. Simulation needs it.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> ss.Records().apply([3, 8, 5, 15, 9]).times.tolist()
    [3.0, 8.0, 15.0]
    """

    count: int | None = None
    gives_records = True

    def __post_init__(self) -> None:
        if self.count is not None:
            whole("count", self.count)

    def simulate(
        self, distribution: Distribution, rng: Seed = None, size: int | None = None
    ) -> Sample:
        if self.count is None:
            raise SettingError("Say how many records to simulate, such as Records(5).")
        _check_distribution(distribution)
        # By lack of memory, each record adds Exp(1) to the cumulative hazard.
        hazards = np.cumsum(exponentials(rng, size, int(self.count)), axis=-1)
        return self._observe(distribution.time_at(hazards))

    def apply(self, values: ArrayLike, rng: Seed = None) -> Sample:
        """The upper records of values in the order in which they were measured."""
        records = np.unique(np.maximum.accumulate(check_values(values)))
        count = records.size if self.count is None else int(self.count)
        if records.size < count:
            raise DataError(
                f"These values hold {records.size} records, not {count}. Ask for fewer."
            )
        return self._observe(records[:count])

    def _observe(self, times: Array) -> Sample:
        last = np.zeros_like(times)
        last[..., -1] = 1
        return Sample.from_design(Records(times.shape[-1]), times, np.ones_like(times), last)
