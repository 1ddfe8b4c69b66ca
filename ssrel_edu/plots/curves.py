"""Distributions as curves."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from ssrel_edu.core.lifetimes.distributions import Distribution
from ssrel_edu.plots.style import COLOURS, line_styles

_POINTS = 240


def densities(
    ax: Axes,
    distributions: Mapping[str, Distribution],
    x: ArrayLike | None = None,
    kind: str = "pdf",
) -> None:
    """Draw labelled distributions. A label that starts with a role takes its colour.

    Parameters
    ----------
    ax : Axes
        Where to draw.
    distributions : mapping
        Labels, each with a distribution.
    x : array_like, optional
        By default the x axis if it is fixed, and else 99% of each distribution.
    kind : {"pdf", "cdf", "sf", "hazard"}
        The function to draw. A density is shaded.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> from ssrel_edu import plots
    >>> laws = {"strength": ss.Weibull(shape=2).at(0.3), "stress": ss.Weibull(shape=2).at(1)}
    >>> picture = plots.show(lambda ax: plots.densities(ax, laws), alt="Two densities.")
    """
    if x is None:
        low, high = ax.get_xlim()
        if ax.get_autoscalex_on():
            low, high = 0, max(float(d.quantile(0.99)) for d in distributions.values())
        spaced = np.geomspace if ax.get_xscale() == "log" and low > 0 else np.linspace
        # Not at zero itself, where a density or a hazard may be infinite.
        x = spaced(low if low > 0 else high / (2 * _POINTS), high, _POINTS)
    x = np.asarray(x, float)
    styles = line_styles(list(distributions))
    for (label, distribution), style in zip(distributions.items(), styles, strict=True):
        y = getattr(distribution, kind)(x)
        ax.plot(x, y, label=label, **style)
        if kind == "pdf":
            shade(ax, x, y, color=style["color"], alpha=0.16)


def shade(ax: Axes, x: ArrayLike, y: ArrayLike, **style: Any) -> None:
    """Fill under a curve, and let the y axis start at zero.

    Parameters
    ----------
    ax : Axes
        Where to draw.
    x, y : array_like
        The curve.
    **style
        For `Axes.fill_between`, such as ``color``, ``alpha`` and ``label``.

    Examples
    --------
    >>> from ssrel_edu import plots
    >>> def draw(ax):
    ...     plots.shade(ax, [0, 1, 2], [0, 1, 0], alpha=0.3)
    >>> picture = plots.show(draw, alt="A triangle.")
    """
    area = ax.fill_between(np.asarray(x), np.asarray(y), linewidth=0, **style)
    area.sticky_edges.y.append(0)


def mark_truth(ax: Axes, value: float | None, vertical: bool = True) -> None:
    """Draw the true value, if there is one, as a dashed line.

    Parameters
    ----------
    ax : Axes
        Where to draw.
    value : float or None
        With None, nothing is drawn.
    vertical : bool
        Whether the value lies along the x axis.

    Examples
    --------
    >>> from ssrel_edu import plots
    >>> picture = plots.show(lambda ax: plots.mark_truth(ax, 0.6), alt="R is 0.6.")
    """
    if value is not None:
        line = ax.axvline if vertical else ax.axhline
        line(value, color=COLOURS["truth"], linestyle="--", linewidth=1.2, label="truth")


def segments(ax: Axes, start: ArrayLike, end: ArrayLike, rows: ArrayLike, **style: Any) -> None:
    """Many horizontal lines as one artist, which draws far faster than one each."""
    start, end, rows = np.broadcast_arrays(start, end, rows)
    if rows.size:
        gap = np.full(rows.shape, np.nan)
        x, y = np.ravel([start, end, gap], "F"), np.ravel([rows, rows, gap], "F")
        ax.plot(x, y, solid_capstyle="butt", **style)
