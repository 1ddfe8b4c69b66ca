"""Tests of this paper against itself, beyond those that the papers share."""

from collections.abc import Iterator

from ssrel_edu.papers.contradictions import Contradiction, Numbers, outside_bounds, partners
from ssrel_edu.papers.printed import Number


def _with_mse(numbers: Numbers) -> Iterator[tuple[Number, Number]]:
    return partners(numbers, lambda number: number.statistic == "abs_bias", statistic="mse")


def abias_is_r_minus_mse(numbers: Numbers) -> Iterator[Contradiction]:
    """R comes from the paper's own Eq. 3, so that the test does not rest on our core."""
    message = "The “Abias” is the true R minus the MSE below it, and its square exceeds that MSE."
    for abias, mse in _with_mse(numbers):
        x, y, z = (float(abias[f"lambda{i}"]) for i in (1, 2, 3))
        true = x * y / ((x + z) * (x + y + z))
        if abs(true - mse.value - abias.value) <= abias.rounding + mse.rounding:
            yield Contradiction(message, blamed=(abias,))


def abias_below_mse(numbers: Numbers) -> Iterator[Contradiction]:
    """An error in R is below 1 in size, so it is larger than its own square."""
    message = "A mean absolute error in R, as the text defines “Abias”, cannot be below the MSE."
    for abias, mse in _with_mse(numbers):
        if abias.value + abias.rounding < mse.value - mse.rounding:
            yield Contradiction(message, doubted=(abias,))


def impossible_test(numbers: Numbers) -> Iterator[Contradiction]:
    """Separate shapes include the common shape, so their likelihood is at least as high."""
    for statistic, high, message in (
        ("statistic", float("inf"), "A likelihood-ratio statistic cannot be negative."),
        ("p_value", 1, "A p-value cannot exceed 1; the 2 repeats the degrees of freedom."),
    ):
        chosen = [n for n in numbers if (n.method, n.statistic) == ("likelihood_ratio", statistic)]
        yield from outside_bounds(chosen, lambda _: True, 0, high, message)
