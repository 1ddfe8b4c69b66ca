"""What a student is told about a response."""

from dataclasses import dataclass
from html import escape


@dataclass(frozen=True)
class Mark:
    """A verdict, true if the response is right.

    A response that cannot be read is no ``attempt``. A ``coarse`` one is right as far as it goes.
    """

    correct: bool
    message: str
    attempt: bool = True
    coarse: bool = False

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return self.message

    def _repr_markdown_(self) -> str:
        return escape(self.message, quote=False)


CORRECT = Mark(True, "Correct.")


def not_yet(hint: str) -> Mark:
    return Mark(False, f"Not yet. {hint}")


def no_attempt(advice: str) -> Mark:
    return Mark(False, advice, attempt=False)
