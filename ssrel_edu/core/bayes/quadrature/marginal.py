"""The posterior of the shared parameter, with every θ integrated out.

A prior's a and b may have one more leading axis than the data, for the hyperparameters of
E-Bayes. All of them then share one grid, so the likelihood is evaluated once.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...errors import DataError, ImproperPosteriorError, NoExpectationError, SsrelError
from ...models.base import CHANCES
from ...models.likelihood import Slice
from ...models.model import Model
from ...numerics import Array, Logs, maximise, quiet, softplus
from ...numerics.grid import DROP, stretched_nodes
from ..priors import Gamma

# Distances from the peak, in posterior standard deviations, at which the tails are inspected.
PROBES = np.array([4, 6, 7.5, 9, 11, 14, 19, 28, 50, 120, 400, 2000, 1e4])


@dataclass(frozen=True)
class Conditionals:
    """The conditional posterior of each θ, at several values of the shared parameter."""

    coordinate: Array
    log_shared: Array
    log_prior: Array
    slices: dict[str, Slice]  # prior times likelihood, for each θ

    @classmethod
    def at(cls, model: Model, priors: dict[str, Gamma], coordinate: Array) -> "Conditionals":
        log_shared, log_prior = shared_value(model, coordinate), np.zeros(coordinate.shape)
        if model.shared:
            log_prior = priors[model.shared].log_density(log_shared)
        if model.above_one:
            log_prior = log_prior + coordinate - log_shared  # the Jacobian
        slices = model.slices(log_shared)
        updated = {name: priors[name].update(part) for name, part in slices.items()}
        return cls(coordinate, log_shared, log_prior, updated)

    def laplace_density(self) -> Array:
        """The log density up to a constant: exact for conjugate slices, else Laplace's."""
        return self.log_prior + sum(laplace(part) for part in self.slices.values())


def shared_value(model: Model, coordinate: Array) -> Array:
    """The coordinate is log(value), or log(value - 1) for a factor held above one."""
    return softplus(coordinate) if model.above_one else coordinate


def laplace(part: Slice) -> Array:
    return part(part.peak) - np.log(-part.derivatives(part.peak)[1]) / 2


class Marginal:
    """Finds the peak and the tails, and refuses a posterior that is improper."""

    @quiet
    def __init__(self, model: Model, priors: dict[str, Gamma]) -> None:
        self.model, self.priors = model, priors
        self.failed = self._require_proper_thetas()
        self.peak, self.width = self.failed, np.ones(model.batch)
        if model.shared is None:
            self.probes = self.conditionals(self.peak[..., None])
            return
        start, low, high, limit = model.search()
        if limit is not None:  # a posterior may peak much closer to the boundary than an MLE
            low = low - 25
        self.peak, curvature = maximise(self._typical_density, start + self.failed, low, high)
        self.width = 1 / np.sqrt(np.maximum(-curvature, 1))
        peak, top, far = self.peak[..., None], high[..., None], self.width[..., None] * PROBES
        ladder = [peak - [1e6, 1e5], peak - far[..., ::-1], peak, np.minimum(peak + far, top - 1)]
        self.probes = self.conditionals(np.concatenate([*ladder, top - [1, 0]], axis=-1))
        self._density = _relative(self.probes.laplace_density())
        proper = _tails_fall(self._density) & (self._density[..., -1] < -12)
        error = self._improper(model.shared)
        self.failed = self.failed + model.require(self._over_priors(proper, np.all, 0), error)
        mass = self._density + np.log1p(
            np.abs(self.probes.coordinate - peak) / self.width[..., None]
        )
        matters = self._over_priors(mass > -DROP, np.any, 1)
        last = matters.shape[-1] - 1
        first_out = np.maximum(matters.argmax(axis=-1) - 1, 0)
        last_out = np.minimum(last - matters[..., ::-1].argmax(axis=-1) + 1, last)
        ends = np.take_along_axis(self.probes.coordinate, np.stack([first_out, last_out], -1), -1)
        self.low, self.high = ends[..., 0], ends[..., 1]

    def _require_proper_thetas(self) -> Array:
        """A sample without a failure has a posterior only if its prior supplies what it lacks."""
        model = self.model
        failed = np.zeros(model.batch)
        if model.has_failures().all():
            return failed
        start = model.search().start if model.shared else failed
        for name, part in self.conditionals(start[..., None]).slices.items():
            proper = (part.left_tail > 0) & np.isfinite(part.log_exposure + part.constant)
            proper = self._over_priors(proper[..., 0], np.all, 0)
            failed = failed + model.require(proper, self._improper(name))
        if any(prior.relative for prior in self.priors.values()):  # such a prior needs the MLE
            failed = failed + np.where(model.identified(), 0.0, np.nan)
        return failed

    def _improper(self, name: str) -> SsrelError:
        model = self.model
        if not model.batch and not model.has_failures():
            return DataError(
                f"{model.lacking()} So the posterior needs a proper prior on the "
                f"{name.replace('_', ' ')}, a gamma whose a and b are above zero and not set by "
                "the data."
            )
        return ImproperPosteriorError(
            f"The posterior is improper: its density does not fall off as the {name} goes "
            f"to zero or to infinity. Give the {name} a proper prior, such as Gamma(1, 1) "
            "on a suitable scale, or add data."
        )

    def conditionals(self, coordinate: Array) -> Conditionals:
        return Conditionals.at(self.model, self.priors, coordinate)

    def nodes(self, count: int) -> tuple[Array, Array]:
        """Coordinates that cover the posterior, and the log length that each stands for."""
        peak = (self.peak + self.failed)[..., None]
        if self.model.shared is None:
            return peak, peak
        offsets, log_lengths = stretched_nodes(
            self.width, self.peak - self.low, self.high - self.peak, count
        )
        return peak + offsets, log_lengths

    @quiet
    def mass_outside(self, log_draws: Array) -> float:
        """Roughly, the posterior chance that the shared parameter lies beyond all these draws."""
        coordinate, log_lengths = self.nodes(48)
        conditionals = self.conditionals(coordinate)
        masses = np.exp(_relative(conditionals.laplace_density() + log_lengths))
        outside = (conditionals.log_shared < log_draws.min()) | (
            conditionals.log_shared > log_draws.max()
        )
        return float(masses[outside].sum() / masses.sum())

    @quiet
    def require_expectation(self, target: str, power: float, exponent: float) -> Array:
        """Refuse E[T^power · exp(exponent · T)] if it is infinite; NaN marks that in a batch."""
        model, probes = self.model, self.probes
        if target in CHANCES and power >= 0:
            return self.failed
        exists: Array | np.bool_ = np.array(True)
        if target == "R":
            log_r = -softplus(-model.log_odds(self.peaks(probes)))
            log_g = np.where(log_r > -600, power * log_r, np.nan)
            for name, order in self.orders.items():  # θ's posterior must vanish faster than R
                exists = exists & (self.centre.slices[name].left_tail + power * order > 0)[..., 0]
        elif target == model.shared:
            log_g = power * probes.log_shared + exponent * np.exp(probes.log_shared)
        else:
            part = probes.slices[target]
            weighted = weighted_by(part, power, exponent)
            diverges = np.isnan(weighted.log_exposure) & ~np.isnan(part.log_exposure)
            exists = ((weighted.left_tail > 0) & ~diverges).all(axis=-1)
            log_g = laplace(weighted) - laplace(part)
        if model.shared:
            integrand = _relative(self._density + log_g)
            at = probes.coordinate
            beyond = (at <= self.low[..., None]) | (at >= self.high[..., None])
            exists = exists & _tails_fall(integrand) & ~(beyond & (integrand > -9)).any(axis=-1)
        return self.failed + model.require(exists, no_expectation(target, power, exponent))

    @quiet
    def rises_far_out(self, power: float) -> bool:
        """Whether the density times shared^power is rising where the shared value is astronomical.

        A tail that falls as a power of the logarithm looks thin at every value that `probes` holds.
        """
        far = self.conditionals(np.array([1e5, 1e5 + 1]))
        near, further = far.laplace_density() + power * far.log_shared
        return bool(further > near)

    @cached_property
    def centre(self) -> Conditionals:
        return self.conditionals((self.peak + self.failed)[..., None])

    @cached_property
    def orders(self) -> dict[str, Array]:
        """For each θ, the power of it at which R vanishes as that θ goes to zero."""
        log_odds, peaks = self.model.log_odds, self.peaks(self.centre)
        far = 60 + np.maximum(log_odds(peaks), 0)
        orders = {}
        for name in self.model.own:
            near, further = (log_odds({**peaks, name: peaks[name] - far - by}) for by in (0, 1))
            orders[name] = np.round(softplus(-further) - softplus(-near))
        return orders

    def doubts(self) -> list[str]:
        model = self.model
        if not model.batch and not model.has_failures():
            return [f"{model.lacking()} So this answer rests on the prior. Try others."]
        if model.batch or model.shared is None:
            return []
        return model.doubts({model.shared: shared_value(model, self.peak)})

    def logs(self, conditionals: Conditionals, own: Logs) -> Logs:
        return {**own, self.model.shared: conditionals.log_shared} if self.model.shared else own

    def peaks(self, conditionals: Conditionals) -> Logs:
        return self.logs(
            conditionals, {name: part.peak for name, part in conditionals.slices.items()}
        )

    def _typical_density(self, coordinate: Array) -> Array:
        return self._over_priors(self.conditionals(coordinate).laplace_density(), np.mean, 1)

    def _over_priors(self, values: Array, reduce: Callable[..., Array], trailing: int) -> Array:
        """Reduce over the hyperparameters' axis, if there is one."""
        return reduce(values, axis=tuple(range(values.ndim - trailing - len(self.model.batch))))


def no_expectation(target: str, power: float, exponent: float) -> NoExpectationError:
    wanted = f"E[exp({exponent:g} · {target})]" if exponent else f"E[{target}^{power:g}]"
    return NoExpectationError(
        f"This loss needs {wanted}, which is infinite under this posterior, or ruled by a tail "
        "too far out to mean anything. Choose another loss, a stronger prior or more data."
    )


def weighted_by(part: Slice, power: float, exponent: float) -> Slice:
    """A slice times θ^power · exp(exponent · θ)."""
    return part.times_gamma(power, np.log(abs(exponent)), sign=-exponent or 1.0)


def _relative(log_density: Array) -> Array:
    """Log density below its highest value. Overflow in a far tail counts as no mass."""
    log_density = np.where(np.isnan(log_density), -np.inf, log_density)
    return log_density - log_density.max(axis=-1, keepdims=True)


def _tails_fall(log_density: Array) -> Array:
    """Whether the two outermost probes on each side still fall fast enough to integrate."""
    left = (log_density[..., 0] < log_density[..., 1] - 3) | (log_density[..., 0] == -np.inf)
    right = (log_density[..., -1] < log_density[..., -2] - 0.01) | (log_density[..., -1] == -np.inf)
    return left & right
