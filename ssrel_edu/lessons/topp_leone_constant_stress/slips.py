"""Two ways to get a confident wrong answer: a lost Jacobian, and a chain that cannot move."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes
from numpy.random import Generator

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.lessons.topp_leone_constant_stress.example import (
    BETA,
    FACTOR,
    FAILURES,
    FAMILY,
    LAMBDA,
    SEED,
    TRUTH,
    WEAK,
    distributions,
    observed,
    plan,
)
from ssrel_edu.papers.topp_leone_constant_stress.printed_likelihood import WithoutJacobian
from ssrel_edu.widgets import Choice, Html, Panel, Slider, Switch, table

_TESTS, _CHAINS, _DRAWS = 400, 32, 110
# Every start lies in the middle of a bin, so that a stuck chain fills only one.
_BINS = np.arange(0.5, 41) / 8
_STEPS = {"0.00002 (the appendix)": 2e-5, "0.002": 0.002, "0.05": 0.05, "0.7": 0.7, "10": 10.0}


def jacobian_panel() -> Panel:
    """The MLE of β in many tests, with and without the Jacobian."""
    lives = np.linspace(0.01, 4, 200)

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Density of an accelerated life", xlabel="life y")
        axes[0].set(xlim=(0, 4), ylim=(0, 0.42))
        axes[1].set(title=f"MLE of β in {_TESTS} tests", xlabel="estimate of β")
        axes[1].set(xlim=(0, 5), ylim=(0, 3.2))

    def draw(axes: Sequence[Axes], beta: float, r: int, lose: bool, rng: Generator) -> Html:
        tests = plan(100, 0.5, r).simulate({"use": LAMBDA, "acceleration": beta}, rng, _TESTS)
        versions = {"MLE with the Jacobian": (tests, 1.0)}
        if lose:
            arms = tests.samples
            faulty = WithoutJacobian(FAMILY, arms["use"], arms["accelerated"])
            versions["Printed form, without it"] = faulty, 1 / beta
        density, body = distributions(LAMBDA, beta)["accelerated"].pdf(lives), []
        for name, (model, area) in versions.items():
            estimates = ss.mle(model).estimate(target=FACTOR)
            axes[0].plot(lives, area * density, color=plots.colour(name))
            plots.shade(axes[0], lives, area * density, color=plots.colour(name), alpha=0.15)
            plots.histogram(axes[1], estimates, label=name)
            figures = area, np.nanmean(estimates)
            body.append([name, *(f"{x:.2f}" for x in figures), f"{np.mean(estimates < 1):.0%}"])
        plots.mark_truth(axes[1], beta)
        return table(["", "Total area", "Mean estimate", "Estimates below 1"], body)

    return Panel(
        draw,
        {
            "beta": Slider("True factor β", 1, 2.5, BETA, step=0.1),
            "r": Slider("Failures r", 5, 20, FAILURES),
            "lose": Switch("Lose the Jacobian"),
        },
        setup=setup,
        axes=2,
        height=2.0,
        title="One missing factor",
        alt="Without the factor β the density is too low, and the histogram of estimates of β "
        "piles up far below the truth. With it, the histogram surrounds the truth.",
    )


def chain_panel() -> Panel:
    """Metropolis-Hastings chains with a chosen start and an untuned step."""
    grid, prior = np.linspace(0.01, 5, 200), dict.fromkeys(TRUTH, WEAK)
    posterior = lru_cache(2)(lambda seed: ss.posterior(observed(seed), prior, points=2048))

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title=f"Two of {_CHAINS} chains", xlabel="step", ylabel="β")
        axes[0].set(xlim=(0, _DRAWS), ylim=(0, 6.5))
        axes[1].set(title="All their draws", xlabel="β", xlim=(0, 5), ylim=(0, 1))

    def draw(axes: Sequence[Axes], start: float, step: float, seed: int) -> dict[str, object]:
        model = observed(seed)
        exact = posterior(seed)
        # As in the appendix, nothing is discarded and no step is tuned.
        chains = ss.mcmc(
            model,
            prior,
            chains=_CHAINS,
            draws=_DRAWS,
            warmup=0,
            step=step,
            start={"use": LAMBDA, FACTOR: start},
            gibbs=False,
            rng=seed,
        )
        draws = chains.draws[FACTOR]
        plots.trace(axes[0], draws[:2], truth=BETA)
        plots.histogram(axes[1], draws, (grid, exact.density(grid, target=FACTOR)), bins=_BINS)
        return {
            "Mean of the draws": draws.mean(),
            "Squared error of that mean": f"{(draws.mean() - BETA) ** 2:.2g}",
            "Exact posterior mean": exact.estimate(target=FACTOR),
            "Proposals accepted": f"{chains.acceptance[FACTOR]:.0%}",
        }

    return Panel(
        draw,
        {
            "start": Slider("Start β at", 0.5, 4.5, BETA, step=0.25),
            "step": Choice("Step size", _STEPS),
        },
        setup=setup,
        axes=2,
        height=2.0,
        seed=SEED,
        reword={"have not mixed": "The chains have not mixed, so their mean cannot be trusted."},
        title="A chain that stays at home",
        alt="With tiny steps the chains are flat lines at their start, and their histogram is one "
        "spike. With steps of 0.7 they roam, and the histogram follows the exact posterior.",
    )
