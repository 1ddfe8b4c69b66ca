"""The panel that closes a lesson: boxes for the student's own data, above the lesson's analysis."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import cast

import ipywidgets as ipw
import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

import ssrel_edu as ss
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.widgets import Action, ExerciseSet, Panel, Written, note
from ssrel_edu.widgets.controls import Control
from ssrel_edu.widgets.parts import make

LOAD = "Load my test"
_MOST_VALUES = 1000  # a panel must answer at once; the lab takes larger samples


@dataclass
class _TextBox(Control):
    label: str
    value: str = ""

    def build(self, earlier: Mapping[str, object]) -> ipw.Text:
        return make(ipw.Text, description=self.label, continuous_update=False)


def spaced(values: ArrayLike) -> str:
    """Numbers as a question lists them, and as `read_numbers` reads them back."""
    return ", ".join(f"{value:.10g}" for value in np.ravel(values))


def read_numbers(text: str, label: str) -> Array:
    """The numbers typed into the box called `label`. It never guesses what "1,500" means."""
    words = [word.rstrip(",") for word in text.strip("[]() ").replace(";", " ").split()]
    numbers = []
    for word in filter(None, words):
        try:
            numbers.append(float(word))
        except ValueError:
            numbers.append(math.nan)
        if not math.isfinite(numbers[-1]):
            raise ss.DataError(
                f"{label}: “{word:.30}” is not a number. Put a space between numbers, and use a "
                "point for decimals."
            )
    if not 0 < len(numbers) <= _MOST_VALUES:
        raise ss.DataError(f"{label}: give 1 to {_MOST_VALUES:,} numbers, not {len(numbers):,}.")
    return np.array(numbers)


def one_count(numbers: Array, label: str) -> int:
    """The content of a box that should hold a single count."""
    if numbers.size != 1 or numbers[0] < 1 or numbers[0] % 1:
        raise ss.DataError(f"{label}: give one whole number above zero.")
    return int(numbers[0])


def data_panel(
    draw: Callable[..., object],
    boxes: Mapping[str, str],
    exercises: ExerciseSet,
    number: int,
    *,
    setup: Callable[[Sequence[Axes]], None],
    alt: str,
    axes: int | Sequence[float] = 2,
    height: float = 2.1,
    reword: Mapping[str, str] | None = None,
) -> Panel:
    """A panel that analyses the numbers in its boxes, which start empty.

    `boxes` maps each name to its label, and `draw(axes, **arrays)` is given one array for each.
    The button fills them from the `data` of the written exercise `number`, which has the same
    names, as dealt to the student now on the page.
    """

    def analyse(plots: Sequence[Axes], **texts: str) -> object:
        if empty := [label for name, label in boxes.items() if not texts[name].strip()]:
            return note(f"Press “{LOAD}”, or fill in: {'; '.join(empty)}.", "info")
        return draw(plots, **{name: read_numbers(texts[name], boxes[name]) for name in boxes})

    def load() -> dict[str, str]:
        data = cast(Written, exercises.problem(number)).data
        return {name: spaced(np.asarray(data[name])) for name in boxes}

    return Panel(
        analyse,
        {name: _TextBox(label) for name, label in boxes.items()},
        actions=[Action(LOAD, load)],
        setup=setup,
        axes=axes,
        height=height,
        title="Your own test",
        alt=alt,
        reword=reword,
    )
