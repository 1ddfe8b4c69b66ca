"""The likelihood as Eq. 15 prints it, with one factor β too few for each accelerated failure."""

from ssrel_edu.core.lifetimes.samples import Rows
from ssrel_edu.core.models.constant_stress import ConstantStress
from ssrel_edu.core.models.likelihood import Slice
from ssrel_edu.core.numerics import Array


class WithoutJacobian(ConstantStress):
    """Takes f(βy) for the density of an accelerated life, where β f(βy) is right."""

    def _stretched_slice(self, rows: Rows, log_factor: Array) -> Slice:
        jacobian = rows.failures.sum(axis=-1) * log_factor
        return super()._stretched_slice(rows, log_factor).plus(-jacobian)
