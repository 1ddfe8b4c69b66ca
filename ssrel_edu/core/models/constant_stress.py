"""Constant stress: one arm runs in normal use, and the other on a faster clock."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ..lifetimes.designs import Design
from ..lifetimes.distributions import Accelerated, Distribution
from ..lifetimes.families import Family
from ..lifetimes.intake import Data
from ..lifetimes.samples import Rows
from ..numerics import Array, Logs
from .accelerated import AcceleratedTest
from .likelihood import Slice
from .reliability import independent_log_odds


class ConstantStress(AcceleratedTest):
    """Two arms: lifetimes in normal use, and accelerated ones, which are shorter by a factor.

    R is the chance that an accelerated life is shorter than a life in use. The model's parameters
    are "use", the θ of both arms, and "acceleration".

    Parameters
    ----------
    family : Family
        A family whose shape is given, such as `Gompertz(shape=1)`, or that has none.
    use, accelerated : array_like, Sample or Design
        The lifetimes of each arm.
    above_one : bool
        True rules out a factor below 1.

    Notes
    -----
    A model has `names` and `samples`. Given a dict of parameters it has `reliability`,
    `distributions`, `log_likelihood` and `simulate`. With designs in place of data it is a plan.

    References
    ----------
    Al Mutairi et al. (2023), doi:10.1515/phys-2023-0126.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> fit = ss.mle(ss.ConstantStress(ss.Exponential(), [3, 6, 9], [1, 2, 3]))
    >>> round(fit.parameters["acceleration"], 3), round(fit.value, 3)
    (3.0, 0.75)
    """

    own = ("use",)
    # Nearly 1/factor. That itself gives a heavy-tailed family a posterior with no mean.
    shared_prior = (0.001, 0.001)

    def __init__(
        self,
        family: Family,
        use: Data | Design,
        accelerated: Data | Design,
        above_one: bool = False,
    ) -> None:
        super().__init__(family, {"use": use, "accelerated": accelerated}, above_one)

    def slices(self, log_shared: Array) -> dict[str, Slice]:
        accelerated = self._slice("accelerated", log_shared, self._stretched_slice)
        return {"use": self._use_slice + accelerated}

    @cached_property
    def _use_slice(self) -> Slice:
        """The use arm does not depend on the factor, so a search or a chain needs it only once."""
        return self._slice("use", np.zeros(1), self._plain_slice)

    def _stretched_slice(self, rows: Rows, log_factor: Array) -> Slice:
        # Times the factor, an accelerated life is a life in use. The last term is the Jacobian
        # of that stretch: one factor for each failure.
        stretched = rows._replace(log_times=rows.log_times + log_factor[..., None])
        jacobian = rows.failures.sum(axis=-1) * log_factor
        return self._plain_slice(stretched, log_factor).plus(jacobian)

    def log_odds(self, logs: Logs) -> Array:
        return independent_log_odds(*self.members(logs).values())

    def floor(self, target: str) -> float:
        # R is 1/2 at a factor of 1, and rises with it.
        return super().floor(self.shared if target == "R" else target)

    def members(self, logs: Logs) -> dict[str, Distribution]:
        use = self._member(logs["use"])
        return {"use": use, "accelerated": Accelerated(use, logs["acceleration"])}
