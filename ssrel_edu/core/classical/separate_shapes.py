"""A shape for each sample: the test of a common one, and R without it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc

from ..checks import whole
from ..errors import SettingError
from ..models.base import BaseModel
from ..models.independent import IndependentPair
from ..models.stress_strength import StressStrength
from ..numerics import Answer, Seed, plain
from ..results import Result
from .bootstrap import refits, share_as_large
from .maximum import Maximum
from .mle import Fit, mle
from .pair_maximum import PairMaximum


def separate_shapes(model: BaseModel) -> Fit:
    """The MLE of R when each sample has its own shape: that of an `IndependentPair`.

    Parameters
    ----------
    model
        A `StressStrength` model whose family has a shape to estimate.

    Returns
    -------
    Fit
        As from `mle`. Its parameters are named as in "strength" and "strength_shape".

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> jute = ss.datasets.jute_fibre()
    >>> fit = ss.separate_shapes(ss.StressStrength(ss.Weibull(), jute["10 mm"], jute["20 mm"]))
    >>> round(fit.parameters["strength_shape"], 2), round(fit.parameters["stress_shape"], 2)
    (1.63, 1.36)
    """
    return mle(_apart(_with_a_shape(model)))


def common_shape_test(model: BaseModel, *, bootstrap: int = 0, rng: Seed = None) -> ShapeTest:
    """The likelihood-ratio test that the samples share their shape.

    With few failures it has little power, so a pass does not show that the shapes are equal.

    Parameters
    ----------
    model
        A `StressStrength` model whose family has a shape to estimate.
    bootstrap, rng
        How many times to refit data simulated with a common shape, and the seed.

    Returns
    -------
    ShapeTest
        `p_value` is from the chi-squared limit, which rejects too often when failures are few.
        `bootstrap_p_value` allows for that.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> jute = ss.datasets.jute_fibre()
    >>> model = ss.StressStrength(ss.Weibull(), jute["10 mm"], jute["20 mm"])
    >>> round(ss.common_shape_test(model).p_value, 2)
    0.4
    """
    shared = _with_a_shape(model)
    separate, common = PairMaximum(_apart(shared)).log_likelihood, Maximum(shared)
    statistic = np.maximum(2 * (separate - common.log_likelihood), 0)
    freedom, simulated_p = len(shared.samples) - 1, None
    if whole("bootstrap", bootstrap, 0):
        simulated = [common_shape_test(f.model).statistic for f in refits(common, bootstrap, rng)]
        simulated_p = share_as_large(simulated, float(statistic))
    return ShapeTest(
        plain(statistic),
        freedom,
        plain(chdtrc(freedom, statistic)),
        simulated_p,
        plain(common.log_likelihood),
        plain(separate),
    )


def _with_a_shape(model: BaseModel) -> StressStrength:
    if isinstance(model, IndependentPair):
        raise SettingError("An IndependentPair has separate shapes already. Fit it with mle().")
    if not isinstance(model, StressStrength) or model.shared is None:
        raise SettingError("Separate shapes need a StressStrength model with a shape to estimate.")
    return model


def _apart(model: StressStrength) -> IndependentPair:
    return IndependentPair(*((model.family, sample) for sample in model.samples.values()))


@dataclass(frozen=True, repr=False, eq=False)
class ShapeTest(Result):
    statistic: Answer
    degrees_of_freedom: int
    p_value: Answer
    bootstrap_p_value: float | None
    common_log_likelihood: Answer
    separate_log_likelihood: Answer

    def _summary(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if value is not None}
