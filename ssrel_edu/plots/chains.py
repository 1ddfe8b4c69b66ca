"""Draws from a posterior, and the path that a chain took to make them."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from ssrel_edu.plots.curves import mark_truth
from ssrel_edu.plots.style import COLOURS, colour

_MOST_POINTS = 1500  # more would only overprint, and slow the picture
_CHAIN_SHADES = (COLOURS["MCMC"], "#00573F", "#7FD1B9", "#3D8C85")


def trace(
    ax: Axes, draws: ArrayLike, proposals: ArrayLike | None = None, truth: float | None = None
) -> None:
    """Draw one chain, or several, with the proposals that were rejected.

    Parameters
    ----------
    ax : Axes
        Where to draw.
    draws : array_like
        One chain, or a row for each. Long chains are thinned evenly.
    proposals : array_like, optional
        What was proposed at each step, in the same shape.
    truth : float, optional
        Drawn as a dashed line.

    Examples
    --------
    >>> from ssrel_edu import plots
    >>> def draw(ax):
    ...     plots.trace(ax, [1, 1, 1.4], proposals=[1, 3, 1.4])
    >>> picture = plots.show(draw, alt="Three steps.")
    """
    chains = np.atleast_2d(draws)
    steps = np.arange(1, chains.shape[1] + 1)
    stride = max(1, chains.size // _MOST_POINTS)
    short = steps.size <= 60
    if proposals is not None:
        offered = np.atleast_2d(proposals)[:, ::stride]
        rejected = ~np.isclose(offered, chains[:, ::stride], rtol=1e-9, atol=0)
        at = np.broadcast_to(steps[::stride], offered.shape)
        ax.plot(
            at[rejected],
            offered[rejected],
            "x",
            color=COLOURS["censored"],
            ms=5 if short else 3,
            mew=1 if short else 0.6,
            label="rejected proposal",
        )
    for number, chain in enumerate(chains):
        ax.plot(
            steps[::stride],
            chain[::stride],
            "o-" if short else "-",
            color=_CHAIN_SHADES[number % len(_CHAIN_SHADES)],
            lw=1.3 if short else 0.8,
            ms=3,
            label=f"chain {number + 1}" if len(chains) > 1 else "chain",
        )
    mark_truth(ax, truth, vertical=False)


def histogram(
    ax: Axes,
    draws: ArrayLike,
    density: tuple[ArrayLike, ArrayLike] | None = None,
    label: str = "MCMC draws",
    bins: int | ArrayLike = 40,
    density_label: str = "exact posterior",
) -> None:
    """Draw a histogram of area one.

    On a fixed x axis the bins are fixed too, and draws outside it still count in the area.

    Parameters
    ----------
    ax : Axes
        Where to draw.
    draws : array_like
        Those that are not finite are left out.
    density : (x, y), optional
        A curve to draw over it.
    label, density_label : str
        For the legend. Each gives the colour of the role that it starts with.
    bins : int or array_like
        Their number, or their edges.

    Examples
    --------
    >>> from ssrel_edu import plots
    >>> def draw(ax):
    ...     plots.histogram(ax, [0.4, 0.5, 0.55, 0.7], bins=3)
    >>> picture = plots.show(draw, alt="Four draws.")
    """
    values = np.ravel(draws)
    values = values[np.isfinite(values)]
    if values.size:
        span = None if ax.get_autoscalex_on() else ax.get_xlim()
        counts, edges = np.histogram(values, bins, span)
        heights = counts / (values.size * np.diff(edges))
        area = ax.fill_between(
            np.repeat(edges, 2)[1:-1],
            np.repeat(heights, 2),
            color=colour(label),
            alpha=0.45,
            linewidth=0,
            label=label,
        )
        area.sticky_edges.y.append(0)
    if density is not None:
        ax.plot(*density, color=colour(density_label), label=density_label)


def pairs(ax: Axes, x: ArrayLike, y: ArrayLike, label: str = "MCMC draws") -> None:
    """Draw one parameter's draws against another's, thinned evenly if there are many.

    Parameters
    ----------
    ax : Axes
        Where to draw.
    x, y : array_like
        The draws, of equal size.
    label : str
        For the legend and the colour.

    Examples
    --------
    >>> from ssrel_edu import plots
    >>> picture = plots.show(lambda ax: plots.pairs(ax, [1, 2, 3], [2, 3, 5]), alt="Rising dots.")
    """
    x, y = np.ravel(x), np.ravel(y)
    stride = max(1, x.size // _MOST_POINTS)
    ax.plot(x[::stride], y[::stride], "o", color=colour(label), ms=3, mew=0, alpha=0.4, label=label)
