"""A strength against one stress, or between two, all from one family with one shape."""

from typing import Any

from ..lifetimes.families import Family
from ..numerics import Array, Logs
from .common_shape import CommonShape
from .reliability import common_shape_log_odds


class StressStrength(CommonShape):
    """R = P(stress < strength), or P(stress < strength < upper_stress).

    The parameters are each sample's θ, named by its role, and the shape unless it is fixed.
    """

    def __init__(
        self, family: Family, strength: Any, stress: Any, upper_stress: Any = None
    ) -> None:
        upper = {} if upper_stress is None else {"upper_stress": upper_stress}
        super().__init__(family, {"strength": strength, "stress": stress, **upper})

    def log_odds(self, logs: Logs) -> Array:
        return common_shape_log_odds(self.family.exponentiated, *(logs[role] for role in self.own))
