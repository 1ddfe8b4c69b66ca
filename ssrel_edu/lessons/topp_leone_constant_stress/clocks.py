"""The model: acceleration as a faster clock, and what that does to a density and to R."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from numpy.random import Generator

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.shared import Style
from ssrel_edu.lessons.topp_leone_constant_stress.example import (
    BETA,
    FAMILY,
    LAMBDA,
    distributions,
    plan,
)
from ssrel_edu.plots.picture import Picture
from ssrel_edu.widgets import LogSlider, Panel, Slider

_DRAWS = 10_000


def _survivors(ax: Axes, lives: Array, label: str, style: Style) -> None:
    times = np.r_[1e-3, np.sort(lives)]
    ax.plot(times, np.linspace(1, 0, times.size), drawstyle="steps-post", label=label, **style)


def clock_panel() -> Panel:
    """The insulation's lives at two voltages, with the shorter ones multiplied by β."""
    insulation = ss.datasets.transformer_insulation()
    low, high = insulation["35.4 kV"], insulation["46.7 kV"]

    def setup(ax: Axes) -> None:
        ax.set(xscale="log", xlim=(2, 2500), ylim=(0, 1.05))
        ax.set(xlabel="hours (log scale)", ylabel="share still working")
        _survivors(ax, low, "35.4 kV", {"color": plots.colour("use"), "lw": 2.4})
        _survivors(
            ax, high, "46.7 kV", {"color": plots.colour("accelerated"), "ls": ":", "lw": 1.3}
        )

    def draw(ax: Axes, beta: float) -> dict[str, str]:
        style: Style = {"color": plots.colour("accelerated"), "lw": 2.4}
        _survivors(ax, beta * high, "46.7 kV, each life multiplied by β", style)
        return {
            "Median life at 35.4 kV": f"{np.median(low):.0f} hours",
            "Median at 46.7 kV, times β": f"{beta * np.median(high):.0f} hours",
        }

    return Panel(
        draw,
        {"beta": Slider("Factor β", 1, 30, 2.0, step=0.5)},
        setup=setup,
        height=2.0,
        title="Slide one test onto the other",
        alt="The share of specimens still working at two voltages, against log time. Multiplying "
        "the high-voltage lives by β slides their curve to the right, onto the low-voltage one.",
    )


def shapes_figure() -> Picture:
    """The density and the hazard for four values of λ."""

    def draw(axes: Sequence[Axes]) -> None:
        members = {f"use, λ = {lam:g}": FAMILY.at(lam) for lam in (0.5, 1, 2, 4)}
        for ax, kind, title in zip(axes, ("pdf", "hazard"), ("Density", "Hazard"), strict=True):
            ax.set(title=title, xlabel="life x", xlim=(0, 5))
            plots.densities(ax, members, kind=kind)

    return plots.show(
        draw,
        axes=2,
        height=2.3,
        alt="Densities and hazards for four values of λ. Each rises from zero to an early peak "
        "and falls slowly. All the hazards peak at the same time, 0.71.",
    )


def squeeze_panel() -> Panel:
    """The accelerated density and reliability function, against simulated lives."""

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Density", xlabel="life", xlim=(0, 3), ylim=(0, 2.25))
        axes[1].set(title="Reliability function S(t)", xlabel="time t", xlim=(0, 3), ylim=(0, 1.03))

    def draw(axes: Sequence[Axes], lam: float, beta: float, rng: Generator) -> dict[str, object]:
        both = distributions(lam, beta)
        shortened = both["use"].sample(_DRAWS, rng) / beta
        plots.histogram(axes[0], shortened, label="accelerated: 10,000 draws of X/β", bins=50)
        plots.densities(axes[0], both)
        plots.densities(axes[1], both, kind="sf")
        return {
            "Median in use": both["use"].quantile(0.5),
            "Median accelerated": both["accelerated"].quantile(0.5),
            "Accelerated S(1), formula": both["accelerated"].sf(1.0),
            "Share of draws above 1": np.mean(shortened > 1),
        }

    return Panel(
        draw,
        {
            "lam": Slider("Shape λ", 0.5, 2, 1.5, step=0.1),
            "beta": Slider("Factor β", 1, 4, 1.0, step=0.1),
        },
        setup=setup,
        axes=2,
        height=2.0,
        title="Squeeze the time axis",
        alt="The accelerated density is the use density made β times narrower and β times taller, "
        "and it follows a histogram of simulated lives. Beside it are both survival curves.",
    )


def chance_panel() -> Panel:
    """R against β, by the integral and by simulated pairs."""
    factors, ends, pairs = np.linspace(1, 6, 26), (0.01, 1000), 1000

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="1,000 pairs (extremes at the edge)")
        axes[0].set(xscale="log", yscale="log", xlim=ends, ylim=ends)
        axes[0].set(xlabel="accelerated life Y", ylabel="life in use X")
        axes[0].minorticks_off()
        axes[0].plot(ends, ends, color=plots.colour("censored"), lw=1)
        axes[1].set(title="R = P(Y < X)", xlabel="factor β", xlim=(1, 6), ylim=(0.48, 1))
        limit = factors**2 / (1 + factors**2)
        axes[1].plot(factors, limit, ":", color=plots.colour("censored"), label="β² / (1 + β²)")

    def draw(axes: Sequence[Axes], lam: float, beta: float, rng: Generator) -> dict[str, object]:
        x, y = (life.sample(pairs, rng) for life in distributions(lam, beta).values())
        for chosen, role, label in ((y < x, "accelerated", "Y < X"), (y >= x, "use", "X < Y")):
            shown = np.clip([y[chosen], x[chosen]], *ends)
            axes[0].plot(*shown, "o", color=plots.colour(role), ms=3, mew=0, alpha=0.5, label=label)
        *curve, exact = np.asarray(
            plan().reliability({"use": lam, "acceleration": np.r_[factors, beta]})
        )
        share = np.mean(y < x)
        axes[1].plot(factors, curve, color=plots.colour("truth"), label="the integral")
        style: Style = {"color": plots.colour("accelerated"), "clip_on": False}
        axes[1].plot([beta], [share], "D", ms=7, label="share of pairs", **style)
        error = np.sqrt(exact * (1 - exact) / pairs)
        return {"R by the integral": exact, "Share with Y < X": f"{share:.3f} ± {error:.3f}"}

    return Panel(
        draw,
        {
            "lam": LogSlider("Shape λ", 0.125, 128, LAMBDA),
            "beta": Slider("Factor β", 1, 6, BETA, step=0.1),
        },
        setup=setup,
        axes=2,
        title="Which unit fails first?",
        alt="A cloud of pairs of lives on log axes, and R against β. The share of pairs above the "
        "diagonal lies on the curve, which approaches β² / (1 + β²) as λ grows.",
    )
