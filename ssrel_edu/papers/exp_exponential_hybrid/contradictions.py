"""Tests of this paper against itself, besides those that every paper shares."""

import math
from collections.abc import Iterator

from ssrel_edu.papers.contradictions import Contradiction, Numbers, partners
from ssrel_edu.papers.exp_exponential_hybrid.notation import true_value
from ssrel_edu.papers.exp_exponential_hybrid.simulated import REPLICATES
from ssrel_edu.papers.tolerance import Z


def mse_below_information_bound(numbers: Numbers) -> Iterator[Contradiction]:
    """With λ known and no censoring, n lives hold the information n / α² about their α."""
    message = (
        "The MLE is printed as nearly unbiased, yet its MSE is below α²/n, the Cramér-Rao bound "
        "even for a complete sample with λ known."
    )
    luck = 1 + Z * math.sqrt(2 / REPLICATES)  # how far a simulated MSE may fall short by chance
    for number in numbers:
        if (number.method, number.statistic) == ("mle", "mse") and "alpha" in number.target:
            bound = true_value(number) ** 2 / float(number[f"n{number.target[-1]}"])
            if (number.value + number.rounding) * luck < bound:
                yield Contradiction(message, doubted=(number,))


def repeated_coverages(numbers: Numbers) -> Iterator[Contradiction]:
    """Two coverages may agree by chance, but not at every setting. The later is the copy."""
    coverages = [number for number in numbers if number.statistic == "coverage"]
    for copy, source, symbol in (
        ("alpha3", "alpha1", "α₁"),
        ("R", "alpha1", "α₁"),
        ("lambda", "alpha2", "α₂"),
    ):
        pairs = [
            (later, earlier)
            for earlier, later in partners(coverages, bool, target=copy)
            if earlier.target == source
        ]
        if len(pairs) > 1 and all(later.printed == earlier.printed for later, earlier in pairs):
            message = f"At every setting this coverage repeats that of {symbol} digit for digit."
            yield Contradiction(message, blamed=tuple(later for later, _ in pairs))


def two_maxima(numbers: Numbers) -> Iterator[Contradiction]:
    """One likelihood has one maximum, but the text and Table 7 each give their own."""
    message = "The text and Table 7 give different MLEs for the same model and data."
    in_text = [number for number in numbers if number["scales"] == "common"]
    in_table = [number for number in numbers if number.table == "7"]
    for first, second in partners(in_text + in_table, in_text.__contains__, table="7", scales=""):
        if abs(first.value - second.value) > first.rounding + second.rounding:
            yield Contradiction(message, doubted=(second, first))


def negative_statistic(numbers: Numbers) -> Iterator[Contradiction]:
    """Freeing a parameter cannot lower the maximum of a likelihood."""
    for number in numbers:
        if number.method == "likelihood_ratio" and number.value < 0:
            message = "A likelihood-ratio statistic cannot be negative."
            yield Contradiction(message, doubted=(number,))
