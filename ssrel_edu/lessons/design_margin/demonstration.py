"""What a test can show: how often a bound is wrong, and how many specimens a target takes."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes

from ssrel_edu import plots
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.design_margin.chances import chance_axis, one_in, rounded
from ssrel_edu.lessons.design_margin.index import estimate_and_bound, posterior_bound
from ssrel_edu.lessons.design_margin.shackle import FAILURE_CHANCE, LOAD, STRENGTH
from ssrel_edu.widgets import Choice, Html, Panel, Slider, table

_TESTS, _DRAWN, _MOST_SPECIMENS = 1000, 100, 100
_SIZES = np.unique(np.geomspace(3, 5000, 30).round().astype(int))
_TICKS = (3, 10, 30, 100, 300, 1000, 3000)
_FLOOR = 1.3e-6  # a dot below the axis is drawn at its foot


@lru_cache(maxsize=1)
def _simulated_tests(seed: int) -> tuple[Array, Array]:
    rng, size = np.random.default_rng(seed), (_TESTS, _MOST_SPECIMENS)
    return rng.normal(STRENGTH.mean, STRENGTH.sd, size), rng.normal(LOAD.mean, LOAD.sd, size)


def coverage_panel() -> Panel:
    """The estimate and the posterior's bound in many simulated tests of the shackle."""

    def setup(axes: Sequence[Axes]) -> None:
        for ax, title in zip(axes, ("The MLE", "Our 95% bound"), strict=True):
            ax.set(title=title, xlabel=f"the first {_DRAWN} tests", xlim=(0, _DRAWN + 1), xticks=[])
            chance_axis(ax, [0, 2, 4, 6])
            plots.mark_truth(ax, FAILURE_CHANCE, vertical=False)

    def draw(axes: Sequence[Axes], m: int, seed: int) -> dict[str, object]:
        estimates, bounds = estimate_and_bound(*(each[:, :m] for each in _simulated_tests(seed)))
        tests = np.arange(1, _DRAWN + 1)
        for ax, chances in zip(axes, (estimates, bounds), strict=True):
            drawn = np.maximum(chances[:_DRAWN], _FLOOR)
            low = drawn < FAILURE_CHANCE
            ax.plot(
                tests[~low], drawn[~low], "o", color=plots.colour("cover"), ms=4, label="cautious"
            )
            ax.plot(tests[low], drawn[low], "x", color=plots.colour("miss"), label="too hopeful")
        return {
            "MLE too hopeful": f"{np.mean(estimates < FAILURE_CHANCE):.0%}",
            "Tenfold or more": f"{np.mean(estimates < FAILURE_CHANCE / 10):.0%}",
            "Bound too hopeful": f"{np.mean(bounds < FAILURE_CHANCE):.1%}",
            "Median bound": one_in(np.median(bounds), 2),
        }

    return Panel(
        draw,
        {"m": Slider("Specimens m", 5, _MOST_SPECIMENS, 30)},
        setup=setup,
        axes=2,
        height=2.1,
        title=f"{_TESTS:,} laboratories test the same shackle",
        alt="The estimated chance of failure falls below the true one in over half of the "
        "simulated tests. The 95% bound falls below it in only a few.",
    )


def trials_needed(reliability: float, level: float) -> int:
    """The shortest run without a failure that shows this reliability with this confidence."""
    return math.ceil(math.log(1 - level) / math.log(reliability))


@lru_cache(maxsize=4)
def _measured_bounds(level: float) -> Array:
    """For each size, the bound from samples whose means and SDs are exactly the true ones."""
    truth = STRENGTH.mean - LOAD.mean, STRENGTH.sd, LOAD.sd
    return np.array([posterior_bound(*truth, int(size), level) for size in _SIZES])


def _draw_until(ax: Axes, bounds: Array, needed: float, role: str, label: str) -> None:
    """A bound as specimens are added, with a dot where they are enough."""
    sizes = np.minimum(_SIZES, needed)
    heights = np.exp(np.interp(np.log(sizes), np.log(_SIZES), np.log(bounds)))
    dots = [-1] if needed <= _SIZES[-1] else []
    ax.plot(sizes, heights, "o-", color=plots.colour(role), markevery=dots, label=label)


def demonstration_panel() -> Panel:
    """Trials that only pass or fail, against specimens whose strength is measured."""

    def setup(ax: Axes) -> None:
        ax.set(title="Bound on the chance of failure", xlabel="specimens m")
        ax.set(xscale="log", xlim=(_SIZES[0], _SIZES[-1]))
        ax.set_xticks(_TICKS, [f"{size:,}" for size in _TICKS])
        ax.set_xticks([], minor=True)
        chance_axis(ax, [0, 1, 2, 3])
        ax.set_ylim(5e-4, 1)
        plots.mark_truth(ax, FAILURE_CHANCE, vertical=False)

    def draw(ax: Axes, target: float, level: float) -> Html:
        allowed, bounds = 1 - target / 100, _measured_bounds(level)
        ax.axhline(allowed, color=plots.colour("miss"), ls=":", label="target")
        trials = trials_needed(target / 100, level)
        _draw_until(
            ax, 1 - (1 - level) ** (1 / _SIZES), trials, "nonparametric", "trials, if none fails"
        )
        log_size = np.interp(-np.log(allowed), -np.log(bounds), np.log(_SIZES), right=np.inf)
        _draw_until(ax, bounds, np.exp(log_size), "MLE", "measured")
        if allowed <= FAILURE_CHANCE:
            measured = ["no number will do", None]
        elif np.isinf(log_size):
            measured = [f"over {_SIZES[-1]:,}", "about half"]
        else:
            measured = [f"about {rounded(math.ceil(np.exp(log_size)), 2)}", "about half"]
        passes = f"{(1 - FAILURE_CHANCE) ** trials:.1%}"
        body: list[list[object]] = [["Pass or fail", trials, passes], ["Measured", *measured]]
        return table(["Test", "Specimens needed", "Chance that our shackle passes"], body)

    return Panel(
        draw,
        {
            "target": Slider("Target R, %", 90, 99.9, 90.0, step=0.1),
            "level": Choice("Confidence", {"90%": 0.9, "95%": 0.95, "99%": 0.99}, 0.95),
        },
        setup=setup,
        height=2.2,
        title="The price of a nine",
        alt="Two bounds on the chance of failure fall as specimens are added. That from measured "
        "strengths starts far lower, and levels off at the true chance.",
    )
