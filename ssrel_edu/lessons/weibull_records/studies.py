"""Simulation studies: one setting in depth, and the paper's comparisons of MSE across many."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from numpy.random import Generator

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.models.model import Model
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.core.studies import Study
from ssrel_edu.lessons.shared import Style
from ssrel_edu.lessons.weibull_records.models import PAPER_COUNTS, ROLES, plan
from ssrel_edu.papers.weibull_records.simulated import elicit
from ssrel_edu.widgets import Choice, JobPanel, Slider, StudyPanel, table

_RATES = {"0.6": (4, 15, 1), "0.7": (3, 15.6, 0.5), "0.8": (2, 16, 0.2), "0.9": (2, 36, 0.1)}
_PRIORS = ("Vague prior", "Prior elicited at the truth")
_ESTIMATORS = {"MLE": "o", "Posterior mean": "s", "LINEX": "^", "MELO": "D"}  # with their markers
_PILOT, _CHUNK = 2000, 250


def _truth(rates: Sequence[float]) -> dict[str, float]:
    return dict(zip(ROLES, rates, strict=True), shape=0.1)


def _analyse(model: Model) -> dict[str, Array | ss.Interval]:
    fit, posterior = ss.mle(model), ss.posterior(model, points=1024)
    return {
        "MLE": fit.value,
        "Posterior mean": posterior.value,
        "LINEX, c = 2": posterior.estimate(ss.Linex(2)),
        "MELO": posterior.estimate(ss.Melo()),
        "MLE, logit interval": fit.interval(0.95),
        "Posterior, equal-tailed": posterior.interval(0.95),
    }


def study_panel() -> StudyPanel:
    def study(
        n: int, m: int, k: int, rates: Sequence[float], replicates: int, rng: Generator
    ) -> Iterator[Study]:
        return ss.iter_study(plan(n, m, k), _truth(rates), _analyse, replicates, rng=rng, chunk=100)

    return StudyPanel(
        study,
        {
            "n": Slider("Records of X, n", 3, 15, 5),
            "m": Slider("Records of Y, m", 3, 15, 5),
            "k": Slider("Records of Z, k", 3, 15, 5),
            "rates": Choice("True R", _RATES),
        },
    )


class Setting(NamedTuple):
    counts: tuple[int, int, int] = (10, 10, 10)
    true_r: str = "0.6"
    c: float = 2


# What the x axis shows, and the setting at each of its ticks.
COMPARISONS = {
    "records n, m, k": {"\n".join(map(str, counts)): Setting(counts) for counts in PAPER_COUNTS},
    "LINEX c": {f"{c:g}": Setting((5, 5, 5), c=c) for c in (-2, -1, -0.5, 0.5, 1, 2)},
    "true R": {true_r: Setting(true_r=true_r) for true_r in _RATES},
}


def squared_errors(setting: Setting, replicates: int, seed: int) -> Iterator[Array]:
    """One chunk of replicates after another, with the axes (prior, estimator, replicate)."""
    design, truth = plan(*setting.counts), _truth(_RATES[setting.true_r])
    rng = np.random.default_rng(seed)
    priors = None, elicit(design.simulate(truth, rng, _PILOT))
    losses = ss.Squared(), ss.Linex(setting.c), ss.Melo()
    for _ in range(replicates // _CHUNK):
        batch = design.simulate(truth, rng, _CHUNK)
        mle, posteriors = ss.mle(batch).value, (ss.posterior(batch, p, points=512) for p in priors)
        estimates = np.array([[mle, *map(each.estimate, losses)] for each in posteriors])
        yield (estimates - design.reliability(truth)) ** 2


def mse_panel() -> JobPanel:
    """The paper's Figures 1-5, 7 and 8, by the correct method."""

    def run(across: str, replicates: int, seed: int) -> Iterator[tuple[float, list[Array]]]:
        settings = COMPARISONS[across].values()
        done: list[Array] = []
        for setting in settings:
            errors = np.empty((len(_PRIORS), len(_ESTIMATORS), 0))
            for chunk in squared_errors(setting, replicates, seed):
                errors = np.concatenate([errors, chunk], axis=-1)
                yield (len(done) + errors.shape[-1] / replicates) / len(settings), [*done, errors]
            done.append(errors)

    def setup(axes: Sequence[Axes]) -> None:
        for ax, title in zip(axes, _PRIORS, strict=True):
            ax.set(title=title, ylabel="mean squared error", ylim=(0, 0.045))

    def draw(axes: Sequence[Axes], errors: list[Array], across: str) -> list[object]:
        ticks = list(COMPARISONS[across])
        mse = np.array([each.mean(axis=-1) for each in errors])
        noise = np.array([each.std(axis=-1) / np.sqrt(each.shape[-1]) for each in errors])
        top = 0.016 if across == "true R" else 0.045  # its settings all have ten records
        for prior, ax in enumerate(axes):
            for i, (name, marker) in enumerate(_ESTIMATORS.items()):
                places = np.arange(len(errors)) + 0.17 * (i - 1.5)
                style: Style = {"color": plots.colour(name), "marker": marker, "ms": 4, "ls": ""}
                ax.plot(places, mse[:, prior, i], label=name, **style)
                ends = mse[:, prior, i] + np.outer([-1, 1], noise[:, prior, i])
                ax.vlines(places, *ends, color=style["color"], lw=1)
            ax.set_xticks(range(len(ticks)), ticks)
            ax.set(xlabel=across, xlim=(-0.6, len(ticks) - 0.4), ylim=(0, top))
        bayes = list(_ESTIMATORS)[1:]
        header = [across, "MLE", *bayes, *(f"{name}, elicited" for name in bayes)]
        body = [
            [tick.replace("\n", ", "), *(f"{value:.4f}" for value in (*vague, *elicited[1:]))]
            for tick, (vague, elicited) in zip(ticks, mse, strict=False)
        ]
        return [table(header, body), "A bar is one Monte Carlo error either way."]

    return JobPanel(
        run,
        draw,
        {
            "across": Choice("Compare across", list(COMPARISONS)),
            "replicates": Choice("Replicates", [500, 2000, 10_000], 500),
        },
        setup=setup,
        axes=2,
        title="The paper's comparisons, from our own study",
        alt="The mean squared error of the MLE and of three Bayes estimates at each setting, under "
        "the vague prior and under one elicited at the truth. The table gives the same values.",
    )
