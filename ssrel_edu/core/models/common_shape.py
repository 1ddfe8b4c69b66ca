"""Models whose samples come from one family and share its shape."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..errors import SettingError
from ..lifetimes.designs import Design
from ..lifetimes.distributions import Distribution
from ..lifetimes.families import Family, Member
from ..lifetimes.intake import Data
from ..numerics import Array, Logs
from .likelihood import Slice
from .model import Model, Search


class CommonShape(Model):
    """Any number of samples with one shape. With a single sample, this is a plain lifetime fit."""

    def __init__(self, family: Family, slots: Mapping[str, Data | Design]) -> None:
        super().__init__(family, slots)
        self.own = tuple(slots)
        self.shared = family.shape_name if family.free else None
        self.shared_prior = family.shape_prior

    def slices(self, log_shared: Array) -> dict[str, Slice]:
        log_shape = log_shared if self.shared else self.family.log_fixed[..., None]
        return {
            role: self._slice(role, log_shape, lambda rows, at: Slice.of(self.family, rows, at))
            for role in self.own
        }

    def log_odds(self, logs: Logs) -> Array:
        raise SettingError("R needs a strength and a stress. Use StressStrength.")

    def members(self, logs: Logs) -> dict[str, Distribution]:
        log_shape = logs[self.shared] if self.shared else self.family.log_fixed
        return {role: Member(self.family, logs[role], log_shape) for role in self.own}

    def search(self) -> Search:
        start = np.zeros(self.batch)
        if self.family.shape_is_rate:
            longest = [sample.rows.log_times.max(axis=-1) for sample in self.samples.values()]
            start = start - np.max(longest, axis=0)
        return shape_search(self.family, start)

    def doubts(self, logs: Logs) -> list[str]:
        if self.shared is None or logs[self.shared] > -np.inf:
            return []
        return [boundary_doubt(self.shared)]


def shape_search(family: Family, start: Array) -> Search:
    if family.shape_can_vanish:
        # Below 0.001 / the longest time, data cannot tell it from zero, and rounding would
        # swamp the third derivatives that Lindley's formula needs.
        return Search(start, start + np.log(1e-3), start + 18, limit=-np.inf)
    return Search(start, start - 25, start + 18)


def boundary_doubt(shape: str) -> str:
    return (
        f"The likelihood is highest on the boundary, where the {shape} is zero (for the "
        f"Gompertz family, the exponential). This is that limiting fit, and its standard "
        f"errors hold the {shape} at zero."
    )
