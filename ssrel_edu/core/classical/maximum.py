"""The maximum of the likelihood, and its shape there.

Given the shared parameter each θ has its own peak, so the search is in one dimension. Measure
each log θ from that ridge of peaks and the observed information becomes diagonal: every
derivative that the delta method or Lindley's formula needs then lies along one axis.
"""

import copy
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..errors import NoMaximumError
from ..models.model import Model, check_model
from ..numerics import Array, Logs, maximise, quiet

OFFSETS = np.arange(-2.0, 3.0)
FIRST = np.array([1, -8, 0, 8, -1]) / 12  # five-point rules for the derivatives
SECOND = np.array([-1, 16, -30, 16, -1]) / 12
THIRD = np.array([-1, 2, 0, -2, 1]) / 2
OWN_STEP = 0.01
BARELY_BENT = 0.01  # a curvature of the profile at which its top may be a plateau


def profile(model: Model, log_shared: Array) -> Array:
    """The profile log-likelihood: at each shared value, log L with every θ at its own MLE."""
    slices = model.slices(log_shared).values()  # for each sample, log L as a function of log θ
    return np.asarray(sum(log_likelihood(log_likelihood.peak) for log_likelihood in slices))


@dataclass(frozen=True)
class Axis:
    """Five points along one axis through the maximum."""

    logs: Logs
    ridge: Logs  # each θ's peak at those points
    step: Array
    variance: Array  # minus one over the second derivative of log L
    skew: Array  # what the third derivatives of log L add to the slope of the log prior

    def derivative(self, values: Array, order: int) -> Array:
        """The first or second derivative of five values; a single one is a constant."""
        if values.shape[-1] == 1:
            return 0 * self.variance
        rule = (FIRST, SECOND)[order - 1]
        # Zero variance marks a parameter held on its boundary, where its log may be infinite.
        change = values - values[..., 2:3]
        return np.where(self.variance == 0, 0.0, change @ rule / self.step**order)


class Maximum:
    """The MLE, as `logs`: `_search` finds the top of `profile`, and each θ is its peak there."""

    @quiet
    def __init__(self, model: Model) -> None:
        check_model(model)
        self.model = model
        self._log_shared = np.where(model.identified(), 0.0, np.nan)
        self.on_boundary = np.zeros(model.batch, dtype=bool)
        if model.shared:
            self._search()
        self._slices = model.slices(self._log_shared[..., None])
        failed = np.where(np.isnan(self._log_shared), np.nan, 0.0)
        self.logs: Logs = {name: part.peak[..., 0] + failed for name, part in self._slices.items()}
        self.log_likelihood = failed + sum(p(p.peak)[..., 0] for p in self._slices.values())
        if model.shared:
            self.logs[model.shared] = self._log_shared

    def _search(self) -> None:
        model = self.model
        start, low, high, limit = model.search()
        found, self._curvature = maximise(
            lambda at: profile(model, at), start + self._log_shared, low, high
        )
        if limit is not None:
            self.on_boundary = found <= low
        inside = (found < high) & ((found > low) | self.on_boundary)
        self._log_shared = np.where(self.on_boundary, limit or 0.0, found) + model.require(
            inside,
            NoMaximumError(
                f"The likelihood has no finite maximum: it keeps rising as the {model.shared} "
                "runs off. There are too few distinct failure times, or they agree to seven "
                "digits. Add data, or use a family whose shape is known."
            ),
        )

    @cached_property
    @quiet
    def axes(self) -> list[Axis]:
        """One axis for each parameter, in the order of the model's names."""
        centre = {name: value[..., None] for name, value in self.logs.items()}
        axes = []
        for name, part in self._slices.items():
            logs = {**centre, name: centre[name] + OWN_STEP * OFFSETS}
            curvature = part.derivatives(logs[name])[1]
            variance = -1 / curvature[..., 2]
            skew = variance * (curvature @ FIRST) / OWN_STEP / 2
            axes.append(Axis(logs, centre, np.full(self.model.batch, OWN_STEP), variance, skew))
        if self.model.shared:
            axes.append(self._shared_axis(self.model.shared, axes))
        return axes

    def _shared_axis(self, shared: str, own_axes: list[Axis]) -> Axis:
        # The axis is x in estimate · (1 + x): near a Gompertz shape of zero the profile is
        # close to a parabola in x, but far from one in the log.
        step = np.clip(0.02 / np.sqrt(np.abs(self._curvature)), 1e-3, 0.2)
        log_shared = self._log_shared[..., None] + np.log1p(step[..., None] * OFFSETS)
        slices = self.model.slices(log_shared)
        ridge = {name: np.broadcast_to(p.peak, log_shared.shape) for name, p in slices.items()}
        values = sum(part(ridge[name]) for name, part in slices.items())
        values = values - np.asarray(values)[..., 2:3]
        variance = np.where(self.on_boundary, 0.0, -(step**2) / (values @ SECOND))
        variance = variance + self.model.require(
            variance >= 0,
            NoMaximumError(f"The likelihood is flat in the {shared}. Add data, or fix its value."),
        )
        # The Jacobian of x has slope -1. Taken by the same rule as the prior's slope, its error
        # cancels that of a flat prior; near a boundary the variance would magnify what is left.
        jacobian = -np.log1p(step[..., None] * OFFSETS) @ FIRST / step
        skew = variance * (values @ THIRD) / step**3 / 2 + jacobian
        for (name, part), axis in zip(slices.items(), own_axes, strict=True):
            skew = skew + axis.variance * (part.derivatives(ridge[name])[1] @ FIRST) / step / 2
        return Axis({**ridge, shared: log_shared}, ridge, step, variance, skew)

    @quiet
    def expand(self, target: str) -> list[tuple[Axis, Array, Array]]:
        """Each axis, with the first and second derivative of the linked target along it."""
        held = np.zeros(())
        if target == self.model.shared:
            error = NoMaximumError(
                f"The {target} is estimated on its boundary, where it has no standard error and "
                "no expansion. Use the exact posterior or the bootstrap for it."
            )
            held = self.model.require(~self.on_boundary, error)
        lines = [(axis, self.model.linked(target, axis.logs)) for axis in self.axes]
        return [(a, a.derivative(line, 1) + held, a.derivative(line, 2)) for a, line in lines]

    def variance(self, target: str) -> Array:
        """The delta method's variance of the linked target."""
        axes = self.unrestricted.expand(target)
        return np.asarray(sum(axis.variance * slope**2 for axis, slope, _ in axes))

    @property
    def unrestricted(self) -> "Maximum":
        """The maximum without `above_one`, which gives the standard errors.

        A factor that is estimated on its boundary is no better known than one just inside it.
        """
        return self._freed if self.model.above_one and self.on_boundary.any() else self

    @cached_property
    def _freed(self) -> "Maximum":
        model = copy.copy(self.model)
        model.above_one = False
        try:
            return Maximum(model)
        except NoMaximumError:  # the data push the factor so far down that 1 is all that is left
            return self

    def doubts(self) -> list[str]:
        if self.model.batch:
            return []
        plateau = (
            f"The likelihood levels off as the {self.model.shared} runs away, so the parameters' "
            "values are arbitrary. The family has a simpler one as its limit: fit that."
        )
        return self.model.doubts(self.logs) + [plateau] * self._on_plateau()

    @quiet
    def _on_plateau(self) -> bool:
        if not self.model.shared or self.model.search().limit is not None:
            return False
        if self._curvature < -BARELY_BENT:
            return False
        beside = profile(self.model, self._log_shared + np.array([-1.0, 1.0]))
        return bool(beside.max() > self.log_likelihood - 1e-6)
