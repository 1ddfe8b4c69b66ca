"""The choices that an analysis depends on, and the effort that it spends on large samples."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from ssrel_edu.core.bayes.losses import Loss, Squared
from ssrel_edu.core.bayes.priors import Gamma
from ssrel_edu.core.checks import one_of, tail_of, whole
from ssrel_edu.core.errors import DataError
from ssrel_edu.core.lifetimes.designs import Records, TypeI, TypeII
from ssrel_edu.core.lifetimes.families import (
    ExpExponential,
    Exponential,
    Family,
    Gompertz,
    ToppLeone,
    Weibull,
)
from ssrel_edu.core.lifetimes.resampling import simulated_rows
from ssrel_edu.core.lifetimes.samples import Sample

FAMILIES: dict[str, type[Family]] = {
    "weibull": Weibull,
    "exponential": Exponential,
    "gompertz": Gompertz,
    "exp-exponential": ExpExponential,
    "topp-leone": ToppLeone,
}
FAMILY_NAMES = {
    "weibull": "Weibull",
    "exponential": "exponential",
    "gompertz": "Gompertz",
    "exp-exponential": "exponentiated exponential",
    "topp-leone": "inverted Topp-Leone",
}
DESIGNS = ("recorded", "records", "type-2", "type-1")


@dataclass(frozen=True)
class Settings:
    """`share` is the fraction of units that fail before a Type-I or Type-II test would stop."""

    family: str = "weibull"
    design: str = "recorded"
    share: float = 0.8
    separate_shapes: bool = False
    level: float = 0.95
    prior: Gamma | None = None
    loss: Loss = field(default_factory=Squared)
    seed: int = 0

    def __post_init__(self) -> None:
        one_of("family", self.family, FAMILIES)
        one_of("design", self.design, DESIGNS)
        tail_of(self.level)
        whole("seed", self.seed, 0)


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
    rows = sum(sample.rows.log_times.size for sample in samples.values())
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
    for most, refits in ((300, 999), (3_000, 199), (10_000, 59)):
        if units <= most:
            return refits
    return 0 if sample.is_complete or units > 200_000 else 19
