"""Two of the paper's printed results, each traced to a way in which an analysis can go wrong."""

from collections.abc import Sequence
from functools import cache

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.bayes.posterior import Posterior
from ssrel_edu.core.bayes.results import BayesResult
from ssrel_edu.lessons.gompertz_step_stress import likelihood, seals
from ssrel_edu.lessons.gompertz_step_stress.cancer import (
    STEP_DAY,
    days_lived,
    expecting_a_low_factor,
    patients,
)
from ssrel_edu.lessons.gompertz_step_stress.formulas import Totals
from ssrel_edu.lessons.gompertz_step_stress.loss import PRECAUTIONARY
from ssrel_edu.lessons.shared import R_GRID, Style
from ssrel_edu.papers import load
from ssrel_edu.papers.gompertz_step_stress import real_data as paper
from ssrel_edu.widgets import Action, Html, LogSlider, Panel, Switch, note, table

_SIZES = (20, 50, 150, 500, 2000)
_EARLY_DAY = round(paper.EARLY_TAU * paper.DAYS)


def ridge_panel() -> Panel:
    """Where the θ and λ of the paper's Table 1 lie, as the step moves."""
    printed = float(paper.PRINTED_THETA), float(paper.PRINTED_LAMBDA)
    notch = (STEP_DAY / _EARLY_DAY) ** (1 / 40)  # so that the slider can rest on both days
    days = LogSlider(
        "Step at day", _EARLY_DAY / notch**10, STEP_DAY * notch**12, STEP_DAY, np.log10(notch)
    )

    def setup(ax: Axes) -> None:
        likelihood.map_axes(ax, "Likelihood for the radiotherapy group", (0.03, 1000), (0.1, 3000))
        ax.plot(*printed, "D", color=plots.colour("printed"), zorder=3, label="printed in Table 1")

    def draw(ax: Axes, day: float) -> list[object]:
        model = patients(day)
        totals = Totals.of(model.samples["strength"], model.tau)
        likelihood.plausible_region(ax, totals)
        at_printed = model.distributions(seals.parameters(printed[0], 1, printed[1]))["strength"]
        height = np.log(at_printed.pdf(model.samples["strength"].times)).sum()
        counts = {
            "Deaths before the step": int(totals.early),
            "Log-likelihood at the printed pair": f"{height:.3f}",
        }
        if not totals.early:
            first = days_lived()["strength"].min()
            none = f"No estimate: the step is at day {day:.3g}, and the first death at day {first}."
            return [counts, note(none)]
        with expecting_a_low_factor():
            return [counts, likelihood.mark_mle(ax, model)]

    return Panel(
        draw,
        {"day": days},
        actions=[Action(f"Day {_EARLY_DAY}", lambda: {"day": _EARLY_DAY})],
        setup=setup,
        title="Step before anyone has died",
        alt="The plausible θ and λ. With the step at day 200 they form a small oval. With the "
        "step before the first death they form an endless ridge, through the printed estimate.",
    )


@cache
def _analyses() -> tuple[Posterior, dict[str, BayesResult], list[Posterior]]:
    """The patients' exact posterior, the paper's three methods, and ever larger tests of seals."""
    model = patients()
    with expecting_a_low_factor():
        methods: dict[str, BayesResult] = {
            "Lindley": ss.lindley(model, paper.PRIOR),
            "MCMC": ss.mcmc(model, paper.PRIOR, chains=50, draws=100, warmup=20, rng=seals.SEED),
            "E-Bayes": ss.e_bayes(model, paper.HYPERPRIORS["S1"], points=4096),
        }
        growing = [ss.posterior(seals.simulate(seals.SEED, n), points=256) for n in _SIZES]
        return ss.posterior(model, paper.PRIOR, points=2**14), methods, growing


@cache
def _printed_precautionary() -> list[float]:
    numbers = load("gompertz-step-stress").numbers
    by_estimator = {number.estimator: number.value for number in numbers if number.table == "text"}
    names = "lindley vague", "mcmc vague", "ebayes_mcmc S1"
    return [by_estimator[f"{name} precautionary"] for name in names]


def root_panel() -> Panel:
    """The precautionary estimate with and without its square, against the printed ones."""
    true = float(seals.plan().reliability(seals.parameters()))

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="The patients", xlabel="R", xlim=(0.3, 0.75))
        style: Style = {"color": plots.colour("printed"), "mfc": "none", "ms": 11, "mew": 1.4}
        axes[0].plot(_printed_precautionary(), [2, 1, 0], "D", label="printed", **style)
        axes[1].set(title="Ever larger tests of seals", xlabel="seals and jobs, each")
        axes[1].set(xscale="log", xlim=(15, 2600), ylim=(0.5, 0.95), ylabel="estimate of R")
        axes[1].minorticks_off()
        plots.mark_truth(axes[1], true, vertical=False)

    def draw(axes: Sequence[Axes], slip: bool) -> Html:
        def both(result: BayesResult) -> tuple[float, float]:
            return result.estimate(ss.Precautionary()), np.sqrt(result.value)

        (exact, methods, growing), printed = _analyses(), _printed_precautionary()
        results = {name: both(result) for name, result in methods.items()}
        chosen = {name: pair[slip] for name, pair in results.items()}
        plots.estimates(axes[0], chosen, (R_GRID, exact.density(R_GRID)))
        right, wrong = np.transpose([both(result) for result in growing])
        axes[1].plot(_SIZES, right, "o-", color=PRECAUTIONARY, label="√E[R²]")
        if slip:
            axes[1].plot(_SIZES, wrong, "s-", color=plots.colour("printed"), label="√E[R]")
        body = [(name, *results[name], p) for name, p in zip(results, printed, strict=True)]
        return table(["Method", "√E[R²]", "√E[R]", "Printed"], body)

    return Panel(
        draw,
        {"slip": Switch("Use √E[R] in place of √E[R²]")},
        setup=setup,
        axes=2,
        height=2.1,
        title="Forget to square",
        alt="Precautionary estimates for the patients lie near 0.48 and the printed ones near "
        "0.69, where the root of the mean lands. More data do not bring that root to the truth.",
    )
