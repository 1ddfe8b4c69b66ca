"""A panel that re-runs one of a paper's tables and shows each number's verdict."""

from collections.abc import Iterator, Sequence
from typing import Any

from ssrel_edu import papers
from ssrel_edu.plots import published
from ssrel_edu.widgets.controls import Choice, Control, Switch
from ssrel_edu.widgets.job import JobPanel
from ssrel_edu.widgets.readout import Html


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

    def draw(axes: Any, report: papers.Report) -> Html:
        published.both(axes, report)
        return Html(report._repr_html_())

    return JobPanel(
        run,
        draw,
        controls,
        label="Check the table",
        title=f"Re-run a table of {source.citation}",
        alt=published.ALT,
        axes=2,
    )
