"""The assumption of one λ: look at it, test it, and see what it does to R when it is false."""

from functools import cache
from typing import Any

import numpy as np
from scipy.special import chdtrc, expit

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.models.reliability import independent_log_odds
from ssrel_edu.lessons.exp_exponential_hybrid import laboratory as lab
from ssrel_edu.widgets import Choice, LogSlider, Panel, Slider, Switch, table

_RATES = np.geomspace(0.001, 0.5, 200)
_LABORATORIES = 100


def fit_panel(model: ss.StressStrength) -> Panel:
    def setup(axes: Any) -> None:
        axes[0].set(title="Distribution function", xlabel="hours")
        axes[1].set(title="P-P plot")
        axes[2].set(title="Q-Q plot")

    def draw(axes: Any, role: str) -> dict[str, Any]:
        sample, common = model.samples[role], ss.mle(model)
        alone = ss.goodness_of_fit(lab.FAMILY, sample)
        fits = {"its own λ": alone.distribution, "the common λ": common.distributions[role]}
        for ax, drawing in zip(axes, (plots.fitted_cdf, plots.pp, plots.qq), strict=True):
            drawing(ax, sample, fits)
        return {
            "Its own λ": f"{alone.parameters['rate']:.4f}",
            "The common λ": common.parameters["rate"],
            "KS distance, own λ": alone.ks,
            "Its p-value": alone.ks_p_value,
        }

    return Panel(
        draw,
        {"role": Choice("Sample", {lab.label(role): role for role in lab.LETTERS})},
        setup=setup,
        axes=3,
        height=2.6,
        title="One λ, or its own?",
        alt="The empirical distribution function, a P-P plot and a Q-Q plot of one sample, with "
        "two fits. For Y above all, the fit with its own λ is close and the other is not.",
    )


def ratio_test_panel(model: ss.StressStrength) -> Panel:
    @cache
    def version(drop: bool) -> tuple[Any, Any, dict[str, float]]:
        """The model, its test, and each sample's highest log-likelihood."""
        lives = {role: np.sort(model.samples[role].times) for role in lab.LETTERS}
        lives["strength"] = lives["strength"][: -1 if drop else None]
        data = lab.model_of(lives)
        own = ss.separate_shapes(data).parameters
        peaks = {role: _profile(data, [own[f"{role}_rate"]])[role][0] for role in lives}
        return data, ss.common_shape_test(data), peaks

    def costs(drop: bool, rates: Any) -> dict[str, Any]:
        data, _, peaks = version(drop)
        heights = _profile(data, rates)
        return {role: 2 * (peak - heights[role]) for role, peak in peaks.items()}

    def setup(ax: Any) -> None:
        ax.set(xscale="log", xlim=_RATES[[0, -1]], ylim=(0, 50))
        ax.set(xlabel="common λ (per hour, log scale)", ylabel="cost")
        critical = -2 * np.log(0.05)  # chi-squared with two degrees of freedom is exponential
        ax.axhline(critical, color=plots.colour("censored"), ls="--", lw=1.2, label="5% limit")

    def draw(ax: Any, rate: float, drop: bool, reverse: bool) -> Any:
        curves = costs(drop, _RATES)
        for role, curve in curves.items():
            ax.plot(_RATES, curve, color=plots.colour(role), lw=1.4, label=lab.label(role))
        yours = {role: float(cost[0]) for role, cost in costs(drop, [rate]).items()}
        total = sum(yours.values())
        ax.plot(_RATES, sum(curves.values()), color=plots.colour("data"), lw=2.4, label="total")
        ax.axvline(rate, color=plots.colour("data"), lw=0.8)
        ax.plot(rate, total, "o", color=plots.colour("data"), ms=8)
        tests = {"Correct": version(False)[1].statistic}
        if drop or reverse:
            tests["As ticked"] = version(drop)[1].statistic * (-1 if reverse else 1)
        return [
            {f"Cost to {lab.LETTERS[role]}": f"{cost:.2f}" for role, cost in yours.items()}
            | {"Total at your λ": f"{total:.2f}"},
            table(["Test", "W", "p-value", "Common λ"], [_row(*test) for test in tests.items()]),
        ]

    return Panel(
        draw,
        {
            "rate": LogSlider("Common λ", 0.002, 0.2, 0.03),
            "drop": Switch("Leave out 48.1"),
            "reverse": Switch("Reverse the sign"),
        },
        setup=setup,
        title="The price of one λ",
        alt="Each sample's loss of log-likelihood against λ, and their total. The three curves "
        "touch zero at different places, so the total stays far above the 5% limit.",
    )


def _profile(model: ss.StressStrength, rates: Any) -> dict[str, Any]:
    """Each sample's log-likelihood at these rates, with its α at its best for each."""
    return {role: part(part.peak) for role, part in model.slices(np.log(rates)).items()}


def _row(name: str, statistic: float) -> list[str]:
    p_value = chdtrc(2, max(statistic, 0))
    verdict = "rejected" if p_value < 0.05 else "not rejected"
    return [name, f"{statistic:.3f}", f"{p_value:.7f}".rstrip("0").rstrip("."), verdict]


def unequal_rates(factor: float, n: int, size: int, rng: Any) -> tuple[Any, float]:
    """A batch of complete samples in which Z's rate is `factor` times the others', and their R."""
    rates = dict.fromkeys(("strength", "stress", "upper_stress"), lab.TRUTH["rate"])
    rates["upper_stress"] *= factor
    laws = {role: ss.ExpExponential(rate).at(lab.TRUTH[role]) for role, rate in rates.items()}
    samples = {role: ss.Complete(n).simulate(law, rng, size) for role, law in laws.items()}
    return lab.model_of(samples), float(expit(independent_log_odds(*laws.values())))


def wrong_model_panel() -> Panel:
    def setup(ax: Any) -> None:
        ax.set(xlabel="95% interval for R", ylabel="laboratory", xlim=(0, 1))

    def draw(ax: Any, factor: float, n: int, separate: bool, rng: Any) -> Any:
        batch, truth = unequal_rates(factor, n, _LABORATORIES, rng)
        fit: Any = ss.separate_shapes(batch) if separate else ss.mle(batch)
        interval = fit.interval(0.95)
        plots.ladder(ax, interval, truth)
        rejected = np.sum(ss.common_shape_test(batch).p_value < 0.05)
        return {
            "True R": truth,
            "Mean estimate": np.nanmean(fit.value),
            "Mean length": np.nanmean(interval.length),
            "Intervals that cover": f"{interval.covers(truth).sum()} of {_LABORATORIES}",
            "W rejects one λ": f"{rejected} of {_LABORATORIES}",
        }

    return Panel(
        draw,
        {
            "factor": Slider("Ratio of Z's λ to X's", 0.25, 2, 0.5, step=0.05),
            "n": Slider("Units per sample n", 10, 100, 25, step=5),
            "separate": Switch("Fit a λ to each sample"),
        },
        setup=setup,
        title="When the rates are not equal",
        alt="A hundred intervals for R, one above another, with those that miss the truth marked.",
    )
