"""Random-walk chains from a poor start, a sweep at a time."""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache

import numpy as np
from matplotlib.axes import Axes

from ssrel_edu import plots
from ssrel_edu.core.bayes.mcmc import unmixed
from ssrel_edu.core.bayes.posterior import Posterior
from ssrel_edu.core.bayes.priors import Prior, by_parameter
from ssrel_edu.core.bayes.quadrature.marginal import Marginal
from ssrel_edu.core.bayes.sampler import Sampler
from ssrel_edu.core.numerics import Array, Logs, quiet
from ssrel_edu.lessons.shared import R_GRID
from ssrel_edu.widgets import Action, LogSlider, Panel, State, note

_CHAINS, _MOST_SWEEPS = 16, 500
_POOR_START = {"stress": 1.0, "strength": 1.0, "upper_stress": 1.0, "rate": 0.4}


class _Run:
    """Chains that sweep only as far as they are asked to, and remember their path."""

    def __init__(self, marginal: Marginal, step: float, seed: int) -> None:
        self._names = names = marginal.model.names
        start, steps = marginal.model.logs_of(_POOR_START), dict.fromkeys(names, step)
        self._sampler = Sampler(marginal, _CHAINS, True, steps, start, np.random.default_rng(seed))
        self._path: list[list[Array]] = []

    @quiet
    def first(self, sweeps: int) -> tuple[Logs, Array, Array]:
        """The log parameters, λ's log proposals and their fates, with the axes (chain, sweep)."""
        while len(self._path) < sweeps:
            move, logs = self._sampler.sweep()["rate"], self._sampler.logs
            self._path.append([*(logs[name] for name in self._names), *move])
        *states, proposals, accepted = np.moveaxis(np.array(self._path[:sweeps]), 0, -1)
        return dict(zip(self._names, states, strict=True)), proposals, accepted


def chain_panel(posterior: Posterior, prior: Prior) -> Panel:
    """Chains on the data of `posterior`, which they should come to match."""
    model = posterior.model
    exact = cache(lambda: (posterior.value, posterior.density(R_GRID)))
    marginal = cache(lambda: Marginal(model, by_parameter(model, prior)))
    run = lru_cache(maxsize=4)(lambda step, seed: _Run(marginal(), step, seed))

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="One chain's λ", xlabel="sweep", ylim=(0, 3))
        axes[1].set(title="R, all chains", xlabel="R", xlim=(0, 0.9), ylim=(0, 9), yticks=[])
        axes[2].set(title="Pairs, all chains", xlabel="λ", ylabel="α₃", xlim=(0, 3), ylim=(0, 50))

    def draw(axes: Sequence[Axes], step: float, sweeps: int, seed: int) -> list[object]:
        logs, proposals, accepted = run(step, seed).first(sweeps)
        plots.trace(axes[0], np.exp(logs["rate"][0]), np.exp(proposals[0]))
        axes[0].set_xlim(0, max(10, sweeps + 1))
        kept = {name: draws[:, sweeps // 2 :] for name, draws in logs.items()}
        values = {name: np.exp(draws) for name, draws in kept.items()}
        chances, (mean, density) = model.reliability(values), exact()
        plots.histogram(axes[1], chances, (R_GRID, density), bins=36)
        plots.pairs(axes[2], values["rate"], values["upper_stress"])
        verdicts = [note(doubt) for doubt in unmixed(kept)]
        if sweeps == _MOST_SWEEPS:
            verdicts.append(
                note(f"This panel stops at {sweeps} sweeps. Reset starts again.", "info")
            )
        summary = {
            "Sweeps": sweeps,
            "Moves of λ accepted": f"{accepted.mean():.0%}",
            "Mean of R, kept draws": chances.mean(),
            "Exact mean": mean,
        }
        return [summary, *verdicts]

    def advance(by: int) -> Callable[[int], dict[str, int]]:
        return lambda sweeps: {"sweeps": min(sweeps + by, _MOST_SWEEPS)}

    return Panel(
        draw,
        {"step": LogSlider("Proposal width", 0.01, 3, 0.3), "sweeps": State(1)},
        actions=[Action("1 sweep", advance(1)), Action("100 sweeps", advance(100))],
        setup=setup,
        axes=3,
        height=2.4,
        title=f"{_CHAINS} chains from a poor start",
        alt="A trace of λ with its rejected proposals, a histogram of R under the exact posterior, "
        "and the draws of α₃ against those of λ.",
    )
