"""The paper's estimate for the steel, reached by two slips that the reader switches on."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import papers, plots
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.gompertz_type2.steel import COLUMNS, NAMES, PAPERS_R, UNITS
from ssrel_edu.lessons.shared import Style
from ssrel_edu.papers.gompertz_type2.unsorted import fit_as_listed
from ssrel_edu.widgets import Html, Panel, Switch, table

_PLACES = np.arange(1, UNITS + 1)
_HEADER = ["", "γ", "β₁", "β₂", "R", "Exact 95% interval"]


def _printed_row() -> list[str]:
    printed = {
        (number.method, number.target, number["sample"], number.statistic): number.printed
        for number in reversed(papers.load("gompertz-type2").numbers)  # the tables' digits win
        if not number.simulated
    }
    estimates = (("gamma", ""), ("beta", "X"), ("beta", "Y"), ("R", ""))
    ends = " to ".join(printed["exact", "R", "", end] for end in ("lower", "upper"))
    return ["Printed", *(printed["mle", *which, "estimate"] for which in estimates), ends]


def _draw_list(ax: Axes, role: str, lives: Array, sum_all: bool) -> None:
    """The test as the formulas see it: it ends at the r-th value listed."""
    end, counted = lives[PAPERS_R - 1], (UNITS if sum_all else PAPERS_R) >= _PLACES
    late, grey = counted & (lives > end), plots.colour("censored")
    ax.axhline(end, color=plots.colour("data"), lw=1, ls="--", label="18th value: the test “ends”")
    ax.vlines(_PLACES, 0, np.where(counted, lives, end), color=plots.colour(role), lw=2, alpha=0.55)
    ax.plot(_PLACES[counted & ~late], lives[counted & ~late], "x", color=plots.colour(role))
    if late.any():
        style: Style = {"color": plots.colour("miss"), "label": "fails after the end"}
        ax.plot(_PLACES[late], lives[late], "X", ms=7, mew=0, **style)
    if not sum_all:
        ax.plot(_PLACES[~counted], [end] * (UNITS - PAPERS_R), "^", color=grey, label="censored")


def unsorted_panel() -> Panel:
    """The steel lives as the likelihood reads them, and the printed numbers beside the result."""

    def setup(axes: Sequence[Axes]) -> None:
        for ax, name in zip(axes, NAMES.values(), strict=True):
            ax.set(title=name, xlabel="place in the list", ylabel="life", ylim=(0, 1160))
            ax.set(xlim=(0, UNITS + 1), xticks=[1, 5, 10, 15, PAPERS_R, UNITS])

    def draw(axes: Sequence[Axes], unsorted: bool, sum_all: bool) -> Html:
        steel = ss.datasets.steel_fatigue()
        x, y = (steel[name] if unsorted else np.sort(steel[name]) for name in COLUMNS.values())
        for ax, role, lives in zip(axes, COLUMNS, (x, y), strict=True):
            _draw_list(ax, role, lives, sum_all)
        fit = fit_as_listed(x, y, PAPERS_R, sum_all=sum_all)
        values = [f"{value:.7f}" for value in (fit.gamma, fit.beta1, fit.beta2, fit.reliability)]
        ends = " to ".join(f"{end:.7f}" for end in fit.exact)
        return table(_HEADER, [["Computed", *values, ends], _printed_row()])

    return Panel(
        draw,
        {"unsorted": Switch("Forget to sort"), "sum_all": Switch("Sum over all 20 values")},
        setup=setup,
        axes=2,
        height=2.0,
        title="Where 0.4169946 comes from",
        alt="Each sample's lives as bars, in the order in which they are used, with a line at the "
        "18th. Sorted, no failure lies above the line. Unsorted, many do.",
    )
