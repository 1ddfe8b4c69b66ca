"""What an analysis finds, as plain numbers."""

import math
from dataclasses import dataclass

from ssrel_edu.core.bayes.posterior import Posterior
from ssrel_edu.core.classical.separate_shapes import ShapeTest
from ssrel_edu.core.lifetimes.distributions import Distribution
from ssrel_edu.core.lifetimes.samples import Sample
from ssrel_edu.core.results import Interval
from ssrel_edu.report.settings import FAMILIES, FAMILY_NAMES, Settings

METHODS = {
    "mle": "MLE",
    "lindley": "Lindley",
    "posterior": "Exact posterior",
    "mcmc": "MCMC",
    "e_bayes": "E-Bayes",
    "nonparametric": "Nonparametric",
}


@dataclass(frozen=True)
class Estimate:
    value: float
    interval: Interval | None = None
    standard_error: float | None = None


@dataclass(frozen=True)
class SampleFit:
    """A sample as read and as used, its fitted distribution, and the test of the family on it."""

    name: str
    read: Sample
    used: Sample
    distribution: Distribution
    ks: float | None
    p_value: float | None

    @property
    def median(self) -> float:
        return float(self.distribution.quantile(0.5))


@dataclass(frozen=True)
class FamilyFit:
    family: str
    aic: float
    log_likelihood: float
    value: float
    distributions: dict[str, Distribution]


@dataclass(frozen=True)
class Findings:
    """`samples` is keyed by role and `estimates` by method. `ranking` has the best family first.

    `doubts` are about how the data were read, so they come before R, and `warnings` after it.
    """

    settings: Settings
    samples: dict[str, SampleFit]
    estimates: dict[str, Estimate]
    parameters: dict[str, float]
    log_likelihood: float
    shape_test: ShapeTest | None
    ranking: list[FamilyFit]
    posterior: Posterior | None
    warnings: tuple[str, ...]
    doubts: tuple[str, ...] = ()

    @property
    def event(self) -> str:
        upper = " < upper stress" if "upper_stress" in self.samples else ""
        return f"P(stress < strength{upper})"

    @property
    def model(self) -> str:
        """The model in a few words, such as "Weibull, common shape"."""
        shape = FAMILIES[self.settings.family].shape_name
        sharing = f", separate {shape}s" if self.settings.separate_shapes else f", common {shape}"
        return FAMILY_NAMES[self.settings.family] + (sharing if shape else "")

    @property
    def level(self) -> str:
        return f"{100 * self.settings.level:.10g}%"


def spoken(role: str) -> str:
    return role.replace("_", " ")


def counts_of(sample: Sample) -> str:
    return f"{sample.n_failures:,} failed, {sample.n_censored:,} censored"


def chance(value: float, decimals: int = 4) -> str:
    """A probability, with enough digits to show how far it is from 0 or from 1."""
    gap = min(value, 1 - value)
    if not gap > 0:
        return f"{value:.{decimals}f}"
    if value < 1e-4:
        return f"{value:.2e}"
    return f"{value:.{min(16, max(decimals, 1 - math.floor(math.log10(gap))))}f}"


def span(interval: Interval | None, decimals: int = 4) -> str:
    if interval is None:
        return "none"
    return f"{chance(interval.low, decimals)} to {chance(interval.high, decimals)}"


def p_text(p_value: float) -> str:
    return f"p = {p_value:.2g}" if p_value >= 1e-12 else "p < 1e-12"
