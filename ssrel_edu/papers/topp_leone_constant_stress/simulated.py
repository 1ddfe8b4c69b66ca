"""Tables A1-A8: λ = 0.5, three values of β, r = n / 10 failures in each arm, 10,000 replicates."""

from collections.abc import Mapping
from functools import partial

import numpy as np

import ssrel_edu as ss
from ssrel_edu.core.bayes.results import BayesResult
from ssrel_edu.core.models.model import Model
from ssrel_edu.papers.departures import Assumption, Unchecked
from ssrel_edu.papers.printed import Number
from ssrel_edu.papers.simulation import (
    Estimates,
    SettingResults,
    Simulation,
    Study,
    StudyInputs,
)
from ssrel_edu.papers.tolerance import Value

REPLICATES = 10_000
OMEGA, V = 0.3, -2.0
WEIGHTS_SETTING = {"beta": 1.5, "n": 60, "tau": 0.5}  # that of Tables A7 and A8, which vary ω
ROLES = {"lambda": "use", "beta": "acceleration"}
# The text gives no hyperparameters. These are the values in the code of Appendix 2.
PRIOR = {"use": ss.Gamma(10, 10), "acceleration": ss.Gamma(0.5, 10)}
BOUNDS = {"use": 0.5, "acceleration": 0.7}
HYPERPRIORS = {"h1": "decreasing", "h2": "uniform", "h3": "increasing"}
POINTS = 1024


def build(setting: Mapping[str, float], _: np.random.Generator) -> StudyInputs:
    n, r = int(setting["n"]), int(setting["r"])
    accelerated = round(n * setting["tau"])
    arms = ss.TypeII(n - accelerated, r), ss.TypeII(accelerated, r)
    plan = ss.ConstantStress(ss.ToppLeone(), *arms, above_one=True)
    truth = {role: setting[symbol] for symbol, role in ROLES.items()}
    weights = (0.0, OMEGA) if WEIGHTS_SETTING.items() <= setting.items() else (OMEGA,)
    return plan, truth, partial(analyse, weights=weights)


def analyse(model: Model, weights: tuple[float, ...]) -> Estimates:
    posteriors: dict[str, BayesResult] = {
        "bayes informative": ss.posterior(model, PRIOR, points=POINTS)
    }
    for name, slope in HYPERPRIORS.items():
        hyperprior = {role: ss.Hyperprior(c, b=slope) for role, c in BOUNDS.items()}
        posteriors[f"ebayes {name}"] = ss.e_bayes(model, hyperprior, points=POINTS)
    results: Estimates = {}
    for omega in weights:
        losses = {
            "balanced_squared": ss.BalancedSquared(omega),
            f"balanced_linex {V:g}": ss.BalancedLinex(omega, V),
        }
        for name, posterior in posteriors.items():
            for loss_name, loss in losses.items():
                label = f"{name} {loss_name}, ω = {omega:g}"
                for role in ROLES.values():
                    results[label, role] = posterior.estimate(loss, target=role)
    return results


def correct(number: Number, results: SettingResults) -> Value | Unchecked:
    # As b goes to 0 the posterior mean of β grows like a / b. From six failures in each arm that
    # sets in too late for any quadrature or chain to meet it; with two it moves the result.
    if (number.method, number.target, number["r"]) == ("ebayes", "beta", "2"):
        return Unchecked("with r = 2 it depends on how near to zero the rate b is taken.")
    label = f"{number.estimator}, ω = {float(number['omega']):g}"
    return results.read(number, label, target=ROLES[number.target])


SIMULATION = Simulation(
    columns=("lambda", "beta", "n", "r", "tau"),
    replicates=REPLICATES,
    studies=(Study(build, quick=500, chunk=50),),
    correct=correct,
)

ASSUMPTIONS = (
    Assumption(
        "the truth is that of the caption in every replicate, and β is held above 1 as in Eq. 20.",
        lambda number: number.simulated,
    ),
    Assumption(
        "the priors are those in the code of Appendix 2, Gamma(10, 10) for λ and Gamma(0.5, 10) "
        "for β. The paper does not say which priors gave its tables.",
        lambda number: number.simulated and number.method == "bayes",
        guess=True,
    ),
    Assumption(
        "both parameters' a and b are averaged over, with Appendix 2's c = 0.5 for λ and 0.7 for "
        "β, by a quadrature that leaves out rates b very near zero. A finer one raises the "
        "averages for β by up to about 2% when r = 6.",
        lambda number: number.simulated and number.method == "ebayes",
        guess=True,
    ),
    Assumption(
        "v is −2, as in the captions; the code of Appendix 2 has 2.",
        lambda number: number.loss == "balanced_linex",
    ),
)
