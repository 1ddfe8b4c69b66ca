"""Estimates and their intervals."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from ssrel_edu.core.numerics import Number
from ssrel_edu.core.results import Interval
from ssrel_edu.plots.curves import mark_truth, segments
from ssrel_edu.plots.style import COLOURS, colour

Row = Number | Interval | tuple[Number | None, Interval | None] | None

_VISIBLE = 0.002  # of the peak; tails below this would only widen the axis


def estimates(
    ax: Axes,
    values: Mapping[str, Row],
    density: tuple[ArrayLike, ArrayLike] | None = None,
    truth: float | None = None,
) -> None:
    """Draw one row for each estimator, over the exact posterior.

    Parameters
    ----------
    ax : Axes
        Where to draw.
    values : mapping
        Labels, each with a value, an interval, a pair (value, interval or None), or None to
        leave its row empty.
    density : (x, y), optional
        The exact posterior's density.
    truth : float, optional
        Drawn as a dashed line.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> from ssrel_edu import plots
    >>> found = {"MLE": (0.6, ss.Interval(0.4, 0.77, 0.95, "logit")), "Lindley": 0.58}
    >>> picture = plots.show(lambda ax: plots.estimates(ax, found, truth=0.5), alt="Two estimates.")
    """
    count = len(values)
    if density is not None:
        x, y = np.asarray(density[0], float), np.asarray(density[1], float)
        height = y / np.max(y, where=np.isfinite(y), initial=1e-300)
        ax.fill_between(
            x,
            -0.6,
            count * np.minimum(height, 1) - 0.6,
            where=list(height > _VISIBLE),
            color=COLOURS["exact posterior"],
            alpha=0.2,
            linewidth=0,
            label="exact posterior density",
        )
    mark_truth(ax, truth)
    rows = range(count - 1, -1, -1)
    for position, (label, entry) in enumerate(values.items()):
        value, interval = _split(entry)
        shade, row = colour(label, position), rows[position]
        if interval is not None:
            ax.plot(
                [interval.low, interval.high], [row, row], "|-", color=shade, lw=2.4, ms=9, mew=2
            )
        if value is not None:
            ax.plot(value, row, "o", color=shade, ms=9, mec="white", mew=1.2)
    # Setting ticks is slow, and from one frame to the next they are usually the same.
    if ax.yaxis.get_major_formatter().format_ticks(list(rows)) != list(values):
        ax.set_yticks(rows, list(values))
        ax.tick_params(axis="y", length=0)
    ax.set_ylim(-0.6, count - 0.4)


def ladder(ax: Axes, interval: Interval, truth: float) -> None:
    """Stack the intervals of many replicates, marking those that miss the truth.

    Parameters
    ----------
    ax : Axes
        Where to draw.
    interval : Interval
        Of a batch: its ends are arrays.
    truth : float
        The value that they should cover.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> from ssrel_edu import plots
    >>> plan = ss.StressStrength(ss.Exponential(), ss.Complete(10), ss.Complete(10))
    >>> fits = ss.mle(plan.simulate({"strength": 1, "stress": 2}, 1, 50))
    >>> def draw(ax):
    ...     plots.ladder(ax, fits.interval(0.9), 2 / 3)
    >>> picture = plots.show(draw, alt="Fifty intervals.")
    """
    low, high = np.ravel(interval.low), np.ravel(interval.high)
    rows = np.arange(1, low.size + 1)
    covers = (low <= truth) & (truth <= high)
    misses = (truth < low) | (high < truth)
    width = float(np.clip(110 / low.size, 0.6, 3))
    for chosen, label, role, weight in (
        (covers, "covers", "cover", 1),
        (misses, "misses", "miss", 1.5),
    ):
        style = {"color": COLOURS[role], "linewidth": weight * width, "label": label}
        segments(ax, low[chosen], high[chosen], rows[chosen], **style)
    mark_truth(ax, truth)
    ax.set_ylim(0, low.size + 1)


def _split(entry: Row) -> tuple[Number | None, Interval | None]:
    if isinstance(entry, Interval):
        return None, entry
    return entry if isinstance(entry, tuple) else (entry, None)
