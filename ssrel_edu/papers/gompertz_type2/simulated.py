"""Tables 1-6: three values of R, nine designs, 1,000 replicates."""

from collections.abc import Mapping
from functools import partial

import numpy as np

import ssrel_edu as ss
from ssrel_edu.core.models.model import Model
from ssrel_edu.papers.calculations import LEVEL
from ssrel_edu.papers.departures import Assumption, Departure
from ssrel_edu.papers.printed import Number
from ssrel_edu.papers.simulation import (
    Estimates,
    SettingResults,
    Simulation,
    Study,
    StudyInputs,
)
from ssrel_edu.papers.tolerance import Value

POINTS = 256  # for each posterior mean: its error is far below the Monte Carlo error
# "conjugate" is the prior of the paper's text; "unit" is the one that its numbers follow.
PRIORS = {"conjugate": ss.EmpiricalBayes(), "jeffreys": ss.Jeffreys(), "unit": ss.Gamma(1, 1)}


def build(setting: Mapping[str, float], _: np.random.Generator) -> StudyInputs:
    n1, n2, r1, r2 = (int(setting[name]) for name in ("n1", "n2", "r1", "r2"))
    plan = ss.StressStrength(ss.Gompertz(), strength=ss.TypeII(n1, r1), stress=ss.TypeII(n2, r2))
    truth = {"strength": setting["beta1"], "stress": setting["beta2"], "shape": setting["gamma"]}
    return plan, truth, partial(analyse, r1=r1, r2=r2)


def analyse(model: Model, r1: int, r2: int) -> Estimates:
    """Like the paper, estimate γ and then treat it as known."""
    fit = ss.mle(model)
    held = fit.hold_shape()
    held_fit = ss.mle(held)
    results: Estimates = {
        "mle": fit.value,
        "wald": held_fit.interval(LEVEL, method="wald"),
        "exact": held_fit.interval(LEVEL, method="exact-spacings"),
    }
    third_order = fit.value * (1 - fit.value) * (1 / r2 - 1 / r1)  # the last term of Eq. 61
    for name, prior in PRIORS.items():
        posterior, lindley = ss.posterior(held, prior, points=POINTS), ss.lindley(held, prior)
        mean, approximation = (result.estimate(ss.Squared()) for result in (posterior, lindley))
        results |= {
            f"lindley {name} squared": approximation,
            f"short_lindley {name} squared": approximation - third_order,
            f"mc {name} squared": mean,
            f"mcmc {name} squared": mean,
            f"equal_tailed {name}": posterior.interval(LEVEL, method="equal-tailed"),
        }
        if name != "unit":  # the dearest result, and no departure needs it
            results[f"hpd {name}"] = posterior.interval(LEVEL, method="hpd")
    return results


def _repeat(
    number: Number, results: SettingResults, instead: Mapping[str, str], unit: bool = False
) -> Value | None:
    """Read the number from the results of the method `instead`, and perhaps of the unit prior."""
    if number.method not in instead or (unit and number.prior != "conjugate"):
        return None
    prior = "unit" if unit else number.prior
    return results.read(number, method=instead[number.method], prior=prior)


_SAME = {"lindley": "lindley", "mc": "mc"}  # MCMC is off under Jeffreys' prior too, so not by this
_SHORT = {"lindley": "short_lindley"}
_SWAP = {"hpd": "equal_tailed"}

UNIT_PRIOR = Departure(
    "Gamma(1, 1) prior",
    "the conjugate prior has rate 1, not the rate b′/r that the text gives.",
)
SHORT_LINDLEY = Departure(
    "Lindley's last term left out",
    "the term in 1/r₂ − 1/r₁ that ends Eqs. 61 and 63 is missing from the numbers.",
    guess=True,  # a bias is too noisy to show it; the gap to the MLE's bias does
)
SWAPPED = Departure(
    "swapped columns",
    "the equal-tailed result stands under the heading HPD.",
    bypasses_guesses=True,
)

SIMULATION = Simulation(
    columns=("beta1", "beta2", "gamma", "n1", "n2", "r1", "r2"),
    replicates=1000,
    studies=(Study(build, quick=1000, chunk=250),),
    departures={
        UNIT_PRIOR: partial(_repeat, instead=_SAME, unit=True),
        SHORT_LINDLEY: partial(_repeat, instead=_SHORT),
        SWAPPED: partial(_repeat, instead=_SWAP),
        UNIT_PRIOR + SHORT_LINDLEY: partial(_repeat, instead=_SHORT, unit=True),
        UNIT_PRIOR + SWAPPED: partial(_repeat, instead=_SWAP, unit=True),
    },
)

ASSUMPTIONS = (
    Assumption(
        "γ is estimated from each sample, and then held at that estimate.",
        lambda number: number.simulated and number.method != "mle",
    ),
    Assumption(
        "the paper took enough posterior draws for the exact posterior to stand in for them.",
        lambda number: number.simulated and number.method in ("mc", "mcmc", "hpd"),
    ),
)
