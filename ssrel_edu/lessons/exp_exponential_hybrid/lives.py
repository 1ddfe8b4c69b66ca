"""Three samples as rows of dots, and the insulation data drawn that way."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.exp_exponential_hybrid import plans
from ssrel_edu.plots.picture import Picture
from ssrel_edu.widgets import Panel, Slider

_VOLTAGES = {"stress": "42.4 kV", "strength": "46.7 kV", "upper_stress": "35.4 kV"}
_ALT = "The 27 lives as dots. Those of X and Y overlap; those of Z are about ten times longer."


def dot_axes(ax: Axes, names: Sequence[str]) -> None:
    """Three rows, with the first name on top."""
    ax.set_yticks([2, 1, 0], names)
    ax.set_ylim(-0.6, 2.6)
    ax.tick_params(axis="y", length=0)


def dots(ax: Axes, role: str, lives: Array, seen: ArrayLike = True) -> None:
    """One sample's lives along its row, staggered so that near ties show. Unseen are hollow."""
    rank = np.argsort(np.argsort(lives))
    height = 2 - list(plans.LETTERS).index(role) + 0.17 * (rank % 3 - 1)
    filled = np.broadcast_to(np.asarray(seen, bool), height.shape)
    ax.plot(lives[filled], height[filled], "o", color=plots.colour(role), ms=5.5, mew=0)
    if not filled.all():
        grey = plots.colour("censored")
        ax.plot(lives[~filled], height[~filled], "o", color=grey, mfc="white", label="never seen")


def mark_deadline(ax: Axes, deadline: float) -> None:
    ax.axvline(deadline, color=plots.colour("data"), ls=":", lw=1.6, label="deadline T")


def _insulation_axes(ax: Axes) -> None:
    ax.set(xscale="log", xlim=(0.4, 800), xlabel="life (hours, log scale)")
    ax.set_xticks([1, 10, 100], ["1", "10", "100"])
    dot_axes(ax, [f"{plans.LETTERS[role]}: {volts}" for role, volts in _VOLTAGES.items()])


def lives_picture(model: ss.StressStrength) -> Picture:
    """The complete insulation data."""

    def draw(ax: Axes) -> None:
        _insulation_axes(ax)
        for role, sample in model.samples.items():
            dots(ax, role, sample.times)

    return plots.show(draw, alt=_ALT, height=1.6)


def insulation_panel() -> Panel:
    """The insulation test as it would have been with a deadline, and its estimate of R."""
    data = ss.datasets.transformer_insulation()
    lives = {role: np.asarray(data[volts]) for role, volts in _VOLTAGES.items()}

    def draw(ax: Axes, days: int) -> dict[str, object]:
        hours = 24 * days
        seen = {role: ss.TypeI(group.size, hours).apply(group) for role, group in lives.items()}
        for role, group in lives.items():
            dots(ax, role, group, group <= hours)
        mark_deadline(ax, hours)
        fit = ss.mle(plans.model_of(seen))
        return {
            "Failures seen": sum(sample.n_failures for sample in seen.values()),
            "Estimate of R = P(X < Y < Z)": fit.value,
            "95% interval": fit.interval(0.95),
        }

    return Panel(
        draw,
        {"days": Slider("Deadline (days)", 2, 23, 23)},
        setup=_insulation_axes,
        height=1.5,
        reword={"the usual intervals": "With so few failures, the 95% is only approximate."},
        title="How long must the test run?",
        alt=f"{_ALT} Those beyond the deadline are hollow.",
    )
