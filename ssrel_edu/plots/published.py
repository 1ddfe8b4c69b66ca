"""Pictures of a check: the printed numbers against the computed ones."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import SymmetricalLogLocator

from ssrel_edu.papers.report import Report
from ssrel_edu.papers.verdicts import Check
from ssrel_edu.papers.wording import COLOURS, estimator_names
from ssrel_edu.plots.picture import Picture, show

ALT = (
    "Left: printed against computed values; those that agree lie on the diagonal. "
    "Right: each estimator's gaps in tolerances; those that agree lie in the shaded band."
)
WIDTHS = (1.0, 1.3)  # the second has the estimators' names beside it
_MARKERS = {
    "reproduced": "o",
    "explained": "s",
    "inconsistent": "X",
    "differs": "^",
    "unchecked": ".",
}
_GUIDE = "#8C939D"
_FURTHEST_GAP = 100


def picture(report: Report) -> Picture:
    """Both pictures of a report, for a notebook."""
    return show(lambda axes: both(axes, report), alt=f"{ALT} {report.summary()}.", axes=WIDTHS)


def both(axes: Sequence[Axes], report: Report) -> None:
    """`printed_against_computed` on the first axes and `gaps` on the second."""
    printed_against_computed(axes[0], report)
    gaps(axes[1], report)


def printed_against_computed(ax: Axes, report: Report) -> None:
    """Each printed number against the correct method's value, marked by its verdict."""
    checks = [check for check in report if check.computed is not None]
    ax.set(xlabel="ours", ylabel="printed", title="Printed against ours")
    if not checks:
        _say_empty(ax)
        return
    points = np.array([[c.computed or 0.0, float(c.number.printed)] for c in checks])
    points /= [[check.number.scale] for check in checks]
    _scatter(ax, checks, points, labelled=True)
    low, high = points.min(), points.max()
    sizes = np.abs(points[points != 0])
    # An MSE of 0.001 and a log-likelihood of -200 can share one picture only on a log scale.
    if sizes.size and sizes.max() > 20 * np.quantile(sizes, 0.25):
        linear = 10 ** np.floor(np.log10(np.quantile(sizes, 0.25)))
        for set_scale, axis in ((ax.set_xscale, ax.xaxis), (ax.set_yscale, ax.yaxis)):
            set_scale("symlog", linthresh=linear)
            axis.set_major_formatter("{x:g}")
            locator = SymmetricalLogLocator(linthresh=linear, base=10)
            locator.set_params(numticks=6)
            axis.set_major_locator(locator)
        limits = (low - 0.3 * max(abs(low), linear), high + 0.3 * max(abs(high), linear))
    else:
        margin = 0.06 * (high - low) or 0.1 * abs(high) or 1.0
        limits = (low - margin, high + margin)
    ax.plot(limits, limits, color=_GUIDE, linewidth=1, zorder=1)
    ax.set(xlim=limits, ylim=limits)


def gaps(ax: Axes, report: Report) -> None:
    """Printed minus ours in tolerances, by estimator. Explained numbers have their departure."""
    checks = [check for check in report if check.tolerance]
    ax.set(xlabel="printed minus ours, in tolerances", title="Gaps")
    if not checks:
        _say_empty(ax)
        return
    names = estimator_names(report.paper, (check.number for check in checks))
    rows = np.array([list(names).index(check.number.estimator) for check in checks], float)
    for row in range(len(names)):  # fan each row out in printed order, so that no mark hides
        members = np.flatnonzero(rows == row)
        rows[members] += np.linspace(-0.35, 0.35, members.size + 2)[1:-1]
    gap = np.clip([_gap(check) for check in checks], -_FURTHEST_GAP, _FURTHEST_GAP)
    _scatter(ax, checks, np.column_stack([gap, rows]), labelled=False)
    ax.axvspan(-1, 1, color=_GUIDE, alpha=0.18, linewidth=0, label="within tolerance")
    ax.set_xscale("symlog", linthresh=1, linscale=0.6)
    ax.set_xticks(
        [-100, -10, -1, 1, 10, 100], ["−100", "−10", "−1", "1", "10", "100+"], fontsize="small"
    )
    ax.set_yticks(range(len(names)), list(names.values()), fontsize="small")
    ax.set(xlim=(-160, 160), ylim=(len(names) - 0.5, -0.5))


def _gap(check: Check) -> float:
    ours = check.computed if check.repeated is None else check.repeated
    return (float(check.number.printed) - (ours or 0.0)) / (check.tolerance or 1.0)


def _scatter(ax: Axes, checks: Sequence[Check], points: np.ndarray, labelled: bool) -> None:
    for verdict, marker in _MARKERS.items():
        chosen = points[[check.verdict == verdict for check in checks]]
        if len(chosen):
            label = verdict if labelled else None
            ax.plot(*chosen.T, marker, color=COLOURS[verdict], alpha=0.8, ms=5, mew=0, label=label)


def _say_empty(ax: Axes) -> None:
    ax.text(0.5, 0.5, "No number here can be recomputed", ha="center", transform=ax.transAxes)
