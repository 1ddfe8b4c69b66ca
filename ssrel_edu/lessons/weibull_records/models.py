"""What the lesson's panels share: one known truth, its records, and the jute records."""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.bayes.posterior import Posterior
from ssrel_edu.core.models.model import Model
from ssrel_edu.core.numerics.arrays import Array

ROLES = ("strength", "stress", "upper_stress")
LABELS = ("strength X", "stress Y", "upper stress Z")
LENGTHS = ("10 mm", "20 mm", "5 mm")
TRUTH = {"strength": 4.0, "stress": 15.0, "upper_stress": 1.0, "shape": 2.0}
TRUE_R = 0.6
POINTS = 2**14  # enough for a smooth density
SEED = 7  # the Bayes panels all open on this one sample
PAPER_COUNTS = (
    (5, 5, 5),
    (10, 10, 10),
    (15, 15, 15),
    (5, 10, 10),
    (10, 5, 10),
    (10, 5, 5),
    (15, 5, 10),
)
FEW_RECORDS = {  # the core counts failures
    "With this few failures": "With so few records, intervals are rough: they lie wholly above "
    "the true R more often than they should."
}
ALREADY_WARNED = dict.fromkeys(FEW_RECORDS, "")  # the prose says once that it holds throughout


def plan(n: int, m: int | None = None, k: int | None = None) -> ss.StressStrength:
    """Wait for n records of X, m of Y and k of Z; by default n of each."""
    return ss.StressStrength(ss.Weibull(), *(ss.Records(count or n) for count in (n, m, k)))


@lru_cache(maxsize=32)
def simulated(records: int, seed: int) -> Model:
    """Records from the known truth. With the same seed, more records extend the same lists."""
    return plan(records).simulate(TRUTH, seed)


@lru_cache(maxsize=16)
def vague_posterior(records: int, seed: int) -> Posterior:
    return ss.posterior(simulated(records, seed), points=POINTS)


def jute_values() -> list[Array]:
    jute = ss.datasets.jute_fibre()
    return [jute[length] for length in LENGTHS]


def records_of(sequences: Iterable[Array]) -> ss.StressStrength:
    """The model of the upper records in three sequences."""
    return ss.StressStrength(ss.Weibull(), *map(ss.Records().apply, sequences))


def reliability_axis(ax: Axes, title: str, xlabel: str = "R") -> None:
    ax.set(title=title, xlabel=xlabel, xlim=(0, 1))


def outline_histogram(ax: Axes, estimates: Array, bins: int, label: str) -> None:
    """A histogram of R that hides no other. It is a line, since `Axes.stairs` is slow."""
    heights, edges = np.histogram(estimates, bins, (0, 1), density=True)
    steps = np.repeat(edges, 2)[1:-1], np.repeat(heights, 2)
    ax.plot(*steps, color=plots.colour(label), lw=1.4, label=label)


def draw_sequence(ax: Axes, values: Array, role: str, label: str | None = None) -> np.ndarray:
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
