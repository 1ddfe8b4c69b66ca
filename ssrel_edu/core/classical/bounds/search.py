"""The search for the R at which r* equals a given normal score. A student may skip this."""

import numpy as np

from ...models.interference import SMALLEST
from ...numerics import Array
from .r_star import Point
from .surface import Surface

SMALLEST_ROOT = 0.1  # log(q / r) / r is 0 / 0 at the maximum, so it is read no closer than this
TOLERANCE = 1e-3  # in standard errors; the last step is still taken, which leaves far less


def log_odds_at(surface: Surface, score: float, rivals: bool) -> Array:
    """The lowest log odds of R at which r* equals `score`; NaN if none is found.

    With `rivals`, R may fall in more than one way: the part may meet either of two stresses, or
    either sample may have a long tail. The way that is steepest at the estimate need not be the
    one that the data leave most open, so a second walk starts on another side.
    """
    found, end = _walk(surface, surface.origin, score)
    if not rivals or score <= 0:
        return found
    start, start_log_odds = _other_side(surface, end, score)
    second = _walk(surface, start, score)[0]
    # Beyond the reach of the integral R is flat, and the first walk has no slope to follow.
    flat = np.isin(np.abs(surface.estimate), -np.log(SMALLEST))
    from_flat = np.where(start_log_odds == surface.estimate, surface.estimate, second)
    return np.where(np.isnan(found), np.where(flat, from_flat, np.nan), np.fmin(found, second))


def _other_side(surface: Surface, end: Array, score: float) -> tuple[Array, Array]:
    """Of some points with r near `score`, away from `end`: the lowest in R, and its log odds."""
    size = end.shape[-1]
    points = np.random.default_rng(0).standard_normal((8 * size, size))  # the same at every call
    points = np.concatenate([points, -points])
    points = surface.origin[..., None, :] + points / np.linalg.norm(points, axis=-1, keepdims=True)
    closeness = np.vecdot(points, end[..., None, :]) / np.linalg.norm(end, axis=-1, keepdims=True)
    for _ in range(3):
        root = np.sqrt(2 * (surface.height[..., None] - surface.log_likelihood(points)))
        points = points * np.clip(np.nan_to_num(score / root), 0.5, 2)[..., None]
    log_odds = surface.log_odds(points)
    log_odds = np.where((closeness > 0.5) | np.isnan(log_odds), np.inf, log_odds)
    best = log_odds.argmin(axis=-1)[..., None, None]
    return np.take_along_axis(points, best, axis=-2)[..., 0, :], log_odds.min(axis=-1)


def _walk(surface: Surface, x: Array, score: float) -> tuple[Array, Array]:
    """Follow the likeliest points from x until r = score - (r* - r). The log odds, and the end."""
    batch = x.shape[:-1]
    found, done = np.full(batch, np.nan), np.isnan(surface.height)
    correction, last_gap, damping = np.zeros(batch), np.zeros(batch), np.ones(batch)
    for _ in range(60):
        point = Point(surface, x)
        root, error = point.root, point.climb(np.zeros(batch))[1]
        on_track, clear = error < 0.3, np.abs(root) > SMALLEST_ROOT / 2
        if np.any(on_track & clear):
            new = point.correction
            correction = np.where(on_track & clear & np.isfinite(new), new, correction)
        wanted = score - correction
        aim = np.where(np.abs(wanted) > SMALLEST_ROOT, wanted, np.copysign(SMALLEST_ROOT, score))
        gap = np.where(on_track, root - aim, 0)
        damping = np.where(gap * last_gap < -0.5 * last_gap**2, damping / 2, damping)  # overshot
        pace = np.where(clear & (root * point.rise > 0), root / point.rise, 1)  # distance per r

        settled = ~done & (error < TOLERANCE) & (damping * np.abs(gap) < TOLERANCE)
        last_step = pace * (damping * gap + aim - wanted)
        found = np.where(settled, point.log_odds + point.steepness * last_step, found)
        done = done | settled | np.isnan(error)
        if done.all():
            break

        reach = np.maximum(np.linalg.norm(x, axis=-1), 1)  # a flat likelihood needs long strides
        shift = np.clip(pace * np.clip(damping * gap, -1, 1), -reach, reach)
        step = shift[..., None] * point.across + point.climb(shift)[0]
        step = step / np.maximum(np.linalg.norm(step, axis=-1) / (1.5 * reach), 1)[..., None]
        x = np.where(done[..., None], x, x + step)
        last_gap = np.where(on_track, gap, last_gap)
    return found, x
