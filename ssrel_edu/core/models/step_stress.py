"""Step stress: the hazard of the strength is multiplied by a factor after a set time."""

from __future__ import annotations

import numpy as np
from scipy.special import expit

from ..checks import positive
from ..lifetimes.derived import Survivor
from ..lifetimes.designs import Design
from ..lifetimes.distributions import Distribution, Tampered
from ..lifetimes.families import Family
from ..lifetimes.intake import Data
from ..lifetimes.samples import Rows
from ..numerics import Array, Logs, log_sum
from .accelerated import AcceleratedTest
from .interference import reliability_integral
from .likelihood import Slice
from .reliability import common_shape_log_odds, log_odds_of


class StepStress(AcceleratedTest):
    """R = P(stress < strength) when the strength's hazard is multiplied by a factor after tau.

    The model's parameters are "strength", "stress" and "acceleration".

    Parameters
    ----------
    family : Family
        A family whose shape is given, such as `Gompertz(shape=1)`, or that has none.
    strength, stress : array_like, Sample or Design
        Lifetimes. Only the strength meets the step.
    tau : float
        The time of the step, in the unit of the data.
    above_one : bool
        True rules out a factor below 1.

    Notes
    -----
    A model has `names` and `samples`. Given a dict of parameters it has `reliability`,
    `distributions`, `log_likelihood` and `simulate`. With designs in place of data it is a plan.

    References
    ----------
    Hassan & Abd Elghaffar (2025), doi:10.21608/cjmss.2025.353923.1107.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> model = ss.StepStress(ss.Exponential(), [1, 3, 4.5, 5.5], [1, 2, 3], tau=4)
    >>> round(ss.mle(model).parameters["acceleration"], 3)  # 2 failures in 2, against 2 in 12
    6.0
    """

    own = ("strength", "stress")
    shared_prior = (0.0, 0.0)

    def __init__(
        self,
        family: Family,
        strength: Data | Design,
        stress: Data | Design,
        tau: float,
        above_one: bool = False,
    ) -> None:
        super().__init__(family, {"strength": strength, "stress": stress}, above_one)
        self.tau: float = positive("tau", tau)

    def slices(self, log_shared: Array) -> dict[str, Slice]:
        return {
            "strength": self._slice("strength", log_shared, self._tampered_slice),
            "stress": self._slice("stress", np.zeros(1), self._plain_slice),
        }

    def _tampered_slice(self, rows: Rows, log_factor: Array) -> Slice:
        # After tau, H becomes λ H(t) + (1 - λ) H(tau): new weights, and one more row at tau.
        late = rows.log_times > np.log(self.tau)
        factor = np.exp(log_factor)[..., None]
        through_tau = (rows.leaving * late).sum(axis=-1, keepdims=True)
        reweighted = Rows(
            np.concatenate([rows.log_times, np.full(through_tau.shape, np.log(self.tau))], -1),
            np.concatenate([rows.failures, np.zeros(through_tau.shape)], -1),
            np.concatenate(
                [rows.leaving * np.where(late, factor, 1), (1 - factor) * through_tau], -1
            ),
        )
        late_failures = (rows.failures * late).sum(axis=-1)
        return self._plain_slice(reweighted, log_factor).plus(late_failures * log_factor)

    def shared_conditional(self, logs: Logs) -> Slice:
        log_times, failures, leaving = (p[..., None, :] for p in self.samples["strength"].rows)
        late = log_times > np.log(self.tau)
        before = self._member(logs["strength"][..., None])
        at_t, at_tau = before.log_cumulative(log_times), before.log_cumulative(np.log(self.tau))
        beyond_tau = at_t + np.log(-np.expm1(at_tau - at_t))
        return Slice(
            (failures * late).sum(axis=-1), log_sum(beyond_tau, leaving * late), np.zeros(1)
        )

    def log_odds(self, logs: Logs) -> Array:
        strength, stress = self.members(logs).values()
        hazard_x, hazard_y = (
            np.exp(d.log_cumulative(np.log(self.tau))) for d in (strength, stress)
        )
        early = common_shape_log_odds(self.family.exponentiated, logs["strength"], logs["stress"])
        if self.family.exponentiated:
            # Split at tau, where the integrand has a kink. Before it there is a closed form.
            failed = -np.expm1(-hazard_x)
            won = failed * -np.expm1(-hazard_y) * expit(early)
            survivor = Survivor(strength, hazard_x)
            inside, outside = np.exp(-hazard_x) * reliability_integral(survivor, stress)
            return log_odds_of(np.stack([won + inside, failed - won + outside]))
        # A race of two hazards up to tau; if both survive it, a new race with the factor.
        late = early - logs["acceleration"]
        settled, both_survive = -np.expm1(-hazard_x - hazard_y), np.exp(-hazard_x - hazard_y)
        pair = [
            settled * expit(side * early) + both_survive * expit(side * late) for side in (1, -1)
        ]
        return log_odds_of(np.stack(pair))

    def members(self, logs: Logs) -> dict[str, Distribution]:
        strength = Tampered(self._member(logs["strength"]), self.tau, logs["acceleration"])
        return {"strength": strength, "stress": self._member(logs["stress"])}

    def has_failures(self) -> Array:
        late = self._late_failures()
        return (late > 0) & (late < self.samples["strength"].n_failures) & super().has_failures()

    def lacking(self) -> str:
        if not super().has_failures():
            return super().lacking()
        log_times, failures, _ = self.samples["strength"].rows
        seen = np.exp(log_times[failures > 0])
        return (
            f"No strength failed {'before' if self._late_failures() else 'after'} tau = "
            f"{self.tau:g}: the failures run from {seen[0]:g} to {seen[-1]:g}, and only a tau "
            "between them shows the acceleration factor."
        )

    def _late_failures(self) -> Array:
        log_times, failures, _ = self.samples["strength"].rows
        return (failures * (log_times > np.log(self.tau))).sum(axis=-1)
