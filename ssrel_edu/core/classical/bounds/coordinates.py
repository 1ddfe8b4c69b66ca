"""A model's parameters as a vector that has no unit and no boundary.

r* is the same in any coordinates, but its search is not, and it needs a maximum with room on
every side.
"""

import copy

import numpy as np

from ...lifetimes.distributions import Distribution
from ...models.common_shape import CommonShape
from ...numerics import Array, Logs
from ..maximum import Maximum
from .continuation import continued


class Coordinates:
    """A vector's first axis runs over the parameters, and its last over the batch.

    θ and the shape lie on a narrow, curved ridge. So where the shape is estimated, θ is replaced
    by θ G(t) at the sample's last failure, which the data fix whatever the shape.
    """

    def __init__(self, maximum: Maximum) -> None:
        self.model = model = copy.copy(maximum.model)
        self._shape = model.shared if isinstance(model, CommonShape) else None
        self._unit: Array | None = None
        start = dict(maximum.logs)
        if self._shape:
            self._last = {
                role: np.where(sample.rows.failures > 0, sample.rows.log_times, -np.inf).max(-1)
                for role, sample in model.samples.items()
            }
            for role, log_t in self._last.items():
                start[role] = start[role] + model.family.base(log_t, start[self._shape])[0]
            if model.family.shape_can_vanish:
                self._unit = np.exp(model.search().start)
                start[self._shape] = np.exp(start[self._shape]) / self._unit
                model.family = continued(model.family)
        self.start = np.stack([start[name] for name in model.names], axis=-1)

    def logs(self, x: Array) -> Logs:
        logs = dict(zip(self.model.names, x, strict=True))
        if self._shape:
            if self._unit is not None:
                logs[self._shape] = logs[self._shape] * self._unit
            for role, log_t in self._last.items():
                logs[role] = logs[role] - self.model.family.base(log_t, logs[self._shape])[0]
        return logs

    def members(self, x: Array) -> dict[str, Distribution]:
        return self.model.members(self.logs(x))

    def log_odds(self, x: Array) -> Array:
        return self.model.log_odds(self.logs(x))
