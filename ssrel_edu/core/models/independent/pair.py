"""A distribution for each of strength and stress, fitted or known, with nothing shared."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from ...checks import finite, positive, whole
from ...errors import SettingError
from ...lifetimes.derived import Fixed, ranked
from ...lifetimes.distributions import Distribution
from ...lifetimes.families import Family
from ...numerics import Answer, Array, Logs, Number, plain, quiet
from ..base import BaseModel, is_signed
from ..reliability import independent_log_odds
from .kinds import margin_of
from .margins import Margin, member_of, parameter_names
from .slots import ToFit, read_slot

MOST_REPEATS = 10**15


class IndependentSamples(BaseModel):
    """Samples that each have their own family. With one sample, this is a plain fit."""

    def __init__(self, fitted: Mapping[str, ToFit]) -> None:
        self.families = {role: slot.family for role, slot in fitted.items()}
        self._slots = {role: slot.data for role, slot in fitted.items()}

    @property
    def names(self) -> tuple[str, ...]:
        """The parameters' names."""
        return tuple(n for role, f in self.families.items() for n in parameter_names(role, f))

    @cached_property
    def margins(self) -> dict[str, Margin]:
        """The likelihood of each sample."""
        return {role: margin_of(role, self.families[role], s) for role, s in self.samples.items()}

    def members(self, logs: Logs) -> dict[str, Distribution]:
        return {
            role: member_of(family, *(logs[name] for name in parameter_names(role, family)))
            for role, family in self.families.items()
        }

    def log_odds(self, logs: Logs) -> Array:
        raise SettingError("R needs a strength and a stress. Use IndependentPair.")

    @quiet
    def log_likelihood(self, parameters: Mapping[str, Number]) -> Answer:
        """log L without combinatorial constants. Arrays of parameters give an array."""
        logs = self.logs_of(parameters)
        return plain(sum(margin.log_likelihood(logs) for margin in self.margins.values()))

    def doubts(self) -> list[str]:
        """What a user should know about a single data set."""
        return []

    def _linked_value(self, name: str, value: Number, many: bool) -> Array:
        if is_signed(name):
            return np.asarray(finite(name, value, many=many))
        may_vanish = any(
            isinstance(f, Family) and f.shape_can_vanish and name == f"{role}_{f.shape_name}"
            for role, f in self.families.items()
        )
        return np.asarray(np.log(positive(name, value, or_zero=may_vanish, many=many)))


class IndependentPair(IndependentSamples):
    """R = P(stress < strength), or P(stress < strength < upper_stress), for any distributions.

    Parameters
    ----------
    strength, stress, upper_stress
        Each is one of three things. A pair `(family, data)` is fitted; the data may be censored
        on either side or in intervals, or be a design to simulate. A distribution, of this
        package or of `scipy.stats`, is taken as known. A number is fixed.
    loads
        The part must survive this many independent stresses. Its strength stays the same.
    parts, needed
        `parts` independent strengths all meet the same stress, and at least `needed` of them must
        hold: by default, all.

    Attributes
    ----------
    names
        The parameters: "strength" (θ) and "strength_shape" or "strength_rate"; for a normal
        "strength_mean" and "strength_sd"; for a lognormal "strength_mu" and "strength_sigma".
    families, samples, known
        By role: what is fitted, to which data, and what is not.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> round(ss.IndependentPair(ss.Normal(8000, 800), ss.Normal(5000, 700)).reliability(), 6)
    0.997615
    >>> strength = [845, 926, 695, 938, 817, 764, 804, 878]
    >>> fit = ss.mle(ss.IndependentPair((ss.Lognormal(), strength), stress=500))
    >>> f"{fit.failure_chance:.1e}"
    '3.1e-08'
    """

    def __init__(
        self,
        strength: object,
        stress: object,
        upper_stress: object = None,
        *,
        loads: int = 1,
        parts: int = 1,
        needed: int | None = None,
    ) -> None:
        upper = {} if upper_stress is None else {"upper_stress": upper_stress}
        given = {"strength": strength, "stress": stress, **upper}
        slots = {role: read_slot(role.replace("_", " "), slot) for role, slot in given.items()}
        super().__init__({role: s for role, s in slots.items() if isinstance(s, ToFit)})
        self.roles = tuple(slots)
        self.known = {role: s for role, s in slots.items() if isinstance(s, Distribution)}
        if self.families and any(law.batch for law in self.known.values()):
            raise SettingError("Beside a sample, a known distribution must have single parameters.")
        self.loads = whole("loads", loads, 1, MOST_REPEATS)
        self.parts = whole("parts", parts, 1, 10**6)
        self.needed = self.parts if needed is None else whole("needed", needed, 1, self.parts)
        if upper and max(self.loads, self.parts) > 1:
            raise SettingError(
                "Repeated loads and several parts are for one stress. Leave out the upper stress."
            )
        low, high = slots["stress"], slots.get("upper_stress")
        if isinstance(low, Fixed) and isinstance(high, Fixed) and high.value <= low.value:
            raise SettingError(
                f"The upper stress, {high.value:g}, must be above the stress, {low.value:g}: "
                "no strength lies between them."
            )

    def members(self, logs: Logs) -> dict[str, Distribution]:
        found = self.known | super().members(logs)
        return {role: found[role] for role in self.roles}

    def log_odds(self, logs: Logs) -> Array:
        # The system holds if the weakest of the parts that it needs beats the largest load.
        strength, stress, *upper = self.members(logs).values()
        weakest = ranked(strength, self.parts - self.needed + 1, self.parts)
        return independent_log_odds(weakest, ranked(stress, self.loads, self.loads), *upper)

    def reliability(self, parameters: Mapping[str, Number] | None = None) -> Answer:
        """R at known parameters, which may be arrays. None are needed if nothing is fitted."""
        return super().reliability({} if parameters is None else parameters)

    def failure_chance(self, parameters: Mapping[str, Number] | None = None) -> Answer:
        """1 - R, which keeps its digits where R rounds to 1."""
        return super().failure_chance({} if parameters is None else parameters)

    def doubts(self) -> list[str]:
        values = [sample.times for sample in self.samples.values()]
        values += [law.quantile(0.5) for law in self.known.values()]
        if not all(np.all(np.asarray(value) < 0) for value in values):
            return []
        return [
            "Every value is negative, and R is the chance that the strength is the larger, signs "
            "included. If the sign only marks compression, that reverses the question: give the "
            "magnitudes."
        ]

    def __repr__(self) -> str:
        shown = {r: law.value if isinstance(law, Fixed) else law for r, law in self.known.items()}
        slots = shown | {role: (f, self._slots[role]) for role, f in self.families.items()}
        items = [f"{role}={slots[role]!r}" for role in self.roles]
        items += [f"loads={self.loads}"] * (self.loads > 1)
        items += [f"parts={self.parts}, needed={self.needed}"] * (self.parts > 1)
        return f"IndependentPair({', '.join(items)})"
