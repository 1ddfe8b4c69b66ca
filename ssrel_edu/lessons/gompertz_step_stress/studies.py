"""Simulation studies: the reader's own, and the paper's as heat maps."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from numpy.random import Generator

import ssrel_edu as ss
from ssrel_edu import papers, plots
from ssrel_edu.core.numerics import Array
from ssrel_edu.core.studies import Study
from ssrel_edu.lessons.gompertz_step_stress import seals
from ssrel_edu.lessons.gompertz_step_stress.formulas import equal_tailed, posterior_rates
from ssrel_edu.papers.gompertz_step_stress import simulated as paper
from ssrel_edu.widgets import Choice, JobPanel, Slider, StudyPanel

_POINTS = 2048  # with fewer, the intervals come out too short
_SIZES = ((50, 35), (50, 50), (90, 90))
_ESTIMATORS = {
    "MLE": "mle",
    "Lindley": "lindley informative squared",
    "Gibbs": "mcmc informative squared",
    "Gibbs, prec.": "mcmc informative precautionary",
    "E-Bayes S₁": "ebayes_mcmc S1 squared",
    "E-Bayes S₂": "ebayes_mcmc S2 squared",
}


def pooled_posteriors(model: ss.StepStress, rng: Generator, size: int = 1000) -> Array:
    """Draws of R under S₁, one for each analyst.

    The three gammas serve where no seal failed early. `ss.e_bayes` declines there: it integrates
    over λ, whose tail is then too long for a small a.
    """
    room, shape = paper.HYPERPRIORS["S1"], (2, *model.batch, size)
    a, b = rng.beta(*room.a, shape), rng.uniform(0, room.c or 1, shape)
    return posterior_rates(model, a, b, rng, size).reliability(model.tau)


def _analyse(model: ss.StepStress, rng: Generator) -> dict[str, Array | ss.Interval]:
    fit, pooled = ss.mle(model), pooled_posteriors(model, rng)
    exact = ss.posterior(model, paper.PRIOR, points=_POINTS)
    return {
        "MLE": fit.value,
        "Lindley": ss.lindley(model, paper.PRIOR).value,
        "Posterior mean": exact.value,
        "Posterior, precautionary": exact.estimate(ss.Precautionary()),
        "E-Bayes": pooled.mean(axis=-1),
        "MLE, Wald interval": fit.interval(method="wald"),
        "Posterior interval": exact.interval(),
        "E-Bayes interval": equal_tailed(pooled),
    }


def study_panel() -> StudyPanel:
    """The paper's study. Each method is scored on every test that it can analyse."""

    def study(
        truth: Mapping[str, float], n: int, tau: float, replicates: int, rng: Generator
    ) -> Iterator[Study]:
        (analysts,), plan = rng.spawn(1), seals.plan(n, tau)
        return ss.iter_study(
            plan, truth, lambda batch: _analyse(batch, analysts), replicates, rng=rng, chunk=25
        )

    truths = {f"the paper's Case {name}": truth for name, truth in paper.CASES.items()}
    return StudyPanel(
        study,
        {
            "truth": Choice("True model", {**truths, "our seals": seals.parameters()}),
            "n": Slider("Sample sizes n = m", 10, 100, 50, step=5),
            "tau": Slider("Step time τ", 0.05, 1.2, paper.TAU, step=0.05),
        },
    )


def heat_map_panel() -> JobPanel:
    """The paper's Figure 9, once from its printed MSEs and once from ours."""

    def run(tables: tuple[str, str]) -> Iterator[tuple[float, papers.Report | None]]:
        for step in papers.iter_check("gompertz-step-stress", tables):
            yield step.done / step.total, step.report

    def setup(axes: Sequence[Axes]) -> None:
        for ax, title in zip(axes, ("Printed", "Recomputed"), strict=True):
            ax.set(title=f"{title} MSE × 1,000", xlabel="n, m")

    def draw(axes: Sequence[Axes], report: papers.Report) -> str:
        found = {
            (c.number.estimator, int(c.number["n"]), int(c.number["m"])): c
            for c in report.select(statistic="mse")
        }
        cells = [[found[key, *sizes] for sizes in _SIZES] for key in _ESTIMATORS.values()]
        printed = 1000 * np.array([[c.number.value for c in row] for row in cells])
        computed = 1000 * np.array([[c.computed for c in row] for row in cells], float)
        limits, columns = (0, 1.5 * computed.max()), [f"{n}, {m}" for n, m in _SIZES]
        for ax, values in zip(axes, (printed, computed), strict=True):
            plots.heat_map(ax, values, list(_ESTIMATORS), columns, ".2f", limits)
        return (
            f"One colour scale for both, with yellow for {limits[1]:.1f} or more. "
            f"Ours rest on {cells[0][0].replicates:,} replicates each; prec. is precautionary loss."
        )

    return JobPanel(
        run,
        draw,
        {"tables": Choice("Case", {"I": ("B.1.1", "B.1.3"), "II": ("B.1.2", "B.1.4")})},
        label="Draw the maps",
        setup=setup,
        axes=2,
        title="The paper's heat map, twice",
        alt="Mean squared errors by estimator and sample size. The printed ones differ widely "
        "between estimators. The recomputed ones are alike, and fall as the samples grow.",
    )
