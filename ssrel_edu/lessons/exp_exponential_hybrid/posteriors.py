"""The Bayesian panels: a chain, the shortest interval, and all the estimators together."""

import warnings
from functools import cache, lru_cache
from typing import Any

import numpy as np

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.bayes.priors import Prior
from ssrel_edu.lessons.exp_exponential_hybrid import laboratory as lab
from ssrel_edu.lessons.shared import R_GRID
from ssrel_edu.widgets import Action, Choice, LogSlider, Panel, Slider, State, table

_CHAINS, _FIRST_SWEEPS, _MOST_SWEEPS = 16, 60, 500
_POOR_START = {"stress": 1.0, "strength": 1.0, "upper_stress": 1.0, "rate": 0.4}
_LEVEL = 0.95
_SYMBOLS = {"upper_stress": "α₃", "rate": "λ", "R": "R"}


def chain_panel(posterior: Any, prior: Prior) -> Panel:
    """Chains on the data of `posterior`, which they should come to match."""
    exact = cache(lambda: posterior.density(R_GRID))

    @lru_cache(maxsize=4)
    def run(step: float, length: int, seed: int) -> Any:
        # One seed gives one path, so a longer run only continues a shorter one.
        settings: Any = {"chains": _CHAINS, "warmup": 0, "step": step, "start": _POOR_START}
        with warnings.catch_warnings(action="ignore", category=ss.SsrelWarning):
            return ss.mcmc(posterior.model, prior, draws=length, rng=seed, **settings)

    def setup(axes: Any) -> None:
        axes[0].set(title="One chain's λ", xlabel="sweep", ylim=(0, 3))
        axes[1].set(title="R, all chains", xlabel="R", xlim=(0.2, 0.9), ylim=(0, 9), yticks=[])
        axes[2].set(title="Pairs, all chains", xlabel="λ", ylabel="α₃", xlim=(0, 3), ylim=(0, 50))

    def draw(axes: Any, step: float, sweeps: int, seed: int) -> dict[str, Any]:
        length = next(n for n in (_FIRST_SWEEPS, 200, _MOST_SWEEPS) if n >= sweeps)
        chains = run(step, length, seed)
        plots.trace(axes[0], chains.draws["rate"][0, :sweeps], chains.proposals["rate"][0, :sweeps])
        kept = {name: draws[:, sweeps // 2 : sweeps] for name, draws in chains.draws.items()}
        plots.histogram(axes[1], kept["R"], (R_GRID, exact()), bins=28)
        plots.pairs(axes[2], kept["rate"], kept["upper_stress"])
        return {
            f"Sweeps (up to {_MOST_SWEEPS})": sweeps,
            "Moves of λ accepted": f"{chains.accepted['rate'][:, :sweeps].mean():.0%}",
            "Mean of R, kept draws": kept["R"].mean(),
            "Exact mean": posterior.value,
        }

    def advance(by: int) -> Any:
        return lambda sweeps: {"sweeps": min(sweeps + by, _MOST_SWEEPS)}

    return Panel(
        draw,
        {"step": LogSlider("Proposal width", 0.01, 3, 0.3), "sweeps": State(40)},
        actions=[Action("1 sweep", advance(1)), Action("100 sweeps", advance(100))],
        setup=setup,
        axes=3,
        height=2.6,
        title=f"{_CHAINS} chains from a poor start",
        alt="A trace of λ with its rejected proposals, a histogram of R under the exact posterior, "
        "and a cloud of draws in which α₃ rises with λ.",
    )


def shortest_panel(posterior: Any) -> Panel:
    spare = 100 * (1 - _LEVEL)
    left_tails = np.linspace(0.05, spare - 0.05, 99)

    @cache
    def curves(target: str) -> tuple[Any, Any, Any]:
        """A grid, the density on it, and the percentage of the posterior below each point."""
        span = posterior.interval(0.9998, target=target)
        x = np.linspace(span.low, span.high, 600)
        density = posterior.density(x, target=target)
        # From the drawn density itself, so that the lengths and the heights tell one story.
        area = np.append(0, np.cumsum(density[1:] + density[:-1]))
        return x, density, 0.01 + 99.98 * area / area[-1]

    def setup(axes: Any) -> None:
        axes[0].set(title="Posterior density", yticks=[])
        axes[1].set(title="Length of the interval", xlabel="left tail (%)", xlim=(0, spare))

    def draw(axes: Any, left: float, target: str) -> Any:
        x, density, below = curves(target)

        def ends(tail: Any) -> Any:
            return np.interp([tail, tail + 100 * _LEVEL], below, x)

        low, high = ends(left)
        heights = np.interp([low, high], x, density)
        grey, ink = plots.colour("exact posterior"), plots.colour("strength")
        inside = np.linspace(low, high, 200)
        axes[0].plot(x, density, color=grey, label="exact posterior")
        plots.shade(axes[0], inside, np.interp(inside, x, density), color=grey, alpha=0.25)
        axes[0].plot([low, high], heights, "o-", color=ink, label="your interval")
        axes[0].set(xlim=(x[0], x[-1]), ylim=(0, 1.08 * density.max()), xlabel=_SYMBOLS[target])
        lengths = np.diff(ends(left_tails), axis=0)[0]
        axes[1].plot(left_tails, lengths, color=grey)
        axes[1].plot(left, high - low, "o", color=ink, ms=8)
        axes[1].set_ylim(0.95 * lengths.min(), 1.4 * lengths.min())
        tails = {"Yours": left, "Equal-tailed": spare / 2, "HPD": left_tails[lengths.argmin()]}
        return table(
            ["Interval", "Left tail", "From", "To", "Length"],
            [
                [name, f"{tail:.2f}%", *(f"{v:.3g}" for v in (*ends(tail), *np.diff(ends(tail))))]
                for name, tail in tails.items()
            ],
        )

    return Panel(
        draw,
        {
            "left": Slider("Left tail (%)", 0.05, 4.5, 2.5, step=0.05),
            "target": Choice("Quantity", {symbol: name for name, symbol in _SYMBOLS.items()}),
        },
        setup=setup,
        axes=[3, 2],
        height=2.6,
        title="Find the shortest 95% interval",
        alt="A posterior density with 95% of it shaded, and a line joining the two ends. The "
        "interval is shortest when that line is level.",
    )


def _short_chains(model: ss.StressStrength, prior: Prior) -> Any:
    """Many short chains, since sweeps cost time and chains hardly do."""
    with warnings.catch_warnings():
        # R-hat needs long chains. These are drawn over the exact posterior, which is a better test.
        warnings.filterwarnings("ignore", r"The chains have not mixed \(R-hat", ss.SsrelWarning)
        return ss.mcmc(model, prior, chains=96, draws=20, warmup=12, rng=1)


def estimators_panel(model: ss.StressStrength) -> Panel:
    """Every estimator on `model`, whose data were drawn from the laboratory's truth."""
    rate_prior = {"rate": ss.Gamma(1, 1)}

    @cache
    def classical() -> tuple[Any, Any]:
        fit = ss.mle(model)
        return fit.value, fit.interval(_LEVEL)

    @lru_cache(maxsize=4)
    def with_prior(eta: float, zeta: float) -> tuple[Any, Any, Any]:
        prior = dict.fromkeys(lab.LETTERS, ss.Gamma(eta, zeta)) | rate_prior
        exact = ss.posterior(model, prior, points=2**14)
        return ss.lindley(model, prior), _short_chains(model, prior), exact

    @lru_cache(maxsize=4)
    def averaged(bound: float) -> Any:
        hyperprior: dict[str, Any] = dict.fromkeys(lab.LETTERS, ss.Hyperprior(bound))
        return ss.e_bayes(model, hyperprior | rate_prior, points=4096)

    def setup(ax: Any) -> None:
        ax.set(xlabel="R", xlim=(0.1, 0.9))

    def draw(ax: Any, eta: float, zeta: float, bound: float, c: float) -> Any:
        loss = ss.Linex(c) if c else ss.Squared()
        lindley, chains, exact = with_prior(eta, zeta)
        spreads = {"MCMC": chains, "E-Bayes": averaged(bound), "exact posterior": exact}
        shown = {
            "MLE": classical(),
            "Lindley": (lindley.estimate(loss), None),
            **{k: (v.estimate(loss), v.interval(_LEVEL, "hpd")) for k, v in spreads.items()},
        }
        plots.estimates(ax, shown, (R_GRID, exact.density(R_GRID)), truth=lab.TRUE_R)
        body = [[name, *entry] for name, entry in shown.items()]
        return table(["Method", "Estimate of R", "95% interval"], body)

    return Panel(
        draw,
        {
            "eta": Slider("Prior shape η", 0.5, 5, 1.0, step=0.5),
            "zeta": Slider("Prior rate ζ", 0.02, 1.5, 0.1, step=0.02),
            "bound": Slider("E-Bayes bound", 0.05, 3, 0.2, step=0.05),
            "c": Slider("LINEX c", -10, 10, 0.0, step=0.5),
        },
        setup=setup,
        height=2.6,
        title="Four estimators, one exact answer",
        alt="The MLE, Lindley, MCMC and E-Bayes estimates of R with their intervals, over the "
        "exact posterior density and the true value.",
    )
