"""The steel data under every method: four estimators, then the paper's six intervals."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.bayes.e_bayes import EBayes
from ssrel_edu.core.bayes.lindley import Lindley
from ssrel_edu.core.bayes.mcmc import Chains
from ssrel_edu.core.bayes.posterior import Posterior
from ssrel_edu.core.bayes.priors import Prior
from ssrel_edu.core.classical.mle import Fit
from ssrel_edu.core.models.model import Model
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.gompertz_type2.steel import failures_slider, steel_model
from ssrel_edu.lessons.shared import R_GRID
from ssrel_edu.widgets import Choice, Html, Panel, Slider, Switch, table

PRIORS = {
    "Jeffreys": ss.Jeffreys(),
    "Empirical Bayes": ss.EmpiricalBayes(),
    "Gamma(1, 1)": ss.Gamma(1, 1),
}
_HELD, _INTEGRATED = "Exact posterior, γ held", "Exact posterior, γ integrated out"
_DOTS, _DRAWS = 500, 10_000


Entry = tuple[float, ss.Interval | None]


class Estimates(NamedTuple):
    """The four estimators' results on one model."""

    mle: Fit
    lindley: Lindley
    mcmc: Chains
    e_bayes: EBayes

    def entries(self, level: float) -> dict[str, Entry]:
        """Each estimate of R with its interval. Lindley's formula gives none."""
        return {
            "MLE": (self.mle.value, self.mle.interval(level)),
            "Lindley": (self.lindley.value, None),
            "MCMC": (self.mcmc.value, self.mcmc.interval(level)),
            "E-Bayes": (self.e_bayes.value, self.e_bayes.interval(level)),
        }


def four_estimates(model: Model, prior: Prior = None) -> Estimates:
    # With γ held, Gibbs steps would be independent draws, so every step is Metropolis-Hastings.
    chains = ss.mcmc(model, prior, draws=200, warmup=40, gibbs="shape" in model.names, rng=1)
    return Estimates(
        ss.mle(model), ss.lindley(model, prior), chains, ss.e_bayes(model, points=2048)
    )


class _Analysis(NamedTuple):
    four: Estimates
    exact: dict[str, Posterior]
    density: Array
    cloud: tuple[Array, Array]
    monte_carlo: float


@lru_cache(maxsize=2)  # so that the level alone repeats no work
def _analyse(r: int, prior_name: str, integrate: bool) -> _Analysis:
    free, prior = steel_model(r), PRIORS[prior_name]
    fit = ss.mle(free)
    held = fit.hold_shape()
    exact = {_HELD: ss.posterior(held, prior), _INTEGRATED: ss.posterior(free, prior)}
    chosen, draws = exact[_INTEGRATED if integrate else _HELD], exact[_INTEGRATED].sample(_DOTS, 1)
    return _Analysis(
        four_estimates(free if integrate else held, prior),
        exact,
        chosen.density(R_GRID),
        (draws["shape"] / fit.parameters["shape"], draws["R"]),
        chosen.sample(_DRAWS, rng=1)["R"].mean(),
    )


def _level_slider() -> Slider:
    return Slider("Level (%)", 50, 99, 95)


def _interval_table(entries: Mapping[str, Entry]) -> Html:
    body = [
        [name, f"{value:.6f}", interval, interval and interval.length]
        for name, (value, interval) in entries.items()
    ]
    return table(["Method", "Estimate of R", "Interval", "Length"], body)


def four_estimators_panel() -> Panel:
    """MLE, Lindley, MCMC and E-Bayes on the steel data, over the exact posterior."""
    grey = plots.colour("exact posterior")

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Four estimates of R", xlabel="R", xlim=(0, 0.9))
        axes[1].set(title="Does R depend on γ?", xlabel="γ divided by its estimate", ylabel="R")
        axes[1].set(xlim=(0, 2.2), ylim=(0, 0.9))
        axes[1].axvline(1, color=plots.colour("MLE"), lw=1.2, label="γ held at its estimate")

    def draw(axes: Sequence[Axes], r: int, level: int, prior: str, integrate: bool) -> list[object]:
        four, exact, density, cloud, monte_carlo = _analyse(r, prior, integrate)
        entries = four.entries(level / 100)
        plots.estimates(axes[0], entries, (R_GRID, density))
        axes[1].plot(*cloud, "o", color=grey, ms=3, mew=0, alpha=0.45, label="posterior draws")
        entries |= {name: (p.value, p.interval(level / 100)) for name, p in exact.items()}
        return [
            _interval_table(entries),
            f"MCMC has a simulation error of {four.mcmc.mc_error():.4f}. "
            f"Independent draws (Monte Carlo) average {monte_carlo:.4f}.",
        ]

    return Panel(
        draw,
        {
            "r": failures_slider(),
            "level": _level_slider(),
            "prior": Choice("Prior on each β", list(PRIORS)),
            "integrate": Switch("Integrate γ out"),
        },
        setup=setup,
        axes=[3, 2],
        height=2.1,
        title="Four estimators on the steel data",
        alt="The MLE and the Lindley, MCMC and E-Bayes estimates of R, with intervals, over the "
        "exact posterior. They nearly coincide. Beside them, posterior draws of R against γ.",
    )


def six_intervals(held: Model, level: float) -> dict[str, tuple[float, ss.Interval]]:
    """The paper's intervals, each with its estimate, for a model whose γ is held."""
    fit = ss.mle(held)
    entries = {
        "Wald": (fit.value, fit.interval(level, "wald")),
        "Exact (F)": (fit.value, fit.interval(level, "exact-spacings")),
    }
    priors = {"conjugate": PRIORS["Empirical Bayes"], "Jeffreys": PRIORS["Jeffreys"]}
    posteriors = {name: ss.posterior(held, prior) for name, prior in priors.items()}
    for kind, method in (("Equal-tailed", "equal-tailed"), ("HPD", "hpd")):
        for name, posterior in posteriors.items():
            entries[f"{kind}, {name}"] = posterior.value, posterior.interval(level, method)
    return entries


def six_intervals_panel() -> Panel:
    """The paper's six intervals for the steel data."""
    shades = [plots.colour("MLE")] * 2 + [plots.colour("exact posterior")] * 4
    rows = np.arange(6)[::-1]

    def setup(ax: Axes) -> None:
        ax.set(xlabel="R", xlim=(-0.2, 1), ylim=(-0.6, 5.6))
        ax.axvspan(-0.2, 0, color=plots.colour("miss"), alpha=0.08, lw=0, label="impossible values")
        ax.axvline(0.5, color=plots.colour("censored"), lw=1, ls="--", label="no difference")
        ax.tick_params(axis="y", length=0)

    def draw(ax: Axes, r: int, level: int) -> Html:
        entries = six_intervals(ss.mle(steel_model(r)).hold_shape(), level / 100)
        for row, shade, (value, interval) in zip(rows, shades, entries.values(), strict=True):
            ax.plot(list(interval), [row, row], "|-", color=shade, lw=2.4, ms=9, mew=2)
            ax.plot(value, row, "o", color=shade, ms=8, mec="white")
        if ax.yaxis.get_major_formatter().format_ticks(list(rows)) != list(entries):
            ax.set_yticks(rows, list(entries))
        return _interval_table(entries)

    return Panel(
        draw,
        {"r": failures_slider(), "level": _level_slider()},
        setup=setup,
        height=2.3,
        title="The paper's six intervals",
        alt="Six intervals for R, one above another. They agree closely when r is large. With "
        "three failures the Wald interval reaches below zero.",
    )
