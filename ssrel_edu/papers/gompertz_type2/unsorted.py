"""The paper's Eqs. 6-19 applied to lists as they stand, whether or not they are in order."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import minimize_scalar
from scipy.special import fdtri

from ssrel_edu.core.errors import SettingError
from ssrel_edu.papers.calculations import LEVEL


@dataclass(frozen=True)
class ListedFit:
    """The estimates, and the exact interval for R by Eq. 18."""

    gamma: float
    beta1: float
    beta2: float
    exact: tuple[float, float]

    @property
    def reliability(self) -> float:
        """Eq. 12."""
        return self.beta2 / (self.beta1 + self.beta2)


def fit_as_listed(x: ArrayLike, y: ArrayLike, r: int, *, sum_all: bool = True) -> ListedFit:
    """Fit two lists of lives, taking the r-th value listed for the r-th failure.

    The likelihood's sums run over whole lists, or without `sum_all` over their first r values.
    Sorted lists without `sum_all` give the true MLE.
    """
    lists = [np.asarray(lives, dtype=float) for lives in (x, y)]
    if not 2 <= r <= min(map(len, lists)):
        raise SettingError(f"r is {r}. Choose it from 2 to the length of the shorter list.")
    summed = [lives if sum_all else lives[:r] for lives in lists]

    def betas(gamma: float) -> list[float]:  # Eqs. 10 and 11
        totals = (
            np.exp(gamma * part).sum() + (len(lives) - r) * np.exp(gamma * lives[r - 1])
            for part, lives in zip(summed, lists, strict=True)
        )
        return [
            gamma * r / (total - len(lives)) for total, lives in zip(totals, lists, strict=True)
        ]

    def minus_profile(gamma: float) -> float:  # Eq. 6 at those β, without its constants
        return float(-gamma * sum(map(np.sum, summed)) - r * np.log(betas(gamma)).sum())

    unit = 1 / max(map(np.max, lists))
    search = minimize_scalar(
        minus_profile, bounds=(1e-6 * unit, 50 * unit), options={"xatol": 1e-10 * unit}
    )
    gamma = float(search.x)
    q1, q2 = (  # Eq. 19, without the factor that both share
        (len(lives) - np.arange(1, r)) @ np.diff(np.exp(gamma * lives[:r])) for lives in lists
    )
    tails = np.array([1 + LEVEL, 1 - LEVEL]) / 2
    low, high = 1 / (1 + q2 / q1 * fdtri(2 * r - 2, 2 * r - 2, tails))
    beta1, beta2 = map(float, betas(gamma))
    return ListedFit(gamma, beta1, beta2, (float(low), float(high)))
