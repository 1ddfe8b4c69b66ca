"""Where an interval for R is known to fall short of its level. The map is in docs/bounds.md.

To fall short is to lie wholly above R in more than 4% of samples, at a nominal 2.5%.
"""

from dataclasses import replace

import numpy as np
from scipy.special import expit, logit, ndtri

from ..errors import Message
from ..lifetimes.families import ToppLeone, Weibull
from ..lifetimes.normal import Gaussian
from ..models.base import BaseModel
from ..models.constant_stress import ConstantStress
from ..models.independent import IndependentSamples
from ..numerics import Array
from ..results import Interval, warn

HIGH = logit(0.8)  # above this R, the error in a shape outweighs the rest

# The failures that each sample needs: if only each θ is fitted; if more is; and if R is high too.
NEEDED = {"logit": (10, 15, 20), "posterior": (0, 15, 50), "bootstrap": (0, 15, 200)}
# A normal's logit interval errs on the safe side, and a pair's default prior suits these families.
SOUND_IN_A_PAIR: dict[str, tuple[type, ...]] = {
    "logit": (Gaussian,),
    "posterior": (Gaussian, Weibull),
    "bootstrap": (),
}

REMEDY = "ss.mle(model).lower_bound() keeps its level."
FEW_FAILURES = Message(
    "With this few failures, the usual intervals overstate R more often than their level says.",
    in_code=REMEDY,
)
LOPSIDED = Message(
    "This close to 0 or 1, a Wald interval misses R more often than its level says.", in_code=REMEDY
)
NEAR_ONE = Message(
    "The acceleration factor may be near 1. Holding it above 1 then makes the posterior's interval "
    "overstate R more often than its level says.",
    in_code=REMEDY,
)


def fewest_failures(model: BaseModel) -> Array:
    return np.min([sample.n_failures for sample in model.samples.values()], axis=0)


def too_few_failures(kind: str, model: BaseModel, log_odds: Array) -> Array:
    """For an interval of one of the kinds in `NEEDED`, about these log odds of R."""
    needed = _needed(kind, model, log_odds)
    if kind == "posterior":  # a default prior suits tests that stop at a failure, not at a time
        spans = [sample.spans for sample in model.samples.values()]
        timed = np.any([((s.failures == 0) & (s.leaving > 0)).any(axis=-1) for s in spans], axis=0)
        needed = np.maximum(needed, 10 * timed)
    return fewest_failures(model) < needed


def _needed(kind: str, model: BaseModel, log_odds: Array) -> Array:
    plain, shaped, high = NEEDED[kind]
    if isinstance(model, IndependentSamples):
        families = model.families.values()
        if all(isinstance(family, SOUND_IN_A_PAIR[kind]) for family in families):
            return np.asarray(0)
        more_than_theta = any(family.free for family in families)
    else:
        more_than_theta = len(model.names) > len(model.samples) or isinstance(model, ConstantStress)
    needed = np.where(more_than_theta, np.where(log_odds > HIGH, high, shaped), plain)
    if isinstance(model, ConstantStress) and isinstance(model.family, ToppLeone):
        # In this heavy tail the log odds are far from linear in the parameters.
        return np.where(log_odds > logit(0.9999), 300, needed)
    return needed


def lopsided(log_odds: Array, variance: Array) -> Array:
    """Whether a Wald interval's end towards 1/2 is too near, as judged on the logit scale."""
    error, size = np.sqrt(variance), np.abs(log_odds)
    end = expit(-size) * (1 + ndtri(0.975) * error * expit(size))
    return np.asarray(logit(end) + size < ndtri(0.96) * error)


def near_one(factor: Interval) -> Array:
    """Whether a factor's interval is nearer to 1 than it is long, in logs."""
    return np.asarray(factor.low**2 < factor.high)


def with_warning(interval: Interval, doubts: dict[Message, Array]) -> Interval:
    """The interval, with the first of the messages that applies."""
    return replace(interval, warnings=warn([text for text, holds in doubts.items() if holds][:1]))
