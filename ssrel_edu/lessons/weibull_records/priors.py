"""An elicited prior: what it adds, and what it costs when it is wrong."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes
from scipy.special import gammaln

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.shared import R_GRID
from ssrel_edu.lessons.weibull_records.models import (
    ALREADY_WARNED,
    POINTS,
    SEED,
    TRUE_R,
    TRUTH,
    outline_histogram,
    plan,
    reliability_axis,
    vague_posterior,
)
from ssrel_edu.papers.weibull_records.simulated import elicit
from ssrel_edu.widgets import Html, Panel, Slider, Switch, table

_RATES = np.linspace(0.02, 6, 240)
_RECORDS, _REPEATS, _PILOT = 15, 150, 500


def prior_panel() -> Panel:
    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="The upper stress's rate", xlabel="λ₃", ylabel="density")
        axes[0].set(xlim=(0, 6), ylim=(0, 2.5))
        plots.mark_truth(axes[0], TRUTH["upper_stress"])
        reliability_axis(axes[1], "What follows for R")
        axes[1].set_ylim(0, 6)
        plots.mark_truth(axes[1], TRUE_R)

    def draw(axes: Sequence[Axes], mean: float, a: float, records: int, seed: int) -> Html:
        b = a / mean
        prior = np.exp(a * np.log(b) + (a - 1) * np.log(_RATES) - b * _RATES - gammaln(a))
        axes[0].plot(_RATES, prior, color=plots.colour("prior"), label="your prior")
        vague = vague_posterior(records, seed)
        informed = ss.posterior(vague.model, {"upper_stress": ss.Gamma(a, b)}, points=POINTS)
        shade = plots.colour("exact posterior")
        for ax, x, target in ((axes[0], _RATES, "upper_stress"), (axes[1], R_GRID, "R")):
            ax.plot(x, vague.density(x, target=target), ":", color=shade, label="vague posterior")
            density = informed.density(x, target=target)
            ax.plot(x, density, color=shade, label="your posterior")
            plots.shade(ax, x, density, color=shade, alpha=0.2)
        return table(
            ["Prior on λ₃", "Posterior mean of λ₃", "Posterior mean of R", "95% interval for R"],
            [
                [name, f"{p.estimate(target='upper_stress'):.2f}", p.value, p.interval()]
                for name, p in ((f"Gamma({a:.3g}, {b:.3g})", informed), ("Vague", vague))
            ],
        )

    return Panel(
        draw,
        {
            "mean": Slider("Prior mean a/b", 0.4, 5, 1.0, step=0.2),
            "a": Slider("Prior weight a", 1, 30, 10),
            "records": Slider("Records of each", 2, 15, 5),
        },
        setup=setup,
        axes=2,
        height=2.4,
        reword=ALREADY_WARNED,
        seed=SEED,
        title="A prior is a stock of imaginary records",
        alt="The prior and posterior of the upper stress's rate, and the posterior of R, beside "
        "those under the vague prior. A heavier prior pulls the posterior toward itself.",
    )


@lru_cache(maxsize=8)
def _prior_from(upper: float) -> dict[str, ss.Gamma]:
    return elicit(plan(_RECORDS).simulate({**TRUTH, "upper_stress": upper}, 0, _PILOT))


def oracle_scores(upper: float, peek: bool, seed: int) -> tuple[float, dict[str, Array]]:
    """The true R, and the estimates from repeats of an experiment with this λ₃."""
    truth = {**TRUTH, "upper_stress": upper}
    batch = plan(_RECORDS).simulate(truth, seed, _REPEATS)
    prior = _prior_from(upper if peek else TRUTH["upper_stress"])
    return float(batch.reliability(truth)), {
        "MLE": np.asarray(ss.mle(batch).value),
        "Posterior mean": np.asarray(ss.posterior(batch, prior, points=64).value),
    }


def oracle_panel() -> Panel:
    def setup(ax: Axes) -> None:
        reliability_axis(ax, f"{_REPEATS} experiments, {_RECORDS} records of each", "estimate of R")
        ax.set(ylim=(0, 14), ylabel="density")

    def draw(ax: Axes, upper: float, peek: bool, seed: int) -> dict[str, object]:
        true, estimates = oracle_scores(upper, peek, seed)
        scores: dict[str, object] = {"True R": true}
        for label, values in estimates.items():
            histogram = outline_histogram if label == "MLE" else plots.histogram
            histogram(ax, values, bins=40, label=label)
            scores[f"{label}: MSE"] = f"{np.mean((values - true) ** 2):.4f}"
        plots.mark_truth(ax, true)
        return scores

    return Panel(
        draw,
        {
            "upper": Slider("True λ₃", 0.2, 5, 1.0, step=0.2),
            "peek": Switch("Rebuild the prior from the truth"),
        },
        setup=setup,
        height=2.0,
        title="A prior that has seen the answer",
        alt="Histograms of the MLE and of the posterior mean under a prior elicited where λ₃ is 1. "
        "There the posterior means are the tighter, and both centre on the truth.",
    )
