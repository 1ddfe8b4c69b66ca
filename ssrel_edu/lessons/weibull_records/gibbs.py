"""The paper's sampler, one sweep at a time, under the priors 1/λ and 1/α.

`ss.mcmc` moves the rates along with the shape. This plain form shows why.
"""

import math
from collections.abc import Sequence
from functools import cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from numpy.random import Generator

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.bayes.posterior import Posterior
from ssrel_edu.core.models.model import Model
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.shared import R_GRID, Style, Walk
from ssrel_edu.lessons.weibull_records.models import (
    POINTS,
    ROLES,
    SEED,
    jute_values,
    records_of,
    reliability_axis,
    simulated,
)
from ssrel_edu.widgets import Action, Choice, LogSlider, Panel, State, note

MOST_SWEEPS = 2000
_PATH = 60  # sweeps drawn in the plane; more would hide it
_CROSSES = 150  # in a longer trace the rejected proposals would hide the chain
_START = 1.0
_JUTE_UNITS = {"Jute records": 1, "Jute records ÷ 700": 700}
_AT_THE_LIMIT = (
    f"This panel stops at {MOST_SWEEPS:,} sweeps. The controls still rerun all of them; Reset "
    "starts a short chain."
)
_DATA = ("Simulated records", *_JUTE_UNITS)


def walk(model: Model, width: float, sweeps: int, rng: Generator) -> tuple[Array, Walk]:
    """Draw each rate from its gamma conditional, then take one Metropolis step in the shape.

    Gives the three rates of each sweep, and the shape's walk.
    """
    records = [sample.times for sample in model.samples.values()]
    counts, lasts = [r.size for r in records], [float(r[-1]) for r in records]
    total, sum_of_logs = sum(counts), float(np.log(np.concatenate(records)).sum())

    def log_conditional(shape: float, rates: list[float]) -> float:
        if shape <= 0:
            return -math.inf
        exposure = sum(rate * last**shape for rate, last in zip(rates, lasts, strict=True))
        return (total - 1) * math.log(shape) + shape * sum_of_logs - exposure

    for_rates, for_jumps, for_coins = rng.spawn(3)  # so that a longer chain extends a shorter
    gammas = for_rates.standard_gamma(counts, (sweeps, 3)).tolist()
    jumps, coins = width * for_jumps.standard_normal(sweeps), np.log(for_coins.random(sweeps))
    shape, history = _START, []
    for gamma, jump, coin in zip(gammas, jumps.tolist(), coins.tolist(), strict=True):
        rates = [draw / last**shape for draw, last in zip(gamma, lasts, strict=True)]
        proposal = shape + jump
        log_ratio = log_conditional(proposal, rates) - log_conditional(shape, rates)
        if coin < log_ratio:
            shape = proposal
        history.append([*rates, shape, proposal, math.exp(min(log_ratio, 0))])
    columns = np.array(history)
    return columns[:, :3], Walk(np.append(_START, columns[:, 3]), columns[:, 4], columns[:, 5])


@cache
def model_of(data: str) -> Model:
    if data in _JUTE_UNITS:
        return records_of(values / _JUTE_UNITS[data] for values in jute_values())
    return simulated(5, SEED)


def _gamma_at(scores: Array, power: int) -> Array:
    """Where the log of x^power · exp(-x) lies score²/2 below its peak, on the score's side."""
    logs = np.linspace(-4, 2, 200)
    return power * np.exp(
        np.interp(scores, np.sign(logs) * np.sqrt(2 * power * (np.expm1(logs) - logs)), logs)
    )


@cache
def _exact(data: str) -> tuple[list[Array], Posterior]:
    """Contours of the posterior of (α, log λ₁), and the whole posterior."""
    model = model_of(data)
    strength = model.samples["strength"].times
    total = sum(sample.n_failures for sample in model.samples.values())
    peak = ss.mle(model).parameters["shape"]
    angles, rings = np.linspace(0, 2 * np.pi, 120), []
    for radius in (3, 2, 1):
        # α and λ₁ · last^α are independent gammas, so each contour is a bent circle.
        shape = peak * _gamma_at(radius * np.cos(angles), total - 1) / total
        load = _gamma_at(radius * np.sin(angles), strength.size)
        rings.append(np.column_stack([shape, np.log(load) - shape * np.log(strength[-1])]))
    return rings, ss.posterior(model, points=POINTS)


def _draw_plane(ax: Axes, rings: list[Array], rates: Array, path: Walk) -> None:
    ax.add_collection(PolyCollection(rings, color=plots.colour("exact posterior"), alpha=0.2, lw=0))
    recent = slice(-_PATH, None)
    before, after = path.positions[:-1][recent], path.draws[recent]
    heights, proposals = np.log(rates[recent, 0]), path.proposals[recent]
    green, rejected = plots.colour("MCMC"), proposals != after
    ax.plot(np.ravel([before, after], "F"), np.repeat(heights, 2), color=green, lw=0.9)
    cross: Style = {"color": plots.colour("censored"), "ms": 4, "label": "rejected proposal"}
    ax.plot(proposals[rejected], heights[rejected], "x", **cross)
    ax.plot(after[-1:], heights[-1:], "o", color=green, ms=8, mec="white")
    low, high = rings[0].min(axis=0), rings[0].max(axis=0)
    ax.set(xlim=(0, 1.05 * high[0]), ylim=(low[1] - 0.5, high[1] + 0.5))


def _last_step(path: Walk) -> str:
    before, proposal, chance = path.positions[-2], path.proposals[-1], path.chances[-1]
    fate = "accepted" if path.accepted[-1] else "rejected"
    odds = f"chance of acceptance {chance:.2f}" if proposal > 0 else "not a possible shape"
    return (
        f"Sweep {path.draws.size:,} drew the rates at α = {before:.2f}, then proposed "
        f"α = {proposal:.2f}: {odds}, {fate}."
    )


def gibbs_panel() -> Panel:
    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title=f"The last {_PATH} sweeps", xlabel="shape α", ylabel="log λ₁")
        axes[1].set(title="Trace of α", xlabel="sweep")
        reliability_axis(axes[2], "Draws of R")
        axes[2].set(ylim=(0, 6), yticks=[])

    def draw(
        axes: Sequence[Axes], width: float, data: str, sweeps: int, rng: Generator
    ) -> list[object]:
        (rates, path), (rings, posterior) = walk(model_of(data), width, sweeps, rng), _exact(data)
        _draw_plane(axes[0], rings, rates, path)
        shapes, proposals = path.draws, path.proposals
        plots.trace(axes[1], shapes, proposals if sweeps <= _CROSSES else None)
        end = next(n for n in (30, 150, 500, 1200, MOST_SWEEPS) if sweeps <= n)
        axes[1].set(xlim=(0, end), xticks=[0, end // 2, end], ylim=axes[0].get_xlim())
        named = dict(zip(ROLES, rates.T, strict=True))
        draws = posterior.model.reliability({**named, "shape": shapes})
        plots.histogram(axes[2], draws, (R_GRID, posterior.density(R_GRID)), bins=20)
        so_far = {
            "Proposals accepted": f"{np.mean(shapes == proposals):.0%}",
            "Mean α": f"{shapes.mean():.2f} (exact {posterior.estimate(target='shape'):.2f})",
            "Mean R": f"{draws.mean():.3f} (exact {posterior.value:.3f})",
        }
        limit = [note(_AT_THE_LIMIT, "info")] if sweeps == MOST_SWEEPS else []
        return [_last_step(path), so_far, *limit]

    def more(count: int) -> Action:
        label = "1 sweep" if count == 1 else f"{count:,} sweeps"
        return Action(label, lambda sweeps: {"sweeps": min(sweeps + count, MOST_SWEEPS)})

    return Panel(
        draw,
        {
            "width": LogSlider("Proposal width", 0.01, 10, 1.0, step=0.05),
            "data": Choice("Data", list(_DATA)),
            "sweeps": State(20),
        },
        setup=setup,
        actions=[more(1), more(100), more(1000)],
        axes=[4, 3, 3],
        height=2.3,
        title="Gibbs steps go up and down, Metropolis steps go sideways",
        alt="The chain's path over the contours of the exact posterior, the trace of the shape "
        "with rejected proposals, and a histogram of the draws of R under its exact density.",
    )
