"""A quantity against two others. In each, ``z[i, j]`` belongs to ``y[i]`` and ``x[j]``."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import Normalize
from numpy.typing import ArrayLike

from ssrel_edu.plots.style import COLOUR_MAP, COLOURS

if TYPE_CHECKING:
    from mpl_toolkits.mplot3d import Axes3D

_MOST_NUMBERS = 150


def heat_map(
    ax: Axes,
    z: ArrayLike,
    rows: Sequence[object],
    columns: Sequence[object],
    digits: str = ".3g",
    limits: tuple[float, float] | None = None,
) -> None:
    """Draw a table as coloured cells, each with its number if there is room.

    Parameters
    ----------
    ax : Axes
        Where to draw.
    z : array_like
        The table. A cell that is not finite is left blank.
    rows, columns : sequence
        Their names.
    digits : str
        The numbers' format.
    limits : (float, float), optional
        The values at the two ends of the colour scale.

    Examples
    --------
    >>> from ssrel_edu import plots
    >>> def draw(ax):
    ...     plots.heat_map(ax, [[4, 2], [2, 1]], rows=[10, 20], columns=["A", "B"])
    >>> picture = plots.show(draw, alt="MSE falls with n.")
    """
    values = np.ma.masked_invalid(np.asarray(z, float))
    scale = Normalize(*(limits or ()))
    edges = np.arange(len(columns) + 1) - 0.5, np.arange(len(rows) + 1) - 0.5
    ax.pcolormesh(*edges, values, norm=scale, cmap=COLOUR_MAP, edgecolors="white", linewidth=1)
    if values.size <= _MOST_NUMBERS:
        for row, column in zip(*np.nonzero(~np.ma.getmaskarray(values)), strict=True):
            value = values[row, column]
            ink = "black" if scale(value) > 0.55 else "white"
            ax.text(column, row, f"{value:{digits}}", ha="center", va="center", color=ink, size=8.5)
    ax.set_xticks(range(len(columns)), [str(name) for name in columns])
    ax.set_yticks(range(len(rows)), [str(name) for name in rows])
    ax.set(xlim=(-0.5, len(columns) - 0.5), ylim=(len(rows) - 0.5, -0.5))
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)


def contour(
    ax: Axes, x: ArrayLike, y: ArrayLike, z: ArrayLike, levels: int | ArrayLike = 8
) -> None:
    """Draw shaded contours with their values written on the lines.

    Parameters
    ----------
    ax : Axes
        Where to draw.
    x, y : array_like
        The grid's two sides.
    z : array_like
        ``z[i, j]`` belongs to ``y[i]`` and ``x[j]``.
    levels : int or array_like
        About how many contours, or their values.

    Examples
    --------
    >>> from ssrel_edu import plots
    >>> x, y, z = [1, 2], [1, 3], [[0.5, 0.33], [0.75, 0.6]]
    >>> picture = plots.show(lambda ax: plots.contour(ax, x, y, z), alt="R rises with y.")
    """
    bands = ax.contourf(x, y, z, levels=levels, cmap=COLOUR_MAP, alpha=0.4, extend="both")
    lines = ax.contour(x, y, z, levels=bands.levels, colors=COLOURS["data"], linewidths=0.7)
    ax.clabel(lines, fontsize=8, fmt="%g")


def surface(ax: Axes3D, x: ArrayLike, y: ArrayLike, z: ArrayLike) -> None:
    """Draw a surface.

    Parameters
    ----------
    ax : Axes3D
        Where to draw, as ``axes=["3d"]`` gives.
    x, y : array_like
        The grid's two sides.
    z : array_like
        ``z[i, j]`` belongs to ``y[i]`` and ``x[j]``.

    Examples
    --------
    >>> from ssrel_edu import plots
    >>> x, y, z = [1, 2], [1, 3], [[0.5, 0.33], [0.75, 0.6]]
    >>> picture = plots.show(lambda ax: plots.surface(ax, x, y, z), alt="A slope.", axes=["3d"])
    """
    grid = np.meshgrid(np.asarray(x), np.asarray(y))
    ax.plot_surface(
        *grid, np.asarray(z), cmap=colormaps[COLOUR_MAP], rcount=20, ccount=20, ec="white", lw=0.2
    )
    ax.locator_params(nbins=4)
    ax.tick_params(pad=0)
