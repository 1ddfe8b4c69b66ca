"""Users' data as samples, and the refusals of data that a model cannot take."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ..errors import DataError, Message
from .columns import check_times
from .samples import Sample

Data: TypeAlias = Sample | ArrayLike  # or a scipy.stats.CensoredData, which has no type


def as_sample(data: Data, label: str = "given") -> Sample:
    """Take a Sample, a list, an array, a Series or a `scipy.stats.CensoredData`."""
    if isinstance(data, Sample):
        return data
    with _naming(label):
        if type(data).__name__ == "CensoredData":  # by name, to spare importing scipy.stats
            return _from_scipy(data)
        return Sample(data)


def as_lifetimes(data: Data, label: str = "given") -> Sample:
    """A sample that the papers' models can take: positive times, exact or right-censored."""
    sample = as_sample(data, label)
    if sample.lower is not None:
        kinds = {"left-censored": sample.n_left, "interval-censored": sample.n_interval}
        found = " and ".join(f"{np.max(n)} {kind}" for kind, n in kinds.items() if np.any(n))
        raise DataError(
            Message(
                f"The {label} sample has {found} values, and this model takes only right "
                "censoring. Fit each sample on its own.",
                in_code="An IndependentPair does that.",
            )
        )
    require_positive(sample, label)
    require_scatter(sample, label)
    return sample


def require_positive(sample: Sample, label: str) -> None:
    if sample.times.ndim > 1:
        return
    remedy = "Correct or remove them, or use the normal family, which takes any sign."
    if np.all(sample.times < 0):
        remedy = (
            "If the sign only marks compression, give the magnitudes: with the signs, the "
            "question is reversed. The normal family takes negative values as they are."
        )
    with _naming(label):
        check_times(sample.times, remedy)


def require_scatter(sample: Sample, label: str) -> None:
    tied = sample.times.ndim == 1 and sample.lower is None and sample.spans.times.size == 1
    if tied and sample.n_failures > 1:
        raise DataError(
            Message(
                f"Every value in the {label} sample is {sample.times[0]:g}, which no "
                "continuous distribution explains. Unless it is fixed, record more digits.",
                in_code="If it is fixed, give it as a number in an IndependentPair.",
            )
        )


@contextmanager
def _naming(label: str) -> Iterator[None]:
    try:
        yield
    except DataError as error:
        raise DataError(f"The {label} sample: {error}") from None


def _from_scipy(data: Any) -> Sample:
    # SciPy has no public way to read a CensoredData back.
    exact, left, right, (starts, ends) = data._uncensored, data._left, data._right, data._interval.T
    return Sample.between(
        np.r_[exact, right, np.full(left.size, -np.inf), starts],
        np.r_[exact, np.full(right.size, np.inf), left, ends],
    )
