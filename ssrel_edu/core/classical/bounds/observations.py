"""One sample's share of the log-likelihood, and of the canonical parameter φ.

Imagine the same test, with the same luck, under slightly different parameters: each failure
keeps its cumulative hazard H, and so comes a little earlier or later. φ(θ) is the rate at which
that changes the log-likelihood at θ. In an exponential family it is the natural parameter.

Only the data are read, never a design. Units withdrawn at a failure move with it (Type-II,
progressive, records). Any other censoring time is taken as set beforehand (Type-I, random): it
stays, and failures cross it. They cross a step in the stress likewise.

A unit that is only inspected has no time to move. In such a sample it is the counts that change,
each in proportion to the chance of its row.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from ...lifetimes.distributions import Distribution, Tampered
from ...lifetimes.samples import Sample
from ...models.independent.margins import log_chance_between
from ...numerics import Array
from ...numerics.differences import slopes

NUDGE = 1e-3  # the step in log H by which a failure is moved
MOST_ROWS, BIN_WIDTH = 3000, 0.01  # beyond so many rows, those this close in log H are merged


@dataclass(frozen=True)
class Observations:
    """Arrays have the axes (row, batch), and a distribution's parameters (point, 1, batch)."""

    times: Array  # in logs, unless the family takes negative values
    failures: Array
    leaving: Array

    def merged(self, fitted: Distribution) -> Self:
        """Neighbours merged at their mean, which changes each unit's H by about 1e-5 of itself."""
        bins = np.floor(fitted.log_cumulative(self.times)[0] / BIN_WIDTH)
        late = self.times > np.log(fitted.tau) if isinstance(fitted, Tampered) else 0
        group = np.unique(4 * bins + 2 * late + (self.failures > 0), return_inverse=True)[1]
        weights = np.maximum(self.failures, self.leaving)
        times = np.bincount(group, weights * self.times) / np.bincount(group, weights)
        return type(self)(
            times, np.bincount(group, self.failures), np.bincount(group, self.leaving)
        )

    def log_likelihood(self, member: Distribution) -> Array:
        return self._terms(member, self.times).sum(axis=1)

    def _terms(self, member: Distribution, times: Array) -> Array:
        cumulative = np.exp(member.log_cumulative(times))
        return self.failures * member.log_hazard(times) - self.leaving * cumulative

    def canonical(self, near: Distribution) -> Callable[[Distribution], Array]:
        """This sample's share of φ, given its distribution at a `star` about the maximum."""
        log_cumulative = near.log_cumulative(self.times)
        earlier = near.log_time(log_cumulative - NUDGE)[0]
        rates = slopes(np.moveaxis(log_cumulative, 0, -1))  # of log H in each parameter
        moving = np.where(self.failures[..., None] > 0, rates / NUDGE, 0)
        edges, passing = self._edges(near)
        crossing = passing[..., None] * slopes(
            np.moveaxis(np.exp(near.log_cumulative(edges)), 0, -1)
        )

        def share(member: Distribution) -> Array:
            moved = self._terms(member, earlier) - self._terms(member, self.times)
            return _weighted(moved, moving) + _weighted(member.log_hazard(edges), crossing)

        return share

    def _edges(self, member: Distribution) -> tuple[Array, Array]:
        """The fixed times that failures cross, and the units at risk of crossing each."""
        passing = np.where(self.failures > 0, 0, self.leaving)
        used = passing.reshape(len(passing), -1).any(axis=1)
        edges, passing = self.times[used], passing[used]
        if not isinstance(member, Tampered):
            return edges, passing
        # A failure that crosses tau gains the hazard before it, and loses the hazard after it.
        at_risk = (self.leaving * (self.times > np.log(member.tau))).sum(axis=0)
        tau = np.full(at_risk.shape, np.log(member.tau))
        return (
            np.concatenate([edges, [tau, np.nextafter(tau, np.inf)]]),
            np.concatenate([passing, [at_risk, -at_risk]]),
        )


@dataclass(frozen=True)
class Inspections:
    """A sample in which some failures are known only to lie between `lower` and `times`."""

    lower: Array
    times: Array
    failures: Array
    leaving: Array

    def log_likelihood(self, member: Distribution) -> Array:
        return (self._counts * self._each_unit(member)).sum(axis=1)

    def canonical(self, near: Distribution) -> Callable[[Distribution], Array]:
        change = self._counts[..., None] * slopes(np.moveaxis(self._each_unit(near), 0, -1))
        return lambda member: _weighted(self._each_unit(member), change)

    @property
    def _counts(self) -> Array:
        return np.concatenate([self.failures, self.leaving - self.failures])

    def _each_unit(self, member: Distribution) -> Array:
        """The log-likelihood of a unit that failed in each row, then of one that outlived each."""
        survived = -np.exp(member.log_cumulative(self.times))
        failed = np.where(
            self.lower < self.times,
            log_chance_between(member, self.lower, self.times),
            member.log_hazard(self.times) + survived,
        )
        return np.where(self._counts > 0, np.concatenate([failed, survived], axis=1), 0)


def observations_of(sample: Sample, fitted: Distribution) -> Observations | Inspections:
    lower, times, failures, leaving = (np.moveaxis(part, -1, 0).copy() for part in sample.spans)
    if sample.lower is not None:
        return Inspections(fitted.position(lower), fitted.position(times), failures, leaving)
    data = Observations(fitted.position(times), failures, leaving)
    return data.merged(fitted) if times.ndim == 1 and times.size > MOST_ROWS else data


def _weighted(terms: Array, weights: Array) -> Array:
    """The sum over rows, from (point, row, batch) and (row, batch, parameter)."""
    return np.asarray(np.einsum("mr...,r...p->m...p", terms, weights))
