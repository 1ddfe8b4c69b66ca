"""The start page: what R is, and what it is not."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from numpy.random import Generator

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.lifetimes.distributions import Distribution
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.catalogue import lessons_in
from ssrel_edu.widgets import Choice, Panel, Slider, Switch
from ssrel_edu.widgets.progress import progress_card
from ssrel_edu.widgets.worksheet import View

_LOADS = np.linspace(0.01, 20, 400)
_TOP = 16


def _cable(strength: float, stress: float, shape: float) -> tuple[dict[str, Distribution], float]:
    """Weibull strength and stress with these medians, and their R."""
    rates = {"strength": np.log(2) / strength**shape, "stress": np.log(2) / stress**shape}
    family = ss.Weibull(shape=shape)
    plan = ss.StressStrength(family, ss.Complete(2), ss.Complete(2))
    return {role: family.at(rate) for role, rate in rates.items()}, float(plan.reliability(rates))


def _shared_height(laws: dict[str, Distribution]) -> Array:
    return np.minimum(*(law.pdf(_LOADS) for law in laws.values()))


def overlap(strength: float, stress: float, shape: float) -> float:
    """The area that lies under both densities."""
    return float(np.trapezoid(_shared_height(_cable(strength, stress, shape)[0]), _LOADS))


def _density_axes(ax: Axes, top: float) -> None:
    ax.set(title="Two distributions", xlabel="force (kN)", ylabel="density")
    ax.set(xlim=(0, _TOP), ylim=(0, top))


def pairs_panel() -> Panel:
    def setup(axes: Sequence[Axes]) -> None:
        _density_axes(axes[0], 0.72)
        axes[1].set(
            title="One dot for each cable", xlabel="stress Y (kN)", ylabel="strength X (kN)"
        )
        axes[1].set(xlim=(0, _TOP), ylim=(0, _TOP))
        axes[1].fill([0, _TOP, _TOP], [0, 0, _TOP], color=plots.colour("stress"), alpha=0.07, lw=0)
        axes[1].axline((0, 0), slope=1, color=plots.colour("censored"), lw=1)
        axes[1].text(0.5, _TOP - 1.2, "holds: Y < X")
        axes[1].text(_TOP - 0.5, 0.6, "breaks", ha="right")

    def draw(
        axes: Sequence[Axes],
        strength: float,
        stress: float,
        shape: float,
        cables: int,
        rng: Generator,
    ) -> dict[str, object]:
        laws, reliability = _cable(strength, stress, shape)
        plots.densities(axes[0], laws)
        x, y = (law.sample(cables, s) for law, s in zip(laws.values(), rng.spawn(2), strict=True))
        held = y < x
        size = 4 if cables <= 200 else 2.5
        axes[1].plot(
            y[held],
            x[held],
            "o",
            color=plots.colour("strength"),
            ms=size,
            mew=0,
            alpha=0.6,
            label="holds",
        )
        axes[1].plot(
            y[~held], x[~held], "x", color=plots.colour("stress"), ms=size + 1, label="breaks"
        )
        return {
            "R = P(Y < X)": reliability,
            "Cables that hold": f"{held.sum():,} of {cables:,}",
            "Their share": held.mean(),
        }

    return Panel(
        draw,
        {
            "strength": Slider("Median strength", 4, 9, 8.0, step=0.1),
            "stress": Slider("Median stress", 4, 9, 5.0, step=0.1),
            "shape": Slider("Weibull shape", 3, 8, 4.0, step=0.1),
            "cables": Choice("Cables", [20, 200, 2000], 200),
        },
        setup=setup,
        axes=2,
        title="Will the cable hold?",
        alt="Densities of strength and stress, and a cloud of (stress, strength) pairs. "
        "The share of pairs above the diagonal, where strength exceeds stress, is close to R.",
    )


def overlap_panel() -> Panel:
    other, shape = 6.0, 4.0
    medians = np.linspace(3, 10, 71)

    def setup(axes: Sequence[Axes]) -> None:
        _density_axes(axes[0], 0.5)
        axes[1].set(title="Two different numbers", xlabel="sliding median (kN)")
        axes[1].set(xlim=(3, 10), ylim=(0, 1.05))
        areas = [overlap(median, other, shape) for median in medians]
        axes[1].plot(medians, areas, "--", color=plots.colour("censored"), label="overlap area")

    chances = np.array([_cable(median, other, shape)[1] for median in medians])

    def draw(axes: Sequence[Axes], median: float, swap: bool) -> dict[str, object]:
        roles = (other, median) if swap else (median, other)
        laws, reliability = _cable(*roles, shape)
        area = overlap(*roles, shape)
        plots.densities(axes[0], laws)
        plots.shade(axes[0], _LOADS, _shared_height(laws), color=plots.colour("data"), alpha=0.35)
        failing = chances if swap else 1 - chances
        axes[1].plot(medians, failing, color=plots.colour("truth"), label="chance of failure")
        axes[1].plot([median] * 2, [1 - reliability, area], "o", color=plots.colour("truth"))
        return {
            "Overlap area": area,
            "Chance of failure, 1 − R": 1 - reliability,
            "R": reliability,
        }

    return Panel(
        draw,
        {
            "median": Slider("Sliding median (the other is 6)", 3, 10, 8.0, step=0.1),
            "swap": Switch("Swap strength and stress"),
        },
        setup=setup,
        axes=2,
        title="R is not the overlap",
        alt="Two densities with their common area shaded. As one slides past the other, the "
        "overlap rises to 1 and falls again, while the chance of failure passes steadily "
        "through one half.",
    )


def progress() -> View:
    """The student's number, and their progress in each lesson beside this notebook."""
    return progress_card({each.name: f"Lesson {each.number}" for each in lessons_in(Path.cwd())})
