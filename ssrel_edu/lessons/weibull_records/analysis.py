"""The closing analysis: the student's own three lists, by all four estimators."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.analysis import data_panel
from ssrel_edu.lessons.shared import or_none
from ssrel_edu.lessons.weibull_records.estimators import entries, short_chains
from ssrel_edu.lessons.weibull_records.exercises import CAUTIOUS, EXERCISES
from ssrel_edu.lessons.weibull_records.losses import NO_MELO
from ssrel_edu.lessons.weibull_records.models import (
    FEW_RECORDS,
    ROLES,
    records_of,
    reliability_axis,
)
from ssrel_edu.widgets import Panel

_EXERCISE = 7
_BOXES = {"x": "Strengths X", "y": "Lower stresses Y", "z": "Upper stresses Z"}
_ROWS = 2, 1, 0


def analysis_panel() -> Panel:
    """Fit the records of the closing exercise, or those among any three pasted lists."""

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Your records", xlabel="force", xlim=(0, 300), ylim=(-0.6, 2.6))
        axes[0].set_yticks(_ROWS, list("XYZ"))
        reliability_axis(axes[1], "Estimates with 95% intervals")
        axes[1].set(ylim=(-0.6, 3.4))
        axes[1].set_yticks([3, 2, 1, 0], ["MLE", "Lindley", "MCMC", "E-Bayes"])
        axes[1].axvline(0.5, color=plots.colour("censored"), lw=1, ls="--")

    def draw(axes: Sequence[Axes], **lists: Array) -> list[object]:
        for name, values in lists.items():
            if values.min() <= 0:
                raise ss.DataError(f"{_BOXES[name]}: a Weibull value must be above zero.")
        model = records_of(lists.values())
        boards = [sample.times for sample in model.samples.values()]
        if all(board.size == 1 for board in boards):
            raise ss.DataError(
                "Each list has one record, its first value, and that says nothing about the shape. "
                "Give the values in the order of testing."
            )
        for row, role, board in zip(_ROWS, ROLES, boards, strict=True):
            axes[0].plot(board, np.full(board.size, row), "o", color=plots.colour(role), alpha=0.8)
        axes[0].set_xlim(0, 1.05 * max(board[-1] for board in boards))
        chains = short_chains(model, None, seed=1)
        results = ss.mle(model), ss.lindley(model), chains, ss.e_bayes(model, points=1024)
        found = entries(*results, ss.Squared())
        plots.estimates(axes[1], found)
        kept = zip("XYZ", boards, lists.values(), strict=True)
        counts = ", ".join(f"{r.size} of {v.size} for {letter}" for letter, r, v in kept)
        return [
            {name: value for name, (value, _) in found.items()}
            | {
                "MCMC, 95% interval": found["MCMC"][1],
                f"LINEX, c = {CAUTIOUS.c:g}": chains.estimate(CAUTIOUS),
                "MELO": or_none(lambda: chains.estimate(ss.Melo()), NO_MELO),
            },
            f"Values that are records: {counts}.",
        ]

    return data_panel(
        draw,
        _BOXES,
        EXERCISES,
        _EXERCISE,
        setup=setup,
        height=1.8,
        reword=FEW_RECORDS,
        alt="The records in your three lists, and four estimates of R with their intervals.",
    )
