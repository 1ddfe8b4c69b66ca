"""The closing analysis: the student's own three hybrid tests, with one rate and with three."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.analysis import data_panel, one_count
from ssrel_edu.lessons.exp_exponential_hybrid import plans
from ssrel_edu.lessons.exp_exponential_hybrid.exercises import EXERCISES
from ssrel_edu.lessons.exp_exponential_hybrid.observed import hybrid_model, ratio_test
from ssrel_edu.widgets import Panel, table

_EXERCISE = 6
_BOXES = {
    "x": "Failure times of X",
    "y": "Failure times of Y",
    "z": "Failure times of Z",
    "removals": "Planned removals",
    "k": "Fewest failures k",
    "deadline": "Deadline T",
}
_ROWS = ("MLE, one λ", "Posterior, one λ", "MLE, three λs")
_KINDS = ("logit", "HPD; priors 1/α, and flat on λ", "logit")


def _design(removals: Array, k: Array, deadline: Array) -> ss.Hybrid:
    fewest = one_count(k, _BOXES["k"])
    if np.any((removals < 0) | (removals % 1 != 0) | (removals > 1e6)):
        raise ss.DataError(f"{_BOXES['removals']}: give whole numbers from 0 to a million.")
    if fewest > removals.size:
        raise ss.DataError(
            f"k is {fewest}, but the removals plan for only {removals.size} failures. Give one "
            "count for each planned failure, with 0 where no unit is removed."
        )
    if deadline.size != 1 or deadline[0] <= 0:
        raise ss.DataError(f"{_BOXES['deadline']}: give one number above zero.")
    return ss.Hybrid(removals.astype(int).tolist(), fewest, float(deadline[0]))


def analysis_panel() -> Panel:
    """Fit the tests of the closing exercise, or any three that followed one hybrid plan."""

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Data, and the fit with one λ", xlabel="life", ylabel="fraction failed")
        axes[0].set(xlim=(0, 1), ylim=(0, 1.03))
        axes[1].set(title="Estimates with 95% intervals", xlabel="R", xlim=(0, 1), ylim=(-0.6, 2.6))
        axes[1].set_yticks([2, 1, 0], _ROWS)

    def draw(
        axes: Sequence[Axes],
        x: Array,
        y: Array,
        z: Array,
        removals: Array,
        k: Array,
        deadline: Array,
    ) -> list[object]:
        model = hybrid_model(x, y, z, _design(removals, k, deadline))
        one, three = ss.mle(model), ss.separate_shapes(model)
        posterior = ss.posterior(model, points=4096)
        ages = np.linspace(0.001, 1.05, 200) * max(s.times.max() for s in model.samples.values())
        for role, letter in plans.LETTERS.items():
            curve, shade = ss.kaplan_meier(model.samples[role]), plots.colour(role)
            steps = np.append(0, curve.times), np.append(0, 1 - curve.survival)
            axes[0].plot(*steps, drawstyle="steps-post", color=shade, lw=1, label=f"{letter}: data")
            axes[0].plot(ages, one.distributions[role].cdf(ages), "--", color=shade, lw=1.4)
        axes[0].set_xlim(0, ages[-1])
        found = [
            (one.value, one.interval(0.95)),
            (posterior.value, posterior.interval(0.95, "hpd")),
            (three.value, three.interval(0.95)),
        ]
        plots.estimates(axes[1], dict(zip(_ROWS, found, strict=True)))
        statistic, p_value = ratio_test(one, three)
        body = [[row, *entry, kind] for row, entry, kind in zip(_ROWS, found, _KINDS, strict=True)]
        return [
            {"Test of one λ: W": f"{statistic:.2f}", "p-value": f"{p_value:.2g}"},
            table(["Model", "R", "95% interval", "Its kind"], body),
        ]

    return data_panel(
        draw,
        _BOXES,
        EXERCISES,
        _EXERCISE,
        setup=setup,
        height=1.9,
        alt="The fraction failed in each of your samples, with dashed curves fitted under one "
        "rate. Beside them, estimates of R with one rate and with three, and their intervals.",
    )
