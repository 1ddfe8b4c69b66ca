"""The "run the study yourself" panel."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ssrel_edu.plots.style import COLOURS, line_styles
from ssrel_edu.widgets.controls import Choice, Control
from ssrel_edu.widgets.job import JobPanel
from ssrel_edu.widgets.parts import call
from ssrel_edu.widgets.readout import Html, as_text, note, table

_ALT = (
    "Each estimator's mean squared error, and each interval's coverage, against the number of "
    "replicates so far. The tables below give the latest values."
)
_ESTIMATE_COLUMNS = {"mean": "Mean", "bias": "Bias", "mse": "MSE"}
_INTERVAL_COLUMNS = {"length": "Mean length", "coverage": "Coverage"}


@dataclass
class History:
    """The latest result of a study, and the (replicates, value, error) that led up to it."""

    total: int
    latest: Any = None
    mse: dict[str, list[tuple[int, float, float]]] = field(default_factory=dict)
    coverage: dict[str, list[tuple[int, float, float]]] = field(default_factory=dict)

    def add(self, result: Any) -> None:
        self.latest = result
        for label in result:
            for name, paths in (("mse", self.mse), ("coverage", self.coverage)):
                measure = getattr(result[label], name)
                if np.isfinite(measure.value):
                    point = (result.replicates, measure.value, measure.error)
                    paths.setdefault(_name(label, result), []).append(point)


class StudyPanel(JobPanel):
    """A simulation study whose MSE and coverage build up as replicates arrive.

    ``study(replicates, rng, ...)`` returns `iter_study`'s generator. The panel adds a menu of
    ``replicates`` unless the controls have one. ``level`` is the coverage that the intervals
    claim; a control of that name overrides it.
    """

    def __init__(
        self,
        study: Callable[..., Iterable[Any]],
        controls: Mapping[str, Control] | None = None,
        *,
        level: float = 0.95,
        title: str = "Run the study yourself",
        **options: Any,
    ) -> None:
        def run(replicates: int, rng: Any, **values: Any) -> Iterator[tuple[float, History]]:
            history = History(replicates)
            for result in call(study, {"replicates": replicates, "rng": rng, **values}):
                history.add(result)
                yield result.replicates / replicates, history

        def draw(axes: Any, history: History, level: float = level) -> list[Html]:
            labels = [*history.mse, *history.coverage]
            styles = dict(zip(labels, line_styles(labels), strict=True))
            _draw_paths(axes[0], history.mse, styles, history.total)
            _draw_paths(axes[1], history.coverage, styles, history.total)
            axes[1].axhline(
                level, color=COLOURS["truth"], ls="--", lw=1.2, label="claimed coverage"
            )
            return _tables(history.latest)

        controls = dict(controls or {})
        controls.setdefault("replicates", Choice("Replicates", [200, 1000, 5000, 20000], 1000))
        options = {"alt": _ALT, "height": 2.6, "axes": 2, "setup": _setup, **options}
        super().__init__(run, draw, controls, title=title, **options)


def _setup(axes: Any) -> None:
    axes[0].set(title="Mean squared error", xlabel="replicates")
    axes[1].set(title="Coverage", xlabel="replicates")


def _draw_paths(ax: Any, paths: Mapping[str, Any], styles: Mapping[str, Any], total: int) -> None:
    """Each path in a band of one Monte Carlo error."""
    for label, path in paths.items():
        style = styles[label]
        done, value, error = np.array(path, float).T
        ax.fill_between(done, value - error, value + error, color=style["color"], alpha=0.12, lw=0)
        ax.plot(done, value, marker="o", markevery=[-1], label=label, **style)
    ax.set_xlim(0, 1.03 * total)


def _tables(result: Any) -> list[Html]:
    tables = []
    for kind, columns in (("Estimator", _ESTIMATE_COLUMNS), ("Interval", _INTERVAL_COLUMNS)):
        body = []
        for label in result:
            measures = [getattr(result[label], name) for name in columns]
            if np.isfinite(measures[0].value):
                body.append(
                    [_name(label, result), *map(_with_error, measures), result[label].failed]
                )
        if body:
            tables.append(table([kind, *columns.values(), "Failed"], body))
    if lost := [_name(label, result) for label in result if not result[label].used]:
        tables.append(note(f"No replicate gave a result for: {'; '.join(lost)}."))
    summary = f"{result.replicates:,} replicates; ± and the bands show one Monte Carlo error."
    return [*tables, Html(f"<p>{summary}</p>")]


def _with_error(measure: Any) -> str:
    """Round a value at the second figure of its error."""
    if not 0 < measure.error < np.inf:
        return as_text(measure.value)
    decimals = int(np.clip(1 - np.floor(np.log10(measure.error)), 0, 10))
    return f"{measure.value:.{decimals}f} ± {measure.error:.{decimals}f}"


def _name(label: Any, result: Any) -> str:
    """A label in words. Its target is left out if the whole study has that one target."""
    if not isinstance(label, tuple):
        return label
    alike = all(isinstance(other, tuple) and other[1] == label[1] for other in result)
    return label[0] if alike else ", ".join(label)
