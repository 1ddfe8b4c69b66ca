"""The share of pairs that hold, drawn as the area under the ROC curve."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.design_margin.shackle import LOAD, simulated_test
from ssrel_edu.widgets import Panel, Slider

_SPECIMENS = 10


def roc_curve(x: Array, y: Array, lowest: float = -np.inf) -> tuple[Array, Array]:
    """The shares of `y` and of `x` at or above a threshold, as it falls to `lowest`."""
    values = np.unique(np.r_[x, y])[::-1]
    thresholds = np.r_[np.inf, values[values >= lowest]][:, None]
    return np.mean(y >= thresholds, axis=1), np.mean(x >= thresholds, axis=1)


def roc_panel() -> Panel:
    """A threshold sweeps two small samples, and traces the border of the pairs that hold."""
    centres = (np.arange(_SPECIMENS) + 0.5) / _SPECIMENS

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Ten of each", xlabel="force (N)", xlim=(3000, 11000), ylim=(-0.7, 1.7))
        axes[0].set_yticks([0, 1], ["loads", "strengths"])
        axes[1].set(title="The ROC curve", xlim=(-0.02, 1.02), ylim=(-0.02, 1.02))
        axes[1].xaxis.set_major_formatter("{x:.0%}")
        axes[1].yaxis.set_major_formatter("{x:.0%}")
        axes[1].set(xlabel="loads above", ylabel="strengths above")

    def draw(axes: Sequence[Axes], threshold: int, mean: int, seed: int) -> dict[str, object]:
        x, y = simulated_test(_SPECIMENS, seed)
        x, y = np.sort(x)[::-1], np.sort(y + mean - LOAD.mean)[::-1]
        for row, (role, values) in enumerate({"stress": y, "strength": x}.items()):
            axes[0].plot(values, [row] * _SPECIMENS, "|", color=plots.colour(role), ms=22, mew=2)
        ink = plots.colour("truth")
        axes[0].axvline(threshold, color=ink, lw=1, ls="--", label="threshold")
        across, up = np.meshgrid(centres, centres)
        held, (loads_above, strengths_above) = x[:, None] > y, roc_curve(x, y, threshold)
        axes[1].plot(across[held], up[held], ".", color=plots.colour("strength"), label="holds")
        axes[1].plot(across[~held], up[~held], "x", color=plots.colour("stress"), label="breaks")
        axes[1].plot(loads_above, strengths_above, "o-", color=ink, markevery=[-1], label="ROC")
        pair = ss.IndependentPair((ss.Normal(), x), (ss.Normal(), y))
        return {
            "Share of pairs that hold": ss.nonparametric(pair).value,
            "Area under the curve so far": np.trapezoid(strengths_above, loads_above),
        }

    return Panel(
        draw,
        {
            "threshold": Slider("Threshold", 3000, 11000, 10000, step=50),
            "mean": Slider("Mean load", 5000, 9000, 7000, step=100),
        },
        setup=setup,
        axes=2,
        height=2.5,
        title="Pairs and the ROC curve",
        alt="A grid of 100 pairs of a strength and a load. The ROC curve is the staircase that "
        "parts the pairs that hold from those that break.",
    )
