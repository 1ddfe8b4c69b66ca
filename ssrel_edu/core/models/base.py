"""What both kinds of model have: samples or designs, named parameters, and R."""

from __future__ import annotations

import copy
from abc import ABC, abstractmethod
from collections.abc import Mapping
from functools import cached_property
from typing import Self

import numpy as np
from scipy.special import expit

from ..checks import instance, one_of, random_generator
from ..errors import DataError, SettingError, SsrelError
from ..lifetimes.designs import Design
from ..lifetimes.distributions import Distribution
from ..lifetimes.resampling import design_of
from ..lifetimes.samples import Sample
from ..numerics import Answer, Array, Logs, Number, Seed, plain, quiet

FAILURE = "1 - R"  # the chance of failure is a target of its own, so it is never got by subtraction
CHANCES = ("R", FAILURE)


class BaseModel(ABC):
    """Each slot holds data, or a design: a model of designs is a plan, ready to `simulate`."""

    _slots: dict[str, Sample | Design]

    @property
    @abstractmethod
    def names(self) -> tuple[str, ...]:
        """The parameters' names."""

    @abstractmethod
    def _linked_value(self, name: str, value: Number, many: bool) -> Array:
        """A parameter that a user gave, checked and put on the whole real line."""

    @abstractmethod
    def log_odds(self, logs: Logs) -> Array:
        """log(R / (1 - R))."""

    @abstractmethod
    def members(self, logs: Logs) -> dict[str, Distribution]:
        """The distribution of each sample."""

    def floor(self, target: str) -> float:
        """The least value that the model allows a linked target."""
        return -np.inf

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
        return next((sample.times.shape[:-1] for sample in self.samples.values()), ())

    @quiet
    def reliability(self, parameters: Mapping[str, Number]) -> Answer:
        """R at known parameters, which may be arrays."""
        return plain(expit(self.log_odds(self.logs_of(parameters))))

    @quiet
    def failure_chance(self, parameters: Mapping[str, Number]) -> Answer:
        """1 - R at known parameters, which keeps its digits where R rounds to 1."""
        return plain(expit(-self.log_odds(self.logs_of(parameters))))

    def distributions(self, parameters: Mapping[str, Number]) -> dict[str, Distribution]:
        """Each sample's distribution at known parameters."""
        return self.members(self.logs_of(parameters))

    def simulate(
        self, parameters: Mapping[str, float], rng: Seed = None, size: int | None = None
    ) -> Self:
        """This model with new data from the same designs; `size` replicates make a batch."""
        return self.redrawn(self.logs_of(parameters, many=False), rng, size)

    def redrawn(self, logs: Logs, rng: Seed, size: int | None) -> Self:
        members = self.members(logs)
        # A stream for each sample, so that changing one design leaves the other samples alone.
        seeds = random_generator(rng).integers(2**63, size=len(self._slots))
        slots = {}
        for (role, data), seed in zip(self._slots.items(), seeds, strict=True):
            design = data if isinstance(data, Design) else design_of(data)
            slots[role] = design.simulate(members[role], int(seed), size)
        model = copy.copy(self)
        model._slots = dict(slots)
        for name in vars(self):  # what was cached describes the old data
            if isinstance(getattr(type(self), name, None), cached_property):
                delattr(model, name)
        return model

    @quiet
    def logs_of(self, parameters: Mapping[str, Number], many: bool = True) -> Logs:
        if not isinstance(parameters, Mapping) or set(parameters) != set(self.names):
            raise SettingError(
                f"This model needs a dict with exactly the parameters {', '.join(self.names)}; "
                f"got {list(parameters) if isinstance(parameters, Mapping) else parameters!r}."
            )
        return {name: self._linked_value(name, parameters[name], many) for name in self.names}

    def linked(self, target: str, logs: Logs) -> Array:
        """A target on the whole real line: the log odds of R, a parameter's log, or a mean."""
        if target == FAILURE:
            return -self.log_odds(logs)
        one_of("target", target, ("R", *self.names))
        return self.log_odds(logs) if target == "R" else logs[target]

    def require(self, holds: Array | np.bool_, error: SsrelError) -> Array:
        """Raise for a single data set. In a batch, give 0 where it holds and NaN where not."""
        if not self.batch and not np.all(holds):
            raise error
        return np.where(holds, 0.0, np.nan)


def check_any_model(model: object) -> None:
    instance(model, BaseModel, "Give a model, such as StressStrength(Weibull(), strength, stress)")


def is_signed(target: str) -> bool:
    """A normal's mean and a lognormal's mu take either sign, so they are kept without a log."""
    return target.endswith(("_mean", "_mu"))


def unlinked(target: str, value: Array) -> Array:
    """The inverse of `BaseModel.linked`."""
    if target in CHANCES:
        return expit(value)
    return value if is_signed(target) else np.exp(value)
