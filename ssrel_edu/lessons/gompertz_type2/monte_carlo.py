"""A posterior mean from random draws: independent ones, then a Metropolis-Hastings chain."""

from collections.abc import Callable, Sequence

import numpy as np
from matplotlib.axes import Axes
from numpy.random import Generator
from numpy.typing import ArrayLike

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.gompertz_type2.formulas import (
    metropolis,
    reliability_density,
    sufficient_statistics,
)
from ssrel_edu.lessons.shared import R_GRID, Style, Walk
from ssrel_edu.widgets import Action, Html, LogSlider, Panel, State, note

_MOST_DRAWS, _MOST_DOTS = 10_000, 1500
_DOTS_LABEL = f"draws (at most {_MOST_DOTS:,} shown)"
_START = 0.25
_SPANS = (20, 60, 150, 500, 1000, 3000)  # of the trace's axis; the last is the longest chain
_ENOUGH_FOR_BARS = 60


def monte_carlo_panel(model: ss.StressStrength) -> Panel:
    """Average R over independent draws from the posterior, under Jeffreys' prior."""
    top = 2.2 * max(failures / exposure for failures, exposure in sufficient_statistics(model))
    posterior = ss.posterior(model)
    exact, spread = posterior.value, posterior.sample(_MOST_DRAWS, rng=0)["R"].std()
    counts = np.unique(np.geomspace(1, _MOST_DRAWS, 300).round().astype(int))
    shade, grey = plots.colour("nonparametric"), plots.colour("exact posterior")

    def setup(axes: Sequence[Axes]) -> None:
        cloud, mean = axes
        cloud.set(title="Draws from the posterior", xlabel="β₁", ylabel="β₂")
        cloud.set(xlim=(0, top), ylim=(0, top))
        for value in (0.3, 0.5, 0.7, 0.85):
            end = 0.9 * top * np.array([1 - value, value]) / max(value, 1 - value)
            cloud.plot([0, end[0]], [0, end[1]], color=plots.colour("censored"), lw=0.6)
            cloud.text(end[0], end[1], f"R = {value}", ha="center", va="bottom", size=8)
        mean.set(title="Average of R so far", xlabel="draws N", xscale="log")
        mean.set(xlim=(1, 1.2 * _MOST_DRAWS), ylim=(exact - 1.5 * spread, exact + 1.5 * spread))
        error = 2 * spread / np.sqrt(counts)
        band: Style = {"color": grey, "alpha": 0.16, "lw": 0, "label": "two Monte Carlo errors"}
        mean.fill_between(counts, exact - error, exact + error, **band)
        mean.axhline(exact, color=grey, lw=1.2, label="exact posterior mean")
        mean.minorticks_off()

    def draw(axes: Sequence[Axes], size: float, rng: Generator) -> dict[str, object]:
        count, draws = round(size), posterior.sample(_MOST_DRAWS, rng)
        dots = (draws[role][: min(count, _MOST_DOTS)] for role in model.names)
        axes[0].plot(*dots, "o", color=shade, ms=3.5, mew=0, alpha=0.6, label=_DOTS_LABEL)
        at = np.append(counts[counts < count], count)
        means = np.cumsum(draws["R"])[at - 1] / at
        axes[1].plot(at, means, "o-", color=shade, markevery=[-1], ms=7, label="Monte Carlo")
        return {
            f"Average of {count:,} draws": means[-1],
            "Monte Carlo error": f"{draws['R'][:count].std(ddof=1) / np.sqrt(count):.4f}",
            "Exact posterior mean": exact,
        }

    return Panel(
        draw,
        {"size": LogSlider("Draws N", 10, _MOST_DRAWS, 100, step=0.1)},
        setup=setup,
        axes=[4, 5],
        height=2.7,
        title="An integral by averaging",
        alt="A cloud of posterior draws of the two β, and the running average of their R, which "
        "closes in on the exact posterior mean inside a narrowing funnel.",
    )


def _last_step(walk: Walk) -> Html:
    before, proposal, chance = walk.positions[-2], walk.proposals[-1], walk.chances[-1]
    if not 0 < proposal < 1:
        reason = "Impossible: chance 0"
    elif chance == 1:
        reason = "Uphill: chance 1"
    else:
        reason = (
            f"Downhill: chance {chance:.3f}" if chance >= 0.001 else "Downhill: almost no chance"
        )
    fate = "Accepted." if walk.accepted[-1] else f"Rejected, so {before:.3f} counts again."
    text = f"Step {walk.chances.size:,}: from {before:.3f}, propose {proposal:.3f}. {reason}."
    return note(f"{text} {fate}", "good" if walk.accepted[-1] else "info")


def _draw_move(ax: Axes, walk: Walk, density: Callable[[ArrayLike], Array]) -> None:
    ends = np.clip([walk.positions[-2], walk.proposals[-1]], R_GRID[0], R_GRID[-1])
    heights, green = density(ends), plots.colour("MCMC")
    shade = green if walk.accepted[-1] else plots.colour("miss")
    ax.vlines(ends, 0, heights, color=[green, shade], lw=1.2)
    arrow: Style = {"arrowstyle": "-|>", "color": shade, "lw": 1.5, "shrinkA": 4, "shrinkB": 4}
    ax.annotate("", (ends[1], heights[1]), (ends[0], heights[0]), arrowprops=arrow)
    ax.plot(
        ends[0], heights[0], "o", color=green, mfc="white", ms=8, mew=1.5, label="where it stood"
    )
    ax.plot(
        ends[1],
        heights[1],
        "o" if walk.accepted[-1] else "X",
        color=shade,
        ms=8,
        label="latest proposal",
    )


def chain_panel(model: ss.StressStrength) -> Panel:
    """A Metropolis-Hastings chain on R, a step at a time, under Jeffreys' prior."""
    data, exact = sufficient_statistics(model), ss.posterior(model).value

    def density(r: ArrayLike) -> Array:
        return reliability_density(r, *data)

    def setup(axes: Sequence[Axes]) -> None:
        heights, grey = density(R_GRID), plots.colour("exact posterior")
        axes[0].plot(R_GRID, heights, color=grey, label="exact posterior")
        plots.shade(axes[0], R_GRID, heights, color=grey, alpha=0.1)
        axes[0].set(title="The latest step", xlabel="R", ylabel="density", xlim=(0, 1))
        axes[0].set(ylim=(-0.04 * heights.max(), 1.45 * heights.max()))
        axes[1].set(title="The path so far", xlabel="step", ylabel="R", ylim=(0, 1))

    def draw(axes: Sequence[Axes], width: float, steps: int, rng: Generator) -> list[object]:
        walk = metropolis(density, _START, width, steps, rng)
        visited = walk.draws
        if steps >= _ENOUGH_FOR_BARS:
            plots.histogram(axes[0], visited, label="MCMC visits", bins=25)
        else:
            axes[0].plot(visited, np.zeros(steps), "|", color=plots.colour("MCMC"), ms=9)
        _draw_move(axes[0], walk, density)
        plots.trace(axes[1], visited, walk.proposals)
        axes[1].set_xlim(0, next(span for span in _SPANS if span >= steps) + 1)
        numbers = {
            "Accepted": f"{walk.accepted.sum():,} of {steps:,} ({walk.accepted.mean():.0%})",
            "The chain's average": visited.mean(),
            "Exact posterior mean": exact,
        }
        full = ["That is as long as this chain goes. Press Reset."] * (steps == _SPANS[-1])
        return [_last_step(walk), numbers, *full]

    def advance(label: str, more: int) -> Action:
        return Action(label, lambda steps: {"steps": min(steps + more, _SPANS[-1])})

    return Panel(
        draw,
        {"width": LogSlider("Proposal width", 0.01, 1, 0.2), "steps": State(8)},
        actions=[advance("1 step", 1), advance("100 steps", 100)],
        setup=setup,
        axes=2,
        title="A Metropolis-Hastings chain",
        alt="The posterior of R with the chain's latest proposal, beside the chain's path, on "
        "which crosses mark rejected proposals. Its visits pile up into the posterior's shape.",
    )
