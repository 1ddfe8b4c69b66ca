"""A panel for long work: Run, a progress bar, Cancel, and results that build up."""

from __future__ import annotations

import asyncio
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import TypedDict, Unpack

import ipywidgets as ipw

from ssrel_edu.plots.picture import AxesSpec, Draw
from ssrel_edu.widgets.controls import Action, Control
from ssrel_edu.widgets.guard import guard
from ssrel_edu.widgets.panel import Panel, Rewording
from ssrel_edu.widgets.parts import button, call, make, running_loop, wanted
from ssrel_edu.widgets.readout import Html, inline

_BREATH = 0.005  # seconds between steps, in which the kernel can hear Cancel
_REDRAW = 0.3  # least seconds between pictures, so that drawing does not slow the work


class Options(TypedDict, total=False):
    """The keywords of `Panel`, but for its title."""

    alt: str
    setup: Draw | None
    actions: Sequence[Action]
    axes: AxesSpec
    height: float
    seed: int
    reword: Rewording | None


class _JobOptions(Options, total=False):
    title: str


class JobPanel(Panel):
    """Run a generator in the background and draw its latest result.

    Moving a control stops the job and clears its result.

    Parameters
    ----------
    run : callable
        Is given the controls that it names, and yields pairs (fraction done, result so far).
        Cancel is heard between yields, so keep them under about 0.2 s apart.
    draw : callable
        ``draw(axes, result, ...)`` draws the result and returns the readout.
    controls : mapping, optional
        As for `Panel`.
    label : str
        Of the button that starts the job.
    **options
        The other keywords of `Panel`.

    Examples
    --------
    >>> from ssrel_edu.widgets import JobPanel
    >>> def count():
    ...     for step in range(1, 5):
    ...         yield step / 4, step
    >>> job = JobPanel(count, lambda _, step: f"{step} steps", axes=0)
    >>> job.run_to_end()
    4
    """

    def __init__(
        self,
        run: Callable[..., Iterable[tuple[float, object]]],
        draw: Draw,
        controls: Mapping[str, Control] | None = None,
        *,
        label: str = "Run",
        **options: Unpack[_JobOptions],
    ) -> None:
        self.result: object = None
        self.progress = 0.0
        self.running = False
        self._run = run
        self._label = label
        self._notes: dict[Html, None] = {}
        self._task: asyncio.Task[None] | None = None
        self._status = make(ipw.HTML)
        super().__init__(draw, controls, **options)

    def start(self) -> None:
        """Start in the background; where there is no event loop, run to the end."""
        loop = running_loop()
        if loop is None:
            self.run_to_end()
        elif not self.running:
            self._task = loop.create_task(self._drive(self._begin()))

    def run_to_end(self) -> object:
        """Do the whole job before returning, and return its last result."""
        for _ in self._begin():
            pass
        return self.result

    def cancel(self) -> None:
        """Stop, and keep what has arrived."""
        if self.running:
            self._stop()
            self._show_result()
            self._report(f"Cancelled at {self.progress:.0%}")

    def new_sample(self) -> None:
        self.seed += 1
        self._stop()
        self.start()

    def refresh(self) -> None:
        """Clear the result, which belongs to settings that no longer hold."""
        self._clear()
        self._present(Html(), stale=True)
        self._report(f"Press “{self._label}” to start")

    def _open(self, inches: float) -> None:
        self.refresh()  # there is nothing to draw yet, so no reason to wait

    def _clear(self) -> None:
        self._stop()
        self._pending = False
        self.result, self.progress, self._notes = None, 0.0, {}
        if self.picture:
            self.picture.forget_limits()

    def _begin(self) -> Iterator[None]:
        self._clear()
        self.running = True
        self._report("Starting")
        return self._steps(self._arguments())

    def _steps(self, arguments: dict[str, object]) -> Iterator[None]:
        results, drawn = None, -_REDRAW
        while True:
            step = None
            # The guard is left at each yield: warning filters must not outlive a step.
            with guard(self._name, self._word) as outcome:
                results = results or iter(call(self._run, arguments))
                if step := next(results, None):
                    self.progress, self.result = step
            self._notes.update(dict.fromkeys(outcome.notes))
            failed = outcome.failed
            if failed or step is None or time.monotonic() - drawn > _REDRAW:
                failed = not self._show_result() or failed
                drawn = time.monotonic()
            if failed or step is None:
                break
            self._report(f"{self.progress:.0%}")
            yield
        self._stop()
        self.progress = self.progress if failed else 1.0
        self._report("Stopped" if failed else "Done")

    async def _drive(self, steps: Iterator[None]) -> None:
        await asyncio.sleep(_BREATH)
        # A task that has been stopped or replaced ends before it touches the panel again.
        while self._task is asyncio.current_task():
            next(steps, None)
            await asyncio.sleep(_BREATH)

    def _stop(self) -> None:
        self.running, self._task = False, None

    def _show_result(self) -> bool:
        # A study can warn in new words at every step; the latest few say enough.
        notes = list(self._notes)[-3:]
        if self.result is None:
            self._present(Html("".join(notes)), stale=True)
            return True
        arguments = self._arguments()
        return self._render(lambda axes: call(self._draw, arguments, axes, self.result), notes)

    def _report(self, text: str) -> None:
        self.buttons[self._label].disabled = self.running
        self.buttons["Cancel"].disabled = not self.running
        self._status.value = (
            f'<div class="ssrel-progress"><progress aria-label="Progress" max="1" '
            f'value="{self.progress:.3f}"></progress><span>{inline(text)}</span></div>'
        )

    def _is_random(self) -> bool:
        return bool({"rng", "seed"} & set(wanted(self._run)))

    def _buttons(self, actions: Sequence[Action]) -> list[ipw.Widget]:
        run = button(self._label, self.start, primary=True)
        return [run, button("Cancel", self.cancel), *super()._buttons(actions)]

    def _children(self) -> list[ipw.Widget]:
        bar, view = super()._children()
        return [bar, self._status, view]
