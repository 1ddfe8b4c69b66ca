"""The paper's maps of mean squared error (its Figures 2 and 3): as printed, and from our study."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache

import numpy as np
from matplotlib.axes import Axes
from numpy.random import Generator

import ssrel_edu as ss
from ssrel_edu import papers, plots
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.exp_exponential_hybrid import plans
from ssrel_edu.papers.exp_exponential_hybrid.notation import TARGETS, true_value
from ssrel_edu.papers.exp_exponential_hybrid.simulated import (
    LOSSES,
    REPLICATES,
    elicited_prior,
    plan_and_truth,
)
from ssrel_edu.widgets import Choice, JobPanel

_TABLES = {"Case I": "2", "Case II": "3", "Case III": "4"}  # our text lacks Case IV's table
_ESTIMATORS = {
    "MLE": "mle",
    "Posterior mean": "mcmc informative squared",
    "LINEX, c = −0.5": "mcmc informative linex -0.5",
    "LINEX, c = 1.5": "mcmc informative linex 1.5",
}
_CHUNK = 50
_LIMITS = (0, 60)  # per cent, the same in every map


@cache
def printed_errors(table: str, estimator: str) -> tuple[list[dict[str, float]], Array]:
    """A table's settings, and the root of each printed MSE as a percentage of the true value."""
    rows: dict[tuple[tuple[str, str], ...], dict[str, float]] = {}
    for number in papers.load("exp-exponential-hybrid").numbers:
        if (number.table, number.estimator, number.statistic) == (table, estimator, "mse"):
            error = 100 * number.value**0.5 / true_value(number) if number.legible else np.nan
            rows.setdefault(number.setting, {})[number.target] = error
    settings = [{name: float(text) for name, text in setting} for setting in rows]
    return settings, np.array([[row.get(t, np.nan) for t in TARGETS] for row in rows.values()])


def simulated_errors(
    setting: Mapping[str, float], estimator: str, rng: Generator
) -> Iterator[tuple[float, Array]]:
    """The same percentages for one setting, with the share of its replicates done so far."""
    plan, truth = plan_and_truth(setting)
    true = np.array([{**truth, "R": plan.reliability(truth)}[t] for t in TARGETS.values()])
    loss = LOSSES.get(estimator.removeprefix("mcmc informative "))
    prior, size = (elicited_prior(plan, truth, rng), _CHUNK) if loss else (None, REPLICATES)
    found = []
    for done in range(size, REPLICATES + 1, size):
        batch = plan.simulate(truth, rng, size)
        if loss:
            posterior = ss.posterior(batch, prior, points=256)
            found.append([posterior.estimate(loss, target=t) for t in TARGETS.values()])
        else:
            fit = ss.mle(batch)
            found.append([fit.estimate(target=t) for t in TARGETS.values()])
        squares = (np.hstack(found).T / true - 1) ** 2
        yield done / REPLICATES, 100 * np.sqrt(squares.mean(axis=0))  # NaN if any lacks one


def mse_maps_panel() -> JobPanel:
    """One case and one estimator at a time, over the paper's eight plans."""

    def run(table: str, estimator: str, rng: Generator) -> Iterator[tuple[float, Array]]:
        settings, printed = printed_errors(table, estimator)
        ours = np.full(printed.shape, np.nan)
        for row, setting in enumerate(settings):
            for share, errors in simulated_errors(setting, estimator, rng):
                ours[row] = errors
                yield (row + share) / len(settings), ours

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Printed: √MSE as % of the truth", ylabel="scheme: m₁, m₂, m₃")
        axes[1].set(title="Ours: √MSE as % of the truth")

    def draw(axes: Sequence[Axes], ours: Array, table: str, estimator: str) -> str:
        settings, printed = printed_errors(table, estimator)
        rows = ["{scheme:.0f}: {m1:.0f}, {m2:.0f}, {m3:.0f}".format(**each) for each in settings]
        for ax, errors in zip(axes, (printed, ours), strict=True):
            plots.heat_map(ax, errors, rows, list(plans.SYMBOLS.values()), ".0f", _LIMITS)
        words = f"Each row of ours averages {REPLICATES} experiments. Darker is better."
        if estimator != "mle":
            words += " The paper prints no prior, so ours is a guess."
        if np.isnan(ours[np.isfinite(ours).any(axis=1)]).any():
            words += " A cell is blank where this loss gives no finite estimate in some of them."
        return words

    return JobPanel(
        run,
        draw,
        {"table": Choice("True values", _TABLES), "estimator": Choice("Estimator", _ESTIMATORS)},
        label="Draw the maps",
        setup=setup,
        axes=2,
        height=2.9,
        title="The paper's maps of error, and ours",
        alt="Two heat maps of relative error, with a row for each test plan and a column for each "
        "parameter and R. As printed, α₃ has one of the smallest errors; in ours, the largest.",
    )
