"""All the estimators side by side."""

from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.bayes.e_bayes import EBayes
from ssrel_edu.core.bayes.losses import Loss
from ssrel_edu.core.bayes.posterior import Posterior
from ssrel_edu.core.numerics import Array
from ssrel_edu.lessons.gompertz_step_stress import seals
from ssrel_edu.lessons.gompertz_step_stress.formulas import equal_tailed, gibbs
from ssrel_edu.lessons.shared import R_GRID, or_none
from ssrel_edu.widgets import Choice, Html, LogSlider, Panel, Slider, table

# With one early failure in ten, θ takes some 40 sweeps to forget its past.
_CHAINS, _WARMUP, _SWEEPS = 40, 150, 400

_sample = lru_cache(maxsize=8)(seals.simulate)


# A slider recomputes only the estimators that depend on it.
@lru_cache(maxsize=2)
def _with_one_prior(seed: int, n: int, a: float, b: float) -> tuple[Posterior, Array, Array]:
    """The exact posterior, its density, and Gibbs draws of R."""
    model = _sample(seed, n)
    exact = ss.posterior(model, ss.Gamma(a, b), points=2**13)
    starts = np.geomspace(0.1, 3, _CHAINS)
    chains = gibbs(model, a, b, starts, _SWEEPS, np.random.default_rng(seed))
    draws = chains.reliability(model.tau)[_WARMUP:].ravel()
    return exact, np.asarray(exact.density(R_GRID)), draws


@lru_cache(maxsize=2)
def _with_many_priors(seed: int, n: int, c: float) -> EBayes:
    return ss.e_bayes(_sample(seed, n), ss.Hyperprior(c, a=(0.8, 1.5)), points=4096)


def estimators_panel() -> Panel:
    """The paper's four estimators on the seals, over the exact posterior."""

    def setup(ax: Axes) -> None:
        ax.set(xlabel="R, with 95% intervals", xlim=(0.2, 1))

    def draw(ax: Axes, n: int, a: float, b: float, c: float, loss: Loss, seed: int) -> Html:
        model, prior = _sample(seed, n), ss.Gamma(a, b)
        fit, averaged = ss.mle(model), _with_many_priors(seed, n, c)
        exact, density, draws = _with_one_prior(seed, n, a, b)
        power = 2 if isinstance(loss, ss.Precautionary) else 1
        results = {
            "MLE": (fit.value, fit.interval()),
            "Lindley": (or_none(lambda: ss.lindley(model, prior).estimate(loss)), None),
            "MCMC": (np.mean(draws**power) ** (1 / power), equal_tailed(draws)),
            "exact posterior": (exact.estimate(loss), exact.interval()),
            "E-Bayes": (averaged.estimate(loss), averaged.interval()),
        }
        truth = float(model.reliability(seals.parameters()))
        plots.estimates(ax, results, (R_GRID, density), truth)
        return table(["Method", "Estimate", "95% interval"], [(k, *v) for k, v in results.items()])

    return Panel(
        draw,
        {
            "n": Slider("Seals and jobs, each", 10, 200, seals.UNITS, step=5),
            "a": Slider("Prior shape a", 0.1, 10, 2.0, step=0.1),
            "b": Slider("Prior rate b", 0.1, 20, 1.0, step=0.1),
            "c": LogSlider("E-Bayes bound c", 0.05, 50, 0.5, step=0.05),
            "loss": Choice("Loss", {"squared": ss.Squared(), "precautionary": ss.Precautionary()}),
        },
        setup=setup,
        height=2.0,
        seed=seals.SEED,
        reword=seals.ONE_SIDED,
        title="Four estimators, one sample",
        alt="Estimates and 95% intervals by maximum likelihood, Lindley's approximation, MCMC and "
        "E-Bayes, over the exact posterior density of R, with the true value marked.",
    )
