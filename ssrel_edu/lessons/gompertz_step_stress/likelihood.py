"""The picture of the test, and the likelihood that is read off it."""

from typing import Any

import numpy as np

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.lessons.gompertz_step_stress import rig
from ssrel_edu.lessons.gompertz_step_stress.model import mark_step
from ssrel_edu.plots.curves import segments
from ssrel_edu.widgets import Panel, Slider, note

# Half a chi-squared with two degrees of freedom exceeds these with chances 50% and 5%.
_SHORTFALLS = (np.log(2), np.log(20))
THETAS, FACTORS = (0.06, 3.5), (0.3, 35.0)


def map_axes(ax: Any, title: str, thetas: Any = THETAS, factors: Any = FACTORS) -> None:
    ax.set(title=title, xlabel="θ", ylabel="λ", xscale="log", yscale="log")
    ax.set(xlim=thetas, ylim=factors)
    ax.minorticks_off()


def plausible_region(ax: Any, totals: rig.Totals, role: str = "MLE") -> None:
    """Shade the (θ, λ) inside the 50% and 95% likelihood-ratio contours."""
    thetas, factors = (np.geomspace(a, b, 140) for a, b in (ax.get_xlim(), ax.get_ylim()))
    shortfall = totals.shortfall(thetas, factors[:, None])
    shade = plots.colour(role)
    ax.contourf(thetas, factors, shortfall, [-1, *_SHORTFALLS], colors=[f"{shade}70", f"{shade}30"])
    ax.fill([], [], color=shade, alpha=0.3, lw=0, label="50% and 95% regions")


def mark_true_pair(ax: Any, factor: float) -> None:
    ax.plot(rig.THETA, factor, "+", color=plots.colour("truth"), ms=11, mew=2, label="truth")


def estimate_or_refusal(ax: Any, model: ss.StepStress) -> Any:
    """Mark the MLE and report it. Where there is none, the picture stays up to show why."""
    try:
        fit = ss.mle(model)
    except ss.DataError as refusal:
        return note(f"No estimate. {refusal}")
    theta, factor = fit.parameters["strength"], fit.parameters["acceleration"]
    ax.plot(theta, factor, "o", color=plots.colour("MLE"), ms=7, mec="white", label="MLE")
    low, high = fit.interval(target="acceleration")
    return {
        "Estimate of θ": f"{theta:.3g}",
        "Of λ (95% interval)": f"{factor:.3g} ({low:.3g} to {high:.3g})",
        "Of R (95% interval)": "{:.3f} ({:.3f} to {:.3f})".format(fit.value, *fit.interval()),
    }


def wear_picture() -> Any:
    """A small test on the wear clock, where its lines add up to A and B."""
    sample = rig.simulate(rig.SEED, n=8).samples["strength"]
    totals = rig.Totals.of(sample, rig.TAU)
    wear, step = np.expm1(np.sort(sample.times)), np.expm1(rig.TAU)
    seals, late = np.arange(1, wear.size + 1), wear > step

    def draw(ax: Any) -> None:
        early_label = f"wear before the step, in all A = {totals.early_wear:.2f}"
        late_label = f"wear after it, in all B = {totals.late_wear:.2f}"
        pale, dark = "#A6CEE4", plots.colour("strength")
        segments(ax, 0, np.minimum(wear, step), seals, color=pale, lw=5, label=early_label)
        segments(ax, step, wear[late], seals[late], color=dark, lw=5, label=late_label)
        ax.plot(wear, seals, "x", color=plots.colour("truth"), ms=8, mew=1.8, label="failure")
        ax.axvline(step, color=plots.colour("censored"), lw=1)
        ax.text(step, 0.6, "  the step, u(τ)")
        ax.set(title="Eight seals on the wear clock", xlabel="wear u(t)", ylabel="seal")
        ax.set(xlim=(0, 1.05 * wear[-1]), ylim=(0.3, wear.size + 0.7), yticks=seals)

    alt = "One line for each of eight seals, ending in a cross. The step cuts the long ones."
    return plots.show(draw, alt=alt, height=2.4)


def rig_panel() -> Panel:
    def setup(axes: Any) -> None:
        axes[0].set(title="One line for each seal", xlabel=rig.HOURS, xlim=(0, 2.5))
        map_axes(axes[1], "Likelihood")

    def draw(axes: Any, tau: float, factor: float, failures: int, seed: int) -> list[Any]:
        seals, jobs = rig.simulate(seed, tau=tau, factor=factor).samples.values()
        seen = ss.TypeII(rig.UNITS, failures).apply(seals.times)
        totals = rig.Totals.of(seen, tau)
        mark_step(axes[0], tau)
        plots.life_test(axes[0], seen)
        plausible_region(axes[1], totals)
        mark_true_pair(axes[1], factor)
        model = ss.StepStress(rig.FAMILY, seen, jobs, tau=tau)
        return [totals.readout(), estimate_or_refusal(axes[1], model)]

    return Panel(
        draw,
        {
            "tau": Slider("Step time τ", 0.05, 2, rig.TAU, step=0.05),
            "factor": Slider("True λ", 1, 8, rig.FACTOR, step=0.1),
            "failures": Slider("Stop at failure", 5, rig.UNITS, rig.UNITS),
        },
        setup=setup,
        axes=2,
        seed=rig.SEED,
        title="Forty seals on the rig",
        alt="The lives of 40 seals, which end faster after the step, and the region of plausible "
        "θ and λ: a tilted oval that stretches when few seals fail on one side of the step.",
    )
