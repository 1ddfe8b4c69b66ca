"""Which model the settings and the data call for, which others rival it, and how each is built."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeAlias

import ssrel_edu as ss
from ssrel_edu.report.held_shape import Accelerated, best_shape
from ssrel_edu.report.judgement import Judgement
from ssrel_edu.report.settings import FAMILIES, FAMILY_NAMES, LIFETIMES, Settings, shape_name

Data: TypeAlias = Mapping[str, ss.Sample | float]  # by role; a number is a fixed value
AnyModel: TypeAlias = ss.StressStrength | ss.IndependentPair | Accelerated

COMMON, PAIR = "common", "pair"


@dataclass(frozen=True)
class Candidate:
    """`kind` is `COMMON`, `PAIR` or an accelerated test. The rest is as in `Settings`."""

    kind: str
    family: str
    stress_family: str
    shape: float | None = None
    tau: float | None = None
    loads: int = 1
    parts: int = 1
    needed: int | None = None

    @property
    def is_accelerated(self) -> bool:
        return self.kind not in (COMMON, PAIR)

    @property
    def holds_an_estimate(self) -> bool:
        """Whether a shape that the model needs as known has to be estimated first."""
        return self.is_accelerated and self.shape is None and bool(shape_name(self.family))

    def family_of(self, role: str) -> str:
        return self.family if role == "strength" else self.stress_family

    def label(self, data: Data) -> str:
        """The model in a few words, such as "Weibull, common shape"."""
        name, shape = FAMILY_NAMES[self.family], shape_name(self.family)
        if self.family != self.stress_family:
            return f"{name} strength, {FAMILY_NAMES[self.stress_family]} stress"
        if shape is None or len(samples_in(data)) == 1:
            return name
        if self.is_accelerated:
            return f"{name}, {shape} {'estimated' if self.shape is None else f'{self.shape:g}'}"
        return f"{name}, common {shape}" if self.kind == COMMON else f"{name}, separate {shape}s"

    def model(self, data: Data) -> AnyModel:
        if self.kind == PAIR:
            self._require_in_range(data)
            slots = (
                each if isinstance(each, float) else (FAMILIES[self.family_of(role)](), each)
                for role, each in data.items()
            )
            return ss.IndependentPair(
                *slots, loads=self.loads, parts=self.parts, needed=self.needed
            )
        if self.kind == COMMON:
            return ss.StressStrength(LIFETIMES[self.family](), **samples_in(data))
        at = partial(self.at_shape, data)
        return at(best_shape(at) if self.holds_an_estimate else self.shape)

    def _require_in_range(self, data: Data) -> None:
        """Otherwise R would be 0 or 1 whatever the data."""
        is_signed = any(self.family_of(role) == "normal" for role in samples_in(data))
        for role, value in data.items():
            if isinstance(value, float) and value <= 0 and not is_signed:
                raise ss.DataError(
                    f"The {role.replace('_', ' ')} is fixed at {value:g}, and this family has only "
                    "values above zero. If the sign only marks compression, give the magnitude; "
                    "otherwise use the normal family."
                )

    def at_shape(self, data: Data, shape: float | None) -> Accelerated:
        family, (first, second) = LIFETIMES[self.family](shape), samples_in(data).values()
        if self.tau is None:
            return ss.ConstantStress(family, first, second)
        return ss.StepStress(family, first, second, self.tau)


def samples_in(data: Data) -> dict[str, ss.Sample]:
    return {role: each for role, each in data.items() if isinstance(each, ss.Sample)}


def chosen(settings: Settings, data: Data) -> Candidate:
    family, samples = settings.family, samples_in(data)
    if settings.test != "ordinary":
        if len(data) != 2 or len(samples) != 2:
            raise ss.SettingError(
                f"A {settings.test} test has two samples, with no upper stress and no fixed value."
            )
        tau = settings.tau if settings.test == "step-stress" else None
        return Candidate(settings.test, family, family, settings.shape, tau)
    stress_family = settings.stress_family or family
    if "strength" not in samples:
        family = stress_family
    elif len(samples) == 1:
        stress_family = family
    pair = Candidate(
        PAIR, family, stress_family, None, None, settings.loads, settings.parts, settings.needed
    )
    apart = settings.separate_shapes and shape_name(family)
    if apart or isinstance(settings.prior, Judgement):
        return pair
    return sharing(pair, data) or pair


def sharing(candidate: Candidate, data: Data) -> Candidate | None:
    """The papers' model of the same family, if it can answer the same question."""
    is_plain = all(isinstance(each, ss.Sample) and each.lower is None for each in data.values())
    one_family = candidate.family == candidate.stress_family and candidate.family in LIFETIMES
    is_single = max(candidate.loads, candidate.parts) == 1 and not candidate.is_accelerated
    return replace(candidate, kind=COMMON) if is_plain and one_family and is_single else None


def other_families(own: Candidate, data: Data) -> Iterator[Candidate]:
    """Each family under the same assumptions, as far as it can take them."""
    for family in LIFETIMES if own.is_accelerated else FAMILIES:
        other = replace(own, family=family, stress_family=family, shape=None)
        if other.is_accelerated:
            yield other
            continue
        pair = replace(other, kind=PAIR)
        yield (sharing(pair, data) or pair) if own.kind == COMMON else pair


def other_sharing(own: Candidate, data: Data) -> Candidate | None:
    """The same family, with separate shapes in place of a common one or the reverse."""
    if not shape_name(own.family):
        return None
    return replace(own, kind=PAIR) if own.kind == COMMON else sharing(own, data)
