"""One run of a study, and how it is drawn and tabulated beside the run before it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from matplotlib.axes import Axes

from ssrel_edu.core.studies import Label, Measured, Performance, Study
from ssrel_edu.plots.style import COLOURS, line_styles
from ssrel_edu.widgets.readout import Html, as_text, inline, note, table

_COLUMNS = {
    "Estimator": {"mean": "Mean", "bias": "Bias", "mse": "MSE"},
    "Interval": {"length": "Mean length", "coverage": "Coverage"},
}
_PREVIOUS = {
    "bias": "Previous bias",
    "mse": "Previous MSE",
    "length": "Previous length",
    "coverage": "Previous coverage",
}
_FAINT = 0.45
_UNLIKE = (
    "Each row leaves out the replicates in which it failed. Rows whose counts differ were scored "
    "on different samples, so take care in ranking them."
)

Paths = dict[str, list[tuple[int, float, float]]]


@dataclass
class History:
    """The latest result of a run, and the (replicates, value, error) that led up to it.

    ``settings`` holds each control's label and its value in words.
    """

    total: int
    settings: Mapping[str, str] = field(default_factory=dict)
    seed: int = 1
    latest: Study = field(init=False)
    mse: Paths = field(default_factory=dict)
    coverage: Paths = field(default_factory=dict)

    def add(self, result: Study) -> None:
        self.latest = result
        for name, row in self.rows.items():
            for measure, paths in ((row.mse, self.mse), (row.coverage, self.coverage)):
                if np.isfinite(measure.value):
                    paths.setdefault(name, []).append((result.replicates, *measure))

    @property
    def rows(self) -> dict[str, Performance]:
        return {_name(label, self.latest): row for label, row in self.latest.items()}


def draw_runs(axes: Sequence[Axes], run: History, previous: History | None) -> None:
    """Each path in a band of one Monte Carlo error, over the faint paths of the previous run."""
    labels = [*run.mse, *run.coverage]
    styles = dict(zip(labels, line_styles(labels), strict=True))
    earlier = (previous.mse, previous.coverage) if previous else ({}, {})
    for ax, paths, old_paths in zip(axes, (run.mse, run.coverage), earlier, strict=True):
        for label, path in paths.items():
            style = styles[label]
            if label in old_paths:
                done, value, _ = np.array(old_paths[label], float).T
                ax.plot(
                    done,
                    value,
                    marker="o",
                    markevery=[-1],
                    mfc="white",
                    lw=1,
                    alpha=_FAINT,
                    **style,
                )
            done, value, error = np.array(path, float).T
            ax.fill_between(
                done, value - error, value + error, color=style["color"], alpha=0.12, lw=0
            )
            ax.plot(done, value, marker="o", markevery=[-1], label=label, **style)
        ax.set_xlim(0, 1.03 * max(run.total, previous.latest.replicates if previous else 0))
    if previous:
        axes[-1].plot([], [], "o-", color=COLOURS["censored"], mfc="white", label="previous run")


def tabulate_runs(run: History, previous: History | None) -> list[Html]:
    rows, old_rows = run.rows, previous.rows if previous else {}
    parts = [note(what_changed(previous, run), "info")] if previous else []
    for kind, columns in _COLUMNS.items():
        first = next(iter(columns))
        names = [name for name, row in rows.items() if np.isfinite(getattr(row, first).value)]
        cells: dict[str, list[object]] = {kind: [*names]}
        for measure, title in columns.items():
            cells[title] = [_with_error(getattr(rows[name], measure)) for name in names]
            if previous and measure in _PREVIOUS:
                cells[_PREVIOUS[measure]] = [_earlier(old_rows.get(n), measure) for n in names]
        cells["Failed"] = [rows[name].failed for name in names]
        if names:
            parts.append(table(list(cells), zip(*cells.values(), strict=True)))
    if lost := [name for name, row in rows.items() if not row.used]:
        parts.append(note(f"No replicate gave a result for: {'; '.join(lost)}."))
    if len({row.used for row in rows.values() if row.used}) > 1:
        parts.append(note(_UNLIKE, "info"))
    summary = f"{run.latest.replicates:,} replicates; ± and the bands show one Monte Carlo error."
    return [*parts, Html(f"<p>{summary}</p>")]


def what_changed(previous: History, run: History) -> str:
    changes = [
        f"{label} was {previous.settings[label]}, and is now {value}"
        for label, value in run.settings.items()
        if previous.settings[label] != value
    ]
    if previous.seed != run.seed:
        changes.append("the samples are new" if changes else "only the samples are new")
    done = previous.latest.replicates
    cancelled = f" (stopped after {done:,} replicates)" if done < previous.total else ""
    return f"Since the previous run{cancelled}: {'; '.join(changes)}."


def _earlier(row: Performance | None, measure: str) -> Html:
    text = _with_error(getattr(row, measure)) if row else as_text(None)
    return Html(f'<span class="ssrel-previous">{inline(text)}</span>')


def _with_error(measure: Measured) -> str:
    """Round a value at the second figure of its error."""
    if not 0 < measure.error < np.inf:
        return as_text(measure.value)
    decimals = int(np.clip(1 - np.floor(np.log10(measure.error)), 0, 10))
    return f"{measure.value:.{decimals}f} ± {measure.error:.{decimals}f}"


def _name(label: Label, result: Study) -> str:
    """A label in words. Its target is left out if the whole study has that one target."""
    if not isinstance(label, tuple):
        return label
    alike = all(isinstance(other, tuple) and other[1] == label[1] for other in result)
    return label[0] if alike else ", ".join(label)
