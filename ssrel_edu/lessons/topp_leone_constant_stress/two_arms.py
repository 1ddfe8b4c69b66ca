"""The test itself, and the likelihood that it gives."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.lessons.topp_leone_constant_stress.example import (
    BETA,
    FAILURES,
    LAMBDA,
    SEED,
    UNITS,
    observed,
)
from ssrel_edu.widgets import Html, Panel, Slider, table

_LARGEST_ARM = 80
# With two parameters, the region within -log(1 - p) of the peak has confidence about p.
_REGIONS = {"95%": -np.log(0.05), "50%": -np.log(0.5)}


def arms_panel() -> Panel:
    """One line for each unit of the lesson's simulated test."""

    def setup(axes: Sequence[Axes]) -> None:
        for ax, title in zip(axes, ("Use arm", "Accelerated arm"), strict=True):
            ax.set(title=title, xlabel="time", ylabel="units")

    def draw(axes: Sequence[Axes], tau: float, r: int, beta: float, seed: int) -> dict[str, str]:
        arms = observed(seed, r, tau, beta).samples
        # Both arms share one scale, which changes only when the test outgrows it.
        longest = max(arm.times.max() for arm in arms.values())
        end = 3 * 4 ** max(0, np.ceil(np.log(longest / 3) / np.log(4)))
        for ax, (role, sample) in zip(axes, arms.items(), strict=True):
            ax.set_xlim(0, 1.03 * end)
            plots.life_test(ax, sample, role)
            ax.set_ylim(0, _LARGEST_ARM + 1)
        return {
            f"{role.title()} arm": f"{r} of {r + arm.n_censored} failed by {arm.times.max():.2f}"
            for role, arm in arms.items()
        }

    return Panel(
        draw,
        {
            "tau": Slider("Accelerated share τ", 0.2, 0.8, 0.5, step=0.05),
            "r": Slider("Failures r", 2, 20, FAILURES),
            "beta": Slider("Factor β", 1, 4, BETA, step=0.1),
        },
        setup=setup,
        axes=2,
        height=2.7,
        seed=SEED,
        title="One hundred units, two arms",
        alt="One line for each unit in each arm. The first r end in a failure, and the rest are "
        "still running when their arm stops.",
    )


def likelihood_panel() -> Panel:
    """Confidence regions for β and λ, as the test runs longer."""
    lams, betas = np.geomspace(0.1, 2.5, 70), np.geomspace(0.2, 10, 70)

    def setup(ax: Axes) -> None:
        ax.set(xscale="log", yscale="log", xlim=betas[[0, -1]], ylim=lams[[0, -1]])
        ax.set(xlabel="factor β", ylabel="shape λ")
        ax.set_xticks([0.25, 0.5, 1, 2, 4, 8], ["0.25", "0.5", "1", "2", "4", "8"])
        ax.set_yticks([0.125, 0.25, 0.5, 1, 2], ["0.125", "0.25", "0.5", "1", "2"])
        ax.minorticks_off()
        ax.axvspan(betas[0], 1, color=plots.colour("censored"), alpha=0.1, lw=0)
        ax.text(0.21, 0.11, "β < 1: stress would lengthen life")
        ax.plot([BETA], [LAMBDA], "D", color=plots.colour("truth"), ms=6, zorder=5, label="truth")

    def draw(ax: Axes, r: int, seed: int) -> Html:
        model, shade = observed(seed, r), plots.colour("MLE")
        fit = ss.mle(model)
        heights = model.log_likelihood({"use": lams[:, None], "acceleration": betas})
        levels = [*(-drop for drop in _REGIONS.values()), 1]
        shades = [(shade, 0.18), (shade, 0.4)]
        ax.contourf(betas, lams, heights - fit.log_likelihood, levels=levels, colors=shades)
        for name, colour in zip(_REGIONS, shades, strict=True):
            ax.fill([], [], color=colour, lw=0, label=f"{name} region")
        lam, beta = fit.parameters.values()
        ax.plot([beta], [lam], "o", color=shade, ms=7, label="MLE")
        return table(
            ["", "Truth", "MLE", "95% interval"],
            [
                ["λ", f"{LAMBDA:g}", lam, fit.interval(target="use")],
                ["β", f"{BETA:g}", beta, fit.interval(target="acceleration")],
            ],
        )

    return Panel(
        draw,
        {"r": Slider("Failures r", 2, UNITS // 2, FAILURES)},
        setup=setup,
        seed=SEED,
        title="Where the likelihood is high",
        alt="Confidence regions in the plane of β and λ. They form a tilted oval, in which a "
        "larger β goes with a smaller λ, and they shrink as r grows.",
    )
