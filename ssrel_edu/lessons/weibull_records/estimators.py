"""The four estimators over the exact posterior."""

from functools import lru_cache

from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.bayes.e_bayes import EBayes
from ssrel_edu.core.bayes.lindley import Lindley
from ssrel_edu.core.bayes.losses import Loss
from ssrel_edu.core.bayes.mcmc import Chains
from ssrel_edu.core.bayes.posterior import Posterior
from ssrel_edu.core.bayes.priors import Prior
from ssrel_edu.core.classical.mle import Fit
from ssrel_edu.core.models.model import Model
from ssrel_edu.lessons.shared import R_GRID, or_none
from ssrel_edu.lessons.weibull_records.models import (
    ALREADY_WARNED,
    POINTS,
    SEED,
    TRUE_R,
    reliability_axis,
    simulated,
)
from ssrel_edu.widgets import Choice, LogSlider, Panel, Slider

_LOSSES = {"Squared": ss.Squared(), "LINEX, c = 5": ss.Linex(5), "MELO": ss.Melo()}

Entry = tuple[float | None, ss.Interval | None]


def short_chains(model: Model, prior: Prior, seed: int) -> Chains:
    """As few sweeps as still mix, since a panel must answer at once."""
    return ss.mcmc(model, prior, chains=32, draws=100, warmup=15, rng=seed)


def entries(
    fit: Fit, lindley: Lindley, chains: Chains, e_bayes: EBayes, loss: Loss
) -> dict[str, Entry]:
    """Each estimate of R with its 95% interval. Lindley's formula gives none."""
    return {
        "MLE": (fit.value, fit.interval()),
        "Lindley": (or_none(lambda: lindley.estimate(loss)), None),
        "MCMC": (or_none(lambda: chains.estimate(loss)), chains.interval()),
        "E-Bayes": (or_none(lambda: e_bayes.estimate(loss)), e_bayes.interval()),
    }


@lru_cache(maxsize=8)
def _with_prior(records: int, seed: int, a: float, b: float) -> tuple[Posterior, Lindley, Chains]:
    model, prior = simulated(records, seed), ss.Gamma(a, b)
    exact = ss.posterior(model, prior, points=POINTS // 2)
    return exact, ss.lindley(model, prior), short_chains(model, prior, seed)


@lru_cache(maxsize=8)
def _without_prior(records: int, seed: int, bound: float) -> tuple[Fit, EBayes]:
    model = simulated(records, seed)
    return ss.mle(model), ss.e_bayes(model, ss.Hyperprior(bound), points=1024)


def estimators_panel() -> Panel:
    def setup(ax: Axes) -> None:
        reliability_axis(ax, "Estimates with 95% intervals")
        plots.mark_truth(ax, TRUE_R)

    def draw(
        ax: Axes, records: int, loss: Loss, a: float, b: float, bound: float, seed: int
    ) -> list[object]:
        exact, lindley, chains = _with_prior(records, seed, a, b)
        fit, e_bayes = _without_prior(records, seed, bound)
        found = entries(fit, lindley, chains, e_bayes, loss)
        plots.estimates(ax, found, density=(R_GRID, exact.density(R_GRID)))
        values = {name: value for name, (value, _) in found.items()}
        return [values | {"Exact posterior": or_none(lambda: exact.estimate(loss))}]

    return Panel(
        draw,
        {
            "records": Slider("Records of each", 4, 15, 5),
            "loss": Choice("Loss", _LOSSES),
            "a": Slider("Prior a", 0.1, 3, 0.5, step=0.1),
            "b": LogSlider("Prior b", 0.01, 1, 0.02, step=0.1),
            "bound": LogSlider("E-Bayes: largest b", 0.004, 4, 0.04, step=0.1),
        },
        setup=setup,
        height=2.0,
        reword=ALREADY_WARNED,
        seed=SEED,
        title="Four estimators and the exact answer",
        alt="The MLE, Lindley, MCMC and E-Bayes estimates of R with their intervals, drawn over "
        "the exact posterior density. They differ far less than the intervals are wide.",
    )
