"""The fit of the family to the paper's two COVID-19 series."""

from collections.abc import Sequence

from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.lessons.topp_leone_constant_stress.example import FAMILY
from ssrel_edu.widgets import Choice, Panel


def covid_panel() -> Panel:
    """The fitted distribution against each series, with P-P and Q-Q plots."""
    covid = ss.datasets.covid()

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Distribution function", xlabel="value", xlim=(0, 21))
        axes[1].set(title="P-P plot")
        axes[2].set(title="Q-Q plot", xscale="log", yscale="log")
        axes[2].set(xlim=(0.03, 30), ylim=(0.03, 3000))
        axes[2].minorticks_off()

    def draw(axes: Sequence[Axes], series: str) -> dict[str, object]:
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
