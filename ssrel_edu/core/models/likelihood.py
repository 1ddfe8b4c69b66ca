"""The one likelihood, log L = Σ d log h(t) - Σ c H(t), as a function of a sample's own θ.

With the shared parameter given, every family and design reduces it to

    count · log θ - θ · exposure + constant + Σ withdrawn · log(1 - exp(-θ G)).

Here h is the hazard and H its integral; at each time d units fail, and c leave the test in all.
The last sum is there only for a censored sample of an exponentiated family. Without it this is
the kernel of a gamma density, so the maximum and the posterior of θ have closed forms.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from ..lifetimes.families import Family
from ..lifetimes.samples import Rows
from ..numerics import CELLS_AT_ONCE, Array, Number, log_sum, newton_maximum


@dataclass(frozen=True)
class Slice:
    """The log-likelihood of one θ. The last axis runs over values of the shared parameter."""

    count: Array  # of failures; a gamma prior adds its a
    log_exposure: Array  # of Σ c G(t); a gamma prior adds its b to that sum
    constant: Array  # Σ d log G'(t), which is free of θ but not of the shape
    withdrawn: Array | None = None  # these two have one more axis, over the censored rows
    log_base: Array | None = None

    @classmethod
    def of(cls, family: Family, rows: Rows, log_shape: Array) -> Self:
        """`rows` have the axes (batch, shared values, times), and `log_shape` the first two."""
        log_times, failures, leaving = rows
        log_base, log_slope = family.base(log_times, log_shape[..., None])
        count, constant = failures.sum(axis=-1), (failures * log_slope).sum(axis=-1)
        if not family.exponentiated:  # h = θ G' and H = θ G
            return cls(count, log_sum(log_base, leaving), constant)
        # A failure has the density θ |G'| exp(-θ G); a withdrawn unit, the chance 1 - exp(-θ G).
        whole = cls(count, log_sum(log_base, failures), constant)
        withdrawn = leaving - failures
        censored = withdrawn.any(axis=tuple(range(withdrawn.ndim - 1)))
        if not censored.any():
            return whole
        return replace(whole, withdrawn=withdrawn[..., censored], log_base=log_base[..., censored])

    @property
    def conjugate(self) -> bool:
        """Whether this is a gamma kernel, so that a gamma prior gives a gamma posterior."""
        return self.withdrawn is None

    def __call__(self, log_theta: Array) -> Array:
        """log L at this log θ: the formula at the top of this file."""
        kernel = self.count * log_theta - np.exp(log_theta + self.log_exposure)
        if self.conjugate:
            return kernel + self.constant
        # Where z underflows, log(1 - exp(-z)) is log z.
        (censoring,) = self._sums(
            log_theta, lambda z, log_z: [np.minimum(np.log(-np.expm1(-z)), log_z)], 1
        )
        return kernel + self.constant + censoring

    def derivatives(self, log_theta: Array) -> tuple[Array, Array]:
        """The slope and the curvature in log θ."""

        def terms(z: Array, _: Array) -> list[Array]:
            slope = z / np.expm1(z)
            return [slope, slope * (1 - slope - z)]

        expected = np.exp(log_theta + self.log_exposure)  # the failures that θ predicts
        slope, curvature = self._sums(log_theta, terms, 2)
        return self.count - expected + slope, curvature - expected

    @cached_property
    def peak(self) -> Array:
        """The log θ that maximises this slice: for a gamma kernel, θ = count / exposure."""
        if self.conjugate:
            return np.log(self.count) - self.log_exposure
        start = np.log(np.maximum(self.count, 1)) - self.log_exposure
        return newton_maximum(self.derivatives, start, -np.inf, np.inf)[0]

    @property
    def left_tail(self) -> Array:
        """The power of θ at which the likelihood vanishes as θ goes to zero."""
        return self.count if self.withdrawn is None else self.count + self.withdrawn.sum(axis=-1)

    def times_gamma(self, power: Number, log_rate: Number, sign: float = 1.0) -> Self:
        """This slice multiplied by θ^power · exp(-sign · rate · θ): a gamma prior, or a loss."""
        if sign > 0:
            log_exposure = np.logaddexp(self.log_exposure, log_rate)
        else:  # NaN where the product cannot be integrated
            log_exposure = self.log_exposure + np.log1p(-np.exp(log_rate - self.log_exposure))
        return type(self)(
            self.count + power, log_exposure, self.constant, self.withdrawn, self.log_base
        )

    def __add__(self, other: Self) -> Self:
        """The slice of two samples that have the same θ."""
        log_exposure = np.logaddexp(self.log_exposure, other.log_exposure)

        def joined(*parts: Array | None) -> Array | None:
            shape = log_exposure.shape
            found = [np.broadcast_to(p, (*shape, p.shape[-1])) for p in parts if p is not None]
            return np.concatenate(found, axis=-1) if found else None

        return type(self)(
            self.count + other.count,
            log_exposure,
            self.constant + other.constant,
            joined(self.withdrawn, other.withdrawn),
            joined(self.log_base, other.log_base),
        )

    def plus(self, constant: Array) -> Self:
        return replace(self, constant=self.constant + constant)

    def widened(self) -> Self:
        """This slice with one more axis, to be read at several θ for each shared value."""
        return type(self)(
            *(part[..., None] for part in (self.count, self.log_exposure, self.constant)),
            *(part[..., None, :] for part in (self.withdrawn, self.log_base) if part is not None),
        )

    def _sums(
        self, log_theta: Array, terms: Callable[[Array, Array], list[Array]], n: int
    ) -> list[Number]:
        """Σ withdrawn · term(z, log z) for each of n terms, where z = θ G."""
        totals: list[Number] = [0.0] * n
        if self.withdrawn is None or self.log_base is None:
            return totals
        width = max(1, CELLS_AT_ONCE // log_theta.size)
        for first in range(0, self.withdrawn.shape[-1], width):
            columns = (..., slice(first, first + width))
            log_z = log_theta[..., None] + self.log_base[columns]
            for i, term in enumerate(terms(np.exp(np.clip(log_z, -690, 6.5)), log_z)):
                totals[i] += np.einsum("...k,...k->...", self.withdrawn[columns], term)
        return totals


def slice_in_pieces(rows_at: Callable[[Array], Slice], shared: Array, n_rows: int) -> Slice:
    """A conjugate `rows_at(shared)`, built a few shared values at a time if the sample is large."""
    count = shared.shape[-1]
    width = max(1, CELLS_AT_ONCE * count // (shared.size * n_rows))
    if width >= count:
        return rows_at(shared)
    parts = [shared[..., first : first + width] for first in range(0, count, width)]
    pieces = [rows_at(part) for part in parts]

    def joined(name: str) -> Array:
        pairs = zip(pieces, parts, strict=True)
        return np.concatenate([np.broadcast_to(getattr(p, name), s.shape) for p, s in pairs], -1)

    return Slice(pieces[0].count, joined("log_exposure"), joined("constant"))
