"""A step before the first failure: no MLE, and what a prior can and cannot put in its place."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from numpy.random import Generator

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.numerics import Array
from ssrel_edu.lessons.gompertz_step_stress import likelihood, seals
from ssrel_edu.lessons.gompertz_step_stress.formulas import (
    Rates,
    Totals,
    equal_tailed,
    fitted_rates,
    normal_pressure_mle,
    posterior_rates,
    written,
)
from ssrel_edu.plots.curves import segments
from ssrel_edu.widgets import Choice, Html, JobPanel, LogSlider, Panel, table

_TRUE = Rates(seals.THETA, seals.THETA * seals.FACTOR, seals.ALPHA)
_SHAPE = 2  # of the prior on θ; α keeps the vague prior, so that only one thing changes
_TAUS = (0.02, 0.05, 0.1, 0.2, 0.5)
_UNITS, _TESTS, _DRAWS = 10, 4000, 200  # with fewer draws, their noise shows in the error


def _posterior(model: ss.StepStress, prior_mean: float, rng: Generator, size: int) -> Rates:
    return posterior_rates(model, (_SHAPE, 0), (_SHAPE / prior_mean, 0), rng, size)


def _target(rates: Rates, tau: float, stepped: bool) -> Array:
    return rates.reliability(tau) if stepped else rates.at_normal_pressure()


def early_step_panel() -> Panel:
    """Both reliabilities, by likelihood and with a prior, as the step passes the first failure."""

    def setup(axes: Sequence[Axes]) -> None:
        likelihood.map_axes(axes[0], "Likelihood", (0.02, 12), (0.1, 120))
        likelihood.mark_true_pair(axes[0])
        axes[1].set(title="Estimates with 95% intervals", xlabel="R", xlim=(0, 1), ylim=(-0.6, 1.6))
        axes[1].set_yticks([1, 0], ["with the\nstep", "at normal\npressure"])

    def draw(axes: Sequence[Axes], tau: float, prior_mean: float, seed: int) -> dict[str, object]:
        model = seals.simulate(seed, tau=tau)
        totals = Totals.of(model.samples["strength"], tau)
        likelihood.plausible_region(axes[0], totals)
        rates = _posterior(model, prior_mean, np.random.default_rng(seed), 20_000)
        draws = [_target(rates, tau, stepped) for stepped in (True, False)]
        found = {"posterior": [(float(each.mean()), equal_tailed(each)) for each in draws]}
        if totals.early:
            fit = ss.mle(model)
            found["MLE"] = [(fit.value, fit.interval()), normal_pressure_mle(model)]
        for (name, pair), shift in zip(found.items(), (-0.2, 0.2), strict=False):
            rows, shade = np.array([1, 0]) + shift, plots.colour(name)
            lows, highs = np.transpose([list(interval) for _, interval in pair])
            segments(axes[1], lows, highs, rows, color=shade, lw=2.4)
            axes[1].plot([value for value, _ in pair], rows, "o", color=shade, ms=7, label=name)
        truths = [_target(_TRUE, tau, stepped) for stepped in (True, False)]
        axes[1].plot(truths, [1, 0], "+", color=plots.colour("truth"), ms=11, mew=2)
        with_step, at_normal = found["posterior"]
        return {
            "Failures before τ": int(totals.early) or "0, so there is no MLE",
            "Posterior R, with the step": written(*with_step, 2),
            "At normal pressure": written(*at_normal, 2),
        }

    return Panel(
        draw,
        {
            "tau": LogSlider("Step time τ", 0.005, 0.5, seals.TAU, step=0.05),
            "prior_mean": LogSlider("Prior mean of θ", 0.1, 10, 1.0, step=0.1),
        },
        setup=setup,
        axes=2,
        height=2.1,
        seed=seals.SEED,
        title="Step too soon",
        alt="As the step comes earlier, the oval of plausible θ and λ opens into a ridge and the "
        "MLE vanishes. The posterior remains, but at normal pressure it follows the prior.",
    )


class Comparison(NamedTuple):
    """Root mean squared errors at one τ. The first two are over the same tests."""

    tau: float
    with_mle: int
    mle: float
    posterior: float
    posterior_elsewhere: float


def _root_mean_square(errors: Array) -> float:
    """NaN where there are too few tests to say."""
    errors = errors[np.isfinite(errors)]
    return float(np.sqrt(np.mean(errors**2))) if errors.size >= 30 else np.nan


def compare(tau: float, prior_mean: float, stepped: bool, rng: Generator) -> Comparison:
    tests = seals.plan(_UNITS, tau).simulate(seals.parameters(), rng, _TESTS)
    truth = _target(_TRUE, tau, stepped)
    mle = _target(fitted_rates(tests), tau, stepped) - truth
    bayes = _target(_posterior(tests, prior_mean, rng, _DRAWS), tau, stepped).mean(axis=-1) - truth
    both = np.isfinite(mle)
    errors = mle[both], bayes[both], bayes[~both]
    return Comparison(tau, int(both.sum()), *map(_root_mean_square, errors))


def fair_comparison_panel() -> JobPanel:
    """The MLE against the posterior mean on the same tests, and the tests with no MLE apart."""
    curves = {
        "mle": ("MLE", "o-"),
        "posterior": ("Posterior mean, same tests", "o-"),
        "posterior_elsewhere": ("Posterior mean, tests with no MLE", "s--"),
    }

    def run(
        prior_mean: float, stepped: bool, rng: Generator
    ) -> Iterator[tuple[float, list[Comparison]]]:
        found = []
        for tau in _TAUS:
            found.append(compare(tau, prior_mean, stepped, rng))
            yield len(found) / len(_TAUS), found

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Share of tests with an MLE", ylim=(0, 1.03))
        axes[1].set(title="Root mean squared error", ylim=(0, 0.55))
        for ax in axes:
            ax.set(xlabel="step time τ", xscale="log", xlim=(0.017, 0.6))
            ax.set_xticks(_TAUS, map(str, _TAUS))
            ax.minorticks_off()

    def draw(axes: Sequence[Axes], found: list[Comparison]) -> Html:
        taus, shares = _TAUS[: len(found)], [row.with_mle / _TESTS for row in found]
        axes[0].plot(taus, shares, "o-", color=plots.colour("MLE"))
        for field, (label, style) in curves.items():
            errors = [getattr(row, field) for row in found]
            axes[1].plot(taus, errors, style, color=plots.colour(label), label=label)
        body = [
            (f"{tau}", count, *(f"{error:.3f}" if error > 0 else None for error in errors))
            for tau, count, *errors in found
        ]
        header = ["τ", f"Of {_TESTS:,} tests, with an MLE", "MLE's error"]
        return table([*header, "Posterior's, same tests", "Posterior's, the rest"], body)

    return JobPanel(
        run,
        draw,
        {
            "stepped": Choice("Estimate R", {"at normal pressure": False, "with the step": True}),
            "prior_mean": LogSlider("Prior mean of θ", 0.1, 10, 1.0, step=0.1),
        },
        setup=setup,
        axes=2,
        height=2.4,
        title="Where a prior helps most",
        alt="The earlier the step, the fewer tests have an MLE and the worse it is in those. "
        "The posterior mean exists in the others too, and is as good as its prior.",
    )
