"""Checks of the numbers that users pass as settings."""

from collections.abc import Iterable
from typing import overload

import numpy as np

from .errors import SettingError
from .numerics import Number, Seed, plain


@overload
def finite(name: str, value: object) -> float: ...
@overload
def finite(name: str, value: object, *, many: bool) -> Number: ...
def finite(name: str, value: object, *, many: bool = False) -> Number:
    """One finite number or, with `many`, an array of them too."""
    try:
        array = np.asarray(value)
    except ValueError:  # a ragged list
        array = np.asarray(None)
    if array.dtype.kind not in "iuf" or not np.isfinite(array).all():
        raise SettingError(f"{name} must be a finite number; got {value!r}.")
    if array.ndim and not many:
        raise SettingError(f"{name} must be one number, not several; got {value!r}.")
    return plain(array.astype(float))


@overload
def positive(name: str, value: object, *, or_zero: bool = False) -> float: ...
@overload
def positive(name: str, value: object, *, or_zero: bool = False, many: bool) -> Number: ...
def positive(name: str, value: object, *, or_zero: bool = False, many: bool = False) -> Number:
    number = finite(name, value, many=many)
    if np.any(number < 0 if or_zero else number <= 0):
        raise SettingError(
            f"{name} must be {'zero or more' if or_zero else 'above zero'}; got {value!r}."
        )
    return number


def whole(name: str, value: object, low: int = 1, high: float = np.inf) -> int:
    number = finite(name, value)
    if number % 1 or not low <= number <= high:
        limits = f"of at least {low}" if high == np.inf else f"from {low} to {high}"
        raise SettingError(f"{name} must be a whole number {limits}; got {value!r}.")
    return int(number)


def power_of_two(name: str, value: object, low: int) -> int:
    number = whole(name, value, low)
    if number & (number - 1):
        raise SettingError(f"{name} must be a power of two, such as 1024; got {value!r}.")
    return number


def tail_of(level: float) -> float:
    """The probability left in each tail of a two-sided interval."""
    if not 0 < finite("level", level) < 1:
        raise SettingError(f"level must lie between 0 and 1, such as 0.95; got {level!r}.")
    return (1 - level) / 2


def random_generator(rng: Seed) -> np.random.Generator:
    try:
        return np.random.default_rng(rng)
    except (TypeError, ValueError):
        raise SettingError(
            f"rng must be a whole number of at least 0, or a NumPy generator; got {rng!r}."
        ) from None


def instance(value: object, kind: type | tuple[type, ...], wanted: str) -> None:
    if not isinstance(value, kind):
        raise SettingError(f"{wanted}; got {value!r:.80}.")


def one_of(name: str, value: object, choices: Iterable[str]) -> None:
    choices = list(choices)
    if not isinstance(value, str) or value not in choices:
        raise SettingError(f"{name} must be one of {', '.join(map(repr, choices))}; got {value!r}.")
