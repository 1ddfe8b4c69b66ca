"""The integral R = ∫ F_stress · S_upper dF_strength, with a small relative error in R and 1 - R.

Both are summed from positive terms, so neither is found by subtraction. The variable is the normal
score of one distribution, which makes the rule the same for every shape and unit.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from typing import TypeAlias

import numpy as np
from scipy.special import ndtr

from ..lifetimes.derived import Fixed
from ..lifetimes.distributions import Distribution
from ..numerics import CELLS_AT_ONCE, Array, quiet
from ..numerics.scores import log_cumulative_of, score_of

SMALLEST = 1e-300  # a smaller chance has no digits, and is reported as this

Laws: TypeAlias = Sequence[Distribution]  # the strength, the stress, and perhaps the upper stress
Rule: TypeAlias = Callable[[Laws], tuple[Array, Array]]  # the two chances, and where they are good


@quiet
def reliability_integral(*laws: Distribution) -> Array:
    """R and 1 - R, on a first axis. Cheap rules go first, and dearer ones take what they leave."""
    batch = np.broadcast_shapes(*(law.batch for law in laws))
    flat = [law.mapped(lambda part: np.broadcast_to(part, batch).ravel()) for law in laws]
    chances = np.full((2, int(np.prod(batch))), np.nan)
    # A replicate that could not be fitted has NaN for parameters.
    medians = sum(law.log_time(np.zeros((1, 1))) * np.zeros(chances.shape[1]) for law in flat)
    left = np.flatnonzero(~np.isnan(medians))
    for rule, nodes in _rules(_picked(flat, left[:: max(1, left.size // 15)])):
        if not left.size:
            break
        pieces = np.array_split(left, min(left.size, 1 + left.size * nodes * 20 // CELLS_AT_ONCE))
        unsettled = []
        for piece in pieces:
            chances[:, piece], settled = rule(_picked(flat, piece))
            unsettled.append(piece[~np.broadcast_to(settled, piece.shape)])
        left = np.concatenate(unsettled)
    return (chances / chances.sum(axis=0)).reshape(2, *batch)


def _picked(laws: Laws, which: Array) -> Laws:
    return [law.mapped(lambda part: part[which]) for law in laws]


def _rules(laws: Laws) -> Iterator[tuple[Rule, int]]:
    """The rules in the order to try them, each with its number of nodes."""
    if isinstance(laws[0], Fixed):
        yield (lambda some: (_given(some, 0, np.zeros((1, 1)))[:, 0], np.asarray(True))), 1
        return
    # Seen from the narrower distribution, the other one changes gently.
    quartiles = _seen_by(laws[1], laws[0], np.array([[-1.25], [0.33]]))
    stress_is_narrower = np.mean(np.diff(quartiles, axis=0) < 1.58) < 0.5
    orders = [0] if len(laws) > 2 else [1, 0] if stress_is_narrower else [0, 1]
    orders = [i for i in orders if all(law.smooth for j, law in enumerate(laws) if j != i)]
    for step, reach in (0.4, 10.0), (0.2, 13.0):
        for over in orders:
            yield partial(_trapezoid, over, step, reach), int(2 * reach / step)
    if len(orders) == 1:  # it may be the wider one
        for step in 0.1, 0.04:
            yield partial(_trapezoid, orders[0], step, 10.0), int(20 / step)
    yield partial(_panels, 0.8, 10.4, 6), 160 * len(laws)
    for over in orders:
        yield partial(_trapezoid, over, 0.2, 38.0), 380
    yield partial(_panels, 0.5, 38.0, 8), 1200 * len(laws)


def _seen_by(other: Distribution, law: Distribution, log_cumulative: Array) -> Array:
    """The other distribution's log H, at the values where this one's is given."""
    position = law.log_time(log_cumulative)
    if law.positive != other.positive:
        position = np.exp(position) if law.positive else other.position(position)
    found = other.log_cumulative_at(position)
    lost = np.isnan(found)  # by overflow, far out in a tail
    return np.where(lost, np.copysign(np.inf, log_cumulative), found) if lost.any() else found


def _given(laws: Laws, over: int, log_cumulative: Array) -> Array:
    """The chances of success and of failure, given the strength (over = 0) or the stress (1)."""
    hazard = -np.exp(_seen_by(laws[1 - over], laws[over], log_cumulative))
    inside, outside = -np.expm1(hazard), np.exp(hazard)
    if len(laws) > 2:
        hazard = -np.exp(_seen_by(laws[2], laws[0], log_cumulative))
        inside, outside = inside * np.exp(hazard), outside - inside * np.expm1(hazard)
    return np.stack([outside, inside] if over else [inside, outside])


def _reaches(reach: float, chances: Array) -> Array:
    return ndtr(-reach) <= 1e-8 * np.maximum(chances.min(axis=0), SMALLEST)


@cache
def _lattice(step: float, reach: float) -> tuple[Array, Array]:
    """log H at evenly spaced scores, and the weights of their sum and of three waves in it."""
    index = np.arange(-round(reach / step), round(reach / step) + 1)
    turn = 2 * np.pi * index
    waves = np.array([np.ones(index.size), np.cos(turn / 2), np.cos(turn / 3), np.sin(turn / 3)])
    weights = np.exp(-((step * index) ** 2) / 2)
    return log_cumulative_of(step * index)[:, None], waves * weights / weights.sum()


def _trapezoid(over: int, step: float, reach: float, laws: Laws) -> tuple[Array, Array]:
    """Its error is the integrand's wave of period one step, far below those of two and three."""
    nodes, weights = _lattice(step, reach)
    chances, two, *three = np.moveaxis(weights @ _given(laws, over, nodes), 1, 0)
    resolved = np.maximum(30 * np.abs(two), np.hypot(*three)) <= 3e-3 * chances + SMALLEST
    if not laws[over].positive and any(law.positive for law in laws):
        resolved &= _mass_at_corner(laws, over, step) <= 1e-9 * chances + SMALLEST
    return chances, resolved.all(axis=0) & _reaches(reach, chances)


def _mass_at_corner(laws: Laws, over: int, step: float) -> Array:
    """A positive distribution has a corner at zero. How much lies within two steps of it."""
    near = log_cumulative_of(score_of(laws[over].log_cumulative_at(np.zeros(1))) + 2 * step)
    others = [_seen_by(law, laws[over], near) for law in laws if law.positive]
    return np.exp(np.minimum(near, 0) + np.minimum(np.max(np.broadcast_arrays(*others), 0), 0))


def _panels(step: float, reach: float, order: int, laws: Laws) -> tuple[Array, Array]:
    """Gauss's rule between the quantiles of every distribution, so no jump falls inside a panel."""
    own = np.arange(-reach, reach + step / 2, step)[:, None]
    others = [score_of(_seen_by(laws[0], law, log_cumulative_of(own))) for law in laws[1:]]
    edges = np.sort(np.concatenate(np.broadcast_arrays(own, *others)).clip(-reach, reach), axis=0)
    points, weights = (part[:, None, None] for part in np.polynomial.legendre.leggauss(order))
    halves = np.diff(edges, axis=0) / 2
    scores = edges[:-1] + halves * (1 + points)
    masses = weights * halves * np.exp(-(scores**2) / 2) / np.sqrt(2 * np.pi)
    chances = (masses * _given(laws, 0, log_cumulative_of(scores))).sum(axis=(1, 2))
    return chances, _reaches(reach, chances)
