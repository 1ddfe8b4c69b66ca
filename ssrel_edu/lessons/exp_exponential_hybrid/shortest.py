"""Slide a 95% interval along a posterior until it is shortest."""

from collections.abc import Sequence
from functools import cache

import numpy as np
from matplotlib.axes import Axes

from ssrel_edu import plots
from ssrel_edu.core.bayes.posterior import Posterior
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.exp_exponential_hybrid import plans
from ssrel_edu.widgets import Choice, Html, Panel, Slider, Switch, table

_INSIDE, _OUTSIDE = 95, 5  # per cent
_LEFT_TAILS = np.linspace(0.05, _OUTSIDE - 0.05, 99)
_TARGETS = ("upper_stress", "rate", "R")


def shortest_panel(posterior: Posterior) -> Panel:
    """The student finds the HPD interval; a tick box then shows it."""
    grey, ink = plots.colour("exact posterior"), plots.colour("cover")

    @cache
    def curves(target: str) -> tuple[Array, Array, Array]:
        """A grid, the density on it, and the percentage of the posterior below each point."""
        span = posterior.interval(0.9998, target=target)
        x = np.linspace(span.low, span.high, 600)
        density = posterior.density(x, target=target)
        # From the drawn density itself, so that the lengths and the heights tell one story.
        area = np.append(0, np.cumsum(density[1:] + density[:-1]))
        return x, density, 0.01 + 99.98 * area / area[-1]

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Posterior density", yticks=[])
        axes[1].set(title="Length of the interval", xlabel="left tail (%)", xlim=(0, _OUTSIDE))

    def draw(axes: Sequence[Axes], left: float, target: str, reveal: bool) -> Html:
        x, density, below = curves(target)

        def ends(tail: Array | float) -> Array:
            return np.interp(np.array([tail, tail + _INSIDE]), below, x)

        low, high = ends(left)
        inside, lengths = np.linspace(low, high, 200), np.diff(ends(_LEFT_TAILS), axis=0)[0]
        axes[0].plot(x, density, color=grey, label="exact posterior")
        plots.shade(axes[0], inside, np.interp(inside, x, density), color=grey, alpha=0.25)
        heights = np.interp([low, high], x, density)
        axes[0].plot([low, high], heights, "o-", color=ink, lw=2.4, label="your interval")
        axes[0].set(xlim=(x[0], x[-1]), ylim=(0, 1.08 * density.max()))
        axes[0].set_xlabel(plans.SYMBOLS[target])
        tails = {"Yours": left, "Equal-tailed": _OUTSIDE / 2}
        axes[1].axhline(np.ptp(ends(_OUTSIDE / 2)), color=grey, ls=":", label="equal-tailed")
        if reveal:
            axes[1].plot(_LEFT_TAILS, lengths, color=grey)
            tails["HPD"] = _LEFT_TAILS[lengths.argmin()]
        axes[1].plot(left, high - low, "o", color=ink, ms=8)
        axes[1].set_ylim(0.95 * lengths.min(), 1.4 * lengths.min())
        return table(
            ["Interval", "Left tail", "From", "To", "Length"],
            [
                [name, f"{tail:.2f}%", *(f"{v:#.3g}" for v in (*ends(tail), np.ptp(ends(tail))))]
                for name, tail in tails.items()
            ],
        )

    return Panel(
        draw,
        {
            "left": Slider("Left tail (%)", 0.05, 4.5, 2.5, step=0.05),
            "target": Choice("Quantity", {plans.SYMBOLS[name]: name for name in _TARGETS}),
            "reveal": Switch("Show the shortest"),
        },
        setup=setup,
        axes=[3, 2],
        height=2.0,
        title="Find the shortest 95% interval",
        alt="A posterior density with 95% of it shaded, and a line joining the two ends. Beside "
        "it, the interval's length against the share left out on the left.",
    )
