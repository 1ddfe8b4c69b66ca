"""Balanced losses: how an estimate travels from the posterior to the MLE."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.bayes.posterior import Posterior
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.shared import Style, or_none
from ssrel_edu.lessons.topp_leone_constant_stress.example import FACTOR, SEED, WEAK, observed
from ssrel_edu.widgets import Panel, Slider

_BETAS = np.linspace(0.01, 4, 200)
_COLOURS = {"Balanced squared": "#225555", "Balanced LINEX": "#AA4499"}
_NO_LINEX = (
    "No LINEX estimate for ω below 1: it needs E[exp({power:g}β)], and the prior's tail, "
    "exp(−{b:g}β), does not fall fast enough to keep that in check. Raise b or v."
)


def balanced(omega: Array, bayes: float, mle: float, v: float) -> Array:
    """The balanced estimate at each weight, from its two ends; v = 0 is squared loss."""
    if not v:
        return omega * mle + (1 - omega) * bayes
    return -np.log(omega * np.exp(-v * mle) + (1 - omega) * np.exp(-v * bayes)) / v


@lru_cache(maxsize=4)
def _mle(seed: int) -> float:
    return float(ss.mle(observed(seed)).estimate(target=FACTOR))


@lru_cache(maxsize=4)
def _posterior(seed: int, b: float) -> Posterior:
    return ss.posterior(observed(seed), {"use": WEAK, FACTOR: ss.Gamma(WEAK.a, b)}, points=2048)


def _bayes(posterior: Posterior, v: float, b: float) -> float | None:
    reason = _NO_LINEX.format(power=-v, b=b)
    return or_none(lambda: float(posterior.estimate(ss.Linex(v), target=FACTOR)), reason)


def balanced_panel() -> Panel:
    """Balanced squared and LINEX estimates of β, each with its path up to the chosen ω."""

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Posterior of β", xlabel="β", xlim=(0, 4), ylim=(0, 2))
        axes[1].set(title="Estimate of β", xlabel="weight ω on the MLE", xlim=(-0.03, 1.03))

    def draw(
        axes: Sequence[Axes], omega: float, v: float, b: float, seed: int
    ) -> dict[str, object]:
        posterior, mle, weights = _posterior(seed, b), _mle(seed), np.linspace(0, omega, 101)
        fill: Style = {"color": plots.colour("exact posterior"), "alpha": 0.25}
        density = posterior.density(_BETAS, target=FACTOR)
        plots.shade(axes[0], _BETAS, density, label="posterior", **fill)
        dashed: Style = {"color": plots.colour("MLE"), "ls": "--", "lw": 1.4}
        axes[0].axvline(mle, label="MLE", **dashed)
        axes[1].plot([-1, 2], [mle, mle], **dashed)
        values: dict[str, object] = {"Posterior mean": _bayes(posterior, 0, b), "MLE": mle}
        for (name, colour), asymmetry in zip(_COLOURS.items(), (0.0, v), strict=True):
            bayes = _bayes(posterior, asymmetry, b)
            if bayes is None:
                continue
            path = balanced(weights, bayes, mle, asymmetry)
            values[name] = now = path[-1]
            axes[0].axvline(now, color=colour, label=name.replace("B", "b"))
            axes[1].plot(weights, path, color=colour)
            axes[1].plot([omega], [now], "o", color=colour, ms=8, mec="white")
        return values

    return Panel(
        draw,
        {
            "omega": Slider("Weight ω", 0, 1, 0.0, step=0.05),
            "v": Slider("Asymmetry v", -3, 3, 2.0, step=0.25),
            "b": Slider("Prior rate b of β", 0.25, 6, 4.0, step=0.25),
        },
        setup=setup,
        axes=2,
        height=2.3,
        seed=SEED,
        title="Between the posterior and the MLE",
        alt="The posterior of β with the MLE and two balanced estimates marked. As ω goes from 0 "
        "to 1, both estimates travel from their Bayes values to the MLE.",
    )
