"""The maximum of the likelihood when samples share nothing, so that each is fitted alone."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np

from ..checks import one_of
from ..errors import DataError, Message, NoMaximumError, SettingError, SsrelError
from ..models.common_shape import boundary_doubt
from ..models.independent import IndependentSamples, Margin
from ..models.independent.margins import held_shape
from ..models.model import Model
from ..numerics import Array, Logs, maximise, quiet
from .maximum import BARELY_BENT, OFFSETS, OWN_STEP, SECOND, Axis, Maximum

FLAT = 1e5  # a variance of the shape's log beyond which the curvature is only rounding


class MarginMaximum:
    """As in `Maximum`, the level has a peak at each shape, so the search is in one dimension."""

    def __init__(self, margin: Margin) -> None:
        self.margin, self.on_boundary = margin, np.zeros(margin.batch, dtype=bool)
        failed = self._identified()
        log_shape = self._search(failed) if margin.family.free else held_shape(margin.family)
        self.log_shape = np.asarray(log_shape + failed)
        if margin.family.free and self._may_level_off():
            variance = self._along_ridge[2]
            steep = (variance < FLAT) | (margin.search().limit is not None)
            self.log_shape = self.log_shape + self._require(steep & (variance >= 0), _runs_off)
        at = self.log_shape[..., None]
        self.level = margin.best_level(at)
        self.log_likelihood = margin.given(at)(self.level[..., None])[..., 0, 0]
        self.logs = {name: value[..., 0] for name, value in margin.logs(self.level, at).items()}

    def _may_level_off(self) -> bool:
        """As a shape runs away, the chance of an interval does, and a family that has a limit."""
        barely_bent = self.margin.search().limit is None and np.any(self._curvature > -BARELY_BENT)
        return bool(self.margin.inexact.any() or barely_bent)

    def _identified(self) -> Array:
        margin = self.margin
        floor, ceiling = margin.highest_floor, margin.lowest_ceiling
        failed = self._require((ceiling < np.inf) & (floor > -np.inf), _one_sided)
        # If one value could be every unit's, the best fit piles everything on it.
        return failed + self._require((floor > ceiling) | (not margin.family.free), _no_scatter)

    def _search(self, failed: Array) -> Array:
        start, low, high, limit = self.margin.search()
        found, self._curvature = maximise(lambda at: self._ridge(at)[1], start + failed, low, high)
        if limit is not None:
            self.on_boundary = found <= low
        inside = (found < high) & ((found > low) | self.on_boundary)
        self.log_shape = np.where(self.on_boundary, limit or 0.0, found)
        return self.log_shape + self._require(inside, _runs_off)

    def _ridge(self, log_shape: Array) -> tuple[Array, Array]:
        """The best level at each shape, and the log-likelihood there."""
        level = self.margin.best_level(log_shape)
        return level, self.margin.given(log_shape)(level[..., None])[..., 0]

    @cached_property
    def _along_ridge(self) -> tuple[Logs, Array, Array]:
        """Five points at estimate · (1 + x), their step in x, and the variance of x."""
        step = np.clip(0.02 / np.sqrt(np.abs(self._curvature)), 1e-3, 0.2)
        log_shape = self.log_shape[..., None] + np.log1p(step[..., None] * OFFSETS)
        level, values = self._ridge(log_shape)
        variance = -(step**2) / ((values - values[..., 2:3]) @ SECOND)
        return self.margin.logs(level, log_shape), step, np.where(self.on_boundary, 0, variance)

    @cached_property
    def axes(self) -> list[Axis]:
        """The level's axis and the ridge, along which the information is diagonal."""
        margin, at, levels = self.margin, self.log_shape[..., None], self.level + OWN_STEP * OFFSETS
        values = margin.given(at)(levels[..., None, :])[..., 0, :]
        variance = -(OWN_STEP**2) / ((values - values[..., 2:3]) @ SECOND)
        lines = [(margin.logs(levels, at), np.full(margin.batch, OWN_STEP), variance)]
        if margin.family.free:
            logs, step, variance = self._along_ridge
            lines.append((logs, step, variance + self._require(variance >= 0, _runs_off)))
        return [Axis(logs, logs, step, variance, 0 * step) for logs, step, variance in lines]

    def _require(self, holds: Array, error: Callable[[Margin], SsrelError]) -> Array:
        if not self.margin.batch and not holds:
            raise error(self.margin)
        return np.where(holds, 0.0, np.nan)


class PairMaximum:
    @quiet
    def __init__(self, model: IndependentSamples) -> None:
        require_a_sample(model)
        self.model = model
        self.each = {role: MarginMaximum(margin) for role, margin in model.margins.items()}
        self.log_likelihood = np.asarray(sum(m.log_likelihood for m in self.each.values()))
        self.logs = {name: v for peak in self.each.values() for name, v in peak.logs.items()}
        self.on_boundary = np.logical_or.reduce([m.on_boundary for m in self.each.values()])

    @cached_property
    @quiet
    def axes(self) -> list[Axis]:
        """One axis for each parameter, in the order of the model's names."""
        centre = {name: value[..., None] for name, value in self.logs.items()}
        own = [axis for peak in self.each.values() for axis in peak.axes]
        return [replace(axis, logs=centre | axis.logs) for axis in own]

    @quiet
    def variance(self, target: str) -> Array:
        """The delta method's variance of the linked target."""
        one_of("target", target, ("R", *self.model.names))
        value = self.model.linked(target, self.logs)
        if target == "R":
            held = 0 * np.exp(-np.abs(value))  # NaN for a failed replicate
        else:
            error = NoMaximumError(
                f"The {target} is estimated on its boundary, where it has no standard error. "
                "Use the posterior or the bootstrap for it."
            )
            held = self.model.require(value != -np.inf, error)
        slopes = [axis.derivative(self.model.linked(target, axis.logs), 1) for axis in self.axes]
        total = sum(axis.variance * slope**2 for axis, slope in zip(self.axes, slopes, strict=True))
        return np.where(np.isinf(value), 0, total) + held

    @property
    def unrestricted(self) -> "PairMaximum":
        return self

    def doubts(self) -> list[str]:
        if self.model.batch:
            return []
        return self.model.doubts() + [
            f"{_named(peak.margin)}: {boundary_doubt(_shape(peak.margin))}"
            for peak in self.each.values()
            if peak.on_boundary
        ]


def maximum_of(model: Model | IndependentSamples) -> Maximum | PairMaximum:
    return PairMaximum(model) if isinstance(model, IndependentSamples) else Maximum(model)


def require_a_sample(model: IndependentSamples) -> None:
    if not model.names:
        raise SettingError(
            Message(
                "The distributions are all known, so there is nothing to estimate.",
                in_code="Use model.reliability() and model.failure_chance().",
            )
        )


def _named(margin: Margin) -> str:
    return "The sample" if margin.role == "theta" else f"The {margin.role.replace('_', ' ')} sample"


def _shape(margin: Margin) -> str:
    return margin.names[1].removeprefix(f"{margin.role}_")


def _one_sided(margin: Margin) -> SsrelError:
    return DataError(
        f"{_named(margin)} has {margin.lack}. So the likelihood has no maximum. If the data are "
        "right, a proper prior still gives a posterior."
    )


def _no_scatter(margin: Margin) -> SsrelError:
    return NoMaximumError(
        f"{_named(margin)} alone has no finite maximum of the likelihood: for all that the data "
        f"show, its units could have one value. Add data, or use a family whose {_shape(margin)} "
        "is known. A value that is fixed can be given as a number."
    )


def _runs_off(margin: Margin) -> SsrelError:
    return NoMaximumError(
        f"{_named(margin)} alone has no finite maximum of the likelihood: it keeps rising, or is "
        f"flat, as the {_shape(margin)} runs off. Add data, try another family, or use one whose "
        f"{_shape(margin)} is known. Rescale values beyond 1e±150."
    )
