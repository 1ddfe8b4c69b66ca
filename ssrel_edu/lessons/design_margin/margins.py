"""One part under one load: the margin, the interference integral and the safety factor."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from scipy.special import ndtr

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.lifetimes.distributions import Distribution
from ssrel_edu.core.results import shown_chance
from ssrel_edu.lessons.design_margin.chances import chance_axis, one_in
from ssrel_edu.lessons.design_margin.index import reliability_index
from ssrel_edu.lessons.design_margin.shackle import FAILURE_CHANCE
from ssrel_edu.plots.picture import Picture
from ssrel_edu.widgets import Panel, Slider

_FORCES = np.linspace(1000, 13000, 300)
_MARGINS = np.linspace(-4000, 9000, 261)
_FACTORS = np.linspace(1, 5, 161)
_MULTIPLES = np.linspace(0, 6, 600)  # of the mean load


def margin_panel() -> Panel:
    """The opening: two densities, and the density of their difference."""

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Strength and load", xlabel="force (N)", ylabel="density")
        axes[0].set(xlim=(1000, 13000), ylim=(0, 1.05e-3), yticks=[])
        axes[1].set(title="The margin", xlabel="strength − load (N)")
        axes[1].set(xlim=(-4000, 9000), ylim=(0, 7.5e-4), yticks=[])
        axes[1].axvspan(-4000, 0, color=plots.colour("miss"), alpha=0.07, lw=0)
        axes[1].text(-200, 6.6e-4, "breaks", ha="right")
        axes[1].text(200, 6.6e-4, "holds")

    def draw(
        axes: Sequence[Axes], mean_x: int, sd_x: int, mean_y: int, sd_y: int
    ) -> dict[str, object]:
        strength, load = ss.Normal(mean_x, sd_x), ss.Normal(mean_y, sd_y)
        for label, role, law in (("strength", "strength", strength), ("load", "stress", load)):
            axes[0].plot(_FORCES, law.pdf(_FORCES), color=plots.colour(role), label=label)
        heights = np.asarray(ss.Normal(mean_x - mean_y, np.hypot(sd_x, sd_y)).pdf(_MARGINS))
        axes[1].plot(_MARGINS, heights, color=plots.colour("data"), label="margin")
        short = _MARGINS <= 0
        plots.shade(axes[1], _MARGINS[short], heights[short], color=plots.colour("miss"))
        pair = ss.IndependentPair(strength, load)
        return {
            "Safety factor": f"{mean_x / mean_y:.2f}",
            "Reliability R": shown_chance(float(pair.reliability())),
            "Chance of failure": one_in(pair.failure_chance()),
        }

    return Panel(
        draw,
        {
            "mean_x": Slider("Mean strength", 6000, 10000, 8000, step=100),
            "sd_x": Slider("SD of strength", 400, 1600, 800, step=50),
            "mean_y": Slider("Mean load", 4000, 7000, 5000, step=100),
            "sd_y": Slider("SD of load", 400, 1600, 700, step=50),
        },
        setup=setup,
        axes=2,
        height=2.1,
        title="Will the shackle hold?",
        alt="Normal densities of strength and load, and the density of the margin between them. "
        "The area of the margin's tail below zero is the chance of failure.",
    )


def interference_figure(strength: Distribution, stress: Distribution) -> Picture:
    """The two factors of the interference integral, and their product."""
    forces = np.linspace(stress.quantile(1e-5), strength.quantile(0.999), 300)
    density, breaks = np.asarray(strength.pdf(forces)), np.asarray(stress.sf(forces))
    heights = density / density.max()

    def draw(ax: Axes) -> None:
        ax.plot(
            forces, heights, color=plots.colour("strength"), label="density of strength, scaled"
        )
        ax.plot(forces, breaks, color=plots.colour("stress"), label="chance of a greater stress")
        plots.shade(ax, forces, heights * breaks, color=plots.colour("miss"), label="their product")
        ax.set(xlabel="strength x", xlim=(forces[0], forces[-1]), ylim=(0, 1.05))

    return plots.show(
        draw,
        height=1.9,
        alt="The density of strength rises as the chance of a greater stress falls. Their product "
        "is a low hump in the weak tail of the strengths.",
    )


def safety_factor_panel() -> Panel:
    """The chance of failure against the safety factor, when scatter is a share of the mean."""

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Strength and load", xlabel="force ÷ mean load", ylabel="density")
        axes[0].set(xlim=(0, 6), ylim=(0, 4.2), yticks=[])
        axes[1].set(title="Chance of failure", xlabel="safety factor", xlim=(1, 5))
        chance_axis(axes[1], [0, 3, 6, 9])
        axes[1].plot(1.6, FAILURE_CHANCE, "x", color=plots.colour("truth"), label="our shackle")

    def draw(axes: Sequence[Axes], factor: float, v_x: int, v_y: int) -> dict[str, object]:
        laws = ss.Normal(factor, factor * v_x / 100), ss.Normal(1, v_y / 100)
        for label, role, law in zip(
            ("strength", "load"), ("strength", "stress"), laws, strict=True
        ):
            axes[0].plot(_MULTIPLES, law.pdf(_MULTIPLES), color=plots.colour(role), label=label)
        factors = np.append(_FACTORS, factor)
        indices = reliability_index(factors, factors * v_x / 100, 1, v_y / 100)
        chances, shade = ndtr(-indices), plots.colour("miss")
        axes[1].plot(_FACTORS, chances[:-1], color=shade, label="designs with these scatters")
        axes[1].plot(factor, chances[-1], "o", color=shade, ms=8, alpha=0.6)
        return {
            "Index β": f"{indices[-1]:.2f}",
            "Chance of failure": one_in(chances[-1]),
            "Our shackle's": one_in(FAILURE_CHANCE),
        }

    return Panel(
        draw,
        {
            "factor": Slider("Safety factor", 1, 5, 1.6, step=0.1),
            "v_x": Slider("Strength scatter, %", 5, 30, 10),
            "v_y": Slider("Load scatter, %", 10, 40, 14),
        },
        setup=setup,
        axes=2,
        height=2.1,
        title="What a safety factor buys",
        alt="The chance of failure, on a log scale, falls as the safety factor rises: steeply when "
        "strength has little scatter, and toward a floor when it has much.",
    )
