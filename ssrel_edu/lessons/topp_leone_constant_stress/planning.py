"""Before the test: how to split the units, and what error to expect."""

from collections.abc import Iterator, Sequence
from functools import cache, partial

import numpy as np
from matplotlib.axes import Axes
from numpy.random import Generator
from numpy.typing import ArrayLike
from scipy.special import bdtr, betaincinv

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.models.model import Model
from ssrel_edu.core.numerics.arrays import Array, Number
from ssrel_edu.core.studies import Study
from ssrel_edu.lessons.shared import Style
from ssrel_edu.lessons.topp_leone_constant_stress.example import (
    BETA,
    FAILURES,
    FAMILY,
    LAMBDA,
    TRUTH,
    UNITS,
    WEAK,
    distributions,
    plan,
)
from ssrel_edu.widgets import Choice, Panel, Slider, StudyPanel

_TESTS, _CELLS = 400, 200
_ERROR_DASHES = {"λ": "--", "β": "-"}


def log_errors(lam: float, accelerated: ArrayLike, r: int) -> tuple[Array, Array]:
    """Large-sample standard errors of log λ and log β, given the size of the accelerated arm.

    Each failure adds to the information the outer product of the gradient of its log hazard:
    (1, 0) in use, and (1, slope) when accelerated.
    """
    units, chances = np.asarray(accelerated)[..., None], (np.arange(_CELLS) + 0.5) / _CELLS
    # A life at this quantile is seen if fewer than r of the other units fail before it.
    seen = units * bdtr(r - 1, units - 1, chances) / _CELLS
    x = np.asarray(FAMILY.at(lam).quantile(chances))
    slope = 1 / (1 + x) + 1 / (1 + 2 * x)
    cross, of_beta = seen @ slope, seen @ slope**2
    determinant = 2 * r * of_beta - cross**2
    return np.sqrt(of_beta / determinant), np.sqrt(2 * r / determinant)


def median_waits(lam: float, beta: float, accelerated: Array, r: int) -> dict[str, Array]:
    """The median time of each arm's r-th failure: F at that time has a beta distribution."""
    sizes = {"use": UNITS - accelerated, "accelerated": accelerated}
    return {
        role: np.asarray(life.quantile(betaincinv(r, sizes[role] - r + 1, 0.5)))
        for role, life in distributions(lam, beta).items()
    }


def allocation_panel() -> Panel:
    """The errors of the estimates and the wait for each arm, against the split."""
    sizes = np.arange(20, 81)
    errors = cache(partial(log_errors, LAMBDA, sizes))

    def setup(axes: Sequence[Axes]) -> None:
        for ax in axes:
            ax.set(xlabel="accelerated share τ", xlim=(0.18, 0.82))
        axes[0].set(title="Standard error of the log estimate", ylim=(0, 0.8))
        axes[1].set(title="Median wait for the r-th failure", ylim=(0, 6))

    def draw(
        axes: Sequence[Axes], tau: float, r: int, beta: float, rng: Generator
    ) -> dict[str, object]:
        now, grey = round(UNITS * tau), plots.colour("censored")
        tests = plan(UNITS, tau, r).simulate({"use": LAMBDA, "acceleration": beta}, rng, _TESTS)
        simulated = np.nanstd(np.log(list(ss.mle(tests).parameters.values())), axis=1)
        curves = errors(r)
        for (symbol, dashes), curve in zip(_ERROR_DASHES.items(), curves, strict=True):
            axes[0].plot(
                sizes / UNITS,
                curve,
                dashes,
                color=plots.colour("MLE"),
                label=f"error of log {symbol}",
            )
        style: Style = {"color": plots.colour("data"), "mfc": "white", "ms": 6}
        axes[0].plot([tau, tau], simulated, "o", label=f"{_TESTS} simulated tests", **style)
        waits = median_waits(LAMBDA, beta, sizes, r)
        for role, wait in waits.items():
            axes[1].plot(sizes / UNITS, wait, color=plots.colour(role), label=f"{role} arm")
        for ax in axes:
            ax.axvline(tau, color=grey, lw=1, zorder=1)
        longer = np.maximum(*waits.values())
        return {
            "Error of log λ": f"{curves[0][now - sizes[0]]:.2f}",
            "Error of log β": f"{curves[1][now - sizes[0]]:.2f}",
            "Wait for the slower arm": f"{longer[now - sizes[0]]:.2f}",
            "τ with the shortest wait": f"{sizes[longer.argmin()] / UNITS:.2f}",
        }

    return Panel(
        draw,
        {
            "tau": Slider("Accelerated share τ", 0.2, 0.8, 0.5, step=0.01),
            "r": Slider("Failures r", 5, 15, FAILURES),
            "beta": Slider("Factor β", 1, 4, BETA, step=0.1),
        },
        setup=setup,
        axes=2,
        height=2.0,
        title="Precision or speed",
        alt="As the accelerated share grows, the error of β falls and that of λ stays level. The "
        "use arm's wait rises and the accelerated arm's falls; they cross below one half.",
    )


def _analyse(tests: Model, target: str) -> dict[tuple[str, str], Number | ss.Interval]:
    fit, prior = ss.mle(tests), dict.fromkeys(TRUTH, WEAK)
    posterior = ss.posterior(tests, prior, points=256)
    e_bayes = ss.e_bayes(tests, dict.fromkeys(TRUTH, ss.Hyperprior(0.5)), points=256)
    balanced = ss.BalancedSquared(0.3)
    results: dict[str, Number | ss.Interval] = {
        "MLE": fit.estimate(target=target),
        "Posterior": posterior.estimate(balanced, target=target),
        "E-Bayes": e_bayes.estimate(balanced, target=target),
        "MLE interval": fit.interval(0.95, target=target),
        "Posterior interval": posterior.interval(0.95, target=target),
    }
    return {(name, target): result for name, result in results.items()}


def study_panel() -> StudyPanel:
    """The MLE and two balanced estimates over many simulated tests."""

    def study(
        target: str, n: int, tau: float, beta: float, replicates: int, rng: Generator
    ) -> Iterator[Study]:
        truth = {"use": LAMBDA, "acceleration": beta}
        analyse = partial(_analyse, target=target)
        return ss.iter_study(plan(n, tau, n // 10), truth, analyse, replicates, rng=rng, chunk=100)

    return StudyPanel(
        study,
        {
            "target": Choice("Estimate", {"β": "acceleration", "λ": "use"}),
            "n": Slider("Units n", 20, 400, UNITS, step=20),
            "tau": Slider("Accelerated share τ", 0.2, 0.8, 0.5, step=0.1),
            "beta": Slider("Factor β", 1, 4, BETA, step=0.5),
        },
    )
