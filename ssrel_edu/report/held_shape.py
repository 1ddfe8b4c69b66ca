"""The shape of an accelerated test, whose models take it as known, when it is not."""

import math
from collections.abc import Callable

import numpy as np
from scipy.special import ndtr, ndtri

import ssrel_edu as ss

Accelerated = ss.StepStress | ss.ConstantStress
AtShape = Callable[[float], Accelerated]

PROFILED = (
    "With the shape estimated, this bound is approximate: in small samples it may be too high "
    "more often than its level says. Give the shape if you know it, or ask for a higher level."
)

# Where to look for the log of a shape, about that of 1 or, for a rate, of 1 / the median time.
_LOG_SHAPES = np.linspace(-6, 5, 12)
_STEPS = 0.05 * 2.0 ** np.arange(9)  # in the log of the shape, towards an end of its interval
_NODES = np.sin(np.linspace(-np.pi / 2, np.pi / 2, 15)[1:-1])


def _deviance(log_shape: float, at: AtShape) -> float:
    try:
        return -2 * float(ss.mle(at(math.exp(log_shape))).log_likelihood)
    except ss.NoMaximumError:
        return 1e300


def best_shape(at: AtShape) -> float:
    """The peak of the profile likelihood."""
    from scipy.optimize import minimize_scalar  # slow to import, and seldom needed

    model, grid = at(1.0), _LOG_SHAPES
    if not model.has_failures():
        raise ss.DataError(
            f"{model.lacking()} So the likelihood has no maximum. With a known shape, a proper "
            "prior still gives a posterior."
        )
    if model.family.shape_is_rate:
        grid = grid - np.log(np.median(next(iter(model.samples.values())).times))
    best = int(np.argmin([_deviance(log_shape, at) for log_shape in grid]))
    if best == grid.size - 1 or (best == 0 and not model.family.shape_can_vanish):
        raise ss.NoMaximumError(
            f"These data do not show the {model.family.shape_name}. Give it as known, or use the "
            "exponential family, which has none."
        )
    bounds = grid[max(best - 1, 0)], grid[best + 1]
    return math.exp(minimize_scalar(_deviance, bounds=bounds, args=(at,), method="bounded").x)


def least_favourable(at: AtShape, best: float, level: float) -> tuple[Accelerated, float]:
    """The model and the level whose bound on R allows for the error in the shape.

    A profile likelihood's bound is the least R within a deviance of z². A shape that spends d of
    that leaves the normal score √(z² - d) to the other parameters.
    """
    from scipy.optimize import brentq

    if level <= 0.5:
        return at(best), level
    centre = math.log(best)
    limit = _deviance(centre, at) + ndtri(level) ** 2

    def left(log_shape: float) -> float:
        return limit - _deviance(log_shape, at)

    def end(side: int) -> float:
        for step in side * _STEPS:
            if left(centre + step) < 0:
                return math.exp(brentq(left, centre, centre + step, xtol=1e-4))
        return math.exp(centre + step)

    low, high = end(-1), end(1)
    shapes = best + _NODES * np.where(_NODES < 0, best - low, high - best)
    tried = [
        (at(shape), float(ndtr(math.sqrt(room))))
        for shape in shapes.tolist()
        if (room := left(math.log(shape))) > 0
    ]
    return max(tried, key=lambda each: ss.mle(each[0]).confidence_bound(each[1]).failure_chance)
