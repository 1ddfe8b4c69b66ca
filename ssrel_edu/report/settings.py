"""The choices that an analysis depends on, and the effort that it spends on large samples."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from ssrel_edu.core.bayes.losses import Loss, Squared
from ssrel_edu.core.bayes.priors import Gamma
from ssrel_edu.core.checks import one_of, tail_of, whole
from ssrel_edu.core.errors import DataError, SettingError
from ssrel_edu.core.lifetimes.designs import Records, TypeI, TypeII
from ssrel_edu.core.lifetimes.families import (
    ExpExponential,
    Exponential,
    Family,
    Gompertz,
    ToppLeone,
    Weibull,
)
from ssrel_edu.core.lifetimes.normal import Lognormal, Normal
from ssrel_edu.core.lifetimes.resampling import simulated_rows
from ssrel_edu.core.lifetimes.samples import Sample
from ssrel_edu.report.judgement import Judgement

FAMILIES: dict[str, type[Family] | type[Normal] | type[Lognormal]] = {
    "weibull": Weibull,
    "normal": Normal,
    "lognormal": Lognormal,
    "exponential": Exponential,
    "gompertz": Gompertz,
    "exp-exponential": ExpExponential,
    "topp-leone": ToppLeone,
}
FAMILY_NAMES = {
    "weibull": "Weibull",
    "normal": "normal",
    "lognormal": "lognormal",
    "exponential": "exponential",
    "gompertz": "Gompertz",
    "exp-exponential": "exponentiated exponential",
    "topp-leone": "inverted Topp-Leone",
}
# The papers' families, which alone can share a shape or be accelerated.
LIFETIMES = {name: kind for name, kind in FAMILIES.items() if issubclass(kind, Family)}
ROLES = ("strength", "stress", "upper_stress")
DESIGNS = ("recorded", "records", "type-2", "type-1")
TESTS = ("ordinary", "step-stress", "two-arm")


@dataclass(frozen=True)
class Settings:
    """`share` is the fraction of units that fail before a Type-I or Type-II test would stop.

    An accelerated `test` takes the family's `shape` as known; if it is None, it is estimated
    first. A step-stress test raised the stress on the strength sample at the time `tau`.
    """

    family: str = "weibull"
    design: str = "recorded"
    share: float = 0.8
    separate_shapes: bool = False
    level: float = 0.95
    prior: Gamma | Judgement | None = None
    loss: Loss = field(default_factory=Squared)
    seed: int = 0
    stress_family: str | None = None
    loads: int = 1
    parts: int = 1
    needed: int | None = None
    test: str = "ordinary"
    tau: float | None = None
    shape: float | None = None

    def __post_init__(self) -> None:
        one_of("family", self.family, FAMILIES)
        one_of("The stress's family", self.stress_family or self.family, FAMILIES)
        one_of("design", self.design, DESIGNS)
        one_of("test", self.test, TESTS)
        tail_of(self.level)
        whole("seed", self.seed, 0)
        whole("The number of loads", self.loads, 1)
        whole("The number of parts", self.parts, 1)
        if self.needed is not None:
            whole("The number of parts that must hold", self.needed, 1, self.parts)
        if self.test != "ordinary":
            self._check_accelerated()
        elif self.shape is not None:
            raise SettingError("A known shape is for a step-stress or a two-arm test.")

    def _check_accelerated(self) -> None:
        beyond = {
            f"the {self.family} family": self.family not in LIFETIMES,
            "a second family": self.stress_family not in (None, self.family),
            "separate shapes": self.separate_shapes,
            "repeated loads or several parts": max(self.loads, self.parts) > 1,
            "a prior on the strength's median": isinstance(self.prior, Judgement),
        }
        if asked := [what for what, is_asked in beyond.items() if is_asked]:
            raise SettingError(f"A {self.test} test cannot be analysed with {' or '.join(asked)}.")
        if self.test == "step-stress" and self.tau is None:
            raise SettingError("Give the time at which the stress was raised.")
        if self.shape is not None and shape_name(self.family) is None:
            raise SettingError(f"The {FAMILY_NAMES[self.family]} family has no shape to give.")


def shape_name(family: str) -> str | None:
    """What samples of this family can share, if anything."""
    return LIFETIMES[family].shape_name if family in LIFETIMES else None


def designs_for(
    samples: Mapping[str, Sample], settings: Settings
) -> dict[str, Records | TypeI | TypeII]:
    """The design to run on each sample's values; empty if they are used as recorded."""
    if settings.design == "recorded":
        return {}
    for role, sample in samples.items():
        if not sample.is_complete or sample.n_failures > sample.times.size:
            made = "Records are taken" if settings.design == "records" else "A shorter test is made"
            fault = "several units in a row" if sample.is_complete else "censored units"
            raise DataError(
                f"{made} from complete values, but the {role.replace('_', ' ')} sample has "
                f"{fault}. Analyse the data as recorded instead."
            )
    sizes = {role: sample.times.size for role, sample in samples.items()}
    if settings.design == "records":
        return dict.fromkeys(samples, Records())
    if settings.design == "type-2":
        return {role: TypeII(n, max(1, round(settings.share * n))) for role, n in sizes.items()}
    pooled = np.concatenate([sample.times for sample in samples.values()])
    time = float(np.quantile(pooled, settings.share, method="inverted_cdf"))
    return {role: TypeI(n, time) for role, n in sizes.items()}


def chain_options(samples: Mapping[str, Sample], seed: int) -> dict[str, int]:
    """Each sweep reads every value, and large samples need few draws: their posterior is narrow."""
    rows = sum(sample.spans.times.size for sample in samples.values())
    if rows <= 1_000:
        return {"rng": seed}
    if rows <= 20_000:
        return {"chains": 4, "rng": seed}
    return {"chains": 2, "draws": 400, "warmup": 50, "rng": seed}


def bootstrap_size(sample: Sample) -> int:
    """How many refits the test of fit gets. With one added, each count makes 5% a whole number."""
    units = simulated_rows(sample)  # bounded by the rows, however many units they count
    if units > max(300, 4 * sample.times.size):
        return 59  # so that counts cost no more than their rows would alone
    if sample.lower is not None and units <= 300:
        return 199  # each refit needs its own Turnbull curve
    for most, refits in ((300, 999), (3_000, 199), (10_000, 59)):
        if units <= most:
            return refits
    return 0 if sample.is_complete or units > 200_000 else 19
