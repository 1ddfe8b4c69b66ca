"""The closing analysis: the student's own two arms, by all four estimators."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.analysis import data_panel, one_count
from ssrel_edu.lessons.topp_leone_constant_stress.estimators import (
    POINTS,
    Estimator,
    estimate_and_interval,
    written,
)
from ssrel_edu.lessons.topp_leone_constant_stress.example import (
    FACTOR,
    FAMILY,
    SEED,
    TRUTH,
    WEAK,
    stopped_arm,
)
from ssrel_edu.lessons.topp_leone_constant_stress.exercises import EXERCISES
from ssrel_edu.widgets import Panel

_EXERCISE = 6
_BOXES = {
    "x": "Failure times in use",
    "n_use": "Units in use",
    "y": "Accelerated failure times",
    "n_accelerated": "Accelerated units",
}
_METHODS = (
    "The prior is the weak one, and E-Bayes uses h₂ with c = 0.5. The balanced LINEX estimate has "
    "ω = 0.3 and v = 2. The unit of time is part of this model: if the curves miss the steps, "
    "distrust every estimate and try another unit."
)
_NEAR_ZERO = (
    "E-Bayes leaves out rates b very near zero, which would make its average for β infinite."
)
_BELOW_ONE = (
    "An estimate of β is below 1, as if stress lengthened life. Check the unit of time, and that "
    "the arms are the right way round."
)


def analysis_panel() -> Panel:
    """Estimate β from the test of the closing exercise, or from any pasted one."""

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Data and fitted curves", xlabel="life", ylabel="fraction failed")
        axes[0].set(xlim=(0, 2), ylim=(0, 1.03))
        axes[1].set(title="Estimates with 95% intervals", xlabel="β", xlim=(0, 8), ylim=(-0.6, 3.4))
        axes[1].set_yticks([3, 2, 1, 0], ["MLE", "Lindley", "MCMC", "E-Bayes"])

    def draw(
        axes: Sequence[Axes], x: Array, n_use: Array, y: Array, n_accelerated: Array
    ) -> list[object]:
        model = ss.ConstantStress(
            FAMILY,
            stopped_arm(x, one_count(n_use, _BOXES["n_use"])),
            stopped_arm(y, one_count(n_accelerated, _BOXES["n_accelerated"])),
        )
        fit, prior = ss.mle(model), dict.fromkeys(TRUTH, WEAK)
        results: dict[str, Estimator] = {
            "MLE": fit,
            "Lindley": ss.lindley(model, prior),
            "MCMC": ss.mcmc(model, prior, chains=128, draws=200, warmup=20, rng=SEED),
            "E-Bayes": ss.e_bayes(model, dict.fromkeys(TRUTH, ss.Hyperprior(0.5)), points=POINTS),
        }
        ages = np.linspace(0.001, 1.05, 200) * max(*x, *y)
        for role, sample in model.samples.items():
            curve, shade = ss.kaplan_meier(sample), plots.colour(role)
            steps = np.append(0, curve.times), np.append(0, 1 - curve.survival)
            axes[0].plot(*steps, drawstyle="steps-post", color=shade, lw=1, label=f"{role}: data")
            fitted = fit.distributions[role].cdf(ages)
            axes[0].plot(ages, fitted, "--", color=shade, label=f"{role}: fitted")
        failed = max(x.size / n_use[0], y.size / n_accelerated[0])
        axes[0].set(xlim=(0, ages[-1]), ylim=(0, min(1.03, 1.8 * failed)))
        entries = {name: estimate_and_interval(each, FACTOR) for name, each in results.items()}
        plots.estimates(axes[1], entries)
        ends = [float(interval.high) for _, interval in entries.values() if interval]
        axes[1].set_xlim(0, 1.05 * max(filter(np.isfinite, ends)))
        cautious = ss.posterior(model, prior, points=POINTS).estimate(
            ss.BalancedLinex(0.3, 2), target=FACTOR
        )
        shown = {name: written(*entry) for name, entry in entries.items()}
        return [shown | {"Balanced LINEX": f"{cautious:.2f}"}, _METHODS]

    return data_panel(
        draw,
        _BOXES,
        EXERCISES,
        _EXERCISE,
        setup=setup,
        height=2.0,
        reword={"may be infinite": _NEAR_ZERO, "seems to lengthen life": _BELOW_ONE},
        alt="The fraction failed in each of your arms under its fitted curve, and four estimates "
        "of the acceleration factor with their intervals.",
    )
