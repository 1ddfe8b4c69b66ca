"""Where the paper's numbers come from: a miscount, and its study taken apart."""

from collections.abc import Sequence
from functools import cache

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import papers, plots
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.shared import Style
from ssrel_edu.lessons.weibull_records.models import (
    ALREADY_WARNED,
    PAPER_COUNTS,
    TRUE_R,
    TRUTH,
    jute_values,
    records_of,
    reliability_axis,
)
from ssrel_edu.papers.weibull_records.slips import AllRecordsOfSequence, one_too_many
from ssrel_edu.widgets import Choice, Html, Panel, Switch, table

_RERUNS = 1000
_UNITS = (1, 10, 100, 1000)
_PRINTED_MLE, _PRINTED_ERROR = "0.29314", "0.12124"


def count_panel() -> Panel:
    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(
            title="Log-likelihood of the shape", xlabel="shape α", ylabel="relative to its peak"
        )
        axes[0].set(xlim=(0, 7), ylim=(-6, 0.4))
        reliability_axis(axes[1], "MLE of R, 95% interval")
        axes[1].set(ylim=(-1.8, 0.8), yticks=[])
        axes[1].axvline(
            float(_PRINTED_MLE), color=plots.colour("printed"), ls=":", lw=1.2, label="printed R"
        )

    def draw(axes: Sequence[Axes], miscount: bool, unit: int) -> Html:
        model = records_of(values / unit for values in jute_values())
        counts = [("n records", model, "MLE", "-")]
        if miscount:
            counts.append(("n + 1 records", one_too_many(model), "data", "--"))
        shapes = np.linspace(0.02, 7, 300)
        body: list[list[str | None]] = []
        for row, (name, counted, role, dash) in enumerate(counts):
            fit = ss.mle(counted)
            peak = fit.parameters["shape"]
            total = sum(sample.n_failures for sample in counted.samples.values())
            profile = total * (np.log(shapes / peak) - shapes / peak + 1)
            style: Style = {"color": plots.colour(role), "ls": dash}
            axes[0].plot(shapes, profile, label=f"counting {name}", **style)
            low, high = fit.interval()
            axes[1].plot([low, fit.value, high], [-row] * 3, "o", markevery=[1], **style)
            body.append([name, f"{peak:.3f}", f"{fit.value:.5f}", f"{fit.standard_error():.5f}"])
        body.append(["As printed", None, _PRINTED_MLE, _PRINTED_ERROR])
        return table(["Counting", "Shape", "R", "Standard error"], body)

    return Panel(
        draw,
        {
            "miscount": Switch("Count one record too many"),
            "unit": Choice("Divide the data by", {f"{unit:,}": unit for unit in _UNITS}),
        },
        setup=setup,
        axes=2,
        height=1.8,
        reword=ALREADY_WARNED,
        title="Off by one",
        alt="The jute records' profile likelihood for the shape, and the estimate of R. A dotted "
        "line marks the printed estimate, and dashed lines the result of the miscount.",
    )


@cache
def rerun(exact_count: bool, miscount: bool) -> dict[str, Array]:
    """The size of the MLE's bias, and its MSE, at each of the paper's seven counts of records."""
    design, errors = AllRecordsOfSequence if exact_count else ss.Records, []
    for seed, sizes in enumerate(PAPER_COUNTS):
        model = ss.StressStrength(ss.Weibull(), *map(design, sizes))
        batch = model.simulate({**TRUTH, "shape": 0.1}, seed, _RERUNS)
        errors.append(ss.mle(one_too_many(batch) if miscount else batch).value - TRUE_R)
    return {"abs_bias": np.abs(np.mean(errors, axis=1)), "mse": np.square(errors).mean(axis=1)}


@cache
def printed(statistic: str) -> Array:
    """The MLE's column of the paper's Table 4, in the order of `PAPER_COUNTS`."""
    column = {
        tuple(int(number[size]) for size in "nmk"): number.value
        for number in papers.load("weibull-records").numbers
        if (number.table, number.method, number.statistic) == ("4", "mle", statistic)
    }
    return np.array([column[sizes] for sizes in PAPER_COUNTS])


def rerun_panel() -> Panel:
    places = np.arange(len(PAPER_COUNTS))
    statistics = {"mse": ("Mean squared error", 0.04), "abs_bias": ("Size of the bias", 0.18)}

    def setup(axes: Sequence[Axes]) -> None:
        for ax, (statistic, (title, top)) in zip(axes, statistics.items(), strict=True):
            shade = plots.colour("printed")
            ax.bar(places, printed(statistic), 0.6, color=shade, alpha=0.35, label="printed")
            ax.set_xticks(places, ["\n".join(map(str, sizes)) for sizes in PAPER_COUNTS])
            ax.set(title=title, xlabel="records n, m, k", xlim=(-0.6, 6.6), ylim=(0, top))

    def draw(axes: Sequence[Axes], exact_count: bool, miscount: bool) -> dict[str, object]:
        correct, chosen = rerun(False, False), rerun(exact_count, miscount)
        for ax, statistic in zip(axes, statistics, strict=True):
            ink = plots.colour("MLE")
            ax.plot(places, correct[statistic], "o", color=ink, ms=6, label="correct method")
            if exact_count or miscount:
                style: Style = {"color": plots.colour("data"), "mfc": "white", "ms": 7, "mew": 1.6}
                ax.plot(places, chosen[statistic], "D", label="with your switches", **style)
        gap = np.mean(np.abs(chosen["mse"] / printed("mse") - 1))
        return {"Average gap from the printed MSE": f"{gap:.0%}", "Replicates": _RERUNS}

    return Panel(
        draw,
        {
            "exact_count": Switch("Keep only exact counts"),
            "miscount": Switch("Count one record too many"),
        },
        setup=setup,
        axes=2,
        title="Table 4's MLE column, taken apart",
        alt="The printed MSE and bias of the MLE at seven counts of records, as bars. The correct "
        "method misses most of them; with both departures repeated, the results land on the bars.",
    )
