"""Stress-strength reliability: the chance that a strength beats a stress, or lies between two."""

from . import datasets
from .core.bayes.e_bayes import Hyperprior, e_bayes
from .core.bayes.lindley import lindley
from .core.bayes.losses import BalancedLinex, BalancedSquared, Linex, Melo, Precautionary, Squared
from .core.bayes.mcmc import mcmc
from .core.bayes.posterior import posterior
from .core.bayes.priors import EmpiricalBayes, Gamma, Jeffreys
from .core.classical.goodness import goodness_of_fit, kaplan_meier
from .core.classical.mle import mle
from .core.classical.nonparametric import nonparametric
from .core.classical.separate_shapes import common_shape_test, separate_shapes
from .core.errors import (
    DataError,
    ImproperPosteriorError,
    NoExpectationError,
    NoMaximumError,
    SettingError,
    SsrelError,
    SsrelWarning,
)
from .core.lifetimes.designs import Complete, Hybrid, Progressive, Records, TypeI, TypeII
from .core.lifetimes.families import (
    ExpExponential,
    Exponential,
    Family,
    Gompertz,
    ToppLeone,
    Weibull,
)
from .core.lifetimes.normal import Lognormal, Normal
from .core.lifetimes.samples import Sample
from .core.models.constant_stress import ConstantStress
from .core.models.independent import IndependentPair
from .core.models.step_stress import StepStress
from .core.models.stress_strength import StressStrength
from .core.results import Interval
from .core.studies import iter_study, study
from .reader.reading import read_samples

__version__ = "0.2.0"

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
    "IndependentPair",
    "Interval",
    "Jeffreys",
    "Linex",
    "Lognormal",
    "Melo",
    "NoExpectationError",
    "NoMaximumError",
    "Normal",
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
