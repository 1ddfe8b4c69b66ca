"""The guard round every callback. Without it, an error in a callback shows nowhere."""

import traceback
import warnings
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from ssrel_edu.core.errors import SsrelError, SsrelWarning
from ssrel_edu.widgets.readout import Html, as_html, as_text, note

# What went wrong in this kernel, newest last: explained refusals, and everything else.
REFUSED: deque[str] = deque(maxlen=100)
UNEXPECTED: deque[str] = deque(maxlen=100)


@dataclass
class Outcome:
    """How a guarded block ended, and the notes to show for it."""

    failed: bool = False
    notes: list[Html] = field(default_factory=list)

    @property
    def html(self) -> Html:
        return Html("".join(dict.fromkeys(self.notes)))


@contextmanager
def guard(where: str, word: Callable[[Exception], str] = as_text) -> Iterator[Outcome]:
    """Turn the block's errors and warnings into notes, and record them under ``where``.

    ``word`` gives the text for one of the library's own errors or warnings.
    """
    outcome = Outcome()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", SsrelWarning)
        try:
            yield outcome
        except SsrelError as error:
            outcome.failed = True
            outcome.notes.append(note(word(error), "error"))
            REFUSED.append(f"{where}: {error}")
        except Exception as error:
            outcome.failed = True
            cause = f"{type(error).__name__}: {error}"
            outcome.notes.append(note(f"This panel has a fault ({cause}). Try Reset.", "error"))
            UNEXPECTED.append(f"{where}: {traceback.format_exc()}")
    for warning in caught:
        if isinstance(warning.message, SsrelWarning):
            if text := word(warning.message):
                outcome.notes.append(note(text))
        else:
            outcome.notes.append(note(str(warning.message)))
            place = f"{warning.filename}:{warning.lineno}"
            UNEXPECTED.append(f"{where}: {warning.category.__name__} at {place}: {warning.message}")


def noted(readout: Callable[[], object]) -> Html:
    """A cell's readout with the library's warnings under it as notes, as a panel shows them.

    Parameters
    ----------
    readout
        A function that computes what to show, such as a call of `rows` or `table`.

    Returns
    -------
    Html
        To leave as the cell's last value.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> from ssrel_edu.widgets import noted
    >>> fit = ss.mle(ss.StressStrength(ss.Weibull(), [5, 7, 8], [2, 3, 6]))
    >>> "few failures" in noted(lambda: {"95% interval": fit.interval()})
    True
    """
    shown = Html()
    with guard("a cell") as outcome:
        shown = as_html(readout())
    return Html(shown + outcome.html)
