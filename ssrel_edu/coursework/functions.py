"""Exercises answered by a function."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy

from ssrel_edu.coursework.problems import HINT, Numeric
from ssrel_edu.coursework.typed import Reading, read_number
from ssrel_edu.coursework.verdicts import Mark, no_attempt

Function = Callable[..., float]
UNTOUCHED = no_attempt("Work on the function above, then run this cell again to check it.")


class Code(Numeric):
    """A question answered by a function, or by the number that it gives for ``arguments``.

    Parameters
    ----------
    question, solution, hint, tolerance, title
        As for `Numeric`.
    function
        The worked solution. Its source is shown with ``solution``.
    arguments
        What a student's function is called with, in this order.
    mistakes
        Known wrong functions, each with its hint.
    starter
        The working function that the student is to change, if there is one. A function that
        gives the same value is no attempt.

    Examples
    --------
    >>> from ssrel_edu.widgets import Code
    >>> problem = Code("Find the longest.", function=max, arguments={"t": [3, 5]}, solution="")
    >>> problem.mark_function(lambda t: sorted(t)[-1])
    Correct.
    """

    def __init__(
        self,
        question: str,
        *,
        function: Function,
        arguments: Mapping[str, object],
        solution: str,
        mistakes: Sequence[tuple[Function, str]] = (),
        hint: str = "",
        tolerance: float | None = None,
        title: str = "",
        starter: Function | None = None,
    ) -> None:
        self.function = function
        self.arguments = arguments
        self.wrong_functions = mistakes
        self.starter = starter
        self._unchanged = self.run(starter) if starter else math.nan
        super().__init__(
            question,
            answer=float(self.run(function)),
            solution=solution,
            mistakes=[(float(self.run(wrong)), advice) for wrong, advice in mistakes],
            hint=hint or HINT,
            tolerance=tolerance,
            title=title,
        )

    def is_clear(self) -> bool:
        return super().is_clear() and not self._is_near(Reading(self._unchanged), self.answer)

    def run(self, function: Function) -> float:
        # A copy, since a student's function may sort or overwrite what it is given.
        return function(*deepcopy(list(self.arguments.values())))

    def response_of(self, function: Function) -> str | Mark:
        """The function's value, written out in full, or else why it has none."""
        try:
            result: object = self.run(function)
        except NotImplementedError:
            return UNTOUCHED
        except Exception as error:
            if "'ellipsis'" in str(error) or "type ellipsis" in str(error):  # a gap left as ...
                return UNTOUCHED
            return no_attempt(
                f"Called with ({', '.join(self.arguments)}), your function raised "
                f"{type(error).__name__}: {error}"
            )
        if result is Ellipsis:
            return UNTOUCHED
        if result is None:
            return no_attempt("Your function returns nothing. End it with `return` and the result.")
        if not (readings := read_number(result)):
            return no_attempt(f"Your function should return one finite number, not {result!r:.80}.")
        if math.isclose(readings[0].value, self._unchanged):
            return UNTOUCHED
        return f"{readings[0].value:#.12g}"

    def mark_function(self, function: Function) -> Mark:
        response = self.response_of(function)
        return response if isinstance(response, Mark) else self.mark(response)
