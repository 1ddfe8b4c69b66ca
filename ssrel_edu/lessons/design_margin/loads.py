"""Failures that are not independent: one part under many loads, and many parts under one."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes
from scipy.special import bdtrc

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.numerics import Array, Number
from ssrel_edu.lessons.design_margin.chances import chance_axis, one_in, rounded
from ssrel_edu.lessons.design_margin.shackle import LOAD, STRENGTH
from ssrel_edu.lessons.shared import Style
from ssrel_edu.widgets import Panel, Slider

_FLEET, _MOST_LIFTS, _MOST_PARTS = 1000, 1000, 6
_SCORES = np.linspace(-8, 8, 321)
_HEIGHTS = np.exp(-(_SCORES**2) / 2)
_SHARES = _HEIGHTS / _HEIGHTS.sum()


@lru_cache(maxsize=1)
def _fleet(seed: int) -> tuple[Array, Array]:
    """Each shackle's strength in SDs from the mean, and its worst load up to each lift."""
    rng = np.random.default_rng(seed)
    scores = rng.standard_normal(_FLEET)
    loads = rng.normal(LOAD.mean, LOAD.sd, (_MOST_LIFTS, _FLEET)).astype(np.float32)
    return scores, np.maximum.accumulate(loads)


def loads_panel() -> Panel:
    """A simulated fleet's survival, beside the integral and beside Rⁿ."""

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Which shackles break", xlabel="strength (N)", ylabel="density, scaled")
        axes[0].set(xlim=(4500, 11500), ylim=(0, 1.05), yticks=[])
        axes[1].set(title="Share unbroken", xlabel="lifts", xlim=(0, _MOST_LIFTS), ylim=(0, 1.05))

    def draw(axes: Sequence[Axes], n: int, sd: int, seed: int) -> dict[str, object]:
        strength, forces = ss.Normal(STRENGTH.mean, sd), STRENGTH.mean + sd * _SCORES
        holds = np.asarray(LOAD.cdf(forces))
        axes[0].plot(forces, _HEIGHTS, color=plots.colour("strength"), label="strength when new")
        lost = _HEIGHTS * (1 - holds**n)
        plots.shade(axes[0], forces, lost, color=plots.colour("miss"), alpha=0.6, label="broken")

        lifts = np.unique(np.linspace(1, n, 60).round().astype(int))
        scores, worst = _fleet(seed)
        unbroken = np.mean(worst[lifts - 1] < STRENGTH.mean + sd * scores, axis=1)
        once = ss.IndependentPair(strength, LOAD).reliability()
        integral = holds ** lifts[:, None] @ _SHARES
        axes[1].plot(lifts, unbroken, color=plots.colour("cover"), lw=4, label="simulated fleet")
        axes[1].plot(lifts, integral, color=plots.colour("truth"), lw=1.2, label="the integral")
        axes[1].plot(lifts, once**lifts, "--", color=plots.colour("censored"), label="Rⁿ")
        return {
            f"Unbroken, of {_FLEET:,} simulated": round(_FLEET * unbroken[-1]),
            "The integral": ss.IndependentPair(strength, LOAD, loads=n).reliability(),
            "Rⁿ": once**n,
        }

    return Panel(
        draw,
        {
            "n": Slider("Lifts n", 1, _MOST_LIFTS, 20),
            "sd": Slider("SD of strength", 50, 1200, 800, step=50),
        },
        setup=setup,
        axes=2,
        height=2.1,
        title="Lift after lift",
        alt="The shackles that break come from the weak tail of the strengths. The share of a "
        "simulated fleet that is unbroken follows the integral, and stays far above R to the n.",
    )


def _system_fails(needed: int, parts: int | Array, part_fails: Number) -> Array:
    """The chance that more independent parts fail than can be spared."""
    return np.asarray(bdtrc(parts - needed, parts, part_fails))


def parts_panel() -> Panel:
    """Systems that need s of k parts, under one load and as if each part had its own."""

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Which loads break it", xlabel="load (N)", ylabel="density, scaled")
        axes[0].set(xlim=(2000, 12000), ylim=(0, 1.05), yticks=[])
        axes[1].set(title="Chance that it fails", xlabel="parts k")
        axes[1].set(xlim=(0.7, _MOST_PARTS + 0.3), xticks=range(1, _MOST_PARTS + 1))
        chance_axis(axes[1], [0, 4, 8, 12, 16])

    def draw(axes: Sequence[Axes], k: int, s: int, sd: int) -> dict[str, object]:
        load, counts = ss.Normal(LOAD.mean, sd), np.arange(s, k + 1)
        forces = LOAD.mean + sd * _SCORES
        fatal = _SHARES * _system_fails(s, k, STRENGTH.cdf(forces))
        axes[0].plot(forces, _HEIGHTS, color=plots.colour("stress"), label="all loads")
        fill: Style = {"color": plots.colour("miss"), "alpha": 0.5, "label": "those that break it"}
        plots.shade(axes[0], forces, fatal / fatal.max(), **fill)

        systems = (ss.IndependentPair(STRENGTH, load, parts=int(each), needed=s) for each in counts)
        shared = [system.failure_chance() for system in systems]
        apart = _system_fails(s, counts, ss.IndependentPair(STRENGTH, load).failure_chance())
        axes[1].plot(counts, apart, "s--", color=plots.colour("censored"), label="if independent")
        axes[1].plot(counts, shared, "o-", color=plots.colour("miss"), label="under one load")
        ratio = shared[-1] / apart[-1]
        return {
            "Under one load": one_in(shared[-1]),
            "If independent": one_in(apart[-1]),
            "Ratio": rounded(ratio) if ratio >= 1 else f"{ratio:.2f}",
        }

    return Panel(
        draw,
        {
            "k": Slider("Parts k", 1, _MOST_PARTS, 1),
            "s": Slider("Needed s", 1, lambda k: k, 1),
            "sd": Slider("SD of load", 50, 1500, 700, step=50),
        },
        setup=setup,
        axes=2,
        height=2.1,
        title="What a spare part buys",
        alt="The loads that break a system are the heavy ones. Its chance of failure, on a log "
        "scale, falls far more slowly with spare parts than if they failed independently.",
    )
