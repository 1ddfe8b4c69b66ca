"""What results have in common: intervals, warnings and how they are shown."""

from __future__ import annotations

import html
import sys
import warnings
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np

from .errors import SsrelWarning
from .numerics import Answer, Array, Number, plain


def shown(value: object) -> str:
    if isinstance(value, np.ndarray) and value.ndim:
        return f"<{value.size} values>"
    if isinstance(value, float):
        return shown_chance(value) if 0.9999 < value < 1 else f"{value:.6g}"
    return str(value)


def shown_chance(chance: float) -> str:
    """A chance with two digits beyond its nines, so that it never rounds to 1."""
    if chance > 1 - 1e-15:
        return ">0.999999999999999" if chance <= 1 else f"{chance:.6g}"
    nines = int(-np.log10(1 - chance)) if chance > 0.9 else 0
    return f"{chance:.{min(max(6, nines + 2), 16)}g}"


def warn(messages: Iterable[str]) -> tuple[str, ...]:
    """Issue each message as a warning, and return them for the result to keep."""
    kept = tuple(messages)
    for message in kept:
        warnings.warn(message, SsrelWarning, stacklevel=_callers_level())
    return kept


def _callers_level() -> int:
    """The stack level of the first frame outside the core, so a warning names the user's line."""
    level, frame = 1, sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__name__", "").startswith((__package__, "numpy")):
        level, frame = level + 1, frame.f_back
    return level


class Result(ABC):
    """Gives a result a short repr, and a table in a notebook."""

    def _is_chance(self, name: str) -> bool:
        """Whether this entry of the summary must never be rounded to 1."""
        return name in ("R", "2.5%", "97.5%")

    @abstractmethod
    def _summary(self) -> dict[str, object]: ...

    def _texts(self) -> Iterator[tuple[str, str]]:
        """The summary as text, with the chance of failure beside R."""
        for name, value in self._summary().items():
            if self._is_chance(name) and isinstance(value, float):
                yield name, shown_chance(value)
            else:
                yield name, shown(value)
            if name == "R" and hasattr(type(self), "failure_chance"):
                with warnings.catch_warnings(action="ignore", category=SsrelWarning):
                    failure = shown(self.failure_chance)  # type: ignore[attr-defined]
                yield "failure_chance", failure

    def __repr__(self) -> str:
        items = ", ".join(f"{name}={text}".replace("=>", ">") for name, text in self._texts())
        return f"{type(self).__name__}({items})"

    def _repr_html_(self) -> str:
        rows = [*self._texts(), *(("warning", w) for w in getattr(self, "warnings", ()))]
        body = "".join(
            f"<tr><th>{html.escape(name)}</th><td>{html.escape(text)}</td></tr>"
            for name, text in rows
        )
        return f"<table><caption>{type(self).__name__}</caption>{body}</table>"


@dataclass(frozen=True, repr=False)
class Interval(Result):
    """A confidence or credible interval, which unpacks as `low, high`.

    Parameters
    ----------
    low, high : float
        Its ends; for a batch, arrays.
    level : float
        Its nominal level, such as 0.95.
    method : str
        How it was made.
    warnings : tuple of str
        Why it may cover less often than its level says.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> interval = ss.Interval(0.25, 0.75, 0.95, "logit")
    >>> interval.length, interval.covers(0.8)
    (0.5, False)
    """

    low: Answer
    high: Answer
    level: float
    method: str
    warnings: tuple[str, ...] = field(default=(), compare=False)
    _of_chance: bool = field(default=False, compare=False, kw_only=True)

    @classmethod
    def of(cls, ends: Iterable[Array], level: float, method: str, chance: bool = True) -> Interval:
        low, high = map(plain, ends)
        return cls(low, high, level, method, _of_chance=chance)

    @property
    def length(self) -> Answer:
        return self.high - self.low

    def covers(self, value: Number) -> Answer:
        return (self.low <= value) & (value <= self.high)

    def __iter__(self) -> Iterator[Answer]:
        return iter((self.low, self.high))

    def _summary(self) -> dict[str, object]:
        return {"low": self.low, "high": self.high, "level": self.level, "method": self.method}

    def _is_chance(self, name: str) -> bool:
        return self._of_chance and name in ("low", "high")
