"""The closing analysis: the student's own two Type-II samples, by all four estimators."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.analysis import data_panel, one_count
from ssrel_edu.lessons.gompertz_type2.estimators import four_estimates
from ssrel_edu.lessons.gompertz_type2.exercises import EXERCISES
from ssrel_edu.lessons.gompertz_type2.formulas import type2_model
from ssrel_edu.widgets import Panel

_EXERCISE = 7
_BOXES = {"x": "Failure times of X", "y": "Failure times of Y", "n": "Units in each test"}
_METHODS = "The MLE has the logit interval. The Bayes methods integrate γ out."


def _written(value: float, interval: ss.Interval | None) -> str:
    ends = f" ({interval.low:.3f} to {interval.high:.3f})" if interval else ""
    return f"{value:.3f}{ends}"


def analysis_panel() -> Panel:
    """Fit the test of the closing exercise, or any pasted one, with γ estimated."""

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Data and fitted curves", xlabel="life", ylabel="fraction failed")
        axes[0].set(xlim=(0, 100), ylim=(0, 1.03))
        axes[1].set(title="Estimates with 95% intervals", xlabel="R", xlim=(0, 1), ylim=(-0.6, 3.4))
        axes[1].set_yticks([3, 2, 1, 0], ["MLE", "Lindley", "MCMC", "E-Bayes"])
        axes[1].axvline(0.5, color=plots.colour("censored"), lw=1, ls="--")

    def draw(axes: Sequence[Axes], x: Array, y: Array, n: Array) -> list[object]:
        model = type2_model(x, y, one_count(n, _BOXES["n"]))
        four, ages = four_estimates(model), np.linspace(0.001, 1.05, 200) * max(*x, *y)
        for (role, sample), letter in zip(model.samples.items(), "XY", strict=True):
            curve, shade = ss.kaplan_meier(sample), plots.colour(role)
            steps = np.append(0, curve.times), np.append(0, 1 - curve.survival)
            axes[0].plot(*steps, drawstyle="steps-post", color=shade, lw=1, label=f"{letter}: data")
            fitted = four.mle.distributions[role].cdf(ages)
            axes[0].plot(ages, fitted, "--", color=shade, label=f"{letter}: fitted Gompertz")
        axes[0].set_xlim(0, ages[-1])
        entries = four.entries(0.95)
        plots.estimates(axes[1], entries)
        return [{name: _written(*entry) for name, entry in entries.items()}, _METHODS]

    return data_panel(
        draw,
        _BOXES,
        EXERCISES,
        _EXERCISE,
        setup=setup,
        reword={"posterior is improper": "These are too few failures to learn γ. Add more."},
        alt="The fraction failed in each of your samples under its fitted Gompertz curve, and four "
        "estimates of R with their intervals.",
    )
