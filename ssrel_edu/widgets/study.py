"""The "run the study yourself" panel."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Unpack

from matplotlib.axes import Axes

from ssrel_edu.core.studies import Study
from ssrel_edu.plots.style import COLOURS
from ssrel_edu.widgets.controls import Choice, Control
from ssrel_edu.widgets.job import JobPanel, Options
from ssrel_edu.widgets.parts import call
from ssrel_edu.widgets.readout import Html
from ssrel_edu.widgets.study_runs import History, draw_runs, tabulate_runs

_ALT = (
    "Each estimator's mean squared error, and each interval's coverage, against the number of "
    "replicates so far. The tables below give the latest values."
)


class _StudyOptions(Options, total=False):
    label: str


class StudyPanel(JobPanel):
    """A simulation study whose MSE and coverage build up as replicates arrive.

    The previous run stays beside the new one, with a sentence on what changed, until Reset.

    Parameters
    ----------
    study : callable
        ``study(replicates, rng, ...)`` is given the controls that it names, and returns the
        generator of `iter_study`.
    controls : mapping, optional
        As for `Panel`. A menu of ``replicates`` is added unless there is one.
    level : float
        The coverage that the intervals claim. A control of this name overrides it.
    title : str
        Of the panel.
    **options
        The other keywords of `JobPanel`.

    Attributes
    ----------
    result, previous
        This run and the one before, or None. Each has its `Study` as ``latest``.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> from ssrel_edu.widgets import Slider, StudyPanel
    >>> def study(n, replicates, rng):
    ...     plan = ss.StressStrength(ss.Exponential(), ss.Complete(n), ss.Complete(n))
    ...     truth, analyse = {"strength": 1, "stress": 2}, lambda m: {"MLE": ss.mle(m).value}
    ...     return ss.iter_study(plan, truth, analyse, replicates, rng=rng)
    >>> panel = StudyPanel(study, {"n": Slider("Units n", 5, 50, 10)})
    >>> few = panel.run_to_end().latest["MLE"].mse.value
    >>> panel.set(n=40)
    >>> panel.run_to_end().latest["MLE"].mse.value < few
    True
    >>> "Units n was 10, and is now 40" in panel.readout
    True
    """

    def __init__(
        self,
        study: Callable[..., Iterable[Study]],
        controls: Mapping[str, Control] | None = None,
        *,
        level: float = 0.95,
        title: str = "Run the study yourself",
        **options: Unpack[_StudyOptions],
    ) -> None:
        self.previous: History | None = None
        self._last: History | None = None

        def run(replicates: int, rng: object, **values: object) -> Iterator[tuple[float, History]]:
            history = History(replicates, self._controls.settings, self.seed)
            for result in call(study, {"replicates": replicates, "rng": rng, **values}):
                history.add(result)
                self._remember(history)
                yield result.replicates / replicates, history

        def draw(axes: Sequence[Axes], history: History, level: float = level) -> list[Html]:
            draw_runs(axes, history, self.previous)
            claimed = COLOURS["truth"]
            axes[1].axhline(level, color=claimed, ls="--", lw=1.2, label="claimed coverage")
            return tabulate_runs(history, self.previous)

        controls = dict(controls or {})
        controls.setdefault("replicates", Choice("Replicates", [200, 1000, 5000, 20000], 1000))
        usual = _StudyOptions(alt=_ALT, height=2.6, axes=2, setup=_setup)
        super().__init__(run, draw, controls, title=title, **usual | options)

    def reset(self) -> None:
        """Go back to the first settings and the first sample, and forget the earlier runs."""
        self._stop()
        self.previous = self._last = None
        super().reset()

    def _remember(self, run: History) -> None:
        """A repeat of the last run gives the same numbers, so it displaces nothing."""
        if self._last and (self._last.settings, self._last.seed) != (run.settings, run.seed):
            self.previous = self._last
        self._last = run


def _setup(axes: Sequence[Axes]) -> None:
    axes[0].set(title="Mean squared error", xlabel="replicates")
    axes[1].set(title="Coverage", xlabel="replicates")
