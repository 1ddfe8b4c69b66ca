"""The paper's intervals for the steel data beside ours, with its departures on a switch."""

import numpy as np
from matplotlib.axes import Axes

from ssrel_edu import plots
from ssrel_edu.lessons.shared import Style
from ssrel_edu.papers import Report
from ssrel_edu.papers.verdicts import Check
from ssrel_edu.widgets import Html, Panel, Switch, table

_INTERVALS = {
    "Wald": {"method": "wald"},
    "Equal-tailed, Jeffreys": {"method": "equal_tailed", "prior": "jeffreys"},
    "Equal-tailed, conjugate": {"method": "equal_tailed", "prior": "conjugate"},
}


def _ends(report: Report) -> dict[str, list[Check]]:
    """The checks of each interval's lower and upper end."""
    return {
        name: [
            check
            for end in ("lower", "upper")
            for check in report.select(table="9", statistic=end, **columns)
        ]
        for name, columns in _INTERVALS.items()
    }


def printed_panel(report: Report) -> Panel:
    """Three intervals of Table 9, from the paper's real-data `report`."""
    rows = range(len(_INTERVALS) - 1, -1, -1)
    bar: Style = {"marker": "|", "lw": 2.4, "ms": 9, "mew": 2}

    def setup(ax: Axes) -> None:
        ends = _ends(report)
        ax.set(xlabel="R", xlim=(0.2, 0.7), ylim=(-0.6, len(ends) - 0.4))
        ax.set_yticks(rows, list(ends))
        ax.tick_params(axis="y", length=0)
        for row, checks in zip(rows, ends.values(), strict=True):
            printed = [check.number.value for check in checks]
            ax.plot(
                printed, [row + 0.16] * 2, color=plots.colour("printed"), label="printed", **bar
            )

    def draw(ax: Axes, depart: bool) -> Html:
        body = []
        for row, (name, checks) in zip(rows, _ends(report).items(), strict=True):
            ours = np.array([check.repeated if depart else check.computed for check in checks])
            ax.plot(ours, [row - 0.16] * 2, color=plots.colour("cover"), label="computed", **bar)
            printed = " to ".join(check.number.printed for check in checks)
            source = checks[0].departure if depart else "the data"
            body.append([name, printed, " to ".join(f"{end:.7f}" for end in ours), source])
        return table(["95% interval", "Printed", "Computed", "From"], body)

    return Panel(
        draw,
        {"depart": Switch("Start from the printed estimate")},
        setup=setup,
        height=1.8,
        title="Tracing a gap to its source",
        alt="Three printed intervals, each above our own. Ours lie further right, until they "
        "are computed from the printed estimate: then the ends coincide.",
    )
