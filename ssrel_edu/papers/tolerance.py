"""The one rule for tolerances: printed rounding + Z Monte Carlo errors + optimiser allowance.

A paper's module says what kind of value it computed. It never chooses a tolerance.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from ssrel_edu.papers.printed import Number

# Of 4,000 correct simulated numbers, about two fall further out than this by chance.
Z = 3.5
# How far from the maximum the paper's optimiser may have stopped, as a share of the value.
OPTIMISER_ALLOWANCE = 0.01
# The control for every match: the printed value moved by 15%, up and down.
SHIFTS = (1.15, 1 / 1.15)


@dataclass(frozen=True)
class Value:
    """A recomputed value. `Value(x)`, or a bare float, is exact."""

    value: float
    error: float = 0.0  # the Monte Carlo errors of the paper and of us, combined
    allowance: float = 0.0
    size: float | None = None  # what the error is weighed against, if not the value itself
    replicates: int = 0
    failed: int = 0

    def tolerance(self, number: Number) -> float:
        """How far the printed number may lie from this value."""
        return number.rounding + Z * self.error + self.allowance

    def standard_error(self, number: Number) -> float:
        """Of the gap to the printed number. Rounding and allowance count as uniform errors."""
        return math.hypot(self.error, (number.rounding + self.allowance) / math.sqrt(3))

    def matches(self, number: Number, shift: float = 1.0) -> bool:
        """Whether the printed number, times `shift`, is within tolerance."""
        # The factor keeps a value exactly on a rounding boundary inside it.
        return abs(number.value * shift - self.value) <= self.tolerance(number) * (1 + 1e-9)

    def is_weak(self, number: Number) -> bool:
        """Whether a shifted control would match as well."""
        return any(self.matches(number, shift) for shift in SHIFTS)

    @property
    def is_noise(self) -> bool:
        """Whether the Monte Carlo part of the tolerance exceeds the value itself."""
        return Z * self.error > abs(self.value if self.size is None else self.size)


def optimised(value: float) -> Value:
    """A value that rests on a maximum which the paper found numerically."""
    return Value(float(value), allowance=OPTIMISER_ALLOWANCE * abs(float(value)))


def optimised_log_likelihood(value: float, times: int = 1) -> Value:
    """A maximised log-likelihood, or `times` it (2 for AIC and likelihood-ratio statistics).

    The allowance is a share of the likelihood itself, so it is absolute on the log scale.
    """
    return Value(float(value), allowance=OPTIMISER_ALLOWANCE * times)


def from_printed(compute: Callable[..., Value | float], *printed: str) -> Value:
    """`compute` applied to printed numbers, whose own rounding carries over into the result."""

    def at(inputs: list[float]) -> Value:
        result = compute(*inputs)
        return result if isinstance(result, Value) else Value(float(result))

    inputs = [Number("", text, "") for text in printed]
    centre = at([number.value for number in inputs])
    carried = sum(
        abs(at([n.value + n.rounding * (n is moved) for n in inputs]).value - centre.value)
        for moved in inputs
    )
    return replace(centre, allowance=centre.allowance + carried)


def from_draws(value: float, sd: float, draws: int) -> Value:
    """A value that we compute exactly and the paper estimated from `draws` posterior draws.

    `sd` is the error of one draw: the posterior standard deviation for a mean, and
    `quantile_sd` for an end of an interval.
    """
    return Value(float(value), error=float(sd) / math.sqrt(draws))


def quantile_sd(probability: float, density: float) -> float:
    """The error of a sample quantile times the root of the sample's size."""
    return math.sqrt(probability * (1 - probability)) / float(density)
