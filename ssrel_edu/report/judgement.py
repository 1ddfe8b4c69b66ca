"""A prior that an engineer can state: ranges for the strength's median and for its scatter."""

import math
from dataclasses import dataclass

from scipy.special import ndtri

from ssrel_edu.core.errors import SettingError
from ssrel_edu.core.lifetimes.distributions import Distribution
from ssrel_edu.core.lifetimes.normal import Lognormal, Normal

Range = tuple[float, float]

SURE = 0.9
WITH_SCATTER = ("weibull", "normal", "lognormal")  # whose second parameter a CV can set
_LEAST_CV, _MOST_CV = 0.001, 3.0


@dataclass(frozen=True)
class Judgement:
    """Each range holds its quantity with the chance `SURE`. `cv` is the SD over the mean."""

    median: Range
    cv: Range | None = None

    def __post_init__(self) -> None:
        low, high = self.median
        if not 0 < low < high < math.inf:
            raise SettingError(
                "The prior's range for the median strength needs a low end above 0 and a higher "
                f"high end; got {low:g} to {high:g}."
            )
        if self.cv and not _LEAST_CV <= self.cv[0] < self.cv[1] <= _MOST_CV:
            raise SettingError(
                "The prior's range for the coefficient of variation needs a low end and a higher "
                f"high end, from {_LEAST_CV:g} to {_MOST_CV:g} (0.1 is 10%); got {self.cv[0]:g} to "
                f"{self.cv[1]:g}."
            )

    def priors(self, family: str) -> dict[str, Distribution]:
        """The same judgement, as priors on the parameters of this family."""
        if family not in (*WITH_SCATTER, "exponential"):
            raise SettingError(
                "A prior on the median strength needs the Weibull, normal, lognormal or "
                "exponential family."
            )
        median = _spanning(*self.median)
        priors: dict[str, Distribution] = {"strength_median": median}
        if family == "normal":
            priors = {"strength_mean": median}
        elif family == "lognormal":
            priors = {"strength_mu": Normal(median.mu, median.sigma)}
        if self.cv and family in WITH_SCATTER:
            name, from_cv = {
                "weibull": ("shape", _weibull_shape),
                "normal": ("sd", lambda cv: cv * math.exp(median.mu)),
                "lognormal": ("sigma", lambda cv: math.sqrt(math.log1p(cv**2))),
            }[family]
            priors[f"strength_{name}"] = _spanning(*sorted(map(from_cv, self.cv)))
        return priors

    def __str__(self) -> str:
        ranges = f"median is {self.median[0]:g} to {self.median[1]:g}"
        if self.cv:
            ranges += f", and that its coefficient of variation is {self.cv[0]:g} to {self.cv[1]:g}"
        return f"{SURE:.0%} sure that the strength's {ranges}"


def _spanning(low: float, high: float) -> Lognormal:
    half = (math.log(high) - math.log(low)) / 2
    return Lognormal(mu=math.log(low) + half, sigma=half / float(ndtri((1 + SURE) / 2)))


def _weibull_shape(cv: float) -> float:
    """Solves 1 + cv² = Γ(1 + 2/k) / Γ(1 + 1/k)²."""
    from scipy.optimize import brentq  # slow to import, and seldom needed

    def excess(shape: float) -> float:
        return math.lgamma(1 + 2 / shape) - 2 * math.lgamma(1 + 1 / shape) - math.log1p(cv**2)

    return float(brentq(excess, 0.1, 1e4))
