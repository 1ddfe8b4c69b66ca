"""The paper's data: the patients, and the model's fit to them."""

import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.classical.mle import Fit
from ssrel_edu.core.lifetimes.distributions import Distribution
from ssrel_edu.core.numerics import Array
from ssrel_edu.lessons.gompertz_step_stress import seals
from ssrel_edu.lessons.gompertz_step_stress.formulas import written
from ssrel_edu.lessons.gompertz_step_stress.races import mark_step
from ssrel_edu.papers.gompertz_step_stress import real_data as paper
from ssrel_edu.plots.picture import Picture
from ssrel_edu.widgets import Choice, Panel, Slider, Switch

GROUPS = {"strength": "X, radiotherapy", "stress": "Y, with chemotherapy"}
STEP_DAY = round(paper.TAU * paper.DAYS)
_LAST_DAY = 800  # of the survival curves


def days_lived() -> dict[str, Array]:
    return dict(zip(GROUPS, ss.datasets.head_neck_cancer().values(), strict=True))


def patients(day: float = STEP_DAY, unit: float = paper.DAYS, above: bool = False) -> ss.StepStress:
    x, y = (days / unit for days in days_lived().values())
    return ss.StepStress(seals.FAMILY, x, y, tau=day / unit, above_one=above)


@contextmanager
def expecting_a_low_factor() -> Iterator[None]:
    """Drop the one warning that λ is below 1, which the text discusses and the readouts show."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "The acceleration factor is estimated", ss.SsrelWarning)
        yield


def fit_patients(day: float = STEP_DAY, unit: float = paper.DAYS, above: bool = False) -> Fit:
    with expecting_a_low_factor():
        return ss.mle(patients(day, unit, above))


def in_days(fit: Fit, day: float, unit: float = paper.DAYS) -> dict[str, Distribution]:
    """The fitted laws with time in days, so that the axes hold still when the unit changes."""
    family, two = ss.Gompertz(shape=1 / unit), ss.Complete(2)
    theta, alpha, factor = map(float, fit.parameters.values())
    model = ss.StepStress(family, two, two, tau=day)
    return model.distributions(seals.parameters(theta / unit, alpha / unit, factor))


def share_alive(ax: Axes, lives: Array, role: str) -> None:
    alive = np.linspace(1, 0, lives.size + 1)
    ax.step(np.r_[0, np.sort(lives)], alive, where="post", color=plots.colour(role), lw=0.9)


def _survival_axes(ax: Axes) -> None:
    ax.set(title="Share alive: data (steps) and model", xlabel="days")
    ax.set(xlim=(0, _LAST_DAY), ylim=(0, 1.02))
    for role, lives in days_lived().items():
        share_alive(ax, lives, role)


def patients_panel() -> Panel:
    """The opening answer: R for the patients, with the step on any day."""

    def setup(axes: Sequence[Axes]) -> None:
        _survival_axes(axes[0])
        axes[1].set(title="The model's hazard, per 1,000 days", xlabel="days")
        axes[1].set(xlim=(0, _LAST_DAY), ylim=(0, 7))

    def draw(axes: Sequence[Axes], day: int) -> dict[str, object]:
        fit = fit_patients(day)
        days = np.r_[np.linspace(0.01, day - 0.01, 30), np.linspace(day + 0.01, _LAST_DAY, 60)]
        for role, law in in_days(fit, day).items():
            axes[0].plot(days, law.sf(days), color=plots.colour(role), label=GROUPS[role])
            axes[1].plot(days, 1000 * law.hazard(days), color=plots.colour(role))
        for ax in axes:
            mark_step(ax, day)
        return {
            "Chance that X outlives Y (95% interval)": written(fit.value, fit.interval(), 2),
            "The step multiplies the hazard of X by": f"{fit.parameters['acceleration']:.2f}",
        }

    return Panel(
        draw,
        {"day": Slider("Step at day", 20, 500, STEP_DAY, step=10)},
        setup=setup,
        axes=2,
        height=2.3,
        title="Who outlives whom?",
        alt="The two groups' survival curves lie close together. The fitted hazard of the "
        "radiotherapy group jumps at the step, where its survival curve bends.",
    )


def patients_picture() -> Picture:
    """Both groups' survival times, and the fit with the paper's step."""
    laws, days = in_days(fit_patients(), STEP_DAY), np.linspace(0, 1800, 181)

    def draw(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Survival times", xlabel="days", ylabel="patients", xlim=(0, 1800))
        _survival_axes(axes[1])
        mark_step(axes[1], STEP_DAY)
        for role, lives in days_lived().items():
            shade = plots.colour(role)
            axes[0].hist(lives, list(days[::10]), histtype="step", color=shade, lw=1.5)
            axes[1].plot(days, laws[role].sf(days), color=shade, label=GROUPS[role])

    alt = "Survival times of two groups of patients. Both have long right tails and lie close."
    return plots.show(draw, alt=alt, axes=2, height=2.5)


def fit_panel() -> Panel:
    """The fitted model against each group, as in the paper's Figures 6 and 7."""

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Distribution function", xlabel="days", xlim=(0, 1850))
        axes[1].set(title="P-P plot")
        axes[2].set(title="Q-Q plot", xlabel="observed days", ylabel="fitted days")
        axes[2].set(xlim=(0, 1850), ylim=(0, 1850))

    def draw(
        axes: Sequence[Axes], role: str, day: int, unit: int, above: bool
    ) -> dict[str, object]:
        fit = fit_patients(day, unit, above)
        law = in_days(fit, day, unit)[role]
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
            "day": Slider("Step at day", 20, 1000, STEP_DAY, step=10),
            "role": Choice("Group", {name: role for role, name in GROUPS.items()}),
            "unit": Choice("Days in one unit", {f"{u:,}": u for u in (20000, 2000, 1000, 365)}),
            "above": Switch("Insist on λ ≥ 1"),
        },
        setup=setup,
        axes=3,
        height=2.6,
        reword={
            "highest on the boundary": "The data want λ below 1, so it is pinned at 1: no step."
        },
        title="Does the model fit the patients?",
        alt="Fitted against empirical distribution function, with P-P and Q-Q plots. The model "
        "follows the bulk of the data loosely, and puts the longest lives too early.",
    )
