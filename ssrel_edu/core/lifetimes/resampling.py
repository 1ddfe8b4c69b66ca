"""Designs read off a sample, so that the bootstrap can repeat a test whose plan is not known."""

from dataclasses import dataclass

import numpy as np
from scipy.special import expit

from ..checks import random_generator, whole
from ..numerics import Array, Seed, quiet
from .designs import MANY_UNITS, Complete, Design, Progressive, exponentials
from .distributions import Distribution
from .empirical import Sets, product_limit, turnbull
from .samples import Sample

FEW_FAILURES = 2000  # a counted sample's exact failures are simulated one by one up to this many


def design_of(sample: Sample) -> Design:
    """The design that made a sample; for raw data, the simplest one that could have."""
    if isinstance(sample.design, Design):
        return sample.design
    _, _, failures, leaving = sample.spans
    progressive = bool(failures.all())
    few = progressive and sample.n_failures <= MANY_UNITS
    if sample.lower is not None or (_is_counted(sample) and not few):
        return CensoredAsSeen(sample)
    if sample.is_complete:
        return Complete(sample.n_failures)
    if not progressive:
        return RandomCensoring(sample)
    removals = np.zeros(sample.n_failures, int)
    removals[np.cumsum(failures).astype(int) - 1] = leaving - failures
    return Progressive(removals.tolist())


def simulated_rows(sample: Sample) -> int:
    """About how many numbers it takes to simulate the sample once."""
    if not _is_counted(sample):
        return int(sample.n_failures + sample.n_censored)
    return int(min(sample.n_failures, MANY_UNITS) + 3 * sample.spans.times.size)


def _is_counted(sample: Sample) -> bool:
    return bool(sample.leaving.sum() > max(MANY_UNITS, 4 * sample.spans.times.size))


@dataclass(frozen=True)
class RandomCensoring(Design):
    """Each unit has its own time limit, drawn from the censoring seen in a sample."""

    seen: Sample
    stops_at_a_failure = False

    def simulate(
        self, distribution: Distribution, rng: Seed = None, size: int | None = None
    ) -> Sample:
        _, seen, failures, leaving = self.seen.spans
        generator = random_generator(rng)
        lifetimes = distribution.time_at(exponentials(generator, size, int(leaving.sum())))
        # A unit that fails at a time is not at risk of being censored at that time.
        censored = leaving - failures
        uncensored = product_limit(censored, censored + np.append(failures[1:], 0))
        drawn = np.searchsorted(1 - uncensored, generator.random(lifetimes.shape), side="right")
        limits = np.append(seen, np.inf)[drawn]
        times = np.minimum(lifetimes, limits)
        order = np.argsort(times, axis=-1)
        failed = np.take_along_axis(lifetimes <= limits, order, axis=-1)
        return Sample.from_design(self, np.sort(times, axis=-1), failed, np.ones_like(times))


class CensoredAsSeen(Design):
    """Censoring of any kind, repeated with one multinomial draw, so counts cost nothing.

    A value inside one of the sample's censored sets is reported as that set, with the chance
    that makes the set as common as it was. Any other value is exact or, if the sample has no
    exact value, is placed between the two nearest inspections. For right censoring this is
    `RandomCensoring`, and for inspections at common times it repeats their schedule.
    """

    def __init__(self, seen: Sample) -> None:
        self.seen, sets = seen, Sets.of(seen.spans)
        self.stops_at_a_failure = seen.lower is None and bool(seen.spans.failures.all())
        self._units, censored = int(sets.units.sum()), sets.lower < sets.upper
        self._exact = int(sets.units[~censored].sum())
        reported = (sets.units / self._units / turnbull(sets).chances)[censored]
        lower, upper = sets.lower[censored], sets.upper[censored]
        self._edges = np.unique(np.r_[-np.inf, lower, upper, np.inf])
        self._ends = [np.searchsorted(self._edges, end) for end in (lower, upper)]
        opens, closes = (np.bincount(i, reported, self._edges.size) for i in self._ends)
        covered = np.cumsum(opens - closes)[:-1]
        most = max(1.0, covered.max())  # above one by rounding only
        self._reported, self._rest = reported / most, np.clip(1 - covered / most, 0, 1)

    @quiet
    def simulate(
        self, distribution: Distribution, rng: Seed = None, size: int | None = None
    ) -> Sample:
        generator, batch = random_generator(rng), () if size is None else (whole("size", size),)
        cdf, (first, last) = distribution.cdf(self._edges), self._ends
        in_sets, rest = self._reported * (cdf[last] - cdf[first]), self._rest * np.diff(cdf)
        chances = np.r_[in_sets, rest]
        counts = generator.multinomial(self._units, chances / chances.sum(), batch)
        if not self._exact:
            first, last = np.r_[first, : rest.size], np.r_[last, 1 : rest.size + 1]
        lower, upper = self._edges[first], self._edges[last]
        times, leaving = np.where(upper < np.inf, upper, lower), counts[..., : first.size]
        columns = np.broadcast_arrays(lower, times, leaving * (upper < np.inf), leaving)
        if self._exact:
            shares, exact = _uniform_values(counts[..., first.size :].sum(axis=-1), generator)
            below = np.interp(shares * rest.sum(), np.r_[0, np.cumsum(rest)], cdf)
            values = distribution.quantile(np.clip(below, 1e-300, 1 - 1e-16))
            added = (values, values, exact, exact)
            columns = tuple(np.concatenate(both, -1) for both in zip(added, columns, strict=True))
        order = np.argsort(columns[1], axis=-1, kind="stable")
        lower, times, failures, leaving = (np.take_along_axis(c, order, -1) for c in columns)
        return Sample.from_design(self, times, failures, leaving, lower=lower)

    def __repr__(self) -> str:
        return f"CensoredAsSeen({self.seen!r})"


def _uniform_values(count: Array, generator: np.random.Generator) -> tuple[Array, Array]:
    """`count` uniform values as positions and weights. Many are merged into narrow cells."""
    most = max(int(count.max()), 1)
    if most <= FEW_FAILURES:
        return generator.random((*count.shape, most)), np.arange(most) < count[..., None]
    # Cells of this width in the log odds move an estimate by a twentieth of its standard error.
    reach = np.log(most) + 3
    edges = np.r_[0, expit(np.arange(-reach, reach, most**-0.25)), 1]
    widths = np.diff(edges)
    weights = generator.multinomial(count, widths)
    # Each cell's values stand at one point, which varies as their mean would.
    jitter = (generator.random(weights.shape) - 0.5) / np.sqrt(np.maximum(weights, 1))
    return edges[:-1] + widths * (0.5 + jitter), weights
