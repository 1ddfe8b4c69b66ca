"""A strength against one stress, or between two, all from one family with one shape."""

from __future__ import annotations

from ..lifetimes.designs import Design
from ..lifetimes.families import Family
from ..lifetimes.intake import Data
from ..numerics import Array, Logs
from .common_shape import CommonShape
from .reliability import common_shape_log_odds


class StressStrength(CommonShape):
    """R = P(stress < strength), or P(stress < strength < upper_stress), with a common shape.

    The model's parameters are each sample's θ, named by its role, and the shape unless it is fixed.

    Parameters
    ----------
    family : Family
        The family of every sample, such as `Weibull()`.
    strength, stress : array_like, Sample or Design
        Positive values, which may be right-censored or records.
    upper_stress : array_like, Sample or Design, optional
        A second stress, which the strength must stay below.

    Notes
    -----
    A model has `names` and `samples`. Given a dict of parameters it has `reliability`,
    `distributions`, `log_likelihood` and `simulate`. With designs in place of data it is a plan.

    References
    ----------
    Kotz, Lumelskii & Pensky (2003), The Stress-Strength Model and Its Generalizations.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> plan = ss.StressStrength(ss.Weibull(), ss.Complete(20), ss.TypeII(20, 15))
    >>> truth = {"strength": 1, "stress": 3, "shape": 2}
    >>> round(plan.reliability(truth), 6)
    0.75
    >>> plan.simulate(truth, rng=1).samples["stress"]
    Sample(15 failures, 5 censored)
    """

    def __init__(
        self,
        family: Family,
        strength: Data | Design,
        stress: Data | Design,
        upper_stress: Data | Design | None = None,
    ) -> None:
        upper = {} if upper_stress is None else {"upper_stress": upper_stress}
        super().__init__(family, {"strength": strength, "stress": stress, **upper})

    def log_odds(self, logs: Logs) -> Array:
        return common_shape_log_odds(self.family.exponentiated, *(logs[role] for role in self.own))
