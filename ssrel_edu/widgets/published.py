"""Panels that re-run a paper's simulations and show each number's verdict."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from matplotlib.axes import Axes

from ssrel_edu import papers
from ssrel_edu.papers.running import Tables
from ssrel_edu.plots import published
from ssrel_edu.widgets.controls import Choice, Control, Switch
from ssrel_edu.widgets.job import JobPanel
from ssrel_edu.widgets.panel import Panel
from ssrel_edu.widgets.parts import page_wakes_panels
from ssrel_edu.widgets.readout import Html


class SettingCheck:
    """`papers.check_setting` as a cell's value. A served page runs it when the reader nears it.

    `report` has every verdict; `methods` limits those that are shown.
    """

    def __init__(
        self,
        paper: str,
        tables: Tables = None,
        *,
        methods: Sequence[str] = (),
        full: bool = False,
        **setting: float,
    ) -> None:
        self._paper, self._tables, self._methods, self._setting = paper, tables, methods, setting
        self._full = full

    @cached_property
    def report(self) -> papers.Report:
        return papers.check_setting(self._paper, self._tables, full=self._full, **self._setting)

    def _html(self) -> Html:
        checks = [
            c for c in self.report if not self._methods or c.number["method"] in self._methods
        ]
        return Html(papers.Report(self.report.paper, tuple(checks))._repr_html_())

    def _repr_mimebundle_(self, **_: object) -> dict[str, object]:
        if not page_wakes_panels():
            return {"text/html": self._html(), "text/plain": repr(self.report)}
        return Panel(lambda _: self._html(), axes=0)._repr_mimebundle_()


def table_check(paper: str, tables: Sequence[str | int] | None = None) -> JobPanel:
    """Choose one of `tables`, by default any simulation table, and check it behind a button."""
    source = papers.load(paper)
    simulated = dict.fromkeys(number.table for number in source.numbers if number.simulated)
    offered = source.choose_tables(simulated if tables is None else tables)
    controls: dict[str, Control] = {
        "table": Choice("Table", {f"{table.name}: {table.title}": table.name for table in offered})
    }
    if source.simulation.counts(full=True) != source.simulation.counts(full=False):
        controls["full"] = Switch("More replicates (slower)", False)

    def run(table: str, full: bool = False) -> Iterator[tuple[float, papers.Report | None]]:
        for step in papers.iter_check(paper, table, full=full):
            yield step.done / step.total if step.total else 1.0, step.report

    def draw(axes: Sequence[Axes], report: papers.Report) -> Html:
        published.both(axes, report)
        return Html(report._repr_html_())

    return JobPanel(
        run,
        draw,
        controls,
        label="Check the table",
        title=f"Re-run a table of {source.citation}",
        alt=published.ALT,
        axes=published.WIDTHS,
    )
