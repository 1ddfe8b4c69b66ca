"""What a common λ does to the intervals for R when the rates are not equal."""

import numpy as np
from matplotlib.axes import Axes
from numpy.random import Generator
from scipy.special import expit

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.models.reliability import independent_log_odds
from ssrel_edu.lessons.exp_exponential_hybrid import plans
from ssrel_edu.widgets import Panel, Slider, Switch

_CRITICAL = -2 * np.log(0.05)  # the 5% limit of W


def unequal_rates(
    factor: float, n: int, size: int, rng: Generator
) -> tuple[ss.StressStrength, float]:
    """A batch of complete samples in which Z's rate is `factor` times the others', and their R."""
    rates = dict.fromkeys(("strength", "stress", "upper_stress"), plans.TRUTH["rate"])
    rates["upper_stress"] *= factor
    laws = {role: ss.ExpExponential(rate).at(plans.TRUTH[role]) for role, rate in rates.items()}
    samples = {role: ss.Complete(n).simulate(law, rng, size) for role, law in laws.items()}
    return plans.model_of(samples), float(expit(independent_log_odds(*laws.values())))


def wrong_model_panel(tests: int = 100) -> Panel:
    """The intervals from this many simulated tests, fitted with one rate or with three."""

    def setup(ax: Axes) -> None:
        ax.set(xlabel="95% interval for R", ylabel="laboratory", xlim=(0, 1), ylim=(0, tests + 1))

    def draw(ax: Axes, factor: float, n: int, separate: bool, rng: Generator) -> dict[str, object]:
        batch, truth = unequal_rates(factor, n, tests, rng)
        fit = one_rate = ss.mle(batch)
        if separate:
            fit = ss.separate_shapes(batch)
            statistic = 2 * (fit.log_likelihood - one_rate.log_likelihood)
        else:
            statistic = ss.common_shape_test(batch).statistic
        interval = fit.interval(0.95)
        plots.ladder(ax, interval, truth)
        return {
            "True R": truth,
            "Mean estimate": np.nanmean(fit.value),
            "Mean length": np.nanmean(interval.length),
            "Intervals that cover": f"{interval.covers(truth).sum()} of {tests}",
            "W rejects one λ": f"{np.sum(statistic > _CRITICAL)} of {tests}",
        }

    return Panel(
        draw,
        {
            "factor": Slider("Ratio of Z's λ to X's", 0.25, 2, 0.5, step=0.05),
            "n": Slider("Units per sample n", 10, 100, 25, step=5),
            "separate": Switch("Fit a λ to each sample"),
        },
        setup=setup,
        height=2.6,
        title="When the rates are not equal",
        alt="Intervals for R, one above another, with those that miss the truth marked.",
    )
