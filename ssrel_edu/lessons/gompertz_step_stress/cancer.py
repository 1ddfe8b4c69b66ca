"""The paper's data: the fit, and the two ways in which its analysis can go wrong."""

import warnings
from functools import cache
from typing import Any

import numpy as np

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.lessons.gompertz_step_stress import bayes, likelihood, rig
from ssrel_edu.lessons.gompertz_step_stress.model import mark_step
from ssrel_edu.lessons.shared import R_GRID
from ssrel_edu.papers import load
from ssrel_edu.papers.gompertz_step_stress import real_data as paper
from ssrel_edu.widgets import Action, Choice, Html, LogSlider, Panel, Slider, Switch, table

_GROUPS = {"strength": "X, radiotherapy", "stress": "Y, with chemotherapy"}
_STEP_DAY = round(paper.TAU * paper.DAYS)
_SIZES = (20, 50, 150, 500, 2000)
_EARLY_DAY = round(paper.EARLY_TAU * paper.DAYS)


def _model(day: float = _STEP_DAY, unit: float = paper.DAYS, above: bool = False) -> ss.StepStress:
    x, y = (days / unit for days in ss.datasets.head_neck_cancer().values())
    return ss.StepStress(rig.FAMILY, x, y, tau=day / unit, above_one=above)


def _in_days(fit: Any, unit: float) -> dict[str, Any]:
    """The fitted laws with time in days, so that the axes hold still when the unit changes."""
    family, two = ss.Gompertz(shape=1 / unit), ss.Complete(2)
    theta, alpha, factor = fit.parameters.values()
    model = ss.StepStress(family, two, two, tau=fit.model.tau * unit)
    return model.distributions(rig.parameters(theta / unit, alpha / unit, factor))


def _expecting_a_low_factor() -> Any:
    """Silence the warning that λ is below 1, which the text discusses and the readouts show."""
    return warnings.catch_warnings(action="ignore", category=ss.SsrelWarning)


def patients_picture() -> Any:
    """Both groups' survival times, as in the paper's Figures 4 to 7."""
    with _expecting_a_low_factor():
        fit = ss.mle(_model())
    days = np.linspace(0, 1800, 181)

    def draw(axes: Any) -> None:
        axes[0].set(title="Survival times", xlabel="days", ylabel="patients", xlim=(0, 1800))
        axes[1].set(title="Share alive: data (steps) and model", xlabel="days")
        axes[1].set(xlim=(0, 800), ylim=(0, 1.02))
        mark_step(axes[1], _STEP_DAY)
        for role, name in _GROUPS.items():
            lives, shade = fit.model.samples[role].times * paper.DAYS, plots.colour(role)
            axes[0].hist(lives, days[::10], histtype="step", color=shade, lw=1.5)
            alive = np.linspace(1, 0, lives.size + 1)
            axes[1].step(np.r_[0, np.sort(lives)], alive, where="post", color=shade, lw=0.9)
            axes[1].plot(days, fit.distributions[role].sf(days / paper.DAYS), c=shade, label=name)

    alt = "Survival times of two groups of patients. Both have long right tails and lie close."
    return plots.show(draw, alt=alt, axes=2, height=2.5)


def fit_panel() -> Panel:
    def setup(axes: Any) -> None:
        axes[0].set(title="Distribution function", xlabel="days", xlim=(0, 1850))
        axes[1].set(title="P-P plot")
        axes[2].set(title="Q-Q plot", xlabel="observed days", ylabel="fitted days")
        axes[2].set(xlim=(0, 1850), ylim=(0, 1850))

    def draw(axes: Any, role: str, day: int, unit: int, above: bool) -> dict[str, Any]:
        with _expecting_a_low_factor():
            fit = ss.mle(_model(day, unit, above))
        law = _in_days(fit, unit)[role]
        lives = fit.model.samples[role].times * unit
        for ax, drawing in zip(axes, (plots.fitted_cdf, plots.pp, plots.qq), strict=True):
            drawing(ax, lives, {f"{role}, fitted": law})
        return {
            "Estimate of R": fit.value,
            "95% interval": fit.interval(),
            "Estimate of λ": f"{fit.parameters['acceleration']:.3g}",
        }

    return Panel(
        draw,
        {
            "day": Slider("Step at day", 20, 1000, _STEP_DAY, step=10),
            "role": Choice("Group", {name: role for role, name in _GROUPS.items()}),
            "unit": Choice("Days in one unit", {f"{u:,}": u for u in (20000, 2000, 1000, 365)}),
            "above": Switch("Insist on λ ≥ 1"),
        },
        setup=setup,
        axes=3,
        height=2.6,
        title="Does the model fit the patients?",
        alt="Fitted against empirical distribution function, with P-P and Q-Q plots. The model "
        "follows the bulk of the data loosely, and puts the longest lives too early.",
    )


def ridge_panel() -> Panel:
    printed = float(paper.PRINTED_THETA), float(paper.PRINTED_LAMBDA)
    notch = (_STEP_DAY / _EARLY_DAY) ** (1 / 40)  # so that the slider can rest on both days
    days = LogSlider(
        "Step at day", _EARLY_DAY / notch**10, _STEP_DAY * notch**12, _STEP_DAY, np.log10(notch)
    )

    def setup(ax: Any) -> None:
        likelihood.map_axes(ax, "Likelihood for the radiotherapy group", (0.03, 1000), (0.1, 3000))
        ax.plot(*printed, "D", color=plots.colour("printed"), zorder=3, label="printed in Table 1")

    def draw(ax: Any, day: float) -> list[Any]:
        model = _model(day)
        totals = rig.Totals.of(model.samples["strength"], model.tau)
        likelihood.plausible_region(ax, totals)
        at_printed = model.distributions(rig.parameters(printed[0], 1, printed[1]))["strength"]
        height = np.log(at_printed.pdf(model.samples["strength"].times)).sum()
        counts = {
            "Deaths before the step": totals.early,
            "Log-likelihood at the printed pair": f"{height:.3f}",
        }
        with _expecting_a_low_factor():
            return [counts, likelihood.estimate_or_refusal(ax, model)]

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
def _beliefs() -> tuple[Any, dict[str, Any], list[Any]]:
    """The patients' exact posterior, the paper's three methods, and ever larger tests of seals."""
    model = _model()
    with _expecting_a_low_factor():
        methods = {
            "Lindley": ss.lindley(model, paper.PRIOR),
            "MCMC": ss.mcmc(model, paper.PRIOR, chains=100, draws=50, warmup=20, rng=rig.SEED),
            "E-Bayes": ss.e_bayes(model, paper.HYPERPRIORS["S1"], points=4096),
        }
        growing = [ss.posterior(rig.simulate(rig.SEED, n), points=256) for n in _SIZES]
        return ss.posterior(model, paper.PRIOR, points=bayes.POINTS), methods, growing


@cache
def _printed_precautionary() -> list[Any]:
    numbers = load("gompertz-step-stress").numbers
    by_estimator = {number.estimator: number.value for number in numbers if number.table == "text"}
    names = "lindley vague", "mcmc vague", "ebayes_mcmc S1"
    return [by_estimator[f"{name} precautionary"] for name in names]


def root_panel() -> Panel:
    true = rig.reliability(rig.THETA, rig.ALPHA, rig.FACTOR, rig.TAU)

    def setup(axes: Any) -> None:
        axes[0].set(title="The patients", xlabel="R", xlim=(0.3, 0.75))
        style = {"color": plots.colour("printed"), "mfc": "none", "ms": 11, "mew": 1.4}
        axes[0].plot(_printed_precautionary(), [2, 1, 0], "D", label="printed", **style)
        axes[1].set(title="Ever larger tests of seals", xlabel="seals and jobs, each")
        axes[1].set(xscale="log", xlim=(15, 2600), ylim=(0.5, 0.95), ylabel="estimate of R")
        axes[1].minorticks_off()
        plots.mark_truth(axes[1], true, vertical=False)

    def draw(axes: Any, slip: bool) -> Html:
        def both(belief: Any) -> tuple[float, float]:
            return belief.estimate(ss.Precautionary()), np.sqrt(belief.value)

        (exact, beliefs, growing), printed = _beliefs(), _printed_precautionary()
        results = {name: both(belief) for name, belief in beliefs.items()}
        chosen = {name: pair[slip] for name, pair in results.items()}
        plots.estimates(axes[0], chosen, (R_GRID, exact.density(R_GRID)))
        right, wrong = np.transpose([both(belief) for belief in growing])
        axes[1].plot(_SIZES, right, "o-", color=plots.colour("exact posterior"), label="√E[R²]")
        if slip:
            axes[1].plot(_SIZES, wrong, "s-", color=plots.colour("printed"), label="√E[R]")
        body = [(name, *results[name], p) for name, p in zip(results, printed, strict=True)]
        return table(["Method", "√E[R²]", "√E[R]", "Printed"], body)

    return Panel(
        draw,
        {"slip": Switch("Use √E[R] in place of √E[R²]")},
        setup=setup,
        axes=2,
        height=2.6,
        title="Forget to square",
        alt="Precautionary estimates for the patients lie near 0.48 and the printed ones near "
        "0.69, where the root of the mean lands. More data do not bring that root to the truth.",
    )
