"""The paper's pairs plot (its Figures 8 and 11), from our own posteriors."""

from collections.abc import Mapping
from itertools import combinations

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.bayes.priors import Prior
from ssrel_edu.core.models.model import Model
from ssrel_edu.lessons.exp_exponential_hybrid import plans
from ssrel_edu.widgets import Choice, Html, Panel, table

_DRAWS, _DOTS, _BINS = 4000, 300, 18
_MARGIN = 0.06  # of a cell
_SIDE = len(plans.SYMBOLS)


def pairs_panel(models: Mapping[str, Model], prior: Prior) -> Panel:
    """Draws above the diagonal, histograms on it and correlations below, for each named model."""
    grey, names = plots.colour("exact posterior"), list(plans.SYMBOLS.values())

    # One Axes cut into unit cells: 25 of their own would take a second to draw.
    def setup(ax: Axes) -> None:
        centres = np.arange(_SIDE) + 0.5
        ax.set(xlim=(0, _SIDE), ylim=(0, _SIDE))
        ax.set_xticks(centres, names)
        ax.set_yticks(centres[::-1], names)
        ax.tick_params(length=0, labelsize=11)
        for lines in (ax.hlines, ax.vlines):
            lines(range(_SIDE + 1), 0, _SIDE, color="#AEB5BF", lw=0.8, clip_on=False)

    def draw(ax: Axes, data: str) -> Html:
        sample = ss.posterior(models[data], prior, points=16).sample(_DRAWS, rng=1)
        draws = np.array([sample[name] for name in plans.SYMBOLS])
        low, high = draws.min(axis=1, keepdims=True), draws.max(axis=1, keepdims=True)
        inside = _MARGIN + (1 - 2 * _MARGIN) * (draws - low) / (high - low)
        floor, correlation = np.arange(_SIDE)[::-1], np.corrcoef(draws)
        pairs = list(combinations(range(_SIDE), 2))
        x = np.ravel([j + inside[j, :_DOTS] for _, j in pairs])
        y = np.ravel([floor[i] + inside[i, :_DOTS] for i, _ in pairs])
        ax.plot(x, y, "o", color=grey, ms=2.2, mew=0, alpha=0.5, label="posterior draws")
        for i, j in pairs:
            value = correlation[i, j]
            text, size = f"{value:.2f}".replace("-", "−"), 9 + 7 * abs(value)
            ax.text(i + 0.5, floor[j] + 0.5, text, ha="center", va="center", size=size)
        for i, values in enumerate(inside):
            counts, edges = np.histogram(values, _BINS)
            tops = floor[i] + 0.9 * counts / counts.max()
            ax.stairs(tops, i + edges, baseline=floor[i], fill=True, color=grey, alpha=0.5)
        rows = {"Mean": draws.mean(axis=1), "Cell runs from": low[:, 0], "to": high[:, 0]}
        return table(["", *names], [[k, *(f"{v:#.3g}" for v in row)] for k, row in rows.items()])

    return Panel(
        draw,
        {"data": Choice("Data", list(models))},
        setup=setup,
        height=4.4,
        title="Every pair of unknowns",
        alt="A five by five grid for α₁, α₂, α₃, λ and R, with scatter plots above the diagonal, "
        "histograms on it and correlations below. Every shape rises with λ, α₃ most of all.",
    )
