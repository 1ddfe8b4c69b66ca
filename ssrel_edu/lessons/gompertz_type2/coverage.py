"""Many simulated tests: a pivot, the coverage that it promises, and a full study."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes
from numpy.random import Generator
from scipy.special import betaln, fdtri

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.bayes.priors import Prior
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.core.studies import Study
from ssrel_edu.lessons.gompertz_type2.formulas import plan
from ssrel_edu.lessons.gompertz_type2.many_tests import Type2Tests
from ssrel_edu.widgets import Choice, Html, Panel, Slider, StudyPanel, Switch, table
from ssrel_edu.widgets.controls import Control

LEVEL = 0.95
_TESTS, _DRAWN = 2000, 100
_INTERVALS = (
    "F interval, true γ",
    "Logit interval, γ estimated",
    "F interval, estimate taken for γ",
)
_RATIOS = np.linspace(0.005, 4.5, 240)


def _stress_slider() -> Slider:
    return Slider("Hazard β₂ (β₁ = 1)", 0.2, 5, 2.0, step=0.1)


def _design_sliders() -> dict[str, Control]:
    return {
        "n": Slider("Units n", 5, 50, 10),
        "r": Slider("Failures r", 3, lambda n: n, 10),
        "beta2": _stress_slider(),
    }


def _f_density(x: Array, r: int) -> Array:
    """The density of F(2r, 2r)."""
    return np.exp((r - 1) * np.log(x) - 2 * r * np.log1p(x) - betaln(r, r))


def pivot_panel() -> Panel:
    """The estimate moves with the truth; the pivot does not."""

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="The estimate", xlabel="MLE of R", ylabel="density")
        axes[0].set(xlim=(0, 1), ylim=(0, 10))
        axes[1].set(title="The pivot", xlabel="F", xlim=(0, 4.5), ylim=(0, 1.5))

    def draw(
        axes: Sequence[Axes], beta2: float, gamma: float, r: int, rng: Generator
    ) -> dict[str, object]:
        tests = plan(20, r, gamma).simulate({"strength": 1, "stress": beta2}, rng, _TESTS)
        fit, truth = ss.mle(tests), beta2 / (1 + beta2)
        pivots = (1 / fit.estimate(target="strength")) / (beta2 / fit.estimate(target="stress"))
        low, high = fdtri(2 * r, 2 * r, [(1 - LEVEL) / 2, (1 + LEVEL) / 2])
        plots.histogram(axes[0], fit.value, label="MLE in 2,000 tests")
        plots.mark_truth(axes[0], truth)
        plots.histogram(axes[1], pivots, label="pivot in the same tests")
        axes[1].plot(_RATIOS, _f_density(_RATIOS, r), color=plots.colour("data"), label="F density")
        axes[1].vlines([low, high], 0, 0.6, color=plots.colour("miss"), label="its middle 95%")
        return {
            "True R": truth,
            "Middle 95% of F": f"{low:.3f} to {high:.3f}",
            "Pivots in that range": f"{np.mean((low < pivots) & (pivots < high)):.1%}",
        }

    return Panel(
        draw,
        {
            "beta2": _stress_slider(),
            "gamma": Slider("Known γ", 0, 5, 1.0, step=0.1),
            "r": Slider("Failures r (of 20)", 4, 20, 12),
        },
        setup=setup,
        axes=2,
        height=2.5,
        title="A quantity that holds still",
        alt="Histograms from 2,000 simulated tests. That of the MLE follows the true R. That of "
        "the pivot matches an F density, and changes only with r.",
    )


@lru_cache(maxsize=4)
def simulated_intervals(n: int, r: int, beta2: float, seed: int) -> dict[str, ss.Interval]:
    """Three intervals from each of the same simulated tests, in which β₁ = γ = 1."""
    tests = plan(n, r).simulate({"strength": 1, "stress": beta2, "shape": 1}, seed, _TESTS)
    return dict(zip(_INTERVALS, Type2Tests(tests).intervals(1.0, LEVEL), strict=True))


def coverage_panel() -> Panel:
    """Intervals that treat an estimated γ as known, beside those that have the right to."""

    def setup(axes: Sequence[Axes]) -> None:
        for ax in axes:
            ax.set(xlabel="R", xlim=(0, 1), yticks=[])
        axes[0].set(ylabel=f"the first {_DRAWN} tests")

    def draw(axes: Sequence[Axes], n: int, r: int, beta2: float, pretend: bool, seed: int) -> Html:
        intervals, truth = simulated_intervals(n, r, beta2, seed), beta2 / (1 + beta2)
        known, honest, plugged = intervals
        for ax, name in zip(axes, (known, plugged if pretend else honest), strict=True):
            full = intervals[name]
            first = ss.Interval(full.low[:_DRAWN], full.high[:_DRAWN], LEVEL, full.method)
            plots.ladder(ax, first, truth)
            ax.set_title(name)
        body = []
        for name in (known, honest, plugged)[: 2 + pretend]:
            share = np.mean(intervals[name].covers(truth))
            error = np.sqrt(share * (1 - share) / _TESTS)
            body.append([name, f"{share:.1%} ± {error:.1%}", np.nanmean(intervals[name].length)])
        return table(["95% interval", f"Coverage in {_TESTS:,} tests", "Mean length"], body)

    return Panel(
        draw,
        {**_design_sliders(), "pretend": Switch("Pretend γ is known")},
        setup=setup,
        axes=2,
        height=2.4,
        title="Does 95% mean 95%?",
        alt="Two ladders of 100 intervals about the true R, with the misses marked. More miss "
        "when an estimate of γ is treated as the truth.",
    )


def study_panel() -> StudyPanel:
    """The paper's simulation study, at a setting of the reader's choice."""

    def study(
        n: int, r: int, beta2: float, prior: Prior, replicates: int, rng: Generator
    ) -> Iterator[Study]:
        def analyse(tests: ss.StressStrength) -> dict[str, Array | ss.Interval]:
            fit = ss.mle(tests)
            held = fit.hold_shape()
            chain = ss.mcmc(held, prior, chains=8, draws=100, warmup=30, gibbs=False, rng=rng)
            return {
                "MLE": fit.value,
                "Lindley": ss.lindley(held, prior).value,
                "MCMC": chain.value,
                "E-Bayes": ss.e_bayes(held, points=256).value,
                "Wald, γ held": ss.mle(held).interval(LEVEL, "wald"),
                "Equal-tailed, γ held": ss.posterior(held, prior, points=256).interval(LEVEL),
                "Logit, γ estimated": fit.interval(LEVEL, "logit"),
            }

        truth = {"strength": 1, "stress": beta2, "shape": 1}
        return ss.iter_study(plan(n, r), truth, analyse, replicates, rng=rng, chunk=50)

    priors = {"Jeffreys": ss.Jeffreys(), "Empirical Bayes": ss.EmpiricalBayes()}
    return StudyPanel(study, {**_design_sliders(), "prior": Choice("Prior", priors)}, level=LEVEL)
