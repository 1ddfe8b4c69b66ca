"""Tests of a paper against itself. They read printed numbers only, and allow for rounding."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from ssrel_edu.papers.printed import FIELDS, Number

Numbers = Sequence[Number]
Truth = Callable[[Number], float]

# Agreement in this many numbers in a row, or digits of one number, is not taken for chance.
COPIED_RUN = 8
COPIED_DIGITS = 4


@dataclass(frozen=True)
class Contradiction:
    """Printed numbers that cannot all be right.

    The `blamed` are the faulty ones, and are inconsistent whatever we compute. Of the `doubted`
    the test cannot say which is faulty, so those that we can reproduce or explain are cleared,
    and the first of the rest stands for the group.
    """

    message: str
    blamed: tuple[Number, ...] = ()
    doubted: tuple[Number, ...] = ()


ContradictionTest = Callable[[Numbers], Iterable[Contradiction]]


def partners(
    numbers: Numbers, of: Callable[[Number], bool], **changes: str
) -> Iterator[tuple[Number, Number]]:
    """Pair each number chosen by `of` with the one whose place differs only by `changes`."""
    columns = list(dict.fromkeys(name for n in numbers for name, _ in n.setting))
    columns += ["table", *FIELDS]

    def place(number: Number, changed: dict[str, str]) -> tuple[str, ...]:
        cells = {**dict(number.setting), **{f: number[f] for f in ("table", *FIELDS)}, **changed}
        return tuple(cells.get(column, "") for column in columns)

    by_place = {place(number, {}): number for number in numbers}
    for number in filter(of, numbers):
        if partner := by_place.get(place(number, changes)):
            yield number, partner


def _squared_biases(
    numbers: Numbers, truth: Truth | None
) -> Iterator[tuple[Number, Number, float, float]]:
    """Each MSE, its partner, and the least and most that the squared bias can be."""
    for statistic in ("bias", "abs_bias", *(["mean"] if truth else [])):
        for mse, partner in partners(numbers, lambda n: n.statistic == "mse", statistic=statistic):
            bias = abs(partner.value - (truth(partner) if truth and statistic == "mean" else 0))
            yield mse, partner, max(bias - partner.rounding, 0) ** 2, (bias + partner.rounding) ** 2


def mse_below_squared_bias(numbers: Numbers, truth: Truth | None = None) -> Iterator[Contradiction]:
    """MSE = variance + bias². Give `truth` if the paper prints means and not biases."""
    message = "The MSE is below the squared bias printed with it, so one of the two is wrong."
    for mse, partner, least, _ in _squared_biases(numbers, truth):
        if mse.value + mse.rounding < least:
            yield Contradiction(message, doubted=(mse, partner))


def mse_equals_squared_bias(
    numbers: Numbers, truth: Truth | None = None
) -> Iterator[Contradiction]:
    """An estimator varies from sample to sample, so its MSE exceeds its squared bias."""
    message = "The MSE equals the squared bias printed with it, which leaves no variance."
    for mse, _, least, most in _squared_biases(numbers, truth):
        # With one digit, rounding alone could hide the variance.
        if mse.digits > 1 and least - mse.rounding <= mse.value <= most + mse.rounding:
            yield Contradiction(message, blamed=(mse,))


def mse_repeats_bias(numbers: Numbers) -> Iterator[Contradiction]:
    """Of two identical numbers the later, the MSE, is taken for the copy."""
    message = "The MSE repeats the bias beside it digit for digit."
    for mse, bias in partners(numbers, lambda n: n.statistic == "mse", statistic="bias"):
        if mse.printed == bias.printed and mse.digits >= COPIED_DIGITS:
            yield Contradiction(message, blamed=(mse,), doubted=(bias,))


def copied_blocks(numbers: Numbers) -> Iterator[Contradiction]:
    """A run of simulated numbers recurs at another setting. The later is taken for the copy."""
    numbers = [number for number in numbers if number.simulated]
    first_seen: dict[tuple[tuple[str, str], ...], Numbers] = {}
    for start in range(len(numbers) - COPIED_RUN + 1):
        run = numbers[start : start + COPIED_RUN]
        if len({number.printed for number in run}) <= COPIED_RUN // 2:
            continue  # a flat run, such as 0.0001 in every cell, can recur by chance
        original = first_seen.setdefault(tuple((n.statistic, n.printed) for n in run), run)
        for copy, source in zip(run, original, strict=True):
            if copy.setting != source.setting:
                yield Contradiction(
                    f"It is in a block that repeats another setting of Table {source.table} "
                    "digit for digit.",
                    blamed=(copy,),
                )


def linex_on_wrong_side(numbers: Numbers, **squared: str) -> Iterator[Contradiction]:
    """By Jensen's inequality, LINEX lies below the posterior mean if c > 0 and above if c < 0.

    `squared` names any setting that also changes between the two, such as `c=""`.
    """
    message = "The LINEX estimate is on the side of the posterior mean that Jensen's inequality"

    def is_linex(number: Number) -> bool:
        return number.loss == "linex" and number.statistic in ("mean", "estimate")

    for linex, mean in partners(numbers, is_linex, loss="squared", loss_shape="", **squared):
        excess = (linex.value - mean.value) * (1 if float(linex.loss_shape) > 0 else -1)
        if excess > linex.rounding + mean.rounding:
            yield Contradiction(f"{message} forbids.", blamed=(linex,))


def hpd_longer_than_equal_tailed(numbers: Numbers) -> Iterator[Contradiction]:
    """The HPD interval is the shortest of its level."""
    message = (
        "The HPD interval is printed longer than the equal-tailed one, yet it is the shortest."
    )

    def is_hpd_length(number: Number) -> bool:
        return (number.method, number.statistic) == ("hpd", "length")

    for hpd, tailed in partners(numbers, is_hpd_length, method="equal_tailed"):
        if hpd.value - tailed.value > hpd.rounding + tailed.rounding:
            yield Contradiction(message, doubted=(tailed, hpd))


def length_is_not_upper_minus_lower(numbers: Numbers) -> Iterator[Contradiction]:
    """An interval's length must agree with its own ends."""
    message = "The length is not the printed upper end minus the printed lower end."
    lowers = dict(partners(numbers, lambda n: n.statistic == "length", statistic="lower"))
    for length, upper in partners(numbers, lowers.__contains__, statistic="upper"):
        lower = lowers[length]
        slack = length.rounding + upper.rounding + lower.rounding
        if abs(upper.value - lower.value - length.value) > slack:
            yield Contradiction(message, doubted=(length,))


def outside_bounds(
    numbers: Numbers, of: Callable[[Number], bool], low: float, high: float, message: str
) -> Iterator[Contradiction]:
    """A number that cannot be what it claims to be, such as a p-value above one."""
    for number in filter(of, numbers):
        if not low - number.rounding <= number.value <= high + number.rounding:
            yield Contradiction(message, blamed=(number,))
