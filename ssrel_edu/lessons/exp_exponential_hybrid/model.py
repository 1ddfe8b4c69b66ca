"""The exponentiated exponential, and R between two stresses."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from numpy.random import Generator

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.lessons.exp_exponential_hybrid import plans
from ssrel_edu.plots.picture import Picture
from ssrel_edu.widgets import Choice, Panel, Slider

if TYPE_CHECKING:
    from mpl_toolkits.mplot3d import Axes3D

_TRIPLES = 10_000
_PLAN = plans.same_for_all(ss.Complete(_TRIPLES))
_MOST_ALPHA = 20


def model_panel() -> Panel:
    middle = np.linspace(0.02, _MOST_ALPHA, 300)

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Three distributions", xlabel="time", xlim=(0, 5), ylim=(0, 3.2))
        axes[1].set(title="R as α₂ moves", xlabel="α₂", xlim=(0, _MOST_ALPHA), ylim=(0, 1))

    def draw(
        axes: Sequence[Axes],
        alpha1: float,
        alpha2: float,
        alpha3: float,
        rate: float,
        kind: str,
        rng: Generator,
    ) -> dict[str, object]:
        values = {"stress": alpha1, "strength": alpha2, "upper_stress": alpha3, "rate": rate}
        laws = _PLAN.distributions(values)
        plots.densities(
            axes[0], {plans.label(role): laws[role] for role in plans.LETTERS}, kind=kind
        )
        x, y, z = (laws[role].sample(_TRIPLES, rng) for role in plans.LETTERS)
        exact, share = _PLAN.reliability(values), np.mean((x < y) & (y < z))
        curve = _PLAN.reliability({**values, "strength": middle})
        axes[1].plot(middle, curve, color=plots.colour("truth"), label="formula")
        axes[1].plot(alpha2, share, "o", color=plots.colour("strength"), ms=8, label="simulated")
        return {"R by the formula": exact, f"Share of {_TRIPLES:,} triples with X < Y < Z": share}

    return Panel(
        draw,
        {
            "alpha1": Slider("α₁, stress X", 0.2, 5, plans.TRUTH["stress"], step=0.1),
            "alpha2": Slider("α₂, strength Y", 0.2, _MOST_ALPHA, plans.TRUTH["strength"], step=0.1),
            "alpha3": Slider("α₃, upper stress Z", 0.2, 40, plans.TRUTH["upper_stress"], step=0.1),
            "rate": Slider("Common rate λ", 0.5, 3, plans.TRUTH["rate"], step=0.1),
            "kind": Choice("Curves", {"Density": "pdf", "Hazard": "hazard"}),
        },
        setup=setup,
        axes=[3, 2],
        height=2.1,
        title="A strength between two stresses",
        alt="Densities or hazards of X, Y and Z. Beside them, R rises and then falls as α₂ grows, "
        "and the simulated share lies on the formula's curve.",
    )


def surface_picture() -> Picture:
    alpha2, alpha3 = np.linspace(0.1, 10, 40), np.linspace(0.1, 30, 40)
    height = _PLAN.reliability({**plans.TRUTH, "strength": alpha2, "upper_stress": alpha3[:, None]})

    def draw(ax: Axes3D) -> None:
        plots.surface(ax, alpha2, alpha3, height)
        ax.set(xlabel="α₂", ylabel="α₃", zlabel="R", title=f"R when α₁ = {plans.TRUTH['stress']}")

    alt = "R as a surface over α₂ and α₃. It always rises with α₃, and has a crest in α₂."
    return plots.show(draw, alt=alt, axes=["3d"], height=3.2)
