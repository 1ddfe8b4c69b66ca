"""The one-sided confidence bound on R, and on the chance of failure."""

from dataclasses import dataclass

import numpy as np
from scipy.special import expit, ndtri

from ...checks import tail_of
from ...models.stress_strength import StressStrength
from ...numerics import Answer, Array, plain, quiet
from ...results import Result, warn
from ..maximum import Maximum
from ..pair_maximum import PairMaximum
from ..shortfall import fewest_failures
from .noncentral_t import exact_log_odds
from .search import log_odds_at
from .surface import Surface

NOTHING_RULED_OUT = (
    "The lower bound is the lowest R that the model allows: its search found no R that these data "
    "rule out. Add data, or use a family whose shape is known."
)
VERY_FEW = "With fewer than three failures in a sample, even this bound may not keep its level."


@dataclass(frozen=True, repr=False, eq=False)
class ConfidenceBound(Result):
    """With confidence `level`, R is at least `value` and 1 - R is at most `failure_chance`."""

    value: Answer
    failure_chance: Answer
    level: float
    method: str
    warnings: tuple[str, ...]

    def _summary(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "warnings"}

    def _is_chance(self, name: str) -> bool:
        return name == "value"


@quiet
def confidence_bound(maximum: Maximum | PairMaximum, level: float) -> ConfidenceBound:
    tail_of(level)  # checks it
    model, doubts = maximum.model, []
    log_odds, method = exact_log_odds(model, maximum.logs, level), "exact (noncentral t)"
    if log_odds is None:
        log_odds, method = _by_r_star(maximum, level), "modified signed root (r*)"
    # Where no R was ruled out, the only bound that can be claimed is 0.
    unbounded = np.isnan(log_odds) & ~np.isnan(maximum.log_likelihood)
    log_odds = np.maximum(np.where(unbounded, -np.inf, log_odds), model.floor("R"))
    if not model.batch:
        if unbounded:
            doubts.append(NOTHING_RULED_OUT)
        elif not method.startswith("exact") and fewest_failures(model) < 3:
            doubts.append(VERY_FEW)
    value, failure_chance = plain(expit(log_odds)), plain(expit(-log_odds))
    return ConfidenceBound(value, failure_chance, level, method, warn(doubts))


def _by_r_star(maximum: Maximum | PairMaximum, level: float) -> Array:
    model = maximum.model
    estimate, score = model.log_odds(maximum.logs), float(ndtri(level))
    # Two samples with a common shape differ in one ratio, so they can fail in only one way.
    one_way = isinstance(model, StressStrength) and len(model.samples) == 2
    log_odds = log_odds_at(Surface(model, maximum.logs), score, rivals=not one_way)
    if maximum.on_boundary.any():
        # The search ignored the boundary, so it may even have passed the estimate.
        logit_end = estimate - score * np.sqrt(maximum.variance("R"))
        log_odds = np.where(maximum.on_boundary & (logit_end < log_odds), logit_end, log_odds)
    return np.where(np.isinf(estimate), estimate, log_odds)  # R is 0 or 1 whatever the parameters
