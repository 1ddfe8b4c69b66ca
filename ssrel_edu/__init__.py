"""Stress-strength reliability: the chance that a strength beats a stress, or lies between two."""

from .core.accelerated import ConstantStress, StepStress
from .core.common_shape import StressStrength
from .core.designs import Complete, Hybrid, Progressive, Records, TypeI, TypeII
from .core.e_bayes import Hyperprior, e_bayes
from .core.errors import (
    DataError,
    ImproperPosteriorError,
    NoExpectationError,
    NoMaximumError,
    SettingError,
    SsrelError,
    SsrelWarning,
)
from .core.families import ExpExponential, Exponential, Family, Gompertz, ToppLeone, Weibull
from .core.goodness import goodness_of_fit, kaplan_meier
from .core.lindley import lindley
from .core.losses import BalancedLinex, BalancedSquared, Linex, Melo, Precautionary, Squared
from .core.mcmc import mcmc
from .core.mle import mle
from .core.nonparametric import nonparametric
from .core.posterior import posterior
from .core.priors import EmpiricalBayes, Gamma, Jeffreys
from .core.results import Interval
from .core.samples import Sample
from .core.separate import common_shape_test, separate_shapes
from .core.studies import iter_study, study
from .data import datasets
from .data.reader import read_samples

__all__ = [
    "BalancedLinex",
    "BalancedSquared",
    "Complete",
    "ConstantStress",
    "DataError",
    "EmpiricalBayes",
    "ExpExponential",
    "Exponential",
    "Family",
    "Gamma",
    "Gompertz",
    "Hybrid",
    "Hyperprior",
    "ImproperPosteriorError",
    "Interval",
    "Jeffreys",
    "Linex",
    "Melo",
    "NoExpectationError",
    "NoMaximumError",
    "Precautionary",
    "Progressive",
    "Records",
    "Sample",
    "SettingError",
    "Squared",
    "SsrelError",
    "SsrelWarning",
    "StepStress",
    "StressStrength",
    "ToppLeone",
    "TypeI",
    "TypeII",
    "Weibull",
    "common_shape_test",
    "datasets",
    "e_bayes",
    "goodness_of_fit",
    "iter_study",
    "kaplan_meier",
    "lindley",
    "mcmc",
    "mle",
    "nonparametric",
    "posterior",
    "read_samples",
    "separate_shapes",
    "study",
]
