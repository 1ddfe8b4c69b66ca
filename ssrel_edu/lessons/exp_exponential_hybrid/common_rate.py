"""The assumption of one λ: look at it, and test it."""

from collections.abc import Sequence
from functools import cache

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike
from scipy.special import chdtrc

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.exp_exponential_hybrid import plans
from ssrel_edu.widgets import Choice, Html, LogSlider, Panel, Switch, table

_RATES = np.geomspace(0.001, 0.5, 200)


def fit_panel(model: ss.StressStrength) -> Panel:
    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Distribution function", xlabel="hours")
        axes[1].set(title="P-P plot")
        axes[2].set(title="Q-Q plot")

    def draw(axes: Sequence[Axes], role: str) -> Html:
        sample, common = model.samples[role], ss.mle(model).parameters["rate"]
        alone = ss.goodness_of_fit(plans.FAMILY, sample)
        shared = ss.goodness_of_fit(ss.ExpExponential(common), sample)
        fits = {"its own λ": alone.distribution, "the common λ": shared.distribution}
        for ax, drawing in zip(axes, (plots.fitted_cdf, plots.pp, plots.qq), strict=True):
            drawing(ax, sample, fits)
        found = {"Its own λ": (alone.parameters["rate"], alone), "The common λ": (common, shared)}
        return table(
            ["Fit", "λ (per hour)", "KS distance", "KS p-value"],
            [[name, f"{rate:.4f}", fit.ks, fit.ks_p_value] for name, (rate, fit) in found.items()],
        )

    return Panel(
        draw,
        {"role": Choice("Sample", {plans.label(role): role for role in plans.LETTERS})},
        setup=setup,
        axes=3,
        height=2.6,
        title="One λ, or its own?",
        alt="The empirical distribution function, a P-P plot and a Q-Q plot of one sample, with "
        "two fits. For Y above all, the fit with its own λ is close and the other is not.",
    )


def ratio_test_panel(model: ss.StressStrength) -> Panel:
    @cache
    def version(drop: bool) -> tuple[ss.StressStrength, float, dict[str, float]]:
        """The model, its statistic W, and each sample's highest log-likelihood."""
        lives = {role: np.sort(model.samples[role].times) for role in plans.LETTERS}
        lives["strength"] = lives["strength"][: -1 if drop else None]
        data = plans.model_of(lives)
        own = ss.separate_shapes(data).parameters
        peaks = {role: _profile(data, [own[f"{role}_rate"]])[role][0] for role in lives}
        return data, ss.common_shape_test(data).statistic, peaks

    def costs(drop: bool, rates: ArrayLike) -> dict[str, Array]:
        data, _, peaks = version(drop)
        heights = _profile(data, rates)
        return {role: 2 * (peak - heights[role]) for role, peak in peaks.items()}

    def setup(ax: Axes) -> None:
        ax.set(xscale="log", xlim=_RATES[[0, -1]], ylim=(0, 50))
        ax.set(xlabel="common λ (per hour, log scale)", ylabel="cost")
        critical = -2 * np.log(0.05)  # chi-squared with two degrees of freedom is exponential
        ax.axhline(critical, color=plots.colour("censored"), ls="--", lw=1.2, label="5% limit")

    def draw(ax: Axes, rate: float, drop: bool, reverse: bool) -> list[object]:
        curves = costs(drop, _RATES)
        for role, curve in curves.items():
            ax.plot(_RATES, curve, color=plots.colour(role), lw=1.4, label=plans.label(role))
        yours = {role: float(cost[0]) for role, cost in costs(drop, [rate]).items()}
        total = sum(yours.values())
        ax.plot(_RATES, sum(curves.values()), color=plots.colour("data"), lw=2.4, label="total")
        ax.axvline(rate, color=plots.colour("data"), lw=0.8)
        ax.plot(rate, total, "o", color=plots.colour("data"), ms=8)
        tests = {"All 27 lives": version(False)[1]}
        if drop or reverse:
            tests["As ticked"] = version(drop)[1] * (-1 if reverse else 1)
        return [
            {f"Cost to {plans.LETTERS[role]}": f"{cost:.2f}" for role, cost in yours.items()}
            | {"Total at your λ": f"{total:.2f}"},
            table(["Test", "W", "p-value", "Common λ"], [_row(*test) for test in tests.items()]),
        ]

    return Panel(
        draw,
        {
            "rate": LogSlider("Common λ", 0.002, 0.2, 0.03),
            "drop": Switch("Leave out 48.1"),
            "reverse": Switch("Reverse the sign"),
        },
        setup=setup,
        height=2.1,
        title="The price of one λ",
        alt="Each sample's loss of log-likelihood against λ, and their total. The three curves "
        "touch zero at different places, so the total stays far above the 5% limit.",
    )


def _profile(model: ss.StressStrength, rates: ArrayLike) -> dict[str, Array]:
    """Each sample's log-likelihood at these rates, with its α at its best for each."""
    return {role: part(part.peak) for role, part in model.slices(np.log(rates)).items()}


def _row(name: str, statistic: float) -> list[str]:
    p_value = chdtrc(2, max(statistic, 0))
    verdict = "rejected" if p_value < 0.05 else "not rejected"
    return [name, f"{statistic:.3f}", f"{p_value:.7f}".rstrip("0").rstrip("."), verdict]
