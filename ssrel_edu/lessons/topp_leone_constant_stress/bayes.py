"""Balanced losses, three hyperpriors, and all the estimators on one sample."""

from functools import lru_cache
from typing import Any

import numpy as np

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.errors import NoExpectationError
from ssrel_edu.core.results import warn
from ssrel_edu.lessons.topp_leone_constant_stress.example import (
    FAILURES,
    SEED,
    TARGETS,
    TRUTH,
    UNITS,
    WEAK,
    observed,
    plan,
)
from ssrel_edu.lessons.topp_leone_constant_stress.summaries import estimate_and_interval
from ssrel_edu.widgets import Choice, Panel, Slider, note, table

_BETA = "acceleration"
_POINTS = 2048
_LOSS_COLOURS = {"balanced squared": "#225555", "balanced LINEX": "#AA4499"}
# Each hyperprior's name in the core, its density at b = 0 and at b = c times c, and its look.
_HYPERPRIORS = {
    "h₁, decreasing": ("decreasing", (2, 0), "#882255", "v"),
    "h₂, uniform": ("uniform", (1, 1), plots.colour("E-Bayes"), "s"),
    "h₃, increasing": ("increasing", (0, 2), "#6699CC", "^"),
}
_SPANS = {"acceleration": (0, 6), "use": (0, 1.5), "R": (0.35, 0.8)}


@lru_cache(maxsize=4)
def _posterior(seed: int, b: float) -> Any:
    return ss.posterior(observed(seed), {"use": WEAK, _BETA: ss.Gamma(WEAK.a, b)}, points=_POINTS)


def _path(weights: Any, bayes: float, mle: float, v: float) -> Any:
    """The balanced estimate at each weight, from its two ends; v = 0 is squared loss."""
    if not v:
        return weights * mle + (1 - weights) * bayes
    return -np.log(weights * np.exp(-v * mle) + (1 - weights) * np.exp(-v * bayes)) / v


def balanced_panel() -> Panel:
    grid, weights = np.linspace(0.01, 4, 200), np.linspace(0, 1, 101)

    def setup(axes: Any) -> None:
        axes[0].set(title="Posterior of β", xlabel="β", xlim=(0, 4), ylim=(0, 2))
        axes[1].set(title="Estimate of β", xlabel="weight ω on the MLE", xlim=(-0.03, 1.03))

    def draw(axes: Any, omega: float, v: float, b: float, seed: int) -> list[Any]:
        posterior = _posterior(seed, b)
        mle = ss.mle(observed(seed)).estimate(target=_BETA)
        style = {"color": plots.colour("exact posterior"), "alpha": 0.25, "label": "posterior"}
        plots.shade(axes[0], grid, posterior.density(grid, target=_BETA), **style)
        axes[0].axvline(mle, color=plots.colour("MLE"), ls="--", lw=1.4, label="MLE")
        axes[1].axhline(mle, color=plots.colour("MLE"), ls="--", lw=1.4)
        values, notes = {"Posterior mean": posterior.estimate(target=_BETA), "MLE": mle}, []
        for (name, colour), asymmetry in zip(_LOSS_COLOURS.items(), (0.0, v), strict=True):
            try:
                bayes, now = (
                    posterior.estimate(ss.BalancedLinex(weight, asymmetry), target=_BETA)
                    for weight in (0, omega)
                )
            except NoExpectationError:
                notes.append(note(_NO_LINEX.format(power=-v, b=b)))
                continue
            axes[0].axvline(now, color=colour, label=name)
            axes[1].plot(weights, _path(weights, bayes, mle, asymmetry), color=colour)
            axes[1].plot([omega], [now], "o", color=colour, ms=8, mec="white")
            values[name[0].upper() + name[1:]] = now
        return [values, *notes]

    return Panel(
        draw,
        {
            "omega": Slider("Weight ω", 0, 1, 0.3, step=0.05),
            "v": Slider("Asymmetry v", -3, 3, 2.0, step=0.25),
            "b": Slider("Prior rate b of β", 0.25, 6, 4.0, step=0.25),
        },
        setup=setup,
        axes=2,
        height=2.6,
        seed=SEED,
        title="Between the posterior and the MLE",
        alt="The posterior of β with the MLE and two balanced estimates marked. As ω goes from 0 "
        "to 1, both estimates travel from their Bayes values to the MLE.",
    )


_NO_LINEX = (
    "No LINEX estimate: it needs E[exp({power:g}β)], and the prior's tail, exp(−{b:g}β), does not "
    "fall fast enough to keep that in check. Raise b or v."
)


def hyperprior_panel() -> Panel:
    rates = np.linspace(0.1, 2, 24) ** 2

    @lru_cache(maxsize=2)
    def bayes_estimates(seed: int) -> Any:
        prior = {"use": WEAK, _BETA: ss.Gamma(np.full(rates.size, WEAK.a), rates)}
        return ss.posterior(observed(seed), prior, points=16).estimate(target=_BETA)

    def setup(axes: Any) -> None:
        axes[0].set(title="Three densities for b", xlabel="prior rate b", xlim=(0, 4.05))
        axes[0].set(ylabel="density × c", ylim=(0, 2.1))
        axes[1].set(title="Estimate of β", xlabel="prior rate b", xlim=(0, 4.05))

    def draw(axes: Any, c: float, seed: int) -> dict[str, Any]:
        grey = plots.colour("exact posterior")
        axes[1].plot(rates, bayes_estimates(seed), color=grey, label="posterior mean, a = 0.5")
        for ax in axes:
            ax.axvspan(0, c, color=grey, alpha=0.1, lw=0)
        values = {}
        for name, (slope, (left, right), colour, marker) in _HYPERPRIORS.items():
            priors: dict[str, Any] = {"use": WEAK, _BETA: ss.Hyperprior(c, b=slope)}
            values[name] = ss.e_bayes(observed(seed), priors, points=4096).estimate(target=_BETA)
            axes[0].plot([0, c], [left, right], color=colour, lw=2.4)
            mean_b = c * (left + 2 * right) / 6
            axes[1].plot([mean_b], [values[name]], marker, color=colour, ms=8, label=name)
        first, _, third = values.values()
        midpoint = {"Midpoint of h₁ and h₃": (first + third) / 2}
        return {name: f"{value:.3f}" for name, value in (values | midpoint).items()}

    return Panel(
        draw,
        {"c": Slider("Upper bound c", 0.2, 4, 2.0, step=0.1)},
        setup=setup,
        axes=2,
        height=2.6,
        seed=SEED,
        title="Average over the prior's rate",
        alt="A falling, a flat and a rising density for b between 0 and c. The posterior mean of "
        "β falls as b grows, so the three E-Bayes estimates come in falling order.",
    )


@lru_cache(maxsize=4)
def _with_one_prior(seed: int, r: int, a: float, b: float) -> dict[str, Any]:
    model, prior = observed(seed, r), dict.fromkeys(TRUTH, ss.Gamma(a, b))
    return {
        "exact posterior": ss.posterior(model, prior, points=_POINTS),
        "Lindley": ss.lindley(model, prior),
        "MCMC": ss.mcmc(model, prior, chains=32, draws=100, warmup=30, rng=seed),
    }


def comparison_panel() -> Panel:
    truths = {**TRUTH, "R": float(plan().reliability(TRUTH))}

    def draw(ax: Any, target: str, r: int, a: float, b: float, c: float, seed: int) -> Any:
        model = observed(seed, r)
        results = {
            "MLE": ss.mle(model),
            **_with_one_prior(seed, r, a, b),
            "E-Bayes": ss.e_bayes(model, dict.fromkeys(TRUTH, ss.Hyperprior(c)), points=_POINTS),
        }
        # A cached result gave its warnings only when it was made.
        warn(dict.fromkeys(text for result in results.values() for text in result.warnings))
        rows = {name: estimate_and_interval(result, target) for name, result in results.items()}
        grid = np.linspace(*_SPANS[target], 200)[1:]
        density = results["exact posterior"].density(grid, target=target)
        plots.estimates(ax, rows, (grid, density), truths[target])
        symbol = next(symbol for symbol, name in TARGETS.items() if name == target)
        ax.set(xlim=_SPANS[target], xlabel=symbol)
        header = ["Method", f"Estimate of {symbol}", "95% interval"]
        return table(header, [[name, *row] for name, row in rows.items()])

    return Panel(
        draw,
        {
            "target": Choice("Estimate", TARGETS),
            "r": Slider("Failures r", 4, UNITS // 2, FAILURES),
            "a": Slider("Prior shape a", 0.25, 10, 0.5, step=0.25),
            "b": Slider("Prior rate b", 0.25, 10, 0.25, step=0.25),
            "c": Slider("E-Bayes bound c", 0.2, 4, 0.5, step=0.1),
        },
        height=2.6,
        seed=SEED,
        title="Four estimators over the exact posterior",
        alt="The MLE and the Lindley, MCMC and E-Bayes estimates, with their intervals, drawn over "
        "the exact posterior density and the true value.",
    )
