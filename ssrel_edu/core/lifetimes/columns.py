"""Checks of the columns of numbers that a sample is made from."""

import numpy as np
from numpy.typing import ArrayLike

from ..errors import DataError
from ..numerics import Array

MOST_UNITS = 10**9  # beyond this, rounding in the log-likelihood shows in the standard errors


def check_values(values: ArrayLike) -> Array:
    numbers = _numbers("the times", values)
    if numbers.size == 0:
        raise DataError("there are no values. Give at least one time.")
    _require(np.isfinite(numbers), numbers, "values must be finite", "Correct or remove them.")
    return numbers


def check_times(values: ArrayLike, remedy: str = "Correct or remove them.") -> Array:
    times = check_values(values)
    _require(times > 0, times, "times must be above zero", remedy)
    return times


def check_bounds(lower: ArrayLike, upper: ArrayLike) -> tuple[Array, Array]:
    """The ends of intervals, with a missing end made infinite."""
    low, high = _numbers("`lower`", lower), _numbers("`upper`", upper)
    if low.size != high.size:
        raise DataError(f"`lower` has {low.size} entries and `upper` {high.size}. Give both ends.")
    low, high = np.where(np.isnan(low), -np.inf, low), np.where(np.isnan(high), np.inf, high)
    for bad, fault in (
        (low > high, "ends before it starts"),
        (np.isinf(low) & np.isinf(high), "has no finite end"),
    ):
        if bad.any():
            i = int(bad.argmax())
            raise DataError(
                f"interval {i + 1}, from {low[i]:g} to {high[i]:g}, {fault}. Correct or remove it."
            )
    return low, high


def check_counts(
    name: str, values: ArrayLike | None, size: int, default: int, most: float = np.inf
) -> Array:
    if values is None:
        return np.full(size, float(default))
    counts = _numbers(f"`{name}`", values)
    if counts.size != size:
        raise DataError(f"`{name}` has {counts.size} entries for {size} times. Give one for each.")
    if not np.all(
        np.isfinite(counts) & (counts >= 0) & (counts <= most) & (counts == counts.round())
    ):
        allowed = "0 or 1 (or False or True)" if most == 1 else "a whole number, zero or more"
        raise DataError(f"each entry of `{name}` must be {allowed}.")
    return counts


def check_total(units: Array) -> Array:
    if not units.any():
        raise DataError("every count is zero, so there are no values. Give at least one unit.")
    if units.max() > MOST_UNITS or units.sum() > MOST_UNITS:
        raise DataError(
            f"the counts add up to more than {MOST_UNITS:,} units, the most that a sample can "
            "hold. Check that they are counts."
        )
    return units


def _require(holds: Array, numbers: Array, rule: str, remedy: str) -> None:
    bad = np.flatnonzero(~holds)
    if bad.size:
        raise DataError(
            f"value {bad[0] + 1} is {numbers[bad[0]]:g}, but {rule} "
            f"({bad.size} of {numbers.size} are not). {remedy}"
        )


def _numbers(name: str, values: ArrayLike) -> Array:
    try:
        if np.asarray(values).dtype.kind in "cmM":
            raise TypeError
        # pandas turns dates with a time zone into objects, and those into nanoseconds.
        if getattr(getattr(values, "dtype", None), "kind", None) in ("m", "M"):
            raise TypeError
        array: Array = np.ma.filled(np.ma.array(values, dtype=float, copy=True), np.nan)
    except (TypeError, ValueError, OverflowError):
        raise DataError(f"{name} must be plain numbers, in a list or an array.") from None
    if array.ndim != 1:
        raise DataError(f"{name} must be one list of numbers, not an array of shape {array.shape}.")
    return array
