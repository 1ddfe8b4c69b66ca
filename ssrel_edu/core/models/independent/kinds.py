"""The two kinds of margin: a family of lifetimes, and a normal or lognormal."""

from dataclasses import replace

import numpy as np
from scipy.special import log_ndtr

from ...lifetimes.families import Family
from ...lifetimes.normal import LOG_ROOT_TWO_PI, Gaussian
from ...lifetimes.samples import Rows, Sample
from ...numerics import Array
from ..common_shape import shape_search
from ..likelihood import Slice
from ..model import Search
from .margins import AnyFamily, Curve, Margin, in_use, total


def margin_of(role: str, family: AnyFamily, sample: Sample) -> Margin:
    if isinstance(family, Gaussian):
        return GaussianMargin(role, family, sample)
    return LifetimeMargin(role, family, sample)


class LifetimeMargin(Margin):
    """The level is log θ G(t) at the typical failure."""

    family: Family

    def search(self) -> Search:
        start = -self.times.max(axis=-1) if self.family.shape_is_rate else np.zeros(self.batch)
        return shape_search(self.family, start)

    def location(self, level: Array, log_shape: Array) -> Array:
        return level - self.family.base(self.typical[..., None, None], log_shape)[0]

    def level(self, location: Array, log_shape: Array) -> Array:
        return location - self.location(np.zeros(()), log_shape)

    @property
    def dear_rows(self) -> int:
        censored = in_use(self.leaving - self.failures).sum() if self.family.exponentiated else 0
        return super().dear_rows + int(censored)

    def best_level(self, log_shape: Array) -> Array:
        if self.inexact.any():
            return super().best_level(log_shape)
        return self.level(self._slice(log_shape).peak[..., None], log_shape[..., None])[..., 0]

    def _exact_or_right(self, log_shape: Array) -> Curve:
        part, zero = (
            self._slice(log_shape).widened(),
            self.location(np.zeros(()), log_shape[..., None]),
        )
        return lambda level: part(level + zero)

    def _slice(self, log_shape: Array) -> Slice:
        columns = (self.times, self.exact, self.leaving - self.inexact)
        rows = Rows(*(column[..., None, :] for column in columns))
        part = Slice.of(self.family, rows, log_shape)
        exposed = (rows.failures if self.family.exponentiated else rows.leaving).any(axis=-1)
        return replace(part, log_exposure=np.where(exposed, part.log_exposure, -np.inf))


class GaussianMargin(Margin):
    """The level is the normal score of the typical failure."""

    family: Gaussian

    def search(self) -> Search:
        ends = np.concatenate(
            [self.times, np.where(self.lower > -np.inf, self.lower, self.times)], -1
        )
        scales = [ends.std(axis=-1), np.abs(self.typical)]
        start = np.log(np.select([np.ptp(ends, axis=-1) > 0, scales[1] > 0], scales, 1.0))
        return Search(start, start - 25, start + 18)

    def location(self, level: Array, log_shape: Array) -> Array:
        return self.typical[..., None, None] - np.exp(log_shape) * level

    def level(self, location: Array, log_shape: Array) -> Array:
        return (self.typical[..., None, None] - location) / np.exp(log_shape)

    @property
    def dear_rows(self) -> int:
        return super().dear_rows + int(in_use(self.leaving - self.failures).sum())

    def _exact_or_right(self, log_shape: Array) -> Curve:
        # The exact values enter through their count, mean and sum of squares.
        gaps, count = self.times - self.typical[..., None], self.exact.sum(axis=-1)
        mean = total(self.exact, gaps) / np.maximum(count, 1)
        squares = total(self.exact, (gaps - mean[..., None]) ** 2)
        jacobian = total(self.exact, self.times) * self.family.positive
        count, mean, squares, jacobian = (
            part[..., None, None] for part in (count, mean, squares, jacobian)
        )
        log_sd, sd = log_shape[..., None], np.exp(log_shape[..., None])
        constant = -count * (log_sd + LOG_ROOT_TWO_PI) - squares / sd**2 / 2 - jacobian
        rows = in_use(self.leaving - self.failures)
        beyond = (self.leaving - self.failures)[..., None, None, rows]
        scores = gaps[..., None, None, rows] / sd[..., None]

        def curve(level: Array) -> Array:
            censored = total(beyond, log_ndtr(-level[..., None] - scores))
            return constant - count * (level + mean / sd) ** 2 / 2 + censored

        return curve
