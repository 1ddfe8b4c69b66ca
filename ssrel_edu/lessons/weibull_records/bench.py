"""What the lesson's panels share: one known truth, its records, and the jute records."""

from functools import lru_cache
from typing import Any

import numpy as np

import ssrel_edu as ss
from ssrel_edu import plots

ROLES = ("strength", "stress", "upper_stress")
LABELS = ("strength X", "stress Y", "upper stress Z")
LENGTHS = ("10 mm", "20 mm", "5 mm")
TRUTH = {"strength": 4.0, "stress": 15.0, "upper_stress": 1.0, "shape": 2.0}
TRUE_R = 0.6
POINTS = 2**14  # enough for a smooth density
SEED = 7  # the Bayes panels all open on this one sample


def plan(n: int, m: int | None = None, k: int | None = None) -> Any:
    """Wait for n records of X, m of Y and k of Z; by default n of each."""
    return ss.StressStrength(ss.Weibull(), *(ss.Records(count or n) for count in (n, m, k)))


@lru_cache(maxsize=32)
def simulated(records: int, seed: int) -> Any:
    """Records from the known truth. With the same seed, more records extend the same lists."""
    return plan(records).simulate(TRUTH, seed)


def jute_values() -> list[np.ndarray]:
    jute = ss.datasets.jute_fibre()
    return [jute[length] for length in LENGTHS]


def records_of(sequences: Any) -> Any:
    """The model of the upper records in three sequences."""
    return ss.StressStrength(ss.Weibull(), *map(ss.Records().apply, sequences))


def reliability_axis(ax: Any, title: str, xlabel: str = "R") -> None:
    ax.set(title=title, xlabel=xlabel, xlim=(0, 1))


def draw_sequence(ax: Any, values: np.ndarray, role: str, label: str | None = None) -> np.ndarray:
    """Values in order of testing, under the best so far. Returns the records' positions."""
    best = np.maximum.accumulate(values)
    positions = np.arange(1, values.size + 1)
    is_record = np.diff(best, prepend=0) > 0
    grey, shade = plots.colour("censored"), plots.colour(role)
    size = 3.5 if values.size <= 100 else 2.5
    ax.plot(positions, values, "o", color=grey, ms=size, mew=0, alpha=0.6, label="not kept")
    steps = np.append(positions[is_record], values.size), np.append(best[is_record], best[-1])
    ax.plot(*steps, drawstyle="steps-post", color=shade, lw=1.1)
    ax.plot(positions[is_record], values[is_record], "o", color=shade, ms=6, label=label)
    return positions[is_record]
