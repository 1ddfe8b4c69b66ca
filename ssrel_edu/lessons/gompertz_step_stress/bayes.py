"""The Gibbs sampler, the precautionary loss, and all the estimators side by side."""

import warnings
from functools import lru_cache
from typing import Any

import numpy as np

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.lessons.gompertz_step_stress import likelihood, rig
from ssrel_edu.lessons.shared import R_GRID, or_none
from ssrel_edu.widgets import Action, Choice, Html, LogSlider, Panel, Slider, table

POINTS = 2**14  # enough for a smooth density
_SWEEPS = 250
_START = rig.parameters(2.5, 1.0, 20.0)


def _stickiness(draws: Any) -> float:
    """The lag-one correlation of the whole chain, on the log scale of the picture."""
    logs = np.log(draws)
    return float(np.corrcoef(logs[:-1], logs[1:])[0, 1])


def gibbs_panel() -> Panel:
    @lru_cache(maxsize=8)
    def run(seed: int, tau: float) -> tuple[rig.Totals, dict[str, Any], Any]:
        model = rig.simulate(seed, tau=tau)
        # The reader is to judge this chain by eye, and sees only a part of it.
        with warnings.catch_warnings(action="ignore", category=ss.SsrelWarning):
            chain = ss.mcmc(model, chains=1, draws=_SWEEPS, warmup=0, start=_START, rng=seed)
            exact = ss.posterior(model, points=POINTS)
        draws = {name: values[0] for name, values in chain.draws.items()}
        return rig.Totals.of(model.samples["strength"], tau), draws, exact

    def setup(axes: Any) -> None:
        likelihood.map_axes(axes[0], "Path of the chain")
        axes[1].set(title="Trace of R", xlabel="sweep", xlim=(0, _SWEEPS), ylim=(0.3, 0.95))
        axes[2].set(title="Draws of R", xlabel="R", xlim=(0.3, 0.95), ylim=(0, 12), yticks=[])

    def draw(axes: Any, sweeps: int, tau: float, seed: int) -> dict[str, Any]:
        totals, draws, exact = run(seed, tau)
        theta, factor = (np.r_[_START[n], draws[n][:sweeps]] for n in ("strength", "acceleration"))
        chances, green = draws["R"][:sweeps], plots.colour("MCMC")
        likelihood.plausible_region(axes[0], totals, "exact posterior")
        axes[0].plot(theta, factor, drawstyle="steps-pre", color=green, lw=0.6, alpha=0.6)
        axes[0].plot(theta[1:], factor[1:], "o", color=green, ms=2.5, mew=0)
        axes[0].plot(theta[0], factor[0], "s", color=plots.colour("data"), label="start")
        axes[1].plot(np.arange(1, sweeps + 1), chances, ".-", color=green, lw=0.7, ms=2)
        plots.histogram(axes[2], chances, (R_GRID, exact.density(R_GRID)), bins=26)
        return {
            "Mean of the draws of R": chances.mean(),
            "Exact posterior mean": exact.value,
            "Failures before τ": f"{totals.early} of {rig.UNITS}",
            "Correlation of successive ln θ": f"{_stickiness(draws['strength']):.2f}",
        }

    return Panel(
        draw,
        {
            "sweeps": Slider("Sweeps", 1, _SWEEPS, 60),
            "tau": Slider("Step time τ", 0.1, 1.2, rig.TAU, step=0.05),
        },
        actions=[
            Action("1 more", lambda sweeps: {"sweeps": min(sweeps + 1, _SWEEPS)}),
            Action("100 more", lambda sweeps: {"sweeps": min(sweeps + 100, _SWEEPS)}),
        ],
        setup=setup,
        axes=[4, 3, 3],
        seed=rig.SEED,
        title="A staircase along the ridge",
        alt="A Gibbs chain moves in λ and θ by turns, along a tilted oval. Beside it are the "
        "trace of R, and a histogram of R that approaches the exact posterior density.",
    )


def loss_panel() -> Panel:
    def setup(axes: Any) -> None:
        axes[0].set(title="Expected loss", xlabel="estimate d", xlim=(0, 1), ylim=(0, 0.25))
        axes[1].set(title="Posterior", xlabel="probability", xlim=(0, 1), yticks=[])
        axes[1].set_ylim(0, 1.08)

    def draw(axes: Any, n: int, failure: bool, seed: int) -> dict[str, Any]:
        exact = ss.posterior(rig.simulate(seed, n), points=POINTS)
        variance = exact.estimate(ss.Precautionary()) ** 2 - exact.value**2
        name, mean = ("1 − R", 1 - exact.value) if failure else ("R", exact.value)
        careful = np.sqrt(mean**2 + variance)
        density = np.asarray(exact.density(1 - R_GRID if failure else R_GRID))
        grey = plots.colour("exact posterior")
        plots.shade(axes[1], R_GRID, density / density.max(), color=grey, alpha=0.25)
        for label, best, power, style in (
            ("squared loss", mean, 0, {"color": plots.colour("data"), "ls": "--"}),
            ("precautionary loss", careful, 1, {"color": plots.colour("miss")}),
        ):
            d = np.r_[R_GRID, best]
            risk = ((d - mean) ** 2 + variance) / d**power
            axes[0].plot(R_GRID, risk[:-1], label=label, **style)
            axes[0].plot(best, risk[-1], "o", color=style["color"])
            axes[1].axvline(best, lw=1.4, **style)
        return {
            f"Posterior mean of {name}": mean,
            "Standard deviation": np.sqrt(variance),
            f"Precautionary estimate of {name}": careful,
            "Reliability you would report": 1 - careful if failure else careful,
        }

    return Panel(
        draw,
        {
            "n": Slider("Seals and jobs, each", 8, 100, 8),
            "failure": Choice("Estimate", {"reliability R": False, "failure chance 1 − R": True}),
        },
        setup=setup,
        axes=2,
        seed=rig.SEED,
        title="Which way does caution lean?",
        alt="Expected squared and precautionary loss against the estimate. The precautionary "
        "curve climbs steeply towards zero, and its minimum lies to the right of the mean.",
    )


def estimators_panel() -> Panel:
    # A slider recomputes only the estimators that depend on it.
    @lru_cache(maxsize=8)
    def sample(seed: int, n: int) -> ss.StepStress:
        return rig.simulate(seed, n)

    @lru_cache(maxsize=2)
    def with_one_prior(seed: int, n: int, a: float, b: float) -> tuple[Any, Any]:
        model, prior = sample(seed, n), ss.Gamma(a, b)
        chains = ss.mcmc(model, prior, chains=32, draws=120, warmup=30, rng=seed)
        return ss.posterior(model, prior, points=POINTS // 2), chains

    @lru_cache(maxsize=2)
    def with_many_priors(seed: int, n: int, c: float) -> Any:
        return ss.e_bayes(sample(seed, n), ss.Hyperprior(c, a=(0.8, 1.5)), points=4096)

    def setup(ax: Any) -> None:
        ax.set(xlabel="R", xlim=(0.2, 1))

    def draw(ax: Any, n: int, a: float, b: float, c: float, loss: Any, seed: int) -> Html:
        model, prior = sample(seed, n), ss.Gamma(a, b)
        fit, averaged = ss.mle(model), with_many_priors(seed, n, c)
        exact, chains = with_one_prior(seed, n, a, b)
        results = {
            "MLE": (fit.value, fit.interval()),
            "Lindley": (or_none(lambda: ss.lindley(model, prior).estimate(loss)), None),
            "MCMC": (chains.estimate(loss), chains.interval()),
            "exact posterior": (exact.estimate(loss), exact.interval()),
            "E-Bayes": (averaged.estimate(loss), averaged.interval()),
        }
        truth = float(model.reliability(rig.parameters()))
        plots.estimates(ax, results, (R_GRID, exact.density(R_GRID)), truth)
        return table(["Method", "Estimate", "95% interval"], [(k, *v) for k, v in results.items()])

    return Panel(
        draw,
        {
            "n": Slider("Seals and jobs, each", 10, 200, rig.UNITS, step=5),
            "a": Slider("Prior shape a", 0.1, 10, 2.0, step=0.1),
            "b": Slider("Prior rate b", 0.1, 20, 1.0, step=0.1),
            "c": LogSlider("E-Bayes bound c", 0.05, 50, 0.5, step=0.05),
            "loss": Choice("Loss", {"squared": ss.Squared(), "precautionary": ss.Precautionary()}),
        },
        setup=setup,
        height=2.6,
        seed=rig.SEED,
        title="Four estimators, one sample",
        alt="Estimates and 95% intervals by maximum likelihood, Lindley's approximation, MCMC and "
        "E-Bayes, over the exact posterior density of R, with the true value marked.",
    )
