"""MCMC: Gibbs steps where a conditional is a gamma, else Metropolis-Hastings."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..checks import one_of, positive, random_generator, whole
from ..errors import Message, SettingError
from ..models.base import unlinked
from ..models.model import Model
from ..numerics import Answer, Array, Logs, Number, Seed, plain, quiet
from ..results import warn
from .diagnostics import effective_size, split_r_hat
from .priors import Prior, by_parameter, is_default
from .quadrature.marginal import Marginal
from .results import SampledPosterior
from .sampler import Sampler

MOST_R_HAT, FEWEST_EFFECTIVE = 1.05, 100


@quiet
def mcmc(
    model: Model,
    prior: Prior = None,
    *,
    chains: int = 32,
    draws: int = 500,
    warmup: int = 100,
    step: float | Mapping[str, float] | None = None,
    start: Mapping[str, float] | None = None,
    gibbs: bool = True,
    rng: Seed = None,
) -> Chains:
    """Sample the posterior by Gibbs and Metropolis-Hastings steps.

    Parameters
    ----------
    model : Model
        The data and their family, such as a `StressStrength`.
    prior : Gamma or dict, optional
        One prior for every sample's θ, or a dict by parameter name. The rest get their defaults.
    chains, draws, warmup : int
        The chains, which run side by side and so cost little; the sweeps that each keeps; and
        the sweeps before those, which tune the steps.
    step : float or dict, optional
        The standard deviation of a proposal on the log scale. A step that is given is not tuned.
    start : dict, optional
        The parameters where every chain starts; by default they scatter about the peak.
    gibbs : bool
        False makes every move a Metropolis-Hastings step.
    rng : int or numpy.random.Generator, optional
        A seed, so that the result can be repeated.

    Returns
    -------
    Chains
        Like the result of `posterior`, with `draws`, `acceptance`, `r_hat`, `ess` and `mc_error`.

    References
    ----------
    Hastings (1970), doi:10.1093/biomet/57.1.97.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> jute = ss.datasets.jute_fibre()
    >>> model = ss.StressStrength(ss.Weibull(), jute["10 mm"], jute["20 mm"])
    >>> round(ss.mcmc(model, rng=1).value, 2)
    0.52
    """
    chains, draws, warmup = (
        whole("chains", chains),
        whole("draws", draws),
        whole("warmup", warmup, 0),
    )
    marginal = Marginal(model, by_parameter(model, prior))
    steps = _by_name(model, step)
    first = None if start is None else model.logs_of(start, many=False)
    if first and model.shared and not first[model.shared] > (0 if model.above_one else -np.inf):
        raise SettingError(f"Start the {model.shared} above {int(model.above_one)}.")
    sampler = Sampler(marginal, chains, gibbs, steps, first, random_generator(rng))
    for done in range(1, warmup + 1):
        sampler.tune(sampler.sweep(), done)
    moves, states = zip(*((sampler.sweep(), sampler.logs) for _ in range(draws)), strict=True)
    failed = marginal.failed[..., None, None]
    logs = {name: np.stack([state[name] for state in states], -1) + failed for name in model.names}
    proposals = {name: np.exp(np.stack([m[name][0] for m in moves], -1)) for name in moves[0]}
    accepted = {name: np.stack([m[name][1] for m in moves], -1) for name in moves[0]}
    doubts = [] if model.batch else marginal.doubts() + (unmixed(logs) or _missed(marginal, logs))
    return Chains(
        model, warn(doubts), proposals, accepted, logs, marginal, _default_prior=is_default(prior)
    )


def _by_name(model: Model, step: float | Mapping[str, float] | None) -> dict[str, float]:
    if step is None:
        return {}
    steps = step if isinstance(step, Mapping) else dict.fromkeys(model.names, step)
    for name in steps:
        one_of("The name of a step's parameter", name, model.names)
    return {name: positive("step", size) for name, size in steps.items()}


def _missed(marginal: Marginal, logs: Logs) -> list[str]:
    """R-hat cannot see a part of the posterior that every chain has missed."""
    shared = marginal.model.shared
    if shared is None or (mass := marginal.mass_outside(logs[shared])) < 0.1:
        return []
    return [
        f"The chains have not mixed: about {mass:.0%} of the posterior lies at values of the "
        f"{shared} that they never reached. A prior such as Gamma(0.001, 0.001) can put it in a "
        "very long tail. Use another prior, or the exact posterior."
    ]


def unmixed(logs: Logs) -> list[str]:
    """What to tell the user if these chains, with the axes (chain, draw), have not mixed."""
    draws = np.stack(list(logs.values()))
    if draws.shape[-1] < 4:
        return [
            Message(
                "The chains are too short to tell whether they have mixed.",
                in_code="Take more draws.",
            )
        ]
    r_hat, effective = split_r_hat(draws).max(), effective_size(draws).min()
    if r_hat <= MOST_R_HAT and effective >= FEWEST_EFFECTIVE:
        return []
    found = f"R-hat {r_hat:.2f}, {effective:.0f} effective draws" if r_hat < 1e6 else "stuck"
    return [
        Message(
            f"The chains have not mixed ({found}; wanted at most {MOST_R_HAT} and at least "
            f"{FEWEST_EFFECTIVE}).",
            in_code="Take more draws, or let the step be tuned.",
        )
    ]


@dataclass(frozen=True, repr=False, eq=False)
class Chains(SampledPosterior):
    """MCMC output. Arrays have the axes (chain, draw).

    `proposals` and `accepted` record each Metropolis-Hastings step, by parameter.
    """

    proposals: dict[str, Array]
    accepted: dict[str, Array]
    _logs: Logs
    _marginal: Marginal

    @cached_property
    @quiet
    def draws(self) -> dict[str, Array]:
        """R and each parameter, in the form that ArviZ takes as a posterior group."""
        return {target: unlinked(target, linked) for target, linked in self._linked.items()}

    @property
    def acceptance(self) -> dict[str, Answer]:
        """The share of moves accepted, for each parameter; a Gibbs step always is."""
        rates = {name: plain(fate.mean(axis=(-2, -1))) for name, fate in self.accepted.items()}
        return {name: rates.get(name, 1.0) for name in self.model.names}

    def r_hat(self, target: str = "R") -> Answer:
        """Split R-hat: near 1 when the halves of all chains agree."""
        return plain(split_r_hat(self._for_diagnostics(target)))

    def ess(self, target: str = "R") -> Answer:
        """The effective sample size for the mean."""
        return plain(effective_size(self._for_diagnostics(target)))

    def mc_error(self, target: str = "R") -> Answer:
        """The Monte Carlo standard error of the mean."""
        spread = self._for_diagnostics(target).std(axis=(-2, -1), ddof=1)
        return plain(spread / np.sqrt(self.ess(target)))

    def _for_diagnostics(self, target: str) -> Array:
        one_of("target", target, self.draws)
        if self.draws[target].shape[-1] < 4:
            raise SettingError("Diagnostics need at least four draws in each chain.")
        return self.draws[target]

    @cached_property
    @quiet
    def _linked(self) -> Logs:
        return {"R": self.model.log_odds(self._logs), **self._logs}

    def _points(self, target: str) -> Array:
        one_of("target", target, ("R", *self._logs))
        linked = self._linked if target == "R" else self._logs  # R may cost an integral a draw
        return linked[target].reshape(*self.model.batch, -1)

    def _expect(self, target: str, power: float, exponent: float) -> tuple[Array, Number]:
        # An average of draws is finite even where the expectation is not, so ask first.
        exists = self._marginal.require_expectation(target, power, exponent)
        return self._log_average(target, power, exponent) + exists, 0.0

    @property
    def _smoothing(self) -> float:
        return 0.8 * self._logs[self.model.names[0]].size ** -0.2

    def _summary(self) -> dict[str, object]:
        if self.draws["R"].shape[-1] < 4:
            return super()._summary()
        return {**super()._summary(), "r_hat": self.r_hat(), "ess": self.ess()}
