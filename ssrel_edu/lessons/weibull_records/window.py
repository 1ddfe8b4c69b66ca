"""R between two stresses: stronger is not always better."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.lessons.weibull_records.models import LABELS, ROLES, plan
from ssrel_edu.widgets import LogSlider, Panel, Slider

_STRONGEST, _WEAKEST = 0.2, 80


def window_panel() -> Panel:
    model = plan(1)

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Three distributions", xlabel="force", ylabel="density")
        axes[0].set(xlim=(0, 2), ylim=(0, 4.5))
        axes[1].set(
            title="R of this link, and of all weaker ones", xscale="log", ylabel="R", ylim=(0, 1)
        )
        axes[1].set(xlim=(_STRONGEST / 1.1, _WEAKEST), xlabel="← stronger     rate λ₁     weaker →")
        axes[1].xaxis.set_major_formatter("{x:g}")

    def draw(
        axes: Sequence[Axes], strength: float, stress: float, upper: float, shape: float
    ) -> dict[str, object]:
        rates = (strength, stress, upper)
        laws = (ss.Weibull(shape=shape).at(rate) for rate in rates)
        plots.densities(axes[0], dict(zip(LABELS, laws, strict=True)))
        parameters = dict(zip(ROLES, rates, strict=True), shape=shape)
        reliability = model.reliability(parameters)
        ink = plots.colour("truth")
        weaker = np.geomspace(strength, _WEAKEST, 80)  # the rest would give away the peak
        axes[1].plot(weaker, model.reliability({**parameters, "strength": weaker}), color=ink)
        axes[1].plot([strength], [reliability], "o", color=plots.colour("strength"), ms=9)
        too_soon = strength / (strength + stress)
        return {
            "R = P(Y < X < Z)": reliability,
            "Snaps too soon: X < Y": too_soon,
            "Never snaps: X above Y and Z": 1 - too_soon - reliability,
        }

    return Panel(
        draw,
        {
            "strength": LogSlider("Rate of X, λ₁", _STRONGEST, _WEAKEST, 20, step=0.05),
            "stress": Slider("Rate of Y, λ₂", 2, 40, 15.0, step=0.5),
            "upper": Slider("Rate of Z, λ₃", 0.1, 5, 1.0, step=0.1),
            "shape": Slider("Shape α", 0.5, 5, 2.0, step=0.1),
        },
        setup=setup,
        axes=2,
        height=2.1,
        title="Strengthen the link",
        alt="The densities of the strength and the two stresses, and R against the strength's "
        "rate. The curve of R is drawn from the weakest link as far as the present one.",
    )
