"""The prior, the loss, and the four estimators over the exact posterior."""

from functools import lru_cache, partial
from typing import Any

import numpy as np
from scipy.special import gammaln

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.lessons.shared import R_GRID, or_none
from ssrel_edu.lessons.weibull_records.bench import (
    POINTS,
    SEED,
    TRUE_R,
    TRUTH,
    reliability_axis,
    simulated,
)
from ssrel_edu.widgets import Choice, LogSlider, Panel, Slider, table

_RATES = np.linspace(0.02, 6, 240)
_LOSSES = {"Squared": ss.Squared(), "LINEX, c = 5": ss.Linex(5), "MELO": ss.Melo()}
_NO_MELO = "MELO does not exist here: E[1/R²] is infinite."
_LOSS_COLOURS = {"Squared": "#225555", "LINEX": "#DDAA33", "MELO": "#AA4499"}


@lru_cache(maxsize=16)
def _vague(records: int, seed: int) -> Any:
    return ss.posterior(simulated(records, seed), points=POINTS)


def _records_slider(value: int) -> Slider:
    return Slider("Records of each", 2, 15, value)


def prior_panel() -> Panel:
    def setup(axes: Any) -> None:
        axes[0].set(title="The upper stress's rate", xlabel="λ₃", ylabel="density")
        axes[0].set(xlim=(0, 6), ylim=(0, 2.5))
        plots.mark_truth(axes[0], TRUTH["upper_stress"])
        reliability_axis(axes[1], "What follows for R")
        axes[1].set_ylim(0, 6)
        plots.mark_truth(axes[1], TRUE_R)

    def draw(axes: Any, mean: float, a: float, records: int, seed: int) -> Any:
        b = a / mean
        prior = np.exp(a * np.log(b) + (a - 1) * np.log(_RATES) - b * _RATES - gammaln(a))
        axes[0].plot(_RATES, prior, color=plots.colour("prior"), label="your prior")
        vague = _vague(records, seed)
        informed = ss.posterior(vague.model, {"upper_stress": ss.Gamma(a, b)}, points=POINTS)
        shade = plots.colour("exact posterior")
        for ax, x, target in ((axes[0], _RATES, "upper_stress"), (axes[1], R_GRID, "R")):
            ax.plot(x, vague.density(x, target=target), ":", color=shade, label="vague posterior")
            density = informed.density(x, target=target)
            ax.plot(x, density, color=shade, label="your posterior")
            plots.shade(ax, x, density, color=shade, alpha=0.2)
        return table(
            ["Prior on λ₃", "Posterior mean of λ₃", "Posterior mean of R", "95% interval for R"],
            [
                [name, f"{p.estimate(target='upper_stress'):.2f}", p.value, p.interval()]
                for name, p in ((f"Gamma({a:.3g}, {b:.3g})", informed), ("Vague", vague))
            ],
        )

    return Panel(
        draw,
        {
            "mean": Slider("Prior mean a/b", 0.4, 5, 1.0, step=0.2),
            "a": Slider("Prior weight a", 1, 30, 10),
            "records": _records_slider(5),
        },
        setup=setup,
        axes=2,
        seed=SEED,
        title="A prior is a stock of imaginary records",
        alt="The prior and posterior of the upper stress's rate, and the posterior of R, beside "
        "those under the vague prior. A heavier prior pulls the posterior toward itself.",
    )


def loss_panel() -> Panel:
    def setup(axes: Any) -> None:
        axes[0].set(title="The cost of an error", xlabel="estimate − R", ylabel="loss")
        axes[0].set(xlim=(-0.3, 0.3), ylim=(0, 0.12))
        errors = np.linspace(-0.3, 0.3, 121)
        axes[0].plot(errors, errors**2, color=_LOSS_COLOURS["Squared"], label="Squared")
        reliability_axis(axes[1], "One posterior, three estimates")
        axes[1].set(ylim=(0, 5.5), ylabel="density")

    def draw(axes: Any, c: float, records: int, seed: int) -> Any:
        errors = np.linspace(-0.3, 0.3, 121)
        # Scaled to agree with squared loss for small errors; a factor moves no estimate.
        linex = 2 * (np.expm1(c * errors) - c * errors) / c**2 if c else errors**2
        axes[0].plot(errors, linex, "--", color=_LOSS_COLOURS["LINEX"], label="LINEX")
        posterior = _vague(records, seed)
        density, shade = posterior.density(R_GRID), plots.colour("exact posterior")
        plots.shade(axes[1], R_GRID, density, color=shade, alpha=0.25, label="exact posterior")
        estimates = {
            "Squared": posterior.value,
            "LINEX": posterior.estimate(ss.Linex(c)),
            "MELO": or_none(lambda: posterior.estimate(ss.Melo()), _NO_MELO),
        }
        for (name, value), dash in zip(estimates.items(), ("-", "--", "-."), strict=True):
            if value is not None:
                axes[1].axvline(value, color=_LOSS_COLOURS[name], ls=dash, label=name)
        return estimates

    return Panel(
        draw,
        {"c": Slider("LINEX c", -15, 15, 8.0, step=0.5), "records": _records_slider(5)},
        setup=setup,
        axes=[2, 3],
        seed=SEED,
        title="Which way would you rather be wrong?",
        alt="The squared and LINEX losses, and the estimates of R that they and MELO choose from "
        "one posterior. A positive c makes overestimates dear and moves the estimate down.",
    )


@lru_cache(maxsize=8)
def _with_prior(records: int, seed: int, a: float, b: float) -> dict[str, Any]:
    model, prior = simulated(records, seed), ss.Gamma(a, b)
    return {
        "Exact posterior": ss.posterior(model, prior, points=POINTS // 2),
        "Lindley": ss.lindley(model, prior),
        "MCMC": ss.mcmc(model, prior, chains=32, draws=100, warmup=30, rng=seed),
    }


@lru_cache(maxsize=8)
def _e_bayes(records: int, seed: int, bound: float) -> Any:
    return ss.e_bayes(simulated(records, seed), ss.Hyperprior(bound), points=1024)


def estimators_panel() -> Panel:
    def draw(ax: Any, records: int, loss: Any, a: float, b: float, bound: float, seed: int) -> Any:
        fit = ss.mle(simulated(records, seed))
        beliefs = {**_with_prior(records, seed, a, b), "E-Bayes": _e_bayes(records, seed, bound)}
        rows: dict[str, tuple[Any, Any]] = {"MLE": (fit.value, fit.interval())}
        for name, belief in beliefs.items():
            value = or_none(partial(belief.estimate, loss))
            rows[name] = value, None if name == "Lindley" else belief.interval()
        density = R_GRID, beliefs["Exact posterior"].density(R_GRID)
        plots.estimates(ax, rows, density=density, truth=TRUE_R)
        return table(
            ["Method", "Estimate", "95% interval"], [[name, *row] for name, row in rows.items()]
        )

    return Panel(
        draw,
        {
            "records": Slider("Records of each", 4, 15, 5),
            "loss": Choice("Loss", _LOSSES),
            "a": Slider("Prior a", 0.1, 3, 0.5, step=0.1),
            "b": LogSlider("Prior b", 0.01, 1, 0.02, step=0.1),
            "bound": LogSlider("E-Bayes: largest b", 0.004, 4, 0.04, step=0.1),
        },
        setup=lambda ax: reliability_axis(ax, "Estimates with 95% intervals"),
        height=2.6,
        seed=SEED,
        title="Four estimators and the exact answer",
        alt="The MLE, Lindley, MCMC and E-Bayes estimates of R with their intervals, drawn over "
        "the exact posterior density. They differ far less than the intervals are wide.",
    )
