"""The tampered hazard, and what it does to R."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from numpy.random import Generator

from ssrel_edu import plots
from ssrel_edu.lessons.gompertz_step_stress import seals
from ssrel_edu.lessons.gompertz_step_stress.formulas import reliability
from ssrel_edu.lessons.shared import Style
from ssrel_edu.plots.picture import Picture
from ssrel_edu.widgets import Html, Panel, Slider, table

_PAIRS = 20000
_DOTS = 500
_TOP = 2.5


def mark_step(ax: Axes, tau: float) -> None:
    """Tint the time after the step."""
    grey = plots.colour("censored")
    ax.axvspan(tau, ax.get_xlim()[1], color=grey, alpha=0.14, lw=0, label="after the step")


def _factor(value: float = seals.FACTOR) -> Slider:
    return Slider("Acceleration λ", 1, 8, value, step=0.1)


def _tau(value: float = seals.TAU) -> Slider:
    return Slider("Step time τ", 0.05, 1.5, value, step=0.05)


def hazard_panel(factor: float = seals.FACTOR) -> Panel:
    """Hazard, survival and density, opening on this acceleration."""
    curves = {"hazard": ("Hazard", 10), "sf": ("Survival", 1.02), "pdf": ("Density", 5)}

    def setup(axes: Sequence[Axes]) -> None:
        for ax, (title, top) in zip(axes, curves.values(), strict=True):
            ax.set(title=title, xlabel=seals.HOURS, xlim=(0, _TOP), ylim=(0, top))

    def draw(axes: Sequence[Axes], tau: float, factor: float, theta: float) -> dict[str, object]:
        stepped = seals.plan(tau=tau).distributions(seals.parameters(theta, factor=factor))[
            "strength"
        ]
        untouched = seals.FAMILY.at(theta)
        times = np.r_[np.linspace(0, tau, 40), np.linspace(tau + 1e-9, _TOP, 120)]
        for ax, kind in zip(axes, curves, strict=True):
            mark_step(ax, tau)
            without = getattr(untouched, kind)(times)
            ax.plot(times, without, "--", color=plots.colour("data"), lw=1.2, label="with no step")
            with_step = getattr(stepped, kind)(times)
            ax.plot(times, with_step, color=plots.colour("strength"), label="with the step")
        ends = (1000 * law.quantile(0.99) for law in (stepped, untouched))
        return {
            "Fail before the step": f"{stepped.cdf(tau):.0%}",
            "99% have failed by": "{:,.0f} hours, against {:,.0f} with no step".format(*ends),
        }

    return Panel(
        draw,
        {
            "tau": _tau(),
            "factor": _factor(factor),
            "theta": Slider("Seal's rate θ", 0.2, 2, seals.THETA, step=0.05),
        },
        setup=setup,
        axes=3,
        height=2.1,
        title="Turn up the pressure",
        alt="Hazard, survival and density of a seal's life, with and without the step. At the "
        "step the hazard and the density jump up, and the survival curve bends down.",
    )


def race_panel() -> Panel:
    """The formula for R, against simulated pairs."""

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title=f"The first {_DOTS} pairs", xlim=(0, 2), ylim=(0, 2))
        axes[0].set(xlabel="job Y (1,000 hours)", ylabel="seal X (1,000 hours)")
        axes[0].axline((0, 0), slope=1, color=plots.colour("censored"), lw=1)
        axes[1].set(title="Share of seals that outlast the job", xlabel="pairs so far")
        axes[1].set(xscale="log", xlim=(10, _PAIRS), ylim=(0, 1))
        axes[1].minorticks_off()

    def draw(
        axes: Sequence[Axes], tau: float, factor: float, theta: float, alpha: float, rng: Generator
    ) -> Html:
        laws = seals.plan(tau=tau).distributions(seals.parameters(theta, alpha, factor))
        x, y = (law.sample(_PAIRS, rng) for law in laws.values())
        held, late = y < x, np.minimum(x, y) > tau
        square = [tau, 2, 2, tau], [tau, tau, 2, 2]
        axes[0].fill(*square, color=plots.colour("censored"), alpha=0.2, lw=0, label="second race")
        for won, role, marker, label in (
            (held, "strength", "o", "job ends first"),
            (~held, "stress", "x", "seal fails first"),
        ):
            shown = np.flatnonzero(won[:_DOTS])
            style: Style = {"color": plots.colour(role), "ms": 3, "mew": 0.8 * (marker == "x")}
            axes[0].plot(y[shown], x[shown], marker, alpha=0.7, label=label, **style)
        counts = np.unique(np.geomspace(10, _PAIRS, 150).astype(int))
        formula = float(reliability(theta, alpha, factor, tau))
        shares = np.cumsum(held)[counts - 1] / counts
        axes[1].plot(counts, shares, color=plots.colour("strength"), label="simulated share")
        axes[1].axhline(formula, color=plots.colour("truth"), ls="--", lw=1.2, label="formula")
        chances = [
            ("Reach the second race, q", np.exp(-(theta + alpha) * np.expm1(tau)), late),
            ("Job ends first in race 1", alpha / (theta + alpha), held[~late]),
            ("Job ends first in race 2", alpha / (theta * factor + alpha), held[late]),
            ("R", formula, held),
        ]
        return table(
            ["Chance", "Formula", "Simulated", "Out of"],
            [(name, p, hits.mean() if hits.size else None, hits.size) for name, p, hits in chances],
        )

    return Panel(
        draw,
        {
            "tau": _tau(),
            "factor": _factor(),
            "theta": Slider("Seal's rate θ", 0.2, 2, seals.THETA, step=0.05),
            "alpha": Slider("Job's rate α", 0.5, 4, seals.ALPHA, step=0.05),
        },
        setup=setup,
        axes=2,
        height=2.1,
        title="Run the two races",
        alt="Simulated pairs of job length and seal life, with a square over those that both pass "
        "the step. The running share of seals that outlast their job settles on the formula.",
    )


def reliability_panel() -> Panel:
    """The paper's Figures 2 and 3."""
    theta, alpha = 1.5, 1.2
    taus, factors = np.linspace(0, 1.5, 80), np.linspace(1, 8, 80)
    faint: Style = {"color": plots.colour("censored"), "lw": 0.9}
    small: Style = {"size": 8.5, "va": "center"}

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="R against τ", xlabel="step time τ", ylabel="R", xlim=(-0.28, 1.52))
        axes[0].set_xticks([0, 0.5, 1, 1.5])
        axes[1].set(title="R against λ", xlabel="acceleration λ", xlim=(0.9, 9.4))
        axes[1].set_xticks([1, 2, 4, 6, 8])
        for factor in (1, 2, 4, 8):
            curve = reliability(theta, alpha, factor, taus)
            axes[0].plot(taus, curve, **faint)
            axes[0].text(-0.03, curve[0], f"λ = {factor}", ha="right", **small)
        for tau in (0.1, 0.3, 0.5, 1):
            curve = reliability(theta, alpha, factors, tau)
            axes[1].plot(factors, curve, **faint)
            axes[1].text(8.15, curve[-1], f"τ = {tau}", **small)
        for ax in axes:
            ax.set_ylim(0, 0.5)

    def draw(axes: Sequence[Axes], tau: float, factor: float) -> dict[str, object]:
        value, blue = float(reliability(theta, alpha, factor, tau)), plots.colour("strength")
        axes[0].plot(taus, reliability(theta, alpha, factor, taus), color=blue)
        axes[1].plot(factors, reliability(theta, alpha, factors, tau), color=blue)
        for ax, at in zip(axes, (tau, factor), strict=True):
            ax.plot(at, value, "o", color=blue, ms=8, mec="white", label="your setting")
        return {
            "R": value,
            "With no step": float(reliability(theta, alpha, 1, tau)),
            "Floor as λ grows": float(reliability(theta, alpha, np.inf, tau)),
        }

    return Panel(
        draw,
        {"tau": _tau(0.2), "factor": _factor()},
        setup=setup,
        axes=2,
        title="When to step, and how hard",
        alt="R rises with the step time towards its value with no step. It falls as the "
        "acceleration grows, but levels off above zero.",
    )


def surface_picture() -> Picture:
    """The paper's Figure 1, with its contours."""
    rates = np.linspace(0.1, 4, 41)
    heights = reliability(rates, rates[:, None], 1.2, 0.8)

    def draw(axes: Sequence[Axes]) -> None:
        plots.surface(axes[0], rates, rates, heights)
        axes[0].set(xlabel="θ", ylabel="α", zlabel="R", title="R for λ = 1.2 and τ = 0.8")
        plots.contour(axes[1], rates, rates, heights, levels=[0.1, 0.3, 0.5, 0.7, 0.9])
        axes[1].set(xlabel="seal's rate θ", ylabel="job's rate α", title="The same, from above")

    alt = "R as a surface over the two rates. It rises with the job's rate, falls with the seal's."
    return plots.show(draw, alt=alt, axes=["3d", 1], height=3)
