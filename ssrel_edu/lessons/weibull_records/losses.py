"""How a loss picks one number from a posterior."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.lessons.shared import R_GRID, Style, or_none
from ssrel_edu.lessons.weibull_records.models import SEED, reliability_axis, vague_posterior
from ssrel_edu.widgets import Panel, Slider

_ERRORS = np.linspace(-0.3, 0.3, 121)
NO_MELO = "MELO does not exist here: E[1/R²] is infinite."
_LINES: dict[str, Style] = {
    "Squared": {"color": plots.colour("posterior mean"), "ls": "-"},
    "LINEX": {"color": plots.colour("LINEX"), "ls": "--"},
    "MELO": {"color": plots.colour("MELO"), "ls": "-."},
}


def loss_panel() -> Panel:
    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="The cost of an error", xlabel="estimate − R", ylabel="loss")
        axes[0].set(xlim=(-0.3, 0.3), ylim=(0, 0.12))
        axes[0].plot(_ERRORS, _ERRORS**2, label="Squared", **_LINES["Squared"])
        reliability_axis(axes[1], "One posterior, three estimates")
        axes[1].set(ylim=(0, 5.5), ylabel="density")

    def draw(axes: Sequence[Axes], c: float, records: int, seed: int) -> object:
        # Scaled to agree with squared loss for small errors; a factor moves no estimate.
        linex = 2 * (np.expm1(c * _ERRORS) - c * _ERRORS) / c**2 if c else _ERRORS**2
        axes[0].plot(_ERRORS, linex, label="LINEX", **_LINES["LINEX"])
        posterior = vague_posterior(records, seed)
        density, shade = posterior.density(R_GRID), plots.colour("exact posterior")
        plots.shade(axes[1], R_GRID, density, color=shade, alpha=0.25, label="exact posterior")
        estimates = {
            "Squared": posterior.value,
            "LINEX": posterior.estimate(ss.Linex(c)),
            "MELO": or_none(lambda: posterior.estimate(ss.Melo()), NO_MELO),
        }
        for name, value in estimates.items():
            if value is not None:
                axes[1].axvline(float(value), label=name, **_LINES[name])
        return estimates

    return Panel(
        draw,
        {
            "c": Slider("LINEX c", -15, 15, 0.0, step=0.5),
            "records": Slider("Records of each", 2, 15, 5),
        },
        setup=setup,
        axes=[2, 3],
        height=2.0,
        seed=SEED,
        title="Which way would you rather be wrong?",
        alt="The squared and LINEX losses, and the estimates of R that they and MELO choose from "
        "one posterior. At c = 0, LINEX is squared loss.",
    )
