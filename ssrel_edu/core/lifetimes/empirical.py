"""The distribution of a sample with no family: Kaplan and Meier's estimate, and Turnbull's."""

from typing import NamedTuple

import numpy as np

from ..numerics import Array, quiet
from .samples import Spans


def product_limit(events: Array, leaving: Array) -> Array:
    """The Kaplan-Meier survival just after each of the rows, which are in time order."""
    at_risk = np.cumsum(leaving[..., ::-1], axis=-1)[..., ::-1]
    return np.cumprod(1 - events / np.maximum(at_risk, 1), axis=-1)


class Sets(NamedTuple):
    """`units` values lie in (lower, upper], or at `upper` if the two agree."""

    lower: Array
    upper: Array
    units: Array

    @classmethod
    def of(cls, spans: Spans) -> "Sets":
        lower, times, failures, leaving = spans
        count = np.r_[failures, leaving - failures]
        ends = np.r_[lower, times], np.r_[times, np.full(times.size, np.inf)]
        return cls(*(column[count > 0] for column in (*ends, count)))


class Turnbull(NamedTuple):
    """The distribution function just before and at each finite end, and each set's chance."""

    times: Array
    before: Array
    after: Array
    chances: Array


def turnbull(sets: Sets) -> Turnbull:
    """The distribution under which the sets are most likely (Turnbull 1976, JRSS B 38, 290)."""
    ends = np.unique(np.r_[sets.lower, sets.upper])
    # Number the ends 0, 2, 4, ... and the gaps between them 1, 3, 5, ...
    starts = 2 * np.searchsorted(ends, sets.lower) + (sets.lower < sets.upper)
    stops = 2 * np.searchsorted(ends, sets.upper)
    # All the mass lies where a start is followed at once by a stop. Name each place by its stop.
    places = np.unique(stops)
    places = places[np.diff(np.searchsorted(np.sort(starts), places, "right"), prepend=0) > 0]
    first, last = np.searchsorted(places, starts), np.searchsorted(places, stops, "right")
    cdf = _most_likely(first, last, sets.units / sets.units.sum(), places.size)
    finite = np.flatnonzero(np.isfinite(ends))
    after = cdf[np.searchsorted(places, 2 * finite, "right")]
    exact = np.isin(ends[finite], sets.upper[sets.lower == sets.upper])
    before = np.where(exact, cdf[np.searchsorted(places, 2 * finite)], after)
    return Turnbull(ends[finite], before, after, cdf[last] - cdf[first])


@quiet
def _most_likely(first: Array, last: Array, shares: Array, places: int) -> Array:
    """Maximise Σ shares · log(F[last] - F[first]) over distribution functions F.

    Turnbull's self-consistency step alone can take millions of rounds. It alternates here with a
    Newton step kept monotone (Wellner and Zhan 1997, JASA 92, 945), and tens suffice.
    """
    from scipy.optimize import isotonic_regression  # slow to import

    def at_ends(terms: Array, sign: int) -> Array:
        return np.bincount(last, terms, places + 1) + sign * np.bincount(first, terms, places + 1)

    def height(cdf: Array) -> float:
        return float(shares @ np.log(cdf[last] - cdf[first]))

    cdf = np.linspace(0, 1, places + 1)
    for _ in range(2000):
        growth = -np.cumsum(at_ends(shares / (cdf[last] - cdf[first]), -1))[:-1]
        if growth.max() < 1 + 1e-8:  # no place would gain from more mass
            break
        cdf = np.r_[0, np.cumsum(np.diff(cdf) * np.maximum(growth, 0))]
        cdf /= cdf[-1]
        chances = cdf[last] - cdf[first]
        slope, curvature = at_ends(shares / chances, -1), at_ends(shares / chances**2, 1)
        aim = isotonic_regression((cdf + slope / curvature)[1:-1], weights=curvature[1:-1]).x
        step = np.r_[0, np.clip(aim, 0, 1), 1] - cdf
        tries = (cdf + size * step for size in (1, 1 / 2, 1 / 4, 1 / 16))
        here = height(cdf)
        cdf = next((tried for tried in tries if height(tried) > here), cdf)
    return cdf
