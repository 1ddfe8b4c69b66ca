"""What more than one lesson's panels need."""

import warnings
from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias, TypeVar

import numpy as np

import ssrel_edu as ss

R_GRID = np.linspace(0.002, 0.998, 300)  # where a density of R is drawn

Style: TypeAlias = dict[str, Any]  # Matplotlib's keywords, which it gives no type
_Estimate = TypeVar("_Estimate")


class Walk(NamedTuple):
    """A Metropolis-Hastings random walk in one parameter.

    `positions` begins with the start, so it is one longer than `proposals` and than `chances`,
    each proposal's probability of acceptance.
    """

    positions: np.ndarray
    proposals: np.ndarray
    chances: np.ndarray

    @property
    def draws(self) -> np.ndarray:
        """Where the chain stood after each step."""
        return self.positions[1:]

    @property
    def accepted(self) -> np.ndarray:
        return self.draws == self.proposals


def or_none(estimate: Callable[[], _Estimate], reason: str = "") -> _Estimate | None:
    """The estimate, or None if it does not exist, so that the rest of a panel is still drawn.

    The panel then shows `reason`, or else the core's own.
    """
    try:
        return estimate()
    except ss.NoExpectationError as refusal:
        warnings.warn(reason or str(refusal), ss.SsrelWarning, stacklevel=2)
        return None
