"""Results on real data: a table of estimates, and the fit to the paper's two series."""

from collections.abc import Mapping
from typing import Any

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.lessons.topp_leone_constant_stress.example import FAMILY
from ssrel_edu.widgets import Choice, Html, Panel, noted, table


def estimate_and_interval(result: Any, target: str) -> tuple[float, Any]:
    """The interval is None for Lindley's approximation, which gives none."""
    interval = result.interval(0.95, target=target) if hasattr(result, "interval") else None
    return result.estimate(target=target), interval


def estimates_table(results: Mapping[str, Any]) -> Html:
    """λ, β and R from each labelled fit or posterior, with any warning as a note."""
    return noted(lambda: _estimates(results))


def _estimates(results: Mapping[str, Any]) -> Html:
    body = []
    for name, result in results.items():
        beta, interval = estimate_and_interval(result, "acceleration")
        ends = interval and f"{interval.low:.2f} to {interval.high:.2f}"
        lam, chance = (f"{result.estimate(target=target):.3f}" for target in ("use", "R"))
        body.append([name, lam, f"{beta:.2f}", ends, chance])
    return table(["", "λ", "β", "95% interval for β", "R"], body)


def covid_panel() -> Panel:
    covid = ss.datasets.covid()

    def setup(axes: Any) -> None:
        axes[0].set(title="Distribution function", xlabel="value", xlim=(0, 21))
        axes[1].set(title="P-P plot")
        axes[2].set(title="Q-Q plot", xscale="log", yscale="log")
        axes[2].set(xlim=(0.03, 30), ylim=(0.03, 3000))
        axes[2].minorticks_off()

    def draw(axes: Any, series: str) -> dict[str, Any]:
        values = covid[series]
        fit = ss.goodness_of_fit(FAMILY, values)
        for ax, drawing in zip(axes, (plots.fitted_cdf, plots.pp, plots.qq), strict=True):
            drawing(ax, values, {"MLE fit": fit.distribution})
        axes[0].set_ylabel("share below")
        return {
            "Values": len(values),
            "MLE of λ": fit.parameters["theta"],
            "Largest gap D": f"{fit.ks:.3f}",
            "KS p-value": f"{fit.ks_p_value:.2g}",
        }

    return Panel(
        draw,
        {"series": Choice("Series", list(covid))},
        setup=setup,
        axes=3,
        height=2.6,
        title="Does the family fit?",
        alt="The fitted against the empirical distribution function, with P-P and Q-Q plots. The "
        "fit follows the China series roughly, and misses the Italy series by far.",
    )
