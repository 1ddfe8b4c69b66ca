"""The picture of the test, and the likelihood that is read off it."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.lessons.gompertz_step_stress import seals
from ssrel_edu.lessons.gompertz_step_stress.formulas import Totals, written
from ssrel_edu.plots.curves import segments
from ssrel_edu.plots.picture import Picture
from ssrel_edu.widgets import Panel, Slider, note

# Half a chi-squared with two degrees of freedom exceeds these with chances 50% and 5%.
_SHORTFALLS = (np.log(2), np.log(20))
_PALE = "#A6CEE4"
Limits = tuple[float, float]


def map_axes(
    ax: Axes, title: str, thetas: Limits = (0.06, 3.5), factors: Limits = (0.3, 35.0)
) -> None:
    ax.set(title=title, xlabel="θ", ylabel="λ", xscale="log", yscale="log")
    ax.set(xlim=thetas, ylim=factors)
    ax.minorticks_off()


def plausible_region(ax: Axes, totals: Totals, role: str = "MLE") -> None:
    """Shade the (θ, λ) inside the 50% and 95% likelihood-ratio contours."""
    thetas, factors = (np.geomspace(a, b, 140) for a, b in (ax.get_xlim(), ax.get_ylim()))
    shortfall = totals.shortfall(thetas, factors[:, None])
    shade = plots.colour(role)
    ax.contourf(thetas, factors, shortfall, [-1, *_SHORTFALLS], colors=[f"{shade}70", f"{shade}30"])
    ax.fill([], [], color=shade, alpha=0.3, lw=0, label="50% and 95% regions")


def mark_true_pair(ax: Axes, factor: float = seals.FACTOR) -> None:
    ax.plot(seals.THETA, factor, "+", color=plots.colour("truth"), ms=11, mew=2, label="truth")


def mark_mle(ax: Axes, model: ss.StepStress) -> dict[str, object]:
    """Mark the MLE on the map, and report it."""
    fit = ss.mle(model)
    theta, factor = fit.parameters["strength"], fit.parameters["acceleration"]
    ax.plot(theta, factor, "o", color=plots.colour("MLE"), ms=7, mec="white", label="MLE")
    low, high = fit.interval(target="acceleration")
    return {
        "Estimate of θ": f"{theta:.3g}",
        "Of λ (95% interval)": f"{factor:.3g} ({low:.3g} to {high:.3g})",
        "Of R (95% interval)": written(fit.value, fit.interval()),
    }


def _wear_lines(ax: Axes, sample: ss.Sample, tau: float, width: float) -> None:
    """One line for each seal on the wear clock, so that the lengths add up to A and B."""
    order, repeats = np.argsort(sample.times), sample.leaving.astype(int)
    wear = np.repeat(np.expm1(sample.times[order]), repeats[order])
    rows, step, failures = np.arange(1, wear.size + 1), np.expm1(tau), sample.n_failures
    dark, late = plots.colour("strength"), wear > step
    segments(ax, 0, np.minimum(wear, step), rows, color=_PALE, lw=width, label="wear before τ")
    segments(ax, step, wear[late], rows[late], color=dark, lw=width, label="wear after τ")
    black, size = plots.colour("truth"), 2 + 1.1 * width
    ax.plot(wear[:failures], rows[:failures], "x", color=black, ms=size, mew=1, label="failure")
    if failures < wear.size:
        grey = plots.colour("censored")
        ax.plot(wear[failures:], rows[failures:], ">", color=grey, ms=size, label="still running")


def wear_picture() -> Picture:
    """A test small enough to count."""
    sample = seals.simulate(seals.SEED, n=8).samples["strength"]
    totals = Totals.of(sample, seals.TAU)
    title = f"Eight seals: A = {totals.early_wear:.2f} and B = {totals.late_wear:.2f}"

    def draw(ax: Axes) -> None:
        _wear_lines(ax, sample, seals.TAU, 5)
        ax.set(title=title, xlabel="wear u(t)", ylabel="seal", xlim=(0, None), yticks=range(1, 9))

    alt = "One line for each of eight seals, ending in a cross. The step cuts the long ones."
    return plots.show(draw, alt=alt, height=2.1)


def likelihood_panel() -> Panel:
    """Forty seals on the wear clock, and the θ and λ that they leave plausible."""

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="One line for each seal", xlabel="wear u(t)", ylim=(0, 41.5), yticks=[])
        map_axes(axes[1], "Likelihood")

    def draw(
        axes: Sequence[Axes], tau: float, factor: float, failures: int, seed: int
    ) -> list[object]:
        lives, jobs = seals.simulate(seed, tau=tau, factor=factor).samples.values()
        seen = ss.TypeII(seals.UNITS, failures).apply(lives.times)
        totals = Totals.of(seen, tau)
        _wear_lines(axes[0], seen, tau, 2)
        axes[0].set_xlim(0, 4 * np.ceil(np.expm1(lives.times.max()) / 4))
        plausible_region(axes[1], totals)
        mark_true_pair(axes[1], factor)
        if not (totals.early and totals.late):
            side = "after" if totals.early else "before"
            return [totals.readout(), note(f"No estimate of λ: no seal failed {side} the step.")]
        model = ss.StepStress(seals.FAMILY, seen, jobs, tau=tau)
        return [{**totals.readout(), **mark_mle(axes[1], model)}]

    return Panel(
        draw,
        {
            "tau": Slider("Step time τ", 0.05, 2, seals.TAU, step=0.05),
            "factor": Slider("True λ", 1, 8, seals.FACTOR, step=0.1),
            "failures": Slider("Stop at failure", 5, seals.UNITS, seals.UNITS),
        },
        setup=setup,
        axes=2,
        height=2.3,
        seed=seals.SEED,
        title="Forty seals on test",
        alt="The wear of 40 seals, pale before the step and dark after it, and the plausible θ and "
        "λ: a tilted oval that stretches when few seals fail on one side of the step.",
    )
