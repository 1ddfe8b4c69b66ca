"""Simulation studies: how the estimators behave, and which test plan to choose."""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np
from matplotlib.axes import Axes
from numpy.random import Generator

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.models.model import Model
from ssrel_edu.core.numerics.arrays import Array, Number
from ssrel_edu.core.studies import Study
from ssrel_edu.lessons.exp_exponential_hybrid import plans
from ssrel_edu.widgets import JobPanel, Slider, StudyPanel

PRIOR = plans.gamma_priors()
DEADLINES = (0.8, 1.6, 2.4, 4.0)
_REPLICATES = 1000


def _analyse(batch: Model) -> dict[str, Number | ss.Interval]:
    fit, posterior = ss.mle(batch), ss.posterior(batch, PRIOR, points=2048)
    return {
        "MLE": fit.value,
        "Lindley": ss.lindley(batch, PRIOR).value,
        "Posterior mean": posterior.value,
        # Named for the interval alone, so that each has a colour of its own.
        "Wald": fit.interval(0.95, "wald"),
        "Logit": fit.interval(0.95),
        "Equal-tailed": posterior.interval(0.95),
        "HPD": posterior.interval(0.95, "hpd"),
    }


def study_panel() -> StudyPanel:
    def study(
        n: int, m: int, k: int, deadline: float, alpha3: float, replicates: int, rng: Generator
    ) -> Iterator[Study]:
        plan = plans.same_for_all(plans.hybrid("even", n, m, k, deadline))
        truth = plans.TRUTH | {"upper_stress": alpha3}
        return ss.iter_study(plan, truth, _analyse, replicates, rng=rng, chunk=25)

    return StudyPanel(
        study,
        {
            "n": Slider("Units n", 6, 40, plans.UNITS),
            "m": Slider("Most failures m", 4, lambda n: n, plans.PLANNED),
            "k": Slider("Fewest failures k", 3, lambda m: m - 1, plans.FEWEST),
            "deadline": plans.deadline_control(),
            "alpha3": Slider("True α₃", 4, 30, int(plans.TRUTH["upper_stress"])),
        },
    )


def planning_panel() -> JobPanel:
    shape = len(plans.SCHEMES), len(DEADLINES)

    def run(k: int, seed: int) -> Iterator[tuple[float, tuple[Array, Array]]]:
        error, duration = np.full((2, *shape), np.nan)
        for cell, (scheme, deadline) in enumerate(product(plans.SCHEMES.values(), DEADLINES)):
            plan = plans.same_for_all(plans.hybrid(scheme, k=k, deadline=deadline))
            # One seed for all cells, so that their differences are the plans' doing.
            batch = plan.simulate(plans.TRUTH, seed, _REPLICATES)
            error.flat[cell] = np.nanmean((ss.mle(batch).value - plans.TRUE_R) ** 2)
            duration.flat[cell] = np.mean([s.times.max(axis=-1) for s in batch.samples.values()])
            yield (cell + 1) / error.size, (error, duration)

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="MSE of the MLE of R, × 1000", xlabel="deadline T")
        axes[0].set(ylabel="removals")
        axes[1].set(title="Mean duration of a test", xlabel="deadline T")

    def draw(axes: Sequence[Axes], result: tuple[Array, Array]) -> str:
        schemes, (error, duration) = list(plans.SCHEMES.values()), result
        plots.heat_map(axes[0], 1000 * error, schemes, DEADLINES, digits=".1f")
        plots.heat_map(axes[1], duration, schemes, DEADLINES, digits=".2f")
        return (
            f"Rows say when the removals are made. Each cell averages {_REPLICATES:,} experiments "
            f"with n = {plans.UNITS} and m = {plans.PLANNED}. Darker is better in both maps."
        )

    return JobPanel(
        run,
        draw,
        {"k": Slider("Fewest failures k", 3, plans.PLANNED - 1, plans.FEWEST)},
        label="Compare the plans",
        setup=setup,
        axes=2,
        height=2.3,
        title="Precision against time",
        alt="Heat maps of mean squared error and of test duration, by removal scheme and deadline.",
    )
