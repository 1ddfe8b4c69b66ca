"""What every model is: samples, one θ for each, and at most one parameter that they share."""

from __future__ import annotations

import copy
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from scipy.special import expit

from ..checks import instance, one_of, positive, random_generator
from ..errors import DataError, SettingError, SsrelError
from ..lifetimes.designs import Design
from ..lifetimes.distributions import Distribution
from ..lifetimes.families import Family
from ..lifetimes.intake import Data, as_lifetimes
from ..lifetimes.resampling import design_of
from ..lifetimes.samples import Rows, Sample
from ..numerics import Array, Logs, Number, Seed, keep_freed_memory, plain, quiet
from .likelihood import Slice, slice_in_pieces

FAILURE = "1 - R"  # the chance of failure is a target of its own, so it is never got by subtraction
CHANCES = ("R", FAILURE)


class Search(NamedTuple):
    """Where to look for the log of the shared parameter."""

    start: Array
    low: Array
    high: Array
    limit: float | None = None  # the log value taken by a maximum at `low`, if one is allowed


class Model(ABC):
    """Each slot holds data, or a design: a model of designs is a plan, ready to `simulate`."""

    own: tuple[str, ...]  # the names of the samples' own parameters
    shared: str | None  # the name of the shared one
    shared_prior: tuple[float, float]  # (a, b) of its default gamma prior
    above_one = False

    def __init__(self, family: Family, slots: Mapping[str, Data | Design]) -> None:
        instance(family, Family, "The first argument must be a family, such as Weibull()")
        self.family = family
        self._slots = {
            role: data if isinstance(data, Design) else as_lifetimes(data, role.replace("_", " "))
            for role, data in slots.items()
        }

    @abstractmethod
    def slices(self, log_shared: Array) -> dict[str, Slice]:
        """The log-likelihood of each θ, at several shared values on the last axis."""

    @abstractmethod
    def log_odds(self, logs: Logs) -> Array:
        """log(R / (1 - R))."""

    @abstractmethod
    def members(self, logs: Logs) -> dict[str, Distribution]:
        """The distribution of each sample."""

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

    @cached_property
    def samples(self) -> dict[str, Sample]:
        """The data, by role."""
        samples = {role: data for role, data in self._slots.items() if isinstance(data, Sample)}
        if len(samples) < len(self._slots):
            raise DataError(
                "This model holds a design where data should be. "
                "Use design.apply(values) for real data, or model.simulate(parameters)."
            )
        if len({sample.times.shape[:-1] for sample in samples.values()}) > 1:
            raise DataError("The samples are batches of different sizes. Simulate them together.")
        return samples

    @cached_property
    def batch(self) -> tuple[int, ...]:
        """The shape of the batch: empty for a single data set."""
        return next(iter(self.samples.values())).times.shape[:-1]

    @quiet
    def reliability(self, parameters: Mapping[str, Number]) -> Number:
        """R at known parameters, which may be arrays."""
        return plain(expit(self.log_odds(self.logs_of(parameters))))

    def distributions(self, parameters: Mapping[str, Number]) -> dict[str, Distribution]:
        """Each sample's distribution at known parameters."""
        return self.members(self.logs_of(parameters))

    @quiet
    def log_likelihood(self, parameters: Mapping[str, Number]) -> Number:
        """log L without combinatorial constants. Arrays of parameters give an array."""
        logs = self.logs_of(parameters)
        log_shared = logs[self.shared] if self.shared else np.zeros(())
        slices = self.slices(log_shared[..., None])
        return plain(sum(slices[name](logs[name][..., None])[..., 0] for name in self.own))

    def simulate(
        self, parameters: Mapping[str, float], rng: Seed = None, size: int | None = None
    ) -> Self:
        """This model with new data from the same designs; `size` replicates make a batch."""
        return self.redrawn(self.logs_of(parameters, many=False), rng, size)

    def redrawn(self, logs: Logs, rng: Seed, size: int | None) -> Self:
        members = self.members(logs)
        # A stream for each sample, so that changing one design leaves the other samples alone.
        seeds = random_generator(rng).integers(2**63, size=len(members))
        slots = {}
        for (role, data), seed in zip(self._slots.items(), seeds, strict=True):
            design = data if isinstance(data, Design) else design_of(data)
            slots[role] = design.simulate(members[role], int(seed), size)
        model = copy.copy(self)
        model._slots = dict(slots)
        for cached in ("samples", "batch"):
            vars(model).pop(cached, None)
        return model

    @quiet
    def logs_of(self, parameters: Mapping[str, Number], many: bool = True) -> Logs:
        if not isinstance(parameters, Mapping) or set(parameters) != set(self.names):
            raise SettingError(
                f"This model needs a dict with exactly the parameters {', '.join(self.names)}; "
                f"got {list(parameters) if isinstance(parameters, Mapping) else parameters!r}."
            )
        may_vanish = self.family.shape_name if self.family.shape_can_vanish else None
        values = {
            name: positive(name, parameters[name], or_zero=name == may_vanish, many=many)
            for name in self.names
        }
        return {name: np.asarray(np.log(value)) for name, value in values.items()}

    def linked(self, target: str, logs: Logs) -> Array:
        """A target on the whole real line: the log odds of R, or the log of a parameter."""
        if target == FAILURE:
            return -self.log_odds(logs)
        one_of("target", target, ("R", *self.names))
        return self.log_odds(logs) if target == "R" else logs[target]

    def require(self, holds: Array, error: SsrelError) -> Array:
        """Raise for a single data set. In a batch, give 0 where it holds and NaN where not."""
        if not self.batch and not np.all(holds):
            raise error
        return np.where(holds, 0.0, np.nan)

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
    instance(model, Model, "Give a model, such as StressStrength(Weibull(), strength, stress)")


def unlinked(target: str, value: Array) -> Array:
    """The inverse of `Model.linked`."""
    return expit(value) if target in CHANCES else np.exp(value)
