"""The Markov chain's moves. All chains step together, on the last axis.

The state is the shared parameter and, for each sample, the log of its expected number of
failures, θ · exposure. A move of the shared parameter keeps those numbers, so each θ follows it
along the ridge of the posterior. Keeping θ itself, as plain Gibbs does, crawls along that ridge
at a speed that depends on the unit.

Begin with `Sampler.sweep`. In it, `conditionals.slices` holds each θ's log posterior, prior
included, at the chain's present value of the shared parameter.
"""

from dataclasses import replace

import numpy as np

from ..models.likelihood import Slice
from ..numerics import Array, Logs
from .quadrature.marginal import Conditionals, Marginal

TARGET_ACCEPTANCE = 0.44  # the best rate for a random walk in one dimension


class Sampler:
    def __init__(
        self,
        marginal: Marginal,
        chains: int,
        gibbs: bool,
        steps: dict[str, float],
        start: Logs | None,
        rng: np.random.Generator,
    ) -> None:
        self.marginal, self.model, self.rng, self.gibbs = marginal, marginal.model, rng, gibbs
        self.shape = (*self.model.batch, chains)
        peak = marginal.centre.slices
        widths = {name: 1 / np.sqrt(-part.derivatives(part.peak)[1]) for name, part in peak.items()}
        coordinate = marginal.centre.coordinate + np.zeros(self.shape)
        if self.model.shared:
            widths[self.model.shared] = width = marginal.width[..., None]
            if start:
                given = start[self.model.shared] + np.zeros(self.shape)
                coordinate = np.log(np.expm1(given)) if self.model.above_one else given
            else:  # scattered wider than the posterior, so that R-hat can tell
                coordinate = coordinate + 1.5 * width * rng.standard_normal(self.shape)
        self.conditionals = marginal.conditionals(coordinate)
        self.log_expected = {}
        for name, part in self.conditionals.slices.items():
            scattered = part.peak + 1.5 * np.minimum(widths[name], 1) * rng.standard_normal(
                self.shape
            )
            log_theta = start[name] + np.zeros(self.shape) if start else scattered
            self.log_expected[name] = log_theta + part.log_exposure
        self.steps = {name: steps.get(name, 2.4 * width) for name, width in widths.items()}
        self.tunable = set(widths) - set(steps)

    @property
    def logs(self) -> Logs:
        own = {
            name: self.log_expected[name] - p.log_exposure
            for name, p in self.conditionals.slices.items()
        }
        return self.marginal.logs(self.conditionals, own)

    def sweep(self) -> dict[str, tuple[Array, Array]]:
        """Move each parameter once. Gives each Metropolis step's log proposal and its fate."""
        moves = {}
        shared = self.model.shared
        if shared and not self._gibbs_shared(shared):
            moves[shared] = self._metropolis_shared(shared)
        for name, part in self.conditionals.slices.items():
            if self.gibbs and part.conjugate:  # θ · exposure is Gamma(count, 1): draw it
                self.log_expected[name] = self._log_gamma(part.count)
            else:
                moves[name] = self._metropolis_theta(name, part)
        return moves

    def tune(self, moves: dict[str, tuple[Array, Array]], sweeps: int) -> None:
        """Lengthen steps that are accepted too often and shorten the others, ever more gently."""
        for name in self.tunable & set(moves):
            excess = moves[name][1].mean(axis=-1, keepdims=True) - TARGET_ACCEPTANCE
            self.steps[name] = self.steps[name] * np.exp(excess / np.sqrt(sweeps))

    def _metropolis_theta(self, name: str, log_posterior: Slice) -> tuple[Array, Array]:
        """The Metropolis step: propose a nearby log θ, and move there or stay.

        A step is as likely as its reverse, so only the ratio of the two densities decides. They
        are densities of log θ, so no Jacobian is needed.
        """
        now = self.log_expected[name] - log_posterior.log_exposure  # log θ
        proposal = now + self.steps[name] * self.rng.standard_normal(self.shape)
        accepted = self._accept(log_posterior(proposal) - log_posterior(now))
        self.log_expected[name] = np.where(accepted, proposal, now) + log_posterior.log_exposure
        return proposal, accepted

    def _metropolis_shared(self, name: str) -> tuple[Array, Array]:
        """The same step for the shared parameter, which takes the θs along with it."""
        now = self.conditionals
        step = self.steps[name] * self.rng.standard_normal(self.shape)
        proposal = self.marginal.conditionals(now.coordinate + step)
        accepted = self._accept(self._log_density(proposal) - self._log_density(now))
        self.conditionals = Conditionals(
            np.where(accepted, proposal.coordinate, now.coordinate),
            np.where(accepted, proposal.log_shared, now.log_shared),
            np.where(accepted, proposal.log_prior, now.log_prior),
            {n: _choose(accepted, proposal.slices[n], part) for n, part in now.slices.items()},
        )
        return proposal.log_shared, accepted

    def _gibbs_shared(self, name: str) -> bool:
        """Draw the shared parameter from its gamma conditional, if it has one."""
        priors = self.marginal.priors
        if not self.gibbs or self.model.above_one or any(p.relative for p in priors.values()):
            return False
        logs = self.logs
        likelihood = self.model.shared_conditional(logs)
        if likelihood is None:
            return False
        conditional = priors[name].update(likelihood)
        drawn = self._log_gamma(conditional.count) - conditional.log_exposure
        self.conditionals = self.marginal.conditionals(drawn)
        self.log_expected = {
            n: logs[n] + part.log_exposure for n, part in self.conditionals.slices.items()
        }
        return True

    def _log_density(self, conditionals: Conditionals) -> Array:
        parts = conditionals.slices.items()
        return conditionals.log_prior + sum(
            p(self.log_expected[n] - p.log_exposure) for n, p in parts
        )

    def _log_gamma(self, count: Array) -> Array:
        if count.size == 1 and count.item() >= 1:  # NumPy is much quicker with a plain number
            return np.log(self.rng.standard_gamma(count.item(), self.shape))
        if not (count < 1).any():
            return np.log(self.rng.standard_gamma(count, self.shape))
        # Such a draw can underflow. It is one of shape count + 1, times a uniform^(1 / count).
        larger = np.log(self.rng.standard_gamma(count + 1, self.shape))
        return larger - self.rng.standard_exponential(self.shape) / count

    def _accept(self, log_ratio: Array) -> Array:
        """True with the chance min(1, ratio). The log of a uniform is minus an exponential."""
        return -self.rng.standard_exponential(self.shape) < log_ratio


def _choose(accepted: Array, new: Slice, old: Slice) -> Slice:
    chosen = Slice(
        old.count,
        np.where(accepted, new.log_exposure, old.log_exposure),
        np.where(accepted, new.constant, old.constant),
    )
    if old.conjugate:
        return chosen
    per_row = {
        name: np.where(accepted[..., None], getattr(new, name), getattr(old, name))
        for name in ("withdrawn", "log_base")
    }
    return replace(chosen, **per_row)
