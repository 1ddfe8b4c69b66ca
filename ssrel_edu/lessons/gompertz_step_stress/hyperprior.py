"""E-Bayes, drawn as what it is: many Bayes estimates and their average."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from scipy.special import betaincinv

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.bayes.e_bayes import B_SHAPES
from ssrel_edu.core.numerics import sobol_points
from ssrel_edu.lessons.gompertz_step_stress import seals
from ssrel_edu.lessons.gompertz_step_stress.formulas import Totals
from ssrel_edu.widgets import Choice, LogSlider, Panel, Slider

_ANALYSTS = 512


def hyperprior_panel() -> Panel:
    """The priors of many analysts, their estimates of θ, and the average."""
    model = seals.simulate(seals.SEED)
    totals = Totals.of(model.samples["strength"], seals.TAU)
    unaided = float(totals.early / totals.early_wear)

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="One dot for each analyst's prior", xlim=(-0.03, 1.03), ylim=(0, 1))
        axes[0].set(xlabel="shape a", ylabel="rate b ÷ c")
        axes[1].set(title="Their Bayes estimates of θ", xlabel="(r + a) / (A + b)", yticks=[])
        axes[1].set(xlim=(0, 1.3 * unaided), ylim=(0, 1.08))
        axes[1].axvline(unaided, color=plots.colour("MLE"), ls=":", label="MLE, r / A")

    def draw(axes: Sequence[Axes], c: float, w: float, v: float, density: str) -> dict[str, object]:
        chances = sobol_points(_ANALYSTS, 2)
        a, share = betaincinv(w, v, chances[0]), betaincinv(*B_SHAPES[density], chances[1])
        estimates = (totals.early + a) / (totals.early_wear + c * share)
        hyperprior = ss.Hyperprior(c, a=(w, v), b=density)
        average = ss.e_bayes(model, hyperprior, points=4096).estimate(target="strength")
        olive = plots.colour("prior")
        axes[0].plot(a, share, "o", color=olive, ms=3.5, mew=0, alpha=0.7)
        counts, edges = np.histogram(estimates, 90, axes[1].get_xlim())
        outline = np.repeat(edges, 2)[1:-1], np.repeat(counts / counts.max(), 2)
        plots.shade(axes[1], *outline, color=olive, alpha=0.5, label=f"{_ANALYSTS} analysts")
        axes[1].axvline(average, color=plots.colour("E-Bayes"), lw=2.4, label="E-Bayes")
        return {
            "E-Bayes estimate of θ": f"{average:.3f}",
            "The analysts range over": f"{estimates.min():.3f} to {estimates.max():.3f}",
            "MLE": f"{unaided:.3f}",
            "Wear in the data, A": f"{totals.early_wear:.1f}",
        }

    return Panel(
        draw,
        {
            "c": LogSlider("Bound c", 0.05, 50, 0.5, step=0.05),
            "w": Slider("W", 0.2, 5, 0.8, step=0.1),
            "v": Slider("V", 0.2, 5, 1.5, step=0.1),
            "density": Choice(
                "Density of b", {"S₁, uniform": "uniform", "S₂, decreasing": "decreasing"}
            ),
        },
        setup=setup,
        axes=2,
        height=2.1,
        title="A room full of Bayesians",
        alt="A cloud of gamma priors drawn from the hyperprior, and a histogram of the Bayes "
        "estimates that they give. Its mean, the E-Bayes estimate, falls as the bound c grows.",
    )
