"""How records arrive, what they are worth, and a study of the estimators that use them."""

from typing import Any

import numpy as np

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.lessons.weibull_records.bench import (
    ROLES,
    TRUE_R,
    TRUTH,
    draw_sequence,
    plan,
    reliability_axis,
)
from ssrel_edu.widgets import Choice, Panel, Slider, StudyPanel, Switch, table

_MOST_TESTED = 10_000
_REPEATS = 600
_CASES = {
    "0.6": (4, 15, 1),
    "0.7": (3, 15.6, 0.5),
    "0.8": (2, 16, 0.2),
    "0.9": (2, 36, 0.1),
}


def records_panel() -> Panel:
    law = ss.Weibull(shape=TRUTH["shape"]).at(TRUTH["strength"])

    def setup(axes: Any) -> None:
        axes[0].set(title="The test", xlabel="fibres tested", ylabel="strength", xscale="log")
        axes[0].set(xlim=(0.8, 1.3 * _MOST_TESTED), ylim=(0, 2))
        axes[0].xaxis.set_major_formatter("{x:,.0f}")
        axes[1].set(title="The same records, rescaled", xlabel="record number")
        axes[1].set(xlim=(0, 20), ylim=(0, 20), xticks=range(0, 21, 5), ylabel="H = λ₁ × strength²")
        axes[1].set_yticks(range(0, 21, 5))
        axes[1].axline(
            (0, 0), slope=1, color=plots.colour("truth"), ls="--", lw=1, label="average climb"
        )

    def draw(axes: Any, tested: int, rng: Any) -> dict[str, Any]:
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
        seed=7,
        title="Waiting for a record",
        alt="Strengths in order of testing, with each new record marked. Records come ever more "
        "rarely, but on the scale of the cumulative hazard they climb by about one each time.",
    )


def worth_panel() -> Panel:
    def setup(ax: Any) -> None:
        reliability_axis(ax, f"The MLE in {_REPEATS} repeats of each experiment", "estimate of R")
        ax.set(ylim=(0, 6.5), ylabel="density")
        plots.mark_truth(ax, TRUE_R)

    def draw(ax: Any, n: int, known: bool, seed: int) -> Any:
        family = ss.Weibull(shape=TRUTH["shape"] if known else None)
        body = []
        for label, design in (
            ("MLE from records", ss.Records(n)),
            ("ordinary values", ss.Complete(n)),
        ):
            model = ss.StressStrength(family, design, design, design)
            batch = model.simulate({name: TRUTH[name] for name in model.names}, seed, _REPEATS)
            estimates = ss.mle(batch).value
            if design.gives_records:
                plots.histogram(ax, estimates, label=label, bins=25)
            else:
                heights, edges = np.histogram(estimates, 25, (0, 1), density=True)
                ax.stairs(heights, edges, color=plots.colour("data"), label=f"MLE from {label}")
            name = f"{n} {label.removeprefix('MLE from ')}"
            body.append([name, estimates.mean(), f"{np.mean((estimates - TRUE_R) ** 2):.4f}"])
        return table(["For each of X, Y and Z", "Mean estimate", "Mean squared error"], body)

    return Panel(
        draw,
        {"n": Slider("Records of each", 2, 20, 5), "known": Switch("Shape α is known")},
        setup=setup,
        height=2.5,
        title="What is a record worth?",
        alt="Histograms of the MLE of R from records and from as many ordinary values. They agree "
        "when the shape is known; when it is estimated, that of the records is wider.",
    )


def _analyse(model: Any) -> dict[str, Any]:
    fit, posterior = ss.mle(model), ss.posterior(model, points=1024)
    return {
        "MLE": fit.value,
        "Posterior mean": posterior.value,
        "LINEX, c = 2": posterior.estimate(ss.Linex(2)),
        "MELO": posterior.estimate(ss.Melo()),
        "MLE, logit interval": fit.interval(0.95),
        "Posterior, equal-tailed": posterior.interval(0.95),
    }


def study_panel() -> StudyPanel:
    def study(n: int, m: int, k: int, rates: Any, replicates: int, rng: Any) -> Any:
        truth = dict(zip(ROLES, rates, strict=True), shape=0.1)
        return ss.iter_study(plan(n, m, k), truth, _analyse, replicates, rng=rng, chunk=100)

    return StudyPanel(
        study,
        {
            "n": Slider("Records of X, n", 3, 15, 5),
            "m": Slider("Records of Y, m", 3, 15, 5),
            "k": Slider("Records of Z, k", 3, 15, 5),
            "rates": Choice("True R", _CASES),
        },
    )
