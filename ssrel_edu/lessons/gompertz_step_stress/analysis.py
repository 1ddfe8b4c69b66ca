"""The closing analysis: the student's own step-stress test, by all four estimators."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.numerics import Array
from ssrel_edu.lessons.analysis import data_panel
from ssrel_edu.lessons.gompertz_step_stress import seals
from ssrel_edu.lessons.gompertz_step_stress.cancer import share_alive
from ssrel_edu.lessons.gompertz_step_stress.exercises import EXERCISES
from ssrel_edu.lessons.gompertz_step_stress.formulas import normal_pressure_mle, written
from ssrel_edu.widgets import Panel

_EXERCISE = 7
_BOXES = {"x": "Lives of the seals", "y": "Lengths of the jobs", "tau": "Step time τ"}
_ROWS = ("MLE", "Lindley", "MCMC", "E-Bayes", "MLE, normal pressure")
_LONGEST = 10  # by then the hazard has grown 22,000-fold


def _model(x: Array, y: Array, tau: Array) -> ss.StepStress:
    if tau.size != 1 or tau[0] <= 0:
        raise ss.DataError(f"{_BOXES['tau']}: give one number above zero.")
    if min(*x, *y) <= 0:
        raise ss.DataError(f"Every time must be above zero, and {min(*x, *y):g} is not.")
    if max(*x, *y) > _LONGEST:
        raise ss.DataError(
            "In this model the hazard nearly triples in one unit of time, so a time of "
            f"{max(*x, *y):g} is out of reach. Divide all your times, and τ, by the time in which "
            "your units' hazard nearly triples."
        )
    if not x.min() <= tau[0] < x.max():
        raise ss.DataError(
            f"The seals failed from {x.min():g} to {x.max():g}, all on one side of the step at "
            f"{tau[0]:g}. Without a prior, λ needs failures on both sides."
        )
    return ss.StepStress(seals.FAMILY, x, y, tau=tau[0])


def analysis_panel() -> Panel:
    """Fit the test of the closing exercise, or any pasted one, with vague priors."""

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Share left: data (steps) and model", xlabel="time")
        axes[0].set(xlim=(0, 1), ylim=(0, 1.03))
        axes[1].set(title="Estimates with 95% intervals", xlabel="R", xlim=(0, 1), ylim=(-0.6, 4.4))
        axes[1].set_yticks([4, 3, 2, 1, 0], _ROWS)

    def draw(axes: Sequence[Axes], x: Array, y: Array, tau: Array) -> list[object]:
        model = _model(x, y, tau)
        fit, times = ss.mle(model), np.linspace(0.001, 1.05, 200) * max(*x, *y)
        for (role, law), lives, name in zip(
            fit.distributions.items(), (x, y), ("seals", "jobs"), strict=True
        ):
            share_alive(axes[0], lives, role)
            axes[0].plot(times, law.sf(times), color=plots.colour(role), label=name)
        axes[0].axvline(model.tau, color=plots.colour("censored"), lw=1, label="the step")
        axes[0].set_xlim(0, times[-1])
        chains = ss.mcmc(model, chains=16, draws=400, warmup=50, rng=1)
        averaged = ss.e_bayes(model, points=2048)
        found = [
            (fit.value, fit.interval()),
            (ss.lindley(model).value, None),
            (chains.value, chains.interval()),
            (averaged.value, averaged.interval()),
            normal_pressure_mle(model),
        ]
        entries = dict(zip(_ROWS, found, strict=True))
        plots.estimates(axes[1], entries)
        early, factor = np.sum(x <= model.tau), fit.parameters["acceleration"]
        return [
            {name: written(*entry, 2) for name, entry in entries.items()},
            f"The first four are for a seal that meets the step. Of the seals, {early} failed "
            f"before it and {x.size - early} after; λ is about {factor:.3g}.",
        ]

    return data_panel(
        draw,
        _BOXES,
        EXERCISES,
        _EXERCISE,
        setup=setup,
        height=2.0,
        reword={
            "have not mixed": "The MCMC chains move slowly when few seals fail before the step, "
            "and these have not settled. Trust the other rows more."
        },
        alt="The share of your seals and jobs still running, under the fitted curves, and four "
        "estimates of R with the step beside one at normal pressure.",
    )
