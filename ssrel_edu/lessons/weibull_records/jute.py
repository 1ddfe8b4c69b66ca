"""The jute fibres: their records, the Weibull fits, and how much the order matters."""

from collections.abc import Sequence
from functools import cache

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.shared import Style
from ssrel_edu.lessons.weibull_records.models import (
    ALREADY_WARNED,
    FEW_RECORDS,
    LABELS,
    LENGTHS,
    draw_sequence,
    jute_values,
    records_of,
    reliability_axis,
)
from ssrel_edu.widgets import Action, Choice, Panel, Slider, State

_LISTS = "Three lists of 30 breaking strengths, in which 3, 6 and 2 values are records."


def _list_axes(axes: Sequence[Axes]) -> None:
    for ax, label, length in zip(axes, LABELS, LENGTHS, strict=True):
        ax.set(title=f"{label[-1]}: {length} fibres", xlabel="place in the list")
        ax.set(xlim=(0, 31), ylim=(0, 900))
    axes[0].set_ylabel("breaking strength")


def _draw_lists(axes: Sequence[Axes], lists: Sequence[Array]) -> None:
    for ax, values, label in zip(axes, lists, LABELS, strict=True):
        draw_sequence(ax, values, label, f"records of {label[-1]}")


def jute_picture() -> object:
    """The opening panel's first frame as a still, which copies of the first release call."""

    def draw(axes: Sequence[Axes]) -> None:
        _list_axes(axes)
        _draw_lists(axes, jute_values())

    return plots.show(draw, alt=_LISTS, axes=3, height=2.2)


def jute_panel() -> Panel:
    whole = jute_values()

    def draw(axes: Sequence[Axes], tested: int) -> dict[str, object]:
        lists = [values[:tested] for values in whole]
        _draw_lists(axes, lists)
        fit = ss.mle(records_of(lists))
        counts = (str(sample.n_failures) for sample in fit.model.samples.values())
        return {
            "Records of X, Y, Z": ", ".join(counts),
            "Estimate of R": fit.value,
            "95% interval": fit.interval(),
        }

    return Panel(
        draw,
        {"tested": Slider("Fibres in each list", 2, 30, 30)},
        setup=_list_axes,
        axes=3,
        height=1.9,
        reword=FEW_RECORDS,
        title="The best-so-far board",
        alt=_LISTS,
    )


def fit_panel() -> Panel:
    strengths = np.linspace(1, 1000, 200)
    from_records = list(ss.mle(shuffled(0)).distributions.values())

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="Distribution function", ylabel="fraction broken", ylim=(0, 1.03))
        axes[1].set(title="Density", ylim=(0, 0.0035), yticks=[])
        for ax in axes:
            ax.set(xlabel="breaking strength", xlim=(0, 1000))

    def draw(axes: Sequence[Axes], sample: int) -> dict[str, object]:
        values = jute_values()[sample]
        own = ss.goodness_of_fit(ss.Weibull(), values)
        plots.fitted_cdf(axes[0], values, {}, label="data")
        plots.histogram(axes[1], values, label="data", bins=10)
        for label, law, dash in (
            ("fit to all 30", own.distribution, "-"),
            ("fit to the records", from_records[sample], "--"),
        ):
            style: Style = {"color": plots.colour(LABELS[sample]), "ls": dash}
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
def shuffled(order: int) -> ss.StressStrength:
    """The records after the three lists are shuffled; order 0 is the printed one."""
    rng = np.random.default_rng(order)
    return records_of(rng.permutation(values) if order else values for values in jute_values())


@cache
def _fit(order: int) -> tuple[float, ss.Interval]:
    fit = ss.mle(shuffled(order))
    return fit.value, fit.interval()


def order_panel() -> Panel:
    shown = 12
    complete = ss.mle(ss.StressStrength(ss.Weibull(), *jute_values()))

    def setup(ax: Axes) -> None:
        reliability_axis(ax, "MLEs from the records, with 95% intervals")
        ax.set(ylim=(shown + 0.7, -0.7), yticks=[0, shown / 2 + 0.5])
        ax.set_yticklabels(["as printed", "shuffled"])
        ax.tick_params(axis="y", length=0)

    def draw(ax: Axes, shuffles: int) -> dict[str, object]:
        orders = [0, *range(max(1, shuffles - shown + 1), shuffles + 1)]
        for row, order in enumerate(orders):
            value, interval = _fit(order)
            style: Style = {"color": plots.colour("MLE"), "lw": 1.2 if order else 3}
            ax.plot([interval.low, value, interval.high], [row] * 3, "o-", markevery=[1], **style)
        if not shuffles:
            ax.text(
                0.62,
                shown / 2 + 0.5,
                "Make your prediction, then shuffle",
                ha="center",
                va="center",
            )
        else:  # shown sooner, this would answer the prediction
            ink = plots.colour("data")
            ax.axvspan(
                *complete.interval(), color=ink, alpha=0.12, lw=0, label="from all 90 values"
            )
            ax.axvline(complete.value, color=ink, lw=1)
        counts = (str(sample.n_failures) for sample in shuffled(shuffles).samples.values())
        return {
            "Records of X, Y, Z in the latest order": ", ".join(counts),
            "Their MLE": _fit(shuffles)[0],
            "MLE from all 90": complete.value if shuffles else None,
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
        reword=ALREADY_WARNED,
        title="The same fibres in another order",
        alt="Estimates of R from the records of shuffled lists. Once you shuffle, a band "
        "marks the estimate from all the values, which no shuffle changes.",
    )
