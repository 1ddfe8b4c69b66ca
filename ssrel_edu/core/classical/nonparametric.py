"""R with no family: the share of all pairs, or triples, in which the strength holds."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.special import betaincinv

from ..checks import tail_of
from ..errors import DataError, SettingError
from ..lifetimes.derived import Fixed
from ..lifetimes.designs import Complete
from ..lifetimes.distributions import Distribution
from ..lifetimes.samples import Sample
from ..models.base import BaseModel, check_any_model
from ..models.independent import IndependentPair
from ..numerics import Answer, Array, Number, plain, quiet
from ..results import Interval, Result
from .wald import normal_interval


class Values(NamedTuple):
    """A complete sample. A fixed value is one of these too, with a count of one."""

    values: Array
    counts: Array


def nonparametric(model: BaseModel) -> Nonparametric:
    """The Mann-Whitney estimate of R, which is the area under the ROC curve. A tie counts half.

    Parameters
    ----------
    model
        Its samples must be complete; their families are ignored. An `IndependentPair` may hold a
        known distribution or a number. Against a number, censored units are allowed if it is
        known on which side of it each lies, as in a proof test.

    Returns
    -------
    Nonparametric
        It has `value`, `failure_chance`, `standard_error()`, `interval()` and
        `failure_interval()`.

    References
    ----------
    DeLong, DeLong & Clarke-Pearson (1988), Biometrics 44, 837.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> ss.nonparametric(ss.StressStrength(ss.Weibull(), [3, 5, 8, 9], [1, 4])).value
    0.875
    >>> proof_test = ss.Sample([900], failed=[False], counts=[29])
    >>> result = ss.nonparametric(ss.IndependentPair((ss.Weibull(), proof_test), 900))
    >>> round(result.interval(0.9).low, 3)
    0.902
    """
    check_any_model(model)
    samples, known = model.samples, _known(model)
    roles = model.roles if isinstance(model, IndependentPair) else tuple(samples)
    smallest = np.min([sample.leaving.sum(axis=-1) for sample in samples.values()], axis=0)
    counted = len(samples) == 1 and all(isinstance(law, Fixed) for law in known.values())
    if counted and len(roles) == 2:
        samples = {r: _sided(s, *known.values()) for r, s in samples.items()}
    if not all(sample.is_complete for sample in samples.values()):
        raise DataError(
            "The nonparametric estimate needs complete samples, and these are censored or "
            "records. Use a parametric estimate."
        )
    if np.min(smallest) < 2:
        raise DataError("The nonparametric estimate needs at least two values in each sample.")
    found = []
    for i in np.ndindex(model.batch):
        sides = {role: Values(s.times[i], s.failures[i]) for role, s in samples.items()} | {
            role: Values(np.array([law.value]), np.ones(1)) if isinstance(law, Fixed) else law
            for role, law in known.items()
        }
        found.append(_shares_and_variance(*(sides[role] for role in roles)))
    value, failure, variance = map(plain, np.array(found).T.reshape(3, *model.batch))
    tails = not all(isinstance(law, Fixed) for law in known.values())
    return Nonparametric(value, failure, variance, plain(smallest), counted, tails)


def _known(model: BaseModel) -> dict[str, Distribution]:
    if not isinstance(model, IndependentPair):
        return {}
    if not model.samples or max(model.loads, model.parts) > 1:
        raise SettingError(
            "The nonparametric estimate needs a sample, one load and one part. Use mle(), or "
            "reliability() if both distributions are known."
        )
    return model.known


def _sided(sample: Sample, fixed: Distribution) -> Sample:
    """Only the side of a fixed value matters, so a unit censored on one side is as good as seen."""
    value, (lower, times, failures, leaving) = fixed.quantile(0.5), sample.spans
    beyond, inside = leaving - failures, (lower < value) & (value <= times) & (lower < times)
    if sample.is_records or np.any(beyond * (times < value) + failures * inside * (value < times)):
        return sample
    times = np.where(inside, np.nextafter(value, -np.inf), times)
    times = np.concatenate([times, np.nextafter(sample.spans.times, np.inf)], axis=-1)
    counts = np.concatenate([failures, beyond], axis=-1)
    return Sample.from_design(Complete(1), times, counts, counts)


def _below(side: Values | Distribution, at: Array, weights: Number = 1.0, sign: int = 1) -> Array:
    """The mean of weights · [side < at], ties counting half; with a sign of -1, [side > at]."""
    if isinstance(side, Distribution):
        return np.asarray(side.cdf(at) if sign > 0 else side.sf(at))
    values, order = sign * side.values, np.argsort(sign * side.values)
    running = np.r_[0, np.cumsum((weights * side.counts)[order])]
    below, up_to = (np.searchsorted(values[order], sign * at, end) for end in ("left", "right"))
    return np.asarray((running[below] + running[up_to]) / (2 * side.counts.sum()))


def _shares_and_variance(
    x: Values | Distribution, y: Values | Distribution, z: Values | Distribution | None = None
) -> tuple[float, float, float]:
    """R, 1 - R and DeLong's variance: each unit's own share of successes varies as a sample does.

    Against a known distribution 1 - R may be tiny, so it is summed too, and not subtracted.
    """
    shares, above_y, below_z = [], np.ones(()), np.ones(())
    if isinstance(x, Values):
        above_y = _below(y, x.values)
        below_z = below_z if z is None else _below(z, x.values, sign=-1)
        shares.append((above_y * below_z, x.counts))
        missed = _below(y, x.values, sign=-1) + (0 if z is None else above_y * _below(z, x.values))
    elif z is None and isinstance(y, Values):
        missed = _below(x, y.values)
    else:
        raise SettingError(
            "Between two stresses, the nonparametric estimate needs a strength that is a sample "
            "or a number. Use mle()."
        )
    if isinstance(y, Values):
        shares.append((_below(x, y.values, below_z, sign=-1), y.counts))
    if isinstance(z, Values):
        shares.append((_below(x, z.values, above_y), z.counts))
    value = float(np.average(shares[0][0], weights=shares[0][1]))
    failure = float(np.average(missed, weights=shares[0][1]))
    gaps = [(share - value, n) for share, n in shares]
    if failure < value:
        gaps[0] = missed - failure, shares[0][1]
    spreads = [(n @ gap**2, n.sum()) for gap, n in gaps]
    return value, failure, sum(squares / (n * (n - 1)) for squares, n in spreads if n > 1)


@dataclass(frozen=True, repr=False, eq=False)
class Nonparametric(Result):
    value: Answer
    _failure_chance: Answer
    _variance: Answer
    _smallest_sample: Answer
    _binomial: bool  # one sample against fixed values: each unit is a trial
    _against_tails: bool  # against a known distribution

    @property
    def failure_chance(self) -> Answer:
        """1 - R, which keeps its digits where R rounds to 1."""
        return self._failure_chance

    def standard_error(self) -> Answer:
        return plain(np.sqrt(self._variance))

    def interval(self, level: float = 0.95) -> Interval:
        """A logit interval; against a fixed value, or with no overlap, the exact binomial one."""
        return self._interval(np.asarray(self.value), np.asarray(self.failure_chance), level)

    def failure_interval(self, level: float = 0.95) -> Interval:
        """The same interval for 1 - R."""
        return self._interval(np.asarray(self.failure_chance), np.asarray(self.value), level)

    @quiet
    def _interval(self, value: Array, rest: Array, level: float) -> Interval:
        variance = (np.sqrt(self._variance) / (value * rest)) ** 2
        logit_ends = tuple(normal_interval("R", np.log(value / rest), variance, level, "logit"))
        if self._against_tails:
            # Values far from the distribution all agree, but units unlike any of them may exist.
            seen = tail_of(level) ** (1 / self._smallest_sample)
            widest = value * seen, 1 - rest * seen
            logit_ends = np.fmin(logit_ends[0], widest[0]), np.fmax(logit_ends[1], widest[1])
        # With no overlap, the smallest sample gives that many trials, and all went one way.
        won, lost = self._smallest_sample * value, self._smallest_sample * rest
        low = np.where(value == 0, 0, betaincinv(won, lost + 1, tail_of(level)))
        high = np.where(rest == 0, 1, betaincinv(won + 1, lost, 1 - tail_of(level)))
        exact = self._binomial | (value == 0) | (rest == 0)
        return Interval.of(np.where(exact, (low, high), logit_ends), level, "nonparametric")

    def _summary(self) -> dict[str, object]:
        low, high = self.interval()  # with no overlap, it alone shows how little is known
        return {
            "R": self.value,
            "standard_error": self.standard_error(),
            "2.5%": low,
            "97.5%": high,
        }
