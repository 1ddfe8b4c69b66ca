"""The lesson's invented shackle, in newtons, and simulated tests of it."""

import numpy as np
from scipy.special import ndtr

import ssrel_edu as ss
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.design_margin.index import reliability_index

STRENGTH, LOAD = ss.Normal(8000, 800), ss.Normal(5000, 700)
INDEX = float(reliability_index(STRENGTH.mean, STRENGTH.sd, LOAD.mean, LOAD.sd))
FAILURE_CHANCE = float(ndtr(-INDEX))


def simulated_test(specimens: int = 30, seed: int = 1) -> tuple[Array, Array]:
    """The strengths of broken shackles and as many loads. A larger test extends a smaller one."""
    first, second = np.random.default_rng(seed).spawn(2)
    strengths = first.normal(STRENGTH.mean, STRENGTH.sd, specimens)
    return strengths.round(), second.normal(LOAD.mean, LOAD.sd, specimens).round()
