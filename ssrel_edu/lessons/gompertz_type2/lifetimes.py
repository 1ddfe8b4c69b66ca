"""Gompertz lives with known parameters: their R, and what censoring hides of them."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from numpy.random import Generator

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.shared import Style
from ssrel_edu.plots.curves import segments
from ssrel_edu.widgets import Panel, Slider, Switch

_PAIRS = 5000
_MOST_UNITS = 30
_BETAS = np.linspace(0.01, 4, 300)


def gompertz_panel() -> Panel:
    """Two hazards, their densities, and the formula for R against a simulation."""
    counts = np.unique(np.geomspace(1, _PAIRS, 250).round().astype(int))

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Hazard", xlabel="age t", xlim=(0, 2), ylim=(0, 10))
        axes[1].set(title="Density", xlabel="life", xlim=(0, 2), ylim=(0, 3.6))
        axes[2].set(title="Share with X > Y", xlabel="pairs simulated", xscale="log")
        axes[2].set(xlim=(1, _PAIRS), ylim=(-0.02, 1.02))
        axes[2].minorticks_off()

    def draw(
        axes: Sequence[Axes], beta1: float, beta2: float, gamma: float, rng: Generator
    ) -> dict[str, object]:
        family = ss.Gompertz(shape=gamma)
        laws = {"strength X": family.at(beta1), "stress Y": family.at(beta2)}
        plots.densities(axes[0], laws, kind="hazard")
        plots.densities(axes[1], laws)
        x, y = (law.sample(_PAIRS, rng) for law in laws.values())
        share, formula = np.cumsum(x > y)[counts - 1] / counts, beta2 / (beta1 + beta2)
        axes[2].plot(counts, share, color=plots.colour("nonparametric"), label="simulated share")
        axes[2].axhline(formula, color=plots.colour("truth"), ls="--", lw=1.2, label="formula")
        return {
            "R = β₂ / (β₁ + β₂)": formula,
            f"Share of {_PAIRS:,} pairs": share[-1],
            "Median of X": laws["strength X"].quantile(0.5),
            "Median of Y": laws["stress Y"].quantile(0.5),
        }

    return Panel(
        draw,
        {
            "beta1": Slider("Hazard β₁ of X", 0.1, 3, 1.0, step=0.1),
            "beta2": Slider("Hazard β₂ of Y", 0.1, 3, 2.0, step=0.1),
            "gamma": Slider("Ageing γ", 0, 5, 1.0, step=0.1),
        },
        setup=setup,
        axes=3,
        height=2.2,
        title="Two lives that age alike",
        alt="Hazards and densities of two Gompertz lives, and the share of simulated pairs in "
        "which X exceeds Y, which settles on the formula for R whatever γ is.",
    )


def _draw_likelihood(
    ax: Axes, sample: ss.Sample, label: str, color: str, ls: str = "-"
) -> tuple[Array, float]:
    """Draw the likelihood of β, scaled to a peak of one, when γ = 1. Gives it and its peak."""
    exposure = sample.leaving @ ss.Gompertz(shape=1).at(1.0).cumulative_hazard(sample.times)
    peak = float(sample.n_failures / exposure)
    heights = np.exp(sample.n_failures * (np.log(_BETAS / peak) + 1 - _BETAS / peak))
    ax.plot(_BETAS, heights, ls, label=label, color=color)
    return heights, peak


def censoring_panel() -> Panel:
    """One simulated test, stopped early, beside its likelihood."""

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="The test", xlabel="time", xlim=(0, 2))
        axes[1].set(title="Likelihood, scaled to peak at 1", xlabel="β", xlim=(0, 4))
        axes[1].set(ylim=(0, 1.08))
        plots.mark_truth(axes[1], 1.0)

    def draw(
        axes: Sequence[Axes], n: int, r: int, forget: bool, rng: Generator
    ) -> dict[str, object]:
        lives = np.sort(ss.Gompertz(shape=1).at(1.0).sample(_MOST_UNITS, rng)[:n])
        sample, blue = ss.TypeII(n, r).apply(lives), plots.colour("strength")
        plots.life_test(axes[0], sample)
        if r < n:
            unseen: Style = {"color": plots.colour("censored"), "lw": 1, "ls": ":"}
            rows = np.arange(r, n) + 1
            segments(axes[0], lives[r - 1], lives[r:], rows, label="life never seen", **unseen)
        axes[0].set_ylim(0, _MOST_UNITS + 1)
        whole: Style = {"color": plots.colour("censored"), "label": "waiting for all n"}
        _, complete = _draw_likelihood(axes[1], ss.Sample(lives), **whole)
        heights, censored = _draw_likelihood(axes[1], sample, color=blue, label="stopping at r")
        plots.shade(axes[1], _BETAS, heights, color=blue, alpha=0.16)
        readout = {
            "Test ends at": lives[r - 1],
            "MLE of β, all n": complete,
            "MLE of β, stopping at r": censored,
            "Typical error, 1/√r": f"{r**-0.5:.0%}",
        }
        if forget:
            wrong: Style = {
                "color": plots.colour("miss"),
                "ls": "-.",
                "label": "survivors forgotten",
            }
            readout["Survivors forgotten"] = _draw_likelihood(
                axes[1], ss.Sample(lives[:r]), **wrong
            )[1]
        return readout

    return Panel(
        draw,
        {
            "n": Slider("Units on test n", 5, _MOST_UNITS, 20),
            "r": Slider("Stop at failure r", 2, lambda n: n, 12),
            "forget": Switch("Forget the survivors"),
        },
        setup=setup,
        axes=2,
        height=2.7,
        title="What stopping early costs",
        alt="A life test with one line for each unit, beside the likelihood of β. The fewer "
        "failures the test waits for, the wider the likelihood.",
    )
