"""A model's parameters as a vector that has no unit and no boundary.

r* is the same in any coordinates, but its search is not, and it needs a maximum with room on
every side.
"""

import copy
from collections.abc import Mapping

import numpy as np

from ...lifetimes.distributions import Distribution
from ...lifetimes.families import Family
from ...lifetimes.normal import Gaussian
from ...lifetimes.samples import Sample
from ...models.base import BaseModel
from ...models.common_shape import CommonShape
from ...models.independent import IndependentSamples
from ...models.independent.margins import parameter_names
from ...numerics import Array, Logs
from .continuation import Mirrored, continued


class Coordinates:
    """A vector's first axis runs over the parameters, and its last over the batch.

    θ and a fitted shape lie on a narrow, curved ridge. So θ is replaced by θ G(t) at its sample's
    last failure, which the data fix whatever the shape.
    """

    def __init__(self, model: BaseModel, estimates: Logs) -> None:
        self._start = dict(estimates)
        self._units: Logs = {}
        self._continued: list[int] = []  # the coordinates of shapes that may pass through zero
        self._anchors: dict[str, tuple[Family, Array, str]] = {}  # G, log t and the shape's name
        self._model = self._model_of_r = model = copy.copy(model)
        if isinstance(model, CommonShape) and model.shared:
            model.family = self._anchor(model.family, model.shared, model.samples)
        elif isinstance(model, IndependentSamples):
            self._free_each(model)
        self.start = np.stack([self._start[name] for name in model.names], axis=-1)

    def _free_each(self, model: IndependentSamples) -> None:
        self._model_of_r = with_finite_lives = copy.copy(model)
        model.families, with_finite_lives.families = dict(model.families), dict(model.families)
        for role, family in model.families.items():
            first, *shape = parameter_names(role, family)
            if isinstance(family, Gaussian):
                sd = np.exp(self._start[shape[0]]) if shape else np.asarray(family.spread)
                self._units[first], self._start[first] = sd, self._start[first] / sd
            elif shape:
                model.families[role] = self._anchor(family, shape[0], {role: model.samples[role]})
                if family.shape_can_vanish:
                    with_finite_lives.families[role] = Mirrored(family)

    def _anchor(self, family: Family, shape: str, samples: Mapping[str, Sample]) -> Family:
        """Tie each sample's θ to the shape. Returns the family that reads these coordinates."""
        reader, last = continued(family) if family.shape_can_vanish else family, []
        for role, sample in samples.items():
            last.append(np.log(np.where(sample.failures > 0, sample.times, 0).max(axis=-1)))
            self._start[role] = self._start[role] + family.base(last[-1], self._start[shape])[0]
            self._anchors[role] = reader, last[-1], shape
        if family.shape_can_vanish:
            self._continued.append(self._model.names.index(shape))
            self._units[shape] = np.exp(-np.max(last, axis=0) * family.shape_is_rate)
            self._start[shape] = np.exp(self._start[shape]) / self._units[shape]
        return reader

    def members(self, x: Array) -> dict[str, Distribution]:
        return self._model.members(self._logs(x))

    def log_odds(self, x: Array) -> Array:
        return self._model_of_r.log_odds(self._logs(x))

    def past_zero(self, x: Array) -> Array:
        """Whether a shape is negative, which only its continued family allows."""
        return np.asarray((x[self._continued] < 0).any(axis=0))

    def _logs(self, x: Array) -> Logs:
        logs = dict(zip(self._model.names, x, strict=True))
        for name, unit in self._units.items():
            logs[name] = logs[name] * unit
        for role, (family, log_t, shape) in self._anchors.items():
            logs[role] = logs[role] - family.base(log_t, logs[shape])[0]
        return logs
