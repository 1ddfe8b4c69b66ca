"""Appendix B: two true models, three pairs of sample sizes, 5,000 replicates."""

from collections.abc import Mapping

import numpy as np

import ssrel_edu as ss
from ssrel_edu.core.bayes.results import BayesResult
from ssrel_edu.core.models.model import Model
from ssrel_edu.papers.calculations import LEVEL
from ssrel_edu.papers.departures import Assumption
from ssrel_edu.papers.simulation import Estimates, Simulation, Study, StudyInputs

POINTS = 2048  # the lengths vary so little between replicates that their tolerance is tight
FAMILY = ss.Gompertz(shape=1)
LOSSES = {"squared": ss.Squared(), "precautionary": ss.Precautionary()}
B_DENSITIES = {"S1": "uniform", "S2": "decreasing"}

TAU = 0.4
CASES = {
    "I": {"strength": 1.8, "stress": 0.6, "acceleration": 2.5},
    "II": {"strength": 1.8, "stress": 3.5, "acceleration": 2.5},
}
PRIOR = ss.Gamma(2, 1)
HYPERPRIORS = {name: ss.Hyperprior(0.5, a=(0.8, 1.5), b=b) for name, b in B_DENSITIES.items()}


def build(setting: Mapping[str, float], _: np.random.Generator) -> StudyInputs:
    n, m = (ss.Complete(int(setting[size])) for size in "nm")
    truth = {
        "strength": setting["theta"],
        "stress": setting["alpha"],
        "acceleration": setting["lambda"],
    }
    return ss.StepStress(FAMILY, n, m, tau=setting["tau"]), truth, analyse


def analyse(model: Model) -> Estimates:
    fit, exact = ss.mle(model), ss.posterior(model, PRIOR, points=POINTS)
    results: Estimates = {
        "mle": fit.value,
        "wald": fit.interval(LEVEL, method="wald"),
        "equal_tailed informative": exact.interval(LEVEL),
    }
    posteriors: dict[str, BayesResult] = {
        "lindley informative": ss.lindley(model, PRIOR),
        "mcmc informative": exact,
    }
    for name, hyperprior in HYPERPRIORS.items():
        averaged = ss.e_bayes(model, hyperprior, points=POINTS)
        expanded = ss.e_bayes(model, hyperprior, method="lindley", points=64)
        posteriors |= {f"ebayes_mcmc {name}": averaged, f"ebayes_lindley {name}": expanded}
        results[f"equal_tailed {name}"] = averaged.interval(LEVEL)
    for label, posterior in posteriors.items():
        results |= {f"{label} {name}": posterior.estimate(loss) for name, loss in LOSSES.items()}
    return results


SIMULATION = Simulation(
    columns=("theta", "alpha", "lambda", "tau", "n", "m"),
    replicates=5000,
    studies=(Study(build, quick=500, chunk=50),),
)

ASSUMPTIONS = (
    Assumption(
        "the priors are Gamma(2, 1), as in the captions; the text gives 0.001 for a and b.",
        lambda number: number.simulated and number.prior == "informative",
    ),
    Assumption(
        "the four rows are the lower end, upper end, length and coverage; the heading lists five.",
        lambda number: number.table.startswith("B.2"),
    ),
    Assumption(
        "the paper took enough Gibbs draws for them to follow the exact posterior.",
        lambda number: number.simulated and number.method.endswith(("mcmc", "equal_tailed")),
    ),
)
