"""A gamma prior updated by hand, and Lindley's approximation as a parabola."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from scipy.special import expit, logit

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.gompertz_type2.formulas import (
    gamma_density,
    log_odds_posterior,
    posterior_means,
    reliability_density,
    sufficient_statistics,
)
from ssrel_edu.lessons.shared import R_GRID, Style
from ssrel_edu.widgets import Choice, Panel, Slider, table

_OWN, _EMPIRICAL, _JEFFREYS = "Gamma(α, η)", "Empirical Bayes", "Jeffreys"
_COUNTS = np.arange(1, 21)
_BETAS = {"strength": "β₁", "stress": "β₂"}
_LOG_ODDS = np.linspace(-5, 5, 240)


def _fill(ax: Axes, x: Array, y: Array, role: str, label: str) -> None:
    ax.plot(x, y, color=plots.colour(role), label=label)
    plots.shade(ax, x, y, color=plots.colour(role), alpha=0.18)


def prior_panel(model: ss.StressStrength) -> Panel:
    """Prior, likelihood and posterior of each β, and the posterior of R. γ must be known."""
    data = sufficient_statistics(model)
    estimates = [failures / exposure for failures, exposure in data]
    betas = np.linspace(0.002, 2.2, 300) * max(estimates)

    def setup(axes: Sequence[Axes]) -> None:
        likelihoods = [gamma_density(betas, r + 1, exposure) for r, exposure in data]
        for (role, name), heights in zip(_BETAS.items(), likelihoods, strict=True):
            axes[0].plot(betas, heights, ":", color=plots.colour(role), label=f"{name} likelihood")
        axes[0].set(title="Each β", xlabel="β", ylabel="density", yticks=[])
        axes[0].set(xlim=(0, betas[-1]), ylim=(0, 2 * np.max(likelihoods)))
        top = 1.9 * reliability_density(R_GRID, *data).max()
        axes[1].set(title="Posterior of R", xlabel="R", xlim=(0, 1), ylim=(0, top), yticks=[])
        mle = estimates[1] / sum(estimates)
        axes[1].axvline(mle, color=plots.colour("MLE"), lw=1, label="MLE of R")

    def draw(axes: Sequence[Axes], kind: str, alpha: float, eta: float) -> list[object]:
        pairs = {
            _OWN: [(alpha, eta)] * 2,
            _EMPIRICAL: [(1.0, 1 / estimate) for estimate in estimates],
            _JEFFREYS: [(0.0, 0.0)] * 2,
        }[kind]
        updated = [(a + r, b + e) for (a, b), (r, e) in zip(pairs, data, strict=True)]
        for a, b in set(pairs):
            # 1/β has no finite area, so its height is a matter of taste.
            heights = gamma_density(betas, a, b) if a else 0.3 / betas
            axes[0].plot(betas, heights, "--", color=plots.colour("prior"), label="prior")
        for (role, name), law in zip(_BETAS.items(), updated, strict=True):
            _fill(axes[0], betas, gamma_density(betas, *law), role, f"{name} posterior")
        heights = reliability_density(R_GRID, *updated)
        priors = {name: ss.Gamma(*pair) for name, pair in zip(model.names, pairs, strict=True)}
        posterior = ss.posterior(model, priors)
        interval, grey = posterior.interval(), plots.colour("exact posterior")
        inside = np.linspace(interval.low, interval.high, 100)
        axes[1].plot(R_GRID, heights, color=grey, label="R posterior")
        middle: Style = {"color": grey, "alpha": 0.25, "label": "its middle 95%"}
        plots.shade(axes[1], inside, reliability_density(inside, *updated), **middle)
        sums = [
            [name, f"{a:.3g} + {r:.0f} = {a + r:.3g}", f"{b:.2f} + {e:.2f} = {b + e:.2f}"]
            for name, (a, b), (r, e) in zip(_BETAS.values(), pairs, data, strict=True)
        ]
        return [
            table(["Posterior of", "Shape α + r", "Rate η + b′"], sums),
            {"Posterior mean of R": posterior.value, "95% equal-tailed interval": interval},
            *(
                []
                if kind == _OWN
                else ["This prior sets its own α and η, so the sliders do nothing."]
            ),
        ]

    return Panel(
        draw,
        {
            "kind": Choice("Prior on each β", [_OWN, _EMPIRICAL, _JEFFREYS]),
            "alpha": Slider("Prior failures α", 0.5, 30, 1.0, step=0.5),
            "eta": Slider("Prior exposure η", 0.5, 30, 0.5, step=0.5),
        },
        setup=setup,
        axes=[3, 2],
        height=2.2,
        title="Bayes by addition",
        alt="For each β, the posterior lies between the prior and the likelihood. A second plot "
        "shows the posterior of R, which a strong common prior pulls toward one half.",
    )


def lindley_panel() -> Panel:
    """The parabola that stands in for R, and how its error fades with more failures."""
    colours = {name: plots.colour(name) for name in ("MLE", "Lindley", "exact posterior")}

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="A parabola in place of R", xlabel="u = log(β₂/β₁)", ylabel="R")
        axes[0].set(xlim=_LOG_ODDS[[0, -1]], ylim=(-0.05, 1.05))
        axes[0].plot(_LOG_ODDS, expit(_LOG_ODDS), color=plots.colour("data"), label="R")
        axes[1].set(title="Posterior mean minus MLE", xlabel="failures in each sample, r")
        axes[1].set(xlim=(0, 21), ylim=(-0.105, 0.105), xticks=[1, 5, 10, 15, 20])
        axes[1].axhline(0, color=colours["MLE"], lw=1.2)

    def draw(axes: Sequence[Axes], estimate: float, r: int) -> dict[str, object]:
        away, slope = _LOG_ODDS - logit(estimate), estimate * (1 - estimate)
        parabola = estimate + slope * away + slope * (1 - 2 * estimate) * away**2 / 2
        bell = 0.3 * log_odds_posterior(away, r)
        grey = colours["exact posterior"]
        plots.shade(axes[0], _LOG_ODDS, bell, color=grey, alpha=0.3, label="posterior of u")
        axes[0].plot(_LOG_ODDS, parabola, "--", color=colours["Lindley"], label="parabola")
        axes[0].plot(logit(estimate), estimate, "o", color=colours["MLE"], ms=7, label="MLE")
        lindley, exact = posterior_means(estimate, _COUNTS)
        wide: Style = {"color": grey, "lw": 5, "alpha": 0.45, "label": "exact posterior mean"}
        axes[1].plot(_COUNTS, exact - estimate, **wide)
        marked: Style = {"markevery": [r - 1], "ms": 7, "label": "Lindley"}
        axes[1].plot(_COUNTS, lindley - estimate, "o-", color=colours["Lindley"], **marked)
        return {"MLE": estimate, "Lindley": lindley[r - 1], "Exact posterior mean": exact[r - 1]}

    return Panel(
        draw,
        {
            "estimate": Slider("MLE of R", 0.05, 0.95, 0.5, step=0.01),
            "r": Slider("Failures r", 1, 20, 3),
        },
        setup=setup,
        axes=2,
        height=2.4,
        title="Lindley's shortcut, under Jeffreys' prior",
        alt="R against its log odds, with a parabola that touches it at the MLE. Beside it, "
        "Lindley's estimate and the exact posterior mean draw together as r grows.",
    )
