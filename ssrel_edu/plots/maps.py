"""A quantity against two others. In each, ``z[i, j]`` belongs to ``y[i]`` and ``x[j]``."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import Normalize
from numpy.typing import ArrayLike

from ssrel_edu.plots.style import COLOUR_MAP, COLOURS

_MOST_NUMBERS = 150


def heat_map(
    ax: Axes,
    z: ArrayLike,
    rows: Sequence[Any],
    columns: Sequence[Any],
    digits: str = ".3g",
    limits: tuple[float, float] | None = None,
) -> None:
    """Draw a table as coloured cells, each with its number if there is room."""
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


def contour(ax: Axes, x: ArrayLike, y: ArrayLike, z: ArrayLike, levels: Any = 8) -> None:
    """Draw shaded contours with their values written on the lines."""
    bands = ax.contourf(x, y, z, levels=levels, cmap=COLOUR_MAP, alpha=0.4, extend="both")
    lines = ax.contour(x, y, z, levels=bands.levels, colors=COLOURS["data"], linewidths=0.7)
    ax.clabel(lines, fontsize=8, fmt="%g")


def surface(ax: Any, x: ArrayLike, y: ArrayLike, z: ArrayLike) -> None:
    """Draw a surface on a 3-D Axes, which ``axes=["3d"]`` gives."""
    grid = np.meshgrid(np.asarray(x), np.asarray(y))
    ax.plot_surface(
        *grid, np.asarray(z), cmap=colormaps[COLOUR_MAP], rcount=20, ccount=20, ec="white", lw=0.2
    )
    ax.locator_params(nbins=4)
    ax.tick_params(pad=0)
