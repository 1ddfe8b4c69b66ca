"""A check of the formulas in a user's own family, where a slip would go unseen in the results."""

from contextlib import suppress

import numpy as np

from ..numerics import Array, quiet
from ..results import warn
from .families import Family

LOG_TIMES = np.log([0.2, 0.7, 1.9, 6.0])
STEP = 1e-5


@quiet
def check_formulas(family: Family) -> None:
    """Warn unless log G' is the slope of G, and `inverse` undoes G, at a few times."""
    if type(family).__module__ == Family.__module__:
        return
    # A shape of 1 would hide a missing factor.
    log_shape = np.log([1.3]) if family.free else family.log_fixed.ravel()[:1]
    log_base, log_slope = family.base(LOG_TIMES, log_shape)
    before, after = (family.base(LOG_TIMES + step, log_shape)[0] for step in (-STEP, STEP))
    slope = np.abs(after - before) / (2 * STEP)  # of log G in log t
    slips = []
    if _differ(log_slope + LOG_TIMES - log_base, np.log(slope), slope):
        slips.append("the second value from `base` is not log |dG/dt|")
    with suppress(NotImplementedError):  # a fit alone does not need it
        if _differ(family.inverse(log_base, log_shape), LOG_TIMES, slope):
            slips.append("`inverse` does not give back log t")
    name = type(family).__name__
    warn(f"In the family {name}, {slip}. Results that use it will be wrong." for slip in slips)


def _differ(found: Array, expected: Array, slope: Array) -> bool:
    """Times outside the family's range are NaN, and those where G is flat have no digits."""
    return bool(np.any((np.abs(found - expected) > 1e-3) & (slope > 1e-3) & (slope < 1e3)))
