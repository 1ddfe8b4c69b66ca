"""The three kinds of exercise, each set with one student's numbers, and how each is marked.

Their text may hold $LaTeX$, `code`, **bold** and blank lines between paragraphs.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from dataclasses import KW_ONLY, dataclass
from itertools import combinations
from typing import Any

_RELATIVE_TOLERANCE = 0.005  # accepts any answer rounded to three significant figures
_HINT = "Go through the steps again, keeping four figures until the last one."


@dataclass(frozen=True)
class Mark:
    correct: bool
    message: str

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return self.message


_CORRECT = Mark(True, "Correct.")


def _not_yet(hint: str) -> Mark:
    return Mark(False, f"Not yet. {hint}")


@dataclass
class Numeric:
    """A question answered by a number. ``mistakes`` pairs known wrong values with their hints.

    ``tolerance`` is absolute. By default it is 0.5% of the value, and 0 for an ``int``.
    """

    question: str
    _: KW_ONLY
    answer: float
    solution: str
    mistakes: Sequence[tuple[float, str]] = ()
    hint: str = _HINT
    tolerance: float | None = None

    def margin(self, value: float) -> float:
        if self.tolerance is not None:
            return self.tolerance
        return 0 if isinstance(self.answer, int) else _RELATIVE_TOLERANCE * abs(value)

    def is_clear(self) -> bool:
        """Whether the answer and the mistakes are finite, and can all be told apart."""
        values = [self.answer, *(value for value, _ in self.mistakes)]
        return all(map(math.isfinite, values)) and all(
            abs(a - b) > self.margin(a) + self.margin(b) for a, b in combinations(values, 2)
        )

    def mark(self, response: Any) -> Mark:
        readings = _read_number(response)
        if not readings:
            return Mark(False, "Type one number, such as 0.25, 1/4 or 2.5e-1.")
        known = [(self.answer, _CORRECT), *((v, _not_yet(hint)) for v, hint in self.mistakes)]
        for value, mark in known:
            if any(abs(number - value) <= self.margin(value) for number in readings):
                return mark
        if abs(readings[0] - self.answer) <= 4 * self.margin(self.answer):
            return _not_yet(f"You are close, which may be rounding. {self.hint}")
        return _not_yet(self.hint)


@dataclass
class MultipleChoice:
    """A question with one right option. ``mistakes`` pairs each other option with its hint.

    Options are plain text, and each student sees them in a different order.
    """

    question: str
    _: KW_ONLY
    answer: str
    solution: str
    mistakes: Sequence[tuple[str, str]]

    def __post_init__(self) -> None:
        self.options = [self.answer, *(option for option, _ in self.mistakes)]

    def is_clear(self) -> bool:
        return len(set(self.options)) == len(self.options)

    def mark(self, response: Any) -> Mark:
        if response == self.answer:
            return _CORRECT
        hints = dict(self.mistakes)
        return _not_yet(hints[response]) if response in hints else Mark(False, "Choose an option.")


class Code(Numeric):
    """A question answered by a function, or by the number that it gives for ``arguments``.

    ``function`` is the worked solution, and its source is shown with ``solution``.
    ``mistakes`` pairs known wrong functions with their hints.
    """

    def __init__(
        self,
        question: str,
        *,
        function: Callable[..., float],
        arguments: Mapping[str, Any],
        solution: str,
        mistakes: Sequence[tuple[Callable[..., float], str]] = (),
        hint: str = _HINT,
        tolerance: float | None = None,
    ) -> None:
        self.function = function
        self.arguments = arguments
        self.wrong_functions = mistakes
        super().__init__(
            question,
            answer=float(self.run(function)),
            solution=solution,
            mistakes=[(float(self.run(wrong)), advice) for wrong, advice in mistakes],
            hint=hint,
            tolerance=tolerance,
        )

    def run(self, function: Callable[..., Any]) -> Any:
        # A copy, since a student's function may sort or overwrite what it is given.
        return function(*deepcopy(list(self.arguments.values())))

    def mark_function(self, function: Callable[..., Any]) -> Mark:
        try:
            result = self.run(function)
        except Exception as error:
            return _not_yet(
                f"Called with ({', '.join(self.arguments)}), your function raised "
                f"{type(error).__name__}: {error}"
            )
        if result is None or result is Ellipsis:
            return _not_yet("Your function returns nothing. End it with `return` and the result.")
        if not _read_number(result):
            return _not_yet(f"Your function should return one finite number, not {result!r:.80}.")
        return self.mark(result)


Problem = Numeric | MultipleChoice


def _read_number(response: Any) -> list[float]:
    """Each way to read a response: "1,250" may hold a decimal comma or a thousands separator."""
    text = "".join(str(response).split()).replace("−", "-")
    scale = 0.01 if text.endswith("%") else 1.0
    spellings = [text.replace(",", ".")]
    if len(text.partition(",")[2].partition(".")[0]) == 3 and not text.startswith("0"):
        spellings.append(text.replace(",", ""))
    readings = []
    for spelling in spellings:
        top, slash, bottom = spelling.removesuffix("%").partition("/")
        try:
            readings.append(scale * float(top) / (float(bottom) if slash else 1))
        except (ValueError, ZeroDivisionError):
            continue
    return list(filter(math.isfinite, readings))
