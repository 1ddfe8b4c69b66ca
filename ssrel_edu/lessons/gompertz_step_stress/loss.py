"""Precautionary loss, and the way in which it moves an estimate."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.numerics import Array
from ssrel_edu.lessons.gompertz_step_stress import seals
from ssrel_edu.lessons.shared import R_GRID
from ssrel_edu.widgets import Choice, Panel, Slider, Switch

PRECAUTIONARY = "#225555"  # a loss is no role, so it takes no estimator's colour


@lru_cache(maxsize=4)
def _posterior(seed: int, n: int) -> tuple[float, float, Array]:
    """The mean, the variance and the density of R."""
    exact = ss.posterior(seals.simulate(seed, n), points=2**13)
    variance = exact.estimate(ss.Precautionary()) ** 2 - exact.value**2
    return exact.value, variance, np.asarray(exact.density(R_GRID))


def loss_panel(careful: bool = True) -> Panel:
    """Expected loss against the estimate. It opens on squared loss alone unless `careful`."""

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Expected loss", xlabel="estimate d", xlim=(0, 1), ylim=(0, 0.25))
        axes[1].set(title="Posterior", xlabel="probability", xlim=(0, 1), yticks=[])
        axes[1].set_ylim(0, 1.08)

    def draw(
        axes: Sequence[Axes], n: int, careful: bool, failure: bool, seed: int
    ) -> dict[str, object]:
        mean, variance, density = _posterior(seed, n)
        name, mean, grid = ("1 − R", 1 - mean, 1 - R_GRID) if failure else ("R", mean, R_GRID)
        grey = plots.colour("exact posterior")
        plots.shade(axes[1], grid, density / density.max(), color=grey, alpha=0.25)
        losses = [("squared loss", 0, plots.colour("censored"), "--")]
        if careful:
            losses.append(("precautionary loss", 1, PRECAUTIONARY, "-"))
        for label, power, shade, dashes in losses:
            best = float(np.sqrt(mean**2 + power * variance))
            d = np.r_[R_GRID, best]
            risk = ((d - mean) ** 2 + variance) / d**power
            axes[0].plot(R_GRID, risk[:-1], dashes, color=shade, label=label)
            axes[0].plot(best, risk[-1], "o", color=shade)
            axes[1].axvline(best, lw=1.4, ls=dashes, color=shade)
        return {
            f"Posterior mean of {name}": f"{mean:.3f}",
            "Standard deviation": f"{np.sqrt(variance):.3f}",
            f"Best estimate of {name}": f"{best:.3f}",
            "Reliability you would report": f"{1 - best if failure else best:.3f}",
        }

    return Panel(
        draw,
        {
            "careful": Switch("Precautionary loss", careful),
            "failure": Choice("Estimate", {"reliability R": False, "failure chance 1 − R": True}),
            "n": Slider("Seals and jobs, each", 8, 100, 8),
        },
        setup=setup,
        axes=2,
        height=2.0,
        seed=seals.SEED,
        reword=seals.ONE_SIDED,
        title="Which way does caution lean?",
        alt="Expected loss against the estimate, beside the posterior. A dot marks the lowest "
        "point of each curve, and a line shows where that estimate falls in the posterior.",
    )
