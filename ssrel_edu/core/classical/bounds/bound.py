"""The one-sided confidence bound on R, and on the chance of failure."""

from dataclasses import dataclass

import numpy as np
from scipy.special import expit, ndtri

from ...checks import tail_of
from ...models.stress_strength import StressStrength
from ...numerics import Number, plain, quiet
from ...results import Result, warn
from ..maximum import Maximum
from ..pair_maximum import PairMaximum
from .search import log_odds_at
from .surface import Surface


@dataclass(frozen=True, repr=False, eq=False)
class ConfidenceBound(Result):
    """With confidence `level`, R is at least `value` and 1 - R is at most `failure_chance`."""

    value: Number
    failure_chance: Number
    level: float
    method: str
    warnings: tuple[str, ...]

    def _summary(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "warnings"}


@quiet
def confidence_bound(maximum: Maximum | PairMaximum, level: float) -> ConfidenceBound:
    tail_of(level)  # checks it
    model = maximum.model
    estimate = model.log_odds(maximum.logs)
    # Two samples with a common shape differ in one ratio, so they can fail in only one way.
    one_way = isinstance(model, StressStrength) and len(model.samples) == 2
    log_odds = log_odds_at(Surface(model, maximum.logs), float(ndtri(level)), rivals=not one_way)
    # No R was ruled out, so the only bound that can be claimed is 0.
    unbounded = np.isnan(log_odds) & ~np.isnan(estimate)
    log_odds = np.where(unbounded, -np.inf, log_odds)
    # The search ignores the model's boundary, so it may pass an estimate that stopped there.
    if level >= 0.5:
        log_odds = np.where(maximum.on_boundary, np.minimum(log_odds, estimate), log_odds)
    log_odds = np.maximum(log_odds, model.floor("R"))
    doubts = []
    if not model.batch and unbounded:
        doubts.append(
            "The lower bound is the lowest R that the model allows: its search found no R that "
            "these data rule out. Add data, or use a family whose shape is known."
        )
    value, failure_chance = plain(expit(log_odds)), plain(expit(-log_odds))
    return ConfidenceBound(value, failure_chance, level, "modified signed root (r*)", warn(doubts))
