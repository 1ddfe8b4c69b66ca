"""How records arrive, and what they are worth."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from numpy.random import Generator

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.lessons.weibull_records.models import (
    TRUE_R,
    TRUTH,
    draw_sequence,
    outline_histogram,
    reliability_axis,
)
from ssrel_edu.widgets import Choice, Html, Panel, Slider, Switch, table

_MOST_TESTED = 10_000
_REPEATS = 600


def records_panel() -> Panel:
    law = ss.Weibull(shape=TRUTH["shape"]).at(TRUTH["strength"])

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="The test", xlabel="fibres tested", ylabel="strength", xscale="log")
        axes[0].set(xlim=(0.8, 1.3 * _MOST_TESTED), ylim=(0, 2))
        axes[0].xaxis.set_major_formatter("{x:,.0f}")
        axes[1].set(title="The same records, rescaled", xlabel="record number")
        axes[1].set(xlim=(0, 20), ylim=(0, 20), xticks=range(0, 21, 5), ylabel="H = λ₁ × strength²")
        axes[1].set_yticks(range(0, 21, 5))
        axes[1].axline(
            (0, 0), slope=1, color=plots.colour("truth"), ls="--", lw=1, label="average climb"
        )

    def draw(axes: Sequence[Axes], tested: int, rng: Generator) -> dict[str, object]:
        values = law.sample(_MOST_TESTED, rng)[:tested]
        positions = draw_sequence(axes[0], values, "strength", "record")
        hazards = np.append(0, law.cumulative_hazard(values[positions - 1]))
        axes[1].plot(
            hazards, "o-", color=plots.colour("strength"), lw=1.1, markevery=slice(1, None)
        )
        return {
            "Records": positions.size,
            "Expected number": f"{np.sum(1 / np.arange(1, tested + 1)):.1f}",
            "The latest came at fibre": positions[-1],
        }

    lengths = {f"{n:,}": n for n in (10, 30, 100, 1000, _MOST_TESTED)}
    return Panel(
        draw,
        {"tested": Choice("Fibres tested", lengths, 100)},
        setup=setup,
        axes=[3, 2],
        height=2.1,
        seed=7,
        title="Waiting for a record",
        alt="Strengths in order of testing, with each new record marked. Beside them, the "
        "same records on the scale of the cumulative hazard, where they climb by about one each.",
    )


def worth_panel() -> Panel:
    def setup(ax: Axes) -> None:
        reliability_axis(ax, f"The MLE in {_REPEATS} repeats of each experiment", "estimate of R")
        ax.set(ylim=(0, 6.5), ylabel="density")
        plots.mark_truth(ax, TRUE_R)

    def draw(ax: Axes, n: int, records: bool, known: bool, seed: int) -> Html:
        family = ss.Weibull(shape=TRUTH["shape"] if known else None)
        designs = {"ordinary values": ss.Complete(n)} | (
            {"records": ss.Records(n)} if records else {}
        )
        body = []
        for name, design in designs.items():
            model = ss.StressStrength(family, design, design, design)
            batch = model.simulate({name: TRUTH[name] for name in model.names}, seed, _REPEATS)
            estimates, label = np.asarray(ss.mle(batch).value), f"MLE from {name}"
            histogram = plots.histogram if design.gives_records else outline_histogram
            histogram(ax, estimates, bins=25, label=label)
            mse = np.mean((estimates - TRUE_R) ** 2)
            body.append([f"{n} {name}", estimates.mean(), f"{mse:.4f}"])
        return table(["For each of X, Y and Z", "Mean estimate", "Mean squared error"], body)

    return Panel(
        draw,
        {
            "n": Slider("Values of each", 2, 20, 5),
            "records": Switch("Show the records"),
            "known": Switch("Shape α is known"),
        },
        setup=setup,
        height=2.5,
        title="What is a record worth?",
        alt="A histogram of the MLE of R from a few ordinary values and, once the box is ticked, "
        "another from as many records.",
    )
