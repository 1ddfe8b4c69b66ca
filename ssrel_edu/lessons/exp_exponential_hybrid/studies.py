"""Simulation studies: how the estimators behave, and which test plan to choose."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.lessons.exp_exponential_hybrid import laboratory as lab
from ssrel_edu.widgets import JobPanel, Slider, StudyPanel

PRIOR = dict.fromkeys(lab.LETTERS, ss.Gamma(1, 0.1)) | {"rate": ss.Gamma(1, 1)}
DEADLINES = (0.8, 1.6, 2.4, 4.0)
_REPLICATES = 2000


def _analyse(batch: Any) -> dict[str, Any]:
    fit, posterior = ss.mle(batch), ss.posterior(batch, PRIOR, points=2048)
    return {
        "MLE": fit.value,
        "Lindley": ss.lindley(batch, PRIOR).value,
        "Posterior mean": posterior.value,
        "MLE, Wald interval": fit.interval(0.95, "wald"),
        "MLE, logit interval": fit.interval(0.95),
        "Posterior, equal-tailed": posterior.interval(0.95),
        "Posterior, HPD": posterior.interval(0.95, "hpd"),
    }


def study_panel() -> StudyPanel:
    def study(n: int, m: int, k: int, deadline: float, replicates: int, rng: Any) -> Any:
        plan = lab.same_for_all(lab.hybrid("even", n, m, k, deadline))
        return ss.iter_study(plan, lab.TRUTH, _analyse, replicates, rng=rng, chunk=25)

    return StudyPanel(
        study,
        {
            "n": Slider("Units n", 6, 40, lab.UNITS),
            "m": Slider("Most failures m", 4, lambda n: n, lab.PLANNED),
            "k": Slider("Fewest failures k", 3, lambda m: m - 1, lab.FEWEST),
            "deadline": lab.deadline_control(),
        },
    )


def planning_panel() -> JobPanel:
    shape = len(lab.SCHEMES), len(DEADLINES)

    def run(k: int, seed: int) -> Iterator[tuple[float, Any]]:
        error, duration = np.full((2, *shape), np.nan)
        for cell, (scheme, deadline) in enumerate(product(lab.SCHEMES.values(), DEADLINES)):
            plan = lab.same_for_all(lab.hybrid(scheme, k=k, deadline=deadline))
            # One seed for all cells, so that their differences are the plans' doing.
            batch = plan.simulate(lab.TRUTH, seed, _REPLICATES)
            error.flat[cell] = np.nanmean((ss.mle(batch).value - lab.TRUE_R) ** 2)
            duration.flat[cell] = np.mean([s.times.max(axis=-1) for s in batch.samples.values()])
            yield (cell + 1) / error.size, (error, duration)

    def setup(axes: Any) -> None:
        axes[0].set(title="MSE of the MLE of R, × 1000", xlabel="deadline T")
        axes[0].set(ylabel="removals")
        axes[1].set(title="Mean duration of a test", xlabel="deadline T")

    def draw(axes: Any, result: Any) -> str:
        schemes, (error, duration) = list(lab.SCHEMES.values()), result
        plots.heat_map(axes[0], 1000 * error, schemes, DEADLINES, digits=".1f")
        plots.heat_map(axes[1], duration, schemes, DEADLINES, digits=".2f")
        return (
            f"Rows say when the removals are made. Each cell averages {_REPLICATES:,} experiments "
            f"with n = {lab.UNITS} and m = {lab.PLANNED}. Darker is better in both maps."
        )

    return JobPanel(
        run,
        draw,
        {"k": Slider("Fewest failures k", 3, lab.PLANNED - 1, lab.FEWEST)},
        label="Compare the plans",
        setup=setup,
        axes=2,
        height=2.3,
        title="Precision against time",
        alt="Heat maps of mean squared error and of test duration, by removal scheme and deadline.",
    )
