"""A gamma prior updated by hand, and Lindley's approximation as a parabola."""

from functools import lru_cache
from typing import Any

import numpy as np
from scipy.special import expit, logit

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.lessons.gompertz_type2.formulas import (
    Evidence,
    evidence,
    gamma_density,
    reliability_density,
)
from ssrel_edu.widgets import Choice, Panel, Slider, table

R_GRID = np.linspace(0.002, 0.998, 300)
_OWN, _EMPIRICAL, _JEFFREYS = "Gamma(α, η)", "Empirical Bayes", "Jeffreys"
_COUNTS = (1, 2, 3, 4, 6, 8, 11, 15, 20)
_LOG_ODDS = np.linspace(-3, 6, 240)


def prior_panel(model: Any) -> Panel:
    """Prior, likelihood and posterior of each β, and the posterior of R. γ must be known."""
    data = evidence(model)
    estimates = [failures / exposure for failures, exposure in data]
    betas = np.linspace(0.002, 2.2, 300) * max(estimates)
    posterior = plots.colour("exact posterior")

    def setup(axes: Any) -> None:
        for ax, name, (failures, exposure) in zip(axes, ("β₁", "β₂"), data, strict=False):
            likelihood = gamma_density(betas, failures + 1, exposure)
            ax.plot(betas, likelihood, ":", color=plots.colour("MLE"), label="likelihood")
            ax.set(xlabel=name, xlim=(0, betas[-1]), ylim=(0, 2 * likelihood.max()), yticks=[])
        axes[0].set(title="Strength", ylabel="density")
        axes[1].set(title="Stress")
        top = 1.7 * reliability_density(R_GRID, *data).max()
        axes[2].set(title="Reliability", xlabel="R", xlim=(0, 1), ylim=(0, top), yticks=[])
        mle = estimates[1] / sum(estimates)
        axes[2].axvline(mle, color=plots.colour("MLE"), lw=1, label="MLE of R")

    def draw(axes: Any, kind: str, alpha: float, eta: float) -> list[Any]:
        pairs = {
            _OWN: [(alpha, eta)] * 2,
            _EMPIRICAL: [(1.0, 1 / estimate) for estimate in estimates],
            _JEFFREYS: [(0.0, 0.0)] * 2,
        }[kind]
        updated = [Evidence(a + r, b + e) for (a, b), (r, e) in zip(pairs, data, strict=True)]
        curves = [(betas, gamma_density(betas, *law)) for law in updated]
        curves.append((R_GRID, reliability_density(R_GRID, *updated)))
        for ax, curve in zip(axes, curves, strict=True):
            ax.plot(*curve, color=posterior, label="posterior")
            plots.shade(ax, *curve, color=posterior, alpha=0.22)
        for ax, (a, b) in zip(axes, pairs, strict=False):
            # 1/β has no finite area, so its height is a matter of taste.
            heights = gamma_density(betas, a, b) if a else 0.3 / betas
            ax.plot(betas, heights, color=plots.colour("prior"), label="prior")
        priors = {name: ss.Gamma(*pair) for name, pair in zip(model.names, pairs, strict=True)}
        belief = ss.posterior(model, priors)
        sums = [
            [name, f"{a:.3g} + {r:.0f} = {a + r:.3g}", f"{b:.2f} + {e:.2f} = {b + e:.2f}"]
            for name, (a, b), (r, e) in zip(("β₁", "β₂"), pairs, data, strict=True)
        ]
        return [
            table(["Posterior of", "Shape α + r", "Rate η + b′"], sums),
            {"Posterior mean of R": belief.value, "95% equal-tailed interval": belief.interval()},
            *([] if kind == _OWN else ["This prior sets its own α and η, so the sliders rest."]),
        ]

    return Panel(
        draw,
        {
            "kind": Choice("Prior on each β", [_OWN, _EMPIRICAL, _JEFFREYS]),
            "alpha": Slider("Prior failures α", 0.5, 30, 3.0, step=0.5),
            "eta": Slider("Prior exposure η", 0.5, 30, 2.0, step=0.5),
        },
        setup=setup,
        axes=3,
        height=2.5,
        title="Bayes by addition",
        alt="For each β, the posterior lies between the prior and the likelihood. A third plot "
        "shows the posterior of R, which a strong common prior pulls toward one half.",
    )


@lru_cache(maxsize=256)
def _posterior_means(estimate: float, r: int) -> tuple[float, float]:
    """Lindley's and the exact mean. Only r and the MLE matter, so any such sample will do."""
    times = np.arange(1.0, r + 1)
    model = ss.StressStrength(ss.Exponential(), times * estimate, times * (1 - estimate))
    return float(ss.lindley(model).value), float(ss.posterior(model, points=1024).value)


def lindley_panel() -> Panel:
    """The parabola that stands in for R, and how its error fades with more failures."""
    colours = {name: plots.colour(name) for name in ("MLE", "Lindley", "exact posterior")}

    def setup(axes: Any) -> None:
        axes[0].set(title="A parabola in place of R", xlabel="u = log(β₂/β₁)", ylabel="R")
        axes[0].set(xlim=_LOG_ODDS[[0, -1]], ylim=(0, 1.05))
        axes[0].plot(_LOG_ODDS, expit(_LOG_ODDS), color=plots.colour("data"), label="R")
        axes[1].set(title="Distance from the MLE", xlabel="failures in each sample, r")
        axes[1].set(xlim=(0, 21), ylim=(-0.105, 0.008), xticks=[1, 5, 10, 15, 20])
        axes[1].axhline(0, color=colours["MLE"], lw=1.2)

    def draw(axes: Any, estimate: float, r: int) -> dict[str, Any]:
        away, slope = _LOG_ODDS - logit(estimate), estimate * (1 - estimate)
        parabola = estimate + slope * away + slope * (1 - 2 * estimate) * away**2 / 2
        bell = 0.3 * np.cosh(away / 2) ** (-2 * r)  # the posterior of u, to scale
        grey = colours["exact posterior"]
        plots.shade(axes[0], _LOG_ODDS, bell, color=grey, alpha=0.3, label="posterior of u")
        axes[0].plot(_LOG_ODDS, parabola, "--", color=colours["Lindley"], label="parabola")
        axes[0].plot(logit(estimate), estimate, "o", color=colours["MLE"], ms=7, label="MLE")
        counts = sorted({*_COUNTS, r})
        gaps = np.array([_posterior_means(estimate, count) for count in counts]) - estimate
        style = {"marker": "o", "markevery": [counts.index(r)], "ms": 7}
        axes[1].plot(counts, gaps[:, 1], color=grey, label="exact posterior mean", **style)
        axes[1].plot(counts, gaps[:, 0], color=colours["Lindley"], label="Lindley", **style)
        lindley, exact = _posterior_means(estimate, r)
        return {"MLE": estimate, "Lindley": lindley, "Exact posterior mean": exact}

    return Panel(
        draw,
        {
            "estimate": Slider("MLE of R", 0.5, 0.95, 0.8, step=0.01),
            "r": Slider("Failures r", 1, 20, 3),
        },
        setup=setup,
        axes=2,
        height=2.7,
        title="Lindley's shortcut, under Jeffreys' prior",
        alt="R against its log odds, with a parabola that touches it at the MLE. Beside it, "
        "Lindley's estimate and the exact posterior mean draw together as r grows.",
    )
