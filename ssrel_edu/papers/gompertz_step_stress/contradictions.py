"""Two tests of this paper against itself."""

from collections.abc import Iterator

from ssrel_edu.papers.contradictions import Contradiction, Numbers, partners
from ssrel_edu.papers.printed import Number

# Of the largest variance that a probability can have. Even a flat posterior has only a third.
IMPOSSIBLE_SHARE = 0.9


def precautionary_far_above_mean(numbers: Numbers) -> Iterator[Contradiction]:
    """The two estimates give the posterior variance, E[R²] − E[R]², at most E[R](1 − E[R])."""
    message = (
        "The precautionary estimate is about the square root of the posterior mean printed beside "
        "it. That could be √E[R²] only if R were nearly always 0 or 1."
    )

    def is_precautionary(number: Number) -> bool:
        return number.loss == "precautionary" and number.statistic in ("mean", "estimate")

    biases = dict(partners(numbers, is_precautionary, statistic="bias"))
    for root, mean in partners(numbers, is_precautionary, loss="squared"):
        if root.value**2 - mean.value**2 > IMPOSSIBLE_SHARE * mean.value * (1 - mean.value):
            yield Contradiction(
                message, doubted=(root, biases[root]) if root in biases else (root,)
            )


def longer_with_more_data(numbers: Numbers) -> Iterator[Contradiction]:
    """An interval's mean length falls as both samples grow."""
    message = "The interval is printed longer for 90 units in each sample than for 50."

    def is_length_at_50(number: Number) -> bool:
        return (number.statistic, number["n"], number["m"]) == ("length", "50", "50")

    for fewer, more in partners(numbers, is_length_at_50, n="90", m="90"):
        if more.value - fewer.value > more.rounding + fewer.rounding:
            yield Contradiction(message, doubted=(fewer, more))
