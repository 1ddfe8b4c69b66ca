"""The MLE, Lindley, MCMC and E-Bayes on one test, as a panel and as a table."""

from collections.abc import Mapping
from functools import lru_cache
from typing import TypeAlias

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.bayes.e_bayes import EBayes
from ssrel_edu.core.bayes.lindley import Lindley
from ssrel_edu.core.bayes.mcmc import Chains
from ssrel_edu.core.bayes.posterior import Posterior
from ssrel_edu.core.classical.mle import Fit
from ssrel_edu.core.results import warn
from ssrel_edu.lessons.independence import IndependenceChains, IndependenceSampler
from ssrel_edu.lessons.topp_leone_constant_stress.example import (
    FACTOR,
    FAILURES,
    SEED,
    TRUTH,
    UNITS,
    observed,
    plan,
)
from ssrel_edu.widgets import Choice, Html, Panel, Slider, noted, table

Estimator: TypeAlias = Fit | Posterior | Lindley | Chains | IndependenceChains | EBayes

POINTS, _STEPS = 2048, 1500
_OVERSHOOT = (
    "Lindley's approximation gives an impossible value: the prior is too strong for so few "
    "failures."
)
_SYMBOLS = {FACTOR: "β", "use": "λ", "R": "R"}
_SPANS = {FACTOR: (0, 6), "use": (0, 1.5), "R": (0.35, 0.8)}


def estimate_and_interval(result: Estimator, target: str) -> tuple[float, ss.Interval | None]:
    """The interval is None for Lindley's approximation, which gives none."""
    interval = None if isinstance(result, Lindley) else result.interval(0.95, target=target)
    return float(result.estimate(target=target)), interval


def written(value: float, interval: ss.Interval | None, decimals: int = 2) -> str:
    """An estimate, with its interval in brackets."""
    ends = f" ({interval.low:.{decimals}f} to {interval.high:.{decimals}f})" if interval else ""
    return f"{value:.{decimals}f}{ends}"


def estimates_table(results: Mapping[str, Estimator]) -> Html:
    """λ, β and R from each labelled fit or posterior, with any warning as a note."""

    def row(name: str, result: Estimator) -> list[str | None]:
        beta, interval = estimate_and_interval(result, FACTOR)
        ends = f"{interval.low:.2f} to {interval.high:.2f}" if interval else None
        lam, chance = (f"{result.estimate(target=target):.3f}" for target in ("use", "R"))
        return [name, lam, f"{beta:.2f}", ends, chance]

    header = ["", "λ", "β", "95% interval for β", "R"]
    return noted(lambda: table(header, [row(*each) for each in results.items()]))


@lru_cache(maxsize=4)
def _mle(seed: int, r: int) -> Fit:
    return ss.mle(observed(seed, r))


@lru_cache(maxsize=4)
def _with_one_prior(
    seed: int, r: int, a: float, b: float
) -> tuple[Posterior, Lindley, IndependenceChains]:
    model, prior = observed(seed, r), dict.fromkeys(TRUTH, ss.Gamma(a, b))
    exact = ss.posterior(model, prior, points=POINTS)
    chains = IndependenceSampler(model, [prior], _STEPS).run(prior)
    return exact, ss.lindley(model, prior), chains


@lru_cache(maxsize=4)
def _e_bayes(seed: int, r: int, c: float) -> EBayes:
    return ss.e_bayes(observed(seed, r), dict.fromkeys(TRUTH, ss.Hyperprior(c)), points=POINTS)


def comparison_panel() -> Panel:
    """Four estimates of β, λ or R from the lesson's simulated test, over the exact posterior."""
    truths = {**TRUTH, "R": float(plan().reliability(TRUTH))}

    def draw(
        ax: Axes, target: str, r: int, a: float, b: float, c: float, seed: int
    ) -> dict[str, str]:
        exact, lindley, chains = _with_one_prior(seed, r, a, b)
        results: dict[str, Estimator] = {
            "MLE": _mle(seed, r),
            "Exact posterior": exact,
            "Lindley": lindley,
            "MCMC": chains,
            "E-Bayes": _e_bayes(seed, r, c),
        }
        # A cached result gave its warnings only when it was made.
        warn(dict.fromkeys(text for result in results.values() for text in result.warnings))
        entries = {name: estimate_and_interval(each, target) for name, each in results.items()}
        grid = np.linspace(*_SPANS[target], 200)[1:]
        plots.estimates(ax, entries, (grid, exact.density(grid, target=target)), truths[target])
        ax.set(xlim=_SPANS[target], xlabel=f"{_SYMBOLS[target]}, with 95% intervals")
        return {name: written(*entry) for name, entry in entries.items()}

    return Panel(
        draw,
        {
            "target": Choice("Estimate", {symbol: name for name, symbol in _SYMBOLS.items()}),
            "r": Slider("Failures r", 4, UNITS // 2, FAILURES),
            "a": Slider("Prior shape a", 0.25, 10, 0.5, step=0.25),
            "b": Slider("Prior rate b", 0.25, 10, 0.25, step=0.25),
            "c": Slider("E-Bayes bound c", 0.2, 4, 0.5, step=0.1),
        },
        height=2.0,
        seed=SEED,
        reword={"may be infinite": "", "outside its range": _OVERSHOOT},  # the prose has the first
        title="Four estimators over the exact posterior",
        alt="The MLE and the Lindley, MCMC and E-Bayes estimates, with their intervals, drawn over "
        "the exact posterior density and the true value.",
    )
