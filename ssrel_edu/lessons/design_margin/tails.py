"""Two families that agree where there are data, and part where the loads are."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.classical.goodness import Goodness
from ssrel_edu.core.models.independent import AnyFamily
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.design_margin.chances import chance_axis, one_in, rounded
from ssrel_edu.lessons.design_margin.shackle import LOAD, simulated_test
from ssrel_edu.widgets import Panel, Slider, Switch, table

FAMILIES: dict[str, AnyFamily] = {
    "Normal": ss.Normal(),
    "Lognormal": ss.Lognormal(),
    "Weibull": ss.Weibull(),
}
FAMILY_COLOURS = {"Normal": "#AA4499", "Lognormal": "#44AA99", "Weibull": "#DDAA33"}
_RIVALS = ("Lognormal", "Weibull")
_MEAN_LOADS = np.arange(2000, 7001, 100)
_FORCES = np.linspace(1000, 11000, 200)


def draw_steps(ax: Axes, values: Array, role: str, label: str) -> None:
    """The share of a sample that lies below each value."""
    ends, shares = np.r_[values.min(), np.sort(values)], np.linspace(0, 1, values.size + 1)
    ax.plot(ends, shares, drawstyle="steps-post", color=plots.colour(role), lw=1.2, label=label)


@lru_cache(maxsize=4)
def _fitted(name: str, seed: int) -> tuple[Goodness, Array]:
    """A family's fit to the simulated strengths, and its chance of failure at each mean load."""
    fit = ss.goodness_of_fit(FAMILIES[name], simulated_test(seed=seed)[0])
    loads = (ss.Normal(float(mean), LOAD.sd) for mean in _MEAN_LOADS)
    pairs = (ss.IndependentPair(fit.distribution, load) for load in loads)
    return fit, np.array([pair.failure_chance() for pair in pairs])


def tails_panel() -> Panel:
    """A lognormal and a Weibull fitted to the same strengths, as the load moves away from them."""

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Two fits to 30 strengths", xlabel="force (N)", ylabel="share below")
        axes[0].set(xlim=(1000, 11000), ylim=(0, 1.03))
        axes[1].set(title="Chance of failure", xlabel="mean load (N)", xlim=(1900, 7100))
        chance_axis(axes[1], [0, 3, 6, 9, 12])

    def draw(axes: Sequence[Axes], mean: int, bounds: bool, seed: int) -> list[object]:
        strengths, load = simulated_test(seed=seed)[0], ss.Normal(mean, LOAD.sd)
        heights = load.pdf(_FORCES) / load.pdf(mean) / 2
        plots.shade(
            axes[0], _FORCES, heights, color=plots.colour("stress"), alpha=0.3, label="load"
        )
        reached, body, chances = mean <= _MEAN_LOADS, [], []
        for name in _RIVALS:
            (fit, curve), shade = _fitted(name, seed), FAMILY_COLOURS[name]
            axes[0].plot(_FORCES, fit.distribution.cdf(_FORCES), color=shade, label=name)
            axes[1].plot(_MEAN_LOADS[reached], curve[reached], "o-", color=shade, markevery=[0])
            chances.append(ss.IndependentPair(fit.distribution, load).failure_chance())
            body.append([name, f"{fit.ks:.2f}", one_in(chances[-1], 2)])
            if bounds:
                pair = ss.IndependentPair((FAMILIES[name], strengths), load)
                bound = ss.mle(pair).confidence_bound().failure_chance
                axes[1].plot([mean] * 2, [chances[-1], bound], "_-", color=shade, ms=10, mew=2)
                body[-1].append(one_in(bound, 2))
        draw_steps(axes[0], strengths, "strength", "strengths")
        header = ["Family", "Largest gap from the data", "Chance of failure", "95% bound"]
        return [
            table(header[: 3 + bounds], body),
            f"The two chances differ by a factor of {rounded(max(chances) / min(chances), 2)}.",
        ]

    return Panel(
        draw,
        {
            "mean": Slider("Mean load", 2000, 7000, 6500, step=100),
            "bounds": Switch("Show 95% bounds"),
        },
        setup=setup,
        axes=2,
        height=2.3,
        title="Same data, two tails",
        alt="A lognormal and a Weibull curve both follow the steps of 30 strengths. Their chances "
        "of failure agree under a heavy load, and part by powers of ten as it lightens.",
    )
