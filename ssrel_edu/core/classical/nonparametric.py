"""R with no family: the share of all pairs, or triples, in which the strength holds."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import logit

from ..checks import tail_of
from ..errors import DataError
from ..models.model import Model, check_model
from ..numerics import Array, Number, plain, quiet
from ..results import Interval, Result
from .wald import normal_interval


def nonparametric(model: Model) -> "Nonparametric":
    """The Mann-Whitney estimate, for complete samples. A tie counts half."""
    check_model(model)
    samples = list(model.samples.values())
    if not all(sample.is_complete for sample in samples):
        raise DataError(
            "The nonparametric estimate needs complete samples, and these are censored or "
            "records. Use a parametric estimate."
        )
    sets = [
        _share_and_variance(*((s.times[i], s.failures[i]) for s in samples))
        for i in np.ndindex(model.batch)
    ]
    value, variance = np.array(sets).T.reshape(2, *model.batch)
    smallest = min(np.min(sample.n_failures) for sample in samples)
    return Nonparametric(plain(value), plain(variance), int(smallest))


def _weight_below(values: Array, weights: Array, at: Array) -> Array:
    """The sum of weights · [value < at], ties counting half, in n log n time."""
    order = np.argsort(values)
    running = np.concatenate([[0], np.cumsum(weights[order])])
    below, up_to = (np.searchsorted(values[order], at, side) for side in ("left", "right"))
    return (running[below] + running[up_to]) / 2


def _share_and_variance(*samples: tuple[Array, Array]) -> tuple[float, float]:
    """DeLong's variance: each unit's own share of successes varies as a sample does."""
    (x, n_x), (y, n_y), *upper = samples
    if min(counts.sum() for _, counts in samples) < 2:
        raise DataError("The nonparametric estimate needs at least two values in each sample.")
    above_y, below_z = _weight_below(y, n_y, x) / n_y.sum(), np.ones(x.size)
    shares = []
    for z, n_z in upper:
        below_z = _weight_below(-z, n_z, -x) / n_z.sum()
        shares.append(_weight_below(x, n_x * above_y, z) / n_x.sum())
    shares = [above_y * below_z, _weight_below(-x, n_x * below_z, -y) / n_x.sum(), *shares]
    value = float(n_x @ shares[0] / n_x.sum())
    return value, sum(
        n @ (share - value) ** 2 / (n.sum() - 1) / n.sum()
        for share, (_, n) in zip(shares, samples, strict=True)
    )


@dataclass(frozen=True, repr=False, eq=False)
class Nonparametric(Result):
    value: Number
    _variance: Number
    _smallest_sample: int

    def standard_error(self) -> Number:
        return plain(np.sqrt(self._variance))

    @quiet
    def interval(self, level: float = 0.95) -> Interval:
        """A logit interval. If the samples do not overlap, a bound that holds for any shapes."""
        value = np.asarray(self.value)
        variance = self._variance / (value * (1 - value)) ** 2
        low, high = normal_interval("R", logit(value), variance, level, "logit")
        # The smallest sample gives that many independent trials, and all of them went one way.
        bound = tail_of(level) ** (1 / self._smallest_sample)
        low = np.where(value == 1, bound, np.where(value == 0, 0.0, low))
        high = np.where(value == 1, 1.0, np.where(value == 0, 1 - bound, high))
        return Interval.of((low, high), level, "nonparametric")

    def _summary(self) -> dict[str, Any]:
        return {"R": self.value, "standard_error": self.standard_error()}
