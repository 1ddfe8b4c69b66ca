"""The exact bound for a complete normal sample against a fixed value."""

import numpy as np
from scipy.special import log_ndtr, nctdtrinc

from ...lifetimes.derived import Fixed
from ...lifetimes.normal import Gaussian
from ...models.base import BaseModel
from ...models.independent import IndependentPair
from ...numerics import Array, Logs

LARGEST_T = 1e4  # SciPy's series slows to a halt beyond this


def exact_log_odds(model: BaseModel, estimates: Logs, level: float) -> Array | None:
    """The bound on the log odds of R, or None if the model is of another kind.

    R = Φ(z), where z is the mean's distance from the fixed value in SDs. Then √n times the same
    distance in the sample has a t distribution with the noncentrality √n z.
    """
    if not isinstance(model, IndependentPair) or len(model.roles) > 2 or len(model.samples) > 1:
        return None
    ((role, sample),), (other,) = model.samples.items(), model.known.values()
    fitted = model.members(estimates)[role]
    if not (isinstance(fitted, Gaussian) and isinstance(other, Fixed)):
        return None
    if not (model.families[role].free and sample.is_complete and model.loads == model.parts == 1):
        return None
    n, side = sample.n_failures, -1 if role == "strength" else 1
    t = side * fitted.score(fitted.position(other.value)) * np.sqrt(n - 1)  # the MLE divides by n
    if np.any(np.abs(t) > LARGEST_T):
        return None
    z = nctdtrinc(n - 1, level, t) / np.sqrt(n)
    return np.asarray(log_ndtr(z) - log_ndtr(-z))
