"""The papers' kind of model: samples, one θ for each, and at most one parameter that they share."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from ..checks import instance, positive
from ..errors import DataError, SettingError
from ..lifetimes.designs import Design
from ..lifetimes.families import Family
from ..lifetimes.family_check import check_formulas
from ..lifetimes.intake import Data, as_lifetimes
from ..lifetimes.normal import Gaussian
from ..lifetimes.samples import Rows
from ..numerics import Answer, Array, Logs, Number, keep_freed_memory, plain, quiet
from .base import BaseModel, check_any_model
from .likelihood import Slice, slice_in_pieces


class Search(NamedTuple):
    """Where to look for the log of the shared parameter."""

    start: Array
    low: Array
    high: Array
    limit: float | None = None  # the log value taken by a maximum at `low`, if one is allowed


class Model(BaseModel):
    """Samples from one family, whose likelihood is a `Slice` for each θ."""

    own: tuple[str, ...]  # the names of the samples' own parameters
    shared: str | None  # the name of the shared one
    shared_prior: tuple[float, float]  # (a, b) of its default gamma prior
    above_one = False

    def __init__(self, family: Family, slots: Mapping[str, Data | Design]) -> None:
        if isinstance(family, Gaussian):
            name = type(family).__name__
            raise SettingError(
                f"{name} samples share no shape. Fit each on its own, as in "
                f"IndependentPair(({name}(), strength), ({name}(), stress))."
            )
        instance(family, Family, "The first argument must be a family, such as Weibull()")
        check_formulas(family)
        self.family = family
        self._slots = {
            role: data if isinstance(data, Design) else as_lifetimes(data, role.replace("_", " "))
            for role, data in slots.items()
        }

    @abstractmethod
    def slices(self, log_shared: Array) -> dict[str, Slice]:
        """The log-likelihood of each θ, at several shared values on the last axis."""

    @abstractmethod
    def search(self) -> Search: ...

    def has_failures(self) -> Array:
        """Which replicates have the failures that an MLE needs. A proper prior can do without."""
        return np.logical_and.reduce([np.asarray(s.n_failures) > 0 for s in self.samples.values()])

    def lacking(self) -> str:
        """What a single data set lacks, if `has_failures` is false."""
        empty = next(role for role, sample in self.samples.items() if not sample.n_failures)
        return f"The {empty.replace('_', ' ')} sample has no failure: every unit is censored."

    def identified(self) -> Array:
        """`has_failures`, which is an error for a single data set."""
        found = self.has_failures()
        if not self.batch and not found:
            raise DataError(
                f"{self.lacking()} So the likelihood has no maximum. If the data are right, a "
                "proper prior still gives a posterior."
            )
        return found

    def floor(self, target: str) -> float:
        """The least value that the model allows a linked target."""
        return 0.0 if self.above_one and target == self.shared else -np.inf

    def doubts(self, logs: Logs) -> list[str]:
        """What a user should know about a single estimate."""
        return []

    def shared_conditional(self, logs: Logs) -> Slice | None:
        """The likelihood of the shared parameter given the θs, where it is a gamma kernel."""
        return None

    @property
    def names(self) -> tuple[str, ...]:
        """The parameters' names."""
        return self.own if self.shared is None else (*self.own, self.shared)

    @quiet
    def log_likelihood(self, parameters: Mapping[str, Number]) -> Answer:
        """log L without combinatorial constants. Arrays of parameters give an array."""
        logs = self.logs_of(parameters)
        log_shared = logs[self.shared] if self.shared else np.zeros(())
        slices = self.slices(log_shared[..., None])
        return plain(sum(slices[name](logs[name][..., None])[..., 0] for name in self.own))

    def _linked_value(self, name: str, value: Number, many: bool) -> Array:
        may_vanish = self.family.shape_can_vanish and name == self.family.shape_name
        return np.asarray(np.log(positive(name, value, or_zero=may_vanish, many=many)))

    def _slice(self, role: str, log_shared: Array, build: Callable[[Rows, Array], Slice]) -> Slice:
        sample = self.samples[role]
        rows = Rows(*(part[..., None, :] for part in sample.rows))
        if sample.rows.failures.size > 1000:
            keep_freed_memory()
        if self.family.exponentiated:  # it may keep a value for each row, so pieces save nothing
            return build(rows, log_shared)
        shared = (
            np.broadcast_to(log_shared, (*self.batch, log_shared.shape[-1]))
            if self.batch
            else log_shared
        )
        return slice_in_pieces(lambda part: build(rows, part), shared, rows.failures.shape[-1])

    def __repr__(self) -> str:
        slots = ", ".join(f"{role}={data!r}" for role, data in self._slots.items())
        return f"{type(self).__name__}({self.family!r}, {slots})"


def check_model(model: object) -> None:
    """For the estimators that rest on the papers' one likelihood."""
    check_any_model(model)
    if not isinstance(model, Model):
        raise SettingError(
            "This method needs samples that share their family, as in StressStrength. "
            "For an IndependentPair use mle() or posterior()."
        )
