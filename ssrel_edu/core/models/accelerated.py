"""What partially accelerated tests have in common: the shared parameter is the factor."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..checks import instance
from ..errors import Message, SettingError
from ..lifetimes.designs import Design
from ..lifetimes.distributions import Distribution
from ..lifetimes.families import Family, Member
from ..lifetimes.intake import Data
from ..lifetimes.samples import Rows
from ..numerics import Array, Logs
from .likelihood import Slice
from .model import Model, Search


class AcceleratedTest(Model):
    shared = "acceleration"

    def __init__(self, family: Family, slots: Mapping[str, Data | Design], above_one: bool) -> None:
        super().__init__(family, slots)
        instance(above_one, (int, np.bool_), "above_one must be True or False")
        self.above_one = bool(above_one)
        if family.free or family.log_fixed.ndim:
            raise SettingError(
                f"An accelerated test estimates the acceleration factor and needs the "
                f"{family.shape_name} as known, as in {type(family).__name__}"
                f"({family.shape_name}=1)."
            )

    def search(self) -> Search:
        zero = np.zeros(self.batch)
        if self.above_one:
            return Search(zero, zero, zero + 30, limit=0.0)
        return Search(zero, zero - 30, zero + 30)

    def doubts(self, logs: Logs) -> list[str]:
        if self.above_one and logs["acceleration"] <= 0:
            return [
                "The likelihood is highest on the boundary, where the acceleration factor is 1: "
                "the data show no acceleration. The standard errors let the factor vary freely."
            ]
        if logs["acceleration"] < 0:
            return [
                Message(
                    f"The acceleration factor is estimated at {np.exp(logs['acceleration']):.3g}, "
                    "below 1: the higher stress seems to lengthen life.",
                    in_code="Check the data and any prior, "
                    "or pass above_one=True to rule that out.",
                )
            ]
        return []

    def _member(self, log_theta: Array) -> Distribution:
        return Member(self.family, log_theta, self.family.log_fixed)

    def _plain_slice(self, rows: Rows, _: Array) -> Slice:
        return Slice.of(self.family, rows, self.family.log_fixed)
