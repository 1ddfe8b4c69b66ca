"""The jute fibres: their records, the Weibull fits, and how much the order matters."""

from functools import cache
from typing import Any

import numpy as np

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.lessons.weibull_records.bench import (
    LABELS,
    LENGTHS,
    draw_sequence,
    jute_values,
    records_of,
    reliability_axis,
)
from ssrel_edu.widgets import Action, Choice, Panel, State


def jute_picture() -> Any:
    def draw(axes: Any) -> None:
        for ax, values, label, length in zip(axes, jute_values(), LABELS, LENGTHS, strict=True):
            draw_sequence(ax, values, label, f"records of {label[-1]}")
            ax.set(title=f"{label[-1]}: {length} fibres", xlabel="place in the list")
            ax.set(xlim=(0, 31), ylim=(0, 900))
        axes[0].set_ylabel("breaking strength")

    alt = "Three lists of 30 breaking strengths, in which 3, 6 and 2 values are records."
    return plots.show(draw, alt=alt, axes=3, height=2.2)


def fit_panel() -> Panel:
    strengths = np.linspace(1, 1000, 200)
    from_records = list(ss.mle(shuffled(0)).distributions.values())

    def setup(axes: Any) -> None:
        axes[0].set(title="Distribution function", ylabel="fraction broken", ylim=(0, 1.03))
        axes[1].set(title="Density", ylim=(0, 0.0035), yticks=[])
        for ax in axes:
            ax.set(xlabel="breaking strength", xlim=(0, 1000))

    def draw(axes: Any, sample: int) -> dict[str, Any]:
        values = jute_values()[sample]
        own = ss.goodness_of_fit(ss.Weibull(), values)
        plots.fitted_cdf(axes[0], values, {}, label="data")
        plots.histogram(axes[1], values, label="data", bins=10)
        for label, law, style in (
            ("fit to all 30", own.distribution, {"color": plots.colour(LABELS[sample])}),
            (
                "fit to the records",
                from_records[sample],
                {"color": plots.colour("MLE"), "ls": "--"},
            ),
        ):
            axes[0].plot(strengths, law.cdf(strengths), label=label, **style)
            axes[1].plot(strengths, law.pdf(strengths), **style)
        return {
            "Shape from all 30": f"{own.parameters['shape']:.2f}",
            "Largest gap from the steps (KS distance)": own.ks,
        }

    samples = {f"{LABELS[i][-1]}: {length}": i for i, length in enumerate(LENGTHS)}
    return Panel(
        draw,
        {"sample": Choice("Fibres", samples)},
        setup=setup,
        axes=2,
        height=2.4,
        title="Is it Weibull?",
        alt="A sample's empirical distribution function and histogram. A Weibull fitted to all 30 "
        "values follows them; the fit to the records alone has too few weak fibres.",
    )


@cache
def shuffled(order: int) -> Any:
    """The records after the three lists are shuffled; order 0 is the printed one."""
    rng = np.random.default_rng(order)
    return records_of(rng.permutation(values) if order else values for values in jute_values())


@cache
def _fit(order: int) -> tuple[float, Any]:
    fit = ss.mle(shuffled(order))
    return fit.value, fit.interval()


def order_panel() -> Panel:
    shown = 12
    complete = ss.mle(ss.StressStrength(ss.Weibull(), *jute_values()))

    def setup(ax: Any) -> None:
        reliability_axis(ax, "MLEs from the records, with 95% intervals")
        ax.set(ylim=(shown + 0.7, -0.7), yticks=[0, shown / 2 + 0.5])
        ax.set_yticklabels(["as printed", "shuffled"])
        ax.tick_params(axis="y", length=0)
        grey = plots.colour("exact posterior")
        ax.axvspan(*complete.interval(), color=grey, alpha=0.2, lw=0, label="from all 90 values")
        ax.axvline(complete.value, color=grey, lw=1)

    def draw(ax: Any, shuffles: int) -> dict[str, Any]:
        orders = [0, *range(max(1, shuffles - shown + 1), shuffles + 1)]
        for row, order in enumerate(orders):
            value, interval = _fit(order)
            style = {"color": plots.colour("MLE" if order else "printed")}
            ax.plot([interval.low, value, interval.high], [row] * 3, "o-", markevery=[1], **style)
        if not shuffles:
            ax.text(
                0.62,
                shown / 2 + 0.5,
                "Make your prediction, then shuffle",
                ha="center",
                va="center",
            )
        counts = (str(sample.n_failures) for sample in shuffled(shuffles).samples.values())
        return {
            "Records of X, Y, Z in the latest order": ", ".join(counts),
            "Their MLE": _fit(shuffles)[0],
            "MLE from all 90": complete.value,
        }

    return Panel(
        draw,
        {"shuffles": State(0)},
        setup=setup,
        actions=[
            Action("Shuffle", lambda shuffles: {"shuffles": shuffles + 1}),
            Action(f"Shuffle {shown} times", lambda shuffles: {"shuffles": shuffles + shown}),
        ],
        height=2.6,
        title="The same fibres in another order",
        alt="Estimates of R from the records of shuffled lists. They scatter widely about the "
        "estimate from all the values, which no shuffle changes.",
    )
