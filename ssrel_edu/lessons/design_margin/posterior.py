"""The posterior of the reliability index, with and without a prior on the scatter."""

import numpy as np
from matplotlib.axes import Axes
from scipy.special import ndtri

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.lessons.design_margin.chances import one_in
from ssrel_edu.lessons.design_margin.index import reliability_index
from ssrel_edu.lessons.design_margin.shackle import INDEX, simulated_test
from ssrel_edu.widgets import Choice, Panel, Slider

_RECORDS = {"None": 0, "SD about 800 (right)": 800, "SD about 400 (wrong)": 400}
_NAMES = ("strength_mean", "strength_sd", "stress_mean", "stress_sd")
_DRAWS = 4000
_EDGES = np.linspace(0, 7, 57)
_CENTRES = (_EDGES[:-1] + _EDGES[1:]) / 2


def posterior_panel() -> Panel:
    """The MLE and the bounds beside the whole posterior, as specimens are added."""

    def setup(ax: Axes) -> None:
        ax.set(xlabel="reliability index β", ylabel="density", xlim=(0, 7), ylim=(0, 2.7))
        plots.mark_truth(ax, INDEX)

    def draw(ax: Axes, m: int, records: int, seed: int) -> dict[str, object]:
        x, y = simulated_test(m, seed)
        pair = ss.IndependentPair((ss.Normal(), x), (ss.Normal(), y))
        prior = {"strength_sd": ss.Lognormal(mean=records, sd=records / 10)} if records else None
        posterior, estimate = ss.posterior(pair, prior, points=1024), ss.mle(pair).failure_chance
        draws, bound = posterior.sample(_DRAWS, rng=seed), posterior.failure_interval(0.9).high
        counts, _ = np.histogram(reliability_index(*(draws[name] for name in _NAMES)), _EDGES)
        heights, grey = counts / _DRAWS / np.diff(_EDGES), plots.colour("exact posterior")
        plots.shade(ax, _CENTRES, heights, color=grey, alpha=0.35, label="posterior")
        ax.axvline(-ndtri(estimate), color=plots.colour("MLE"), label="MLE")
        ax.axvline(-ndtri(bound), color=plots.colour("miss"), label="posterior's 95% bound")
        return {
            "MLE": one_in(estimate, 2),
            "Posterior mean": one_in(posterior.failure_chance, 2),
            "Posterior 95% bound": one_in(bound, 2),
        }

    return Panel(
        draw,
        {"m": Slider("Specimens m", 5, 100, 10), "records": Choice("Maker's records", _RECORDS)},
        setup=setup,
        height=2.3,
        title="What the data leave open",
        alt="The posterior of the reliability index, with the truth, the MLE and the 95% bound. "
        "It narrows as specimens are added, and shifts with the prior.",
    )
