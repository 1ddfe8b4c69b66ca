"""The paper's Gibbs sampler, step by step on the seals and at length on the patients."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes
from numpy.random import Generator

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.numerics import Array
from ssrel_edu.lessons.gompertz_step_stress import likelihood, seals
from ssrel_edu.lessons.gompertz_step_stress.cancer import patients
from ssrel_edu.lessons.gompertz_step_stress.formulas import (
    Rates,
    Totals,
    equal_tailed,
    gibbs,
    written,
)
from ssrel_edu.lessons.shared import R_GRID
from ssrel_edu.papers.gompertz_step_stress import real_data as paper
from ssrel_edu.widgets import Action, Panel, Slider, note

_SWEEPS = 250
_START_THETA, _START_FACTOR = 2.5, 20.0


@lru_cache(maxsize=8)
def _run(seed: int, tau: float) -> tuple[Totals, Rates, float, Array]:
    """The data, one chain, and the exact mean and density of R."""
    model = seals.simulate(seed, tau=tau)
    exact = ss.posterior(model, points=2**13)
    chain = gibbs(model, 0, 0, np.array([_START_THETA]), _SWEEPS, np.random.default_rng(seed))
    totals = Totals.of(model.samples["strength"], tau)
    return totals, chain, exact.value, np.asarray(exact.density(R_GRID))


def gibbs_panel() -> Panel:
    """One chain, a sweep at a time, over the likelihood."""

    def setup(axes: Sequence[Axes]) -> None:
        likelihood.map_axes(axes[0], "Path of the chain")
        axes[1].set(title="Trace of R", xlabel="sweep", xlim=(0, _SWEEPS), ylim=(0.3, 0.95))
        axes[2].set(title="Draws of R", xlabel="R", xlim=(0.3, 0.95), ylim=(0, 12), yticks=[])

    def draw(axes: Sequence[Axes], sweeps: int, tau: float, seed: int) -> list[object]:
        totals, chain, exact, density = _run(seed, tau)
        logs = np.log(chain.early).ravel()
        theta = np.append(_START_THETA, chain.early)[: sweeps + 1]
        factor = np.append(_START_FACTOR, chain.late / chain.early)[: sweeps + 1]
        chances, green = chain.reliability(tau)[:sweeps, 0], plots.colour("MCMC")
        likelihood.plausible_region(axes[0], totals, "exact posterior")
        axes[0].plot(theta, factor, drawstyle="steps-pre", color=green, lw=0.6, alpha=0.6)
        axes[0].plot(theta[1:], factor[1:], "o", color=green, ms=2.5, mew=0)
        axes[0].plot(theta[0], factor[0], "s", color=plots.colour("data"), label="start")
        axes[1].plot(np.arange(1, sweeps + 1), chances, ".-", color=green, lw=0.7, ms=2)
        plots.histogram(axes[2], chances, (R_GRID, density), bins=26)
        readout = {
            "Mean of the draws of R": chances.mean(),
            "Exact posterior mean": exact,
            "Failures before τ": f"{totals.early:.0f} of {seals.UNITS}",
            "Correlation of successive ln θ": f"{np.corrcoef(logs[:-1], logs[1:])[0, 1]:.2f}",
        }
        full = f"This chain ends at {_SWEEPS} sweeps. Press Reset to watch it again."
        return [readout, note(full, "info")] if sweeps == _SWEEPS else [readout]

    return Panel(
        draw,
        {
            "sweeps": Slider("Sweeps", 1, _SWEEPS, 60),
            "tau": Slider("Step time τ", 0.1, 1.2, seals.TAU, step=0.05),
        },
        actions=[
            Action("1 more", lambda sweeps: {"sweeps": min(sweeps + 1, _SWEEPS)}),
            Action("100 more", lambda sweeps: {"sweeps": min(sweeps + 100, _SWEEPS)}),
        ],
        setup=setup,
        axes=[4, 3, 3],
        seed=seals.SEED,
        reword={
            "No strength failed": "Every seal failed on the same side of the step, so with vague "
            "priors there is no posterior. Move the step, or press New sample."
        },
        title="A staircase along the ridge",
        alt="A Gibbs chain moves in λ and θ by turns, along a tilted oval. Beside it are the "
        "trace of R, and a histogram of R that approaches the exact posterior density.",
    )


def patients_chain_panel() -> Panel:
    """The paper's Figure 8: a chain for the patients, and its histogram under a normal curve."""
    grid, warmup = np.linspace(0.25, 0.7, 120), 100

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Trace of R", xlabel="sweep", xlim=(0, paper.DRAWS), ylim=(0.25, 0.7))
        axes[1].set(title="Draws of R", xlabel="R", xlim=(0.25, 0.7), ylim=(0, 9.5), yticks=[])

    def draw(axes: Sequence[Axes], rng: Generator) -> dict[str, object]:
        a, b = float(paper.PRIOR.a), float(paper.PRIOR.b)
        chain = gibbs(patients(), a, b, np.ones(1), warmup + paper.DRAWS, rng)
        draws = chain.reliability(paper.TAU)[warmup:, 0]
        axes[0].plot(draws, color=plots.colour("MCMC"), lw=0.3)
        plots.histogram(axes[1], draws, bins=40)
        normal = ss.Normal(draws.mean(), draws.std()).pdf(grid)
        axes[1].plot(grid, normal, "--", color=plots.colour("data"), lw=1.3, label="normal curve")
        return {
            "Mean (95% interval)": written(draws.mean(), equal_tailed(draws)),
            "Draws with λ above 1": f"{np.mean(chain.late > chain.early):.0%}",
        }

    return Panel(
        draw,
        {},
        setup=setup,
        axes=2,
        height=2.2,
        title="The patients' chain",
        alt="A level, even band of 5,000 draws of R, and their histogram, which a normal curve "
        "centred near 0.47 follows closely.",
    )
