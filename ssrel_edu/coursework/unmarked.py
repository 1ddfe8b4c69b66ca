"""Questions that are kept with a student's work but not marked."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field

from ssrel_edu.core.errors import SettingError
from ssrel_edu.coursework.verdicts import Mark, no_attempt


@dataclass
class Written:
    """A question answered in the student's own words, which go to the teacher.

    Parameters
    ----------
    question, title
        As for `Numeric`.
    solution
        What a good answer says. It opens once the student has written, and is in the key.
    data
        The student's own data by name, for use in a cell.

    Examples
    --------
    >>> from ssrel_edu.widgets import Written
    >>> problem = Written("Would you certify the part?", data={"loads": [3.1, 4.7]})
    >>> problem.data["loads"]
    [3.1, 4.7]
    """

    question: str
    _: KW_ONLY
    solution: str = ""
    title: str = ""
    data: Mapping[str, object] = field(default_factory=dict)

    def is_clear(self) -> bool:
        return True

    def mark(self, response: object) -> Mark:
        return no_attempt("This answer is for your teacher to read. Write it in its box.")


@dataclass
class Prediction:
    """A one-click guess, made before a panel is tried and answered at once with a reason.

    Parameters
    ----------
    question
        As for `Numeric`.
    options
        Each option, as plain text and in the order shown, with the reason given for it.
    answer
        The option that comes true, if one does.

    Examples
    --------
    >>> from ssrel_edu.widgets import Prediction
    >>> reasons = {"Wider": "Fewer failures say less.", "Narrower": "Count the failures."}
    >>> Prediction("Stop sooner. The interval is:", reasons, answer="Wider").answer
    'Wider'
    """

    question: str
    options: Mapping[str, str]
    _: KW_ONLY
    answer: str | None = None

    def __post_init__(self) -> None:
        if self.answer is not None and self.answer not in self.options:
            raise SettingError(f"The answer {self.answer!r} is not one of {list(self.options)}.")
