"""Exercises answered by a number or an option, each set with one student's numbers."""

import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from itertools import combinations

from ssrel_edu.coursework.typed import Reading, read_number
from ssrel_edu.coursework.verdicts import CORRECT, Mark, no_attempt, not_yet

_FIGURES = 3
_RELATIVE_TOLERANCE = 0.005  # accepts any answer rounded to that many figures
HINT = "Go through the steps again, keeping four figures until the last one."


@dataclass
class Numeric:
    """A question answered by a number.

    Parameters
    ----------
    question, solution
        Text, which may hold ``$LaTeX$``, ``**bold**``, code in backticks, and paragraphs.
    answer
        An ``int`` must be given exactly, and a ``float`` to three significant figures.
    mistakes
        Known wrong values, each with its hint.
    hint
        For any other wrong value.
    tolerance
        An absolute margin, in place of 0.5% of the value.
    title
        A few words, shown after the exercise's number.

    Examples
    --------
    >>> from ssrel_edu.widgets import Numeric
    >>> problem = Numeric("Find R.", answer=1.8 / 4.4, solution="Divide 1.8 by 4.4.")
    >>> problem.mark("R = 0.409")
    Correct.
    >>> problem.mark("0.41")
    Right so far. Give another digit: the answer is wanted to 3 significant figures.
    """

    question: str
    _: KW_ONLY
    answer: float
    solution: str
    mistakes: Sequence[tuple[float, str]] = ()
    hint: str = HINT
    tolerance: float | None = None
    title: str = ""

    @property
    def precision(self) -> str:
        if self.tolerance:
            return f"to within {self.tolerance:g}"
        return f"to {_FIGURES} significant figures" if self._is_rounded else "exactly"

    @property
    def _is_rounded(self) -> bool:
        return self.tolerance is None and not isinstance(self.answer, int)

    def margin(self, value: float) -> float:
        if self.tolerance is not None:
            return self.tolerance
        return _RELATIVE_TOLERANCE * abs(value) if self._is_rounded else 0

    def is_clear(self) -> bool:
        """Whether the answer and the mistakes are finite, and can all be told apart."""
        values = [self.answer, *(value for value, _ in self.mistakes)]
        return all(map(math.isfinite, values)) and all(
            abs(a - b) > self.margin(a) + self.margin(b) for a, b in combinations(values, 2)
        )

    def looks_coarse(self, response: str) -> bool:
        """Whether too few figures were typed. This says nothing about the answer."""
        return self._is_rounded and all(r.figures < _FIGURES for r in read_number(response))

    def mark(self, response: object) -> Mark:
        readings = read_number(response)
        if not readings:
            return no_attempt("Type one number or a sum, such as 0.25, 2.5e-1 or 1/(1 + 3).")
        if any(map(self._is_right, readings)):
            return CORRECT
        rounded = readings if self._is_rounded or self.tolerance else []
        figures = max((r.figures for r in rounded if r.is_rounding_of(self.answer)), default=0)
        hints = [h for v, h in self.mistakes if any(self._is_near(r, v) for r in readings)]
        # One figure fits too much: 1 for 0.645 is more likely a listed mistake than a rounding.
        if figures > 1 or (figures and not hints):
            advice = f"Right so far. Give another digit: the answer is wanted {self.precision}."
            return Mark(False, advice, coarse=True)
        by_distance = sorted(self.mistakes, key=lambda m: abs(m[0] - readings[0].value))
        hints += [h for v, h in by_distance if any(r.is_rounding_of(v) for r in rounded)]
        if hints:
            return not_yet(hints[0])
        if abs(readings[0].value - self.answer) <= 4 * self.margin(self.answer):
            return not_yet(f"You are close, which may be rounding. {self.hint}")
        return not_yet(self.hint)

    def _is_near(self, reading: Reading, value: float) -> bool:
        return abs(reading.value - value) <= self.margin(value) + 1e-12 * abs(value)

    def _is_right(self, reading: Reading) -> bool:
        if self._is_rounded and reading.figures < _FIGURES:  # only zeros may be left off
            return math.isclose(reading.value, float(f"{self.answer:.{_FIGURES}g}"))
        return self._is_near(reading, self.answer)


@dataclass
class MultipleChoice:
    """A question with one right option. Each student sees the options in a different order.

    Parameters
    ----------
    question, solution, title
        As for `Numeric`.
    answer
        The right option, as plain text.
    mistakes
        Each other option, with its hint.

    Examples
    --------
    >>> from ssrel_edu.widgets import MultipleChoice
    >>> wrong = [("It grows", "Does the order of the values change?")]
    >>> problem = MultipleChoice("In psi, R?", answer="The same", mistakes=wrong, solution="")
    >>> problem.mark("It grows")
    Not yet. Does the order of the values change?
    """

    question: str
    _: KW_ONLY
    answer: str
    solution: str
    mistakes: Sequence[tuple[str, str]]
    title: str = ""

    def __post_init__(self) -> None:
        self.options = [self.answer, *(option for option, _ in self.mistakes)]

    def is_clear(self) -> bool:
        return len(set(self.options)) == len(self.options)

    def mark(self, response: object) -> Mark:
        if response == self.answer:
            return CORRECT
        hints = [hint for option, hint in self.mistakes if option == response]
        return not_yet(hints[0]) if hints else no_attempt("Choose an option.")
