"""The closing analysis: the student's own strengths and loads, under three families."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.analysis import data_panel, one_count
from ssrel_edu.lessons.design_margin.chances import chance_axis, one_in
from ssrel_edu.lessons.design_margin.exercises import EXERCISES
from ssrel_edu.lessons.design_margin.tails import FAMILIES, FAMILY_COLOURS, draw_steps
from ssrel_edu.widgets import Panel, note, table

_EXERCISE = 8
_BOXES = {"x": "Strengths", "y": "Loads", "target": "Target: 1 failure in"}
_HEADER = ["Strength", "Largest gap", "MLE", "Posterior mean", "95% bound", "Target shown?"]
_FLOOR = 1.3e-9  # a chance beyond the axis is drawn at its end


def analysis_panel() -> Panel:
    """Fit the test of the closing exercise, or any pasted one. A single load is a fixed load."""

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Data and fitted curves", xlabel="force", ylabel="share below")
        axes[0].set(xlim=(0, 1), ylim=(0, 1.03))
        axes[1].set(title="From the MLE (dot) to the bound", xlabel="chance of failure")
        axes[1].set(ylim=(2.6, -0.6))
        axes[1].set_yticks(range(len(FAMILIES)), list(FAMILIES))
        chance_axis(axes[1], [0, 3, 6, 9], along="x")

    def draw(axes: Sequence[Axes], x: Array, y: Array, target: Array) -> list[object]:
        allowed = 1 / one_count(target, _BOXES["target"])
        if x.size < 3:
            raise ss.DataError("Strengths: give at least three, so that their scatter shows.")
        load = float(y[0]) if y.size == 1 else (ss.Normal(), y)
        names = list(FAMILIES) if x.min() > 0 else ["Normal"]
        both = np.r_[x, y]
        forces = both.min() + np.ptp(both) * np.linspace(-0.1, 1.1, 200)
        body = []
        for row, name in enumerate(names):
            pair, shade = ss.IndependentPair((FAMILIES[name], x), load), FAMILY_COLOURS[name]
            fit, gap = ss.mle(pair), ss.goodness_of_fit(FAMILIES[name], x).ks
            bound = fit.confidence_bound().failure_chance
            chances = fit.failure_chance, ss.posterior(pair, points=1024).failure_chance, bound
            body.append([name, f"{gap:.2f}", *(one_in(p, 2) for p in chances), bound <= allowed])
            axes[0].plot(forces, fit.distributions["strength"].cdf(forces), color=shade, label=name)
            ends = np.maximum([fit.failure_chance, bound], _FLOOR)
            axes[1].plot(ends, [row, row], "o-", color=shade, lw=2.4, ms=8, markevery=[0])
        draw_steps(axes[0], x, "strength", "strengths")
        draw_steps(axes[0], y, "stress", "loads")
        axes[0].set_xlim(forces[0], forces[-1])
        axes[1].axvline(allowed, color=plots.colour("miss"), ls=":", label="target")
        readout: list[object] = [table(_HEADER, body)]
        if len(names) == 1:
            readout.append(note("Only the normal allows a strength of zero or less.", "info"))
        return readout

    return data_panel(
        draw,
        _BOXES,
        EXERCISES,
        _EXERCISE,
        setup=setup,
        alt="Your strengths and loads with three fitted curves, and each family's estimate of the "
        "chance of failure and its bound, beside your target.",
    )
