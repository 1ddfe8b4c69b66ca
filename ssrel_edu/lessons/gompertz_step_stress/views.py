"""The paper's views of its data with no model: Figures 4 and 5, and the Q-Q plots of 6 and 7."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from scipy.special import ndtri

from ssrel_edu import plots
from ssrel_edu.core.numerics import Array
from ssrel_edu.lessons.gompertz_step_stress.cancer import GROUPS, days_lived
from ssrel_edu.widgets import Choice, Panel, Slider, Switch


def kernel_density(values: Array, grid: Array, smoothing: float) -> Array:
    """The average of one normal bell on each value, `smoothing` times as wide as Scott's rule."""
    width = smoothing * values.std(ddof=1) * values.size**-0.2
    bells = np.exp(-(((grid[:, None] - values) / width) ** 2) / 2)
    return np.asarray(bells.mean(axis=1) / (width * np.sqrt(2 * np.pi)))


def box_of(values: Array) -> tuple[Array, Array]:
    """The whiskers' ends with the quartiles between them, and the values beyond (Tukey's rule)."""
    quartiles = np.quantile(values, [0.25, 0.5, 0.75])
    reach = 1.5 * (quartiles[2] - quartiles[0])
    inside = (quartiles[0] - reach <= values) & (values <= quartiles[2] + reach)
    return np.r_[values[inside].min(), quartiles, values[inside].max()], values[~inside]


def views_panel() -> Panel:
    """Histogram, kernel density, violin, box and normal Q-Q plot of either group."""

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Histogram and kernel density", yticks=[])
        axes[1].set(title="Violin and box", yticks=[], ylim=(-1.1, 1.1))
        axes[2].set(title="Normal Q-Q plot", ylabel="normal score", ylim=(-2.7, 2.7))

    def draw(axes: Sequence[Axes], role: str, smoothing: float, logs: bool) -> dict[str, object]:
        days, shade, ink = np.sort(days_lived()[role]), plots.colour(role), plots.colour("data")
        values, limits = (np.log10(days), (0.0, 4.0)) if logs else (days, (-300.0, 1900.0))
        for ax in axes:
            ax.set(xlim=limits, xlabel="log₁₀ of the days" if logs else "days")
        grid = np.linspace(*limits, 441)
        density = kernel_density(values, grid, smoothing)
        heights, edges = np.histogram(values, 22, limits, density=True)
        plots.shade(
            axes[0], np.repeat(edges, 2)[1:-1], np.repeat(heights, 2), color=shade, alpha=0.3
        )
        axes[0].plot(grid, density, color=shade, label="kernel density")
        axes[0].set_ylim(0, 1.5 if logs else 0.005)

        half = density / density.max()
        axes[1].fill(
            np.r_[grid, grid[::-1]], np.r_[half, -half[::-1]], color=shade, alpha=0.3, lw=0
        )
        (least, lower, median, upper, most), beyond = box_of(values)
        axes[1].plot([least, most], [0, 0], color=ink, lw=1)
        axes[1].plot([lower, upper], [0, 0], color=ink, lw=9, solid_capstyle="butt")
        axes[1].plot(median, 0, "|", color="white", ms=9, mew=1.5)
        axes[1].plot(beyond, 0 * beyond, "o", color=ink, mfc="none", label="beyond the whiskers")

        scores = ndtri((np.arange(values.size) + 0.5) / values.size)
        axes[2].plot(values, scores, "o", color=shade, ms=3)
        line = (grid - values.mean()) / values.std(ddof=1)
        axes[2].plot(grid, line, "--", color=ink, lw=1, label="a normal sample's line")
        peak = grid[density.argmax()]
        return {
            "Median": f"{np.median(days):.0f} days",
            "Mean": f"{days.mean():.0f} days",
            "Peak of the density": f"{10**peak if logs else peak:.0f} days",
            "Beyond the whiskers": beyond.size,
        }

    return Panel(
        draw,
        {
            "smoothing": Slider("Smoothing", 0.3, 2, 1.0, step=0.1),
            "role": Choice("Group", {name: role for role, name in GROUPS.items()}),
            "logs": Switch("Take logarithms"),
        },
        setup=setup,
        axes=3,
        height=2.5,
        title="The patients, with no model",
        alt="A histogram, a violin with a box, and a normal Q-Q plot of one group's survival "
        "times. Most lives are under 300 days, and a few are several times as long.",
    )
