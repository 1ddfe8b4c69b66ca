"""Pictures of a check: the printed numbers against the computed ones."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ssrel_edu.papers.layout import COLOURS
from ssrel_edu.papers.report import Report
from ssrel_edu.papers.verdicts import Check
from ssrel_edu.plots.picture import Picture, show

ALT = (
    "Left: printed against computed values; those that agree lie on the diagonal. "
    "Right: each gap in tolerances; those that agree lie in the shaded band."
)
_MARKERS = {"reproduced": "o", "explained": "s", "inconsistent": "X", "differs": "^"}
_GUIDE = "#8C939D"
_FURTHEST_GAP = 100


def picture(report: Report) -> Picture:
    """Both pictures of a report, for a notebook."""
    return show(lambda axes: both(axes, report), alt=f"{ALT} {report.summary()}.", axes=2)


def both(axes: Sequence[Any], report: Report) -> None:
    """`printed_against_computed` on the first axes and `gaps` on the second."""
    printed_against_computed(axes[0], report)
    gaps(axes[1], report)


def printed_against_computed(ax: Any, report: Report) -> None:
    """Each printed number against the correct method's value, marked by its verdict."""
    checks = [check for check in report if check.computed is not None]
    ax.set(xlabel="computed", ylabel="printed", title="Printed against computed")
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
            axis.get_major_locator().set_params(numticks=7)
        limits = (low - 0.3 * max(abs(low), linear), high + 0.3 * max(abs(high), linear))
    else:
        margin = 0.06 * (high - low) or 0.1 * abs(high) or 1.0
        limits = (low - margin, high + margin)
    ax.plot(limits, limits, color=_GUIDE, linewidth=1, zorder=1)
    ax.set(xlim=limits, ylim=limits)


def gaps(ax: Any, report: Report) -> None:
    """Printed minus computed, in tolerances. An explained number's departure is repeated."""
    checks = [check for check in report if check.tolerance]
    ax.set(xlabel="numbers in printed order", ylabel="tolerances", title="Printed minus computed")
    if not checks:
        _say_empty(ax)
        return
    gap = np.clip([_gap(check) for check in checks], -_FURTHEST_GAP, _FURTHEST_GAP)
    _scatter(ax, checks, np.column_stack([np.arange(len(checks)) + 1, gap]), labelled=False)
    ax.axhspan(-1, 1, color=_GUIDE, alpha=0.18, linewidth=0, label="within tolerance")
    ax.set_yscale("symlog", linthresh=1)
    ax.set_yticks([-100, -10, -1, 0, 1, 10, 100], ["≤−100", "−10", "−1", "0", "1", "10", "≥100"])
    ax.xaxis.get_major_locator().set_params(integer=True, nbins=6)
    ax.set(xlim=(0, len(checks) + 1), ylim=(-160, 160))


def _gap(check: Check) -> float:
    ours = check.computed if check.repeated is None else check.repeated
    return (float(check.number.printed) - (ours or 0.0)) / (check.tolerance or 1.0)


def _scatter(ax: Any, checks: Sequence[Check], points: np.ndarray, labelled: bool) -> None:
    for verdict, marker in _MARKERS.items():
        chosen = points[[check.verdict == verdict for check in checks]]
        if len(chosen):
            style = {"color": COLOURS[verdict], "alpha": 0.8, "markeredgewidth": 0}
            ax.plot(*chosen.T, marker, label=verdict if labelled else None, **style)


def _say_empty(ax: Any) -> None:
    ax.text(0.5, 0.5, "No number here can be recomputed", ha="center", transform=ax.transAxes)
