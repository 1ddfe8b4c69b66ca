"""What a user may give as a strength or a stress, told apart and checked."""

from numbers import Real
from typing import NamedTuple

import numpy as np

from ...checks import finite
from ...errors import DataError, SettingError
from ...lifetimes.derived import Fixed, FromScipy
from ...lifetimes.designs import Design
from ...lifetimes.distributions import Distribution
from ...lifetimes.families import Family
from ...lifetimes.family_check import check_formulas
from ...lifetimes.intake import Data, as_sample, require_positive, require_scatter
from ...lifetimes.normal import Gaussian
from ...lifetimes.samples import Sample
from .margins import AnyFamily, held_shape


class ToFit(NamedTuple):
    family: AnyFamily
    data: Sample | Design


def is_family(given: object) -> bool:
    return isinstance(given, Family) or (isinstance(given, Gaussian) and not given.known)


def to_fit(label: str, family: AnyFamily, data: Data | Design) -> ToFit:
    if not is_family(family):
        raise SettingError(
            f"The {label} sample needs a family to fit, such as Weibull() or Normal(); "
            f"got {family!r:.80}."
        )
    if isinstance(family, Family):
        check_formulas(family)
    if isinstance(data, Design):
        return ToFit(family, data)
    sample = as_sample(data, label)
    if not family.free and np.shape(held_shape(family)) not in ((), sample.times.shape[:-1]):
        raise SettingError(f"The family of the {label} sample must hold one shape, not several.")
    if isinstance(family, Family) or family.positive:
        require_positive(sample, label)
    if family.free:
        require_scatter(sample, label)
    return ToFit(family, sample)


def read_slot(label: str, given: object) -> ToFit | Distribution:
    """A family with its data, a known distribution, or a number."""
    if isinstance(given, tuple | list) and len(given) == 2 and not isinstance(given[0], Real):
        return to_fit(label, *given)
    if isinstance(given, Real) or (isinstance(given, np.ndarray) and not given.ndim):
        return Fixed(finite(f"The {label}", given))
    if isinstance(given, Distribution) and not is_family(given):
        return given
    if FromScipy.takes(given):
        return FromScipy(given)
    if is_family(given):
        raise SettingError(
            f"The {label} is a family with no data. Give ({given!r}, values), or a known "
            "distribution, such as Normal(500, 40) or Weibull(shape=2).at(0.5)."
        )
    try:
        value = as_sample(given).fixed_value  # type: ignore[arg-type]
    except DataError:
        value = None
    if value is None:
        raise SettingError(
            f"The {label} must be a family with its data, as in (Weibull(), values), a known "
            f"distribution, or a number; got {given!r:.80}."
        )
    return Fixed(value)
