"""E-Bayes under the paper's three hyperpriors."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.shared import Style
from ssrel_edu.lessons.topp_leone_constant_stress.example import FACTOR, SEED, WEAK, observed
from ssrel_edu.widgets import Panel, Slider

_RATES = np.linspace(0.1, 2, 24) ** 2


class _Shape(NamedTuple):
    name: str  # in the core
    ends: tuple[int, int]  # c times the density, at b = 0 and at b = c
    dashes: str
    marker: str


_SHAPES = {
    "h₁, decreasing": _Shape("decreasing", (2, 0), "--", "v"),
    "h₂, uniform": _Shape("uniform", (1, 1), "-", "s"),
    "h₃, increasing": _Shape("increasing", (0, 2), ":", "^"),
}


@lru_cache(maxsize=2)
def _posterior_means(seed: int) -> Array:
    prior = {"use": WEAK, FACTOR: ss.Gamma(np.full(_RATES.size, WEAK.a), _RATES)}
    return np.asarray(ss.posterior(observed(seed), prior, points=16).estimate(target=FACTOR))


def hyperprior_panel() -> Panel:
    """Three densities for the rate of β's prior, and the E-Bayes estimate under each."""
    grey, shade = plots.colour("exact posterior"), plots.colour("E-Bayes")

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Three densities for b", xlabel="prior rate b", xlim=(0, 4.05))
        axes[0].set(ylabel="density × c", ylim=(0, 2.1))
        axes[1].set(title="Estimate of β", xlabel="prior rate b", xlim=(0, 4.05))

    def draw(axes: Sequence[Axes], c: float, seed: int) -> dict[str, str]:
        axes[1].plot(_RATES, _posterior_means(seed), color=grey, label="posterior mean, a = 0.5")
        for ax in axes:
            ax.axvspan(0, c, color=grey, alpha=0.1, lw=0)
        values = {}
        for label, (name, (left, right), dashes, marker) in _SHAPES.items():
            hyperprior = ss.Hyperprior(c, b=name)
            average = ss.e_bayes(observed(seed), {"use": WEAK, FACTOR: hyperprior}, points=4096)
            values[label] = average.estimate(target=FACTOR)
            mean_b = c * (left + 2 * right) / 6
            heights = np.interp([0, mean_b, c], [0, c], [left, right])
            look: Style = {"color": shade, "ms": 8, "mec": "white"}
            axes[0].plot(
                [0, mean_b, c], heights, marker + dashes, markevery=[1], label=label, **look
            )
            axes[1].plot([mean_b], [values[label]], marker, **look)
        first, _, third = values.values()
        midpoint = {"Midpoint of h₁ and h₃": (first + third) / 2}
        return {label: f"{value:.3f}" for label, value in (values | midpoint).items()}

    return Panel(
        draw,
        {"c": Slider("Upper bound c", 0.2, 4, 2.0, step=0.1)},
        setup=setup,
        axes=2,
        height=2.0,
        seed=SEED,
        reword={
            "may be infinite": "Under h₁ and h₂ these averages leave out rates b very near zero, "
            "which would make them infinite."
        },
        title="Average over the prior's rate",
        alt="A falling, a flat and a rising density for b between 0 and c. The posterior mean of "
        "β falls as b grows, so the three E-Bayes estimates come in falling order.",
    )
